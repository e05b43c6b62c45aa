"""Choices that no rule settles, such as an article: small linear models kept as readable tables."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import repeat
from operator import add

from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin
from mtcustom.support.files import data_columns, data_rows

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
_MASK = (1 << _BITS) - 1


def _packed(file: str, width: int) -> dict[str, int]:
    """Each feature's weights side by side in one number, so that one sum adds them all."""
    features, cells = data_columns(file)
    written = " ".join(cells).split()
    values = {text: int(text) for text in set(written)}
    packed: Iterable[int] = repeat(0, len(features))
    for column in range(width):
        shifted = {text: value << column * _BITS for text, value in values.items()}
        packed = map(add, packed, map(shifted.__getitem__, written[column::width]))
    return dict(zip(features, packed, strict=True))


class ChoiceTable:
    """Rows of a feature and its weight for each option: from corpora, from examples, and from data/preferences."""

    def __init__(self, name: str) -> None:
        self._columns = {option: index for index, option in enumerate(OPTIONS[name])}
        self._files = f"learned/{name}.tsv", f"learned/examples/{name}.tsv", f"preferences/{name}.tsv"
        self._weights = _packed(self._files[0], len(self._columns))
        for file in self._files[1:]:
            for feature, weights in _packed(file, len(self._columns)).items():
                self._weights[feature] = self._weights.get(feature, 0) + weights
        self._zeros = sum(_ZERO << column * _BITS for column in self._columns.values())
        self.origin = Origin(BUILT_IN_PREFIX + self._files[0])

    @cached_property
    def _lines(self) -> list[dict[str, tuple[int, str]]]:
        return [{cells[0]: (number, cells[1]) for number, cells in data_rows(file)} for file in self._files]

    def _rows(self, feature: str) -> list[tuple[Origin, list[int]]]:
        found = [
            (file, lines[feature]) for file, lines in zip(self._files, self._lines, strict=True) if feature in lines
        ]
        return [(Origin(BUILT_IN_PREFIX + file, line), list(map(int, cell.split()))) for file, (line, cell) in found]

    def _total(self, evidence: Sequence[str]) -> int:
        return sum(filter(None, map(self._weights.get, evidence)), self._zeros)

    def scores(self, evidence: Sequence[str], allowed: Sequence[str]) -> list[int]:
        total = self._total(evidence)
        return [(total >> self._columns[option] * _BITS & _MASK) - _ZERO for option in allowed]

    def best(self, evidence: Sequence[str], allowed: Sequence[str]) -> str:
        """The first of those with the highest score."""
        total = self._total(evidence)
        best, most = "", -1
        for option in allowed:
            if (score := total >> self._columns[option] * _BITS & _MASK) > most:
                best, most = option, score
        return best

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
