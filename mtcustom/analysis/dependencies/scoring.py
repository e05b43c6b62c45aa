"""Scores a head by its facts, with the weights in learned/dependencies.tsv.

Each fact adds a small integer to each of 64 tallies, and a tally below zero counts as zero. The score is the first 32
tallies less the other 32, in hundredths of the log odds. So facts can matter together that mean nothing alone.

The tallies are the 16-bit fields of one integer: adding a fact is one addition, and scores are exact on any machine.
"""

from codecs import utf_16_le_encode
from collections.abc import Iterable, Sequence
from functools import cache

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
    return int.from_bytes(utf_16_le_encode(spelling)[0], "little")


def score_of(total: int) -> int:
    """From the sum of the packed weights of one fact of each kind."""
    total += _START
    signs = total & _SIGNS
    total &= signs - (signs >> 15)
    return ((total & _FIRST_HALF) - (total >> _HALF) + _SIGN) % _FIELD - _SIGN  # The remainder sums the fields.


_Group = tuple[list[dict[str, int]], list[int]]
"""For each kind of fact in a group, the packed weights of its facts; and those that its rare facts share."""
_weights = dict[str, int].get


@cache
def _groups() -> list[_Group]:
    kinds: dict[str, dict[str, int]] = {name: {} for name in FACTS}
    rare = {}
    for line in (DATA / "learned/dependencies.tsv").read_text(encoding="utf-8").split("\n"):
        if line and line[0] != "#":
            name, has_fact, fact = line[: -TALLIES - 1].partition(" ")
            if has_fact:
                kinds[name][fact] = packed(line[-TALLIES:])
            else:
                rare[name] = packed(line[-TALLIES:])
    return [([kinds[name] for name in group], [rare[name] for name in group]) for group in (DEPENDENT, HEAD, PAIR)]


class Scorer:
    """For one sentence, from its end to its start: `heads` is filled in as the parse goes on."""

    def __init__(self, facts: Facts, heads: Sequence[int]) -> None:
        self._facts, self._heads = facts, heads
        self._as_head: dict[int, int] = {}

    def scores(self, index: int, offered: Sequence[int], links: Sequence[int], every: bool) -> list[int]:
        facts, heads, as_head = self._facts, self._heads, self._as_head
        (of_dependent, rare_dependent), (of_head, rare_head), (of_pair, rare_pair) = _groups()
        own = sum(map(_weights, of_dependent, facts.dependent(index), rare_dependent))
        scores = []
        for at, pair in zip(offered, facts.pairs(index, offered, links, heads, every), strict=True):
            if pair and at not in as_head:
                as_head[at] = sum(map(_weights, of_head, facts.head(at, heads), rare_head))
            scores.append(
                score_of(sum(map(_weights, of_pair, pair, rare_pair), own + as_head[at])) if pair else HOPELESS
            )
        return scores
