"""Excel (.xlsx), translated in its XML. Formulas and numbers are never touched, nor is text that they depend on."""

import re
from collections import defaultdict

from lxml import etree

from mtcustom.documents.drawingml import translate_drawing
from mtcustom.documents.inline import Translate, has_japanese
from mtcustom.documents.kept import report_kept
from mtcustom.documents.office_package import Package
from mtcustom.documents.office_runs import Run, translate_text
from mtcustom.documents.xlsx_strings import english_runs, escaped, text_of, translate_header, unescaped, write_runs
from mtcustom.documents.xlsx_survey import Sheet, Survey, Workbook
from mtcustom.support.errors import MtcustomError
from mtcustom.support.xml_files import Node, local_name

DRAWINGS = ("drawing", "chart", "chartEx", "chartUserShapes", "diagramData", "diagramDrawing")
_CELL_LIMIT, _LIMIT = 32_767, 255
_ATTRIBUTES = {
    "dataValidation": {"promptTitle": 32, "prompt": _LIMIT, "errorTitle": 32, "error": _LIMIT},
    "hyperlink": {"tooltip": _LIMIT},
    "table": {"altText": _LIMIT, "altTextSummary": _CELL_LIMIT},
}
"""With the most characters that Excel takes in each."""
_HEADERS = tuple("{*}" + pages + side for pages in ("odd", "even", "first") for side in ("Header", "Footer"))
_AFTER_CALCULATION = re.compile("oleSize|customWorkbookViews|pivotCaches|smartTag|webPublish|fileRecoveryPr|extLst")


class _Translation:
    def __init__(self, book: Workbook, translate: Translate) -> None:
        self._book, self._package, self._translate, self._survey = book, book.package, translate, Survey(book)
        self._english: dict[str, str] = {}
        self._done: set[Node] = set()
        self._reported: set[tuple[str, str]] = set()
        self._groups: dict[str, list[tuple[str, dict[str, str]]]] = defaultdict(list)
        for name, texts in self._survey.distinct:
            taken = {text.lower(): text for text in sorted(texts)}
            for text in texts:
                self._groups[text].append((name, taken))

    def run(self) -> None:
        book, package = self._book, self._package
        for sheet in book.sheets:
            package.replace(sheet.part, self._sheet(sheet))
        seen: set[str] = set()
        for sheet in book.sheets:
            if self._english and self._survey.has_formulas:
                self._update_results(sheet)
            for part in package.linked(sheet.part, "table", "comments", "threadedComment"):
                self._attached(sheet, root := package.root(part))
                package.replace(part, root)
            for part in list(package.reached(sheet.part, DRAWINGS, seen))[1:]:
                if translate_drawing(root := package.root(part), self._translate, value=self._label):
                    package.replace(part, root)
        for part, root in book.shared.items():
            package.replace(part, root)
        if self._english and self._survey.has_formulas:
            self._ask_for_calculation()

    def _keep(self, text: str, number: int, place: str, reason: str) -> None:
        if (text, reason) not in self._reported:
            self._reported.add((text, reason))
            report_kept(self._translate, text, number, f"{place} stays Japanese: {reason}")

    def _sheet(self, sheet: Sheet) -> Node:
        if has_japanese([sheet.name]):
            reason = "formulas and other files find it by that; rename it in Excel"
            report_kept(self._translate, sheet.name, 1, f"the name of the sheet stays Japanese: {reason}")
        root = self._package.root(sheet.part)
        for cell in self._book.cells(sheet, root):
            if cell.string is None:
                formula = cell.node.findtext("{*}f") or ""
                if has_japanese(quoted := formula.split('"')[1::2]):
                    self._keep(" ".join(quoted), cell.area.top, f"text in {cell.place}", "it is part of a formula")
            elif cell.string not in self._done and has_japanese([text := text_of(cell.string)]):
                self._done.add(cell.string)
                if reason := self._survey.kept.get(text) or self._cell(cell.string, text, cell.area.top):
                    self._keep(text, cell.area.top, cell.place, reason)
        self._attributes(sheet, root)
        for node in root.iter(*_HEADERS):
            if has_japanese([text := unescaped(node.text or "")]):
                english = translate_header(text, self._translate)
                node.text = self._within(text, english, _LIMIT, f"a header or footer of {sheet.name}")
        return root

    def _cell(self, string: Node, text: str, number: int) -> str:
        """Translates it, or gives the reason why not. Equal texts get equal English, so that lookups still match."""
        known = self._english.get(text)
        runs = (
            [Run(known)]
            if known and string.find("{*}r") is None
            else english_runs(string, self._translate, "cell", number)
        )
        english, groups = "".join(run.text for run in runs), self._groups.get(text, [])
        if known is not None and english != known:
            runs, english = [Run(known)], known
        limit = _LIMIT if any(name != "formulas" for name, _ in groups) else _CELL_LIMIT
        reasons = [
            f"its English is also that of '{other}', and {name} must tell them apart"
            for name, taken in groups
            if (other := taken.get(english.lower(), text)).lower() != text.lower()
        ]
        reasons += ["a formula could read its English as a comparison"] * bool(
            groups and english[:1] in "<>=" and text[0] != english[:1]
        )
        reasons += [f"its English is over Excel's limit of {limit} characters"] * (len(english) > limit)
        if reasons:
            return self._survey.kept.setdefault(text, reasons[0])
        for _, taken in groups:
            taken[english.lower()] = text
        if english != text:
            self._english[text] = english
            write_runs(string, runs)
        return ""

    def _within(self, text: str, english: str, limit: int, place: str) -> str:
        if len(english) > limit:
            self._keep(text, 1, place, f"its English is over Excel's limit of {limit} characters")
        return escaped(english if len(english) <= limit else text)

    def _attributes(self, sheet: Sheet, root: Node) -> None:
        for node in root.iter(*("{*}" + name for name in _ATTRIBUTES)):
            place = f"{sheet.name}!{node.get('sqref') or node.get('ref') or ''}".rstrip("!")
            for name, limit in _ATTRIBUTES[local_name(node)].items():
                if has_japanese([text := unescaped(node.get(name, ""))]):
                    english = translate_text(text, self._translate, "label" if limit < _LIMIT else "auto", 1)
                    node.set(name, self._within(text, english, limit, f"the {name} of {place}"))
            if (shown := unescaped(node.get("display", ""))) in self._english:
                node.set("display", escaped(self._english[shown]))
            if (items := node.findtext("{*}formula1") or "").startswith('"') and has_japanese([items]):
                self._keep(items, 1, f"the list of {place}", "it is part of a validation")

    def _attached(self, sheet: Sheet, root: Node) -> None:
        """A table, whose columns must be named as its header cells are, or comments."""
        self._attributes(sheet, root)
        for column in root.iter("{*}tableColumn"):
            for name in ("name", "totalsRowLabel"):
                if english := self._english.get(unescaped(column.get(name, ""))):
                    column.set(name, escaped(english).replace("\n", "_x000a_"))
        for comment in root.iter("{*}comment", "{*}threadedComment"):
            string, cell = comment.find("{*}text"), comment.get("ref", "")
            number = int("".join(filter(str.isdecimal, cell))[:7] or 1)
            if string is None or not has_japanese([text := text_of(string) or string.text or ""]):
                continue
            if local_name(comment) == "comment":
                write_runs(string, english_runs(string, self._translate, "auto", number))
            elif comment.find("{*}mentions/{*}mention") is not None:
                self._keep(text, number, f"the comment on {sheet.name}!{cell}", "it mentions a person by position")
            else:
                string.text = escaped(translate_text(unescaped(text), self._translate, "auto", number))

    def _label(self, text: str) -> str:
        """A chart shows what its cells now hold."""
        if text in self._survey.shown:
            return self._english.get(text, text)
        return translate_text(text, self._translate, "cell", 1)

    def _update_results(self, sheet: Sheet) -> None:
        """Where a formula passes a cell's text on, its saved result changes too: not every reader calculates."""
        root = self._package.root(sheet.part)
        for cell in root.iterfind("{*}sheetData/{*}row/{*}c[@t='str']"):
            for value in cell.iterfind("{*}v"):
                text = unescaped(value.text or "")
                if text in self._english and f'"{text}"' not in (cell.findtext("{*}f") or ""):
                    value.text = escaped(self._english[text])
        self._package.replace(sheet.part, root)

    def _ask_for_calculation(self) -> None:
        root = self._book.root
        if (settings := root.find("{*}calcPr")) is None:
            at = next((at for at, child in enumerate(root) if _AFTER_CALCULATION.match(local_name(child))), len(root))
            root.insert(at, settings := etree.SubElement(root, root.tag.removesuffix("workbook") + "calcPr"))
        settings.set("fullCalcOnLoad", "1")
        self._package.replace(self._book.part, root)


def translate_xlsx(data: bytes, name: str, translate: Translate) -> bytes:
    """A sentence's line is its row. A text that many cells share is translated once, at the first."""
    package = Package(data, name)
    _Translation(Workbook(package), translate).run()
    return package.written()


def translate_embedded(data: bytes, name: str, translate: Translate) -> bytes:
    """The workbook behind a chart, from which Office would bring the Japanese back. A damaged one is left as it is."""
    try:
        return translate_xlsx(data, name, translate)
    except MtcustomError as error:
        report_kept(translate, name, 1, f"the data of a chart stays Japanese: {error}")
        return data
