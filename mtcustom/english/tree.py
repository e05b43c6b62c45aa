"""The English tree. Transfer decides everything in it; realization only spells it out."""

from typing import Union

from mtcustom.support.text import Span
from mtcustom.support.values import Struct

Part = Union["Word", "Group", "Coordination", "NounPhrase", "Clause"]
Parts = tuple[Part, ...]


class Word(Struct, frozen=True, gc=False):
    """One or more words, and the Japanese that they stand for. A copied word is never changed, even in case."""

    text: str
    span: Span | None = None
    copied: bool = False


COMMA, IT, THERE = Word(","), Word("it"), Word("there")
GLUE = Word("\0")
"""Joins its neighbours with no space."""
INDEFINITE = Word("a/an")
NEW_SENTENCE = Word("\1")
"""The next word takes a capital."""
ALIKE = "alike"
"""The form of a clause in another's `end` that inflects as that one does: "removes it and discards it"."""


class Group(Struct, frozen=True, gc=False):
    """Parts in a fixed order. As a subject it agrees as `plural` says."""

    parts: Parts
    plural: bool = False


class Coordination(Struct, frozen=True, gc=False):
    """Two or more members, worded alike: "A and B", "A, B, or C", "A/B"."""

    members: Parts
    conjunction: Word
    last_comma: bool = True
    """Whether a comma stands before the conjunction of three or more."""

    @property
    def plural(self) -> bool:
        return self.conjunction.text == "and" or (self.conjunction.text != "/" and is_plural(self.members[-1]))


class NounPhrase(Struct, frozen=True, gc=False):
    """In the order of its fields, with the article or the determiner after `lead`."""

    head: Word
    plural: bool = False
    plural_form: str = ""
    article: str = ""
    lead: Parts = ()
    determiner: Parts = ()
    count: Parts = ()
    modifiers: Parts = ()
    label: Parts = ()
    post: Parts = ()


class Auxiliary(Struct, frozen=True, gc=False):
    """A modal, or a verb like "need" that takes the next verb in the form `takes`."""

    word: Word
    takes: str
    negated: bool = False


class Clause(Struct, frozen=True, gc=False):
    """`verb` is a bare verb phrase such as "turn off" or "take ~ into account", with `~` for the object.

    `form` is finite, imperative, question, gerund, infinitive, bare or participle. A clause with no subject of its
    own agrees with `agrees`. `before` holds the clauses that are coordinated ahead of this one.
    """

    verb: Word
    form: str = "finite"
    subject: Part | None = None
    agrees: Part | None = None
    object: Part | None = None
    auxiliaries: tuple[Auxiliary, ...] = ()
    negated: bool = False
    past: bool = False
    perfect: bool = False
    progressive: bool = False
    passive: bool = False
    is_gapped: bool = False
    """Whether its verb goes unsaid, as that of the clause before it."""
    before: Parts = ()
    front: Parts = ()
    mid: Parts = ()
    end: Parts = ()


def group(*parts: Part | None, plural: bool = False) -> Group:
    return Group(tuple(filter(None, parts)), plural)


def is_plural(part: Part | None) -> bool:
    return isinstance(part, (NounPhrase, Group, Coordination)) and part.plural


def pronoun_for(part: Part | None) -> Word:
    return Word("they") if is_plural(part) else IT
