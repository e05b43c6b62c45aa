"""The forms in which an approved pair may meet a source: as written, without its bullet, and without its markup."""

import re

from mtcustom.documents.plain import read_line
from mtcustom.support.text import KANJI, KATAKANA, NARROW, normalize

PIECE = re.compile(f"[0-9A-Za-z０-９Ａ-Ｚａ-ｚ]+|[{KATAKANA}]+|[{KANJI}]+|.", re.DOTALL)
_LOOSE_SPACE = re.compile(r"(?<![!-~]) | (?![!-~])")
_IDLE_SPACE = re.compile(r" (?!(?<=[0-9] )[0-9]|(?<=[A-Za-z] )[A-Za-z])")
_NOT_A_STEM, _NOT_HIRAGANA = re.compile("[^一-鿿ァ-ヶ]+"), re.compile("[^ぁ-ん]+")
_END = 4
_MAY_HAVE_MARKUP = re.compile(r"[<`*]|\]\(")
_MARKUP = re.compile(
    r"""<(?P<tag>a|b|i|u|em|strong|span|mark|code|kbd|samp|var)(?:\s[^<>]*)?>(?P<a>.*?)</(?P=tag)>
    | (?P<mark>\*\*|`)(?P<b>\S.*?)(?P=mark) | (?<!!)\[(?P<c>[^\[\]]+)\]\([!-'*-~]*[./\#][!-'*-~]*\)""",
    re.VERBOSE,
)


def tightened(japanese: str) -> str:
    """Normalized, with spaces only between ASCII characters."""
    text = " ".join(normalize(japanese).text.split())
    return _LOOSE_SPACE.sub("", text) if " " in text else text


def source_key(japanese: str) -> str:
    """The same across width and spacing. A space stays where it parts two numbers or two Latin words."""
    text = " ".join(normalize(japanese).text.split())
    return _IDLE_SPACE.sub("", text) if " " in text else text


def ends(japanese: str) -> list[str]:
    """Its first few kanji and katakana, its last few, and its hiragana. A small change leaves one of them alone."""
    letters = _NOT_A_STEM.sub("", japanese)
    return [f"^{letters[:_END]}", f"{letters[-_END:]}$", _NOT_HIRAGANA.sub("", japanese)] if letters else []


def without_markup(text: str) -> str:
    """Without HTML's and Markdown's emphasis, links and code marks."""
    if not _MAY_HAVE_MARKUP.search(text):
        return text
    return _MARKUP.sub(lambda found: without_markup(found["a"] or found["b"] or found["c"] or ""), text)


def forms(japanese: str, english: str) -> list[tuple[str, str]]:
    """The pair as it was written comes first."""
    found = [(japanese, english)]
    if body := _without_bullet(japanese, english):
        found.append(body)
    if (bare := without_markup(found[-1][0])) != found[-1][0] and (words := without_markup(found[-1][1])).strip():
        found.append((bare, words))
    return found


def _without_bullet(japanese: str, english: str) -> tuple[str, str] | None:
    """What looks like a step's number is none if the English has it anywhere but at its start."""
    source = read_line(japanese)
    if not source.prefix.strip():
        return None
    target, numbers = read_line(english), _numbers(source.prefix)
    if _numbers(target.prefix) == numbers:
        return source.text, target.text
    is_dropped = not target.prefix and not set(numbers) & set(_numbers(english))
    return (source.text, english) if is_dropped else None


def _numbers(text: str) -> list[str]:
    return re.findall(
        "[0-9]+", re.sub("[①-⑳]", lambda found: str(ord(found[0]) - ord("①") + 1), text.translate(NARROW))
    )
