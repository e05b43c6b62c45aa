"""Text with inline markup, in a form that every format shares, and how the markup follows its words into English."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple, Protocol, Union

from mtcustom.documents.selection import EVERY_BLOCK
from mtcustom.support.text import JAPANESE, Span

MAX_DEPTH = 100
"""Elements inside one another."""
_URL = r"(?:https?|ftp)://[!-~]*/[!-~]*?[=/#][^\s!-~、。「」（）ぁ-ん]+[!-~]*"
"""Only an address with Japanese in it needs protecting; the translator copies any other."""
_PROTECTED = re.compile(rf"{_URL}|\$?\{{[^\s{{}}]*[^\s{{}}!-~][^\s{{}}]*\}}")
_SOFT_BREAK = re.compile(r"[ \t]*\n[ \t\n]*")


class Atom(NamedTuple):
    """Markup with nothing to translate. Code or an image stands in the sentence as a noun; an anchor only floats."""

    payload: Any
    floats: bool = False


class Element(NamedTuple):
    payload: Any
    children: "list[Inline]"


Inline = Union[str, Atom, Element]  # noqa: UP007
EnglishWord = tuple[str, Span | None]
"""A word with the space before it, and the characters that it translates."""
Words = Callable[[str], Sequence[tuple[Span, Sequence[EnglishWord]]]]
"""Translates a text: each sentence's place in it, and its words."""
Translate = Callable[[Sequence[Inline], str, int], list[Inline]]
"""Translates a block, given its role (auto, heading, item, cell or label) and its line."""


class TranslateWithNotes(Protocol):
    """A `Translate` for the formats that have a place for notes to a reviewer."""

    def __call__(self, content: Sequence[Inline], role: str, number: int, /) -> list[Inline]: ...

    def take_notes(self) -> list[str]:
        """The notes on what was translated since the last call, each on one line."""


@dataclass
class _Range:
    """An element's characters in the Japanese."""

    payload: Any
    start: int
    end: int = 0
    children: list["_Range"] = field(default_factory=list)


def plain_text(content: Sequence[Inline]) -> str:
    return "".join(
        item if isinstance(item, str) else plain_text(item.children) if isinstance(item, Element) else ""
        for item in content
    )


def has_japanese(content: Sequence[Inline]) -> bool:
    if EVERY_BLOCK.get():  # The formats ask this to learn whether a block is wanted.
        return bool(plain_text(content).strip())
    return bool(re.search("[\uff66-\uff9f。]", text := plain_text(content)) or JAPANESE.search(text))


class _Flat:
    """A block as one text, with a stand-in word for each atom."""

    def __init__(self, content: Sequence[Inline]) -> None:
        whole = plain_text(content).upper()
        self._mark = next(mark for size in range(1, len(whole) + 2) if (mark := "Z" + "Q" * size) not in whole)
        self.text = ""
        self.atoms: list[str | Atom] = []
        self.floating: list[tuple[int, Inline]] = []
        self.root = _Range(None, 0)
        self._add(content, self.root)
        # A soft line break is a space between Latin words, and else nothing. Every offset is kept.
        self.text = re.sub(r"(?<=[!-~])\n(?=[!-~])", " ", self.text).replace("\n", "\u200b")
        self.stand_in = re.compile(rf"{self._mark}(\d+)Z")

    def _add(self, content: Sequence[Inline], parent: _Range) -> None:
        for item in content:
            if isinstance(item, str):
                self.text += _PROTECTED.sub(lambda found: self._stand_in(found[0]), _SOFT_BREAK.sub("\n", item))
            elif isinstance(item, Atom) and not item.floats:
                self.text += self._stand_in(item)
            elif isinstance(item, Atom) or not _has_substance(item):
                self.floating.append((len(self.text), item))
            else:
                parent.children.append(_Range(item.payload, len(self.text)))
                self._add(item.children, parent.children[-1])
        parent.end = len(self.text)

    def _stand_in(self, atom: str | Atom) -> str:
        self.atoms.append(atom)
        return f"{self._mark}{len(self.atoms) - 1}Z"

    def shown(self, text: str) -> str:
        def written(found: re.Match[str]) -> str:
            atom = self.atoms[int(found[1])]
            return atom if isinstance(atom, str) else atom.payload if isinstance(atom.payload, str) else "\ufffc"

        return self.stand_in.sub(written, text.replace("\u200b", ""))


def _has_substance(element: Element) -> bool:
    return any(
        item.strip() if isinstance(item, str) else not item.floats if isinstance(item, Atom) else _has_substance(item)
        for item in element.children
    )


def _split_copied(words: Sequence[EnglishWord], flat: _Flat, edges: set[int]) -> Iterator[EnglishWord]:
    """Markup may start or end inside Latin text, which the translator copies as one word."""
    for text, span in words:
        pattern = "[\\s\u200b]*".join(map(re.escape, text.replace("\u200b", " ").split()))
        found = (
            re.compile(pattern).search(flat.text, *span)
            if span and pattern and not edges.isdisjoint(range(span[0] + 1, span[1]))
            else None
        )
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
        self._sentences: list[tuple[Span, range]] = []
        edges = _edges(flat.root) | {offset for offset, _ in flat.floating}
        for span, words in sentences:
            first = len(self.words)
            self.words += _split_copied(words, flat, edges)
            if 0 < first < len(self.words):
                self.words[first] = " " + self.words[first][0], self.words[first][1]
            self._sentences.append((span, range(first, len(self.words))))
        self._placed: set[int] = set()
        self._after: dict[int, list[Inline]] = {}
        for offset, item in flat.floating:
            self._after.setdefault(self._word_before(offset), []).append(item)

    def _near(self, start: int, end: int) -> list[tuple[Span, range]]:
        return [(span, indexes) for span, indexes in self._sentences if span[0] < end and start < span[1]]

    def _word_before(self, offset: int) -> int:
        """Where something that floats goes: between sentences, or after the word that it followed."""
        for (start, end), indexes in self._sentences:
            if offset <= start:
                return indexes.start - 1
            if offset == end - 1 and self._flat.text[offset] in "。．" and len(indexes) > 1:
                return indexes[-2]
            if offset < end:
                ends = [(span[1], -span[0], at) for at in indexes if (span := self.words[at][1]) and span[0] < offset]
                return max(ends, key=lambda item: (-abs(item[0] - offset), item[2]), default=(0, 0, indexes.stop - 1))[
                    2
                ]
        return len(self.words) - 1

    def _own(self, node: _Range, free: Sequence[int]) -> list[int]:
        """The longest run of free words that translate an element's text, with the small words between them."""
        if not (self._flat.text[: node.start] + self._flat.text[node.end :]).strip(" \u200b\t\u3000"):
            return list(free)
        shares: dict[int, float] = {}
        for (start, end), indexes in self._near(node.start, node.end):
            is_whole = node.start <= start and end - (self._flat.text[end - 1] in "。．.") <= node.end
            for at in indexes:
                span = self.words[at][1]
                if is_whole and (node.end >= end or at != indexes[-1] or self.words[at][0] != "."):
                    shares[at] = 1
                elif span and span[0] < span[1]:
                    shares[at] = (min(span[1], node.end) - max(span[0], node.start)) / (span[1] - span[0])
        best = min(0.5, max((shares[at] for at in free if at in shares), default=0))
        runs: list[list[int]] = [[]]
        for at in free:
            is_next = bool(runs[-1]) and at == runs[-1][-1] + 1
            if shares.get(at, best - 1) >= best:
                runs += [] if is_next or not runs[-1] else [[]]
                runs[-1].append(at)
            elif is_next and (at not in shares or len(self.words[at][0].strip()) <= 2):
                runs[-1].append(at)
        for run in runs:
            while run and shares.get(run[-1], best - 1) < best:
                run.pop()
        return max(runs, key=lambda run: sum(len(self.words[at][0]) for at in run))

    def build(self, node: _Range, indexes: Sequence[int]) -> list[Inline]:
        free, starts = dict.fromkeys(indexes), {}
        wordless = []
        for child in sorted(node.children, key=lambda child: child.end - child.start):
            near = [at for _, words in self._near(child.start, child.end) for at in words if at in free]
            if own := self._own(child, near):
                starts[own[0]] = child, own
                for at in own:
                    del free[at]
            else:
                wordless.append(child)
        content: list[Inline] = []
        for at in indexes:
            if at in starts:
                child, own = starts[at]
                text, span = self.words[at]
                self.words[at] = text.lstrip(" "), span
                closing = self._after.pop(own[-1], [])
                content += " " * text.startswith(" "), Element(child.payload, self.build(child, own)), *closing
            elif at in free:
                content += *self._restored(self.words[at][0]), *self._after.pop(at, [])
        return _merged([*content, *(Element(child.payload, self.build(child, ())) for child in wordless)])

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
    return _merged(
        [before.replace("\u3000", " "), *_Projection(flat, words(flat.text)).content(), after.replace("\u3000", " ")]
    ), flat.shown


class Markup(NamedTuple):
    """A block's markup, by offsets in the text that `translate_inline` hands on."""

    elements: list[Span]
    """Each comes before those that hold it."""
    floating: list[int]
    atoms: dict[str, str]
    """What each stand-in word stands for, as it was written; U+FFFC if that is not text."""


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

    def close(self, name: str, mark: Any) -> None:
        """The element's payload is its two marks."""
        if not self.is_open(name):
            self.add(self._lone(mark))
            return
        while self._stack[-1][0] != name:
            self._abandon()
        _, opening, children = self._stack.pop()
        self.add(Element((opening, mark), _merged(children)))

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
