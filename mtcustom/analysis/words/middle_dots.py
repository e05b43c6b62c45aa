"""Tells the middle dot inside a term (ユーザー・アカウント) from the one in a list (ボルト・ナット)."""

import re
from collections.abc import Callable, Sequence

from mtcustom.analysis.words.tokens import Token
from mtcustom.lexicon.layers import Lexicon
from mtcustom.support.text import DO, KATAKANA

DOT = "・"
_KATAKANA = re.compile(f"[{KATAKANA}]+")
_SORTS = frozenset(("@part", "@substance", "@device", "@tool"))
_REACH = 4


def joins(lexicon: Lexicon, path: Sequence[Token], at: int, verbalized: Callable[[Sequence[Token], int], bool]) -> bool:
    """Between katakana words it makes one term, unless they are a row of actions or of things of one sort."""
    if not 0 < at < len(path) - 1 or not all(_is_between_katakana(path, dot) for dot in _dots_near(path, at)):
        return False
    start, end = at - 1, at + 1
    while start and (path[start - 1].tag == "noun" or path[start - 1].text == DOT):
        start -= 1
    while end + 1 < len(path) and (_KATAKANA.fullmatch(path[end + 1].text) or path[end + 1].text == DOT):
        end += 1
    if verbalized(path, end + 1):
        return not all(lexicon.listed("verb", word.text + DO) for word in path[at - 1 : at + 2 : 2])
    row = path[start : end + 1]
    if any(dot.text != DOT for dot in row[1::2]):
        return True
    nouns = [lexicon.listed("noun", word.text) for word in row[::2]]
    is_one_sort = _SORTS.intersection(*(lexicon.classes(noun) if noun else () for noun in nouns))
    return not (is_one_sort or all(lexicon.listed("verb", word.text + DO) for word in row[::2]))


def _dots_near(path: Sequence[Token], at: int) -> list[int]:
    """This one, and those that no particle parts from it."""
    near = range(max(1, at - _REACH), min(len(path) - 1, at + _REACH + 1))
    return [
        other
        for other in near
        if path[other].text == DOT
        and all(
            token.tag not in {"particle", "comma"} and not token.form for token in path[min(other, at) : max(other, at)]
        )
    ]


def _is_between_katakana(path: Sequence[Token], at: int) -> bool:
    return bool(_KATAKANA.fullmatch(path[at - 1].text) and _KATAKANA.fullmatch(path[at + 1].text))
