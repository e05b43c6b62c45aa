"""Aligns two documents twice: by our translation, then also by what the first pass shows of their words and layout."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, groupby
from math import log
from statistics import median

from mtcustom.aligning.band import anchors, band
from mtcustom.aligning.evidence import Evidence, Side, features, folded, words
from mtcustom.aligning.reading import Unit, joined
from mtcustom.aligning.search import Match, search
from mtcustom.documents.pairs import MAX_PAIR_LENGTH

_TERM = re.compile("[ァ-ヺー]{2,}|[一-鿿]{1,2}")
_SURE = 0.9
_TOGETHER, _DICE = 3, 0.4
"""How often, and in what share of their sentences, two words must meet to count as a pair."""


def _terms(text: str) -> set[str]:
    return set(_TERM.findall(folded(text)))


def _word_pairs(pairs: Sequence[tuple[set[str], set[str]]]) -> dict[str, list[str]]:
    counts = Counter(chain.from_iterable(english for _, english in pairs))
    beside = defaultdict(list)
    for japanese, english in pairs:
        for term in japanese:
            beside[term].append(english)
    learned = {}
    for term, sentences in beside.items():
        met = Counter(chain.from_iterable(sentences))
        ranked = sorted((2 * n / (len(sentences) + counts[word]), word) for word, n in met.items() if n >= _TOGETHER)
        learned[term] = [word for dice, word in ranked[-2:] if dice >= max(_DICE, 0.8 * ranked[-1][0])]
    return learned


def _informed(ours: Side, theirs: Side, sure: Sequence[Match]) -> Evidence:
    texts = [(joined([ours.units[i] for i in a]), joined([theirs.units[j] for j in b])) for a, b, _ in sure]
    learned = _word_pairs([(_terms(a), words(b)) for a, b in dict.fromkeys(texts)])
    for i, unit in enumerate(ours.units):
        ours.features[i] |= features("", (word for term in _terms(unit.text) for word in learned.get(term, ())))
    ratios = [theirs.length(b) / ours.length(a) for a, b, _ in sure]
    uneven = sum(ours.units[a[-1]].closes != theirs.units[b[-1]].closes for a, b, _ in sure)
    edge = max(-3.5, min(0.0, log((uneven + 2) / (len(sure) - uneven + 6))))
    return Evidence(ours, theirs, median([*ratios, 1.0, 1.0, 1.0]), edge)


def align_units(japanese: Sequence[Unit], translations: Sequence[str], english: Sequence[Unit]) -> list[Match]:
    """`translations` has our English for each Japanese sentence."""
    if not japanese or not english:
        return []
    ours = Side(
        japanese,
        translations,
        [features(f"{unit.text} {text}") for unit, text in zip(japanese, translations, strict=True)],
    )
    theirs = Side(english, [unit.text for unit in english], [features(unit.text) for unit in english])
    evidence, size = Evidence(ours, theirs), (len(japanese), len(english))
    sure = [match for match in search(evidence, band(anchors(evidence), *size)) if match.confidence >= _SURE]
    return search(_informed(ours, theirs, sure), band([(a.start, b.start) for a, b, _ in sure], *size))


def whole_lines(matches: Sequence[Match], japanese: Sequence[Unit], english: Sequence[Unit]) -> Iterator[Match]:
    """Two lines that hold the same sentences, and nothing else, make one pair."""
    for (ours, theirs), group in groupby(
        matches, key=lambda match: (japanese[match.japanese[0]].block, english[match.english[0]].block)
    ):
        run = list(group)
        rows, columns = [i for match in run for i in match.japanese], [j for match in run for j in match.english]
        if (
            max(len(ours.text), len(theirs.text)) <= MAX_PAIR_LENGTH
            and _is_block(japanese, rows)
            and _is_block(english, columns)
        ):
            confidence = min(match.confidence for match in run)
            yield Match(range(rows[0], rows[-1] + 1), range(columns[0], columns[-1] + 1), confidence)
        else:
            yield from run


def _is_block(units: Sequence[Unit], places: Sequence[int]) -> bool:
    first, last = units[places[0]], units[places[-1]]
    return first.opens and last.closes and first.block == last.block and places[-1] - places[0] + 1 == len(places)
