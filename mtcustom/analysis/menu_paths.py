"""Finds a way through menus whose steps have no brackets: 表示 → 枠の色. Each is one word, like a quoted label."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise

from mtcustom.analysis.phrases.model import AND, GENITIVE, OBJECT, SUBJECT, TOPIC
from mtcustom.analysis.words.lattice import Lattice
from mtcustom.analysis.words.segmentation import NOMINAL, Words
from mtcustom.analysis.words.tokens import NO_TOKEN, Token
from mtcustom.language.glossary import Entry
from mtcustom.lexicon.labels import conventional_label
from mtcustom.support.files import data_rows
from mtcustom.support.text import DO, JAPANESE, Span

MARK = re.compile(r"(?<![-=—])(?:[-=—]?>(?!=)|[→⇒])|(?<= )[-–](?= )")
"""What parts the steps. A dash does only if the path is chosen or clicked."""
PRESSED = re.compile("を ?(?:クリック|タップ|押[しすさ])|ボタン")
_THINGS = ("@thing", "@data", "@control", "@screen")
_MOST_WORDS = 5
_LONGEST_STEP = 20
_DOTS = ("...", "…")
_LATIN = re.compile(r"(?:[A-Za-z][A-Za-z0-9/ ]+(?:\.\.\.)?)?")


@cache
def _words() -> dict[str, list[str]]:
    return {cells[1]: cells[0].split(", ") for _, cells in data_rows("menu-paths.tsv")}


def find_menu_paths(lattice: Lattice, words: Words) -> Iterator[list[Span]]:
    """The steps of each."""
    marks = [found.span() for found in MARK.finditer(lattice.text) if found.start() not in lattice.groups.values()]
    while marks:
        row = [marks.pop(0)]
        while marks and _is_step(lattice, row[-1][1], marks[0][0]):
            row.append(marks.pop(0))
        low, high = _enclosure(lattice, row[0][0])
        start = _start(lattice.path(low, row[0][0]))
        after = [token for token in lattice.path(row[-1][1], high) if token.text.strip()]
        size = _size_of_last(after, words)
        if start is None or not size or not lattice.is_balanced(start, after[size - 1].end):
            continue
        edges = [start, *(edge for mark in row for edge in mark), after[size - 1].end]
        steps = [_stripped(lattice.text, *span) for span in zip(edges[::2], edges[1::2], strict=True)]
        texts = [lattice.text[first:last] for first, last in steps]
        is_sure = all(lattice.text[first:last] not in "-–>" for first, last in row)
        if (
            any(JAPANESE.search(left[-1:] + right[:1]) for left, right in pairwise(texts))
            and all(text and (JAPANESE.search(text) or _LATIN.fullmatch(text)) for text in texts)
            and (is_sure or (len(row) > 1 and ">" in lattice.text) or _is_followed(after[size:], words))
        ):
            yield steps


def find_pressed_labels(lattice: Lattice, words: Words) -> Iterator[list[Span]]:
    """A path of one step: a conventional label that names an action, as in 追加をクリック or 次へボタン."""
    for found in PRESSED.finditer(lattice.text):
        before = lattice.path(_enclosure(lattice, found.start())[0], found.start())
        for at in range(max(0, len(before) - _MOST_WORDS), len(before)):
            span, last = (before[at].start, before[-1].end), before[-1]
            previous = before[at - 1] if at else NO_TOKEN
            is_modified = _is_word(previous) or previous.key == GENITIVE or previous.form == "plain"
            is_clause = previous.key == OBJECT or (last.form and previous.tag == "particle" and previous.key != AND)
            if (
                is_modified
                or is_clause
                or previous.tag == "determiner"
                or not conventional_label(lattice.text[span[0] : span[1]])
            ):
                continue
            noun = words.lexicon.listed("noun", last.text)
            is_thing = noun and (not _verb(last, words) or not words.lexicon.classes(noun).isdisjoint(_THINGS))
            if not (is_thing and at == len(before) - 1) and not any(t.in_glossary for t in before[at:]):
                yield [span]
            break


def _stripped(text: str, start: int, end: int) -> Span:
    step = text[start:end]
    return end - len(step.lstrip()), start + len(step.rstrip())


def _enclosure(lattice: Lattice, at: int) -> Span:
    around = [(opening + 1, closing) for opening, closing in lattice.groups.items() if opening < at < closing]
    return max(around, default=(0, len(lattice.text)))


def _is_step(lattice: Lattice, start: int, end: int) -> bool:
    is_one = all(token.tag not in {"comma", "stop", "auxiliary"} or token.form for token in lattice.path(start, end))
    return end - start <= _LONGEST_STEP and is_one and lattice.is_balanced(start, end)


def _is_word(token: Token) -> bool:
    return token.tag in NOMINAL and token.tag != "quote"


def _start(before: Sequence[Token]) -> int | None:
    """A menu's name is one compound or one verb."""
    at = len(before)
    while at and _is_word(before[at - 1]) and (at == len(before) or "@adverbial" not in before[at - 1].hints):
        at -= 1
    if at == len(before):
        if not before or before[-1].tag != "verb" or before[-1].form != "plain":
            return None
        at -= 1 + (before[-1].lemma == DO and at > 1)
    at = max((i + 1 for i in range(at, len(before) - 1) if before[i].text in _words()["place"]), default=at)
    return before[at].start


def _size_of_last(after: Sequence[Token], words: Words) -> int:
    """How many tokens the last step has: a compound, or all that comes before the particle and verb of the path."""
    size, text, table, is_cased = 0, "", _words(), False
    for at, token in enumerate(after):
        text, rest = text + token.text, after[at + 1 :]
        if token.tag in {"comma", "stop", "quote", "aside"} or len(text) > _LONGEST_STEP or token.key == TOPIC:
            break
        if token.text in table["place"] and at and not conventional_label(text):
            break
        if dots := next((size for size, own in enumerate(after[at : at + 4], at + 1) if own.text in _DOTS), 0):
            return 0 if words.verbalized(after, dots) else dots
        is_cased = is_cased or (token.tag == "particle" and token.key not in table["joins"])
        is_next = size == at or (size == at - 1 and after[size].key in table["joins"])
        if (_is_word(token) and is_next) or (conventional_label(text) and not (rest and _is_word(rest[0]))):
            size = at + 1
        # A step with a case in it is a command, and ends in its verb: 図を更新.
        acts = token.form == "plain" or (after[at - 1].tag == "particle" and _verb(token, words) is not None)
        if token.tag != "particle" and (acts or not is_cased or size > at) and (_is_followed(rest, words) or not rest):
            is_command = len(rest) > 3 and rest[0].key == rest[2].key == OBJECT  # 図を選択を押す
            return at + 1 + 2 * is_command if rest or not token.form else size
        if token.key == AND and not (rest and conventional_label(text + rest[0].text)):
            break
    return 0 if words.verbalized(after, size) else size


def _verb(token: Token, words: Words) -> Entry | None:
    return words.lexicon.listed("verb", token.lemma if token.form else token.text + DO)


def _is_followed(rest: Sequence[Token], words: Words) -> bool:
    """Whether these tokens say that what stands before them is chosen: を選択, と進む, の順に."""
    if len(rest) < 2 or rest[0].tag != "particle" or rest[0].key in {AND, SUBJECT, TOPIC}:
        return False
    if rest[0].key == GENITIVE or rest[1].text in _words()["order"]:
        return rest[1].text in _words()["order"]
    verb = _verb(rest[1], words)
    return verb is not None and (verb.source in _words()["follows"] or "@operate" in words.lexicon.classes(verb))
