"""The style of a label on a screen or a panel: no articles, and capitals."""

import re
from collections.abc import Sequence

from mtcustom.english.inflection import word_list, word_map
from mtcustom.english.tree import GLUE, INDEFINITE, NEW_SENTENCE, Word
from mtcustom.english.typography import finish, title_case
from mtcustom.support.values import replace

_LONGEST_TITLE = 6
LONGEST_CLIPPED = 9
"""A label of more words is hard to read without its articles."""
_ARTICLE = re.compile(r"\bthe(?: |$)")


def is_idle(word: Word) -> bool:
    """Whether it is an article, or an "it" that stands for no Japanese word."""
    is_supplied = word.span is None and word.text in {"it", "them"}
    return not word.copied and (is_supplied or word.text in {"the", INDEFINITE.text})


def clipped(words: Sequence[Word], verb_at: int | None) -> list[Word]:
    """Without its idle words. The verb for the Japanese at `verb_at` becomes the one that labels prefer."""
    kept = [
        word if word.copied else replace(word, text=_ARTICLE.sub("", word.text).strip())
        for word in words
        if not is_idle(word)
    ]
    verbs = word_map("in a label")
    return [
        replace(word, text=verbs.get(word.text, word.text)) if word.span and word.span[0] == verb_at else word
        for word in kept
    ]


def in_case(text: str, case: str) -> str:
    """In `title`, `sentence`, `upper` or `lower` case. The first two keep the shape of USB and iPhone."""
    if case in {"upper", "lower"} or not text.strip():
        return text.upper() if case == "upper" else text.lower()
    words = text.split(" ")
    if case == "title":
        text = _titled([Word(text)])[0].text
    elif len(words) > 1 and not any(word.islower() and word not in word_list("minor") for word in words):
        text = " ".join(word.lower() if word.istitle() and word[1:].islower() else word for word in words)
    return finish([NEW_SENTENCE, Word(text)])[0].text


def cased(words: Sequence[Word], case: str, british: bool) -> list[Word]:
    """A label's words in a case, but for those that are copied."""
    spelled = [
        replace(word, text=finish(words[at:], british)[0].text) if _is_plain(word) else word
        for at, word in enumerate(words)
    ]
    if case in {"title", "sentence"}:
        return [NEW_SENTENCE, *(_titled(spelled) if case == "title" and spelled else spelled)]
    return [replace(word, text=in_case(word.text, case), copied=True) if _is_plain(word) else word for word in spelled]


def _is_plain(word: Word) -> bool:
    return not word.copied and word.text[:1].isalnum() and GLUE.text not in word.text


def as_title(words: Sequence[Word]) -> list[Word]:
    """In title case, unless it is too long to read as a name. A last word always takes a capital: Save As."""
    if not words or sum(word.text.count(" ") + 1 for word in words) > _LONGEST_TITLE:
        return list(words)
    return _titled(words)


def _titled(words: Sequence[Word]) -> list[Word]:
    *first, last = title_case(words)
    before, space, end = last.text.rpartition(" ")
    is_minor = not last.copied and end in word_list("minor")
    return [*first, replace(last, text=before + space + end.capitalize()) if is_minor else last]
