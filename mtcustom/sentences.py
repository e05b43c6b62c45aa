"""Translates sentences side by side, each only once, and describes what came of each."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

from mtcustom.engine import Engine, Outcome
from mtcustom.memory.adapting import Reuse
from mtcustom.memory.recall import Row
from mtcustom.results import Decision, Sentence
from mtcustom.review.sentences import review
from mtcustom.support.errors import raise_if_fatal
from mtcustom.support.recent import Recent
from mtcustom.support.stages import Staged, at_once, in_step
from mtcustom.support.text import JAPANESE, Span
from mtcustom.transfer.sentences import SentenceWork

_SIDE_BY_SIDE = 16_000
"""Characters of the sentences that go through a stage together, with `_OVERHEAD` for each."""
_REMEMBERED = 100_000
"""The room for each engine: a sentence takes one for each character, word and decision, and `_OVERHEAD`."""
_OVERHEAD = 10


class Task(NamedTuple):
    """All that a translation depends on, beside the engine. Only a `placed` one is given its words."""

    source: str
    whole: bool
    role: str
    traced: bool
    placed: bool = False

    @property
    def is_copied(self) -> bool:
        return self.source.isascii() or not (self.whole or JAPANESE.search(self.source))


class Done(NamedTuple):
    """The sentence has no line yet, and the spans of the words are offsets in its source."""

    sentence: Sentence
    words: tuple[tuple[str, Span | None], ...] = ()

    def words_at(self, start: int) -> list[tuple[str, Span | None]]:
        return [(text, span and (start + span[0], start + span[1])) for text, span in self.words]


_recent: WeakKeyDictionary[Engine, Recent[Task, Done]] = WeakKeyDictionary()


def tasks_of(row: Row, traced: bool, placed: bool = False) -> list[Task]:
    """For the sentences that are not approved."""
    pieces = (piece for cell in row.cells for piece in cell)
    return [Task(source, whole, row.role, traced, placed) for source, whole, reuse in pieces if not reuse]


def translate_all(engine: Engine, tasks: Iterable[Task]) -> dict[Task, Done]:
    recent = _recent.setdefault(engine, Recent(_REMEMBERED))
    known = {task: recent.get(task) for task in tasks}
    done = {task: found for task, found in known.items() if found}
    waiting = (task for task, found in known.items() if not found)
    while batch := next_batch(waiting):
        done.update(_side_by_side(engine, batch, recent))
    return done


def next_batch(tasks: Iterable[Task]) -> list[Task]:
    batch, room = [], _SIDE_BY_SIDE
    for task in tasks:
        batch.append(task)
        if (room := room - _OVERHEAD - len(task.source)) <= 0:
            break
    return batch


def _side_by_side(engine: Engine, batch: list[Task], recent: Recent[Task, Done]) -> Iterator[tuple[Task, Done]]:
    """A fault is not remembered, since it may pass. One in the analysis is met again in the translation."""
    ahead = in_step({task: engine.reading(task.source, task.role) for task in batch if not task.is_copied})
    results = in_step({task: _translating(engine, task, ahead.get(task)) for task in batch})
    for task, (sentence, outcome) in results.items():
        done = Done(sentence, tuple(outcome.placed_words(0)) if outcome and task.placed else ())
        if outcome:
            recent.put(task, done, _OVERHEAD + len(task.source) + len(sentence.decisions) + len(done.words))
        yield task, done


def translate_afresh(engine: Engine, task: Task) -> tuple[Sentence, Outcome | None]:
    """For those who want to see the work. There is no outcome for a sentence that was copied or kept."""
    return at_once(_translating(engine, task, None))


def _translating(engine: Engine, task: Task, work: SentenceWork | None) -> Staged[tuple[Sentence, Outcome | None]]:
    source = task.source
    if task.is_copied:
        return Sentence(0, source, source, (), (), (), ()), None
    notes = () if task.whole else ("too long to analyze as one sentence; translated in pieces",)
    try:
        outcome = yield from engine.translating(source, task.role, work=work)
        yield
        return describe(outcome, source, 0, notes, task.traced), outcome
    except Exception as error:  # A fault in one sentence must not cost the rest of the manual.
        raise_if_fatal(error)
        notes = (f"kept untranslated after an internal fault: {error!r}",)
        return Sentence(0, source, source, (), (), notes, ()), None


def describe(outcome: Outcome, source: str, number: int, notes: tuple[str, ...] = (), traced: bool = True) -> Sentence:
    work, offsets = outcome.work, outcome.source.offsets
    steps = work.steps if traced else [step for step in work.trace.steps if step.kind == "template"]
    if len(steps) > 1:
        steps = sorted(dict.fromkeys(steps), key=lambda step: (step.span[0], -step.span[1]))
    english, unknown = outcome.english or source, tuple(dict.fromkeys(work.unknown))
    notes += tuple(dict.fromkeys((*work.notes, *review(work.context, work.trace, outcome.words))))
    for word in unknown:
        notes += (f"unknown word '{word}': {'left in Japanese' if word in english else 'its English is a guess'}",)
    templates = tuple([step.english for step in steps if step.kind == "template"])
    decisions = [
        Decision(source[offsets[step.span[0]] : offsets[step.span[1]]], step.english, step.kind, *step.line)
        for step in (steps if traced else ())
    ]
    return Sentence(number, source, english, templates, unknown, notes, tuple(decisions))


def describe_reuse(reuse: Reuse, source: str, number: int) -> Sentence:
    """The pair is named even where nothing else is traced."""
    english, pair, changes = reuse
    decisions = [Decision(source, english, "memory", *pair.origin)]
    decisions += [Decision(new, entry.target, entry.pos, *entry.origin) for _, new, entry in changes if entry]
    listed = ", ".join(f"'{new}' for '{old}'" for old, new, _ in changes)
    notes = (f"adapted from the approved sentence at {pair.origin}, with {listed}",) * bool(changes)
    return Sentence(number, source, english, (), (), notes, tuple(decisions), "adapted" if changes else "exact")
