"""Reading and writing users' text files: the one place that deals with encodings and line ends."""

import codecs
import os
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from mtcustom.errors import MtcustomError

DATA = Path(__file__).parent / "data"
MAX_FILE_BYTES = 200_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_END = re.compile("\r\n?|[\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")
_IMPLAUSIBLE = re.compile("[\x00-\x08\x0e-\x19\x1b\x80-\x84\x86-\x9f\ue000-\uf8ff]")
_COMMON = re.compile("[\n\r\t -~\u3000-\u30ff\uff01-\uff5e]")


def decode(data: bytes, name: str) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, CP932, EUC-JP or ISO-2022-JP."""
    return _LINE_END.sub("\n", _decode(data, name)).removesuffix("\x1a")


def _decode(data: bytes, name: str) -> str:
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    declared = marked or ("iso2022_jp_ext" if b"\x1b$" in data else "utf-8")
    try:
        text = data.decode(declared)
        if "\0" not in text:
            return text
        cause = "this is not a text file"
    except UnicodeDecodeError as error:
        good = data[: error.start].decode(declared, "replace")
        line = good.count("\n") + 1
        cause = f"line {line}: cannot decode byte 0x{data[error.start]:02X}; save the file as UTF-8"
        if marked or sum(not char.isascii() for char in good) > 8:  # Damaged, not in another encoding.
            raise MtcustomError(f"{name}: {cause}") from None
    readings = list(_plausible_readings(data))
    if not readings:
        raise MtcustomError(f"{name}: {cause}")
    return max(readings, key=lambda text: len(_COMMON.findall(text[:20_000])) / len(text[:20_000]))


def _plausible_readings(data: bytes) -> Iterator[str]:
    for encoding in ("utf-16-le", "utf-16-be") if b"\0" in data else ("cp932", "euc_jis_2004"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if not _IMPLAUSIBLE.search(text):
            yield text


def read_text(path: Path) -> str:
    """The text of a file in any supported encoding."""
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise MtcustomError(f"{path}: larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB; split the file")
        return decode(path.read_bytes(), str(path))
    except OSError as error:
        raise MtcustomError(f"{path}: cannot read: {error.strerror}") from None


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 so that the file holds either its old content or all of the new."""
    final = path.resolve()
    partial = final.with_name(f".{final.name}.{os.getpid()}.part")
    try:
        if final.exists() and not final.is_file():  # A device or a pipe must not be replaced.
            path.write_text(text, encoding="utf-8")
            return
        final.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_text(text, encoding="utf-8", newline="\n")
            if final.exists():
                shutil.copymode(final, partial)
            partial.replace(final)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise MtcustomError(f"{path}: cannot write: {error.strerror}") from None


def data_rows(name: str) -> Iterator[tuple[int, list[str]]]:
    """Line numbers and cells of a tab-separated table in `data/`, without its comments."""
    for number, line in enumerate((DATA / name).read_text(encoding="utf-8").split("\n"), 1):
        if line and not line.startswith("#"):
            yield number, line.split("\t")
