"""Finds the markup inside a program's message: choices, tags, entities, reStructuredText and Markdown."""

import re

from mtcustom.documents.message_codes import CODE, Codes, Kind
from mtcustom.support.text import JAPANESE

ONE_FORM = "the plural has no form for one; add a branch 'one' if the number can be 1"
TAG = re.compile(r"""<(/?)([A-Za-z][A-Za-z0-9_:.-]*|\d+)((?:\s(?:"[^"<]*"|'[^'<]*'|[^<>"'])*)?/?)>""")
ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]*|#\d+|#[xX][0-9A-Fa-f]+);")
_MAX_NESTING = 20
_SELECTOR = r"\s*(?:offset:\s*\d+\s+)?(?:=\d+|[\w-]+)\s*\{"
_CHOICE = re.compile(rf"\{{\s*[\w.]+\s*,\s*(plural|selectordinal|select)\s*,{_SELECTOR}")
_NEXT_BRANCH, _END = re.compile(rf"\}}{_SELECTOR}"), re.compile(r"\}\s*\}")
_QUOTED = r"'[{}][^']*'"
_SYNTAX = re.compile(rf"''|{_QUOTED}|[{{}}#]")
_JAVA_CHOICE = re.compile(r"(\{\d+,\s*choice,\s*-?[\d.]+[#<≤])((?:[^{}]|\{[^{}]*\})*)\}")
_BLOCKS = {"p", "div", "li", "ul", "ol", "dl", "dt", "dd", "table", "tr", "td", "th", "br", "hr", "para", "title"}
_BLOCKS |= {"html", "head", "body", "qt", "blockquote", "option", *(f"h{level}" for level in range(1, 7))}
_VERBATIM = re.compile(r"(?s)<(code|tt|kbd|samp|pre|script|style)\b[^<>]*>[^<]*</\1>|<!--.{0,1000}?-->")
_ROLE = r":[A-Za-z][A-Za-z0-9:+.-]{0,40}:"
_WORDED_ROLES = (":guilabel:", ":menuselection:", ":emphasis:", ":strong:", ":dfn:", ":abbr:", ":sub:", ":sup:")
_LIGHT = re.compile(
    rf"(?:\\ )?(?:(?P<code>``[^`\n]+``|\|[^\s|]+\|_{{0,2}}(?=\\ )|\[(?:#\w*|\d+)\]_)"
    rf"|(?P<role>{_ROLE})?`(?P<text>[^`'<\n]+?)(?P<target> ?<[^<>`]+>)?`(?P<link>_{{0,2}})"
    rf"|(?P<stars>\*\*|(?<![\w*])\*(?=[^\s*.]+\*(?![\w*])))(?P<stressed>[^\s*][^*\n]*?)(?P=stars)"
    rf"|(?P<bracket>!?\[)(?P<label>[^\[\]\n]+)(?P<address>\]\((?![&_~]\w\))[^()\s]*[/.#{CODE[1:-1]}][^()\s]*\)))"
    r"(?:\\ )?"
)
_ENTITY_PAIR = re.compile(r"(&lt;)([^&\n]+)(&gt;)|(&quot;)([^&\n]+)(&quot;)")
_FIXED_SPACE = re.compile(r"(?:&(?:nbsp|#160|#[xX]0*[Aa]0);)+")
_OUTSIDE = re.compile(rf"\A{_FIXED_SPACE.pattern}|(?<!nbsp;){_FIXED_SPACE.pattern}\Z|(?<=\([&_~]\w\))(?:\.\.\.|…)\Z")
"""Space at either end, and the dots of a menu item."""
_CONTROL = re.compile(r"(\x1b\[[0-9;]*[A-Za-z])|[\x00-\x08\x0b-\x1f\x7f\x85\u2028\u2029]+")


def mark_choices(text: str, codes: Codes, is_java: bool) -> tuple[str, list[str]]:
    """The syntax of ICU's plural and select, and of Java's choice, as codes; and notes on it."""
    notes: list[str] = []

    def choice(start: re.Match[str], depth: int) -> tuple[str, int] | None:
        syntax, at, inner = [start[0]], start.end(), 0
        parts = [codes.add(Kind.CHOICE, start[0], "choice")]
        while depth < _MAX_NESTING and (found := _SYNTAX.search(text, at)):
            parts.append(text[at : found.start()])
            at = found.end()
            if nested := _CHOICE.match(text, found.start()):
                if (done := choice(nested, depth + 1)) is None:
                    return None
                parts.append(done[0])
                at = done[1]
            elif found[0] == "}" and not inner:
                if end := _END.match(text, found.start()):
                    has_one = re.search(r"(?:\bone|=1)\s*\{", "".join(syntax))
                    notes.extend([ONE_FORM] * (start[1] == "plural" and not has_one))
                    return "".join([*parts, codes.add(Kind.CLOSE, end[0], "choice")]), end.end()
                if not (branch := _NEXT_BRANCH.match(text, found.start())):
                    return None
                syntax.append(branch[0])
                parts.append(codes.add(Kind.BREAK, branch[0]))
                at = branch.end()
            elif len(found[0]) > 2 or (found[0] == "#" and not inner and start[1] != "select"):
                parts.append(codes.add(Kind.NOUN, found[0]))
            else:
                inner += (found[0] == "{") - (found[0] == "}")
                parts.append(found[0])
        return None

    def java_choice(found: re.Match[str]) -> str:
        branches = re.sub(r"\|\s*-?[\d.]+[#<≤]", lambda limit: codes.add(Kind.BREAK, limit[0]), found[2])
        return codes.add(Kind.CHOICE, found[1], "choice") + branches + codes.add(Kind.CLOSE, "}", "choice")

    parts: list[str] = []
    at = 0
    while start := _CHOICE.search(text, at):
        marked, end = choice(start, 0) or (codes.add(Kind.BREAK, start[0]), start.end())
        parts += text[at : start.start()], marked
        at = end
    marked = _JAVA_CHOICE.sub(java_choice, "".join(parts) + text[at:])
    if is_java:
        marked = re.sub(f"''|({_QUOTED})", lambda found: codes.add(Kind.NOUN, found[0]) if found[1] else "''", marked)
    return marked, notes[:1]


def mark_markup(text: str, codes: Codes) -> str:
    def pair(opening: str, inside: str, closing: str) -> str:
        return codes.add(Kind.OPEN, opening, opening) + inside + codes.add(Kind.CLOSE, closing, opening)

    def light(found: re.Match[str]) -> str:
        if found["stars"]:
            return pair(found["stars"], found["stressed"], found["stars"])
        if found["bracket"]:
            return pair(found["bracket"], found["label"], found["address"])
        if found["target"] or found["role"] in _WORDED_ROLES:
            target = f" {found['target'].strip()}" if found["target"] else ""
            return pair(f"{found['role'] or ''}`", found["text"], f"{target}`{found['link']}")
        return codes.add(Kind.NOUN, found[0].removeprefix("\\ ").removesuffix("\\ "))

    def tag(found: re.Match[str]) -> str:
        name = found[2].lower()
        if name in _BLOCKS:
            return codes.add(Kind.BREAK, found[0])
        if found[1] or (name in closed and not found[3].endswith("/")):
            return codes.add(Kind.CLOSE if found[1] else Kind.OPEN, found[0], f"<{name}")
        is_words = JAPANESE.search(found[3]) and "=" not in found[3]  # As in <IP アドレス>.
        return found[0] if is_words else codes.add(Kind.NOUN, found[0])

    text = _CONTROL.sub(lambda found: codes.add(Kind.FLOAT if found[1] else Kind.BREAK, found[0]), text)
    text = _LIGHT.sub(light, _VERBATIM.sub(lambda found: codes.add(Kind.NOUN, found[0]), text))
    closed = {found[2].lower() for found in TAG.finditer(text) if found[1]}
    text = _ENTITY_PAIR.sub(lambda found: pair(*filter(None, found.groups())), TAG.sub(tag, text))
    text = _OUTSIDE.sub(lambda found: codes.add(Kind.BREAK, found[0]), text)
    text = _FIXED_SPACE.sub(lambda found: codes.add(Kind.FLOAT, found[0], "space"), text)
    return ENTITY.sub(lambda found: codes.add(Kind.NOUN, found[0]), text)
