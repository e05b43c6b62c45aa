"""The approved sentences of a project's files."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from mtcustom.documents.pairs import read_pairs
from mtcustom.language.diagnostics import Origin
from mtcustom.language.project import shown_path
from mtcustom.support.text import normalize


class Approved(NamedTuple):
    japanese: str
    english: str
    origin: Origin


def source_key(japanese: str) -> str:
    """The same across width and spacing."""
    return "".join(normalize(japanese).text.split())


class Memory:
    """`files` go from the earliest to the latest."""

    def __init__(self, files: Iterable[Path] = ()) -> None:
        self._pairs = [Approved(*pair[:3]) for file in files for pair in read_pairs(Path(shown_path(file))).pairs]
        self._latest = {source_key(pair.japanese): pair for pair in self._pairs}

    def __len__(self) -> int:
        return len(self._pairs)

    def __iter__(self) -> Iterator[Approved]:
        return iter(self._pairs)

    def exact(self, japanese: str) -> Approved | None:
        return self._latest.get(source_key(japanese))
