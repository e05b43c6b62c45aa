"""What the public API gives back."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Decision:
    """One choice: what became of some Japanese, and the line that decided it (0 for JMdict or a default)."""

    japanese: str
    english: str
    kind: str
    file: str
    line: int


@dataclass(frozen=True)
class Sentence:
    """A translated sentence. `line` counts from 1. `notes` say why it is worth a look."""

    line: int
    source: str
    english: str
    templates: tuple[str, ...]
    unknown: tuple[str, ...]
    notes: tuple[str, ...]
    decisions: tuple[Decision, ...]
    approved: str = ""
    """Is "exact" or "adapted" if the English comes from an approved sentence, and else empty."""
