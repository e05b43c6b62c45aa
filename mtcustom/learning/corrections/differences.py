"""Compares two English sentences word by word."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from mtcustom.engine import Outcome
from mtcustom.english.lemmas import is_function_word, stem
from mtcustom.support.text import Span

_WORD = re.compile(r"[^\W_]+(?:[-_./'’][^\W_]+)*|\S")
_SPACED_WORD = re.compile(rf"\s*(?:{_WORD.pattern})|\s+")
_SLIGHT = 0.4
"""What an article, a mark of punctuation or another form of a word costs, where a word costs 1."""


def word_changes(before: str, after: str) -> list[tuple[str, str]]:
    """Runs that are the `same`, deleted (`del`) or inserted (`ins`). They spell both sentences exactly."""
    old, new = (re.findall(rf"{_WORD.pattern}|\s+", text) for text in (before, after))
    runs: list[tuple[str, str]] = []
    deleted = inserted = ""
    for tag, start, end, first, last in SequenceMatcher(str.isspace, old, new, autojunk=False).get_opcodes():
        text = "".join(old[start:end])
        if tag == "equal" and not (text.isspace() and (deleted or inserted)):
            runs += ("del", deleted), ("ins", inserted), ("same", text)
            deleted = inserted = ""
        else:
            deleted, inserted = deleted + text, inserted + "".join(new[first:last])
    return [run for run in (*runs, ("del", deleted), ("ins", inserted)) if run[1]]


def _cost(word: str) -> float:
    return _SLIGHT if word.lower() in ("a", "an", "the") or not word[0].isalnum() else 1.0


def distance(english: str, wanted: str) -> float:
    """The cost of the word edits between them. It is 0 only if they are the same but for spacing."""
    ours, theirs = ([(word, stem(word), _cost(word)) for word in _WORD.findall(text)] for text in (english, wanted))
    row = [0.0]
    for _, _, cost in theirs:
        row.append(row[-1] + cost)
    for word, key, cost in ours:
        above, row = row, [row[0] + cost]
        for at, (other, other_key, other_cost) in enumerate(theirs):
            swap = 0 if word == other else _SLIGHT if key == other_key else 0.9 * (cost + other_cost)
            row.append(min(above[at] + swap, above[at + 1] + cost, row[-1] + other_cost))
    return round(row[-1], 3)


def content_gap(english: str, wanted: str) -> Counter[tuple[str, bool]]:
    """The content words that only one of the two has, each with whether that is `wanted`. Order does not count."""
    ours, theirs = (
        Counter(stem(word) for word in _WORD.findall(text) if not is_function_word(word)) for text in (english, wanted)
    )
    return Counter([(word, False) for word in (ours - theirs).elements()]) + Counter(
        [(word, True) for word in (theirs - ours).elements()]
    )


class Rewording(NamedTuple):
    """`opens` says that the new words are the first of their sentence, and so may owe it their capital."""

    words: tuple[str, ...]
    opens: bool

    @property
    def text(self) -> str:
        return "".join(self.words).strip()


class Comparison:
    """Finds what a correction has in the place of the English for a stretch of the Japanese."""

    def __init__(self, outcome: Outcome, corrected: str) -> None:
        spans = [word.span for word in outcome.words for _ in word.text]
        found = list(_WORD.finditer(outcome.english))
        self._ours, self._spans = [word[0] for word in found], [spans[word.start()] for word in found]
        self._theirs = _SPACED_WORD.findall(corrected.strip())
        keys = ([stem(word.strip()) for word in words] for words in (self._ours, self._theirs))
        self._our_keys, self._their_keys = keys
        blocks = SequenceMatcher(None, self._our_keys, self._their_keys, autojunk=False).get_matching_blocks()
        self._kept = {ours + at: theirs + at for ours, theirs, size in blocks for at in range(size)}

    def _places(self, span: Span) -> list[int]:
        return [at for at, own in enumerate(self._spans) if own and span[0] <= own[0] and own[1] <= span[1]]

    def english(self, span: Span) -> list[str]:
        return [self._ours[at] for at in self._places(span)]

    def rewordings(self, span: Span) -> list[Rewording]:
        """What stands between the same neighbours; then, if its own words are gone, the new words elsewhere."""
        places = self._places(span)
        if not places:
            return []
        start = max((theirs + 1 for ours, theirs in self._kept.items() if ours < places[0]), default=0)
        end = min((theirs for ours, theirs in self._kept.items() if ours > places[-1]), default=len(self._theirs))
        if [word.strip() for word in self._theirs[start:end]] == self._ours[places[0] : places[-1] + 1]:
            return []
        first = max((ours + 1 for ours in self._kept if ours < places[0]), default=0)
        last = min((ours for ours in self._kept if ours > places[-1]), default=len(self._ours))
        beside = self._ours[first : places[0]] + self._ours[places[-1] + 1 : last]
        has_neighbour = any(_cost(word) == 1 for word in beside)
        if all(at in self._kept for at in places) and has_neighbour:  # The new words replace that one.
            start, end = self._kept[places[0]], self._kept[places[-1]] + 1
        ranges = [(start, end), *([] if self.is_kept(span) else self._new_runs())]
        return [Rewording(tuple(self._theirs[a:b]), a == 0) for a, b in dict.fromkeys(ranges) if a < b]

    def _survives(self, at: int) -> bool:
        key = self._our_keys[at]
        return at in self._kept or self._their_keys.count(key) >= self._our_keys.count(key)

    def is_kept(self, span: Span) -> bool:
        """Whether the correction still has all of a span's words, in some form and place."""
        return all(map(self._survives, self._places(span)))

    def _new_runs(self) -> list[Span]:
        runs: list[Span] = []
        kept = set(self._kept.values())
        for at, key in enumerate(self._their_keys):
            if at not in kept and self._their_keys.count(key) > self._our_keys.count(key):
                runs.append((runs.pop()[0] if runs and runs[-1][1] == at else at, at + 1))
        return runs

    def is_new(self, word: str) -> bool:
        """Whether the correction has a word, as it is written, more often than the present English has."""
        return list(map(str.strip, self._theirs)).count(word.strip()) > self._ours.count(word.strip())

    def is_elsewhere(self, word: str, span: Span) -> bool:
        """Whether a word of the correction only repeats the English for Japanese outside a span."""
        inside, key = self._places(span), stem(word.strip())
        outside = sum(own == key and at not in inside for at, own in enumerate(self._our_keys))
        return not is_function_word(key) and self._their_keys.count(key) <= outside

    def replacing(self, word: str) -> Sequence[str]:
        """What the correction has in the place of a word that no Japanese stands for."""
        changes = word_changes(" ".join(self._ours), " ".join(map(str.strip, self._theirs)))
        pairs = pairwise(changes)
        return [new for (_, old), (tag, new) in pairs if tag == "ins" and word in old.lower().split()[:1]]
