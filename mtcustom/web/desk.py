"""The workbench's documents, and each change that a translator makes to a row."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from fastapi import HTTPException

from mtcustom.engine import Engine
from mtcustom.memory.forms import source_key
from mtcustom.memory.growing import Growing, Layers, LiveMemory
from mtcustom.memory.near import nearest, search
from mtcustom.memory.store import Approved
from mtcustom.support.errors import MtcustomError
from mtcustom.web import approvals, cutting
from mtcustom.web.background import Worker
from mtcustom.web.document import Document
from mtcustom.web.store import Store, Stored
from mtcustom.web.workspace import ConflictError, Workspace

_ELSEWHERE = "this sentence was changed in another tab"
_WARM_UP = "山田製のフロブニケーターを使う場合は、［設定］の値を5mmに変更してください。"
"""Translating it loads the tables that are read on first use, such as those of names and loanwords."""
_FIRST_ROWS = 500
_SLICE = 20
"""Blocks that are cut into rows at one hold of the lock."""
_KEPT_OPEN = 4
"""Documents whose rows stay in memory."""


class RowError(MtcustomError):
    """A change that failed, with the row as it now is."""

    def __init__(self, message: str, row: dict[str, Any], status: int) -> None:
        super().__init__(message)
        self.row, self.status = row, status


class Address(NamedTuple):
    """Of a change. `japanese`, if it is given, finds the row again after a new edition has moved it."""

    document: int
    row: int
    revision: int
    japanese: str = ""


class Desk:
    """`lock` is taken before the workspace's, never after."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self.store = workspace, Store(workspace.project_file.parent)
        self.lock, self.worker = threading.RLock(), Worker(self._step)
        self._open: dict[int, Document] = {}
        """The last used comes last."""
        self._is_warm = False

    def _project(self) -> tuple[Engine, LiveMemory]:
        engine = self._workspace.engine()
        assert isinstance(engine.memory, LiveMemory)
        return engine, engine.memory

    def _step(self) -> bool:
        """Looks at one more row. A request meets any fault again, and reports it."""
        with suppress(MtcustomError, MemoryError):
            if not self._is_warm:
                self._is_warm = True
                engine, memory = self._project()
                engine.translate(_WARM_UP)
                engine.recall().sentence(_WARM_UP)
                nearest(memory.others, _WARM_UP)
            with self.lock:
                sound = (one for one in reversed(self._open.values()) if not one.content.failure)
                document = next((one for one in sound if one.next_stale() or not one.is_whole), None)
                if document is None:
                    return False
                if (row := document.next_stale()) is None and document.take(_SLICE):
                    return True
            if row is None:
                document.content.is_read.wait(0.02)
                return True
            document.by_rules(document.engine, row)  # The slow part needs no lock.
            with self.lock:
                document.look_at(row)
            return True
        return False

    def _read(self, name: str, data: bytes, kind: str) -> Document:
        """With its first rows, or all those of a short one."""
        content = cutting.read(self._workspace.engine(), name, data, kind, self.worker.give_way)
        document = Document(name, content, self.store, *self._project())
        while not document.is_whole and len(document.rows) < _FIRST_ROWS:
            if not document.take(_SLICE):
                content.is_read.wait(0.01)
        document.take(0)
        return document

    def _keep(self, stored: Stored, document: Document) -> Document:
        document.edition = stored.edition
        self._open.pop(stored.id, None)
        self._open = dict([*self._open.items(), (stored.id, document)][-_KEPT_OPEN:])
        self.worker.wake()
        return document

    def documents(self) -> list[dict[str, Any]]:
        """Asking for them also loads the dictionaries, while the user chooses one."""
        with self.lock:
            listed = []
            for stored in self.store.documents():
                counts = stored._asdict()
                if (document := self._open.get(stored.id)) and document.edition == stored.edition and document.is_whole:
                    document.follow(*self._project())
                    counts = document.progress()
                listed.append(
                    {"id": stored.id, "name": stored.name} | {name: counts[name] for name in ("total", "approved")}
                )
            self.worker.wake()
            return listed

    def open(self, name: str, data: bytes, kind: str = "") -> dict[str, Any]:
        """A new edition is read to its end before it replaces the one before it."""
        document = self._read(name, data, kind)
        content, left = document.content, []
        earlier = next((stored for stored in self.store.documents() if stored.name == name), None)
        if earlier and (earlier.kind != content.kind or self.store.data(earlier.id) != data):
            self._finish(document)
            left = self._left_behind(earlier, document)
        if not document.rows:
            raise MtcustomError(f"{name}: there is no Japanese to translate in it")
        with self.lock:
            stored = self.store.put(name, content.kind, data, *document.counts)
            self._keep(stored, document)
        return {"id": stored.id, "name": name, "kind": content.kind, "remarks": content.remarks[:100], "left": left}

    def _left_behind(self, earlier: Stored, document: Document) -> list[tuple[str, str]]:
        """The drafts of an edition whose Japanese the next one lacks."""
        with self.lock:
            self.store.refresh()
            drafts = self.store.drafts.items()
            absent = {key: draft.english for key, draft in drafts if draft.english and key not in document.repeats}
        with suppress(MtcustomError):
            rows = self.document(earlier.id).rows if absent else []
            return list({row.key: (row.japanese, absent[row.key]) for row in rows if row.key in absent}.values())
        return []

    def _stored(self, number: int) -> tuple[Stored, bool]:
        """And whether it was the last one used."""
        for at, stored in enumerate(self.store.documents()):
            if stored.id == number:
                return stored, at == 0
        raise HTTPException(404, "this document is no longer open; open it again, and its corrections will be there")

    def document(self, number: int) -> Document:
        """With all its rows."""
        document = self.so_far(number)
        self._finish(document)
        return document

    def _finish(self, document: Document) -> None:
        while not document.is_whole:
            with self.lock:
                document.take(_SLICE)
            time.sleep(0.001 if document.content.is_read.is_set() else 0.02)
        with self.lock:
            document.take(0)

    def so_far(self, number: int, is_used: bool = False) -> Document:
        """With the rows that are read, and true to the files. If it `is_used`, it goes to the top of the list."""
        with self.lock:
            stored, is_first = self._stored(number)
            self.store.refresh()
            document = self._open.get(number)
            if document is None or (document.edition, document.name) != (stored.edition, stored.name):
                document = self._read(stored.name, self.store.data(number), stored.kind)
            document.take(0)
            document.follow(*self._project())
            counts = document.counts if document.is_whole else (stored.total, stored.approved)
            if (is_used and not is_first) or (is_first and counts != (stored.total, stored.approved)):
                self.store.touch(number, *counts)
            return self._keep(stored, document)

    def close(self, number: int) -> None:
        with self.lock:
            self.store.remove(self._stored(number)[0].id)
            self._open.pop(number, None)

    def lookup(self, phrase: str) -> list[Approved]:
        """The sentences confirmed here come first."""
        memory = self._project()[1]
        key, words = source_key(phrase).lower(), " ".join(phrase.lower().split())
        own = [
            row for row in memory.own.rows if words in row.english.lower() or key in source_key(row.japanese).lower()
        ]
        found = [*search(Layers([(memory.name, Growing(own[-200:]))]), phrase), *search(memory.others, phrase)]
        latest = (memory.exact(pair.japanese) or pair for pair in found)
        return [pair for pair in dict.fromkeys(latest) if pair in found][:20]

    @contextmanager
    def _changing(self, address: Address) -> Iterator[tuple[Document, cutting.Segment, dict[str, Any]]]:
        """Gives the answer too, which it fills in afterwards."""
        with self.lock:
            document = self.so_far(address.document, is_used=True)
            at, key = address.row, source_key(address.japanese)
            if at >= len(document.rows) or (key and key not in document.repeats):
                self._finish(document)
            if key and at not in (places := document.repeats.get(key, [-1])):
                at = places[0]
            if not 0 <= at < len(document.rows):
                raise HTTPException(404, "the document no longer has this sentence; load the page again")
            answer: dict[str, Any] = {}
            row, failure = document.rows[at], None
            try:
                yield document, row, answer
            except MtcustomError as error:
                failure = error
            document.follow(*self._project())
            if document.rows[at : at + 1] != [row]:  # The memory now cuts the text in another way.
                at = (document.repeats.get(row.key) or [min(at, len(document.rows) - 1)])[0]
            document.look_at(document.rows[at])
            self.worker.wake()
            if failure:
                raise RowError(str(failure), document.describe(at), 409 if isinstance(failure, ConflictError) else 400)
            answer |= {"row": document.describe(at), "progress": document.progress()}

    def _store_draft(self, document: Document, row: cutting.Segment, english: str, revision: int) -> None:
        """The same text again is no conflict: its answer may have been lost."""
        with self.store.editing(row.key, row.japanese, english) as old:
            if old.english != english:
                _check(document, row, revision)

    def edit(self, address: Address, english: str) -> dict[str, Any]:
        with self._changing(address) as (document, row, answer):
            self._store_draft(document, row, english, address.revision)
        return answer

    def confirm(self, address: Address, english: str) -> dict[str, Any]:
        """The English is a draft until the memory has it, so it is kept whatever fails."""
        with self.lock:
            with self._changing(address) as (document, row, answer):
                self._store_draft(document, row, english, address.revision)
                stored = approvals.as_stored(english)
                approvals.check(row.japanese, stored)
                with self.store.editing(row.key, row.japanese, None) as old:
                    if old.english != english:
                        raise ConflictError(_ELSEWHERE)
                    self._workspace.approve(row.japanese, stored)
                    if not document.is_approved(row):
                        self.store.count(address.document, len(document.repeats[row.key]))
            return answer | {"repeats": [at for at in document.repeats.get(row.key, ()) if at != answer["row"]["id"]]}

    def revert(self, address: Address) -> dict[str, Any]:
        """Drops the draft, or else withdraws the approval."""
        with self._changing(address) as (document, row, answer), self.store.editing(row.key, row.japanese, None) as old:
            _check(document, row, address.revision)
            if old.english is None and document.is_own(row):
                self._workspace.withdraw(row.japanese)
                self.store.count(address.document, -len(document.repeats[row.key]))
            elif old.english is None and document.is_approved(row):
                raise MtcustomError("this sentence was not approved in the workbench; correct it, or edit its file")
        return answer


def _check(document: Document, row: cutting.Segment, revision: int) -> None:
    if revision != document.revision(row):
        is_same = abs(revision - document.revision(row)) < 1 << 19
        raise ConflictError(
            _ELSEWHERE
            if is_same
            else "this row now holds another sentence, since the document has changed; load the page again"
        )
