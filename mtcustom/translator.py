"""The public way in: `Translator`."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from pathlib import Path

from mtcustom.batch import Workers, chunks
from mtcustom.documents.formats import PACKAGES, check_output, format_of
from mtcustom.engine import Engine
from mtcustom.language.project import Project, load_project
from mtcustom.passages import translate_bytes, translate_lines
from mtcustom.results import Sentence
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import read_bytes, refuse_to_overwrite, replacing, stream_lines

PathLike = str | os.PathLike[str]


class Translator:
    """Translates Japanese to English with the built-in knowledge and a project's.

    `project` is a folder with a `mtcustom.toml`, or that file. The other arguments add to it and outrank it.
    Raises `MtcustomError` if a file cannot be read or has errors. Threads may share one, and it can be pickled.
    """

    def __init__(
        self,
        project: PathLike | None = None,
        *,
        templates: Iterable[PathLike] = (),
        rules: Iterable[PathLike] = (),
        glossary: Iterable[PathLike] = (),
        parameters: Mapping[str, str] | None = None,
        memory: Iterable[PathLike] = (),
    ) -> None:
        extra = {
            "templates": _paths(templates),
            "rules": _paths(rules),
            "glossary": _paths(glossary),
            "memory": _paths(memory),
        }
        self._engine = Engine(
            load_project(None if project is None else Path(project), extra, parameters).require_sound()
        )

    def __getstate__(self) -> Project:
        return self._engine.project

    def __setstate__(self, project: Project) -> None:
        self._engine = Engine(project)

    def translate(self, text: str, *, format: str = "text") -> str:
        """`format` is text (one line out for each line in), markdown, html, xliff or po."""
        return translate_texts(format, self._engine, [text])[0]

    def translate_many(
        self, texts: Iterable[str], *, format: str = "text", executor: Executor | None = None
    ) -> Iterator[str]:
        """The translations in order, as they are ready. The work is done on `executor` if there is one."""
        for translated in Workers(self._engine, executor).map(partial(translate_texts, format), chunks(texts)):
            yield from translated

    def translate_file(self, source: PathLike, destination: PathLike) -> None:
        """Translate a document, whose suffix gives its format. `destination` is written whole or not at all."""
        path, kind = Path(source), format_of(Path(source))
        check_output(path, kind, Path(destination))
        refuse_to_overwrite([Path(destination)], [path, *self._engine.project.files])
        with replacing(Path(destination)) as file:
            if kind == "text":
                file.writelines(
                    line.english.encode() + b"\n"
                    for line in translate_lines(self._engine, stream_lines(path)[1], traced=False)
                )
            else:
                file.write(translate_bytes(self._engine, kind, read_bytes(path), str(path), traced=False)[0])

    def convert(
        self, text: str, *, source: str = "kana", method: str = "lattice", briefs: Iterable[PathLike] = ()
    ) -> str:
        """Ordinary Japanese from kana, line for line, or from steno, a line for each sentence."""
        from mtcustom.kana.sources import Source

        return "\n".join(Source(self._engine, source, method, _paths(briefs)).japanese(_lines(text)))

    def sentences(self, text: str) -> list[Sentence]:
        """Each sentence of a plain text with its translation, unknown words and decisions."""
        return [sentence for line in translate_lines(self._engine, _lines(text)) for sentence in line.sentences]


def translate_texts(kind: str, engine: Engine, texts: Sequence[str]) -> list[str]:
    if format_of(Path(), kind) in PACKAGES:
        raise MtcustomError(f"{PACKAGES[kind]} is not text; use translate_file")
    if kind == "text":
        return [
            "\n".join(line.english for line in translate_lines(engine, _lines(text), traced=False)) for text in texts
        ]
    return [
        translate_bytes(engine, kind, text.encode(errors="replace"), "the text", "utf-8", traced=False)[0].decode()
        for text in texts
    ]


def _paths(given: Iterable[PathLike]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else [Path(path) for path in given]


def _lines(text: str) -> list[str]:
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
