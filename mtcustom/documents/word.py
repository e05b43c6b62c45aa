"""Word documents and templates. The paragraphs with Japanese are written anew; everything else is copied."""

import io
import posixpath
import re
import shutil
import zipfile
import zlib
from copy import copy
from typing import IO

from mtcustom.documents.drawingml import translate_drawing
from mtcustom.documents.inline import Translate, has_japanese
from mtcustom.documents.kept import report_kept
from mtcustom.documents.office_runs import translate_text
from mtcustom.documents.selection import EVERY_BLOCK
from mtcustom.documents.word_fields import translate_date
from mtcustom.documents.word_nodes import tag, value
from mtcustom.documents.word_numbering import Format, change_formats, formats, translate_level
from mtcustom.documents.word_paragraphs import Paragraph
from mtcustom.documents.word_stream import rewrite
from mtcustom.documents.word_symbols import picture_font
from mtcustom.documents.xlsx import translate_embedded
from mtcustom.support.archives import open_archive
from mtcustom.support.errors import MtcustomError
from mtcustom.support.text import JAPANESE
from mtcustom.support.xml_files import Node, legal, local_name, parse, serialize

_TEXT_PART = re.compile(r"word/(glossary/)?(document\d*|header\d*|footer\d*|footnotes|endnotes|comments)\.xml")
_NUMBERING_PART = re.compile(r"word/(glossary/)?(numbering|settings)\.xml")
_DRAWING_PART = re.compile(r"word/(charts/chart(Ex)?|diagrams/(data|drawing)|drawings/drawing)\d*\.xml")
_CHART_LINKS = re.compile(r"word/charts/_rels/.*\.rels")
_IMPORTED_PART = re.compile(r"(word/)?(afchunk|altchunk)\w*\.\w+", re.IGNORECASE)
_HEADING = re.compile("heading|title|subtitle|caption|toc|table of figures", re.IGNORECASE)
_CODE = re.compile("(html )?preformatted|source code|code", re.IGNORECASE)
_SHOWN = {
    "docPr": ("descr", "title"),
    "cNvPr": ("descr", "title"),
    "shape": ("alt",),
    "textpath": ("string",),
    "hyperlink": ("tooltip",),
    "listItem": ("displayText",),
    "listEntry": ("val",),
}
"""The attributes that a reader sees: alt text, a watermark, a link's tip, the choices of a list box."""


class _Document:
    def __init__(self, archive: zipfile.ZipFile, name: str, translate: Translate) -> None:
        self._archive, self._name, self._translate = archive, name, translate
        styles = {
            style.get(tag(style, "styleId"), ""): style for style in self._read("word/styles.xml").iter("{*}style")
        }
        self._headings: set[str] = set()
        self._code: set[str] = set()
        self._symbol_styles: dict[str, str] = {}
        for key, style in styles.items():
            line = [style]
            while (parent := styles.get(value(line[-1], "basedOn"))) is not None and parent not in line:
                line.append(parent)
            if any(_HEADING.match(value(member, "name")) for member in line):
                self._headings.add(key)
            if _CODE.match(value(style, "name")):
                self._code.add(key)
            fonts = (picture_font(member.find(tag(member, "rPr"))) for member in line)
            if font := next((font for font in fonts if font is not None), ""):
                self._symbol_styles[key] = font
        used = (value(level, "numFmt") for level in self._read("word/numbering.xml").iter("{*}lvl"))
        self._lists: list[Format] = [formats("list")[key] for key in dict.fromkeys(used) if key in formats("list")]
        self._labels: dict[str, str] = {}
        self._workbooks = {
            posixpath.normpath(posixpath.join("/word/charts", target)).lstrip("/")
            for part in filter(_CHART_LINKS.fullmatch, archive.namelist())
            for link in self._read(part)
            if (target := link.get("Target", "")).lower().endswith((".xlsx", ".xlsm"))
        }

    def _read(self, part: str) -> Node:
        content = self._archive.read(part) if part in self._archive.namelist() else b"<none/>"
        return parse(content, f"{self._name}: {part}")

    def _writer(self, role: str, number: int) -> Paragraph:
        return Paragraph(self._translate, role, number, self._symbol_styles, self._lists)

    def _role(self, paragraph: Node, parent: str) -> str:
        settings = paragraph.find(tag(paragraph, "pPr"))
        if value(settings, "pStyle") in self._headings or value(settings, "outlineLvl") not in ("", "9"):
            return "heading"
        is_item = settings is not None and settings.find(tag(paragraph, "numPr")) is not None
        return "item" if is_item else "cell" if parent == "tc" else "auto"

    def _attributes(self, block: Node, number: int) -> bool:
        changed = False
        for node in block.iter("{*}dateFormat", *(f"{{*}}{name}" for name in _SHOWN)):
            for key, text in ((str(key), str(text)) for key, text in node.items()):
                if local_name(node) == "dateFormat":
                    node.set(key, translate_date(text))
                elif key.rpartition("}")[2] in _SHOWN[local_name(node)]:
                    node.set(key, self._writer("label", number).label(text))
                changed |= node.get(key) != text
        return changed

    def _block(self, block: Node, parent: str, before: int) -> bool:
        """A paragraph with its text boxes, or the settings of a section or of a content control."""
        changed = change_formats(block) | self._attributes(block, before + 1)
        paragraphs = list(enumerate(block.iter(tag(block, "p")), before + 1))
        # A text box's paragraphs come first, since the paragraph that holds it copies it.
        for number, paragraph in sorted(paragraphs, key=lambda item: -len(list(item[1].iterancestors(block.tag)))):
            texts = [text.text or "" for text in paragraph.iter(tag(block, "t"), tag(block, "instrText"))]
            if value(paragraph.find(tag(block, "pPr")), "pStyle") in self._code:
                continue
            texts += [field.get(tag(block, "instr"), "") for field in paragraph.iter(tag(block, "fldSimple"))]
            if has_japanese(texts):
                holder = paragraph.getparent()
                role = self._role(paragraph, parent if paragraph is block or holder is None else local_name(holder))
                self._writer(role, number).rewrite(paragraph)
                changed = True
        return changed

    def _label(self, text: str) -> str:
        """A document repeats its list definitions many times."""
        if text not in self._labels:
            self._labels[text] = self._writer("label", 1).label(text)
        return self._labels[text]

    def _numbers(self, node: Node, _parent: str, _before: int) -> bool:
        changed = translate_level(node, self._label)
        if value(node, "numFmt") != "bullet" and JAPANESE.search(text := value(node, "lvlText")):
            report_kept(self._translate, text, 1, "the text of an automatic number stays Japanese")
        return changed

    def _title(self, properties: Node) -> bool:
        """Word fills a cover page or a header from these again when it opens the file."""
        wanted = [node for node in properties.iter("{*}title", "{*}subject") if has_japanese([node.text or ""])]
        for node in wanted:
            node.text = legal(translate_text(node.text or "", self._translate, "heading", 1))
        return bool(wanted)

    def write(self, part: str, source: IO[bytes], sink: IO[bytes]) -> None:
        name = f"{self._name}: {part}"
        if _TEXT_PART.fullmatch(part):
            rewrite(source, sink, name, ("p", "sectPr", "sdtPr"), self._block)
        elif _NUMBERING_PART.fullmatch(part):
            rewrite(source, sink, name, ("lvl", "footnotePr", "endnotePr"), self._numbers)
        elif _DRAWING_PART.fullmatch(part):
            root = parse(content := source.read(), name)
            sink.write(serialize(root) if translate_drawing(root, self._translate) else content)
        elif part in self._workbooks:
            sink.write(translate_embedded(source.read(), name, self._translate))
        elif part == "docProps/core.xml" and not EVERY_BLOCK.get():
            root = parse(content := source.read(), name)
            sink.write(serialize(root) if self._title(root) else content)
        else:
            if _IMPORTED_PART.fullmatch(part):
                report_kept(self._translate, part, 1, "an imported part is not read; save the file in Word first")
            shutil.copyfileobj(source, sink)


def translate_word(data: bytes, name: str, translate: Translate) -> bytes:
    """A sentence's line is its paragraph's number in its part."""
    result = io.BytesIO()
    with open_archive(io.BytesIO(data), name) as archive, zipfile.ZipFile(result, "w") as output:
        if not any(map(_TEXT_PART.fullmatch, archive.namelist())):
            raise MtcustomError(f"{name}: not a Word document: it has no word/document.xml")
        try:
            document = _Document(archive, name, translate)
            for member in archive.infolist():
                with archive.open(member) as source, output.open(copy(member), "w") as sink:
                    document.write(member.filename, source, sink)
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError) as error:
            raise MtcustomError(f"{name}: the archive is damaged: {error}") from None
    return result.getvalue()
