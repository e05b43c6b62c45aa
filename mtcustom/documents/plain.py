"""Plain text: each line keeps its indentation and its bullet or step number."""

import re
import unicodedata
from typing import NamedTuple

from mtcustom.text import NARROW

_NUMBER = "(?:[0-9０-９]{1,3})"
_NO_PARTICLE = r"(?!\s*(?:[をがはのとでにやも]|から|より|まで|以[上下降前]))"
_BULLET = re.compile(
    rf"""(?P<indent>\s*)
    (?: {_NUMBER}(?:[.．]{_NUMBER})+[.．]?\s+(?![A-Za-z%℃]){_NO_PARTICLE} | \#+\s+ | [■□◆◇]\s*
      | (?P<item> [・･•●○]\s* | [-*+]\s+ | [①-⑳]{_NO_PARTICLE}\s* | {_NUMBER}[.．)）](?![0-9０-９])\s*
                | [(（](?:{_NUMBER}|[a-zａ-ｚ])[)）]{_NO_PARTICLE}\s* )
      | ※{_NUMBER}?\s* | \[{_NUMBER}\]{_NO_PARTICLE}\s+
    )?""",
    re.VERBOSE,
)
_ASCII_BULLETS = str.maketrans({"・": "-", "･": "-", "※": "*"})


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
