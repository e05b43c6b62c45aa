"""What `translate` says at its end: counts, unknown words, sentences worth a look, and what stays Japanese."""

from collections import Counter
from collections.abc import Iterator

from mtcustom.documents.leftovers import Leftover
from mtcustom.results import Sentence

_LISTED = 15


class Tally:
    def __init__(self) -> None:
        self._sentences = self._templated = 0
        self._approved: Counter[str] = Counter()
        self.noted = 0
        """The sentences that have a note."""
        self._unknown: Counter[str] = Counter()
        self._first_seen: dict[str, str] = {}
        self._doubts: list[str] = []
        self._guesses: list[str] = []
        self._places = 0
        self._left: list[str] = []
        self.passed_over: list[str] = []
        """A line for each file of a folder that may have Japanese, and has no reader."""

    def add_left(self, name: str, left: list[Leftover], in_full: bool) -> None:
        self._places += len(left)
        listed = left if in_full else left[: max(_LISTED - len(self._left), 0)]
        self._left += [f"  {name}:{' ' * (not place.isdecimal())}{place}: {text}" for place, text in listed]

    def add(self, name: str, sentence: Sentence) -> None:
        place = f"{name}:{sentence.line}"
        self._sentences += 1
        self._templated += bool(sentence.templates)
        self._approved[sentence.approved] += 1
        self.noted += bool(sentence.notes)
        self._unknown.update(sentence.unknown)
        for word in sentence.unknown:
            self._first_seen.setdefault(word, place)
        # Each unknown word has one note. Those words have their own list, so they must not crowd out other doubts.
        listed = self._doubts if len(sentence.notes) > len(sentence.unknown) else self._guesses
        if sentence.notes and len(listed) < _LISTED:
            listed.append(f"  {place}: {'; '.join(sentence.notes)}")

    def lines(self) -> Iterator[str]:
        yield f"Translated {self._sentences} sentence{'s' * (self._sentences != 1)}, {self._templated} with a template."
        if self._approved["exact"] or self._approved["adapted"]:
            yield f"From the memory: {self._approved['exact']} as approved, {self._approved['adapted']} adapted."
        if self._unknown:
            yield f"Unknown words ({len(self._unknown)}); add them to a glossary:"
            for word, count in self._unknown.most_common(_LISTED):
                yield f"  {self._first_seen[word]}: {word}" + f" ({count} sentences)" * (count > 1)
        if self.noted:
            yield f"Sentences worth a look ({self.noted}):"
            yield from [*self._doubts, *self._guesses][:_LISTED]
        if self._places:
            yield f"Still Japanese in the output ({self._places}):"
            yield from self._left
        if max(len(self._unknown), self.noted) > _LISTED or self._places > len(self._left):
            yield "--json lists them all."
        if self.passed_over:
            yield f"Files not translated ({len(self.passed_over)}):"
            yield from (f"  {line}" for line in self.passed_over)
