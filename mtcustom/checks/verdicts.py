"""What became of each template and rule that came near a sentence."""

from collections.abc import Iterator
from typing import NamedTuple

from mtcustom.analysis.words.tokens import function_key
from mtcustom.checks.entries import AnyEntry, entries_of, name_of
from mtcustom.checks.nearness import NEAR, NearTemplates, near_tree_rules, nearest_variant
from mtcustom.checks.trials import origins_used
from mtcustom.engine import Engine, Outcome
from mtcustom.language.preferences import PREFER
from mtcustom.language.rules import NOUN, Rule
from mtcustom.language.templates import Template
from mtcustom.support.text import fold
from mtcustom.templates.index import compact

APPLIED, PASSED_OVER, MISSED = "applied", "matched, not applied", "did not match"


class Verdict(NamedTuple):
    entry: AnyEntry
    status: str
    reason: str = ""

    def __str__(self) -> str:
        return f"{name_of(self.entry)} ({self.entry.origin})"


class Judge:
    def __init__(self, engine: Engine) -> None:
        self._project = engine.project
        self._templates = NearTemplates(engine.project.templates)
        self._rules: dict[str, dict[str, list[Rule]]] = {"verb": {}, NOUN: {}, "": {}}
        for rule in (rule for rule in engine.project.rules if rule.kind != PREFER):
            kind, key = (rule.kind, fold) if rule.kind in self._rules else ("", function_key)
            for source in rule.sources:
                self._rules[kind].setdefault(key(source), []).append(rule)

    def verdicts(self, outcome: Outcome) -> Iterator[Verdict]:
        """For the user's entries that applied or came near, and for the built-in templates that matched."""
        used, near, outcomes = origins_used(outcome), self.near(outcome), outcome.work.resolver.outcomes
        built_in = (template for template, (matched, _) in outcomes.items() if matched and template.origin.built_in)
        for entry in (*entries_of(self._project), *built_in):
            if entry.origin in used:
                yield Verdict(entry, APPLIED)
            elif entry in near or (isinstance(entry, Template) and entry in outcomes):
                yield self.miss(entry, outcome)

    def near(self, outcome: Outcome) -> dict[AnyEntry, float]:
        """The user's entries that did not apply although their words are there, each with how near it came."""
        work = outcome.work
        near: dict[AnyEntry, float] = dict(self._templates.shares(work.text).items())
        for template, (matched, _) in work.resolver.outcomes.items():
            if template in near or (matched and not template.origin.built_in):
                near[template] = near.get(template, NEAR) + 1 + matched
        if self._project.rules or self._project.tree_rules:
            near |= dict.fromkeys(self._near_rules(outcome), 1)
        used = origins_used(outcome)
        return {entry: share for entry, share in near.items() if entry.origin not in used}

    def _near_rules(self, outcome: Outcome) -> Iterator[AnyEntry]:
        work = outcome.work
        phrases = [node.phrase for node in work.resolver.usual_nodes()]
        verbs = {name for phrase in phrases if phrase.is_predicate for name in phrase.names}
        words = {fold(word.text) for phrase in phrases for word in phrase.words}
        text = function_key(work.text)
        for kind, keys in ("verb", verbs), (NOUN, words), ("", filter(text.__contains__, self._rules[""])):
            yield from (rule for key in keys for rule in self._rules[kind].get(key, ()))
        yield from near_tree_rules(self._project.tree_rules, words.union(*(phrase.names for phrase in phrases)))

    def miss(self, entry: AnyEntry, outcome: Outcome) -> Verdict:
        work = outcome.work
        if isinstance(entry, Template):
            matched, reason = work.resolver.outcomes.get(entry, (False, ""))
            return Verdict(entry, PASSED_OVER if matched else MISSED, reason or _absent(entry, work.text))
        cause = _needs(entry) if isinstance(entry, Rule) else "its words are there, but its pattern does not hold"
        return Verdict(entry, MISSED, cause + ", or a template took its words" * bool(work.trace.templates()))


def _absent(template: Template, text: str) -> str:
    constants = (compact(item) for item in nearest_variant(template, text) if isinstance(item, str))
    absent = ", ".join(f"'{constant}'" for constant in constants if constant not in compact(text))
    return f"{absent} is not in the text" if absent else "its parts lie in different clauses"


def _needs(rule: Rule) -> str:
    conditions = ", ".join(f"{c.slot} {'!=' if c.negated else '='} {c.written}" for c in rule.conditions)
    return f"it needs {conditions}" if conditions else "another rule won, or its words are part of something else"
