"""Reads translators' exchange formats as rows of two texts: TMX, XLIFF 1.2 and 2.0, and PO."""

from collections.abc import Iterator
from pathlib import Path

from mtcustom.documents.gettext import SHOW, parse_po
from mtcustom.documents.xliff_notes import NEEDS_REVIEW
from mtcustom.documents.xliff_states import is_machine_draft
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import decode_exactly, read_bytes, read_text
from mtcustom.support.tables import Row
from mtcustom.support.xml_files import XML, Node, line_of, local_name, parse

_CODE = ("bpt", "ept", "it", "ph", "ut")
"""Inline elements that hold the source format's markup, not text."""


def _text(element: Node | None) -> str:
    def pieces(node: Node) -> Iterator[str]:
        yield node.text or ""
        for child in node:
            yield from () if local_name(child) in ("", *_CODE) else pieces(child)
            yield child.tail or ""

    return "" if element is None else " ".join("".join(pieces(element)).split())


def _is_unreviewed(unit: Node, target: Node) -> bool:
    """Only a stated state counts: many tools write none at all."""
    if unit.get("approved") == "yes":
        return False
    if is_machine_draft(unit):
        return True
    if local_name(unit) == "segment":
        state = unit.get("state")
        return state == "initial" or (unit.get("subState") == NEEDS_REVIEW and state not in ("reviewed", "final"))
    state = target.get("state", "")
    return state == "new" or state.startswith("needs-")


def xml_rows(path: Path, unreviewed: set[int]) -> Iterator[Row]:
    """The index of each row whose target nobody has reviewed is added to `unreviewed`."""
    root = parse(read_text(path), str(path))
    kind = local_name(root)
    if kind not in ("tmx", "xliff"):
        raise MtcustomError(f"{path}:{root.sourceline}: the root element is <{kind}>, not <tmx> or <xliff>")
    for unit in root.iter("{*}tu"):
        variants = {
            (v.get(XML + "lang") or v.get("lang") or "").lower()[:2]: v for v in reversed(unit.findall("{*}tuv"))
        }
        yield (
            line_of(unit),
            [_text(variants[code].find("{*}seg")) if code in variants else "" for code in ("ja", "en")],
        )
    units = (
        unit
        for unit in root.iter("{*}trans-unit", "{*}segment")
        if not any(node.get("translate") == "no" for node in (unit, *unit.iterancestors()))
    )
    for index, unit in enumerate(units):
        english = _text(target := unit.find("{*}target"))
        if english and target is not None and _is_unreviewed(unit, target):
            unreviewed.add(index)
        yield line_of(unit), [_text(unit.find("{*}source")), english]


def po_rows(path: Path) -> Iterator[Row]:
    """A fuzzy entry counts as untranslated."""
    for entry in parse_po(decode_exactly(read_bytes(path), str(path), None)[0], str(path)):
        if not entry.obsolete:
            target = "" if entry.fuzzy else entry.msgstr or entry.msgstr_plural.get(0, "")
            yield max(1, entry.linenum or 0), [" ".join(text.translate(SHOW).split()) for text in (entry.msgid, target)]
