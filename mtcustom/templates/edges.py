"""Judges where a variable of a user's template starts and ends. A fit that is refused here tries other edges."""

from collections.abc import Sequence
from itertools import pairwise

from mtcustom.analysis.phrases.model import AND, GENITIVE, OBJECT, SUBJECT, TOPIC, Node, Phrase
from mtcustom.language.patterns import Variable
from mtcustom.support.text import Span
from mtcustom.templates.scene import Scene
from mtcustom.templates.shapes import Shape

_ENDS_NO_LABEL = (GENITIVE, OBJECT, SUBJECT, TOPIC)
_COPULAS = ("だ", "です")


def false_edge(scene: Scene, shape: Shape, variable: Variable, span: Span, nodes: Sequence[Node]) -> str:
    """Why a variable cannot have a span; empty if it can."""
    last = next((node for node in nodes if span[1] <= node.phrase.end), None)
    if last is None or shape.template.origin.built_in:
        return ""
    slot = shape.template.slots[variable.name]
    if slot.pos == "label":
        return _open_label(scene, span, last)
    if shape.template.pos == "np" and variable == shape.variant[-1] and slot.pos != "number":
        return _count_without_noun(scene, span, last)
    if variable == shape.variant[0] and (slot.pos == "vp" or slot.form) and last is not nodes[-1]:
        return _split_chain(scene, span, last, nodes)
    if variable == shape.variant[0] and slot.pos == "clause" and shape.template.inflects:
        return _readers_step(scene, span, last, nodes)
    return ""


def is_before_copula(phrase: Phrase, offset: int) -> bool:
    """Whether a noun ends at an offset and a copula follows, though ものです is read as one ending of a verb."""
    return any(
        noun.end == offset and noun.tag == "noun" and after.lemma in _COPULAS for noun, after in pairwise(phrase.tokens)
    )


def _readers_step(scene: Scene, span: Span, last: Node, nodes: Sequence[Node]) -> str:
    """In 扉を開けて、灯りがつくことを確かめる whoever checks also opens the door."""
    main = nodes[-1].phrase
    if last.phrase is main or "@instruct" not in main.names or all(c.phrase.case != SUBJECT for c in last.children):
        return ""
    for step in (child for child in last.children if child.start == span[0]):
        cases = {child.phrase.case for child in step.children}
        is_step = step.phrase.kind == "verb" and step.phrase.case == AND and "@instruct" in step.phrase.names
        if is_step and OBJECT in cases and SUBJECT not in cases:
            return f"would take in '{scene.lattice.text[step.start : step.phrase.end]}', a step of the reader's"
    return ""


def _open_label(scene: Scene, span: Span, last: Node) -> str:
    """マウスのボタン and このボタン name no button, but 次へボタン does."""
    token = scene.lattice.token_at(span[1] - 1)
    opening = next((start for start, end in scene.lattice.groups.items() if end + 1 == span[1]), span[0])
    if span[0] < opening and scene.lattice.text.endswith(GENITIVE, 0, opening):
        return "holds more than the label in brackets"
    if token is None or last.phrase.head.tag == "quote":
        return ""
    is_open = token.tag == "determiner" or (token.tag == "particle" and token.text in _ENDS_NO_LABEL)
    return f"ends in '{token.text}', so it is no label" * is_open


def _count_without_noun(scene: Scene, span: Span, last: Node) -> str:
    """In 付属の4本のネジ the screws are supplied, not the four."""
    phrase = last.phrase
    counts = "@amount" in phrase.names or phrase.kind == "adjective"
    is_before_noun = phrase.case == GENITIVE and phrase.end < scene.span[1]
    return "only counts or describes the noun after it" * (counts and is_before_noun and span[0] == phrase.start)


def _split_chain(scene: Scene, span: Span, last: Node, nodes: Sequence[Node]) -> str:
    """With no comma, 外して裏から見ると is one chain, whichever verb the parser gave 外して to."""
    before = next((node for node in nodes if node.phrase.end == span[0]), None)
    ends_in_verb = last.phrase.kind == "verb" or span[1] > last.phrase.span[1]  # から見ると is read as a particle.
    if before is None or not ends_in_verb:
        return ""
    phrase = before.phrase
    is_step = phrase.kind == "verb" and phrase.case == AND and not phrase.comma
    if not is_step or any(child.phrase.case == SUBJECT for child in before.children):
        return ""
    return f"would leave out '{scene.lattice.text[before.start : phrase.end]}', a step of the same chain"
