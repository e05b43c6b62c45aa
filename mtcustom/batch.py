"""Translates the lines of a large text in several processes, in order."""

from collections.abc import Iterator, Sequence

from mtcustom.engine import Engine
from mtcustom.language.project import Project
from mtcustom.translator import TranslatedLine, translate_lines

CHUNK_LINES = 100

_engines: list[Engine] = []


def _start(project: Project) -> None:
    _engines[:] = [Engine(project)]


def _translate(first: int, lines: Sequence[str]) -> list[TranslatedLine]:
    return list(translate_lines(_engines[0], lines, first))


def translate_in_parallel(engine: Engine, lines: Sequence[str], jobs: int) -> Iterator[TranslatedLine]:
    if len(lines) <= CHUNK_LINES:
        yield from translate_lines(engine, lines)
        return
    from concurrent.futures import ProcessPoolExecutor

    starts = range(0, len(lines), CHUNK_LINES)
    chunks = (lines[start : start + CHUNK_LINES] for start in starts)
    pool = ProcessPoolExecutor(min(jobs, len(starts)), initializer=_start, initargs=(engine.project,))
    try:
        for translated in pool.map(_translate, (start + 1 for start in starts), chunks):
            yield from translated
    finally:
        pool.shutdown(cancel_futures=True)
