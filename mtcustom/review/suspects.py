"""Finds what a sound parse does not have, or seldom has."""

from collections.abc import Iterator, Sequence

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.review.doubts import Doubt
from mtcustom.structure.nouns import list_of
from mtcustom.structure.predications import predication_of
from mtcustom.support.text import Span

_UNLIKE = ("@verbal", "@adverbial", "@amount")
"""The members of a true list are all of such a class, or none is."""
_CROWD = 5
_LENGTHS = ((8, "long"), (11, "longer"), (14, "longest"))
_CLAUSE_COUNTS = ((4, "clauses"), (6, "more-clauses"))


def suspects(nodes: Sequence[Node]) -> Iterator[Doubt]:
    """`nodes` holds every node of a sentence."""
    clauses = 0
    for node in nodes:
        phrase = node.phrase
        for word in phrase.words:
            if word.tag == "particle":
                yield "bare-particle", _whole(node)
        if phrase.is_predicate:
            clauses += 1
            if node.rule and node.rule.position == "between":
                yield from _joint(node)
            if node.children:
                yield from _dependents(node)
        if phrase.kind == "noun" and node.children:
            yield from _modifiers(node)
    if len(nodes) >= _LENGTHS[0][0]:
        span = min(node.phrase.start for node in nodes), max(node.phrase.end for node in nodes)
        yield from ((name, span) for size, name in _LENGTHS if len(nodes) >= size)
        yield from ((name, span) for count, name in _CLAUSE_COUNTS if clauses >= count)


def _whole(first: Node, last: Node | None = None) -> Span:
    return first.phrase.start, (last or first).phrase.end


def _joint(node: Node) -> Iterator[Doubt]:
    """A clause that is joined to the next by "and" is often a misread noun, particle or compound verb."""
    phrase = node.phrase
    if phrase.kind == "noun":
        yield "noun-as-clause", _whole(node)
    if not phrase.comma and phrase.kind != "adjective":
        yield "close-clause", _whole(node)
        if phrase.marker and phrase.marker.start == phrase.marker.end:
            yield "unmarked-clause", _whole(node)
        if not node.children:
            yield "lone-verb", _whole(node)


def _dependents(node: Node) -> Iterator[Doubt]:
    phrase, clause = node.phrase, predication_of(node)
    objects, subjects = clause.roles["object"], clause.roles["subject"]
    if len(objects) > 1 and not _parallel(node, objects):
        yield "two-objects", _whole(objects[0], objects[-1])
    if len(subjects) > 1 and not _parallel(node, subjects):
        yield "two-subjects", _whole(subjects[0], subjects[-1])
    if objects and "@intransitive" in phrase.names and phrase.names.isdisjoint(("@causative", "@own-object")):
        yield "object-of-intransitive", _whole(objects[0], node)
    if len(node.children) >= _CROWD:
        yield "crowded", _whole(node)
    waiting = None
    for child in node.children:
        own = child.phrase
        if own.is_predicate and waiting:
            yield "skipped-verb", _whole(waiting, child)
        elif own.case and child.link == Link.ADVERBIAL and not (own.is_predicate or own.is_topic):
            waiting = None if own.comma else child
        if own.is_predicate and child.means("quotation") and phrase.names.isdisjoint(("@say", "@ask", "@report")):
            yield "quotation", _whole(child, node)


def _parallel(node: Node, fillers: Sequence[Node]) -> bool:
    """Whether a pause parts them, as it does in clauses that share their verb."""
    start, end = fillers[0].phrase.end, fillers[-1].start
    return any(child.phrase.comma and start < child.phrase.end <= end for child in node.children)


def _modifiers(node: Node) -> Iterator[Doubt]:
    phrase, relatives, listed = node.phrase, 0, False
    for child in node.children:
        own = child.phrase
        if child.link == Link.COORDINATE:
            listed = True
        elif child.link == Link.ADNOMINAL:
            relatives += own.kind == "verb"
        elif own.case and not (phrase.is_predicate or own.is_predicate) and phrase.names.isdisjoint(("@verbal", "@action")):
            yield "case-without-verb", _whole(child)
    if relatives > 1:
        yield "two-relatives", (node.start, phrase.end)
    if listed and node.link != Link.COORDINATE:
        members = list_of(node).members
        if any(len({name in member.phrase.names for member in members}) > 1 for name in _UNLIKE):
            yield "unlike-members", _whole(members[0], node)
        if bool(members[0].children) != bool(members[-1].children):
            yield "uneven-list", (node.start, phrase.end)
