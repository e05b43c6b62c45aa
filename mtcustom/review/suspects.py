"""Finds what a sound parse does not have, or seldom has."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations

from mtcustom.analysis.phrases.model import Link, Node, Phrase
from mtcustom.review.doubts import Doubt
from mtcustom.structure.nouns import list_of
from mtcustom.structure.predications import predication_of
from mtcustom.support.text import HIRAGANA, Span

_UNLIKE = ("@verbal", "@adverbial", "@amount")
"""The members of a true list are all of such a class, or none is."""
_DOINGS = frozenset(("@action", "@verbal"))
_TOSS_UP = 60
"""The parser's lead, in hundredths of the log odds."""
_LENGTHS = {"long": 8, "very-long": 13}
"""Phrases of a sentence."""
_PATH_SIGN = re.compile("→|->|>|/")
"""It parts the steps of a menu path, or two names of one thing."""
_KANA = re.compile(f"[{HIRAGANA}]+")


def suspects(nodes: Sequence[Node]) -> Iterator[Doubt]:
    """`nodes` holds every node of a sentence."""
    for node in nodes:
        phrase = node.phrase
        for word in phrase.words:
            if word.tag == "particle":
                yield "bare-particle", _whole(node)
        if node.close_call and phrase.kind not in {"connective", "adverb"}:  # Those say the same in either place.
            yield "toss-up" if node.close_call.margin < _TOSS_UP else "close-call", _whole(node)
        if len(phrase.words) > 1 and _is_mixed(phrase):
            yield "mixed-compound", phrase.span
        if phrase.is_predicate:
            if node.rule and node.rule.position == "between":
                yield from _joint(node)
            if len(node.children) > 1 or (node.children and _is_odd_alone(node)):
                yield from _dependents(node)
        elif phrase.kind != "noun" and not all(map(_grades, node.children)):
            yield "modified-modifier", (node.start, phrase.end)
        if phrase.kind == "noun" and node.children:
            yield from _modifiers(node)
    if lengths := [name for name, size in _LENGTHS.items() if len(nodes) >= size]:
        whole = min([node.phrase.start for node in nodes]), max([node.phrase.end for node in nodes])
        yield from [(name, whole) for name in lengths]


def _whole(first: Node, last: Node | None = None) -> Span:
    return first.phrase.start, (last or first).phrase.end


def _is_mixed(phrase: Phrase) -> bool:
    """Whether a compound holds what is seldom part of one: a number or a sign inside it, or a noun in hiragana."""
    words = phrase.words
    for word in words:
        if word.tag == "noun" and _KANA.fullmatch(word.text):
            return True
    has_sign = len(words) > 2 and any(word.tag in {"number", "symbol"} for word in words[1:-1])
    return has_sign and not any(_PATH_SIGN.search(word.text) for word in words)


def _grades(node: Node) -> bool:
    return "@degree" in node.phrase.names or node.means("comparison")


def _joint(node: Node) -> Iterator[Doubt]:
    """A clause that is joined to the next by "and" is often a misread noun, particle or compound verb."""
    phrase = node.phrase
    if phrase.kind == "noun" and not phrase.comma:
        yield "noun-as-clause", _whole(node)
    if not phrase.comma and phrase.kind != "adjective":
        yield "close-clause", _whole(node)
        has_argument = any(child.means("object") or child.means("subject") for child in node.children)
        is_plain_step = has_argument and "@passive" not in phrase.names
        if phrase.marker and phrase.marker.start == phrase.marker.end and not is_plain_step:
            yield "unmarked-clause", _whole(node)


def _is_odd_alone(node: Node) -> bool:
    """Whether a predicate's only dependent can raise a doubt."""
    return node.children[0].phrase.is_predicate or not node.phrase.names.isdisjoint(("@intransitive", "@passive"))


def _dependents(node: Node) -> Iterator[Doubt]:
    phrase, clause = node.phrase, predication_of(node)
    objects, subjects = clause.roles["object"], clause.roles["subject"]
    if len(objects) > 1 and not _parallel(node, objects):
        yield "two-objects", _whole(objects[0], objects[-1])
    if len(subjects) > 1 and not _parallel(node, subjects):
        yield "two-subjects", _whole(subjects[0], subjects[-1])
    if objects and "@intransitive" in phrase.names and phrase.names.isdisjoint(("@causative", "@own-object")):
        yield "object-of-intransitive", _whole(objects[0], node)
    if "@passive" in phrase.names and objects:
        yield "object-of-passive", _whole(objects[0], node)
    cases = [child for child in clause.adjuncts if child.phrase.case and not child.phrase.is_topic]
    for first, second in combinations(cases, 2):
        if first.phrase.case == second.phrase.case and not (first.means("manner") or first.phrase.is_predicate):
            yield "same-case", _whole(first, second)
    waiting = None
    for child in node.children:
        own = child.phrase
        if own.is_predicate and waiting and not child.means("manner"):
            yield "skipped-verb", _whole(waiting, child)
        elif own.case and child.link == Link.ADVERBIAL and not (own.is_predicate or own.is_topic):
            waiting = None if own.comma else child
        if own.is_predicate and child.means("quotation") and own.comma:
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
            if "@adverbial" in own.names and "@amount" not in own.names and "@adverbial" not in phrase.names:
                yield "adverb-as-member", _whole(child, node)
        elif child.link == Link.ADNOMINAL:
            relatives += own.kind == "verb"
        elif own.kind != "adverb" and not (own.is_topic or phrase.is_predicate or phrase.names & _DOINGS):
            yield "case-without-verb", _whole(child)
    if relatives > 1:
        yield "two-relatives", (node.start, phrase.end)
    if listed and node.link != Link.COORDINATE:
        members = list_of(node).members
        if any(len({name in member.phrase.names for member in members}) > 1 for name in _UNLIKE):
            yield "unlike-members", _whole(members[0], node)
        if bool(members[0].children) != bool(members[-1].children):
            yield "uneven-list", (node.start, phrase.end)
