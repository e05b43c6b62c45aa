"""Runs the engine over lines and blocks, and describes each sentence."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

from mtcustom.documents.formats import translate_document
from mtcustom.documents.inline import EnglishWord, Inline, translate_inline
from mtcustom.documents.plain import read_line
from mtcustom.documents.sentences import split_sentences
from mtcustom.engine import Engine, Outcome
from mtcustom.results import Decision, Sentence
from mtcustom.review.sentences import review
from mtcustom.support.stages import Staged, at_once, in_step
from mtcustom.support.text import JAPANESE, Span
from mtcustom.transfer.sentences import SentenceWork

_READ_AHEAD = 100
"""Lines."""


@dataclass(frozen=True)
class TranslatedLine:
    english: str
    sentences: tuple[Sentence, ...]


def translate_lines(
    engine: Engine, lines: Iterable[str], first: int = 1, traced: bool = True
) -> Iterator[TranslatedLine]:
    """Unless `traced`, the sentences have no decisions."""
    numbered = enumerate(map(read_line, lines), first)
    while batch := list(islice(numbered, _READ_AHEAD)):
        split = [[list(split_sentences(cell)) for cell in line.text.split("\t")] for _, line in batch]
        sources = (source for row in split for cell in row for source, whole in cell if whole and not source.isascii())
        ahead = engine.read_ahead(islice(sources, 2 * _READ_AHEAD))
        works = (
            (
                (number, column, at),
                _translating(engine, source, whole, line.role, number, traced, ahead.pop(source, None)),
            )
            for (number, line), row in zip(batch, split, strict=True)
            for column, cell in enumerate(row)
            for at, (source, whole) in enumerate(cell)
        )
        translated: dict[tuple[int, int, int], Sentence] = {}
        while some := dict(islice(works, 2 * _READ_AHEAD)):
            translated.update((key, sentence) for key, (sentence, _) in in_step(some).items())
        for (number, line), row in zip(batch, split, strict=True):
            cells = [[translated[number, column, at] for at in range(len(cell))] for column, cell in enumerate(row)]
            english = "\t".join(" ".join(sentence.english for sentence in cell) for cell in cells)
            yield TranslatedLine(line.prefix + english, tuple(sentence for cell in cells for sentence in cell))


def translate_sentence(
    engine: Engine, source: str, whole: bool, role: str, number: int, traced: bool
) -> tuple[Sentence, Outcome | None]:
    return at_once(_translating(engine, source, whole, role, number, traced, None))


def _translating(
    engine: Engine, source: str, whole: bool, role: str, number: int, traced: bool, work: SentenceWork | None
) -> Staged[tuple[Sentence, Outcome | None]]:
    if engine.memory and (pair := engine.memory.exact(source)):
        decision = Decision(source, pair.english, "memory", *pair.origin)
        return Sentence(number, source, pair.english, (), (), (), (decision,), "exact"), None
    if source.isascii() or not (whole or JAPANESE.search(source)):
        return Sentence(number, source, source, (), (), (), ()), None
    notes = () if whole else ("too long to analyze as one sentence; translated in pieces",)
    try:
        outcome = engine.translate(source, role, work=work)
        yield
        return describe(outcome, source, number, notes, traced), outcome
    except Exception as error:  # A fault in one sentence must not cost the rest of the manual.
        return Sentence(
            number, source, source, (), (), (f"kept untranslated after an internal fault: {error!r}",), ()
        ), None


def describe(outcome: Outcome, source: str, number: int, notes: tuple[str, ...] = (), traced: bool = True) -> Sentence:
    work, offsets = outcome.work, outcome.source.offsets
    steps = sorted(
        dict.fromkeys(
            step for step in (work.steps if traced else work.trace.steps) if traced or step.kind == "template"
        ),
        key=lambda step: (step.span[0], -step.span[1]),
    )
    english, unknown = outcome.english or source, tuple(dict.fromkeys(work.unknown))
    guesses = (
        f"unknown word '{word}': {'left in Japanese' if word in english else 'its English is a guess'}"
        for word in unknown
    )
    return Sentence(
        line=number,
        source=source,
        english=english,
        templates=tuple(step.english for step in steps if step.kind == "template"),
        unknown=unknown,
        notes=(*notes, *dict.fromkeys((*work.notes, *review(work.context, work.trace, outcome.words))), *guesses),
        decisions=tuple(
            Decision(source[offsets[step.span[0]] : offsets[step.span[1]]], step.english, step.kind, *step.line)
            for step in steps
            if traced
        ),
    )


class Blocks:
    """Translates the blocks of one document, and collects their sentences."""

    def __init__(self, engine: Engine, traced: bool) -> None:
        self._engine, self._traced = engine, traced
        self.sentences: list[Sentence] = []
        self._taken = 0

    def __call__(self, content: Sequence[Inline], role: str, number: int) -> list[Inline]:
        first = len(self.sentences)
        english, shown = translate_inline(content, partial(self._words, role, number))
        self.sentences[first:] = [
            replace(
                sentence,
                source=shown(sentence.source),
                english=shown(sentence.english),
                notes=tuple(map(shown, sentence.notes)),
            )
            for sentence in self.sentences[first:]
        ]
        return english

    def take_notes(self) -> list[str]:
        """The notes since the last call, each on one line, and with its sentence's number if there were several."""
        recent, self._taken = self.sentences[self._taken :], len(self.sentences)
        return [
            f"sentence {number}: " * (len(recent) > 1) + " ".join(note.split())
            for number, sentence in enumerate(recent, 1)
            for note in sentence.notes
        ]

    def _words(self, role: str, number: int, text: str) -> list[tuple[Span, Sequence[EnglishWord]]]:
        line = read_line(text)
        start = text.find(line.text)
        found: list[tuple[Span, Sequence[EnglishWord]]] = [((0, start), [(line.prefix.strip(), (0, start))])] * bool(
            line.prefix.strip()
        )
        for source, whole in split_sentences(line.text):
            start = text.find(source, start)
            sentence, outcome = translate_sentence(
                self._engine, source, whole, line.role if role == "auto" else role, number, self._traced
            )
            self.sentences.append(sentence)
            span = start, start + len(source)
            words = outcome.placed_words(start) if outcome else []
            found.append((span, words or [(sentence.english, span)]))
            start = span[1]
        return found


def translate_bytes(
    engine: Engine, kind: str, data: bytes, name: str, encoding: str | None = None, traced: bool = True
) -> tuple[bytes, list[Sentence]]:
    """A document that is not plain text, and its sentences."""
    blocks = Blocks(engine, traced)
    return translate_document(kind, data, name, blocks, encoding), blocks.sentences
