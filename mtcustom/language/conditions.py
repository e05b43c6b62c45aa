"""A test of a word against a list of words and semantic classes."""

from collections.abc import Collection, Set
from functools import cache

from mtcustom.language.diagnostics import Faults
from mtcustom.language.syntax import Setting
from mtcustom.support.files import data_rows
from mtcustom.support.text import key_of
from mtcustom.support.values import Struct


class Condition(Struct, frozen=True):
    """Holds if the word in `slot` answers to one of `names`: look-up keys, or classes with their `@`.

    A negated condition holds if the word answers to none of them.
    """

    slot: str
    names: frozenset[str]
    written: str
    negated: bool = False

    def holds(self, names: Set[str]) -> bool:
        return self.names.isdisjoint(names) == self.negated


@cache
def class_parents() -> dict[str, tuple[str, ...]]:
    """Each built-in class, and the wider classes that it belongs to."""
    return {cells[0]: tuple(cells[1].split()) for _, cells in data_rows("classes.tsv")}


def read_condition(
    slot: str, setting: Setting, classes: Collection[str], faults: Faults, all_classes: bool = False
) -> Condition:
    names, written = set(), []
    for text, place in setting.values:
        written.append(text)
        if all_classes or text.startswith("@"):
            name = text.removeprefix("@").lower()
            if name not in classes:
                faults.unknown(place, "class", name, classes)
            names.add("@" + name)
        else:
            names.add(key_of(text))
    return Condition(slot, frozenset(names), " | ".join(written), setting.negated)
