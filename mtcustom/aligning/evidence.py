"""How much speaks for some Japanese sentences and some English ones being a pair, as log odds."""

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain
from math import fsum, log, sqrt
from typing import NamedTuple

from mtcustom.aligning.reading import Unit

_WORD = re.compile(r"[a-z]+|[0-9]+")
_LITERAL = re.compile(r"[a-z0-9]+(?:[._/-][a-z0-9]+)+|[0-9]+|[%:?=(<]")
_THOUSANDS = re.compile(r"(?<=[0-9]),(?=[0-9]{3})")
_LATIN = re.compile("[a-z0-9]+")
_NEGATION = re.compile(r"(?i)\b(?:not|no|never|cannot|without|unless|nothing|none)\b|n['’]t")

# These weights come from a logistic regression that told true pairs from their neighbours in real manuals.
_BASE, _LIKENESS, _ROOT_LIKENESS = -5.0, 28.3, 4.7
_ECHO = -23.9
"""What the neighbours also have shows a shared subject, not a pair."""
_LENGTH, _SIZE, _SIZE_LIKENESS = -11.2, -2.2, 2.5
_ONE_NEGATION, _LOST_LATIN, _NEW_NUMBER = -0.9, -4.9, -4.4

_NEIGHBOURS = 4
_JOIN_IN_BLOCK, _JOIN_BLOCKS = -1.0, -5.0
_OWN_SHARE, _STRAY = 0.2, -6.0
"""A joined sentence should account for this share of itself, with what the others do not account for."""
_OTHER_ROLE = -1.0


def folded(text: str) -> str:
    return _THOUSANDS.sub("", unicodedata.normalize("NFKC", text).lower())


def words(text: str) -> set[str]:
    return set(_WORD.findall(folded(text)))


@lru_cache(maxsize=50_000)
def _grams(word: str) -> tuple[str, ...]:
    padded = f" {word} "
    return tuple(sys.intern(padded[at : at + 4]) for at in range(max(1, len(padded) - 3)))


def features(text: str, more: Iterable[str] = ()) -> frozenset[str]:
    """The character 4-grams of each Latin word, and numbers, names and signs as they stand."""
    return frozenset(chain(_LITERAL.findall(folded(text)), *map(_grams, words(text).union(more))))


class Side(NamedTuple):
    """A document's sentences, with the English of each and its features."""

    units: Sequence[Unit]
    english: Sequence[str]
    features: list[frozenset[str]]

    def length(self, run: range) -> int:
        return max(1, sum(len(self.english[at]) for at in run))


class _Profile(NamedTuple):
    """A run of sentences. `echoes` are the features that its neighbours have too."""

    size: float
    echoes: frozenset[str]
    length: int
    is_negative: bool
    latin: frozenset[str]
    numbers: frozenset[str]


class Evidence:
    """`ratio` is the English's usual length over our translation's. `edge` is the cost of a one-sided block edge."""

    def __init__(self, japanese: Side, english: Side, ratio: float = 1.0, edge: float = -1.0) -> None:
        self.japanese, self.english, self._ratio, self._edge = japanese, english, ratio, edge
        counts = Counter(chain(*japanese.features, *english.features))
        total = len(japanese.units) + len(english.units)
        self._weights = {feature: log(1.5 + total / (count + 1)) for feature, count in counts.items()}
        self._sizes = [[self._weight(found) for found in side.features] for side in (japanese, english)]
        self._shared = lru_cache(maxsize=4096)(lambda i, j: japanese.features[i] & english.features[j])
        self._profile = lru_cache(maxsize=8192)(self._new_profile)

    def _weight(self, found: Iterable[str]) -> float:
        return fsum(map(self._weights.__getitem__, found))  # Exact, since a set's order differs from run to run.

    def _new_profile(self, which: int, run: range) -> _Profile:
        side = (self.japanese, self.english)[which]
        own = frozenset().union(*side.features[run.start : run.stop])
        near = (
            *side.features[max(0, run.start - _NEIGHBOURS) : run.start],
            *side.features[run.stop : run.stop + _NEIGHBOURS],
        )
        latin = frozenset(word for at in run for word in _LATIN.findall(folded(side.units[at].text)))
        return _Profile(
            self._weight(own),
            own - own.difference(*near),
            side.length(run),
            any(_NEGATION.search(side.english[at]) for at in run),
            latin,
            frozenset(filter(str.isdigit, latin)),
        )

    def likeness(self, i: int, j: int) -> float:
        """From 0 to 1."""
        return 2 * self._weight(self._shared(i, j)) / (self._sizes[0][i] + self._sizes[1][j] + 1)

    def score(self, rows: range, columns: range) -> float | None:
        """One of the runs is a single sentence. None if the two cannot be a pair."""
        joining = 0.0 if len(rows) == len(columns) else self._joining(rows, columns)
        if joining is None:
            return None
        shared = frozenset().union(*(self._shared(i, j) for i in rows for j in columns))
        ours, theirs = self._profile(0, rows), self._profile(1, columns)
        return self._content(shared, ours, theirs) + joining + self._structure(rows, columns)

    def _content(self, shared: frozenset[str], ours: _Profile, theirs: _Profile) -> float:
        total = ours.size + theirs.size + 1
        likeness = 2 * self._weight(shared) / total
        echo = (self._weight(shared & ours.echoes) + self._weight(shared & theirs.echoes)) / total
        length = self._ratio * ours.length
        return (
            _BASE
            + _LIKENESS * likeness
            + _ROOT_LIKENESS * sqrt(likeness)
            + _ECHO * echo
            + _LENGTH * log((length + 15) / (theirs.length + 15)) ** 2
            + (_SIZE + _SIZE_LIKENESS * sqrt(likeness)) * log((length + theirs.length) / 160)
            + _ONE_NEGATION * (ours.is_negative != theirs.is_negative)
            + _LOST_LATIN * len(ours.latin - theirs.latin) / (len(ours.latin) + 1)
            + _NEW_NUMBER * len(theirs.numbers - ours.numbers) / (len(theirs.numbers) + 1)
        )

    def _joining(self, rows: range, columns: range) -> float | None:
        side, run = (0, rows) if len(rows) > 1 else (1, columns)
        units = (self.japanese, self.english)[side].units[run.start : run.stop]
        breaks = sum(unit.opens for unit in units[1:])
        if breaks and (len(run) > 3 or any(unit.block.role in ("heading", "label") for unit in units)):
            return None
        parts = [self._shared(i, j) for i in rows for j in columns]
        own = min(
            self._weight(part.difference(*parts[:at], *parts[at + 1 :])) / (self._sizes[side][run[at]] + 1)
            for at, part in enumerate(parts)
        )
        if breaks and own < _OWN_SHARE / 2:
            return None
        return breaks * _JOIN_BLOCKS + (len(run) - 1 - breaks) * _JOIN_IN_BLOCK + _STRAY * max(0, 1 - own / _OWN_SHARE)

    def _structure(self, rows: range, columns: range) -> float:
        ours, theirs = self.japanese.units, self.english.units
        first, other = ours[rows[0]], theirs[columns[0]]
        edges = (first.opens != other.opens) + (ours[rows[-1]].closes != theirs[columns[-1]].closes)
        return edges * self._edge + _OTHER_ROLE * (first.block.role != other.block.role)
