"""Finds the approved sentences that are like a source, or that hold a phrase."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import cached_property, partial
from itertools import islice
from operator import add
from weakref import WeakKeyDictionary

from mtcustom.documents.offers import Offer
from mtcustom.memory.forms import PIECE, source_key
from mtcustom.memory.store import Approved, Memory
from mtcustom.support.text import normalize

THRESHOLD = 70
"""The least likeness, in percent: the share of the two sentences' characters that both have, in the same order."""

_COMPARED = 2_000
"""Sentences compared with a source. A larger memory is narrowed to those that share its rarest character pairs."""
_POSTINGS = 10_000
"""How much of the index one look-up reads."""


def _bigrams(key: str) -> set[str]:
    return set(map(add, key, key[1:]))


class _Index:
    """Each Japanese sentence once, with its latest English. The latest sentence comes first."""

    def __init__(self, memory: Memory) -> None:
        latest: dict[str, Approved] = {}
        for pair in reversed(list(memory)):
            latest.setdefault(source_key(pair.japanese), pair)
        self.keys, self.pairs = list(latest), list(latest.values())

    @cached_property
    def _postings(self) -> dict[str, "array[int]"]:
        postings: dict[str, array[int]] = defaultdict(partial(array, "I"))
        for number, key in enumerate(self.keys):
            for bigram in _bigrams(key):
                postings[bigram].append(number)
        return postings

    def candidates(self, key: str) -> Sequence[int]:
        """In the order of the index."""
        if len(self.keys) <= _COMPARED:
            return range(len(self.keys))
        postings, left = self._postings, _POSTINGS
        shared: Counter[int] = Counter()
        for size, bigram in sorted((len(postings[bigram]), bigram) for bigram in _bigrams(key) if bigram in postings):
            if size > left and shared:
                break
            shared.update(postings[bigram][:left])
            left -= size
        return sorted(sorted(shared, key=shared.__getitem__, reverse=True)[:_COMPARED])


_indexes: WeakKeyDictionary[Memory, _Index] = WeakKeyDictionary()


def _index(memory: Memory) -> _Index:
    if memory not in _indexes:
        _indexes[memory] = _Index(memory)
    return _indexes[memory]


def nearest(memory: Memory, japanese: str, limit: int = 3) -> list[Offer]:
    """The most alike first, and of equals the latest. Only the same sentence scores 100."""
    if not memory or not (key := source_key(japanese)):
        return []
    from rapidfuzz import fuzz, process

    index = _index(memory)
    numbers = index.candidates(key)
    keys = [index.keys[number] for number in numbers]
    # Whole numbers decide, so that rounding cannot differ between machines.
    found = process.extract(key, keys, scorer=fuzz.ratio, score_cutoff=THRESHOLD - 0.5, limit=None)
    ranked = sorted((-int(score + 1e-6), numbers[at]) for _, score, at in found)
    best = [(-score, index.pairs[number]) for score, number in ranked[:limit] if -score >= THRESHOLD]
    return [Offer(score, p.japanese, p.english, p.origin, marked(p.japanese, japanese)) for score, p in best]


def marked(approved: str, source: str) -> str:
    """The approved Japanese, with ⟦what it has→what the source has⟧ wherever they differ in more than width."""
    old, new = PIECE.findall(approved), PIECE.findall(source)
    matcher = SequenceMatcher(None, list(map(source_key, old)), list(map(source_key, new)), autojunk=len(new) > 500)
    pieces = (("".join(old[a:b]), "".join(new[c:d])) for _, a, b, c, d in matcher.get_opcodes())
    return "".join(was if source_key(was) == source_key(now) else f"⟦{was}→{now}⟧" for was, now in pieces)


def search(memory: Memory, phrase: str, limit: int = 20) -> list[Approved]:
    """The pairs that hold a phrase in either language, whatever its width, case and spacing. The latest come first."""
    key, words = source_key(phrase).lower(), " ".join(normalize(phrase).text.lower().split())
    if not key:
        return []
    index = _index(memory)
    found = (
        pair
        for pair, japanese in zip(index.pairs, index.keys, strict=True)
        if key in japanese.lower() or words in pair.english.lower()
    )
    return list(islice(found, limit))
