"""The pairs to learn from, aligned, and searchable by their Japanese and their English."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from mtcustom.analysis.senses import cues_of
from mtcustom.documents.plain import read_line
from mtcustom.engine import Engine
from mtcustom.english.lemmas import english_words, stem
from mtcustom.evaluation.suspects import misaligned
from mtcustom.language.fields import suggest_field
from mtcustom.learning.terms import AlignedPair, align_pairs

PairSet = int
"""A set of pairs, as the bits of their indexes."""


def members(pairs: PairSet) -> tuple[int, ...]:
    bits, found, at = bin(pairs)[:1:-1], [], -1
    while (at := bits.find("1", at + 1)) >= 0:
        found.append(at)
    return tuple(found)


def pair_set(indexes: Iterable[int]) -> PairSet:
    return sum(1 << index for index in set(indexes))


def spaced(english: str, stems: bool = False) -> str:
    """English as it is searched: in lower case, with a space on each side of every word."""
    return " ".join(("", *(stem(word) if stems else word.lower() for word in english_words(english)), ""))


class TextIndex:
    """Finds the texts that hold a string, through an index of their words or else of their characters."""

    def __init__(self, texts: Sequence[str], by_words: bool) -> None:
        self.texts = texts
        self._by_words = by_words
        self._holding: dict[str, PairSet] = defaultdict(int)
        self._found: dict[str, PairSet] = {}
        for index, text in enumerate(texts):
            for unit in self._units(text):
                self._holding[unit] |= 1 << index

    def _units(self, text: str) -> set[str]:
        return set(text.split() if self._by_words else text)

    def holding(self, strings: Iterable[str]) -> PairSet:
        found = (1 << len(self.texts)) - 1
        for string in strings:
            if string not in self._found:
                near = (1 << len(self.texts)) - 1
                for unit in self._units(string):
                    near &= self._holding.get(unit, 0)
                self._found[string] = pair_set(index for index in members(near) if string in self.texts[index])
            found &= self._found[string]
        return found


class Corpus:
    def __init__(self, engine: Engine, pairs: Sequence[tuple[str, str]]) -> None:
        self.pairs = pairs
        self.aligned = align_pairs(
            engine, [(read_line(japanese).text, read_line(english).text) for japanese, english in pairs]
        )
        self.misaligned: dict[int, str] = {}
        """Why each pair that is left out seems wrong, by index."""
        self.field = suggest_field(
            key for pair in self.aligned for word in pair.words for key in cues_of(engine.analyzer, word)
        )
        self.japanese = TextIndex([pair.text for pair in self.aligned], by_words=False)
        self.references = TextIndex([spaced(english) for _, english in pairs], by_words=True)

    def leave_out_misaligned(self, translate: Callable[[Sequence[int]], Iterable[str]]) -> None:
        """A pair goes if neither its words' dictionary English nor its translation, by `translate`, fits it."""
        references = [pair.reference for pair in self.aligned]
        ours = [
            " ".join(word.entry.target if word.entry else word.text for word in pair.words) or pair.reference
            for pair in self.aligned
        ]
        doubtful = list(misaligned(ours, references))
        for index, english in zip(doubtful, translate(doubtful), strict=True):
            ours[index] = english
        self.misaligned = {index: why for index, why in misaligned(ours, references).items() if index in doubtful}
        for index in self.misaligned:
            self.aligned[index] = AlignedPair("", (), (), (), (), "")
        self.japanese = TextIndex([pair.text for pair in self.aligned], by_words=False)
