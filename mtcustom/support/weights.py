"""Linear models as tables: a feature and its integer weight on each line, so scores are exact on any machine."""

from collections.abc import Iterable

from mtcustom.support.files import data_columns


class Weights:
    """The sum of some tables in `data/`: a learned one, and perhaps written corrections to it."""

    def __init__(self, *names: str) -> None:
        self._table: dict[str, int] = {}
        for name in names:
            features, weights = data_columns(name)
            table = dict(zip(features, map(int, weights), strict=True))
            table.update(
                {feature: table[feature] + self._table[feature] for feature in table.keys() & self._table.keys()}
            )
            self._table.update(table)

    def score(self, features: Iterable[str]) -> int:
        return sum(filter(None, map(self._table.get, features)))
