"""The text of one Markdown block, with its links, emphasis, code and tags."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from html import unescape

from markdown_it.common.utils import normalizeReference

from mtcustom.documents.html import INLINE, with_alt_text
from mtcustom.documents.inline import Atom, Builder, Inline, Translate, as_text, has_japanese, plain_text
from mtcustom.documents.markdown_escapes import escaper
from mtcustom.documents.markdown_tags import (
    ATTRIBUTES,
    COMMENT,
    ELEMENT,
    EXPRESSION,
    STATEMENT,
    VALUE,
    steers,
    tag_name,
    with_labels,
)

_DESTINATION = rf"""(?:\((?:[^()\n]|\([^()\n]*\))*\)|\[(?!\^)[^\[\]\n]*\])(?:{ATTRIBUTES})?"""


def _marks(expression: str) -> re.Pattern[str]:
    """Read here, because markdown-it keeps no offsets for them and CommonMark misses **「…」**です."""
    return re.compile(
        rf"""(?P<text>\\[!-/:-@\[-`{{-~] | &(?:lt|gt|amp|quot);)
        | (?P<url>https?://[A-Za-z0-9_.~:/?\#@!$&+,;=%*-]*[A-Za-z0-9/])
        | (?P<choice>\{{%-?\s*(?:if|unless)\s[^{{}}]*\}}[^{{}}。]*
            (?:\{{%-?\s*el(?:se|s?if)\b[^{{}}]*\}}[^{{}}。]*)+\{{%-?\s*end(?:if|unless)\s*-?%\}})
        | (?P<statement>{STATEMENT})
        | (?P<floating>\[\^[^\]\s]+\] | <!--(?s:.*?)--> | {COMMENT} | ^\[[ xX]\][ ])
        | (?P<code>(?<!`)(?P<ticks>`+)(?!`)(?s:.*?[^`])(?P=ticks)(?!`)(?:{ATTRIBUTES})?
            | <(?P<kept>code|kbd|samp|var)\b[^<>]*>.*?</(?P=kept)> | <[a-z]+:[^\s<>]+> | <[\w.+-]+@[\w.-]+>
            | {VALUE} | \$\$[^$]+\$\$ | \$(?![\s{{])[ -\#%-~]+(?<!\s)\$(?![0-9A-Za-z{{])
            | \+\+[a-z0-9-]+(?:\+[a-z0-9-]+)*\+\+ | \[\[[^\[\]\n]+\]\](?![(\[]) {expression})
        | (?P<emoji>(?<![!-~]):[a-z][a-z0-9_+-]*:(?![0-9A-Za-z])(?:{ATTRIBUTES})?)
        | (?P<attributes>[ ]*{ATTRIBUTES})
        | (?P<image>!\[(?P<alt>[^\[\]]*)\](?P<address>{_DESTINATION}))
        | (?P<tag>(?=<(?P<slash>/?)(?P<name>[\w.:-]*))(?a:{ELEMENT}))
        | (?P<link>\[) | (?P<end>\](?:{_DESTINATION})?)
        | (?P<emphasis>\*{{1,3}} | ~~ | (?<![!-~])(?:==|\^\^) | (?:==|\^\^)(?![!-~])
            | (?<![A-Za-z0-9_])_{{1,3}} | _{{1,3}}(?![A-Za-z0-9_]))""",
        re.VERBOSE,
    )


_MARKS = {False: _marks(""), True: _marks(f"| {EXPRESSION}")}
_BLOCK_TAGS = frozenset(("br", "p", "div", "li", "ul", "ol", "summary", "details", "td", "th", "tr", "figcaption"))
_BRANCHES = frozenset(("else", "elsif", "elif", "when"))


@dataclass(frozen=True)
class Page:
    """What a block needs to know of its file."""

    translate: Translate
    references: Collection[str]
    is_mdx: bool

    def english(self, text: str, role: str, line: int) -> str:
        """The text is cut at each tag that words must not cross."""
        if not has_japanese([text]):
            return text
        marks = list(_MARKS[self.is_mdx].finditer(text))
        tags = [tag_name(mark[0]) for mark in marks if mark["statement"] and steers(mark[0])]
        ends = Counter(name for name, is_end in tags if is_end)
        opened = Counter(tag_name(mark[0]) for mark in marks if mark["statement"])
        is_paired = all(name not in _BRANCHES and opened[name, False] == ends[name] for name, _ in tags)
        elements = Counter((mark["name"], mark["slash"]) for mark in marks if mark["tag"] and mark[0][-2] != "/")
        output: list[str] = []
        done = 0
        for mark in marks:
            is_lone = self.is_mdx and elements[mark["name"], ""] != elements[mark["name"], "/"]
            is_block = (mark["name"] or "").lower() in _BLOCK_TAGS or (is_lone and mark["name"] != "img")
            if is_block or (mark["statement"] and not is_paired and steers(mark[0])):
                output += self._piece(text[done : mark.start()], role, line), mark[0]
                done = mark.end()
        return "".join((*output, self._piece(text[done:], role, line)))

    def _piece(self, text: str, role: str, line: int) -> str:
        if not has_japanese([text]):
            return text
        marks = list(_MARKS[self.is_mdx].finditer(text))
        content = self._content(text, marks, line)
        quoted = {_unescaped(mark[0]) for mark in marks if mark["text"]}
        escape = escaper(plain_text(content), quoted, self.references, self.is_mdx)
        english = list(self.translate(content, role, line))
        for at, item in enumerate(english[:-1]):  # An exclamation mark before a link would make it an image.
            if isinstance(item, str) and item.endswith("!") and as_text(english[at + 1 : at + 2]).startswith("["):
                english[at] = item + " "
        return as_text(english, escape)

    def _links(self, text: str, marks: Sequence[re.Match[str]]) -> dict[int, str]:
        """How each bracket of a link is written. Only its end says whether a bracket opens one."""
        brackets: list[int] = []
        links: dict[int, str] = {}
        for mark in marks:
            if mark["link"]:
                brackets.append(mark.start())
            elif mark["end"] and brackets:
                start = brackets.pop()
                label = text[start + 1 : mark.start()]
                if mark[0] in ("]", "][]") and normalizeReference(label) in self.references:
                    links[start], links[mark.start()] = "[", f"][{label}]" if has_japanese([label]) else mark[0]
                elif mark[0][1:2] == "(" or normalizeReference(mark[0][2:].partition("]")[0]) in self.references:
                    links[start], links[mark.start()] = "[", mark[0]
        return links

    def _content(self, text: str, marks: Sequence[re.Match[str]], line: int) -> list[Inline]:
        def lone(mark: str) -> Inline:
            """Emphasis may have its partner beyond a line break. A single sign is more likely text, as in *.txt."""
            is_edge = (text.startswith(mark) and not text[:3].isascii()) or (
                text.endswith(mark) and not text[-3:].isascii()
            )
            return mark if mark in ("*", "_", "==", "^^") and not is_edge else Atom(mark, floats=mark[0] != "{")

        builder, done = Builder(lone), 0
        links = self._links(text, marks)
        ended = {name for name, is_end in (tag_name(mark[0]) for mark in marks if mark["statement"]) if is_end}
        closed = {mark["name"] for mark in marks if mark["slash"]}
        for mark in marks:
            builder.add(text[done : mark.start()])
            raw, done = mark[0], mark.end()
            before, after = text[mark.start() - 1 : mark.start()], text[done : done + 1]
            if mark["text"]:
                builder.add(_unescaped(raw))
            elif mark["code"] or mark["floating"] or mark["attributes"]:
                builder.add(Atom(raw, floats=not mark["code"]))
            elif mark["emoji"]:
                is_noun = bool(re.match(" ?[をがはのにでと]", text[done : done + 2]))
                builder.add(Atom(raw if is_noun else f" {raw}" if before else f"{raw} ", floats=not is_noun))
            elif mark["choice"]:
                pieces = re.split(f"({STATEMENT})", raw)
                pieces[::2] = [self._piece(piece, "cell", line) for piece in pieces[::2]]
                builder.add(Atom("".join(pieces)))
            elif mark["statement"]:
                (name, is_end), raw = tag_name(raw), with_labels(raw, self.translate, line)
                if name in ended:
                    (builder.close if is_end else builder.open)("{" + name, raw)
                else:
                    builder.add(Atom(raw))
            elif mark["image"]:
                address = f"[{mark['alt']}]" if mark["address"] == "[]" else mark["address"]
                builder.add(Atom(f"![{self._piece(mark['alt'], 'label', line)}]{address}"))
            elif mark["tag"]:
                name, raw = mark["name"], with_labels(with_alt_text(raw, self.translate, line), self.translate, line)
                if (name.lower() in INLINE or name in closed) and not raw.endswith("/>"):
                    (builder.close if mark["slash"] else builder.open)(name.lower(), raw)
                else:
                    builder.add(Atom(raw))
            elif mark.start() in links:
                (builder.open if mark["link"] else builder.close)("[", links[mark.start()])
            elif mark["end"] and raw.startswith("]("):  # The link began before a line break.
                builder.add(Atom(raw, floats=True))
            elif mark["emphasis"] and builder.is_open(raw) and before.strip():
                builder.close(raw, raw)
            elif mark["emphasis"] and after.strip():
                builder.open(raw, raw)
            elif mark["emphasis"] and before.strip():
                builder.add(lone(raw))
            else:
                builder.add(raw)
        builder.add(text[done:])
        return builder.finish()


def _unescaped(mark: str) -> str:
    return mark[1] if mark.startswith("\\") else unescape(mark)
