"""Reads the text of a variable as what it is in its sentence, where by itself it would be something else."""

from mtcustom.analysis.phrases.model import Node, Reading
from mtcustom.language.templates import Slot
from mtcustom.support.text import Span
from mtcustom.support.values import replace
from mtcustom.templates.categories import objection
from mtcustom.templates.scene import Scene

UNBRACKETED = "@unbracketed"
"""The hint of a quoted word whose brackets a template has taken."""
_OF_ITS_PARTICLES = frozenset(("@topic", "@also", "@predicate"))
_CONTROL_BRACKETS = "[【"


def filler(scene: Scene, span: Span, slot: Slot, in_place: Node | None) -> Reading:
    """The reading of a variable's text. `in_place` is the node of the ordinary parse in which that text ends."""
    reading = scene.read(span, slot.pos)
    if slot.pos not in {"np", "noun"} or slot.braced:
        return reading
    return _as_noun(span, reading, in_place) or reading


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


def _as_label(scene: Scene, span: Span, slot: Slot, reading: Reading) -> Reading | None:
    """All that stands between two brackets of the source is a label or a message, whatever its grammar."""
    opening = span[0] - 1
    while opening > 0 and scene.lattice.text[opening] == " ":
        opening -= 1
    closing = scene.lattice.groups.get(opening)
    if closing is None or opening < scene.span[0] or scene.lattice.text[span[1] : closing].strip():
        return None
    if slot.conditions or slot.form:
        return None
    names_control = scene.lattice.text[opening] in _CONTROL_BRACKETS and not (slot.article or slot.number)
    if not objection(reading, slot) and not names_control and not reading.trees[0].phrase.is_predicate:
        return None
    trees = scene.read((opening, closing + 1), "text").trees
    if len(trees) != 1 or trees[0].phrase.head.tag != "quote":
        return None
    phrase = trees[0].phrase
    label = replace(phrase.head, hints=phrase.head.hints | {UNBRACKETED})
    return Reading((replace(trees[0], phrase=replace(phrase, tokens=(label,), words=(label,))),))
