"""What transfer decided about one sentence, and why. Transfer only appends to it."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.tree import Part
from mtcustom.language.diagnostics import Origin
from mtcustom.language.templates import Template
from mtcustom.support.text import Span
from mtcustom.support.values import Struct, field
from mtcustom.transfer.choices.preferences import Choice
from mtcustom.transfer.choices.tables import choice_table


class Step(Struct, frozen=True, gc=False):
    """One decision. A learned choice also has the features behind it and the options that were open."""

    span: Span
    kind: str
    english: str
    origin: Origin
    evidence: tuple[str, ...] = ()
    options: tuple[str, ...] = ()

    @property
    def line(self) -> Origin:
        """Its origin; for a learned choice that is the table, and this the line of it that decided."""
        return choice_table(self.kind).deciding_line(self.evidence, self.options) if self.evidence else self.origin


class Wording(Struct, frozen=True, gc=False):
    """A tree with its English. `place` is the role of a noun, or the place of a clause."""

    node: Node
    english: Part
    place: str = ""
    gap: Node | None = None
    """The noun that a relative clause modifies."""


class Trace(Struct, frozen=True):
    steps: list[Step] = field(default_factory=list)
    overruled: list[int] = field(default_factory=list)
    """The places in `steps` of learned choices that a `prefer` rule then settled."""
    trees: list[Wording] = field(default_factory=list)
    """Each whole tree, also of the text between brackets."""
    nouns: list[Wording] = field(default_factory=list)
    clauses: list[Wording] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    choices: list[tuple[Choice, str]] = field(default_factory=list)
    """Each choice that a `prefer` rule could settle, with the option taken, if the context is `observed`."""
    applied: list[Template] = field(default_factory=list)
    given_up: list[Span] = field(default_factory=list)
    """Text that went word by word in the end, whatever was applied to it before."""
    absorbed: list[Span] = field(default_factory=list)
    """Text that a template or a tree rule deliberately leaves without words of its own."""

    def decisions(self) -> list[Step]:
        """The steps that account for the English."""
        return [step for at, step in enumerate(self.steps) if at not in self.overruled]

    def templates(self) -> frozenset[Template]:
        """The templates that account for the English."""
        return frozenset(() if self.given_up else self.applied)
