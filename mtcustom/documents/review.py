"""Writes sentences beside their translations and notes, for review: TMX or a spreadsheet."""

import io
from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from lxml import etree

from mtcustom.support.xml_files import XML, legal, serialize

_MAX_CELL = 32_767


class Reviewed(NamedTuple):
    japanese: str
    english: str
    notes: tuple[str, ...]


def as_tmx(sentences: Iterable[Reviewed]) -> bytes:
    root = etree.Element("tmx", version="1.4")
    header = {
        "creationtool": "mtcustom",
        "creationtoolversion": "1",
        "segtype": "sentence",
        "o-tmf": "mtcustom",
        "adminlang": "en",
        "srclang": "ja",
        "datatype": "plaintext",
    }
    etree.SubElement(root, "header", header)
    body = etree.SubElement(root, "body")
    for japanese, english, notes in sentences:
        unit = etree.SubElement(body, "tu", creationid="MT!")
        for note in notes:
            etree.SubElement(unit, "note").text = legal(f"mtcustom: {note}")
        for language, text in ("ja", japanese), ("en", english):
            etree.SubElement(etree.SubElement(unit, "tuv", {XML + "lang": language}), "seg").text = legal(text)
    etree.indent(root)
    return serialize(root)


def as_spreadsheet(sentences: Iterable[Reviewed]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment

    book = Workbook()
    book.properties.created = datetime(2000, 1, 1)
    sheet = book.worksheets[0]
    wrapped = Alignment(wrap_text=True, vertical="top")
    texts = ((japanese, english, "\n".join(notes)) for japanese, english, notes in sentences)
    rows = (
        [text[start : start + _MAX_CELL] for text in whole]
        for whole in (("Japanese", "English", "Notes"), *texts)
        for start in range(0, max(map(len, whole)), _MAX_CELL)
    )
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            cell = sheet.cell(number, column, legal(text))
            cell.data_type, cell.alignment = "s", wrapped  # Text that starts with = is no formula.
            if text.startswith(("=", "+", "-", "@")):
                cell.quotePrefix = True  # Nor does it become one when a reviewer edits the cell.
    for letter, width in ("A", 70), ("B", 70), ("C", 50):
        sheet.column_dimensions[letter].width = width
    sheet.auto_filter.ref = sheet.dimensions
    sheet.freeze_panes = "A2"
    book.save(result := io.BytesIO())
    return result.getvalue()
