"""One multi-pattern search for the glossary's terms, over text without what spellings differ in."""

import re
from collections.abc import Iterable, Iterator

from mtcustom.analysis.words.lattice import Lattice
from mtcustom.analysis.words.tokens import Token, function_key
from mtcustom.lexicon.layers import Layer
from mtcustom.support.text import Span, fold
from mtcustom.support.values import replace

_SIGNIFICANT = re.compile("[^ー・ ]")


class Finder:
    """Finds every occurrence of many strings in one pass, by the lengths of those that start alike.

    An Aho-Corasick automaton for 100,000 terms takes ten times as long to build, at every start.
    """

    def __init__(self, patterns: Iterable[str]) -> None:
        self.patterns = set(filter(None, patterns))
        self._lengths: dict[str, list[int]] = {}
        for start, length in sorted({(pattern[:2], len(pattern)) for pattern in self.patterns}):
            self._lengths.setdefault(start, []).append(length)
        self._firsts = {start[0] for start in self._lengths}

    def occurrences(self, text: str) -> Iterator[Span]:
        for at in [at for at, char in enumerate(text) if char in self._firsts]:
            if text[at] in self.patterns:
                yield at, at + 1
            for length in self._lengths.get(text[at : at + 2], ()):
                if 1 < length <= len(text) - at and text[at : at + length] in self.patterns:
                    yield at, at + length


def lowered(text: str) -> str:
    """Lower case, with every offset kept."""
    lower = text.lower()
    return lower if len(lower) == len(text) else "".join(char.lower()[0] for char in text)


class TermFinder:
    """Injects an arc for each of the glossary's nouns and names, the longest first."""

    def __init__(self, glossary: Layer) -> None:
        self._glossary = glossary
        keys = (key for key, entries in glossary.table.items() if "noun" in entries and entries["noun"].is_binding)
        self._finder = Finder(key.replace("ー", "").replace("・", "") for key in keys)

    def inject(self, lattice: Lattice) -> None:
        if not self._finder.patterns:
            return
        for arc in sorted(self._arcs(lattice), key=lambda arc: (arc.start - arc.end, arc.start)):
            if all(arc.end <= other.start or other.end <= arc.start for other in lattice.terms):
                lattice.terms.append(arc)
        lattice.terms.sort(key=lambda arc: arc.start)

    def _arcs(self, lattice: Lattice) -> Iterator[Token]:
        text = lattice.text
        offsets = [found.start() for found in _SIGNIFICANT.finditer(text)]
        for first, last in self._finder.occurrences(lowered("".join(text[offset] for offset in offsets))):
            start, end = offsets[first], offsets[last - 1] + 1
            while text[end : end + 1] == "ー":
                end += 1
            written = text[start:end]
            entry = self._glossary.table.get(fold(written), {}).get("noun")
            final, following = lattice.token_at(end - 1), lattice.token_at(end)
            inflected = final and final.form and following and (following.tag == "auxiliary" or following.key == "て")
            if (
                entry
                and entry.is_binding
                and not inflected
                and lattice.admits(start, end)
                and lattice.is_balanced(start, end)
            ):
                key = function_key(written)
                same = final is not None and (final.start, final.end) == (start, end) and final.tag == "noun"
                units = [
                    unit
                    for token in lattice.path(start, end)
                    for unit in [part.moved(token.start) for part in token.parts] or [token]
                ]
                parts = tuple(unit.moved(-start) for unit in units)
                arc = (
                    final
                    if final and same
                    else Token(start, end, written, "noun", written, written, key, key, parts=parts)
                )
                yield replace(arc, entry=entry)
