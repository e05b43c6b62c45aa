"""HTML. A block with no Japanese, and every tag, is copied as it was written."""

import re
from html import escape, unescape
from html.parser import HTMLParser

from mtcustom.documents.inline import Atom, Builder, Translate, as_text, has_japanese

INLINE = frozenset((
    "a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i", "ins", "label",
    "mark", "nobr", "q", "rb", "ruby", "s", "small", "span", "strike", "strong", "sub", "sup", "time", "u",
))  # fmt: skip
CODE = frozenset(("code", "kbd", "samp", "tt", "var", "math"))
IMAGES = frozenset(("img", "input", "area"))
_KEPT_BLOCKS = frozenset(("pre", "script", "style", "textarea", "svg"))
_READINGS = frozenset(("rt", "rp"))
_VOID = IMAGES | {"br", "hr", "meta", "link", "col", "source", "wbr", "base", "embed", "track", "param"}
_ROLES = {
    **dict.fromkeys(("h1", "h2", "h3", "h4", "h5", "h6", "title", "caption", "figcaption"), "heading"),
    "li": "item",
    "th": "label",
    "td": "cell",
    "button": "label",
    "option": "label",
}
_ALT = re.compile(r"""(?i)(\salt\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))""")
_CHARSET = re.compile(r"""(?i)((?:charset|encoding)\s*=\s*["']?)(?!utf-8)[\w-]+""")


class _Tokens(HTMLParser):
    """Each token's kind, tag name, line and offset."""

    def __init__(self, text: str) -> None:
        super().__init__(convert_charrefs=True)
        self._starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self.tokens: list[tuple[str, str, int, int]] = []
        self.feed(text)
        self.close()

    def _add(self, kind: str, name: str = "") -> None:
        line, column = self.getpos()
        self.tokens.append((kind, name, line, self._starts[line - 1] + column))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = dict(attrs)
        is_kept = values.get("translate") == "no" or "notranslate" in (values.get("class") or "").split()
        self._add(
            "void" if tag in _VOID else "kept" if is_kept or tag in CODE | _KEPT_BLOCKS | _READINGS else "start", tag
        )

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._add("void", tag)

    def handle_endtag(self, tag: str) -> None:
        self._add("end", tag)

    def handle_data(self, data: str) -> None:
        self._add("text")

    def handle_comment(self, data: str) -> None:
        self._add("void", "!")

    def handle_decl(self, decl: str) -> None:
        self._add("void", "?")

    handle_pi = unknown_decl = handle_decl  # type: ignore[assignment]


def with_alt_text(tag: str, translate: Translate, line: int) -> str:
    def english(found: re.Match[str]) -> str:
        text = unescape(found[2] or found[3] or found[4] or "")
        return f'{found[1]}"{escape(as_text(translate([text], "label", line)))}"' if has_japanese([text]) else found[0]

    return _ALT.sub(english, tag, count=1)


def _escaped(text: str) -> str:
    return escape(text, quote=False).replace("\xa0", "&nbsp;")


def translate_html(text: str, translate: Translate, first_line: int = 1) -> str:
    try:
        tokens = _Tokens(text).tokens
    except AssertionError:  # The parser's way to refuse a marked section that it does not know, such as <![x.
        return "<![".join(translate_html(part, translate, first_line) for part in text.split("<!["))
    ends = [*(token[3] for token in tokens[1:]), len(text)]
    output = [text[: tokens[0][3]] if tokens else text]
    written: list[str] = []
    builder, blocks = Builder(lambda mark: Atom(mark, floats=True)), [""]
    block_line = at = 0

    def flush() -> None:
        content = builder.finish()
        role = next((_ROLES[name] for name in reversed(blocks[-3:]) if name in _ROLES), "auto")
        output.append(
            as_text(translate(content, role, block_line + first_line - 1), _escaped)
            if has_japanese(content)
            else "".join(written)
        )
        written.clear()

    while at < len(tokens):
        kind, name, line, start = tokens[at]
        at = _end_of(tokens, at) if kind == "kept" else at
        raw, at = text[start : ends[at]], at + 1
        block_line = block_line if written else line
        raw = (
            with_alt_text(raw, translate, line + first_line - 1)
            if name in IMAGES
            else _CHARSET.sub(r"\1utf-8", raw)
            if name in ("meta", "?")
            else raw
        )
        if kind != "text" and name not in INLINE | CODE | IMAGES | _READINGS | {"!", "wbr"}:
            flush()
            output.append(raw)
            if kind == "start":
                blocks.append(name)
            elif kind == "end" and name in blocks[-8:]:
                del blocks[len(blocks) - 1 - blocks[::-1].index(name) :]
            continue
        written.append(raw)
        if kind == "text":
            builder.add(unescape(raw))
        elif kind == "start":
            builder.open(name, raw)
        elif kind == "end":
            builder.close(name, raw)
        elif name not in _READINGS:  # The reading of a Japanese word means nothing beside its English.
            builder.add(Atom(raw, floats=kind == "void" and name not in IMAGES))
    flush()
    return "".join(output)


def _end_of(tokens: list[tuple[str, str, int, int]], start: int) -> int:
    """The index of an element's end tag; of the element itself if it has none."""
    name, depth = tokens[start][1], 0
    for at in range(start, min(len(tokens), start + 3) if name in _READINGS else len(tokens)):
        kind, other, _, _ = tokens[at]
        depth += (other == name) * {"start": 1, "kept": 1, "end": -1}.get(kind, 0)
        if depth == 0:
            return at
    return start
