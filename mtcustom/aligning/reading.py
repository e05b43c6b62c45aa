"""Reads a document of either language as sentences that know their block."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from html import unescape
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from mtcustom.aligning.english import english_sentences
from mtcustom.documents.bilingual import po_rows, xml_rows
from mtcustom.documents.formats import translate_document
from mtcustom.documents.inline import Element, Inline
from mtcustom.documents.plain import read_line, unwrapped
from mtcustom.documents.selection import every_block
from mtcustom.documents.sentences import split_sentences
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import decode, read_bytes
from mtcustom.support.text import Span

MAX_SENTENCES = 30_000
"""In one document."""
MAX_CHARACTERS = 5_000_000
_IMAGE = re.compile(r"(?i)!\[|<(?:img|input|area|svg|select|image|menucascade)\b")
_TAG = re.compile(r"</?[A-Za-z][\w-]*(?:\s[^<>]*)?/?>")
_SUBSTANCE = re.compile(r"[^\W_]")
_WIDE = re.compile("[\u3000-\u9fff\uff00-\uffef]")


class Block(NamedTuple):
    """A paragraph, heading, item or cell. `place` tells apart blocks that are otherwise alike."""

    text: str
    role: str
    line: int
    place: int = 0


class Unit(NamedTuple):
    """A sentence."""

    block: Block
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.block.text[self.start : self.end]

    @property
    def opens(self) -> bool:
        return self.start == 0

    @property
    def closes(self) -> bool:
        return self.end == len(self.block.text)


def joined(units: Sequence[Unit]) -> str:
    """Neighbouring sentences, as they were written."""
    runs = [list(run) for _, run in groupby(units, key=lambda unit: unit.block)]
    return _one_line("\n".join(run[0].block.text[run[0].start : run[-1].end] for run in runs))


def _one_line(text: str) -> str:
    """A line break is a space, except beside Japanese."""
    pieces: list[str] = []
    for piece in filter(None, map(str.strip, re.split("[\n\t]", text))):
        pieces.append(" " * bool(pieces and not _WIDE.search(pieces[-1][-1] + piece[0])) + piece)
    return "".join(pieces)


def _shown(item: Inline) -> str:
    """Text without markup. A picture or an empty reference in a sentence is U+FFFC."""
    if isinstance(item, str):
        return item
    if isinstance(item, Element):
        return "".join(map(_shown, item.children))
    if item.floats:
        return ""
    if not isinstance(item.payload, str) or _IMAGE.match(item.payload):
        return "\ufffc"
    if item.payload.startswith(("`", "&")):  # Code, or an entity of the document's own.
        return item.payload.strip("`")
    return unescape(_TAG.sub("", item.payload)) or "\ufffc"


class _Recorder:
    """Stands in for the translator, and keeps what it is given."""

    def __init__(self, name: str) -> None:
        self._name = name
        self.blocks: list[Block] = []

    def __call__(self, content: Sequence[Inline], role: str, number: int, /) -> list[Inline]:
        if _SUBSTANCE.search(text := "".join(map(_shown, content))):
            self.blocks.append(Block(text, role, number))
        if len(self.blocks) > MAX_SENTENCES:
            raise _too_long(self._name)
        return list(content)

    def take_notes(self) -> list[str]:
        return []


def _too_long(name: str) -> MtcustomError:
    return MtcustomError(
        f"{name}: longer than the limit of {MAX_SENTENCES:,} sentences or {MAX_CHARACTERS:,} characters; "
        "split both documents into chapters, and align the two folders"
    )


def _numbered(lines: list[str], unwrap: bool) -> Iterator[tuple[int, str]]:
    at = 0
    for whole in unwrapped(lines) if unwrap else lines:
        yield at + 1, whole
        left, at = len("".join(whole.split())) - len("".join(lines[at].split())), at + 1
        while left > 0:
            left, at = left - len("".join(lines[at].split())), at + 1


def _plain_blocks(text: str, name: str, unwrap: bool) -> Iterator[Block]:
    if len(text) > MAX_CHARACTERS:
        raise _too_long(name)
    for number, line in _numbered(text.split("\n"), unwrap):
        cells = line.strip().split("\t")
        role = "cell" if len(cells) > 1 else read_line(line).role
        yield from (Block(cell, role, number) for cell in cells if _SUBSTANCE.search(cell))


def japanese_sentences(text: str) -> Iterator[Span]:
    """A bullet or a step's number stays with the first sentence."""
    body = read_line(text).text
    start, at = 0, text.rfind(body)
    for sentence, _ in split_sentences(body):
        at = text.index(sentence, at)
        yield start and at, at + len(sentence)
        start = at = at + len(sentence)


def _units(blocks: Iterable[Block], split: Callable[[str], Iterator[Span]], name: str) -> list[Unit]:
    units: list[Unit] = []
    size = 0
    for place, found in enumerate(blocks):
        block = found._replace(text=_one_line(found.text), place=place)
        if (size := size + len(block.text)) > MAX_CHARACTERS:
            raise _too_long(name)
        for span in split(block.text):
            units.append(Unit(block, *span))
            if len(units) > MAX_SENTENCES:
                raise _too_long(name)
    return units


def _bilingual_blocks(path: Path, kind: str, japanese: bool) -> list[Block]:
    """One language of a PO or XLIFF file, whether it is the source or the target. Empty if there is no target."""
    unreviewed: set[int] = set()
    rows = list(po_rows(path) if kind == "po" else xml_rows(path, unreviewed))
    if not any(target for _, (_, target) in rows):
        return []
    choose = max if japanese else min
    blocks = []
    for index, (line, (source, target)) in enumerate(rows):
        sides = (source, target) if target and index not in unreviewed else (source,)
        if _SUBSTANCE.search(text := choose(sides, key=lambda side: len(_WIDE.findall(side)))):
            blocks.append(Block(text, "auto", line))
    return blocks


def read_units(path: Path, kind: str, japanese: bool, encoding: str | None = None, unwrap: bool = False) -> list[Unit]:
    name, data = str(path), read_bytes(path)
    split = japanese_sentences if japanese else english_sentences
    if kind == "text":
        return _units(_plain_blocks(decode(data, name, encoding), name, unwrap), split, name)
    if kind in ("po", "xliff") and (blocks := _bilingual_blocks(path, kind, japanese)):
        return _units(blocks, split, name)
    recorder = _Recorder(name)
    with every_block():
        translate_document(kind, data, name, recorder, encoding)
    return _units(recorder.blocks, split, name)
