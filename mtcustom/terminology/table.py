"""Writes terms as a glossary whose targets are still empty."""

import csv
import io
from collections.abc import Iterable

from mtcustom.documents.pair_files import spreadsheet
from mtcustom.language.glossary import LABEL
from mtcustom.language.glossary_layout import TERM_NOTES
from mtcustom.support.xml_files import legal
from mtcustom.terminology.listing import Term

SUFFIXES = (".xlsx", ".tsv", ".csv")
HEADER = ("source", "target", *TERM_NOTES, "pos", "overrides")
_WIDTHS = (28, 28, 28, 36, 8, 30, 60, 24, 24, 10, 10)


def _row(term: Term) -> list[str]:
    source = "＃" + term.source[1:] if term.source.startswith("#") else term.source  # Or the row is a comment.
    past = "; ".join(f"{wording} ({count})" for wording, count in term.past)
    notes = term.english, past, str(term.count), term.reason, term.example, term.place, term.origin
    cells = source, "", *notes, term.pos, "" if term.pos == LABEL else "word"
    return [legal(" ".join(cell.split())) for cell in cells]


def term_table(suffix: str, terms: Iterable[Term]) -> bytes:
    """In TSV and CSV, a space keeps a spreadsheet from taking a cell for a formula. A glossary ignores it."""
    rows = [HEADER, *map(_row, terms)]
    if suffix == ".xlsx":
        return spreadsheet(rows, _WIDTHS)
    text = io.StringIO()
    writer = csv.writer(text, delimiter="," if suffix == ".csv" else "\t", lineterminator="\n")
    writer.writerows([" " * cell.startswith(("=", "+", "-", "@")) + cell for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig" if suffix == ".csv" else "utf-8")
