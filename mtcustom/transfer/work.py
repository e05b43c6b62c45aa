"""What the parts of transfer share while they translate one sentence."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import jaconv

from mtcustom.analysis.markers import Markers
from mtcustom.analysis.phrases import Node
from mtcustom.analysis.tokens import Token
from mtcustom.english.tree import Clause, Part, Word
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import Entry
from mtcustom.language.parameters import Parameters
from mtcustom.language.rules import NOTHING, Rule
from mtcustom.language.templates import Template
from mtcustom.lexicon.layers import Lexicon
from mtcustom.text import JAPANESE, Span
from mtcustom.transfer.choices import choice_table
from mtcustom.transfer.matching import Resolver


class Step(NamedTuple):
    """One decision. `evidence` holds the features behind a learned choice."""

    span: Span
    kind: str
    english: str
    origin: Origin
    evidence: tuple[str, ...] = ()


class Wish(NamedTuple):
    """What a noun phrase's place asks of it. A clue in the text beats `article` and `number`."""

    role: str = "alone"
    governor: str = ""
    article: str = ""
    number: str = ""


@dataclass(frozen=True, slots=True)
class Setting:
    """What a clause's place asks of it.

    `place` is main, item, heading, subordinate, complement or relative. `style` fixes how a missing subject is
    treated. `shared` is a subject that stands outside the clause, and `gap` the noun that a relative clause modifies.
    """

    place: str = "main"
    form: str = "finite"
    style: str = ""
    shared: Part | None = None
    gap: Node | None = None
    past: bool = False
    rule: Rule | None = None


class Work(ABC):
    """The sentence, its trace, and the entry points through which nouns and clauses reach each other."""

    def __init__(self, lexicon: Lexicon, markers: Markers, parameters: Parameters, resolver: Resolver) -> None:
        self.lexicon = lexicon
        self.markers = markers
        self.parameters = parameters
        self.resolver = resolver
        self.text = resolver.lattice.text
        self.steps: list[Step] = []
        self.unknown: list[str] = []
        self.notes: list[str] = []
        self.applied: set[Template] = set()
        self.absorbed: list[Span] = []
        """Text that a template deliberately leaves without words of its own."""
        self._governors: dict[Span, frozenset[str]] = {}

    @abstractmethod
    def noun(self, node: Node, wish: Wish) -> Part: ...

    @abstractmethod
    def clause(self, node: Node, setting: Setting) -> Clause: ...

    @abstractmethod
    def bracketed(self, token: Token) -> Part:
        """A quotation or an aside, with its brackets."""

    def enter(self, tree: Node) -> None:
        """Note what governs each phrase of a tree that is about to be translated."""
        for node in tree.walk():
            for child in node.children:
                self._governors[child.phrase.span] = node.phrase.names

    def governor_of(self, node: Node) -> frozenset[str]:
        """The names of the phrase that a node depends on, or its own if it is the predicate."""
        return node.phrase.names if node.phrase.is_predicate else self._governors.get(node.phrase.span, frozenset())

    def record(self, span: Span, kind: str, english: str, origin: Origin) -> Word:
        self.steps.append(Step(span, kind, english, origin))
        return Word(english, span)

    def from_entry(self, entry: Entry, span: Span) -> Word:
        return self.record(span, entry.pos, "" if entry.target == NOTHING else entry.target, entry.origin)

    def from_rule(self, rule: Rule, span: Span) -> Word:
        self.record(
            span, f"{rule.kind} rule", rule.target or f"({', '.join(sorted(rule.means)) or 'nothing'})", rule.origin
        )
        return Word(rule.target, span)

    def parameter(self, name: str, span: Span) -> str:
        value: str = getattr(self.parameters, name)
        self.record(span, "parameter", f"{name} = {value}", self.parameters.origin(name))
        return value

    def choose(self, name: str, span: Span, evidence: list[str], allowed: tuple[str, ...]) -> str:
        """The option that a learned table prefers; the first allowed one if the table has no opinion."""
        option, origin = choice_table(name).choose(evidence, allowed)
        self.steps.append(Step(span, name, option, origin, tuple(evidence)))
        return option

    def word(self, token: Token, *parts_of_speech: str) -> Word:
        """A token's English from its entry, or else as one of the given parts of speech, or else as unknown."""
        span = token.start, token.end
        if token.tag in ("comma", "stop"):
            return Word({"、": ",", "。": "."}.get(token.text, token.text), span, copied=token.text not in "、。")
        if not JAPANESE.search(token.text) and not token.entry:
            return Word(token.text.replace("・", "/"), span, copied=True)
        entry = token.entry
        for find in self.lexicon.listed, self.lexicon.find:
            for pos in parts_of_speech:
                entry = entry or find(pos, token.lemma, token.normal)
        return self.from_entry(entry, span) if entry else self.unknown_word(token.text, span, token.reading)

    def unknown_word(self, text: str, span: Span, reading: str = "") -> Word:
        self.unknown.append(text)
        treatment = self.parameter("unknown", span)
        if treatment == "romanize":
            latin = jaconv.kana2alphabet(jaconv.kata2hira(reading or text)).replace("ー", "").replace("-", "")
            text = text if JAPANESE.search(latin) or not latin else latin
        return Word(f"[[{text}]]" if treatment == "mark" else text, span, copied=True)
