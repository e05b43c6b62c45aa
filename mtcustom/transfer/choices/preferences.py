"""Applies a project's `prefer` rules to a choice that the Japanese leaves open."""

from collections.abc import Iterable, Mapping
from os.path import basename

from mtcustom.language.preferences import LEARNED_RULES, PREFER
from mtcustom.language.rules import Rule
from mtcustom.support.text import Span, fold
from mtcustom.support.values import Struct

USUAL_LEAD = 100
"""What the usual option is ahead by, where no built-in table weighs the options."""


class Choice(Struct, frozen=True):
    """`options` are those that the grammar allows here, and `scores` their built-in weights."""

    name: str
    span: Span
    options: tuple[str, ...]
    scores: tuple[int, ...]
    facts: Mapping[str, str]


def yes_no(holds: object) -> str:
    return "yes" if holds else "no"


class Preferences:
    """Rules are found by a word of their first condition, so hundreds cost no more than a few."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._rules = sorted((rule for rule in rules if rule.kind == PREFER), key=lambda rule: -len(rule.conditions))
        self.names = {rule.sources[0] for rule in self._rules}
        self._index: dict[tuple[str, str, str], list[int]] = {}
        for number, rule in enumerate(self._rules):
            first = next((condition for condition in rule.conditions if not condition.negated), None)
            for slot, word in [(first.slot, word) for word in first.names] if first else [("", "")]:
                self._index.setdefault((rule.sources[0], slot, word), []).append(number)

    def _holding(self, choice: Choice) -> list[Rule]:
        words = {slot: {fold(word), "*"} if word else {"-"} for slot, word in choice.facts.items()}
        keys = [("", ""), *((slot, word) for slot in words for word in words[slot])]
        rules = (
            self._rules[number]
            for number in sorted({number for key in keys for number in self._index.get((choice.name, *key), ())})
        )
        return [
            rule
            for rule in rules
            if rule.target in choice.options
            and all(condition.holds(words[condition.slot]) for condition in rule.conditions)
        ]

    def settle(self, choice: Choice) -> tuple[str, list[Rule]]:
        """The option to take, and the rules that spoke for it.

        A rule with no weight decides by itself. Else the user's weights do, and where they tie or say nothing, the
        built-in and the learned ones.
        """
        rules = self._holding(choice)
        if deciding := next((rule for rule in rules if not rule.weight), None):
            return deciding.target, [deciding]
        scores = dict(zip(choice.options, choice.scores, strict=True))
        own = dict.fromkeys(choice.options, 0)
        for rule in rules:
            (scores if basename(rule.origin.file) == LEARNED_RULES else own)[rule.target] += rule.weight
        option = max(scores, key=lambda option: (own[option], scores[option]))
        return option, [rule for rule in rules if rule.target == option]
