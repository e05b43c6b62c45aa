"""What became of each template and rule that came near a sentence."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from mtcustom.analysis.words.tokens import function_key
from mtcustom.engine import Engine, Outcome
from mtcustom.language.diagnostics import Origin
from mtcustom.language.preferences import PREFER
from mtcustom.language.rules import NOUN, Rule
from mtcustom.language.templates import Template
from mtcustom.support.text import fold
from mtcustom.templates.index import Shape, compact

NEAR = 0.5
"""A template is a near miss if the sentence has this share of its constants' characters."""


class Verdict(NamedTuple):
    """`status` is "applied", "matched, not applied" or "did not match"."""

    name: str
    origin: Origin
    status: str
    reason: str = ""


def verdicts(engine: Engine, outcome: Outcome) -> list[Verdict]:
    return [*_templates(engine, outcome), *_rules(engine, outcome), *_tree_rules(engine, outcome)]


def _templates(engine: Engine, outcome: Outcome) -> Iterator[Verdict]:
    work = outcome.work
    shapes: dict[Template, list[Shape]] = {}
    for shape in engine.index.shapes:
        shapes.setdefault(shape.template, []).append(shape)
    for template, own in shapes.items():
        name = f"template {template.name}"
        matched, reason = work.resolver.outcomes.get(template, (False, ""))
        if template in work.trace.templates():
            yield Verdict(name, template.origin, "applied")
        elif matched:
            yield Verdict(name, template.origin, "matched, not applied", reason)
        elif not template.origin.built_in:
            share, absent = max(_nearness(shape, work.resolver.compact.text) for shape in own)
            if reason or share >= NEAR:
                yield Verdict(name, template.origin, "did not match", reason or absent)


def _nearness(shape: Shape, text: str) -> tuple[float, str]:
    constants = [compact(item) for item in shape.variant if isinstance(item, str)]
    blocks = (SequenceMatcher(None, c, text, autojunk=False).get_matching_blocks() for c in constants if c not in text)
    found = sum(len(c) for c in constants if c in text) + sum(b.size for some in blocks for b in some if b.size > 1)
    absent = ", ".join(f"'{constant}'" for constant in constants if constant not in text)
    return found / max(
        1, shape.weight
    ), f"{absent} is not in the text" if absent else "its parts lie in different clauses"


def _rules(engine: Engine, outcome: Outcome) -> Iterator[Verdict]:
    work = outcome.work
    used = {step.origin for step in work.steps}
    reading = work.resolver.ordinary((0, len(work.text)))
    verbs = {
        name for tree in reading.trees for node in tree.walk() if node.phrase.is_predicate for name in node.phrase.names
    }
    nouns = {fold(word.text) for word in work.resolver.content_words()}
    text = function_key(work.text)
    for rule in engine.project.rules:
        known = {"verb": verbs, NOUN: nouns}.get(rule.kind)
        seen = (s for s in rule.sources if (function_key(s) in text if known is None else fold(s) in known))
        source = next(seen, None) if rule.kind != PREFER else None
        if rule.origin in used:
            yield Verdict(f"{rule.kind} {source or rule.sources[0]}", rule.origin, "applied")
        elif source:
            yield Verdict(
                f"{rule.kind} {source}", rule.origin, "did not match", _needs(rule, bool(work.trace.templates()))
            )


def _tree_rules(engine: Engine, outcome: Outcome) -> Iterator[Verdict]:
    used = {step.origin for step in outcome.work.steps}
    for rule in engine.project.tree_rules:
        if rule.origin in used:
            yield Verdict(f"{rule.kind} {rule.name}", rule.origin, "applied")


def _needs(rule: Rule, templates_applied: bool) -> str:
    conditions = ", ".join(f"{c.slot} {'!=' if c.negated else '='} {c.written}" for c in rule.conditions)
    cause = f"it needs {conditions}" if conditions else "its words are part of something else here"
    return cause + (", or a template took its words" if templates_applied else "")
