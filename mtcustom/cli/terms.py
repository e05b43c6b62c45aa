"""`mtcustom terms`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from mtcustom.cli import options
from mtcustom.cli.jobs import plan
from mtcustom.engine import Engine
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import check_encoding, read_bytes, refuse_to_overwrite, replacing

MAX_PAIRS = 50_000


def terms(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Documents or folders; - is standard input.")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="TERMS", help="An .xlsx, .tsv or .csv file. By default, TSV is printed."
        ),
    ] = None,
    pairs: Annotated[
        Path | None, typer.Option("--pairs", help="Past translations: TSV, CSV, xlsx, TMX, XLIFF or PO.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Write over TERMS if it exists.")] = False,
    kind: options.FormatOption = None,
    encoding: options.EncodingOption = None,
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    settings: options.SetOption = None,
) -> None:
    """List a manual's terms and labels, as a glossary to fill in."""
    from mtcustom.terminology.listing import find_terms
    from mtcustom.terminology.reading import read_sentences
    from mtcustom.terminology.table import SUFFIXES, term_table

    output = None if output == options.STANDARD_INPUT else output
    if output and (output.suffix.lower() not in SUFFIXES or output.is_dir()):
        raise MtcustomError(f"{output}: name a file that ends in one of {', '.join(SUFFIXES)}")
    loaded = options.project_from(project, templates, rules, glossary, settings).require_sound()
    check_encoding(encoding)
    jobs = plan(files, None, kind, [], needs_output=False)
    refuse_to_overwrite([output], [*(job.source for job in jobs), *loaded.files, *filter(None, [pairs])])
    if output and output.exists() and not force:
        raise MtcustomError(f"{output}: this file exists and may hold your edits; name another, or add --force")
    sentences = []
    for job in jobs:
        data = read_bytes(None if job.source == options.STANDARD_INPUT else job.source)
        sentences += read_sentences(job.kind, data, job.name, encoding)
    if not sentences:
        raise MtcustomError(f"{', '.join(map(str, files))}: no Japanese text to translate")
    found = find_terms(Engine(loaded), sentences, _past(pairs) if pairs else ())
    if output:
        with replacing(output) as file:
            file.write(term_table(output.suffix.lower(), found))
    else:
        sys.stdout.buffer.write(term_table(".tsv", found))
    print(
        f"Sentences: {len(sentences):,}. Terms: {len(found):,}. "
        f"Unknown or inconsistent: {sum(bool(term.reason) for term in found):,}.\n"
        f"Write your English in the target column, then translate with --glossary {output or 'TERMS'}.",
        file=sys.stderr,
    )


def _past(path: Path) -> list[tuple[str, str]]:
    data = options.read_pairs_from(path, None)
    if len(data.pairs) > MAX_PAIRS:
        raise MtcustomError(f"{path}: more than the limit of {MAX_PAIRS:,} pairs; give a part of them")
    options.tell(data.remarks, "'mtcustom evaluate --json' lists them all")
    return [(pair.japanese, pair.english) for pair in data.pairs]
