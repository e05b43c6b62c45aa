"""Scores a head by its facts, with the weights in learned/dependencies.tsv.

Each fact adds a small integer to each of 64 tallies, and a tally below zero counts as zero. The score is the first 32
tallies less the other 32, in hundredths of the log odds. So facts can matter together that mean nothing alone.

The tallies are the 16-bit fields of one integer: adding a fact is one addition, and scores are exact on any machine.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from operator import getitem

from mtcustom.analysis.dependencies.features import DEPENDENT, FACTS, HEAD, PAIR, Facts
from mtcustom.support.files import DATA

TALLIES = 64
LARGEST = 45
"""A weight is written as one character, from `$` for -45 to `~` for 45."""
HOPELESS = -100_000
_ZERO = ord("~") - LARGEST
_FIELD, _SIGN = 0xFFFF, 0x8000
_HALF = TALLIES // 2 * 16
_FIRST_HALF = (1 << _HALF) - 1
_ONES = ((1 << TALLIES * 16) - 1) // _FIELD
_SIGNS = _ONES * _SIGN
_START = _SIGNS - _ONES * _ZERO * len(FACTS)
"""With this added, a tally that is not below zero has its top bit set."""


def spelled(weights: Iterable[int]) -> str:
    return "".join([chr(_ZERO + weight) for weight in weights])


def packed(spelling: str) -> int:
    return int.from_bytes(spelling.encode("utf-16-le"), "little")


def score_of(total: int) -> int:
    """From the sum of the packed weights of one fact of each kind."""
    total += _START
    signs = total & _SIGNS
    total &= signs - (signs >> 15)
    return ((total & _FIRST_HALF) - (total >> _HALF) + _SIGN) % _FIELD - _SIGN  # The remainder sums the fields.


class _Kind(dict[str, int]):
    """The weights of one kind of fact, packed when first asked for. Rare facts share the row of the kind itself."""

    def __init__(self, name: str, rows: dict[str, str]) -> None:
        self._prefix, self._rows, self._rare = f"{name} ", rows, packed(rows[name])

    def __missing__(self, fact: str) -> int:
        spelling = self._rows.get(self._prefix + fact)
        return self.setdefault(fact, packed(spelling)) if spelling else self._rare


@cache
def _kinds() -> list[list[_Kind]]:
    lines = (DATA / "learned/dependencies.tsv").read_text(encoding="utf-8").split("\n")
    rows = {line[: -TALLIES - 1]: line[-TALLIES:] for line in lines if not line.startswith("#")}
    return [[_Kind(name, rows) for name in group] for group in (DEPENDENT, HEAD, PAIR)]


class Scorer:
    """For one sentence, from its end to its start: `heads` is filled in as the parse goes on."""

    def __init__(self, facts: Facts, heads: Sequence[int]) -> None:
        self._facts, self._heads = facts, heads
        self._as_head: dict[int, int] = {}

    def scores(self, index: int, offered: Sequence[int], links: Sequence[int], every: bool) -> list[int]:
        facts, heads, as_head = self._facts, self._heads, self._as_head
        of_dependent, of_head, of_pair = _kinds()
        own = sum(map(getitem, of_dependent, facts.dependent(index)))
        scores = []
        for at, pair in zip(offered, facts.pairs(index, offered, links, heads, every), strict=True):
            if pair and at not in as_head:
                as_head[at] = sum(map(getitem, of_head, facts.head(at, heads)))
            scores.append(score_of(sum(map(getitem, of_pair, pair), own + as_head[at])) if pair else HOPELESS)
        return scores
