"""Splits a paragraph into sentences."""

import re
from collections.abc import Iterator

from mtcustom.analysis.words.literals import find_groups
from mtcustom.support.text import JAPANESE, NARROW

MAX_SENTENCE = 500
"""Characters. A longer sentence is translated in pieces."""

_STOP = re.compile(
    r"[。｡]+|．(?![0-9０-９a-zａ-ｚ])|[!?！？]+(?!\s*[をがはのとでにやもA-Za-z0-9=])|(?<=[ぁ-ん])\.(?![A-Za-z0-9.])"
)
_ENGLISH = re.compile(r"\s*[A-Z][ -~]*? [ -~]*?[^\s.]{3}\.(?= +\S)")
"""A sentence that was left in English before a Japanese one."""
_PAUSE = re.compile(r"[、，,\s]")


def split_sentences(paragraph: str) -> Iterator[tuple[str, bool]]:
    """Each sentence, and whether it is whole. None ends inside brackets, at a decimal point or at a space."""
    stops = [found for found in _STOP.finditer(paragraph) if found.end() < len(paragraph)]
    groups = find_groups(paragraph.translate(NARROW)) if stops else {}
    inside = {at for start, end in groups.items() if end - start < MAX_SENTENCE for at in range(start, end)}
    start = 0
    for found in stops:
        follows_japanese = JAPANESE.match(paragraph, found.start() - 1) or found[0][0] not in "!?"
        if found.start() not in inside and follows_japanese:
            yield from _pieces(paragraph[start : found.end()].strip())
            start = found.end()
    yield from _pieces(paragraph[start:].strip())


def _pieces(sentence: str) -> Iterator[tuple[str, bool]]:
    while not sentence.isascii() and (english := _ENGLISH.match(sentence, 0, MAX_SENTENCE)):
        rest = sentence[english.end() :].lstrip()
        if re.match("[をがはのとでにやも]|から", rest):
            break
        yield english[0].strip(), True
        sentence = rest
    whole, start = len(sentence) <= MAX_SENTENCE, 0
    while len(sentence) - start > MAX_SENTENCE:
        limit = start + MAX_SENTENCE
        pauses = [found.end() for found in _PAUSE.finditer(sentence, start + MAX_SENTENCE // 4, limit)]
        joints = [found.start() for found in JAPANESE.finditer(sentence, start + 1, limit)]
        following = JAPANESE.search(sentence, limit)
        end = (pauses or joints or [following.start() if following else len(sentence)])[-1]
        yield sentence[start:end].strip(), False
        start = end
    if rest := sentence[start:].strip():
        yield rest, whole
