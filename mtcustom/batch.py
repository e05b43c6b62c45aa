"""Spreads lines or documents over an executor, in order, holding only a few of them at a time."""

import pickle
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager
from functools import cache, lru_cache
from itertools import islice
from typing import TypeVar

from mtcustom.engine import Engine
from mtcustom.language.project import Project
from mtcustom.passages import TranslatedLine, translate_lines
from mtcustom.support.errors import NO_MEMORY, LoadError

T = TypeVar("T")
R = TypeVar("R")
CHUNK_LINES = 100
_IN_FLIGHT = 4
"""Tasks for each worker."""
_ROOM_FOR_THREADS = 1 << 27
"""Bytes of address space, asked for first: a pool that cannot start its threads waits for ever."""

_own: list[Project] = []


def _start(project: Project) -> None:
    import signal

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches every process, and the first one deals with it.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    _own[:] = [project]


@cache
def _own_engine() -> Engine:
    """Made in a task, whose error reaches the first process. One in `_start` would only break the pool."""
    return Engine(_own[0])


@lru_cache(maxsize=2)
def _unpacked(project: bytes) -> Engine:
    return Engine(pickle.loads(project))


def _call(project: bytes, work: Callable[[Engine, T], R], item: T) -> R:
    return work(_unpacked(project) if project else _own_engine(), item)


class Workers:
    """Runs `work(engine, item)` here, or on an executor. A caller's executor is sent the project with each task."""

    def __init__(
        self, engine: Engine, executor: Executor | None = None, size: int = 16, has_project: bool = False
    ) -> None:
        self._engine, self._executor, self._size = engine, executor, size
        self._project = b"" if executor is None or has_project else pickle.dumps(engine.project)

    def map(self, work: Callable[[Engine, T], R], items: Iterable[T]) -> Iterator[R]:
        if self._executor is None:
            yield from (work(self._engine, item) for item in items)
            return
        running: deque[Future[R]] = deque()
        for item in items:
            running.append(self._executor.submit(_call, self._project, work, item))
            if len(running) >= _IN_FLIGHT * self._size:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()

    def lines(self, lines: Iterable[str], traced: bool) -> Iterator[TranslatedLine]:
        if self._executor is None:
            yield from translate_lines(self._engine, lines, traced=traced)
            return
        tasks = ((1 + number * CHUNK_LINES, chunk, traced) for number, chunk in enumerate(chunks(lines)))
        for translated in self.map(_lines, tasks):
            yield from translated


def chunks(items: Iterable[T]) -> Iterator[list[T]]:
    rest = iter(items)
    return iter(lambda: list(islice(rest, CHUNK_LINES)), [])


def _lines(engine: Engine, task: tuple[int, Sequence[str], bool]) -> list[TranslatedLine]:
    return list(translate_lines(engine, task[1], task[0], task[2]))


@contextmanager
def processes(engine: Engine, jobs: int) -> Iterator[Workers]:
    if jobs == 1:
        yield Workers(engine)
        return
    import mmap
    from concurrent.futures import ProcessPoolExecutor

    mmap.mmap(-1, _ROOM_FOR_THREADS).close()
    pool = ProcessPoolExecutor(jobs, initializer=_start, initargs=(engine.project,))
    try:
        yield Workers(engine, pool, jobs, has_project=True)
    except BrokenExecutor:
        raise LoadError(f"a worker process was killed; the usual cause is {NO_MEMORY}") from None
    finally:
        pool.shutdown(cancel_futures=True)
