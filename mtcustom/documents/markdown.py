"""Markdown. markdown-it finds the blocks; their text is replaced in place, so all else stays as written."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.common.utils import normalizeReference

from mtcustom.documents.html import INLINE, translate_html, with_alt_text
from mtcustom.documents.inline import Atom, Builder, Inline, Translate, as_text, has_japanese

_FRONT_MATTER = re.compile(r"(?s)(---|\+\+\+)[ \t]*\n.*?\n(?:\1|\.\.\.)[ \t]*(?:\n|$)")
_FOOTNOTE = re.compile(r"(?m)^\[\^[^\]\s]+\]:[ \t]*")
_DESTINATION = r"""\((?:[^()\n]|\([^()\n]*\))*\)|\[[^\[\]\n]*\]"""
# The inline marks are read here, because markdown-it keeps no offsets for them and CommonMark misses **「…」**です.
_MARK = re.compile(
    rf"""(?P<text>\\[!-/:-@\[-`{{-~])
    | (?P<code>(?<!`)(?P<ticks>`+)(?!`)(?s:.*?[^`])(?P=ticks)(?!`)
        | <(?P<kept>code|kbd|samp|var)\b[^<>]*>.*?</(?P=kept)> | <[a-z]+:[^\s<>]+> | \{{[{{%][^{{}}]*[}}%]\}})
    | (?P<floating>\[\^[^\]\s]+\] | <!--(?s:.*?)--> | [ ]*\{{\#[^\s{{}}]+\}} | ^\[[ xX]\][ ] | ^\[![A-Z]+\]\n)
    | (?P<image>!\[(?P<alt>[^\[\]]*)\](?P<address>{_DESTINATION}))
    | (?P<tag><(?P<slash>/?)(?P<name>[A-Za-z][\w-]*)(?:\s[^<>]*)?/?>)
    | (?P<link>\[) | (?P<end>\](?:{_DESTINATION})?)
    | (?P<emphasis>\*{{1,3}} | ~~ | (?<![A-Za-z0-9_])_{{1,3}} | _{{1,3}}(?![A-Za-z0-9_]))""",
    re.VERBOSE,
)
_BREAK = re.compile(r"(?i)(<br\s*/?>)")
_TAG = re.compile(r"(?<!\\)</?([A-Za-z][\w-]*)(?:\s[^<>]*)?/?>")
_ROLES = {"heading_open": "heading", "th_open": "label", "td_open": "cell"}


def _content(text: str, references: Collection[str], translate: Translate, line: int) -> list[Inline]:
    builder, done = Builder(lambda mark: Atom(mark, floats=True) if mark.startswith("<") else mark), 0
    brackets: list[int | None] = []
    marks = list(_MARK.finditer(text))
    links: dict[int, str] = {}
    for mark in marks:  # Only its end says whether a bracket opens a link.
        if mark["link"]:
            brackets.append(mark.start())
        elif mark["end"] and brackets and (start := brackets.pop()) is not None:
            label = text[start + 1 : mark.start()]
            if mark[0] in ("]", "][]") and normalizeReference(label) in references:
                links[start], links[mark.start()] = "[", f"][{label}]" if has_japanese([label]) else mark[0]
            elif mark[0][1:2] == "(" or (mark[0] != "]" and normalizeReference(mark[0][2:-1]) in references):
                links[start], links[mark.start()] = "[", mark[0]
    for mark in marks:
        builder.add(text[done : mark.start()])
        raw, done = mark[0], mark.end()
        before, after = text[mark.start() - 1 : mark.start()], text[done : done + 1]
        if mark["code"] or mark["floating"]:
            builder.add(Atom(raw, floats=bool(mark["floating"])))
        elif mark["image"]:
            builder.add(Atom(f"![{as_text(translate([mark['alt']], 'label', line))}]{mark['address']}"))
        elif mark["tag"] and mark["name"].lower() in INLINE:
            (builder.close if mark["slash"] else builder.open)(mark["name"].lower(), raw)
        elif mark["tag"]:
            builder.add(Atom(with_alt_text(raw, translate, line)))
        elif mark.start() in links:
            (builder.open if mark["link"] else builder.close)("[", links[mark.start()])
        elif mark["emphasis"] and builder.is_open(raw) and before.strip():
            builder.close(raw, raw)
        elif mark["emphasis"] and after.strip():
            builder.open(raw, raw)
        else:
            builder.add(raw)
    builder.add(text[done:])
    return builder.finish()


def _escaped(english: str) -> str:
    """A key such as <Enter> would be read as a tag, and vanish. Approved English may bring real tags of its own."""
    return _TAG.sub(lambda tag: "\\" * (tag[1] not in (*INLINE, "br", "img", "code", "kbd")) + tag[0], english)


def _places(content: str, lines: Sequence[str], first: int, cursors: dict[int, int]) -> Iterator[tuple[int, int, int]]:
    """The line, start and end of each line of a block's text. A table's cells share a line, hence the cursors."""
    for number, piece in enumerate(content.split("\n"), first):
        for written in piece.strip().replace("|", "\\|"), piece.strip():
            if number < len(lines) and (start := lines[number].find(written, cursors.get(number, 0))) >= 0:
                cursors[number] = start + len(written)
                yield number, start, cursors[number]
                break


def translate_markdown(text: str, translate: Translate) -> str:
    """A paragraph's soft line breaks are joined."""
    front = _FRONT_MATTER.match(text)
    parsed = "\n" * front[0].count("\n") + text[front.end() :] if front else text
    environment: dict[str, Any] = {}
    tokens = MarkdownIt("commonmark").enable("table").parse(_FOOTNOTE.sub("- ", parsed), environment)
    lines = text.split("\n")
    starts = [0, *(found.end() for found in re.finditer("\n", text))]
    cursors = {number: found.end() for number, line in enumerate(lines) if (found := _FOOTNOTE.match(line))}
    footnotes, done, row = set(cursors), 0, 0
    output: list[str] = []
    for at, token in enumerate(tokens):
        row = token.map[0] if token.map else row
        if token.type == "html_block" and token.map:
            last = token.map[1] - 1
            start, end = starts[row] + max(0, lines[row].find("<")), starts[last] + len(lines[last])
            pieces = (
                re.split(r"(\n[ >]*>)", text[start:end]) if token.level else [text[start:end]]
            )  # Inside a quotation.
            pieces[::2] = [translate_html(piece, translate, row + 1) for piece in pieces[::2]]
            output += text[done:start], *pieces
            done = end
        if token.type != "inline":
            continue
        role = _ROLES.get(
            tokens[at - 1].type,
            "item" if at > 1 and tokens[at - 2].type == "list_item_open" and row not in footnotes else "auto",
        )
        groups: list[list[tuple[int, int, int]]] = [[]]
        for number, start, end in _places(token.content, lines, row, cursors):
            escaped = lines[number].endswith("\\") and end == len(lines[number])
            groups[-1].append((number, start, end - escaped))
            groups += [[]] * (
                escaped
                or lines[number].endswith("  ")
                or bool(re.fullmatch(r"\[![A-Z]+\]|:::.*|!!!.*", lines[number][start:end]))
            )
        for group in filter(None, groups):
            source = "\n".join(lines[number][start:end] for number, start, end in group)
            if has_japanese([source]):
                pieces = _BREAK.split(source)
                pieces[::2] = [
                    as_text(
                        translate(
                            _content(piece, environment.get("references", ()), translate, row + 1),
                            role,
                            group[0][0] + 1,
                        ),
                        _escaped,
                    )
                    for piece in pieces[::2]
                ]
                english = "".join(pieces).replace("\n", " ")
                output += (
                    text[done : starts[group[0][0]] + group[0][1]],
                    re.sub(r"(?<!\\)\|", r"\\|", english) if role in ("cell", "label") else english,
                )
                done = starts[group[-1][0]] + group[-1][2]
    return "".join((*output, text[done:]))
