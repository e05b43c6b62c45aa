"""Cuts a document into the workbench's rows, just as `translate` will, but without translating it."""

import re
import tempfile
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from mtcustom.documents.formats import format_of, translate_document
from mtcustom.documents.inline import EnglishWord, Inline, markup_of, translate_inline
from mtcustom.documents.pairs import Pairs, read_pairs
from mtcustom.engine import Engine
from mtcustom.memory.forms import source_key
from mtcustom.memory.recall import lasting_atoms, picture_marks
from mtcustom.passages import Blocks
from mtcustom.support.errors import NO_MEMORY, MtcustomError, lacks_memory
from mtcustom.support.files import decode
from mtcustom.support.text import JAPANESE, Span
from mtcustom.web.approvals import as_stored

MAX_ROWS = 50_000
PAIRS = "pairs"
"""The kind of a table of pairs, beside the names of the formats."""
_FIRST_BLOCKS = 300
"""A document with no more is read whole before it is shown."""
_PICTURE = "\ufffc"


class Block(NamedTuple):
    """A line, paragraph or cell. `atoms` has the code or picture that each stand-in word in `text` stands for."""

    text: str
    role: str
    atoms: Mapping[str, str] = {}
    reference: str = ""


class Segment(NamedTuple):
    """A row: a sentence, or several that were approved together.

    The translator reads `source`, which has stand-in words. The user and the memory get `japanese`, which has none.
    """

    japanese: str
    key: str
    source: str
    role: str
    whole: bool
    atoms: tuple[tuple[str, str], ...]
    reference: str

    def shown(self, english: str) -> str:
        return self.writer(english)(english)

    def writer(self, english: str) -> "Writer":
        """Pictures all look alike, so they are numbered if the English has them in another order."""
        atoms = dict(self.atoms)
        pictures = [word for word, atom in self.atoms if atom == _PICTURE]
        if pictures != sorted(pictures, key=english.find):
            atoms |= picture_marks(pictures)
        return Writer(atoms)


class Writer(NamedTuple):
    """Writes out the stand-in words of a text."""

    atoms: Mapping[str, str]

    def __call__(self, text: str) -> str:
        text = text.replace("\u200b", "")
        return re.sub("|".join(self.atoms), lambda found: self.atoms[found[0]], text) if self.atoms else text


@dataclass
class Content:
    """A thread may still be adding to `blocks` and `remarks`, until it sets `is_read`."""

    kind: str
    blocks: list[Block] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    is_read: threading.Event = field(default_factory=threading.Event)
    failure: str = ""


class _Collector:
    """Stands in for the translator, and leaves each block as it is."""

    def __init__(self, engine: Engine, content: Content) -> None:
        self.is_approved = Blocks(engine, traced=False).is_approved
        self.blocks, self.remarks = content.blocks, content.remarks
        self.pause: Callable[[], None] = lambda: None

    def __call__(self, content: Sequence[Inline], role: str, number: int, /) -> list[Inline]:
        def note(text: str) -> list[tuple[Span, Sequence[EnglishWord]]]:
            self.blocks.append(Block(text, role, markup_of(content).atoms if "ZQ" in text else {}))
            return []

        self.pause()
        translate_inline(content, note)
        return list(content)

    def keep(self, text: str, number: int, note: str) -> None:
        self.remarks.append(f"{text}: {note}")

    def take_notes(self) -> list[str]:
        return []


def _pairs(name: str, data: bytes) -> Content:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pairs" + Path(name).suffix)
        try:
            path.write_bytes(data)
            read: Pairs = read_pairs(path)
        except OSError as error:
            raise MtcustomError(f"{name}: cannot make a temporary copy: {error.strerror}") from None
        except MtcustomError as error:
            raise MtcustomError(str(error).replace(str(path), name)) from None
    blocks = [Block(pair.japanese, "auto", {}, pair.english) for pair in read.pairs]
    return Content(PAIRS, blocks, [str(remark).replace(str(path), name) for remark in read.remarks])


def _plainly_pairs(name: str, data: bytes) -> Content | None:
    """A sheet is a table of pairs if nearly each row has English words beside its Japanese."""
    try:
        content = _pairs(name, data)
    except MtcustomError:
        return None
    worded = sum(bool(re.search("[A-Za-z]{2},? [a-z]{2}", block.reference)) for block in content.blocks)
    return content if 2 * worded > len(content.blocks) >= 4 * len(content.remarks) - 4 else None


def read(engine: Engine, name: str, data: bytes, kind: str, pause: Callable[[], None]) -> Content:
    """`kind` is a format, "pairs", "document" for the format that the name says, or empty to find out.

    The rest of a large document is read in a thread, which calls `pause` before each block.
    """
    content = _read_at_once(name, data, kind)
    if content.kind in (PAIRS, "text"):
        content.is_read.set()
        return content
    collector = _Collector(engine, content)

    def collect() -> None:
        try:
            translate_document(content.kind, data, name, collector)
        except MtcustomError as error:
            content.failure = str(error)
        except Exception as error:  # No request is there to take it.
            content.failure = f"{name}: " + (NO_MEMORY if lacks_memory(error) else f"an internal fault: {error!r}")
        finally:
            content.is_read.set()

    threading.Thread(target=collect, daemon=True).start()
    while not content.is_read.wait(0.02) and len(content.blocks) < _FIRST_BLOCKS:
        pass
    collector.pause = pause
    return content


def _read_at_once(name: str, data: bytes, kind: str) -> Content:
    suffix = Path(name).suffix.lower()
    if kind == PAIRS or (not kind and suffix in (".tsv", ".tmx")):
        return _pairs(name, data)
    if not kind and suffix in (".csv", ".xlsx") and (content := _plainly_pairs(name, data)):
        return content
    kind = format_of(Path(name), None if kind in ("", "document") else kind, data)
    if kind == "text":
        return Content(kind, [Block(line, "auto") for line in decode(data, name).split("\n") if line], [])
    return Content(kind)


def segments(block: Block, kind: str, engine: Engine) -> Iterator[Segment]:
    """The memory decides which sentences stay together."""
    text, role, atoms, reference = block
    if kind == PAIRS:
        yield Segment(as_stored(text), source_key(as_stored(text)), text, role, True, (), reference)
        return
    line = engine.recall(atoms).line(text, has_cells=kind == "text", adapts_one=False)
    for source, whole, _ in (piece for cell in line.cells for piece in cell):
        own = tuple(lasting_atoms({word: atom for word, atom in atoms.items() if word in source}).items())
        japanese = as_stored(Writer(dict(own))(source))
        key = source_key(japanese)
        if JAPANESE.search(source_key(source) if own else key):
            yield Segment(japanese, key, source, line.role if role == "auto" else role, whole, own, "")
