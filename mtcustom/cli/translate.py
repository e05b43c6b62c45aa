"""`mtcustom translate`."""

import json
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from mtcustom.batch import translate_in_parallel
from mtcustom.cli import options
from mtcustom.engine import Engine
from mtcustom.errors import MtcustomError
from mtcustom.files import write_text
from mtcustom.translator import Sentence, translate_lines

_LISTED = 15


def translate(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Plain text; - is standard input.")],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="A file, or a folder for several.")] = None,
    jobs: Annotated[int, typer.Option("--jobs", "-j", min=1, max=64, help="Processes to use.")] = 1,
    as_json: options.JsonOption = False,
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Translate manuals: one line out for each line in, then a summary of what deserves a look."""
    loaded = options.project_from(project, templates, rules, glossary, settings).require_sound()
    texts = [options.read_lines(file) for file in files]
    destinations = _destinations(files, output, [*files, *loaded.files])
    engine, summary = Engine(loaded), _Summary()
    for file, lines, destination in zip(files, texts, destinations, strict=True):
        rows = _rows(engine, lines, str(file), jobs, as_json, summary)
        if destination:
            write_text(destination, "".join(rows))
        else:
            sys.stdout.writelines(rows)
    sys.stdout.flush()
    print(*summary.lines(), sep="\n", file=sys.stderr)


def _destinations(files: list[Path], output: Path | None, protected: list[Path]) -> list[Path | None]:
    if output is None or output == options.STANDARD_INPUT:
        return [None] * len(files)
    into_folder = output.is_dir() or len(files) > 1
    names = ["stdin.txt" if file == options.STANDARD_INPUT else file.name for file in files]
    if twice := [name for name, count in Counter(names).items() if count > 1]:
        raise MtcustomError(f"{output / twice[0]}: two inputs have this name; translate them one at a time")
    destinations = [output / name if into_folder else output for name in names]
    options.refuse_to_overwrite(destinations, protected)
    return list(destinations)


def _rows(engine: Engine, lines: list[str], name: str, jobs: int, as_json: bool, summary: "_Summary") -> Iterator[str]:
    translated = translate_in_parallel(engine, lines, jobs) if jobs > 1 else translate_lines(engine, lines)
    for line in options.with_progress(translated, len(lines), name):
        for sentence in line.sentences:
            summary.add(name, sentence)
            if as_json:
                yield json.dumps({"file": name, **asdict(sentence)}, ensure_ascii=False) + "\n"
        if not as_json:
            yield line.english + "\n"


class _Summary:
    def __init__(self) -> None:
        self._sentences = self._templated = self._flagged = 0
        self._unknown: Counter[str] = Counter()
        self._first_seen: dict[str, str] = {}
        self._notes: list[str] = []

    def add(self, name: str, sentence: Sentence) -> None:
        place = f"{name}:{sentence.line}"
        self._sentences += 1
        self._templated += bool(sentence.templates)
        self._flagged += bool(sentence.notes)
        self._unknown.update(sentence.unknown)
        for word in sentence.unknown:
            self._first_seen.setdefault(word, place)
        if sentence.notes and len(self._notes) < _LISTED:
            self._notes.append(f"  {place}: {'; '.join(sentence.notes)}")

    def lines(self) -> Iterator[str]:
        yield f"Translated {self._sentences} sentence{'s' * (self._sentences != 1)}, {self._templated} with a template."
        if self._unknown:
            yield f"Unknown words ({len(self._unknown)}); add them to a glossary:"
            for word, count in self._unknown.most_common(_LISTED):
                yield f"  {self._first_seen[word]}: {word}" + f" ({count} sentences)" * (count > 1)
        if self._flagged:
            yield f"Sentences worth a look ({self._flagged}):"
            yield from self._notes
        if max(len(self._unknown), self._flagged) > _LISTED:
            yield "--json lists them all."
