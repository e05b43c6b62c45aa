"""Keeps large files, once read, in the user's cache folder. A stale, damaged or unwritable cache only costs time."""

import gc
import hashlib
import os
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import DATA, replacing

T = TypeVar("T")
_WORTH_IT_FROM = 100_000
"""Characters."""
_FILES_KEPT = 12


def cache_folder() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return Path(base, "mtcustom")


@cache
def _readers() -> bytes:
    """What decides the result besides the texts: the code that reads them, and the tables that it consults."""
    files = [*Path(__file__).parent.glob("*.*"), *DATA.parent.glob("support/*.py"), *DATA.glob("*.tsv")]
    return hashlib.sha256(sys.version.encode() + b"".join(path.read_bytes() for path in sorted(files))).digest()


@contextmanager
def without_collection() -> Iterator[None]:
    """Python would search a growing table for garbage again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def cached(texts: Sequence[str], read: Callable[[], T]) -> T:
    """What `read` makes of some texts."""
    if sum(map(len, texts)) < _WORTH_IT_FROM:
        return read()
    path = cache_folder() / hashlib.sha256(_readers() + "\0".join(texts).encode(errors="replace")).hexdigest()[:32]
    with without_collection():
        with suppress(OSError):
            stored = path.read_bytes()
            is_own = not hasattr(os, "getuid") or path.stat().st_uid == os.getuid()
            if is_own and hashlib.sha256(stored[32:]).digest() == stored[:32]:
                known: T = pickle.loads(stored[32:])
                return known
        result = read()
        packed = pickle.dumps(result)
    with suppress(OSError, MtcustomError):
        with replacing(path) as file:
            file.write(hashlib.sha256(packed).digest() + packed)
        for old in sorted(path.parent.glob("[0-9a-f]" * 32), key=lambda other: -other.stat().st_mtime)[_FILES_KEPT:]:
            old.unlink()
    return result
