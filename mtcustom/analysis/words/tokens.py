"""Tokens, and SudachiPy as their source."""

import json
import re
import threading
from functools import cache, lru_cache
from operator import attrgetter
from sys import intern
from typing import Any

from mtcustom.language.glossary import Entry
from mtcustom.support.errors import loading
from mtcustom.support.files import data_rows
from mtcustom.support.values import Struct, replace

_VOICED = {"で": "て", "だ": "た", "だら": "たら", "だり": "たり"}
POTENTIAL_ROWS = dict(zip("えけげせてねべめれ", "うくぐすつぬぶむる", strict=True))
_AFTER_STEM = {"ます", "ない"}
_MAX_CACHED_WORDS = 20_000
_FIELDS = {"surface", "pos", "normalized_form", "dictionary_form", "reading_form", "split_a"}
"""Sudachi need not decode the rest."""


class Token(Struct, frozen=True, gc=False):
    """An arc of the lattice. `start` and `end` are offsets in the normalized sentence.

    Beyond the tags in data/tags.tsv there are `literal` (text to copy), `measure` (a number with a Latin unit),
    `quote` and `aside` (a bracketed group), `comma`, `stop`, and `modifier` (a sentence modifier template).
    """

    start: int
    end: int
    text: str
    tag: str
    lemma: str = ""
    normal: str = ""
    key: str = ""
    """The text in the one spelling that function words are compared in."""
    lemma_key: str = ""
    form: str = ""
    reading: str = ""
    hints: frozenset[str] = frozenset()
    """Classes that follow from the part of speech, with their `@`."""
    parts: tuple["Token", ...] = ()
    """Sudachi's short units, with offsets relative to this token; empty if it is one."""
    entry: Entry | None = None
    match: int = -1
    """If a template stands in for this stretch of text: its index in the sentence's matches."""

    @property
    def in_glossary(self) -> bool:
        """Whether its entry is the user's own, which no built-in knowledge may override."""
        return self.entry is not None and self.entry.is_binding

    def moved(self, by: int) -> "Token":
        return replace(self, start=self.start + by, end=self.end + by)


START, TEXT = attrgetter("start"), attrgetter("text")
NO_TOKEN = Token(0, 0, "", "stop")
"""What stands beyond either end of a path."""


@cache
def _function_spellings() -> tuple[re.Pattern[str], dict[str, str]]:
    table = {cells[0]: cells[1] for _, cells in data_rows("function-spellings.tsv")}
    return re.compile("|".join(sorted(table, key=len, reverse=True))), table


@lru_cache(maxsize=_MAX_CACHED_WORDS)
def function_key(text: str) -> str:
    pattern, table = _function_spellings()
    return pattern.sub(lambda found: table[found[0]], text).lower()


@cache
def _tags() -> dict[str, list[str]]:
    return {cells[0]: cells[1:] for _, cells in data_rows("tags.tsv")}


@cache
def _tag(pos: tuple[str, ...]) -> tuple[str, str, frozenset[str]]:
    tags = _tags()
    tag, *hints = next((tags[key] for size in (3, 2, 1) if (key := ",".join(pos[:size])) in tags), ["noun"])
    form = tags.get(pos[5].split("-")[0], [""])[0]
    return intern(tag), intern(form), frozenset(intern("@" + hint) for cell in hints for hint in cell.split())


@cache
def _dictionary() -> Any:
    from sudachipy import Dictionary

    # Without its other default plugins, which swallow a bracketed reading and rewrite dashes.
    plugins = [{"class": "com.worksap.nlp.sudachi.DefaultInputTextPlugin"}]
    return Dictionary(config=json.dumps({"inputTextPlugin": plugins}))


_local = threading.local()
_words: dict[tuple[str, int, int], Token] = {}


def _token(morpheme: Any, split: bool = True) -> Token:
    text, lemma, normal = morpheme.surface(), morpheme.dictionary_form(), morpheme.normalized_form()
    tag, form, hints = _tag(morpheme.part_of_speech())
    if tag == "verb" and lemma[-2:] != normal[-2:] and POTENTIAL_ROWS.get(lemma[-2:-1]) == normal[-1]:
        hints |= {"@potential"}
    parts: list[Token] = []
    units = list(morpheme.split("A")) if split and len(text) > 1 else []
    for unit in units if len(units) > 1 else ():
        parts.append(_token(unit, split=False).moved(parts[-1].end if parts else 0))
    keys = function_key(normal if tag == "particle" and text == "ん" else text), function_key(lemma)
    return Token(0, len(text), text, tag, lemma, normal, *keys, form, morpheme.reading_form(), hints, tuple(parts))


def _as_potential(verb: Token) -> Token:
    """ます and ない never follow an imperative, so 運べ in 運べません is "can carry"."""
    if verb.tag != "verb" or POTENTIAL_ROWS.get(verb.text[-1]) != verb.lemma[-1]:
        return verb
    return replace(verb, lemma=verb.text + "る", form="continuative", hints=verb.hints | {"@potential"})


def tokenize(text: str, offset: int = 0) -> list[Token]:
    """Sudachi's best path in its longest units. The text must be under Sudachi's limit of 49,149 bytes."""
    tokens = []
    for word in unplaced_words(text):
        tokens.append(replace(word, start=offset, end=offset + word.end))
        offset += word.end
    return tokens


def unplaced_words(text: str) -> list[Token]:
    """The same words, each at offset 0. Laid end to end, they are the text."""
    if not hasattr(_local, "tokenizer"):
        with loading("the Sudachi dictionary"):
            _local.tokenizer = _dictionary().tokenizer(fields=_FIELDS)
    tokens: list[Token] = []
    for morpheme in _local.tokenizer.tokenize(text):
        identity = morpheme.surface(), morpheme.part_of_speech_id(), morpheme.word_id()
        word = _words.get(identity)
        if word is None:
            if len(_words) > _MAX_CACHED_WORDS:
                _words.clear()
            word = _words[identity] = _token(morpheme)
        if word.text in _VOICED and tokens and tokens[-1].tag == "verb" and tokens[-1].text[-1] in "んい":
            word = replace(word, key=_VOICED[word.text], lemma_key=_VOICED.get(word.lemma, word.lemma))
        if word.lemma in _AFTER_STEM and tokens and tokens[-1].form == "imperative":
            tokens[-1] = _as_potential(tokens[-1])
        if word.text:
            tokens.append(word)
    return tokens


def is_dictionary_word(text: str) -> bool:
    return len(_dictionary().lookup(text)) > 0
