"""Learns glossary entries that several pairs agree on. They need no trial: one word hardly moves a score."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from mtcustom.analysis.words.tokens import Token
from mtcustom.engine import Engine
from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import is_function_word, verb_form
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import LABEL, Entry
from mtcustom.language.project import extended
from mtcustom.learning.corpus import Corpus, spaced
from mtcustom.learning.glossaries import row, slot_of
from mtcustom.learning.proposals import GLOSSARY_COLUMNS, LEARNED, Proposal, Trial, Verdict
from mtcustom.learning.screen_labels import find_labels
from mtcustom.learning.term_forms import changes_voice, is_fragment, is_noun, noun_columns, spelling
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
_SETTING = 3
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


def _doubt(
    term: Term, target: str, present: str, agreeing: Sequence[Use], uses: Sequence[Use], rivals: Sequence[Use]
) -> str:
    parts, weight = uses[0].parts, _weight(agreeing)
    is_reviewed = len(parts) == 1 and parts[0].entry is not None and parts[0].entry.origin.line > 0
    theirs, ours = (spaced(english.replace("-", " "), True).split() for english in (target, present))
    if weight < 2:
        return "no other pair has this wording"
    if is_opposite(target, present):
        return "it says the opposite of the present wording"
    if all(use.within for use in agreeing) and len({use.within for use in agreeing}) < 2 + (len(parts) == 1):
        return "it is seen only in longer terms"
    if weight < 2 + is_reviewed or weight < (_SHARE_OF_MANY if weight >= _MANY else _SHARE) * _weight(uses):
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
    if "/" in target and "/" not in present:
        return "it joins the English of two terms"
    verb = (verb_form(target) or ("",))[0]
    if term.pos == "noun" and present.endswith(("ion", "ment")) and verb in verb_targets(f"{term.source}する"):
        return "it is another part of speech"
    if term.pos == "noun" and len(parts) == 1 and _is_only_adjective(present) and not can_be("adjective", target):
        return "it is another part of speech"
    if not (is_noun(target, agreeing) if term.pos == "noun" else can_be(term.pos, target)):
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


def _judge(engine: Engine, stems: Sequence[str], terms: Mapping[Term, list[Use]]) -> Iterator[Verdict]:
    for term, uses in terms.items():
        target, agreeing = _usual(uses)
        if not agreeing or (len(agreeing) < 2 and len(uses[0].parts) > 1):
            continue
        entry, present = _entry(term, target, agreeing), _present(engine, term, uses[0].parts)
        ours, indexes = spaced(present, True), [use.row for use in agreeing]
        if not present or entry.target == present or (ours == spaced(target, True) and entry.target.islower()):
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
