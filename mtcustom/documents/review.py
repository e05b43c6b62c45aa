"""Writes sentences beside their translations, for review: TMX or a spreadsheet."""

import io
from collections.abc import Iterable
from datetime import datetime

from lxml import etree

from mtcustom.support.xml_files import XML, legal, serialize

_MAX_CELL = 32_767


def as_tmx(pairs: Iterable[tuple[str, str]]) -> bytes:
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
    for pair in pairs:
        unit = etree.SubElement(body, "tu", creationid="MT!")
        for language, text in zip(("ja", "en"), pair, strict=True):
            etree.SubElement(etree.SubElement(unit, "tuv", {XML + "lang": language}), "seg").text = legal(text)
    etree.indent(root)
    return serialize(root)


def as_spreadsheet(pairs: Iterable[tuple[str, str]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment

    book = Workbook()
    book.properties.created = datetime(2000, 1, 1)
    sheet = book.worksheets[0]
    wrapped = Alignment(wrap_text=True, vertical="top")
    rows = (
        [text[start : start + _MAX_CELL] for text in pair]
        for pair in (("Japanese", "English"), *pairs)
        for start in range(0, max(map(len, pair)), _MAX_CELL)
    )
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            cell = sheet.cell(number, column, legal(text))
            cell.data_type, cell.alignment = "s", wrapped  # Text that starts with = is no formula.
    sheet.column_dimensions["A"].width = sheet.column_dimensions["B"].width = 70
    sheet.freeze_panes = "A2"
    book.save(result := io.BytesIO())
    return result.getvalue()
