"""Reads a predicate's tree as a verb with its roles and its adjuncts."""

from mtcustom.analysis.headings import is_bare_topic as is_bare_topic
from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.structure.model import Predication


def dependents(node: Node) -> list[Node]:
    """The children of a predicate's node that belong to the clause, not to its noun."""
    return [child for child in node.children if child.link == Link.ADVERBIAL or node.phrase.kind != "noun"]


def predication_of(node: Node) -> Predication:
    """The roles as the particles state them. A verb's own `cases` may change them in transfer."""
    roles: dict[str, tuple[Node, ...]] = {"subject": (), "object": (), "topic": ()}
    adjuncts = []
    for child in dependents(node):
        if role := _role(child):
            roles[role] += (child,)
        else:
            adjuncts.append(child)
    return Predication(node, roles, tuple(adjuncts))


def _role(node: Node) -> str:
    if node.phrase.kind != "noun" or node.phrase.is_predicate:
        return ""
    if node.means("subject") or node.means("genitive"):
        return "subject"
    return "object" if node.means("object") else "topic" * is_bare_topic(node)
