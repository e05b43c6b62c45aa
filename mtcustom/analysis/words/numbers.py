"""Reads numbers that are written with Japanese characters, and finds the mark between the ends of a range."""

import re
from collections.abc import Callable, Iterator
from decimal import Context, Decimal, localcontext
from functools import cache

from mtcustom.analysis.words.tokens import Token
from mtcustom.support.files import data_rows
from mtcustom.support.text import JAPANESE, KANJI, KATAKANA

DIGITS = r"[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?"
SIGN = "[-+±−]"
UNIT_START = "[A-Za-z%°℃℉µμΩℓ\u3380-\u33df]"
DASH = "[-‐–−ー]"
RANGE = "~"
"""The key of the token between two ends that are not one token: 30秒~2分."""

_MYRIAD = 10_000
_EXACT = Context(prec=1000)


class _Numerals:
    """The table of numerals, and the patterns that are made of it."""

    def __init__(self) -> None:
        table = {role: items.split(", ") for _, (role, items) in data_rows("numerals.tsv")}
        self.digits = str.maketrans({item[0]: item[-1] for item in table["digit"]})
        self.multipliers = {item[0]: int(item.partition(" = ")[2]) for item in table["multiplier"]}
        self.several = table["several"][0]
        digit, marks = "".join(item[0] for item in table["digit"]), "".join(self.multipliers)
        mark = f"(?:(?!{'|'.join(table['no number'])})[{marks}])"
        ten = min(marks, key=self.multipliers.__getitem__)
        myriads = "".join(char for char, value in self.multipliers.items() if value >= _MYRIAD)
        large = (
            f"{DIGITS} ?(?!{ten}){mark}{{1,3}}(?: ?(?:{DIGITS} ?|[{digit}]){mark}{{1,3}}){{0,8}}"
            f"(?:{DIGITS}|(?<=[{marks}])[{digit}](?![{KANJI}]))?"
        )
        kanji = f"(?:[{digit}]|{mark}){{1,24}}"
        numeral = f"(?:{large}|{DIGITS}|{kanji})"
        start = f"(?<![0-9A-Za-z.{digit}{marks}])(?<![0-9],)"
        signed = f"(?:(?<![!-~]){SIGN})?{start}"
        unit = f"(?P<unit> ?{UNIT_START}(?:{UNIT_START}|[/²³](?![0-9]))*(?![0-9]))?"
        not_minutes = "".join(f"(?<!{word})" for word in table["clock"])
        over = "|".join(table["fraction"])
        word = f"[{KANJI}{KATAKANA}つか]"
        self.clue = re.compile(f"[{marks}~]|{over}|[0-9{digit}]、[0-9{digit}]|{self.several} ?1|0{self.several}")
        self.part = re.compile(f"({DIGITS})|([{marks}])")
        self.leading_marks = re.compile(f"[{marks}]+")
        self.fraction = (
            f"{not_minutes}{signed}(?:(?P<units>[0-9]{{1,3}}){table['mixed'][0]}(?=[0-9]))?"
            f"(?P<whole>{large}|{DIGITS}|(?P<kanji>{kanji})) ?(?:{over}) ?"
            f"(?P<part>{large}|{DIGITS}|(?(kanji){kanji}|[{digit}](?![{KANJI}]))){unit}"
        )
        self.range = f"(?P<low>{signed}{numeral})(?: ?~ ?|{DASH}(?={large}))(?P<high>{SIGN}?{numeral})(?![0-9]){unit}"
        self.either = (
            f"(?<![!-~、{KANJI}])(?P<low>[0-9{digit}])、(?P<high>[0-9{digit}]{mark}*)(?=[{KANJI}つか])(?![{digit}])"
        )
        self.vague = (
            f"(?<![{KANJI}{KATAKANA}!-~]){self.several}(?P<round>10{{1,3}})(?P<marks>{mark}*)(?![0-9.,])"
            f"|{start}(?P<odd>10|{ten}){self.several}(?={word})|{self.several}{mark}?[{myriads}](?![{marks}])"
        )
        self.large = f"(?P<high>{signed}{large}){unit}"
        counters = "|".join(table["counter"])
        self.counted = (
            f"{start}(?P<high>(?=[{digit}{marks}]{{0,24}}[{marks}][{digit}](?:{counters})){kanji})(?={counters})"
        )
        self.mark = (
            f"[0-9{digit}{marks}](?: ?(?:{word}|{UNIT_START}|/){{1,8}})? ?(?P<mark>~)"
            f"(?= ?(?P<next>[{KANJI}{KATAKANA}]{{0,4}} ?{SIGN}?(?:{DIGITS}|[{digit}{marks}]) ?{word}?))"
        )
        self.dash = f"[0-9{marks}] ?({word}{{1,6}}?) ?(?P<mark>[-‐–−]) ?(?={numeral} ?\\1)"


_numerals = cache(_Numerals)
_compiled: Callable[[str], re.Pattern[str]] = cache(re.compile)
"""Most texts need none of the long patterns, which take 50 ms to compile."""
_DASHED = re.compile(f"[{KANJI}{KATAKANA}つ] ?[-‐–−] ?[0-9]")


def find_numbers(text: str) -> list[Token]:
    """Tokens for the numbers that cannot be copied as they stand, each with its English figures as `normal`."""
    numerals = _numerals()
    if not (numerals.clue.search(text) or _DASHED.search(text)):
        return []
    tokens: list[Token] = []
    rest = text
    for pattern, read in (
        (numerals.fraction, _fraction),
        (numerals.range, _range),
        (numerals.either, _either),
        (numerals.vague, _vague),
        (numerals.large, _large),
        (numerals.counted, _large),
    ):
        for found in _compiled(pattern).finditer(rest):
            if figures := read(found):
                unit = (found.groupdict().get("unit") or "").strip()
                tokens.append(_token(found, "measure" if unit else "number", f"{figures} {unit}".strip()))
                rest = rest[: found.start()] + "\0" * len(found[0]) + rest[found.end() :]
    return tokens + [
        Token(at, at + 1, text[at], "symbol", RANGE, RANGE, RANGE, RANGE) for at in _range_marks(text, rest)
    ]


def _token(found: re.Match[str], tag: str, normal: str) -> Token:
    text = found[0]
    return Token(found.start(), found.end(), text, tag, text, normal, text.lower(), text.lower())


def _range_marks(text: str, rest: str) -> Iterator[int]:
    """The offsets of marks with Japanese at either end. A range with one unit, or all in Latin text, is one token."""
    for found in _compiled(_numerals().mark).finditer(text):
        at, low = found.start("mark"), found[0][:-1].rstrip()
        is_bare = low[-1].isdigit() and rest[found.start()] != "\0"
        has_japanese = JAPANESE.match(found["next"]) if is_bare else JAPANESE.search(low + found["next"])
        if rest[at] != "\0" and (has_japanese or "\0" in rest[found.start() : found.end("next")]):
            yield at
    dashes = (found.start("mark") for found in _compiled(_numerals().dash).finditer(text))
    yield from (at for at in dashes if rest[at] != "\0")


def value_of(written: str) -> Decimal:
    """The size of a numeral in digits, in kanji or in both. A sign is ignored."""
    numerals = _numerals()
    total = section = Decimal(0)
    pending: Decimal | None = None
    with localcontext(_EXACT):
        for digits, mark in numerals.part.findall(written.translate(numerals.digits)):
            if digits:
                pending = Decimal(digits.replace(",", ""))
            elif (size := numerals.multipliers[mark]) < _MYRIAD:
                section, pending = section + (1 if pending is None else pending) * size, None
            else:
                count = section + pending if pending is not None else section or Decimal(1)
                total, section, pending = total + count * size, Decimal(0), None
        return total + section + (pending or 0)


def _figures(written: str, scale: int = 1) -> str:
    if scale == 1 and not JAPANESE.search(written):
        return written
    sign = written[0] if re.match(SIGN, written) else ""
    with localcontext(_EXACT):
        return f"{sign}{(value_of(written) * scale).normalize():,f}"


def _shared_scale(low: str, high: str) -> int:
    """What the low end takes from the high end's multipliers: 万 in 3~5万, and nothing in 5000~1万 or 1~100万."""
    numerals = _numerals()
    marks = numerals.leading_marks.findall(high)
    if not marks or high[-1] not in numerals.multipliers:
        return 1
    large = next((run for run in marks if numerals.multipliers[run[-1]] >= _MYRIAD), marks[0])
    own = max((numerals.multipliers.get(char, 1) for char in low), default=1)
    small, big = value_of(low), value_of(high)
    for start in range(len(large)):
        scale = int(value_of(large[start:]))
        reach = 10 if small == 1 else 100  # From 1 to a large number is more likely a whole span.
        mirrored = low[0] in "-−" and small * scale == big
        if own < numerals.multipliers[large[start]] and (small * scale < big < small * scale * reach or mirrored):
            return scale
    return 1


def _fraction(found: re.Match[str]) -> str:
    sign = found.string[found.start() : found.start("units" if found["units"] else "whole")]
    units = f"{found['units']} and " if found["units"] else ""
    return f"{sign}{units}{_figures(found['part'])}/{_figures(found['whole'])}"


def _range(found: re.Match[str]) -> str:
    low, high = found["low"], found["high"]
    if not JAPANESE.search(low + high) or not (value_of(low) or value_of(high)):  # 〇~〇 are blanks.
        return ""
    return range_figures(low, high)


def range_figures(low: str, high: str) -> str:
    """Two numerals as one range, in figures."""
    return f"{_figures(low, _shared_scale(low, high))}{RANGE}{_figures(high)}"


def _either(found: re.Match[str]) -> str:
    """2、3日 is "2 or 3 days", but 2、5日 is a list."""
    low, high = found["low"], found["high"]
    if value_of(low) + 1 != value_of(high[0]):
        return ""
    return f"{_figures(low, int(value_of(high[1:]) or 1))} or {_figures(high)}"


def _vague(found: re.Match[str]) -> str:
    """数100 in the spelling that the lexicon lists."""
    numerals = _numerals()
    if not (found["round"] or found["odd"]):
        return found[0]
    size = value_of(found["round"] or found["odd"])
    mark = next(char for char, value in numerals.multipliers.items() if value == size)
    return mark + numerals.several if found["odd"] else numerals.several + mark + found["marks"]


def _large(found: re.Match[str]) -> str:
    return _figures(found["high"])
