"""The kinds of doubt in data/doubts.tsv, and how the doubts about a sentence become its notes."""

from collections.abc import Iterable
from functools import cache

from mtcustom.support.files import data_rows
from mtcustom.support.text import Span
from mtcustom.support.values import Struct

ENOUGH = 100
"""The weight of doubts at which a sentence gets notes."""
_SHORT = 5
"""Phrases. So short a sentence is seldom misread, and needs twice the weight."""
_MOST_NOTES = 3
_LONGEST_QUOTE = 30

Doubt = tuple[str, Span]
"""A kind's name, and the Japanese that raised it."""


class Kind(Struct, frozen=True):
    weight: int
    message: str
    """With `{}` where the Japanese is quoted."""


@cache
def kinds() -> dict[str, Kind]:
    return {name: Kind(int(weight), message) for _, (name, weight, message) in data_rows("doubts.tsv")}


def notes_for(doubts: Iterable[Doubt], text: str, phrases: int) -> list[str]:
    """Every doubt that is enough by itself. Else, if the kinds that were found add up to enough, the heaviest."""
    table, found = kinds(), list(dict.fromkeys(doubts))
    if not found:
        return []
    told = [doubt for doubt in found if table[doubt[0]].weight >= ENOUGH]
    first = dict(reversed(found))
    if not told and sum(table[name].weight for name in first) >= (ENOUGH if phrases > _SHORT else 2 * ENOUGH):
        told = sorted(first.items(), key=lambda doubt: (-table[doubt[0]].weight, doubt[1], doubt[0]))[:_MOST_NOTES]
    return [table[name].message.format(_quote(text, span)) for name, span in told]


def _quote(text: str, span: Span) -> str:
    quoted, half = text[span[0] : span[1]].strip(), _LONGEST_QUOTE // 2
    return f"'{quoted}'" if len(quoted) <= _LONGEST_QUOTE else f"'{quoted[:half]}…{quoted[-half:]}'"
