"""Tries proposals: translates the pairs that each may apply to with and without it, in several processes."""

import gc
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import lru_cache, partial
from math import sqrt
from typing import NamedTuple, TypeVar

from mtcustom.documents.plain import read_line
from mtcustom.engine import Engine
from mtcustom.evaluation.runs import translate
from mtcustom.evaluation.scores import Statistics, score_of, statistics, total
from mtcustom.language.diagnostics import Origin
from mtcustom.language.project import Project
from mtcustom.learning.proposals import LEARNED, SECTIONS, Addition, Proposal, Trial, addition, with_additions
from mtcustom.learning.sightings import Sighting, sightings
from mtcustom.support.values import replace
from mtcustom.transfer.trace import Step

T = TypeVar("T")
R = TypeVar("R")
METRICS = ("bleu", "chrf")
_CHUNK = 25
_PARALLEL_FROM = 200
"""Pairs. For fewer, starting the workers costs more than it saves."""
_GIVE_UP_AFTER = 4
"""A proposal that helps none of this many pairs that agree with it is not tried further."""


class Output(NamedTuple):
    """A pair's translation. `origins` are the user's and the learned entries that were used."""

    english: str
    statistics: tuple[Statistics, ...]
    origins: frozenset[Origin]


class Trace(NamedTuple):
    english: str
    steps: tuple[Step, ...]


class _Task(NamedTuple):
    """For each group of pairs: how many pairs each stands for, and the pairs with their present output."""

    addition: Addition
    groups: tuple[tuple[float, tuple[tuple[int, Output], ...]], ...]
    totals: tuple[Statistics, ...]


_shared: list[tuple[Project, Sequence[tuple[str, str]]]] = []


def _start(project: Project, pairs: Sequence[tuple[str, str]]) -> None:
    _shared[:] = [(project, pairs)]
    _engine.cache_clear()


@lru_cache(maxsize=1)
def _engine(kept: tuple[Addition, ...]) -> Engine:
    return Engine(with_additions(_shared[0][0], kept))


def _output(engine: Engine, index: int) -> Output:
    japanese, reference = _shared[0][1][index]
    translated = translate(engine, japanese)
    return Output(
        translated.english,
        tuple(statistics(name, translated.english, reference) for name in METRICS),
        translated.origins,
    )


def _outputs(kept: tuple[Addition, ...], indexes: Sequence[int]) -> list[Output]:
    return [_output(_engine(kept), index) for index in indexes]


def _traces(kept: tuple[Addition, ...], indexes: Sequence[int]) -> list[Trace]:
    lines = (read_line(_shared[0][1][index][0]) for index in indexes)
    outcomes = (_engine(kept).translate(line.text, line.role) for line in lines)
    return [
        Trace(
            outcome.english,
            tuple(
                replace(step, evidence=step.evidence[:2])
                for step in dict.fromkeys(outcome.work.steps)
                if step.kind == "articles" or step.kind.endswith(" rule")
            ),
        )
        for outcome in outcomes
    ]


def _sightings(kept: tuple[Addition, ...], indexes: Sequence[int]) -> list[Sighting]:
    return [sighting for index in indexes for sighting in sightings(_engine(kept), index, *_shared[0][1][index])]


def _scores(rows: Iterable[Statistics]) -> list[float]:
    return [score_of(name, row) for name, row in zip(METRICS, rows, strict=True)]


def _try(kept: tuple[Addition, ...], task: _Task) -> Trial:
    project = with_additions(_engine(kept).project, [task.addition])
    if project.faults:
        return Trial(0, (), 0, 0, 0, f"it cannot be written: {project.faults[0].message}")
    engine, base = Engine(project), _scores(task.totals)
    by_metric = [0.0] * len(METRICS)
    changes: list[tuple[int, float]] = []
    for weight, group in task.groups:
        for index, before in group:
            if (
                len(changes) == _GIVE_UP_AFTER
                and task.addition.kind != "parameters"
                and not any(change > 0 for _, change in changes)
            ):
                break
            after = _output(engine, index)
            if lost := sorted(
                origin for origin in before.origins - after.origins if not origin.file.startswith(LEARNED)
            ):
                return Trial(len(changes), (), 0, 0, 0, f"it would override {lost[0]}")
            rows = zip(task.totals, before.statistics, after.statistics, strict=True)
            changed = (tuple(whole - old + new for whole, old, new in zip(*row, strict=True)) for row in rows)
            gains = (
                [weight * (new - old) for new, old in zip(_scores(changed), base, strict=True)]
                if after.english != before.english
                else [0.0] * len(METRICS)
            )
            by_metric = [whole + gain for whole, gain in zip(by_metric, gains, strict=True)]
            changes.append((index, sum(gains)))
    helped = tuple(index for index, change in changes if change > 0)
    sizes = [change for _, change in changes]
    sections = [
        sum(change for index, change in changes if index * SECTIONS // len(_shared[0][1]) == section)
        for section in range(SECTIONS)
    ]
    return Trial(
        len(changes),
        helped,
        sum(size < 0 for size in sizes),
        sum(sizes),
        sqrt(sum(size * size for size in sections)),
        "it raises one score and lowers the other" * (sum(sizes) > 0 > min(by_metric)),
    )


def _tries(kept: tuple[Addition, ...], tasks: Sequence[_Task]) -> list[Trial]:
    trials = [_try(kept, task) for task in tasks]
    gc.collect(1)  # Each trial leaves an engine, whose caches refer back to it.
    return trials


def _outputs_with(kept: tuple[Addition, ...], tasks: Sequence[tuple[Addition, list[int]]]) -> list[list[Output]]:
    """Nothing for an entry that cannot be written."""
    found = []
    for added, indexes in tasks:
        project = with_additions(_engine(kept).project, [added])
        engine = None if project.faults else Engine(project)
        found.append([_output(engine, index) for index in indexes] if engine else [])
    gc.collect(1)
    return found


class Bench:
    """The user's project with the proposals kept so far. Results do not depend on the number of `jobs`."""

    def __init__(self, project: Project, pairs: Sequence[tuple[str, str]], jobs: int) -> None:
        self.kept: tuple[Addition, ...] = ()
        self._known: dict[int, Output] = {}
        self._pool = (
            ProcessPoolExecutor(jobs, initializer=_start, initargs=(project, pairs))
            if jobs > 1 and len(pairs) >= _PARALLEL_FROM
            else None
        )
        _start(project, pairs)
        # Pairs in a fixed shuffled order, short ones early: they cost less and say more clearly what an entry did.
        chance = random.Random(0)
        self._rank = [chance.random() * (20 + len(japanese)) for japanese, _ in pairs]
        outputs = self.outputs(range(0, len(pairs), 1 + len(pairs) // 200))
        scale = max(len(pairs), 200) / len(outputs)
        self._totals = tuple(
            tuple(1 + scale * value for value in total(output.statistics[at] for output in outputs))
            for at in range(len(METRICS))
        )

    def close(self) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    @property
    def engine(self) -> Engine:
        return _engine(self.kept)

    def _map(
        self, function: Callable[[tuple[Addition, ...], Sequence[T]], list[R]], items: Sequence[T], size: int = _CHUNK
    ) -> Iterator[R]:
        chunks = [items[start : start + size] for start in range(0, len(items), size)]
        for results in (self._pool.map if self._pool else map)(partial(function, self.kept), chunks):
            yield from results

    def outputs(self, indexes: Sequence[int]) -> list[Output]:
        missing = sorted(set(indexes) - self._known.keys())
        self._known.update(zip(missing, self._map(_outputs, missing), strict=True))
        return [self._known[index] for index in indexes]

    def traces(self, indexes: Sequence[int]) -> dict[int, Trace]:
        return dict(zip(indexes, self._map(_traces, indexes), strict=True))

    def sightings(self, indexes: Sequence[int]) -> list[Sighting]:
        return list(self._map(_sightings, indexes))

    def sample(self, proposal: Proposal, size: int) -> list[tuple[int, ...]]:
        """At most `size` of the pairs that agree, and as many of the others."""
        return [
            tuple(sorted(group, key=self._rank.__getitem__)[:size]) for group in (proposal.agreeing, proposal.others)
        ]

    def cost(self, proposal: Proposal, size: int) -> int:
        """The characters that its trial translates."""
        return sum(len(_shared[0][1][index][0]) for group in self.sample(proposal, size) for index in group)

    def trials(self, proposals: Sequence[Proposal], size: int) -> list[Trial]:
        samples = [self.sample(proposal, size) for proposal in proposals]
        self.outputs([index for groups in samples for group in groups for index in group])
        tasks = []
        for proposal, groups in zip(proposals, samples, strict=True):
            wholes = zip((proposal.agreeing, proposal.others), groups, strict=True)
            weighed = tuple(
                (len(whole) / len(group), tuple((index, self._known[index]) for index in group))
                for whole, group in wholes
                if group
            )
            tasks.append(_Task(addition(proposal), weighed, self._totals))
        return list(self._map(_tries, tasks, 1 + min(_CHUNK, len(tasks) // 16)))

    def changes(self, proposals: Sequence[Proposal], size: int) -> list[list[tuple[int, Output, Output]]]:
        """For each proposal, a sample of its pairs with their output without it and with it."""
        tasks = [
            (addition(proposal), [index for group in self.sample(proposal, size) for index in group])
            for proposal in proposals
        ]
        self.outputs([index for _, indexes in tasks for index in indexes])
        results = self._map(_outputs_with, tasks, 1 + min(_CHUNK, len(tasks) // 16))
        return [
            [(index, self._known[index], output) for index, output in zip(indexes, outputs, strict=False)]
            for (_, indexes), outputs in zip(tasks, results, strict=True)
        ]

    def keep(self, proposals: Sequence[Proposal]) -> None:
        self.kept += tuple(map(addition, proposals))
        for proposal in proposals:
            for index in (proposal.drawn_from, *proposal.agreeing, *proposal.others):
                self._known.pop(index, None)

    def restart(self, proposals: Sequence[Proposal]) -> None:
        """Keep just these, and forget all output: an entry may also reach pairs that its proposal did not list."""
        self.kept = tuple(map(addition, proposals))
        self._known.clear()
