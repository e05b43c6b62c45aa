"""Finds where the patterns of tree rules match a row of phrases.

Every test of one phrase is a bit, so that a phrase is put to all the tests of all rules in a few look-ups.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from mtcustom.analysis.phrases.model import ALSO, TOPIC, Link, Phrase
from mtcustom.analysis.words.tokens import function_key
from mtcustom.language.rules import Rule
from mtcustom.language.tree_rules import ATTACH, MAX_AFFIX, NEXT, Pattern, Relation, Test, TreeRule
from mtcustom.support.text import fold
from mtcustom.support.values import Struct, replace

NONE = "none"
MAX_EFFORT = 50_000
"""Phrases tried for a variable, in one row."""
_LINKS = (("noun", Link.ADNOMINAL), ("verb", Link.ADVERBIAL), ("list", Link.COORDINATE))
_SORTS = ("@amount", "@literal", "@time", "@person", "@place", "@thing", "@attribute", "@data", "@color", "@verbal")
Binding = dict[str, int]


class Row(Struct):
    """Phrases in order. `masks` has, for each, a bit for every variable that it can stand for; `union` has them all."""

    phrases: Sequence[Phrase]
    heads: Sequence[int]
    masks: list[int]
    union: int
    is_tree: bool
    effort: int = 0


class _Step(Struct, frozen=True):
    """Binds one variable, and checks what can be checked once it is bound."""

    variable: str
    bit: int
    relations: tuple[Relation, ...]
    comparisons: tuple[Test, ...]
    dependents: tuple[tuple[int, bool], ...]


class Plan(Struct, frozen=True):
    """A rule, ready to match. It can only match a row that has every bit of `needs`."""

    rule: TreeRule
    steps: tuple[_Step, ...]
    exceptions: tuple[tuple[_Step, ...], ...]
    needs: int


def mark_of(phrase: Phrase) -> str:
    return phrase.case or (TOPIC if phrase.is_topic else ALSO if "@also" in phrase.names else NONE)


class Matcher:
    """The rules of one kind."""

    def __init__(self, rules: Iterable[TreeRule]) -> None:
        self._variables: list[list[Test]] = []
        self.plans = [self._plan(rule) for rule in rules]
        # Test k of variable v is bit k * width + v.
        self._width = len(self._variables)
        self._layers = max(map(len, self._variables), default=0)
        self._tests = self._negated = 0
        self._bits: dict[str, dict[str, int]] = defaultdict(dict)
        for number, tests in enumerate(self._variables):
            for layer, test in enumerate(tests):
                self._enter(test, 1 << layer * self._width + number)
        self._of_words = lru_cache(50_000)(self._words_pass)
        self._of_tail = lru_cache(10_000)(self._tail_passes)
        self._folded = lru_cache(50_000)(self._fold)

    def _variable(self, tests: list[Test]) -> int:
        if tests not in self._variables:
            self._variables.append(tests)
        return 1 << self._variables.index(tests)

    def _plan(self, rule: TreeRule) -> Plan:
        order = rule.pattern.variables
        if rule.kind == ATTACH:
            order = (rule.actions[0].arguments[-2], *order)
        steps = self._steps(rule.pattern, order)
        needs = 0
        for step in steps:
            for bit in (step.bit, *(bit for bit, negated in step.dependents if not negated)):
                needs |= bit
        return Plan(rule, steps, tuple(self._steps(pattern, pattern.variables) for pattern in rule.exceptions), needs)

    def _steps(self, pattern: Pattern, order: Sequence[str]) -> tuple[_Step, ...]:
        steps, bound = [], set()
        for name in dict.fromkeys(order):
            bound.add(name)
            own = [replace(test, variable="") for test in pattern.tests if test.variable == name and not test.other]
            relations = [r for r in pattern.relations if name in (r.left, r.right) and bound >= {r.left, r.right}]
            compared = [t for t in pattern.tests if name in (t.variable, t.other) and bound >= {t.variable, t.other}]
            held = [(self._variable([replace(t, negated=False)]), t.negated) for t in own if t.attribute == "has"]
            bit = self._variable([test for test in own if test.attribute != "has"])
            steps.append(_Step(name, bit, tuple(relations), tuple(compared), tuple(held)))
        return tuple(steps)

    def _enter(self, test: Test, bit: int) -> None:
        self._tests |= bit
        self._negated |= bit * test.negated
        for attribute in ("is", "mark") if test.attribute == "has" else (test.attribute,):
            table = self._bits[attribute]
            for value in test.values:
                key = fold(value) if attribute == "is" else value if attribute == "text" else function_key(value)
                table[key] = table.get(key, 0) | bit

    def _passed(self, attribute: str, values: Iterable[str]) -> int:
        table, bits = self._bits.get(attribute, {}), 0
        for value in values:
            bits |= table.get(value, 0)
        return bits

    def _words_pass(self, names: frozenset[str], text: str) -> int:
        affixes = (affix for size in range(1, MAX_AFFIX + 1) for affix in (text[:size] + "*", "*" + text[-size:]))
        return self._passed("is", names) | self._passed("text", (text, *affixes))

    def _tail_passes(
        self, mark: str, rules: tuple[Rule, ...], link: int, pause: bool, first: bool, last: bool, *others: Rule | str
    ) -> int:
        """`others` has a rule and a key for each focus word and ending."""
        keys: dict[str, list[str]] = {"focus": [], "ending": []}
        means = {meaning for rule in rules for meaning in rule.means}
        for rule, key in zip(others[::2], others[1::2], strict=True):
            assert isinstance(rule, Rule) and isinstance(key, str)
            keys["ending" if rule.kind == "ending" else "focus"].append(key)
            means |= rule.means
        keys["ending"] += ["+".join(pair) for pair in pairwise(keys["ending"])]
        return (
            self._passed("mark", [mark])
            | self._passed("means", means)
            | self._passed("focus", keys["focus"] or [NONE])
            | self._passed("ending", keys["ending"] or [NONE])
            | self._passed("pause", ["yes" if pause else "no"])
            | self._passed("link", [name for name, bit in _LINKS if link & bit])
            | self._passed("place", ["first"] * first + ["last"] * last)
        )

    def _fold(self, passed: int) -> int:
        failed, mask = self._tests & ~(passed ^ self._negated), (1 << self._width) - 1
        for layer in range(self._layers):
            mask &= ~(failed >> layer * self._width)
        return mask

    def row(
        self, phrases: Sequence[Phrase], heads: Sequence[int], bonds: Sequence[tuple[int, Rule | None]] | None = None
    ) -> Row:
        """`bonds` has each phrase's link and its marker's rule, once there is a tree."""
        masks, union, last = [], 0, len(phrases) - 1
        for at, phrase in enumerate(phrases):
            words = phrase.words
            if bonds:
                link, rule = bonds[at]
                rules: tuple[Rule, ...] = (rule,) if rule else ()
            else:
                link, rules = phrase.link, phrase.marker.rules if phrase.marker else ()
            others: list[Rule | str] = []
            for marker in phrase.focus + phrase.endings:
                others += marker.rules[0], marker.key
            mask = self._folded(
                self._of_words(phrase.names, words[0].text if len(words) == 1 else "".join([w.text for w in words]))
                | self._of_tail(mark_of(phrase), rules, link, phrase.comma, not at, at == last, *others)
            )
            masks.append(mask)
            union |= mask
        return Row(phrases, heads, masks, union, bonds is not None)


def matches(plan: Plan, row: Row, first: int | None = None) -> Iterator[Binding]:
    """Each way to bind a rule's variables to distinct phrases, the earliest first. `first` binds the first one."""
    for binding in _bindings(plan.steps, row, {} if first is None else {plan.steps[0].variable: first}):
        if not any(next(_bindings(steps, row, binding), None) for steps in plan.exceptions):
            yield binding


def _bindings(steps: Sequence[_Step], row: Row, bound: Binding) -> Iterator[Binding]:
    step, masks = steps[0], row.masks
    bit, given = step.bit, bound.get(step.variable)
    if given is None:
        row.effort += len(masks)
        places = [at for at in _reach(step, row, bound) if masks[at] & bit and at not in bound.values()]
    else:
        places = [given] if masks[given] & bit else []
    for at in places if row.effort < MAX_EFFORT else ():
        binding = {**bound, step.variable: at}
        if _holds(step, row, binding):
            if len(steps) == 1:
                yield binding
            else:
                yield from _bindings(steps[1:], row, binding)


def _reach(step: _Step, row: Row, bound: Binding) -> range:
    """Where a variable can stand, by the order of the phrases that are already bound."""
    low, high = 0, len(row.masks)
    for relation in step.relations:
        if relation.left in bound:
            left = bound[relation.left]
            low = max(low, row.heads[left] if relation.sign == "<" else left + 1)
            high = min(high, left + 2) if relation.sign == NEXT else high
        elif relation.right in bound:
            right = bound[relation.right]
            low, high = max(low, right - 1) if relation.sign == NEXT else low, min(high, right)
    return range(low, high)


def _holds(step: _Step, row: Row, binding: Binding) -> bool:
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
        if any(row.heads[other] == at and row.masks[other] & bit for other in range(at)) == negated:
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
