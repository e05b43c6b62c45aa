"""Choices that no rule settles, such as an article: small linear models kept as readable tables."""

from collections.abc import Sequence
from functools import cache, lru_cache

from mtcustom.files import data_rows
from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin

OPTIONS = {
    "articles": ("the", "a", "bare", "the-plural", "plural"),
    "genitives": ("of", "compound", "in", "for", "on"),
    "prepositions": ("to", "in", "on", "at", "for", "with", "by", "into", "as", "using"),
    "styles": ("imperative", "verb-first", "passive", "active"),
    "positions": ("end", "front"),
}
"""Each table's options, in the order of its weights."""


class ChoiceTable:
    """Rows of a feature and its weight for each option: the learned ones, and the written ones of data/preferences."""

    def __init__(self, name: str) -> None:
        self._columns = {option: index for index, option in enumerate(OPTIONS[name])}
        self._files = f"learned/{name}.tsv", f"preferences/{name}.tsv"
        self._rows = [{cells[0]: (number, cells[1]) for number, cells in data_rows(file)} for file in self._files]
        self._weights = lru_cache(maxsize=50_000)(self._find)

    def _find(self, feature: str) -> list[tuple[Origin, list[int]]]:
        found = [(file, rows[feature]) for file, rows in zip(self._files, self._rows, strict=True) if feature in rows]
        return [(Origin(BUILT_IN_PREFIX + file, line), list(map(int, cell.split()))) for file, (line, cell) in found]

    def choose(self, evidence: Sequence[str], allowed: Sequence[str]) -> tuple[str, Origin]:
        """The best allowed option, and the line that did the most for it against the runner-up."""
        rows = [row for feature in evidence for row in self._weights(feature)]
        if not rows or len(allowed) < 2:
            return allowed[0], Origin(BUILT_IN_PREFIX + self._files[0])
        totals = [sum(column) for column in zip(*(weights for _, weights in rows), strict=True)]
        best, second = sorted(allowed, key=lambda option: -totals[self._columns[option]])[:2]
        winner, loser = self._columns[best], self._columns[second]
        return best, max(rows, key=lambda row: row[1][winner] - row[1][loser])[0]


@cache
def choice_table(name: str) -> ChoiceTable:
    return ChoiceTable(name)
