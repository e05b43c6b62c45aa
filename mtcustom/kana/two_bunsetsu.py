"""Makino and Kizawa's segmentation: end each bunsetsu where it and the next one together reach the furthest."""

from functools import cache
from itertools import pairwise

from mtcustom.kana.dictionary import mozc
from mtcustom.kana.network import Network
from mtcustom.kana.vocabulary import COPIED, UNKNOWN, Arc
from mtcustom.support.files import data_rows

_CONNECTS = 4500
"""The connection rules: two words join if Mozc's cost between them is below this."""
_COMMON = 16_000
"""The cost of the rarest word that counts. With all of Mozc's names, nearly any string would be a bunsetsu."""


@cache
def dependent_classes() -> frozenset[int]:
    """The classes of words that do not start a bunsetsu."""
    return frozenset(int(number) for _, cells in data_rows("learned/kana-classes.tsv") for number in cells[0].split())


def two_bunsetsu_path(network: Network) -> list[Arc]:
    connections, dependent, size = mozc().connections, dependent_classes(), network.size
    known = [
        [arc for arc in network.arcs_from(start) if arc.word.origin != UNKNOWN and arc.word.cost < _COMMON]
        for start in range(size)
    ] + [[]]

    @cache
    def ends_after(place: int, right: int) -> frozenset[int]:
        """Where a bunsetsu can end, once it has reached a place with a word of this class."""
        joined = (
            arc
            for arc in known[place]
            if (arc.word.left in dependent or (arc.word.origin == COPIED and not arc.word.text.isalnum()))
            and connections[arc.word.left, right] < _CONNECTS
        )
        can_stop = connections[0, right] < _CONNECTS or any(
            connections[arc.word.left, right] < _CONNECTS for arc in known[place] if arc.word.left not in dependent
        )
        return frozenset([place] * int(can_stop)).union(*(ends_after(arc.end, arc.word.right) for arc in joined))

    def ends(start: int) -> frozenset[int]:
        words = [arc for arc in known[start] if arc.word.left not in dependent or arc.word.origin == COPIED]
        # An unknown word runs up to the first dependent word that can follow it.
        unknown = next(
            (
                found
                for arc in network.arcs_from(start)
                if arc.word.origin == UNKNOWN and (found := ends_after(arc.end, arc.word.right) - {arc.end})
            ),
            frozenset([network.arcs_from(start)[0].end]),
        )
        return frozenset().union(*(ends_after(arc.end, arc.word.right) for arc in words)) or unknown

    likeliest = {arc.end for arc in network.best_path()}  # Between two equally long pairs, frequency decides.
    edges = [0]
    while edges[-1] < size:
        edges.append(
            max(ends(edges[-1]), key=lambda end: (max(ends(end)) if end < size else size, end in likeliest, end))
        )
    limits = [end for start, end in pairwise(edges) for _ in range(start, end)]
    return network.best_path(lambda arc: arc.end <= limits[arc.start]) or network.best_path()
