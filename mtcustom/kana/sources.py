"""The kinds of input that are converted before they are translated."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from mtcustom.engine import Engine
from mtcustom.kana.converter import Converter
from mtcustom.kana.shorthand import Remark, Transcriber
from mtcustom.kana.strokes import Machine, read_briefs
from mtcustom.support.errors import MtcustomError


class Source:
    """`kind` is kana or steno."""

    def __init__(
        self, engine: Engine, kind: str, method: str = "lattice", briefs: Sequence[Path] = (), frames: bool = True
    ) -> None:
        if kind not in ("kana", "steno"):
            raise MtcustomError(f"cannot convert from '{kind}'; write kana or steno")
        self.converter = Converter(engine, method, frames, speech=kind == "steno")
        self._transcriber = Transcriber(self.converter, Machine(read_briefs(briefs))) if kind == "steno" else None

    def japanese(self, lines: Iterable[str]) -> Iterator[str]:
        """A line for each line of kana, or for each sentence of shorthand."""
        return self._transcriber.sentences(lines) if self._transcriber else map(self.converter.convert, lines)

    def take_remarks(self) -> list[Remark]:
        if self._transcriber is None:
            return []
        remarks, self._transcriber.remarks = sorted(self._transcriber.remarks), []
        return remarks
