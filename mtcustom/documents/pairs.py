"""Reads Japanese sentences with their translations, and puts right or names the rows that are not such pairs."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary_layout import column_name
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import read_text
from mtcustom.support.tables import Row, RowError, sheets, text_rows
from mtcustom.support.text import JAPANESE, normalize

MAX_PAIR_LENGTH = 3000
"""Characters on either side."""
TABLE_SUFFIXES = (".tsv", ".csv", ".xlsx", ".tmx")
"""Of the files that hold pairs and nothing else."""
_HEADER_WITHIN = 10


class Pair(NamedTuple):
    japanese: str
    english: str
    origin: Origin


class Remark(NamedTuple):
    """What was wrong with a row, and what was done about it."""

    origin: Origin
    text: str

    def __str__(self) -> str:
        return f"{self.origin}: {self.text}"


@dataclass
class Pairs:
    """`rows` has, for each row after the header, the index of its pair or None if it was left out."""

    pairs: list[Pair] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    rows: list[int | None] = field(default_factory=list)


def read_pairs(path: Path, translation: Path | None = None, text: str | None = None) -> Pairs:
    """Pairs from one bilingual file, or two whose lines correspond. `text` stands in for a table's content."""
    result = Pairs()
    unreviewed: set[int] = set()
    for name, rows in _tables(path, translation, text, unreviewed):
        while rows and not any(rows[-1][1]):
            rows.pop()
        _add(result, name, rows, unreviewed)
    if unreviewed and not result.pairs:
        hint = "give the reviewed ones the state translated, reviewed or final"
        raise MtcustomError(f"{path}: no sentence pairs, since nobody has reviewed its targets; {hint}")
    if not result.pairs:
        hint = "give a table of Japanese and English, a TMX, XLIFF or PO file, or two line-parallel files"
        raise MtcustomError("\n".join((f"{path}: no sentence pairs; {hint}", *map(str, result.remarks[:3]))))
    return result


def _tables(
    path: Path, translation: Path | None, text: str | None, unreviewed: set[int]
) -> list[tuple[str, list[Row]]]:
    suffix = path.suffix.lower()
    if translation is not None:
        sides = [read_text(file).rstrip().split("\n") for file in (path, translation)]
        if len(sides[0]) != len(sides[1]):
            raise MtcustomError(
                f"{path} has {len(sides[0])} lines but {translation} has {len(sides[1])}; they must "
                "correspond line for line"
            )
        return [
            (
                str(path),
                [
                    (n, [" ".join(a.split()), " ".join(b.split())])
                    for n, (a, b) in enumerate(zip(*sides, strict=True), 1)
                ],
            )
        ]
    if suffix in (".xlsx", ".xlsm"):
        found = sheets(path)
        return [(f"{path} [{title}]" if len(found) > 1 else str(path), _padded(rows)) for title, rows in found]
    if suffix in (".tmx", ".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".xml", ".po"):
        from mtcustom.documents.bilingual import po_rows, xml_rows

        return [(str(path), list(po_rows(path) if suffix == ".po" else xml_rows(path, unreviewed)))]
    try:
        return [(str(path), list(text_rows(read_text(path) if text is None else text)))]
    except RowError as error:
        raise MtcustomError(f"{path}:{error.line}: {error.cause}; {error.hint}") from None


def _padded(rows: list[Row]) -> list[Row]:
    """Some programs save a sheet without the empty cells that end a row, such as those under Notes."""
    width = max((len(cells) for _, cells in rows), default=0)
    return [(number, cells + [""] * (width - len(cells))) for number, cells in rows]


def _japanese_share(text: str) -> float:
    return len(JAPANESE.findall(normalize(text).text)) / max(1, len(text))


def _columns(rows: Sequence[Row], name: str) -> tuple[int, int, int]:
    """The Japanese column, the English column, and the index of the first row of data."""
    for index, (_, cells) in enumerate(rows[:_HEADER_WITHIN]):
        names = [column_name(cell) for cell in cells]
        if "source" in names and "target" in names:
            named = sorted(
                (names.index("source"), names.index("target")), key=lambda at: -_total(rows[index + 1 :], at, True)
            )
            return named[0], named[1], index + 1
    width = max(2, max(len(cells) for _, cells in rows))
    japanese = max(range(width), key=lambda at: _total(rows, at, True))
    others = sorted((at for at in range(width) if at != japanese), key=lambda at: -_total(rows, at, False))
    if len(others) > 1 and _total(rows, others[1], False) * 2 > _total(rows, others[0], False):
        raise MtcustomError(
            f"{name}: columns {others[0] + 1} and {others[1] + 1} both look like English; add a header "
            "row with 'source' and 'target'"
        )
    return japanese, others[0], 0


def _total(rows: Sequence[Row], at: int, japanese: bool) -> int:
    """The Japanese characters, or the English words, of a column."""
    texts = (cells[at] for _, cells in rows[:500] if at < len(cells))
    return sum(
        len(JAPANESE.findall(text)) if japanese else sum(w[:2].isalpha() and w.isascii() for w in text.split())
        for text in texts
    )


def _add(result: Pairs, name: str, rows: list[Row], unreviewed: set[int]) -> None:
    if not rows:
        return
    source, target, start = _columns(rows, name)
    usual = Counter(len(cells) for _, cells in rows[start:]).most_common(1)
    if source > target:
        result.remarks.append(Remark(Origin(name), "the English comes before the Japanese; read the other way round"))
    for index, (number, cells) in enumerate(rows[start:], start):
        japanese, english = (cells[at] if at < len(cells) else "" for at in (source, target))
        origin, fault = Origin(name, number), _fault(japanese, english)
        if not fault and index in unreviewed:
            fault = "has a translation that nobody has reviewed"
        if not fault and any(cells[max(usual[0][0], source + 1, target + 1) :]):
            fault = "has more cells than the other rows (put a cell with a separator in quotation marks)"
        if not fault and _japanese_share(english) > max(0.2, _japanese_share(japanese)):
            japanese, english = english, japanese
            result.remarks.append(Remark(origin, "the two sides are swapped; read the other way round"))
        if not fault and _japanese_share(english) > 0.5:
            fault = "has Japanese on both sides"
        result.rows.append(None if fault else len(result.pairs))
        if fault:
            result.remarks.append(Remark(origin, f"the row {fault}; left out"))
        else:
            result.pairs.append(Pair(japanese, english, origin))


def _fault(japanese: str, english: str) -> str:
    if not japanese or not english:
        return "has no translation" if japanese else "has no Japanese" if english else "is empty"
    return (
        f"is longer than the limit of {MAX_PAIR_LENGTH} characters"
        if max(len(japanese), len(english)) > MAX_PAIR_LENGTH
        else ""
    )
