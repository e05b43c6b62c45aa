"""What a new entry would do to the rows of a document."""

import time
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mtcustom.engine import Engine
from mtcustom.language.project import Project
from mtcustom.learning.corrections.entries import ahead_of
from mtcustom.learning.corrections.reach import Reach
from mtcustom.web.cutting import Segment
from mtcustom.web.document import Document

_PATIENCE = 0.5
"""Seconds. A request that takes longer is no longer waited for."""


class Change(NamedTuple):
    """`rows` are the repeats of one sentence."""

    rows: list[int]
    japanese: str
    before: str
    after: str


class Preview:
    """The sentences that are not approved, as they stand when it is made. Make it under the desk's lock."""

    def __init__(self, document: Document, requests: dict[object, float]) -> None:
        self._requests, self._start = requests, time.monotonic()
        self._document, self.engine = document, document.engine
        self._rows: dict[Segment, list[int]] = defaultdict(list)
        for number, row in enumerate(document.rows):
            if not document.is_approved(row):
                self._rows[row].append(number)

    def give_way(self) -> None:
        """Stands still while a later request is answered, such as a correction of the next row."""
        while max(self._requests.copy().values(), default=0) > max(self._start, time.monotonic() - _PATIENCE):
            time.sleep(0.005)

    def candidates(self, own: Project) -> list[Segment]:
        """Those that the entries of `own` could change, in the document's order."""
        reach = Reach(own)
        return [row for row in self._rows if reach.may_change(row.source)]

    def count(self, rows: Iterable[Segment]) -> int:
        return sum(len(self._rows[row]) for row in rows)

    def changes(self, own: Project, rows: Sequence[Segment]) -> list[Change]:
        if not rows:
            return []
        engine, view = Engine(ahead_of(self.engine.project, own), self.engine.memory), self._document.view
        found = []
        for row in rows:
            self.give_way()
            if (before := view(self.engine, row).english) != (after := view(engine, row).english):
                found.append(Change(self._rows[row], row.japanese, before, after))
        return found
