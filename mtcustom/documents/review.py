"""Writes sentences beside their translations and notes, for review: TMX or a spreadsheet."""

from collections.abc import Iterable
from typing import NamedTuple

from mtcustom.documents.pair_files import HEADER, Unit, spreadsheet, tmx


class Reviewed(NamedTuple):
    japanese: str
    english: str
    notes: tuple[str, ...]


def as_tmx(sentences: Iterable[Reviewed]) -> bytes:
    return tmx(
        Unit(japanese, english, {"creationid": "MT!"}, [f"mtcustom: {note}" for note in notes])
        for japanese, english, notes in sentences
    )


def as_spreadsheet(sentences: Iterable[Reviewed]) -> bytes:
    rows = ((japanese, english, "\n".join(notes)) for japanese, english, notes in sentences)
    return spreadsheet([(*HEADER, "Notes"), *rows], (70, 70, 50))
