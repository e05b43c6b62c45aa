"""The morpheme network over a graph of sounds, and its cheapest path."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import jaconv

from mtcustom.kana.dictionary import MOZC, Morpheme, mozc
from mtcustom.kana.numbers import Sounds, numbers_from
from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin
from mtcustom.language.glossary import Entry
from mtcustom.support.files import data_rows
from mtcustom.support.text import VERB_ENDINGS

KANA = re.compile("[ぁ-ゖー]")
UNKNOWN, COPIED = Origin("unknown word"), Origin("copied")
NUMBER = Origin(BUILT_IN_PREFIX + "kana/numerals.tsv")
COSTS_FILE = "learned/kana-costs.tsv"
_WORD_MARGIN, _WORDS_KEPT = 6500, 32
"""Pruning: of the words with one reading, only the cheapest few near the best."""
_BEAM = 7000
_UNKNOWN_COST, _UNKNOWN_STEP, _MAX_UNKNOWN = 10_000, 2200, 10
_USER_COST = -3000
_NUMBER_COST = 3000
_SHORTEST_NUMBER = 4
"""Sounds. せんご and ごせん are more often words."""
_SMALL = "ぁぃぅぇぉゃゅょっーん"


class Arc(NamedTuple):
    start: int
    end: int
    word: Morpheme
    extra: int = 0


def spelled(text: str) -> Sounds:
    return [[(char, at + 1, 0)] for at, char in enumerate(text)]


@cache
def learned_costs() -> dict[str, int]:
    return {feature: int(cost) for _, (feature, cost) in data_rows(COSTS_FILE)}


@cache
def opening_classes() -> frozenset[int]:
    """The classes of words that start a bunsetsu; the others are dependent words."""
    return frozenset(int(number) for _, cells in data_rows("learned/kana-classes.tsv") for number in cells[0].split())


@cache
def _class_words() -> dict[str, Morpheme]:
    """Mozc ships no names for its classes, so each is known by a word that has it."""
    return {
        name: min((word for word in mozc().look_up(reading) if word.text == text), key=lambda word: word.cost)
        for _, (name, reading, text) in data_rows("kana/classes.tsv")
    }


def features(word: Morpheme) -> tuple[str, ...]:
    script = (
        "kana"
        if word.text == word.reading
        else "katakana"
        if "ァ" <= word.text[0] <= "ヶ"
        else "kanji"
        if word.text[0] > "ヿ"
        else "other"
    )
    kind = "unknown" if word.origin == UNKNOWN else script
    return f"{word.reading} {word.text}", f"{kind} {min(len(word.reading), 8)}", f"{script} class {word.left}"


class Vocabulary:
    """Mozc's words at their learned costs, the glossary's above them, and unknown words below."""

    def __init__(self, glossary: Iterable[Entry] = (), costs: Mapping[str, int] | None = None) -> None:
        self._mozc = mozc()
        self.costs = learned_costs() if costs is None else costs
        self._own: dict[str, list[Morpheme]] = defaultdict(list)
        for entry in glossary:
            if reading := jaconv.kata2hira(
                entry.reading or entry.source * bool(re.fullmatch("[ァ-ヶー]{3,}", entry.source))
            ):
                for word in self._users(entry, reading):
                    self._own[word.reading].append(word)
        if costs is None:
            noun = _class_words()["noun"]
            for line, (reading, text, cost) in data_rows("learned/kana-words.tsv"):
                self._own[reading].append(
                    Morpheme(
                        reading,
                        text,
                        noun.left,
                        noun.right,
                        int(cost),
                        Origin(BUILT_IN_PREFIX + "learned/kana-words.tsv", line),
                    )
                )
        self._prefixes = {reading[:size] for reading in self._own for size in range(1, len(reading) + 1)}
        self.words = lru_cache(maxsize=100_000)(self._words)

    def _users(self, entry: Entry, reading: str) -> list[Morpheme]:
        if entry.source.endswith("する"):
            model = _class_words()["verbal noun"]
            return [
                Morpheme(
                    reading.removesuffix("する"),
                    entry.source.removesuffix("する"),
                    model.left,
                    model.right,
                    _USER_COST,
                    entry.origin,
                )
            ]
        if (
            entry.source[-1] == reading[-1] and entry.source[-1] in VERB_ENDINGS + "い" and entry.pos != "name"
        ):  # Each of Mozc's forms of it.
            forms = [
                word
                for ending in ("", *map(chr, range(0x3041, 0x3094)))
                for word in self._mozc.look_up(reading[:-1] + ending)
                if word.text == entry.source[:-1] + ending
            ]
            if forms:
                return [word._replace(cost=_USER_COST, origin=entry.origin) for word in forms]
        models = {
            (word.left, word.right)
            for word in (
                _class_words()["noun"],
                *(word for word in self._mozc.look_up(reading) if word.text == entry.source),
            )
        }
        return [
            Morpheme(reading, entry.source, left, right, _USER_COST * (len(reading) > 2), entry.origin)
            for left, right in sorted(models)
        ]

    def priced(self, word: Morpheme) -> Morpheme:
        return (
            word
            if word.origin.by_user
            else word._replace(cost=word.cost + sum(self.costs.get(feature, 0) for feature in features(word)))
        )

    def _words(self, state: int, reading: str) -> tuple[Morpheme, ...]:
        found = sorted(
            map(self.priced, (*self._own.get(reading, ()), *self._mozc.words(state, reading))),
            key=lambda word: word.cost,
        )
        usual = next((word.cost for word in found if word.origin == MOZC and word.text != reading), 0)
        return tuple(
            word
            for rank, word in enumerate(found)
            if (word.cost <= usual + _WORD_MARGIN and rank < _WORDS_KEPT) or word.text == reading
        )

    def arcs_from(self, sounds: Sounds, start: int) -> list[Arc]:
        arcs: list[Arc] = []
        step = self._mozc.step
        paths = [(start, self._mozc.root, "", 0)]
        while paths:
            place, state, reading, extra = paths.pop()
            for char, following, cost in sounds[place] if place < len(sounds) else ():
                longer, reached = reading + char, state and step(state, char)
                if (reached or longer in self._prefixes) and KANA.match(char):
                    arcs += (Arc(start, following, word, extra + cost) for word in self.words(reached, longer))
                    paths.append((following, reached, longer, extra + cost))
        model = _class_words()["number"]
        for number in numbers_from(sounds, start):
            cost = _NUMBER_COST * (1 + (len(number.reading) < _SHORTEST_NUMBER))
            arcs += (
                Arc(
                    start,
                    number.end,
                    Morpheme(number.reading, text, model.left, model.right, cost + more, NUMBER),
                    number.extra,
                )
                for text, more in ((str(number.value), 0), (number.kanji, 500))
            )
        return arcs + self._unknown(sounds, start)

    def _unknown(self, sounds: Sounds, start: int) -> list[Arc]:
        """Text that is not kana is copied. Kana may be a word in katakana; the dependent words after it bound it."""
        arcs, classes = [], _class_words()
        for char, end, extra in sounds[start]:
            reading = char
            if not KANA.match(char):
                while (
                    end < len(sounds)
                    and char.isalnum()
                    and (following := sounds[end][0])[0].isalnum()
                    and not KANA.match(following[0])
                    and following[0].isdigit() == char.isdigit()
                ):
                    reading, end = reading + following[0], following[1]
                marks = (
                    [word for word in self._mozc.look_up(reading) if word.text == reading] if not char.isalnum() else []
                )
                model = min(marks, key=lambda word: word.cost, default=classes["number" if char.isdigit() else "noun"])
                arcs.append(Arc(start, end, Morpheme(reading, reading, model.left, model.right, 0, COPIED), extra))
                continue
            noun = classes["noun"]
            arcs.append(Arc(start, end, Morpheme(char, char, noun.left, noun.right, 2 * _UNKNOWN_COST, UNKNOWN), extra))
            while (
                char not in _SMALL
                and len(reading) < _MAX_UNKNOWN
                and end < len(sounds)
                and KANA.match((following := sounds[end][0])[0])
                and following[0] != "を"
            ):
                reading, end, extra = reading + following[0], following[1], extra + following[2]
                if len(reading) > 2:
                    arcs.append(Arc(start, end, self._katakana(reading), extra))
        return arcs

    def _katakana(self, reading: str) -> Morpheme:
        noun = _class_words()["noun"]
        cost = (
            _UNKNOWN_COST
            + _UNKNOWN_STEP * len(reading)
            + self.costs.get(f"unknown {min(len(reading), 8)}", 0)
            - 3000 * reading.count("ー")
        )
        return Morpheme(reading, jaconv.hira2kata(reading), noun.left, noun.right, cost, UNKNOWN)


class Network:
    def __init__(self, vocabulary: Vocabulary, sounds: Sounds) -> None:
        self.arcs = [vocabulary.arcs_from(sounds, start) for start in range(len(sounds))]

    def best_path(self, allowed: Callable[[Arc], bool] | None = None) -> list[Arc]:
        """Viterbi's search. Empty if the allowed arcs do not reach the end."""
        import numpy

        connections = mozc().connections
        # For each place, the cheapest way there for each class that a word can end in: cost, arc, and the way before.
        ways: list[dict[int, tuple[int, Arc | None, int]]] = [{} for _ in range(len(self.arcs) + 1)]
        ways[0][0] = 0, None, 0
        for start, arcs in enumerate(self.arcs):
            arcs = list(filter(allowed, arcs)) if allowed else arcs
            if not arcs or not ways[start]:
                continue
            limit = min(way[0] for way in ways[start].values()) + _BEAM
            rights = [right for right, way in ways[start].items() if way[0] <= limit]
            totals = connections[numpy.array([arc.word.left for arc in arcs])[:, None], rights] + numpy.array(
                [ways[start][right][0] for right in rights]
            )
            for arc, cost, before in zip(
                arcs, totals.min(axis=1).tolist(), totals.argmin(axis=1).tolist(), strict=True
            ):
                _, end, word, extra = arc
                cost += word.cost + extra
                known = ways[end].get(word.right)
                if known is None or cost < known[0]:
                    ways[end][word.right] = cost, arc, rights[before]
        if not ways[-1]:
            return []
        path, place = [], len(self.arcs)
        right = min(ways[-1], key=lambda right: ways[-1][right][0] + int(connections[0, right]))
        while (way := ways[place][right])[1]:
            path.append(way[1])
            place, right = way[1].start, way[2]
        return path[::-1]

    def rivals(self, path: Sequence[Arc], at: int) -> list[tuple[int, Arc]]:
        """The other spellings of a word of a path, with how much more each would cost there, the cheapest first."""
        connections, own = mozc().connections, path[at]
        before, after = path[at - 1].word.right if at else 0, path[at + 1].word.left if at + 1 < len(path) else 0

        def cost(arc: Arc) -> int:
            return (
                int(connections[arc.word.left, before])
                + int(connections[after, arc.word.right])
                + arc.word.cost
                + arc.extra
            )

        base = cost(own)
        found: dict[str, tuple[int, Arc]] = {}
        for more, arc in sorted(
            (cost(arc) - base, arc)
            for arc in self.arcs[own.start]
            if arc.end == own.end and arc.word.text != own.word.text
        ):
            found.setdefault(arc.word.text, (more, arc))
        return list(found.values())
