"""Finds the templates and tree rules that have most of their words in a sentence."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from mtcustom.language.patterns import Variant
from mtcustom.language.templates import Template
from mtcustom.language.tree_rules import TreeRule
from mtcustom.support.text import DO, HIRAGANA, KANJI, fold
from mtcustom.templates.index import compact

NEAR = 0.45
"""A template is near a sentence that has this share of its fixed text."""
_OF_CONTENT = 0.6
"""What the content words count for in that share. The rest goes by characters and their pairs."""
MAX_VARIANTS = 64
_CONTENT = re.compile(f"[{KANJI}]{{1,2}}|[^{HIRAGANA}{KANJI}]+")
"""Near enough to a word."""


def _pairs(text: str) -> list[str]:
    return [text[at : at + 2] for at in range(len(text) - 1)]


def pieces(text: str) -> set[str]:
    text = compact(text)
    return {*text, *_pairs(text)}


class Wording:
    """The fixed text of a source."""

    def __init__(self, variant: Variant) -> None:
        constants = [compact(item).removesuffix(DO) for item in variant if isinstance(item, str)]
        self._all = {piece for constant in constants for piece in pieces(constant)}
        runs = [run for constant in constants for run in _CONTENT.findall(constant)] or constants
        self._words = [set(_pairs(run) or [run]) for run in runs]
        self.keys = set[str]().union(*self._words)
        """A near sentence has one of these."""

    def share(self, found: set[str]) -> float:
        words = sum(word <= found for word in self._words) / max(1, len(self._words))
        return _OF_CONTENT * words + (1 - _OF_CONTENT) * len(self._all & found) / max(1, len(self._all))


def nearest_variant(template: Template, text: str) -> Variant:
    found = pieces(text)
    return max(template.variants[:MAX_VARIANTS], key=lambda variant: Wording(variant).share(found))


class NearTemplates:
    def __init__(self, templates: Iterable[Template]) -> None:
        self._by_key: dict[str, list[tuple[Template, Wording]]] = defaultdict(list)
        for template in templates:
            for wording in map(Wording, template.variants[:MAX_VARIANTS]):
                for key in wording.keys:
                    self._by_key[key].append((template, wording))

    def shares(self, text: str) -> dict[Template, float]:
        found, shares = pieces(text), dict[Template, float]()
        for template, wording in {pair for key in found for pair in self._by_key.get(key, ())}:
            if (share := wording.share(found)) >= shares.get(template, NEAR):
                shares[template] = share
        return shares


def near_tree_rules(rules: Iterable[TreeRule], names: set[str]) -> Iterator[TreeRule]:
    """The rules that name words, if a sentence with these names has one for each such test."""
    for rule in rules:
        tests = (test.values for test in rule.pattern.tests if test.attribute in {"is", "text"} and not test.negated)
        words = [values for values in tests if values and not any("@" in v or "*" in v for v in values)]
        if words and all(not names.isdisjoint(map(fold, values)) for values in words):
            yield rule
