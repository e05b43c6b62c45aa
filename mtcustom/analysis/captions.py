"""Finds the numbered label before a title, as in 図3 各部の名称. The words are in data/numbered-labels.tsv."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from mtcustom.analysis.words.numbers import value_of
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin
from mtcustom.support.files import data_rows
from mtcustom.support.text import JAPANESE, Span

TABLE = "numbered-labels.tsv"
_FIGURES = r"(?:ZQ+[0-9]+Z|[0-9]{1,4})"
"""Digits, or the stand-in for a field or a variable."""
_NUMBER = (
    rf"(?:{_FIGURES}|[A-Z][0-9]{{1,3}}|[IVX]{{2,5}}(?![A-Za-z])|[A-Z](?![A-Za-z0-9])|[Ⅰ-Ⅻ①-⑳])"
    rf"(?:[-‐‑–−ー.]{_FIGURES}){{0,5}}(?:[a-z](?![A-Za-z]))?(?![0-9])"
)
_KANJI_NUMBER = "[一二三四五六七八九十百]{1,5}"
_BRACKETS = {"(": ")", "[": "]", "【": "】", "〔": "〕", "<": ">", "〈": "〉", "《": "》"}
_SEPARATOR = re.compile(r" *(?:(?P<mark>:|[.。](?![0-9A-Za-z]{1,4}(?![ -~])))|(?P<dash>[-–—―]+ (?![0-9])))? *")
_SENTENCE = re.compile("(?:[。!?]|ます|です|ません|さい)$")
_JOINS = ("particle", "auxiliary")


class Caption(NamedTuple):
    """A label, by offsets in a normalized sentence."""

    english: str
    origin: Origin
    span: Span
    """Without its brackets."""
    word: Span
    """The Japanese that the English stands for."""
    number: Span
    figures: str
    brackets: str
    """In English: none, or a pair."""
    end: int
    separator: str
    title: int
    """Where the title starts; the sentence's end if there is none."""


class _Form(NamedTuple):
    before: str
    pattern: str
    """Compiled only once a text has what stands before the number."""
    english: str
    kind: str
    origin: Origin


class _Table:
    def __init__(self) -> None:
        self.forms: list[_Form] = []
        signs: dict[str, list[str]] = {"mention": [], "reference": []}
        for line, (spellings, english, kind, _) in data_rows(TABLE):
            if kind in signs:
                signs[kind].append(spellings)
                continue
            for before, _, after in (spelling.partition("#") for spelling in spellings.split(", ")):
                number = f"{_NUMBER}|{_KANJI_NUMBER}" if before.endswith("第") else _NUMBER
                pattern = f"(?P<before>{before}) *(?P<number>{number})" + f" *(?P<after>{after})" * bool(after)
                self.forms.append(_Form(before, pattern, english, kind, Origin(BUILT_IN_PREFIX + TABLE, line)))
        self.mention, self.reference = (re.compile("|".join(signs[kind])) for kind in ("mention", "reference"))


_table = cache(_Table)
_compiled = cache(re.compile)
_CLUE = re.compile(r" *[(\[【〔<〈《]? *(?=第|[^ -~]{1,5} *[0-9A-ZⅠ-Ⅻ①-⑳]|[0-9][0-9.]* *[^ -~])")


def find_caption(text: str, tokens_of: Callable[[str], Sequence[Token]]) -> Caption | None:
    """The label that opens a normalized sentence, unless the sentence only mentions it."""
    if not (clue := _CLUE.match(text)):
        return None
    forms = [form for form in _table().forms if text.startswith(form.before, clue.end())]
    fits = [(found, form) for form in forms if (found := _compiled(form.pattern).match(text, clue.end()))]
    if not fits:
        return None
    found, form = max(fits, key=lambda fit: fit[0].end())
    opening, end = clue[0].strip(), found.end()
    if opening:
        if not text[end:].lstrip().startswith(_BRACKETS[opening]):
            return None
        end = text.index(_BRACKETS[opening], end) + 1
    gap = _SEPARATOR.match(text, end)
    assert gap
    separator = "-" if gap["dash"] else (gap["mark"] or "").replace("。", ".")
    if not separator and gap.end() < len(text) and not _heads(text, form.kind, end, gap.end(), opening, tokens_of):
        return None
    figures = found["number"]
    figures = str(value_of(figures)) if JAPANESE.match(figures) else re.sub("[−ー]", "-", figures)
    word = found.span("after" if found.groupdict().get("after") and len(found["before"]) < 2 else "before")
    brackets = opening and ("()" if opening == "(" else "[]")
    return Caption(
        form.english,
        form.origin,
        found.span(),
        word,
        found.span("number"),
        figures,
        brackets,
        end,
        separator,
        gap.end(),
    )


def _heads(
    text: str, kind: str, end: int, start: int, opening: str, tokens_of: Callable[[str], Sequence[Token]]
) -> bool:
    """Whether the text from `start` is the title of a label that ends at `end`, with at most a space between."""
    title, table = text[start:], _table()
    if kind == "rank" or table.mention.search(title) or (kind != "step" and table.reference.search(title)):
        return False
    is_sentence, is_tight = bool(_SENTENCE.search(title)), start == end and not opening
    first = next((token for token in tokens_of(text) if token.end > start), None)
    if is_tight and (is_sentence or first is None or first.tag == "suffix" or first.start < start):
        return not is_sentence and title[0] == "(" and title[-1] == ")"
    if first is None or first.tag not in _JOINS:
        return True
    # A word such as にじみ only starts like a particle.
    return not (is_sentence or is_tight) and tokens_of(title)[0].tag not in _JOINS
