"""Finds the English words that a stretch of the Japanese reaches, so that its markup can go round them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator, Sequence

from mtcustom.english.inflection import word_list
from mtcustom.support.text import Span

EnglishWord = tuple[str, Span | None]
"""A word with the space before it, and the characters that it translates."""

_NEGATION = re.compile("な(?:い|く|かっ|けれ|し)|無[いくし]|ません|(?<![必まは])ず|ぬ|禁止|厳禁|不[可要]")
_ENGLISH_BRACKETS = {pair[0]: pair[1] for pair in ("()", "[]", "{}", "<>", "“”", '""', "''", "‘’")}
_JAPANESE_BRACKETS = _ENGLISH_BRACKETS | {
    pair[0]: pair[1] for pair in ("（）", "［］", "｛｝", "＜＞", "「」", "｢｣", "『』", "【】", "〔〕", "〈〉", "《》")
}
_LONGEST_GAP = 6
"""Words of other text that markup takes in to reach its "not" or "must"."""


def _pairs(marks: Sequence[str], brackets: dict[str, str]) -> Iterator[Span]:
    """The places of the brackets that have partners, inner pairs first."""
    opened: list[int] = []
    for at, mark in enumerate(marks):
        if opened and brackets[marks[opened[-1]]] == mark:
            yield opened.pop(), at
        elif mark in brackets:
            opened.append(at)


class Reach:
    """`sentences` has each one's place in the text, and the indexes of its words."""

    def __init__(self, text: str, words: Sequence[EnglishWord], sentences: Sequence[tuple[Span, range]]) -> None:
        self._text, self._sentences = text, sentences
        self._words, self._spans = [word.strip() for word, _ in words], [span for _, span in words]
        self._starts, self._ends = ([span[side] for span, _ in sentences] for side in (0, 1))
        blank = " \u200b\t\u3000"
        self._body = len(text) - len(text.lstrip(blank)), len(text.rstrip(blank))
        self._partners: dict[int, int] = {}
        self._negations: dict[int, Span] = {}
        """For "not" and its helpers, the Japanese that says no."""
        self._studied: set[Span] = set()

    def _study(self, span: Span, indexes: range) -> None:
        """English grammar supplies brackets and negations, so they come with no Japanese of their own."""
        if span not in self._studied:
            self._studied.add(span)
            self._find_negations(span, indexes)
            self._find_brackets(span, indexes)

    def _find_negations(self, span: Span, indexes: range) -> None:
        for at in indexes:
            own = self._spans[at]
            is_copied = own is not None and own[0] < own[1] and self._text[own[0] : own[1]].isascii()
            if is_copied or word_list("says no").isdisjoint(self._words[at].lower().split()):
                continue
            verb = next(filter(None, self._spans[at + 1 : indexes.stop]), None)
            found = own and _NEGATION.search(self._text, own[0], min(own[1] + len("ません"), span[1]))
            for start, _ in filter(None, (verb, own, span)):
                found = found or _NEGATION.search(self._text, start, span[1])
            if found:
                self._negations[at] = found.span()
                while at > indexes.start and self._words[at - 1].lower() in word_list("stands before not"):
                    self._negations[at := at - 1] = found.span()

    def _find_brackets(self, span: Span, indexes: range) -> None:
        written = [(span[0] + a, span[0] + b) for a, b in _pairs(self._text[span[0] : span[1]], _JAPANESE_BRACKETS)]
        for a, b in _pairs(self._words[indexes.start : indexes.stop], _ENGLISH_BRACKETS):
            first, last = indexes[a], indexes[b]
            self._partners |= {first: last, last: first}
            inner = [own for own in self._spans[first + 1 : last] if own and own[0] < own[1]]
            if not inner or self._spans[first] or self._spans[last]:
                continue
            start, end = min(own[0] for own in inner), max(own[1] for own in inner)
            if pair := next((pair for pair in written if pair[0] <= start and end <= pair[1] + 1), None):
                written.remove(pair)
                self._spans[first], self._spans[last] = ((at, at + 1) for at in pair)

    def word_before(self, offset: int) -> int:
        """Where something that floats goes: between sentences, or after the word that it followed."""
        if (number := bisect_right(self._ends, offset)) == len(self._sentences):
            return len(self._words) - 1
        (start, end), indexes = self._sentences[number]
        if offset <= start:
            return indexes.start - 1
        if offset == end - 1 and self._text[offset] in "。．" and len(indexes) > 1:
            return indexes[-2]
        self._study((start, end), indexes)
        ends = [(-abs(span[1] - offset), at) for at in indexes if (span := self._spans[at]) and span[0] < offset]
        return max(ends, default=(0, indexes.stop - 1))[1]

    def words_of(self, stretch: Span, free: Container[int]) -> list[int]:
        """The longest run of free words that translate a stretch, with the small words between them."""
        near = self._sentences[bisect_right(self._ends, stretch[0]) : bisect_left(self._starts, stretch[1])]
        candidates = [at for _, indexes in near for at in indexes if at in free]
        if stretch[0] <= self._body[0] and self._body[1] <= stretch[1]:
            return candidates
        shares = {at: share for span, indexes in near for at, share in self._shares(stretch, span, indexes)}
        best = min(0.5, max((shares[at] for at in candidates if shares.get(at, -1) >= 0), default=0))
        own = {at for at in candidates if shares.get(at, -1) >= best}
        runs: list[list[int]] = [[]]
        for at in candidates:
            is_next = bool(runs[-1]) and at == runs[-1][-1] + 1
            if at in own:
                runs += [] if is_next or not runs[-1] else [[]]
                runs[-1].append(at)
            elif is_next and (at not in shares or len(self._words[at]) <= 2):
                runs[-1].append(at)
        for run in runs:
            while run and run[-1] not in own:
                run.pop()
        run = max(runs, key=lambda run: sum(len(self._words[at]) + 1 for at in run))
        for other in runs if run and best else ():
            if other is not run and any(self._binds(at) for at in other if at in own):
                run = self._joined(run, other, free) or (run if any(map(self._binds, run)) else other)
        return self._balanced(run, stretch, free)

    def _shares(self, stretch: Span, sentence: Span, indexes: range) -> Iterator[tuple[int, float]]:
        """How much of each word's Japanese is in the stretch; less than nothing if the two do not even touch."""
        (start, end), stop = stretch, sentence[1]
        is_whole = start <= sentence[0] and stop - (self._text[stop - 1] in "。．.") <= end
        if not is_whole:
            self._study(sentence, indexes)
        for at in indexes:
            span, negation = self._spans[at], self._negations.get(at)
            is_negated = negation and start < negation[1] and negation[0] < end
            if is_negated or (is_whole and (end >= stop or at != indexes[-1] or self._words[at] != ".")):
                yield at, 1
            elif span and span[0] < span[1]:
                yield at, (min(span[1], end) - max(span[0], start)) / (span[1] - span[0])

    def _binds(self, at: int) -> bool:
        """Whether emphasis on a verb would say something else without this word."""
        return at in self._negations or self._words[at].lower() in word_list("modal")

    def _joined(self, run: list[int], other: list[int], free: Container[int]) -> list[int]:
        whole = range(min(run[0], other[0]), max(run[-1], other[-1]) + 1)
        is_near = len(whole) - len(run) - len(other) <= _LONGEST_GAP
        return list(whole) if is_near and all(at in free for at in whole) else []

    def _balanced(self, run: list[int], stretch: Span, free: Container[int]) -> list[int]:
        """With the partner of each bracket, unless the Japanese has the two on either side of the markup's edge."""

        def is_inside(at: int) -> bool | None:
            span = self._spans[at]
            return span and stretch[0] < span[1] and span[0] < stretch[1]

        for at in list(run):
            partner = self._partners.get(at, at)
            if not run[0] <= partner <= run[-1] and not (is_inside(at) and is_inside(partner) is False):
                run = self._joined(run, [partner], free) or run
        return run
