"""Rewrites chosen elements of an XML part one at a time, so that a large part never stands in memory as a tree."""

import io
import re
from collections.abc import Callable, Collection
from typing import IO
from xml.parsers import expat
from xml.sax.saxutils import quoteattr

from lxml import etree

from mtcustom.support.errors import MtcustomError
from mtcustom.support.xml_files import Node, parse, serialize

Change = Callable[[Node, str, int], bool]
"""Given an element, its parent's name and how many paragraphs came before it, says whether it changed the element."""

_CHUNK = 1 << 16
_MAX_DEPTH = 256
_NOT_UTF8 = re.compile(rb"""\xff\xfe|\xfe\xff|.?\x00|<\?xml[^>]*encoding\s*=\s*["'](?!utf-8)""", re.IGNORECASE)


class _Rewriter:
    def __init__(self, sink: IO[bytes], name: str, wanted: Collection[str], change: Change) -> None:
        self._sink, self._name, self._wanted, self._change = sink, name, wanted, change
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler = self._open
        self._parser.EndElementHandler = self._close
        self._parser.StartDoctypeDeclHandler = lambda *_: self._refuse("a Word document may not declare a DOCTYPE")
        self._pending = bytearray()
        self._written = 0
        """How many bytes of the part came before those pending."""
        self._outer: list[tuple[str, dict[str, str]]] = []
        """The name of each open element outside a wanted one, and the namespaces in force in it."""
        self._depth = 0
        """Inside a wanted element."""
        self._has_children = False
        self._paragraphs = self._paragraphs_before = 0

    def _refuse(self, cause: str) -> None:
        raise MtcustomError(f"{self._name}:{self._parser.CurrentLineNumber}: {cause}")

    def _take(self, end: int) -> bytearray:
        taken = self._pending[: end - self._written]
        del self._pending[: len(taken)]
        self._written += len(taken)
        return taken

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if len(self._outer) + self._depth >= _MAX_DEPTH:
            self._refuse(f"elements are nested more than {_MAX_DEPTH} deep")
        if self._depth:
            self._depth += 1
            self._has_children = True
        elif name in self._wanted and self._outer:
            self._sink.write(self._take(self._parser.CurrentByteIndex))
            self._depth, self._has_children, self._paragraphs_before = 1, False, self._paragraphs
        else:
            spaces = self._outer[-1][1] if self._outer else {}
            own = {key: value for key, value in attributes.items() if key.partition(":")[0] == "xmlns"}
            self._outer.append((name, spaces | own if own else spaces))
        self._paragraphs += name == "p"

    def _close(self, _: str) -> None:
        if not self._depth:
            self._outer.pop()
            return
        self._depth -= 1
        if not self._depth and self._has_children:
            end = self._pending.index(b">", self._parser.CurrentByteIndex - self._written) + 1
            self._sink.write(self._rewritten(bytes(self._take(self._written + end))))

    def _rewritten(self, element: bytes) -> bytes:
        parent, spaces = self._outer[-1]
        used = (key for key in spaces if key[6:] in ("", "w") or key[6:].encode() + b":" in element)
        opening = "".join(f" {key}={quoteattr(spaces[key])}" for key in used)
        try:
            holder = parse(f"<_{opening}>".encode() + element + b"</_>", self._name)
        except MtcustomError:  # Again, for the line in the part.
            lines = "\n" * (self._parser.CurrentLineNumber - 1 - element.count(b"\n"))
            holder = parse(f"{lines}<_{opening}>".encode() + element + b"</_>", self._name)
        if not self._change(holder[0], parent, self._paragraphs_before):
            return element
        written: bytes = etree.tostring(holder, encoding="utf-8")
        return written[written.index(b">") + 1 : -len(b"</_>")]

    def run(self, source: IO[bytes]) -> None:
        chunk = source.read(_CHUNK)
        if _NOT_UTF8.match(chunk):
            source = io.BytesIO(serialize(parse(chunk + source.read(), self._name)))
            chunk = source.read(_CHUNK)
        try:
            while chunk:
                self._pending += chunk
                self._parser.Parse(chunk, False)
                chunk = source.read(_CHUNK)
            self._parser.Parse(b"", True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            if cause == expat.errors.XML_ERROR_NO_MEMORY:
                raise MemoryError from None
            raise MtcustomError(f"{self._name}:{error.lineno}: not well-formed XML: {cause}") from None
        self._sink.write(self._pending)


def rewrite(source: IO[bytes], sink: IO[bytes], name: str, wanted: Collection[str], change: Change) -> None:
    """Offers each outermost element with a wanted local name and with children. All else is copied byte for byte."""
    _Rewriter(sink, name, wanted, change).run(source)
