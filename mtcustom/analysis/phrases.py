"""What analysis hands to transfer: phrases, and the tree of their dependencies."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Flag, auto

from mtcustom.analysis.markers import Marker
from mtcustom.analysis.tokens import Token
from mtcustom.language.rules import Rule
from mtcustom.text import Span

# The few particles that the engine itself must know; all others are only keys into the rules.
SUBJECT, OBJECT, GENITIVE = "が", "を", "の"
GOAL = "に"
"""Also the case under which an adjective's adverbial form fills a verb's frame."""
TOPIC, ALSO = "は", "も"
AND = "て"
"""A predicate that only breaks off in its continuative form is joined by the rules for this conjunction."""


class Link(Flag):
    """How a phrase can depend on another."""

    NONE = 0
    ADNOMINAL = auto()
    ADVERBIAL = auto()
    COORDINATE = auto()

    def __and__(self, other: "Link") -> "Link":
        """Several times as fast as Flag's own."""
        return _LINKS[self._value_ & other._value_]


_LINKS = tuple(map(Link, range(8)))


@dataclass(frozen=True, slots=True)
class Phrase:
    """A bunsetsu, together with those after it that only spell a function word (に対して, ことができる).

    `kind` is noun, verb, adjective, adverb, connective or determiner. A noun with endings is a predicate.
    `names` is what conditions test: the head word's look-up keys, and its classes and features with their `@`.
    """

    kind: str
    tokens: tuple[Token, ...]
    words: tuple[Token, ...]
    names: frozenset[str]
    link: Link
    endings: tuple[Marker, ...] = ()
    focus: tuple[Marker, ...] = ()
    marker: Marker | None = None
    asides: tuple[Token, ...] = ()
    paired: tuple["Phrase", ...] = ()
    """Verbal nouns that share this verb's する: 追加 in 追加または削除する."""
    comma: bool = False
    stop: str = ""

    @property
    def start(self) -> int:
        return self.tokens[0].start

    @property
    def end(self) -> int:
        return self.tokens[-1].end

    @property
    def span(self) -> Span:
        """Of the content words."""
        return self.words[0].start, self.words[-1].end

    @property
    def head(self) -> Token:
        return self.words[-1] if self.words[-1].tag != "aside" or len(self.words) == 1 else self.words[-2]

    @property
    def case(self) -> str:
        return self.marker.key if self.marker else ""

    @property
    def is_predicate(self) -> bool:
        return "@predicate" in self.names

    @property
    def is_topic(self) -> bool:
        return "@topic" in self.names


@dataclass(frozen=True, slots=True)
class Node:
    """A phrase with its dependents, how it depends on its own head, and the rule for the marker that says so."""

    phrase: Phrase
    children: tuple["Node", ...] = ()
    link: Link = Link.NONE
    rule: Rule | None = None

    @property
    def start(self) -> int:
        """Where the text of the whole subtree starts."""
        return self.children[0].start if self.children else self.phrase.start

    def means(self, meaning: str) -> bool:
        return self.rule is not None and meaning in self.rule.means

    def walk(self) -> Iterator["Node"]:
        """The subtree in the order of the text."""
        for child in self.children:
            yield from child.walk()
        yield self


@dataclass(frozen=True, slots=True)
class Reading:
    """The analysis of a stretch of text: one tree for each part between colons or full stops.

    `stray` holds the phrases that found no head that the grammar allows.
    """

    trees: tuple[Node, ...]
    stray: tuple[Phrase, ...] = ()


def is_comparison(phrase: Phrase) -> bool:
    return phrase.marker is not None and any("comparison" in rule.means for rule in phrase.marker.rules)
