"""A thread for work that can wait, which stands still while the server answers a request."""

import threading
import time
from collections.abc import Callable

from starlette.types import ASGIApp, Receive, Scope, Send

_PATIENCE = 0.5
"""Seconds. A request that takes longer no longer holds up the work."""


def yielding(requests: dict[object, float]) -> Callable[[], None]:
    """For a long request: a function that stands still while a later one is answered, such as a correction."""
    start = time.monotonic()

    def give_way() -> None:
        while max(requests.copy().values(), default=0) > max(start, time.monotonic() - _PATIENCE):
            time.sleep(0.005)

    return give_way


class Worker:
    """Calls `step` until it says that nothing is left. The thread then ends, and `wake` starts another."""

    def __init__(self, step: Callable[[], bool]) -> None:
        self._step, self._lock = step, threading.Lock()
        self._is_running = self._is_wanted = False
        self.requests: dict[object, float] = {}
        """When each of those in progress came."""

    def wake(self) -> None:
        with self._lock:
            self._is_wanted = True
            if not self._is_running:
                self._is_running = True
                threading.Thread(target=self._run, daemon=False).start()

    def give_way(self) -> None:
        while time.monotonic() - max(self.requests.copy().values(), default=-_PATIENCE) < _PATIENCE:
            time.sleep(0.005)

    def _run(self) -> None:
        try:
            while True:
                self.give_way()
                self._is_wanted = False
                if threading.main_thread().is_alive() and self._step():
                    continue
                with self._lock:
                    if not self._is_wanted:
                        self._is_running = False
                        return
        except BaseException:
            self._is_running = False
            raise


class GivingWay:
    """Tells a worker of each request."""

    def __init__(self, app: ASGIApp, worker: Worker) -> None:
        self._app, self._requests = app, worker.requests

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        self._requests[token := object()] = time.monotonic()
        try:
            await self._app(scope, receive, send)
        finally:
            del self._requests[token]
