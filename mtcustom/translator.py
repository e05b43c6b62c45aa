"""The public way in: `Translator`."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from mtcustom.documents.plain import read_line
from mtcustom.documents.sentences import split_sentences
from mtcustom.engine import Engine, Outcome
from mtcustom.language.project import load_project
from mtcustom.text import JAPANESE

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Decision:
    """One choice: what became of some Japanese, and the line that decided it (0 for JMdict or a default)."""

    japanese: str
    english: str
    kind: str
    file: str
    line: int


@dataclass(frozen=True)
class Sentence:
    """A translated sentence. `line` counts from 1. `notes` say why it is worth a look."""

    line: int
    source: str
    english: str
    templates: tuple[str, ...]
    unknown: tuple[str, ...]
    notes: tuple[str, ...]
    decisions: tuple[Decision, ...]


@dataclass(frozen=True)
class TranslatedLine:
    english: str
    sentences: tuple[Sentence, ...]


class Translator:
    """Translates Japanese to English with the built-in knowledge and a project's.

    `project` is a folder with a `mtcustom.toml`, or that file. The other arguments add to it and outrank it.
    Raises `MtcustomError` if a file cannot be read or has errors.
    """

    def __init__(
        self,
        project: PathLike | None = None,
        *,
        templates: Iterable[PathLike] = (),
        rules: Iterable[PathLike] = (),
        glossary: Iterable[PathLike] = (),
        parameters: Mapping[str, str] | None = None,
    ) -> None:
        extra = {"templates": _paths(templates), "rules": _paths(rules), "glossary": _paths(glossary)}
        self._engine = Engine(
            load_project(None if project is None else Path(project), extra, parameters).require_sound()
        )

    def translate(self, text: str) -> str:
        """Plain text in, and one line out for each line in."""
        return "\n".join(line.english for line in translate_lines(self._engine, _lines(text)))

    def sentences(self, text: str) -> list[Sentence]:
        """Each sentence of a plain text with its translation, unknown words and decisions."""
        return [sentence for line in translate_lines(self._engine, _lines(text)) for sentence in line.sentences]


def _paths(given: Iterable[PathLike]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else [Path(path) for path in given]


def _lines(text: str) -> list[str]:
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def translate_lines(engine: Engine, lines: Iterable[str], first: int = 1) -> Iterator[TranslatedLine]:
    for number, written in enumerate(lines, first):
        line = read_line(written)
        cells = [list(_cell(engine, cell, line.role, number)) for cell in line.text.split("\t")]
        english = "\t".join(" ".join(sentence.english for sentence in cell) for cell in cells)
        yield TranslatedLine(line.prefix + english, tuple(sentence for cell in cells for sentence in cell))


def _cell(engine: Engine, text: str, role: str, number: int) -> Iterator[Sentence]:
    for source, whole in split_sentences(text):
        if source.isascii() or not (whole or JAPANESE.search(source)):
            yield Sentence(number, source, source, (), (), (), ())
            continue
        notes = () if whole else ("too long to analyze as one sentence; translated in pieces",)
        try:
            yield describe(engine.translate(source, role), source, number, notes)
        except Exception as error:  # A fault in one sentence must not cost the rest of the manual.
            yield Sentence(
                number, source, source, (), (), (f"kept untranslated after an internal fault: {error!r}",), ()
            )


def describe(outcome: Outcome, source: str, number: int, notes: tuple[str, ...] = ()) -> Sentence:
    work, offsets = outcome.work, outcome.source.offsets
    steps = sorted(dict.fromkeys(work.steps), key=lambda step: (step.span[0], -step.span[1]))
    return Sentence(
        line=number,
        source=source,
        english=outcome.english or source,
        templates=tuple(step.english for step in steps if step.kind == "template"),
        unknown=tuple(dict.fromkeys(work.unknown)),
        notes=(*notes, *dict.fromkeys(work.notes)),
        decisions=tuple(
            Decision(source[offsets[step.span[0]] : offsets[step.span[1]]], step.english, step.kind, *step.origin)
            for step in steps
        ),
    )
