"""DITA topics and maps. All but the translated text is copied as it was written; no DTD or entity is fetched."""

import re
from dataclasses import dataclass, field
from html import escape
from xml.parsers import expat

from mtcustom.documents.dita_elements import SHOWN_ATTRIBUTES, SORT_KEYS, kind_of
from mtcustom.documents.inline import Atom, Element, Inline, Translate, has_japanese
from mtcustom.documents.references import flat_text
from mtcustom.documents.tagged import (
    Label,
    Link,
    Thing,
    Writer,
    as_utf8,
    attributes,
    english_code,
    is_other_language,
    merged,
    with_values,
)
from mtcustom.support.errors import MtcustomError

MAX_DEPTH = 100
"""Elements inside one another."""
_START = re.compile(r"<([^\s/>!?]+)")
_ROLES = {"heading": "heading", "item": "item", "step": "step", "cell": "cell", "name": "label", "aside": "auto"}
_INLINE = frozenset(("phrase", "label", "code", "path", "picture", "aside", "hidden"))


@dataclass
class _Node:
    """An element; with no name, a comment, a processing instruction or CDATA with nothing to translate."""

    name: str
    start: str
    line: int
    values: dict[str, str] = field(default_factory=dict)
    children: "list[_Node | str]" = field(default_factory=list)
    end: str = ""

    @property
    def kind(self) -> str:
        return kind_of(self.name, self.values.get("class", ""))

    @property
    def has_text(self) -> bool:
        return any(isinstance(child, str) and child.strip() for child in self.children)

    @property
    def is_kept(self) -> bool:
        """What a `conref` holds is only a placeholder, unless it is pushed into another topic."""
        values = self.values
        is_pulled = ("conref" in values or "conkeyref" in values) and "conaction" not in values
        if is_pulled or is_other_language(values.get("xml:lang", "")):
            return True
        return values.get("translate", "no" if self.kind in ("code", "kept", "hidden") else "yes") == "no"


def _tree(text: str, name: str) -> _Node:
    """With only a default handler, expat checks the document and hands over each piece as written."""
    parser = expat.ParserCreate("utf-8")
    parser.UseForeignDTD(True)  # So an entity may be declared in a file that is not read.
    stack = [_Node("", "", 1)]
    cdata: list[str] = []

    def add(raw: str) -> None:
        line, children = parser.CurrentLineNumber, stack[-1].children
        if cdata or raw == "<![CDATA[":
            cdata.append(raw)
            if raw == "]]>":
                children.append(_Node("", "".join(cdata), line))
                cdata.clear()
        elif raw.startswith("</"):
            stack.pop().end = raw
        elif start := _START.match(raw):
            children.append(node := _Node(start[1], raw, line, attributes(raw)))
            stack.extend([node] * (not raw.endswith("/>")))
            if len(stack) > MAX_DEPTH + 1:
                raise MtcustomError(f"{name}:{line}: elements are nested deeper than the limit of {MAX_DEPTH}")
        elif raw.startswith("<") or len(stack) == 1:
            children.append(_Node("", as_utf8(raw) if raw.startswith("<?xml ") else raw, line))
        else:
            children.append(raw)

    parser.DefaultHandler = add
    try:
        parser.Parse(text.encode(), True)
    except expat.ExpatError as error:
        if error.code == expat.errors.codes[expat.errors.XML_ERROR_NO_MEMORY]:
            raise MemoryError from None
        raise MtcustomError(f"{name}:{error.lineno}: not well-formed XML: {expat.ErrorString(error.code)}") from None
    return stack[0]


class _Topic:
    def __init__(self, translate: Translate) -> None:
        self._writer = Writer(translate, is_xml=True)

    def whole(self, node: _Node, role: str = "auto") -> str:
        """An element as a text, or texts, of its own."""
        if not node.name or node.is_kept:
            return self._kept(node)
        if node.kind == "label" and not any(map(_is_block, node.children)):
            return self._writer.block([self._inline(node)], "label", node.line)
        role = "label" if node.name == "indexterm" else _ROLES.get(node.kind, role)
        start = self._start(node)
        return start + self._inside(node, role) + node.end

    def _kept(self, node: _Node) -> str:
        inside = (
            child
            if isinstance(child, str)
            else self.whole(child)
            if child.values.get("translate") == "yes"
            else self._kept(child)
            for child in node.children
        )
        return node.start + "".join(inside) + node.end

    def _start(self, node: _Node) -> str:
        def english(key: str, raw: str) -> str:
            if key in SHOWN_ATTRIBUTES:
                return self._writer.value(raw, node.line, "label" if key == "alt" else "heading")
            return english_code(raw) if key == "xml:lang" else raw

        return with_values(node.start, english)

    def _inside(self, node: _Node, role: str) -> str:
        output: list[str] = []
        run: list[Inline] = []
        line = node.line
        is_list = node.kind in ("list", "path", "picture")
        is_mixed = node.has_text
        has_lines = node.kind in ("lines", "kept") or node.values.get("xml:space") == "preserve"

        def flush() -> None:
            output.append(self._writer.block(merged(run), role, line))
            run.clear()

        for child in node.children:
            if isinstance(child, str):
                run.append(child)
                if has_lines and child == "\n":
                    flush()
                    line += 1
            elif child.name in SORT_KEYS and node.name == "indexterm" and not child.values.get("translate"):
                flush()  # A reading in kana would file the English under a Japanese letter.
                term = re.sub("<[^<>]*>", "", "".join(output)).strip()
                is_reading = child.end and term and has_japanese([self._kept(child)])
                output.append(child.start + term + child.end if is_reading else self._kept(child))
            elif is_list or _is_block(child) or (child.name and not child.kind and not is_mixed):
                flush()
                output.append(self.whole(child, "label" if is_list else role if role in ("item", "cell") else "auto"))
                line = child.line + output[-1].count("\n")
            else:
                run.append(self._inline(child))
        flush()
        return "".join(output)

    def _inline(self, node: _Node | str) -> Inline:
        if isinstance(node, str):
            return node
        if node.start.startswith("<![CDATA["):
            text = node.start[9:-3]
            return escape(text, quote=False) if has_japanese([text]) else Atom(node.start, floats=not text.strip())
        kind = node.kind
        if not node.name or kind in ("aside", "hidden") or node.name == "desc":
            return Atom(self.whole(node), floats=True)
        if kind == "picture":
            return Atom(Thing(self.whole(node)))
        if node.is_kept or kind == "path" or _is_block(node):
            return Atom(self.whole(node))
        start, children = self._start(node), merged([self._inline(child) for child in node.children])
        if flat_text(children).strip():
            mark = Label if kind == "label" else Link if node.name == "xref" else str
            return Element((mark(start), node.end), children)
        is_noun = kind != "phrase" or not {"href", "keyref"}.isdisjoint(node.values) or node.name == "xref"
        return Atom(self._writer.block([Element((start, node.end), children)], "auto", node.line), floats=not is_noun)


def _is_block(node: _Node | str) -> bool:
    if isinstance(node, str) or not node.kind:
        return False
    return node.kind not in _INLINE or node.values.get("placement") == "break"


def translate_dita(text: str, name: str, translate: Translate) -> str:
    topic, body = _Topic(translate), text.lstrip()
    blank = text[: len(text) - len(body)]
    root = _tree(body if body.startswith("<?xml") else blank + body, name)
    return "".join(topic.whole(child) for child in root.children if isinstance(child, _Node))
