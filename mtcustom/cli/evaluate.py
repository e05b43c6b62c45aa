"""`mtcustom evaluate`."""

import json
import sys
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated, Literal

import typer

from mtcustom.cli import options
from mtcustom.cli.convert import evaluate_conversion
from mtcustom.documents.pairs import Pairs
from mtcustom.engine import Engine
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import refuse_to_overwrite, write_text


def evaluate(
    pairs: options.PairsArgument,
    english: options.EnglishArgument = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the report as JSON.")] = False,
    html: Annotated[Path | None, typer.Option(help="Also write the report as one HTML page.")] = None,
    save: Annotated[Path | None, typer.Option(help="Save this run, for a later --baseline.")] = None,
    baseline: Annotated[Path | None, typer.Option(help="Compare with a saved run; exit 1 if chrF fell.")] = None,
    tolerance: Annotated[float, typer.Option(min=0, help="The fall in chrF that is no regression yet.")] = 0.0,
    hypothesis: Annotated[Path | None, typer.Option(help="Another system's output, a line for each row.")] = None,
    kind: Annotated[
        Literal["text", "kana"],
        typer.Option("--from", help="With kana, score the conversion to the Japanese in the second column."),
    ] = "text",
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    memory: options.MemoryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Score the translation against references, layer by layer and entry by entry."""
    from mtcustom.evaluation import report as reporting
    from mtcustom.evaluation.baseline import Saved, compare, load_run, save_run

    loaded = options.project_from(project, templates, rules, glossary, settings, memory).require_sound()
    if kind == "kana":
        if html or save or baseline or hypothesis:
            raise MtcustomError(
                "--from kana gives a summary or --json; leave out --html, --save, --baseline and --hypothesis"
            )
        evaluate_conversion(Engine(loaded), pairs, english, as_json)
        return
    inputs = [path for path in (pairs, english, hypothesis, *loaded.files) if path]
    refuse_to_overwrite([save], inputs)
    refuse_to_overwrite([html], [*inputs, *filter(None, (baseline, save))])
    data = options.read_pairs_from(pairs, english)
    earlier = load_run(baseline) if baseline else None
    report = reporting.evaluate(
        loaded, data, _hypothesis(hypothesis, data) if hypothesis else None, options.with_progress
    )
    run = [Saved(line.japanese, line.reference, line.english) for line in report.sentences]
    if earlier is not None:
        report = replace(report, baseline=compare(earlier, run, tolerance, str(baseline)))
    regressed = report.baseline is not None and report.baseline.regression
    options.tell(report.remarks, "--json and --html list them all")
    if save and regressed and baseline and save.resolve() == baseline.resolve():
        print(f"{save}: kept as it was, since this run is a regression", file=sys.stderr)
    elif save:
        save_run(save, run)
    if html:
        from mtcustom.evaluation.page import render_page

        write_text(html, render_page(report, pairs.name))
    if as_json:
        content = asdict(report)
        scores = {name: value for name, value in content.pop("scores").items() if name != "name"}
        print(json.dumps(scores | content, ensure_ascii=False, indent=1))
    else:
        from mtcustom.cli.summary import show_report

        show_report(report)
    raise typer.Exit(int(regressed))


def _hypothesis(path: Path, data: Pairs) -> list[str]:
    """Its lines may follow the rows of the file, or only the rows that are pairs."""
    lines = [" ".join(line.split()) for line in options.read_lines(path)]
    while len(lines) > len(data.rows) and not lines[-1]:
        lines.pop()
    if len(lines) == len(data.rows):
        return [line for line, row in zip(lines, data.rows, strict=True) if row is not None]
    if len(lines) != len(data.pairs):
        raise MtcustomError(f"{path} has {len(lines)} lines for {len(data.pairs)} pairs; it needs one for each")
    return lines
