"""`mtcustom translate`."""

import json
import sys
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from mtcustom.batch import Workers, processes
from mtcustom.cli import options
from mtcustom.cli.jobs import Job, plan
from mtcustom.cli.tally import Tally
from mtcustom.documents.formats import FORMATS
from mtcustom.documents.plain import unwrapped
from mtcustom.engine import Engine
from mtcustom.memory.advice import review_file
from mtcustom.passages import translate_bytes
from mtcustom.results import Sentence
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import check_encoding, read_bytes, refuse_to_overwrite, replacing, stream_lines

if TYPE_CHECKING:
    from mtcustom.kana.sources import Source

_REVIEW = (".tmx", ".xlsx")


def translate(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Documents or folders; - is standard input.")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", help="A file, or a folder for several. A .tmx or .xlsx lists the sentences for review."
        ),
    ] = None,
    jobs: Annotated[int, typer.Option("--jobs", "-j", min=1, max=64, help="Processes to use.")] = 1,
    kind: Annotated[
        str | None, typer.Option("--format", help=f"{', '.join(FORMATS)}. By default, by the file's suffix.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="The input's encoding, if it is not found by itself.")] = None,
    unwrap: Annotated[bool, typer.Option("--unwrap", help="Join the hard-wrapped lines of plain text.")] = False,
    source: Annotated[
        Literal["text", "kana", "steno"], typer.Option("--from", help="Convert kana or strokes first.")
    ] = "text",
    strict: Annotated[
        bool, typer.Option("--strict", help="Write everything as usual, then exit 1 if any sentence has a note.")
    ] = False,
    briefs: options.BriefsOption = None,
    as_json: options.JsonOption = False,
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    memory: options.MemoryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Translate documents into the same format, then sum up what deserves a look."""
    loaded = options.project_from(project, templates, rules, glossary, settings, memory).require_sound()
    check_encoding(encoding)
    for_review = output is not None and output.suffix.lower() in _REVIEW and not output.is_dir()
    planned = plan(
        files,
        None if for_review else output,
        kind,
        [*loaded.files, *(briefs or ())],
        needs_output=not (for_review or as_json),
    )
    refuse_to_overwrite([output] * for_review, [*(job.source for job in planned), *loaded.files])
    engine, run = Engine(loaded), _Run(encoding, unwrap, as_json, for_review)
    options.tell(engine.memory.remarks, "mend these to see them")
    if source != "text":
        from mtcustom.kana.sources import Source

        if other := next((job for job in planned if job.kind not in ("text", "")), None):
            raise MtcustomError(f"{other.name}: --from {source} takes plain text only")
        run.source = Source(engine, source, briefs=briefs or ())
    with processes(engine, jobs) as workers:
        for is_text, group in groupby(planned, key=lambda job: job.kind == "text"):
            (run.texts if is_text else run.documents)(workers, list(group))
    if output and for_review and len(run.failures) < len(planned):
        with replacing(output) as file:
            file.write(review_file(output.suffix, run.reviewed, engine.memory))
    sys.stdout.flush()
    if len(run.failures) < len(planned):
        print(*run.tally.lines(), sep="\n", file=sys.stderr)
    if run.failures:
        raise MtcustomError("\n".join(run.failures))
    if strict and run.tally.noted:
        raise typer.Exit(1)


def _document(
    encoding: str | None, traced: bool, engine: Engine, task: tuple[Job, bytes | None]
) -> tuple[bytes, list[Sentence]] | str:
    """The document and its sentences, or else what is wrong with it."""
    job, given = task
    try:
        data = read_bytes(job.source) if given is None else given
        return translate_bytes(engine, job.kind, data, job.name, encoding, traced) if job.kind else (data, [])
    except MtcustomError as error:
        return str(error)


class _Run:
    """A file that cannot be read is reported at the end, and the others are translated."""

    def __init__(self, encoding: str | None, unwrap: bool, as_json: bool, for_review: bool) -> None:
        self._encoding, self._unwrap, self._as_json, self._for_review = encoding, unwrap, as_json, for_review
        self.source: Source | None = None
        self.tally = Tally()
        self.failures: list[str] = []
        self.reviewed: list[Sentence] = []

    def _shown(self, job: Job, translated: bytes, sentences: Iterable[Sentence]) -> bytes:
        rows = []
        for sentence in sentences:
            self.tally.add(job.name, sentence)
            if self._for_review:
                self.reviewed.append(sentence)
            if self._as_json:
                rows.append(json.dumps({"file": job.name, **asdict(sentence)}, ensure_ascii=False) + "\n")
        return "".join(rows).encode() if self._as_json and job.kind else b"" if self._for_review else translated

    def _write(self, job: Job, pieces: Iterator[bytes]) -> None:
        if job.destination is None:
            for piece in pieces:
                sys.stdout.buffer.write(piece)
            return
        with replacing(job.destination, keep_partial=job.kind == "text") as file:
            for piece in pieces:
                file.write(piece)

    def texts(self, workers: Workers, jobs: list[Job]) -> None:
        for job in jobs:
            try:
                count, lines = stream_lines(
                    None if job.source == options.STANDARD_INPUT else job.source, self._encoding
                )
            except MtcustomError as error:
                self.failures.append(str(error))
                continue
            lines = unwrapped(lines) if self._unwrap else lines
            translated = options.with_progress(
                workers.lines(self.source.japanese(lines) if self.source else lines, self._as_json), count, job.name
            )
            self._write(job, (self._shown(job, line.english.encode() + b"\n", line.sentences) for line in translated))
            options.tell(
                [f"{job.name}:{line}: {text}" for line, text in (self.source.take_remarks() if self.source else ())],
                "each stands in the output",
            )

    def documents(self, workers: Workers, jobs: list[Job]) -> None:
        tasks = ((job, read_bytes(None) if job.source == options.STANDARD_INPUT else None) for job in jobs)
        results = options.with_progress(
            workers.map(partial(_document, self._encoding, self._as_json), tasks), len(jobs), "Documents"
        )
        for job, result in zip(jobs, results, strict=True):
            if isinstance(result, str):
                self.failures.append(result)
            else:
                self._write(job, iter([self._shown(job, *result)]))
