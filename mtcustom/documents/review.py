"""Writes sentences beside their translations and notes, for review: TMX or a spreadsheet."""

from collections.abc import Iterable
from typing import NamedTuple

from mtcustom.documents.offers import Offer
from mtcustom.documents.pair_files import HEADER, Unit, spreadsheet, tmx

APPROVED, ADAPTED = "approved", "adapted"
_COLUMNS = {**dict.fromkeys(HEADER, 70), "Notes": 50}
_MEMORY_COLUMNS = {"Memory": 12, "Match %": 10, "Approved Japanese": 60, "Approved English": 60, "Approved in": 30}


class Reviewed(NamedTuple):
    """`standing` is APPROVED or ADAPTED if the English is from the memory, and `place` then says where."""

    japanese: str
    english: str
    notes: tuple[str, ...]
    standing: str = ""
    place: str = ""
    offer: Offer | None = None


def as_tmx(sentences: Iterable[Reviewed]) -> bytes:
    return tmx(
        Unit(
            row.japanese,
            row.english,
            {} if row.standing == APPROVED else {"creationid": "MT!"},
            [f"mtcustom: {note}" for note in row.notes],
            [(row.standing, row.place)],
        )
        for row in sentences
    )


def _memory_cells(row: Reviewed) -> tuple[str, ...]:
    if row.offer:
        return "near", str(row.offer.score), row.offer.marked, row.offer.english, str(row.offer.origin)
    return row.standing, "100" * (row.standing == APPROVED), "", "", row.place


def as_spreadsheet(sentences: Iterable[Reviewed], with_memory: bool = False) -> bytes:
    columns = _COLUMNS | _MEMORY_COLUMNS if with_memory else _COLUMNS
    rows = ((row.japanese, row.english, "\n".join(row.notes), *_memory_cells(row))[: len(columns)] for row in sentences)
    return spreadsheet([tuple(columns), *rows], tuple(columns.values()))
