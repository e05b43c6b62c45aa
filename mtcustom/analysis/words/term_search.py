"""One multi-pattern search for the glossary's terms, over text without what spellings differ in."""

import re
from collections.abc import Iterable, Iterator
from itertools import compress, count
from operator import add

from mtcustom.analysis.words.lattice import Lattice
from mtcustom.analysis.words.tokens import Token, function_key
from mtcustom.language.glossary import LABEL, Entry
from mtcustom.lexicon.layers import Lexicon
from mtcustom.support.text import DO, Span, fold
from mtcustom.support.values import replace

_SIGNIFICANT = re.compile("[^ー・ ]")
SHOWS_LABELS = ("@control", "@screen")
_BEFORE_ITEM = re.compile(r"[「『\[【〔〈《<(“\"→>⇒/] ?$")
_AFTER_ITEM = re.compile(r" ?(?:[」』\]】〕〉》>)”\"→⇒/]|->)")
_ASCII_PAIRS = ("[]", "<>", "()", '""')
_ARROWS = ("→", "⇒", ">", "->")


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

    def found_in(self, text: str) -> set[str]:
        """Quicker, where the places do not matter."""
        found = self.patterns.intersection(text)
        for at in compress(count(), map(self._lengths.__contains__, map(add, text, text[1:]))):
            for length in self._lengths[text[at : at + 2]]:
                if (part := text[at : at + length]) in self.patterns:
                    found.add(part)
        return found


def lowered(text: str) -> str:
    """Lower case, with every offset kept."""
    lower = text.lower()
    return lower if len(lower) == len(text) else "".join(char.lower()[0] for char in text)


def _bracketed_key(lattice: Lattice, start: int, end: int, label: Entry) -> Token | None:
    """Latin text and its brackets are one word, [OK], so the label's English takes the brackets in."""
    token = lattice.token_at(start)
    if token and (token.start, token.end) == (start - 1, end + 1) and token.text[0] + token.text[-1] in _ASCII_PAIRS:
        return replace(token, tag="noun", entry=replace(label, target=token.text[0] + label.target + token.text[-1]))
    return None


class TermFinder:
    """Injects an arc for each of the glossary's nouns and names, and for labels where they are meant, longest first."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        table = lexicon.user.table
        keys = [key for key, entries in table.items() if "noun" in entries and entries["noun"].is_binding]
        keys += lexicon.labels
        self._finder = Finder(key.replace("ー", "").replace("・", "") for key in keys)

    def inject(self, lattice: Lattice) -> None:
        if not self._finder.patterns:
            return
        for arc in sorted(self._arcs(lattice), key=lambda arc: (arc.start - arc.end, arc.start)):
            if all(arc.end <= other.start or other.end <= arc.start for other in lattice.terms):
                lattice.terms.append(arc)
        lattice.terms.sort(key=lambda arc: arc.start)

    def _entry(self, lattice: Lattice, start: int, end: int) -> Entry | None:
        key = fold(lattice.text[start:end])
        if (label := self._lexicon.labels.get(key)) and self._is_label(lattice, start, end):
            return label
        noun = self._lexicon.user.table.get(key, {}).get("noun")
        return noun if noun and noun.is_binding else None

    def _is_label(self, lattice: Lattice, start: int, end: int) -> bool:
        """Whether it fills brackets, is a step of a way through menus, names a control or a screen, or is pressed."""
        text = lattice.text
        if _BEFORE_ITEM.search(text, max(0, start - 2), start) and _AFTER_ITEM.match(text, end):
            return True
        before = lattice.token_at(start - 1)
        if before and before.tag in {"noun", "prefix"} and "@adverbial" not in before.hints:
            return False  # It only ends a longer name.
        if text[:start].rstrip().endswith(_ARROWS) or text[end:].lstrip().startswith(_ARROWS):
            return True
        following = lattice.path(end, len(text))[:2]
        if len(following) == 2 and following[0].key == "を":
            verb = following[1]
            return "@operate" in self._classes("verb", verb.lemma if verb.form else verb.text + DO)
        return bool(following) and not self._classes("noun", following[0].text).isdisjoint(SHOWS_LABELS)

    def _classes(self, pos: str, word: str) -> frozenset[str]:
        entry = self._lexicon.listed(pos, word)
        return self._lexicon.classes(entry) if entry else frozenset()

    def _arcs(self, lattice: Lattice) -> Iterator[Token]:
        text = lattice.text
        offsets = [found.start() for found in _SIGNIFICANT.finditer(text)]
        for first, last in self._finder.occurrences(lowered("".join(text[offset] for offset in offsets))):
            start, end = offsets[first], offsets[last - 1] + 1
            while text[end : end + 1] == "ー":
                end += 1
            written = text[start:end]
            entry = self._entry(lattice, start, end)
            if entry and entry.pos == LABEL and (whole := _bracketed_key(lattice, start, end, entry)):
                yield whole
                continue
            final, following = lattice.token_at(end - 1), lattice.token_at(end)
            inflected = final and final.form and following and (following.tag == "auxiliary" or following.key == "て")
            if entry and not inflected and lattice.admits(start, end) and lattice.is_balanced(start, end):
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
