"""Compares the structure with the English: each number, limit and list member must arrive, in its place."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import word_list
from mtcustom.english.tree import Word
from mtcustom.review.doubts import Doubt
from mtcustom.structure.nouns import list_of
from mtcustom.support.text import Span

_DIGITS = re.compile("[0-9]+")
_PLAIN_NUMBER = re.compile("[0-9.,]+")


def arrivals(nodes: Sequence[Node], words: Sequence[Word]) -> Iterator[Doubt]:
    for node in nodes:
        phrase = node.phrase
        for token in phrase.words:
            if token.tag in {"number", "measure"} and token.match < 0 and not _has_number(token, words):
                yield "number-lost", phrase.span
        if phrase.kind == "noun" and (phrase.focus or (phrase.marker and "@amount" in phrase.names)):
            yield from _limits(node, words)
        for child in node.children:
            if child.link == Link.COORDINATE and node.link != Link.COORDINATE:
                yield from _members(node, words)
                break


def places(span: Span, words: Sequence[Word]) -> list[int]:
    """Where the words for a stretch of the Japanese stand."""
    start, end = span
    return [at for at, word in enumerate(words) if word.span and word.span[0] < end and start < word.span[1]]


def _has_number(token: Token, words: Sequence[Word]) -> bool:
    """Digits must come over as they are, unless the number is spelled out."""
    english = "".join(words[at].text for at in places((token.start, token.end), words)).replace(",", "")
    written = _PLAIN_NUMBER.match(token.text)
    if not written or not token.text.isascii() or not _DIGITS.search(english):
        return bool(english)
    ours = {run.lstrip("0") for run in _DIGITS.findall(english)}
    if any(word.span and word.span[0] == token.start and word.span[1] > token.end and word.copied for word in words):
        ours |= {run[:size] for run in ours for size in range(len(run.rstrip("0")), len(run))}  # 3から5万
    return all(run.lstrip("0") in ours for run in _DIGITS.findall(written[0].replace(",", "")))


def _limits(node: Node, words: Sequence[Word]) -> Iterator[Doubt]:
    phrase = node.phrase
    limits = [marker for marker in phrase.focus if marker.rule.target and not marker.rule.means & {"topic", "also"}]
    limits += [phrase.marker] if phrase.marker and node.means("range-end") and "@amount" in phrase.names else []
    for marker in limits:
        own, limit = places(phrase.span, words), places((marker.start, marker.end), words)
        span = phrase.start, marker.end
        if not own or marker.start == marker.end:  # A tree rule added it, so the Japanese has no such word.
            continue
        if not limit:  # Another word may say it: the same one, or the "to" of a range.
            before = " ".join(word.text for word in words[: own[0] + 1]).lower().split()[-6:]
            is_repeated = set(marker.rule.target.replace("~", " ").split()) <= set(before)
            if not (is_repeated or (marker.means("range-end") and word_list("ends a range").intersection(before))):
                yield "limit-lost", span
            continue
        _, low, high = min((abs(a - b), min(a, b), max(a, b)) for a in own for b in limit)
        numbers = (word.span for word in words[low:high] if word.span and word.text.strip()[:1].isdigit())
        if any(not node.start <= start < marker.end for start, _ in numbers):
            yield "limit-moved", span


def _members(node: Node, words: Sequence[Word]) -> Iterator[Doubt]:
    members = list_of(node).members
    found = [places(member.phrase.span, words) for member in members]
    for member, own in zip(members, found, strict=True):
        if not own:
            yield "member-lost", member.phrase.span
    # Members that became one word, as paired verbs do, have one place.
    if all(found) and any(later[-1] < earlier[0] for earlier, later in pairwise(found)):
        yield "member-moved", (members[0].phrase.start, node.phrase.span[1])
