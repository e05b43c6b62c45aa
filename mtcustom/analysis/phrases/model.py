"""What analysis hands to transfer: phrases, and the tree of their dependencies."""

from typing import Final

from msgspec.structs import force_setattr

from mtcustom.analysis.words.markers import Marker
from mtcustom.analysis.words.tokens import NO_TOKEN, Token
from mtcustom.language.rules import Rule
from mtcustom.language.tree_rules import TreeRule
from mtcustom.support.text import Span
from mtcustom.support.values import Struct

# The few particles that the engine itself must know; all others are only keys into the rules.
SUBJECT, OBJECT, GENITIVE = "が", "を", "の"
GOAL = "に"
"""Also the case under which an adjective's adverbial form fills a verb's frame."""
TOPIC, ALSO = "は", "も"
AND = "て"
"""A predicate that only breaks off in its continuative form is joined by the rules for this conjunction."""


class Link:
    """How a phrase can depend on another, as bits. An `enum.Flag` would cost a twentieth of the translator's time."""

    NONE: Final = 0
    ADNOMINAL: Final = 1
    ADVERBIAL: Final = 2
    COORDINATE: Final = 4


class Phrase(Struct, frozen=True):
    """A bunsetsu, together with those after it that only spell a function word (に対して, ことができる).

    `kind` is noun, verb, adjective, adverb, connective or determiner. A noun with endings is a predicate.
    `names` is what conditions test: the head word's look-up keys, and its classes and features with their `@`.
    """

    kind: str
    tokens: tuple[Token, ...]
    words: tuple[Token, ...]
    names: frozenset[str]
    link: int
    endings: tuple[Marker, ...] = ()
    focus: tuple[Marker, ...] = ()
    marker: Marker | None = None
    asides: tuple[Token, ...] = ()
    paired: tuple["Phrase", ...] = ()
    """Verbal nouns that share this verb's する: 追加 in 追加または削除する."""
    comma: bool = False
    stop: str = ""

    # The rest follows from the fields above. It is kept, because each is read dozens of times.
    start: int = 0
    end: int = 0
    span: Span = (0, 0)
    """Of the content words."""
    head: Token = NO_TOKEN
    case: str = ""
    is_predicate: bool = False
    is_topic: bool = False

    def __post_init__(self) -> None:
        words = self.words
        force_setattr(self, "start", self.tokens[0].start)
        force_setattr(self, "end", self.tokens[-1].end)
        force_setattr(self, "span", (words[0].start, words[-1].end))
        force_setattr(self, "head", words[-1] if words[-1].tag != "aside" or len(words) == 1 else words[-2])
        force_setattr(self, "case", self.marker.key if self.marker else "")
        force_setattr(self, "is_predicate", "@predicate" in self.names)
        force_setattr(self, "is_topic", "@topic" in self.names)


class Firing(Struct, frozen=True):
    """A tree rule that applied to some text. `absorbed` is what it left with no word of its own."""

    rule: TreeRule
    span: Span
    absorbed: tuple[Span, ...] = ()


class CloseCall(Struct, frozen=True):
    """A phrase whose head led its rival by only `margin`, in hundredths of the log odds."""

    phrase: Phrase
    head: Phrase
    rival: Phrase
    margin: int


class Node(Struct, frozen=True):
    """A phrase with its dependents, how it depends on its own head, and the rule for the marker that says so."""

    phrase: Phrase
    children: tuple["Node", ...] = ()
    link: int = Link.NONE
    rule: Rule | None = None
    covered: frozenset[str] = frozenset()
    """For a clause in a chain: what its head states for it too (negative, modality)."""
    fired: tuple[Firing, ...] = ()
    """At a root: the tree rules that shaped its tree."""
    close_call: CloseCall | None = None
    """Set if the parser nearly gave the phrase another head."""

    @property
    def start(self) -> int:
        """Where the text of the whole subtree starts."""
        node = self
        while node.children:
            node = node.children[0]
        return node.phrase.start

    def means(self, meaning: str) -> bool:
        return self.rule is not None and meaning in self.rule.means

    def walk(self) -> list["Node"]:
        """The subtree in the order of the text."""
        nodes, waiting = [], [self]
        while waiting:
            node = waiting.pop()
            nodes.append(node)
            waiting += node.children
        return nodes[::-1]


class Reading(Struct, frozen=True):
    """The analysis of a stretch of text: one tree for each part between colons or full stops.

    `stray` holds the phrases that found no head that the grammar allows.
    """

    trees: tuple[Node, ...]
    stray: tuple[Phrase, ...] = ()


def is_comparison(phrase: Phrase) -> bool:
    return phrase.marker is not None and any("comparison" in rule.means for rule in phrase.marker.rules)


def shares_verb(noun: Phrase, verb: Phrase) -> bool:
    """追加または削除する share their する, and 正常かつ安全に their に."""
    if verb.kind == "adjective" and noun.link == Link.COORDINATE and not verb.head.form:
        return "@adjectival" in noun.names and len(noun.words) == 1 and not (noun.focus or noun.asides)
    if verb.kind != "verb" or verb.head.form or verb.head.match >= 0 or not noun.link & Link.COORDINATE:
        return False
    only_joins = noun.marker is None or noun.marker.rule.kind == "coordinator"
    return only_joins and "@verbal" in noun.names and len(noun.words) == 1 and not (noun.focus or noun.asides)
