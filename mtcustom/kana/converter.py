"""Kana to ordinary Japanese, a line at a time."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, pairwise, starmap
from typing import NamedTuple

import jaconv

from mtcustom.analysis.bunsetsu import bunsetsu_of
from mtcustom.engine import Engine
from mtcustom.kana.bigrams import learned_bigrams
from mtcustom.kana.habits import Habits
from mtcustom.kana.homonyms import Choice, choose_homonyms
from mtcustom.kana.network import Network, spelled
from mtcustom.kana.numbers import Sounds
from mtcustom.kana.two_bunsetsu import two_bunsetsu_path
from mtcustom.kana.vocabulary import Arc, Vocabulary
from mtcustom.language.cache import without_collection
from mtcustom.language.glossary import Entry
from mtcustom.memory.store import Memory
from mtcustom.support.errors import MtcustomError
from mtcustom.support.text import normalize
from mtcustom.support.values import replace

METHODS = ("lattice", "two-bunsetsu")
_PIECE = re.compile(r"[^。\t]{1,200}(?:[。、\t]|$)|(?s:.{1,200})")
_KEPT = re.compile("([\uff01-\uff5e\u3000〜\t]+)")


class Conversion(NamedTuple):
    network: Network
    path: list[Arc]
    reasons: dict[Arc, Choice]

    @property
    def text(self) -> str:
        return "".join(arc.word.text for arc in self.path)

    def why(self, at: int) -> Choice:
        """Why a word of the path won over its homonyms."""
        word = self.path[at].word
        if word.origin.by_user:
            return Choice("the glossary" if word.fixed else "as the project writes it", word.origin)
        if reason := self.reasons.get(self.path[at]):
            return reason
        pairs = pairwise(arc.word for arc in self.path[max(0, at - 1) : at + 2])
        seen = [found for first, second in pairs if (found := self.network.bigrams.seen(first.last, second.first))]
        return Choice("the likeliest beside its neighbours", max(seen)[1] if seen else word.origin)


@lru_cache(maxsize=2)
def _vocabulary(glossary: tuple[Entry, ...], memory: Memory | None, speech: bool) -> Vocabulary:
    with without_collection():
        return Vocabulary(learned_bigrams(speech), glossary, Habits(memory or (), glossary))


class Converter:
    def __init__(self, engine: Engine, method: str = METHODS[0], frames: bool = True, speech: bool = False) -> None:
        """With `speech`, everyday words are preferred to those of manuals."""
        if method not in METHODS:
            raise MtcustomError(f"unknown method '{method}'; the methods are {', '.join(METHODS)}")
        self.analyzer, self._method, self._frames = engine.analyzer, method, frames
        self._vocabulary = _vocabulary(tuple(engine.project.glossary), engine.memory or None, speech)

    def of_sounds(self, sounds: Sounds) -> Conversion:
        network = Network(self._vocabulary, sounds)
        path = network.best_path() if self._method == "lattice" else two_bunsetsu_path(network)
        path, reasons = choose_homonyms(self.analyzer, network, path) if self._frames else (path, {})
        words = self._vocabulary.habits.respelled([arc.word for arc in path])
        path = [arc if arc.word is word else replace(arc, word=word) for arc, word in zip(path, words, strict=True)]
        return Conversion(network, path, reasons)

    def pieces(self, line: str) -> Iterator[Conversion]:
        """Katakana is read as sounds only in a line that has no hiragana; elsewhere it is already a word."""
        text = "".join(part if at % 2 else normalize(part).text for at, part in enumerate(_KEPT.split(line)))
        text = text if re.search("[ぁ-ゖ]", text) else jaconv.kata2hira(text)
        return (self.of_sounds(spelled(piece)) for piece in _PIECE.findall(text))

    def convert(self, line: str) -> str:
        return "".join(conversion.text for conversion in self.pieces(line))

    def bunsetsu(self, conversion: Conversion) -> list[list[Arc]]:
        """The words of each bunsetsu, by the translator's analysis."""
        text, offsets = normalize(conversion.text)
        items = bunsetsu_of(self.analyzer, self.analyzer.lattice(text), (0, len(text))) if text.strip() else []
        edges = sorted({0, *(offsets[item.start] for item in items)})
        found: dict[int, list[Arc]] = {}
        offset, waiting = 0, conversion.path[::-1]
        while waiting:
            arc, number = waiting.pop(), bisect_right(edges, offset)
            if number < len(edges) and edges[number] < offset + len(arc.word.text):
                arc, *rest = conversion.network.cut(arc, edges[number] - offset)
                waiting += rest
            found.setdefault(number, []).append(arc)
            offset += len(arc.word.text)
        return list(found.values())

    def candidates(self, conversion: Conversion, count: int) -> list[list[str]]:
        """For each bunsetsu, the chosen spelling and then the likeliest others."""
        groups, found = self.bunsetsu(conversion), []
        path = [arc for group in groups for arc in group]
        for indexes in starmap(range, pairwise(accumulate(map(len, groups), initial=0))):
            rivals = (
                sorted((more, at, arc) for at in indexes for more, arc in conversion.network.rivals(path, at))
                if count > 1
                else []
            )
            spellings = (
                "".join((arc if at == changed else path[at]).word.text for at in indexes)
                for _, changed, arc in ((0, indexes[0], path[indexes[0]]), *rivals)
            )
            found.append(list(dict.fromkeys(spellings))[:count])
        return found
