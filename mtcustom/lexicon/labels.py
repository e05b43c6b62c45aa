"""The conventional labels of buttons, menus and options, from data/labels.tsv."""

from functools import cache
from typing import NamedTuple

from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin
from mtcustom.support.files import data_rows
from mtcustom.support.text import key_of

_TABLE = "labels.tsv"


class Label(NamedTuple):
    english: str
    origin: Origin


@cache
def _labels() -> dict[str, Label]:
    return {
        key_of(spelling): Label(cells[1], Origin(BUILT_IN_PREFIX + _TABLE, line))
        for line, cells in data_rows(_TABLE)
        for spelling in cells[0].split(", ")
    }


def conventional_label(text: str) -> Label | None:
    return _labels().get(key_of(text))
