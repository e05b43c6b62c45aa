"""Reading and writing users' text files: the one place that deals with encodings and line ends."""

import codecs
import io
import os
import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from itertools import count
from pathlib import Path
from typing import BinaryIO

from mtcustom.support.errors import MtcustomError, loading

DATA = Path(__file__).parents[1] / "data"
MAX_FILE_BYTES = 200_000_000

_SAMPLE = 1 << 18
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


def check_encoding(encoding: str | None) -> None:
    try:
        b"".decode(encoding or "utf-8") or "a".encode(encoding or "utf-8")
    except (LookupError, ValueError):
        raise MtcustomError(f"--encoding {encoding}: no such encoding; try utf-8, cp932 or euc-jp") from None


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, CP932, EUC-JP or ISO-2022-JP, or from the encoding given."""
    return _LINE_END.sub("\n", decode_exactly(data, name, encoding)[0]).removesuffix("\x1a")


def decode_exactly(data: bytes, name: str, stated: str | None) -> tuple[str, str]:
    """The text with its own line ends, and its encoding."""
    stated = "cp932" if stated and codecs.lookup(stated).name == "shift_jis" else stated
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), stated)
    declared = marked or ("iso2022_jp_ext" if b"\x1b$" in data else "utf-8")
    try:
        text = data.decode(declared)
        if "\0" not in text:
            return text, declared
        cause = "this is not a text file"
    except UnicodeDecodeError as error:
        good = data[: error.start].decode(declared, "replace")
        line = good.count("\n") + 1
        cause = (
            f"line {line}: cannot decode byte 0x{data[error.start]:02X}; save the file as UTF-8 (translate "
            "also takes --encoding)"
        )
        if marked or sum(not char.isascii() for char in good) > 8:  # Damaged, not in another encoding.
            raise MtcustomError(f"{name}: {cause}") from None
    readings = [] if marked else list(_plausible_readings(data))
    if not readings:
        raise MtcustomError(f"{name}: {cause}")
    return max(readings, key=lambda reading: _likeness(reading[0]))


def _likeness(text: str) -> float:
    return len(_COMMON.findall(text[:_SAMPLE])) / len(text[:_SAMPLE])


def _plausible_readings(data: bytes) -> Iterator[tuple[str, str]]:
    for encoding in ("utf-16-le", "utf-16-be") if b"\0" in data else ("cp932", "euc_jis_2004"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if not _IMPLAUSIBLE.search(text):
            yield text, encoding


def _too_large(name: object) -> MtcustomError:
    return MtcustomError(f"{name}: larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB; split the file")


@contextmanager
def _opened(path: Path | None) -> Iterator[BinaryIO]:
    """A file that can be read twice. None is standard input."""
    try:
        if path and path.is_file():
            if path.stat().st_size > MAX_FILE_BYTES:
                raise _too_large(path)
            with path.open("rb") as file:
                yield file
            return
        from tempfile import TemporaryFile

        with TemporaryFile() as copy, path.open("rb") if path else nullcontext(sys.stdin.buffer) as stream:
            while block := stream.read(_SAMPLE):
                if copy.write(block) and copy.tell() > MAX_FILE_BYTES:
                    raise _too_large(path or "standard input")
            copy.seek(0)
            yield copy
    except OSError as error:
        raise MtcustomError(f"{path or 'standard input'}: cannot read: {error.strerror}") from None


def read_bytes(path: Path | None) -> bytes:
    with _opened(path) as file:
        return file.read()


def read_text(path: Path | None) -> str:
    """The text of a file in any supported encoding."""
    return decode(read_bytes(path), str(path or "standard input"))


def _split(text: str) -> list[str]:
    return text.removesuffix("\n").split("\n") if text else []


def _lines(file: BinaryIO, encoding: str) -> Iterator[str]:
    file.seek(0)
    reader = io.TextIOWrapper(file, encoding)
    try:
        for line in reader:
            if "\0" in line or "\x1b$" in line:
                raise UnicodeError
            yield from _split(_LINE_END.sub("\n", line).removesuffix("\x1a"))
    finally:
        if not file.closed:
            reader.detach()


def stream_lines(path: Path | None, encoding: str | None = None) -> tuple[int, Iterator[str]]:
    """The number of lines, and the lines. A large file is checked whole first, but never held in memory."""
    name = str(path or "standard input")
    with ExitStack() as stack:
        file = stack.enter_context(_opened(path))
        head = file.read(_SAMPLE)
        if len(head) == _SAMPLE:
            with suppress(MtcustomError, UnicodeError):  # Then the whole file decides, and the message has the line.
                end = head.rfind(b"\n") + 1
                found = decode_exactly(head[: end + end % 2 * (b"\0" in head)], name, encoding)[1]
                return sum(1 for _ in _lines(file, found)), _closing(_lines(file, found), stack.pop_all())
        file.seek(0)
        lines = _split(decode(file.read(), name, encoding))
        return len(lines), iter(lines)


def _closing(lines: Iterator[str], stack: ExitStack) -> Iterator[str]:
    with stack:
        yield from lines


@contextmanager
def replacing(path: Path, keep_partial: bool = False) -> Iterator[BinaryIO]:
    """Write a file so that it holds either its old content or all of the new.

    With `keep_partial`, what was written before Ctrl-C, a signal or a full disk stays beside it, as NAME.partial.
    """
    final = path.resolve()
    partial = final.with_name(f".{final.name[:200]}.{os.getpid()}.part")
    try:
        if final.exists() and not final.is_file():  # A device or a pipe must not be replaced.
            with path.open("wb") as file:
                yield file
            return
        final.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("wb") as file:
                yield file
            if final.exists():
                shutil.copymode(final, partial)
            partial.replace(final)
        finally:
            if keep_partial and partial.exists() and partial.stat().st_size:
                names = (final.with_name(f"{final.name}.partial{number or ''}") for number in count())
                print(
                    f"The lines so far are in {partial.rename(next(name for name in names if not name.exists()))}",
                    file=sys.stderr,
                )
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise MtcustomError(f"{path}: cannot write: {error.strerror}") from None


def write_text(path: Path, text: str) -> None:
    with replacing(path) as file:
        file.write(text.encode())


def refuse_to_overwrite(outputs: Iterable[Path | None], inputs: Iterable[Path]) -> None:
    """An input named - is standard input, which may come from a file."""

    def identity(path: Path) -> object:
        if path == Path("-"):
            with suppress(OSError, ValueError, AttributeError):
                status = os.fstat(sys.stdin.fileno())
                return status.st_dev, status.st_ino
        return (path.stat().st_dev, path.stat().st_ino) if path.is_file() else path.resolve()

    taken = set(map(identity, inputs))
    for output in filter(None, outputs):
        if output != Path("-") and identity(output) in taken:
            raise MtcustomError(f"{output}: this is an input; name another output")


def data_text(name: str) -> str:
    with loading(f"the table {name}"):
        return (DATA / name).read_text(encoding="utf-8")


def data_rows(name: str) -> Iterator[tuple[int, list[str]]]:
    """Line numbers and cells of a tab-separated table in `data/`, without its comments."""
    for number, line in enumerate(data_text(name).split("\n"), 1):
        if line and line[0] != "#":
            yield number, line.split("\t")


def data_columns(name: str) -> tuple[list[str], list[str]]:
    """Both columns of a long table in `data/`, in a fraction of the time that its rows would take."""
    cells = "\t".join([line for line in data_text(name).split("\n") if line and line[0] != "#"]).split("\t")
    return cells[:-1:2], cells[1::2]
