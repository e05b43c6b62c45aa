"""Finds what Sudachi must not see: brackets, punctuation, numbers, and Latin text that is copied as it stands."""

import re
from collections.abc import Iterator

from mtcustom.analysis.words.numbers import DIGITS, SIGN, UNIT_START, find_numbers
from mtcustom.analysis.words.tokens import START, Token
from mtcustom.support.text import HIRAGANA, JAPANESE, KANJI, KATAKANA

CLOSERS = dict(zip("「『【〈《〔([{<“‘\"'`", "」』】〉》〕)]}>”’\"'`", strict=True))
PLACEHOLDER = re.compile(r"%(\d+\$)?[-+0-9.]*[hlzjt]*[cdfgisux@]|%\d+|%\(\w+\)[dfs]|\$?\{+\w*\}+")
_ALWAYS_GROUPS = "「『【〈《〔"
_BRACKET = re.compile("[" + re.escape("".join({*CLOSERS, *CLOSERS.values()})) + "]")
_NUMBER = re.compile(rf"{SIGN}?{DIGITS}(?: ?~ ?{SIGN}?{DIGITS})?")
_MEASURE = re.compile(
    rf"(?:[AD]C ?)?{_NUMBER.pattern}(?:[^0-9~]{{1,6}}~ ?(?:[AD]C ?)?{SIGN}?{DIGITS}|[-–]{DIGITS})?"
    rf" ?{UNIT_START}[^\s0-9]{{0,5}}(?:(?<=m)[23])?"
)
_UNIT_DOT = "(?<=[NfaWΩ])・(?=(?:[cm]?m|[sh])(?![A-Za-z]))"
"""The dot in N・m joins two units, and is no list's."""
_RUN = re.compile(f"(?:[^{KANJI}{HIRAGANA}{KATAKANA}、。・\0]+|{_UNIT_DOT})+|[、。・]")
_EDGES = re.compile(r"(?s)(\s*(?:[,;:?!](?![A-Za-z_=])|\.(?=\s|$)(?!\.))?\s*)(.*?)(\s*(?:[,;:]|(?<!\.)[.?!]+)?\s*)")
_DASH = re.compile("(?<= )(?:[—―]+|(?P<hyphen>-{1,3}|–))(?= )")
_PARTICLE = re.compile("[をがはのとでにやも]|から|など")
_NAME_BEFORE_DASH = re.compile(r"[^、はがをも]*[^ 、のにでとや] ")
_OPERAND = re.compile(r"[0-9.]+[A-Za-z%]{0,3}(?![-\w])|[A-Za-z](?![-\w.])", re.ASCII)
_ENCLOSED = re.compile(
    r"""(?<!\w)(?:"[^"]{1,200}"|'[^']{1,200}')(?!\w)|“[^”]{1,200}”|`[^`]{1,200}`"""
    r"|\([^()]{0,200}\)|\[[^][]{0,200}]|\{[^{}]{0,200}}"
)
"""Latin text in brackets or quotes, whose punctuation is its own."""
_ITEM = r"""[^][\s,(){}"'=<>]+"""
_LIST = re.compile(rf"(?!.*, +(?:Inc|Ltd|LLC|[Ww]orld|and|or)\b) *(?:{_ITEM}(?: {_ITEM})?, +)+{_ITEM}(?: {_ITEM})? *")
"""Short Latin words with commas and spaces between them, each of which is a member of a list."""
_COUNTED = re.compile(rf" ?([A-Z]{{2,}})([1-9][0-9]?)(?=[台個本枚](?![{KANJI}]))")
"""A Latin name and its count: PC2台."""
_ITEM_LABEL = re.compile(rf"(?:[{KANJI}]{{1,2}}[0-9]{{0,2}}|[A-Za-z])\)(?= ?[^{HIRAGANA} ]| [{HIRAGANA}]|[こそおご])")
"""What opens an item with only a closing bracket: 注1), a)."""
_NAMED_MARK = re.compile(f"[、をのはと] ?[?!;] ?[{KANJI}{KATAKANA}]")
"""A mark that ends nothing, and names the noun after it: 、?演算子."""
_FIELD = re.compile(f"[らをにはが] ?[A-Za-z][-A-Za-z]*: ?[{KANJI}{KATAKANA}]")
"""A name that ends in a colon, in the middle of a clause: から Via: ヘッダ."""
_BREAK = re.compile(r"(?<=\S)\s*:\s+(?=\S)")
_PUNCTUATION = {
    "、": "comma",
    ",": "comma",
    "。": "stop",
    ".": "stop",
    "?": "stop",
    "!": "stop",
    ":": "stop",
    ";": "stop",
}
_MAX_NESTING = 12


def find_groups(text: str) -> dict[int, int]:
    """For each bracket that opens a quotation or an aside, the offset of its closing bracket."""
    groups: dict[int, int] = {}
    opened: list[int] = []
    for found in _BRACKET.finditer(text):
        at, char = found.start(), found[0]
        in_word = text[at - 1 : at].isalnum() and text[at - 1 : at].isascii()
        depth = next((d for d in reversed(range(len(opened))) if CLOSERS[text[opened[d]]] == char), None)
        if depth is not None:
            start = opened[depth]
            del opened[depth:]
            after_japanese = text[start] == "(" and JAPANESE.match(text[:start].rstrip()[-1:])
            if text[start] in _ALWAYS_GROUPS or after_japanese or JAPANESE.search(text, start, at):
                groups[start] = at
        elif char in CLOSERS and len(opened) < _MAX_NESTING and not (in_word and char in "'\""):
            opened.append(at)
    return groups


def literal(text: str, start: int) -> Token:
    """A token for text that is copied: a number, a number with a unit, a word, or only symbols."""
    if _NUMBER.fullmatch(text):
        tag = "number"
    elif _MEASURE.fullmatch(text):
        tag = "measure"
    else:
        tag = "literal" if any(map(str.isalnum, text)) else "symbol"
    return Token(start, start + len(text), text, tag, text, text, text.lower(), text.lower())


def find_literals(text: str, groups: dict[int, int]) -> list[Token]:
    """Tokens, in order, for everything but the Japanese words and the spaces."""
    tokens = []
    rest = list(text)
    for start, close in groups.items():
        for at, tag in (start, "open"), (close, "close"):
            tokens.append(Token(at, at + 1, text[at], tag, key=text[at]))
            rest[at] = "\0"
    for token in find_numbers(text):
        tokens.append(token)
        rest[token.start : token.end] = "\0" * len(token.text)
    for found in _RUN.finditer("".join(rest)):
        start, end = found.span()
        tokens += (_mark(found[0], start),) if found[0] in "、。" else _run_tokens(text, start, end)
    return sorted(tokens, key=START)


def _run_tokens(text: str, start: int, end: int) -> Iterator[Token]:
    """A run without Japanese is one literal, but for the punctuation at its edges."""
    run = text[start:end]
    if end < len(text) and (counted := _COUNTED.match(text, start)) and counted.end() == end:
        yield literal(counted[1], counted.start(1))
        yield literal(counted[2], counted.start(2))
        return
    if run.strip().isalnum() or (start and _FIELD.match(text, start - 1) and run.rstrip().endswith(":")):
        yield literal(run.strip(), start + run.index(run.strip()))
        return
    if ")" in run and (item := _ITEM_LABEL.match(text)) and start < item.end() <= end:
        yield from _run_tokens(text, start, item.end() - 1) if text[start : item.end() - 1].strip() else ()
        yield Token(item.end() - 1, item.end(), ")", "stop", key=")")
        yield from _run_tokens(text, item.end(), end) if text[item.end() : end].strip() else ()
        return
    if run.strip() in {"?", "!", ";"} and _NAMED_MARK.match(text, max(0, start - 1)):
        yield literal(run.strip(), start + run.index(run.strip()))
        return
    if run.strip() in _PUNCTUATION and (run.strip() in "、。,:" or not _stands_as_word(text, end)):
        yield _mark(run, start)
        return
    bare = _ENCLOSED.sub(lambda found: "x" * len(found[0]), run)
    if dash := next((found for found in _DASH.finditer(bare) if _parts_text(text, start, found)), None):
        yield from _run_tokens(text, start, start + dash.start()) if run[: dash.start()].strip() else ()
        yield Token(start + dash.start(), start + dash.end(), dash[0], "stop", key=dash[0])
        yield from _run_tokens(text, start + dash.end(), end) if run[dash.end() :].strip() else ()
        return
    if colon := _BREAK.search(bare):
        yield from _run_tokens(text, start, start + colon.end())
        yield from _run_tokens(text, start + colon.end(), end)
        return
    if _LIST.fullmatch(bare) and JAPANESE.match(text, end):
        for item in re.finditer(r".+?(?:, +|$)", bare):
            yield from _edged_tokens(text, start + item.start(), start + item.end())
        return
    yield from _edged_tokens(text, start, end)


def _edged_tokens(text: str, start: int, end: int) -> Iterator[Token]:
    run = text[start:end]
    found = _EDGES.fullmatch(run)
    assert found
    first, last = found.span(2)
    if not found[2] or (start == 0 and found[1].strip()) or run.lstrip().startswith("::"):
        first = 0
    if not found[2] or (found[3].strip() != "," and _stands_as_word(text, end)) or _keeps_point(found, text, end):
        last = len(run)
    if run[:first].strip():
        yield _mark(run[:first], start)
    if core := run[first:last].strip():
        yield literal(core, start + run.index(core, first))
    if run[last:].strip():
        yield _mark(run[last:], start + last)


def _parts_text(text: str, offset: int, dash: re.Match[str]) -> bool:
    """A hyphen between spaces is a dash after a name that opens the line or after a clause. Else it may be a minus."""
    if not dash["hyphen"]:
        return True
    before, after = text[: offset + dash.start()], text[offset + dash.end() :].lstrip()
    if not JAPANESE.search(after) or _PARTICLE.match(after) or before.count("(") > before.count(")"):
        return False
    if re.search("[すたんいるうぬ] $", before):
        return True
    is_formula = "=" in before or (_OPERAND.match(after) and not JAPANESE.match(before[-2:]))
    return bool(_NAME_BEFORE_DASH.fullmatch(before)) and not is_formula


def _stands_as_word(text: str, end: int) -> bool:
    """Punctuation right before a particle is being talked about."""
    return bool(re.match("[をがはのとでにやも](?![しっ])", text[end : end + 2]))


def _keeps_point(found: re.Match[str], text: str, end: int) -> bool:
    """Inside a sentence, a point or the ! of format! belongs to the word before it."""
    return found[3].strip() in {".", "!"} and end < len(text)


def _mark(text: str, start: int) -> Token:
    mark = text.strip()
    start += text.index(mark)
    tag = _PUNCTUATION[mark[0]]
    return Token(start, start + len(mark), mark, tag, key="、" if tag == "comma" else mark)
