"""Guesses the English behind a katakana word: the real words whose letters are likeliest to be heard so.

A noisy-channel search. learned/letter-sounds.tsv says what each letter sounds like between its neighbours, and
learned/english-words.tsv how common each word is. Costs are tenths of a nat. Both tables load on first use.
"""

import re
from bisect import bisect_left
from collections.abc import Callable
from functools import cache, lru_cache
from operator import itemgetter
from typing import NamedTuple

from mtcustom.support.files import data_rows
from mtcustom.support.text import romanize

EDGE = "$"
"""What stands before a word's first letter and after its last."""
_MORA = re.compile(".[ァィゥェォャュョ]?")
_MARKS = {"ー": ":", "ッ": "Q", "ン": "N"}
_COST = itemgetter(1)
_NO_CEILING = 1_000_000
_BEAM = 14
_SPREAD = 100
"""How much more than the best a spelling may cost and still be followed."""
_BACK_OFF = 30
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


@lru_cache(maxsize=10_000)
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


@lru_cache(maxsize=20_000)
def _sounds_from(letters: str, first: str) -> tuple[tuple[str, int], ...]:
    """For the middle one of three letters: silence and the sounds that start so, with their costs, cheapest first.

    `_` stands for any neighbour.
    """
    before, letter, after = letters[0], letters[1], letters[2]
    wider = [] if before == after == "_" else [f"_{letter}_"]
    wider = wider if "_" in letters else [f"_{letter}{after}", f"{before}{letter}_"]
    row = _sound_rows().get(letters, "")
    found = [(sound, cost + (_BACK_OFF if row else 5)) for other in wider for sound, cost in _sounds_from(other, first)]
    for item in row.split():
        if item[0] == "=" or item[0] == first:
            sound, _, written = item.partition("=")
            found.append((sound, int(written)))
    found.sort(key=_COST, reverse=True)
    return tuple(sorted(dict(found).items(), key=_COST))


@lru_cache(maxsize=10_000)
def _least_cost(letters: str, heard: str) -> int:
    """What the second of two letters will cost at least, if its sound is to start like `heard`."""
    if letters[1] == EDGE:
        return 0
    for sound, cost in _sounds_from(letters + "_", heard[:1]):
        if heard.startswith(sound[: len(heard)]):
            return cost
    return _SPREAD


def sound_out(katakana: str, known: Callable[[str], int | None] = lambda _: None) -> list[Piece]:
    """The likeliest row of words, or none. `known` gives the cost of a stretch that needs no guess."""
    units = morae(katakana)
    offsets = [found.start() for found in _MORA.finditer(katakana)] + [len(katakana)]
    heard = "".join(units)
    mora_at = {len("".join(units[:index])): index for index in range(len(units) + 1)}
    best: dict[int, tuple[int, list[Piece]]] = {0: (0, [])}
    waiting: list[list[_Spelling]] = [[] for _ in range(len(heard) + 1)]

    stretches = {
        (start, end): cost
        for start in range(len(units))
        for end in range(start + 1, len(units) + 1)
        if units[start] not in _MARKS.values() and (cost := known(katakana[offsets[start] : offsets[end]])) is not None
    }
    of_known = {0: 0}
    for (start, end), cost in stretches.items():
        if start in of_known:
            of_known[end] = min(of_known.get(end, _NO_CEILING), of_known[start] + cost)
    ceiling = of_known.get(len(units), _NO_CEILING)  # A guess must beat the known words alone.

    def offer(start: int, end: int, cost: int, english: str) -> None:
        if end not in best or cost < best[end][0]:
            best[end] = cost, [*best[start][1], Piece(offsets[start], offsets[end], english)]

    def follow(spellings: list[_Spelling], at: int) -> None:
        limit = min(min(spellings)[0] + _SPREAD, ceiling) if spellings else 0
        ahead, first = heard[at:], heard[at : at + 1]
        while spellings := [spelling for spelling in sorted(spellings)[:_BEAM] if spelling[0] <= limit]:
            silent: list[_Spelling] = []
            for total, so_far, letters, start in {spelling[2]: spelling for spelling in reversed(spellings)}.values():
                if letters[-1] != EDGE:
                    base, last_two = best[start][0] + _PER_WORD + so_far, (EDGE + letters)[-2:]
                    room = limit - base
                    for letter, rarity in _next_letters(letters):
                        if rarity >= room:
                            break
                        for sound, own in _sounds_from(last_two + letter, first):
                            if rarity + own >= room:
                                break
                            if ahead.startswith(sound):
                                end = at + len(sound)
                                cost = base + rarity + own + _least_cost(last_two[1] + letter, heard[end : end + 2])
                                (waiting[end] if sound else silent).append(
                                    (cost, so_far + own, letters + letter, start)
                                )
                elif (length := mora_at.get(at, 0) - start) >= _SHORTEST_WORD and (
                    so_far <= _LIMIT + _LIMIT_PER_MORA * length
                ):
                    offer(start, mora_at[at], total + _SHORT * (length < 4), letters[:-1])
            spellings = silent

    for at in range(len(heard) + 1):
        follow(waiting[at], at)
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
