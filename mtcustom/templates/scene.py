"""What a fit works on, and what it gives."""

from bisect import bisect_left
from collections.abc import Callable
from functools import cached_property

from mtcustom.analysis.phrases.model import Node, Reading
from mtcustom.analysis.words.lattice import Lattice
from mtcustom.analysis.words.markers import Markers
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.templates import Template
from mtcustom.support.text import Span
from mtcustom.support.values import Struct, field
from mtcustom.templates.shapes import Shape, compact, compact_offsets


class Match(Struct, frozen=True):
    """A template with its variables bound. `gaps` lie within `span` but are not the template's."""

    shape: Shape
    span: Span
    constants: tuple[Span, ...] = ()
    variables: dict[str, tuple[Span, Node]] = field(default_factory=dict)
    gaps: tuple[Span, ...] = ()
    last_word: Token | None = None
    lead: Node | None = None
    """The fixed noun that opens the source, if the span takes in its dependents."""

    @property
    def template(self) -> Template:
        return self.shape.template


class CompactText:
    """The sentence as constants are compared with it, and the way between its positions and the text's offsets."""

    def __init__(self, text: str) -> None:
        self._original = text
        self.text = compact(text)

    @cached_property
    def _offsets(self) -> list[int]:
        return compact_offsets(self._original)

    def position(self, offset: int) -> int:
        return bisect_left(self._offsets, offset)

    def span(self, first: int, last: int) -> Span:
        end = self._offsets[last - 1] + 1
        while self._original[end : end + 1] == "ー":
            end += 1
        return self._offsets[first], end


class Scene(Struct):
    """A stretch of a sentence, and what a fit can ask about it. `read` analyzes a part, templates included."""

    lattice: Lattice
    markers: Markers
    compact: CompactText
    span: Span
    ordinary: Reading
    read: Callable[[Span, str], Reading]
    spend: Callable[[], bool]
    rewrite: Callable[[Node], Node]
