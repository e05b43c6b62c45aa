"""Judges what a user's template does to the text around it, which is parsed again with the template as one word."""

import re
from collections.abc import Collection, Iterator, Sequence

from mtcustom.analysis.headings import is_bare_topic
from mtcustom.analysis.phrases.model import Link, Node, Phrase, Reading
from mtcustom.language.templates import Template
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match

_OPENS_WITH_SUBJECT = re.compile(r"(?i)(an?|he|i|it|no|she|the|there|these|they|this|we|you|your)\b")


def disturbances(
    matches: Sequence[Match], first: int, reading: Reading, ordinary: Reading
) -> Iterator[tuple[int, Phrase, str]]:
    """Each match that harms a phrase: its index, the phrase and the harm. `first` is the first one's arc number."""
    nodes = [node for tree in reading.trees for node in tree.walk()]
    for node in nodes:
        index = node.phrase.head.match - first
        if index >= 0 and (phrase := _stranded_subject(matches[index].template, node)):
            yield index, phrase, "is left over before it"
        if index >= 0 and (phrase := _swallowed_verb(matches[index], node, ordinary)):
            yield index, phrase, "would be read as an ending"
    own = [index for index, match in enumerate(matches) if not match.template.origin.built_in]
    for phrase in _sunk_clauses(nodes, ordinary) if own else ():
        yield min(own, key=lambda index: abs(matches[index].span[1] - phrase.end)), phrase, "would describe a noun"


def _swallowed_verb(match: Match, node: Node, ordinary: Reading) -> Phrase | None:
    """The する of 表示されるようにする has a subject of its own, which the ending ようにする has not."""
    if match.template.origin.built_in or not (match.template.inflects and match.template.has_subject):
        return None
    verbs = (other.phrase for tree in ordinary.trees for other in tree.walk() if other.phrase.kind == "verb")
    return next((verb for verb in verbs if node.phrase.head.end < verb.start < node.phrase.end), None)


def _sunk_clauses(nodes: Sequence[Node], ordinary: Reading) -> Iterator[Phrase]:
    """The clauses of the sentence itself that have become part of a relative clause."""
    relatives = (node for node in nodes if node.link == Link.ADNOMINAL)
    sunk = {inner.phrase.end for node in relatives for child in node.children for inner in child.walk()}
    for phrase in (child.phrase for tree in ordinary.trees for child in tree.children):
        if phrase.is_predicate and phrase.comma and phrase.end in sunk:
            yield phrase


def _stranded_subject(template: Template, node: Node) -> Phrase | None:
    """A subject or a topic that would depend on a sentence whose English has no place for one."""
    takes_verb = template.has_subject and any(slot.pos == "vp" for slot in template.slots.values())
    is_closed = takes_verb and template.pos != "np" if template.inflects else template.pos == "sentence"
    if template.origin.built_in or not is_closed:
        return None
    nouns = (child for child in node.children if not child.phrase.is_predicate)
    left = (child.phrase for child in nouns if child.means("subject") or is_bare_topic(child))
    return next((phrase for phrase in left if phrase.names.isdisjoint(("@adverbial", "@time"))), None)


def gives_order(template: Template, ordinary: Reading) -> bool:
    """English with no subject, for Japanese with none, fits in no other template's clause."""
    if template.origin.built_in or template.inflects or template.pos != "sentence":
        return False
    if any(child.means("subject") or is_bare_topic(child) for tree in ordinary.trees for child in tree.children):
        return False
    return any(isinstance(part, str) and not _OPENS_WITH_SUBJECT.match(part) for part in template.target[:1])


def opens_with_subject(template: Template) -> bool:
    """Whether a user's target starts like "there is" or "you need"."""
    words = (part for part in template.target[:1] if isinstance(part, str))
    return not template.origin.built_in and any(map(_OPENS_WITH_SUBJECT.match, words))


def with_usual_joints(reading: Reading, ordinary: Reading, arcs: Collection[int]) -> Reading:
    """The conjunction after a template means what it does after the Japanese verb: 異なるため gives a reason."""
    usual = {node.phrase.end: node for tree in ordinary.trees for node in tree.walk() if node.phrase.is_predicate}

    def kept(node: Node) -> Node:
        own, marker = usual.get(node.phrase.end), node.phrase.marker
        is_same = own and marker and own.rule in marker.rules and own.link == node.link
        if own and own.rule and is_same and own.rule.position != "between" and node.phrase.head.match in arcs:
            node = replace(node, rule=own.rule)
        return replace(node, children=tuple(map(kept, node.children)))

    return replace(reading, trees=tuple(map(kept, reading.trees)))
