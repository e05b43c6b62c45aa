"""The corpora as words with readings, for learn_kana.py."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import jaconv
from common import read_manuals
from sudachipy import Dictionary

from mtcustom.support.text import KANJI

_LONGEST = 300
_KANJI = re.compile(f"[{KANJI}々ヶヵ]")


class Word(NamedTuple):
    text: str
    reading: str
    pos: str
    """Sudachi's first three levels, with commas between."""


Sentence = list[Word]


class Reader:
    """Sudachi's short units, except where a compound is not read as its parts are."""

    def __init__(self) -> None:
        # Without the default plugin that makes a bracketed reading part of its word.
        config = json.dumps({"inputTextPlugin": [{"class": "com.worksap.nlp.sudachi.DefaultInputTextPlugin"}]})
        self._tokenizer = Dictionary(config=config).tokenizer(fields={"surface", "pos", "reading_form", "split_a"})
        self._known: dict[tuple[int, str], list[Word]] = {}

    def _word(self, morpheme: Any) -> Word:
        text = morpheme.surface()
        reading = jaconv.kata2hira(morpheme.reading_form() if _KANJI.search(text) else text)
        return Word(text, reading, ",".join(morpheme.part_of_speech()[:3]))

    def _units(self, morpheme: Any) -> list[Word]:
        whole, parts = self._word(morpheme), [self._word(part) for part in morpheme.split("A")]
        return parts if "".join(part.reading for part in parts) == whole.reading else [whole]

    def read(self, text: str) -> Sentence:
        words: Sentence = []
        for morpheme in self._tokenizer.tokenize(unicodedata.normalize("NFKC", text[:_LONGEST])):
            key = morpheme.word_id(), morpheme.surface()
            if key not in self._known:
                self._known[key] = [word for word in self._units(morpheme) if word.text.strip()]
            words += self._known[key]
        return words


def _corrected(words: Sentence, kana: str) -> Sentence:
    """A bunsetsu with its annotated reading: the words that Sudachi read otherwise become one."""
    start, end = 0, len(words)
    while start < end and kana.startswith(words[start].reading):
        kana, start = kana.removeprefix(words[start].reading), start + 1
    while start < end and kana.endswith(words[end - 1].reading):
        kana, end = kana.removesuffix(words[end - 1].reading), end - 1
    if start == end or not re.fullmatch("[ぁ-ゖー]+", kana):
        return words
    joined = Word("".join(word.text for word in words[start:end]), kana, words[end - 1].pos)
    return [*words[:start], joined, *words[end:]]


def annotated(reader: Reader, bunsetsu: Sequence[dict[str, str]]) -> Sentence:
    texts, readings = (
        ["".join(unicodedata.normalize("NFKC", item[side]).split()) for item in bunsetsu] for side in ("text", "kana")
    )
    words: Sentence = []
    pending: Sentence = []
    first = 0
    for word in reader.read("".join(texts)):
        pending.append(word)
        written = "".join(word.text for word in pending)
        last = next((at for at in range(first, len(texts)) if "".join(texts[first : at + 1]) == written), None)
        if last is not None:
            words += _corrected(pending, "".join(readings[first : last + 1]))
            pending, first = [], last + 1
    return words + pending


def read_sources(treebank: Path, folders: Iterable[Path]) -> Iterator[tuple[str, list[Sentence]]]:
    """The name and the sentences of the treebank, and of each manual in the folders."""
    reader = Reader()
    rows = (json.loads(line)["bunsetsu"] for line in treebank.read_text(encoding="utf-8").splitlines())
    yield "treebank", [annotated(reader, row) for row in rows]
    for folder in folders:
        for name, pairs in read_manuals(folder).items():
            yield name, [reader.read(text) for text in dict.fromkeys(japanese for japanese, _ in pairs)]
