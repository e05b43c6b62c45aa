"""Keeps English from becoming live markup: full-width signs are plain text, but their ASCII forms are not.

Entities serve where a backslash does not: MkDocs does not read one before <, nor Liquid before {.
"""

import re
import unicodedata
from collections.abc import Callable, Collection

from markdown_it.common.utils import normalizeReference

from mtcustom.documents.html import INLINE

_ENTITIES = {"<": "&lt;", "&": "&amp;", "~": "&#126;", "{": "&#123;", "$": "&#36;", ":": "&#58;", "=": "&#61;"}
_ENTITIES |= {"?": "&#63;", "/": "&#47;"}
_LIVE = re.compile(
    r"""https?://[!-;=?-_a-z~]*[A-Za-z0-9/]
    | (?<![ ])\* | \*(?![ ]) | (?<![^\W_])_ | _(?![^\W_]) | ` | ~(?=.*~) | \\(?![\w ]) | \\(?=_)
    | &(?=\#?\w+;) | <(?![\s\d=]) | \{(?=[{%\#:. ]|$) | \$(?=.*\$)""",
    re.VERBOSE,
)
_OWN_TAG = re.compile(rf"</?(?:{'|'.join(sorted(INLINE))}|br|img|code|kbd)(?:\s[^<>]*)?/?>")
_BLOCK = re.compile(
    r"""\d{1,9}(?=[.)](?:\s|$))
    | (?= \#{1,6}(?:\s|$) | [-+*:](?:\s|$) | > | ([-=*_])(?:\s*\1)*\s*$ | ::: | !!! | \?\?\? | === | /// | ~~~
        | \[[^\[\]]*\]: )""",
    re.VERBOSE,
)


def literal(sign: str) -> str:
    return _ENTITIES.get(sign, "\\" + sign)


def escaper(source: str, quoted: Collection[str], references: Collection[str], is_mdx: bool) -> Callable[[str], str]:
    """For the English of a block's text, in which the author had escaped the `quoted` signs.

    A sign that the text holds in no form comes from a template or from approved English, and may be meant as markup.
    """
    wide = unicodedata.normalize("NFKC", re.sub("[ -~]", "", source).replace("※", "*").replace("〜", "~"))
    disguised = {*wide, *quoted, *("<" * bool(re.search("[〈《]", source)))}
    signs = disguised | (set(source) & set("*_`<"))

    def live(found: re.Match[str]) -> str:
        is_tag = found[0] == "<" and not _OWN_TAG.match(found.string, found.start())
        return literal(found[0]) if found[0] in signs or is_tag else found[0]

    def bracketed(found: re.Match[str]) -> str:
        if found[1] is None:
            return literal(found[0])
        is_link = found.string[found.end() : found.end() + 1] in ("(", "[") and not set("[【〔").isdisjoint(
            source + wide
        )
        is_live = is_link or normalizeReference(found[1]) in references or found[1].startswith("^")
        return f"\\[{found[1]}\\]" if "[" in quoted or (is_live and found[0] not in source) else found[0]

    def escape(english: str) -> str:
        english = _LIVE.sub(live, english)
        if is_mdx:
            english = re.sub(r"\{|<(?![A-Za-z/ ])", lambda found: literal(found[0]), english)
        if re.search(r"\[\[.*\]\]", source):  # A wiki's link.
            return english
        return re.sub(r"\[([^\[\]]*)\]|[\[\]]", bracketed, english)

    return escape


def as_paragraph(english: str, source: str) -> str:
    """Text that starts a line must not start a list, a heading or any other block."""
    if source.startswith(("・", "･")) and english.startswith("- "):
        return "•" + english[1:]
    found = _BLOCK.match(english)
    return found[0] + literal(english[found.end()]) + english[found.end() + 1 :] if found else english
