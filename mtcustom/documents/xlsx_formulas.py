"""Which texts of a workbook its formulas depend on, so that English in their place would change a result."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fnmatch import fnmatchcase
from functools import reduce
from itertools import chain
from typing import Generic, NamedTuple, TypeVar

_T = TypeVar("_T")
_ROWS, _COLUMNS = 1_048_576, 16_384
_LITERAL = re.compile(r"""'(?:[^']|'')*'!|"((?:[^"]|"")*)["]""")
_CORNER = r"\$?[A-Z]{1,3}\$?\d{1,7}"
_RANGE = rf"{_CORNER}(?::{_CORNER})?|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}}|\$?\d{{1,7}}:\$?\d{{1,7}}"
_SHEET = r"""(?:'((?:[^']|'')+)'|([^\s!'"(),;=<>&+*/^{}-]+))!"""
_REFERENCE = re.compile(rf"(?<![\w.$])(?:{_SHEET})?(?:({_RANGE})(?![\w.(\[])|([\w.\\]+))")
_COLUMN = re.compile(r"(?<![\w.])([\w.]+)\[(?:\[#[^\]]*\], ?)*\[?([^\[\]]+)\]{1,2}(?![:\]])")
_TAKES_APART = re.compile(
    r"\b(?:(?:LEFT|RIGHT|MID|FIND|SEARCH|REPLACE)B?|LENB?(?!\(TRIM)|SUBSTITUTE|TEXT(?:BEFORE|AFTER|SPLIT)|REGEX\w*"
    r"|(?:DATE|TIME|NUMBER)?VALUE|(?:UNI)?CODE|PHONETIC|INDIRECT|HYPERLINK|D(?:SUM|COUNTA?|GET|AVERAGE|MAX|MIN))\("
)
_LOOKS_UP = re.compile(r"(?:LOOKUP|MATCH|(?:COUNT|SUM|AVERAGE|MAX|MIN)IFS?|EXACT|SWITCH|UNIQUE)\(")
_JOINS = re.compile(r"&|\b(?:CONCAT|CONCATENATE|TEXTJOIN|TEXT)\(")
_ELSEWHERE = re.compile(r"(?<![\w\[])\[\d+\][^!\[(),]*!")
_BY_ORDER = re.compile(r"\b([VH]?LOOKUP|MATCH)\(")


class Area(NamedTuple):
    """`sheet` is in lower case."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int


class Formula(NamedTuple):
    """`cells` are those that it is copied over, or that it tests; `result` is the text that it last gave."""

    text: str
    place: str
    cells: tuple[Area, ...] = ()
    result: str = ""
    is_rule: bool = False


def area_of(sheet: str, reference: str) -> Area | None:
    if not re.fullmatch(_RANGE, reference):
        return None
    corners = re.findall(r"(?=\w)([A-Z]*)(\d*)", reference.replace("$", ""))
    columns = [reduce(lambda n, letter: n * 26 + ord(letter) - 64, name, 0) for name, _ in corners if name]
    rows = [int(row) for _, row in corners if row] or [1, _ROWS]
    return Area(sheet.lower(), min(rows), min(columns or [1]), max(rows), max(columns or [_COLUMNS]))


def areas_of(sheet: str, references: str) -> tuple[Area, ...]:
    return tuple(area for reference in references.split() if (area := area_of(sheet, reference)))


class Grid(Generic[_T]):
    """Values by cell."""

    def __init__(self, cells: Iterable[tuple[Area, _T]]) -> None:
        self._sheets: dict[str, dict[int, list[tuple[int, _T]]]] = defaultdict(lambda: defaultdict(list))
        for cell, value in sorted(cells, key=lambda item: item[0].top):
            self._sheets[cell.sheet][cell.left].append((cell.top, value))

    def take(self, area: Area) -> Iterator[_T]:
        """Each value is given only once, so that many formulas over one range cost no more than one."""
        columns = self._sheets[area.sheet]
        for number in [area.left] if area.left == area.right else [n for n in columns if area.left <= n <= area.right]:
            cells = columns.get(number, [])
            start = bisect_left(cells, area.top, key=lambda cell: cell[0])
            end = bisect_right(cells, area.bottom, key=lambda cell: cell[0])
            yield from (value for _, value in cells[start:end])
            del cells[start:end]


def _code(formula: Formula) -> str:
    """In upper case, with its quoted texts emptied, and without the `&""` that only hides a zero."""
    return (
        _LITERAL.sub(lambda found: found[0] if found[1] is None else '"."' if found[1] else '""', formula.text)
        .upper()
        .replace('&""', "")
    )


def _arguments(code: str, start: int) -> list[str]:
    arguments, depth = [""], 0
    for char in code[start:]:
        depth += (char in "({[") - (char in ")}]")
        if depth < 0:
            break
        arguments[-1:] = [arguments[-1], ""] if char == "," and not depth else [arguments[-1] + char]
    return arguments


class Dependence:
    """`kept` gives the reason why a text must stay. Those in `compared` must stay unlike one another."""

    def __init__(
        self,
        texts: list[tuple[Area, str]],
        formulas: list[Formula],
        names: Mapping[str, list[str]],
        literals: Mapping[str, str],
    ) -> None:
        """`names` has what each defined name or table stands for, by its upper case. `literals` has who uses each."""
        self._names, self._sheets = (
            names,
            {cell.sheet for cell, _ in texts} | {a.sheet for f in formulas for a in f.cells},
        )
        self.kept: dict[str, str] = {}
        codes = [(formula, _code(formula)) for formula in formulas]
        grid = Grid(texts)
        read = {text for formula, code in codes for area in self._areas(formula, code) for text in grid.take(area)}
        if any(re.search(r"\b(?:INDIRECT|OFFSET)\(", code) for _, code in codes):
            read = {text for _, text in texts}
        sought = dict(literals)
        for formula, code in codes:
            quoted = [text.replace('""', '"') for text in _LITERAL.findall(formula.text)]
            for text in [*quoted, *[formula.result] * bool(_JOINS.search(code))]:
                sought.setdefault(text, formula.place)
        self._keep_sought(read, sought)
        self._keep_inspected(Grid(texts), codes)
        compares = any(f.is_rule or _LOOKS_UP.search(code) or re.search("=|<>", code) for f, code in codes)
        self.compared = {*read, *sought} if compares else set()

    def _keep_sought(self, read: set[str], sought: Mapping[str, str]) -> None:
        exact = {form.lower(): place for text, place in sought.items() for form in (text, text.lstrip("<>="))}
        patterns = {
            text.replace("[", "[[]"): place
            for text, place in exact.items()
            if re.search("[*?]", text) and text.strip("*?<>=")
        }
        for text in read:
            matching = (place for pattern, place in patterns.items() if fnmatchcase(text.lower(), pattern))
            if place := exact.get(text.lower()) or next(matching, ""):
                self.kept[text] = f"{place} has this text too"

    def _keep_inspected(self, texts: Grid[str], codes: list[tuple[Formula, str]]) -> None:
        """Also through other formulas: with =LEFT(B1) and =A1 in B1, it is A1 that stays."""
        others = Grid(
            (formula.cells[0], (formula, code)) for formula, code in codes if formula.cells and not formula.is_rule
        )
        waiting = [(area, formula.place) for formula, code in codes for area in self._inspected(formula, code)]
        while waiting:
            area, place = waiting.pop()
            for text in texts.take(area):
                self.kept.setdefault(text, f"{place} depends on its characters")
            waiting += ((source, place) for other in others.take(area) for source in self._areas(*other))

    def _inspected(self, formula: Formula, code: str) -> Iterator[Area]:
        plain = formula._replace(is_rule=False)
        calls = [",".join(_arguments(code, call.end())) for call in _TAKES_APART.finditer(code)]
        calls += filter(_JOINS.search, (",".join(_arguments(code, call.end())) for call in _LOOKS_UP.finditer(code)))
        if _LOOKS_UP.search(code) or "=" in code.lstrip("="):  # Another workbook has its keys still in Japanese.
            names = (self._names.get(found[3], ()) for found in _REFERENCE.findall(code))
            calls += [""] * any(_ELSEWHERE.search(text) for text in chain([code], *names))
        for arguments in calls:  # LET hides what an argument stands for, and a rule's own cells are not named.
            is_hidden = not arguments or "LET(" in code or "LAMBDA(" in code
            yield from self._areas(formula, code) if is_hidden else self._areas(plain, arguments)
        for call in _BY_ORDER.finditer(code):  # Unless told to match exactly, these need their keys in order.
            given = _arguments(code, call.end())
            exact = given[2 if call[1] == "MATCH" else 3 :]
            if len(given) > 1 and not (exact and exact[0].strip() in ("", "0", "FALSE", "FALSE()")):
                for area in self._areas(plain, given[1]):
                    is_row = call[1] == "HLOOKUP" or (call[1] != "VLOOKUP" and area.top == area.bottom)
                    yield area._replace(bottom=area.top) if is_row else area._replace(right=area.left)

    def _column(self, found: re.Match[str]) -> str:
        cells = self._names.get(f"{found[1]}[{found[2]}]")
        return cells[0].upper() if cells else found[0]

    def _areas(self, formula: Formula, code: str) -> Iterator[Area]:
        """A reference that is copied down or across is widened to match. One with no sheet to go by is on all."""
        cells = formula.cells
        down = max((cell.bottom for cell in cells), default=0) - min((cell.top for cell in cells), default=0)
        across = max((cell.right for cell in cells), default=0) - min((cell.left for cell in cells), default=0)
        yield from cells * formula.is_rule
        waiting, seen = [code], set()
        while waiting:
            for quoted, bare, reference, name in _REFERENCE.findall(_COLUMN.sub(self._column, waiting.pop())):
                if name in self._names and name not in seen:
                    seen.add(name)
                    waiting += (_code(Formula(text, "")) for text in self._names[name])
                sheet = quoted.replace("''", "'") or bare or (cells[0].sheet if cells else ":")
                for each in self._sheets if ":" in sheet else [sheet]:
                    if area := area_of(each, reference):
                        last = reference.rpartition(":")[2]
                        yield area._replace(
                            bottom=area.bottom + down * (not re.search(r"\$\d", last)),
                            right=area.right + across * (not last.startswith("$")),
                        )
