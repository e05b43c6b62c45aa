"""The exceptions that mtcustom raises for a fault in what it was given, or in the machine."""

import errno
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class MtcustomError(Exception):
    """Bad input, a broken project or a bad parameter. The message names the file, line and cause."""


class LoadError(MtcustomError):
    """A dictionary or another part of the program cannot be loaded, so no input would fare better."""


NO_MEMORY = "not enough memory; allow more, or use fewer --jobs or smaller files"
_LIBRARY_CODES = {"XMLSyntaxError": 2, "ExpatError": 1}
"""What lxml and expat raise for lack of memory."""
_ZLIB_MESSAGE = "Error -4 while"


def lacks_memory(error: BaseException | None) -> bool:
    """Whether that is behind an error, whatever a library has made of it."""
    while error is not None:
        if (
            isinstance(error, MemoryError)
            or (isinstance(error, OSError) and error.errno == errno.ENOMEM)
            or (type(error).__name__, getattr(error, "code", None)) in _LIBRARY_CODES.items()
            or (isinstance(error, zlib.error) and str(error).startswith(_ZLIB_MESSAGE))
        ):
            return True
        error = error.__context__
    return False


@contextmanager
def telling_memory() -> Iterator[None]:
    """Keeps a reader from blaming the file when memory ran out."""
    try:
        yield
    except Exception as error:
        if lacks_memory(error) and not isinstance(error, LoadError):
            raise MemoryError from None
        raise


def cannot_load(part: str, error: BaseException) -> LoadError:
    cause = NO_MEMORY if lacks_memory(error) else f"{error}; check the memory limit, or install mtcustom again"
    return LoadError(f"cannot load {part}: {cause}")


@contextmanager
def loading(part: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit, RecursionError, LoadError):
        raise
    except BaseException as error:  # A panic in a Rust library is no Exception.
        raise cannot_load(part, error) from None


def raise_if_fatal(error: Exception) -> None:
    """For a handler that goes on after a fault: it must not go on without memory, or without a part of the program."""
    if isinstance(error, LoadError | MemoryError):
        raise error
    if lacks_memory(error):
        raise MemoryError from None
    if isinstance(error, ImportError):
        raise cannot_load(error.name or "a library", error) from None
    if isinstance(error, OSError) and Path(str(error.filename)).is_relative_to(Path(__file__).parents[1]):
        raise cannot_load("a built-in table", error) from None
