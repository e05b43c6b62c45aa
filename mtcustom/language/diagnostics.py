"""Where an entry was written, and what is wrong with it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple

from mtcustom.support.errors import MtcustomError
from mtcustom.support.text import display_width

BUILT_IN_PREFIX = "mtcustom/data/"


class Origin(NamedTuple):
    """A line of a file. Line 0 stands for a source without lines, such as JMdict or a parameter's default."""

    file: str
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file

    @property
    def built_in(self) -> bool:
        return self.file.startswith(BUILT_IN_PREFIX)

    @property
    def by_user(self) -> bool:
        return self.line > 0 and not self.file.startswith(BUILT_IN_PREFIX)


class Place(NamedTuple):
    """A stretch of a line, in characters from 0, with the line as it was written."""

    origin: Origin
    text: str = ""
    column: int = 0
    length: int = 1

    def part(self, offset: int, length: int) -> "Place":
        return Place(self.origin, self.text, self.column + offset, length)


@dataclass(frozen=True)
class Diagnostic:
    """One fault. An error stops a project from loading; a warning fails only `check`."""

    place: Place
    message: str
    hint: str = ""
    is_error: bool = True

    def __str__(self) -> str:
        origin, text, column, length = self.place
        where = f"{origin}:{column + 1}" if text else str(origin)
        lines = [f"{where}: {'error' if self.is_error else 'warning'}: {self.message}"]
        if text:
            first = max(0, column - 60)
            text = text.replace("\t", " ")[first : column + 100]
            before, marked = text[: column - first], text[column - first : column - first + length]
            lines += [f"    {text}", "    " + " " * display_width(before) + "^" * max(1, display_width(marked))]
        if self.hint:
            lines.append(f"    hint: {self.hint}")
        return "\n".join(lines)


class ProjectError(MtcustomError):
    """A project that cannot be loaded. The message lists every error."""

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = tuple(diagnostics)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class Faults(list[Diagnostic]):
    """Collects diagnostics, so that one run reports them all."""

    def error(self, place: Place, message: str, hint: str = "") -> None:
        self.append(Diagnostic(place, message, hint))

    def warn(self, place: Place, message: str, hint: str = "") -> None:
        self.append(Diagnostic(place, message, hint, is_error=False))

    def unknown(self, place: Place, what: str, word: str, known: Iterable[str]) -> None:
        self.error(place, f"unknown {what} '{word}'", suggest(word, known))


def suggest(word: str, known: Iterable[str]) -> str:
    """The nearest known word, or else all of them."""
    choices = sorted(known)
    close = get_close_matches(word.lower(), choices, n=1)
    return f"did you mean '{close[0]}'?" if close else "use one of: " + ", ".join(choices)
