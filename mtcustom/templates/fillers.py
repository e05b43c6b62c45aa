"""Reads the text of a variable as what it is in its sentence, where by itself it would be something else."""

import re

from mtcustom.analysis.phrases.model import GENITIVE, SUBJECT, Node, Reading
from mtcustom.analysis.words.lattice import Lattice
from mtcustom.language.templates import Slot
from mtcustom.lexicon.layers import built_in_entry
from mtcustom.support.text import KATAKANA, Span
from mtcustom.support.values import replace
from mtcustom.templates.categories import objection
from mtcustom.templates.scene import Scene
from mtcustom.templates.subtrees import as_in_sentence

_OF_ITS_PARTICLES = frozenset(("@topic", "@also", "@predicate"))
_CONTROL_BRACKETS = "[【"
_COPULAS_BEFORE_NOUN = (GENITIVE, "な")


def filler(scene: Scene, span: Span, slot: Slot, in_place: Node | None, is_users: bool = False) -> Reading:
    """The reading of a variable's text. `in_place` is the node of the ordinary parse in which that text ends."""
    reading = scene.read(span, slot.pos)
    if is_users and slot.pos not in {"label", "text"}:
        reading = as_in_sentence(reading, span, in_place, slot.braced or slot.pos in {"vp", "clause"})
    if is_users and slot.pos == "clause" and objection(reading, slot):
        return _without_copula(scene, span, slot, in_place) or reading
    if slot.pos not in {"np", "noun"} or slot.braced:
        return reading
    return _as_label(scene, span, slot, reading) or _as_noun(span, reading, in_place) or _as_thing(reading) or reading


def _without_copula(scene: Scene, span: Span, slot: Slot, in_place: Node | None) -> Reading | None:
    """In 箱が空の場合 and 箱が空なとき the clause ends in a copula that is none without the noun after it."""
    last = scene.lattice.token_at(span[1] - 1)
    if last is None or in_place is None or last.text not in _COPULAS_BEFORE_NOUN or last.start <= span[0]:
        return None
    reading = filler(scene, (span[0], last.start), slot, in_place, True)
    is_clause = not objection(reading, slot) and any(c.phrase.case == SUBJECT for c in reading.trees[0].children)
    return reading if is_clause else None


def _as_noun(span: Span, reading: Reading, in_place: Node | None) -> Reading | None:
    """危険 alone is "is dangerous", but in 危険を it is a noun."""
    if in_place is None or len(reading.trees) != 1 or reading.stray:
        return None
    root, there = reading.trees[0], in_place.phrase
    alone = root.phrase
    if alone.kind == "noun" or there.kind != "noun" or alone.head.match >= 0 or there.span != (alone.start, span[1]):
        return None
    noun = replace(
        alone, kind="noun", words=there.words, names=there.names - _OF_ITS_PARTICLES, endings=(), marker=None
    )
    return Reading((replace(root, phrase=noun),))


def _as_thing(reading: Reading) -> Reading | None:
    """Before と, ピン passes for an adverb of sound. Where a source wants a noun, it is the pin."""
    if len(reading.trees) != 1:
        return None
    root = reading.trees[0]
    phrase, word = root.phrase, root.phrase.head
    if phrase.kind != "adverb" or len(phrase.tokens) > 1 or not re.fullmatch(f"[{KATAKANA}ー]+", word.text):
        return None
    if not (entry := built_in_entry("noun", word.text)):
        return None
    noun = (replace(word, tag="noun", entry=entry),)
    return Reading((replace(root, phrase=replace(phrase, kind="noun", tokens=noun, words=noun)),))


def is_label(lattice: Lattice, span: Span, slot: Slot, reading: Reading) -> bool:
    """All that stands between two brackets of the source is a label or a message, whatever its grammar.

    A noun between quotation marks stays a noun, and so does one of which the template says more.
    """
    opening = len(lattice.text[: span[0]].rstrip()) - 1
    closing = lattice.groups.get(opening)
    if closing is None or lattice.text[span[1] : closing].strip() or not reading.trees:
        return False
    if slot.pos not in {"np", "noun"} or slot.braced or slot.conditions or slot.form or slot.article or slot.number:
        return False
    if objection(reading, slot) or reading.trees[0].phrase.is_predicate:
        return True
    return lattice.text[opening] in _CONTROL_BRACKETS


def _as_label(scene: Scene, span: Span, slot: Slot, reading: Reading) -> Reading | None:
    """With its brackets, a label is a noun."""
    if not is_label(scene.lattice, span, slot, reading):
        return None
    opening = len(scene.lattice.text[: span[0]].rstrip()) - 1
    return scene.read((opening, scene.lattice.groups[opening] + 1), "text")
