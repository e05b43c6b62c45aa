"""Estimates the kana converter's words and bigrams: interpolated Kneser-Ney, on counts that are weighed by source."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import Generic, TypeVar

from kana_corpus import Sentence, Word

from mtcustom.kana.bigrams import stand_in
from mtcustom.kana.dictionary import EDGE, Morpheme, class_words, mozc
from mtcustom.support.text import KANJI

GENERAL = {"treebank": 3.0, "jec": 5.0}
"""The sources that are not about software, and what a word of each counts for. Each has many authors and subjects."""
DAMPING = 0.75
"""A source that repeats itself n times counts for n to this power."""
DISCOUNT = 0.8
LEAST_GAIN = 3
NEW_WORD_COST = 6500
REPEATS = 0.5
EVERYDAY = 0.1, 0.85
"""The part that the general sources get in the frequencies for manuals, and in those for speech."""
_JAPANESE = re.compile(f"[{KANJI}々ぁ-ゖァ-ヶー]+")
Pair = tuple[str, str]
Row = list[str]
Key = TypeVar("Key")


class Tally(Generic[Key]):
    """For each thing: its weighted count, its count without the weights, and the votes of the sources that have it."""

    def __init__(self) -> None:
        self.found: dict[Key, list[float]] = defaultdict(lambda: [0.0, 0.0, 0.0])

    def add(self, source: str, counts: Mapping[Key, int]) -> None:
        weight, general = GENERAL.get(source, 1.0), source in GENERAL
        for key, count in counts.items():
            entry, damped = self.found[key], count**DAMPING
            entry[0] += weight * damped
            entry[1] += damped
            entry[2] += 2 if general else 1


def tenths(ratio: float) -> int:
    return round(10 * math.log(ratio))


def counted(sources: Mapping[str, Sequence[Sentence]]) -> tuple[Tally[Word], Tally[Pair], Tally[Pair]]:
    """The words, the pairs of neighbours, and those pairs in the general sources alone."""
    words, pairs, general, known = Tally[Word](), Tally[Pair](), Tally[Pair](), cache(stand_in)
    for name, sentences in sources.items():
        words.add(name, Counter(word for sentence in sentences for word in sentence))
        row = [EDGE]
        for sentence in sentences:
            row += [known(word.text) for word in sentence if word.text != EDGE]
            row.append(EDGE)
        pairs.add(name, Counter(pairwise(row)))
        if name in GENERAL:
            general.add(name, Counter(pairwise(row)))
    return words, pairs, general


def mozc_spellings(text: str, reading: str) -> Iterator[Morpheme]:
    """The text as a row of Mozc's words, joined into one: the cheapest for each pair of classes at its ends."""
    best: dict[tuple[int, int], Morpheme] = {}
    for size in range(1, len(reading) + 1):
        for word in (word for word in mozc().look_up(reading[:size]) if text.startswith(word.text)):
            if (word.text, word.reading) == (text, reading):
                yield word
            for rest in mozc_spellings(text[len(word.text) :], reading[size:]) if word.text != text else ():
                cost = word.cost + int(mozc().connections[rest.left, word.right]) + rest.cost
                if (ends := (word.left, rest.right)) not in best or cost < best[ends].cost:
                    best[ends] = Morpheme(reading, text, *ends, cost)
    yield from sorted(best.values(), key=lambda word: word.cost)[:8]


@cache
def as_mozc(word: Word) -> tuple[int, ...]:
    """The classes and the cost that Mozc would give a word; nothing if it has the word."""
    if any(other.text == word.text for other in mozc().look_up(word.reading)):
        return ()
    if not word.pos.startswith(("名詞", "記号")) and len(word.reading) < 9:
        edges = mozc().connections
        spellings = mozc_spellings(word.text, word.reading)
        if found := min(spellings, key=lambda other: other.cost + int(edges[0, other.right]) // 4, default=None):
            return found.left, found.right, min(found.cost, NEW_WORD_COST)
    model = class_words()["verbal noun" if "サ変" in word.pos else "noun"]
    return model.left, model.right, NEW_WORD_COST


def frequencies(pairs: Tally[Pair]) -> dict[str, float]:
    """Each word's share, mostly by the number of different words that it follows."""
    found: dict[str, float] = defaultdict(float)
    for (_, second), (count, plain, _) in pairs.found.items():
        found[second] += count / plain * plain**REPEATS
    whole = sum(found.values())
    return {word: count / whole for word, count in found.items()}


def estimate(words: Tally[Word], pairs: Tally[Pair], general: Tally[Pair]) -> tuple[list[Row], list[Row]]:
    """The rows of the table of words, and of the table of bigrams."""
    readings: dict[str, dict[str, list[tuple[float, float, Word]]]] = defaultdict(lambda: defaultdict(list))
    for word, (count, _, votes) in words.found.items():
        readings[stand_in(word.text)][word.reading].append((count, votes, word))
    contexts, everyday = frequencies(pairs), frequencies(general)
    totals: dict[str, float] = defaultdict(float)
    for (first, _), (count, _, _) in pairs.found.items():
        totals[first] += count
    word_rows, kept = [], {EDGE}
    for text, found in sorted(readings.items()):
        total = sum(count for uses in found.values() for count, _, _ in uses)
        for reading, uses in sorted(found.items()):
            if not (re.fullmatch("[ぁ-ゖー]+", reading) and _JAPANESE.fullmatch(text)):
                kept |= {text} if len(text) == 1 else set()
            elif sum(votes for _, votes, _ in uses) >= 2 or not as_mozc(max(uses)[2]) or max(uses)[0] > 2:
                share = sum(count for count, _, _ in uses) / total
                mixed = (part * everyday.get(text, 0) + (1 - part) * contexts[text] for part in EVERYDAY)
                costs = (-tenths(share * frequency) for frequency in mixed)
                word_rows.append([text, reading, *map(str, (*costs, *as_mozc(max(uses)[2])))])
                kept.add(text)
    followers: dict[str, dict[str, float]] = defaultdict(dict)
    for (first, second), (count, plain, votes) in pairs.found.items():
        if votes >= 2 and first in kept and second in kept:
            followers[first][second] = count * (1 - DISCOUNT / plain) / totals[first]
    bigram_rows = []
    for first, shares in sorted(followers.items()):
        left = 1 - sum(shares.values())
        gains = ((second, tenths(1 + share / contexts[second] / left)) for second, share in shares.items())
        if listed := " ".join(f"{second} {gain}" for second, gain in sorted(gains) if gain >= LEAST_GAIN):
            bigram_rows.append([first, str(tenths(1 / left)), listed])
    return word_rows, [row for row in bigram_rows if row[0] != "#"]
