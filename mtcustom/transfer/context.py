"""What transfer reads while it translates one sentence, and never changes."""

from collections.abc import Mapping

from mtcustom.analysis.words.markers import Markers
from mtcustom.language.parameters import Parameters
from mtcustom.lexicon.layers import Lexicon
from mtcustom.support.text import Span
from mtcustom.support.values import Struct, field
from mtcustom.templates.selection import Resolver
from mtcustom.transfer.choices.preferences import Preferences
from mtcustom.transfer.verb_rules import VerbIndex

Forced = Mapping[tuple[str, Span], str]
"""Options to take whatever the tables say, so that training can compare them."""


class Context(Struct, frozen=True):
    lexicon: Lexicon
    markers: Markers
    parameters: Parameters
    preferences: Preferences
    verbs: VerbIndex
    resolver: Resolver
    forced: Forced = field(default_factory=dict)
    observed: bool = False
    """Whether the trace is to list each choice that a `prefer` rule could settle."""

    @property
    def text(self) -> str:
        return self.resolver.lattice.text
