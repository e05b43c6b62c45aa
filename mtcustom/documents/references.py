"""Character references and fixed spaces in HTML and XML text: read for the translator, and then written back."""

import re
from collections.abc import Callable, Iterator, Sequence
from html import escape, unescape
from html.entities import html5

from mtcustom.documents.inline import Atom, Element, Inline

_REFERENCE = re.compile(r"(&(?:#[0-9]{1,8}|#[xX][0-9a-fA-F]{1,8}|[^\W\d][\w.:-]*);)")
_LONG_NUMBER = re.compile(r"&#[0-9]{9,};?")
_XML_NAMES = frozenset(
    f"{name};" for name in ("amp", "lt", "gt", "quot", "apos", "nbsp", "reg", "times", "deg", "ndash", "mdash")
)
"""Any other name is the document's own, even if HTML has it too: &prod; is more often a product than ∏."""
_FIXED = "\xa0\u2002\u2003\u2007\u2009\u202f"
_GAP = re.compile(f"(?<![ {_FIXED}]) *[{_FIXED}][ {_FIXED}]*")
_COPIED = "0-9A-Za-z°µΩ%"
_SIGNS = "|>/:.=+×\\-–—→»©\ufffc"
_LEFT = re.compile(f"(?:[{_COPIED}]+|[{_SIGNS}])\\Z")
_RIGHT = re.compile(f"[{_COPIED}]+|[{_SIGNS}]")


def unescaped(raw: str) -> str:
    return unescape(_LONG_NUMBER.sub("\ufffd", raw))


def map_text(content: Sequence[Inline], change: Callable[[str], Sequence[Inline]]) -> list[Inline]:
    changed: list[Inline] = []
    for item in content:
        if isinstance(item, str):
            changed += change(item)
        else:
            changed.append(
                item._replace(children=map_text(item.children, change)) if isinstance(item, Element) else item
            )
    return changed


def _leaves(content: Sequence[Inline]) -> Iterator[str | Atom]:
    for item in content:
        if isinstance(item, Element):
            yield from _leaves(item.children)
        elif isinstance(item, str) or not item.floats:
            yield item


def flat_text(content: Sequence[Inline]) -> str:
    """An atom that stands as a noun is U+FFFC."""
    return "".join(leaf if isinstance(leaf, str) else "\ufffc" for leaf in _leaves(content))


class Spelling:
    """How one block wrote its characters."""

    def __init__(self, is_xml: bool) -> None:
        self._names = _XML_NAMES if is_xml else html5
        self._written: dict[int, str] = {}

    def read(self, raw: str) -> list[Inline]:
        """An entity that stands for unknown text is a noun."""
        content: list[Inline] = []
        text = ""
        for index, piece in enumerate(_REFERENCE.split(raw)):
            if index % 2 and piece[1] != "#" and piece[1:] not in self._names:
                content += text, Atom(piece)
                text = ""
                continue
            text += (read := unescaped(piece))
            if index % 2 and len(read) == 1 and (not read.isascii() or read in "<>&\"'"):
                self._written.setdefault(ord(read), piece)
        return [item for item in (*content, text) if item != ""]

    def write(self, text: str) -> str:
        return "".join(self._written.get(ord(char)) or escape(char, quote=False) for char in text)


def with_fixed_spaces(english: Sequence[Inline], source: Sequence[Inline]) -> list[Inline]:
    """The translator reads a no-break space as any other. It returns beside the number, name or sign that it was by."""
    before, after = flat_text(source), flat_text(english)
    gaps: dict[int, str] = {}
    resume: dict[str, int] = {}
    for gap in _GAP.finditer(before.strip()):
        left = _LEFT.search(gap.string, max(0, gap.start() - 40), gap.start())
        right = _RIGHT.match(gap.string, gap.end())
        ends = f"(?<![0-9A-Za-z]){re.escape(left[0])}" if left and left[0].isalnum() else left and re.escape(left[0])
        starts = right and f"(?={re.escape(right[0])}{'(?![0-9A-Za-z])' * right[0].isalnum()})"
        patterns = [f"{ends}( ){starts}"] if left and right else []
        patterns += [f"{ends}( )"] if left else []
        patterns += [f"( ){starts}"] if right else []
        for pattern in patterns:
            places = (found.start(1) for found in re.compile(pattern).finditer(after, resume.get(pattern, 0)))
            resume[pattern] = at = next((place for place in places if place not in gaps), len(after))
            if at < len(after):
                gaps[at] = gap[0]
                break
    offset = 0

    def restored(content: Sequence[Inline]) -> Iterator[Inline]:
        nonlocal offset
        for item in content:
            if isinstance(item, Element):
                yield item._replace(children=list(restored(item.children)))
            elif isinstance(item, str):
                yield "".join(gaps.get(at, char) for at, char in enumerate(item, offset))
                offset += len(item)
            else:
                offset += not item.floats
                yield item

    return list(restored(english) if gaps else english)
