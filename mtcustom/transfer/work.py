"""What the parts of transfer share while they translate one sentence."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Final

from mtcustom.analysis.phrases.model import Node, Phrase
from mtcustom.analysis.senses import Senses
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import inflect_phrase
from mtcustom.english.tree import Clause, Part, Word
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import LABEL, Entry
from mtcustom.language.rules import NOTHING, Rule
from mtcustom.support.stages import Staged, at_once
from mtcustom.support.text import DO, JAPANESE, Span, romanize
from mtcustom.support.values import Struct, replace
from mtcustom.transfer.choices.preferences import USUAL_LEAD, Choice
from mtcustom.transfer.choices.tables import choice_table
from mtcustom.transfer.context import Context
from mtcustom.transfer.trace import Step, Trace

if TYPE_CHECKING:
    from mtcustom.transfer.clauses.frames import Frame

TREE_RULE = "tree rule"
_NOTHING_ABOVE = (frozenset[str](), frozenset[str]())
_TABLES = {"article": ("articles",), "subjectless": ("orders", "styles"), "position": ("positions",)}


class Wish(Struct, frozen=True):
    """What a noun phrase's place asks of it. A clue in the text beats `article` and `number`.

    `within` is "list" for a member of one, or the article and number of the noun that the phrase follows.
    """

    role: str = "alone"
    governor: str = ""
    article: str = ""
    number: str = ""
    within: str = ""
    in_place: Phrase | None = None
    """For a variable of a template, its phrase in the sentence, which still has its particles."""


class Setting(Struct, frozen=True):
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
    leads: bool = False
    """Whether a coordinated clause follows, which an adjunct at the end would cut off."""


@lru_cache(maxsize=1_000)
def _listed(meanings: frozenset[str]) -> str:
    return f"({', '.join(sorted(meanings)) or 'nothing'})"


class Work(ABC):
    """A context, a trace, and the entry points through which nouns and clauses reach each other."""

    def __init__(self, context: Context) -> None:
        self.context: Final = context
        self.trace: Final = Trace()
        # Short names for what is used on every other line.
        self.lexicon: Final = context.lexicon
        self.markers: Final = context.markers
        self.parameters: Final = context.parameters
        self.preferences: Final = context.preferences
        self.resolver: Final = context.resolver
        self.text: Final = context.text
        self.unknown: Final = self.trace.unknown
        self.notes: Final = self.trace.notes
        self._above: dict[Span, tuple[frozenset[str], frozenset[str]]] = {}
        self.frames: Final[dict[int, tuple[Node, Node | None, Frame]]] = {}
        """By the identity of a predicate's node: that node, the gap, and the frame that was last built for them."""
        self.senses: Final = Senses(self.resolver.analyzer, self.parameters.field, self.resolver.content_words)

    @property
    def steps(self) -> Sequence[Step]:
        return self.trace.decisions()

    @abstractmethod
    def noun(self, node: Node, wish: Wish) -> Part: ...

    @abstractmethod
    def clause(self, node: Node, setting: Setting) -> Clause: ...

    @abstractmethod
    def conjoined(self, node: Node, setting: Setting) -> Part:
        """A clause with the English for its conjunction."""

    @abstractmethod
    def bracketed(self, token: Token) -> Part:
        """A quotation or an aside, with its brackets."""

    @abstractmethod
    def label(self, span: Span) -> Part:
        """Some text as the label of a control."""

    @abstractmethod
    def untemplated(self) -> Trace:
        """What is decided about the sentence without the user's templates."""

    def draft(self) -> "Work":
        """The same work with a trace of its own, for trying a wording that may not be kept."""
        work = type(self)(self.context)
        work._above = self._above
        return work

    def shaped(self, tree: Node) -> Node:
        """A tree that is about to be translated, as the noun rules and the rewrite rules leave it."""
        return at_once(self.shaping(tree))

    def shaping(self, tree: Node) -> Staged[Node]:
        tree = self.senses.apply(tree, lambda root: self._above.get(root.phrase.span, _NOTHING_ABOVE)[0])
        yield
        guide = self.resolver.analyzer.guide
        tree = guide.rewrite(tree) if guide else tree
        for firing in tree.fired:
            self.record(firing.span, TREE_RULE, f"{firing.rule.kind} {firing.rule.name}", firing.rule.origin)
            self.trace.absorbed.extend(firing.absorbed)
        self.enter(tree)
        return tree

    def enter(self, tree: Node) -> None:
        """Note what governs each phrase of a tree that is about to be translated."""
        waiting = [(tree, self.predicate_over(tree))]
        while waiting:
            node, predicate = waiting.pop()
            for child in node.children:
                self._above[child.phrase.span] = node.phrase.names, predicate
                waiting.append((child, child.phrase.names if child.phrase.is_predicate else predicate))

    def governor_of(self, node: Node) -> frozenset[str]:
        """The names of the phrase that a node depends on, or its own if it is the predicate."""
        return node.phrase.names if node.phrase.is_predicate else self._above.get(node.phrase.span, _NOTHING_ABOVE)[0]

    def predicate_over(self, node: Node) -> frozenset[str]:
        """The names of the nearest predicate at or above a node."""
        return node.phrase.names if node.phrase.is_predicate else self._above.get(node.phrase.span, _NOTHING_ABOVE)[1]

    def predicate_at(self, offset: int) -> frozenset[str]:
        """The names of the nearest predicate above the phrase that holds an offset."""
        spans = [span for span in self._above if span[0] <= offset < span[1]]
        return self._above[max(spans, key=lambda span: (span[0], -span[1]))][1] if spans else frozenset()

    def record(self, span: Span, kind: str, english: str, origin: Origin) -> Word:
        self.trace.steps.append(Step(span, kind, english, origin))
        return Word(english, span)

    def from_entry(self, entry: Entry, span: Span) -> Word:
        if entry.pos == LABEL:
            return replace(self.record(span, LABEL, entry.target, entry.origin), copied=True)
        if "guessed" in entry.classes:
            self.unknown.append(entry.source)
            if self.parameter("unknown", span) != "romanize":
                return self.unknown_word(entry.source, span)
        if not entry.classes.isdisjoint(("as-label", "as-gerund")):  # A verb that is used as a noun.
            noun = (
                inflect_phrase(entry.target, "gerund")
                if "as-gerund" in entry.classes
                else entry.target.replace(" ~", "").capitalize()
            )
            return self.record(span, entry.pos, noun, entry.origin)
        return self.record(span, entry.pos, "" if entry.target == NOTHING else entry.target, entry.origin)

    def absorb(self, token: Token, english: str) -> None:
        """Note a word whose meaning went into another's English."""
        self.record(
            (token.start, token.end),
            "part",
            f"(part of '{english}')",
            token.entry.origin if token.entry else Origin("grammar"),
        )

    def from_rule(self, rule: Rule, span: Span) -> Word:
        self.trace.steps.append(Step(span, f"{rule.kind} rule", rule.target or _listed(rule.means), rule.origin))
        return Word(rule.target, span)

    def parameter(self, name: str, span: Span) -> str:
        value: str = getattr(self.parameters, name)
        self.record(span, "parameter", f"{name} = {value}", self.parameters.origin(name))
        return value

    def choose(self, name: str, span: Span, evidence: list[str], allowed: tuple[str, ...]) -> str:
        """The option that a learned table prefers; the first allowed one if the table has no opinion."""
        table = choice_table(name)
        option = table.best(evidence, allowed) if len(allowed) > 1 else allowed[0]
        if self.context.forced and (forced := self.context.forced.get((name, span))) in allowed:
            option = forced
        self.trace.steps.append(Step(span, name, option, table.origin, tuple(evidence), allowed))
        return option

    def weighs(self, name: str) -> bool:
        """Whether anything asks about an open choice. If not, its facts need not be gathered."""
        return name in self.preferences.names or self.context.observed or bool(self.context.forced)

    def prefer(
        self, name: str, span: Span, options: Sequence[str], facts: Mapping[str, str], scores: Sequence[int] = ()
    ) -> str:
        """The option that the project's `prefer` rules ask for. With no `scores`, the first option is the usual one."""
        options = tuple(dict.fromkeys(options))
        choice = Choice(name, span, options, tuple(scores) or (USUAL_LEAD, *[0] * (len(options) - 1)), facts)
        option, rules = self.preferences.settle(choice)
        if rules:  # The built-in table for this choice, if it has one, no longer accounts for it.
            learned = [(table, span) for table in _TABLES.get(name, ())]
            self.trace.overruled.extend(at for at, s in enumerate(self.trace.steps) if (s.kind, s.span) in learned)
        self.trace.steps.extend(Step(span, "preference", f"{name} = {option}", rule.origin) for rule in rules)
        option = forced if (forced := self.context.forced.get((name, span))) in options else option
        if self.context.observed and len(options) > 1:
            self.trace.choices.append((choice, option))
        return option

    def word(self, token: Token, *parts_of_speech: str) -> Word:
        """A token's English from its entry, or else as one of the given parts of speech, or else as unknown."""
        span = token.start, token.end
        if token.tag in {"comma", "stop"}:
            return Word({"、": ",", "。": "."}.get(token.text, token.text), span, copied=token.text not in "、。")
        if token.entry:
            return self.from_entry(token.entry, span)
        if not JAPANESE.search(token.text):
            return Word(token.text.replace("・", "/"), span, copied=True)
        for find in self.lexicon.listed, self.lexicon.find:
            for pos in parts_of_speech:
                if entry := find(pos, token.lemma, token.normal):
                    return self.from_entry(entry, span)
        pieces = self.nouns_of(token) if token.tag != "noun" else []
        if pieces and all(piece.entry for piece in pieces):
            return Word(" ".join(self.word(piece).text for piece in pieces), span)
        return self.unknown_word(token.text, span, token.reading)

    def nouns_of(self, token: Token) -> list[Token]:
        """A word's text read as a noun, or as the nouns that it splits into."""
        noun = replace(token, tag="noun", lemma=token.text, normal=token.normal.removesuffix(DO), form="", entry=None)
        return self.resolver.analyzer.words.segment([noun])

    def unknown_word(self, text: str, span: Span, reading: str = "") -> Word:
        self.unknown.append(text)
        treatment = self.parameter("unknown", span)
        if treatment == "romanize":
            latin = romanize(reading or text)
            text = text if JAPANESE.search(latin) or not latin else latin
        return Word(f"[[{text}]]" if treatment == "mark" else text, span, copied=True)
