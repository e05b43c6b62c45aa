"""Text in formatted runs, as spreadsheets and drawings hold it: to inline content, and back."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from mtcustom.documents.inline import Atom, Element, Inline, Translate, has_japanese
from mtcustom.support.xml_files import Node, legal

SYMBOL_FONT = re.compile(r"symbol$|wingdings|webdings|marlett|mt extra|(itc )?zapf ?dingbats", re.IGNORECASE)
"""Fonts that draw something else for a Latin letter, such as μ for m."""
_GOES_ON = re.compile(r"(?:[、，をがはに]|(?<!も)の)\s*$")
_STARTS_ANEW = re.compile(r"\s*(?:[^\w「\s]|[①-⑳]|\d+[.．)）]|$)")


class Run(NamedTuple):
    """Runs of equal `style` look alike. One that is `fixed` is not translated, and stands in its sentence as a noun."""

    text: str
    properties: Node | None = None
    style: tuple[Hashable, ...] = ()
    fixed: bool = False


class Break(NamedTuple):
    """A line break or a tab: a character of a run, or an element."""

    mark: Run | Node


Piece = Run | Break | Atom


def goes_on(line: str, following: str) -> bool:
    """Whether a line plainly stops in mid-sentence."""
    return bool(_GOES_ON.search(line)) and not _STARTS_ANEW.match(following)


def translate_runs(pieces: Sequence[Piece], translate: Translate, role: str, number: int) -> list[Run | Node]:
    """The English runs, with the elements of the breaks and atoms among them.

    Lines are translated apart, unless one plainly stops in mid-sentence.
    """
    lines: list[list[Run | Atom]] = [[]]
    marks: list[Run | Node] = []
    for piece in _with_breaks(pieces):
        if isinstance(piece, Break):
            marks.append(piece.mark)
            lines.append([])
        else:
            lines[-1].append(piece)
    written: list[Run | Node] = []
    held, inner = lines[0], list[Run | Node]()
    for mark, line in zip(marks, lines[1:], strict=True):
        is_tab = isinstance(mark, Run) and mark.text == "\t"
        if not is_tab and goes_on(_text(held[-3:]), _text(line)):
            held += line
            inner.append(mark)
        else:
            written += *_wrapped(_translated(held, translate, role, number), inner), mark
            held, inner = line, []
    return [*written, *_wrapped(_translated(held, translate, role, number), inner)]


def _wrapped(items: list[Run | Node], marks: list[Run | Node]) -> list[Run | Node]:
    """The breaks that stood inside a sentence take the place of spaces, so that its lines are about equal."""
    total = sum(len(item.text) for item in items if isinstance(item, Run))
    wrapped: list[Run | Node] = []
    length = used = 0
    for item in items:
        if not (marks and isinstance(item, Run)):
            wrapped.append(item)
            continue
        start = 0
        for gap in re.finditer(r" (?=(\S*))", item.text):
            middle = length + gap.start() + len(gap[1]) / 2
            if used < len(marks) and middle >= total * (used + 1) / (len(marks) + 1):
                wrapped += item._replace(text=item.text[start : gap.start()]), marks[used]
                start, used = gap.end(), used + 1
        wrapped.append(item._replace(text=item.text[start:]))
        length += len(item.text)
    return [item for item in (*wrapped, *marks[used:]) if not isinstance(item, Run) or item.text]


def translate_text(text: str, translate: Translate, role: str, number: int) -> str:
    if not has_japanese([text]):
        return text
    return "".join(run.text for run in translate_runs([Run(text)], translate, role, number) if isinstance(run, Run))


def translate_attributes(node: Node, names: Sequence[str], translate: Translate, number: int) -> bool:
    """Whether any had Japanese."""
    wanted = [name for name in names if has_japanese([node.get(name, "")])]
    for name in wanted:
        node.set(name, legal(translate_text(node.get(name, ""), translate, "label", number)))
    return bool(wanted)


def _text(pieces: Sequence[Piece]) -> str:
    return "".join(piece.text for piece in pieces if isinstance(piece, Run))


def _with_breaks(pieces: Sequence[Piece]) -> Iterator[Piece]:
    for piece in pieces:
        if not isinstance(piece, Run):
            yield piece
            continue
        for at, text in enumerate(re.split(r"(\r\n|[\r\n\t\v])", piece.text)):
            if text:
                yield Break(piece._replace(text=text)) if at % 2 else piece._replace(text=text)


def _translated(pieces: Sequence[Run | Atom], translate: Translate, role: str, number: int) -> list[Run | Node]:
    runs = [piece for piece in pieces if isinstance(piece, Run) and not piece.fixed]
    lengths: Counter[Hashable] = Counter()
    for run in runs:
        lengths[run.style] += len(run.text)
    # The usual style is the plainest, so that "the" is not bold beside a bold noun.
    base = min(runs, key=lambda run: (len(run.style), -lengths[run.style]), default=Run(""))
    content: list[Inline] = []
    for style, group in groupby(pieces, lambda run: run.style if isinstance(run, Run) and not run.fixed else None):
        members = list(group)
        if style is None:
            content += (
                _atom(piece, leads=not any(isinstance(item, str | Element) for item in content)) for piece in members
            )
        else:
            content.append(_text(members) if style == base.style else Element(members[0], [_text(members)]))
    return list(_flattened(translate(content, role, number) if has_japanese(content) else content, base))


def _atom(piece: Run | Atom, leads: bool) -> Atom:
    """A dingbat before the text is a bullet, and no part of the sentence."""
    return Atom(piece, floats=leads and not piece.text.isalnum()) if isinstance(piece, Run) else piece


def _flattened(content: Sequence[Inline], like: Run) -> Iterator[Run | Node]:
    for item in content:
        if isinstance(item, str):
            yield like._replace(text=item)
        elif isinstance(item, Atom):
            yield item.payload
        else:
            yield from _flattened(item.children, item.payload)
