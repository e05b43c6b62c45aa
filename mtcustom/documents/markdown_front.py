"""Front matter in YAML or TOML. Only the values that a reader sees are translated; all else stays as written."""

import json
import re

from mtcustom.documents.inline import Translate, as_text, has_japanese

FRONT_MATTER = re.compile(r"(?s)(---|\+\+\+)[ \t]*\n.*?\n(?:\1|\.\.\.)[ \t]*(?:\n|$)")
_TITLES = "title|subtitle|linkTitle|linktitle|menuTitle|shortTitle|nav_title|sidebar_label|sidebarTitle"
_KEY = rf"^(?P<key>(?:(?P<title>{_TITLES})|description|summary|excerpt|tagline)[ ]*"
_DOUBLE = r'"(?P<double>(?:[^"\\]|\\.)*)"'
_COMMENT = r"(?=[ \t]*$|[ \t]+\#)"
_YAML = re.compile(
    rf"""{_KEY}:(?:[ \t]*\n(?=[ ]+["']))?[ \t]+) (?: {_DOUBLE} | '(?P<single>(?:[^']|'')*)'
    | (?P<head>[|>][-+\d]*[ \t]*\n[ ]+)(?P<block>.*(?:\n+[ ]+.*)*)
    | (?P<plain>[^\s"'|>\[{{&*!\#].*?(?:\n[ ]+[^\s\#].*?)*)(?!\n[ ]+[^\s\#]) ){_COMMENT}""",
    re.VERBOSE | re.MULTILINE,
)
_TOML = re.compile(
    rf"""{_KEY}=[ \t]*) (?: (?P<quotes>"{{3}}|'{{3}})(?P<long>(?s:.*?))(?P=quotes)
    | {_DOUBLE} | '(?P<single>[^'\n]*)' ){_COMMENT}""",
    re.VERBOSE | re.MULTILINE,
)
_SAFE = re.compile(r"(?i)(?!(?:true|false|yes|no|on|off|null|y|n)$)[A-Z][\w ,.()/'-]*")


def translate_front_matter(front: str, translate: Translate) -> str:
    def english(found: re.Match[str]) -> str:
        values = found.groupdict()
        kind = next(kind for kind in ("double", "single", "block", "plain", "long") if values.get(kind) is not None)
        text, line = values[kind], front.count("\n", 0, found.start()) + 1
        if kind == "double":
            try:
                text = json.loads(f'"{text}"', strict=False)
            except ValueError:  # An escape that only YAML or TOML has.
                return found[0]
        if not has_japanese([text]):
            return found[0]
        role = "heading" if found["title"] else "auto"
        if kind == "block":  # Paragraphs stay apart, and so do the lines of a literal block.
            pieces = re.split(r"(\n\s*)" if found["head"][0] == "|" else r"(\n\s*\n\s*)", text)
            pieces[::2] = [as_text(translate([piece], role, line)).replace("\n", " ") for piece in pieces[::2]]
            return found["key"] + found["head"] + "".join(pieces)
        text = as_text(translate([(text.replace("''", "'") if kind == "single" else text).strip()], role, line))
        is_plain = kind == "plain" and _SAFE.fullmatch(text)
        return found["key"] + (text if is_plain else json.dumps(text, ensure_ascii=False))

    return (_TOML if front.startswith("+") else _YAML).sub(english, front)
