"""The names that a word answers to in a condition: its spellings and its classes."""

import re
from collections.abc import Set
from functools import lru_cache

from mtcustom.analysis.words.literals import PLACEHOLDER
from mtcustom.analysis.words.numbers import SIGN
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.glossary import Entry
from mtcustom.lexicon.layers import Lexicon
from mtcustom.support.text import DO, KANJI, fold

TAG_NAMES = {
    "literal": ("@literal",),
    "symbol": ("@literal",),
    "quote": ("@literal", "@quote"),
    "number": ("@number", "@amount"),
    "measure": ("@amount", "@measure"),
}
_SHAPES = {
    "@formula": re.compile(r".*\w\W? ?[<>=≤≥≠].*"),
    "@version": re.compile(
        r"(?:.*[A-Za-z+#]{3}[-. ]{0,2}[0-9]+\.|(?:.* )?[Vv](?:er)?[. ]{0,2}|[0-9]+\.[0-9]+\.)[0-9x][-.\w]*"
    ),
    "@path": re.compile(r".*[/\\].*"),
    "@figure": re.compile(
        rf"{SIGN}?(?:0[xX][0-9A-Fa-f]+|[0-9][0-9.,]*(?:[/^*×eE]{SIGN}?[0-9.]+|[⁰¹²³⁴-⁹])+)"
        rf"|[A-Za-z](?: ?[-+*/] ?[0-9]+)?|{PLACEHOLDER.pattern}"
    ),
}
"""What Latin text is, by its look."""
_NEGATING = ("非", "不", "未", "無")
_TEMPERATURE = re.compile(".*(?:[℃℉]|° ?[CF])")
_KANJI = re.compile(f"[{KANJI}]+")
_STEM_ENDINGS = dict(zip("いきぎしちびみり", "うくぐすつぶむる", strict=True))


@lru_cache(maxsize=6_000)
def with_names(names: frozenset[str], *more: str) -> frozenset[str]:
    """Phrases that are alike share one set, which later caches find without hashing or comparing its members."""
    return names.union(more)


def is_negated(front: str) -> bool:
    """Whether what follows this text is turned round by it, so that 非アクティブ must not answer to アクティブ."""
    return front.endswith(_NEGATING)


def only_classes(names: Set[str]) -> frozenset[str]:
    return frozenset(name for name in names if name[0] == "@" or name == "*")


def word_names(lexicon: Lexicon, word: Token) -> frozenset[str]:
    names = {*lexicon.spellings(word.lemma, word.normal), *word.hints, *TAG_NAMES.get(word.tag, ()), "*"}
    for part in word.parts:
        if not is_negated(word.lemma[: part.start]):
            names.add(fold(word.lemma[part.start :]))
    # A listed word is not split, but 元弁 is still a kind of 弁. 電線 is no kind of 線.
    if word.entry and word.tag == "noun" and (" " in word.entry.target or word.in_glossary):
        for start in range(1, len(word.text)):
            if is_negated(word.text[:start]):
                continue
            ending = word.text[start:]
            entry = lexicon.listed("noun", ending) if len(ending) > 2 or _KANJI.fullmatch(ending) else None
            if entry and (word.in_glossary or word.entry.target.endswith(" " + entry.target)):
                names.add(fold(ending))
    if word.entry:
        classes = lexicon.classes(word.entry)
        names.update(classes, [fold(word.entry.source)])
        if word.hints and word.entry.pos == "noun" and word.entry.origin.line:
            names -= word.hints & {"@name", "@place", "@person"} - classes
    if word.tag == "literal":
        shapes = {name for name, shape in _SHAPES.items() if shape.fullmatch(word.text)}
        names.update(shapes - {"@version", "@path"} if "@figure" in shapes else shapes)
    elif word.tag == "measure" and _TEMPERATURE.fullmatch(word.text):
        names.add("@temperature")
    if word.tag == "verb":
        names.update([name.removesuffix(DO) for name in names if name.endswith(DO) and name != DO])
    elif word.tag in {"noun", "suffix"} and verb_behind(lexicon, word):
        names.add("@verbal")
    names.discard("")
    return frozenset(names)


def verb_behind(lexicon: Lexicon, noun: Token, shortest: int = 3) -> Entry | None:
    """The listed verb whose action a noun names: 削除する for 削除, 取り付ける for 取り付け.

    A lone kanji names none: 値 is no act of 値する.
    """
    if len(noun.text) > 1 and (entry := lexicon.listed("verb", noun.text + DO, noun.normal + DO)):
        return entry
    for stem in dict.fromkeys((noun.text, noun.normal)):
        ending = _STEM_ENDINGS.get(stem[-1:])
        if len(stem) >= shortest and (entry := lexicon.listed("verb", stem[:-1] + (ending or stem[-1] + "る"))):
            return entry
    return None
