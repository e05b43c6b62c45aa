"""Rows of cells from delimited text and from spreadsheets."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, cast

from mtcustom.support.errors import MtcustomError, raise_if_fatal

if TYPE_CHECKING:
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet

Row = tuple[int, list[str]]
"""A line or row number, and the cells with their white space evened out."""

_QUOTED = re.compile('"(?:[^"]|"")*"')
_CELL_LINES = 30
_PADDED_TO = 100


class RowError(Exception):
    hint = 'close the quotation mark; write "" for a literal one'

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(line, cause)
        self.line, self.cause = line, f"cannot read the row: {cause}"


def text_rows(text: str) -> Iterator[Row]:
    """Rows of a table separated by tabs, commas, semicolons or bars."""
    lines = text.split("\n")
    sample = [line for line in lines[:200] if line.strip() and not line.startswith("#")]
    counts = {mark: sum(mark in line for line in sample) for mark in "\t,;|"}
    separator = "\t" if counts["\t"] * 2 > len(sample) else max(counts, key=lambda mark: counts[mark])
    if (
        separator == ","
        and counts[";"] >= counts[","] > 0
        and all(line.find(";") < line.find(",") % (len(line) + 1) for line in sample)
    ):
        separator = ";"
    for number, cells in _tabbed(lines) if separator == "\t" else _separated(text, separator):
        if not (number == 1 and re.fullmatch("(?i)sep=.?", "".join(cells))):
            yield number, [" ".join(cell.split()) for cell in cells]


def _tabbed(lines: list[str]) -> Iterator[Row]:
    """A spreadsheet quotes a whole cell and doubles the marks inside it; any other quotation mark is text."""
    done = 0
    while done < len(lines):
        number, line, done = done + 1, lines[done], done + 1
        cells = line.split("\t")
        if '"' in line:
            while rest := _rest_of_cell(cells[-1], lines[done : done + _CELL_LINES]):
                cells[-1:] = " ".join((cells[-1], *rest)).split("\t")
                done += len(rest)
            cells = [cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell for cell in cells]
        yield number, cells


def _rest_of_cell(cell: str, following: list[str]) -> list[str]:
    """The lines over which a quoted cell goes on. A tab before its closing mark shows that the mark was only text."""
    if cell.startswith('"') and cell.count('"') % 2:
        for count, line in enumerate(following, 1):
            if _QUOTED.fullmatch(" ".join((cell, *following[:count])).partition("\t")[0]):
                return following[:count]
            if "\t" in line:
                break
    return []


def _separated(text: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    start = 1
    try:
        for cells in reader:
            yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        raise RowError(start, str(error)) from None


def sheets(path: Path) -> list[tuple[str, list[Row]]]:
    """The name and rows of each sheet of an .xlsx file. A formula gives the value that was saved with it."""
    from openpyxl import load_workbook

    from mtcustom.support.archives import open_archive

    try:
        with path.open("rb") as file:
            open_archive(file, str(path)).close()
            found = []
            for sheet in load_workbook(file, read_only=True, data_only=True).worksheets:
                cast("ReadOnlyWorksheet", sheet).reset_dimensions()  # Some programs leave a stale size in the file.
                rows = [[_cell(value) for value in row] for row in sheet.values]
                width = min(max(map(len, rows), default=0), _PADDED_TO)
                found.append((sheet.title, [(n, row + [""] * (width - len(row))) for n, row in enumerate(rows, 1)]))
            return found
    except OSError as error:
        raise MtcustomError(f"{path}: cannot read: {error.strerror or error}") from None
    except MtcustomError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise.
        raise_if_fatal(error)
        raise MtcustomError(f"{path}: not a readable .xlsx file: {error}") from None


def _cell(value: object) -> str:
    return "" if value is None else " ".join(str(value).replace("_x000D_", " ").split())
