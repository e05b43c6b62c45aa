"""The lexicon as the translator sees it: the user's entries over the built-in ones, over JMdict."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache, partial
from sys import intern

from mtcustom.language.conditions import class_parents
from mtcustom.language.glossary import LABEL, Entry
from mtcustom.language.project import built_in
from mtcustom.lexicon import jmdict
from mtcustom.lexicon.word_forms import adjective_stem, clipped_spellings, other_forms
from mtcustom.support.files import data_rows
from mtcustom.support.text import DO, HIRAGANA, KANJI, KATAKANA, VERB_ENDINGS, fold
from mtcustom.support.values import replace

_NO_ENTRIES: Mapping[str, Entry] = {}
_HAS_HIRAGANA = re.compile(f"[{HIRAGANA}]")
_HAS_KANJI = re.compile(f"[{KANJI}]+")
_ATTRIBUTIVE = f"[{KANJI}{KATAKANA}]{{2}}[のな]$"
_LAST = chr(0x10FFFF)


class Layer:
    """Entries by look-up key and part of speech. The first of two entries for one word wins."""

    def __init__(self, entries: Iterable[Entry], respelled: Iterable[tuple[str, Entry]] = ()) -> None:
        self.table: dict[str, dict[str, Entry]] = {}
        for entry in entries:
            pos = "noun" if entry.pos == "name" else entry.pos
            for source in (entry.source,) if pos == "noun" else _wordings(entry):
                self.table.setdefault(fold.__wrapped__(source), {}).setdefault(
                    pos, entry
                )  # Past its cache, which these would fill.
        for source, entry in respelled:
            self.table.setdefault(fold.__wrapped__(source), {entry.pos: entry})
        self._keys = sorted(self.table)

    def widen(self, wordings: Callable[[Entry], Iterable[str]]) -> None:
        """Let each entry answer to more wordings, where these have no entry of their own."""
        for pos, entry in [item for entries in self.table.values() for item in entries.items()]:
            for source in wordings(entry):
                self.table.setdefault(fold(source), {}).setdefault(pos, entry)
        self._keys = sorted(self.table)

    def following(self, key: str) -> str:
        """The characters that follow a key in longer ones."""
        keys, found = self._keys, ""
        index = bisect_right(keys, key)
        while index < len(keys) and keys[index].startswith(key):
            found += keys[index][len(key)]
            index = bisect_right(keys, key + found[-1] + _LAST, index + 1)
        return found


def _wordings(entry: Entry) -> tuple[str, ...]:
    """People list 削除する as 削除, and 高価 as 高価な or 高価だ."""
    if entry.pos == "verb" and entry.source[-1] not in VERB_ENDINGS:
        return (entry.source + DO,)
    if entry.pos == "adjective" and entry.source[-1] in "なだ":
        return entry.source, entry.source[:-1]
    return (entry.source,)


def _with_likely_pos(entry: Entry) -> Entry:
    """A glossary of two columns lists its verbs, adjectives and adverbs as nouns."""
    if entry.pos == "noun" and entry.source[-1] in "のな" and re.search(_ATTRIBUTIVE, entry.source):
        return replace(entry, pos="adjective")
    if entry.pos == "noun" and entry.source[-1] in VERB_ENDINGS + "いにとりなずは":
        known = _built_in_layer().table.get(fold(entry.source), _NO_ENTRIES)
        if not known and entry.source[-1] == "な" and built_in_entry("adjective", adjective_stem(entry.source)):
            return replace(entry, pos="adjective")
        pos = "verb" if entry.source.endswith(DO) else next(iter(known), "noun") if "noun" not in known else "noun"
        is_verb = (
            not known
            and entry.source[-1] in VERB_ENDINGS
            and not jmdict.look_up("noun", entry.source)
            and jmdict.look_up("verb", entry.source)
        )
        entry = replace(entry, pos="verb" if is_verb else pos)
    return replace(entry, target=entry.target.removeprefix("to ")) if entry.pos == "verb" else entry


@cache
def _built_in_layer() -> Layer:
    entries = built_in().glossary
    clipped = [(text, entry) for entry in entries if entry.pos == "noun" for text in clipped_spellings(entry.source)]
    return Layer(entries, clipped)


def built_in_entry(pos: str, word: str) -> Entry | None:
    return _built_in_layer().table.get(fold(word), _NO_ENTRIES).get(pos)


def _other_wordings(spellings: Callable[[str], list[str]], entry: Entry) -> list[str]:
    """A noun in kana alone is too easily another word, and one with no hiragana is seldom spelled otherwise."""
    if entry.pos == "noun":
        return list(filter(_HAS_KANJI.search, spellings(entry.source))) if _HAS_HIRAGANA.search(entry.source) else []
    if entry.pos == "name" or (entry.pos == "verb" and entry.source[-1] not in VERB_ENDINGS):
        return []
    return [*spellings(entry.source), *other_forms(entry, built_in_entry)] if entry.is_binding else []


@cache
def respellings() -> dict[str, list[str]]:
    """From Sudachi's normal form of a word to the spellings that the built-in lexicon uses."""
    return {cells[0]: cells[1:] for _, cells in data_rows("learned/respellings.tsv")}


@cache
def _learned_classes() -> dict[str, str]:
    return {word: cells[0] for _, cells in data_rows("learned/classes.tsv") for word in cells[1].split()}


@lru_cache(maxsize=15_000)
def _inherited_classes(source: str, pos: str) -> frozenset[str]:
    """The built-in lexicon's classes for a word, or for the longest word that it ends with."""
    for start in range(len(source) if pos == "noun" else 1):
        ending = source[start:]
        if start and len(ending) < 3 and not _HAS_KANJI.fullmatch(ending):
            continue
        entry = _built_in_layer().table.get(fold(ending), _NO_ENTRIES).get(pos)
        if entry and (entry.classes or start):
            return entry.classes - {"name", "label", "month", "relation"} if start else entry.classes
        if pos == "noun" and not start and (learned := _learned_classes().get(source)):
            return frozenset([learned])
    return frozenset()


@cache
def _action_nouns() -> dict[str, str]:
    firsts = ((cells[0], cells[1].split()[0]) for _, cells in data_rows("learned/action-nouns.tsv"))
    return {verb: noun for verb, noun in firsts if noun != verb and not noun.endswith("ing")}


@cache
def _widened(classes: frozenset[str]) -> frozenset[str]:
    parents = class_parents()
    return frozenset(intern("@" + name) for own in classes for name in (own, *parents.get(own, ())))


class Lexicon:
    """`spellings` gives the other spellings of a word, for the user's entries to answer to."""

    def __init__(self, glossary: Iterable[Entry] = (), spellings: Callable[[str], list[str]] = lambda _: []) -> None:
        entries = list(glossary)
        self.user = Layer(_with_likely_pos(entry) for entry in entries if entry.pos != LABEL)
        self.user.widen(partial(_other_wordings, spellings))
        self.labels = {fold(entry.source): entry for entry in reversed(entries) if entry.pos == LABEL}
        """The user's labels by look-up key. They are no words: they count only where a label is meant."""
        self._built_in = _built_in_layer()
        self._layers = (self.user, self._built_in) if self.user.table else (self._built_in,)
        self.begun = lru_cache(maxsize=20_000)(self._begun)
        self.listed = lru_cache(maxsize=20_000)(self._listed)

    def _begun(self, text: str) -> tuple[Mapping[str, Entry], str]:
        """The listed entries for a text, and the characters with which longer listed words go on."""
        key = fold(text)
        following = self._built_in.following(key)
        return self.entries(key), following + self.user.following(key) if self.user.table else following

    def entries(self, key: str) -> Mapping[str, Entry]:
        """The listed entries for a look-up key, by part of speech."""
        own, default = self.user.table.get(key), self._built_in.table.get(key, _NO_ENTRIES)
        return {**default, **own} if own else default

    def _listed(self, pos: str, written: str, normal: str = "") -> Entry | None:
        """The glossary's or the built-in entry for a word as written, or for its normal form."""
        keys = [fold(written)]
        if normal:
            keys += fold(normal), *map(fold, respellings().get(normal, ()))
        for layer in self._layers:
            for key in keys:
                if entry := layer.table.get(key, _NO_ENTRIES).get(pos):
                    return entry
        return None

    def find(self, pos: str, written: str, normal: str = "", reading: str = "") -> Entry | None:
        """A listed entry, or else JMdict's."""
        return self.listed(pos, written, normal) or jmdict.look_up(pos, written, normal, reading)

    def own_adjective(self, stem: str) -> Entry | None:
        """The user's adjective for a word, if it overrides the built-in words that are made from it."""
        entry = self.user.table.get(fold(stem), _NO_ENTRIES).get("adjective") if self.user.table else None
        return entry if entry and entry.is_binding else None

    def spellings(self, written: str, normal: str) -> set[str]:
        """The keys that a word answers to in a condition."""
        return {fold(written), fold(normal), *map(fold, respellings().get(normal, ()))}

    def action_noun(self, verb: str) -> str:
        """The English noun for an English verb's action, if it has one of its own: removal for remove."""
        return _action_nouns().get(verb, "")

    def classes(self, entry: Entry) -> frozenset[str]:
        """An entry's classes with their `@`. One that names none takes them from the layers under it."""
        classes = entry.classes or _inherited_classes(entry.source, entry.pos)
        if entry.pos == "adverb" and not entry.classes and " " in entry.target:
            classes -= {"mid"}  # "always" stands before its verb, and "without fail" does not.
        return _widened(classes | {"name"} if entry.pos == "name" else classes)
