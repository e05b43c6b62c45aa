"""`mtcustom check`."""

import json
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from mtcustom.cli import options
from mtcustom.language.diagnostics import Diagnostic
from mtcustom.support.errors import MtcustomError


def check(
    against: Annotated[
        list[Path] | None,
        typer.Option(metavar="MANUAL", help="Also tell what each entry does to a document or a folder of them."),
    ] = None,
    as_json: options.JsonOption = False,
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    memory: options.MemoryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Report every fault in the project's files, and run each example. Exits 1 if there is a fault."""
    from mtcustom.checking import check_memory, check_project
    from mtcustom.cli.usage import read_manuals, show_usage

    loaded = options.project_from(project, templates, rules, glossary, settings, memory)
    if not loaded.files and not loaded.faults and not settings:
        raise MtcustomError("nothing to check: no mtcustom.toml here or above; name files, or run 'mtcustom init'")
    sentences = read_manuals(against) if against else []
    approved, memory_faults = check_memory(loaded)
    faults = [*check_project(loaded), *memory_faults]
    for fault in faults:
        print(_as_json(fault) if as_json else fault)
    if against and not any(fault.is_error for fault in faults):
        show_usage(replace(loaded, memory=()), sentences, as_json)
    elif against:
        print("The manual is tried once the errors are mended.", file=sys.stderr)
    counts = {
        "template": len(loaded.templates),
        "rule": len(loaded.rules) + len(loaded.tree_rules),
        "term": len(loaded.glossary),
        "example": len(loaded.examples),
    } | ({"approved sentence": approved} if loaded.memory else {})
    checked = ", ".join(f"{count} {name}{'s' * (count != 1)}" for name, count in counts.items())
    print(f"{len(faults) or 'No'} fault{'s' * (len(faults) != 1)}. Read {checked}.", file=sys.stderr)
    raise typer.Exit(1 if faults else 0)


def _as_json(fault: Diagnostic) -> str:
    file, line = fault.place.origin
    kind = "error" if fault.is_error else "warning"
    row = {"kind": kind, "file": file, "line": line, "message": fault.message, "hint": fault.hint}
    return json.dumps(row, ensure_ascii=False)
