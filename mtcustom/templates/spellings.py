"""Tells which words of a user's source and of a sentence are one word in two spellings."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import pairwise

from mtcustom.analysis.phrases.model import AND
from mtcustom.analysis.words.tokens import Token, tokenize
from mtcustom.language.patterns import Variable, Variant
from mtcustom.support.files import data_rows
from mtcustom.support.text import DO
from mtcustom.templates.shapes import CONTENT, Shape

_HONORIFIC = "御"
_STEM_ENDS = tuple("いえきしせめり")
_TELLING_SOUND = 4
"""A noun in kana that is shorter may be any of too many words."""


def _stays_whole(word: Token) -> bool:
    return word.tag == "verb" or (word.normal.startswith(_HONORIFIC) and word.normal.endswith(_STEM_ENDS))


def _units(tokens: Sequence[Token]) -> list[Token]:
    """The shortest words, which are cut alike in any spelling. Verbs and words like お勧め are not, and stay whole."""
    return [
        unit
        for token in tokens
        for unit in [part.moved(token.start) for part in token.parts if not _stays_whole(token)] or [token]
    ]


def _with_prefix(units: Sequence[Token], at: int) -> Token | None:
    """The お|薦め of お薦めする as the noun that the dictionary has for some of its spellings."""
    if len(units) < at + 3 or units[at].normal != _HONORIFIC or not units[at + 2].lemma.endswith((DO, "たす", "きる")):
        return None
    prefix, stem = units[at : at + 2]
    if stem.tag not in {"verb", "noun"} or not stem.text.endswith(_STEM_ENDS):
        return None
    text = prefix.text + stem.text
    normal = _HONORIFIC + (stem.normal[:-1] if stem.form else stem.normal)
    reading = prefix.reading + stem.reading
    return Token(prefix.start, stem.end, text, "noun", text, normal, text, text, reading=reading)


def source_units(tokens: Sequence[Token]) -> list[Token]:
    units = _units(tokens)
    for at in reversed(range(len(units))):
        if whole := _with_prefix(units, at):
            units[at : at + 2] = [whole]
    return units


def text_units(tokens: Sequence[Token]) -> list[Token]:
    """A sentence's words, and those with a polite prefix also as one."""
    units = _units(tokens)
    prefixed = (_with_prefix(units, at) for at, unit in enumerate(units) if unit.normal == _HONORIFIC)
    return [*units, *filter(None, prefixed)]


@lru_cache(maxsize=5_000)
def _reading(verb: str) -> str:
    return "".join(token.reading for token in tokenize(verb))


def sound(word: Token) -> str:
    """The reading by which a word in kana meets it; empty if that would tell too little."""
    if word.tag == "verb":
        return _reading(word.lemma)
    return word.reading if word.tag == "noun" and len(word.reading) >= _TELLING_SOUND else ""


def is_in_kana(word: Token) -> bool:
    """The dictionary leaves a verb like つける in kana, since it has several kanji."""
    return not CONTENT.search(word.normal.removeprefix(_HONORIFIC) or word.normal)


def is_same_word(first: Token, second: Token) -> bool:
    if first.normal == second.normal or (first.tag == second.tag == "noun" and first.key == second.key != ""):
        return True
    if first.tag != second.tag or not (is_in_kana(first) or is_in_kana(second)):
        return False
    return sound(first) == sound(second) != ""


def with_other_steps(shape: Shape, units: Sequence[Token]) -> Iterator[list[str | Variable]]:
    """The characters of a source whose step 選択して is written 選択し、 in a sentence."""
    if not any(isinstance(item, str) and item.endswith(AND) for item in shape.variant):
        return
    stems = {verb.lemma: verb.text for verb, comma in pairwise(units) if _is_stem(verb) and comma.tag == "comma"}
    for verb, joint in pairwise(tokenize(shape.text) if stems else ()):
        pieces = shape.characters()
        is_own = pieces[verb.start : joint.end] == [*verb.text, AND]
        if is_own and verb.lemma in stems and isinstance((*pieces, "")[joint.end], Variable):
            pieces[verb.start : joint.end] = [stems[verb.lemma]]
            yield pieces


def _is_stem(word: Token) -> bool:
    return word.tag == "verb" and word.form == "continuative"


@cache
def _particles() -> tuple[re.Pattern[str], dict[str, list[str]]]:
    groups = [row[0].split() for _, row in data_rows("other-spellings.tsv")]
    table = {one: [other for other in group if other != one] for group in groups for one in group}
    return re.compile(f"(?:{'|'.join(sorted(table, key=len, reverse=True))})(?![たるま])"), table


def with_other_particles(variant: Variant) -> Iterator[Variant]:
    """A source with one of its compound particles written another way."""
    pattern, table = _particles()
    for at, item in enumerate(variant):
        for found in pattern.finditer(item) if isinstance(item, str) else ():
            for other in table[found[0]]:
                yield (
                    *variant[:at],
                    found.string[: found.start()] + other + found.string[found.end() :],
                    *variant[at + 1 :],
                )
