"""Splits a paragraph into sentences."""

import re
from collections.abc import Iterator

from mtcustom.analysis.words.literals import find_groups
from mtcustom.support.text import HIRAGANA, JAPANESE, NARROW

MAX_SENTENCE = 500
"""Characters. A longer sentence is translated in pieces."""
_ENDLESS, _SHORT_PIECE = 2_000, 50
"""Text that runs on for so long with no stop is cut small, since a piece's cost grows faster than its length."""

_STOP = re.compile(
    r"[。｡]+|．(?![0-9０-９a-zａ-ｚ])|[!?！？]+(?!\s*[をがはのとでにやもA-Za-z0-9=])|(?<=[ぁ-ん])\.(?![A-Za-z0-9.])"
)
_ENGLISH = re.compile(r"\s*[A-Z][ -~]*? [ -~]*?[^\s.]{3}\.(?= +\S)")
"""A sentence that was left in English before a Japanese one."""
_PAUSE = re.compile(r"[、，\s]|(?<![0-9]),")
_PHRASE_END = re.compile(f"[{HIRAGANA}](?=[^{HIRAGANA}ー])")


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
    size = _SHORT_PIECE if len(sentence) > _ENDLESS else MAX_SENTENCE
    while len(sentence) - start > size:
        limit = start + size
        pauses = [found.end() for found in _PAUSE.finditer(sentence, start + size // 4, limit)]
        pauses = pauses or [found.end() for found in _PHRASE_END.finditer(sentence, start + size // 4, limit)]
        joints = [found.start() for found in JAPANESE.finditer(sentence, start + 1, limit)]
        following = JAPANESE.search(sentence, limit)
        end = (pauses or joints or [following.start() if following else len(sentence)])[-1]
        yield sentence[start:end].strip(), False
        start = end
    if rest := sentence[start:].strip():
        yield rest, whole
