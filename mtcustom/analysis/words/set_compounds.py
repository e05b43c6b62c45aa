"""Finds the compounds that Sudachi cuts in two and JMdict has whole, where a part by itself would mislead."""

import re
from functools import cache

from mtcustom.analysis.words.markers import Markers
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.glossary import Entry
from mtcustom.lexicon import jmdict
from mtcustom.lexicon.layers import Lexicon
from mtcustom.support.files import data_rows
from mtcustom.support.text import KANJI

_KANJI = re.compile(f"[{KANJI}]+")
SET_TAGS = ("noun", "suffix", "prefix")


@cache
def _plain() -> dict[str, frozenset[str]]:
    return {cells[0]: frozenset(cells[1].split()) for _, cells in data_rows("plain-kanji.tsv")}


def set_compound(lexicon: Lexicon, markers: Markers, first: Token, second: Token) -> Entry | None:
    """黄金比 is no "gold ratio". Two listed words of two or more kanji speak for themselves."""
    pair, text = (first, second), first.text + second.text
    if first.end != second.start or not _KANJI.fullmatch(text) or not (_is_doubtful(first) or _is_doubtful(second)):
        return None
    if first.text in _plain()["before"] or second.text in _plain()["after"]:
        return None
    if any(word.tag not in SET_TAGS or word.in_glossary or word.match >= 0 for word in pair):
        return None
    if markers.rules("functional", second.key) or markers.rules("focus", second.key):
        return None
    return None if lexicon.entries(text) else jmdict.set_term(text)


def _is_doubtful(word: Token) -> bool:
    return len(word.text) == 1 or (word.entry is not None and not word.entry.origin.line)
