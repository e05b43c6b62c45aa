"""How past translations word a term. Word alignment proposes wordings, and co-occurrence weeds and counts them."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from mtcustom.engine import Engine
from mtcustom.english.lemmas import is_function_word, is_listed, singular, stem, verb_form
from mtcustom.language.glossary import LABEL
from mtcustom.learning.corpus import Corpus, TextIndex, spaced
from mtcustom.support.text import Span, fold
from mtcustom.terminology.mentions import Mention, mentions

_MAX_WORDS = 6
_MAX_PROPOSED = 8
_LEAST_OVERLAP = 0.25
"""Of the pairs that hold a wording, the share that must hold the term too, unless most of the term's pairs agree."""
_NOUN_ENDINGS = ("ion", "ation", "ition", "ment", "ement", "al")
_POSSESSIVE = re.compile(r"['’]s\b")
_BRACKETED = re.compile(r'\[([^][]+)\]|"([^"]+)"|“([^”]+)”')


def _key(english: str) -> str:
    """The same for spellings that differ in case, inflection or hyphens."""
    return spaced(_POSSESSIVE.sub("", english).replace("-", " "), stems=True)


class PastTranslations:
    def __init__(self, engine: Engine, pairs: Sequence[tuple[str, str]]) -> None:
        self._pairs = Corpus(engine, pairs).aligned
        self._english = TextIndex([_key(pair.reference) for pair in self._pairs], by_words=True)
        self._places: dict[tuple[str, str], dict[int, Mention]] = defaultdict(dict)
        for index, pair in enumerate(self._pairs):
            for mention in mentions(engine.analyzer, pair.text) if pair.text else ():
                self._places[mention.pos, fold(mention.source)].setdefault(index, mention)

    def wordings(self, pos: str, source: str, present: str) -> tuple[tuple[str, int], ...]:
        """Each wording with its number of pairs, the most common first. Each pair counts once."""
        places = self._places.get((pos, fold(source)), {})
        proposed = {index: self._proposal(index, mention) for index, mention in places.items()}
        if pos == "noun":
            proposed = self._widened(proposed, places)
        spellings: dict[str, Counter[str]] = defaultdict(Counter)
        for wording in filter(None, proposed.values()):
            spellings[_key(wording)][wording] += 1
        ranked = sorted(spellings, key=lambda key: (-spellings[key].total(), -len(key)))[:_MAX_PROPOSED]
        keys = [key for key in ranked if self._is_sound(key, spellings[key].total(), places)]
        own = _key(present)
        if own.strip() and pos != LABEL:
            keys.insert(bool(keys) and own in keys[0] and len(places) > 2, own)
            spellings[own] = Counter([present])
        counts = Counter(
            next((key for key in (_key(proposed[index]),) * (pos == LABEL) if key in keys), "")
            or next((key for key in keys if key in self._english.texts[index]), "")
            for index in places
        )
        return tuple((spellings[key].most_common(1)[0][0], count) for key, count in counts.most_common() if key)

    def _widened(self, proposed: dict[int, str], places: dict[int, Mention]) -> dict[int, str]:
        """Alignment gives one word for one. A word that translates nothing else, and keeps company with it, joins."""
        wider = {index: self._proposal(index, places[index], widen=True) for index in proposed}
        narrow, wide = Counter(filter(None, proposed.values())), Counter(wider.values())
        return proposed | {
            index: wording
            for index, wording in wider.items()
            if wording and wide[wording] > 1 and 2 * wide[wording] >= narrow[proposed[index]]
        }

    def _is_sound(self, key: str, votes: int, places: dict[int, Mention]) -> bool:
        if votes < 2 < len(places):
            return False
        together = sum(key in self._english.texts[index] for index in places)
        return together >= _LEAST_OVERLAP * self._english.holding([key]).bit_count() or 2 * votes > len(places) > 1

    def _proposal(self, index: int, mention: Mention, widen: bool = False) -> str:
        pair = self._pairs[index]
        if mention.pos == LABEL:
            return self._label(index, mention.span)
        span = pair.english_span(mention.span)
        if span is None or span[1] - span[0] > _MAX_WORDS or pair.is_shared(mention.span, span):
            return ""
        width = span[1] - span[0]
        if widen:
            taken = {at for links in pair.links for at in links}
            free = {at for at, word in enumerate(pair.english) if at not in taken and is_listed(word.lower(), "noun")}
            span = span[0] - (span[0] - 1 in free), span[1] + (span[1] in free)
        unlinked = sum(
            not links and word.tag not in ("prefix", "suffix")
            for word, links in zip(pair.words, pair.links, strict=True)
            if mention.span[0] <= word.start < mention.span[1]
        )
        english = pair.english[span[0] : span[1]]
        is_pair_of_terms = "/" in "".join(english) and "/" not in mention.source
        return "" if unlinked > len(english) - width or is_pair_of_terms else _lemma(mention.pos, english)

    def _label(self, index: int, span: Span) -> str:
        """The bracketed English that holds most of the label's aligned words, or else those words as written."""
        pair = self._pairs[index]
        found = pair.english_span(span)
        words = pair.english[found[0] : found[1]] if found else ()
        groups: list[str] = [
            text.strip() for found_texts in _BRACKETED.findall(pair.reference) for text in found_texts if text.strip()
        ]
        if pair.text.count("[") + pair.text.count("「") == len(groups) == 1:
            return groups[0]
        shared = {text: len(set(_key(text).split()) & set(map(stem, words))) for text in groups}
        best = max(shared, key=lambda text: (shared[text], -len(text)), default="")
        return best if best and shared[best] else " ".join(words) if all(map(str.isalnum, words)) else ""


def _lemma(pos: str, english: Sequence[str]) -> str:
    """The words as a glossary lists them; empty if they cannot be this part of speech."""
    words = [_POSSESSIVE.sub("", word.lower() if word[1:].islower() else word) for word in english]
    if any(is_function_word(word) and word != "of" for word in words):
        return ""
    if pos == "verb":
        found = verb_form(words[0])
        return " ".join((found[0], *words[1:])) if found else ""
    if pos == "noun" and is_listed(words[-1], "adverb") and not is_listed(words[-1], "noun"):
        return ""
    if (form := verb_form(words[-1])) and form[1] != "gerund" and pos == "noun" and not is_listed(words[-1], "noun"):
        return ""
    return " ".join((*words[:-1], singular(words[-1]) if pos == "noun" and "of" not in words else words[-1]))


def is_same(first: str, second: str) -> bool:
    """Whether two wordings differ only in case, inflection or hyphens, or as a verb differs from its noun."""
    short, long = sorted((_key(text).strip().removesuffix("s") for text in (first, second)), key=len)
    if short == long:
        return True
    root = short.removesuffix("e")
    return bool(verb_form(short)) and long.startswith(root) and long[len(root) :] in _NOUN_ENDINGS


def is_shortened(wording: str, whole: str) -> bool:
    """Whether it is only the last word of `whole`, as when a translator writes "the screen" for the settings screen."""
    return " " in whole and is_same(wording, whole.rpartition(" ")[2])
