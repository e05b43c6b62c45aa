"""Finds spoken numbers of several words, which no dictionary can list: せんきゅうひゃくよんじゅう."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from mtcustom.support.files import data_rows

Sounds = Sequence[Sequence[tuple[str, int, int]]]
"""For each place, the characters that can come next, each with the later place that it leads to and a cost."""
_MYRIAD = 10_000


class Number(NamedTuple):
    end: int
    extra: int
    reading: str
    kanji: str
    value: int


@cache
def _numerals() -> dict[str, list[tuple[str, str, int]]]:
    """Reading, kanji and value, by the reading's first sound."""
    found: dict[str, list[tuple[str, str, int]]] = {}
    for _, (kanji, value, readings) in data_rows("kana/numerals.tsv"):
        for reading in readings.split():
            found.setdefault(reading[0], []).append((reading, kanji, int(value)))
    return found


def _follow(sounds: Sounds, place: int, reading: str) -> list[tuple[int, int]]:
    reached = [(place, 0)]
    for char in reading:
        reached = [
            (end, extra + cost)
            for at, extra in reached
            if at < len(sounds)
            for heard, end, cost in sounds[at]
            if heard == char
        ]
    return reached


def _value(parts: Sequence[int]) -> int | None:
    """None unless the units fall, as they do in a number."""
    total = group = digit = 0
    small, large = _MYRIAD, _MYRIAD**5
    for part in parts:
        if part < 10 and not digit:
            digit = part
        elif 10 <= part < small:
            group, digit, small = group + (digit or 1) * part, 0, part
        elif _MYRIAD <= part < large and group + digit:
            total, group, digit, small, large = total + (group + digit) * part, 0, 0, _MYRIAD, part
        else:
            return None
    return total + group + digit


def numbers_from(sounds: Sounds, start: int) -> Iterator[Number]:
    paths: list[tuple[Number, tuple[int, ...]]] = [(Number(start, 0, "", "", 0), ())]
    while paths:
        number, parts = paths.pop()
        for first in dict.fromkeys(char for char, _, _ in sounds[number.end]) if number.end < len(sounds) else ():
            for reading, kanji, part in _numerals().get(first, ()):
                for end, extra in _follow(sounds, number.end, reading):
                    if (value := _value((*parts, part))) is not None:
                        paths.append(
                            (
                                Number(
                                    end, number.extra + extra, number.reading + reading, number.kanji + kanji, value
                                ),
                                (*parts, part),
                            )
                        )
                        yield from [paths[-1][0]] * bool(parts)
