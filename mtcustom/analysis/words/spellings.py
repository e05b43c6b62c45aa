"""The other spellings of the words in a user's entries and rules, from Sudachi's normal forms and readings."""

import re
from itertools import product

from mtcustom.analysis.words.tokens import Token, tokenize
from mtcustom.language.rules import NOUN, Rule
from mtcustom.lexicon.layers import respellings
from mtcustom.support.text import DO, JAPANESE, KANJI, fold
from mtcustom.support.values import replace

_KANJI = re.compile(f"[{KANJI}]")
_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_HOSTS = {"functional": "これ", "focus": "これ", "coordinator": "これ", "conjunction": "書く", "adverb": ""}
"""For each kind of function word that is respelled, a word that it can follow, so that Sudachi reads it rightly."""
_SHORTEST_IN_KANA = 3
"""Fewer kana spell too many other words: 内 is no ない."""
_MAX_WORDS = 6


def other_spellings(word: str) -> list[str]:
    """取り付ける for 取付ける, and 繋ぐ for つなぐ. Never one that lacks a kanji of the word: 替える is no 変える."""
    tokens = tokenize(word) if JAPANESE.search(word) and not word.endswith(DO) and len(word) < 50 else []
    if not tokens or tokens[-1].text != tokens[-1].lemma or "@potential" in tokens[-1].hints:
        return []
    normal = word[: tokens[-1].start] + tokens[-1].normal
    kanji = set(_KANJI.findall(word))
    if not kanji <= set(normal):
        return []
    listed = (other for other in respellings().get(normal, ()) if set(_KANJI.findall(other)) <= set(normal))
    return [other for other in (normal, *listed) if other != word]


def _ways_to_write(token: Token) -> list[str]:
    if token.tag in {"particle", "auxiliary"} or token.lemma == DO:
        return [token.text]
    ways = [token.text]
    if _KANJI.search(token.text):
        ways.append(token.reading.translate(_HIRAGANA))
    if "@potential" not in token.hints and set(_KANJI.findall(token.text)) <= set(token.normal):
        stem = max(size for size in range(len(token.text) + 1) if token.lemma.startswith(token.text[:size]))
        ways.append(token.normal[: len(token.normal) - len(token.lemma) + stem] + token.text[stem:])
    return ways


def _function_spellings(kind: str, wording: str) -> list[str]:
    """にしたがって for に従って, and the reverse."""
    host = _HOSTS[kind]
    tokens = [token for token in tokenize(host + wording) if token.start >= len(host)]
    if len(tokens) > _MAX_WORDS or "".join(token.text for token in tokens) != wording:
        return []
    spellings = map("".join, product(*map(_ways_to_write, tokens)))
    return [other for other in spellings if len(other) >= _SHORTEST_IN_KANA or _KANJI.search(other)]


def respelled(rule: Rule) -> Rule:
    """A rule that also covers the other spellings of its words and of those in its conditions."""
    sources = list(rule.sources)
    for source in rule.sources:
        if rule.kind in _HOSTS:
            sources += _function_spellings(rule.kind, source)
        elif rule.kind in {"verb", NOUN}:
            sources += other_spellings(source)
    conditions = tuple(
        replace(test, names=test.names | {fold(other) for name in test.names for other in other_spellings(name)})
        for test in rule.conditions
    )
    return replace(rule, sources=tuple(dict.fromkeys(sources)), conditions=conditions)
