"""Variables that are not translated the ordinary way: labels, text that is kept, and a letter case."""

from mtcustom.english.labels import cased
from mtcustom.english.realization import realize
from mtcustom.english.tree import Part, Word, group, is_plural
from mtcustom.language.templates import Slot
from mtcustom.support.text import Span
from mtcustom.templates.fillers import is_label
from mtcustom.transfer.work import Work


def verbatim(work: Work, span: Span, slot: Slot) -> Part | None:
    """The English of a variable that is a label or text."""
    if slot.pos == "text":
        return Word(work.text[span[0] : span[1]], span, copied=True)
    resolver = work.resolver
    is_labelled = slot.pos == "label" or is_label(resolver.lattice, span, slot, resolver.read(span, slot.pos))
    return work.label(span) if is_labelled else None


def in_slot_case(work: Work, part: Part, slot: Slot) -> Part:
    """Latin text that was copied from the source keeps its own case."""
    if not slot.case:
        return part
    return group(*cased(realize(part), slot.case, work.parameters.spelling == "uk"), plural=is_plural(part))
