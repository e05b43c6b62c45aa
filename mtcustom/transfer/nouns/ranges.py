"""Words a range whose ends are two phrases as the one phrase that a wave dash would make of it."""

import re

from mtcustom.analysis.phrases.model import Node
from mtcustom.analysis.words.numbers import DIGITS, RANGE, range_figures
from mtcustom.structure.nouns import range_of
from mtcustom.support.values import replace

_FIGURES = re.compile(DIGITS)
_NUMERAL = re.compile(f"{DIGITS}[^0-9]?")


def as_one_phrase(node: Node) -> Node | None:
    """2分から6分 as 2~6分, and 手順3から手順5 as 手順3~5. None unless the ends differ only in their number."""
    ends = range_of(node) if node.children else None
    if ends is None or ends.low.phrase.focus or ends.low.phrase.asides or "@date" in node.phrase.names:
        return None
    low, high = ends.low.phrase.words, node.phrase.words
    numbers = [[at for at, word in enumerate(words) if word.tag == "number"] for words in (low, high)]
    if any(len(found) != 1 for found in numbers):
        return None
    (at,), (to,) = numbers
    first, last = low[at], high[to]
    before, after = ([word.text for word in words] for words in (high[:to], low[at + 1 :]))
    if before not in ([], [word.text for word in low[:at]]) or after not in ([], [w.text for w in high[to + 1 :]]):
        return None
    if not (_FIGURES.fullmatch(first.normal) and _FIGURES.fullmatch(last.normal)):
        return None
    shares = not after and to + 1 < len(high) and _NUMERAL.fullmatch(first.text) and _NUMERAL.fullmatch(last.text)
    figures = range_figures(first.text, last.text) if shares else first.normal + RANGE + last.normal
    number = replace(first, end=last.end, text=first.text + RANGE + last.text, normal=figures)
    phrase = replace(node.phrase, words=(*low[:at], number, *high[to + 1 :]))
    return replace(ends.high, phrase=phrase, children=(*ends.low.children, *ends.high.children))
