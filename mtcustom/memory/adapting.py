"""Finds an approved sentence that differs from a source only in small ways, and fits its English to the source."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from mtcustom.analysis.words.lattice import Lattice
from mtcustom.english.lemmas import english_words, is_function_word, stem
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import LABEL, Entry
from mtcustom.language.project import Project
from mtcustom.memory import contrast, fitting
from mtcustom.memory.differences import FUNCTION, OTHER, differences
from mtcustom.memory.forms import PIECE, tightened
from mtcustom.memory.slots import LATIN, NUMBER, TERM, Shapes, Slot
from mtcustom.memory.store import Approved, Memory
from mtcustom.support.text import JAPANESE

_MOST_TRIED = 20
_MOST_COMPARED = 3
_MOST_NOUNS, _MOST_PLACES = 2, 3
_LIGHT_VERB = re.compile("[をがはも](?:行|おこな|実[行施]|す[るれ]|し[なまてたよ、]|でき)")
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

    def __init__(self, project: Project, lattice: Callable[[str], Lattice], own: Callable[[str], str]) -> None:
        entries, self._reuse = list(project.glossary), project.parameters.reuse
        self._shapes, self._lattice, self._own = Shapes(entries), lattice, lru_cache(maxsize=64)(own)
        self._nouns = {
            entry.target.lower(): entry for entry in reversed(entries) if entry.pos in ("noun", "name", LABEL)
        }

    def adapt(self, memory: Memory, source: str) -> Reuse | None:
        """From the pair that differs least, and of those the latest."""
        if self._reuse == "exact":
            return None
        text = tightened(source)
        return self._by_shape(memory, text) or (self._by_words(memory, text) if self._reuse == "wording" else None)

    def _by_words(self, memory: Memory, text: str) -> Reuse | None:
        stops = text[:-1].count("。")
        pairs = filter(None, (memory.exact(found.japanese) for found in memory.close(text)[:_MOST_COMPARED]))
        close = [(pair, tightened(pair.japanese)) for pair in pairs if pair.japanese[:-1].count("。") == stops]
        try:
            tries = (way(pair, before, text) for way in (self._mended, self._merged) for pair, before in close)
            return next(filter(None, tries), None)
        except Exception:  # The rules meet the fault again, and report it.
            return None

    def _merged(self, pair: Approved, before: str, text: str) -> Reuse | None:
        """Other small changes, where the approved English has the rules' own words at and around each of them."""
        found = differences(before, text)
        if not 0 < len(found) <= _MOST_PLACES or _has_own_numbers(pair.english, before):
            return None
        if any(
            NUMBER in (was.kind, now.kind) or (was.end >= len(before) - 1 and OTHER in (was.kind, now.kind))
            for was, now in found
        ):
            return None
        english = contrast.merged(pair.english, self._own(before), self._own(text))
        return Reuse(english, pair, _changes(before, text)) if english else None

    def _mended(self, pair: Approved, before: str, text: str) -> Reuse | None:
        """Values and nouns are replaced. Particles may differ, and an opening, if the rules word the rest alike."""
        found = differences(before, text)
        opens = bool(found) and _is_opening(before, text, *found[0])
        swaps = [(was, now) for was, now in found[opens:] if not was.kind == now.kind == FUNCTION]
        if any({was.kind, now.kind} & {FUNCTION, OTHER} for was, now in swaps):
            return None
        edits: list[fitting.Edit] = []
        counts = Counter((was.text, now.text) for was, now in swaps)
        if len({(was.text, now.text) for was, now in swaps if TERM in (was.kind, now.kind)}) > _MOST_NOUNS:
            return None
        for (old, new), times in counts.items():
            same = [(was, now) for was, now in swaps if (was.text, now.text) == (old, new)]
            some = self._swapped(pair.english, before, text, same) if before.count(old) == times else None
            if not some or ("(" not in before and any(fitting.is_glossed(pair.english, edit) for edit in some)):
                return None
            edits += some
        english = fitting.applied(pair.english, edits)
        if english and len(swaps) < len(found):
            theirs, ours = self._own(_put(before, swaps)), self._own(text)
            if not opens:
                english = english if contrast.says_the_same(theirs, ours) else None
            else:
                english = (contrast.with_opening if found[0][1].text else contrast.without_opening)(
                    english, theirs, ours
                )
        return Reuse(english, pair, _changes(before, text)) if english else None

    def _swapped(
        self, english: str, before: str, text: str, same: list[tuple[Slot, Slot]]
    ) -> list[fitting.Edit] | None:
        """The edits for one value or noun, in each place where it changes."""
        was, now = same[0]
        if NUMBER in (was.kind, now.kind):
            if was.kind != now.kind or len(same) > 1 or _has_own_numbers(english, before):
                return None
            return fitting.replace_number(english, was.text, now.text, bool(_COUNTER.match(text, now.end)))
        if was.kind == now.kind == LATIN:
            return (
                None
                if _has_own_numbers(english, before)
                else fitting.replace_latin(english, was.text, now.text, len(same))
            )
        if any(test.match(text, slot.end) for _, slot in same for test in (_MAKES_A_PREDICATE, _LIGHT_VERB)):
            return None
        theirs = self._own(before)
        nouns = contrast.changed_noun(theirs, self._own(_put(before, same)), was.text, now.text)
        if not nouns or JAPANESE.search("".join(nouns)):
            return None
        former, entry = (
            self._nouns.get(noun.lower()) or Entry("", noun, "noun", Origin(""), countable=not fitting.is_mass(noun))
            for noun in nouns
        )
        # If the rules have the old noun elsewhere too, the approved one may stand for that.
        is_clear = fitting.replace_term(theirs, former, former, len(same))
        return fitting.replace_term(english, former, entry, len(same)) if is_clear else None

    def _by_shape(self, memory: Memory, text: str) -> Reuse | None:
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
                some = fitting.replace_latin(pair.english, was.text, now.text, 1)
            else:
                former, entry = self._term(before, was), self._term(text, now)
                some = fitting.replace_term(pair.english, former, entry, 1) if former and entry else None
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


def _is_opening(before: str, text: str, was: Slot, now: Slot) -> bool:
    """Whether one sentence starts with words and a comma that the other lacks."""
    whole, slot = (before, was) if was.text else (text, now)
    return was.start == now.start == 0 and not (was.text and now.text) and "、" in whole[slot.end - 1 : slot.end + 1]


def _put(before: str, swaps: Sequence[tuple[Slot, Slot]]) -> str:
    for was, now in reversed(swaps):
        before = before[: was.start] + now.text + before[was.end :]
    return before


def _changes(before: str, text: str) -> tuple[Change, ...]:
    """What is only added or dropped is shown with the piece beside it."""
    old, new = PIECE.findall(before), PIECE.findall(text)
    found = []
    for change, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if change != "equal":
            left, right = (0, 0) if change == "replace" else (1, 0) if a else (0, 1)
            found.append(Change("".join(old[a - left : b + right]), "".join(new[c - left : d + right])))
    return tuple(dict.fromkeys(found))


def _content(english: str) -> set[str]:
    words = english_words(re.sub("-|'s\\b", " ", english))
    return {stem(word) for word in words if word.isalpha() and not is_function_word(word)}


def _differing(old: Sequence[Slot], new: Sequence[Slot]) -> list[tuple[Slot, Slot]]:
    return [(was, now) for was, now in zip(old, new, strict=False) if was.text != now.text]


def _has_own_numbers(english: str, japanese: str) -> bool:
    """Such as inches beside millimetres, which would go stale."""
    target, source = (set(fitting.NUMBERS.findall(text.replace(",", ""))) for text in (english, japanese))
    return not target <= source
