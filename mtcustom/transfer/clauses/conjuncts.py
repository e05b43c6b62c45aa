"""Splits a tree into its coordinated clauses, and moves each shared dependent to the clause that says it."""

from itertools import pairwise

from mtcustom.analysis.phrases.model import AND, TOPIC, Link, Node
from mtcustom.analysis.words.markers import Marker
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.frames import is_bare_topic
from mtcustom.transfer.work import Work


def is_conjunct(child: Node) -> bool:
    return child.phrase.is_predicate and child.rule is not None and child.rule.position == "between"


def _tells_how(child: Node, node: Node) -> bool:
    """A て-clause between a verb and its object says how the thing is done."""
    spelled_out = child.phrase.marker is not None and child.phrase.marker.start < child.phrase.marker.end
    is_done_to = "@passive" in node.phrase.names and any(
        is_bare_topic(other) and other.start < child.start for other in node.children
    )
    if (
        is_done_to
        and child.means("manner")
        and "@passive" not in child.phrase.names
        and any(c.means("object") for c in child.children)
    ):
        return not any(c.means("subject") for c in child.children)  # Xは、Aを読み、生成される
    if (
        not child.means("manner")
        or not spelled_out
        or child.phrase.kind != "verb"
        or child.phrase.names & {"@passive", "@intransitive", "@negative"}
    ):
        return False
    if any(grandchild.means("subject") for grandchild in child.children):
        return False
    earlier = node.children[: node.children.index(child)]
    if any(other.means("object") for other in earlier):
        return True
    has_object = any(other.means("object") for other in node.children)
    lacks_object = (
        node.phrase.kind == "verb" and not has_object and node.phrase.names.isdisjoint(("@intransitive", "@ergative"))
    )
    return lacks_object and any(map(is_bare_topic, earlier)) and any(c.means("object") for c in child.children)


def _with_gap_filled(work: Work, node: Node) -> Node:
    """AをXに、BをYに差す has one verb for two clauses: give the first its own."""
    marks = [
        child.phrase.case or TOPIC * is_bare_topic(child) if child.link == Link.ADVERBIAL else ""
        for child in node.children
    ]
    for at in range(1, len(marks) - 2):
        pair = marks[at - 1 : at + 1]
        if (
            all(pair)
            and pair[0] != pair[1]
            and node.children[at].phrase.comma
            and pair == [mark for mark in marks[at + 1 :] if mark in pair][:2]
            and node.phrase.kind == "verb"
            and node.phrase.head.match < 0
        ):
            end = node.children[at].phrase.end
            rules = work.markers.rules("conjunction", AND)
            phrase = replace(node.phrase, marker=Marker(AND, end, end, rules), asides=(), comma=True)
            first = Node(phrase, node.children[at - 1 : at + 1], Link.ADVERBIAL, rules[-1])
            return _with_gap_filled(
                work, replace(node, children=(*node.children[: at - 1], first, *node.children[at + 1 :]))
            )
    return node


def _with_conditions_apart(node: Node) -> Node:
    """Aすると、Bしても、C: two conditions in a row, since English has no "even if when"."""
    children: list[Node] = []
    for child in node.children:
        first = child.children[0] if child.children and child.link == Link.ADVERBIAL else None
        if (
            first
            and first.phrase.comma
            and all("@conditional" in n.phrase.names and n.link == Link.ADVERBIAL for n in (first, child))
        ):
            children += first, replace(child, children=child.children[1:])
        else:
            children.append(child)
    return (
        node if len(children) == len(node.children) else _with_conditions_apart(replace(node, children=tuple(children)))
    )


def _with_topic_in_reason(node: Node) -> Node:
    """Xは熱いので、触らないでください: the topic is the subject of the reason, and the request speaks of "it"."""
    for topic, reason in pairwise(node.children):
        explains = (
            reason.rule is not None
            and reason.rule.means >= {"tensed", "condition"}
            and not node.phrase.names.isdisjoint(("@request", "@obligation"))
        )
        if (
            "@formal" in reason.phrase.names
            and reason.children
            and "@request" in node.phrase.names
            and is_bare_topic(topic)
        ):
            clause = reason.children[-1]  # Xは確認しないことに注意してください
            if not any(c.means("subject") or is_bare_topic(c) for c in clause.children):
                moved = replace(
                    reason, children=(*reason.children[:-1], replace(clause, children=(topic, *clause.children)))
                )
                return replace(
                    node,
                    children=tuple(
                        moved if child is reason else child for child in node.children if child is not topic
                    ),
                )
        if (
            explains
            and is_bare_topic(topic)
            and not any(c.means("subject") or is_bare_topic(c) for c in reason.children)
        ):
            moved = replace(
                reason, children=(topic, *reason.children), rule=reason.rule and replace(reason.rule, position="front")
            )
            return replace(
                node,
                children=tuple(moved if child is reason else child for child in node.children if child is not topic),
            )
    return node


def clauses_of(work: Work, node: Node) -> list[Node]:
    """The clauses of a chain in order, each without the others. What opens the sentence goes to the first."""
    node = _with_topic_in_reason(_with_gap_filled(work, _with_conditions_apart(node)))
    joined = [child for child in node.children if is_conjunct(child) and not _tells_how(child, node)]
    if not joined:
        return [node]
    earlier = [clause for child in joined for clause in clauses_of(work, child)]
    opening = [
        child
        for child in node.children
        if child.start < joined[0].start and child.link == Link.ADVERBIAL and _opens(child)
    ]
    first = earlier[0]
    lacks_object = (
        first.phrase.kind == "verb"
        and first.phrase.names.isdisjoint(("@intransitive", "@ergative", "@passive"))
        and not any(c.means("object") or is_bare_topic(c) for c in first.children)
    )
    if lacks_object and any(child.means("object") for child in node.children):  # 測定は5回行い、平均を求める
        opening += [
            c
            for c in node.children
            if c.start < joined[0].start
            and is_bare_topic(c)
            and "@agent" not in c.phrase.names
            and "@literal" not in c.phrase.names
        ]
    earlier[0] = replace(earlier[0], children=(*opening, *earlier[0].children))
    own = tuple(child for child in node.children if all(child is not other for other in (*joined, *opening)))
    return [*earlier, replace(node, children=own)]


def _opens(child: Node) -> bool:
    phrase = child.phrase
    if phrase.kind == "noun" and not phrase.is_predicate:
        return (
            phrase.marker is not None
            and not child.means("subject")
            and not child.means("object")
            and (phrase.is_topic or phrase.comma)
        )
    return not is_conjunct(child)
