"""Finds the templates and tree rules that have most of their words in a sentence."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from mtcustom.language.patterns import Variant
from mtcustom.language.templates import Template
from mtcustom.language.tree_rules import TreeRule
from mtcustom.support.text import HIRAGANA, fold

NEAR = 0.55
"""An entry is near a sentence that has this share of its characters and of their pairs."""
MAX_VARIANTS = 64
_CONTENT = re.compile(f"[^{HIRAGANA}、]+")


def _pairs(text: str) -> list[str]:
    return [text[at : at + 2] for at in range(len(text) - 1)]


def pieces(text: str) -> set[str]:
    text = text.lower().replace("、", "").replace("ー", "").replace(" ", "")
    return {*text, *_pairs(text)}


class Wording:
    """The fixed text of a source. A piece of a content word counts double."""

    def __init__(self, variant: Variant) -> None:
        constants = [item.lower().replace("ー", "") for item in variant if isinstance(item, str)]
        self._all = {piece for constant in constants for piece in pieces(constant)}
        self._content = set(filter(_CONTENT.search, self._all))
        runs = [run for constant in constants for run in _CONTENT.findall(constant)] or constants
        self.keys = {key for run in runs for key in _pairs(run) or [run]}
        """A near sentence has one of these."""

    def share(self, found: set[str]) -> float:
        return (len(self._all & found) + len(self._content & found)) / max(1, len(self._all) + len(self._content))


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
