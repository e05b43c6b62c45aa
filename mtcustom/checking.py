"""Everything that `mtcustom check` looks for in a project."""

from collections.abc import Iterator

from mtcustom.analysis.phrases.model import GENITIVE, TOPIC
from mtcustom.analysis.words.tokens import function_key
from mtcustom.engine import Engine
from mtcustom.english.lemmas import verb_form
from mtcustom.explanation import verdicts
from mtcustom.language.diagnostics import Diagnostic, Faults, Origin
from mtcustom.language.overlaps import find_overlaps
from mtcustom.language.patterns import MarkedVerb
from mtcustom.language.preferences import PREFER
from mtcustom.language.project import Project
from mtcustom.language.rules import NOUN
from mtcustom.language.syntax import Example
from mtcustom.language.tree_rules import TreeRule
from mtcustom.passages import translate_lines

_SEE_PARSE = "'mtcustom explain' shows the phrases and their heads"
_MARKER_KINDS = {"mark": ("functional", "conjunction", "coordinator", "focus"), "add": ("ending", "focus")}


def check_project(project: Project) -> list[Diagnostic]:
    """Faults in the files, entries that can never apply, and failing examples, in the order of the files."""
    engine = Engine(project)
    faults = [*project.faults, *find_overlaps(project), *_idle_entries(project, engine)]
    for origin, example in project.examples:
        faults += _run(engine, example, origin)
    for rule in project.tree_rules:
        faults += check_tree_rule(engine, rule)
    return sorted(faults, key=lambda fault: fault.place.origin)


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
        own = (verdict for verdict in verdicts(engine, engine.translate(example.japanese)) if verdict.origin == origin)
        verdict = next(own, None)
        is_preference = any(rule.origin == origin and rule.kind == PREFER for rule in engine.project.rules)
        if verdict is None and any(rule.origin == origin for rule in engine.project.tree_rules):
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


def _idle_entries(project: Project, engine: Engine) -> list[Diagnostic]:
    """What is well formed, but cannot do what its writer meant."""
    faults, markers = Faults(), engine.analyzer.markers
    for rule in (rule for rule in project.rules if rule.kind == "verb"):
        for source in rule.sources:
            phrases = engine.analyzer.phrases(engine.analyzer.lattice(source).path(0, len(source)))
            if len(phrases) > 1 and phrases[0].marker:
                faults.warn(
                    rule.place, f"'{source}' is more than a verb", "put its noun in a condition: where: を = ..."
                )
            elif any(
                ending.rule.means - {"do", "copula"}
                for phrase in phrases
                for ending in phrase.endings
                if ending.start < ending.end
            ):
                faults.warn(rule.place, f"'{source}' is not in dictionary form", f"write {phrases[-1].head.lemma}")
        for case in {*(condition.slot for condition in rule.conditions), *rule.cases} - {"self", "field", TOPIC}:
            if not any(markers.rules(kind, function_key(case)) for kind in ("functional", "conjunction")):
                faults.warn(rule.place, f"'{case}' is not a case particle", "write, for example, を or に")
    for rule in (rule for rule in project.rules if rule.kind == NOUN):
        for source in rule.sources:
            if len(engine.analyzer.words.segment(engine.analyzer.lattice(source).path(0, len(source)))) > 1:
                faults.warn(rule.place, f"'{source}' is read as several words", "give it a row in the glossary too")
    for template in project.templates:
        for verb in (part.lemma.partition(" ")[0] for part in template.target if isinstance(part, MarkedVerb)):
            if (found := verb_form(verb)) and found[1] != "bare" and verb != "be":
                faults.warn(template.place, f"the marked verb '{verb}' is already inflected", f"write {{{found[0]}}}")
    return sorted(faults, key=str)
