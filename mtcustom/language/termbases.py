"""Reads xlsx, UTX and TBX glossaries as tab-separated text, with each term on the line or row that it came from."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from mtcustom.language.code_pages import glossary_text
from mtcustom.language.diagnostics import Faults, Origin, Place
from mtcustom.language.glossary_layout import status_of
from mtcustom.support.errors import MtcustomError
from mtcustom.support.tables import Row, sheets

SUFFIXES = (".xlsx", ".utx", ".tbx")
_STATUSES = ("administrativeStatus", "normativeAuthorization", "usageStatus", "Status")
_XML_START = re.compile(r"\s*<(\?xml|!DOCTYPE|!--|martif|tbx)")
_UTX_COLUMNS = {
    "term:ja": "ja",
    "term:en": "en",
    "src:ja": "ja",
    "tgt:en": "en",
    "src:en": "en",
    "tgt:ja": "ja",
    "src:pos": "pos",
    "pos:ja": "pos",
}
_PARTS_OF_SPEECH = {
    "propernoun": "name",
    "vt": "verb",
    "vi": "verb",
    "prenominal": "adjective",
    "sentence": "",
    "other": "",
}


def _as_text(rows: Iterable[Row]) -> str:
    lines: list[str] = []
    for number, cells in rows:
        lines += [""] * (number - 1 - len(lines))
        lines.append(
            "\t".join('"' + cell.replace('"', '""') + '"' if cell.startswith('"') else cell for cell in (*cells, ""))
        )
    return "\n".join(lines)


def _utx_rows(text: str) -> Iterator[Row]:
    """The last comment line with tabs before the entries names the columns. The Japanese may be either of the two."""
    lines = text.split("\n")
    first = next((at for at, line in enumerate(lines) if line.strip() and not line.startswith("#")), len(lines))
    header = next(
        (line[1:].lower().split("\t") for line in reversed(lines[:first]) if "\t" in line), ["src", "tgt", "pos"]
    )
    header = [_UTX_COLUMNS.get(name.strip().partition("-")[0], name.strip()) for name in header]
    if (
        {"src", "tgt"} <= set(header)
        and lines[0].split(";")[1:2]
        and lines[0].split(";")[1].strip().lower().startswith("en")
    ):
        header = [{"src": "tgt", "tgt": "src"}.get(name, name) for name in header]
    yield max(1, first), header
    for number, line in enumerate(lines[first:], first + 1):
        row = list(zip(header, (cell.strip() for cell in line.split("\t")), strict=False))
        if not line.startswith("#") and not any(
            "status" in name and status_of(cell) == "refused" for name, cell in row
        ):
            yield number, [_PARTS_OF_SPEECH.get(cell.lower(), cell) if name == "pos" else cell for name, cell in row]


def _tbx_rows(text: str, path: Path) -> Iterator[Row]:
    """Every Japanese term of a concept gets its preferred English term, or else the first that is not deprecated."""
    from mtcustom.support.xml_files import XML, Node, line_of, local_name, parse

    def note(term: Node, kind: str) -> str:
        group = next((node for node in term.iterancestors() if local_name(node) in ("tig", "ntig", "termSec")), term)
        return next(
            ((node.text or "").strip() for node in group.iter("{*}*") if kind in (node.get("type"), local_name(node))),
            "",
        )

    def statuses(term: Node) -> set[str]:
        return {status_of(note(term, kind)) for kind in _STATUSES}

    root = parse(text, str(path))
    if local_name(root) not in ("martif", "tbx"):
        raise MtcustomError(f"{path}:{line_of(root)}: the root element is <{local_name(root)}>, not <martif> or <tbx>")
    yield 1, ["source", "target", "pos"]
    for concept in root.iter("{*}termEntry", "{*}conceptEntry"):
        sections = list(concept.iter("{*}langSet", "{*}langSec"))
        japanese, english = (
            [
                term
                for section in sections
                if (section.get(XML + "lang") or "").lower().startswith(code)
                for term in section.iter("{*}term")
            ]
            for code in ("ja", "en")
        )
        usable = sorted(
            (term for term in english if "refused" not in statuses(term)),
            key=lambda term: "preferred" not in statuses(term),
        )
        for term in japanese if usable else ():
            pos = (note(term, "partOfSpeech") or note(usable[0], "partOfSpeech")).replace(" ", "").lower()
            yield (
                line_of(term),
                [
                    *(" ".join("".join(map(str, node.itertext())).split()) for node in (term, usable[0])),
                    _PARTS_OF_SPEECH.get(pos, pos),
                ],
            )


def glossary_texts(path: Path, name: str, faults: Faults) -> list[tuple[str, str]]:
    """For each table in a glossary of any kind, what to add to its name in messages, and its text."""
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        tables = [(title, rows) for title, rows in sheets(path) if any(sum(map(bool, cells)) > 1 for _, cells in rows)]
        is_empty = not tables
    else:
        text = glossary_text(path, name, faults)
        if suffix not in {".utx", ".tbx", ".xml"} and not _XML_START.match(text):
            return [("", text)]
        tables = [("", list(_utx_rows(text) if suffix == ".utx" else _tbx_rows(text, path)))]
        is_empty = len(tables[0][1]) < 2
    if is_empty:
        hint = "it needs Japanese terms, with English that is not deprecated"
        faults.warn(Place(Origin(name, 1)), "this glossary has no terms", hint)
    return [(f" [{title}]" * (len(tables) > 1), _as_text(rows)) for title, rows in tables]
