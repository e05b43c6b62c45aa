"""Word alignment: IBM Model 1 in both directions, started from what the lexicon already knows."""

from collections import defaultdict
from collections.abc import Collection, Sequence

ROUNDS = 4
KNOWN_PAIR_COUNT = 0.5
"""How many sightings a pair in the lexicon is worth."""
SMOOTHING = 3.0
"""Added to each word's total, so that a rare word cannot claim every word near it."""
THRESHOLD = 0.12

Pair = tuple[Sequence[str], Sequence[str]]
_Table = dict[str, dict[str, float]]
_NULL = ""


def align(pairs: Sequence[Pair], known: Collection[tuple[str, str]]) -> list[list[tuple[int, int]]]:
    """For each pair of word lists, the (Japanese, English) indexes that translate each other."""
    forward = _train(pairs, known)
    backward = _train([(english, japanese) for japanese, english in pairs], {(e, j) for j, e in known})
    return [_links(japanese, english, forward, backward) for japanese, english in pairs]


def _train(pairs: Sequence[Pair], known: Collection[tuple[str, str]]) -> _Table:
    """The probability of each target word given a source word, as `table[target][source]`."""
    table: _Table = defaultdict(dict)
    for sources, targets in pairs:
        for target in targets:
            table[target].update({source: 30.0 if (source, target) in known else 1.0 for source in (_NULL, *sources)})
    for _ in range(ROUNDS):
        counts: _Table = {target: dict.fromkeys(row, 0.0) for target, row in table.items()}
        for sources, targets in pairs:
            givens = (_NULL, *sources)
            for target in targets:
                row, count = table[target], counts[target]
                weights = [row[source] for source in givens]
                total = sum(weights)
                for source, weight in zip(givens, weights, strict=True):
                    count[source] += weight / total
        totals: dict[str, float] = defaultdict(lambda: SMOOTHING)
        for target, count in counts.items():
            for source in count:
                count[source] += KNOWN_PAIR_COUNT * ((source, target) in known)
                totals[source] += count[source]
        table = {t: {source: value / totals[source] for source, value in count.items()} for t, count in counts.items()}
    return table


def _posteriors(sources: Sequence[str], targets: Sequence[str], table: _Table) -> list[list[float]]:
    """A word that occurs twice keeps its whole share each time."""
    rows = (table[target] for target in targets)
    return [
        [row[source] / total for source in sources]
        for row in rows
        for total in [sum(row[source] for source in dict.fromkeys((_NULL, *sources)))]
    ]


def _links(japanese: Sequence[str], english: Sequence[str], forward: _Table, backward: _Table) -> list[tuple[int, int]]:
    by_english, by_japanese = _posteriors(japanese, english, forward), _posteriors(english, japanese, backward)
    return [
        (j, e)
        for j in range(len(japanese))
        for e in range(len(english))
        if by_english[e][j] * by_japanese[j][e] > THRESHOLD or (by_english[e][j] > 0.8 and by_japanese[j][e] > 0.03)
    ]
