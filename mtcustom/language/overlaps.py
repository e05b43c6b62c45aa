"""Finds entries that can never apply, because another one always comes first."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from mtcustom.language.conditions import Condition
from mtcustom.language.diagnostics import Diagnostic, Faults, Place
from mtcustom.language.glossary import Entry
from mtcustom.language.patterns import Variable, Variant
from mtcustom.language.project import Project
from mtcustom.language.rules import Rule
from mtcustom.language.templates import Slot, Template
from mtcustom.support.text import fold

_WITHIN = {("noun", "np"), ("number", "np"), ("vp", "clause")}
_HINT = "remove one, or tell them apart with 'where'"


def find_overlaps(project: Project) -> list[Diagnostic]:
    faults = Faults()
    _templates(project.templates, faults)
    _rules(project.rules, faults)
    _glossary(project.glossary, faults)
    return faults


def _covers(wide: Iterable[Condition], narrow: Sequence[Condition]) -> bool:
    """Whether `wide` holds wherever `narrow` does."""
    return all(any(_implies(b, a) for b in narrow) for a in wide)


def _implies(narrow: Condition, wide: Condition) -> bool:
    alike = (narrow.slot, narrow.negated) == (wide.slot, wide.negated)
    return alike and (wide.names <= narrow.names if wide.negated else narrow.names <= wide.names)


def _slot_covers(wide: Slot, narrow: Slot) -> bool:
    return (wide.pos == narrow.pos or (narrow.pos, wide.pos) in _WITHIN) and _covers(wide.conditions, narrow.conditions)


def _slots(template: Template, variant: Variant) -> list[Slot]:
    return [template.slots[item.name] for item in variant if isinstance(item, Variable)]


def _templates(templates: Sequence[Template], faults: Faults) -> None:
    names: dict[str, Template] = {}
    for template in templates:
        first = names.setdefault(template.name, template)
        if first is not template and not template.name.startswith("at line"):
            message = f"duplicate name: template {template.name} is also at {first.origin}"
            faults.warn(template.place, message, "rename one, so that reports tell them apart")
    earlier: dict[object, list[tuple[Template, list[Slot]]]] = defaultdict(list)
    for template in sorted(templates, key=lambda template: -template.priority):
        winners = []
        for variant in template.variants:
            shape = tuple(None if isinstance(item, Variable) else item.replace("、", "") for item in variant)
            rivals, slots = earlier[template.pos, template.inflects, shape], _slots(template, variant)
            wider = (t for t, wide in rivals if t is not template and all(map(_slot_covers, wide, slots)))
            covering = (t for t in wider if _covers(t.circumstances, template.circumstances))
            winners.append(next(covering, None))
            rivals.append((template, slots))
        if all(winners) and (winner := winners[0]):
            relation = "a duplicate of" if winner.target == template.target else "shadowed by"
            message = f"template {template.name} is {relation} {winner.name} ({winner.origin})"
            faults.warn(template.place, message, _HINT + " or 'priority'")


def _rules(rules: Sequence[Rule], faults: Faults) -> None:
    earlier: dict[tuple[str, str], list[Rule]] = defaultdict(list)
    for rule in sorted(rules, key=lambda rule: -len(rule.conditions)):
        winners = []
        for source in rule.sources:
            rivals = earlier[rule.kind, fold(source)]
            winners.append(
                next(
                    (r for r in rivals if r is not rule and not r.weight and _covers(r.conditions, rule.conditions)),
                    None,
                )
            )
            rivals.append(rule)
        if all(winners) and (winner := winners[0]):
            relation = "a duplicate of" if winner.target == rule.target else "shadowed by"
            faults.warn(rule.place, f"{rule.kind} {rule.sources[0]} is {relation} the rule at {winner.origin}", _HINT)


def _glossary(entries: Sequence[Entry], faults: Faults) -> None:
    earlier: dict[tuple[str, str], Entry] = {}
    for entry in entries:
        first = earlier.setdefault((fold(entry.source), "noun" if entry.pos == "name" else entry.pos), entry)
        if first is not entry:
            relation = "a duplicate of" if first.target == entry.target else "shadowed by"
            message = f"{entry.source} ({entry.target}) is {relation} {first.source} ({first.target}) at {first.origin}"
            faults.warn(Place(entry.origin), message, "remove one of the two rows")
