"""Runs the engine over lines and blocks."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

from mtcustom.documents.formats import translate_document
from mtcustom.documents.inline import EnglishWord, Inline, Markup, markup_of, translate_inline
from mtcustom.documents.plain import read_line
from mtcustom.documents.sentences import split_sentences
from mtcustom.engine import Engine, Outcome
from mtcustom.memory import placing
from mtcustom.memory.advice import Adviser
from mtcustom.memory.recall import Piece
from mtcustom.read_ahead import ReadAhead
from mtcustom.results import Sentence
from mtcustom.sentences import Task, describe_reuse, tasks_of, translate_afresh, translate_all
from mtcustom.support.text import Span

_READ_AHEAD = 550
"""Lines."""


@dataclass(frozen=True)
class TranslatedLine:
    english: str
    sentences: tuple[Sentence, ...]


def translate_lines(
    engine: Engine, lines: Iterable[str], first: int = 1, traced: bool = True
) -> Iterator[TranslatedLine]:
    """Unless `traced`, the sentences have no decisions."""
    recall = engine.recall()
    numbered = enumerate((recall.line(line, has_cells=True) for line in lines), first)
    while batch := list(islice(numbered, _READ_AHEAD)):
        tasks = (task for _, row in batch for task in tasks_of(row, traced))
        done = translate_all(engine, tasks)
        for number, row in batch:
            cells = [
                [
                    describe_reuse(reuse, source, number)
                    if reuse
                    else replace(done[Task(source, whole, row.role, traced)].sentence, line=number)
                    for source, whole, reuse in cell
                ]
                for cell in row.cells
            ]
            english = "\t".join([" ".join([sentence.english for sentence in cell]) for cell in cells])
            yield TranslatedLine(row.prefix + english, tuple([sentence for cell in cells for sentence in cell]))


def translate_sentence(
    engine: Engine, source: str, whole: bool, role: str, number: int, traced: bool
) -> tuple[Sentence, Outcome | None]:
    reuse = engine.recall().sentence(source) if engine.memory and whole else None
    return translate_piece(engine, Piece(source, whole, reuse), role, number, traced)


def translate_piece(
    engine: Engine, piece: Piece, role: str, number: int, traced: bool
) -> tuple[Sentence, Outcome | None]:
    """There is no outcome for a sentence that was approved, copied or kept."""
    if piece.reuse:
        return describe_reuse(piece.reuse, piece.source, number), None
    sentence, outcome = translate_afresh(engine, Task(piece.source, piece.whole, role, traced))
    return replace(sentence, line=number), outcome


class Blocks:
    """Translates the blocks of one document, and collects their sentences."""

    def __init__(self, engine: Engine, traced: bool) -> None:
        self._engine, self._traced = engine, traced
        self.sentences: list[Sentence] = []
        self._taken = 0
        self.ahead = ReadAhead(engine, traced)

    def __call__(self, content: Sequence[Inline], role: str, number: int) -> list[Inline]:
        first = len(self.sentences)
        markup = markup_of(content) if self._engine.memory else Markup([], [], {})
        english, shown = translate_inline(content, partial(self._words, role, number, markup))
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

    def keep(self, text: str, number: int, note: str) -> None:
        """Records Japanese that the format leaves as it is."""
        self.sentences.append(Sentence(number, text, text, (), (), (note,), ()))

    def is_approved(self, content: Sequence[Inline]) -> bool:
        """Whether the memory has English for any sentence of a block."""
        if not self._engine.memory:
            return False
        pieces: list[Piece] = []

        def recall(text: str) -> list[tuple[Span, Sequence[EnglishWord]]]:
            pieces.extend(self._engine.recall(markup_of(content).atoms).line(text).cells[0])
            return []

        translate_inline(content, recall)
        return any(piece.reuse for piece in pieces)

    def take_notes(self) -> list[str]:
        """The notes since the last call, each on one line, and with its sentence's number if there were several."""
        recent, self._taken = self.sentences[self._taken :], len(self.sentences)
        return [
            f"sentence {number}: " * (len(recent) > 1) + " ".join(note.split())
            for number, sentence in enumerate(recent, 1)
            for note in sentence.notes
        ]

    def _words(self, role: str, number: int, markup: Markup, text: str) -> list[tuple[Span, Sequence[EnglishWord]]]:
        row = self.ahead.row(text, markup.atoms, role)
        prefix = row.prefix.strip()
        start = text.find(read_line(text).text) if prefix else 0
        found: list[tuple[Span, Sequence[EnglishWord]]] = [((0, start), [(prefix, (0, start))])] * bool(prefix)
        for source, whole, reuse in row.cells[0]:
            start = text.find(source, start)
            span = start, start + len(source)
            if reuse:
                sentence = describe_reuse(reuse, source, number)
                own = partial(self._own_words, source, start, row.role)
                words, is_guess = placing.place(sentence.english, text, span, markup, own)
                english = "".join(word for word, _ in words)
                sentence = replace(sentence, english=english, notes=sentence.notes + (placing.GUESSED,) * is_guess)
            else:
                done = self.ahead.translation(Task(source, whole, row.role, self._traced, True))
                sentence, words = replace(done.sentence, line=number), done.words_at(start)
            self.sentences.append(sentence)
            found.append((span, words or [(source, span)]))
            start = span[1]
        return found

    def _own_words(self, text: str, offset: int, role: str) -> list[EnglishWord]:
        """What the rules make of approved text that stands at an offset."""
        words: list[EnglishWord] = []
        start = 0
        for source, whole in split_sentences(text):
            start = text.find(source, start)
            words += self.ahead.translation(Task(source, whole, role, False, True)).words_at(offset + start)
            start += len(source)
        return words


def translate_bytes(
    engine: Engine, kind: str, data: bytes, name: str, encoding: str | None = None, traced: bool = True
) -> tuple[bytes, list[Sentence]]:
    """A document that is not plain text, and its sentences."""
    blocks = Blocks(engine, traced)
    blocks.ahead.survey(kind, data, name, encoding)
    adviser = Adviser(engine.memory, blocks.sentences)
    return translate_document(kind, data, name, blocks, encoding, adviser), blocks.sentences
