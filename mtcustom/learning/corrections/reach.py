"""Tells, without translating, which sentences a new entry could change."""

import re
from collections.abc import Iterator
from functools import lru_cache

from mtcustom.analysis.words.spellings import other_spellings, respelled
from mtcustom.analysis.words.tokens import Token, tokenize
from mtcustom.language.preferences import PREFER
from mtcustom.language.project import Project
from mtcustom.language.rules import Rule
from mtcustom.lexicon.layers import Lexicon, respellings
from mtcustom.support.text import DO, KANJI, normalize
from mtcustom.templates.shapes import CONTENT, compact

_KANJI = re.compile(f"[{KANJI}]")
_KANJI_OR_RUN = re.compile(f"[{KANJI}]|[^{KANJI}ぁ-ゖ]+")
_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_GRAMMAR = ("particle", "auxiliary")

_Word = frozenset[str]
"""A sentence has the word if it holds one of these strings."""


@lru_cache(maxsize=50_000)
def _letters(sentence: str) -> str:
    return compact(normalize(sentence).text)


def _stem(word: str, inflects: bool) -> str:
    return compact(word.removesuffix(DO) if word.endswith(DO) else word[:-1] if inflects else word)


def _word(token: Token) -> _Word:
    """Its kanji or katakana in each spelling, and its sound."""
    inflects = bool(token.form)
    spellings = {token.lemma, token.normal, *respellings().get(token.normal, ())}
    if _KANJI.search(token.lemma):
        spellings.add("".join(part.reading for part in tokenize(token.lemma)).translate(_HIRAGANA))
    runs = (_KANJI_OR_RUN.findall(compact(spelling)) or [_stem(spelling, inflects)] for spelling in spellings)
    return frozenset(max(found, key=len) for found in runs)


def _words(text: str) -> list[_Word]:
    """The words that a text has in any spelling and inflection."""
    tokens = (part for token in tokenize(text) for part in token.parts or [token])
    return [_word(token) for token in tokens if token.tag not in _GRAMMAR and CONTENT.search(compact(token.text))]


def _source(text: str, inflects: bool) -> list[_Word]:
    return _words(text) or [frozenset([_stem(text, inflects)])]


def _of_rule(rule: Rule) -> Iterator[list[_Word]]:
    """Function words have too many forms to be told by their kana, so only a particle is."""
    tested = [
        frozenset(clue for name in test.names for clue in (_words(name) or [frozenset([""])])[0])
        for test in rule.conditions
        if not test.negated and test.slot != "field" and not any(name[0] in "@*" for name in test.names)
    ]
    for source in respelled(rule).sources:
        if rule.kind in ("verb", "noun"):
            yield _source(source, rule.kind == "verb") + tested
        elif rule.kind == "functional":
            yield _source(source, len(source) > 2) + tested
        else:
            yield _words(source) * (rule.kind == "conjunction") + tested


class Reach:
    """A parameter, a `prefer` rule and a tree rule could change any sentence."""

    def __init__(self, own: Project) -> None:
        """`own` holds the new entries alone."""
        self._ways: list[list[_Word]] = []
        if own.parameters.origins or own.tree_rules or any(rule.kind == PREFER for rule in own.rules):
            self._ways.append([])
            return
        lexicon = Lexicon(own.glossary, other_spellings)
        for key, entries in lexicon.user.table.items():
            self._ways.append(_source(key, not entries.keys().isdisjoint(("verb", "adjective"))))
        self._ways += (_source(term.source, term.pos in ("verb", "adjective")) for term in own.glossary)
        self._ways += (way for rule in own.rules for way in _of_rule(rule))
        for variant in (variant for template in own.templates for variant in template.variants):
            self._ways.append([word for item in variant if isinstance(item, str) for word in _words(item)])

    def may_change(self, sentence: str) -> bool:
        holds = _letters(sentence).__contains__
        return any(all(any(map(holds, word)) for word in way) for way in self._ways)
