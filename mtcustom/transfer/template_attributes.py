"""A variable that only describes the noun of the next one, as $n does in `$n-pin $1`."""

from collections.abc import Sequence

from mtcustom.english.lemmas import is_function_word, verb_form
from mtcustom.english.tree import Coordination, Group, NounPhrase, Part, group, is_plural
from mtcustom.language.patterns import Piece, Variable
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match
from mtcustom.transfer.template_nouns import counter_of

Attributes = dict[str, tuple[Variable, str]]
"""For a noun's variable, the variable and the text that describe it."""


def without_attributes(match: Match, target: Sequence[Piece]) -> tuple[list[Piece], Attributes]:
    """The target with each such noun by itself, so that it gets its article as any other does."""
    kept: list[Piece] = []
    attributes: Attributes = {}
    for index, part in enumerate(target):
        found = _attribute(match, target, index) if index > 1 else None
        if found and isinstance(part, Variable) and found[0].name not in attributes:
            attributes[part.name] = found
            del kept[-2:]
        kept.append(part)
    return kept, attributes


def _attribute(match: Match, target: Sequence[Piece], index: int) -> tuple[Variable, str] | None:
    first, link, noun = target[index - 2 : index + 1]
    template = match.template
    if not (isinstance(first, Variable) and isinstance(link, str) and isinstance(noun, Variable)):
        return None
    if template.origin.built_in or not link.endswith(" ") or not {first.name, noun.name} <= match.variables.keys():
        return None
    if template.slots[noun.name].pos not in {"np", "noun"} or target.count(noun) + target.count(first) > 2:
        return None
    words, is_number = link.split(), template.slots[first.name].pos == "number"
    if link[0] == "-" and link[1].isalpha():  # `$1-based $2`, but not the verb of `$key-click $2`
        suffix, *words = words
        fits = is_number or template.pos == "np" or verb_form(suffix[1:]) != (suffix[1:], "bare")
    else:  # `$n mm $1`
        is_head = template.pos == "np" and noun == match.shape.variant[-1]
        fits = is_number and is_head and bool(words) and not counter_of(target, index, match)
    is_plain = all(word.isalnum() and not is_function_word(word) and not _is_inflected(word) for word in words)
    return (first, link) if fits and is_plain else None


def _is_inflected(word: str) -> bool:
    return (verb_form(word) or ("", "bare"))[1] != "bare"


def described(noun: Part, attribute: Sequence[Part]) -> Part:
    """The attribute goes after the noun's article, determiner and count."""
    if isinstance(noun, NounPhrase):
        return replace(noun, modifiers=(group(*attribute), *noun.modifiers))
    if isinstance(noun, Coordination):
        return replace(noun, members=(described(noun.members[0], attribute), *noun.members[1:]))
    if isinstance(noun, Group) and noun.parts:
        return replace(noun, parts=(described(noun.parts[0], attribute), *noun.parts[1:]))
    return group(*attribute, noun, plural=is_plural(noun))
