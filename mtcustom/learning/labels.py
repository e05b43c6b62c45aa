"""Reads off a reference translation which article, number or preposition it gave a noun, and how close ours is."""

from collections import Counter
from collections.abc import Callable, Sequence

from mtcustom.english.inflection import inflect, plural, word_list
from mtcustom.english.lemmas import english_words, is_function_word, singular, verb_form
from mtcustom.transfer.choices.tables import OPTIONS

MAX_MODIFIERS = 3
MARGIN = 0.012
"""The lead in `closeness` that makes one translation clearly the closer."""


def ends_phrase(words: Sequence[str], at: int) -> bool:
    """Whether no noun follows a word."""
    following = words[at + 1] if at + 1 < len(words) else "."
    form = verb_form(following)
    return is_function_word(following) or following.endswith("ly") or (form is not None and form[1] != "bare")


class Reference:
    def __init__(self, english: str, ours: str) -> None:
        self.written = english_words(english)
        self.words = [word.lower() for word in self.written]
        self._ours = Counter(singular(word.lower()) for word in english_words(ours))

    def head(self, noun: str) -> int | None:
        """Where a noun heads a phrase, if it does so once there and occurs once in our translation."""
        noun = noun.lower()
        found = [
            at for at, word in enumerate(self.words) if word in (noun, plural(noun)) and ends_phrase(self.words, at)
        ]
        return found[0] if len(found) == 1 and self._ours[singular(noun)] <= 1 else None

    def start(self, at: int) -> int | None:
        """The index of the word before a noun's modifiers; -1 at the start of the sentence."""
        for before in range(at - 1, at - 2 - MAX_MODIFIERS, -1):
            if before < 0:
                return -1
            word, form = self.words[before], verb_form(self.words[before])
            after_helper = before == 0 or self.words[before - 1] in (
                "to",
                "can",
                "must",
                "not",
                "you",
                "by",
                "may",
                "will",
            )
            if is_function_word(word) or (form and (form[1] == "third" or after_helper)):
                return before
        return None

    def preposition(self, at: int) -> int | None:
        """The index of the word that governs a noun's phrase."""
        before = self.start(at)
        if before is not None and before >= 0 and self.words[before] in word_list("determiner"):
            before -= 1
        return before if before is not None and before >= 0 else None


def closeness(ours: str, reference: str) -> float:
    """The mean F-score of word 1- to 4-grams: a sentence-level score that word order moves."""
    total = 0.0
    words = english_words(ours), english_words(reference)
    for size in 1, 2, 3, 4:
        first, second = (Counter(zip(*(side[at:] for at in range(size)), strict=False)) for side in words)
        total += 2 * (first & second).total() / max(1, first.total() + second.total())
    return total / 4


def _value(evidence: Sequence[str], name: str) -> str:
    return next(feature.partition(" ")[2] for feature in evidence if feature.startswith(name + " "))


def article(reference: Reference, evidence: Sequence[str]) -> str:
    return article_of(reference, _value(evidence, "head"))


def article_of(reference: Reference, noun: str) -> str:
    at = reference.head(noun)
    before = None if at is None else reference.start(at)
    if at is None or before is None:
        return ""
    word, many = reference.words[before] if before >= 0 else "", reference.words[at] != singular(noun)
    if word == "the":
        return "the-plural" if many else "the"
    if word in ("a", "an"):
        return "" if many else "a"
    unclear = (
        word in word_list("determiner")
        or word in ("and", "or", '"', "“", "/", "'")
        or any(w.isdigit() for w in reference.words[before + 1 : at])
    )
    return "" if unclear else "plural" if many else "bare"


def genitive(reference: Reference, evidence: Sequence[str]) -> str:
    head, noun = reference.head(_value(evidence, "head")), _value(evidence, "dependent").lower()
    places = [at for at, word in enumerate(reference.words) if word in (noun, plural(noun))]
    if head is None or len(places) != 1:
        return ""
    if 0 < head - places[0] <= 2 and not any(map(is_function_word, reference.words[places[0] : head])):
        return "compound"
    return reference.words[head + 1] if reference.preposition(places[0]) == head + 1 else ""


def action(reference: Reference, evidence: Sequence[str]) -> str:
    """ "gerund" if the reference has the verb as a gerund or an infinitive before its object."""
    if genitive(reference, evidence) in OPTIONS["genitives"]:
        return "noun"
    verb, noun, words = _value(evidence, "verb"), _value(evidence, "dependent").lower(), reference.words
    for at, word in enumerate(words):
        before = words[at - 1] if at else ""
        is_gerund = word == inflect(verb, "gerund") and before not in word_list("form of be")
        is_verb = (is_gerund or (word == verb and before == "to")) and words[at + 1 : at + 2] != ["of"]
        if is_verb and not {noun, plural(noun)}.isdisjoint(words[at + 1 : at + 3 + MAX_MODIFIERS]):
            return "gerund"
    return ""


def preposition(reference: Reference, evidence: Sequence[str]) -> str:
    at = reference.head(_value(evidence, "noun"))
    before = None if at is None else reference.preposition(at)
    return (
        ""
        if before is None
        else {"within": "in", "inside": "in", "onto": "on"}.get(reference.words[before], reference.words[before])
    )


READERS: dict[str, Callable[[Reference, Sequence[str]], str]] = {
    "articles": article,
    "genitives": genitive,
    "actions": action,
    "prepositions": preposition,
}
