"""What the approved sentences mean for a translation, as the formats for reviewers show it."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from mtcustom.language.diagnostics import Origin


class Offer(NamedTuple):
    """An approved pair whose Japanese is `score` percent like a source. `marked` shows how the two differ."""

    score: int
    japanese: str
    english: str
    origin: Origin
    marked: str
    sentence: int = 0
    """Which of a segment's sentences it is like, from 1; 0 for the whole segment."""

    @property
    def note(self) -> str:
        which = f"sentence {self.sentence}: " * bool(self.sentence)
        return f"{which}{self.score}% like {self.origin}: {self.marked}"


class Advice(Protocol):
    """Follows the translation of a document, one segment after another."""

    def take_approved(self) -> bool:
        """Whether all that was translated since the last call is approved English, unchanged."""

    def offers(self) -> Sequence[Offer]:
        """The near matches of the segment that `take_approved` took."""
