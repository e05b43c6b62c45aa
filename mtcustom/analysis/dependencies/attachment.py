"""Attaches each phrase to a head on its right, without crossings."""

from collections.abc import Mapping, Sequence
from itertools import compress
from typing import NamedTuple

from mtcustom.analysis.dependencies.features import Facts
from mtcustom.analysis.dependencies.guidance import Advice, Advisor, advised
from mtcustom.analysis.dependencies.links import link_between
from mtcustom.analysis.dependencies.scoring import Scorer
from mtcustom.analysis.phrases.model import CloseCall, Phrase

CLOSE = 150
"""A lead under this, in hundredths of the log odds, is a close call."""

Anchors = Mapping[int, int]
"""For where a phrase ends, where the words of its head end in an earlier parse, which is kept wherever it can be."""


class Offer(NamedTuple):
    """The heads that a phrase can reach, nearest first; how it would depend on each, if it can; and the advice."""

    heads: list[int]
    links: list[int]
    advice: list[Advice]

    def bonus(self, head: int) -> int:
        """What the attach rules add to the score of a head."""
        return sum(item.rule.weight if item.link else -item.rule.weight for item in self.advice if item.head == head)


class Parse(NamedTuple):
    """The index of each phrase's head, -1 for the last; the advice that was followed; and the close calls."""

    heads: list[int]
    taken: list[Advice]
    close: list[CloseCall]


def offer(phrases: Sequence[Phrase], heads: Sequence[int], index: int, advisor: Advisor | None) -> Offer:
    """For one phrase, given the heads of all after it."""
    phrase, last = phrases[index], len(phrases) - 1
    head, chain, links = index + 1, [], []
    while head != last:
        chain.append(head)
        links.append(link_between(phrase, phrases[head], False))
        head = heads[head]
    chain.append(last)
    links.append(link_between(phrase, phrases[last], True))
    advice = advisor(index, heads) if advisor else []
    advice = advice and [item for item in advice if item.head in chain]
    for item in advice:
        if item.link:
            links[chain.index(item.head)] = item.link
    return Offer(chain, links, advice)


def attach(
    phrases: Sequence[Phrase], advisor: Advisor | None = None, any_head: bool = False, anchors: Anchors | None = None
) -> Parse:
    """Unless `any_head` is set, a phrase takes only a head that it has a link to, for transfer can word no other.

    It then takes the first such head above the one that scored best; if there is none at all, the next predicate.
    """
    last, scorer = len(phrases) - 1, None
    parse = Parse([-1] * len(phrases), [], [])
    heads = parse.heads
    for index in reversed(range(last)):
        if index + 1 == last and not advisor:
            heads[index] = last
            continue
        offered = offer(phrases, heads, index, advisor)
        chain, links, advice = offered
        allowed = chain if any_head else list(compress(chain, links))
        if advice:
            allowed = advised(allowed, advice)
        if anchors and (anchor := anchors.get(phrases[index].end)):
            allowed = [head for head in allowed if phrases[head].start < anchor <= phrases[head].end] or allowed
        if len(allowed) > 1:
            scorer = scorer or Scorer(Facts(phrases), heads)
            scores = scorer.scores(index, chain, links, any_head)
            if advice:
                scores = [score + offered.bonus(head) for head, score in zip(chain, scores, strict=True)]
            (best, heads[index]), (second, rival), *_ = _ranked(offered, scores, allowed)
            if second - best < CLOSE:
                parse.close.append(CloseCall(phrases[index], phrases[heads[index]], phrases[rival], second - best))
        else:
            heads[index] = allowed[0] if allowed else next(h for h in chain if h == last or phrases[h].is_predicate)
        if advice:
            parse.taken.extend([item for item in advice if (item.head == heads[index]) == bool(item.link)])
    return parse


def _ranked(offered: Offer, scores: Sequence[int], allowed: Sequence[int]) -> list[tuple[int, int]]:
    """The allowed heads with their costs, best first. Each stands in for those below it that have no link."""
    ranked, below = [], []
    for head, link, score in zip(offered.heads, offered.links, scores, strict=True):
        below.append(score)
        if head in allowed:
            ranked.append((-max(below), head))
        if link or head in allowed:
            below = []
    return sorted(ranked)
