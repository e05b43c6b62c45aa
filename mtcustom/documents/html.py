"""HTML. A block with no Japanese is copied as it was written, and so is a tag but for the attributes that show."""

import re
from html.parser import HTMLParser
from typing import NamedTuple

from mtcustom.documents.html_attributes import english_tag, refuses
from mtcustom.documents.inline import Atom, Builder, Translate, has_japanese
from mtcustom.documents.tagged import Label, Link, Thing, Writer, as_utf8, attributes, goes_on, is_other_language

INLINE = frozenset((
    "a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i", "ins", "label",
    "mark", "nobr", "q", "rb", "ruby", "s", "small", "span", "strike", "strong", "sub", "sup", "time", "u",
))  # fmt: skip
_CODE = frozenset(("code", "kbd", "samp", "tt", "var", "math"))
_THINGS = frozenset(("img", "input", "area", "svg", "select", "textarea", "picture", "meter", "progress"))
_KEPT_BLOCKS = frozenset(("pre", "script", "style", "xmp"))
_READINGS = frozenset(("rt", "rp"))
_VOID = frozenset(
    ("img", "input", "area", "br", "hr", "meta", "link", "col", "source", "wbr", "base", "embed", "track", "param")
)
_IN_SENTENCE = INLINE | _CODE | {"button", "output", "wbr", "!"}
_ROLES = {
    **dict.fromkeys(("h1", "h2", "h3", "h4", "h5", "h6", "title", "caption", "figcaption", "legend"), "heading"),
    "li": "item",
    "th": "label",
    "td": "cell",
    "option": "label",
}
_ICON = re.compile(r"(?i)icon|glyph|\b(?:fa[srlb]?|bi|mdi|ico)\b")
_NOTE_CLASS = re.compile("footnote|headerlink|hash-link|header-anchor")
_NOTE_MARK = re.compile(r"[※*†][0-9]*|\[[0-9a-z]{1,3}\]")
_LIGATURE = re.compile(r"material-(?:icons|symbols)")
_LABEL_CLASSES = frozenset(("guilabel", "guibutton", "guimenu", "guisubmenu", "guimenuitem", "uicontrol", "wintitle"))
"""As DocBook, Sphinx and DITA publish words on a screen."""
_MAX_NESTING = 20
"""Of translated parts inside kept ones."""


class _Token(NamedTuple):
    kind: str
    name: str
    line: int
    start: int


class _Tokens(HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__(convert_charrefs=True)
        self._starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self.tokens: list[_Token] = []
        self.closers: dict[int, int] = {}
        """The index of each element's end tag, if it has one."""
        self._open: dict[str, list[int]] = {}
        # Only the places count, so the parser is spared references and marked sections, some of which it refuses.
        self.feed(re.sub(r"<!\[(?!CDATA\[)", "<!_", text.replace("&", "_")))
        self.close()

    def _add(self, kind: str, name: str = "") -> None:
        line, column = self.getpos()
        self.tokens.append(_Token(kind, name, line, self._starts[line - 1] + column))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._open.setdefault(tag, []).append(len(self.tokens))
        self._add("void" if tag in _VOID else "start", tag)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._add("void", tag)

    def handle_endtag(self, tag: str) -> None:
        if self._open.get(tag) and tag not in _VOID:
            self.closers[self._open[tag].pop()] = len(self.tokens)
        self._add("end", tag)

    def handle_data(self, data: str) -> None:
        self._add("text")

    def handle_comment(self, data: str) -> None:
        self._add("other", "!")

    def handle_decl(self, decl: str) -> None:
        self._add("other", "?")

    handle_pi = unknown_decl = handle_decl  # type: ignore[assignment]


class _Page:
    def __init__(self, text: str, translate: Translate, first_line: int) -> None:
        parsed = _Tokens(text)
        self._text, self._closers, self._writer = text, parsed.closers, Writer(translate, is_xml=False)
        self._tokens = [token._replace(line=token.line + first_line - 1) for token in parsed.tokens]
        self._starts = [0, *(token.start for token in self._tokens[1:]), len(text)]

    def english(self) -> str:
        return self._flow(0, len(self._tokens), 0) if self._tokens else self._text

    def _raw(self, first: int, last: int) -> str:
        return self._text[self._starts[first] : self._starts[last + 1]]

    def _tag(self, at: int, keeps_language: bool = False) -> str:
        (kind, name, line, _), raw = self._tokens[at], self._raw(at, at)
        if kind in ("start", "void"):
            return english_tag(raw, name, self._writer, line, keeps_language)
        return as_utf8(raw) if raw.startswith("<?xml") else raw

    def _flow(self, at: int, stop: int, depth: int) -> str:
        output: list[str] = []
        builder, blocks = Builder(lambda mark: Atom(mark, floats=True)), [""]
        block_line = 0

        def flush() -> None:
            role = next((_ROLES[name] for name in reversed(blocks[-3:]) if name in _ROLES), "auto")
            output.append(self._writer.block(builder.finish(), role, block_line))

        while at < stop:
            kind, name, line, _ = self._tokens[at]
            values = attributes(self._raw(at, at)) if kind in ("start", "void") else {}
            last = min(self._closers.get(at, at), stop - 1)
            block_line = block_line or line
            if kind == "text":
                builder.add(self._raw(at, at))
            elif name in _READINGS:  # The reading of a Japanese word means nothing beside its English.
                at = self._end_of_reading(at, stop)
            elif kind != "end" and (name in _THINGS or self._is_icon(at, last, values)):
                builder.add(Atom(Thing(self._kept(at, last, depth))))
                at = last
            elif kind == "start" and self._is_note_mark(at, last):
                builder.add(Atom(self._kept(at, last, depth), floats=True))
                at = last
            elif name not in _IN_SENTENCE:
                flush()
                block_line = 0
                if kind == "start" and (name in _KEPT_BLOCKS or _is_foreign(name, values)):
                    last = last if last > at else self._end_of_text(at, stop)
                    output.append(self._kept(at, last, depth))
                    at = last
                else:
                    output.append(self._tag(at))
                    _follow(blocks, kind, name)
            elif kind == "start" and (name in _CODE or _is_foreign(name, values)):
                builder.add(Atom(self._kept(at, last, depth)))
                at = last
            elif kind == "start":
                is_label = name == "button" or not _LABEL_CLASSES.isdisjoint(values.get("class", "").split())
                is_link = name == "label" or "href" in values
                builder.open(name, (Label if is_label else Link if is_link else str)(self._tag(at)))
            elif kind == "end":
                builder.close(name, self._raw(at, at))
            else:
                builder.add(Atom(self._tag(at), floats=True))
            at += 1
        flush()
        return "".join(output)

    def _end_of_reading(self, at: int, stop: int) -> int:
        if self._tokens[at].kind != "start":
            return at
        for end in range(at + 1, min(stop, at + 8)):
            kind, name, _, _ = self._tokens[end]
            if name in _READINGS or name in ("ruby", "rb"):
                return end if kind == "end" and name in _READINGS else end - 1
        return at

    def _end_of_text(self, at: int, stop: int) -> int:
        """Where an element with no end tag ends: before the next block."""
        while at + 1 < stop and (self._tokens[at + 1].kind == "text" or self._tokens[at + 1].name in _IN_SENTENCE):
            at += 1
        return at

    def _is_note_mark(self, at: int, last: int) -> bool:
        """A footnote's number or a heading's ¶, which is no word of the sentence."""
        if self._tokens[at].name not in ("a", "sup") or last > at + 12:
            return False
        names = {token.name for token in self._tokens[at:last]}
        text = "".join(self._raw(inner, inner) for inner in range(at, last) if self._tokens[inner].kind == "text")
        is_noted = names >= {"a", "sup"} or bool(_NOTE_CLASS.search(attributes(self._raw(at, at)).get("class", "")))
        if is_noted:
            return len(text) < 10 and not has_japanese([text])
        return "sup" in names and bool(_NOTE_MARK.fullmatch(text.strip()))

    def _is_icon(self, at: int, last: int, values: dict[str, str]) -> bool:
        kind, name, _, _ = self._tokens[at]
        classes = values.get("class", "")
        if "-" in name and _ICON.search(name):
            return last <= at + 1 or self._raw(at + 1, last - 1).isascii()
        if name not in INLINE | {"button"} or (kind == "start" and last == at) or last > at + 2:
            return False
        if last == at + 2 and self._raw(at + 1, at + 1).strip():
            return bool(_LIGATURE.search(classes))
        if (name == "i" and classes) or name == "button" or values.get("role") == "img" or _ICON.search(classes):
            return True
        # Any other empty element is an anchor, unless the sentence lacks a noun just there.
        before = self._raw(at - 1, at - 1).rstrip()[-1:] if at else ""
        follows_block = not at or (before == ">" and self._tokens[at - 1].name not in _IN_SENTENCE | _THINGS)
        after = self._raw(last + 1, last + 1).lstrip() if last + 1 < len(self._tokens) else ""
        if name == "a" or not goes_on(after):
            return False
        if follows_block or before in ("、", "。"):
            return after.startswith(tuple("をがのにで"))
        return before in tuple("のはてら") and after.startswith("を")

    def _kept(self, first: int, last: int, depth: int) -> str:
        """An element whose text stays, but for its parts that are read: a tooltip, a choice, a picture's title."""
        output, at, outer = [], first, self._tokens[first].name
        barred = -1
        is_submitted = outer == "select" and "name" in attributes(self._raw(first, first))
        while at <= last:
            kind, name, _, _ = self._tokens[at]
            raw, end = self._raw(at, at), min(self._closers.get(at, at), last)
            values = attributes(raw) if kind in ("start", "void") else {}
            if _is_foreign(name, values):
                barred = max(barred, last if at == first else end)
            is_read = at > barred and (name == "option" or (outer == "svg" and name in ("title", "desc")))
            if (
                kind == "start"
                and at > first
                and depth < _MAX_NESTING
                and (is_read or values.get("translate") == "yes")
            ):
                end = end if end > at and name != "option" else self._end_of_text(at, last + 1)
                english = self._flow(at, end + 1, depth + 1)
                text = self._raw(at + 1, end)
                if is_submitted and name == "option" and "value" not in values and not english.endswith(text):
                    value = " ".join(re.findall(r"[^ \t\n]+", re.sub("<[^<>]*>", "", text))).replace('"', "&quot;")
                    english = f'{english[:7]} value="{value}"{english[7:]}'  # The form submitted this text.
                output.append(english)
                at = end
            else:
                is_text = at > first and outer in ("textarea", "xmp")
                is_barred = at <= barred and name != "meta"
                output.append(raw if is_barred or is_text else self._tag(at, keeps_language=outer != "select"))
            at += 1
        return "".join(output)


def _is_foreign(name: str, values: dict[str, str]) -> bool:
    return refuses(values) or (name not in ("html", "body") and is_other_language(values.get("lang", "")))


def _follow(blocks: list[str], kind: str, name: str) -> None:
    """Keeps the list of open blocks."""
    if kind == "start":
        blocks.append(name)
    elif kind == "end" and name in blocks[-8:]:
        while blocks.pop() != name:
            pass


def with_alt_text(tag: str, translate: Translate, line: int) -> str:
    """One tag, with the attributes that show in English."""
    name = re.match(r"<([A-Za-z][^\s/>]*)", tag)
    return english_tag(tag, name[1].lower(), Writer(translate, is_xml=False), line) if name else tag


def translate_html(text: str, translate: Translate, first_line: int = 1) -> str:
    return _Page(text, translate, first_line).english()
