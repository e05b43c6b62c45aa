"""Source and target patterns: constants and variables, with choices spelled out."""

import re
from itertools import product
from math import prod
from typing import NamedTuple

from lark import Token, Tree

from mtcustom.language.diagnostics import Faults
from mtcustom.language.syntax import Value, as_written, located, parse, tokens
from mtcustom.support.text import normalize

MAX_VARIANTS = 1024
MAX_NESTING = 20


class Variable(NamedTuple):
    """`$1` or `$name`; the name keeps its dollar sign."""

    name: str


class MarkedVerb(NamedTuple):
    """`{power}` in a target: the verb that takes over the source's inflection."""

    lemma: str


Variant = tuple[str | Variable, ...]
"""One way through a source pattern's choices. Constants are normalized and have no spaces."""

Target = tuple[str | Variable | MarkedVerb, ...]


class _TooManyVariantsError(Exception):
    pass


def read_source(value: Value, faults: Faults, start: str = "source") -> tuple[tuple[Variant, ...], list[Value]]:
    """Every variant of a source pattern, and each of its variables with its place."""
    tree = parse(value, start, faults)
    if tree is None:
        return (), []
    try:
        variants = tuple(dict.fromkeys(_joined(variant) for variant in _expand(tree, 0)))
    except _TooManyVariantsError:
        message = f"the choices allow more than {MAX_VARIANTS} wordings, or nest deeper than {MAX_NESTING}"
        faults.error(value.place, message, "split the entry in two")
        return (), []
    return variants, _variables(tree, value)


def _expand(node: Tree[Token] | Token, depth: int) -> list[Variant]:
    if isinstance(node, Token):
        if node.type == "OPTIONAL":
            return [()]
        return [(Variable(str(node)) if node.type == "VARIABLE" else _unescape(node),)]
    if depth > 2 * MAX_NESTING:
        raise _TooManyVariantsError
    parts = [_expand(child, depth + 1) for child in node.children]
    is_sequence = node.data == "sequence"
    if (prod if is_sequence else sum)(map(len, parts)) > MAX_VARIANTS:
        raise _TooManyVariantsError
    if is_sequence:
        return [tuple(item for part in chosen for item in part) for chosen in product(*parts)]
    return [variant for part in parts for variant in part]


def _joined(variant: Variant) -> Variant:
    items: list[str | Variable] = []
    for item in variant:
        if isinstance(item, Variable):
            items.append(item)
        elif text := normalize(item).text.replace(" ", ""):
            if items and isinstance(items[-1], str):
                items[-1] += text
            else:
                items.append(text)
    return tuple(items)


def read_target(value: Value, faults: Faults) -> tuple[Target, list[Value]]:
    """A target pattern, and each of its variables with its place."""
    tree = parse(value, "target", faults)
    if tree is None:
        return (), []
    parts: list[str | Variable | MarkedVerb] = []
    for child in tree.children:
        if isinstance(child, Token):
            text = _unescape(as_written(located(child, value))).replace("\u3000", " ")
            parts.append(Variable(str(child)) if child.type == "VARIABLE" else text)
            continue
        verb = located(tokens(child)[0], value)
        if any(isinstance(part, MarkedVerb) for part in parts):
            faults.error(verb.place, "a target can mark only one verb", r"write \{ and \} for literal braces")
        elif not verb.text.strip():
            faults.error(verb.place, "the braces hold no verb", "write the verb's plain form, as in {connect}")
        parts.append(MarkedVerb(_unescape(verb.text).strip()))
    return tuple(parts), _variables(tree, value)


def _variables(tree: Tree[Token], value: Value) -> list[Value]:
    found = tree.scan_values(lambda token: isinstance(token, Token) and token.type == "VARIABLE")
    return [located(token, value) for token in found]


def _unescape(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text)
