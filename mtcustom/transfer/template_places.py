"""Where a modifier template stands in its clause, and what a template's clause is like with no template."""

from collections.abc import Callable

from mtcustom.analysis.phrases.model import TOPIC, Node
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match
from mtcustom.transfer.clauses.frames import Frame, is_bare_topic
from mtcustom.transfer.clauses.roles import frame_of
from mtcustom.transfer.work import Work


def users_match(work: Work, node: Node) -> Match | None:
    """The match of a user's template that a phrase stands for."""
    match = work.resolver.matches[node.phrase.head.match] if node.phrase.head.match >= 0 else None
    return None if match is None or match.template.origin.built_in else match


def _usual_node(work: Work, node: Node) -> Node | None:
    """The phrase in which a template ends, as it is read without templates."""
    return next(
        (own for own in work.resolver.usual_nodes() if own.phrase.start < node.phrase.head.end <= own.phrase.end), None
    )


def modifier_position(work: Work, node: Node, position: str, place: Callable[[Work, Node], str]) -> str:
    """As its `position` says, or else where `place` puts the phrase that it stands for."""
    match = work.resolver.matches[node.phrase.head.match]
    last = "clause" if any(root.phrase.is_predicate for _, root in match.variables.values()) else "end"
    if match.template.position:
        return "front" if match.template.position == "front" else last
    usual = _usual_node(work, node) if users_match(work, node) else None
    if usual is None or usual.rule is None or usual.rule.position == "between" or usual.phrase.span[1] <= node.start:
        return position
    if usual.phrase.marker is None or not (usual.phrase.is_predicate or usual.phrase.kind == "noun"):
        return position
    return "front" if place(work.draft(), usual) == "front" else "clause" if usual.phrase.is_predicate else last


def usual_frame(work: Work, frame: Frame) -> Frame | None:
    """The frame that the predicate of a user's template has without it."""
    usual = _usual_node(work, frame.node) if users_match(work, frame.node) else None
    if usual is None or not usual.phrase.is_predicate:
        return None
    own = frame_of(work.draft(), usual)
    if own.subject is not None:
        return own
    start = frame.node.phrase.start  # The topic of a whole chain depends on its last verb.
    topics = (
        node for node in work.resolver.usual_nodes() if start <= node.phrase.start < usual.start and is_bare_topic(node)
    )
    return replace(own, subject=next(topics, None))


def usual_modifier(work: Work, node: Node) -> Node | None:
    """The phrase that a user's modifier stands for, unless its template puts it in front."""
    match = users_match(work, node)
    is_free = match is not None and match.template.pos == "modifier" and match.template.position != "front"
    return _usual_node(work, node) if is_free else None


def has_topic(work: Work, node: Node) -> bool:
    """Whether a user's template took the topic of its clause."""
    match = users_match(work, node)
    return match is not None and any(work.text.startswith(TOPIC, end) for (_, end), _ in match.variables.values())
