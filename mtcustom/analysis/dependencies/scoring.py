"""Scores a head by the features that data/attachment.tsv lists, with the weights in learned/dependencies.tsv."""

from collections.abc import Sequence
from functools import cache
from operator import itemgetter

from mtcustom.analysis.dependencies.features import FACTS
from mtcustom.support.files import data_rows
from mtcustom.support.weights import Weights

_BREAK = "\n"


@cache
def templates() -> dict[str, list[int]]:
    """For each kind of feature: its label, and the places of its facts in a row."""
    return {label: [*map(FACTS.index, facts.split())] for _, (label, facts) in data_rows("attachment.tsv")}


class Scorer:
    """A feature is spelled as its label and its facts, with spaces between them.

    All of a row's features are cut from one string, which takes half the time of spelling each.
    """

    def __init__(self) -> None:
        self._weights = Weights("learned/dependencies.tsv")
        self._labels = (_BREAK, *templates())
        places = []
        for label, facts in enumerate(templates().values(), len(FACTS) + 1):
            places += [len(FACTS), label, *facts]
        self._pick = itemgetter(*places[1:])

    def features(self, row: Sequence[str]) -> list[str]:
        return " ".join(self._pick((*row, *self._labels))).split(f" {_BREAK} ")

    def score(self, row: Sequence[str]) -> int:
        return self._weights.score(self.features(row))


@cache
def scorer() -> Scorer:
    return Scorer()
