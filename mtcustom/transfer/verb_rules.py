"""Finds the verb rules whose conditions hold, without trying each of the hundreds that する has."""

from collections.abc import Iterator, Mapping, Sequence, Set
from functools import lru_cache

from mtcustom.analysis.words.markers import Markers, fitting
from mtcustom.language.rules import Rule
from mtcustom.support.text import DO, fold


class VerbRules:
    """Those of one verb, the user's first. Each is filed under the names of the first condition that wants any."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._rules = sorted(rules, key=lambda rule: rule.origin.built_in)
        self.asks_for_field = any(condition.slot == "field" for rule in rules for condition in rule.conditions)
        self._open: list[int] = []
        self._filed: dict[str, dict[str, list[int]]] = {}
        for number, rule in enumerate(self._rules):
            if wanted := next((condition for condition in rule.conditions if not condition.negated), None):
                for name in wanted.names:
                    self._filed.setdefault(wanted.slot, {}).setdefault(name, []).append(number)
            else:
                self._open.append(number)

    def fitting(self, slots: Mapping[str, Set[str]]) -> Iterator[Rule]:
        numbers = set(self._open)
        for slot, filed in self._filed.items():
            for name in slots.get(slot, ()):
                if name in filed:
                    numbers.update(filed[name])
        return fitting(map(self._rules.__getitem__, sorted(numbers)), slots)


class VerbIndex:
    def __init__(self, markers: Markers) -> None:
        @lru_cache(maxsize=5_000)
        def rules_for(forms: tuple[str, ...]) -> VerbRules | None:
            """Those of a verb's spellings, and then of its nouns."""
            keys = map(fold, dict.fromkeys((*forms, *(form.removesuffix(DO) for form in forms))))
            rules = [rule for key in keys for rule in markers.rules("verb", key)]
            return VerbRules(rules) if rules else None

        self.rules_for = rules_for
