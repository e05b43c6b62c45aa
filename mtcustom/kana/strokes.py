"""The stenotype: reading strokes, and the sounds that each can stand for."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

import jaconv

from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import data_rows, read_text
from mtcustom.support.tables import RowError, text_rows
from mtcustom.support.text import NARROW

_BRIEF, _SPELLED, _ODD = 0, 500, 4000
"""What a way to read a stroke costs."""


class Stroke(NamedTuple):
    """Each bank's keys in the left hand's order, so that a chord is the same on either hand."""

    left: str
    thumbs: str
    right: str

    def __str__(self) -> str:
        return f"{self.left}|{self.thumbs}|{self.right[::-1]}"


@cache
def layout(kind: str) -> dict[str, list[str]]:
    return {cells[1]: cells[2].split() for _, cells in data_rows("kana/steno-layout.tsv") if cells[0] == kind}


def read_stroke(text: str) -> Stroke | None:
    """From the compact spelling, or from a line of paper tape."""
    hand, thumbs = layout("keys")["hand"][0], layout("keys")["thumbs"][0]
    text = text.translate(NARROW).upper().rstrip()
    if "|" in text:
        banks = text.strip().split("|")
    else:
        columns = hand + thumbs + hand[::-1]
        if len(text) > len(columns) or any(key not in (" ", own) for key, own in zip(text, columns, strict=False)):
            return None
        banks = [
            part.replace(" ", "")
            for part in (
                text[: len(hand)],
                text[len(hand) : -len(hand) + len(columns)],
                text[len(columns) - len(hand) :],
            )
        ]
    if len(banks) != 3 or not any(banks):
        return None
    ordered = [
        "".join(key for key in keys if key in bank) for bank, keys in zip(banks, (hand, thumbs, hand), strict=True)
    ]
    return Stroke(*ordered) if list(map(len, ordered)) == list(map(len, banks)) else None


@cache
def syllables() -> dict[str, list[str]]:
    """The sounds of each chord of one hand."""
    table = {}
    for (consonant, row), (vowel, patterns) in product(layout("consonant").items(), layout("vowel").items()):
        chord = "Y" * ("Y" in vowel) + (consonant + vowel.removeprefix("Y")).replace("-", "")
        kana = dict(zip("aiueo", row, strict=True))
        plain = (
            [re.sub("i([ゃゅょ])", lambda found: chr(ord(found[1]) + 1), pattern) for pattern in patterns]
            if consonant == "-"
            else patterns
        )
        if chord:
            table[chord] = ["".join(kana.get(char, char) for char in pattern) for pattern in plain]
    return table | layout("exception")


def read_briefs(paths: Sequence[Path]) -> dict[tuple[Stroke, ...], list[str]]:
    """The built-in briefs under a stenographer's own: a table of stroke and sound, or Plover's JSON."""
    briefs: dict[tuple[Stroke, ...], list[str]] = defaultdict(list)
    for _, (written, sound) in data_rows("learned/steno-briefs.tsv"):
        briefs[(read_stroke(written) or Stroke("", "", ""),)].append(sound)
    for path in reversed(paths):
        for line, written, sound in _personal(path):
            strokes = [read_stroke(part) for part in written.split("/")]
            if not all(strokes) or not sound.strip():
                raise MtcustomError(
                    f"{path}:{line}: '{written}' is not a stroke with a sound; write, for example, KA|TK| and かた"
                )
            briefs[tuple(filter(None, strokes))] = [OWN + sound.strip()]
    return dict(briefs)


OWN = "\0"
"""Starts the sound of a personal brief, which leaves its stroke no other reading."""


def _personal(path: Path) -> list[tuple[int, str, str]]:
    text = read_text(path)
    try:
        if path.suffix.lower() != ".json":
            rows = [
                (line, cells[0], "".join(cells[1:2]))
                for line, cells in text_rows(text if "\t" in text else text.replace(",", "\t"))
                if any(cells) and cells[0][:1] != "#"
            ]
            rows = [(line, b, a) if "|" in b and "|" not in a else (line, a, b) for line, a, b in rows]
            return rows[1:] if rows and "|" not in rows[0][1] else rows
        table = json.loads(text)
    except RowError as error:
        raise MtcustomError(f"{path}:{error.line}: {error.cause}") from None
    except json.JSONDecodeError as error:
        raise MtcustomError(f"{path}:{error.lineno}: not valid JSON: {error.msg}") from None
    if not isinstance(table, dict) or not all(isinstance(sound, str) for sound in table.values()):
        raise MtcustomError(f'{path}:1: expected an object such as {{"KA|TK|": "かた"}}')
    return [
        (text.count("\n", 0, max(0, text.find(f'"{written}"'))) + 1, written, sound) for written, sound in table.items()
    ]


def _spoken(sound: str) -> list[str]:
    """With and without each part in parentheses."""
    parts = re.split(r"[(（](.*?)[)）]", sound)
    return [
        "".join(choice)
        for choice in product(*(("", part) if at % 2 and at < 8 else (part,) for at, part in enumerate(parts)))
    ]


class Machine:
    def __init__(self, briefs: Mapping[tuple[Stroke, ...], list[str]]) -> None:
        self.briefs = briefs

    def _brief(self, stroke: Stroke) -> list[str]:
        left, thumbs, right = stroke
        twins = [
            stroke,
            *[Stroke(right, "TK", "")] * (not left and thumbs == "IN"),
            *[Stroke(right, "", "")] * (not left and not thumbs),
        ]
        return next((self.briefs[twin,] for twin in twins if (twin,) in self.briefs), [])

    def _hand(self, chord: str) -> list[tuple[str, int]]:
        briefs = [(sound, _BRIEF) for sound in self.briefs.get((Stroke(chord, "", ""),), ())]
        return briefs + [(sound, _SPELLED) for sound in syllables().get(chord, ())] if chord else [("", 0)]

    def _ways(self, stroke: Stroke) -> Iterator[tuple[str, int]]:
        left, thumbs, right = stroke
        yield from ((sound, _BRIEF) for sound in self._brief(stroke))
        for keys in ("I", "N", "IN"):
            if thumbs.endswith(keys):
                yield from (
                    (sound + layout("particle")[keys][0], _SPELLED)
                    for sound in self._brief(stroke._replace(thumbs=thumbs.removesuffix(keys)))
                )
        lefts, rights = self._hand(left), self._hand(right)
        middles = (
            [(sound, 0) for sound in layout("ending").get(thumbs, ()) if left]
            + [(sound, _ODD * bool(left)) for sound in layout("particle").get(thumbs, ())]
            if thumbs
            else [("", 0)]
        )
        choices = [(lefts, middles, rights)]
        if left and right:  # One hand has a brief with its thumbs, and the other a syllable.
            choices += [
                ([(sound, _SPELLED) for sound in self._brief(Stroke(left, thumbs, ""))], [("", 0)], rights),
                (lefts, [("", 0)], [(sound, _SPELLED) for sound in self._brief(Stroke("", thumbs, right))]),
            ] * (thumbs in ("TK", "IN"))
        if not left and right:  # The thumbs may also end the syllable of the stroke before.
            choices.append((lefts, [(sound, _ODD) for sound in layout("ending").get(thumbs, ())], rights))
        yield from (
            ("".join(sound for sound, _ in parts), max(cost for _, cost in parts))
            for choice in choices
            for parts in product(*choice)
        )
        if thumbs == layout("mark")["repeat"][0]:
            yield from (
                (2 * (first + second), _SPELLED) for (first, _), (second, _) in product(lefts, rights) if first + second
            )

    def readings(self, stroke: Stroke) -> dict[str, int]:
        """Each sound with its cost; none if the stroke cannot be read."""
        ways = sorted(self._ways(stroke), key=lambda way: way[1])
        found: dict[str, int] = {}
        for sound, cost in [way for way in ways if OWN in way[0]] or ways:
            for spoken in _spoken(sound.replace(OWN, "") if OWN in sound else jaconv.kata2hira(sound)):
                found.setdefault(spoken, cost)
        found.pop("", None)
        return found
