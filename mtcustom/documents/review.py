"""Writes sentences beside their translations and notes, for review: TMX or a spreadsheet."""

from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from mtcustom.documents.offers import Offer
from mtcustom.documents.pair_files import HEADER, Unit, spreadsheet, tmx
from mtcustom.language.diagnostics import Origin

_COLUMNS = {**dict.fromkeys(HEADER, 70), "Notes": 50}
_MEMORY_COLUMNS = {"Memory": 12, "Match %": 10, "Approved Japanese": 60, "Approved English": 60, "Approved in": 30}


class Reviewed(NamedTuple):
    japanese: str
    english: str
    notes: tuple[str, ...]


class Standing(NamedTuple):
    """What the memory has for a sentence. `kind` is approved, adapted, near or empty."""

    kind: str
    offer: Offer | None
    origin: Origin | None


def as_tmx(sentences: Iterable[Reviewed], approved: Container[int] = ()) -> bytes:
    """All but the sentences whose indexes are `approved` are marked as a machine's."""
    return tmx(
        Unit(japanese, english, {} if at in approved else {"creationid": "MT!"}, [f"mtcustom: {n}" for n in notes])
        for at, (japanese, english, notes) in enumerate(sentences)
    )


def _cells(standing: Standing) -> tuple[str, ...]:
    kind, offer, origin = standing
    match = (str(offer.score), offer.marked, offer.english) if offer else ("", "", "")
    return kind, *match, str(origin or "")


def as_spreadsheet(sentences: Iterable[Reviewed], standings: Sequence[Standing] | None = None) -> bytes:
    """`standings` has one for each sentence."""
    columns = _COLUMNS if standings is None else _COLUMNS | _MEMORY_COLUMNS
    rows = (
        (japanese, english, "\n".join(notes), *(_cells(standings[at]) if standings else ()))
        for at, (japanese, english, notes) in enumerate(sentences)
    )
    return spreadsheet([tuple(columns), *rows], tuple(columns.values()))
