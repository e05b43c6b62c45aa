"""A Word paragraph as inline content, and its runs written anew around the English."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from lxml import etree

from mtcustom.documents.inline import Atom, Element, Inline, Translate, as_text, has_japanese
from mtcustom.documents.kept import report_kept
from mtcustom.documents.office_runs import goes_on
from mtcustom.documents.word_fields import (
    is_page_number,
    is_unseen,
    ruby_base,
    shown_number,
    shows_japanese,
    translate_code,
)
from mtcustom.documents.word_nodes import new_run, tag
from mtcustom.documents.word_numbering import Format
from mtcustom.documents.word_symbols import is_special_font, read_symbols
from mtcustom.support.xml_files import XML, Node, legal, local_name

_CONTAINERS = ("hyperlink", "smartTag", "ins", "moveTo", "fldSimple", "sdtContent", "sdt", "customXml", "dir", "bdo")
_BREAKS = ("tab", "br", "cr", "ptab", "fldChar", "instrText")
_NOUNS = ("drawing", "pict", "object", "sym", "oMath", "oMathPara", "AlternateContent")
_IDLE = ("proofErr", "lastRenderedPageBreak", "softHyphen")
_SCRIPT_ONLY = ("lang", "rFonts", "noProof", "szCs", "bCs", "iCs", "kern")
"""Word starts a new run where the script changes. These properties do not make it another style."""
_AFTER_NOUN = re.compile(
    r"\s*(?:[をがはのとでにへや]|から|も[^っしう]|ボタン|キー(?![ボワ])|アイコン|マーク|印(?![刷字加]))"
)
"""After a symbol that leads a line, these show that it is a word of the sentence (▶を押す), and no bullet."""
_PAGE = re.compile(r"\s*(?:ページ|頁)(?![目分間数])")
_BEFORE_NUMBER = re.compile(r"[-第全約/／~～〜0-9]\s*$")

_Style = tuple[object, ...]


class _Run(NamedTuple):
    """Text, with the properties of the run that it came from."""

    text: str
    properties: Node | None
    style: _Style


class _Field(NamedTuple):
    """The runs before and after a field's visible text."""

    before: list[Node]
    after: list[Node]


class _Group(NamedTuple):
    holder: Node | _Field
    items: "list[_Item]"
    code: str = ""
    """Of a field."""


_Item = _Run | _Group | Atom | Node
"""A bare node is a break: the text before it and after it is translated apart. An atom holds a list of nodes."""


def _run(text: str, properties: Node | None) -> _Run:
    own = (
        child
        for child in (() if properties is None else properties)
        if local_name(child) not in _SCRIPT_ONLY or is_special_font(child.get(tag(child, "ascii"), ""), text)
    )
    return _Run(text, properties, tuple(map(_setting, own)))


def _setting(child: Node) -> object:
    return child.get(tag(child, "ascii")) or tuple((node.tag, *sorted(node.items())) for node in child.iter())


def _usual(items: Sequence[_Item]) -> _Run | None:
    """The text with the fewest properties, so that "the" is not bold beside a bold noun."""
    runs = list(_runs(items))
    lengths: Counter[_Style] = Counter()
    for run in runs:
        lengths[run.style] += len(run.text)
    return min(runs, key=lambda run: (not run.text.strip(), len(run.style), -lengths[run.style]), default=None)


def _range_of(node: Node) -> str:
    """What the two ends of a bookmark, or of commented, moved or editable text, have in common."""
    found = re.fullmatch("(.+)(?:Start|End)", local_name(node))
    return f"{found[1]} {node.get(tag(node, 'id'))}" if found else ""


def _is_break(item: _Item) -> bool:
    return isinstance(item, etree._Element)


def _field_mark(item: _Item) -> str:
    mark = item.find(tag(item, "fldChar")) if isinstance(item, etree._Element) else None
    return "" if mark is None else mark.get(tag(mark, "fldCharType"), "")


def _runs(items: Sequence[_Item], everywhere: bool = False) -> Iterator[_Run]:
    for item in items:
        if isinstance(item, _Run):
            yield item
        elif isinstance(item, _Group) and everywhere:
            yield from _runs(item.items, everywhere)


def _text(items: Sequence[_Item]) -> str:
    return "".join(run.text for run in _runs(items, True))


def _styled(items: Sequence[_Item], base: _Style | None) -> list[Inline]:
    """Neighbouring runs of one style become an element, unless that is the paragraph's usual style."""
    content: list[Inline] = []
    for style, members in groupby(items, key=lambda item: item.style if isinstance(item, _Run) else None):
        if style is not None:
            runs = list(_runs(list(members)))
            text = "".join(run.text for run in runs)
            content.append(text if style == base else Element(runs[0], [text]))
            continue
        for item in members:
            if isinstance(item, _Group):
                usual = _usual(item.items)
                content.append(Element((item.holder, usual), _styled(item.items, usual.style if usual else None)))
            elif isinstance(item, Atom):
                content.append(item)
    return content


def _written(like: Node, content: Iterable[Inline], properties: Node | None) -> Iterator[Node]:
    for item in content:
        if isinstance(item, str):
            yield (run := new_run(like, properties, item))
            for fonts in run.iter(tag(like, "rFonts")):  # With the hint, Word draws ° and quotation marks full-width.
                fonts.attrib.pop(tag(like, "hint"), "")
        elif isinstance(item, Atom):
            yield from item.payload
        elif isinstance(item.payload, _Run):
            yield from _written(like, item.children, item.payload.properties)
        else:
            holder, usual = item.payload
            inner = list(_written(like, item.children, usual.properties if usual else properties))
            if isinstance(holder, _Field):
                yield from (*holder.before, *inner, *holder.after)
            else:
                _refill(holder, inner)
                yield holder


def _unspaced(content: list[Inline]) -> Iterator[Inline]:
    """No space or punctuation starts the line after a break."""
    held: list[Inline] = []
    for item in content:
        if isinstance(item, Atom) and item.payload[0].find("{*}br") is not None:
            held.append(item)
            continue
        if held and isinstance(item, str):
            rest = item.lstrip(".,:;!?)")
            yield from filter(None, (item[: len(item) - len(rest)], *held, rest.lstrip(" ")))
        else:
            yield from (*held, item)
        held = []
    yield from held


def _refill(node: Node, children: Sequence[Node]) -> None:
    node[:] = [*(child for child in node if local_name(child).endswith("Pr")), *children]


def _is_symbol(item: _Item) -> bool:
    return (
        isinstance(item, Atom)
        and not item.floats
        and all(local_name(node) == "r" and local_name(node[-1]) in ("t", "sym") for node in item.payload)
    )


def _split_bullet(items: list[_Item]) -> tuple[list[_Item], list[_Item]]:
    """The symbols that lead a line as its bullet, with the space after them; and the rest."""
    count = 0
    for item in items:
        is_blank = not item.text.strip() if isinstance(item, _Run) else isinstance(item, Atom) and item.floats
        if not (is_blank or _is_symbol(item)):
            break
        count += 1
    while count and not _is_symbol(items[count - 1]):
        count -= 1
    return ([], items) if _AFTER_NOUN.match(_text(items[count:])) else (items[:count], items[count:])


def _pages_first(items: list[_Item]) -> list[_Item]:
    """12ページ may be a count. Where a field gives a page's number, it is read as ページ12, which is none."""
    result = list(items)
    for at, (field, following) in reversed(list(enumerate(pairwise(items)))):
        if isinstance(field, _Group) and is_page_number(field.code) and isinstance(following, _Run):
            word = _PAGE.match(following.text)
            if word and not _BEFORE_NUMBER.search(_text(items[max(0, at - 2) : at])):
                rest = following._replace(text=following.text[word.end() :])
                result[at : at + 2] = following._replace(text="ページ"), field, rest
    return result


def _with_soft_breaks(items: list[_Item]) -> list[_Item]:
    """A line break in mid-sentence floats, and the sentence is translated whole."""
    result = list(items)
    for at, item in enumerate(items):
        if isinstance(item, etree._Element) and len(item) and local_name(item[-1]) == "br" and not item[-1].attrib:
            before = list(takewhile(lambda other: not _is_break(other), reversed(items[max(0, at - 4) : at])))
            after = list(takewhile(lambda other: not _is_break(other), items[at + 1 : at + 5]))
            if goes_on(_text(before[::-1]), _text(after)):
                result[at] = Atom([item], floats=True)
    return result


@dataclass
class Paragraph:
    """Translates one paragraph."""

    translate: Translate
    role: str
    number: int
    symbol_styles: Mapping[str, str]
    lists: Sequence[Format]
    """The formats of the document's lists."""

    def label(self, text: str) -> str:
        return legal(as_text(self.translate([text], "label", self.number))) if has_japanese([text]) else text

    def rewrite(self, paragraph: Node) -> None:
        self._rewrite(paragraph, self._items(paragraph))

    def _rewrite(self, parent: Node, items: list[_Item]) -> None:
        children: list[Node] = []
        for is_break, group in groupby(_with_soft_breaks(items), key=_is_break):
            if not is_break:
                children += self._line(parent, list(group))
                continue
            for node in group:
                assert isinstance(node, etree._Element)
                children.append(node)
                if local_name(node) in _CONTAINERS:  # A line of a table of contents: a link with a tab in it.
                    self._rewrite(node, self._items(node))
        _refill(parent, children)

    def _line(self, like: Node, items: list[_Item]) -> Iterator[Node]:
        bullet, items = _split_bullet(items)
        yield from _written(like, _styled(bullet, None), None)
        items = _pages_first(items)
        base = _usual(items) or _run("", None)
        if bullet and (text := _text(items)) and not text[0].isspace():
            yield new_run(like, base.properties, " ")
        if content := _styled(items, base.style):
            yield from _written(like, _unspaced(self.translate(content, self.role, self.number)), base.properties)

    def _run_items(self, run: Node) -> Iterator[_Item]:
        properties = run.find(tag(run, "rPr"))
        for child in run:
            name = local_name(child)
            if name == "t":
                for text, own, is_picture in read_symbols(child.text or "", properties, self.symbol_styles):
                    yield Atom([new_run(run, own, text)]) if is_picture else _run(text, own)
            elif name == "noBreakHyphen":
                yield _run("\u2011", properties)
            elif name == "ruby":
                for base in child.iterfind(f"{tag(run, 'rubyBase')}/{tag(run, 'r')}"):
                    yield from self._run_items(base)
            elif name != "rPr" and name not in _IDLE:
                alone = new_run(run, properties)
                alone.append(deepcopy(child))
                is_anchored = next(child.iter("{*}anchor"), None) is not None or any(
                    "position:absolute" in shape.get("style", "") for shape in child
                )
                yield alone if name in _BREAKS else Atom([alone], floats=name not in _NOUNS or is_anchored)

    def _items(self, parent: Node) -> list[_Item]:
        items: list[_Item] = []
        for child in parent:
            name = local_name(child)
            if name == "r":
                items += self._run_items(child)
            elif name == "fldSimple" and (base := ruby_base(child.get(tag(child, "instr"), ""))):
                items.append(_run(base, child.find(f".//{tag(child, 'rPr')}")))
            elif name in _CONTAINERS:
                items.append(self._container(child))
            elif not name.endswith("Pr") and name not in _IDLE:
                items.append(Atom([child], floats=name not in _NOUNS, pair=_range_of(child)))
        return self._with_fields(items)

    def _container(self, node: Node) -> _Item:
        """One that holds a break is left for later, and read then."""
        depth = 0
        for child in node.iter(*(tag(node, name) for name in _BREAKS)):
            kind = child.get(tag(node, "fldCharType"))
            depth += (kind == "begin") - (kind == "end")
            if depth < 0 or (local_name(child) not in ("fldChar", "instrText")) or (not depth and kind != "end"):
                return node
        inner = [] if depth else self._items(node)
        if depth or any(map(_is_break, inner)):
            return node
        if code := node.get(tag(node, "instr")):
            node.set(tag(node, "instr"), translate_code(code, self.label))
            if number := shown_number(code, _text(inner), self.lists):
                _refill(node, [new_run(node, next(_runs(inner, True)).properties, number)])
                return Atom([node])
            if not inner:
                return Atom([node], floats=is_unseen(code))
        return _Group(node, inner, code or "")

    def _with_fields(self, items: list[_Item]) -> list[_Item]:
        """A field that ends in its paragraph, such as a cross-reference, moves with its words."""
        result: list[_Item] = []
        opened: list[int] = []
        for item in items:
            result.append(item)
            if (mark := _field_mark(item)) == "begin":
                opened.append(len(result) - 1)
            elif mark == "end" and opened and isinstance(item, etree._Element):
                start = opened.pop()
                result[start:] = self._field(result[start:-1], item)
        return result

    def _field(self, field: list[_Item], end: Node) -> list[_Item]:
        split = next((at + 1 for at, part in enumerate(field) if _field_mark(part) == "separate"), len(field))
        before = [
            node
            for part in field[:split]
            for node in ([part] if isinstance(part, etree._Element) else _written(end, _styled([part], None), None))
        ]
        shown = field[split:]
        pieces = [piece for node in before for piece in node.iter(tag(end, "instrText"))]
        code = "".join(piece.text or "" for piece in pieces)
        if base := ruby_base(code):
            floating = [part for part in field if isinstance(part, Atom) and part.floats]
            return [*floating, _run(base, end.find(tag(end, "rPr")))]
        is_nested = sum(_field_mark(node) == "begin" for node in before) > 1
        if not is_nested and (english := translate_code(code, self.label)) != code:
            for piece in pieces:
                piece.text, english = english, ""
                piece.set(XML + "space", "preserve")
        if shows_japanese(english := "".join(piece.text or "" for piece in pieces)):
            report_kept(self.translate, english.strip(), self.number, "the code of a field stays Japanese")
        if any(map(_is_break, shown)):
            return [*before, *shown, end]
        if all(isinstance(part, _Run) for part in shown) and (number := shown_number(code, _text(shown), self.lists)):
            return [Atom([*before, new_run(end, next(_runs(shown)).properties, number), end])]
        if not shown:
            return [Atom([*before, end], floats=is_unseen(code))]
        return [_Group(_Field(before, [end]), shown, code)]
