"""Cuts a line or a block into what the memory holds and the sentences that it does not."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from html import unescape
from typing import NamedTuple

from mtcustom.documents.pairs import MAX_PAIR_LENGTH
from mtcustom.documents.plain import read_line
from mtcustom.documents.sentences import split_sentences
from mtcustom.memory.adapting import Adapter, Reuse
from mtcustom.memory.forms import without_markup
from mtcustom.memory.store import Memory

_LONGEST_RUN = 12
"""Sentences of one pair that are looked for inside a longer paragraph."""
_TAG = re.compile(r"</?[A-Za-z][\w-]*(?:\s[^<>]*)?/?>")
_HOLDS_TEXT = re.compile(r"\{%|<(?!code|kbd|samp|var|tt\b)", re.IGNORECASE)
"""The start of an atom that may have text to translate inside it."""
_NO_TEXT = "\ufffc"
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Piece(NamedTuple):
    """A sentence, or several that were approved together. It is not `whole` if it was cut for its length."""

    source: str
    whole: bool = True
    reuse: Reuse | None = None


class Row(NamedTuple):
    """`prefix` goes before the English as it is."""

    prefix: str
    role: str
    cells: list[list[Piece]]


class Recall:
    """`atoms` has, for each stand-in word in the text, the code or image that it stands for."""

    def __init__(self, memory: Memory, adapter: Callable[[], Adapter], atoms: Mapping[str, str] | None = None) -> None:
        self._memory, self._adapter, self._atoms = memory, adapter, atoms or {}

    def line(self, text: str, has_cells: bool = False, adapts_one: bool = True) -> Row:
        """A pair may hold the line's bullet too. With `has_cells`, a tab parts one cell from the next.

        Without `adapts_one`, the cuts are the same, but a single sentence may lack its `reuse`.
        """
        line = read_line(text)
        cells = line.text.split("\t") if has_cells else [line.text]
        if self._memory and line.prefix.strip() and len(cells) == 1 and (reuse := self.exact(text.strip())):
            indent = line.prefix[: len(line.prefix) - len(line.prefix.lstrip())]
            return Row(indent, line.role, [[Piece(text.strip(), True, reuse)]])
        return Row(line.prefix, line.role, [self._pieces(cell, adapts_one) for cell in cells])

    def _pieces(self, text: str, adapts_one: bool) -> list[Piece]:
        """The longest approved runs of sentences come first."""
        sentences = [Piece(*sentence) for sentence in split_sentences(text)]
        if not self._memory or (len(sentences) < 2 and not adapts_one):
            return sentences
        if len(sentences) < 2:
            return [piece._replace(reuse=self.sentence(piece.source)) for piece in sentences]
        if reuse := self.exact(text.strip()):
            return [Piece(text.strip(), True, reuse)]
        found = list(self._runs(text, sentences))
        if not any(piece.reuse for piece in found) and (reuse := self._adapted(text.strip())):
            return [Piece(text.strip(), True, reuse)]
        return [
            p if p.reuse or not (p.whole and adapts_one) else p._replace(reuse=self._adapted(p.source)) for p in found
        ]

    def _runs(self, text: str, sentences: list[Piece]) -> Iterator[Piece]:
        ends = [0]
        for piece in sentences:
            ends.append(text.find(piece.source, ends[-1]) + len(piece.source))
        at = 0
        while at < len(sentences):
            for stop in range(min(len(sentences), at + _LONGEST_RUN), at, -1):
                source = text[ends[at] : ends[stop]].strip()
                if reuse := self.exact(source):
                    break
            yield Piece(source, True, reuse) if reuse else sentences[at]
            at = stop

    def sentence(self, source: str) -> Reuse | None:
        return self.exact(source) or self._adapted(source)

    def exact(self, source: str) -> Reuse | None:
        if len(source) > 2 * MAX_PAIR_LENGTH:
            return None
        for text, atoms in self._spelled_out(source):
            if pair := self._memory.exact(text):
                return Reuse(_with_stand_ins(pair.english, atoms), pair)
        return None

    def _adapted(self, source: str) -> Reuse | None:
        if source.isascii() or len(source) > MAX_PAIR_LENGTH:
            return None
        for text, atoms in self._spelled_out(source):
            if reuse := self._adapter().adapt(self._memory, text):
                english = _with_stand_ins(reuse.english, atoms)
                if all(word in english for word in atoms):
                    return reuse._replace(english=english)
        return None

    def _spelled_out(self, source: str) -> Iterator[tuple[str, dict[str, str]]]:
        """The source with its atoms as written, as their text alone, and as the stand-ins that they are."""
        written = {word: text for word, text in self._atoms.items() if word in source}
        if written:
            bare = {word: _text_of(text) for word, text in written.items()}
            aligned = {word: text or _NO_TEXT for word, text in bare.items()}  # As `align` writes a picture.
            forms = [written, aligned, bare, _unnamed(aligned, written)]
            for atoms in (form for at, form in enumerate(forms) if form not in forms[:at]):
                text = source
                for word, atom in atoms.items():
                    text = text.replace(word, atom)
                yield text, atoms
        yield source, {}


def _unnamed(atoms: Mapping[str, str], written: Mapping[str, str]) -> dict[str, str]:
    return {word: _NO_TEXT if _HOLDS_TEXT.match(written[word]) else text for word, text in atoms.items()}


def lasting_atoms(atoms: Mapping[str, str]) -> dict[str, str]:
    """How to write a sentence's atoms in a pair, so that it is found again.

    A picture's alt text and the like are translated before their sentence, so a pair cannot hold them as written.
    """
    japanese = [atom for atom in atoms.values() if not atom.isascii() and atom != _NO_TEXT]
    aligned = {word: _text_of(atom) or _NO_TEXT for word, atom in atoms.items()}
    if any(_HOLDS_TEXT.match(atom) and not _text_of(atom).isascii() for atom in japanese):
        return _unnamed(aligned, atoms)
    return aligned if any(_HOLDS_TEXT.match(atom) or not _text_of(atom) for atom in japanese) else dict(atoms)


def _text_of(atom: str) -> str:
    if atom == _NO_TEXT or atom.lower().startswith(("![", "<img", "<svg", "<image", "<select", "<menucascade")):
        return ""
    text = without_markup(atom).strip("` ")
    return unescape(_TAG.sub("", text)) if atom.startswith("<") else text


def picture_marks(words: Iterable[str]) -> dict[str, str]:
    """How English names a sentence's pictures if it has them in another order: U+FFFC and a subscript number."""
    return {word: _NO_TEXT + str(number).translate(_SUBSCRIPTS) for number, word in enumerate(words, 1)}


def _with_stand_ins(english: str, atoms: Mapping[str, str]) -> str:
    """An atom whose text the English lacks is left for `placing`."""
    pictures = [word for word, atom in atoms.items() if atom == _NO_TEXT]
    for word, mark in reversed(picture_marks(pictures).items()):
        english = english.replace(mark, word, 1)
    for word, atom in sorted(atoms.items(), key=lambda item: -len(item[1])):
        if word in pictures and word in english:
            continue
        for text in filter(None, (atom, _text_of(atom))):
            before, after = r"(?<!\w)" * text[0].isalnum(), r"(?!\w)" * text[-1].isalnum()
            english, count = re.subn(before + re.escape(text) + after, word, english, count=1)
            if count:
                break
    return english
