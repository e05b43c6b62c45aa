"""Puts back the parentheses or quotes around words that were translated as part of their sentence."""

from collections.abc import Iterable, Iterator
from itertools import takewhile

from msgspec.structs import astuple

from mtcustom.english.realization import realize
from mtcustom.english.tree import Clause, Coordination, Group, NounPhrase, Part, Word
from mtcustom.english.typography import brackets
from mtcustom.support.text import Span, is_within


def enclosed(words: list[Word], tree: Part, span: Span, marks: str) -> list[Word]:
    """`words` spell `tree`. If the English for the span is not all in one place, it goes without the marks."""
    inside = [at for at, word in enumerate(words) if word.span and is_within(word.span, span)]
    if not inside or any(word.span and not is_within(word.span, span) for word in words[inside[0] : inside[-1]]):
        return words
    own = [word for part in _largestis_within(tree, span) for word in part]
    start = inside[0] - min(_supplied(own), _supplied(reversed(words[: inside[0]])))
    end = inside[-1] + 1 + min(_supplied(reversed(own)), _supplied(words[inside[-1] + 1 :]))
    while words[start].text == ",":
        start += 1
    opening, closing = brackets(marks)
    before = words[: start - (start > 0 and words[start - 1].text == ",")]
    return [*before, opening, *words[start:end], closing, *words[end:]]


def _supplied(words: Iterable[Word]) -> int:
    """How many words at the start stand for no Japanese, as "that" and "the" do."""
    return len(list(takewhile(lambda word: word.span is None, words)))


def _largestis_within(part: Part, span: Span) -> Iterator[list[Word]]:
    words = realize(part)
    inside = {is_within(word.span, span) for word in words if word.span}
    if inside == {True}:
        yield words
    elif True in inside:
        for field in astuple(part):
            for inner in field if isinstance(field, tuple) else (field,):
                if isinstance(inner, Word | Group | Coordination | NounPhrase | Clause):
                    yield from _largestis_within(inner, span)
