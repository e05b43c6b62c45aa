"""The style of a label on a screen or a panel: no articles, and capitals."""

from collections.abc import Sequence

from mtcustom.english.inflection import word_list
from mtcustom.english.tree import INDEFINITE, Word
from mtcustom.english.typography import title_case
from mtcustom.support.values import replace

_LONGEST_TITLE = 6


def clipped(words: Sequence[Word]) -> list[Word]:
    """Without articles, and without an "it" that stands for no Japanese word."""
    kept = []
    for word in words:
        if word.copied:
            kept.append(word)
        elif word.text not in {"the", INDEFINITE.text} and (word.span or word.text not in {"it", "them"}):
            kept.append(replace(word, text=word.text.removeprefix("the ").removesuffix(" the").replace(" the ", " ")))
    return kept


def as_title(words: Sequence[Word]) -> list[Word]:
    """In title case, unless it is too long to read as a name. A last word always takes a capital: Save As."""
    if not words or sum(word.text.count(" ") + 1 for word in words) > _LONGEST_TITLE:
        return list(words)
    *first, last = title_case(words)
    before, space, end = last.text.rpartition(" ")
    is_minor = not last.copied and end in word_list("minor")
    return [*first, replace(last, text=before + space + end.capitalize()) if is_minor else last]
