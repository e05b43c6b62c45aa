"""One project's translation of a set of pairs, with what the rest of evaluation needs to know of each."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Protocol, TypeVar

from mtcustom.engine import Engine
from mtcustom.language.diagnostics import Origin
from mtcustom.passages import translate_lines

T = TypeVar("T")


class Progress(Protocol):
    """Passes items through, and may show how far it has got."""

    def __call__(self, items: Iterable[T], total: int, label: str, /) -> Iterable[T]: ...


def no_progress(items: Iterable[T], total: int, label: str, /) -> Iterable[T]:
    return items


class Translated(NamedTuple):
    english: str
    origins: frozenset[Origin]
    """The user's entries that were used."""
    has_template: bool
    unknown: tuple[str, ...]
    approved: str = ""
    """Is "exact" or "adapted" if all of the English comes from the memory."""
    notes: tuple[str, ...] = ()


def translate(engine: Engine, japanese: str) -> Translated:
    line = next(translate_lines(engine, [japanese]))
    used = [(Origin(d.file, d.line), d.kind) for sentence in line.sentences for d in sentence.decisions]
    kinds = {sentence.approved for sentence in line.sentences if sentence.approved or not sentence.source.isascii()}
    return Translated(
        english=line.english,
        origins=frozenset(origin for origin, _ in used if origin.by_user),
        has_template=any(origin.by_user and kind == "template" for origin, kind in used),
        unknown=tuple(word for sentence in line.sentences for word in sentence.unknown),
        approved="" if "" in kinds or not kinds else "adapted" if "adapted" in kinds else "exact",
        notes=tuple(note for sentence in line.sentences for note in sentence.notes),
    )


def share(items: Sequence[T], holds: Callable[[T], object]) -> float | None:
    """A percentage; None of nothing."""
    return 100 * sum(bool(holds(item)) for item in items) / len(items) if items else None
