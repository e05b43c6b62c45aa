"""Text in formatted runs, as spreadsheets and drawings hold it: to inline content, and back."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from mtcustom.documents.inline import Atom, Element, Inline, Translate, has_japanese, plain_text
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


def translate_runs(pieces: Sequence[Piece], translate: Translate, role: str, number: int) -> list[Run | Node]:
    """The English runs, with the elements of the breaks and atoms among them.

    Lines are translated apart, unless one plainly stops in mid-sentence.
    """
    lines: list[list[Piece]] = [[]]
    for piece in _with_breaks(pieces):
        lines += [[piece], []] if isinstance(piece, Break) else []
        lines[-1] += [] if isinstance(piece, Break) else [piece]
    written: list[Run | Node] = []
    held = lines[0]
    for (mark,), line in zip(lines[1::2], lines[2::2], strict=True):
        assert isinstance(mark, Break)
        is_tab = isinstance(mark.mark, Run) and mark.mark.text == "\t"
        if not is_tab and _GOES_ON.search(_text(held[-3:])) and not _STARTS_ANEW.match(_text(line)):
            held += mark, *line
        else:
            written += *_translated(held, translate, role, number), mark.mark
            held = line
    return [*written, *_translated(held, translate, role, number)]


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


def _translated(pieces: Sequence[Piece], translate: Translate, role: str, number: int) -> list[Run | Node]:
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
            content += (_atom(piece, leads=not plain_text(content)) for piece in members)
        else:
            content.append(_text(members) if style == base.style else Element(members[0], [_text(members)]))
    written = list(_flattened(translate(content, role, number) if has_japanese(content) else content, base))
    for at, (before, after) in enumerate(pairwise(written[:]), 1):
        is_break = before.text in ("\n", "\r\n") if isinstance(before, Run) else str(before.tag).endswith("}br")
        if is_break and isinstance(after, Run):
            written[at] = after._replace(text=after.text.lstrip(" "))
    return written


def _atom(piece: Piece, leads: bool) -> Atom:
    """A dingbat before the text is a bullet, and no part of the sentence."""
    if isinstance(piece, Run):
        return Atom(piece, floats=leads and not piece.text.isascii())
    return Atom(piece.mark, floats=True) if isinstance(piece, Break) else piece


def _flattened(content: Sequence[Inline], like: Run) -> Iterator[Run | Node]:
    for item in content:
        if isinstance(item, str):
            yield like._replace(text=item)
        elif isinstance(item, Atom):
            yield item.payload
        else:
            yield from _flattened(item.children, item.payload)
