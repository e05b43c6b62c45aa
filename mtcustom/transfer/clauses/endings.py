"""Reads a predicate's endings as tense, aspect, voice, modality and polarity."""

from mtcustom.analysis.phrases.model import Phrase
from mtcustom.english.inflection import inflect, word_list
from mtcustom.english.tree import Auxiliary, Word
from mtcustom.support.values import Struct, replace
from mtcustom.transfer.work import Work

_FEATURES = frozenset(
    (
        "past",
        "passive",
        "causative",
        "progressive",
        "request",
        "question",
        "ability",
        "obligation",
        "wish",
        "partial",
        "kept",
        "humble",
    )
)
_OUTER_FEATURES = _FEATURES - {"progressive", "passive"}
"""Those that count after an auxiliary."""


class Inflection(Struct, frozen=True, gc=False):
    """`negated` is the main verb's own; each auxiliary, the outermost first, has its own too."""

    features: frozenset[str] = frozenset()
    auxiliaries: tuple[Auxiliary, ...] = ()
    negated: bool = False
    openers: tuple[Word, ...] = ()
    mid: tuple[Word, ...] = ()
    afterwords: tuple[Word, ...] = ()

    def has(self, *features: str) -> bool:
        return not self.features.isdisjoint(features)

    @property
    def is_negative(self) -> bool:
        return self.negated or (bool(self.auxiliaries) and any(auxiliary.negated for auxiliary in self.auxiliaries))

    def affirmed(self) -> "Inflection":
        """Without its outermost negation, which another word carries."""
        auxiliaries, negated = list(self.auxiliaries), self.negated
        at = next((index for index, auxiliary in enumerate(auxiliaries) if auxiliary.negated), None)
        if at is None:
            negated = False
        else:
            auxiliaries[at] = replace(auxiliaries[at], negated=False)
        return Inflection(self.features, tuple(auxiliaries), negated, self.openers, self.mid, self.afterwords)


def _stacked(outer: Auxiliary, inner: Auxiliary, is_possibility: bool) -> list[Auxiliary]:
    """English hedges once: ことがあり得る and 場合があるでしょう are "may"."""
    repeats = is_possibility and inner.word.text == "may" and outer.word.text in {"can", "may", "will"}
    return [inner] if repeats and not (inner.negated or outer.negated) else [outer, inner]


def _is_perfect(auxiliaries: list[Auxiliary]) -> bool:
    return bool(auxiliaries) and auxiliaries[0].takes == "participle"


def inflection_of(work: Work, phrase: Phrase, negated: bool = False) -> Inflection:
    """Each ending applies to everything before it, so their order gives the scope of each negation."""
    for ending in phrase.endings:
        if ending.rule.target:
            return _worded_inflection(work, phrase, negated)
    features: frozenset[str] = frozenset()
    for ending in phrase.endings:
        rule = ending.rule
        work.from_rule(rule, (ending.start, ending.end))
        negated ^= "negative" in rule.means
        features |= rule.means & _FEATURES
    return Inflection(features, (), negated)


def _worded_inflection(work: Work, phrase: Phrase, negated: bool) -> Inflection:
    """Some of the endings have English words of their own."""
    features: set[str] = set()
    auxiliaries: list[Auxiliary] = []
    words: dict[str, list[Word]] = {"opener": [], "mid": [], "afterword": []}
    meant: frozenset[str] = frozenset()  # By the latest auxiliary.
    for ending in phrase.endings:
        rule = ending.rule
        word = work.from_rule(rule, (ending.start, ending.end))
        if "negative" in rule.means and auxiliaries:
            auxiliaries[0] = replace(auxiliaries[0], negated=not auxiliaries[0].negated)
        elif "negative" in rule.means:
            negated = not negated
        if auxiliaries and "progressive" in rule.means and auxiliaries[0].word.text in word_list("ongoing"):
            inner = auxiliaries[0].word
            auxiliaries[0] = replace(auxiliaries[0], word=replace(inner, text=f"be {inflect(inner.text, 'gerund')}"))
        if rule.target and rule.form:
            if "past" in features:  # たかもしれない is "may have", and たでしょう "would have".
                features = features - {"past"} | (set() if auxiliaries else {"perfect"})
                auxiliaries[:0] = [Auxiliary(replace(word, text="have"), "participle")] * bool(auxiliaries)
            before, _, after = (piece.strip() for piece in rule.target.partition("~"))  # "can also ~", "can ~ easily"
            verb, _, adverb = before.partition(" ") if "~" in rule.target else (before, "", "")
            verb = "would" if verb == "will" and ("perfect" in features or _is_perfect(auxiliaries)) else verb
            outer = Auxiliary(replace(word, text=verb), rule.form, "denied" in rule.means)
            auxiliaries[:1] = _stacked(outer, auxiliaries[0], "possibility" in meant) if auxiliaries else [outer]
            words["mid"] += [replace(word, text=adverb)] * bool(adverb)
            words["afterword"] += [replace(word, text=after)] * bool(after)
        elif rule.target:
            words[next((place for place in words if place in rule.means), "mid")].append(word)
        meant = rule.means if rule.form else meant
        features |= rule.means & (_OUTER_FEATURES if auxiliaries else _FEATURES)
    if negated and [(outer.word.text, outer.negated) for outer in auxiliaries] == [("seem", False)]:
        auxiliaries, negated = [replace(auxiliaries[0], negated=True)], False  # "Does not seem to".
    openers, mid, afterwords = map(tuple, words.values())
    return Inflection(frozenset(features), tuple(auxiliaries), negated, openers, mid, afterwords)
