"""Fits a log-linear model that picks one of several options, each described by a list of features."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

Instance = tuple[list[list[str]], int]
"""The features of each option, and the index of the right one."""

SCALE = 100
"""Weights are stored as integers, in hundredths."""


def fit(
    instances: Sequence[Instance],
    min_count: int,
    penalty: float,
    importance: Sequence[float] | None = None,
    smallest: int = 3,
    rounds: int = 250,
) -> dict[str, int]:
    """Maximum likelihood with an L2 penalty, by full-batch Adam, so that the result does not depend on any order."""
    counts = Counter(feature for options, _ in instances for feature in {f for option in options for f in option})
    names = sorted(feature for feature, count in counts.items() if count >= min_count)
    number = {name: index for index, name in enumerate(names)}
    options = [[number[f] for f in option if f in number] for choices, _ in instances for option in choices]
    sizes = np.array([len(choices) for choices, _ in instances])
    starts = np.cumsum(sizes) - sizes
    rows = np.repeat(np.arange(len(options)), [len(option) for option in options])
    columns = np.array([feature for option in options for feature in option], dtype=np.int64)
    truth = np.zeros(len(options))
    truth[starts + [right for _, right in instances]] = 1
    stress = np.repeat(np.array(importance) if importance else np.ones(len(instances)), sizes)
    weights, mean, variance = (np.zeros(len(names)) for _ in range(3))
    for step in range(1, rounds + 1):
        scores = np.bincount(rows, weights[columns], len(options))
        odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes))
        error = (odds / np.repeat(np.add.reduceat(odds, starts), sizes) - truth) * stress
        gradient = np.bincount(columns, error[rows], len(names)) + penalty * weights
        mean, variance = 0.9 * mean + 0.1 * gradient, 0.99 * variance + 0.01 * gradient**2
        rate = 0.1 * (1 - step / (rounds + 1))
        weights = weights - rate * (mean / (1 - 0.9**step)) / (np.sqrt(variance / (1 - 0.99**step)) + 1e-6)
    rounded = np.rint(weights * SCALE).astype(int)
    return {name: int(weight) for name, weight in zip(names, rounded, strict=True) if abs(weight) >= smallest}
