"""Character-level normalization, shared by everything that compares Japanese strings."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import jaconv

Span = tuple[int, int]
"""Start and end offsets in characters, the end exclusive."""

KANJI = "\u3005-\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
HIRAGANA = "\u3041-\u309f"
KATAKANA = "\u30a1-\u30fa\u30fc-\u30ff"
JAPANESE = re.compile(f"[{KANJI}{HIRAGANA}{KATAKANA}]")

VERB_ENDINGS = "うくぐすつぬぶむる"
"""What a verb's dictionary form can end in."""

DO = "する"
"""What makes a verb of a noun, in a verb's dictionary form."""

NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20, 0xA0: 0x20, 0x09: 0x20}
"""A `str.translate` table from full-width ASCII to ASCII. It keeps every offset."""

_ONE_FOR_ONE = NARROW | {ord(a): ord(b) for a, b in zip("〜，．", "~、。", strict=True)}
_INNER_POINT = re.compile("(?<=[0-9０-９])，(?=[0-9０-９]{3})|(?<=[0-9０-９A-Za-zＡ-Ｚａ-ｚ])．(?=[0-9０-９a-zａ-ｚ])")
_CHANGES_LENGTH = re.compile(
    "[\u3041-\u30ff\uff66-\uff9d][\u3099\u309a\uff9e\uff9f]|[\uff61-\uff9f\u2f00-\u2fd5\uf900-\ufaff\u3231-\u3243]|[\u3300-\u3357]|[A-Za-z][\u0300-\u036f]+|(?P<invisible>[\u200b\u2060\ufeff\ufe00-\ufe0f\U000e0100-\U000e01ef])"
)
_MAY_CHANGE = re.compile("[^ -~、。「-』ぁ-ゖァ-ー\u4e00-\u9fff]")


class Normalized(NamedTuple):
    """Normalized text, and for each of its offsets (the end included) the offset in the original."""

    text: str
    offsets: Sequence[int]


def normalize(original: str) -> Normalized:
    """Unify width, composition and punctuation. Unlike NFKC, this keeps `10²`, `①` and `…` as they are."""
    if not _MAY_CHANGE.search(original):
        return Normalized(original, range(len(original) + 1))
    text = _INNER_POINT.sub(lambda point: point[0].translate(NARROW), original).translate(_ONE_FOR_ONE)
    parts: list[str] = []
    offsets: list[int] = []
    done = 0
    for found in _CHANGES_LENGTH.finditer(text):
        replacement = "" if found["invisible"] else unicodedata.normalize("NFKC", found[0])
        parts += text[done : found.start()], replacement
        offsets += [*range(done, found.start()), *[found.start()] * len(replacement)]
        done = found.end()
    if not parts:
        return Normalized(text, range(len(text) + 1))
    return Normalized("".join(parts) + text[done:], [*offsets, *range(done, len(text) + 1)])


@lru_cache(maxsize=15_000)
def fold(word: str) -> str:
    """The look-up key of a normalized word: the same across letter case, spaces and long-vowel spellings.

    A long-vowel mark in second place stays, because it tells words apart (ビル, ビール).
    """
    return (word[:2] + word[2:].replace("ー", "").replace("・", "")).replace(" ", "").lower()


def key_of(written: str) -> str:
    """The look-up key of a word as somebody wrote it in a file."""
    return fold(normalize(written).text)


def romanize(kana: str) -> str:
    """Hepburn without long-vowel marks. Anything but kana stays."""
    latin = jaconv.kana2alphabet(jaconv.kata2hira(kana))
    return re.sub("[-ー]|[aeiou]?x(?=[aeiouy])|xtsu", "", latin)


def display_width(text: str) -> int:
    """Terminal columns that the text takes."""
    return sum(
        0 if unicodedata.combining(char) else 2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text
    )


def is_within(inner: Span, outer: Span) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]
