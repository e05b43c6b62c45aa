"""Fits a choice table: a log-linear model with one weight for each feature and option."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from linear import SCALE


class Label(NamedTuple):
    """A choice that the translator met in a text, and what the reference did."""

    text: str
    importance: float
    evidence: tuple[str, ...]
    allowed: tuple[str, ...]
    right: str


def _common(labels: Sequence[Label], least: int, texts: int) -> list[str]:
    """A feature that only one text has is that text's habit."""
    counts = Counter(feature for label in labels for feature in label.evidence)
    seen: dict[str, set[str]] = defaultdict(set)
    for label in labels:
        for feature in label.evidence:
            seen[feature].add(label.text)
    return sorted(feature for feature, count in counts.items() if count >= least and len(seen[feature]) >= texts)


def fit(
    labels: Sequence[Label], options: Sequence[str], penalty: float, least: int = 4, texts: int = 2, rounds: int = 60
) -> dict[str, list[int]]:
    """Maximum likelihood with an L2 penalty, by full-batch Adam, so that the result does not depend on any order."""
    names = _common(labels, least, texts)
    number = {name: index for index, name in enumerate(names)}
    known = [[number[feature] for feature in label.evidence if feature in number] for label in labels]
    rows = np.repeat(np.arange(len(labels)), [len(features) for features in known])
    columns = np.array([feature for features in known for feature in features], dtype=np.int64)
    closed = np.array([[0 if option in label.allowed else -np.inf for label in labels] for option in options])
    truth = np.array([[option == label.right for label in labels] for option in options])
    stress = np.array([label.importance for label in labels])
    weights, mean, variance = (np.zeros((len(options), len(names))) for _ in range(3))
    for step in range(1, rounds + 1 if names else 0):
        scores = np.array([np.bincount(rows, column[columns], len(labels)) for column in weights]) + closed
        odds = np.exp(scores - scores.max(axis=0))
        errors = (odds / odds.sum(axis=0) - truth) * stress
        gradient = np.array([np.bincount(columns, error[rows], len(names)) for error in errors]) + penalty * weights
        mean, variance = 0.9 * mean + 0.1 * gradient, 0.99 * variance + 0.01 * gradient**2
        rate = 0.1 * (1 - step / (rounds + 1))
        weights = weights - rate * (mean / (1 - 0.9**step)) / (np.sqrt(variance / (1 - 0.99**step)) + 1e-6)
    return dict(zip(names, np.rint(weights.T * SCALE).astype(int).tolist(), strict=True))


def accuracy(weights: Mapping[str, Sequence[int]], options: Sequence[str], labels: Sequence[Label]) -> float:
    """The share of labels that the weights get right. As in the translator, a tie goes to the first option."""
    right = 0
    for label in labels:
        rows = [weights[feature] for feature in label.evidence if feature in weights]
        scores = [sum(row[at] for row in rows) for at in map(options.index, label.allowed)]
        right += label.allowed[scores.index(max(scores))] == label.right
    return right / max(1, len(labels))
