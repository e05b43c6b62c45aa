"""Reads a treebank, and projects its bunsetsu onto the phrases that the parser would see."""

import json
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from mtcustom.analysis.analyzer import Analyzer, parts_of
from mtcustom.analysis.dependencies.guidance import Advisor
from mtcustom.analysis.dependencies.links import link_between
from mtcustom.analysis.phrases.model import Phrase
from mtcustom.support.text import normalize


class Part(NamedTuple):
    """Phrases that are parsed together, with the treebank's heads."""

    phrases: Sequence[Phrase]
    advisor: Advisor | None
    heads: list[int]
    known: list[bool]
    """False where the treebank gives no head among these phrases, and `heads` has a guess."""


class Sentence:
    def __init__(self, analyzer: Analyzer, bunsetsu: Sequence[dict[str, Any]]) -> None:
        texts = [item["text"] for item in bunsetsu]
        self.text = normalize("".join(texts)).text
        self.ends = [len(normalize(start).text.rstrip()) for start in accumulate(texts)]
        self.heads: list[int] = [item["head"] for item in bunsetsu]
        self.starts = {len(self.text) - len(self.text[end:].lstrip()) for end in self.ends}
        self.phrases = analyzer.phrases(analyzer.lattice(self.text).path(0, len(self.text)))
        self.parts = list(self._parts(analyzer))

    def head_offset(self, phrase: Phrase) -> int:
        """Where the treebank's head of a phrase ends; -1 if the treebank does not end a bunsetsu with it."""
        index = self._index(phrase)
        sound = not self.text[phrase.end : self.ends[index]] and index < self.heads[index] < len(self.ends)
        return self.ends[self.heads[index]] - 1 if sound else -1

    def _index(self, phrase: Phrase) -> int:
        return min(bisect_left(self.ends, len(self.text[: phrase.end].rstrip())), len(self.ends) - 1)

    def phrase_heads(self, phrases: Sequence[Phrase]) -> list[int]:
        """Of several phrases in the head's bunsetsu, the last that the dependent has a link to is its head."""
        starts, last, heads = [phrase.start for phrase in phrases], len(phrases) - 1, []
        for index, phrase in enumerate(phrases[:-1]):
            end = max(index + 1, bisect_right(starts, self.head_offset(phrase)) - 1)
            inside = (at for at in range(end, index, -1) if self._index(phrases[at]) == self._index(phrases[end]))
            heads.append(next((at for at in inside if link_between(phrase, phrases[at], at == last)), end))
        return [*heads, -1]

    def _parts(self, analyzer: Analyzer) -> Iterator[Part]:
        assert analyzer.guide
        for part in parts_of(self.phrases):
            phrases, _, advisor = analyzer.guide.read(part)
            known = [phrase.end <= self.head_offset(phrase) < part[-1].end for phrase in phrases]
            yield Part(phrases, advisor, self.phrase_heads(phrases), known)


def read_treebank(analyzer: Analyzer, path: Path) -> Iterator[Sentence]:
    with path.open(encoding="utf-8") as lines:
        for line in lines:
            yield Sentence(analyzer, json.loads(line)["bunsetsu"])
