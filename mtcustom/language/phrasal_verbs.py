"""Tells which words after a verb are a part of it."""

from functools import cache

from mtcustom.support.files import data_rows


@cache
def _fixed_verbs() -> list[list[str]]:
    return sorted((row[0].split() for _, row in data_rows("fixed-verbs.tsv")), key=len, reverse=True)


@cache
def _particles() -> frozenset[str]:
    return frozenset(word for _, row in data_rows("english.tsv") if row[0] == "particle" for word in row[1].split(", "))


def verb_tail(verb: str, following: str) -> tuple[str, str]:
    """The words that complete a verb, and the rest: "sure" and "that" for "make" and "sure that"."""
    words = following.split()
    size = next((len(own) - 1 for own in _fixed_verbs() if [verb, *words][: len(own)] == own), 0)
    if not size and words[1:] in ([], ["the"], ["a"], ["an"]) and not _particles().isdisjoint(words[:1]):
        size = 1
    return " ".join(words[:size]), " ".join(words[size:])
