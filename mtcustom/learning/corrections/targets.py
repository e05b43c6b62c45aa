"""Reads off a correction the English that an entry could give to a stretch of the Japanese."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import is_function_word, is_listed, plain_verb, singular, stem, verb_form
from mtcustom.language.glossary import LABEL
from mtcustom.learning.corrections.differences import Comparison, Rewording
from mtcustom.support.text import JAPANESE, Span

_MOST_WORDS = 5
_TARGETS = 5
"""For one stretch of the Japanese."""
_ARTICLES = frozenset(("a", "an", "the"))


def targets(comparison: Comparison, span: Span, pos: str) -> list[str]:
    """In dictionary form, the likeliest first. `pos` is a part of speech, or a kind of rule."""
    if pos not in ("noun", "verb", LABEL) and comparison.is_kept(span):
        return []
    old = comparison.english(span)
    found = (target for stretch in _stretches(comparison, span, pos) for target in _dictionary_forms(stretch, pos))
    new = list(islice(dict.fromkeys(target for target in found if _is_new(target, old, pos)), _TARGETS))
    # A preposition after a verb is better given to one of its cases, if that will do.
    return sorted(new, key=lambda target: pos == "verb" and target.split()[-1] in word_list("preposition"))


def _stretches(comparison: Comparison, span: Span, pos: str) -> Iterator[Rewording]:
    """Runs of the new words, the longest first, without words that other Japanese accounts for."""
    for words, opens in comparison.rewordings(span):
        for size in range(min(len(words), _MOST_WORDS), 0, -1):
            for start in range(min(len(words), 2 * _MOST_WORDS) - size + 1):
                run = words[start : start + size]
                is_own = not any(comparison.is_elsewhere(word, span) for word in run)
                is_news = pos == "noun" or size == len(words) or any(map(comparison.is_new, run))
                if run[0].strip()[0].isalnum() and is_own and is_news:
                    yield Rewording(run, opens and not start)


def _is_new(target: str, old: Sequence[str], pos: str) -> bool:
    """Not the present English in another inflection, nor a verb with the words that follow it."""
    new = target.removeprefix("be " * (pos == "verb")).split()
    if pos == LABEL:
        return new != old
    if pos == "noun":
        return new != [singular(word if not target.islower() else word.lower()) for word in old]
    if pos == "verb" and old and stem(new[0]) == stem(old[0]) and len(new) > len(old):
        return False
    return list(map(stem, new)) != list(map(stem, old))


def _dictionary_forms(stretch: Rewording, pos: str) -> Iterator[str]:
    """The ways to list some words of a sentence as one part of speech; none if they cannot be that."""
    text = stretch.text
    words = text.lower().split()
    if pos == LABEL:
        yield from [text] * (not re.search(r"[][“”\"→>]", text) and (text[-1].isalnum() or text[-1] in ")…"))
        return
    if not re.fullmatch(r"[\w '’/.&+-]*[\w+]", text) or JAPANESE.search(text) or words[-1] in _ARTICLES:
        return
    plain = text[0].lower() + text[1:] if stretch.opens and text.split()[0].istitle() else text
    is_opened, is_closed = is_function_word(words[0]), is_function_word(words[-1])
    if pos == "verb":
        is_verb = verb_form(words[0]) or (not is_opened and len(words) == 1)
        is_helper = is_opened and not (is_closed and len(words) == 2 and stem(words[0]) != "be" and words[1] != "not")
        if is_verb and not is_helper and _ARTICLES.isdisjoint(words):
            yield plain_verb(plain.lower() if text.istitle() else plain)
            yield from [f"be {plain}"] * (len(words) == 1 and words[0].endswith("ed"))
    elif pos not in ("noun", "adjective"):
        yield from [plain] * (words[-1] != "you" and (pos == "ending" or words[0] not in word_list("modal")))
    elif not (
        is_opened or is_closed or (len(words) > 1 and is_listed(words[0], "determiner"))
    ) and _ARTICLES.isdisjoint(words):
        is_name = len(words) > 1 and text.split()[1][0].isupper()
        for form in dict.fromkeys([text] * is_name + [plain, text]):
            before, space, last = form.rpartition(" ")
            yield before + space + (singular(last) if pos == "noun" else last)
