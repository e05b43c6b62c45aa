"""Finds what a sound parse does not have, or seldom has."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.review.doubts import Doubt
from mtcustom.structure.nouns import list_of
from mtcustom.structure.predications import predication_of
from mtcustom.support.text import Span

_UNLIKE = ("@verbal", "@adverbial", "@amount")
"""The members of a true list are all of such a class, or none is."""
_CROWD = 4
"""Dependents of one verb."""
_TOSS_UP = 60
"""The parser's lead, in hundredths of the log odds."""
_LENGTHS = {"long": 8, "very-long": 13}
"""Phrases of a sentence."""


def suspects(nodes: Sequence[Node]) -> Iterator[Doubt]:
    """`nodes` holds every node of a sentence."""
    for node in nodes:
        phrase = node.phrase
        for word in phrase.words:
            if word.tag == "particle":
                yield "bare-particle", _whole(node)
        if node.close_call and phrase.kind not in {"connective", "adverb"}:  # Those say the same in either place.
            yield "toss-up" if node.close_call.margin < _TOSS_UP else "close-call", _whole(node)
        if len(phrase.words) > 2 and any(word.tag in {"number", "symbol"} for word in phrase.words[1:-1]):
            yield "mixed-compound", phrase.span
        if phrase.is_predicate:
            if node.rule and node.rule.position == "between":
                yield from _joint(node)
            if node.children:
                yield from _dependents(node)
        elif phrase.kind != "noun" and any("@degree" not in child.phrase.names for child in node.children):
            yield "modified-modifier", (node.start, phrase.end)
        if phrase.kind == "noun" and node.children:
            yield from _modifiers(node)
    for name, size in _LENGTHS.items():
        if len(nodes) >= size:
            yield name, (min(node.phrase.start for node in nodes), max(node.phrase.end for node in nodes))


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
    if "@passive" in phrase.names and objects:
        yield "object-of-passive", _whole(objects[0], node)
    cases = [child for child in clause.adjuncts if child.phrase.case and not child.phrase.is_topic]
    for first, second in combinations(cases, 2):
        if first.phrase.case == second.phrase.case and not first.means("manner"):
            yield "same-case", _whole(first, second)
    waiting = None
    for child in node.children:
        own = child.phrase
        if own.is_predicate and waiting:
            yield "skipped-verb", _whole(waiting, child)
        elif own.case and child.link == Link.ADVERBIAL and not (own.is_predicate or own.is_topic):
            waiting = None if own.comma else child
        if (
            own.is_predicate
            and child.means("quotation")
            and (own.comma or phrase.head.entry is None or "@report" not in phrase.names)
        ):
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
        elif not (phrase.is_predicate or "@action" in phrase.names or "@verbal" in phrase.names):
            yield "case-without-verb", _whole(child)
    if relatives > 1:
        yield "two-relatives", (node.start, phrase.end)
    if listed and node.link != Link.COORDINATE:
        members = list_of(node).members
        if any(len({name in member.phrase.names for member in members}) > 1 for name in _UNLIKE):
            yield "unlike-members", _whole(members[0], node)
        if bool(members[0].children) != bool(members[-1].children):
            yield "uneven-list", (node.start, phrase.end)
