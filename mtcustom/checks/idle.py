"""Entries that are well formed, but can never do what their writer meant."""

import re
from collections.abc import Iterator, Sequence
from itertools import permutations

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.phrases.model import TOPIC, Phrase
from mtcustom.analysis.words.tokens import function_key
from mtcustom.checks.entries import Texts
from mtcustom.checks.probes import check_source
from mtcustom.checks.trials import origins_used
from mtcustom.engine import Engine
from mtcustom.english.lemmas import verb_form
from mtcustom.language.conditions import Condition, class_parents
from mtcustom.language.diagnostics import Diagnostic, Faults, Place
from mtcustom.language.glossary import Entry
from mtcustom.language.preferences import PREFER
from mtcustom.language.rules import NOUN, Rule
from mtcustom.language.tree_rules import TreeRule
from mtcustom.support.text import DO, HIRAGANA, fold

_ANY = "*"
_KANA = re.compile(f"[{HIRAGANA}]+")
_NOT_IN_TERMS = re.compile("。.|^~[^ -~]")
_SETTINGS = ("{}", "{}" + DO, "{}だ", "装置を{}", "装置が{}。", "{}装置", "{}な装置")
"""Where a word is tried, to see whether the analyzer yields it."""


def idle_entries(engine: Engine) -> list[Diagnostic]:
    project, faults = engine.project, Faults()
    texts = Texts(project)
    for template in project.templates:
        for name, slot in template.slots.items():
            _check_conditions(template.place, slot.conditions, True, faults, f"{name}.")
        check_source(engine, template, texts, faults)
    for rule in project.rules:
        _check_conditions(rule.place, rule.conditions, rule.kind != NOUN, faults)
        if check := {"verb": _check_verb, NOUN: _check_noun, PREFER: _check_preference}.get(rule.kind):
            check(engine.analyzer, rule, faults)
    for tree_rule in project.tree_rules:
        _check_tests(tree_rule, faults)
    for term in project.glossary:
        _check_term(engine, term, faults)
    return sorted(faults, key=str)


def _phrases(analyzer: Analyzer, text: str) -> list[Phrase]:
    return analyzer.phrases(analyzer.lattice(text).path(0, len(text)))


def _tried(analyzer: Analyzer, word: str) -> Iterator[Phrase]:
    return (phrase for setting in _SETTINGS for phrase in _phrases(analyzer, setting.format(word)))


def _excludes(wanted: Condition, other: Condition, one_word: bool) -> bool:
    if wanted.slot != other.slot or wanted.negated:
        return False
    if other.negated:
        wider = (
            {name, *("@" + c for c in class_parents().get(name[1:], ()) if name[0] == "@")} for name in wanted.names
        )
        return all(names & other.names for names in wider) or (_ANY in other.names and "-" not in wanted.names)
    if not one_word or wanted.slot == "field" or any(name[:1] in "@*" for name in wanted.names | other.names):
        return False
    return not any(a.endswith(b) or b.endswith(a) for a in wanted.names for b in other.names)


def _check_conditions(
    place: Place, conditions: Sequence[Condition], one_word: bool, faults: Faults, prefix: str = ""
) -> None:
    """`one_word` says that each slot holds a single word."""
    if pair := next((pair for pair in permutations(conditions, 2) if _excludes(*pair, one_word)), None):
        first, second = (f"{prefix}{c.slot} {'!=' if c.negated else '='} {c.written}" for c in pair)
        hint = "all conditions must hold; for either of two words, write a | b"
        faults.warn(place, f"it can never match: '{first}' contradicts '{second}'", hint)


def _check_tests(rule: TreeRule, faults: Faults) -> None:
    tests = [
        Condition(f"{t.variable}.{t.attribute}", t.values, " | ".join(sorted(t.values)), t.negated)
        for t in rule.pattern.tests
        if t.values
    ]
    _check_conditions(rule.place, tests, False, faults)


def _check_verb(analyzer: Analyzer, rule: Rule, faults: Faults) -> None:
    before = len(faults)
    for source in rule.sources:
        phrases = _phrases(analyzer, source)
        endings = (ending for phrase in phrases for ending in phrase.endings if ending.start < ending.end)
        if len(phrases) > 1 and phrases[0].marker:
            faults.warn(rule.place, f"'{source}' is more than a verb", "put its noun in a condition: where: を = ...")
        elif any(ending.rule.means - {"do", "copula"} for ending in endings):
            faults.warn(rule.place, f"'{source}' is not in dictionary form", f"write {phrases[-1].head.lemma}")
    if len(faults) == before and not any(_is_predicate(analyzer, source) for source in rule.sources):
        message = f"it can never match: '{rule.sources[0]}' is not read as one verb or adjective"
        faults.warn(rule.place, message, "write its dictionary form, or give it a row in the glossary too")
    for case in {*(condition.slot for condition in rule.conditions), *rule.cases} - {"self", "field", TOPIC}:
        if not any(analyzer.markers.rules(kind, function_key(case)) for kind in ("functional", "conjunction")):
            faults.warn(rule.place, f"'{case}' is not a case particle", "write, for example, を or に")


def _is_predicate(analyzer: Analyzer, source: str) -> bool:
    """A word in kana is given the benefit of the doubt, since its neighbours decide how it is cut."""
    keys = {fold(source), fold(source + DO)}
    return bool(_KANA.fullmatch(source) or analyzer.markers.rules("ending", source)) or any(
        not keys.isdisjoint(phrase.names | {fold(phrase.head.lemma), fold(phrase.head.normal)})
        for phrase in _tried(analyzer, source)
    )


def _check_noun(analyzer: Analyzer, rule: Rule, faults: Faults) -> None:
    for source in rule.sources:
        if len(analyzer.words.segment(analyzer.lattice(source).path(0, len(source)))) > 1:
            faults.warn(rule.place, f"'{source}' is read as several words", "give it a row in the glossary too")


def _check_preference(_: Analyzer, rule: Rule, faults: Faults) -> None:
    for condition in (condition for condition in rule.conditions if condition.slot == "verb" and not condition.negated):
        forms = [verb_form(name) for name in sorted(condition.names)]
        lemmas = [form[0] for form in forms if form and form[1] != "bare" and form[0] not in condition.names]
        if len(lemmas) == len(forms):
            message = f"it can never match: '{condition.written}' is not in dictionary form"
            faults.warn(rule.place, message, f"write verb = {' | '.join(lemmas)}")


def _check_term(engine: Engine, term: Entry, faults: Faults) -> None:
    """Other terms are found by their text, or in too many ways to rule one out."""
    if _NOT_IN_TERMS.search(term.source):
        message = f"it can never match: '{term.source}' is not a word"
        faults.warn(Place(term.origin), message, "write a template for a pattern or a sentence")
    elif term.pos == "verb" or (term.pos == "adjective" and term.source.endswith("です")):
        words = (word for phrase in _tried(engine.analyzer, term.source) for word in phrase.words)
        used = (term.origin in origins_used(engine.translate(setting.format(term.source))) for setting in _SETTINGS)
        if not any(w.entry and w.entry.origin.by_user and w.entry.pos == term.pos for w in words) and not any(used):
            message = f"it can never match: '{term.source}' is not read as one {term.pos}"
            faults.warn(Place(term.origin), message, "write its dictionary form, or a template")
