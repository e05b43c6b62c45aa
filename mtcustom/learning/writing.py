"""Writes what was learned as a folder of ordinary files, and lists that folder last in the project."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

import tomlkit

from mtcustom.documents.pair_files import pair_file
from mtcustom.documents.pairs import Pair
from mtcustom.language.diagnostics import Faults
from mtcustom.language.editing import listed_files, project_document
from mtcustom.language.preferences import LEARNED_RULES
from mtcustom.language.project import PROJECT_FILE
from mtcustom.language.rules import read_rules
from mtcustom.learning.learner import Learned
from mtcustom.learning.proposals import GLOSSARY_COLUMNS, Verdict
from mtcustom.support.files import write_text

FILES = {"glossary": "glossary.tsv", "rules": LEARNED_RULES, "templates": "learned.tmpl"}
MEMORY = "memory.tsv"
REPORT = "rejected.txt"
_HEADER = "# Written by mtcustom learn. Each entry helped pairs that it was not drawn from.\n"


def free_folder(project: Path) -> Path:
    """learned, or else learned-2 and so on: an earlier one may hold the user's corrections."""
    names = ("learned" if number == 1 else f"learned-{number}" for number in count(1))
    return next(project / name for name in names if not (project / name).exists() and not (project / name).is_symlink())


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _place(pair: Pair) -> str:
    return _one_line(f"{Path(pair.origin.file).name}:{pair.origin.line}")


def _is_writable(example: str) -> bool:
    faults = Faults()
    read_rules(f"verb する\n  target: do\n{example}", "", (), faults)
    return not faults and "\t" not in example


def _glossary(verdicts: Sequence[Verdict], pairs: Sequence[Pair]) -> Iterator[str]:
    yield "\t".join((*GLOSSARY_COLUMNS, "helped", "harmed", "example")) + "\n"
    for proposal, trial, _ in verdicts:
        assert trial
        pair = min((pairs[index] for index in trial.helped), key=lambda pair: len(pair.japanese))
        # The line number comes first, so that a spreadsheet never takes the sentence for a formula.
        yield (
            f"{proposal.text}\t{len(trial.helped)}\t{trial.harmed}\tline {pair.origin.line}: "
            f"{_one_line(pair.japanese)} => {_one_line(pair.english)}\n"
        )


def _blocks(verdicts: Sequence[Verdict], learned: Learned, pairs: Sequence[Pair], prefix: str) -> Iterator[str]:
    yield _HEADER
    for number, (proposal, trial, _) in enumerate(verdicts, 1):
        assert trial
        example = "  example: {} => {}\n".format(*learned.examples[proposal]) if proposal in learned.examples else ""
        text = re.sub("^template ", f"template {prefix}-{number}", proposal.text)
        yield (
            f"\n# Drawn from {_place(pairs[proposal.drawn_from])}; {trial.support}.\n"
            f"{text}{example * _is_writable(example)}"
        )


def _report(learned: Learned, pairs: Sequence[Pair]) -> Iterator[str]:
    yield "What mtcustom learn considered and did not keep, by reason.\n"
    yield f"\nPairs left out as misaligned ({len(learned.misaligned)})\n" * bool(learned.misaligned)
    yield from (f"  {_place(pairs[index])}: {reason}\n" for index, reason in learned.misaligned.items())
    for reason, number in Counter(verdict.reason for verdict in learned.rejected).most_common():
        yield f"\n{reason[0].upper()}{reason[1:]} ({number})\n"
        for proposal, trial, _ in (verdict for verdict in learned.rejected if verdict.reason == reason):
            notes = [f"from {_place(pairs[proposal.drawn_from])}"] * (proposal.drawn_from >= 0) + (
                [trial.support] if trial and trial.tried else []
            )
            yield f"  {proposal.kind}: {proposal.label}  [{'; '.join(notes)}]\n"


def write_project(learned: Learned, pairs: Sequence[Pair], project_file: Path, with_memory: bool = True) -> Path:
    """Returns the new folder. The project file is written last, with the user's lines and comments as they were."""
    folder = free_folder(project_file.parent)
    document = project_document(project_file)
    for kind, name in FILES.items():
        verdicts = [verdict for verdict in learned.kept if verdict.proposal.kind == kind]
        if not verdicts:
            continue
        write_text(
            folder / name,
            "".join(
                _glossary(verdicts, pairs) if kind == "glossary" else _blocks(verdicts, learned, pairs, folder.name)
            ),
        )
        listed_files(document, kind).append(f"{folder.name}/{name}")
    if with_memory:
        rows = [(pair.japanese, pair.english, _place(pair)) for pair in pairs]
        write_text(folder / MEMORY, pair_file(".tsv", rows, ["From"]).decode())
        listed_files(document, "memory").append(f"{folder.name}/{MEMORY}")
    write_text(folder / REPORT, "".join(_report(learned, pairs)))
    for proposal, trial, _ in (verdict for verdict in learned.kept if verdict.proposal.kind == "parameters"):
        name, _, value = proposal.text.partition("=")
        table = document.setdefault("parameters", tomlkit.table())
        table[name] = value
        if trial and isinstance(table, tomlkit.items.Table):
            table[name].comment(f"learned: {trial.support}")
    write_text(project_file, tomlkit.dumps(document))
    return folder


def project_file_in(output: Path) -> Path:
    return output if output.name == PROJECT_FILE else output / PROJECT_FILE
