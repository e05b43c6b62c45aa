"""The file of the sentences that were confirmed in the workbench.

It is always replaced whole, and flushed, so that neither a crash nor a full disk can leave half a line in it.
"""

import codecs
import os
import shutil
from contextlib import suppress
from pathlib import Path

import tomlkit
from tomlkit.exceptions import TOMLKitError

from mtcustom.documents.pairs import MAX_PAIR_LENGTH, Pair, read_pairs
from mtcustom.language.editing import listed_files, project_document
from mtcustom.memory.forms import source_key
from mtcustom.memory.tables import Row
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import decode, read_bytes
from mtcustom.support.xml_files import legal

FILE = "memory/workbench.tsv"
_HEADER = "Japanese\tEnglish\n"


def as_stored(text: str) -> str:
    """As a memory gives it back: each run of white space is one space."""
    return legal(" ".join(text.split()))


def refuse_links(*paths: Path) -> None:
    for path in paths:
        if path.is_symlink():
            raise MtcustomError(f"{path}: is a link; the workbench writes only inside the project")


def _write(path: Path, data: bytes) -> None:
    partial = path.with_name(f".{path.name}.part")
    try:
        path.parent.mkdir(exist_ok=True)
        partial.unlink(missing_ok=True)
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    except OSError as error:
        with suppress(OSError):
            partial.unlink()
        raise MtcustomError(f"{path}: cannot write: {error.strerror}") from None
    with suppress(OSError):  # Windows cannot open a folder.
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def list_last(project_file: Path) -> None:
    """Makes the file, and then the project name it as its latest memory."""
    path = project_file.parent / FILE
    refuse_links(path.parent, path)
    try:
        document = project_document(project_file)
    except TOMLKitError as error:
        raise MtcustomError(f"mend the project first: {project_file}: {error}") from None
    if not path.exists():
        _write(path, _HEADER.encode())
    if (listed := listed_files(document, "memory"))[-1:] != [FILE]:
        while FILE in listed:
            listed.remove(FILE)
        listed.append(FILE)
        _write(project_file.resolve(), tomlkit.dumps(document).encode())


def _read(path: Path) -> tuple[bytes, str]:
    """The byte order mark to keep, and the text in whole lines."""
    data = read_bytes(path)
    text = decode(data, str(path))
    mark = codecs.BOM_UTF8 * data.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE))
    return mark, text + "\n" * (not text.endswith("\n")) if text.strip() else _HEADER


def _pairs(path: Path, text: str) -> list[Pair]:
    try:
        return read_pairs(path, text=text).pairs
    except MtcustomError:
        return []


def _line(japanese: str, english: str) -> str:
    cells = ('"' + cell.replace('"', '""') + '"' if cell.startswith('"') else cell for cell in (japanese, english))
    return "\t".join(cells) + "\n"


def check(japanese: str, english: str) -> None:
    """Refuses a pair that a memory would leave out or turn round."""
    if not english:
        raise MtcustomError("there is no English to confirm")
    if max(len(japanese), len(english)) > MAX_PAIR_LENGTH:
        raise MtcustomError(f"a memory holds at most {MAX_PAIR_LENGTH:,} characters on either side")
    if [pair[:2] for pair in _pairs(Path(FILE), _HEADER + _line(japanese, english))] != [(japanese, english)]:
        raise MtcustomError("a memory cannot hold English that is mostly Japanese")


def append(path: Path, japanese: str, english: str) -> Row:
    """Whatever a hand has made of the file, it is changed only if the new pair can be read from it."""
    mark, text = _read(path)
    line = _line(japanese, english)
    is_usual = text.startswith(_HEADER) and "\t" in (last := text[text.rfind("\n", 0, -1) + 1 :]) and '"' not in last
    if not is_usual:
        sample = text if len(text) < 20_000 else text[: text.find("\n", 8_000)] + text[text.find("\n", -9_000) :]
        if [pair[:2] for pair in _pairs(path, sample + line)[-1:]] != [(japanese, english)]:
            raise MtcustomError(f"{path}: cannot add to it; it needs the columns Japanese and English, parted by a tab")
    _write(path, mark + (text + line).encode())
    return Row(japanese, english, "", text.count("\n") + 1, "")


def remove(path: Path, japanese: str) -> None:
    """Takes out the lines of a sentence, and keeps every other as it is."""
    refuse_links(path.parent, path)
    mark, text = _read(path)
    key, lines = source_key(japanese), text.splitlines(keepends=True)
    pairs = _pairs(path, text)
    for pair in pairs:
        if source_key(pair.japanese) == key:
            if [one[:2] for one in _pairs(path, _HEADER + lines[pair.origin.line - 1])] != [pair[:2]]:
                raise MtcustomError(f"{pair.origin}: the workbench did not write this row; take it out by hand")
            lines[pair.origin.line - 1] = ""
    _write(path, mark + "".join(lines).encode())
