"""Puts a project's rules for one wording in order with the built-in ones."""

from os.path import basename

from mtcustom.language.preferences import LEARNED_RULES
from mtcustom.language.rules import Rule


def in_order(own: tuple[Rule, ...], built_in: tuple[Rule, ...]) -> tuple[Rule, ...]:
    """The project's come first. But a learned rule with a built-in one's conditions only rewords that one.

    So "since" for ため leaves alone the ため of purpose, whose rule is tried earlier.
    """
    first, rest = [], list(built_in)
    for rule in own:
        twins = [at for at, other in enumerate(rest) if other in built_in and other.conditions == rule.conditions]
        if twins and basename(rule.origin.file) == LEARNED_RULES:
            rest.insert(twins[0], rule)
        else:
            first.append(rule)
    return (*first, *rest)
