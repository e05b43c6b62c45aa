"""Takes the files of one `translate` through the workers, and writes each result."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from mtcustom.batch import Workers
from mtcustom.cli import options
from mtcustom.cli.jobs import Job
from mtcustom.cli.tally import Tally
from mtcustom.documents.leftovers import Leftover, found_at, leftovers
from mtcustom.documents.markdown_anchors import fragments_in, linked_from_elsewhere
from mtcustom.documents.other_formats import why_left
from mtcustom.documents.plain import unwrapped
from mtcustom.engine import Engine
from mtcustom.passages import translate_bytes
from mtcustom.results import Sentence
from mtcustom.support.errors import NO_MEMORY, LoadError, MtcustomError, lacks_memory
from mtcustom.support.files import read_bytes, replacing, stream_lines

if TYPE_CHECKING:
    from mtcustom.kana.sources import Source


class _Result(NamedTuple):
    """A document, or a line of plain text."""

    output: bytes
    sentences: Sequence[Sentence]
    left: list[Leftover]


def _failure(job: Job, error: Exception) -> str:
    """What to say of a file. An error that every other file would meet too ends the run."""
    if isinstance(error, LoadError):
        raise error
    if lacks_memory(error):
        return f"{job.name}: {NO_MEMORY}"
    if isinstance(error, MtcustomError):
        return str(error)
    return f"{job.name}: not translated after an internal fault: {error!r}"


def _document(
    encoding: str | None, traced: bool, linked: frozenset[str], engine: Engine, task: tuple[Job, bytes | None]
) -> _Result | str:
    """The result, or else what is wrong with the document."""
    job, given = task
    if job.refusal:
        return job.refusal
    try:
        data = read_bytes(job.source) if given is None else given
        if not job.kind:
            return _Result(data, [], [])
        with linked_from_elsewhere(linked):
            output, sentences = translate_bytes(engine, job.kind, data, job.name, encoding, traced)
        return _Result(output, sentences, leftovers(job.kind, output, job.name))
    except Exception as error:  # A fault in one format's reader must not cost the rest of the folder.
        return _failure(job, error)


class Run:
    """A file that cannot be read or written is reported at the end, and the others are translated."""

    def __init__(self, jobs: list[Job], encoding: str | None, unwrap: bool, as_json: bool, for_review: bool) -> None:
        self._encoding, self._unwrap, self._as_json, self._for_review = encoding, unwrap, as_json, for_review
        self._total, self._begun = sum(bool(job.kind) for job in jobs), 0
        self._linked = fragments_in((job.source for job in jobs if job.kind in ("markdown", "mdx")), encoding)
        self.source: Source | None = None
        self.tally = Tally()
        self.translated = 0
        """Files."""
        self.failures: list[str] = []
        self.reviewed: list[Sentence] = []

    def _announce(self, job: Job) -> None:
        self._begun += 1
        if self._total > 1 and (job.destination or self._for_review):
            print(f"[{self._begun}/{self._total}] {job.name}", file=sys.stderr, flush=True)

    def _shown(self, job: Job, result: _Result) -> bytes:
        output, sentences, left = result
        for sentence in sentences:
            self.tally.add(job.name, sentence)
        if left:  # --json has a row for each sentence and for nothing else, so with none it cannot list these.
            name = job.destination if job.destination and not self._as_json else job.name
            self.tally.add_left(str(name), left, in_full=self._as_json and not sentences)
        if self._for_review:
            self.reviewed += sentences
        if not self._as_json:
            return b"" if self._for_review else output
        rows = [{"file": job.name, **asdict(sentence), "still_japanese": []} for sentence in sentences]
        if rows:
            rows[-1]["still_japanese"] = [found._asdict() for found in left]
        return "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows).encode()

    def _write(self, job: Job, pieces: Iterable[bytes]) -> None:
        if job.destination is None:
            for piece in pieces:
                sys.stdout.buffer.write(piece)
            return
        with replacing(job.destination, keep_partial=job.kind == "text") as file:
            for piece in pieces:
                file.write(piece)

    def _lines(self, workers: Workers, job: Job) -> Iterator[bytes]:
        """The file is checked now, before its output is opened."""
        count, lines = stream_lines(None if job.source == options.STANDARD_INPUT else job.source, self._encoding)
        lines = unwrapped(lines) if self._unwrap else lines
        translated = options.with_progress(
            workers.lines(self.source.japanese(lines) if self.source else lines, self._as_json), count, job.name
        )
        return (
            self._shown(job, _Result(line.english.encode() + b"\n", line.sentences, [*found_at(number, line.english)]))
            for number, line in enumerate(translated, 1)
        )

    def texts(self, workers: Workers, jobs: list[Job]) -> None:
        for job in jobs:
            self._announce(job)
            try:
                self._write(job, self._lines(workers, job))
                self.translated += 1
            except (MtcustomError, MemoryError) as error:
                self.failures.append(_failure(job, error))
            options.tell(
                [f"{job.name}:{line}: {text}" for line, text in (self.source.take_remarks() if self.source else ())],
                "each stands in the output",
            )

    def documents(self, workers: Workers, jobs: list[Job]) -> None:
        tasks = ((job, read_bytes(None) if job.source == options.STANDARD_INPUT else None) for job in jobs)
        results = workers.map(partial(_document, self._encoding, self._as_json, self._linked), tasks)
        for job in jobs:
            if job.kind:
                self._announce(job)
            result = next(results)
            try:
                if isinstance(result, str):
                    self.failures.append(result)
                elif job.kind:
                    self._write(job, [self._shown(job, result)])
                    self.translated += 1
                else:
                    self._copy(job, result.output)
            except MtcustomError as error:
                self.failures.append(_failure(job, error))

    def _copy(self, job: Job, data: bytes) -> None:
        if job.destination:
            self._write(job, [data])
        if reason := why_left(job.source, data):
            self.tally.passed_over.append(f"{job.name}: {'copied as it is; ' * bool(job.destination)}{reason}")
