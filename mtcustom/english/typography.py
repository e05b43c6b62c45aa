"""Joins words into text: a or an, spaces, commas, capitals and spelling."""

import re
from collections.abc import Sequence
from functools import cache

from mtcustom.english.inflection import indefinite_article, word_list, word_map
from mtcustom.english.tree import GLUE, INDEFINITE, NEW_SENTENCE, Word
from mtcustom.support.values import replace

_PUNCTUATION = ",.:;?!)]"
_LETTERS = re.compile(r"[^\W_]+")


def brackets(pair: str) -> tuple[Word, Word]:
    """An opening and a closing mark, which take no space on their inner side."""
    return (Word(pair[0] + GLUE.text), Word(GLUE.text + pair[1])) if pair else (Word(""), Word(""))


def finish(words: Sequence[Word], british: bool = False) -> list[Word]:
    """The words as they are printed, each with the space before it, so that they join to the text."""
    words = _without_idle_commas(words)
    printed: list[Word] = []
    capital, glued = False, True
    for index, word in enumerate(words):
        text = word.text
        if not (capital or glued or british) and (text.isalnum() or text.replace(" ", "").isalpha()):  # As most are.
            printed.append(Word(" " + text, word.span, word.copied))
            continue
        if text < " " and word in {NEW_SENTENCE, GLUE}:
            capital, glued = capital or word == NEW_SENTENCE, glued or word == GLUE
            continue
        if text == INDEFINITE.text and not word.copied:
            text = indefinite_article(" ".join([following.text for following in words[index + 1 : index + 4]]))
        elif british and not word.copied:
            text = _british().sub(_respell, text)
        if capital and (word.copied or any(map(str.isalnum, text))):
            text, capital = text if word.copied else _capitalized(text), False
        closes = text.startswith("\0") or (not word.copied and text[0] in _PUNCTUATION and not text[1:2].isalnum())
        printed.append(replace(word, text=("" if glued or closes else " ") + text.strip("\0")))
        glued = text.endswith("\0") or (not word.copied and text[-1] in "([")
    return printed


def _without_idle_commas(words: Sequence[Word]) -> list[Word]:
    kept: list[Word] = []
    after_comma = False
    for word in words:
        if after_comma and not word.copied and word != GLUE and word.text and word.text[0] in _PUNCTUATION + "\0":
            kept.pop()
        if word.text != "," or word.copied:
            kept.append(word)
            after_comma = False
            continue
        is_idle = not kept or kept[-1] == NEW_SENTENCE or kept[-1].text in {"(", "["}
        after_comma = not (is_idle or (len(kept) > 1 and _runs_on(kept[-2], kept[-1])))
        if after_comma:
            kept.append(word)
    return kept[:-1] if kept and kept[-1] == Word(",") else kept


def _runs_on(first: Word, second: Word) -> bool:
    is_joint = first.text in {"and", "but", "or"} and not second.copied
    return is_joint and second.text in word_list("no pause after a conjunction")


def _capitalized(text: str) -> str:
    """A word with capitals of its own, like iPhone or pH, keeps its shape."""
    found = _LETTERS.search(text)
    if not found or not found[0].islower():
        return text
    return text[: found.start()] + text[found.start()].upper() + text[found.start() + 1 :]


def title_case(words: Sequence[Word]) -> list[Word]:
    def capitalize(text: str) -> str:
        return " ".join(word if word in word_list("minor") else _capitalized(word) for word in text.split(" "))

    return [
        word if word.copied or word.text == INDEFINITE.text else replace(word, text=capitalize(word.text))
        for word in words
    ]


@cache
def _british() -> re.Pattern[str]:
    stems = "|".join(sorted(word_map("british"), key=lambda stem: (-len(stem), stem)))
    return re.compile(
        rf"\b({stems})(?=(?:s|ed|ing|ful|less)?\b)|(?<=[a-z]{{3}}[iy])(?<!resi)(?<!rsi)(?<!nsi)z(?=e|ing|ation)"
    )


def _respell(found: re.Match[str]) -> str:
    spelling = word_map("british").get(found[0], "s")
    return spelling.removesuffix("e") if found.string.startswith(("ed", "ing"), found.end()) else spelling
