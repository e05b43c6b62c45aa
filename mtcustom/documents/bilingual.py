"""Reads translators' exchange formats as rows of two texts: TMX, XLIFF 1.2 and 2.0, and PO."""

from collections.abc import Iterator
from pathlib import Path

import polib
from lxml import etree

from mtcustom.errors import MtcustomError
from mtcustom.files import read_text
from mtcustom.tables import Row

_CODE = ("bpt", "ept", "it", "ph", "ut")
"""Inline elements that hold the source format's markup, not text."""
_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"


def _root(path: Path) -> etree._Element:
    """Entities are neither fetched nor expanded."""
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(read_text(path).lstrip().encode(), parser)
    except etree.XMLSyntaxError as error:
        raise MtcustomError(f"{path}:{error.lineno}: not well-formed XML: {error.msg}") from None
    for entity in root.iter(etree.Entity):
        raise MtcustomError(
            f"{path}:{entity.sourceline}: the entity {entity.text} is not expanded; write its text instead"
        )
    return root


def _text(element: etree._Element | None) -> str:
    def pieces(node: etree._Element) -> Iterator[str]:
        yield node.text or ""
        for child in node:
            yield from () if etree.QName(child).localname in _CODE else pieces(child)
            yield child.tail or ""

    return "" if element is None else " ".join("".join(pieces(element)).split())


def xml_rows(path: Path) -> Iterator[Row]:
    root = _root(path)
    kind = etree.QName(root).localname
    if kind not in ("tmx", "xliff"):
        raise MtcustomError(f"{path}:{root.sourceline}: the root element is <{kind}>, not <tmx> or <xliff>")
    for unit in root.iter("{*}tu"):
        variants = {(v.get(_XML_LANG) or v.get("lang") or "").lower()[:2]: v for v in reversed(unit.findall("{*}tuv"))}
        yield (
            int(str(unit.sourceline)),
            [_text(variants[code].find("{*}seg")) if code in variants else "" for code in ("ja", "en")],
        )
    for unit in root.iter("{*}trans-unit", "{*}segment"):
        if not any(node.get("translate") == "no" for node in (unit, *unit.iterancestors())):
            yield int(str(unit.sourceline)), [_text(unit.find("{*}source")), _text(unit.find("{*}target"))]


def po_rows(path: Path) -> Iterator[Row]:
    """A fuzzy entry counts as untranslated."""
    try:
        entries = polib.pofile(read_text(path) + "\n", encoding="utf-8")
    except (OSError, ValueError) as error:
        raise MtcustomError(f"{path}: {error}") from None
    for entry in entries:
        if not entry.obsolete:
            target = "" if entry.fuzzy else entry.msgstr or entry.msgstr_plural.get(0, "")
            yield max(1, entry.linenum or 0), [" ".join(text.split()) for text in (entry.msgid, target)]
