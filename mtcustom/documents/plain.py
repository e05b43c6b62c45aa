"""Plain text: each line keeps its indentation and its bullet or step number."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mtcustom.support.text import NARROW, display_width

_NUMBER = "(?:[0-9０-９]{1,3})"
_NO_PARTICLE = r"(?!\s*(?:[をがはのとでにやも]|から|より|まで|以[上下降前]))"
_BULLET = re.compile(
    rf"""(?P<indent>\s*)
    (?: {_NUMBER}(?:[.．]{_NUMBER})+(?:[.．]\s+|\s+(?![A-Za-z%℃])){_NO_PARTICLE} | \#+\s+ | [■□◆◇]\s*
      | (?P<item> [・･•●○]\s* | [-*+]\s+ | [①-⑳]{_NO_PARTICLE}\s* | {_NUMBER}[.．)）](?![0-9０-９])\s*
                | [(（](?:{_NUMBER}|[a-zａ-ｚア-ン])[)）]{_NO_PARTICLE}\s* )
      | ※{_NUMBER}?\s* | \[{_NUMBER}\]{_NO_PARTICLE}\s+
    )?""",
    re.VERBOSE,
)
_ASCII_BULLETS = str.maketrans({"・": "-", "･": "-", "※": "*"})
_CLOSED = re.compile(r"[。．｡.!?！？:：][」』）)]*$|[-=*#─━]{4}$")
_UNFINISHED = re.compile("[、，をがはにでとのてへやも]$")
_WRAPPED_FROM = 36
"""Columns. A shorter line with no stop is a heading, unless it ends in a particle."""


class Line(NamedTuple):
    """`prefix` goes into the English as it is. `role` is item for a list item, and else auto."""

    prefix: str
    text: str
    role: str


def read_line(line: str) -> Line:
    found = _BULLET.match(line)
    assert found
    indent, text = found["indent"], line[found.end() :].rstrip()
    if not text:
        return Line(indent if line.strip() else line, line.strip(), "auto")
    bullet = unicodedata.normalize("NFC", found[0][len(indent) :]).translate(NARROW).translate(_ASCII_BULLETS)
    bullet += " " * (bool(bullet) and not bullet.endswith(" "))
    return Line(indent.replace("\u3000", "  ") + bullet, text, "item" if found["item"] else "auto")


def unwrapped(lines: Iterable[str]) -> Iterator[str]:
    """Joins a line to the next if it is long and stops in mid-sentence, and the next is no new item or table row."""
    held, is_open = None, False
    for line in lines:
        found = _BULLET.match(line)
        if (
            held is not None
            and is_open
            and line.strip()
            and found
            and found[0] == found["indent"]
            and "\t" not in line.strip()
        ):
            held = held.rstrip()
            held += " " * (held[-1].isascii() and line.strip()[0].isascii()) + line.strip()
        else:
            yield from () if held is None else (held,)
            held = line
        text = line.strip()
        is_open = (
            bool(text)
            and "\t" not in text
            and not _CLOSED.search(text)
            and (display_width(text) >= _WRAPPED_FROM or bool(_UNFINISHED.search(text)))
        )
    yield from () if held is None else (held,)
