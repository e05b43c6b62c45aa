"""Draws terms from what fills the variables of frames. The dictionary's own English has no say."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mtcustom.engine import Engine
from mtcustom.english.lemmas import english_words, is_function_word, singular
from mtcustom.learning.corpus import Corpus, TextIndex, members, pair_set, spaced
from mtcustom.learning.frames import FREE_FROM, NUMBER, Frame
from mtcustom.learning.proposals import Proposal, Trial, Verdict
from mtcustom.learning.vocabulary import can_be
from mtcustom.support.text import JAPANESE, fold

_WORDS = 4
_AGREEING = 0.7
"""The share of the pairs with a term that must have its English."""
_WELL_ATTESTED = 5
"""Fillings of a frame that vouch for a term that occurs only once."""


class _Filling(NamedTuple):
    pair: int
    frame: Frame
    english: str
    is_phrase: bool
    """Whether the Japanese was read as one noun."""


def is_plural(english: str) -> bool:
    head = english.partition(" of ")[0].split()[-1]
    return singular(head) != head


def _is_firm(frame: Frame) -> bool:
    return frame.variety >= FREE_FROM and frame.share >= _AGREEING


def _fillings(corpus: Corpus, frames: Sequence[Frame]) -> dict[str, list[_Filling]]:
    found = defaultdict(list)
    for frame in filter(_is_firm, frames):
        for member in frame.members:
            phrases = corpus.aligned[member.pair].phrases
            for hole, (source, target) in zip(member.pattern.holes, member.fillers, strict=True):
                first, _, rest = target.partition(" ")
                if rest and first.lower() in ("the", "a", "an"):
                    target = rest
                elif hole.english[0] == 0 and first.istitle():
                    target = target[0].lower() + target[1:]
                words = english_words(target)
                is_term = len(words) <= _WORDS and not any(is_function_word(word) for word in words)
                if is_term and JAPANESE.search(source) and source[0].isalnum() and not NUMBER.match(source):
                    is_phrase = any(phrase.span == hole.japanese and phrase.kind == "noun" for phrase in phrases)
                    found[source].append(_Filling(member.pair, frame, target, is_phrase))
    return found


def _lemma(fillings: Sequence[_Filling]) -> tuple[str, str]:
    """The English, and its number if it is always plural where other terms are singular."""
    written = max(dict.fromkeys(filling.english for filling in fillings), key=lambda text: sum(map(str.islower, text)))
    others = [english for filling in fillings for member in filling.frame.members for _, english in member.fillers]
    stays = all(is_plural(filling.english) for filling in fillings) and 2 * sum(map(is_plural, others)) < len(others)
    rest, space, head = written.rpartition(" ")
    return rest + space + singular(head), "plural" * (stays and len({filling.pair for filling in fillings}) > 1)


def frame_terms(engine: Engine, corpus: Corpus, stems: TextIndex, frames: Sequence[Frame]) -> Iterator[Verdict]:
    """`stems` indexes the references by their words' stems. Agreement is the evidence, so no score is asked."""
    by_source = _fillings(corpus, frames)
    for source, fillings in by_source.items():
        key = Counter(spaced(filling.english, True) for filling in fillings).most_common(1)[0][0]
        own = [filling for filling in fillings if spaced(filling.english, True) == key]
        drawn = pair_set(filling.pair for filling in own)
        holding = corpus.japanese.holding([source])
        for longer in by_source:
            if source in longer and source != longer:
                holding &= drawn | ~corpus.japanese.holding([longer])
        agreeing = drawn | holding & stems.holding([key])
        sentences = len({corpus.aligned[index].text for index in members(agreeing)})
        frames_seen = len({filling.frame.fixed for filling in own})
        is_word = any(filling.is_phrase for filling in own) or frames_seen > 1
        is_attested = sentences > 1 or max(filling.frame.variety for filling in own) >= _WELL_ATTESTED
        if not is_word or not is_attested or agreeing.bit_count() < _AGREEING * holding.bit_count():
            continue
        target, number = _lemma(own)
        present = spaced(engine.translate(source, "label").english, True)
        ours, theirs = set(present.split()), set(key.split())
        is_doubtful = theirs < ours or target.istitle() or not can_be("noun", target)
        if present == key or (is_doubtful and frames_seen < 2):
            continue
        row = "\t".join((source, target, "noun", "", "", number, "", "word"))
        helped, others = members(agreeing), members(holding & ~agreeing)
        slot, label = f"{fold(source)} (noun)", f"{source} = {target}"
        proposal = Proposal("glossary", slot, row, label, (source,), helped[0], helped[1:], others)
        yield Verdict(proposal, Trial(holding.bit_count(), helped, len(others), 0, 0), "")
