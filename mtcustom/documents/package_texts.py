"""Every text that an Office file can show, with its place. Parts are streamed, so a large one costs little memory."""

import io
import posixpath
import re
from collections.abc import Iterator
from typing import IO
from zipfile import ZipFile

from lxml import etree

from mtcustom.support.archives import open_archive
from mtcustom.support.errors import raise_if_fatal
from mtcustom.support.xml_files import Node, local_name

_UNSEEN_PARTS = re.compile(r"theme|fontTable|docProps/(?:app|custom)|sharedStrings|people|[aA]uthors|persons")
_UNSEEN = {"rPh", "creator", "lastModifiedBy", "author", "instrText", "delInstrText"}
_SHOWN_ATTRIBUTES = {"descr", "title", "alt", "tooltip", "displayText", "string", "formatCode", "display"}
_SHOWN_ATTRIBUTES |= {"prompt", "promptTitle", "error", "errorTitle", "caption"}
_SHOWN_IN = {("lvlText", "val"), ("listEntry", "val"), ("alias", "val"), ("default", "val"), ("sheet", "name")}
_SHOWN_IN |= {("tblCaption", "val"), ("tblDescription", "val"), ("dateFormat", "val"), ("section", "name")}
_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"


def package_texts(data: bytes, name: str, is_inner: bool = False) -> Iterator[tuple[str, str]]:
    with open_archive(io.BytesIO(data), name) as archive:
        labels = _labels(archive)
        shared = [_text(item) for item in _elements(archive, "xl/sharedStrings.xml", "si")]
        for part in archive.namelist():
            if part.endswith((".xml", ".vml")) and not _UNSEEN_PARTS.search(part):
                with archive.open(part) as file:
                    yield from _part_texts(file, labels.get(part, part), shared)
            elif part.endswith((".xlsx", ".docx", ".pptx")) and not is_inner:  # A chart's data, or an object.
                try:
                    yield from ((f"{part}, {at}", text) for at, text in package_texts(archive.read(part), name, True))
                except Exception as error:  # It is only carried along, and may be encrypted.
                    raise_if_fatal(error)


def _events(file: IO[bytes], *events: str) -> Iterator[tuple[str, Node]]:
    """Office itself writes VML that is not well-formed."""
    try:
        yield from etree.iterparse(file, events, resolve_entities=False, no_network=True, recover=True)
    except etree.XMLSyntaxError as error:
        raise_if_fatal(error)


def _elements(archive: ZipFile, part: str, *names: str) -> Iterator[Node]:
    if part in archive.namelist():
        with archive.open(part) as file:
            for _, node in _events(file, "end"):
                if local_name(node) in names:
                    yield node
                    node.clear()


def _labels(archive: ZipFile) -> dict[str, str]:
    """What users call the parts that are sheets and slides."""
    labels = {}
    for folder, main, item in ("xl", "workbook.xml", "sheet"), ("ppt", "presentation.xml", "sldId"):
        relations = _elements(archive, f"{folder}/_rels/{main}.rels", "Relationship")
        parts = {node.get("Id"): posixpath.join(folder, node.get("Target", "")).lstrip("/") for node in relations}
        for number, node in enumerate(_elements(archive, f"{folder}/{main}", item), 1):
            if part := parts.get(node.get(_RELATION)):
                labels[part] = f"sheet '{node.get('name')}'" if item == "sheet" else f"slide {number}"
    return labels


def _text(item: Node) -> str:
    return "".join(node.text or "" for node in (*item.findall("{*}t"), *item.findall("{*}r/{*}t")))


def _part_texts(file: IO[bytes], label: str, shared: list[str]) -> Iterator[tuple[str, str]]:
    paragraphs = unseen = 0
    around: list[tuple[Node | None, str, list[str]]] = [(None, label, [])]
    for event, node in _events(file, "start", "end"):
        name = local_name(node)
        if event == "start":
            unseen += name in _UNSEEN
            if name == "p":
                paragraphs += 1
                around.append((node, f"{label}, paragraph {paragraphs}", []))
            elif cell := (name == "c" and node.get("r")) or (name == "comment" and node.get("ref")):
                around.append((node, f"{label}, cell {cell}", []))
            continue
        holder, place, pieces = around[-1]
        text = node.text or ""
        if name == "v" and holder is not None and holder.get("t") == "s" and text.isdecimal():
            text = "".join(shared[int(text) : int(text) + 1])
        if text and not unseen:
            if holder is None:
                yield place, text
            else:
                pieces.append(text)
        unseen -= name in _UNSEEN
        for key, value in node.items():
            if not value.isascii():
                attribute = str(key).rpartition("}")[2]
                if attribute in _SHOWN_ATTRIBUTES or (name, attribute) in _SHOWN_IN:
                    yield place, str(value)
        if node is holder:
            yield place, "".join(around.pop()[2])
        node.clear()
        if (before := node.getprevious()) is not None and (parent := node.getparent()) is not None:
            parent.remove(before)
