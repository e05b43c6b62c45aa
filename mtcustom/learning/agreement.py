"""Learns glossary entries that several pairs agree on. They need no trial: one word hardly moves a score."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from mtcustom.analysis.words.tokens import Token
from mtcustom.engine import Engine
from mtcustom.english.inflection import word_list, word_map
from mtcustom.english.lemmas import english_words, is_function_word, singular, verb_form
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import LABEL, Entry
from mtcustom.language.project import extended
from mtcustom.learning.corpus import Corpus, spaced
from mtcustom.learning.glossaries import row, slot_of
from mtcustom.learning.meanings import has_senses, is_borne_out, is_left_over, is_respelling, keeps_head
from mtcustom.learning.proposals import GLOSSARY_COLUMNS, LEARNED, Proposal, Trial, Verdict
from mtcustom.learning.screen_labels import find_labels
from mtcustom.learning.term_forms import (
    changes_voice,
    is_fragment,
    is_half_a_phrase,
    is_noun,
    is_only_a_modifier,
    noun_columns,
    spelling,
)
from mtcustom.learning.term_uses import Use, find_uses
from mtcustom.learning.terms import MAX_COMPOUND, Term
from mtcustom.learning.vocabulary import can_be, is_opposite, known, verb_targets
from mtcustom.memory.fitting import is_mass

_MANY = 6
_SHARE, _SHARE_OF_MANY = 0.6, 0.5
"""Of a term's uses, those that must have its English."""
_LEAD = 1.5
"""How many times more uses must have the new English than the present one."""
_WHOLE = 0.7
"""A longer wording wins over a part of it, if it has this share of the part's uses."""
_LIGHT_VERBS = ("be", "do", "have")
_INDEFINITE = re.compile("(any|some|no|every)(thing|body|one)")
_SETTING = 3
_WITNESSES, _AROUND = 3, 3
"""The uses that must differ in this many English words on each side."""
_CHECKED = 12
"""The most uses of a term that get a costly check."""
_PER_COMPOUND = 2
"""The most that the uses in one longer compound count for. That compound can have an entry of its own."""


def _weight(uses: Sequence[Use]) -> int:
    return sum(
        min(count, _PER_COMPOUND) if within else count for within, count in Counter(u.within for u in uses).items()
    )


def _setting(use: Use) -> tuple[str, str]:
    """The characters around a use."""
    text, start, end = use.pair.text, use.parts[0].start, use.parts[-1].end
    return text[max(0, start - _SETTING) : start], text[end : end + _SETTING]


def _verdict(entry: Entry, agreeing: Sequence[int], others: Sequence[int], against: int, reason: str) -> Verdict:
    label = f"{entry.source} = {entry.target}"
    proposal = Proposal(
        "glossary", slot_of(entry), row(entry), label, (entry.source,), agreeing[0], tuple(agreeing[1:]), tuple(others)
    )
    return Verdict(proposal, Trial(len(agreeing) + len(others), tuple(agreeing), against, 0, 0), reason)


def _usual(uses: Sequence[Use]) -> tuple[str, list[Use]]:
    having: dict[str, list[Use]] = defaultdict(list)
    for use in uses:
        for wording in use.wordings:
            having[wording].append(use)
    weights = {wording: _weight(found) for wording, found in having.items()}
    best = max(weights, key=lambda wording: (weights[wording], len(wording)), default="")
    wholes = (
        wording
        for wording, weight in weights.items()
        if spaced(best, True) in spaced(wording, True) and weight >= _WHOLE * weights[best]
    )
    whole = max(wholes, key=len, default="")
    return whole, having[whole]


def _is_only_adjective(english: str) -> bool:
    """Such as "latest", which the references may have as a part of "up to date"."""
    return (english in known("adjective") or english.endswith("est")) and not verb_form(english)


def _is_plain_compound(target: str, present: str, agreeing: Sequence[Use]) -> bool:
    """A whole compound with its last noun as its head, and no verb before that. One pair can show such a term."""
    parts, words = agreeing[0].parts, target.split()
    if len(parts) < 2 or parts[-1].tag != "noun" or agreeing[0].within or not keeps_head(parts, target):
        return False
    if ("of" in words) != ("of" in present.split()) or len(words) < 2 or words[0].endswith("ly"):
        return False
    form = verb_form(words[0])
    if form is None or words[0] in present.split():
        return True
    english, start = agreeing[0].pair.english, agreeing[0].wordings[target][0]
    has_determiner = start > 0 and english[start - 1].lower() in word_list("determiner")
    return has_determiner and (words[0] in known("noun") if form[1] == "bare" else form[1] != "third")


def _is_well_attested(target: str, agreeing: Sequence[Use]) -> bool:
    """For English that no dictionary has. Sentences that repeat each other also repeat a false alignment."""
    parts = agreeing[0].parts
    if len(parts) > 1 and keeps_head(parts, target):
        return True
    if any(is_left_over(use.pair.words, use.parts, use.pair.reference, target) for use in agreeing[:_CHECKED]):
        return True
    witnesses: list[set[str]] = []
    for use in agreeing:
        english, (start, end) = use.pair.english, use.wordings[target]
        around = {word.lower() for word in (*english[max(0, start - _AROUND) : start], *english[end : end + _AROUND])}
        if all(2 * len(around & other) <= len(around) for other in witnesses):
            witnesses.append(around)
        if len(witnesses) == _WITNESSES:
            return True
    return False


def _misshapen(term: Term, target: str, present: str) -> str:
    """Forms that a sentence may need, but that no glossary lists."""
    words = target.split()
    if len(set(words)) < len(words):
        return "it adds words"
    if _INDEFINITE.fullmatch(target) or target in word_map("comparative").values():
        return "it is another part of speech"
    modifiers = [] if "of" in words else words[:-1]
    if any(singular(word) != word and not word.endswith("ics") and word not in present for word in modifiers):
        return "it has a plural before its head"
    return "it is hyphenated as a modifier" * (term.pos == "noun" and target != present == target.replace("-", " "))


def _doubt(
    term: Term, target: str, present: str, agreeing: Sequence[Use], uses: Sequence[Use], rivals: Sequence[Use]
) -> str:
    parts, weight = uses[0].parts, _weight(agreeing)
    is_reviewed = len(parts) == 1 and parts[0].entry is not None and parts[0].entry.origin.line > 0
    theirs, ours = (spaced(english.replace("-", " "), True).split() for english in (target, present))
    is_known = is_borne_out(parts, target)
    is_plain = is_known and _is_plain_compound(target, present, agreeing)
    if weight < 2 and not is_plain:
        return "no other pair has this wording"
    if is_opposite(target, present):
        return "it says the opposite of the present wording"
    if all(use.within for use in agreeing) and len({use.within for use in agreeing}) < 2 + (len(parts) == 1):
        return "it is seen only in longer terms"
    if weight < 2 + is_reviewed - is_plain or weight < (_SHARE_OF_MANY if weight >= _MANY else _SHARE) * _weight(uses):
        return "too few of its uses have this wording"
    alone = [target in use.wordings for use in uses if not use.within]
    if len(parts) == 1 and 2 * sum(alone) < len(alone):
        return "it is seen only in longer terms"
    if is_reviewed and len(set(map(_setting, agreeing))) < 2:
        return "it has this English in one turn of phrase only"
    if len(theirs) == 1 < len(ours) and term.pos == "noun" and weight < _MANY and theirs[0] != "".join(ours):
        return "it drops words"
    if weight < _LEAD * _weight(rivals):
        return "the present wording is about as common"
    is_clipped = "".join(ours).endswith("".join(theirs)) and "".join(ours) != "".join(theirs)
    if is_clipped or set(theirs) < set(ours) - {"of"} or (term.pos == "noun" and is_function_word(ours[0])):
        return "it drops words"
    if len(parts) > 1 and weight < _MANY and len(set(theirs) - {"of"}) > max(len(ours), len(parts)):
        return "it adds words"
    if not is_known and not is_respelling(target, present) and not _is_well_attested(target, agreeing):
        return "no dictionary has this meaning, and too few unlike sentences do"
    if not is_known and len(parts) == 1 and is_half_a_phrase(target, agreeing):
        return "it has this English in one turn of phrase only"
    if misshapen := _misshapen(term, target, present):
        return misshapen
    if term.pos == "verb" and not is_known and is_only_a_modifier(target, agreeing):
        return "it is another part of speech"
    if "/" in target and "/" not in present:
        return "it joins the English of two terms"
    verb = (verb_form(target) or ("",))[0]
    if term.pos == "noun" and present.endswith(("ion", "ment")) and verb in verb_targets(f"{term.source}する"):
        return "it is another part of speech"
    if term.pos == "noun" and len(parts) == 1 and _is_only_adjective(present) and not can_be("adjective", target):
        return "it is another part of speech"
    is_verb = term.pos == "verb" and is_known
    if not (is_noun(target, agreeing) if term.pos == "noun" else is_verb or can_be(term.pos, target)):
        return "it is another part of speech"
    if term.pos != "noun" and (
        target in _LIGHT_VERBS or target in word_list("preposition") or is_fragment(term.pos, target, agreeing)
    ):
        return "it is only a part of the reference's wording"
    return "its subject is not the Japanese verb's" * (term.pos == "verb" and changes_voice(target, agreeing))


def _entry(term: Term, target: str, agreeing: Sequence[Use]) -> Entry:
    written, model = spelling(term.pos, target, agreeing), agreeing[0].parts[-1].entry
    if term.pos != "noun":
        return Entry(term.source, written, term.pos, Origin(""), cases=model.cases if model else (), overrides="word")
    countable, article, number = noun_columns(target, agreeing, not is_mass(target))
    return Entry(
        term.source, written, "noun", Origin(""), countable=countable, article=article, number=number, overrides="word"
    )


def _present(engine: Engine, term: Term, parts: Sequence[Token]) -> str:
    if len(parts) == 1 and parts[0].entry:
        return parts[0].entry.target
    english = engine.translate(term.source, "label").english
    return english[:1].lower() + english[1:] if english[1:2].islower() else english


def _as_written(english: str) -> str:
    return " ".join(singular(word.lower()) for word in english_words(english))


def _strays(engine: Engine, term: Term, target: str, agreeing: Sequence[Use]) -> bool:
    """Whether a built-in sense takes a noun away from its usual English, in pairs that keep to that."""
    if term.pos != "noun" or not has_senses(term.source) or len(agreeing) < _WITNESSES:
        return False
    ours = (engine.translate(use.pair.text).english for use in agreeing[:: 1 + len(agreeing) // _CHECKED])
    return sum(spaced(target, True) not in spaced(english, True) for english in ours) > 1


def _judge(engine: Engine, stems: Sequence[str], terms: Mapping[Term, list[Use]]) -> Iterator[Verdict]:
    for term, uses in terms.items():
        target, agreeing = _usual(uses)
        parts = uses[0].parts
        if not agreeing or (len(agreeing) < 2 and len(parts) > 1 and not is_borne_out(parts, target)):
            continue
        entry, present = _entry(term, target, agreeing), _present(engine, term, parts)
        ours, indexes = spaced(present, True), [use.row for use in agreeing]
        is_same = entry.target == present or (ours == spaced(target, True) and entry.target.islower())
        if is_same and len(parts) > 1 and entry.target.islower():
            is_same = _as_written(target) == _as_written(present)
        if not present or (is_same and not _strays(engine, term, target, agreeing)):
            continue
        others = [use for use in uses if target not in use.wordings]
        rivals = [
            use
            for use in uses
            if stems[use.row].count(ours) > (target in use.wordings and ours in spaced(target, True))
        ]
        reason = _doubt(term, target, present, agreeing, uses, rivals)
        yield _verdict(entry, indexes, [use.row for use in others], len(rivals), reason)


def agreed_terms(engine: Engine, corpus: Corpus) -> list[Verdict]:
    """Words, then the compounds that these do not already give, then screen labels."""
    terms, stems = find_uses(corpus.aligned), [spaced(pair.reference, True) for pair in corpus.aligned]
    verdicts: list[Verdict] = []
    for sizes in (1,), (2,), range(3, MAX_COMPOUND + 1):
        found = list(_judge(engine, stems, {term: uses for term, uses in terms.items() if len(uses[0].parts) in sizes}))
        rows = ["\t".join(GLOSSARY_COLUMNS), *(verdict.proposal.text for verdict in found if not verdict.reason)]
        engine = Engine(extended(engine.project, "glossary", LEARNED, "\n".join(rows)))
        verdicts += found
    for label in find_labels(corpus.aligned):
        if label.target != engine.translate(f"[{label.source}]", "label").english.strip("[]"):
            entry = Entry(label.source, label.target, LABEL, Origin(""), overrides="word")
            reason = "too few of its uses have this wording" * (len(label.agreeing) <= len(label.others))
            verdicts.append(_verdict(entry, label.agreeing, label.others, len(label.others), reason))
    return verdicts
