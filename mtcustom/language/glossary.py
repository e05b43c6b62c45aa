"""Glossary entries, and the reader of glossary tables. The built-in lexicon is in the same format."""

import re
from functools import cache

from mtcustom.language.diagnostics import Faults, Origin, Place
from mtcustom.language.glossary_layout import NOTE, Layout, cell_place, spellings, status_of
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
_ABBREVIATION = re.compile(r".[A-Z]|[^A-Za-z ]")
_ONLY_LETTERS = re.compile("[ A-Za-zÀ-ɏЀ-ӿ]+")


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


def read_glossary(text: str, file: str, faults: Faults) -> list[Entry]:
    """The sound entries of a TSV or CSV table, preferred ones first. What is wrong with the others goes to `faults`."""
    lines, before = text.split("\n"), len(faults)
    rows = []
    try:
        for number, cells in text_rows(text):
            if any(cells) and not cells[0].startswith("#"):
                rows.append((number, cells))
    except RowError as error:
        faults.error(Place(Origin(file, error.line), lines[error.line - 1]), error.cause, error.hint)
    layout = Layout(rows, lines, file, faults)
    is_list = NOTE in (layout.columns or ())
    preferred: list[Entry] = []
    others: list[Entry] = []
    for number, row in layout.rows():
        status = status_of(row["status"]) if "status" in row else ""
        if status == "refused" or (is_list and "target" not in row):
            continue
        if entry := _entry(row, layout.place(number), faults):
            (preferred if status == "preferred" else others).append(entry)
    entries = [*preferred, *others]
    if layout.body and is_list and not entries:
        faults.warn(
            layout.place(layout.body[0][0]), "no term of this list is used", "write your English in the target column"
        )
    elif layout.body and len(faults) == before and not any(map(_may_apply, entries)):
        hint = "it needs Japanese terms, with English that is not deprecated"
        faults.warn(layout.place(layout.body[0][0]), "no term of this glossary can apply to Japanese", hint)
    return entries


def _may_apply(entry: Entry) -> bool:
    """Latin text that a Japanese manual would hold is an abbreviation or a code."""
    if entry.source.isascii():
        return bool(_ABBREVIATION.search(entry.source))
    is_written_in_japan = entry.source.encode("euc_jis_2004", "ignore").decode("euc_jis_2004") == entry.source
    return is_written_in_japan and not _ONLY_LETTERS.fullmatch(entry.source)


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
            row[column] = spellings().get((column, cell.translate(NARROW).lower()), cell.lower())
            if row[column] not in choices:
                faults.unknown(cell_place(line, cell), f"value for {column}", cell, choices)
    cases = []
    for item in re.split("[,、]", row["cases"].translate(NARROW)) if "cases" in row else ():
        if found := _CASE.fullmatch(item):
            cases.append((found[1], found[2]))
        else:
            faults.error(cell_place(line, row["cases"]), "cannot read the case map", "write, for example, に -> to")
    reading = normalize(row["reading"]).text.replace(" ", "") if "reading" in row else ""
    if reading and not re.fullmatch("[ぁ-ゖァ-ヶー・]+", reading):
        faults.warn(cell_place(line, row["reading"]), "the reading is not kana", "write it in hiragana or katakana")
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
