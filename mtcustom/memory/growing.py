"""A memory that takes one more pair without being read again, as the workbench needs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from mtcustom.language.project import shown_path
from mtcustom.memory.forms import ends, forms, source_key
from mtcustom.memory.slots import Shapes
from mtcustom.memory.store import Memory
from mtcustom.memory.tables import Index, Row, Table, table_of


class _Keys(Index):
    """Follows a list of rows that only grows."""

    def __init__(self, rows: Sequence[Row], keys: Callable[[list[str]], Iterable[str]]) -> None:
        """`keys` gets the forms of a row's Japanese."""
        self._rows, self._keys, self._done = rows, keys, 0
        self._numbers: dict[str, set[int]] = {}

    def rows(self, key: str) -> Iterator[int]:
        for number in range(self._done, len(self._rows)):  # Two threads may both add a row, to no harm.
            for other in self._keys([japanese for japanese, _ in forms(*self._rows[number][:2])]):
                self._numbers.setdefault(other, set()).add(number)
            self._done = number + 1
        return iter(sorted(self._numbers.get(key, ()), reverse=True))


class Growing(Table):
    """Append to `rows`. Unless it `adapts`, a pair serves only its own sentence."""

    def __init__(self, rows: Iterable[Row] = (), adapts: bool = True) -> None:
        self.rows = list(rows)
        self._adaptable = self.rows if adapts else []
        self.by_source = _Keys(self.rows, partial(map, source_key))
        self.by_end = _Keys(self._adaptable, lambda texts: ends(source_key(texts[-1])))
        self.remarks, self._by_shape = [], {}

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, row: int) -> Row:
        return self.rows[row]

    def by_shape(self, shapes: Shapes) -> Index:
        if (index := self._by_shape.get(shapes.digest)) is None:
            index = _Keys(self._adaptable, partial(map, shapes.of))
            self._by_shape = {**dict(list(self._by_shape.items())[-2:]), shapes.digest: index}
        return index


class Layers(Memory):
    """Named tables, from the earliest to the latest."""

    def __init__(self, tables: Iterable[tuple[str, Table]]) -> None:
        self._tables = self.tables = list(tables)

    def __len__(self) -> int:
        return sum(len(table) for _, table in self._tables)


class LiveMemory(Layers):
    """A project's memory. `own` holds the pairs of the file at `path`, which comes last if `files` lack it.

    `others` has the rest, and `later` those that outrank `own`. What has not changed since `before` is shared with it.
    """

    def __init__(self, files: Sequence[Path], path: Path, before: "LiveMemory | None" = None) -> None:
        at = next((at for at, file in enumerate(files) if file.resolve() == path.resolve()), len(files))
        tables = [(shown_path(file), table_of(file.absolute())) for file in files]
        read = tables.pop(at)[1] if at < len(files) else Growing()
        rows = list(read)
        self.is_listed, self.name = at < len(files), shown_path(path)
        self.others: Layers = before.others if before is not None and before.others.tables == tables else Layers(tables)
        self.own: Growing = before.own if before is not None and before.own.rows == rows else Growing(rows)
        self.own.remarks, self.later = read.remarks, Layers(tables[at:])
        super().__init__([*tables[:at], (self.name, self.own), *tables[at:]])
