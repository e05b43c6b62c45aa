"""What a new entry would do to the rows of a document."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from mtcustom.engine import Engine
from mtcustom.evaluation.scores import sentence_chrf
from mtcustom.language.project import Project
from mtcustom.learning.corrections.entries import ahead_of
from mtcustom.learning.corrections.reach import Reach
from mtcustom.web.background import yielding
from mtcustom.web.cutting import Segment
from mtcustom.web.document import Document


class Change(NamedTuple):
    """`rows` are the repeats of one sentence. `reference` is its English in a table of pairs."""

    rows: list[int]
    japanese: str
    before: str
    after: str
    reference: str

    @property
    def verdict(self) -> str:
        """Whether it comes closer to the reference. Empty if there is none, or it is as close as before."""
        if not self.reference:
            return ""
        gain = sentence_chrf(self.after, self.reference) - sentence_chrf(self.before, self.reference)
        return "better" if gain > 0 else "worse" if gain < 0 else ""


class Preview:
    """The sentences, by default the open ones, as they stand when it is made. Make it under the desk's lock."""

    def __init__(self, document: Document, requests: dict[object, float], has_approved: bool = False) -> None:
        self.give_way = yielding(requests)
        self._document, self.engine = document, document.engine
        self._rows: dict[Segment, list[int]] = defaultdict(list)
        for number, row in enumerate(document.rows):
            if has_approved or not document.is_approved(row):
                self._rows[row].append(number)

    def candidates(self, own: Project) -> list[Segment]:
        """Those that the entries of `own` could change, in the document's order."""
        reach = Reach(own)
        return [row for row in self._rows if reach.may_change(row.source)]

    def count(self, rows: Iterable[Segment]) -> int:
        return sum(len(self._rows[row]) for row in rows)

    def changes(self, own: Project, rows: Sequence[Segment]) -> Iterator[Change]:
        if not rows:
            return
        engine, view = Engine(ahead_of(self.engine.project, own), self.engine.memory), self._document.view
        for row in rows:
            self.give_way()
            if (before := view(self.engine, row).english) != (after := view(engine, row).english):
                yield Change(self._rows[row], row.japanese, before, after, row.reference)
