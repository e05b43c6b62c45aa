"""Tree rules, which relabel phrases, guide the parser and reshape its tree, and their reader."""

import re
from collections.abc import Collection, Iterator

from mtcustom.language.diagnostics import Faults, Origin, Place
from mtcustom.language.syntax import Block, Example, Value, located, parse, tokens
from mtcustom.support.text import NARROW, normalize
from mtcustom.support.values import Struct

READ, ATTACH, REWRITE = TREE_KINDS = ("read", "attach", "rewrite")
MAX_WEIGHT = 9999
MAX_VARIABLES = 8
MAX_AFFIX = 4
"""Characters beside the `*` of a `.text` value."""
NEXT = ""
"""The relation between two variables that only stand side by side."""

# For each attribute: its fixed values, if it has any.
_ATTRIBUTES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("is", "text", "mark", "focus", "ending", "means", "has", "like"), ()),
    "pause": ("yes", "no"),
    "link": ("noun", "verb", "list"),
    "place": ("first", "last"),
}
_COMPARABLE = ("is", "mark", "like")
# For each action: the kinds of rule that have it, and how it is written. $new names a phrase that it makes.
_ACTIONS = {
    "mark": ((READ, REWRITE), "$x WORD|$y"),
    "add": ((READ, REWRITE), "$x WORD"),
    "strip": ((READ, REWRITE), "$x WORD"),
    "word": ((READ, REWRITE), "$x WORD"),
    "verb": ((READ, REWRITE), "$x"),
    "noun": ((READ, REWRITE), "$x"),
    "split": ((READ, REWRITE), "$x $new WORD?"),
    "drop": ((READ, REWRITE), "$x"),
    "attach": ((ATTACH, REWRITE), "$x $y"),
    "detach": ((ATTACH,), "$x $y"),
    "group": ((ATTACH, REWRITE), "list|range|chain $x $y"),
    "copy": ((REWRITE,), "$x $new"),
    "merge": ((REWRITE,), "$x $y"),
    "raise": ((REWRITE,), "negative|modality $x"),
}


class Relation(Struct, frozen=True):
    left: str
    sign: str
    right: str


class Test(Struct, frozen=True):
    """Holds if an attribute has one of `values`, or equals that of the variable `other`; unless it is `negated`."""

    variable: str
    attribute: str
    values: frozenset[str]
    other: str
    negated: bool


class Pattern(Struct, frozen=True):
    variables: tuple[str, ...]
    relations: tuple[Relation, ...]
    tests: tuple[Test, ...]


class Action(Struct, frozen=True):
    name: str
    arguments: tuple[str, ...]
    place: Place


class TreeRule(Struct, frozen=True, eq=False):
    """It fires where `pattern` matches and none of `exceptions` does. A `weight` of 0 decides by itself."""

    kind: str
    name: str
    pattern: Pattern
    exceptions: tuple[Pattern, ...]
    actions: tuple[Action, ...]
    weight: int
    place: Place
    examples: tuple[Example, ...]
    counters: tuple[Value, ...]

    @property
    def origin(self) -> Origin:
        return self.place.origin


def read_tree_rule(block: Block, classes: Collection[str], meanings: Collection[str], faults: Faults) -> TreeRule:
    kind = block.kind.text
    fields = ("match", "where", "unless", "do", "example", "counter", *["weight"] * (kind == ATTACH))
    block.check_fields(fields, ("match", "do"), faults)
    if not block.title.text:
        faults.error(block.title.place, f"the name is missing after '{kind}'", f"write it on the line: {kind} NAME")
    reader = _Reader(kind, classes, meanings, faults)
    pattern = reader.pattern([*block.all("match"), *block.all("where")], ())
    exceptions = tuple(reader.pattern([value], pattern.variables) for value in block.all("unless"))
    actions = reader.actions(block.all("do"), pattern.variables)
    if kind == ATTACH and len(actions) > 1:
        faults.error(actions[1].place, "an attach rule has one action", "write another rule for this one")
    weight = block.one("weight")
    digits = weight.text.translate(NARROW) if weight else "0"
    if weight and not (re.fullmatch("[0-9]{1,4}", digits) and int(digits)):
        hint = "leave it out, and the rule decides by itself"
        faults.error(weight.place, f"the weight is not a whole number from 1 to {MAX_WEIGHT}", hint)
        digits = "0"
    place, counters = block.kind.place, tuple(block.all("counter"))
    return TreeRule(
        kind, block.title.text, pattern, exceptions, actions, int(digits), place, block.examples(faults), counters
    )


class _Reader:
    def __init__(self, kind: str, classes: Collection[str], meanings: Collection[str], faults: Faults) -> None:
        self._kind, self._classes, self._meanings, self._faults = kind, classes, meanings, faults

    def _items(self, values: list[Value], start: str) -> Iterator[tuple[str, list[Value]]]:
        for value in values:
            tree = parse(value, start, self._faults)
            for item in tree.children if tree else ():
                if not isinstance(item, str):
                    yield str(item.data), [located(token, value) for token in tokens(item)]

    def pattern(self, values: list[Value], bound: tuple[str, ...]) -> Pattern:
        items = list(self._items(values, "pattern"))
        variables, relations = list(bound), []
        for parts in (parts for sort, parts in items if sort == "row"):
            left, sign = "", NEXT
            for text, place in parts:
                if text[0] != "$":
                    sign = text.strip()
                    if self._kind == READ and "<" in sign:
                        self._faults.error(place, "nothing depends on anything yet in a read rule", "write a rewrite")
                    continue
                variables += [text] * (text not in variables)
                if len(variables) > MAX_VARIABLES:
                    self._faults.error(place, f"more variables than the limit of {MAX_VARIABLES}")
                    return Pattern(tuple(variables), (), ())
                relations += [Relation(left, sign, text)] * bool(left)
                left, sign = text, NEXT
        tests = [self._test(parts, variables) for sort, parts in items if sort == "test"]
        return Pattern(tuple(variables), tuple(relations), tuple(tests))

    def _known(self, variable: Value, variables: Collection[str]) -> str:
        if variables and variable.text not in variables:
            self._faults.unknown(variable.place, "variable", variable.text, variables)
        return variable.text

    def _test(self, parts: list[Value], variables: Collection[str]) -> Test:
        variable, named, sign, *values = parts
        attribute, other = named.text[1:].lower(), ""
        if attribute not in _ATTRIBUTES:
            self._faults.unknown(named.place, "attribute", attribute, _ATTRIBUTES)
        elif attribute == "has" and self._kind == READ:
            self._faults.error(named.place, "nothing depends on anything yet in a read rule", "write a rewrite")
        elif values[0].text[0] == "$" and len(values) == 1 and attribute in _COMPARABLE:
            other, values = self._known(values[0], variables), []
        elif attribute == "like":
            self._faults.error(values[0].place, "'like' compares two phrases", "write $a.like = $b")
        words = frozenset(self._value(attribute, value) for value in values)
        return Test(self._known(variable, variables), attribute, words, other, "!" in sign.text)

    def _value(self, attribute: str, value: Value) -> str:
        text = normalize(value.text).text
        known = self._meanings if attribute == "means" else _ATTRIBUTES.get(attribute)
        if known and text not in known:
            self._faults.unknown(value.place, f"value for {attribute}", text, known)
        elif text.startswith("$"):
            self._faults.error(value.place, "a variable cannot stand here", "only is, mark and like compare, with one")
        elif text.startswith("@") and attribute not in {"is", "has"}:
            self._faults.error(value.place, f"'{attribute}' has no classes", "test a class with .is")
        elif text.startswith("@") and text[1:] not in self._classes:
            self._faults.unknown(value.place, "class", text[1:], self._classes)
        elif attribute == "text" and "*" in text and not re.fullmatch(r"\*[^*]{1,4}|[^*]{1,4}\*|\*[^*]\*", text):
            self._faults.error(
                value.place, f"a * stands before or after 1 to {MAX_AFFIX} characters, or on both sides of 1"
            )
        return text

    def actions(self, values: list[Value], bound: tuple[str, ...]) -> tuple[Action, ...]:
        variables, found = list(bound), []
        for _, (name, *arguments) in self._items(values, "actions"):
            own = [action for action, (kinds, _) in _ACTIONS.items() if self._kind in kinds]
            if name.text not in own:
                self._faults.unknown(name.place, f"action for '{self._kind}'", name.text, own)
                continue
            form = _ACTIONS[name.text][1]
            places = form.split()
            fits = len(places) - form.endswith("?") <= len(arguments) <= len(places)
            if not fits or not all(
                self._fits(place, argument, variables) for place, argument in zip(places, arguments, strict=False)
            ):
                self._faults.error(name.place, f"'{name.text}' is written otherwise", f"write {name.text} {form}")
            found.append(Action(name.text, tuple(normalize(text).text for text, _ in arguments), name.place))
        return tuple(found)

    def _fits(self, place: str, argument: Value, variables: list[str]) -> bool:
        text = argument.text
        if place == "$new":
            variables.append(text)
            return text[0] == "$" and variables.count(text) == 1
        if text[0] == "$":
            self._known(argument, variables)
            return "$" in place
        if text[0] == "@" and text[1:] not in self._classes:
            self._faults.unknown(argument.place, "class", text[1:], self._classes)
        return place.startswith("WORD") or text in place.split("|")
