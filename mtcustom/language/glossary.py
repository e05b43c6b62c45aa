"""Glossary entries, and the reader of glossary tables. The built-in lexicon is in the same format."""

import re
from functools import cache

from mtcustom.language.diagnostics import Faults, Origin, Place, suggest
from mtcustom.support.files import data_rows
from mtcustom.support.tables import RowError, text_rows
from mtcustom.support.text import JAPANESE, NARROW, normalize
from mtcustom.support.values import Struct

LABEL = "label"
"""The text on a screen or a key. Its English is kept as written, and it leaves other uses of its words alone."""
_OPEN_CLASSES = ("noun", "verb", "adjective", "adverb", "name", LABEL)
PARTS_OF_SPEECH = (*_OPEN_CLASSES, "pronoun", "determiner", "connective", "counter")
_CHOICES = {
    "pos": PARTS_OF_SPEECH,
    "countable": ("yes", "no"),
    "number": ("singular", "plural"),
    "article": ("the", "a", "none"),
    "overrides": ("everything", "word"),
}
_CASE = re.compile(r"\s*(\S+?)\s*(?:->|→)\s*(\S.*?)\s*")
_HEADER_WITHIN = 10
TERM_NOTES = ("present English", "past English", "count", "reason", "example", "place", "comes from")
"""The other columns of a list of terms. Under one of the first two, a row may still lack its target."""
_NOTE = "note"


class Entry(Struct, frozen=True, gc=False, cache_hash=True):
    """A lemma and its English. Empty strings leave the choice to the translator."""

    source: str
    target: str
    pos: str
    origin: Origin
    classes: frozenset[str] = frozenset()
    countable: bool = True
    plural: str = ""
    number: str = ""
    article: str = ""
    cases: tuple[tuple[str, str], ...] = ()
    reading: str = ""
    overrides: str = "everything"

    @property
    def is_binding(self) -> bool:
        """Whether it is the user's, and beats the built-in compounds, rules and templates that hold its word."""
        return self.overrides == "everything" and self.origin.by_user


@cache
def _spellings() -> dict[tuple[str, str], str]:
    """What people write for a column or a value, by (column or "header", spelling)."""
    return {
        (cells[0], spelling): cells[1]
        for _, cells in data_rows("glossary-spellings.tsv")
        for spelling in [cells[1], *cells[2].split(", ")]
    }


def column_name(cell: str) -> str | None:
    return _spellings().get(("header", " ".join(normalize(cell).text.lower().replace("_", " ").split())))


def read_glossary(text: str, file: str, faults: Faults) -> list[Entry]:
    """The sound entries of a TSV or CSV table. What is wrong with the others goes to `faults`."""
    lines = text.split("\n")
    rows = []
    try:
        for number, cells in text_rows(text):
            if any(cells) and not cells[0].startswith("#"):
                rows.append((number, cells))
    except RowError as error:
        faults.error(Place(Origin(file, error.line), lines[error.line - 1]), error.cause, error.hint)
    columns, body = _columns(rows, lines, file, faults)
    entries = []
    for number, cells in body:
        row = {column: cell for column, cell in zip(columns, cells, strict=False) if column and cell}
        if _NOTE in columns and "target" not in row:
            continue
        if entry := _entry(row, Place(Origin(file, number), lines[number - 1]), faults):
            entries.append(entry)
    if _NOTE in columns and body and not entries:
        first = Place(Origin(file, body[0][0]), lines[body[0][0] - 1])
        faults.warn(first, "no term of this list is used", "write your English in the target column")
    return entries


def _columns(
    rows: list[tuple[int, list[str]]], lines: list[str], file: str, faults: Faults
) -> tuple[list[str | None], list[tuple[int, list[str]]]]:
    """The name of each column, and the rows under the header. Rows above a header are its title."""
    known = {name for (column, _), name in _spellings().items() if column == "header"}
    notes = [note.lower() for note in TERM_NOTES]
    for index, (number, cells) in enumerate(rows[:_HEADER_WITHIN]):
        names = [column_name(cell) for cell in cells]
        if "source" in names and "target" in names:
            for cell, name in zip(cells, names, strict=True):
                hint = suggest(cell, known) if cell and not name and cell.lower() not in notes else ""
                if hint.startswith("did"):
                    place = _cell(Place(Origin(file, number), lines[number - 1]), cell)
                    faults.warn(place, f"the column '{cell}' is not used", hint)
            marked = [_NOTE if cell.lower() in notes[:2] else name for cell, name in zip(cells, names, strict=True)]
            return marked, rows[index + 1 :]
        if (
            index == 0
            and len(cells) > 1
            and all(names)
            and {"source", "target"} & set(names)
            and "".join(cells).isascii()
        ):
            missing = "target" if "source" in names else "source"
            faults.error(
                Place(Origin(file, number), lines[number - 1]),
                f"the header has no {missing} column",
                f"name the column '{missing}'",
            )
            return names, []
    japanese = [sum(len(cells) > at and bool(JAPANESE.search(cells[at])) for _, cells in rows[:100]) for at in (0, 1)]
    first: list[str | None] = ["target", "source"] if japanese[1] > japanese[0] else ["source", "target"]
    return [*first, "pos", "plural", "countable", "class"], rows


def _cell(line: Place, cell: str) -> Place:
    return line.part(max(0, line.text.rfind(cell)), len(cell))


def _entry(row: dict[str, str], line: Place, faults: Faults) -> Entry | None:
    before = len(faults)
    for column in ("source", "target"):
        if column not in row:
            place = line.part(len(line.text.rstrip()) if column == "target" else 0, 1)
            faults.error(place, f"the row has no {column}", "write the Japanese, a tab or a comma, and the English")
            return None
    if JAPANESE.search(row["target"]) and row["source"].isascii():
        faults.warn(line, "the row has its English before its Japanese", "swap the two cells")
    for column, choices in _CHOICES.items():
        if (cell := row.get(column)) and cell not in choices:
            row[column] = _spellings().get((column, cell.translate(NARROW).lower()), cell.lower())
            if row[column] not in choices:
                faults.unknown(_cell(line, cell), f"value for {column}", cell, choices)
    cases = []
    for item in re.split("[,、]", row["cases"].translate(NARROW)) if "cases" in row else ():
        if found := _CASE.fullmatch(item):
            cases.append((found[1], found[2]))
        else:
            faults.error(_cell(line, row["cases"]), "cannot read the case map", "write, for example, に -> to")
    reading = normalize(row["reading"]).text.replace(" ", "") if "reading" in row else ""
    if reading and not re.fullmatch("[ぁ-ゖァ-ヶー・]+", reading):
        faults.warn(_cell(line, row["reading"]), "the reading is not kana", "write it in hiragana or katakana")
        reading, before = "", before + 1
    if len(faults) > before:
        return None
    return Entry(
        source=normalize(row["source"]).text,
        target=row["target"],
        pos=row.get("pos", "noun"),
        origin=line.origin,
        classes=_classes(row.get("class", "")),
        countable=row.get("countable") != "no",
        plural=row.get("plural", ""),
        number=row.get("number", ""),
        article=row.get("article", ""),
        cases=tuple(cases),
        reading=reading,
        overrides=row.get("overrides", "everything"),
    )


@cache
def _classes(cell: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\s,、@|]+", cell.translate(NARROW).lower()))
