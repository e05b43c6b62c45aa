"""DrawingML, which holds the text of slides, shapes, charts and SmartArt in every Office format."""

import re
from collections.abc import Callable, Iterator
from copy import deepcopy

from lxml import etree

from mtcustom.documents.inline import Atom, Translate, has_japanese
from mtcustom.documents.office_runs import (
    SYMBOL_FONT,
    Break,
    Piece,
    Run,
    translate_attributes,
    translate_runs,
    translate_text,
)
from mtcustom.support.xml_files import Node, legal, local_name

_MAIN = ("{http://schemas.openxmlformats.org/drawingml/2006/main}", "{http://purl.oclc.org/ooxml/drawingml/main}")
_PARAGRAPHS = tuple(space + "p" for space in _MAIN)
_UNSEEN = ("lang", "altLang", "dirty", "err", "noProof", "smtClean", "smtId", "kumimoji", "ea", "cs", "sym")
"""A new run starts where the script or the proofing changes. These properties do not make it another style."""
_OFF = ("0", "false", "none", "noStrike")
_VALUES = ("strCache", "strLit", "multiLvlStrCache", "strDim", "txData", "dlblRangeCache", "dlblFieldTableCache")
_DINGBATS = re.compile("([\uf020-\uf0ff]+)")


def translate_drawing(
    root: Node, translate: Translate, number: int = 1, value: Callable[[str], str] | None = None
) -> bool:
    """Translates paragraphs, alt text and a chart's labels in place, and says whether there were any.

    Every sentence gets the line `number`. `value` gives the English of a label that a chart copies from a cell.
    """
    found = False
    for link in root.iter("{*}hlinkClick"):  # Before the paragraphs, which copy their links.
        found |= translate_attributes(link, ("tooltip",), translate, number)
    for node in list(root.iter(*_PARAGRAPHS, "{*}cNvPr", "{*}v", "{*}pt", "{*}trendline")):
        name = local_name(node)
        if name == "p":
            found |= _translate_paragraph(node, translate, number)
        elif name == "cNvPr":
            found |= translate_attributes(node, ("title", "descr"), translate, number)
        elif (label := _label(node)) is not None and has_japanese([text := label.text or ""]):
            is_copy = value and any(holder.find("{*}f") is not None for holder in label.iterancestors())
            label.text = legal(value(text) if value and is_copy else translate_text(text, translate, "cell", number))
            found = True
    return found


def _label(node: Node) -> Node | None:
    """The element with a chart's name for a series, category or trend line. Numbers are in other holders."""
    if local_name(node) == "trendline":
        return node.find("{*}name")
    holders = [local_name(holder) for holder in node.iterancestors()]
    return node if holders[:1] == ["tx"] or any(name in _VALUES for name in holders) else None


def _role(paragraph: Node) -> str:
    for holder in paragraph.iterancestors("{*}tc", "{*}title", "{*}sp"):
        if local_name(holder) != "sp":
            return "cell" if local_name(holder) == "tc" else "heading"
        placeholder = holder.find("{*}nvSpPr/{*}nvPr/{*}ph")
        if placeholder is not None and placeholder.get("type") in ("title", "ctrTitle", "subTitle"):
            return "heading"
    return (
        "item" if any(paragraph.find("{*}pPr/{*}" + name) is not None for name in ("buChar", "buAutoNum")) else "auto"
    )


def _pieces(child: Node, inherits_weight: bool) -> Iterator[Piece]:
    if local_name(child) != "r":
        yield Break(child) if local_name(child) == "br" else Atom(child, floats=not local_name(child))
        return
    properties = child.find("{*}rPr")
    style: list[tuple[str | bytes, str | bytes] | bytes] = []
    font = None if properties is None else properties.find("{*}latin")
    if properties is not None:
        style += sorted(item for item in properties.items() if item[0] not in _UNSEEN and item[1] not in _OFF)
        style += (etree.tostring(setting) for setting in properties if local_name(setting) not in _UNSEEN)
        # Where the slide's own style is bold, b="0" is what stands out.
        style += [b"not bold"] * (properties.get("b") in _OFF and inherits_weight)
    is_symbol = font is not None and bool(SYMBOL_FONT.match(font.get("typeface", "")))
    marks = re.compile("([!-\xff\uf020-\uf0ff]+)") if is_symbol else _DINGBATS
    for at, text in enumerate(marks.split(child.findtext("{*}t") or "")):
        if is_symbol and not at % 2:  # The font drew none of this text, and must not draw its English.
            yield Run(text, _without_font(properties), tuple(style))
        else:
            yield Run(text, properties, tuple(style), fixed=bool(at % 2))


def _without_font(properties: Node | None) -> Node | None:
    if (copy := deepcopy(properties)) is not None:
        etree.strip_elements(copy, "{*}latin")
    return copy


def _translate_paragraph(paragraph: Node, translate: Translate, number: int) -> bool:
    if not has_japanese([text.text or "" for text in paragraph.iterfind("{*}r/{*}t")]):
        return False
    space = paragraph.tag[:-1]
    children = [child for child in paragraph if local_name(child) not in ("pPr", "endParaRPr")]
    inherits_weight = any(run.find("{*}rPr[@b]") is None for run in paragraph.iterfind("{*}r"))
    pieces = [piece for child in children for piece in _pieces(child, inherits_weight)]
    start = paragraph.index(children[0])
    for child in children:
        paragraph.remove(child)
    for at, item in enumerate(translate_runs(pieces, translate, _role(paragraph), number), start):
        if not isinstance(item, Run):
            paragraph.insert(at, item)
            continue
        paragraph.insert(at, run := etree.SubElement(paragraph, space + "r"))
        run.append(etree.SubElement(run, space + "rPr") if item.properties is None else deepcopy(item.properties))
        run[0].set("lang", "en-US")
        etree.SubElement(run, space + "t").text = legal(item.text)
    return True
