"""Parses .tmpl and .rules files into blocks of fields, and field values into Lark trees.

Lark loads with the first file that is parsed, so a start from the cache does without it.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from mtcustom.language.diagnostics import Faults, Origin, Place
from mtcustom.support.text import NARROW

if TYPE_CHECKING:
    from lark import Lark, Token, Tree

MAX_LINE = 2000
_REPEATABLE = ("where", "render", "cases", "example", "unless", "do", "counter")

# For each start symbol: what was being read, and a correct sample to show.
_HELP = {
    "line": ("line", "write a header (template NAME) or a field (source: ...)"),
    "source": ("source pattern", r"write $1 or $name, (a|b) and (a)?; put \ before a literal $, ( or )"),
    "heading": ("rule header", r"write the words, with a | b or (a|b) for a choice; put \ before a literal ( or )"),
    "target": ("target pattern", r"write $1, $name, {verb} or {$2}; put \ before a literal $, { or }"),
    "settings": ("condition", "write NAME = VALUE, with | between values and a comma between conditions"),
    "cases": ("case map", "write PARTICLE -> PREPOSITION, as in: に -> to, を -> object"),
    "pattern": ("pattern", "write variables with a blank, .., ~, < or << between them, and tests as $a.mark = を | が"),
    "actions": ("action", "write an action and its words, with a comma between actions: verb $a, mark $a て"),
    "example": ("example", "write JAPANESE => ENGLISH"),
}
# In a source pattern the full-width forms of its operators are literal text.
_NARROW_IN_SOURCE = {code: narrow for code, narrow in NARROW.items() if chr(narrow) not in "()|?\\"}
_NARROW_IN_HEADING = _NARROW_IN_SOURCE | {ord("｜"): ord("|")}


class Value(NamedTuple):
    """Text from a file, and where it stands."""

    text: str
    place: Place


class Setting(NamedTuple):
    """`key = a | b` in a `where` or `render` field, or `key -> a` in `cases`."""

    key: Value
    values: tuple[Value, ...]
    negated: bool = False


class Example(NamedTuple):
    """A sentence, and the translation that `check` expects for it."""

    japanese: str
    english: str
    place: Place


@dataclass
class Block:
    """A header line and the fields under it. `complete` is false if a line of it could not be read."""

    kind: Value
    title: Value
    fields: list[tuple[Value, Value]] = field(default_factory=list)
    complete: bool = True

    def all(self, name: str) -> list[Value]:
        return [value for key, value in self.fields if key.text == name]

    def one(self, name: str) -> Value | None:
        return next(iter(self.all(name)), None)

    def check_fields(self, known: Collection[str], required: Collection[str], faults: Faults) -> None:
        seen = set()
        for key, _ in self.fields:
            if key.text not in known:
                faults.unknown(key.place, "field", key.text, known)
                self.complete = False
            elif key.text in seen and key.text not in _REPEATABLE:
                faults.error(key.place, f"'{key.text}' is given twice", "remove one, or start a new entry above it")
            seen.add(key.text)
        for name in required:
            if name not in seen and self.complete:
                faults.error(self.kind.place, f"this {self.kind.text} has no '{name}'", f"add a line '{name}: ...'")

    def word(self, name: str, known: Collection[str], default: str, faults: Faults) -> str:
        """The value of a field that takes one of some fixed words."""
        value = self.one(name)
        if value is None:
            return default
        word = value.text.translate(NARROW).lower()
        if word not in known:
            faults.unknown(value.place, name, word, known)
            return default
        return word

    def settings(self, name: str, faults: Faults) -> Iterator[Setting]:
        for value in self.all(name):
            tree = parse(value, "cases" if name == "cases" else "settings", faults)
            for setting in tree.children if tree else ():
                if not isinstance(setting, str):
                    key, *values = (located(token, value) for token in tokens(setting))
                    yield Setting(key, tuple(values), setting.data == "exclusion")

    def examples(self, faults: Faults) -> tuple[Example, ...]:
        found = []
        for value in self.all("example"):
            if tree := parse(value, "example", faults):
                japanese, english = (located(token, value) for token in tokens(tree))
                found.append(Example(as_written(japanese), as_written(english), english.place))
        return tuple(found)


@cache
def _parser() -> "Lark":
    from lark import Lark

    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", start=list(_HELP), maybe_placeholders=False)


def parse(value: Value, start: str, faults: Faults) -> "Tree[Token] | None":
    """The tree of a value, or None after reporting why there is none."""
    from lark import UnexpectedInput

    table = {"source": _NARROW_IN_SOURCE, "heading": _NARROW_IN_HEADING}.get(start, NARROW)
    try:
        return _parser().parse(value.text.translate(table), start=start)
    except UnexpectedInput as error:
        what, hint = _HELP[start]
        offset = min(len(value.text) - len(value.text[error.pos_in_stream or 0 :].lstrip()), len(value.text) - 1)
        if getattr(getattr(error, "token", None), "type", "") == "$END":
            faults.error(value.place.part(len(value.text), 1), f"the {what} ends too early", hint)
        else:
            faults.error(value.place.part(offset, 1), f"unexpected '{value.text[offset]}' in the {what}", hint)
        return None


def tokens(tree: "Tree[Token]") -> "list[Token]":
    return [child for child in tree.children if isinstance(child, str)]


def located(token: "Token", within: Value) -> Value:
    return Value(str(token), within.place.part(token.start_pos or 0, len(token)))


def as_written(value: Value) -> str:
    """A value's text before its full-width characters were narrowed."""
    return value.place.text[value.place.column : value.place.column + value.place.length]


def read_blocks(text: str, file: str, kinds: Collection[str], faults: Faults) -> list[Block]:
    """The entries of a file. Indentation is free: a line is a field if a colon follows its first word."""
    blocks: list[Block] = []
    for number, written in enumerate(text.split("\n"), 1):
        content = written.strip()
        if not content or content[0] in "#＃":
            continue
        place = Place(Origin(file, number), written, len(written) - len(written.lstrip()), len(content))
        if len(content) > MAX_LINE:
            faults.error(place, f"the line is longer than the limit of {MAX_LINE} characters")
            continue
        line = Value(content, place)
        tree = parse(line, "line", faults)
        if tree is None:
            continue
        first, *rest = (located(token, line) for token in tokens(tree))
        name = Value(first.text.lower(), first.place)
        value = Value(as_written(rest[0]), rest[0].place) if rest else Value("", place.part(len(content), 1))
        if tree.data == "field" and name.text not in kinds:
            if comment := re.search(r"\s[#＃]\s+\S", value.text) if name.text not in {"example", "counter"} else None:
                faults.error(
                    value.place.part(comment.start() + 1, 1),
                    "a comment needs a line of its own",
                    r"write \# for a literal #",
                )
            if blocks:
                blocks[-1].fields.append((name, value))
            else:
                faults.error(name.place, f"'{name.text}' stands before any entry", _HELP["line"][1])
        elif name.text in kinds:
            blocks.append(Block(name, value))
        elif blocks and place.column > blocks[-1].kind.place.column:
            blocks[-1].complete = False
            faults.error(name.place, f"a colon is missing after '{name.text}'", f"write '{name.text}: ...'")
        else:
            faults.unknown(name.place, "kind of entry", name.text, kinds)
            blocks.append(Block(name, value, complete=False))
    return [block for block in blocks if block.kind.text in kinds]
