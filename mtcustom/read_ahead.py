"""A format asks for one block at a time. A first pass notes what it will ask, so that sentences can go side by side."""

import io
from collections import OrderedDict
from collections.abc import Mapping, Sequence

from mtcustom.documents.formats import translate_document
from mtcustom.documents.inline import Inline, has_japanese, markup_of, text_of
from mtcustom.engine import Engine
from mtcustom.memory.recall import Row
from mtcustom.sentences import Done, Task, next_batch, tasks_of, translate_all
from mtcustom.support.errors import raise_if_fatal
from mtcustom.support.text import JAPANESE

_SAMPLE = 1 << 16
"""Bytes at the start of each part of a workbook."""
_TEXT_SHARE = 0.05
"""Japanese characters for each byte."""


def _is_mostly_text(workbook: bytes, name: str) -> bool:
    """Reading a workbook of figures twice would cost more time than it saves."""
    from html import unescape

    from mtcustom.support.archives import open_archive

    japanese = total = 0.0
    with open_archive(io.BytesIO(workbook), name) as archive:
        for member in archive.infolist():
            if member.filename.endswith(".xml") and member.file_size:
                with archive.open(member) as part:
                    sample = part.read(_SAMPLE)
                text = unescape(sample.decode(errors="ignore"))  # Some programs write references to characters.
                japanese += member.file_size * len(JAPANESE.findall(text)) / len(sample)
                total += member.file_size
    return japanese > _TEXT_SHARE * total


class ReadAhead:
    """What it foresees changes only the time that a document takes."""

    def __init__(self, engine: Engine, traced: bool) -> None:
        self._engine, self._traced = engine, traced
        self._rows: dict[tuple[str, ...], Row] = {}
        self._coming: OrderedDict[Task, None] = OrderedDict()
        self._ready: dict[Task, Done] = {}

    def survey(self, kind: str, data: bytes, name: str, encoding: str | None) -> None:
        try:
            if kind != "xlsx" or _is_mostly_text(data, name):
                translate_document(kind, data, name, self, encoding)
        except Exception as error:  # The second pass meets it again, in its place.
            raise_if_fatal(error)

    def __call__(self, content: Sequence[Inline], role: str, number: int) -> list[Inline]:
        if has_japanese(content):
            text, atoms = text_of(content), markup_of(content).atoms if self._engine.memory else {}
            self._rows[role, text, *atoms.values()] = self.row(text, atoms, role)
        return list(content)

    def take_notes(self) -> list[str]:
        return []

    def row(self, text: str, atoms: Mapping[str, str], role: str) -> Row:
        """The sentences of a block, which are expected from now on."""
        if row := self._rows.pop((role, text, *atoms.values()), None):
            return row
        row = self._engine.recall(atoms).line(text)
        row = row if role == "auto" else row._replace(role=role)
        for task in tasks_of(row, self._traced, placed=True):
            if task not in self._ready:
                self._coming.setdefault(task)
        return row

    def translation(self, task: Task) -> Done:
        if task not in self._ready:
            if task not in self._coming:
                return translate_all(self._engine, [task])[task]
            self._coming.move_to_end(task, last=False)
            batch = next_batch(self._coming)
            for taken in batch:
                del self._coming[taken]
            self._ready = translate_all(self._engine, batch)
        return self._ready[task]
