"""Finds each use of a word or a compound in aligned pairs, and the stretches of the reference that may translate it."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mtcustom.analysis.phrases.model import Phrase
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.lemmas import is_function_word
from mtcustom.learning.terms import MAX_ENGLISH, AlignedPair, Term, listed_form, units
from mtcustom.support.text import JAPANESE, Span

_LIGHT = re.compile("[ぁ-ん]{2,3}")


class Use(NamedTuple):
    """`within` is the longer compound that holds it, if any. `wordings` are by glossary form, in lower case."""

    row: int
    pair: AlignedPair
    phrase: Phrase
    parts: tuple[Token, ...]
    within: str
    wordings: dict[str, Span]


def _compound(phrase: Phrase, parts: tuple[Token, ...]) -> str:
    nouns = [word for word in phrase.words if word.tag in ("noun", "suffix")]
    is_part = any(word.end == parts[0].start or word.start == parts[-1].end for word in nouns)
    return "".join(word.text for word in nouns) if is_part else ""


def _is_light(verb: str) -> bool:
    """A short verb in hiragana, such as する or なる, takes its sense from the words around it."""
    return _LIGHT.fullmatch(verb) is not None


def _windows(pair: AlignedPair, parts: tuple[Token, ...]) -> Iterator[Span]:
    """Stretches that translate every part, and no other word. Unlinked words only fill it up to the term's size."""
    start, end = parts[0].start, parts[-1].end
    own, beside, foreign = [], [], set[int]()
    for word, links in zip(pair.words, pair.links, strict=True):
        if start <= word.start < end:
            own.append(set(links))
        else:
            foreign.update(links)
            if links and (word.end == start or word.start == end):
                beside.append(set(links))
    linked = set[int]().union(*own)
    size = sum(1 + (part.entry.target.count(" ") if part.entry and part.tag != "verb" else 0) for part in parts)
    foreign -= linked
    for first in sorted({at - back for at in linked for back in range(min(at + 1, size))}):
        for last in range(first, min(first + MAX_ENGLISH, len(pair.english))):
            if last in foreign or (
                is_function_word(pair.english[last]) and (last == first or pair.english[last] != "of")
            ):
                break
            window = set(range(first, last + 1))
            content = {at for at in window if pair.english[at] != "of"}
            if (
                last in content
                and window & linked
                and all(links & window if links else len(content) >= len(parts) for links in own)
                and (content <= linked or len(content) <= size)
                and not any(links <= window for links in beside)
            ):
                yield first, last + 1


def _wordings(pair: AlignedPair, pos: str, parts: tuple[Token, ...]) -> dict[str, Span]:
    found: dict[str, Span] = {}
    for span in _windows(pair, parts):
        if target := listed_form(pos, pair.english, span):
            found.setdefault(target.lower(), span)
    return found


def find_uses(aligned: Sequence[AlignedPair]) -> dict[Term, list[Use]]:
    """A term's first use in each pair, or the first in which it stands alone. A pair that is repeated counts once."""
    found: dict[Term, list[Use]] = defaultdict(list)
    seen = set()
    for index, pair in enumerate(aligned):
        if pair.text in seen:
            continue
        seen.add(pair.text)
        places: dict[Term, tuple[Phrase, tuple[Token, ...], str]] = {}
        for phrase in (part for whole in pair.phrases for part in (*whole.paired, whole)):
            for term, parts in units(phrase):
                if (
                    JAPANESE.search(term.source)
                    and term.source[0].isalnum()
                    and not (term.pos == "verb" and _is_light(term.source))
                    and (term not in places or places[term][2])
                ):
                    places[term] = phrase, parts, _compound(phrase, parts) if term.pos == "noun" else ""
        for term, (phrase, parts, within) in places.items():
            found[term].append(Use(index, pair, phrase, parts, within, _wordings(pair, term.pos, parts)))
    return found
