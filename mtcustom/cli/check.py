"""`mtcustom check`."""

import sys

import typer

from mtcustom.cli import options
from mtcustom.support.errors import MtcustomError


def check(
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Report every fault in the project's files, and run each example. Exits 1 if there is a fault."""
    from mtcustom.checking import check_project

    loaded = options.project_from(project, templates, rules, glossary, settings)
    if not loaded.files and not loaded.faults and not settings:
        raise MtcustomError("nothing to check: no mtcustom.toml here or above; name files, or run 'mtcustom init'")
    faults = check_project(loaded)
    for fault in faults:
        print(fault)
    counts = {
        "template": len(loaded.templates),
        "rule": len(loaded.rules) + len(loaded.tree_rules),
        "term": len(loaded.glossary),
        "example": len(loaded.examples),
    }
    checked = ", ".join(f"{count} {name}{'s' * (count != 1)}" for name, count in counts.items())
    print(f"{len(faults) or 'No'} fault{'s' * (len(faults) != 1)}. Read {checked}.", file=sys.stderr)
    raise typer.Exit(1 if faults else 0)
