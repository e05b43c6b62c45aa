"""Fits a sparse log-linear model to millions of options, each a row of numbered facts."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]
_BATCH = 1500


class Choices(NamedTuple):
    """`sizes`, `right` and `importance` have an item for each choice; `offsets` has one for each of its options."""

    sizes: Ints
    right: Ints
    importance: Floats
    offsets: Floats


def number_features(facts: Ints, template: Sequence[int], min_count: int) -> tuple[Ints, Ints]:
    """Each option's feature as a number from 1, or 0 if it is rare; and an option that has each feature."""
    keys = np.zeros(facts.shape[1], dtype=np.uint64)
    for column in template:
        keys = keys * np.uint64(1_000_003) + facts[column].astype(np.uint64)
    _, first, inverse, counts = np.unique(keys, return_index=True, return_inverse=True, return_counts=True)
    kept = counts >= min_count
    return (np.cumsum(kept) * kept).astype(np.int32)[inverse], first[kept].astype(np.int32)


def fit(features: Ints, choices: Choices, sparsity: float, rounds: int, rate: float = 0.15) -> Floats:
    """Follow the regularized leader, with an L1 penalty. Batches are fixed, so the result is the same each time."""
    count, batches = int(features.max()) + 1, len(choices.sizes) // _BATCH + 1
    ends = np.cumsum(choices.sizes)
    prepared = []
    for batch in range(batches):
        sizes = choices.sizes[batch::batches]
        starts = np.cumsum(sizes) - sizes
        rows = np.repeat(ends[batch::batches] - sizes - starts, sizes) + np.arange(sizes.sum())
        own = features[rows]
        is_used = np.zeros(count, dtype=bool)
        is_used[own] = True
        local = (np.cumsum(is_used, dtype=np.int32) - 1)[own]
        prepared.append((sizes, starts, choices.offsets[rows], np.flatnonzero(is_used), local))
    weights, pull, squares = (np.zeros(count) for _ in range(3))
    for step in range(rounds * batches):
        batch = step % batches
        sizes, starts, offsets, used, local = prepared[batch]
        old = weights[used]
        scores = old.take(local).sum(axis=1) + offsets
        odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes))
        error = odds / np.repeat(np.add.reduceat(odds, starts), sizes)
        error[starts + choices.right[batch::batches]] -= 1
        error *= np.repeat(choices.importance[batch::batches], sizes)
        gradient = np.bincount(local.ravel(), np.repeat(error, local.shape[1]), len(used))
        before = squares[used]
        after = squares[used] = before + gradient**2
        total = pull[used] = pull[used] + gradient - (np.sqrt(after) - np.sqrt(before)) / rate * old
        penalty = sparsity * (step + 1) / batches
        weights[used] = -np.sign(total) * np.maximum(np.abs(total) - penalty, 0) * rate / (1 + np.sqrt(after))
        weights[0] = 0
    return weights
