"""An entry that learning considers, as the text that would be written, and what a trial found of it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from mtcustom.language.preferences import LEARNED_RULES
from mtcustom.language.project import Project, extended

GLOSSARY_COLUMNS = ("source", "target", "pos", "countable", "article", "number", "cases", "overrides")
SECTIONS = 10
"""Neighbouring sentences repeat each other, so each tenth of the manual counts as one witness in a gain's error."""
LEARNED = "learned "
"""Starts the file name in the origin of an entry that is on trial or has passed it."""


@dataclass(frozen=True)
class Proposal:
    """`kind` is parameters, glossary, rules or templates. Of proposals with one `slot`, only the best is kept.

    `clues` are the Japanese that it needs. `drawn_from` is a pair's index, or -1. `agreeing` and `others` are the
    further pairs that it may apply to: those whose reference has its English, and the rest.
    """

    kind: str
    slot: str
    text: str
    label: str
    clues: tuple[str, ...]
    drawn_from: int
    agreeing: tuple[int, ...]
    others: tuple[int, ...] = ()
    needs: int = 1
    """How many pairs it must help. An entry for a common word can help one by luck."""

    @property
    def file(self) -> str:
        return f"{LEARNED}{self.kind}: {self.slot}" + f"/{LEARNED_RULES}" * (self.kind == "rules")


class Trial(NamedTuple):
    """`gain` estimates the change in BLEU plus chrF over all pairs, and `error` is its standard error."""

    tried: int
    helped: tuple[int, ...]
    harmed: int
    gain: float
    error: float
    objection: str = ""

    @property
    def support(self) -> str:
        return f"helped {len(self.helped)} and harmed {self.harmed} of {self.tried} other pairs tried"


class Verdict(NamedTuple):
    """`reason` is why it was rejected; empty if it was kept."""

    proposal: Proposal
    trial: Trial | None
    reason: str


class Addition(NamedTuple):
    """As much of a proposal as a worker needs."""

    kind: str
    file: str
    text: str


def addition(proposal: Proposal) -> Addition:
    return Addition(proposal.kind, proposal.file, proposal.text)


def with_additions(project: Project, additions: Iterable[Addition]) -> Project:
    """The project that writing these entries would give. A later glossary entry replaces one for the same slot."""
    rows: dict[str, str] = {}
    for kind, file, text in additions:
        if kind == "parameters":
            settings = dict(line.split("=", 1) for line in text.split("\n"))
            project = replace(project, parameters=replace(project.parameters, **settings), faults=())  # type: ignore[arg-type]
        elif kind == "glossary":
            rows.pop(file, None)
            rows[file] = text
        else:
            project = extended(project, kind, file, text)
    if not rows:
        return project
    header, bare = "\t".join(GLOSSARY_COLUMNS) + "\n", replace(project, glossary=(), faults=())
    read = [extended(bare, "glossary", file, header + text) for file, text in rows.items()]
    return replace(
        project,
        glossary=(
            *(entry for entry in project.glossary if entry.origin.file not in rows),
            *(entry for part in read for entry in part.glossary),
        ),
        faults=(*project.faults, *(fault for part in read for fault in part.faults)),
    )
