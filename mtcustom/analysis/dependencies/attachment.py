"""Attaches each phrase to a head on its right, without crossings, among the heads that the grammar allows."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from mtcustom.analysis.dependencies.features import Features, Group, spelled_out
from mtcustom.analysis.dependencies.guidance import Advice, Advisor, advised
from mtcustom.analysis.phrases.model import GOAL, OBJECT, Link, Phrase, is_comparison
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
    if not link & Link.ADVERBIAL:
        return Link.NONE
    if phrase.kind == "connective" and head.link == Link.ADNOMINAL and not head_is_last:
        return Link.NONE
    if head_is_last or head.kind == "verb":
        return Link.ADVERBIAL
    if "@degree" in phrase.names:
        return Link.ADVERBIAL if head.kind in {"adjective", "adverb"} or "@amount" in head.names else Link.NONE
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
    return Link.NONE


def _coordinates(phrase: Phrase, head: Phrase) -> bool:
    return "@formal" not in head.names or "@formal" in phrase.names or phrase.head.key == head.head.key


def candidates(
    phrases: Sequence[Phrase], heads: Sequence[int], index: int, advisor: Advisor | None = None
) -> tuple[list[int], list[Advice]]:
    """The heads that a phrase can take, nearest first, given those of all phrases after it; and the rules' advice."""
    phrase, last = phrases[index], len(phrases) - 1
    chain = _chain(heads, index + 1)
    advice = [item for item in advisor(index, heads) if item.head in chain] if advisor else []
    allowed = [head for head in chain if link_between(phrase, phrases[head], head == last)]
    return advised(allowed, advice) if advice else allowed, advice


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
        allowed, advice = candidates(phrases, heads, index, advisor)
        allowed = allowed or [next(h for h in _chain(heads, index + 1) if h == last or phrases[h].is_predicate)]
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
