"""The tags that site generators read in Markdown: Liquid, Jinja, Hugo's shortcodes and MDX's components."""

import re
from collections.abc import Callable

from mtcustom.documents.inline import Translate, as_text, has_japanese

STATEMENT = r"(?s:\{\{<(?:(?!\{\{<).)*?>\}\}|\{\{%(?:(?!\{\{%).)*?%\}\}|\{%(?:(?!\{%).)*?%\})"
VALUE = r"\{\{\{?[^{}]*\}\}\}?"
COMMENT = r"(?s:\{\#(?:(?!\{\#).)*?\#\}|\{/\*(?:(?!\{/\*).)*?\*/\})"
EXPRESSION = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
ATTRIBUTES = r"""\{(?::[^{}\n]*|[ ]*(?:[\#.][^\s{}\#%]|[\w-]+=)[^{}\n]*)\}"""
"""Such as { #id .class } or {: width="50%" }."""
ELEMENT = rf"""</?[A-Za-z][\w.:-]*(?:\s(?:[^<>"'{{}}]|"[^"]*"|'[^']*'|{EXPRESSION})*)?/?>|</?>"""
_NAME = re.compile(r"\{\{?[%<]-?\s*(?P<end>/|end)?\s*(?P<name>[\w./-]*)")
_SHOWN = re.compile(
    r"""(?<=[\s{])((?:title|label|caption|alt|summary|description|header|aria-label)\s*=\s*)(["'])([^\n{}]*?)\2"""
)
_FLOW = frozenset(("if", "unless", "for", "case", "when", "else", "elsif", "elif", "capture"))


def tag_name(tag: str) -> tuple[str, bool]:
    """A statement's name, and whether this is its end."""
    found = _NAME.match(tag)
    return (found["name"], bool(found["end"])) if found else ("", False)


def steers(tag: str) -> bool:
    """Whether the tag makes sense only in its order with others."""
    name, is_end = tag_name(tag)
    return is_end or name in _FLOW


def quoted(text: str, quote: str, translate: Translate, line: int) -> str:
    """A label to stand between quotation marks, which these languages have no common way to escape."""
    if not has_japanese([text]):
        return text
    english = as_text(translate([text], "label", line)).replace(quote, "'" if quote == '"' else "\u2019")
    return english if "<" in text else english.replace("<", "&lt;")


def with_labels(tag: str, translate: Translate, line: int) -> str:
    """The tag with the attributes that a reader sees in English."""
    return _SHOWN.sub(lambda found: found[1] + found[2] + quoted(found[3], found[2], translate, line) + found[2], tag)


def around_tags(html: str, translate_html: Callable[[str], str]) -> str:
    """Translates HTML while its template tags are hidden: a statement as a comment, and a value as a placeholder."""
    hidden: dict[str, str] = {}

    def hide(found: re.Match[str]) -> str:
        is_in_tag = html.rfind("<", 0, found.start()) > html.rfind(">", 0, found.start())
        name = f"{{tag_{len(hidden)}}}"
        name = f"<!--{name}-->" if found[1] and not is_in_tag else name
        hidden[name] = found[0]
        return name

    english = translate_html(re.sub(rf"({STATEMENT})|{VALUE}", hide, html))
    return re.sub(r"<!--\{tag_\d+\}-->|\{tag_\d+\}", lambda found: hidden.get(found[0], found[0]), english)
