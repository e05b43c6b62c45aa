"""Finds the compounds that Sudachi cuts in two and JMdict has whole, where a part by itself would mislead."""

import re
from functools import cache

from mtcustom.analysis.words.markers import Markers
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.glossary import Entry
from mtcustom.lexicon import jmdict
from mtcustom.support.files import data_rows
from mtcustom.support.text import KANJI

_KANJI = re.compile(f"[{KANJI}]+")
_TAGS = ("noun", "suffix", "prefix")


@cache
def _plain() -> dict[str, frozenset[str]]:
    return {cells[0]: frozenset(cells[1].split()) for _, cells in data_rows("plain-kanji.tsv")}


def set_compound(markers: Markers, first: Token, second: Token) -> Entry | None:
    """黄金比 is no "gold ratio". Two listed words of two or more kanji speak for themselves."""
    pair = first, second
    if first.end != second.start or any(word.tag not in _TAGS or word.in_glossary or word.match >= 0 for word in pair):
        return None
    if first.text in _plain()["before"] or second.text in _plain()["after"]:
        return None
    if not _KANJI.fullmatch(first.text + second.text) or not any(map(_is_doubtful, pair)):
        return None
    if markers.rules("functional", second.key) or markers.rules("focus", second.key):
        return None
    return jmdict.set_term(first.text + second.text)


def _is_doubtful(word: Token) -> bool:
    return len(word.text) == 1 or not (word.entry and word.entry.origin.line)
