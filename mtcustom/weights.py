"""Linear models as tables: a feature and its integer weight on each line, so scores are exact on any machine."""

from collections.abc import Iterable

from mtcustom.files import data_rows


class Weights:
    """The sum of some tables in `data/`: a learned one, and perhaps written corrections to it."""

    def __init__(self, *names: str) -> None:
        self._table: dict[str, int] = {}
        for name in names:
            for _, (feature, weight) in data_rows(name):
                self._table[feature] = self._table.get(feature, 0) + int(weight)

    def score(self, features: Iterable[str]) -> int:
        return sum(filter(None, map(self._table.get, features)))
