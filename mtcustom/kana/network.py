"""The morpheme network over a graph of sounds, and its cheapest path."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import accumulate, compress, repeat
from operator import itemgetter

from mtcustom.kana.dictionary import EDGE, Morpheme, mozc
from mtcustom.kana.numbers import Sounds
from mtcustom.kana.vocabulary import Arc, Vocabulary

_BEAM, _WAYS_KEPT = 9000, 12
"""Pruning: of the ways to a place, only the cheapest few near the best go on."""
_LOOK_AHEAD, _CATCH_UP = 16, 7000
_EDGE = Morpheme("", "", 0, 0, 0, first=EDGE, last=EDGE)
_Way = tuple[int, Arc, "_Way | None"]
"""A cost, the last arc, and the way to that arc."""


def spelled(text: str) -> Sounds:
    return [[(char, at + 1, 0)] for at, char in enumerate(text)]


class Network:
    def __init__(self, vocabulary: Vocabulary, sounds: Sounds) -> None:
        self.bigrams, self.size = vocabulary.bigrams, len(sounds)
        self.arcs_from = cache(partial(vocabulary.arcs_from, sounds))
        furthest = accumulate((max(end for _, end, _ in following) for following in sounds), max, initial=0)
        self._junctions = [end <= place for place, end in enumerate(furthest)]
        """Whether every way to hear the sounds leads through a place."""

    def _joint(self, first: Morpheme, second: Morpheme) -> int:
        return int(mozc().connections[second.left, first.right]) + self.bigrams.between(first.last, second.first)

    def _cheapest_ways(self, ways: Sequence[_Way], words: Sequence[Morpheme]) -> tuple[list[int], list[int]]:
        """For each word, the least cost of a way and its joint to the word, and the index of that way."""
        import numpy

        firsts = [word.first for word in words]
        gains: list[int] = []
        costs, rights = [], []
        for cost, arc, _ in ways:
            context = self.bigrams.after(arc.word.last)
            gains += map(context.gains.get, firsts, repeat(0))
            costs.append(cost + context.toll)
            rights.append(arc.word.right)
        lefts = numpy.fromiter([word.left for word in words], int, len(words))
        totals = numpy.array(costs)[:, None] - numpy.fromiter(gains, int, len(gains)).reshape(len(ways), -1)
        totals += mozc().connections[lefts, numpy.array(rights)[:, None]]
        return numpy.minimum.reduce(totals).tolist(), totals.argmin(axis=0).tolist()

    def best_path(self, allowed: Callable[[Arc], bool] | None = None) -> list[Arc]:
        """Viterbi's search. Empty if the allowed arcs do not reach the end."""
        # For each place, the cheapest way there for each class and word that a way can end in.
        reached: list[dict[tuple[int, str], _Way]] = [{} for _ in range(self.size + 1)]
        reached[0][0, EDGE] = 0, Arc(0, 0, _EDGE), None
        limits = [1 << 60] * len(reached)
        for start in range(self.size):
            limit = limits[start]
            if not allowed:  # A way that is much dearer than one that is further on will not catch up.
                ahead = slice(start + 1, start + _LOOK_AHEAD)
                limit = min(limit, min(compress(limits[ahead], self._junctions[ahead]), default=limit) - _CATCH_UP)
            ways = sorted((way for way in reached[start].values() if way[0] <= limit), key=itemgetter(0))[:_WAYS_KEPT]
            arcs = self.arcs_from(start) if ways else []
            arcs = list(filter(allowed, arcs)) if allowed else arcs
            if not arcs:
                continue
            for arc, cost, before in zip(arcs, *self._cheapest_ways(ways, [arc.word for arc in arcs]), strict=True):
                end, word = arc.end, arc.word
                cost += word.cost + arc.extra
                if cost <= limits[end]:
                    if cost + _BEAM < limits[end]:
                        limits[end] = cost + _BEAM
                    known = reached[end].get(state := (word.right, word.last))
                    if known is None or cost < known[0]:
                        reached[end][state] = cost, arc, ways[before]
        way = min(reached[-1].values(), key=lambda way: way[0] + self._joint(way[1].word, _EDGE), default=None)
        path = []
        while way and way[2]:
            path.append(way[1])
            way = way[2]
        return path[::-1]

    def cut(self, arc: Arc, size: int) -> list[Arc]:
        """A phrase that Mozc has as one word: the longest word in its first `size` characters, if any, and the rest."""
        word = arc.word
        firsts = (
            first
            for first in self.arcs_from(arc.start)
            if first.end < arc.end
            and word.text[:size].startswith(first.word.text)
            and word.reading.startswith(first.word.reading)
        )
        first = min(firsts, key=lambda first: (-len(first.word.text), first.word.cost), default=None)
        if first is None:
            return [arc]
        rest = word._replace(reading=word.reading[len(first.word.reading) :], text=word.text[len(first.word.text) :])
        known = (other for other in self.arcs_from(first.end) if other.end == arc.end and other.word[:2] == rest[:2])
        return [first, next(known, Arc(first.end, arc.end, rest))]

    def rivals(self, path: Sequence[Arc], at: int) -> list[tuple[int, Arc]]:
        """The other spellings of a word of a path, with how much more each would cost there, the cheapest first."""
        own = path[at]
        before, after = path[at - 1].word if at else _EDGE, path[at + 1].word if at + 1 < len(path) else _EDGE

        def cost(arc: Arc) -> int:
            return self._joint(before, arc.word) + self._joint(arc.word, after) + arc.word.cost + arc.extra

        base = cost(own)
        found: dict[str, tuple[int, Arc]] = {}
        for more, arc in sorted(
            (cost(arc) - base, arc)
            for arc in self.arcs_from(own.start)
            if arc.end == own.end and arc.word.text != own.word.text
        ):
            found.setdefault(arc.word.text, (more, arc))
        return list(found.values())
