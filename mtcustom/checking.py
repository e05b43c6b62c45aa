"""Everything that `mtcustom check` looks for in a project."""

from collections.abc import Iterator

from mtcustom.engine import Engine
from mtcustom.explanation import verdicts
from mtcustom.language.diagnostics import Diagnostic, Origin
from mtcustom.language.overlaps import find_overlaps
from mtcustom.language.project import Project
from mtcustom.language.syntax import Example
from mtcustom.translator import translate_lines


def check_project(project: Project) -> list[Diagnostic]:
    """Faults in the files, entries that can never apply, and failing examples, in the order of the files."""
    engine = Engine(project)
    faults = [*project.faults, *find_overlaps(project)]
    for origin, example in project.examples:
        faults += _run(engine, example, origin)
    return sorted(faults, key=lambda fault: fault.place.origin)


def _run(engine: Engine, example: Example, origin: Origin) -> Iterator[Diagnostic]:
    english = next(translate_lines(engine, [example.japanese])).english
    if english.split() != example.english.split():
        own = (verdict for verdict in verdicts(engine, engine.translate(example.japanese)) if verdict.origin == origin)
        verdict = next(own, None)
        if verdict is None:
            hint = "the entry did not match: its Japanese is not in the example"
        elif verdict.reason:
            hint = f"the entry {verdict.status}: {verdict.reason}"
        else:
            hint = "the entry applied; 'mtcustom explain' shows where the other words come from"
        yield Diagnostic(example.place, f"the example gives: {english}", hint, is_error=False)
