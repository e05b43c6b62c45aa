"""The Japanese sentences of a document, each with its place."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from mtcustom.documents.formats import translate_document
from mtcustom.documents.inline import Element, Inline
from mtcustom.documents.plain import read_line
from mtcustom.documents.sentences import split_sentences
from mtcustom.language.diagnostics import Origin
from mtcustom.support.files import decode

_SOFT_BREAK = re.compile(r"(?<![!-~])\s*\n\s*(?![!-~])")


class Placed(NamedTuple):
    text: str
    place: str = ""


def _text(content: Sequence[Inline]) -> str:
    """Code and images are shown as an ellipsis, so that the words around them do not join."""
    return "".join(
        item
        if isinstance(item, str)
        else _text(item.children)
        if isinstance(item, Element)
        else "…" * (not item.floats)
        for item in content
    )


class _Collector:
    """Stands in for the translator, and leaves each block as it is."""

    def __init__(self, name: str) -> None:
        self._name = name
        self.sentences: list[Placed] = []

    def __call__(self, content: Sequence[Inline], role: str, number: int, /) -> list[Inline]:
        place = str(Origin(self._name, number))
        for cell in read_line(_SOFT_BREAK.sub("", _text(content)).replace("\n", " ")).text.split("\t"):
            self.sentences += [Placed(text, place) for text, _ in split_sentences(cell) if not text.isascii()]
        return list(content)

    def take_notes(self) -> list[str]:
        return []


def read_sentences(kind: str, data: bytes, name: str, encoding: str | None = None) -> list[Placed]:
    collector = _Collector(name)
    if kind == "text":
        for number, line in enumerate(decode(data, name, encoding).split("\n"), 1):
            collector([line], "auto", number)
    else:
        translate_document(kind, data, name, collector, encoding)
    return collector.sentences
