"""A cache that holds the values last used, up to a total size, and that threads may share."""

from collections import OrderedDict
from threading import Lock
from typing import Generic, TypeVar

K = TypeVar("K")
V = TypeVar("V")


class Recent(Generic[K, V]):
    def __init__(self, room: int) -> None:
        self._room = room
        self._items: OrderedDict[K, tuple[V, int]] = OrderedDict()
        self._lock = Lock()

    def get(self, key: K) -> V | None:
        with self._lock:
            if (found := self._items.get(key)) is None:
                return None
            self._items.move_to_end(key)
            return found[0]

    def put(self, key: K, value: V, size: int) -> None:
        with self._lock:
            if key in self._items:
                self._room += self._items.pop(key)[1]
            self._items[key] = value, size
            self._room -= size
            while self._room < 0:
                self._room += self._items.popitem(last=False)[1][1]
