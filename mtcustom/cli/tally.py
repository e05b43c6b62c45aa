"""What `translate` says at its end: counts, unknown words, and sentences worth a look."""

from collections import Counter
from collections.abc import Iterator

from mtcustom.results import Sentence

_LISTED = 15


class Tally:
    def __init__(self) -> None:
        self._sentences = self._templated = self._flagged = 0
        self._unknown: Counter[str] = Counter()
        self._first_seen: dict[str, str] = {}
        self._notes: list[str] = []

    def add(self, name: str, sentence: Sentence) -> None:
        place = f"{name}:{sentence.line}"
        self._sentences += 1
        self._templated += bool(sentence.templates)
        self._flagged += bool(sentence.notes)
        self._unknown.update(sentence.unknown)
        for word in sentence.unknown:
            self._first_seen.setdefault(word, place)
        if sentence.notes and len(self._notes) < _LISTED:
            self._notes.append(f"  {place}: {'; '.join(sentence.notes)}")

    def lines(self) -> Iterator[str]:
        yield f"Translated {self._sentences} sentence{'s' * (self._sentences != 1)}, {self._templated} with a template."
        if self._unknown:
            yield f"Unknown words ({len(self._unknown)}); add them to a glossary:"
            for word, count in self._unknown.most_common(_LISTED):
                yield f"  {self._first_seen[word]}: {word}" + f" ({count} sentences)" * (count > 1)
        if self._flagged:
            yield f"Sentences worth a look ({self._flagged}):"
            yield from self._notes
        if max(len(self._unknown), self._flagged) > _LISTED:
            yield "--json lists them all."
