"""The placeholders of each language's format strings, and how they are given positions."""

import re
from collections.abc import Collection, Sequence
from itertools import count
from typing import NamedTuple

from mtcustom.documents.message_codes import CODE

_WIDTH = r"(?:\d+|\*(?:\d+\$)?)?(?:\.(?:\d+|\*(?:\d+\$)?)?)?"
_SIZE = r"(?:hh|ll|[hlLqjzt])?"
_NAMED = r"%\([^()\n]{1,200}\)[-+#0]{0,5}\d*(?:\.\d+)?[A-Za-z]|%\{\w+\}"
_STATED = (
    rf"{_NAMED}|%<\w+>[-+#0-9.]*[dfisx]|%(?:\d+\$|\[\d+\])?[-+ #0',]{{0,5}}{_WIDTH}(?:<PRI\w+>|{_SIZE}[A-Za-z@])"
    r"|%[<>']"
)
_LIKELY = rf"{_NAMED}|%(?:\d+\$)?(?:[-+#0]|'(?=[.0-9]*[df])){{0,5}}{_WIDTH}(?:<PRI\w+>|{_SIZE}[A-Za-z@])"
"""With no flag to say so, "50% off" has no placeholder."""
_ADDRESS = re.compile(r"://\S{0,500}%[0-9A-F]{2}")
_TIME = re.compile(r"%[-_0]?[YyHMBbAITZ]")
_NUMBERED = r"%L?(?:\d\d?%?(?!%)|\d\d?|n)"
_FIELD = r"\{[\w.\[\]$@-]*(?:![rsa])?(?:[:,](?:[^{}\n]|\{\w*\})*)?\}"
_BRACES = rf"\{{\{{[^{{}}\n]+\}}\}}|\{{%.{{0,500}}?%\}}|[$#]?{_FIELD}"
_VARIABLE = r"\$[A-Za-z_][A-Za-z0-9_]*"
_IN_TURN = re.compile(r"%(?![({\[]|<(?!PRI)|\d+\$|[m>']$|L?\d+%?$|n$).+|\{(?:[!:].*)?\}")
_PRINTF = {"c", "objc", "php", "perl", "awk", "tcl", "ruby", "javascript", "java-printf", "elisp", "librep", "d"}
_UNNUMBERED = {"python", "lua", "go", "gcc-internal", "gfc-internal", "object-pascal", "modula2"}
"""Languages of the printf family that do not write a position as %1$s."""
_DOUBLED_BRACES = {"python-brace", "csharp", "rust", "c++"}


class Dialect(NamedTuple):
    placeholder: re.Pattern[str]
    """Also matches a doubled sign, in the group `literal`."""
    doubled: str
    """The signs that text must write twice."""
    has_positions: bool
    takes_turns: bool
    """Whether %s means the next argument. In a date, %d is the day wherever it stands."""

    def is_in_turn(self, placeholder: str) -> bool:
        return self.takes_turns and bool(_IN_TURN.fullmatch(placeholder))


def languages_of(flags: Collection[str]) -> set[str]:
    """Those that a PO entry's flags name, with no- kept."""
    return {flag.removesuffix("-format").removeprefix("possible-") for flag in flags if flag.endswith("-format")}


def dialect_of(message: str, languages: Collection[str] = (), has_positions: bool = True) -> Dialect:
    """`has_positions` is what to assume of a message that names no language."""
    stated = {language for language in languages if not language.startswith("no-")}
    is_printf, is_time = bool(stated & (_PRINTF | _UNNUMBERED)), False
    patterns, doubled = [], ""
    if is_printf:
        patterns, doubled = [_STATED], "%"
    elif not languages and not _ADDRESS.search(message):
        is_time = bool(_TIME.search(message))
        rest, found = re.subn(f"%%|{_LIKELY}", "", message)
        patterns, doubled = [_LIKELY], "%" * (found > 0 and "%" not in rest)
    if not is_printf and not _ADDRESS.search(message):
        patterns.insert(0 if stated else len(patterns), _NUMBERED)
        doubled += "%" * bool(stated & {"boost", "ycp"})
    if "boost" in stated:
        patterns.append(_LIKELY)
    if stated & _DOUBLED_BRACES:
        patterns, doubled = [*patterns, _FIELD], doubled + "{}"
    elif not is_printf:
        patterns.append(_BRACES)
    if stated & {"sh", "perl", "php"} or not stated:
        patterns.append(_VARIABLE)
    doubled += "'" * ("java" in stated)
    literal = "|".join(re.escape(sign * 2) for sign in doubled) or "(?!)"
    return Dialect(
        re.compile("|".join([f"(?P<literal>{literal})", *patterns])),
        doubled,
        not stated & _UNNUMBERED if stated else has_positions,
        not is_time,
    )


def can_number(placeholders: Sequence[str]) -> bool:
    """A field inside a field would need a number too."""
    return not any("{" in text[1:] or re.search(CODE, text) for text in placeholders)


def numbered(placeholders: Sequence[str]) -> list[str]:
    """Placeholders that take the arguments in turn, each with its position. A width of * is an argument too."""
    percent, brace = count(1), count(0)

    def one(text: str) -> str:
        if text.startswith("{"):
            return f"{{{next(brace)}{text[1:]}"
        rest = re.sub(r"\*", lambda _: f"*{next(percent)}$", text[1:])
        return f"%{next(percent)}${rest}"

    return [one(text) for text in placeholders]
