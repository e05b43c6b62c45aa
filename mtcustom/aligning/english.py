"""Splits English into sentences."""

import re
from collections.abc import Iterator
from functools import cache

from mtcustom.support.files import data_rows
from mtcustom.support.text import Span

_STOP = re.compile(r"""(?<![.!?])([.!?]+)["'”’)\]]*\s+(?=["'“‘(\[]*(\w+|\ufffc))""")
_LAST_WORD = re.compile(r"[\w.]*$")
_BRACKETS = re.compile(r'\([^()]{0,300}\)|\[[^\[\]]{0,300}\]|“[^“”]{0,300}”|"[^"]{0,300}"')
_STEP = re.compile(r"\W*(?:(?i:step|fig\.|figure|table|chapter|section)\s*)?(?:\d[\d.-]*|[A-Za-z]|[IVXivx]+)")
_DOTTED = re.compile(r"(?:[A-Za-z]\.)+[A-Za-z]")
_NEAR = 30


@cache
def _words() -> dict[str, set[str]]:
    kinds: dict[str, set[str]] = {}
    for _, (kind, words, _example) in data_rows("sentence-ends.tsv"):
        kinds.setdefault(kind, set()).update(words.split())
    return kinds


def _ends_sentence(word: str, following: str) -> bool:
    """Whether the full stop between two words ends a sentence."""
    known = _words()
    if word.lower() in known["never"]:
        return False
    if word.lower() in known["seldom"] or _DOTTED.fullmatch(word):
        return following in known["opener"]
    return not following.islower()


def english_sentences(text: str) -> Iterator[Span]:
    """None ends inside brackets or quotation marks, or after an abbreviation or the number of a step."""
    inside = {at for found in _BRACKETS.finditer(text) for at in range(found.start() + 1, found.end())}
    start = 0
    for stop in _STOP.finditer(text):
        at = stop.start()
        if stop.end() in inside or (at - start < _NEAR and _STEP.fullmatch(text, start, at)):
            continue
        word = _LAST_WORD.findall(text[max(start, at - _NEAR) : at])[0]
        if _ends_sentence(word, stop[2]) if stop[1] == "." else stop[2][0].isupper() and ".." not in stop[1]:
            yield start, at + len(stop[0].rstrip())
            start = stop.end()
    if text[start:].strip():
        yield start, len(text.rstrip())
