"""The words and spellings that a project already uses, from its approved sentences and its glossary."""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

import jaconv

from mtcustom.analysis.words.tokens import Token, tokenize
from mtcustom.kana.dictionary import Morpheme, class_words
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import Entry
from mtcustom.memory.store import Approved
from mtcustom.support.text import KANJI, normalize

MOST_SENTENCES = 10_000
"""The latest approved sentences are read."""
_LONGEST = 500
_FAVOUR, _NEW_WORD_COST = 4500, 6500
_TERM = re.compile(f"[{KANJI}々ァ-ヶー]{{2,}}")
_WRITTEN = re.compile(f"[{KANJI}々ァ-ヶ]")
_SOUNDS = re.compile("[ぁ-ゖー]+")
_Word = tuple[str, str]
"""A reading and its text."""


def _reading(token: Token) -> str:
    return jaconv.kata2hira(token.reading if re.search(f"[{KANJI}]", token.text) else token.text)


def _is_variant(first: str, second: str) -> bool:
    """Sudachi also counts 帰る and 返る as one word, but a choice between two kanji is a choice of meaning."""
    one, other = (set(re.findall(f"[{KANJI}]", text)) for text in (first, second))
    return first != second and (one <= other or other <= one)


def _units(text: str) -> Iterator[Token]:
    for token in tokenize(text[:_LONGEST]):
        yield from [part.moved(token.start) for part in token.parts] or [token]


class Habits:
    """A word of the project costs less than its homonyms, and is spelled as the project mostly spells it."""

    def __init__(self, approved: Iterable[Approved] = (), glossary: Iterable[Entry] = ()) -> None:
        texts = [(pair.japanese, pair.origin) for pair in deque(approved, MOST_SENTENCES)]
        texts += [(entry.source, entry.origin) for entry in glossary if entry.origin.by_user and not entry.reading]
        self._origins: dict[_Word, Origin] = {}
        self._counts: dict[str, Counter[str]] = defaultdict(Counter)
        spellings: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for text, origin in texts:
            for token in _units(normalize(text).text):
                if _SOUNDS.fullmatch(reading := _reading(token)):
                    self._origins[reading, token.text] = origin
                    self._counts[reading][token.text] += 1
                    spellings[reading, token.normal][token.text] += 1
        self._usual = {
            word: text for word, found in spellings.items() for text in found if 2 * found[text] > found.total()
        }

    def __iter__(self) -> Iterator[Morpheme]:
        """Its nouns, for the case that no dictionary has them."""
        for (reading, text), origin in self._origins.items():
            if _TERM.fullmatch(text):
                for model in (class_words()["noun"], class_words()["verbal noun"]):
                    yield Morpheme(reading, text, model.left, model.right, _NEW_WORD_COST, origin)

    def favoured(self, word: Morpheme) -> Morpheme:
        """The homonyms that the project uses share the favour by their counts. Short words are too easily misheard."""
        counts = self._counts.get(word.reading)
        if not counts or word.text not in counts or len(word.reading) < 2 or not _WRITTEN.search(word.text):
            return word
        favour = _FAVOUR * min(len(word.reading), 4) // 4 * counts[word.text] // max(counts.values())
        return word._replace(cost=word.cost - favour, origin=self._origins[word.reading, word.text])

    def respelled(self, words: Sequence[Morpheme]) -> list[Morpheme]:
        """The words of a sentence, with 下さい for ください if that is how the project writes it."""
        found = list(words)
        if not self._usual:
            return found
        starts = list(accumulate((len(word.text) for word in words), initial=0))
        for token in reversed(list(_units("".join(word.text for word in words)))):
            reading = _reading(token)
            usual = self._usual.get((reading, token.normal), token.text)
            if not _is_variant(usual, token.text):
                continue
            at = max(at for at, start in enumerate(starts) if start <= token.start)
            word, inside, over = found[at], token.start - starts[at], max(0, token.end - starts[at + 1])
            tail = token.text[len(token.text) - over :]  # What the next word has of it must stay as it is.
            if not word.fixed and usual.endswith(tail) and reading.removesuffix(tail) in word.reading:
                text = word.text[:inside] + usual.removesuffix(tail) + word.text[token.end - starts[at] :]
                found[at] = word._replace(text=text, origin=self._origins[reading, usual])
        return found
