"""Whether the dictionaries bear out a term's English. Alignment alone also pairs words that merely stand together."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache

from mtcustom.analysis.words.tokens import Token
from mtcustom.english.lemmas import english_words, head_word, is_function_word, stem
from mtcustom.language.project import built_in
from mtcustom.lexicon import jmdict
from mtcustom.support.text import DO, JAPANESE

_ROOT = 6
"""Words that start with this many letters in common are taken for kin: "configure" and "configuration"."""
_LONGEST_GLOSS = 3
"""Content words. A longer gloss explains, and its words are not translations."""


def roots(english: str) -> list[str]:
    words = english_words(english.replace("-", " "))
    return [stem(word).removesuffix("e")[:_ROOT] for word in words if not is_function_word(word)]


@cache
def _built_in_english() -> dict[str, set[str]]:
    found: dict[str, set[str]] = defaultdict(set)
    for entry in built_in().glossary:
        found[entry.source.removesuffix(DO)].add(entry.target)
    for rule in built_in().rules:
        if rule.kind in ("noun", "verb", "prefix", "suffix") and "none" not in rule.cases.values():
            for source in rule.sources:
                found[source.removesuffix(DO)].add(rule.target)
    return found


@lru_cache(maxsize=15_000)
def _meanings(word: str) -> frozenset[frozenset[str]]:
    word = word.removesuffix(DO)
    english = [*_built_in_english().get(word, ()), *jmdict.all_glosses(word)] if JAPANESE.search(word) else [word]
    return frozenset(frozenset(found) for found in map(roots, english) if 0 < len(found) <= _LONGEST_GLOSS)


def _of_word(word: Token) -> frozenset[frozenset[str]]:
    """The roots of each English that the dictionaries have for a word."""
    own = [frozenset(roots(word.entry.target))] if word.entry else []
    forms = {word.lemma, word.normal, word.entry.source if word.entry else word.text}
    return frozenset(filter(None, own)).union(*map(_meanings, filter(None, forms)))


def is_borne_out(parts: Sequence[Token], english: str) -> bool:
    """Whether it is a known meaning of the whole, or holds one of each part and nothing else."""
    theirs = frozenset(roots(english))
    if len(parts) > 1 and theirs in _meanings("".join(part.text for part in parts)):
        return True
    held = [[meaning for meaning in _of_word(part) if meaning <= theirs] for part in parts]
    return all(held) and theirs == frozenset[str]().union(*(meaning for found in held for meaning in found))


def is_left_over(words: Sequence[Token], parts: Sequence[Token], sentence: str, english: str) -> bool:
    """Whether the dictionaries account for all of a pair but a term and its English, which must then match."""
    theirs = frozenset(roots(sentence))
    others = (word for word in words if word not in parts and (not word.entry or roots(word.entry.target)))
    held = [[meaning for meaning in _of_word(word) if meaning <= theirs] for word in others]
    return all(held) and theirs.difference(*(meaning for found in held for meaning in found)) == set(roots(english))


def keeps_head(parts: Sequence[Token], english: str) -> bool:
    """Whether a compound's English is about what its last part names."""
    head = frozenset(roots(head_word(english))[-1:])
    return any(head & meaning for meaning in _of_word(parts[-1]))


def is_respelling(one: str, other: str) -> bool:
    """Such as "drilldown" and "drill-down", or "max" and "maximum"."""
    short, long = sorted(("".join(filter(str.isalnum, english.lower())) for english in (one, other)), key=len)
    return long.startswith(short) if " " not in one + other else long == short


def has_senses(noun: str) -> bool:
    """Whether built-in rules give a noun other English in some sentences."""
    return noun in _nouns_with_senses()


@cache
def _nouns_with_senses() -> frozenset[str]:
    return frozenset(source for rule in built_in().rules if rule.kind == "noun" for source in rule.sources)
