"""The approved sentences of a project's files."""

from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from mtcustom.language.diagnostics import Origin
from mtcustom.language.project import shown_path
from mtcustom.memory.forms import ends, forms, source_key
from mtcustom.memory.slots import Shapes
from mtcustom.memory.tables import Row, table_of

_MOST_ALIKE = 50
"""Rows of one file."""
_MOST_BY_END = 25
_CLOSE = 65
"""The least likeness, in percent, of a sentence that is worth comparing word by word."""


class Approved(NamedTuple):
    japanese: str
    english: str
    origin: Origin


class Memory:
    """`files` go from the earliest to the latest. Making one is cheap but for the files that have changed."""

    def __init__(self, files: Iterable[Path] = ()) -> None:
        self._tables = [(shown_path(file), table_of(file.absolute())) for file in files]
        self._size = sum(len(table) for _, table in self._tables)

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[Approved]:
        """Every pair as it was written, file by file and row by row."""
        return (_approved(name, row, row[:2]) for name, table in self._tables for row in table)

    @property
    def remarks(self) -> list[str]:
        """About the rows that were left out."""
        return [
            f"{Origin(name + part, line)}: {text}" for name, table in self._tables for part, line, text in table.remarks
        ]

    def exact(self, japanese: str) -> Approved | None:
        """The latest pair with this source. One that has it only without its bullet or markup is the second choice."""
        key = source_key(japanese)
        best: dict[int, tuple[Approved, str]] = {}
        for name, table in self._tables:
            for number in sorted(table.by_source.rows(key)):
                row = table[number]
                for rank, form in enumerate(forms(row.japanese, row.english)):
                    if source_key(form[0]) == key and not (rank in best and "" < row.date < best[rank][1]):
                        best[rank] = _approved(name, row, form), row.date
        return best[min(best)][0] if best else None

    def alike(self, japanese: str, shapes: Shapes) -> Iterator[Approved]:
        """The pairs whose source has the same shape, the last row first. A later one may have replaced them."""
        shape = shapes.of(japanese)
        for name, table in reversed(self._tables):
            for number in islice(table.by_shape(shapes).rows(shape), _MOST_ALIKE):
                row = table[number]
                for form in forms(row.japanese, row.english):
                    if shapes.of(form[0]) == shape:
                        yield _approved(name, row, form)

    def close(self, japanese: str) -> list[Approved]:
        """Pairs whose source starts or ends as this does and is much like it: the most alike first, then the latest."""
        from rapidfuzz import fuzz

        found = []
        for name, table in reversed(self._tables):
            numbers = {number for key in ends(japanese) for number in islice(table.by_end.rows(key), _MOST_BY_END)}
            for row in map(table.__getitem__, sorted(numbers, reverse=True)):
                if likeness := fuzz.ratio(japanese, row.japanese, score_cutoff=_CLOSE - 0.01):
                    found.append((int(likeness + 1e-6), _approved(name, row, forms(*row[:2])[-1])))
        return [pair for _, pair in sorted(found, key=lambda item: -item[0])]


def _approved(name: str, row: Row, form: tuple[str, str]) -> Approved:
    return Approved(*form, Origin(name + row.part, row.line))
