"""Guesses the English behind a katakana word: the real words whose letters are likeliest to be heard so.

A noisy-channel search. learned/letter-sounds.tsv says what each letter sounds like between its neighbours, and
learned/english-words.tsv how common each word is. Costs are tenths of a nat. Both tables load on first use.
"""

import re
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from itertools import repeat
from operator import itemgetter
from typing import NamedTuple

from mtcustom.support.files import data_rows
from mtcustom.support.text import romanize

EDGE = "$"
"""What stands before a word's first letter and after its last."""
_MORA = re.compile(".[ァィゥェォャュョ]?")
_MARKS = {"ー": ":", "ッ": "Q", "ン": "N"}
_COST = itemgetter(1)
_NEVER = 1_000_000
_BEAM = 14
_SPREAD = 100
"""How much more than the best a spelling may cost and still be followed."""
_BACK_OFF, _UNSEEN = 30, 5
"""What a sound costs more if it is known only from a wider context: where the narrow one has a row, and where not."""
_SHORTEST_WORD = 2
"""In morae."""
_PER_WORD = 50
_SHORT = 15
"""What a word of under four morae costs more, since many such words sound alike."""
_LIMIT_PER_MORA = 14
_LIMIT = 45
"""With the limit for each mora, the most that a word's sounds may cost. Beyond it the likeness is chance."""


class Piece(NamedTuple):
    """A stretch of the katakana. `english` is empty if it is a word that the caller knows."""

    start: int
    end: int
    english: str


_Spelling = tuple[int, int, str, int]
"""A cost, the part of it that is for sounds, a word's first letters (all heard but the last), and its first mora."""


def morae(katakana: str) -> list[str]:
    """The sounds of each mora, a character for each."""
    latin = (_MARKS.get(mora) or romanize(mora) for mora in _MORA.findall(katakana))
    return [sound.replace("sh", "S").replace("ch", "C").replace("ts", "T") or "?" for sound in latin]


@cache
def _words() -> tuple[list[str], list[int]]:
    rows = sorted([(int(cells[0]), cells[1]) for _, cells in data_rows("learned/english-words.tsv")], reverse=True)
    costs: dict[str, int] = {}
    for cost, words in rows:
        costs |= dict.fromkeys((words.replace(" ", EDGE + " ") + EDGE).split(), cost)
    ordered = sorted(costs)
    return ordered, list(map(costs.__getitem__, ordered))


@lru_cache(maxsize=6_000)
def _next_letters(letters: str) -> list[tuple[str, int]]:
    """Each letter with which a word goes on, and the cost of the commonest such word; the cheapest first."""
    words, costs = _words()
    found = []
    at = bisect_left(words, letters)
    while at < len(words) and words[at].startswith(letters):
        letter = words[at][len(letters)]
        end = bisect_left(words, letters + letter + "~", at)
        found.append((letter, min(costs[at:end])))
        at = end
    return sorted(found, key=_COST)


@cache
def _sound_rows() -> dict[str, str]:
    return {cells[0]: cells[1] for _, cells in data_rows("learned/letter-sounds.tsv")}


@cache
def _letters_by_sound() -> dict[str, dict[str, int]]:
    """The letters that can have a sound, and the least that it costs between any neighbours."""
    items: dict[str, set[str]] = defaultdict(set)
    for letters, row in _sound_rows().items():
        items[letters[1]].update(row.split())
    found: dict[str, dict[str, int]] = {}
    for letter, own in items.items():
        for sound, _, cost in [item.partition("=") for item in own]:
            least = found.setdefault(sound, {})
            least[letter] = min(int(cost), least.get(letter, _NEVER))
    return found


def _row(letters: str) -> dict[str, int]:
    items = [item.partition("=") for item in _sound_rows().get(letters, "").split()]
    return {sound: int(cost) for sound, _, cost in items}


@cache
def _sounds(letters: str) -> dict[str, int]:
    """The cost of each sound for the middle one of three letters, with `_` for any neighbour on one side or both."""
    row, alone = _row(letters), f"_{letters[1]}_"
    if letters == alone:
        return row
    more = _BACK_OFF if row else _UNSEEN
    costs = {sound: cost + more for sound, cost in _sounds(alone).items()}
    return costs | {sound: cost for sound, cost in row.items() if cost < costs.get(sound, _NEVER)}


@lru_cache(maxsize=8_000)
def _in_context(letters: str) -> tuple[dict[str, int], dict[str, int], int]:
    """For a letter between two others: its costs there, those before the next, and what a wider one costs more."""
    row = _row(letters)
    return row, _sounds("_" + letters[1:]), _BACK_OFF if row else _UNSEEN


@lru_cache(maxsize=6_000)
def _least_cost(letters: str, heard: str) -> int:
    """What the second of two letters will cost at least, if its sound is to start like `heard`."""
    if letters[1] == EDGE:
        return 0
    least = min(map(_sounds(letters + "_").get, _sounds_like(heard), repeat(_NEVER)))
    return least if least < _NEVER else _SPREAD


@lru_cache(maxsize=1_000)
def _sounds_like(heard: str) -> list[str]:
    """Silence, and the sounds that start as `heard` does, as far as both go."""
    sounds: Iterable[str] = _sounds_like(heard[0]) if len(heard) > 1 else _letters_by_sound()
    return ["", *[sound for sound in sounds if sound and heard and heard.startswith(sound[: len(heard)])]]


def _ways_on(heard: str, at: int) -> dict[str, list[tuple[str, int]]]:
    """For each letter, the sounds that it could have at a place, each with the least that it can cost."""
    ways: dict[str, list[tuple[str, int]]] = defaultdict(list)
    for end in range(at, len(heard) + 1):
        for letter, least in _letters_by_sound().get(heard[at:end], {}).items():
            ways[letter].append((heard[at:end], least))
    return ways


class _Search:
    """The spellings that wait at each place in the sounds: only the best few, in order."""

    def __init__(self, heard: str, ceiling: int) -> None:
        self._heard, self._ceiling = heard, ceiling
        self.waiting: list[list[_Spelling]] = [[] for _ in range(len(heard) + 1)]
        self._worst = [ceiling] * (len(heard) + 1)
        """For each place, the cost above which a spelling would not be followed."""

    def follow(self, spellings: list[_Spelling], at: int, before: Callable[[int], int]) -> Iterator[_Spelling]:
        """Yields the whole words, and lets the rest go on. `before` gives the cost of all up to a mora."""
        limit = min(min(spellings)[0] + _SPREAD, self._ceiling) if spellings else 0
        ways = _ways_on(self._heard, at)
        while spellings := [spelling for spelling in sorted(spellings)[:_BEAM] if spelling[0] <= limit]:
            self.waiting[at], self._worst[at] = [], limit  # For silent letters.
            distinct = {spelling[2]: spelling for spelling in reversed(spellings)}.values()
            yield from [spelling for spelling in distinct if spelling[2][-1] == EDGE]
            for spelling in reversed(distinct):  # The best first, so that fewer of the others get in.
                base = before(spelling[3]) + _PER_WORD + spelling[1]
                for sound, least in ways[spelling[2][-1]] if spelling[2][-1] != EDGE else ():
                    self._go_on(spelling, base, sound, least, at + len(sound), limit)
            spellings = self.waiting[at]

    def _go_on(self, spelling: _Spelling, base: int, sound: str, least: int, end: int, limit: int) -> None:
        """With a sound for its last letter, which costs `least` or more, and each letter that can follow."""
        _, so_far, letters, start = spelling
        last_two, ahead = (EDGE + letters)[-2:], self._heard[end : end + 2]
        after_last = _sounds(last_two + "_").get(sound, _NEVER)
        waiting, worst = self.waiting[end], self._worst[end]
        for letter, rarity in _next_letters(letters):
            spent = base + rarity
            if spent + least >= limit or spent + least > worst:
                break
            row, before_next, more = _in_context(last_two + letter)
            own = min(row.get(sound, _NEVER), before_next.get(sound, _NEVER) + more, after_last + more)
            if spent + own < limit and spent + own <= worst:
                cost = spent + own + _least_cost(last_two[1] + letter, ahead)
                if cost <= worst:
                    insort(waiting, (cost, so_far + own, letters + letter, start))
                    if len(waiting) >= _BEAM:
                        del waiting[_BEAM:]
                        worst = self._worst[end] = waiting[-1][0]


def sound_out(katakana: str, known: Callable[[str], int | None] = lambda _: None) -> list[Piece]:
    """The likeliest row of words, or none. `known` gives the cost of a stretch that needs no guess."""
    units = morae(katakana)
    offsets = [found.start() for found in _MORA.finditer(katakana)] + [len(katakana)]
    heard = "".join(units)
    mora_at = {len("".join(units[:index])): index for index in range(len(units) + 1)}
    best: dict[int, tuple[int, list[Piece]]] = {0: (0, [])}

    stretches = {
        (start, end): cost
        for start in range(len(units))
        for end in range(start + 1, len(units) + 1)
        if units[start] not in _MARKS.values() and (cost := known(katakana[offsets[start] : offsets[end]])) is not None
    }
    of_known = {0: 0}
    for (start, end), cost in stretches.items():
        if start in of_known:
            of_known[end] = min(of_known.get(end, _NEVER), of_known[start] + cost)
    search = _Search(heard, of_known.get(len(units), _NEVER))  # A guess must beat the known words alone.

    def offer(start: int, end: int, cost: int, english: str) -> None:
        if end not in best or cost < best[end][0]:
            best[end] = cost, [*best[start][1], Piece(offsets[start], offsets[end], english)]

    def follow(spellings: list[_Spelling], at: int) -> None:
        for total, so_far, letters, start in search.follow(spellings, at, lambda mora: best[mora][0]):
            length = mora_at.get(at, 0) - start
            if length >= _SHORTEST_WORD and so_far <= _LIMIT + _LIMIT_PER_MORA * length:
                offer(start, mora_at[at], total + _SHORT * (length < 4), letters[:-1])

    for at in range(len(heard) + 1):
        follow(search.waiting[at], at)
        start = mora_at.get(at, -1)
        if start in best and start < len(units) and units[start] not in _MARKS.values():
            so_far = best[start][0]
            for end in range(start + 1, len(units) + 1):
                if (start, end) in stretches:
                    offer(start, end, so_far + stretches[start, end], "")
            firsts = (
                (letter, rarity + _least_cost(EDGE + letter, heard[at : at + 2]))
                for letter, rarity in _next_letters("")
            )
            follow([(so_far + _PER_WORD + cost, 0, letter, start) for letter, cost in firsts], at)
    return best.get(len(units), (0, []))[1]
