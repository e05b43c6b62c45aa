"""The words that can start at each place of a graph of sounds, with their costs."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

import jaconv

from mtcustom.kana.bigrams import NUMERAL, Bigrams, stand_in
from mtcustom.kana.dictionary import Morpheme, class_words, mozc
from mtcustom.kana.habits import Habits
from mtcustom.kana.numbers import Sounds, numbers_from
from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin
from mtcustom.language.glossary import Entry
from mtcustom.support.text import VERB_ENDINGS, normalize
from mtcustom.support.values import Struct

KANA = re.compile("[ぁ-ゖー]")
UNKNOWN, COPIED = Origin("unknown word"), Origin("copied")
NUMBER = Origin(BUILT_IN_PREFIX + "kana/numerals.tsv")
_WORD_MARGIN, _WORDS_KEPT = 10_000, 24
"""Pruning: of the words with one reading, only the cheapest few near the best."""
_UNKNOWN_COST, _UNKNOWN_STEP, _MAX_UNKNOWN = 14_000, 4500, 10
_USER_COST, _SHORT_USER_COST = -3000, 3000
"""A term of one or two sounds must not take them from a particle or a longer word."""
_NUMBER_COST, _SHORT_NUMBER_COST = 6500, 5000
_SHORTEST_NUMBER = 4
"""Sounds. せんご and ごせん are more often words."""
_TO_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_SMALL = "ぁぃぅぇぉゃゅょっーん"


class Arc(Struct, frozen=True, order=True, gc=False):
    start: int
    end: int
    word: Morpheme
    extra: int = 0


class Vocabulary:
    """Mozc's words and the bigram model's at the sum of their costs, the glossary's above them, unknown words below."""

    def __init__(self, bigrams: Bigrams, glossary: Iterable[Entry] = (), habits: Habits | None = None) -> None:
        self._mozc, self.bigrams, self.habits = mozc(), bigrams, habits or Habits()
        self._own: dict[str, list[Morpheme]] = defaultdict(list)
        for entry in glossary:
            if reading := jaconv.kata2hira(
                entry.reading or entry.source * bool(re.fullmatch("[ァ-ヶー]{3,}", entry.source))
            ):
                for word in self._users(entry, reading):
                    self._own[word.reading].append(word._replace(fixed=True))
        for word in (*bigrams, *self.habits):
            self._own[word.reading].append(word)
        self._prefixes = {reading[:size] for reading in self._own for size in range(1, len(reading) + 1)}
        self.words = lru_cache(maxsize=100_000)(self._words)

    def _users(self, entry: Entry, reading: str) -> list[Morpheme]:
        if entry.source.endswith("する"):
            model = class_words()["verbal noun"]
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
                class_words()["noun"],
                *(word for word in self._mozc.look_up(reading) if word.text == entry.source),
            )
        }
        return [
            Morpheme(
                reading, entry.source, left, right, _USER_COST if len(reading) > 2 else _SHORT_USER_COST, entry.origin
            )
            for left, right in sorted(models)
        ]

    def _priced(self, word: Morpheme) -> Morpheme:
        priced = self.bigrams.priced(word)
        return word._replace(first=priced.first, last=priced.last) if word.fixed else self.habits.favoured(priced)

    def _words(self, state: int, reading: str) -> tuple[Morpheme, ...]:
        found = sorted(
            map(self._priced, (*self._own.get(reading, ()), *self._mozc.words(state, reading))),
            key=lambda word: word.cost,
        )
        usual = next((word.cost for word in found if not word.fixed and word.text != reading), None)
        return tuple(
            word
            for rank, word in enumerate(found)
            if usual is None or (word.cost <= usual + _WORD_MARGIN and rank < _WORDS_KEPT) or word.text == reading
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
                    arcs += [Arc(start, following, word, extra + cost) for word in self.words(reached, longer)]
                    paths.append((following, reached, longer, extra + cost))
        model = class_words()["number"]
        for number in numbers_from(sounds, start):
            cost = _NUMBER_COST + _SHORT_NUMBER_COST * (len(number.reading) < _SHORTEST_NUMBER)
            arcs += (
                Arc(
                    start,
                    number.end,
                    Morpheme(number.reading, text, model.left, model.right, cost + more, NUMBER, NUMERAL, NUMERAL),
                    number.extra,
                )
                for text, more in ((str(number.value), 0), (number.kanji, 500))
            )
        return arcs + self._unknown(sounds, start)

    def _unknown(self, sounds: Sounds, start: int) -> list[Arc]:
        """Text that is not kana is copied. Kana may be a word in katakana; the dependent words after it bound it."""
        arcs, classes = [], class_words()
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
                known = stand_in(normalize(reading).text or reading)
                word = Morpheme(reading, reading, model.left, model.right, 0, COPIED, known, known, fixed=True)
                arcs.append(Arc(start, end, word, extra))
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
                    arcs.append(Arc(start, end, _katakana(reading), extra))
        return arcs


def _katakana(reading: str) -> Morpheme:
    noun = class_words()["noun"]
    cost = _UNKNOWN_COST + _UNKNOWN_STEP * len(reading) - 3000 * reading.count("ー")
    return Morpheme(reading, reading.translate(_TO_KATAKANA), noun.left, noun.right, cost, UNKNOWN)
