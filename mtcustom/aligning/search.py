"""Weighs every way through the band, and keeps the pairs that most of the weight goes through."""

from collections.abc import Iterator, Sequence
from math import exp, log1p
from typing import NamedTuple

from mtcustom.aligning.evidence import Evidence

_SHAPES = ((1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (1, 4), (4, 1))
_GAP, _LONGER_GAP, _GAP_END = -2.6, -1.3, -0.5
_NEVER = -1e18
_HOPELESS = -12.0

_Table = list[dict[int, tuple[float, float]]]
"""At each place, the log weight of the ways whose last step is a pair, and of those where it is a lone sentence."""
_Scores = list[dict[int, list[tuple[int, int, float]]]]
"""At each place, the shape and score of the pairs that start there."""
_NOWHERE = (_NEVER, _NEVER)


class Match(NamedTuple):
    japanese: range
    english: range
    confidence: float


def _add(a: float, b: float) -> float:
    return a + log1p(exp(b - a)) if a > b else b + log1p(exp(a - b))


def _starting(evidence: Evidence, band: Sequence[range], i: int, j: int) -> Iterator[tuple[int, int, float]]:
    for down, across in _SHAPES:
        if i + down < len(band) and j + across in band[i + down]:
            score = evidence.score(range(i, i + down), range(j, j + across))
            if score is not None and score > _HOPELESS:
                yield down, across, score


def _forward(band: Sequence[range], scores: _Scores) -> list[dict[int, float]]:
    """The log weight of getting to each place and being about to make a pair."""
    paired = [dict.fromkeys(row, _NEVER) for row in band]
    paired[0][0] = 0.0
    ready: list[dict[int, float]] = []
    above: dict[int, float] = {}
    for i, row in enumerate(band):
        skipping: dict[int, float] = {}
        ready.append({})
        for j in row:
            lone = _add(above.get(j, _NEVER), skipping.get(j - 1, _NEVER))
            skipping[j] = _add(paired[i][j] + _GAP, lone + _LONGER_GAP)
            ready[i][j] = here = _add(paired[i][j], lone + _GAP_END)
            for down, across, score in scores[i][j]:
                paired[i + down][j + across] = _add(paired[i + down][j + across], here + score)
        above = skipping
    return ready


def _backward(band: Sequence[range], scores: _Scores) -> _Table:
    """The log weight of getting from each place to the end."""
    table: _Table = [{} for _ in range(len(band) + 1)]
    for i in reversed(range(len(band))):
        for j in reversed(band[i]):
            pairing = 0.0 if (i, j) == (len(band) - 1, band[-1][-1]) else _NEVER
            for down, across, score in scores[i][j]:
                pairing = _add(pairing, score + table[i + down][j + across][0])
            lone = _add(table[i + 1].get(j, _NOWHERE)[1], table[i].get(j + 1, _NOWHERE)[1])
            table[i][j] = _add(pairing, lone + _GAP), _add(pairing + _GAP_END, lone + _LONGER_GAP)
    return table


def search(evidence: Evidence, band: Sequence[range]) -> list[Match]:
    """The likely pairs, in order. Of two that contradict each other, the likelier is kept."""
    scores = [{j: list(_starting(evidence, band, i, j)) for j in row} for i, row in enumerate(band)]
    ready, rest = _forward(band, scores), _backward(band, scores)
    found: list[Match] = []
    for i, row in enumerate(scores):
        for j, starting in row.items():
            for down, across, score in starting:
                share = exp(min(0.0, ready[i][j] + score + rest[i + down][j + across][0] - rest[0][0][0]))
                if share > 0.35:
                    _keep(found, Match(range(i, i + down), range(j, j + across), share))
    return found


def _keep(found: list[Match], match: Match) -> None:
    at = len(found)
    while at and (
        found[at - 1].japanese.stop > match.japanese.start or found[at - 1].english.stop > match.english.start
    ):
        at -= 1
    if all(match.confidence > other.confidence for other in found[at:]):
        found[at:] = [match]
