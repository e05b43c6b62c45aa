"""Finds where the pattern of a tree rule matches a row of phrases."""

from collections.abc import Iterator, Sequence

from mtcustom.analysis.phrases.model import Link, Phrase
from mtcustom.language.tree_rules import NEXT
from mtcustom.structure.rule_index import Plan, Row, Step, mark_of

MAX_EFFORT = 50_000
"""Phrases tried for a variable, in one row."""
_SORTS = ("@amount", "@literal", "@time", "@person", "@place", "@thing", "@attribute", "@data", "@color", "@verbal")
Binding = dict[str, int]


def matches(plan: Plan, row: Row, first: int | None = None) -> Iterator[Binding]:
    """Each way to bind a rule's variables to distinct phrases, the earliest first. `first` binds the first one."""
    for binding in _bindings(plan.steps, row, {} if first is None else {plan.steps[0].variable: first}):
        for steps in plan.exceptions:
            if next(_bindings(steps, row, binding), None):
                break
        else:
            yield binding


def _bindings(steps: Sequence[Step], row: Row, bound: Binding) -> Iterator[Binding]:
    step, masks = steps[0], row.masks
    bit, given = step.bit, bound.get(step.variable)
    if given is None:
        row.effort += len(masks)
    if row.effort >= MAX_EFFORT:
        return
    for at in (given,) if given is not None else _reach(step, row, bound) if bound else range(len(masks)):
        if not masks[at] & bit or (given is None and at in bound.values()):
            continue
        binding = {**bound, step.variable: at}
        if not (step.relations or step.comparisons or step.dependents) or _holds(step, row, binding):
            if len(steps) == 1:
                yield binding
            else:
                yield from _bindings(steps[1:], row, binding)


def _reach(step: Step, row: Row, bound: Binding) -> range:
    """Where a variable can stand, by the order of the phrases that are already bound."""
    low, high = 0, len(row.masks)
    for relation in step.relations:
        if relation.left in bound:
            left = bound[relation.left]
            if relation.sign == "<":
                low, high = max(low, row.heads[left]), min(high, row.heads[left] + 1)
            else:
                low, high = max(low, left + 1), min(high, left + 2) if relation.sign == NEXT else high
        elif relation.right in bound:
            right = bound[relation.right]
            low, high = max(low, right - 1) if relation.sign == NEXT else low, min(high, right)
    return range(low, high)


def _holds(step: Step, row: Row, binding: Binding) -> bool:
    for relation in step.relations:
        if not _related(row, binding[relation.left], relation.sign, binding[relation.right]):
            return False
    for test in step.comparisons:
        if (
            _equal(test.attribute, row.phrases[binding[test.variable]], row.phrases[binding[test.other]])
            == test.negated
        ):
            return False
    at = binding[step.variable]
    for bit, negated in step.dependents:
        if any(row.heads[other] == at and not row.masks[other] & bit for other in range(at)) == negated:
            return False
    return True


def _related(row: Row, left: int, sign: str, right: int) -> bool:
    heads = row.heads
    if sign == "<":
        return heads[left] == right
    if sign == NEXT or left >= right:
        return left + 1 == right
    if sign == "<<":
        while 0 <= left < right:
            left = heads[left]
        return left == right
    if sign == "~" and row.is_tree:
        return heads[left] == heads[right] and heads[left] not in heads[left + 1 : right]
    if sign == "~":
        return all(phrase.link == Link.ADNOMINAL for phrase in row.phrases[left + 1 : right])
    return True


def _equal(attribute: str, first: Phrase, second: Phrase) -> bool:
    if attribute == "mark":
        return mark_of(first) == mark_of(second)
    if first.head.normal == second.head.normal:
        return True
    return attribute == "like" and are_alike(first, second)


def are_alike(first: Phrase, second: Phrase) -> bool:
    """Whether two phrases name things of one sort: by a class, or by a word or a last kanji that they share."""
    if first.kind != second.kind:
        return False
    if any(sort in first.names and sort in second.names for sort in _SORTS):
        return True
    ends = first.head.text[-1], second.head.text[-1]
    return first.words[0].text == second.words[0].text or (ends[0] == ends[1] and ends[0] >= "\u4e00")
