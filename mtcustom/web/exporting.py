"""A document with its corrections, by the very steps that `translate` takes. Drafts count as the latest memory."""

import copy
import csv
import io
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from mtcustom.documents.formats import translate_document
from mtcustom.documents.inline import Inline
from mtcustom.documents.pair_files import HEADER, pair_file
from mtcustom.engine import Engine
from mtcustom.memory.advice import Adviser, review_file
from mtcustom.memory.growing import Growing, Layers
from mtcustom.memory.tables import Row
from mtcustom.passages import Blocks, translate_lines
from mtcustom.results import Sentence
from mtcustom.support.files import decode
from mtcustom.web.approvals import as_stored
from mtcustom.web.cutting import PAIRS
from mtcustom.web.document import Document

_DRAFTS = "the workbench's drafts"
_UNCONFIRMED = "corrected in the workbench, but not confirmed"


def _marked(sentence: Sentence) -> Sentence:
    """A reviewer's tool must not take a draft for approved."""
    if sentence.approved and sentence.decisions[0].file == _DRAFTS:
        return replace(sentence, approved="", notes=(*sentence.notes, _UNCONFIRMED))
    return sentence


class _Blocks(Blocks):
    pause: Callable[[], None]

    def __call__(self, content: Sequence[Inline], role: str, number: int) -> list[Inline]:
        self.pause()
        first = len(self.sentences)
        english = super().__call__(content, role, number)
        self.sentences[first:] = map(_marked, self.sentences[first:])
        return english


class Export:
    """Takes the work as it stands, under the desk's lock. `file` needs no lock, and calls `pause` before each block."""

    def __init__(self, document: Document, data: bytes, pause: Callable[[], None]) -> None:
        self._document, self._data, self._rows, self._pause = document, data, document.rows, pause
        texts = {row.japanese: as_stored(document.draft(row).english or "") for row in document.rows}
        self._drafts = {japanese: english for japanese, english in texts.items() if english}
        drafts = Growing((Row(*pair, "", 0, "") for pair in self._drafts.items()), adapts=False)
        memory = document.engine.memory
        assert isinstance(memory, Layers)
        self._memory = Layers(memory.tables)  # The index of near matches is kept for as long as this is.
        self._engine: Engine = copy.copy(document.engine)
        self._engine.memory = Layers([*memory.tables, (_DRAFTS, drafts)])

    def file(self, form: str) -> tuple[str, bytes]:
        """Its name and content. `form` is document, tmx or xlsx."""
        name = Path(self._document.name)
        data, sentences = self._table() if self._document.content.kind == PAIRS else self._translated()
        if form == "document":
            return f"{name.stem}.en{name.suffix}", data
        return f"{name.stem}.review.{form}", review_file("." + form, sentences, self._memory)

    def _translated(self) -> tuple[bytes, list[Sentence]]:
        name, kind = self._document.name, self._document.content.kind
        if kind == "text":
            lines = []
            for line in translate_lines(
                self._engine, decode(self._data, name).removesuffix("\n").split("\n"), traced=False
            ):
                self._pause()
                lines.append(line)
            sentences = [_marked(sentence) for line in lines for sentence in line.sentences]
            return "".join(line.english + "\n" for line in lines).encode(), sentences
        blocks = _Blocks(self._engine, traced=False)
        blocks.pause = self._pause
        adviser = Adviser(self._memory, blocks.sentences)
        return translate_document(kind, self._data, name, blocks, None, adviser), blocks.sentences

    def _table(self) -> tuple[bytes, list[Sentence]]:
        """Each Japanese with its present English, in the place of the reference."""
        sentences = []
        for number, row in enumerate(self._rows, 1):
            self._pause()
            notes: tuple[str, ...]
            if english := self._drafts.get(row.japanese):
                notes, approved = (_UNCONFIRMED,), ""
            elif pair := self._memory.exact(row.japanese):
                english, notes, approved = pair.english, (), "exact"
            else:
                view = self._document.view(self._engine, row)
                english, notes, approved = view.english, view.notes, "adapted" * view.is_adapted
            sentences.append(Sentence(number, row.japanese, english, (), (), notes, (), approved))
        pairs = [(sentence.source, sentence.english) for sentence in sentences]
        if (suffix := Path(self._document.name).suffix.lower()) == ".csv":
            cells = ([("'" * cell.startswith(("=", "+", "-", "@"))) + cell for cell in pair] for pair in pairs)
            csv.writer(text := io.StringIO()).writerows([HEADER, *cells])
            return text.getvalue().encode("utf-8-sig"), sentences
        if suffix == ".tmx":
            return review_file(suffix, sentences, self._memory), sentences
        return pair_file(".xlsx" if suffix == ".xlsx" else ".tsv", pairs), sentences
