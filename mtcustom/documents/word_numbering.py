"""Word's automatic numbers: 第1章 becomes Chapter 1, and (ア) becomes (a)."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from mtcustom.documents.word_nodes import tag, value
from mtcustom.support.files import data_rows
from mtcustom.support.text import JAPANESE, NARROW
from mtcustom.support.xml_files import Node

Label = Callable[[str], str]
"""Translates a short text that has no markup."""


class Format(NamedTuple):
    english: str
    letters: str = ""


@cache
def formats(kind: str) -> dict[str, Format]:
    return {row[1]: Format(*row[2:]) for _, row in data_rows("word-formats.tsv") if row[0] == kind}


def lettered(marker: str, used: Iterable[Format]) -> str | None:
    """A number as it was last shown, such as 2(イ), in its new format; as it is, if the formats disagree on it.

    None if it is not such a number.
    """
    marker = unicodedata.normalize("NFKC", marker)
    if re.search(f"(?:{JAPANESE.pattern}){{2}}", marker) or not (letters := JAPANESE.findall(marker)):
        return None
    used = list(used)
    for letter in letters:
        readings = {
            chr(ord("a" if form.english.startswith(("lower", "alpha")) else "A") + form.letters.index(letter))
            for form in used
            if letter in form.letters
        }
        if not readings:
            return None
        marker = marker.replace(letter, readings.pop() if len(readings) == 1 else letter)
    return marker


def change_formats(root: Node) -> bool:
    """Those of lists, pages and notes."""
    changed = False
    for node in root.iter("{*}numFmt", "{*}pgNumType"):
        for name in (tag(node, "val"), tag(node, "fmt")):
            if form := formats("list").get(node.get(name, "")):
                node.set(name, form.english)
                changed = True
    return changed


def _level_text(text: str, label: Label) -> str:
    """Each level's number is shown to the translator as a digit. If one does not come back, the text stays."""
    spare = [digit for digit in "123456789" if digit not in re.sub(r"%\d", "", text.translate(NARROW))]
    marks = re.findall(r"%\d", text)
    digits = dict(zip(dict.fromkeys(marks), spare, strict=False))
    if len(digits) < len(set(marks)):
        return text
    words = text if re.search("[(（]", text) else text.rstrip(")）.．:： \u3000")
    english = label(re.sub(r"%\d", lambda mark: digits[mark[0]], words)) + text[len(words) :]
    if any(english.count(digit) != marks.count(mark) for mark, digit in digits.items()):
        return text
    return english.translate({ord(digit): mark for mark, digit in digits.items()})


def translate_level(level: Node, label: Label) -> bool:
    """One level of a list."""
    changed = change_formats(level)
    node = level.find(tag(level, "lvlText"))
    text = value(level, "lvlText")
    if node is None or (value(level, "numFmt") == "bullet" and len(text) < 2):
        return changed
    english = (_level_text(text, label) if JAPANESE.search(text) else text).translate(NARROW)
    if english == text:
        return changed
    # Words outgrow the indent that a tab would fill, and nothing else would part the number from the text.
    if not english.endswith(" ") and (JAPANESE.search(text) or value(level, "suff") == "nothing"):
        if (suffix := level.find(tag(level, "suff"))) is None:
            node.addprevious(suffix := level.makeelement(tag(level, "suff")))
        suffix.set(tag(level, "val"), "space")
    node.set(tag(level, "val"), english)
    return True
