"""What analysis asks of the tree rules, which a later stage matches."""

from collections.abc import Callable, Sequence
from typing import Protocol

from mtcustom.analysis.phrases.model import Firing, Node, Phrase
from mtcustom.language.tree_rules import TreeRule
from mtcustom.support.values import Struct


class Advice(Struct, frozen=True):
    """An attach rule's word on one dependency: make it with `link`, or avoid it if that is `Link.NONE`."""

    rule: TreeRule
    dependent: int
    head: int
    link: int


Advisor = Callable[[int, Sequence[int]], list[Advice]]
"""The advice on a phrase, given the heads of the phrases after it."""


class Guide(Protocol):
    def read(self, phrases: Sequence[Phrase]) -> tuple[Sequence[Phrase], list[Firing], Advisor | None]:
        """The phrases as the read rules leave them, the rules that fired, and the advice on parsing them."""

    def advisor(self, phrases: Sequence[Phrase]) -> Advisor | None: ...

    def rewrite(self, tree: Node) -> Node: ...


def advised(allowed: list[int], advice: Sequence[Advice]) -> list[int]:
    """The heads that are left to choose from. Of the rules with no weight, the first to name a head has its way."""
    barred = set()
    for item in advice:
        if not item.rule.weight and item.link and item.head not in barred:
            return [item.head]
        if not item.rule.weight:
            barred.add(item.head)
    return [head for head in allowed if head not in barred] or allowed
