"""Works out what each cell of a glossary's rows is, from a header or from how other tools lay their files out."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from mtcustom.language.diagnostics import Faults, Origin, Place, suggest
from mtcustom.support.files import data_rows
from mtcustom.support.tables import Row
from mtcustom.support.text import JAPANESE, NARROW, normalize

TERM_NOTES = ("present English", "past English", "count", "reason", "example", "place", "comes from")
"""The other columns of a list of terms. Under one of the first two, a row may still lack its target."""
NOTE = "note"
_HEADER_WITHIN = 10
_LANGUAGE = re.compile(r"(?i)([a-z]{2})([-_][a-z]{2,4})?")
_WITH_COMMENTS = (".txt", ".utf8", ".tab")
"""OmegaT's suffixes."""

Columns = Sequence[str | None]


@cache
def spellings() -> dict[tuple[str, str], str]:
    """What people write for a column or a value, by (column or "header", spelling)."""
    return {
        (cells[0], spelling): cells[1]
        for _, cells in data_rows("glossary-spellings.tsv")
        for spelling in [cells[1], *cells[2].split(", ")]
    }


def column_name(cell: str) -> str | None:
    return spellings().get(("header", " ".join(normalize(cell).text.lower().replace("_", " ").split())))


def status_of(cell: str) -> str:
    """ "refused", "preferred" or nothing. TBX writes deprecatedTerm-admn-sts, and people "Not recommended"."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[-_]", " ", normalize(cell).text).lower()
    return spellings().get(("status", re.sub(r" ?term( admn sts)?$", "", words.strip())), "")


def cell_place(line: Place, cell: str) -> Place:
    return line.part(max(0, line.text.rfind(cell)), len(cell))


class Layout:
    """`body` is the rows under the header. Rows above a header are its title."""

    def __init__(self, rows: list[Row], lines: list[str], file: str, faults: Faults) -> None:
        self._lines, self._file, self._faults = lines, file, faults
        header = self._header(rows)
        self.columns: Columns | None = header[0] if header else None
        self.body = header[1] if header else rows
        if self.columns is None and self._lacks_source(rows):
            self.body = []

    def place(self, number: int) -> Place:
        return Place(Origin(self._file, number), self._lines[number - 1])

    def rows(self) -> Iterator[tuple[int, dict[str, str]]]:
        """Each row's filled cells by the names of their columns."""
        counts = [sum(_is_japanese(cells, at) for _, cells in self.body[:100]) for at in (0, 1)]
        first = ("target", "source") if counts[1] > counts[0] else ("source", "target")
        has_pos = not self._file.lower().endswith(_WITH_COMMENTS) and any(
            _is_pos(cells[2]) for _, cells in self.body[:1000] if len(cells) > 2
        )
        for number, cells in self.body:
            columns = self.columns or self._unnamed(cells, first, has_pos)
            if columns:
                yield number, {column: cell for column, cell in zip(columns, cells, strict=False) if column and cell}

    def _unnamed(self, cells: list[str], first: Columns, has_pos: bool) -> Columns:
        """DeepL names the two languages after the terms, and OmegaT puts a comment there."""
        if languages := _languages(cells):
            return {"ja en": ("source", "target"), "en ja": ("target", "source")}.get(languages, ())
        third = "".join(cells[2:3])
        known = {spelling for column, spelling in spellings() if column == "pos"}
        is_slip = not self._file.lower().endswith(_WITH_COMMENTS) and suggest(third, known).startswith("did")
        is_comment = third and not (has_pos or is_slip or _is_pos(third))
        return first if is_comment else (*first, "pos", "plural", "countable", "class")

    def _header(self, rows: list[Row]) -> tuple[Columns, list[Row]] | None:
        known = {name for (column, _), name in spellings().items() if column == "header"}
        notes = [note.lower() for note in TERM_NOTES]
        for index, (number, cells) in enumerate(rows[:_HEADER_WITHIN]):
            if all(_languages(row) for _, row in rows[index : index + 2]):
                break
            names = [column_name(cell) for cell in cells]
            if "source" in names and "target" in names:
                for cell, name in zip(cells, names, strict=True):
                    hint = suggest(cell, known) if cell and not name and cell.lower() not in notes else ""
                    if hint.startswith("did"):
                        self._faults.warn(
                            cell_place(self.place(number), cell), f"the column '{cell}' is not used", hint
                        )
                marked = [NOTE if cell.lower() in notes[:2] else name for cell, name in zip(cells, names, strict=True)]
                return marked, rows[index + 1 :]
            is_header = index == 0 and len(cells) > 1 and all(names) and "".join(cells).isascii()
            if is_header and {"source", "target"} & set(names):
                missing = "target" if "source" in names else "source"
                message = f"the header has no {missing} column"
                self._faults.error(self.place(number), message, f"name the column '{missing}'")
                return names, []
        return None

    def _lacks_source(self, rows: list[Row]) -> bool:
        """With no header, the terms are the first two cells: not a row's number, nor two other languages."""
        body = [cells for _, cells in rows[1:100]]
        if not body:
            return False
        numbered = any(all("".join(cells[at : at + 1]).isdigit() for cells in body) for at in (0, 1))
        is_elsewhere = any(JAPANESE.search("".join(cells[2:])) for cells in body)
        is_headed = any(column_name(cell) in {"source", "target"} for cell in rows[0][1])
        has_japanese = any(_is_japanese(cells, at) for cells in body for at in (0, 1))
        if not (numbered and max(map(len, body)) > 2) and (has_japanese or not (is_elsewhere or is_headed)):
            return False
        # One sheet among several may be the workbook's notes.
        tell = self._faults.warn if self._file.endswith("]") else self._faults.error
        hint = "head the Japanese with 'source' and the English with 'target'"
        tell(self.place(rows[0][0]), "the table has no source column", hint)
        return True


def _is_japanese(cells: list[str], at: int) -> bool:
    return len(cells) > at and bool(JAPANESE.search(normalize(cells[at]).text))


def _languages(cells: list[str]) -> str:
    codes = [found[1].lower() for cell in cells[2:4] if (found := _LANGUAGE.fullmatch(cell))]
    return " ".join(codes) if len(codes) == 2 and not {"ja", "en"}.isdisjoint(codes) else ""


def _is_pos(cell: str) -> bool:
    return ("pos", cell.translate(NARROW).lower()) in spellings()
