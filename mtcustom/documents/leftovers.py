"""Finds the Japanese that is still in a translated document, whichever reader left it there and why."""

import html
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mtcustom.documents.formats import PACKAGES
from mtcustom.support.text import HIRAGANA, KANJI, KATAKANA

_LETTERS = f"{KANJI}{HIRAGANA}{KATAKANA}\uff66-\uff9f"
_LETTER = re.compile(f"[{_LETTERS}]")
_SHOWN = 60
_ADDRESS = re.compile(
    r"""\b(?:id|name|for|href|src|conref|keyref|conkeyref|keys)=(?:"[^"<]*"|'[^'<]*')
      | \]\([^\s()]* | \{\s*\#[^\s{}]* | ^\s*\[[^\]^]+\]:\s*\S+""",
    re.VERBOSE,
)
"""Not shown to a reader, and links need it as it is."""


class Leftover(NamedTuple):
    """`place` is in the output: a line's number, or words that name a part of a package."""

    place: str
    text: str


def found_at(place: object, text: str) -> Iterator[Leftover]:
    """The text from its first Japanese letter to its last, cut short."""
    if first := _LETTER.search(text):
        last = _LETTER.search(text[::-1])
        shown = " ".join(text[first.start() : len(text) - (last.start() if last else 0)].split())
        yield Leftover(str(place), shown[:_SHOWN] + "…" * (len(shown) > _SHOWN))


def leftovers(kind: str, output: bytes, name: str) -> list[Leftover]:
    if kind in PACKAGES:
        from mtcustom.documents.package_texts import package_texts

        texts: Iterable[tuple[object, str]] = package_texts(output, name)
    elif kind == "xliff":
        texts = _targets(output, name)
    elif kind == "po":
        texts = _messages(output.decode(), name)
    else:
        lines = output.decode().split("\n")
        texts = enumerate(lines if kind == "csv" else (html.unescape(_ADDRESS.sub("", line)) for line in lines), 1)
    return list(dict.fromkeys(left for place, text in texts for left in found_at(place, text)))


def _targets(output: bytes, name: str) -> Iterator[tuple[int, str]]:
    """A source with no target is what the reader gets."""
    from mtcustom.support.xml_files import line_of, parse

    for unit in parse(output, name).iter("{*}trans-unit", "{*}segment", "{*}ignorable"):
        for node in (unit.find("{*}target"), unit.find("{*}source")):
            if node is not None and (text := "".join(map(str, node.itertext()))).strip():
                yield line_of(node), text
                break


def _messages(text: str, name: str) -> Iterator[tuple[int, str]]:
    from mtcustom.documents.gettext import parse_po

    for entry in parse_po(text, name):
        if not entry.obsolete:
            yield entry.linenum or 1, " ".join([entry.msgstr, *entry.msgstr_plural.values()]).strip() or entry.msgid
