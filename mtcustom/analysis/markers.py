"""Function words: finds the rules that a run of tokens spells, and picks one by its conditions."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from typing import NamedTuple

from mtcustom.analysis.tokens import Token, function_key
from mtcustom.language.rules import Rule
from mtcustom.text import fold

_NO_NAMES: frozenset[str] = frozenset()


class Marker(NamedTuple):
    """A function word in the text, with its candidate rules in order of precedence."""

    key: str
    start: int
    end: int
    rules: tuple[Rule, ...]

    @property
    def rule(self) -> Rule:
        return self.rules[0]

    def means(self, meaning: str) -> bool:
        return meaning in self.rules[0].means


def holds(rule: Rule, slots: Mapping[str, Set[str]]) -> bool:
    """Whether a rule's conditions hold. A condition on a slot that is not given is taken to hold."""
    return all(condition.holds(slots[condition.slot]) for condition in rule.conditions if condition.slot in slots)


def choose(rules: Iterable[Rule], slots: Mapping[str, Set[str]]) -> Rule | None:
    """The first rule whose conditions all hold."""
    for rule in rules:
        if all(condition.holds(slots.get(condition.slot, _NO_NAMES)) for condition in rule.conditions):
            return rule
    return None


class Markers:
    """Rules by kind and wording. The user's come first, those with more conditions ahead.

    Built-in rules keep the order of their files, except that one with no conditions comes last.
    """

    def __init__(self, user: Sequence[Rule], built_in: Sequence[Rule]) -> None:
        self._tables: dict[str, dict[str, tuple[Rule, ...]]] = {}
        self._prefixes: set[str] = set()
        for layer in user, built_in:
            for rule in sorted(layer, key=lambda rule: -len(rule.conditions) if layer is user else not rule.conditions):
                table = self._tables.setdefault(rule.kind, {})
                for key in dict.fromkeys(map(fold if rule.kind == "verb" else function_key, rule.sources)):
                    table[key] = (*table.get(key, ()), rule)
                    self._prefixes.update(key[:size] for size in range(1, len(key)))

    def rules(self, kind: str, key: str) -> tuple[Rule, ...]:
        return self._tables.get(kind, {}).get(key, ())

    def verbalizes(self, token: Token) -> bool:
        return any("do" in rule.means for rule in self.rules("ending", token.lemma_key))

    def is_affix(self, token: Token, kind: str) -> bool:
        return any("productive" in rule.means for rule in self.rules(kind, token.key)) or (
            kind == "suffix" and bool(self.rules("functional", token.key) or self.rules("focus", token.key))
        )

    def spelled(self, kind: str, tokens: Sequence[Token], at: int) -> Iterator[tuple[int, Marker]]:
        """Each marker of a kind that starts at a token, longest first, with the index after it.

        The last word of an ending may be inflected; every other marker stands as its rule spells it.
        """
        table = self._tables.get(kind, {})
        found = []
        text = ""
        for index in range(at, len(tokens)):
            token = tokens[index]
            if token.match >= 0:
                break
            key = text + token.key
            if key not in table and kind == "ending" and token.form:
                key = text + token.lemma_key
            if key in table:
                found.append((index + 1, Marker(key, tokens[at].start, token.end, table[key])))
            text += token.key
            if text not in self._prefixes:
                break
        return reversed(found)
