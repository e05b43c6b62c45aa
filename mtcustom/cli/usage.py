"""Reads the manuals of `mtcustom check --against`, and prints what each entry does to them."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

from mtcustom.checks.entries import entries_of
from mtcustom.checks.manuals import Placed, document_sentences, text_sentences
from mtcustom.checks.usage import Survey, Usage
from mtcustom.cli import options
from mtcustom.cli.jobs import plan
from mtcustom.engine import Engine
from mtcustom.language.project import Project
from mtcustom.support.files import read_bytes

_TERMS_NAMED = 10


def read_manuals(paths: list[Path]) -> list[Placed]:
    sentences = []
    for job in plan(list(dict.fromkeys(paths)), None, None, [], needs_output=False):
        if job.kind == "text":
            sentences += text_sentences(job.name, options.read_lines(job.source))
        else:
            sentences += document_sentences(job.name, job.kind, read_bytes(job.source))
    return sentences


def show_usage(project: Project, sentences: Sequence[Placed], as_json: bool) -> None:
    survey, entries = Survey(Engine(project)), entries_of(project)
    for sentence in options.with_progress(sentences, len(sentences), "Sentences"):
        survey.add(sentence)
    options.tell([f"{s.file}:{s.line}: no entry was tried here" for s in survey.untranslated], "'translate' says why")
    usages = list(options.with_progress(map(survey.usage, entries), len(entries), "Entries"))
    unused = [term.source for term in survey.unused_terms()]
    if as_json:
        rows = [{"kind": "entry", **asdict(usage)} for usage in usages]
        rows.append({"kind": "summary", "sentences": len(sentences), "terms": len(project.glossary), "unused": unused})
        print(*(json.dumps(row, ensure_ascii=False) for row in rows), sep="\n")
        return
    for usage in (usage for usage in usages if usage.applied or usage.near):
        print(*_lines(usage), "", sep="\n")
    if idle := [f"  {usage.entry} ({usage.file}:{usage.line})" for usage in usages if not usage.applied]:
        print("Never applied:", *idle, sep="\n")
    print(f"In {_counted(len(sentences), 'sentence')}, {len(usages) - len(idle)} of {len(usages)} entries applied.")
    if project.glossary:
        more = f" and {len(unused) - _TERMS_NAMED} more" * (len(unused) > _TERMS_NAMED)
        named = f" Not used: {', '.join(unused[:_TERMS_NAMED])}{more}." * bool(unused)
        print(f"Glossary: {len(project.glossary) - len(unused)} of {len(project.glossary)} terms used.{named}")


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _lines(usage: Usage) -> Iterator[str]:
    near = f", came near in {usage.near}" * bool(usage.near)
    yield f"{usage.entry} ({usage.file}:{usage.line}): applied in {_counted(usage.applied, 'sentence')}{near}"
    for use in usage.uses:
        yield f"  {use.file}:{use.line}: {use.source}"
        yield f"    before:   {use.before}"
        yield f"    after:    {'the same' if use.after == use.before else use.after}"
    for miss in usage.near_misses:
        yield f"  {miss.file}:{miss.line}: {miss.source}"
        yield f"    missed:   {miss.reason}"
        if miss.edit:
            yield f"    to match: {miss.edit}"
            yield f"    it gives: {miss.after}"
