"""Work that pauses between its stages, so that many sentences can go through one stage before the next.

A stage's code and tables then stay in the processor's cache, which saves about a quarter of the time.
"""

from collections.abc import Generator, Mapping
from typing import TypeVar

from mtcustom.support.errors import raise_if_fatal

K = TypeVar("K")
T = TypeVar("T")
Staged = Generator[None, None, T]


def at_once(work: Staged[T]) -> T:
    try:
        while True:
            next(work)
    except StopIteration as end:
        result: T = end.value
        return result


def in_step(works: Mapping[K, Staged[T]]) -> dict[K, T]:
    """The results of those that raise no exception."""
    results, waiting = {}, list(works.items())
    while waiting:
        unfinished = []
        for key, work in waiting:
            try:
                next(work)
                unfinished.append((key, work))
            except StopIteration as end:
                results[key] = end.value
            except Exception as error:
                raise_if_fatal(error)
        waiting = unfinished
    return results
