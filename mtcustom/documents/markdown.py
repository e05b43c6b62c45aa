"""Markdown and MDX. markdown-it finds the blocks; their text is replaced in place, so all else stays as written."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from markdown_it.token import Token

from mtcustom.documents.html import translate_html
from mtcustom.documents.inline import Translate, has_japanese
from mtcustom.documents.markdown_anchors import anchors
from mtcustom.documents.markdown_blocks import MAX_NESTING, block_parser
from mtcustom.documents.markdown_escapes import as_paragraph
from mtcustom.documents.markdown_front import FRONT_MATTER, translate_front_matter
from mtcustom.documents.markdown_inline import Page
from mtcustom.documents.markdown_tags import ATTRIBUTES, COMMENT, around_tags, quoted, with_labels
from mtcustom.documents.plain import read_line, unwrapped
from mtcustom.support.errors import MtcustomError

_ROLES = {"heading_open": "heading", "th_open": "label", "td_open": "cell"}
_TITLE = re.compile(
    r"""[!?=][^"]*"(?P<quoted>.*)"
    | :+[ ]*[\w-]+\[(?P<bracketed>.*)\](?:\{.*\})?
    | /+[ ][\w-]+[ ]*\|[ ]*(?P<piped>.*)
    | (?::+[ ]*(?:[\w-]+|\{[\w-]+\})|[!?+]+[ ]*[A-Za-z-]+)[ \u3000]+(?![\w-]+=)(?P<bare>[^{\s].*?)(?:[ ]*\{.*\})?""",
    re.VERBOSE,
)
_LEAD = re.compile(r"(?::[ \t]+|\*\[[^\[\]]+\]:[ ]*|\[![A-Za-z]+\][-+]?[ ]*)")
"""Before a definition, the meaning of an abbreviation, or an alert's title."""
_IMPORT = re.compile(r"""import\s[\w\s{},*]+from\s*["']""")
_TRAIL = re.compile(rf"[ ]*(?:{ATTRIBUTES}|{COMMENT})$")


class _Place(NamedTuple):
    line: int
    start: int
    end: int


class _Document:
    """Collects the replacements in a text, each by its offsets."""

    def __init__(self, text: str, page: Page) -> None:
        self._text, self._page = text, page
        self._starts = [0, *(found.end() for found in re.finditer("\n", text)), len(text) + 1]
        self._cursor = 0
        self.edits: list[tuple[int, int, str]] = []
        self.headings: list[tuple[str, str, int]] = []
        """Each in both languages, and where its words end."""

    def _places(self, content: str, first: int) -> Iterator[_Place]:
        """Where each line of a block's text stands. A table's cells share a line, hence the cursor."""
        for line, piece in enumerate(content.split("\n"), first):
            for written in piece.strip().replace("|", "\\|"), piece.strip():
                start = self._text.find(written, max(self._cursor, self._starts[line]), self._starts[line + 1])
                if start >= 0:
                    self._cursor = start + len(written)
                    yield _Place(line, start, self._cursor)
                    break

    def html(self, token: Token, first: int, last: int) -> None:
        start = max(self._starts[first], self._text.find("<", self._starts[first], self._starts[first + 1]))
        end = self._starts[last] - 1
        source = self._text[start:end]
        pieces = re.split(r"(\n[ >]*>)", source) if token.level else [source]  # Inside a quotation.
        pieces[::2] = [
            around_tags(piece, lambda html: translate_html(html, self._page.translate, first + 1))
            for piece in pieces[::2]
        ]
        self.edits.append((start, end, "".join(pieces)))

    def marker(self, token: Token, first: int) -> None:
        """A line that opens or closes something, and may give it a title."""
        translate = self._page.translate
        for line, start, end in self._places(token.content, first):
            found = _TITLE.fullmatch(self._text, start, end) if token.type == "marker" else None
            if found and (kind := found.lastgroup):
                english = self._page.english(found[kind], "label", line + 1)
                self.edits.append((*found.span(kind), english.replace('"', "'") if kind == "quoted" else english))
            elif token.type != "footnote":
                english = with_labels(" " + self._text[start:end], translate, line + 1)[1:]
                self.edits.append((start, end, _tab_names(english, translate, line + 1)))

    def _runs(self, places: Sequence[_Place]) -> Iterator[list[_Place]]:
        """The lines that are read as one. A hard break parts them, and so does a bullet that Markdown does not know."""
        run = list(places[:1])
        for previous, place in pairwise(places):
            head, before, text = (self._text[item.start : item.end] for item in (run[0], previous, place))
            if (
                self._text.endswith(("  \n", "\\\n"), 0, self._starts[previous.line + 1])
                or before.startswith("[!")
                or _LEAD.match(text)
                or (self._page.is_mdx and before.startswith("<") and before.endswith(">") and text.startswith("<"))
                or read_line(text).prefix
                or (
                    read_line(head).prefix
                    and self._text[place.start - 1] != "\u3000"
                    and len(list(unwrapped([before, text]))) > 1
                )
            ):
                yield run
                run = []
            run.append(place)
        yield from [run] * bool(run)

    def inline(self, token: Token, role: str, first: int) -> None:
        is_cell = role in ("cell", "label")
        places = list(self._places(token.content, first))
        for run in [places] if role == "heading" and places else self._runs(places):
            source = whole = "\n".join(self._text[start:end] for _, start, end in run)
            lead = _LEAD.match(source) if role in ("auto", "item") else None
            trail = _TRAIL.search(source) if role == "heading" else re.search(r"(?<!\\)\\$| *:::+$", source)
            before, after = lead[0] if lead else "", trail[0] if trail else ""
            source = source[len(before) : len(source) - len(after)]
            english = self._page.english(source, role, run[0].line + 1)
            if english != source:
                english = english.replace("\n", " ")
                if is_cell:
                    english = re.sub(r"(?<!\\)\|", r"\\|", english)
                elif role == "heading" and self._text[self._starts[first] : run[0].start].strip().endswith("#"):
                    english = re.sub(r"(?<= )#+$", r"\\\g<0>", english)
                else:
                    english = as_paragraph(english, source)
                self.edits.append((run[0].start + len(before), run[-1].end - len(after), english))
            if role == "heading":
                self.headings.append((whole, english + after, run[-1].end - len(after)))

    def written(self) -> str:
        output: list[str] = []
        done = 0
        for start, end, english in sorted(self.edits):
            output += self._text[done:start], english
            done = end
        return "".join((*output, self._text[done:]))


def _tab_names(tag: str, translate: Translate, line: int) -> str:
    """Hugo's themes take the title of a tab or a fold as its first argument."""
    return re.sub(
        r'(\{\{[<%]\s*(?:tab|details|expand)\s+(?:name=)?")([^"]*)',
        lambda found: found[1] + quoted(found[2], '"', translate, line),
        tag,
    )


def translate_markdown(text: str, translate: Translate, name: str = "Markdown", is_mdx: bool = False) -> str:
    """A paragraph's soft line breaks are joined."""
    front = found[0] if (found := FRONT_MATTER.match(text)) else ""
    environment: dict[str, Any] = {"mdx": is_mdx}
    tokens = block_parser(is_mdx).parse("\n" * front.count("\n") + text[len(front) :], environment)
    if not is_mdx and any(token.type == "kept" and _IMPORT.match(token.content) for token in tokens):
        return translate_markdown(text, translate, name, is_mdx=True)  # Docusaurus reads .md files so.
    document, row = _Document(text, Page(translate, environment.get("references", ()), is_mdx)), 0
    document.edits.append((0, len(front), translate_front_matter(front, translate)))
    for at, token in enumerate(tokens):
        row = token.map[0] if token.map else row
        if token.nesting > 0 and token.level >= MAX_NESTING - 1:
            raise MtcustomError(f"{name}:{row + 1}: lists or quotations are nested too deeply")
        if token.type == "html_block" and token.map and has_japanese([token.content]):
            document.html(token, *token.map)
        elif token.type in ("marker", "tags", "footnote"):
            document.marker(token, row)
        elif token.type == "inline":
            is_item = at > 1 and tokens[at - 2].type == "list_item_open"
            document.inline(token, _ROLES.get(tokens[at - 1].type, "item" if is_item else "auto"), row)
    if document.headings:
        old, new, ends = zip(*document.headings, strict=True)
        is_mkdocs = any(token.type == "marker" and token.content[0] in "!?=/" for token in tokens)
        document.edits += zip(ends, ends, anchors(old, new, text, is_mkdocs), strict=True)
    return document.written()
