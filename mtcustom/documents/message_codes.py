"""A program's message as one string, in which each placeholder and piece of markup is a private-use character."""

import re
from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from mtcustom.support.errors import MtcustomError

CODE = "[\U000f0000-\U0010fffd]"
MAX_CODES = 5000
"""In one message."""
_CODE = re.compile(CODE)
_FIRST = 0xF0000


class Kind(Enum):
    PLACEHOLDER = auto()
    NOUN = auto()
    FLOAT = auto()
    """Has a place but no part in the sentence."""
    BREAK = auto()
    """No sentence crosses it."""
    OPEN = auto()
    CLOSE = auto()
    CHOICE = auto()
    """Opens a plural or a selection. A `BREAK` parts its branches, and a `CLOSE` ends it."""


class Code(NamedTuple):
    """`written` may hold other codes, and is None where only the file's format can write it. `name` pairs two."""

    kind: Kind
    written: str | None
    name: str = ""


class TooManyCodesError(MtcustomError):
    def __init__(self) -> None:
        super().__init__(f"a message has more than the limit of {MAX_CODES:,} tags and placeholders; split it")


class Codes(dict[str, Code]):
    def add(self, kind: Kind, written: str | None, name: str = "") -> str:
        if len(self) >= MAX_CODES:
            raise TooManyCodesError
        self[char := chr(_FIRST + len(self))] = Code(kind, written, name)
        return char

    def text(self, text: str) -> str:
        """Text may itself use the characters that we use."""
        return _CODE.sub(lambda found: self.add(Kind.NOUN, found[0], "itself"), text)

    def expand(self, text: str, keep: Callable[[str], bool] = lambda _: False) -> str:
        """With each code as it was written, but for those to keep."""

        def written(found: re.Match[str]) -> str:
            code = self[found[0]]
            if code.written is None or keep(found[0]):
                return found[0]
            return code.written if code.name == "itself" else self.expand(code.written, keep)

        return _CODE.sub(written, text)

    def opened(self, text: str) -> str:
        """With only placeholders and the format's own codes left as codes."""
        return self.expand(text, lambda char: self[char].kind is Kind.PLACEHOLDER or self[char].name == "itself")
