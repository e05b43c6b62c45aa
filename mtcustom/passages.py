"""Runs the engine over lines and blocks, and describes each sentence."""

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
from mtcustom.memory.adapting import Reuse
from mtcustom.memory.advice import Adviser
from mtcustom.memory.recall import Piece
from mtcustom.results import Decision, Sentence
from mtcustom.review.sentences import review
from mtcustom.support.errors import raise_if_fatal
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
    recall = engine.recall()
    numbered = enumerate((recall.line(line, has_cells=True) for line in lines), first)
    while batch := list(islice(numbered, _READ_AHEAD)):
        pieces = (piece for _, row in batch for cell in row.cells for piece in cell)
        sources = (source for source, _, reuse in pieces if not reuse and not source.isascii())
        ahead = engine.read_ahead(islice(sources, 2 * _READ_AHEAD))
        works = (
            ((number, column, at), _translating(engine, piece, row.role, number, traced, ahead.pop(piece.source, None)))
            for number, row in batch
            for column, cell in enumerate(row.cells)
            for at, piece in enumerate(cell)
        )
        translated: dict[tuple[int, int, int], Sentence] = {}
        while some := dict(islice(works, 2 * _READ_AHEAD)):
            translated.update((key, sentence) for key, (sentence, _) in in_step(some).items())
        for number, row in batch:
            cells = [
                [translated[number, column, at] for at in range(len(cell))] for column, cell in enumerate(row.cells)
            ]
            english = "\t".join(" ".join(sentence.english for sentence in cell) for cell in cells)
            yield TranslatedLine(row.prefix + english, tuple(sentence for cell in cells for sentence in cell))


def translate_sentence(
    engine: Engine, source: str, whole: bool, role: str, number: int, traced: bool
) -> tuple[Sentence, Outcome | None]:
    reuse = engine.recall().sentence(source) if engine.memory and whole else None
    return translate_piece(engine, Piece(source, whole, reuse), role, number, traced)


def translate_piece(
    engine: Engine, piece: Piece, role: str, number: int, traced: bool
) -> tuple[Sentence, Outcome | None]:
    """There is no outcome for a sentence that was approved, copied or kept."""
    return at_once(_translating(engine, piece, role, number, traced, None))


def describe_reuse(reuse: Reuse, source: str, number: int) -> Sentence:
    """The pair is named even where nothing else is traced."""
    english, pair, changes = reuse
    decisions = [Decision(source, english, "memory", *pair.origin)]
    decisions += [Decision(new, entry.target, entry.pos, *entry.origin) for _, new, entry in changes if entry]
    listed = ", ".join(f"'{new}' for '{old}'" for old, new, _ in changes)
    notes = (f"adapted from the approved sentence at {pair.origin}, with {listed}",) * bool(changes)
    return Sentence(number, source, english, (), (), notes, tuple(decisions), "adapted" if changes else "exact")


def _translating(
    engine: Engine, piece: Piece, role: str, number: int, traced: bool, work: SentenceWork | None
) -> Staged[tuple[Sentence, Outcome | None]]:
    source, whole, reuse = piece
    if reuse:
        return describe_reuse(reuse, source, number), None
    if source.isascii() or not (whole or JAPANESE.search(source)):
        return Sentence(number, source, source, (), (), (), ()), None
    notes = () if whole else ("too long to analyze as one sentence; translated in pieces",)
    try:
        outcome = engine.translate(source, role, work=work)
        yield
        return describe(outcome, source, number, notes, traced), outcome
    except Exception as error:  # A fault in one sentence must not cost the rest of the manual.
        raise_if_fatal(error)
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
        row = self._engine.recall(markup.atoms).line(text)
        role, prefix = row.role if role == "auto" else role, row.prefix.strip()
        start = text.find(read_line(text).text) if prefix else 0
        found: list[tuple[Span, Sequence[EnglishWord]]] = [((0, start), [(prefix, (0, start))])] * bool(prefix)
        for piece, work in self._read_ahead(row.cells[0]):
            start = text.find(piece.source, start)
            span = start, start + len(piece.source)
            sentence, outcome = at_once(_translating(self._engine, piece, role, number, self._traced, work))
            if piece.reuse:
                own = partial(self._own_words, piece.source, start, role)
                words, is_guess = placing.place(sentence.english, text, span, markup, own)
                english = "".join(word for word, _ in words)
                sentence = replace(sentence, english=english, notes=sentence.notes + (placing.GUESSED,) * is_guess)
            else:
                words = outcome.placed_words(start) if outcome else []
            self.sentences.append(sentence)
            found.append((span, words or [(piece.source, span)]))
            start = span[1]
        return found

    def _read_ahead(self, pieces: Sequence[Piece]) -> Iterator[tuple[Piece, SentenceWork | None]]:
        """The sentences of a long block are analyzed together, which is quicker."""
        for at in range(0, len(pieces), _READ_AHEAD):
            batch = pieces[at : at + _READ_AHEAD]
            sources = (source for source, _, reuse in batch if len(pieces) > 1 and not reuse and not source.isascii())
            ahead = self._engine.read_ahead(sources)
            yield from ((piece, ahead.pop(piece.source, None)) for piece in batch)

    def _own_words(self, text: str, offset: int, role: str) -> list[EnglishWord]:
        """What the rules make of approved text that stands at an offset."""
        words: list[EnglishWord] = []
        start = 0
        for source, whole in split_sentences(text):
            start = text.find(source, start)
            _, outcome = at_once(_translating(self._engine, Piece(source, whole), role, 0, False, None))
            words += outcome.placed_words(offset + start) if outcome else []
            start += len(source)
        return words


def translate_bytes(
    engine: Engine, kind: str, data: bytes, name: str, encoding: str | None = None, traced: bool = True
) -> tuple[bytes, list[Sentence]]:
    """A document that is not plain text, and its sentences."""
    blocks = Blocks(engine, traced)
    adviser = Adviser(engine.memory, blocks.sentences)
    return translate_document(kind, data, name, blocks, encoding, adviser), blocks.sentences
