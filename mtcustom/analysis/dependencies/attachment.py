"""Attaches each phrase to a head on its right, without crossings, among the heads that the grammar allows."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from mtcustom.analysis.dependencies.features import Features, Group, spelled_out
from mtcustom.analysis.dependencies.guidance import Advice, Advisor, advised
from mtcustom.analysis.dependencies.likelihood import likely_heads
from mtcustom.analysis.phrases.model import GENITIVE, GOAL, OBJECT, SUBJECT, Link, Phrase, is_comparison
from mtcustom.support.weights import Weights


@cache
def _weights() -> Weights:
    return Weights("learned/dependencies.tsv", "attachment.tsv")


@lru_cache(maxsize=100_000)
def _group_score(group: Group) -> int:
    return _weights().score(spelled_out(group))


def link_between(phrase: Phrase, head: Phrase, head_is_last: bool) -> int:
    """How a phrase would depend on a head, or `Link.NONE` if it cannot."""
    link = phrase.link
    if head.kind == "noun":
        if link & Link.ADNOMINAL:
            return Link.NONE if "@formal" in head.names and not phrase.is_predicate else Link.ADNOMINAL
        if link & Link.COORDINATE and _coordinates(phrase, head):
            return Link.COORDINATE
        if _spans(phrase, head):
            return Link.ADNOMINAL
    if phrase.case == GENITIVE and _is_subject_of(phrase, head):
        return Link.ADVERBIAL
    if not link & Link.ADVERBIAL:
        return Link.NONE
    if phrase.kind == "connective" and head.link == Link.ADNOMINAL and not head_is_last:
        return Link.NONE
    if head_is_last or head.kind == "verb":
        return Link.ADVERBIAL
    if "@degree" in phrase.names:
        return (
            Link.ADVERBIAL
            if head.kind in {"adjective", "adverb"}
            or "@amount" in head.names
            or ("@most" in phrase.names and head.names & {"@point", "@surface"})
            else Link.NONE
        )
    modifies = (
        head.kind == "adjective" and head.link == Link.ADNOMINAL and not head.marker and "@exist" not in head.names
    )
    if head.is_predicate and not modifies:
        return Link.NONE if phrase.case == OBJECT else Link.ADVERBIAL
    if head.kind == "adjective":
        entry = head.head.entry
        takes = phrase.marker and (is_comparison(phrase) or (entry and phrase.case in dict(entry.cases)))
        if head.is_predicate and not phrase.is_topic:  # Without a frame of its own, に belongs to a verb.
            takes = (
                takes
                or phrase.is_predicate
                or (phrase.kind == "noun" and (phrase.case != GOAL or not entry or not entry.origin.line))
            )
        return Link.ADVERBIAL if takes else Link.NONE
    acts = "@verbal" in head.names and len(head.words) == 1 and head.marker and head.marker.means("verbal")
    if acts and not head.case.startswith(GENITIVE) and phrase.case in {OBJECT, SUBJECT, GOAL}:
        return Link.ADVERBIAL if not phrase.comma and not phrase.is_topic else Link.NONE
    return Link.NONE


def _is_subject_of(phrase: Phrase, head: Phrase) -> bool:
    """In a relative clause の can stand for が, right before a predicate that takes no object: 日の当たる場所."""
    adjacent = (
        phrase.end == head.start
        and head.is_predicate
        and ((head.link == Link.ADNOMINAL and not head.marker) or "@exist" in head.names)
    )
    return adjacent and not head.stop and not head.names.isdisjoint(("@intransitive", "@exist", "@scale"))


def _coordinates(phrase: Phrase, head: Phrase) -> bool:
    return "@formal" not in head.names or "@formal" in phrase.names or phrase.head.key == head.head.key


def _spans(phrase: Phrase, head: Phrase) -> bool:
    """1から10まで, AからBへの: the start of a range belongs to its end."""
    if not (phrase.marker and phrase.marker.means("range-start")) or phrase.is_predicate or phrase.is_topic:
        return False
    ends = (marker for marker in (head.marker, *head.focus) if marker)
    return any(
        marker.means("range-end") or (marker.means("direction") and head.link == Link.ADNOMINAL) for marker in ends
    ) or ("@number" in phrase.names and "@amount" in head.names)


def candidates(phrases: Sequence[Phrase], heads: Sequence[int], index: int) -> list[int]:
    """The allowed heads of a phrase, nearest first, given the heads of all phrases after it."""
    phrase, last = phrases[index], len(phrases) - 1
    following = phrases[index + 1]
    if (
        phrase.link == Link.ADNOMINAL
        and phrase.is_predicate
        and following.kind == "noun"
        and "@formal" in following.names
    ):
        return [index + 1]
    allowed = [head for head in _chain(heads, index + 1) if link_between(phrase, phrases[head], head == last)]
    if len(allowed) < 2:
        return allowed
    if phrase.case == OBJECT and not phrase.is_predicate:
        filled = {heads[other] for other in range(index + 1, last) if phrases[other].case == OBJECT}
        allowed = [head for head in allowed if head not in filled and phrases[head].kind == "verb"] or allowed
        nearest = phrases[allowed[0]]
        takes_it = nearest.kind == "verb" and nearest.names.isdisjoint(("@intransitive", "@passive"))
        if takes_it and not phrase.comma and (nearest.marker or nearest.link != Link.ADNOMINAL):
            return allowed[:1]
    if "@silent" in phrase.names and phrase.case == GENITIVE:  # 2本の屋外用のケーブル counts cables.
        allowed = [
            head for head in allowed if not ((marker := phrases[head].marker) and marker.means("kind"))
        ] or allowed
    allowed = likely_heads(phrases, heads, index, allowed)
    if not phrase.comma and not phrase.is_topic and _is_bound_to(phrase, phrases[allowed[0]], allowed[0] - index):
        return allowed[:1]
    asks = index + 2 <= last and "@formal" in phrases[index + 2].names and following.kind == "adjective"
    if (
        asks and phrase.case == SUBJECT and not phrase.comma and not phrase.is_predicate and index + 1 in allowed
    ):  # 向きが正しいか
        return [index + 1]
    return allowed[:1] if not phrase.comma and _spans(phrase, phrases[allowed[0]]) else allowed


def _is_bound_to(phrase: Phrase, nearest: Phrase, distance: int) -> bool:
    """Whether a phrase with no pause after it can only belong to the nearest head."""
    if is_comparison(phrase) or ("@degree" in phrase.names and phrase.kind == "noun"):
        return nearest.kind == "adjective" and distance <= 2
    if phrase.case == GENITIVE and nearest.kind == "verb":
        return "@state" not in nearest.names and not phrase.is_predicate
    if distance > 1 or not nearest.is_predicate or nearest.marker is None or phrase.is_predicate:
        return False
    if phrase.case == SUBJECT:
        return nearest.kind != "verb" or not nearest.names.isdisjoint(("@intransitive", "@passive"))
    return phrase.marker is None and "@amount" in phrase.names


def _chain(heads: Sequence[int], index: int) -> list[int]:
    chain = []
    while index >= 0:
        chain.append(index)
        index = heads[index]
    return chain


def attach(
    phrases: Sequence[Phrase], advisor: Advisor | None = None, forced: Mapping[int, int] | None = None
) -> tuple[list[int], list[Advice]]:
    """The index of each phrase's head, -1 for the last; and the advice that was followed.

    A phrase with no allowed head depends on the next predicate. `forced` maps the start of a phrase to the start of
    the head that it must take, for training.
    """
    last = len(phrases) - 1
    features = None
    heads = [-1] * len(phrases)
    taken: list[Advice] = []
    for index in reversed(range(last)):
        chain = _chain(heads, index + 1)
        advice = [item for item in advisor(index, heads) if item.head in chain] if advisor else []
        allowed = advised(candidates(phrases, heads, index), advice) or [
            next(h for h in chain if h == last or phrases[h].is_predicate)
        ]
        if forced and phrases[index].start in forced:
            allowed = [head for head in allowed if phrases[head].start == forced[phrases[index].start]] or allowed
        if len(allowed) > 1:
            features = features or Features(phrases)
            seen = [features.grouped(index, allowed, rank, heads) for rank in range(len(allowed))]
            scores = [sum(map(_group_score, groups)) + _weights().score(others) for groups, others in seen]
            for item in advice:
                if item.head in allowed:
                    scores[allowed.index(item.head)] += item.rule.weight if item.link else -item.rule.weight
            heads[index] = allowed[scores.index(max(scores))]
        else:
            heads[index] = allowed[0]
        taken += [item for item in advice if (item.head == heads[index]) == bool(item.link)]
    return heads, taken
