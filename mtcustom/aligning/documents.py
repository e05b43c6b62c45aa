"""Turns two documents into rows of pairs, and accounts for every sentence that is in none."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from mtcustom.aligning.matching import align_units, whole_lines
from mtcustom.aligning.reading import Unit, joined, read_units
from mtcustom.documents.formats import format_of
from mtcustom.documents.inline import has_japanese
from mtcustom.documents.pairs import MAX_PAIR_LENGTH
from mtcustom.support.errors import MtcustomError
from mtcustom.support.text import JAPANESE


class Document(NamedTuple):
    path: Path
    kind: str
    units: list[Unit]

    def origin(self, at: int) -> str:
        return f"{self.path}:{self.units[at].block.line}"

    @property
    def japanese_share(self) -> float:
        return sum(has_japanese([unit.text]) for unit in self.units) / max(1, len(self.units))


class Row(NamedTuple):
    japanese: str
    english: str
    confidence: float
    japanese_origin: str
    english_origin: str


@dataclass
class Alignment:
    """`copied` counts what stands alike in both documents and has no Japanese, such as a number in a table."""

    rows: list[Row] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    copied: int = 0


def read_documents(
    japanese: Path, english: Path, kind: str | None, encoding: str | None, unwrap: bool
) -> tuple[Document, Document]:
    def read(path: Path, is_japanese: bool) -> Document:
        found = format_of(path, kind)
        return Document(path, found, read_units(path, found, is_japanese, encoding, unwrap))

    return read(japanese, True), read(english, False)


def check_languages(japanese: Document, english: Document) -> None:
    for document in japanese, english:
        if not document.units:
            raise MtcustomError(f"{document.path}: no text to align")
    if not japanese.japanese_share or english.japanese_share > japanese.japanese_share:
        raise MtcustomError(f"{japanese.path}: this is not the Japanese of {english.path}; name the Japanese first")


def _fault(row: Row, least: float) -> str:
    if not has_japanese([row.japanese]):
        return "no Japanese in the pair"
    if 2 * len(JAPANESE.findall(row.english)) > len(row.english) or row.japanese == row.english:
        return "not translated"
    if max(len(row.japanese), len(row.english)) > MAX_PAIR_LENGTH:
        return f"longer than {MAX_PAIR_LENGTH} characters"
    return f"confidence only {row.confidence:.2f}" if row.confidence < least else ""


def align_documents(
    japanese: Document, translations: Sequence[str], english: Document, least: float, split_lines: bool
) -> Alignment:
    matches = align_units(japanese.units, translations, english.units)
    if japanese.kind == english.kind == "text" and not split_lines:
        matches = list(whole_lines(matches, japanese.units, english.units))
    result = Alignment()
    ours, theirs = ["no English found"] * len(japanese.units), ["no Japanese found"] * len(english.units)
    for rows, columns, confidence in matches:
        row = Row(
            joined(japanese.units[rows.start : rows.stop]),
            joined(english.units[columns.start : columns.stop]),
            round(confidence, 2),
            japanese.origin(rows.start),
            english.origin(columns.start),
        )
        is_copied = row.japanese == row.english and not has_japanese([row.japanese])
        fault = "" if is_copied else _fault(row, least)
        result.copied += is_copied
        result.rows += [row] * (not is_copied and not fault)
        ours[rows.start : rows.stop], theirs[columns.start : columns.stop] = [fault] * len(rows), [fault] * len(columns)
    for document, faults in (japanese, ours), (english, theirs):
        result.left_out += (
            f"{document.origin(at)}: {fault}: {document.units[at].text}" for at, fault in enumerate(faults) if fault
        )
    return result
