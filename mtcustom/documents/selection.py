"""Which blocks a format hands over: those with Japanese, or for a reader of either language, all of them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

EVERY_BLOCK = ContextVar("every_block", default=False)


@contextmanager
def every_block() -> Iterator[None]:
    token = EVERY_BLOCK.set(True)
    try:
        yield
    finally:
        EVERY_BLOCK.reset(token)
