"""Narrows the search to a band around sentences that plainly belong together."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from mtcustom.aligning.evidence import Evidence

Point = tuple[int, int]
_RARE, _CLUES, _CANDIDATES = 200, 20, 4
_PLAIN = 0.3
"""The least likeness of an anchor."""
_MARGIN = 2
_WIDEST = 40
"""Sentences to either side of the straight line between two anchors."""


def _candidates(evidence: Evidence) -> Iterator[tuple[Point, float]]:
    """Row by row, and from right to left: the English sentences that share the rarest features."""
    places = defaultdict(list)
    for j, found in enumerate(evidence.english.features):
        for feature in found:
            places[feature].append(j)
    for i, found in enumerate(evidence.japanese.features):
        clues = sorted((len(places[feature]), feature) for feature in found if 0 < len(places[feature]) <= _RARE)
        votes = Counter(chain.from_iterable(places[feature] for _, feature in clues[:_CLUES]))
        for j, _ in sorted(votes.most_common(_CANDIDATES), reverse=True):
            if (likeness := evidence.likeness(i, j)) >= _PLAIN:
                yield (i, j), likeness


def anchors(evidence: Evidence) -> list[Point]:
    """The heaviest chain of candidates that runs forward in both documents. A Fenwick tree holds the best so far."""
    best = [(0.0, -1)] * (len(evidence.english.units) + 1)
    links: list[tuple[Point, int]] = []
    for point, likeness in _candidates(evidence):
        before, at = (0.0, -1), point[1]
        while at:
            before, at = max(before, best[at]), at & (at - 1)
        at = point[1] + 1
        while at < len(best):
            best[at], at = max(best[at], (before[0] + likeness, len(links))), at + (at & -at)
        links.append((point, before[1]))
    found, at = [], max(best)[1]
    while at >= 0:
        point, at = links[at]
        found.append(point)
    return found[::-1]


def band(points: Sequence[Point], rows: int, columns: int) -> list[range]:
    """For each count of Japanese sentences, from 0 to `rows`, the counts of English ones that may go with it."""
    low, high = [columns] * (rows + 1), [0] * (rows + 1)
    for (top, left), (bottom, right) in pairwise([(0, 0), *points, (rows, columns)]):
        slope = (right - left) / max(1, bottom - top)
        reach = right - left if bottom == top else int(_WIDEST * max(1.0, slope))
        for i in range(top, bottom + 1):
            middle = left + int((i - top) * slope)
            low[i], high[i] = min(low[i], max(left, middle - reach)), max(high[i], min(right, middle + reach))
    return [
        range(max(0, low[max(0, i - _MARGIN)] - 1), min(columns, high[min(rows, i + _MARGIN)] + 1) + 1)
        for i in range(rows + 1)
    ]
