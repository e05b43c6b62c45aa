"""What may differ between a source and an approved sentence: numbers, Latin text, placeholders and glossary terms."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mtcustom.analysis.words.literals import PLACEHOLDER
from mtcustom.analysis.words.term_search import Finder
from mtcustom.language.glossary import Entry
from mtcustom.memory.forms import tightened
from mtcustom.support.text import JAPANESE, Span

NUMBER, LATIN, TERM = "\x01", "\x02", "\x03"
_WORD = r"[A-Za-z][A-Za-z0-9_]*(?:(?:[-./@\\]|:[/\\]*)[A-Za-z0-9_]+)*"
_COPIED = re.compile(rf"(?P<number>[0-9]+(?:[.,][0-9]+)*)|{PLACEHOLDER.pattern}|{_WORD}(?: {_WORD})*")
_INSIDE_LATIN = re.compile("(?<=[A-Za-z0-9])[A-Za-z0-9]")


class Slot(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


class Shapes:
    """A sentence's shape is its text with a mark for each slot."""

    def __init__(self, glossary: Iterable[Entry]) -> None:
        terms = {tightened(entry.source) for entry in glossary if entry.pos not in ("verb", "adjective", "adverb")}
        terms = {term for term in terms if JAPANESE.search(term)}
        self.digest = hashlib.sha256("\n".join(sorted(terms)).encode(errors="replace")).hexdigest()
        self._finder = Finder(term.removesuffix("ー") if len(term) > 3 else term for term in terms)

    def of(self, japanese: str) -> str:
        text, done = tightened(japanese), 0
        parts: list[str] = []
        for slot in self.slots(text):
            parts += text[done : slot.start], slot.kind
            done = slot.end
        return ("".join(parts) + text[done:]).replace(" ", "")

    def slots(self, text: str) -> Iterator[Slot]:
        """Those of a tightened text, in order."""
        done = 0
        for start, end in (*self._terms(text), (len(text), len(text))):
            for found in _COPIED.finditer(text, done, start):
                yield Slot(NUMBER if found["number"] else LATIN, found[0], *found.span())
            if start < end:
                yield Slot(TERM, text[start:end], start, end)
            done = end

    def _terms(self, text: str) -> Iterator[Span]:
        if not self._finder.patterns:
            return
        done = 0
        for start, end in dict(self._finder.occurrences(text)).items():  # The longest at each start comes last.
            if start >= done and not (_INSIDE_LATIN.match(text, start) or _INSIDE_LATIN.match(text, end)):
                done = end + text.startswith("ー", end)
                yield start, done
