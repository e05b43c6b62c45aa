"""Everything that `mtcustom check` looks for in a project."""

from collections.abc import Iterator

from mtcustom.analysis.phrases.model import TOPIC
from mtcustom.analysis.words.tokens import function_key
from mtcustom.engine import Engine
from mtcustom.english.lemmas import verb_form
from mtcustom.explanation import verdicts
from mtcustom.language.diagnostics import Diagnostic, Faults, Origin
from mtcustom.language.overlaps import find_overlaps
from mtcustom.language.patterns import MarkedVerb
from mtcustom.language.preferences import PREFER
from mtcustom.language.project import Project
from mtcustom.language.syntax import Example
from mtcustom.passages import translate_lines


def check_project(project: Project) -> list[Diagnostic]:
    """Faults in the files, entries that can never apply, and failing examples, in the order of the files."""
    engine = Engine(project)
    faults = [*project.faults, *find_overlaps(project), *_idle_entries(project, engine)]
    for origin, example in project.examples:
        faults += _run(engine, example, origin)
    return sorted(faults, key=lambda fault: fault.place.origin)


def _run(engine: Engine, example: Example, origin: Origin) -> Iterator[Diagnostic]:
    english = next(translate_lines(engine, [example.japanese])).english
    if english.split() != example.english.split():
        own = (verdict for verdict in verdicts(engine, engine.translate(example.japanese)) if verdict.origin == origin)
        verdict = next(own, None)
        is_preference = any(rule.origin == origin and rule.kind == PREFER for rule in engine.project.rules)
        if verdict is None:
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
        for case in {*(condition.slot for condition in rule.conditions), *rule.cases} - {"self", TOPIC}:
            if not any(markers.rules(kind, function_key(case)) for kind in ("functional", "conjunction")):
                faults.warn(rule.place, f"'{case}' is not a case particle", "write, for example, を or に")
    for template in project.templates:
        for verb in (part.lemma.partition(" ")[0] for part in template.target if isinstance(part, MarkedVerb)):
            if (found := verb_form(verb)) and found[1] != "bare" and verb != "be":
                faults.warn(template.place, f"the marked verb '{verb}' is already inflected", f"write {{{found[0]}}}")
    return sorted(faults, key=str)
