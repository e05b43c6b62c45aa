"""Learned choices that no rule settles, such as an article: small linear models kept as readable tables."""

from collections.abc import Sequence
from functools import cache

from mtcustom.files import data_rows
from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin


class ChoiceTable:
    """The first row names the options. Each other row is a feature and the weight that it gives each option."""

    def __init__(self, name: str) -> None:
        self._file = f"learned/{name}.tsv"
        (self._header_line, header), *rows = data_rows(self._file)
        self._columns = {option: index for index, option in enumerate(header[1:])}
        self._rows = {cells[0]: (number, cells[1]) for number, cells in rows}
        self._weights: dict[str, list[int]] = {}

    def _row(self, feature: str) -> list[int]:
        if feature not in self._weights:
            self._weights[feature] = list(map(int, self._rows[feature][1].split()))
        return self._weights[feature]

    def choose(self, evidence: Sequence[str], allowed: Sequence[str]) -> tuple[str, Origin]:
        """The best allowed option, and the line that did the most for it against the runner-up."""
        known = [feature for feature in evidence if feature in self._rows]
        options = [option for option in allowed if option in self._columns]
        if not known or len(options) < 2:
            return allowed[0], Origin(BUILT_IN_PREFIX + self._file, self._header_line)
        totals = [sum(column) for column in zip(*map(self._row, known), strict=True)]
        best, second = sorted(options, key=lambda option: -totals[self._columns[option]])[:2]
        winner, loser = self._columns[best], self._columns[second]
        reason = max(known, key=lambda feature: self._weights[feature][winner] - self._weights[feature][loser])
        return best, Origin(BUILT_IN_PREFIX + self._file, self._rows[reason][0])


@cache
def choice_table(name: str) -> ChoiceTable:
    return ChoiceTable(name)
