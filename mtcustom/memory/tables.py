"""One file's approved sentences, packed and indexed. A large file is kept that way in the cache folder."""

import hashlib
import os
import sys
import zlib
from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from msgspec import msgpack

from mtcustom.documents.pairs import Pairs, read_pairs
from mtcustom.language.cache import cache_folder, without_collection
from mtcustom.memory.forms import ends, forms, source_key
from mtcustom.memory.slots import Shapes
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import DATA, read_bytes, read_text, replacing

_CACHED_FROM = 100_000
"""Bytes."""
_FILES_KEPT = 60
_READERS = ("memory/*.py", "documents/*.py", "support/*.py", "language/glossary.py", "data/glossary-spellings.tsv")


class Row(NamedTuple):
    """`part` follows the file's name, as a sheet's does. `date` is TMX's, and else empty."""

    japanese: str
    english: str
    part: str
    line: int
    date: str


_ROW = msgpack.Decoder(Row)
_PARTS = msgpack.Decoder(list[bytes])


class Index:
    """Row numbers by the checksum of a key. Keys may share one, so the caller compares what it gets."""

    def __init__(self, packed: bytes) -> None:
        self._entries = memoryview(packed).cast("Q")

    @staticmethod
    def pack(keys: Iterable[Iterable[str]]) -> bytes:
        return array("Q", sorted({_hash(key) | row for row, some in enumerate(keys) for key in some})).tobytes()

    def rows(self, key: str) -> Iterator[int]:
        """The last row first."""
        low = _hash(key)
        for at in reversed(range(bisect_left(self._entries, low), bisect_left(self._entries, low + 2**32))):
            yield self._entries[at] - low


def _hash(key: str) -> int:
    return zlib.crc32(key.encode(errors="replace")) << 32


class Table:
    def __init__(self, path: Path, stamp: str, is_large: bool) -> None:
        self._path, self._stamp, self._is_large = path, stamp, is_large
        self._rows, offsets, keys, end_keys, remarks = self._kept("", self._read)
        self._offsets = memoryview(offsets).cast("Q")
        self.by_source, self.by_end = Index(keys), Index(end_keys)
        self.remarks = msgpack.decode(remarks, type=list[tuple[str, int, str]])
        """The part, line and fault of each row that was left out."""
        self._by_shape: dict[str, Index] = {}

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def __getitem__(self, row: int) -> Row:
        return _ROW.decode(self._rows[self._offsets[row] : self._offsets[row + 1]])

    def __iter__(self) -> Iterator[Row]:
        return map(self.__getitem__, range(len(self)))

    def by_shape(self, shapes: Shapes) -> Index:
        """It depends on the glossary, so it is made and kept apart."""

        def make() -> list[bytes]:
            return [Index.pack([shapes.of(japanese) for japanese, _ in forms(*row[:2])] for row in self)]

        if (index := self._by_shape.get(shapes.digest)) is None:
            index = Index(self._kept(shapes.digest, make)[0])
            self._by_shape = {shapes.digest: index}
        return index

    def _read(self) -> list[bytes]:
        # A table keeps its header when its last approval is withdrawn.
        is_bare = not self._is_large and read_bytes(self._path).split() == [b"Japanese", b"English"]
        name, read = str(self._path), Pairs() if is_bare else read_pairs(self._path)
        dates = _dates(self._path, read)
        rows = [
            msgpack.encode((pair.japanese, pair.english, pair.origin.file.removeprefix(name), pair.origin.line, date))
            for pair, date in zip(read.pairs, dates, strict=True)
        ]
        remarks = [
            (origin.file.removeprefix(name), origin.line, text)
            for origin, text in read.remarks
            if text.endswith("left out") and "is empty" not in text
        ]
        keys = [[source_key(form[0]) for form in forms(pair.japanese, pair.english)] for pair in read.pairs]
        return [
            b"".join(rows),
            array("Q", accumulate(map(len, rows), initial=0)).tobytes(),
            Index.pack(keys),
            Index.pack(ends(some[-1]) for some in keys),
            msgpack.encode(remarks),
        ]

    def _kept(self, what: str, make: Callable[[], list[bytes]]) -> list[bytes]:
        """A stale, damaged or unwritable cache only costs time. A changed file's entry replaces the old one."""
        if not self._is_large:
            return make()
        name = hashlib.sha256(os.fsencode(self._path.resolve()) + what.encode()).hexdigest()[:32]
        path, stamp = cache_folder() / "memory" / name, _code() + self._stamp.encode()
        with suppress(OSError), path.open("rb") as file:
            if not hasattr(os, "getuid") or os.fstat(file.fileno()).st_uid == os.getuid():
                check, stored = file.read(4), file.read()
                if stored and check == _checksum(stamp, stored):
                    return _PARTS.decode(stored)
        with without_collection():
            parts = make()
        with suppress(OSError, MtcustomError):
            with replacing(path) as output:
                packed = msgpack.encode(parts)
                output.writelines((_checksum(stamp, packed), packed))
            for old in sorted(path.parent.glob("[!.]*"), key=lambda other: -other.stat().st_mtime)[_FILES_KEPT:]:
                old.unlink()
        return parts


def _checksum(stamp: bytes, packed: bytes) -> bytes:
    return zlib.crc32(packed, zlib.crc32(stamp)).to_bytes(4)


@cache
def _code() -> bytes:
    """What decides a table besides its file."""
    files = sorted(path for pattern in _READERS for path in DATA.parent.glob(pattern))
    return hashlib.sha256((sys.version + sys.byteorder).encode() + b"".join(map(Path.read_bytes, files))).digest()


def _dates(path: Path, read: Pairs) -> list[str]:
    """When each pair of a TMX file was last changed."""
    dates = [""] * len(read.pairs)
    if path.suffix.lower() not in (".tmx", ".xml") or "date" not in (text := read_text(path)):
        return dates
    from mtcustom.support.xml_files import line_of, parse

    units = parse(text, str(path)).iter("{*}tu")
    for index in read.rows:
        line = 0 if index is None else read.pairs[index].origin.line
        unit = next((unit for unit in units if line_of(unit) >= line), None)
        if index is not None and unit is not None:
            nodes = unit, *unit.findall("{*}tuv")
            latest = max(node.get("changedate") or node.get("creationdate") or "" for node in nodes)
            dates[index] = "".join(filter(str.isdigit, latest))
    return dates


_table = lru_cache(maxsize=256)(Table)
_latest_large: dict[Path, tuple[str, Table]] = {}


def table_of(path: Path) -> Table:
    """Only a file that has changed is read again: a small one by its content, a large one by its size and times."""
    try:
        status = path.stat()
    except OSError as error:
        raise MtcustomError(f"{path}: cannot read: {error.strerror}") from None
    if status.st_size < _CACHED_FROM:
        return _table(path, hashlib.sha256(read_bytes(path)).hexdigest(), False)
    stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino}"
    known = _latest_large.get(path)
    if known is None or known[0] != stamp:
        known = _latest_large[path] = stamp, Table(path, stamp, True)
    return known[1]
