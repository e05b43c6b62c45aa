"""Compares two Japanese sentences word by word, leaving aside spelling, politeness, commas and quotation marks."""

import re
from difflib import SequenceMatcher
from functools import cache, lru_cache
from typing import NamedTuple

from mtcustom.analysis.words.tokens import Token, tokenize
from mtcustom.memory.slots import LATIN, NUMBER, TERM, Shapes, Slot
from mtcustom.support.files import data_rows

FUNCTION, OTHER = "function", "other"
_COMMAS, _QUOTES, _STOPS = set("、,"), set('「」『』[]【】“”"'), set("。.:")
_HIRAGANA = re.compile("[ぁ-ん]+")
_COPIED = Shapes(())


class _Word(NamedTuple):
    """`kind` is a slot's, FUNCTION or OTHER."""

    key: str
    form: str
    kind: str
    start: int
    end: int
    is_auxiliary: bool = False


def _kind(token: Token) -> str:
    is_kana = _HIRAGANA.fullmatch(token.text)
    if token.tag in ("noun", "suffix", "prefix"):
        return OTHER if (is_kana and len(token.text) < 2) or "@pronoun" in token.hints else TERM
    return FUNCTION if token.tag == "particle" or token.text in _COMMAS else OTHER


def _read(text: str) -> list[_Word]:
    copied = [_Word(slot.text, "", slot.kind, slot.start, slot.end) for slot in _COPIED.slots(text)]
    words = copied.copy()
    for token in tokenize(text):
        start, end = token.start, token.end
        held = [word for word in copied if word.start < end and start < word.end]
        if held:  # What a word such as 1つ has beside its figure.
            edges = [start, *(at for word in held for at in (word.start, word.end)), end]
            words += [_Word(text[a:b], "", OTHER, a, b) for a, b in zip(edges[::2], edges[1::2], strict=True) if a < b]
        elif token.text not in _QUOTES and token.tag != "space":
            key = "、" if token.text in _COMMAS else token.normal + "+" * ("@potential" in token.hints)
            words.append(_Word(key, token.form, _kind(token), start, end, token.tag == "auxiliary"))
    return sorted(words, key=lambda word: word.start)


@cache
def _rewritings() -> list[tuple[list[str], list[str]]]:
    return [(cells[0].split(), cells[1].strip("-").split()) for _, cells in data_rows("plain-words.tsv")]


def _plain(words: list[_Word]) -> list[_Word]:
    """An ending that goes leaves its form to the word before it."""
    for run, plain in _rewritings():
        for at in reversed([at for at, word in enumerate(words) if word.key == run[0]]):
            found = words[at : at + len(run)]
            if [word.key for word in found] == run:
                put = [found[0]._replace(key=key, form="", kind=OTHER, end=found[-1].end) for key in plain]
                words[at : at + len(run)] = put
                if found[-1].form and (last := at + len(put) - 1) >= 0:
                    words[last] = words[last]._replace(form=found[-1].form)
    return words


@lru_cache(maxsize=256)
def _words(text: str) -> tuple[_Word, ...]:
    """A comma counts only between nouns, and a stop only where the text would be a heading without it."""
    words = _read(text)
    has_stop = bool(words) and words[-1].key in _STOPS
    is_sentence = has_stop or (bool(words) and (words[-1].is_auxiliary or words[-1].form == "imperative"))
    words = _plain(words[: len(words) - has_stop])
    kept = []
    for at, word in enumerate(words):
        after = words[at + 1 : at + 2]
        if word.key != "、" or all(near.kind not in (FUNCTION, OTHER) for near in (words[at - 1], *after)):
            kept.append(word._replace(form="") if after and (after[0].is_auxiliary or after[0].key == "て") else word)
    return (*kept, *[_Word("。", "", OTHER, len(text), len(text))] * is_sentence)


def _slot(text: str, words: tuple[_Word, ...], at: int) -> Slot:
    """`at` is where an empty stretch stands."""
    if not words:
        return Slot(FUNCTION, "", at, at)
    kinds, start, end = {word.kind for word in words}, words[0].start, words[-1].end
    if len(kinds) == 1 and (len(words) == 1 or NUMBER not in kinds):
        kind = words[0].kind
    elif (
        kinds == {FUNCTION, OTHER}
        and words[0].kind == words[-1].kind == FUNCTION
        and _HIRAGANA.fullmatch(text[start:end])
    ):
        kind = OTHER if any(word.is_auxiliary for word in words) else FUNCTION  # について
    else:
        kind = TERM if kinds == {TERM, LATIN} else OTHER
    return Slot(kind, text[start:end], start, end)


def differences(before: str, text: str) -> list[tuple[Slot, Slot]]:
    """The stretches that differ. A noun that a compound gains or loses is taken with its neighbour."""
    old, new = _words(before), _words(text)
    matcher = SequenceMatcher(None, [word[:2] for word in old], [word[:2] for word in new], autojunk=False)
    found = []
    for change, a, b, c, d in matcher.get_opcodes():
        if change == "equal":
            continue
        if change != "replace" and all(word.kind in (TERM, LATIN) for word in old[a:b] + new[c:d]):
            if b < len(old) and old[b].kind in (TERM, LATIN):
                b, d = b + 1, d + 1
            elif a and old[a - 1].kind in (TERM, LATIN):
                a, c = a - 1, c - 1
        found.append(
            (_slot(before, old[a:b], old[a - 1].end if a else 0), _slot(text, new[c:d], new[c - 1].end if c else 0))
        )
    return found
