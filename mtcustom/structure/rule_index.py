"""Tells in a few look-ups which tree rules can match a row of phrases, and where their variables can stand.

A phrase's mask has a bit for each variable that it can stand for. Above those it has two planes of bits, one for the
left and one for the right variable of each relation, so that one `&` tries a pair of phrases in all rules at once.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from mtcustom.analysis.phrases.model import ALSO, TOPIC, Link, Node, Phrase
from mtcustom.analysis.words.tokens import TEXT, function_key
from mtcustom.language.rules import Rule
from mtcustom.language.tree_rules import ATTACH, MAX_AFFIX, NEXT, REWRITE, Pattern, Relation, Test, TreeRule
from mtcustom.support.text import fold
from mtcustom.support.values import Struct, replace

NONE = "none"
_LINKS = (("noun", Link.ADNOMINAL), ("verb", Link.ADVERBIAL), ("list", Link.COORDINATE))
_OF_WORDS = ("is", "text")
_ALONE = "alone"
_Tests = tuple[Test, ...]


class Row(Struct):
    """Phrases in order. `live` has the bit of each plan whose every relation some pair of them could fill."""

    phrases: Sequence[Phrase]
    heads: Sequence[int]
    masks: list[int]
    live: int
    is_tree: bool
    effort: int = 0


class Step(Struct, frozen=True):
    """Binds one variable, and checks what can be checked once it is bound."""

    variable: str
    bit: int
    relations: tuple[Relation, ...]
    comparisons: tuple[Test, ...]
    dependents: tuple[tuple[int, bool], ...]
    """For each `has` test: the bit of a phrase that is not what it asks for, and whether it is negated."""


class Plan(Struct, frozen=True):
    """A rule, ready to match."""

    rule: TreeRule
    steps: tuple[Step, ...]
    exceptions: tuple[tuple[Step, ...], ...]
    bit: int


def mark_of(phrase: Phrase) -> str:
    return phrase.case or (TOPIC if phrase.is_topic else ALSO if "@also" in phrase.names else NONE)


def _local(pattern: Pattern, name: str) -> _Tests:
    own = [test for test in pattern.tests if test.variable == name and not test.other and test.attribute != "has"]
    return tuple([replace(test, variable="") for test in own])


def _lacks(test: Test) -> _Tests:
    return tuple(Test("", attribute, test.values, "", True) for attribute in ("is", "mark"))


class _Table:
    """Finds the sets of tests that some facts pass. A set has bits below `width`; its test k, those k widths above."""

    def __init__(self, sets: Iterable[tuple[Sequence[Test], int]], width: int, remembered: int) -> None:
        self._width = width
        self._wanted = 0
        self._bits: dict[str, dict[str, int]] = defaultdict(dict)
        places: dict[Test, int] = defaultdict(int)
        for tests, bits in sets:
            for layer, test in enumerate(tests):
                places[test] |= bits << layer * width
        for test, bits in places.items():
            self._wanted |= 0 if test.negated else bits
            table = self._bits[test.attribute]
            for value in test.values:
                key = value if test.attribute == "text" else (fold if test.attribute == "is" else function_key)(value)
                table[key] = table.get(key, 0) | bits
        self._tested = defaultdict(frozenset, {name: frozenset(table) for name, table in self._bits.items()})
        self._all = (1 << self._width) - 1
        self._of_tested = lru_cache(remembered)(self._mask)

    def mask(self, facts: Mapping[str, Iterable[str]]) -> int:
        """Most words differ only in what no rule tests, and share one mask."""
        return self._of_tested(*[(name, self._tested[name].intersection(values)) for name, values in facts.items()])

    def _mask(self, *facts: tuple[str, frozenset[str]]) -> int:
        found = 0
        for attribute, values in facts:
            for value in values:
                found |= self._bits[attribute][value]
        wrong, failed = found ^ self._wanted, 0
        while wrong:
            failed |= wrong & self._all
            wrong >>= self._width
        return failed ^ self._all


class RuleIndex:
    def __init__(self, rules: Iterable[TreeRule]) -> None:
        self._variables: dict[_Tests, int] = {}
        # A rule has a run of slots, one for each relation, and then an empty one. If all are filled, adding 1 to the
        # first carries into that.
        self._slots: list[tuple[int, int]] = []
        self._signs: dict[str, int] = defaultdict(int)
        self._firsts = 0
        self._kinds: dict[str, int] = defaultdict(int)
        self._plans = {plan.bit.bit_length(): plan for plan in map(self._plan, rules)}
        self._words, self._tails = self._tables()
        self._of_words = lru_cache(8_000)(self._words_mask)
        self._of_tail = lru_cache(5_000)(self._tail_mask)

    def _tables(self) -> list[_Table]:
        """Of what the words decide, and of the rest."""
        owners = [*self._variables.values(), *(left for left, _ in self._slots), *(right for _, right in self._slots)]
        bits = [0] * len(self._variables)
        for place, variable in enumerate(owners):
            bits[variable] |= 1 << place
        tables = []
        for of_words in True, False:
            sets = [[test for test in tests if (test.attribute in _OF_WORDS) == of_words] for tests in self._variables]
            tables.append(_Table(zip(sets, bits, strict=True), len(owners), 4_000 if of_words else 400))
        return tables

    def _variable(self, tests: _Tests) -> int:
        """The number of its bit."""
        return self._variables.setdefault(tests, len(self._variables))

    def _plan(self, rule: TreeRule) -> Plan:
        pattern = rule.pattern
        self._firsts |= 1 << len(self._slots)
        related = {name for relation in pattern.relations for name in (relation.left, relation.right)}
        alone = [Relation(name, _ALONE, name) for name in pattern.variables if name not in related]
        numbers = {name: self._variable(_local(pattern, name)) for name in pattern.variables}
        for relation in (*pattern.relations, *alone):
            is_loose = relation.sign == "<<" or (relation.sign == "<" and rule.kind != REWRITE)
            self._signs[".." if is_loose else relation.sign] |= 1 << len(self._slots)
            self._slots.append((numbers[relation.left], numbers[relation.right]))
        bit = 1 << len(self._slots)
        self._slots.append((self._variable(()),) * 2)
        self._kinds[rule.kind] |= bit
        order = (rule.actions[0].arguments[-2], *pattern.variables) if rule.kind == ATTACH else pattern.variables
        exceptions = tuple([self._steps(other, _tested(other, pattern), {}) for other in rule.exceptions])
        return Plan(rule, self._steps(pattern, order, numbers), exceptions, bit)

    def _steps(self, pattern: Pattern, order: Sequence[str], numbers: Mapping[str, int]) -> tuple[Step, ...]:
        """`numbers` has the variables that are numbered already."""
        comparisons = [test for test in pattern.tests if test.other]
        holdings = [test for test in pattern.tests if test.attribute == "has"]
        steps, bound = [], set()
        for name in dict.fromkeys(order):
            bound.add(name)
            relations = [r for r in pattern.relations if name in (r.left, r.right) and bound >= {r.left, r.right}]
            compared = [t for t in comparisons if name in (t.variable, t.other) and bound >= {t.variable, t.other}]
            held = [(1 << self._variable(_lacks(t)), t.negated) for t in holdings if t.variable == name]
            bit = 1 << (numbers[name] if name in numbers else self._variable(_local(pattern, name)))
            steps.append(Step(name, bit, tuple(relations), tuple(compared), tuple(held)))
        return tuple(steps)

    def _words_mask(self, names: frozenset[str], text: str) -> int:
        patterns = [text]
        for size in range(1, min(len(text), MAX_AFFIX) + 1):
            patterns += text[:size] + "*", "*" + text[-size:]
        for character in text[1:-1]:
            patterns.append(f"*{character}*")
        return self._words.mask({"is": names, "text": patterns})

    def _tail_mask(
        self, mark: str, rules: tuple[Rule, ...], link: int, pause: bool, first: bool, last: bool, *others: Rule | str
    ) -> int:
        """`others` has a rule and a key for each focus word and ending."""
        keys: dict[str, list[str]] = {"focus": [], "ending": []}
        means = {meaning for rule in rules for meaning in rule.means}
        for rule, key in zip(others[::2], others[1::2], strict=True):
            assert isinstance(rule, Rule) and isinstance(key, str)
            keys["ending" if rule.kind == "ending" else "focus"].append(key)
            means |= rule.means
        facts = {
            "mark": [mark],
            "means": list(means),
            "focus": keys["focus"] or [NONE],
            "ending": [*keys["ending"], *map("+".join, pairwise(keys["ending"]))] or [NONE],
            "pause": ["yes" if pause else "no"],
            "link": [name for name, bit in _LINKS if link & bit],
            "place": ["first"] * first + ["last"] * last,
        }
        return self._tails.mask(facts)

    def _mask(self, phrase: Phrase, rules: tuple[Rule, ...], link: int, first: bool, last: bool) -> int:
        words = phrase.words
        tail: tuple[object, ...] = phrase.case or mark_of(phrase), rules, link, phrase.comma, first, last
        for marker in phrase.focus + phrase.endings:
            tail += marker.rules[0], marker.key
        text = words[0].text if len(words) == 1 else "".join(map(TEXT, words))
        return self._of_words(phrase.names, text) & self._of_tail(*tail)

    def row(self, phrases: Sequence[Phrase]) -> Row:
        """Of phrases that are not parsed yet."""
        first, last = phrases[0], phrases[-1]
        masks = [self._mask(p, p.marker.rules if p.marker else (), p.link, p is first, p is last) for p in phrases]
        variables, slots = len(self._variables), len(self._slots)
        seen = later = before = adjacent = window = near = 0
        for phrase, mask in zip(phrases, masks, strict=True):
            left = mask >> variables
            right = left >> slots
            later |= seen & right
            adjacent |= before & right
            near |= window & right
            seen, before, window = seen | left, left, window | left if phrase.link == Link.ADNOMINAL else left
        return Row(phrases, [-1] * len(phrases), masks, self._live(seen, later, adjacent, near, 0), False)

    def tree_row(self, nodes: Sequence[Node]) -> Row:
        """Of a tree's nodes, each after what depends on it."""
        first, last, heads = nodes[0], nodes[-1], [-1] * len(nodes)
        masks = [self._mask(n.phrase, (n.rule,) if n.rule else (), n.link, n is first, n is last) for n in nodes]
        variables, slots = len(self._variables), len(self._slots)
        seen = later = before = adjacent = near = below = 0
        waiting: list[tuple[int, int, int]] = []
        for at, node in enumerate(nodes):
            left = masks[at] >> variables
            right, sibling = left >> slots, 0
            later |= seen & right
            adjacent |= before & right
            for _ in node.children:
                child, child_left, child_right = waiting.pop()
                below |= child_left & right
                near |= child_left & sibling
                heads[child], sibling = at, child_right
            waiting.append((at, left, right))
            seen, before = seen | left, left
        return Row([node.phrase for node in nodes], heads, masks, self._live(seen, later, adjacent, near, below), True)

    def _live(self, seen: int, later: int, adjacent: int, near: int, below: int) -> int:
        signs = self._signs
        filled = seen & signs[_ALONE] | later & signs[".."] | adjacent & signs[NEXT] | near & signs["~"]
        return (filled | below & signs["<"]) + self._firsts

    def plans(self, kind: str, row: Row, first: int = 1) -> list[Plan]:
        """The plans that may match a row, in order, from the one whose bit is `first`."""
        live, found = row.live & self._kinds[kind] & -first, []
        while live:
            found.append(self._plans[live.bit_length()])
            live ^= found[-1].bit
        return found[::-1]


def _tested(exception: Pattern, pattern: Pattern) -> list[str]:
    """The variables that an exception speaks of; those that are bound already come first."""
    used = {name for relation in exception.relations for name in (relation.left, relation.right)}
    used.update(name for test in exception.tests for name in (test.variable, test.other))
    return [name for name in exception.variables if name in used or name not in pattern.variables] or [
        *pattern.variables
    ]
