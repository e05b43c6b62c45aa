"""Translates a sentence again with one entry changed or left out."""

from collections.abc import Iterable
from copy import copy
from dataclasses import replace
from typing import TypeVar

from mtcustom.checks.entries import AnyEntry
from mtcustom.engine import Engine, Outcome
from mtcustom.language.diagnostics import Origin
from mtcustom.language.templates import Template
from mtcustom.support.text import fold
from mtcustom.templates.index import TemplateIndex

T = TypeVar("T")


def origins_used(outcome: Outcome) -> set[Origin]:
    """The lines of the entries that account for the English."""
    work = outcome.work
    others = {step.origin for step in work.steps if step.kind != "template"}
    return others - {t.origin for t in work.trace.applied} | {template.origin for template in work.trace.templates()}


def with_templates(engine: Engine, templates: Iterable[Template]) -> Engine:
    """The engine with other templates of the user's. It shares everything else, so it is quick to make."""
    other = copy(engine)
    other.project = replace(engine.project, templates=tuple(templates))
    other.index = TemplateIndex(other.project.templates, engine.analyzer)
    return other


class Trial:
    """One sentence and one entry. Templates and terms that have nothing to do with the sentence are left out."""

    def __init__(self, engine: Engine, entry: AnyEntry, outcome: Outcome, role: str) -> None:
        self.engine, self.entry, self.outcome, self._role = engine, entry, outcome, role
        near = outcome.work.resolver.outcomes
        self._templates = [t for t in engine.project.templates if t in near or t is entry]

    def run(self, new: AnyEntry | None) -> Outcome:
        """The translation with `new` in the entry's place, or with nothing there."""
        return self.engine_with(new).translate(self.outcome.source.text, self._role)

    def engine_with(self, new: AnyEntry | None) -> Engine:
        def swapped(entries: Iterable[T]) -> tuple[T, ...]:
            return tuple(kept for old in entries if isinstance(kept := new if old is self.entry else old, type(old)))

        project = self.engine.project
        if isinstance(self.entry, Template):
            return with_templates(self.engine, swapped(self._templates))
        letters, used = set(fold(self.outcome.source.text)), origins_used(self.outcome)
        terms = (term for term in project.glossary if term.source[:1].lower() in letters or term.origin in used)
        return Engine(
            replace(
                project,
                templates=tuple(self._templates),
                rules=swapped(project.rules),
                tree_rules=swapped(project.tree_rules),
                glossary=tuple(terms),
            )
        )
