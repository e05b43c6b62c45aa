"""Everything that `mtcustom check` looks for in a project."""

from collections.abc import Iterator
from dataclasses import replace

from mtcustom.analysis.phrases.model import GENITIVE
from mtcustom.analysis.words.tokens import function_key
from mtcustom.checks.idle import idle_entries
from mtcustom.checks.verdicts import Judge
from mtcustom.engine import Engine
from mtcustom.language.diagnostics import Diagnostic, Origin, Place
from mtcustom.language.overlaps import find_overlaps
from mtcustom.language.preferences import PREFER
from mtcustom.language.project import Project
from mtcustom.language.syntax import Example
from mtcustom.language.templates import Template
from mtcustom.language.tree_rules import TreeRule
from mtcustom.memory.glossary_check import broken_terms
from mtcustom.passages import translate_lines
from mtcustom.support.errors import MtcustomError

_SEE_PARSE = "'mtcustom explain' shows the phrases and their heads"
_MARKER_KINDS = {"mark": ("functional", "conjunction", "coordinator", "focus"), "add": ("ending", "focus")}


def check_project(project: Project) -> list[Diagnostic]:
    """Faults in the files, entries that can never apply, and failing examples, in the order of the files."""
    engine = Engine(replace(project, memory=()))
    faults = [*project.faults, *find_overlaps(project), *idle_entries(engine)]
    for origin, example in project.examples:
        faults += _run(engine, example, origin)
    for rule in project.tree_rules:
        faults += check_tree_rule(engine, rule)
    for template in project.templates:
        faults += check_counters(engine, template)
    return sorted(faults, key=lambda fault: fault.place.origin)


def check_memory(project: Project) -> tuple[int, list[Diagnostic]]:
    """The number of approved sentences, and where they break the glossary or cannot be read."""
    if not project.memory:
        return 0, []
    try:
        memory = Engine(project).memory
        count = len(memory)
    except MtcustomError as error:
        return 0, [Diagnostic(Place(Origin("memory")), str(error))]
    engine = Engine(replace(project, memory=()))

    def used(japanese: str) -> set[Origin]:
        sentences = next(translate_lines(engine, [japanese])).sentences
        return {Origin(found.file, found.line) for sentence in sentences for found in sentence.decisions}

    return count, list(broken_terms(memory, project.glossary, used))


def check_counters(engine: Engine, template: Template) -> Iterator[Diagnostic]:
    for japanese, place in template.counters:
        sentences = next(translate_lines(engine, [japanese])).sentences
        if any((found.file, found.line) == template.origin for sentence in sentences for found in sentence.decisions):
            hint = "narrow it with where, or with more words in its source"
            yield Diagnostic(place, "the template matches its counter", hint, is_error=False)


def check_tree_rule(engine: Engine, rule: TreeRule) -> Iterator[Diagnostic]:
    """A rule fires in each of its examples and in none of its counters, and its marks have rules of their own."""

    def fires(japanese: str) -> bool:
        sentences = next(translate_lines(engine, [japanese])).sentences
        return any((found.file, found.line) == rule.origin for sentence in sentences for found in sentence.decisions)

    for example in rule.examples:
        if not fires(example.japanese):
            yield Diagnostic(example.place, "the rule does not fire in its example", _SEE_PARSE, is_error=False)
    for japanese, place in rule.counters:
        if fires(japanese):
            yield Diagnostic(place, "the rule fires in its counter", "narrow it with where or unless", is_error=False)
    for action in rule.actions:
        word, kinds = action.arguments[-1], _MARKER_KINDS.get(action.name, ())
        keys = function_key(word), function_key(word).removesuffix(GENITIVE)
        is_known = any(engine.analyzer.markers.rules(kind, key) for kind in kinds for key in keys)
        if kinds and not word.isascii() and not is_known:
            hint = f"write a rule for it, of the kind {' or '.join(kinds)}"
            yield Diagnostic(action.place, f"'{word}' is no function word", hint, is_error=False)


def _run(engine: Engine, example: Example, origin: Origin) -> Iterator[Diagnostic]:
    english = next(translate_lines(engine, [example.japanese])).english
    if english.split() != example.english.split():
        verdicts = Judge(engine).verdicts(engine.translate(example.japanese))
        verdict = next((verdict for verdict in verdicts if verdict.entry.origin == origin), None)
        is_preference = any(rule.origin == origin and rule.kind == PREFER for rule in engine.project.rules)
        if (verdict is None or verdict.reason) and any(rule.origin == origin for rule in engine.project.tree_rules):
            hint = _SEE_PARSE
        elif verdict is None:
            hint = "the entry did not match: " + (
                "'mtcustom explain' lists the open choices" if is_preference else "its Japanese is not in the example"
            )
        elif verdict.reason:
            hint = f"the entry {verdict.status}: {verdict.reason}"
        else:
            hint = "the entry applied; 'mtcustom explain' shows where the other words come from"
        yield Diagnostic(example.place, f"the example gives: {english}", hint, is_error=False)
