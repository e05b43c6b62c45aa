"""Word (.docx). The runs of a paragraph with Japanese are written anew; every other part is copied."""

import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from copy import deepcopy
from itertools import groupby
from typing import NamedTuple

from lxml import etree

from mtcustom.documents.inline import Atom, Element, Inline, Translate, as_text, has_japanese
from mtcustom.support.archives import open_archive
from mtcustom.support.errors import MtcustomError
from mtcustom.support.xml_files import XML, Node, legal, local_name, parse, serialize

_TEXT_PART = re.compile(r"word/(document\d*|header\d*|footer\d*|footnotes|endnotes|comments)\.xml")
_CONTAINERS = ("hyperlink", "smartTag", "ins", "moveTo", "fldSimple", "sdtContent", "sdt", "customXml")
_BREAKS = ("tab", "br", "cr", "ptab", "fldChar", "instrText")
_NOUNS = ("drawing", "pict", "object", "sym", "oMath", "AlternateContent")
_IDLE = ("proofErr", "lastRenderedPageBreak", "softHyphen")
_SCRIPT_ONLY = ("lang", "rFonts", "noProof", "szCs", "bCs", "iCs", "kern")
"""Word starts a new run where the script changes. These properties do not make it another style."""


class _Run(NamedTuple):
    """Text, with the properties of the run that it came from."""

    text: str
    properties: Node | None

    @property
    def style(self) -> tuple[bytes, ...]:
        own = (
            child
            for child in (() if self.properties is None else self.properties)
            if local_name(child) not in _SCRIPT_ONLY
            or child.get(_tag(child, "ascii"), "").startswith(("Courier", "Consolas"))
        )
        return tuple(map(etree.tostring, own))


class _Field(NamedTuple):
    """The runs before and after a field's visible text."""

    before: list[Node]
    after: list[Node]


_Item = _Run | Atom | Element | Node
"""A bare node is a break: the text before it and after it is translated apart."""


def _tag(like: Node, name: str) -> str:
    return like.tag[: like.tag.find("}") + 1] + name


def _new_run(like: Node, properties: Node | None) -> Node:
    run = like.makeelement(_tag(like, "r"))
    run.extend([] if properties is None else [deepcopy(properties)])
    return run


def _run_items(run: Node) -> Iterator[_Item]:
    properties = run.find(_tag(run, "rPr"))
    for child in list(run):
        name = local_name(child)
        if name == "t":
            yield _Run(child.text or "", properties)
        elif name == "noBreakHyphen":
            yield _Run("\u2011", properties)
        elif name == "ruby":
            yield _Run(
                "".join(
                    text.text or ""
                    for base in child.findall(_tag(run, "rubyBase"))
                    for text in base.iter(_tag(run, "t"))
                ),
                properties,
            )
        elif name != "rPr" and name not in _IDLE:
            own = _new_run(run, properties)
            own.append(deepcopy(child))
            is_anchored = any(local_name(node) == "anchor" for node in child.iter())
            yield own if name in _BREAKS else Atom(own, floats=name not in _NOUNS or is_anchored)


def _field_mark(item: _Item) -> str:
    mark = item.find(_tag(item, "fldChar")) if isinstance(item, etree._Element) else None
    return "" if mark is None else mark.get(_tag(mark, "fldCharType"), "")


def _with_fields(items: list[_Item]) -> list[_Item]:
    """A field that ends in its paragraph, such as a cross-reference, moves with its words."""
    result: list[_Item] = []
    opened: list[int] = []
    for item in items:
        result.append(item)
        if _field_mark(item) == "begin":
            opened.append(len(result) - 1)
        elif _field_mark(item) == "end" and opened and isinstance(item, etree._Element):
            field = result[(start := opened.pop()) : -1]
            shown = next((at + 1 for at, part in enumerate(field) if _field_mark(part) == "separate"), len(field))
            code = [part for part in field[:shown] if isinstance(part, etree._Element)]
            if len(code) == shown and not any(isinstance(part, etree._Element) for part in field[shown:]):
                result[start:] = [Element(_Field(code, [item]), _styled(field[shown:], None))]
    return result


def _items(parent: Node) -> list[_Item]:
    items: list[_Item] = []
    for child in parent:
        name = local_name(child)
        if name == "r":
            items += _run_items(child)
        elif name in _CONTAINERS:
            inner = _items(child)
            items.append(
                child
                if any(isinstance(item, etree._Element) for item in inner)
                else Element(child, _styled(inner, None))
            )
        elif not name.endswith("Pr") and name not in _IDLE:
            items.append(Atom(child, floats=name not in _NOUNS))
    return _with_fields(items)


def _styled(items: Sequence[_Item], base: tuple[bytes, ...] | None) -> list[Inline]:
    """Neighbouring runs of one style become an element, unless that is the paragraph's usual style."""
    content: list[Inline] = []
    for style, group in groupby(items, key=lambda item: item.style if isinstance(item, _Run) else None):
        members = list(group)
        runs = [item for item in members if isinstance(item, _Run)]
        text = "".join(run.text for run in runs)
        content += (
            [item for item in members if isinstance(item, Atom | Element)]
            if style is None
            else [text if style == base else Element(runs[0], [text])]
        )
    return content


def _write(parent: Node, content: Sequence[Inline], properties: Node | None) -> None:
    for item in content:
        if isinstance(item, str):
            parent.append(run := _new_run(parent, properties))
            etree.SubElement(run, _tag(parent, "t"), {XML + "space": "preserve"}).text = legal(item)
        elif isinstance(item, Atom):
            parent.append(item.payload)
        elif isinstance(item.payload, _Run):
            _write(parent, item.children, item.payload.properties)
        elif isinstance(item.payload, _Field):
            parent.extend(item.payload.before)
            _write(parent, item.children, properties)
            parent.extend(item.payload.after)
        else:
            parent.append(_emptied(item.payload))
            _write(item.payload, item.children, properties)


def _emptied(node: Node) -> Node:
    for child in [child for child in node if not local_name(child).endswith("Pr")]:
        node.remove(child)
    return node


def _translate_paragraph(paragraph: Node, translate: Translate, role: str, number: int) -> None:
    items = _items(paragraph)
    _emptied(paragraph)
    for is_break, group in groupby(items, key=lambda item: isinstance(item, etree._Element)):
        members = list(group)
        if is_break:
            for node in (item for item in members if isinstance(item, etree._Element)):
                paragraph.append(node)
                if local_name(node) in _CONTAINERS:  # A line of a table of contents: a link with a tab in it.
                    _translate_paragraph(node, translate, role, number)
            continue
        runs = [item for item in members if isinstance(item, _Run)]
        lengths: Counter[tuple[bytes, ...]] = Counter()
        for run in runs:
            lengths[run.style] += len(run.text)
        # The usual style is that of the text with the fewest properties, so that "the" is not bold beside a bold noun.
        base = min(runs, key=lambda run: (len(run.style), -lengths[run.style]), default=_Run("", None))
        _write(paragraph, translate(_styled(members, base.style), role, number), base.properties)


def _role(paragraph: Node, headings: set[str]) -> str:
    settings = {
        local_name(child): child.get(_tag(child, "val"), "")
        for child in paragraph.findall(_tag(paragraph, "pPr") + "/*")
    }
    parent = paragraph.getparent()
    if settings.get("pStyle") in headings or settings.get("outlineLvl", "9") != "9":
        return "heading"
    return "item" if "numPr" in settings else "cell" if parent is not None and local_name(parent) == "tc" else "auto"


def _styles(root: Node, pattern: str) -> set[str]:
    names = ((style, style.find(_tag(style, "name"))) for style in root.iter("{*}style"))
    return {
        style.get(_tag(style, "styleId"), "")
        for style, name in names
        if name is not None and re.match(pattern, name.get(_tag(name, "val"), ""), re.IGNORECASE)
    }


def _translate_part(root: Node, translate: Translate, headings: set[str], code: set[str]) -> None:
    paragraphs = list(enumerate(root.iter(_tag(root, "p")), 1))
    numbers = {paragraph: number for number, paragraph in paragraphs}
    for picture in root.iter("{*}docPr", "{*}cNvPr"):
        number = next((numbers[holder] for holder in picture.iterancestors(_tag(root, "p"))), 1)
        for name in ("descr", "title"):
            if has_japanese([text := picture.get(name, "")]):
                picture.set(name, legal(as_text(translate([text], "label", number))))
    # A text box's paragraphs come first, since the paragraph that holds it copies it.
    for number, paragraph in sorted(paragraphs, key=lambda item: -len(list(item[1].iterancestors(_tag(root, "p"))))):
        style = paragraph.find(f"{_tag(root, 'pPr')}/{_tag(root, 'pStyle')}")
        is_code = style is not None and style.get(_tag(root, "val")) in code
        if not is_code and has_japanese([text.text or "" for text in paragraph.iter(_tag(root, "t"))]):
            _translate_paragraph(paragraph, translate, _role(paragraph, headings), number)


def translate_word(data: bytes, name: str, translate: Translate) -> bytes:
    """A sentence's line is its paragraph's number in its part."""
    result = io.BytesIO()
    with open_archive(io.BytesIO(data), name) as archive, zipfile.ZipFile(result, "w") as output:
        if not any(map(_TEXT_PART.fullmatch, archive.namelist())):
            raise MtcustomError(f"{name}: not a Word document: it has no word/document.xml")
        try:
            styles = parse(
                archive.read("word/styles.xml") if "word/styles.xml" in archive.namelist() else b"<none/>",
                f"{name}: word/styles.xml",
            )
            for member in archive.infolist():
                content = archive.read(member)
                if _TEXT_PART.fullmatch(member.filename):
                    root = parse(content, f"{name}: {member.filename}")
                    _translate_part(
                        root,
                        translate,
                        _styles(styles, "heading|title|subtitle|caption|toc"),
                        _styles(styles, "(html )?preformatted|source code|code"),
                    )
                    content = serialize(root)
                output.writestr(member, content)
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError) as error:
            raise MtcustomError(f"{name}: the archive is damaged: {error}") from None
    return result.getvalue()
