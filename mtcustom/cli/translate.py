"""`mtcustom translate`."""

import gc
import sys
from itertools import groupby
from pathlib import Path
from typing import Annotated, Literal

import typer

from mtcustom.batch import processes
from mtcustom.cli import options
from mtcustom.cli.jobs import plan
from mtcustom.cli.running import Run
from mtcustom.documents.formats import PACKAGES, check_output, known_format
from mtcustom.documents.other_formats import caution
from mtcustom.engine import Engine
from mtcustom.language.cache import without_collection
from mtcustom.memory.advice import review_file
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import check_encoding, refuse_to_overwrite, replacing

_REVIEW = (".tmx", ".xlsx")
_OBJECTS_BETWEEN_SEARCHES = 1_000_000
"""For garbage, of which plain text leaves next to none. What grows is the caches."""


def translate(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Documents or folders; - is standard input.")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", help="A file, or a folder for several. A .tmx or .xlsx lists the sentences for review."
        ),
    ] = None,
    jobs: options.JobsOption = 1,
    kind: options.FormatOption = None,
    encoding: options.EncodingOption = None,
    unwrap: options.UnwrapOption = False,
    source: Annotated[
        Literal["text", "kana", "steno"], typer.Option("--from", help="Convert kana or strokes first.")
    ] = "text",
    strict: Annotated[
        bool, typer.Option("--strict", help="Write everything as usual, then exit 1 if any sentence has a note.")
    ] = False,
    review: Annotated[
        bool, typer.Option("--review", help="Make the .xlsx a list for review, although the input is a workbook.")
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
    if review and not for_review:
        raise MtcustomError("--review needs --output, a file that ends in .xlsx or .tmx")
    if output and for_review and not review and len(files) == 1 and known_format(output) == "xlsx":
        for_review = (kind or known_format(files[0])) != "xlsx"
    planned = plan(
        files,
        None if for_review else output,
        kind,
        [*loaded.files, *(briefs or ())],
        needs_output=not (for_review or as_json),
        every_file=True,
    )
    if output and planned[0].destination == output:
        if not as_json:
            check_output(planned[0].source, planned[0].kind, output)
        elif known_format(output) in PACKAGES:
            raise MtcustomError(f"{output}: --json writes JSON Lines; name a .jsonl file")
    for warning in filter(None, (caution(job.source) for job in planned if job.kind and not kind)):
        print(warning, file=sys.stderr)
    refuse_to_overwrite([output] * for_review, [*(job.source for job in planned), *loaded.files])
    with without_collection():
        engine, run = Engine(loaded), Run(planned, encoding, unwrap, as_json, for_review)
        gc.freeze()  # The knowledge stays to the end, and is never searched for garbage.
    if source == "text" and all(job.kind == "text" for job in planned):
        gc.set_threshold(_OBJECTS_BETWEEN_SEARCHES)
    options.tell(engine.memory.remarks, "mend these to see them")
    if source != "text":
        from mtcustom.kana.sources import Source

        if other := next((job for job in planned if job.kind not in ("text", "")), None):
            raise MtcustomError(f"{other.name}: --from {source} takes plain text only")
        run.source = Source(engine, source, briefs=briefs or ())
    with processes(engine, jobs) as workers:
        for is_text, group in groupby(planned, key=lambda job: job.kind == "text"):
            (run.texts if is_text else run.documents)(workers, list(group))
    if output and for_review and run.translated:
        with replacing(output) as file:
            file.write(review_file(output.suffix, run.reviewed, engine.memory))
    sys.stdout.flush()
    if run.translated:
        print(*run.tally.lines(), sep="\n", file=sys.stderr)
    if run.failures:
        raise MtcustomError("\n".join(run.failures))
    if strict and run.tally.noted:
        raise typer.Exit(1)
