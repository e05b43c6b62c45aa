"""The inline elements of an XLIFF source as codes in a message, and back again in an order that XLIFF allows."""

import re
from collections.abc import Iterator
from copy import deepcopy
from itertools import groupby, pairwise

from mtcustom.documents.message_codes import CODE, Codes, Kind
from mtcustom.documents.message_markup import TAG
from mtcustom.documents.message_order import HELD, held, order_of, refilled
from mtcustom.support.xml_files import Node, legal, local_name

MISPLACED = "the tags cannot change places, so some may be on the wrong words"
_WRAPPERS = ("g", "pc", "mrk")
_PAIRS = {"bpt": "p", "ept": "p", "bx": "x", "ex": "x", "sc": "c", "ec": "c", "sm": "m", "em": "m"}
_ANGULAR = re.compile(r"(START|CLOSE)_(.+?)(?:_\d+)?")
_PROTECTED = ("protected", "x-sdl-deleted")


def shell(node: Node) -> Node:
    """A copy with nothing in it or after it."""
    copied = deepcopy(node)
    copied.text, copied.tail, copied[:] = None, None, []
    return copied


def _role(node: Node) -> tuple[Kind, str]:
    """What an element that holds no text does, and the name that it shares with its partner."""
    name = local_name(node)
    if name in _PAIRS:
        key = node.get("rid") or node.get("startRef") or node.get("id")
        return Kind.CLOSE if name[0] == "e" else Kind.OPEN, f"#{_PAIRS[name]}{key}"
    if found := _ANGULAR.fullmatch(node.get("equiv") or node.get("id") or ""):
        return Kind.OPEN if found[1] == "START" else Kind.CLOSE, f"#{found[2]}"
    native = TAG.fullmatch(node.get("equiv-text") or node.text or "")
    if node.get("ctype") == "lb" or node.get("subType") == "xlf:lb" or (native and native[2].lower() == "br"):
        return Kind.FLOAT, "break"
    if native and name != "it" and not native[3].endswith("/") and native[2].lower() not in ("img", "input"):
        return Kind.CLOSE if native[1] else Kind.OPEN, f"#<{native[2]}"
    return Kind.FLOAT if name in ("", "it", "cp") else Kind.NOUN, ""


class Source:
    """`spans` holds the <sm> that are open and say whether to translate. It is shared by the segments of a unit."""

    def __init__(self, node: Node, is_wanted: bool, spans: dict[str, bool]) -> None:
        self.codes = Codes()
        self.nodes: dict[str, Node] = {}
        self._ends: dict[str, str] = {}
        self._spans = spans
        self.text = ""
        for wanted, run in groupby(self._pieces(node, is_wanted), key=lambda piece: piece[1]):
            text = "".join(piece for piece, _ in run)
            is_noun = is_wanted and self._is_nested(text) and not re.search(f"。{CODE}*$", text)
            kind = Kind.NOUN if is_noun else Kind.BREAK
            self.text += text if wanted else self.codes.add(kind, text)
        self._order = [char for char in self.codes.opened(self.text) if char in self.nodes or char in self._ends]

    def _code(self, node: Node, kind: Kind, name: str) -> str:
        self.nodes[char := self.codes.add(kind, None, name)] = node
        return char

    def _pieces(self, parent: Node, outer: bool) -> Iterator[tuple[str, bool]]:
        """Text and codes, each with whether it is to be translated."""

        def wanted() -> bool:
            return next(reversed(self._spans.values()), outer)

        if parent.text:
            yield self.codes.text(parent.text), wanted()
        for child in parent:
            name, stated = local_name(child), "no" if child.get("mtype") in _PROTECTED else child.get("translate")
            before, key = wanted(), f"#{len(self.codes)}"
            if stated and name in (*_WRAPPERS, "sm"):
                self._spans[f"sm{child.get('id')}" if name == "sm" else key] = stated != "no"
            if name in _WRAPPERS:
                yield (opening := self._code(shell(child), Kind.OPEN, key)), (inside := wanted())
                yield from self._pieces(child, outer)
                self._ends[closing := self.codes.add(Kind.CLOSE, None, key)] = opening
                yield closing, inside
                self._spans.pop(key, None)
            else:
                (copied := deepcopy(child)).tail = None
                yield self._code(copied, *_role(child)), before if name == "em" else wanted()
                if name == "em":
                    self._spans.pop(f"sm{child.get('startRef')}", None)
            if child.tail:
                yield self.codes.text(child.tail), wanted()

    def _is_nested(self, text: str) -> bool:
        """Whether each element that holds text ends where it may."""
        starts, stack = set(self._ends.values()), []
        for char in text:
            if char in starts:
                stack.append(char)
            elif char in self._ends and (not stack or stack.pop() != self._ends[char]):
                return False
        return not stack

    def _pairs(self) -> dict[str, str]:
        """The closing code for each opening one."""
        waiting: dict[str, list[str]] = {}
        pairs = {}
        for char in self._order:
            code = self.codes[char]
            if code.kind is Kind.OPEN:
                waiting.setdefault(code.name, []).append(char)
            elif code.kind is Kind.CLOSE and waiting.get(code.name):
                pairs[waiting[code.name].pop()] = char
        return pairs

    def _keeps_sequences(self, text: str) -> bool:
        """A code that cannot be reordered follows the same code as in the source."""
        hints = {char: self.nodes[self._ends.get(char, char)].get("canReorder") for char in self._order}
        fixed = [char for char in self._order if hints[char] in ("no", "firstNo")]
        neighbours = set(pairwise(order_of(text, self._order)))
        return order_of(text, fixed) == fixed and all(
            (first, second) in neighbours
            for first, second in pairwise(self._order)
            if hints[first] in ("no", "firstNo") and hints[second] == "no"
        )

    def ordered(self, english: str) -> tuple[str, list[str]]:
        """English whose codes are in an order that is allowed, and notes on what that took."""
        text, notes, pairs = self.codes.opened(english), [], self._pairs()
        if not self._keeps_sequences(text):
            units, end = [], -1
            for start, char in enumerate(text):
                if start > end and char in self.nodes:
                    end = max(start, text.find(pairs.get(char, char)))
                    units.append(text[start : end + 1])
            text, notes = held(text, sorted(units, key=lambda unit: self._order.index(unit[0])), self.text), [HELD]
        is_reversed = any(text.find(closing) < text.find(opening) for opening, closing in pairs.items())
        if is_reversed or not self._is_nested(text) or not self._keeps_sequences(text):
            return refilled(text, self._order), [MISPLACED]
        return text, notes

    def write(self, target: Node, text: str) -> None:
        target.text, target[:] = None, []
        stack = [target]
        starts = set(self._ends.values())
        for piece in re.split(f"({CODE})", self.codes.opened(text)):
            parent = stack[-1]
            if piece in self._ends:
                stack.pop()
            elif piece in self.nodes:
                parent.append(self.nodes[piece])
                stack += [self.nodes[piece]] * (piece in starts)
            elif written := legal(self.codes.expand(piece)):
                if len(parent):
                    parent[-1].tail = (parent[-1].tail or "") + written
                else:
                    parent.text = (parent.text or "") + written
