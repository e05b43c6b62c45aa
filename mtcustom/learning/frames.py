"""Finds frames: what several pairs share on both sides, when they differ in only a few noun phrases or numbers."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import combinations, islice, pairwise, permutations, takewhile
from typing import NamedTuple

from mtcustom.analysis.phrases.model import Link, Phrase
from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import english_words, is_function_word, stem, verb_form
from mtcustom.learning.corpus import Corpus, members, spaced
from mtcustom.learning.generalizing import Hole, Pattern
from mtcustom.learning.terms import AlignedPair
from mtcustom.support.text import JAPANESE, Span

NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
FREE_FROM = 3
"""Different fillings that show free English to be the manual's wording, and not one passage's."""
_TOKEN = re.compile(rf"{NUMBER.pattern}|[^\W_]+(?:[_./'’][^\W_]+)*|\S")
_JAPANESE_FILLER = r"([^、。を「」『』\[\]()\"“”`:→>]{1,30}?)"
_ENGLISH_FILLER = r"((?:[^,;:()\[\]\"“”`]){1,70}?)"
_JAPANESE_SENTENCE = re.compile(r"[^。\s][^。]*")
_ENGLISH_SENTENCE = re.compile(r"(\S.*?)(?:\. +(?=[A-Z])|$)")
_MAX_LENGTH = 100
"""Characters of Japanese."""
_PLACES = 12
"""The most places of one sentence that are tried as variables."""
_VARIABLES = 3
_SEEDS = 12
"""Pairs of members whose English is compared, for one Japanese frame."""
_LEAD = 0.3
"""For each variable, by how much the best pairing of the two sides' variables must lead the next."""


class Stretch(NamedTuple):
    """A sentence of a pair, or one side of its comma. `pos` is that of a template for it."""

    pair: int
    pos: str
    japanese: Span
    english: Span
    is_whole: bool


class Member(NamedTuple):
    """A stretch that fits a frame. `fillers` are the Japanese and English of the pattern's holes."""

    pair: int
    pattern: Pattern
    fillers: tuple[tuple[str, str], ...]


class Frame(NamedTuple):
    """`constants` and `fixed` are the Japanese and the English before, between and after the variables."""

    constants: tuple[str, ...]
    fixed: tuple[str, ...]
    members: tuple[Member, ...]
    is_whole: bool
    share: float
    """Of the stretches with its Japanese, the share that have its English."""

    @property
    def clues(self) -> tuple[str, ...]:
        return _clues(self.constants)

    @property
    def variety(self) -> int:
        """How many different fillings it has."""
        return len({tuple(japanese for japanese, _ in member.fillers) for member in self.members})

    def is_in(self, english: str) -> bool:
        return bool(_english_pattern(self.fixed, ".+?").search(english))


def _clues(constants: Iterable[str]) -> tuple[str, ...]:
    return tuple(piece for constant in constants for piece in re.split("[、 ]+", constant) if piece)


@lru_cache(maxsize=1000)
def _english_pattern(fixed: tuple[str, ...], filler: str) -> re.Pattern[str]:
    pieces = (re.sub(r"(?i)\ban?(?=\\ $)", "an?", re.escape(piece)) for piece in fixed)
    return re.compile(rf"(?<!\w){filler.join(pieces)}(?!\w)", re.IGNORECASE)


def _stretches(index: int, pair: AlignedPair) -> Iterator[Stretch]:
    text, english = pair.text.rstrip("。."), pair.reference.removesuffix(".")
    if "。" in text:
        ours = [found.span() for found in _JAPANESE_SENTENCE.finditer(text)]
        theirs = [found.span(1) for found in _ENGLISH_SENTENCE.finditer(english)]
        for japanese, reference in zip(ours, theirs, strict=True) if len(ours) == len(theirs) else ():
            if japanese[1] - japanese[0] <= _MAX_LENGTH:
                yield Stretch(index, "sentence", japanese, reference, True)
        return
    if not JAPANESE.search(text) or len(text) > _MAX_LENGTH or not english:
        return
    yield Stretch(index, "sentence", (0, len(text)), (0, len(english)), True)
    cuts = [phrase for phrase in pair.phrases if phrase.comma]
    comma, opening = english.find(", "), english.split()[0].lower()
    opens = opening in word_list("preposition") or opening in word_list("subordinator")
    if len(cuts) == 1 and cuts[0].link & Link.ADVERBIAL and english.count(", ") == 1 and opens:
        yield Stretch(index, "modifier", (0, cuts[0].end - 1), (0, comma), False)
        yield Stretch(index, "sentence", (cuts[0].end, len(text)), (comma + 2, len(english)), False)


def _places(phrases: Sequence[Phrase]) -> Iterator[Span]:
    """Numbers, what stands in quotes, and nouns with and without the words that lead up to them."""
    start = None
    for phrase in phrases:
        for word in phrase.words:
            if word.tag in ("number", "measure") and (found := NUMBER.match(word.text)):
                yield word.start, word.start + found.end()
            elif word.tag == "quote":
                yield word.start + 1, word.end - 1
        if phrase.kind == "noun" and not {"@formal", "@pronoun"} & phrase.names:
            yield phrase.span
            if start is not None:
                yield start, phrase.span[1]
        leads_on = phrase.case == "の" or phrase.kind == "determiner"
        start = (phrase.start if start is None else start) if leads_on else None


def _skeletons(text: str, whole: Span, places: Iterable[Span]) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    """For each choice of places: the text around them, and the text in them."""
    inside = sorted(
        place
        for place in set(places)
        if whole[0] <= place[0] and place[1] <= whole[1] and re.fullmatch(_JAPANESE_FILLER, text[slice(*place)])
    )
    for size in range(1, _VARIABLES + 1):
        for chosen in combinations(inside[:_PLACES], size):
            if all(first[1] < second[0] for first, second in pairwise(chosen)):
                edges = [whole[0], *(edge for place in chosen for edge in place), whole[1]]
                pieces = tuple(text[start:end].strip() for start, end in pairwise(edges))
                yield pieces[::2], pieces[1::2]


def _opening(texts: Sequence[str]) -> str:
    columns = takewhile(lambda column: len(set(column)) == 1, zip(*texts, strict=False))
    return "".join(column[0] for column in columns)


def _varies(fillers: Sequence[str]) -> bool:
    """Words that all fillers share belong to the frame, and their English would be taken for the frame's own."""
    if all(map(NUMBER.fullmatch, fillers)):
        return len(set(fillers)) > 1
    opening, ending = _opening(fillers), _opening([filler[::-1] for filler in fillers])
    return len(set(fillers)) > 1 and not JAPANESE.search(opening[1:] + ending.lstrip("ー"))


def _shared(first: str, second: str) -> tuple[str, ...]:
    """The text of `first` around the places where `second` has other words."""
    tokens = [list(_TOKEN.finditer(text)) for text in (first, second)]
    own, other = (["a" if word == "an" else word for token in side for word in [token[0].lower()]] for side in tokens)
    gaps: list[Span] = []
    for change, start, end, other_start, other_end in SequenceMatcher(None, own, other, False).get_opcodes():
        if change != "equal":
            if start == end or other_start == other_end:
                return ()
            joins = gaps and first[gaps[-1][1] : tokens[0][start].start()] == "-"
            gaps.append((gaps.pop()[0] if joins else tokens[0][start].start(), tokens[0][end - 1].end()))
    edges = [0, *(edge for gap in gaps for edge in gap), len(first)]
    return tuple(first[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))


def _is_noun_phrase(english: str) -> bool:
    words = english.lower().split()
    verbs = word_list("finite helper") | word_list("modal") | {"not", "you"}
    return 0 < len(words) <= 8 and verbs.isdisjoint(words) and words[0] not in word_list("preposition")


def _long_numbers(text: str) -> set[str]:
    """The numbers that neither language spells out."""
    return {number.replace(",", "") for number in NUMBER.findall(text) if len(number) > 1}


def _glosses_in(pair: AlignedPair, japanese: Span) -> set[str]:
    """The stems of the dictionary's English for the words of a span."""
    words = (word for word in pair.words if japanese[0] <= word.start and word.end <= japanese[1])
    return {stem(gloss) for word in words for gloss in english_words(word.entry.target if word.entry else word.text)}


def _is_whole_noun(pair: AlignedPair, hole: Hole) -> bool:
    """Whether the English is no infinitive, and leaves no word of the Japanese phrase just outside."""
    start, end = hole.english
    before, inside, after = map(
        english_words, (pair.reference[:start], pair.reference[start:end], pair.reference[end:])
    )
    if before[-1:] == ["to"] and (verb_form(inside[0]) or ("", ""))[1] == "bare":
        return False
    beside = {stem(word) for word in (*before[-1:], *after[:1]) if not is_function_word(word)}
    return beside.isdisjoint(_glosses_in(pair, hole.japanese) - set(map(stem, inside)))


class _Finder:
    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self.stretches = [list(_stretches(index, pair)) for index, pair in enumerate(corpus.aligned)]

    def _english(self, stretch: Stretch) -> str:
        return self._corpus.aligned[stretch.pair].reference[slice(*stretch.english)]

    def _affinity(self, index: int, japanese: Span, english: Span) -> float:
        """From 0 to 1: how well the dictionary, or else the other pairs, bear out that these go together."""
        corpus, pair = self._corpus, self._corpus.aligned[index]
        source, target = pair.text[slice(*japanese)], pair.reference[slice(*english)]
        if not JAPANESE.search(source):
            return float(source.lower() in target.lower())
        words = {stem(word) for word in english_words(target) if not is_function_word(word)}
        glosses = _glosses_in(pair, japanese)
        ours = corpus.japanese.holding([source]) & ~(1 << index)
        theirs = corpus.references.holding([spaced(target)]) & ~(1 << index)
        together = 2 * (ours & theirs).bit_count() / max(1, ours.bit_count() + theirs.bit_count())
        return max(together, len(words & glosses) / max(1, len(words)))

    def _member(self, stretch: Stretch, japanese: Sequence[Span], english: Sequence[Span]) -> Member | None:
        pair = self._corpus.aligned[stretch.pair]
        spans = list(zip(japanese, english, strict=True))
        fillers = tuple((pair.text[slice(*source)], pair.reference[slice(*target)]) for source, target in spans)
        for source, target in fillers:
            is_literal = not JAPANESE.search(source)
            if not _is_noun_phrase(target) or (is_literal and source.lower() != target.lower().removeprefix("the ")):
                return None
            if _long_numbers(source) != _long_numbers(target):
                return None
        holes = tuple(Hole(source, target) for source, target in spans)
        if not all(_is_whole_noun(pair, hole) for hole in holes):
            return None
        return Member(stretch.pair, Pattern(stretch.pos, stretch.japanese, stretch.english, holes), fillers)

    def _fitting(self, fixed: tuple[str, ...], fits: Sequence[tuple[Stretch, list[Span]]]) -> tuple[Member, ...]:
        """The stretches that have this English too. None if it is unclear which variable is which."""
        pattern = _english_pattern(fixed, _ENGLISH_FILLER)
        matched = [
            (stretch, japanese, [found.span(number) for number in range(1, len(fixed))])
            for stretch, japanese in fits
            if (found := pattern.fullmatch(self._corpus.aligned[stretch.pair].reference, *stretch.english))
        ]
        pairings = []
        for order in permutations(range(len(fixed) - 1)):
            fitted = (self._member(stretch, ours, [theirs[at] for at in order]) for stretch, ours, theirs in matched)
            own = tuple(filter(None, fitted))
            holes = ((member.pair, hole) for member in own for hole in member.pattern.holes if len(order) > 1)
            pairings.append((sum(0.5 + self._affinity(at, hole.japanese, hole.english) for at, hole in holes), own))
        (best, own), *rest = sorted(pairings, key=lambda pairing: -pairing[0])
        return () if rest and best - rest[0][0] < _LEAD * len(own) else own

    def _fits(self, kind: tuple[str, bool], constants: tuple[str, ...]) -> Iterator[tuple[Stretch, list[Span]]]:
        """By its text, so that a term that the dictionary cuts wrongly is found too."""
        pattern = re.compile(f" ?{_JAPANESE_FILLER} ?".join(map(re.escape, constants)))
        for index in members(self._corpus.japanese.holding(_clues(constants))):
            for stretch in self.stretches[index]:
                found = pattern.fullmatch(self._corpus.aligned[index].text, *stretch.japanese)
                if found and (stretch.pos, stretch.is_whole) == kind:
                    yield stretch, [found.span(number) for number in range(1, len(constants))]

    def frame(self, constants: tuple[str, ...], group: Sequence[Stretch]) -> Frame | None:
        """The English that most of the stretches with this Japanese share."""
        seeds = islice(((group[at], other) for step in (1, 2, 3) for at, other in enumerate(group[step:])), _SEEDS)
        wordings = [
            fixed
            for fixed in dict.fromkeys(_shared(*map(self._english, seed)) for seed in seeds)
            if len(fixed) == len(constants)
            and re.search("[A-Za-z]", "".join(fixed))
            and all(map(str.strip, fixed[1:-1]))
        ]
        fits = list(self._fits((group[0].pos, group[0].is_whole), constants)) if wordings else []
        fittings = ((fixed, self._fitting(fixed, fits)) for fixed in wordings)
        frames = [
            Frame(constants, fixed, own, group[0].is_whole, len(own) / len(fits)) for fixed, own in fittings if own
        ]
        best = max(frames, key=lambda frame: (frame.variety, len("".join(frame.fixed))), default=None)
        if best is None or best.variety < 2:
            return None
        columns = zip(*(member.fillers for member in best.members), strict=True)
        return best if all(_varies([japanese for japanese, _ in column]) for column in columns) else None


def find_frames(corpus: Corpus) -> list[Frame]:
    """The best attested first. Sentences meet through an index of what is left when their places are taken out."""
    finder = _Finder(corpus)
    groups: dict[tuple[str, bool, tuple[str, ...]], dict[tuple[str, ...], Stretch]] = defaultdict(dict)
    for pair, stretches in zip(corpus.aligned, finder.stretches, strict=True):
        places = list(_places(pair.phrases)) if stretches else []
        for stretch in stretches:
            for constants, fillers in _skeletons(pair.text, stretch.japanese, places):
                groups[stretch.pos, stretch.is_whole, constants].setdefault(fillers, stretch)
    found = (
        finder.frame(constants, list(group.values()))
        for (_, _, constants), group in groups.items()
        if len(group) > 1
        and len(JAPANESE.findall("".join(constants))) > 2
        and all(map(_varies, zip(*group, strict=True)))
    )
    return sorted(filter(None, found), key=lambda frame: (-frame.variety, len(frame.constants)))
