"""`mtcustom learn` and `mtcustom draft`."""

import os
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from mtcustom.cli import options
from mtcustom.language.project import load_project
from mtcustom.support.errors import MtcustomError

MAX_PAIRS = 50_000
_DEFAULT_JOBS = 2
"""Each process needs its own memory, and more than two save little time."""


def learn(
    pairs: options.PairsArgument,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="A new project, or one to add to.")],
    english: options.EnglishArgument = None,
    jobs: Annotated[int, typer.Option(min=1, max=64, help="Processes. The result is the same with any number.")] = min(
        _DEFAULT_JOBS, os.cpu_count() or 1
    ),
    no_memory: Annotated[
        bool, typer.Option("--no-memory", help="Do not keep the pairs as approved sentences.")
    ] = False,
) -> None:
    """Learn a glossary, rules, parameters and templates from past translations, and keep them as a memory."""
    from mtcustom.learning import learner, writing

    project_file = writing.project_file_in(output)
    nearest = next(folder for folder in project_file.absolute().parents if folder.exists())
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        raise MtcustomError(f"{nearest}: not a folder that can be written to; name another with --output")
    project = load_project(project_file if project_file.exists() else None).require_sound()
    data = options.read_pairs_from(pairs, english)
    if len(data.pairs) > MAX_PAIRS:
        raise MtcustomError(f"{pairs}: more than the limit of {MAX_PAIRS:,} pairs; learn from one part after another")
    options.tell(data.remarks, "'mtcustom evaluate --json' lists them all")
    learned = learner.learn(
        replace(project, memory=()),
        [(pair.japanese, pair.english) for pair in data.pairs],
        jobs,
        lambda stage: print(f"{stage} ...", file=sys.stderr),
    )
    fate = "left out" if no_memory else "left out of learning, but kept in the memory"
    options.tell(
        [f"{data.pairs[index].origin}: {fate}: {reason}" for index, reason in learned.misaligned.items()],
        f"{writing.REPORT} lists them all",
    )
    folder = writing.write_project(learned, data.pairs, project_file, with_memory=not no_memory)
    kept, rejected = (
        Counter(verdict.proposal.kind for verdict in verdicts) for verdicts in (learned.kept, learned.rejected)
    )
    print(f"From {len(data.pairs):,} pairs:")
    for kind in ("parameters", *writing.FILES):
        where = f" in {folder / writing.FILES[kind] if kind in writing.FILES else project_file}" * bool(kept[kind])
        print(f"  {kind}: {kept[kind]:,} kept{where}, {rejected[kind]:,} rejected")
    if not no_memory:
        print(f"  memory: {len(data.pairs):,} approved sentences in {folder / writing.MEMORY}")
    print(f"{folder / writing.REPORT} says why. Read the entries before you rely on them.")


def draft(
    japanese: Annotated[str, typer.Argument(help="One sentence.")],
    english: Annotated[str, typer.Argument(help="Its translation.")],
    marks: Annotated[
        list[str] | None, typer.Option("--var", metavar="JAPANESE=ENGLISH", help="Make these words a variable.")
    ] = None,
    name: Annotated[str, typer.Option(help="The template's name.")] = "draft",
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Propose a template from one pair."""
    from mtcustom.learning import drafting

    loaded = options.project_from(project, templates, rules, glossary, settings).require_sound()
    text, notes = drafting.draft(
        replace(loaded, memory=()), japanese, english, marks or (), "-".join(name.split()) or "draft"
    )
    print(text, end="")
    options.tell(notes, "")
