"""A model of which written word follows which. Its costs are added to Mozc's, which know only classes of words."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from mtcustom.kana.dictionary import Morpheme
from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin
from mtcustom.support.files import data_rows

WORDS_FILE, BIGRAMS_FILE = "learned/kana-words.tsv", "learned/kana-bigrams.tsv"
NUMERAL, LATIN = "0", "A"
"""What every number, and every word in Latin letters, counts as."""
_UNIT, _SPEECH_UNIT = 55, 22
"""What a tenth of a nat in the tables costs beside Mozc's costs. The corpora say little about speech."""
_UNSEEN, _UNSEEN_STEP, _OTHER_READING = 125, 8, 50
Rows = Iterable[tuple[int, list[str]]]


class Context(NamedTuple):
    """After a word, every word costs `toll` more, less its own entry in `gains`."""

    toll: int
    gains: dict[str, int]


def stand_in(text: str) -> str:
    """The word as the model knows it."""
    return NUMERAL if text[0].isdecimal() else LATIN if text[0].isascii() and text[0].isalpha() else text


class Bigrams:
    def __init__(self, words: Rows, bigrams: Rows, speech: bool = False) -> None:
        """With `speech`, words are as frequent as in everyday text; without, as in manuals."""
        self._unit = _SPEECH_UNIT if speech else _UNIT
        self._rows = {cells[0]: (line, cells) for line, cells in bigrams}
        self._readings: dict[str, dict[str, int]] = {}
        self._added: list[Morpheme] = []
        for line, (text, reading, technical, everyday, *as_mozc) in words:
            self._readings.setdefault(text, {})[reading] = int(everyday if speech else technical)
            if as_mozc:
                left, right, price = map(int, as_mozc)
                origin = Origin(BUILT_IN_PREFIX + WORDS_FILE, line)
                self._added.append(Morpheme(reading, text, left, right, price, origin))
        self.after = lru_cache(maxsize=20_000)(self._after)
        self._spelling = lru_cache(maxsize=50_000)(self._cheapest_spelling)

    def __iter__(self) -> Iterator[Morpheme]:
        """The words that Mozc lacks."""
        return iter(self._added)

    def _after(self, word: str) -> Context:
        if word not in self._rows:
            return Context(0, {})
        _, toll, followers = self._rows[word][1]
        cells = followers.split()
        return Context(
            int(toll) * self._unit,
            {text: int(gain) * self._unit for text, gain in zip(cells[::2], cells[1::2], strict=True)},
        )

    def between(self, first: str, second: str) -> int:
        toll, gains = self.after(first)
        return toll - gains.get(second, 0)

    def seen(self, first: str, second: str) -> tuple[int, Origin] | None:
        """What the second word gains after the first, and the line that says so."""
        gain = self.after(first).gains.get(second)
        return (gain, Origin(BUILT_IN_PREFIX + BIGRAMS_FILE, self._rows[first][0])) if gain else None

    def _cheapest_spelling(self, text: str, reading: str) -> tuple[int, str, str] | None:
        """The cost of a text as a row of the model's words, and the first and the last of them."""
        if (cost := self._readings.get(text, {}).get(reading)) is not None:
            return cost * self._unit, text, text
        return min(
            (
                (cost * self._unit + self.between(first, rest[1]) + rest[0], first, rest[2])
                for size in range(1, len(text))
                if (first := text[:size]) in self._readings
                for sound, cost in self._readings[first].items()
                if reading.startswith(sound) and (rest := self._spelling(text[size:], reading[len(sound) :]))
            ),
            default=None,
        )

    def _unseen(self, reading: str) -> int:
        return (_UNSEEN + _UNSEEN_STEP * len(reading)) * self._unit

    def priced(self, word: Morpheme) -> Morpheme:
        """The word with this model's cost added, and with the model's words at its two ends."""
        reading, text = word.reading, word.text
        options = [(self._unseen(reading), "", "")]
        if spelling := self._spelling(text, reading):
            options.append(spelling)
        elif text in self._readings:
            options.append(((min(self._readings[text].values()) + _OTHER_READING) * self._unit, text, text))
        cost, first, last = min(options)
        return Morpheme(reading, text, word.left, word.right, word.cost + cost, word.origin, first, last)


@cache
def learned_bigrams(speech: bool) -> Bigrams:
    return Bigrams(data_rows(WORDS_FILE), data_rows(BIGRAMS_FILE), speech)
