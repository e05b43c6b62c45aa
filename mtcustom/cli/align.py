"""`mtcustom align`."""

import sys
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mtcustom.batch import processes
from mtcustom.cli import options
from mtcustom.engine import Engine
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import check_encoding, refuse_to_overwrite, replacing, write_text

if TYPE_CHECKING:
    from mtcustom.aligning.documents import Alignment, Document

_SUFFIXES = (".tsv", ".tmx", ".xlsx")
_COLUMNS = ("confidence", "Japanese line", "English line")
_DOUBTFUL = 0.9
_SHOWN = 120
"""Characters of a line on standard error."""


def align(
    japanese: Annotated[Path, typer.Argument(help="A Japanese document, or a folder of them.")],
    english: Annotated[Path, typer.Argument(help="Its translation, or a folder of them.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="PAIRS", help="A .tsv, .tmx or .xlsx file.")],
    left_out: Annotated[Path | None, typer.Option(metavar="FILE", help="List all that is left out here.")] = None,
    min_confidence: Annotated[float, typer.Option(min=0, max=1, help="Leave out pairs below this.")] = 0.5,
    split_lines: Annotated[
        bool, typer.Option("--split-lines", help="In plain text, make a pair of each sentence of a line.")
    ] = False,
    jobs: options.JobsOption = 1,
    kind: options.FormatOption = None,
    encoding: options.EncodingOption = None,
    unwrap: options.UnwrapOption = False,
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Find the sentence pairs in a document and its translation."""
    from mtcustom.aligning.documents import check_languages, read_documents

    if output.suffix.lower() not in _SUFFIXES or output.is_dir():
        raise MtcustomError(f"{output}: name a file that ends in .tsv, .tmx or .xlsx")
    check_encoding(encoding)
    loaded = options.project_from(project, templates, rules, glossary, settings).require_sound()
    files, unpaired = _files(japanese, english, output)
    refuse_to_overwrite([output, left_out], [*(path for pair in files for path in pair), *unpaired, *loaded.files])
    if left_out and left_out.resolve() == output.resolve():
        raise MtcustomError(f"{left_out}: --left-out and --output name the same file")
    documents = [read_documents(*pair, kind, encoding, unwrap) for pair in files]
    if not japanese.is_dir():
        check_languages(*documents[0])
    result = _aligned(Engine(loaded), jobs, documents, min_confidence, split_lines)
    _report(result, [f"{path}: no file of the other language has this name" for path in unpaired], output, left_out)


def _files(japanese: Path, english: Path, output: Path) -> tuple[list[tuple[Path, Path]], list[Path]]:
    from mtcustom.aligning.folders import pair_documents

    if missing := next((path for path in (japanese, english) if not path.exists()), None):
        raise MtcustomError(f"{missing}: no such file or folder")
    if japanese.is_dir() != english.is_dir():
        raise MtcustomError(f"{japanese}, {english}: give two files or two folders")
    return pair_documents(japanese, english, output) if japanese.is_dir() else ([(japanese, english)], [])


def _aligned(
    engine: Engine, jobs: int, documents: "Sequence[tuple[Document, Document]]", least: float, split_lines: bool
) -> "Alignment":
    from mtcustom.aligning.documents import Alignment, align_documents

    sources = [unit.text for japanese, _ in documents for unit in japanese.units]
    distinct = list(dict.fromkeys(sources))
    with processes(engine, jobs) as workers:
        lines = options.with_progress(workers.lines(distinct, traced=False), len(distinct), "Translating")
        translated = {source: line.english for source, line in zip(distinct, lines, strict=True)}
    translations, result = map(translated.__getitem__, sources), Alignment()
    for japanese, english in documents:
        found = align_documents(japanese, list(islice(translations, len(japanese.units))), english, least, split_lines)
        result.rows += found.rows
        result.left_out += found.left_out
        result.copied += found.copied
    return result


def _report(result: "Alignment", unpaired: list[str], output: Path, left_out: Path | None) -> None:
    from mtcustom.documents.pair_files import pair_file

    remarks = [*unpaired, *result.left_out]
    options.tell(
        [remark if len(remark) <= _SHOWN or remark in unpaired else remark[:_SHOWN] + "..." for remark in remarks],
        f"all are in {left_out}" if left_out else "--left-out FILE lists them all",
    )
    if left_out:
        write_text(left_out, "".join(remark + "\n" for remark in remarks))
    if not result.rows:
        raise MtcustomError(f"{output}: not written: no pairs found; is the second a translation of the first?")
    rows = [(a, b, f"{confidence:.2f}", *origins) for a, b, confidence, *origins in result.rows]
    content = pair_file(output.suffix.lower(), rows, _COLUMNS)
    with replacing(output) as file:
        file.write(content)
    doubtful = sum(row.confidence < _DOUBTFUL for row in result.rows)
    print(
        f"Pairs in {output}: {len(rows)}, of which {doubtful} below {_DOUBTFUL} in confidence.",
        f"Sentences left out: {len(result.left_out)}.",
        *[f"Alike in both, and skipped: {result.copied}."] * bool(result.copied),
        *[f"Files with no partner: {len(unpaired)}."] * bool(unpaired),
        file=sys.stderr,
    )
