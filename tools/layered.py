"""Fits the tallies of analysis/dependencies/scoring.py to millions of options, each a row of numbered facts."""

from typing import NamedTuple

import numpy as np
from linear import SCALE
from numpy.typing import NDArray

from mtcustom.analysis.dependencies.scoring import LARGEST, TALLIES

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]
_BATCH = 64
_RATE = 0.08
_STEP = 0.02
"""What one unit of a stored weight is worth while fitting."""
_GRID = np.float32(192)
"""Adding this to a small float32 rounds it to a multiple of 2 ** -16."""


class Choices(NamedTuple):
    """`sizes`, `right` and `importance` have an item for each choice; `offsets` has one for each of its options."""

    sizes: Ints
    right: Ints
    importance: Floats
    offsets: Floats


def _on_grid(values: NDArray[np.float32]) -> NDArray[np.float32]:
    """Sums of such values are exact below 128, so a matrix product is the same in whatever order BLAS adds."""
    return (values + _GRID) - _GRID


def fit(facts: Ints, choices: Choices, rounds: int) -> Ints:
    """Each fact's weights, by Adagrad on the likelihood of the right options. The random numbers are fixed."""
    random, count = np.random.default_rng(0), int(facts.max()) + 1
    weights = (random.standard_normal((count, TALLIES)) * 0.03).astype(np.float32)
    squares, local = np.full(count, 0.5, dtype=np.float32), np.zeros(count, dtype=np.intp)
    worth = np.repeat(np.array([1, -1], dtype=np.float32), TALLIES // 2) / (SCALE * _STEP)
    firsts, total = np.cumsum(choices.sizes) - choices.sizes, len(choices.sizes)
    batches = [b for _ in range(rounds) for b in np.array_split(random.permutation(total), total // _BATCH + 1)]
    for step, batch in enumerate(batches):
        sizes = choices.sizes[batch]
        starts = np.cumsum(sizes) - sizes
        rows = np.repeat(firsts[batch] - starts, sizes) + np.arange(sizes.sum())
        own = facts[rows].astype(np.intp)
        is_used = np.zeros(count, dtype=bool)
        is_used[own] = True
        used = np.flatnonzero(is_used)
        local[used] = np.arange(len(used))
        has = np.zeros((len(rows), len(used)), dtype=np.float32)
        has[np.arange(len(rows))[:, None], local[own]] = 1
        old = weights[used]
        tallies = has @ _on_grid(old)
        slopes = (tallies > 0) * worth
        scores = (tallies * slopes).sum(axis=1) + choices.offsets[rows]
        odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes))
        error = odds / np.repeat(np.add.reduceat(odds, starts), sizes)
        error[starts + choices.right[batch]] -= 1
        error *= np.repeat(choices.importance[batch], sizes)
        gradient = has.T @ (slopes * _on_grid(error.astype(np.float32))[:, None])
        squares[used] += np.einsum("ij,ij->i", gradient, gradient, dtype=np.float64) / TALLIES
        rate = _RATE * min(1, 2 * (1 - step / len(batches))) / np.sqrt(squares[used])
        weights[used] = np.clip(old - gradient * rate[:, None], -LARGEST * _STEP, LARGEST * _STEP)
    rounded: Ints = np.rint(weights / _STEP).astype(np.int32)
    return rounded
