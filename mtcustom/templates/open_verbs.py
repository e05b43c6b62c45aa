"""Ends a source at `{$2}`: a verb phrase that keeps its verb and hands its endings to the target's marked verb."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from mtcustom.analysis.headings import is_bare_topic
from mtcustom.analysis.phrases.model import OBJECT, Link, Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.patterns import MarkedVerb, Variable
from mtcustom.language.templates import Template
from mtcustom.support.text import DO, Span
from mtcustom.support.values import replace
from mtcustom.templates.scene import Scene

_CAN_DO = "出来る"
_THAT = "と"


def open_verb_ends(
    scene: Scene, template: Template, nodes: Sequence[Node], fail: Callable[[int, str], None]
) -> Iterator[tuple[int, Token | None]]:
    """Where each verb's own word ends, with that word if it inflects. A verbal noun leaves its する outside."""
    fail(1, "no verb is there for the braced variable")
    for node in nodes:
        phrase = node.phrase
        if phrase.kind != "verb":
            continue
        if template.pos == "sentence" and all(node is not tree for tree in scene.ordinary.trees):
            fail(2, "it is not the main clause; pos: clause matches any")
        elif any(ending.means("passive") or ending.means("causative") for ending in phrase.endings):
            fail(2, "the predicate is passive or causative, so its phrases play other roles")
        else:
            yield scene.compact.position(phrase.head.end), phrase.head if phrase.head.form else None


def keeps_subject(template: Template) -> bool:
    """Whether the braced variable's verb stays the main verb, and the target gives it no subject."""
    return not template.has_subject and any(isinstance(part, MarkedVerb) and part.variable for part in template.target)


def gives_object(template: Template) -> bool:
    """Whether the target puts a noun right after the braced variable: `{$2} $1`."""
    pieces = (piece for piece in template.target if piece != " ")
    return any(
        isinstance(verb, MarkedVerb)
        and verb.variable
        and isinstance(noun, Variable)
        and template.slots[noun.name].pos == "np"
        for verb, noun in pairwise(pieces)
    )


def _is_quotation(node: Node) -> bool:
    """The clause in 動いたとする, which is only supposed."""
    return node.phrase.is_predicate and node.phrase.case == _THAT and not node.phrase.comma


def bare_verb_phrase(tree: Node, verb: Node, span: Span, template: Template) -> Node | str:
    """The braced variable's tree with no endings, or why there is none. `verb` is its verb in the whole sentence."""
    inside = [child for child in verb.children if child.phrase.end > span[0]]
    outside = [child for child in verb.children if child.phrase.end <= span[0]]
    if inside and inside[0].start < span[0]:
        return "would cut a phrase in two"
    if (inside[0].start if inside else verb.phrase.start) > span[0] + 1:
        return "holds words of another clause"
    if verb.link == Link.ADNOMINAL and not outside:
        return "only describes the noun after it"
    if not keeps_subject(template) and any(child.means("subject") or is_bare_topic(child) for child in inside):
        return "holds a subject or a topic"
    if any(child.phrase.is_predicate and child.link == Link.ADVERBIAL and child.phrase.comma for child in inside):
        return "holds more than one clause"
    if verb.phrase.head.normal == _CAN_DO or (verb.phrase.head.lemma == DO and any(map(_is_quotation, verb.children))):
        return "names no act of its own"
    lacks_object = "@intransitive" not in verb.phrase.names and all(child.phrase.case != OBJECT for child in inside)
    if gives_object(template):
        if not lacks_object:
            return "does not take the object that the target gives it"
    elif lacks_object and (verb.link == Link.ADNOMINAL or any(is_bare_topic(c) or c.means("object") for c in outside)):
        return "would leave its object behind"
    phrase = tree.phrase
    if any(child.link == Link.COORDINATE and not child.phrase.is_predicate for child in tree.children):
        return "reads as a list of nouns without its する"
    if verb.phrase.head.form:
        names = phrase.names - {"@ability", "@potential", "@request"}
        return replace(tree, phrase=replace(phrase, endings=(), marker=None, names=names), rule=None)
    return tree
