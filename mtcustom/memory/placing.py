"""Says which words of approved English stand for which Japanese, so that inline markup can follow them.

The evidence is text that was copied, brackets, and the words that the approved English shares with our own.
"""

import re
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher

from mtcustom.analysis.words.literals import PLACEHOLDER
from mtcustom.documents.inline import EnglishWord, Markup
from mtcustom.english.lemmas import is_function_word, stem
from mtcustom.support.text import NARROW, Span

_TOKEN = re.compile(rf"\s*(?:ZQ+\d+Z|{PLACEHOLDER.pattern}|\w+(?:['’.,]\w+)*|\S)")
_IN_TURN, _POSITION = re.compile(r"%[^$(]*[a-z@]"), re.compile(r"%([0-9]{1,4})\$")
_JAPANESE_QUOTE = re.compile(r"[「『【〔\[［][^「『【〔\[［]+?[」』】〕\]］]")
_ENGLISH_QUOTE = {"[": "]", '"': '"', "“": "”"}
_SAME_START = 5
"""Letters that "installation" must share with "install"."""
GUESSED = "the place of some markup in the approved English is a guess"


def place(
    english: str, text: str, span: Span, markup: Markup, own: Callable[[], Sequence[EnglishWord]]
) -> tuple[list[EnglishWord], bool]:
    """The words of the English for a span of a block's text, and whether any place is a guess.

    `own` gives our translation of that span.
    """
    start, end = span
    last = end - (text[end - 1] in "。．.")
    inner = [(max(a, start), min(b, end)) for a, b in markup.elements if a < last and start < b]
    inner = [(a, b) for a, b in inner if start < a or b < last]
    missing = [word for word in markup.atoms if word in text[start:end] and word not in english]
    words = _Words(english)
    if not (inner or missing or any(start < offset < end for offset in markup.floating)):
        return words.placed(), False
    ours = [(found[0].strip(), at) for word, at in own() for found in _TOKEN.finditer(word)]
    words.align(ours)
    words.copy(text, span)
    sure = [words.gather(element, text, span, inner) for element in inner]
    for word in missing:
        words.insert(word, text.index(word, start), ours)
    return words.placed(), bool(missing) or not all(sure)


def _key(word: str) -> str:
    return stem(word) if word.isalpha() else word


def _within(inner: Span | None, outer: Span) -> bool:
    """By half or more."""
    return inner is not None and 2 * (min(inner[1], outer[1]) - max(inner[0], outer[0])) >= max(1, inner[1] - inner[0])


class _Words:
    def __init__(self, english: str) -> None:
        self._written = [found[0] for found in _TOKEN.finditer(english)]
        self._words = [word.strip() for word in self._written]
        self._spans: list[Span | None] = [None] * len(self._words)
        self._links: dict[int, int] = {}
        """From our words to the approved ones."""
        self._taken: set[int] = set()

    def placed(self) -> list[EnglishWord]:
        return list(zip(self._written, self._spans, strict=True))

    def _is_open(self, at: int) -> bool:
        """Whether it is a content word that stands for nothing yet."""
        return 0 <= at < len(self._words) and self._spans[at] is None and not is_function_word(self._words[at])

    def align(self, ours: Sequence[EnglishWord]) -> None:
        """Links words in the same order, then the same words elsewhere, then the neighbours of linked words."""

        def link(mine: int, theirs: int) -> None:
            self._links[mine] = theirs
            self._spans[theirs] = ours[mine][1] if ours[mine][0][0].isalnum() else None

        keys, others = [_key(word) for word, _ in ours], [_key(word) for word in self._words]
        for a, b, size in SequenceMatcher(None, keys, others, autojunk=False).get_matching_blocks():
            if size > 1 or (size and not is_function_word(keys[a])):
                for step in range(size):
                    link(a + step, b + step)
        content = [at for at, (word, span) in enumerate(ours) if span and not is_function_word(word)]
        for length in (None, _SAME_START):
            for mine in (at for at in content if at not in self._links):
                same = (at for at, key in enumerate(others) if key[:length] == keys[mine][:length])
                if (theirs := next(filter(self._is_open, same), None)) is not None:
                    link(mine, theirs)
        for step in (1, -1):
            for mine in (at for at in content[::step] if at not in self._links):
                if mine - step in self._links and self._is_open(beside := self._links[mine - step] + step):
                    link(mine, beside)

    def copy(self, text: str, span: Span) -> None:
        """Latin text and numbers that both sides have equally often stand for themselves; %2$s for the second %s."""
        places: dict[str, list[Span]] = {}
        narrow = re.sub("[^ -~]", " ", text[span[0] : span[1]].translate(NARROW))
        for found in _TOKEN.finditer(narrow):
            if (word := found[0].strip())[0].isalnum() or len(word) > 1:
                places.setdefault(word, []).append((span[0] + found.end() - len(word), span[0] + found.end()))
        for word, spans in places.items():
            indexes = [at for at, other in enumerate(self._words) if other == word]
            if len(indexes) == len(spans) and (len(spans) == 1 or {self._spans[at] for at in indexes} != set(spans)):
                for at, own in zip(indexes, spans, strict=True):
                    self._spans[at] = own
        in_turn = sorted(own for word, spans in places.items() if _IN_TURN.fullmatch(word) for own in spans)
        for at, word in enumerate(self._words):
            if (position := _POSITION.match(word)) and 0 < int(position[1]) <= len(in_turn):
                self._spans[at] = in_turn[int(position[1]) - 1]

    def gather(self, element: Span, text: str, span: Span, elements: Sequence[Span]) -> bool:
        """Gives an element a run of words. False if nothing showed which."""
        own = [at for at, other in enumerate(self._spans) if _within(other, element)]
        run = self._quoted(element, text, span, own) or self._widened(own, element)
        is_sure = bool(run)
        run = run or self._guess(element, elements)
        for at in run:
            if not _within(self._spans[at], element) and at not in self._taken:
                self._spans[at] = element
        self._taken.update(run)
        return is_sure

    def _widened(self, own: list[int], element: Span) -> list[int]:
        """With the unexplained words of the same noun phrase, as "main" in "main switch"."""
        if not own:
            return []
        before = own[0]
        while self._is_open(before - 1):
            before -= 1
        opens_phrase = before > 0 and self._words[before - 1].lower() in ("the", "a", "an", "your")
        joined = [at + step for at in own for step in (-1, 1) if self._written[at + step : at + step + 1] == ["-"]]
        parts = [at + step for at in joined for step in (-1, 0, 1) if step == 0 or self._is_open(at + step)]
        return [*range(before if opens_phrase else own[0], own[0]), *own, *parts]

    def _quoted(self, element: Span, text: str, span: Span, own: list[int]) -> list[int]:
        """The English quotation for an element that is a Japanese one, with or without its brackets."""
        quotes = [found.span() for found in _JAPANESE_QUOTE.finditer(text, *span)]
        mine = next((quote for quote in quotes if element in (quote, (quote[0] + 1, quote[1] - 1))), None)
        theirs, at = [], 0
        while at < len(self._words):
            if (closer := _ENGLISH_QUOTE.get(self._words[at], "")) in self._words[at + 2 :]:
                theirs.append(range(at, at := self._words.index(closer, at + 2) + 1))
            else:
                at += 1
        fitting = [quote for quote in theirs if set(own) & set(quote)]
        if not fitting and len(theirs) == len(quotes):
            fitting = [quote for quote in theirs if not any(self._spans[at] for at in quote)]
        if mine is None or len(fitting) != 1:
            return []
        return list(fitting[0] if element == mine else fitting[0][1:-1])

    def _guess(self, element: Span, elements: Sequence[Span]) -> list[int]:
        """The last unexplained words, a name first, or else the last word that no other element has."""
        others = [other for other in elements if not _within(element, other)]
        free = [
            at
            for at, span in enumerate(self._spans)
            if self._words[at][0].isalnum() and at not in self._taken and not any(_within(span, o) for o in others)
        ]
        unexplained = list(filter(self._is_open, free))
        run = ([at for at in unexplained if at and self._words[at][0].isupper()] or unexplained or free)[-1:]
        while run and run[0] > 1 and self._is_open(run[0] - 1):
            run.insert(0, run[0] - 1)
        return run

    def insert(self, word: str, offset: int, ours: Sequence[EnglishWord]) -> None:
        """Puts an atom that the English lacks into a gap before a stop, or beside a neighbour that it has in ours."""
        mine = next((at for at, (other, _) in enumerate(ours) if other == word), len(ours))
        gaps = [at for at, other in enumerate(self._written) if other in (" .", " ,")]
        beside = [self._links[near] + (near < mine) for near in (mine - 1, mine + 1) if near in self._links]
        at = [*gaps, *beside, len(self._words) - (self._words[-1] == ".")][0]
        if at < len(self._words) and (at == 0 or at in gaps):
            self._written[at] = " " * (at not in gaps) + self._words[at]
        self._written.insert(at, " " * (at > 0) + word)
        self._words.insert(at, word)
        self._spans.insert(at, (offset, offset + len(word)))
        self._links = {a: b + (b >= at) for a, b in self._links.items()} | {mine: at}
