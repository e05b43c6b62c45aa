"""Subject fields, and the words that point to each (data/fields.tsv)."""

from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache

from mtcustom.support.files import data_rows
from mtcustom.support.text import fold

GENERAL = "general"
_ENOUGH = 5
"""The fewest pointing words from which a text's field is told."""


@cache
def families() -> dict[str, str]:
    """Each field, and the wider one that it belongs to; a wide field belongs to itself."""
    return {cells[0]: cells[1] or cells[0] for _, cells in data_rows("fields.tsv")}


@cache
def cues() -> dict[str, str]:
    """From a look-up key or a class to the field that it points to."""
    return {fold(word): cells[0] for _, cells in data_rows("fields.tsv") for word in cells[2].split()}


def _by_family(votes: Counter[str]) -> list[tuple[str, int]]:
    return Counter(families()[name] for name in votes.elements()).most_common()


def fields_of(keys: Iterable[str], chosen: str = GENERAL) -> frozenset[str]:
    """The fields of a sentence with these words: one family, the chosen field, and the others in it that they name."""
    return _fields_by(chosen, *filter(None, map(cues().get, keys)))


@lru_cache(maxsize=1_000)
def _fields_by(chosen: str, *pointed: str) -> frozenset[str]:
    votes = Counter(pointed)
    if chosen != GENERAL:
        family = families()[chosen]
    else:
        (family, most), (_, second), *_ = *_by_family(votes), (GENERAL, 0), (GENERAL, 0)
        family = family if most > second else GENERAL
    return frozenset({family, chosen} - {GENERAL} | {name for name in votes if families()[name] == family} or {GENERAL})


def suggest_field(keys: Iterable[str]) -> str:
    """The field of a whole text with these words, or `general` if none has two thirds of those that point to one."""
    votes = Counter(filter(None, map(cues().get, keys)))
    family, total = next(iter(_by_family(votes)), (GENERAL, 0))
    if total < _ENOUGH or 3 * total < 2 * votes.total():
        return GENERAL
    narrow = ((name, count) for name, count in votes.most_common() if families()[name] == family != name)
    name, count = next(narrow, (family, 0))
    return name if 3 * count >= total else family
