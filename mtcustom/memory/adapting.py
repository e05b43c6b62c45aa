"""Finds an approved sentence that differs from a source only in its slots, and fits its English to the source."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from mtcustom.analysis.words.lattice import Lattice
from mtcustom.english.lemmas import english_words, is_function_word, stem
from mtcustom.language.glossary import Entry
from mtcustom.memory import fitting
from mtcustom.memory.forms import tightened
from mtcustom.memory.slots import LATIN, NUMBER, Shapes, Slot
from mtcustom.memory.store import Approved, Memory
from mtcustom.support.text import JAPANESE

_MOST_TRIED = 20
_COUNTER = re.compile("[一-鿿ァ-ヶつか]")
_MAKES_A_PREDICATE = re.compile("す[るれべ]|し[なまてたよ、]|さ[れせ]|せず|でき|いた[しすだ]|くださ|な(?![どら])")


class Change(NamedTuple):
    """`entry` is the glossary's for a new term."""

    old: str
    new: str
    entry: Entry | None = None


class Reuse(NamedTuple):
    """Approved English for a source. Without changes, it is word for word."""

    english: str
    pair: Approved
    changes: tuple[Change, ...] = ()


class Adapter:
    """`own` gives the rules' English for a sentence."""

    def __init__(self, glossary: Iterable[Entry], lattice: Callable[[str], Lattice], own: Callable[[str], str]) -> None:
        self._shapes, self._lattice, self._own = Shapes(glossary), lattice, own

    def adapt(self, memory: Memory, source: str) -> Reuse | None:
        """From the pair that differs least, and of those the latest."""
        text = tightened(source)
        alike = {tightened(pair.japanese): pair for pair in memory.alike(text, self._shapes)}
        if not alike or not JAPANESE.search(self._shapes.of(text)):
            return None
        new = list(self._shapes.slots(text))
        old = {other: list(self._shapes.slots(other)) for other in alike}
        for other in sorted(alike, key=lambda other: len(_differing(old[other], new)))[:_MOST_TRIED]:
            pair = memory.exact(other)
            if pair and (reuse := self._fitted(pair, other, old[other], text, new)):
                return reuse
        return None

    def _fitted(self, pair: Approved, before: str, old: list[Slot], text: str, new: list[Slot]) -> Reuse | None:
        edits: list[fitting.Edit] = []
        changes = []
        terms: list[Entry] = []
        for was, now in _differing(old, new):
            entry = None
            if sum(slot.text == was.text for slot in old) > 1:
                return None
            if was.kind == NUMBER:
                counts = bool(_COUNTER.match(text, now.end))
                some = fitting.replace_number(pair.english, was.text, now.text, counts)
            elif was.kind == LATIN:
                some = fitting.replace_latin(pair.english, was.text, now.text)
            else:
                former, entry = self._term(before, was), self._term(text, now)
                some = fitting.replace_term(pair.english, former, entry) if former and entry else None
                terms += filter(None, (former, entry))
            if some is None or (entry is None and _has_own_numbers(pair.english, before)):
                return None
            if "(" not in before and fitting.is_glossed(pair.english, some[0]):
                return None
            edits += some
            changes.append(Change(was.text, now.text, entry))
        english = fitting.applied(pair.english, edits)
        if not english or not changes or (terms and self._changes_sense(before, text, terms, changes)):
            return None
        return Reuse(english, pair, tuple(changes))

    def _changes_sense(self, before: str, text: str, terms: list[Entry], changes: list[Change]) -> bool:
        """Whether a new term makes the rules word the rest otherwise: 切る turns off a lamp, but cuts a cable."""
        replaced = [entry.target for entry in terms] + [word for change in changes for word in change[:2]]
        try:
            differing = _content(self._own(before)) ^ _content(self._own(text))
        except Exception:  # The rules meet the fault again, and report it.
            return True
        return not differing <= _content(" ".join(replaced))

    def _term(self, text: str, slot: Slot) -> Entry | None:
        """Its entry, if it is a noun of its own in this sentence and not just part of a word."""
        if _MAKES_A_PREDICATE.match(text, slot.end):
            return None
        return next((term.entry for term in self._lattice(text).terms if (term.start, term.end) == slot[2:]), None)


def _content(english: str) -> set[str]:
    words = english_words(re.sub("-|'s\\b", " ", english))
    return {stem(word) for word in words if word.isalpha() and not is_function_word(word)}


def _differing(old: Sequence[Slot], new: Sequence[Slot]) -> list[tuple[Slot, Slot]]:
    return [(was, now) for was, now in zip(old, new, strict=False) if was.text != now.text]


def _has_own_numbers(english: str, japanese: str) -> bool:
    """Such as inches beside millimetres, which would go stale."""
    target, source = (set(fitting.NUMBERS.findall(text.replace(",", ""))) for text in (english, japanese))
    return not target <= source
