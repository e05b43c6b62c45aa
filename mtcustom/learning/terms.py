"""Finds how a set of sentence pairs translates each Japanese word and compound."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from mtcustom.analysis.phrases.model import Phrase
from mtcustom.analysis.words.tokens import Token
from mtcustom.engine import Engine
from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import english_words, is_function_word, singular, stem, verb_form
from mtcustom.language.glossary import Entry
from mtcustom.learning.alignment import align
from mtcustom.learning.vocabulary import known
from mtcustom.support.text import JAPANESE, Span, normalize

MAX_COMPOUND = 4
MAX_ENGLISH = 5
MAX_PAIR_LENGTH = 600
"""Characters on either side. Longer pairs are too loose to align."""


class Term(NamedTuple):
    pos: str
    source: str


@dataclass
class Sightings:
    """The pairs, by index, that hold a term, and those among them that give each translation."""

    entry: Entry | None
    parts: tuple[Token, ...]
    pairs: list[int] = field(default_factory=list)
    targets: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))
    stands_alone: bool = False
    """Whether it is ever more than a part of a compound."""


@dataclass(frozen=True)
class AlignedPair:
    """`links[i]` holds the indexes in `english` of the words that translate `words[i]`."""

    text: str
    phrases: tuple[Phrase, ...]
    words: tuple[Token, ...]
    english: tuple[str, ...]
    links: tuple[tuple[int, ...], ...]
    reference: str

    def english_span(self, span: Span) -> Span | None:
        """The shortest stretch of English that holds a Japanese stretch's translation and nothing else's."""
        inside = [span[0] <= word.start and word.end <= span[1] for word in self.words]
        own = [links for links, is_inside in zip(self.links, inside, strict=True) if is_inside and links]
        if not own:
            return None
        windows = (
            (first, last + 1)
            for first in sorted({e for links in own for e in links})
            for last in range(first, len(self.english))
        )
        covering = (w for w in windows if all(any(w[0] <= e < w[1] for e in links) for links in own))
        start, end = min(covering, key=lambda window: window[1] - window[0])
        linked = {e for links in own for e in links}
        repeats = {stem(self.english[e]) for e in range(start, end)}
        while end in linked and stem(self.english[end]) not in repeats:
            end += 1
        while start - 1 in linked and stem(self.english[start - 1]) not in repeats:
            start -= 1
        foreign = {e for links, is_inside in zip(self.links, inside, strict=True) if not is_inside for e in links}
        return None if any(e in foreign - linked for e in range(start, end)) else (start, end)

    def is_shared(self, span: Span, english: Span) -> bool:
        """Whether a word that touches a stretch has its translation in that stretch's, and none of its own."""
        neighbours = (
            links
            for word, links in zip(self.words, self.links, strict=True)
            if word.end == span[0] or word.start == span[1]
        )
        return any(links and all(english[0] <= at < english[1] for at in links) for links in neighbours)


def _phrases(engine: Engine, text: str) -> Iterator[Phrase]:
    lattice = engine.analyzer.lattice(text)
    stretches = [(0, len(text)), *((opening + 1, closing) for opening, closing in sorted(lattice.groups.items()))]
    for start, end in stretches:
        yield from engine.analyzer.phrases(lattice.path(start, end))


def _key(word: Token) -> str:
    return word.entry.source if word.entry and word.tag == "verb" else word.normal.lower()


def align_pairs(engine: Engine, pairs: Sequence[tuple[str, str]]) -> list[AlignedPair]:
    read = []
    listed: set[tuple[str, str]] = set()
    for japanese, english in pairs:
        text = normalize(japanese).text if max(len(japanese), len(english)) <= MAX_PAIR_LENGTH else ""
        phrases = tuple(_phrases(engine, text))
        words = tuple(
            w
            for p in phrases
            for part in (*p.paired, p)
            for w in part.words
            if w.tag not in ("quote", "aside", "symbol")
        )
        for word in words:
            target = word.entry.target if word.entry else "" if JAPANESE.search(word.text) else word.text
            listed.update((_key(word), stem(part)) for part in english_words(target))
        tokens = tuple(english_words(english)) if text else ()
        read.append(
            (text, phrases, words, tokens, [at for at, token in enumerate(tokens) if not is_function_word(token)])
        )
    lists = [([_key(word) for word in words], [stem(tokens[at]) for at in kept]) for _, _, words, tokens, kept in read]
    return [
        AlignedPair(
            text,
            phrases,
            words,
            tokens,
            tuple(tuple(kept[e] for j, e in links if j == at) for at in range(len(words))),
            english,
        )
        for (text, phrases, words, tokens, kept), links, (_, english) in zip(
            read, align(lists, listed), pairs, strict=True
        )
    ]


def units(phrase: Phrase) -> Iterator[tuple[Term, tuple[Token, ...]]]:
    words = phrase.words
    if phrase.kind == "noun":
        for start in range(len(words)):
            for end in range(start + 1, min(len(words), start + MAX_COMPOUND) + 1):
                run = words[start:end]
                if (
                    run[-1].tag not in ("noun", "suffix", "prefix")
                    or "@pronoun" in run[-1].hints
                    or "@formal" in phrase.names
                ):
                    break
                if (
                    run[-1].tag != "prefix"
                    and (run[0].tag != "suffix")
                    and not (start and words[start - 1].tag == "number")
                ):
                    yield Term("noun", "".join(word.text for word in run)), run
    elif phrase.kind in ("verb", "adjective", "adverb", "connective") and JAPANESE.match(phrase.head.text):
        head = phrase.head
        lemma = (
            head.entry.source
            if head.entry and head.entry.origin.line
            else head.normal
            if "@potential" in head.hints
            else head.lemma
        )
        yield Term(phrase.kind, lemma), (head,)


def listed_form(pos: str, english: Sequence[str], span: Span) -> str:
    """The words of a span as a glossary would list them; empty if they cannot be that part of speech."""
    start, end = span
    words = [word.lower() if at == 0 and word.istitle() else word for at, word in enumerate(english[start:end], start)]
    if len(words) > MAX_ENGLISH or any(is_function_word(word) and word != "of" for word in words):
        return ""
    if pos == "verb":
        found = verb_form(words[0])
        particle = (
            english[end : end + 1]
            if end < len(english) and english[end] in word_list("particle") - {"on", "over"}
            else ()
        )
        if (
            found
            and not particle
            and end < len(english)
            and found[0] not in known("verb")
            and f"{found[0]} {english[end]}" in known("verb")
        ):
            particle = english[end : end + 1]  # "refer to"
        return " ".join((found[0], *particle)) if found and len(words) == 1 else ""
    if pos == "noun":
        at = words.index("of") - 1 if "of" in words else len(words) - 1
        found = verb_form(words[at])
        if found and found[1] in ("past", "participle"):
            return ""
        words[at] = singular(words[at])
    return " ".join(words)


def find_terms(aligned: Sequence[AlignedPair]) -> dict[Term, Sightings]:
    terms: dict[Term, Sightings] = {}
    for index, pair in enumerate(aligned):
        found = {term: run for phrase in pair.phrases for term, run in units(phrase)}
        for term, run in found.items():
            sightings = terms.setdefault(term, Sightings(run[0].entry if len(run) == 1 else None, run))
            sightings.pairs.append(index)
            span = pair.english_span((run[0].start, run[-1].end))
            sightings.stands_alone |= any(
                phrase.span[1] == run[-1].end
                and all(word in run or word.tag not in ("noun", "suffix") for word in phrase.words)
                for phrase in pair.phrases
            )
            if (
                span
                and not pair.is_shared((run[0].start, run[-1].end), span)
                and (target := listed_form(term.pos, pair.english, span))
            ):
                sightings.targets[target].append(index)
    return terms
