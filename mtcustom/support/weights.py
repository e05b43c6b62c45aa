"""Linear models as tables: a feature and its integer weight on each line, so scores are exact on any machine."""

import re
from collections.abc import Iterable

from mtcustom.support.files import DATA


class Weights:
    """The sum of some tables in `data/`: a learned one, and perhaps written corrections to it."""

    def __init__(self, *names: str) -> None:
        self._table: dict[str, int] = {}
        for name in names:
            # Row by row, the parser's table would take a seventh of the start.
            cells = (
                re.sub("(?m)^(#.*)?\n", "", (DATA / name).read_text(encoding="utf-8")).replace("\n", "\t").split("\t")
            )
            table = dict(zip(cells[:-1:2], map(int, cells[1::2]), strict=True))
            table.update(
                {feature: table[feature] + self._table[feature] for feature in table.keys() & self._table.keys()}
            )
            self._table.update(table)

    def score(self, features: Iterable[str]) -> int:
        return sum(filter(None, map(self._table.get, features)))
