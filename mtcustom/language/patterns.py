"""Source and target patterns: constants and variables, with choices spelled out."""

import re
from collections.abc import Collection, Iterable, Sequence
from itertools import groupby, pairwise, product
from math import prod
from typing import TYPE_CHECKING, NamedTuple

from mtcustom.language.diagnostics import Faults
from mtcustom.language.syntax import Value, as_written, located, parse, tokens
from mtcustom.support.text import normalize

if TYPE_CHECKING:
    from lark import Token, Tree

MAX_VARIANTS = 1024
MAX_NESTING = 20

_BRACKET_OR_TEXT = re.compile(r"\(|\)\??|(?:\\.|[^()])+")
_DANGLING = re.compile(r"\b(to|from|with|in|on|at|for|of|by|into|as|using) $")
_CONDITION = re.compile("(?i)(if|when|while|because|although|unless|once|after|before|until) [^,]*")


class Variable(NamedTuple):
    """`$1` or `$name`; the name keeps its dollar sign."""

    name: str


class MarkedVerb(NamedTuple):
    """`{power}` in a target: the verb that takes over the source's inflection."""

    lemma: str
    variable: str = ""
    """In `{$2}`, the variable whose own verb is the main one. There is no lemma then."""


Variant = tuple[str | Variable, ...]
"""One way through a source pattern's choices. Constants are normalized and have no spaces."""

Piece = str | Variable | MarkedVerb


class OptionalPhrase(NamedTuple):
    """`(to $2)?` in a target: said only if the source's optional variables in it matched."""

    parts: "Target"


Target = tuple[Piece | OptionalPhrase, ...]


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


def _expand(node: "Tree[Token] | Token", depth: int) -> list[Variant]:
    if isinstance(node, str):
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


def read_target(value: Value, faults: Faults, optional: Collection[str] = ()) -> tuple[Target, list[Value]]:
    """A target pattern, and each of its variables with its place. The source may lack the `optional` variables."""
    tree = parse(value, "target", faults)
    if tree is None:
        return (), []
    parts: list[Piece | OptionalPhrase] = []
    opened: list[int] = []
    for child in tree.children:
        if not isinstance(child, str) and tokens(child)[0].type == "VARIABLE":
            parts.append(MarkedVerb("", str(tokens(child)[0])))
        elif not isinstance(child, str):
            parts.append(_marked_verb(located(tokens(child)[0], value), parts, faults))
        elif child.type == "VARIABLE":
            parts.append(Variable(str(child)))
        else:
            for text in _BRACKET_OR_TEXT.findall(as_written(located(child, value))):
                start = opened.pop() if text in {")", ")?"} and opened else len(parts)
                if text == ")?" and _is_optional(parts[start + 1 :], optional, value, faults):
                    parts[start:] = [OptionalPhrase(_merged(parts[start + 1 :]))]
                else:
                    opened += [len(parts)] * (text == "(" and len(opened) < MAX_NESTING)
                    parts.append(_unescape(text).replace("\u3000", " "))
    return _merged(parts), _variables(tree, value)


def _marked_verb(verb: Value, earlier: Sequence[Piece | OptionalPhrase], faults: Faults) -> MarkedVerb:
    said = [part for part in earlier if not isinstance(part, str) or part.strip()]
    if not verb.text.strip():
        faults.error(verb.place, "the braces hold no verb", "write the verb's plain form, as in {connect}")
    elif said and isinstance(said[-1], MarkedVerb):
        hint = r"join them with 'and', mark only the first, or write \{ and \} for literal braces"
        faults.error(verb.place, "two marked verbs stand side by side", hint)
    elif marked := [at for at, part in enumerate(said) if isinstance(part, MarkedVerb)]:
        opening = "".join(part if isinstance(part, str) else "X" for part in said[: marked[0]])
        if _CONDITION.fullmatch(opening):
            hint = "mark only the main verb; for the other write $v, with render: $v.word = ..., $v.agree = ..."
            faults.error(verb.place, "the first marked verb is not that of the main clause", hint)
    return MarkedVerb(_unescape(verb.text).strip())


def _is_optional(
    inside: Sequence[Piece | OptionalPhrase], optional: Collection[str], target: Value, faults: Faults
) -> bool:
    """Brackets and a question mark are literal, unless they hold a variable that the source may lack."""
    if not any(isinstance(part, Variable) and part.name in optional for part in inside):
        return False
    if any(isinstance(part, MarkedVerb) for part in inside):
        faults.error(target.place, "an optional phrase cannot hold a marked verb", "write a template for each wording")
    return True


def check_optional_phrases(
    parts: Target, optional: Collection[str], source: Value, target: Value, faults: Faults
) -> None:
    """Warn where only one of the source and the target makes a phrase optional."""
    for before, part in pairwise(parts):
        if isinstance(part, Variable) and part.name in optional and (found := _DANGLING.search(str(before))):
            message = f"the source may lack {part.name}, which would leave '{found[1]}' alone"
            faults.warn(target.place, message, f"write ({found[1]} {part.name})?")
    literal = "".join(part if isinstance(part, str) else "$" for part in parts)
    is_question = re.search("[か?？]", source.text.replace(")?", "")) or "\\" in target.text
    if re.search(r"\([^()]*\$[^()]*\)\?", literal) and not is_question:
        message = "(...)? is printed as it stands, because the source always has its variables"
        faults.warn(target.place, message, r"make one optional, as in ($2 に)?, or write \? for a question mark")


def _merged(parts: Iterable[Piece | OptionalPhrase]) -> Target:
    runs = groupby(parts, key=lambda part: isinstance(part, str))
    return tuple(part for is_text, run in runs for part in (["".join(map(str, run))] if is_text else run))


def spelled_out(target: Target, absent: Collection[str]) -> tuple[Piece, ...]:
    """A target without those of its optional phrases that hold an absent variable."""
    pieces: list[Piece] = []
    for part in target:
        if not isinstance(part, OptionalPhrase):
            inside: Sequence[Piece] = (part,)
        elif any(isinstance(inner, Variable) and inner.name in absent for inner in part.parts):
            inside = ("",)
        else:
            inside = spelled_out(part.parts, absent)
        for piece in inside:
            if isinstance(piece, str) and pieces and isinstance(last := pieces[-1], str):
                pieces[-1] = (last.rstrip() if piece[:1] in set(" ,.;:!?") else last) + piece
            else:
                pieces.append(piece)
    if pieces and isinstance(first := pieces[0], str) and isinstance(target[0], OptionalPhrase):
        pieces[0] = first.lstrip(" ,")
    return tuple(piece for piece in pieces if piece != "")


def _variables(tree: "Tree[Token]", value: Value) -> list[Value]:
    found = tree.scan_values(lambda token: isinstance(token, str) and token.type == "VARIABLE")
    return [located(token, value) for token in found]


def _unescape(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text)
