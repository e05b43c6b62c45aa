"""Choices that no rule settles, such as an article: small linear models kept as readable tables."""

from collections.abc import Sequence
from functools import cache
from itertools import chain

from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin
from mtcustom.support.files import data_rows

OPTIONS = {
    "articles": ("the", "a", "bare", "the-plural", "plural"),
    "genitives": ("of", "compound", "in", "for", "on"),
    "actions": ("noun", "gerund"),
    "prepositions": ("to", "in", "on", "at", "for", "with", "by", "into", "as", "using"),
    "orders": ("order", "either", "statement"),
    "styles": ("imperative", "verb-first", "passive", "active"),
    "positions": ("end", "front"),
}
"""Each table's options, in the order of its weights."""
_BITS = 24
_ZERO = 1 << _BITS - 1


class ChoiceTable:
    """Rows of a feature and its weight for each option: from corpora, from examples, and from data/preferences."""

    def __init__(self, name: str) -> None:
        self._columns = {option: index for index, option in enumerate(OPTIONS[name])}
        self._files = f"learned/{name}.tsv", f"learned/examples/{name}.tsv", f"preferences/{name}.tsv"
        self._lines = [{cells[0]: (number, cells[1]) for number, cells in data_rows(file)} for file in self._files]
        self._weights: dict[str, int] = dict.fromkeys(chain(*self._lines), 0)
        """Each feature's, from when it is first met, side by side in one number so that one sum adds them all."""
        self._zeros = sum(_ZERO << column * _BITS for column in self._columns.values())
        self.origin = Origin(BUILT_IN_PREFIX + self._files[0])

    def _rows(self, feature: str) -> list[tuple[Origin, list[int]]]:
        found = [
            (file, lines[feature]) for file, lines in zip(self._files, self._lines, strict=True) if feature in lines
        ]
        return [(Origin(BUILT_IN_PREFIX + file, line), list(map(int, cell.split()))) for file, (line, cell) in found]

    def _read(self, feature: str) -> int:
        packed = 0
        for lines in self._lines:
            for column, weight in enumerate(lines[feature][1].split() if feature in lines else ()):
                packed += int(weight) << column * _BITS
        self._weights[feature] = packed
        return packed

    def scores(self, evidence: Sequence[str], allowed: Sequence[str]) -> list[int]:
        known = self._weights
        total = self._zeros
        for feature in evidence:
            if (weights := known.get(feature)) is not None:
                total += weights or self._read(feature)
        return [(total >> self._columns[option] * _BITS) % (2 * _ZERO) - _ZERO for option in allowed]

    def deciding_line(self, evidence: Sequence[str], allowed: Sequence[str]) -> Origin:
        """The line that did the most for the best option against the runner-up."""
        rows = [row for feature in evidence for row in self._rows(feature)]
        if not rows or len(allowed) < 2:
            return self.origin
        ranked = sorted(zip(self.scores(evidence, allowed), allowed, strict=True), key=lambda item: -item[0])
        winner, loser = (self._columns[option] for _, option in ranked[:2])
        return max(rows, key=lambda row: row[1][winner] - row[1][loser])[0]


@cache
def choice_table(name: str) -> ChoiceTable:
    return ChoiceTable(name)
