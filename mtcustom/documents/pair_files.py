"""Writes sentence pairs as TSV, TMX or a spreadsheet, so that `read_pairs` reads them back."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from lxml import etree

from mtcustom.support.errors import MtcustomError
from mtcustom.support.xml_files import XML, legal, serialize

SUFFIXES = (".tsv", ".tmx", ".xlsx")
HEADER = ("Japanese", "English")
_MAX_CELL = 32_767
_LOOKS_QUOTED = re.compile('"(?:[^"]|"")*"')
_TMX_HEADER = {
    "creationtool": "mtcustom",
    "creationtoolversion": "1",
    "segtype": "sentence",
    "o-tmf": "mtcustom",
    "adminlang": "en",
    "srclang": "ja",
    "datatype": "plaintext",
}


class Unit(NamedTuple):
    """A TMX translation unit. Each property is a name and a value."""

    japanese: str
    english: str
    attributes: Mapping[str, str]
    notes: Sequence[str] = ()
    properties: Sequence[tuple[str, str]] = ()


def pair_file(suffix: str, rows: Sequence[tuple[str, ...]], extra_columns: Sequence[str] = ()) -> bytes:
    """Each row is the Japanese, the English, then a cell for each extra column. Tables begin with a header row.

    A run of white space is written as one space, which is how pairs are read. A control character, which XML cannot
    hold, is written as U+FFFD in every format.
    """
    header = (*HEADER, *extra_columns)
    cells = [[legal(" ".join(cell.split())) for cell in row] for row in rows]
    match suffix.lower():
        case ".tsv":
            return "".join("\t".join(map(_quoted, row)) + "\n" for row in (header, *cells)).encode()
        case ".tmx":
            return tmx(Unit(a, b, {}, (), list(zip(extra_columns, rest, strict=False))) for a, b, *rest in cells)
        case ".xlsx":
            return spreadsheet([header, *cells], [70, 70, *[20] * len(extra_columns)])
    raise MtcustomError(f"cannot write pairs as '{suffix}'; the formats are {', '.join(SUFFIXES)}")


def _quoted(cell: str) -> str:
    """Only a cell that would lose its own quotation marks gets more."""
    return '"' + cell.replace('"', '""') + '"' if _LOOKS_QUOTED.fullmatch(cell) else cell


def tmx(units: Iterable[Unit]) -> bytes:
    root = etree.Element("tmx", version="1.4")
    etree.SubElement(root, "header", _TMX_HEADER)
    body = etree.SubElement(root, "body")
    for japanese, english, attributes, notes, properties in units:
        unit = etree.SubElement(body, "tu", dict(attributes))
        for note in notes:
            etree.SubElement(unit, "note").text = legal(note)
        for name, value in properties:
            if value:
                etree.SubElement(unit, "prop", type="x-" + "-".join(legal(name).lower().split())).text = legal(value)
        for language, text in ("ja", japanese), ("en", english):
            etree.SubElement(etree.SubElement(unit, "tuv", {XML + "lang": language}), "seg").text = legal(text)
    etree.indent(root)
    return serialize(root)


def spreadsheet(rows: Iterable[Sequence[str]], widths: Sequence[int]) -> bytes:
    """Every cell is text, and the first row is the header. Text too long for a cell goes on in the next row."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.properties.created = datetime(2000, 1, 1)
    sheet = book.worksheets[0]
    wrapped = Alignment(wrap_text=True, vertical="top")
    pieces = (
        [text[start : start + _MAX_CELL] for text in whole]
        for whole in rows
        for start in range(0, max(map(len, whole)), _MAX_CELL)
    )
    for number, row in enumerate(pieces, 1):
        for column, text in enumerate(row, 1):
            cell = sheet.cell(number, column, legal(text))
            cell.data_type, cell.alignment = "s", wrapped  # Text that starts with = is no formula.
            if text.startswith(("=", "+", "-", "@")):
                cell.quotePrefix = True  # Nor does it become one when a reviewer edits the cell.
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.auto_filter.ref = sheet.dimensions
    sheet.freeze_panes = "A2"
    book.save(result := io.BytesIO())
    return result.getvalue()
