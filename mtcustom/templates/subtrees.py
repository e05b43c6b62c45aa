"""Takes a variable's structure from the parse of its whole sentence, which saw more than the variable's own text."""

from collections.abc import Iterable

from mtcustom.analysis.phrases.model import Link, Node, Phrase, Reading
from mtcustom.support.text import Span
from mtcustom.support.values import replace

_OF_ITS_ENDINGS = frozenset(
    ("@ability", "@negative", "@obligation", "@past", "@polite", "@potential", "@question", "@request", "@wish")
)


def heads_of(trees: Iterable[Node]) -> dict[int, int]:
    """For where each phrase ends, where the words of its head end."""
    return {child.phrase.end: node.phrase.span[1] for tree in trees for node in tree.walk() for child in node.children}


def as_in_sentence(alone: Reading, span: Span, in_place: Node | None, wants_verb: bool) -> Reading:
    """The reading of a stretch, with the dependents that its last phrase has in the sentence if they fill it."""
    if in_place is None or len(alone.trees) != 1:
        return alone
    root, there = alone.trees[0], in_place.phrase
    children = tuple(child for child in in_place.children if child.phrase.end > span[0])
    if (children[0].start if children else there.start) != span[0] or span[1] < there.span[1]:
        return alone
    own = root.phrase
    has_templates = any(word.match >= 0 for node in root.walk() for word in node.phrase.words)
    is_bare = all(ending.start >= span[1] for ending in there.endings) and not there.head.form
    if wants_verb and there.kind == "verb" and not own.is_predicate and (is_bare or span[1] == there.span[1]):
        is_alike = [(c.phrase.end, c.link) for c in root.children] == [(c.phrase.end, c.link) for c in children]
        return Reading((Node(_bare_verb(there, span[1]), root.children if has_templates and is_alike else children),))
    is_same = (own.start, own.kind, own.is_predicate) == (there.start, there.kind, there.is_predicate)
    if has_templates or not is_same or any(child.link == Link.NONE for child in children):
        return alone
    return Reading((replace(root, children=children),))


def with_mood(reading: Reading, in_place: Node | None) -> Reading:
    """Rules still see the "can" that a template took from a verb: 対応できる is "handle"."""
    if in_place is None or len(reading.trees) != 1 or reading.trees[0].phrase.kind != "verb":
        return reading
    root = reading.trees[0]
    names = root.phrase.names | (in_place.phrase.names & {"@ability"})
    return Reading((replace(root, phrase=replace(root.phrase, names=names)),), reading.stray)


def _bare_verb(phrase: Phrase, end: int) -> Phrase:
    """The 通信 of 通信できます is a verb still."""
    tokens = tuple(token for token in phrase.tokens if token.start < end)
    asides = tuple(aside for aside in phrase.asides if aside.start < end)
    names = phrase.names - _OF_ITS_ENDINGS - {"@topic", "@also"}
    return replace(
        phrase, tokens=tokens, names=names, endings=(), focus=(), marker=None, asides=asides, comma=False, stop=""
    )
