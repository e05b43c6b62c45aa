"""Draws an evaluation report with Rich."""

from rich.console import Console
from rich.table import Table
from rich.text import Text

from mtcustom.cli.display import plain_console, section
from mtcustom.evaluation.baseline import Comparison
from mtcustom.evaluation.remedies import REMEDIES
from mtcustom.evaluation.report import Report

_LISTED = 20


def _figure(value: float | None) -> str:
    return "-" if value is None else f"{value:.1f}"


def _table(*columns: str, numbers: range = range(0)) -> Table:
    table = Table(box=None, padding=(0, 0, 0, 2), show_header=any(columns))
    for index, column in enumerate(columns):
        table.add_column(column, justify="right" if index in numbers else "left", overflow="fold")
    return table


def show_report(report: Report) -> None:
    console = plain_console()
    console.print(f"{report.pairs} pairs; {_figure(report.template_coverage)}% have a template of the project.")
    table = _table("", "BLEU", "chrF", "TER", "Exact %", "Structure %", "Glossary %", numbers=range(1, 7))
    for row in (*report.layers, *filter(None, [report.hypothesis])):
        figures = row.bleu, row.chrf, row.ter, row.exact, row.structure, row.glossary_adherence
        table.add_row(row.name, *map(_figure, figures), style="bold" if row is report.layers[-1] else "")
    console.print(table)
    if held := report.memory:
        console.print(
            f"The memory already held {held.references} of the {report.pairs} references. It had other English for "
            f"{held.sources - held.references}, and was adapted for {held.adapted}."
        )
    if report.entries:
        _show_entries(console, report)
    if report.remedies:
        section(console, "What would mend the rest")
        table = _table("", "", "", numbers=range(1))
        for kind, count in report.remedies.items():
            table.add_row(str(count), kind, REMEDIES[kind])
        console.print(table)
    if report.unknown_words:
        section(console, f"Unknown words ({len(report.unknown_words)})")
        console.print("  " + ", ".join(list(report.unknown_words)[:_LISTED]))
    if report.baseline:
        _show_comparison(console, report.baseline)
    console.print("", *(f"{name}: {text}" for name, text in report.signatures.items()), sep="\n", style="dim")


def _show_entries(console: Console, report: Report) -> None:
    section(console, "Templates and rules, the most harmful first")
    table = _table("", "", "Applied", "Helped", "Harmed", numbers=range(2, 5))
    for entry in sorted(report.entries, key=lambda e: (e.harmed <= e.helped, e.applied > 0, -e.harmed, -e.applied))[
        : 2 * _LISTED
    ]:
        counts = map(str, (entry.applied, entry.helped, entry.harmed)) if entry.applied else ["never"]
        table.add_row(
            Text(f"{entry.kind} {entry.name}"), Text(entry.place), *counts, style="red" * (entry.harmed > entry.helped)
        )
    console.print(table)
    if len(report.entries) > 2 * _LISTED:
        console.print(f"  --json and --html list all {len(report.entries)}.")


def _show_comparison(console: Console, run: Comparison) -> None:
    section(console, "Against the baseline")
    for change in run.changed[:_LISTED]:
        console.print(
            f"  {change.chrf_change:+.1f}  {change.japanese}",
            f"    - {change.before}",
            f"    + {change.after}",
            sep="\n",
        )
    new = f"; {run.not_in_baseline} more are not in the baseline" * bool(run.not_in_baseline)
    console.print(f"  {len(run.changed)} of {run.pairs} sentences changed{new}.")
    chrf, bleu = run.p_values["chrf"], run.p_values["bleu"]
    console.print(f"  chrF {run.chrf_change:+.2f} (p = {chrf:.3f}), BLEU {run.bleu_change:+.2f} (p = {bleu:.3f})")
    if run.regression:
        console.print("  This is a regression.", style="bold red")
