"""Text with inline markup, in a form that every format shares, and how the markup follows its words into English."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple, Protocol, Union

from mtcustom.documents.reach import EnglishWord as EnglishWord
from mtcustom.documents.reach import Reach
from mtcustom.documents.selection import EVERY_BLOCK
from mtcustom.support.text import JAPANESE, Span

MAX_DEPTH = 100
"""Elements inside one another."""
_URL = r"(?:https?|ftp)://[!-.0-~]{0,255}+/[!-~]{1,2000}+(?<=[=/#])[^\s!-~、。「」（）ぁ-ん]+[!-~]*"
"""Only an address with Japanese in it needs protecting; the translator copies any other."""
_PROTECTED = re.compile(rf"{_URL}|\$?\{{[!-z|~]*+[^\s{{}}!-~][^\s{{}}]*+\}}")
_SOFT_BREAK = re.compile(r"(?<![ \t])[ \t]*\n[ \t\n]*")


class Atom(NamedTuple):
    """Markup with nothing to translate. Code or an image stands in the sentence as a noun; an anchor only floats."""

    payload: Any
    floats: bool = False
    pair: str = ""
    """Two floating atoms with the same one, like the ends of a bookmark, stay round the words between them."""


class Element(NamedTuple):
    payload: Any
    children: "list[Inline]"
    is_noun: bool = False
    """Whether it stands in the sentence even if it holds no text, as an icon does. Else it would float."""


Inline = Union[str, Atom, Element]  # noqa: UP007
Words = Callable[[str], Sequence[tuple[Span, Sequence[EnglishWord]]]]
"""Translates a text: each sentence's place in it, and its words."""
Translate = Callable[[Sequence[Inline], str, int], list[Inline]]
"""Translates a block, given its role (auto, heading, item, step, cell or label) and its line."""


class TranslateWithNotes(Protocol):
    """A `Translate` for the formats that have a place for notes to a reviewer."""

    def __call__(self, content: Sequence[Inline], role: str, number: int, /) -> list[Inline]: ...

    def take_notes(self) -> list[str]:
        """The notes on what was translated since the last call, each on one line."""


@dataclass
class _Range:
    """An element's characters in the Japanese."""

    element: Element
    start: int
    end: int = 0
    children: list["_Range"] = field(default_factory=list)


def plain_text(content: Sequence[Inline]) -> str:
    return "".join(
        item if isinstance(item, str) else plain_text(item.children) if isinstance(item, Element) else ""
        for item in content
    )


def has_japanese(content: Sequence[Inline]) -> bool:
    """Full-width letters and digits count, since English has none."""
    if EVERY_BLOCK.get():  # The formats ask this to learn whether a block is wanted.
        return bool(plain_text(content).strip())
    return bool(re.search("[\uff66-\uff9f。０-９Ａ-Ｚａ-ｚ]", text := plain_text(content)) or JAPANESE.search(text))


class _Flat:
    """A block as one text, with a stand-in word for each atom."""

    def __init__(self, content: Sequence[Inline]) -> None:
        whole = plain_text(content).upper()
        self._mark = next(mark for size in range(1, len(whole) + 2) if (mark := "Z" + "Q" * size) not in whole)
        self.text = ""
        self.atoms: list[Inline] = []
        self.floating: list[tuple[int, Inline]] = []
        self.root = _Range(Element(None, []), 0)
        self._add(content, self.root)
        # A soft line break is a space between Latin words, and else nothing. Every offset is kept.
        self.text = re.sub(r"(?<=[!-~])\n(?=[!-~])", " ", self.text).replace("\n", "\u200b")
        self.stand_in = re.compile(rf"{self._mark}(\d+)Z")

    def _add(self, content: Sequence[Inline], parent: _Range) -> None:
        for item in content:
            if isinstance(item, str):
                self.text += _PROTECTED.sub(lambda found: self._stand_in(found[0]), _SOFT_BREAK.sub("\n", item))
            elif not item.floats if isinstance(item, Atom) else item.is_noun and not _has_substance(item):
                self.text += self._stand_in(item)
            elif isinstance(item, Atom) or not _has_substance(item):
                self.floating.append((len(self.text), item))
            else:
                parent.children.append(_Range(item, len(self.text)))
                self._add(item.children, parent.children[-1])
        parent.end = len(self.text)

    def _stand_in(self, atom: Inline) -> str:
        self.atoms.append(atom)
        return f"{self._mark}{len(self.atoms) - 1}Z"

    def shown(self, text: str) -> str:
        def written(found: re.Match[str]) -> str:
            atom = self.atoms[int(found[1])]
            return atom if isinstance(atom, str) else atom.payload if isinstance(atom.payload, str) else "\ufffc"

        return self.stand_in.sub(written, text.replace("\u200b", ""))


def _has_substance(element: Element) -> bool:
    return any(
        item.strip()
        if isinstance(item, str)
        else not item.floats
        if isinstance(item, Atom)
        else item.is_noun or _has_substance(item)
        for item in element.children
    )


def _split_copied(words: Sequence[EnglishWord], flat: _Flat, edges: set[int]) -> Iterator[EnglishWord]:
    """Markup may start or end inside Latin text, which the translator copies as one word."""
    for text, span in words:
        found = None
        if span and not edges.isdisjoint(range(span[0] + 1, span[1])):
            pattern = "[\\s\u200b]*".join(map(re.escape, text.replace("\u200b", " ").split()))
            found = re.compile(pattern).search(flat.text, *span) if pattern else None
        if found is None:
            yield text, span
            continue
        at, end = found.span()
        cuts = [at, *(edge for edge in range(at + 1, end) if edge in edges), end]
        for start, stop in pairwise(cuts):
            yield " " * (start == at and text.startswith(" ")) + flat.text[start:stop], (start, stop)


def _edges(node: _Range) -> set[int]:
    return {node.start, node.end}.union(*map(_edges, node.children))


class _Projection:
    def __init__(self, flat: _Flat, sentences: Sequence[tuple[Span, Sequence[EnglishWord]]]) -> None:
        self._flat = flat
        self.words: list[EnglishWord] = []
        places: list[tuple[Span, range]] = []
        edges = _edges(flat.root) | {offset for offset, _ in flat.floating}
        for span, words in sentences:
            first = len(self.words)
            self.words += _split_copied(words, flat, edges)
            if 0 < first < len(self.words):
                self.words[first] = " " + self.words[first][0], self.words[first][1]
            places.append((span, range(first, len(self.words))))
        self._reach = Reach(flat.text, self.words, places)
        self._placed: set[int] = set()
        self._before: dict[int, list[Inline]] = {}
        self._after: dict[int, list[Inline]] = {}
        self._place_floating()

    def _place_floating(self) -> None:
        floating, everywhere = self._flat.floating, range(len(self.words))
        opened: dict[str, int] = {}
        places = [(self._after, self._reach.word_before(offset)) for offset, _ in floating]
        for number, (offset, item) in enumerate(floating):
            if not (isinstance(item, Atom) and item.pair):
                continue
            if (first := opened.pop(item.pair, None)) is None:
                opened[item.pair] = number
            elif floating[first][0] < offset and (
                own := self._reach.words_of((floating[first][0], offset), everywhere)
            ):
                places[first], places[number] = (self._before, own[0]), (self._after, own[-1])
            else:
                places[number] = places[first]
        for (side, at), (offset, item) in zip(places, floating, strict=True):
            # What opens the block stays in its order.
            is_first = side is self._before and at == offset == 0
            (self._after.setdefault(-1, []) if is_first else side.setdefault(at, [])).append(item)

    def build(self, node: _Range, indexes: Sequence[int]) -> list[Inline]:
        free, starts = set(indexes), {}
        wordless = []
        for child in sorted(node.children, key=lambda child: child.end - child.start):
            if own := self._reach.words_of((child.start, child.end), free):
                starts[own[0]] = child, own
                free.difference_update(own)
            else:
                wordless.append(child)
        content: list[Inline] = []
        for at in indexes:
            if at in starts or (at in free and at in self._before):
                text, span = self.words[at]
                self.words[at] = text.lstrip(" "), span
                content += " " * text.startswith(" "), *self._before.pop(at, [])
            if at in starts:
                child, own = starts[at]
                closing = self._after.pop(own[-1], [])
                content += self._element(child, own), *closing
            elif at in free:
                content += *self._restored(self.words[at][0]), *self._after.pop(at, [])
        return _merged([*content, *(self._element(child, ()) for child in wordless)])

    def _element(self, node: _Range, indexes: Sequence[int]) -> Element:
        return node.element._replace(children=self.build(node, indexes))

    def _restored(self, text: str) -> Iterator[Inline]:
        for index, piece in enumerate(self._flat.stand_in.split(text.replace("\u200b", ""))):
            if index % 2 == 0:
                yield piece
            elif int(piece) not in self._placed:
                self._placed.add(int(piece))
                yield self._flat.atoms[int(piece)]

    def content(self) -> list[Inline]:
        """An atom that a template dropped comes last, since markup must not be lost."""
        opening = self._after.pop(-1, [])
        body = self.build(self._flat.root, range(len(self.words)))
        dropped = [
            item for number, atom in enumerate(self._flat.atoms) if number not in self._placed for item in (" ", atom)
        ]
        return _merged([*opening, *body, *dropped])


def _merged(content: Sequence[Inline]) -> list[Inline]:
    merged: list[Inline] = []
    for item in content:
        if isinstance(item, str) and merged and isinstance(merged[-1], str):
            merged[-1] += item
        elif item != "":
            merged.append(item)
    return merged


def translate_inline(content: Sequence[Inline], words: Words) -> tuple[list[Inline], Callable[[str], str]]:
    """The block in English, and a function that makes the text of its sentences fit to show.

    Each element and atom stands in the English exactly once, and the white space around the block stays.
    """
    if not has_japanese(content):
        return list(content), str
    first, last = (item if isinstance(item, str) else "" for item in (content[0], content[-1]))
    before, after = first[: len(first) - len(first.lstrip())], last[len(last.rstrip()) :]
    flat = _Flat(content)
    english = _Projection(flat, words(flat.text.rstrip("\u200b"))).content()
    return _merged([before.replace("\u3000", " "), *english, after.replace("\u3000", " ")]), flat.shown


class Markup(NamedTuple):
    """A block's markup, by offsets in the text that `translate_inline` hands on."""

    elements: list[Span]
    """Each comes before those that hold it."""
    floating: list[int]
    atoms: dict[str, str]
    """What each stand-in word stands for, as it was written; U+FFFC if that is not text."""


def text_of(content: Sequence[Inline]) -> str:
    """The text that `translate_inline` hands on."""
    return _Flat(content).text.rstrip("\u200b")


def markup_of(content: Sequence[Inline]) -> Markup:
    def spans(node: _Range) -> Iterator[Span]:
        for child in node.children:
            yield from spans(child)
            yield child.start, child.end

    flat = _Flat(content)
    atoms = {found[0]: flat.shown(found[0]) for found in flat.stand_in.finditer(flat.text)}
    return Markup(list(spans(flat.root)), [offset for offset, _ in flat.floating], atoms)


class Builder:
    """Makes a tree of a flat run of opening and closing marks. A mark with no partner floats."""

    def __init__(self, lone: Callable[[Any], Inline]) -> None:
        self._lone = lone
        self._stack: list[tuple[str, Any, list[Inline]]] = [("", None, [])]

    def add(self, item: Inline) -> None:
        self._stack[-1][2].append(item)

    def is_open(self, name: str) -> bool:
        return any(name == other for other, _, _ in self._stack[1:])

    def open(self, name: str, mark: Any) -> None:
        if len(self._stack) > MAX_DEPTH:
            self.add(self._lone(mark))
        else:
            self._stack.append((name, mark, []))

    def close(self, name: str, mark: Any, is_noun: bool = False) -> None:
        """The element's payload is its two marks."""
        if not self.is_open(name):
            self.add(self._lone(mark))
            return
        while self._stack[-1][0] != name:
            self._abandon()
        _, opening, children = self._stack.pop()
        self.add(Element((opening, mark), _merged(children), is_noun))

    def _abandon(self) -> None:
        _, mark, children = self._stack.pop()
        self._stack[-1][2].extend((self._lone(mark), *children))

    def finish(self) -> list[Inline]:
        while len(self._stack) > 1:
            self._abandon()
        content, self._stack = _merged(self._stack[0][2]), [("", None, [])]
        return content


def as_text(content: Sequence[Inline], escape: Callable[[str], str] = str) -> str:
    """For a format whose payloads are the marks as they were written."""
    return "".join(
        escape(item)
        if isinstance(item, str)
        else str(item.payload)
        if isinstance(item, Atom)
        else f"{item.payload[0]}{as_text(item.children, escape)}{item.payload[1]}"
        for item in content
    )
