"""A tree that a rule is editing. It is thrown away if one of the rule's actions does not fit."""

from collections import defaultdict
from collections.abc import Sequence
from operator import itemgetter

from mtcustom.analysis.analyzer import marker_rule, with_subject_features
from mtcustom.analysis.phrases.model import SUBJECT, Link, Node, Phrase
from mtcustom.analysis.words.markers import Markers
from mtcustom.language.tree_rules import TreeRule
from mtcustom.support.text import Span
from mtcustom.support.values import Struct, replace


class UnfitError(Exception):
    """An action cannot be done to the phrases that its rule matched."""


class Vertex(Struct, eq=False):
    """`position` orders siblings. `done` has the rules that have fired with it as their first variable."""

    phrase: Phrase
    position: float
    done: frozenset[TreeRule]
    was: Node
    head: "Vertex | None" = None
    link: int = Link.NONE
    covered: frozenset[str] = frozenset()
    is_changed: bool = False
    is_chained: bool = False

    def change(self, phrase: Phrase) -> None:
        self.phrase, self.is_changed = phrase, True

    def is_under(self, other: "Vertex") -> bool:
        above = self.head
        while above and above is not other:
            above = above.head
        return above is other


_Below = dict[Vertex | None, list[Vertex]]


class Draft:
    def __init__(
        self, nodes: Sequence[Node], heads: Sequence[int], done: Sequence[frozenset[TreeRule]], is_tree: bool
    ) -> None:
        self.is_tree = is_tree
        self.absorbed: list[Span] = []
        self.vertices = [
            Vertex(node.phrase, at, done[at], node, None, node.link, node.covered) for at, node in enumerate(nodes)
        ]
        for vertex, head in zip(self.vertices, heads, strict=True):
            vertex.head = self.vertices[head] if head >= 0 else None

    def children(self, vertex: Vertex) -> list[Vertex]:
        return [child for child in self.vertices if child.head is vertex]

    def add(self, node: Node, head: Vertex, done: frozenset[TreeRule]) -> Vertex:
        """A new phrase just before its head."""
        at = self.vertices.index(head)
        before = self.vertices[at - 1].position if at else -1
        position = (before + head.position) / 2
        vertex = Vertex(node.phrase, position, done, node, head if self.is_tree else None, node.link, is_changed=True)
        self.vertices.insert(at, vertex)
        return vertex

    def remove(self, vertex: Vertex, heir: Vertex | None) -> None:
        for child in self.children(vertex):
            child.head, child.is_changed = heir, True
        self.vertices.remove(vertex)

    def subtree(self, vertex: Vertex) -> Node:
        children = tuple(map(self.subtree, self.children(vertex)))
        return replace(vertex.was, phrase=vertex.phrase, children=children, link=vertex.link)

    def finished(self, markers: Markers) -> list[tuple[Vertex, Node]]:
        """The nodes, each after what depends on it. A marker whose surroundings changed gets its rule anew."""
        if not self.is_tree:
            return [(vertex, Node(vertex.phrase)) for vertex in self.vertices]
        below: _Below = defaultdict(list)
        for vertex in self.vertices:
            below[vertex.head].append(vertex)
        return _built(below[None][0], below, markers)[1]


def _names(vertex: Vertex, below: _Below) -> frozenset[str]:
    has_subject = any(c.phrase.case == SUBJECT and not c.phrase.is_predicate for c in below[vertex])
    return with_subject_features(vertex.phrase, has_subject)


def _built(vertex: Vertex, below: _Below, markers: Markers) -> tuple[float, list[tuple[Vertex, Node]]]:
    """The position at which a subtree starts, and its nodes."""
    parts = sorted([_built(child, below, markers) for child in below[vertex]], key=itemgetter(0))
    phrase, head, rule = vertex.phrase, vertex.head, vertex.was.rule
    is_changed = vertex.is_changed or (head is not None and head.is_changed)
    first, pairs, children = vertex.position, [], []
    for start, part in parts:
        first, is_changed = min(first, start), is_changed or part[-1][0].is_changed
        pairs += part
        children.append(part[-1][1])
    if is_changed:
        above = _names(head, below) if head else frozenset()
        rule = marker_rule(markers, phrase, vertex.link, _names(vertex, below), above)
        if phrase.marker and not rule:
            raise UnfitError
    call = None if vertex.is_changed else vertex.was.close_call
    return first, [*pairs, (vertex, Node(phrase, tuple(children), vertex.link, rule, vertex.covered, (), call))]
