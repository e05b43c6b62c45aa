"""CSV, cell by cell. Whatever is not a translated cell is copied, so the dialect and the shape stay."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from mtcustom.documents.inline import Translate, has_japanese
from mtcustom.documents.kept import report_kept
from mtcustom.documents.office_runs import translate_text
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import decode_exactly

_SEPARATORS = ",\t;|"
_DECLARED = re.compile(r'"?sep=([^"\w\r\n])"?(?=[\r\n])', re.IGNORECASE)
_QUOTED = r'"(?:[^"]++|"")*+"'
_LINE_END = re.compile(r"\r\n|[\r\n]")
_FORMULA = re.compile(r"=|[-+@][A-Za-z.]+\(")
_LIVE = re.compile(r"\s*[-=+@]")


def _cells(text: str, separator: str) -> Iterator[re.Match[str]]:
    """Each has its indentation, itself as written, and what ends it. They stop at a quotation mark left open."""
    mark = re.escape(separator)
    cell = re.compile(
        rf'( *+)({_QUOTED}(?= *(?:{mark}|[\r\n]|\Z))|(?:{_QUOTED}|(?!"))[^{mark}\r\n]*+)( *(?:{mark}|\r\n|[\r\n]|\Z))'
    )
    at = 0
    while at < len(text) and (found := cell.match(text, at)):
        yield found
        at = found.end()


def _separator(text: str) -> str:
    """That which parts the most rows into one number of cells. Of equals, that which gives more cells."""

    def regularity(separator: str) -> tuple[int, int]:
        widths, width = Counter[int](), 1
        for cell in islice(_cells(text, separator), 5000):
            if widths.total() == 50:
                break
            if cell[3].endswith(separator) and cell.end() < len(text):
                width += 1
            else:
                widths[width + cell[3].endswith(separator)] += 1
                width = 1
        # One stray mark in a single column does not make it a separator.
        return max(
            (
                (rows, width)
                for width, rows in widths.items()
                if width > 1 and (separator == "," or 2 * rows > widths.total())
            ),
            default=(0, 0),
        )

    declared = _DECLARED.match(text)
    return declared[1] if declared else max(_SEPARATORS, key=regularity)


def translate_csv(data: bytes, name: str, translate: Translate, encoding: str | None = None) -> bytes:
    """In UTF-8, with a byte order mark unless the input was UTF-8 without one: Excel misreads the file otherwise."""
    text = decode_exactly(data, name, encoding)[0].removesuffix("\x1a")
    return _translated(text, name, translate).encode("utf-8" if data.startswith(text.encode()) else "utf-8-sig")


def _translated(text: str, name: str, translate: Translate) -> str:
    separator, written, line, end = _separator(text), [], 1, 0
    for cell in _cells(text, separator):
        is_quoted = bool(re.fullmatch(_QUOTED, cell[2]))
        value = cell[2][1:-1].replace('""', '"') if is_quoted else cell[2]
        english = value
        if not _FORMULA.match(value):
            english = translate_text(value, translate, "cell", line)
        elif has_japanese([value]):
            report_kept(translate, value, line, "the cell stays Japanese: it is a formula")
        if english == value:
            written.append(cell[0])
        else:
            english = "'" * bool(_LIVE.match(english)) + english
            # A comma is quoted under any separator, since some readers guess.
            if is_quoted or any(mark in english for mark in (separator, *',"\r\n')):
                english = '"' + english.replace('"', '""') + '"'
            indented = english[0] == '"' and not is_quoted  # Most readers see a quotation mark only at the start.
            written.append(cell[1] * (not indented) + english + cell[3])
        line, end = line + len(_LINE_END.findall(cell[0])), cell.end()
    if end < len(text):
        raise MtcustomError(f'{name}:{line}: a quotation mark is never closed; write "" for a literal one')
    return "".join(written)
