"""Counts a manual's terms, says what is doubtful about each, and puts them in the order in which to review them."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from mtcustom.engine import Engine
from mtcustom.language.cache import without_collection
from mtcustom.language.glossary import LABEL
from mtcustom.lexicon.jmdict import JMDICT
from mtcustom.support.text import HIRAGANA, fold, normalize
from mtcustom.terminology.mentions import Mention, mentions
from mtcustom.terminology.past import PastTranslations, is_same, is_shortened
from mtcustom.terminology.present import COMPOSED, GUESSED, Present, present_english
from mtcustom.terminology.reading import Placed

_EVERYDAY = ("/general.tsv", "/grammatical.tsv", "/homographs.tsv")
"""The built-in word lists that belong to no field."""
_PARTICLE = re.compile(f"[{HIRAGANA}]")
"""A phrase of grammar, such as かどうか, leaves one over when it is translated alone."""
_EXAMPLE_LENGTH = 30
_RIVAL_SHARE = 0.2
"""A second wording with less of the past translations than this is no inconsistency."""

Wordings = tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class Term:
    """`source` is a lemma, as a glossary wants it. `reason` is empty unless the term is unknown or inconsistent."""

    source: str
    pos: str
    count: int
    english: str
    origin: str
    past: Wordings
    reason: str
    example: str
    place: str


@dataclass
class _Tally:
    """`mention` and `example` are of the best sentence so far."""

    mention: Mention
    example: Placed
    spellings: Counter[str] = field(default_factory=Counter)
    contexts: set[str] = field(default_factory=set)

    def add(self, mention: Mention, sentence: Placed, times: int) -> None:
        self.spellings[mention.source] += times
        self.contexts.add(mention.within)
        if _unfitness(mention, sentence) < _unfitness(self.mention, self.example):
            self.mention, self.example = mention, sentence


def _unfitness(mention: Mention, sentence: Placed) -> tuple[bool, int]:
    return bool(mention.within), abs(len(sentence.text) - _EXAMPLE_LENGTH)


def find_terms(
    engine: Engine,
    sentences: Iterable[str | Placed],
    pairs: Sequence[tuple[str, str]] = (),
    pause: Callable[[], None] = lambda: None,
) -> list[Term]:
    """Unknown and inconsistent terms, then those that nothing confirms, then the rest; the most frequent first.

    Terms in the project's glossary are left out, and so are everyday words unless `pairs` word them otherwise.
    `pause` is called between the steps, so that a server can attend to other work.
    """
    with without_collection():
        past = PastTranslations(engine, pairs) if pairs else None
        terms = []
        for tally in _count(engine, sentences, pause):
            pause()
            if _is_candidate(engine, tally) and (term := _term(engine, tally, past)):
                terms.append(term)
    return sorted(terms, key=lambda term: (_group(term), -term.count, -len(term.source), term.source, term.pos))


def _count(engine: Engine, sentences: Iterable[str | Placed], pause: Callable[[], None]) -> list[_Tally]:
    alike: dict[str, list[Placed]] = defaultdict(list)
    for sentence in sentences:
        placed = Placed(sentence) if isinstance(sentence, str) else sentence
        alike[placed.text].append(placed)
    tallies: dict[tuple[str, str], _Tally] = {}
    for text, copies in alike.items():
        pause()
        for mention in mentions(engine.analyzer, normalize(text).text):
            key = mention.pos, fold(mention.source)
            if key not in tallies:
                tallies[key] = _Tally(mention, copies[0])
            tallies[key].add(mention, copies[0], len(copies))
    return list(tallies.values())


def _is_candidate(engine: Engine, tally: _Tally) -> bool:
    """A part of a compound must also stand alone, or recur in different compounds."""
    mention, words = tally.mention, tally.mention.words
    if mention.pos == LABEL:
        return fold(mention.source) not in engine.analyzer.lexicon.labels
    if len(words) == 1:
        entry = words[0].entry
        if entry is None or not entry.origin.line:
            is_scrap = len(mention.source) == 1 and mention.pos == "adjective"
            return not is_scrap and ("" in tally.contexts or len(tally.contexts) > 1 < len(mention.source))
        return not entry.origin.by_user and mention.pos != "adjective" and "" in tally.contexts
    if any(word.tag == "literal" for word in words) and tally.spellings.total() < 2:
        return False
    return "" in tally.contexts or len(tally.contexts) > 1


def _is_everyday(mention: Mention) -> bool:
    entry = mention.words[0].entry if len(mention.words) == 1 else None
    return entry is not None and entry.origin.file.endswith(_EVERYDAY)


def _term(engine: Engine, tally: _Tally, past: PastTranslations | None) -> Term | None:
    mention, is_everyday = tally.mention, _is_everyday(tally.mention)
    if is_everyday and (past is None or mention.pos != "noun"):
        return None
    present = present_english(engine, mention, tally.example.text)
    if len(mention.words) == 1 and not mention.words[0].entry and not present.unknown:
        return None  # The grammar words it.
    if present.unknown and mention.pos != LABEL and all(map(_PARTICLE.fullmatch, present.unknown)):
        return None
    wordings = past.wordings(mention.pos, mention.source, present.english) if past else ()
    if is_everyday and not (wordings and wordings[0][1] > 1 and not is_same(wordings[0][0], present.english)):
        return None
    source, count = tally.spellings.most_common(1)[0][0], tally.spellings.total()
    reason = _reason(present, wordings, mention.pos)
    return Term(source, mention.pos, count, present.english, present.origin, wordings, reason, *tally.example)


def _reason(present: Present, past: Wordings, pos: str) -> str:
    """One pair alone is too easily misread, unless brackets mark the English."""
    reasons = [f"unknown word: {', '.join(present.unknown)}"] * (present.origin == GUESSED)
    past = tuple(item for item in past if pos == LABEL or not is_shortened(item[0], present.english))
    if past and (past[0][1] > 1 or pos == LABEL) and not is_same(past[0][0], present.english):
        reasons.append("past translations differ from the present English")
    least = max(_RIVAL_SHARE * sum(count for _, count in past), min(2, past[0][1])) if past else 0
    if any(count >= least and not is_same(wording, past[0][0]) for wording, count in past):
        reasons.append("past translations disagree")
    return "; ".join(reasons)


def _group(term: Term) -> int:
    if term.reason:
        return 0
    is_confirmed = bool(term.past) and is_same(term.past[0][0], term.english)
    is_open = term.pos == LABEL or (term.origin in (COMPOSED, JMDICT) and term.count > 1)
    return 1 if is_open and not is_confirmed else 2
