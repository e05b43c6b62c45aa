"""The Japanese in the code of a Word field, which would come back when the field is updated."""

import re
from collections.abc import Sequence

from mtcustom.documents.word_numbering import Format, Label, formats, lettered
from mtcustom.support.text import JAPANESE

_RUBY = re.compile(
    r"\s*EQ\b.*?\\o(?:\s*\\a[a-z])*\s*\(\s*\\s\s*\\(?:up|do)\s*-?\d+\s*\(.*?\)\s*[,;](.*)\)\s*", re.I | re.S
)
_QUOTED = r'"((?:[^"\\]|\\.)*)"'
_ENTRY = re.compile(rf"(^\s*(?:XE|TC)\s+|\\t\s+){_QUOTED}", re.IGNORECASE)
_TIP = re.compile(rf"(\\o\s+){_QUOTED}")
_BUTTON = re.compile(r"(\s*(?:MACRO|GOTO)BUTTON\s+\S+\s+)(.*\S)\s*", re.IGNORECASE | re.DOTALL)
_READING = re.compile(rf"\s*\\y\s+{_QUOTED}")
_SWITCH = re.compile(r"(\\\*\s*)(\w+)")
_DATE = re.compile(rf"(\\@\s*){_QUOTED}")
_UNSEEN = ("XE", "TC", "TA", "RD", "SET", "ASK", "ADVANCE", "PRIVATE", "ADDIN", "")


def _kind(code: str) -> str:
    return (code.split() or [""])[0].upper()


def is_unseen(code: str) -> bool:
    """Whether a field with no result shows nothing, as an index entry does. A check box or a formula does show."""
    return _kind(code) in _UNSEEN or (_kind(code) == "SEQ" and "\\h" in code)


def is_page_number(code: str) -> bool:
    return _kind(code) in ("PAGE", "PAGEREF")


def shows_japanese(code: str) -> bool:
    """Whether the code has Japanese for the reader, as opposed to names."""
    if _kind(code) in ("EQ", "IF", "QUOTE"):
        return bool(JAPANESE.search(code))
    return any(JAPANESE.search(picture) for _, picture in _DATE.findall(code))


def ruby_base(code: str) -> str | None:
    """The text under the reading, if the field is ruby."""
    found = _RUBY.fullmatch(code)
    return re.sub(r"\\([,;()\\])", r"\1", found[1]) if found else None


def translate_date(picture: str) -> str:
    """A picture such as yyyy年M月d日. It stays if only part of it is known."""
    if not JAPANESE.search(picture):
        return picture
    english = picture.replace("'", "")
    for pattern, form in formats("date").items():
        english = re.sub(pattern, f" {form.english} ", english)
    return picture if JAPANESE.search(english) else " ".join(english.split())


def translate_code(code: str, label: Label) -> str:
    """Names, such as the 図 of SEQ 図, stay: other fields find the field by them."""

    def quoted(text: str) -> str:
        if not JAPANESE.search(text):
            return text
        return re.sub(r'(["\\])', r"\\\1", label(re.sub(r"\\(.)", r"\1", text)))

    def entry(found: re.Match[str]) -> str:
        if _kind(code) == "TC":
            return f'{found[1]}"{quoted(found[2])}"'
        levels = re.split(r"(?<!\\):", found[2])
        english = (re.sub(r"(?<!\\):", r"\\:", quoted(level)) for level in levels)
        return f'{found[1]}"{":".join(english)}"'

    def switch(found: re.Match[str]) -> str:
        return found[1] + formats("switch").get(found[2].upper(), Format(found[2])).english

    if _kind(code) in ("XE", "TC"):
        return _READING.sub("", _ENTRY.sub(entry, code))
    if button := _BUTTON.fullmatch(code):
        return f"{button[1]}{label(button[2])} " if JAPANESE.search(button[2]) else code
    if _kind(code) == "HYPERLINK":
        return _TIP.sub(lambda found: f'{found[1]}"{quoted(found[2])}"', code)
    return _DATE.sub(lambda found: f'{found[1]}"{translate_date(found[2])}"', _SWITCH.sub(switch, code))


def shown_number(code: str, result: str, lists: Sequence[Format]) -> str | None:
    """The new result of a field that shows a number in letters, such as a reference to item (ア)."""
    if _kind(code) == "REF" and re.search(r"\\[rnw]\b", code):
        return lettered(result, lists)
    own = [form for _, name in _SWITCH.findall(code) if (form := formats("switch").get(name.upper()))]
    return lettered(result, own) if own else None
