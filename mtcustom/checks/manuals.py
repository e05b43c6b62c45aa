"""The Japanese sentences of a document, each with its place."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from mtcustom.documents.formats import translate_document
from mtcustom.documents.inline import EnglishWord, Inline, translate_inline
from mtcustom.documents.plain import read_line
from mtcustom.documents.sentences import split_sentences
from mtcustom.support.text import JAPANESE, Span


class Placed(NamedTuple):
    """`text` has a stand-in for each piece of inline code, and `shown` puts those back."""

    file: str
    line: int
    text: str
    role: str
    shown: Callable[[str], str] = str


def _sentences(file: str, number: int, text: str, role: str = "auto") -> Iterator[Placed]:
    line = read_line(text)
    for source, _ in split_sentences(line.text):
        if JAPANESE.search(source):
            yield Placed(file, number, source, line.role if role == "auto" else role)


def text_sentences(file: str, lines: Iterable[str]) -> list[Placed]:
    cells = ((number, cell) for number, line in enumerate(lines, 1) for cell in line.split("\t"))
    return [sentence for number, cell in cells for sentence in _sentences(file, number, cell)]


def document_sentences(file: str, kind: str, data: bytes) -> list[Placed]:
    collector = _Collector(file)
    translate_document(kind, data, file, collector)
    return collector.sentences


class _Collector:
    """Stands where a format expects the translator, and leaves each block as it is."""

    def __init__(self, file: str) -> None:
        self._file = file
        self.sentences: list[Placed] = []

    def __call__(self, content: Sequence[Inline], role: str, number: int) -> list[Inline]:
        first = len(self.sentences)
        same, shown = translate_inline(content, partial(self._words, role, number))
        self.sentences[first:] = [sentence._replace(shown=shown) for sentence in self.sentences[first:]]
        return same

    def take_notes(self) -> list[str]:
        return []

    def _words(self, role: str, number: int, text: str) -> list[tuple[Span, Sequence[EnglishWord]]]:
        self.sentences += _sentences(self._file, number, text, role)
        return [((0, len(text)), [(text, (0, len(text)))])]
