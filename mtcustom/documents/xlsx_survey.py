"""Reads a workbook for what refers to its texts: formulas, rules, filters, names, tables and pivot tables."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from mtcustom.documents.office_package import Package, link_of
from mtcustom.documents.xlsx_formulas import Area, Dependence, Formula, area_of, areas_of
from mtcustom.documents.xlsx_strings import text_of, unescaped
from mtcustom.support.errors import MtcustomError
from mtcustom.support.xml_files import Node, local_name

_RULES = {"dataValidation": "the validation", "conditionalFormatting": "the conditional format"}


class Sheet(NamedTuple):
    name: str
    part: str


class Cell(NamedTuple):
    """`string` holds its text, in the cell itself or among the shared strings."""

    node: Node
    area: Area
    place: str
    string: Node | None


class Workbook:
    def __init__(self, package: Package) -> None:
        self.package = package
        self.part, self.root = package.main("xl/workbook.xml", "workbook", "an Excel workbook")
        targets = {link: target for link, _, target in package.links(self.part)}
        self.sheets = []
        for sheet in self.root.iterfind("{*}sheets/{*}sheet"):
            if link_of(sheet) in targets:
                self.sheets.append(Sheet(sheet.get("name", ""), targets[link_of(sheet)]))
            elif link_of(sheet):
                raise MtcustomError(f"{package.name}: the archive is damaged: it lacks the sheet '{sheet.get('name')}'")
        self.shared = {part: package.root(part) for part in package.linked(self.part, "sharedStrings")[:1]}
        self._strings = {str(n): si for root in self.shared.values() for n, si in enumerate(root.iterfind("{*}si"))}

    def cells(self, sheet: Sheet, root: Node) -> Iterator[Cell]:
        """Those with text or a formula. A row or cell that does not say where it is follows the one before."""
        number = 0
        for row in root.iterfind("{*}sheetData/{*}row"):
            number, column = int(stated) if re.fullmatch(r"\d{1,7}", stated := row.get("r", "")) else number + 1, 0
            for node in row.iterfind("{*}c"):
                area = area_of(sheet.name, node.get("r", "")) or Area(
                    sheet.name.lower(), number, column + 1, number, column + 1
                )
                column, place = area.left, f"{sheet.name}!{node.get('r') or f'R{number}C{area.left}'}"
                if node.find("{*}f") is not None:
                    yield Cell(node, area, place, None)
                elif node.get("t") == "s" and (index := (node.findtext("{*}v") or "").strip()):
                    if index not in self._strings:
                        raise MtcustomError(f"{self.package.name}: {place}: there is no shared string {index}")
                    yield Cell(node, area, place, self._strings[index])
                elif (string := node.find("{*}is")) is not None:
                    yield Cell(node, area, place, string)


class Survey:
    """`kept` has why each text must stay. The texts of each group in `distinct` must stay unlike one another."""

    def __init__(self, book: Workbook) -> None:
        self.kept: dict[str, str] = {}
        self.distinct: list[tuple[str, set[str]]] = []
        self._texts: list[tuple[Area, str]] = []
        self._formulas: list[Formula] = []
        self._names: dict[str, list[str]] = defaultdict(list)
        self._literals: dict[str, str] = {}
        self._columns: list[str] = []
        package = book.package
        for node in book.root.iterfind("{*}definedNames/{*}definedName"):
            self._names[(name := node.get("name", "")).upper()].append(node.text or "")
            if re.search('[("]', node.text or ""):  # A name for mere cells matters only where a formula uses it.
                self._formulas.append(Formula(node.text or "", f"the name {name}"))
        for sheet in book.sheets:
            self._read_sheet(book, sheet)
            for part in package.linked(sheet.part, "table"):
                self._read_table(sheet, package.root(part))
        for part in package.linked(book.part, "pivotCacheDefinition", "slicerCache"):
            root = package.root(part)
            for node in (root, *root.iter("{*}cacheField", "{*}s")):
                text = node.get("sourceName", "") if node is root else node.get("name") or node.get("v", "")
                self.kept[unescaped(text)] = "a pivot table or slicer uses it"
        structured = {f.text.replace("'", "").lower(): f.place for f in reversed(self._formulas) if "[" in f.text}
        for column in self._columns:
            pattern = re.compile(rf"[\[@,] *{re.escape(column.replace(chr(39), '').lower())} *\]")
            if place := next((place for text, place in structured.items() if pattern.search(text)), ""):
                self.kept[column] = f"{place} names this table column"
        dependence = Dependence(self._texts, self._formulas, self._names, self._literals)
        self.kept = dependence.kept | self.kept
        self.distinct.append(("formulas", dependence.compared))
        self.shown = {text for _, text in self._texts} | {formula.result for formula in self._formulas}
        self.has_formulas = any(formula.cells and not formula.is_rule for formula in self._formulas)

    def _read_sheet(self, book: Workbook, sheet: Sheet) -> None:
        root = book.package.root(sheet.part)
        masters: dict[str, Formula] = {}
        for cell in book.cells(sheet, root):
            if cell.string is not None:
                self._texts.append((cell.area, text_of(cell.string)))
            for node in cell.node.iterfind("{*}f"):
                result = unescaped(cell.node.findtext("{*}v") or "") if cell.node.get("t") == "str" else ""
                if node.text or node.get("si") not in masters:
                    copies = areas_of(sheet.name, node.get("ref", "")) if node.get("t") == "shared" else ()
                    formula = Formula(node.text or "", f"the formula in {cell.place}", (cell.area, *copies), result)
                    masters[node.get("si", "")] = formula
                else:
                    master = masters[node.get("si", "")]
                    formula = master._replace(cells=(cell.area, *master.cells), result=result)
                self._formulas.append(formula)
        for rule in root.iter("{*}dataValidation", "{*}conditionalFormatting"):
            cells = rule.get("sqref") or rule.findtext("{*}sqref") or ""
            place = f"{_RULES[local_name(rule)]} of {sheet.name}!{cells.partition(' ')[0]}"
            texts = [node.text or "" for node in rule.iter("{*}formula", "{*}formula1", "{*}formula2", "{*}f")]
            for text in [*texts, *["LEN()"] * (rule.get("type") == "textLength")] or [""]:
                self._formulas.append(Formula(text, place, areas_of(sheet.name, cells), is_rule=True))
                if rule.get("type") == "list" and text.startswith('"'):
                    items = text[1:-1].replace('""', '"').split(",")
                    self._literals.update((item.strip(), place) for item in items)
        self._read_filters(sheet, root)

    def _read_filters(self, sheet: Sheet, root: Node) -> None:
        for holder in root.iter("{*}autoFilter"):
            if values := [node.get("val", "") for node in holder.iter("{*}filter", "{*}customFilter")]:
                place = f"the filter of {sheet.name}!{holder.get('ref')}"
                self._formulas.append(Formula("", place, areas_of(sheet.name, holder.get("ref", "")), is_rule=True))
                self._literals.update(dict.fromkeys(values, place))

    def _read_table(self, sheet: Sheet, table: Node) -> None:
        name, cells = table.get("displayName") or table.get("name", ""), table.get("ref", "")
        prefix = "'{}'!".format(sheet.name.replace("'", "''"))
        self._names[name.upper()].append(prefix + re.sub(r"([A-Z]+|\d+)", r"$\1", cells))
        columns = [unescaped(column.get("name", "")) for column in table.iter("{*}tableColumn")]
        self._columns += columns
        for area in areas_of(sheet.name, cells):
            for number, column in enumerate(columns[: max(0, 16_385 - area.left)], area.left):
                letter = get_column_letter(number)
                self._names[f"{name}[{column}]".upper()].append(f"{prefix}${letter}${area.top}:${letter}${area.bottom}")
        self.distinct.append((f"the table {name}", set(columns)))
        if table.get("tableType", "worksheet") != "worksheet":
            self.kept.update(dict.fromkeys(columns, f"the table {name} is filled by a query"))
        for node in table.iter("{*}calculatedColumnFormula", "{*}totalsRowFormula"):
            self._formulas.append(
                Formula(node.text or "", f"the table {name}", areas_of(sheet.name, cells), is_rule=True)
            )
        self._read_filters(sheet, table)
