"""Puts aspect, causation and mood on a finished clause."""

import re

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.inflection import inflect_phrase, word_list, word_map
from mtcustom.english.lemmas import verb_form
from mtcustom.english.realization import realize
from mtcustom.english.tree import IT, Auxiliary, Clause, Coordination, NounPhrase, Word
from mtcustom.support.text import Span
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.frames import Filler, Frame
from mtcustom.transfer.work import Work


def with_aspect(clause: Clause, frame: Frame) -> Clause:
    if not (clause.passive or frame.inflection.has("kept", "perfect", "progressive")):
        return clause
    suffers = (
        clause.passive
        and clause.subject is not None
        and clause.object is not None
        and any(isinstance(f, Node) and "@body" in f.phrase.names for f in frame.objects)
    )
    if suffers or ("kept" in frame.inflection.features and clause.object is not None):  # 手を挟まれる, 開けたままにする
        return replace(
            clause,
            passive=False,
            verb=replace(
                clause.verb, text=f"{'get' if suffers else 'leave'} ~ {inflect_phrase(clause.verb.text, 'participle')}"
            ),
        )
    if "kept" in frame.inflection.features and (clause.passive or (frame.subject and "@ergative" in frame.classes)):
        state = word_map("resulting state").get(clause.verb.text) or inflect_phrase(clause.verb.text, "participle")
        return replace(clause, passive=True, verb=replace(clause.verb, text=f"leave ~ {state}"))
    if "perfect" in frame.inflection.features:
        return replace(clause, perfect=True)
    is_be = clause.verb.text.partition(" ")[0] == "be"
    if (
        "progressive" not in frame.inflection.features
        or frame.kind not in {"verb", "template"}
        or is_be
        or "@state" in frame.classes
    ):
        return clause
    if clause.passive:
        return replace(clause, progressive=any(ending.means("nominal") for ending in frame.node.phrase.endings))
    if "@activity" in frame.classes or any(ending.means("nominal") for ending in frame.node.phrase.endings):
        return replace(clause, progressive=True)
    if clause.object is None and frame.classes & {"@ergative", "@intransitive"}:
        if result := word_map("resulting state").get(clause.verb.text):
            return replace(clause, verb=replace(clause.verb, text=f"be {result}"))
        if found := re.match("(get|become) (.+)", clause.verb.text):
            return replace(clause, verb=replace(clause.verb, text=f"be {found[2]}"))
        if "@ergative" in frame.classes:
            return replace(clause, passive=True)
    is_done = "@intransitive" in frame.classes or _is_left_undone(clause)
    return replace(clause, perfect=is_done and clause.form == "finite" and not clause.past)


def _is_left_undone(clause: Clause) -> bool:
    """ "If you have not installed it": what the reader did not do before now."""
    is_reader = isinstance(clause.subject, Word) and clause.subject.text == "you"
    return is_reader and not clause.auxiliaries and clause.negated


def with_causative(clause: Clause, frame: Frame) -> Clause:
    """Most causatives only supply the transitive verb that Japanese lacks; the rest are "make X do"."""
    if "causative" not in frame.inflection.features or clause.passive:
        return clause
    if "@intransitive" not in frame.classes:
        forbids = clause.negated and "request" in frame.inflection.features and clause.object is not None
        return (
            replace(clause, verb=Word(f"let ~ be {inflect_phrase(clause.verb.text, 'participle')}", clause.verb.span))
            if forbids
            else clause
        )
    verb, _, rest = clause.verb.text.partition(" ")
    if verb in {"be", "become"} and (rest or verb == "be"):
        found = verb_form(rest)
        return replace(
            clause,
            verb=replace(
                clause.verb, text=found[0] if found and found[1] in {"past", "participle"} else f"make ~ {rest}"
            ),
        )
    is_banned = (clause.negated or "@negative" in frame.classes) and frame.inflection.has("request", "obligation")
    cause = "let" if is_banned else "make"
    return replace(clause, verb=replace(clause.verb, text=f"{cause} ~ {clause.verb.text.replace('~', '')}"))


def with_negative_noun(clause: Clause, frame: Frame) -> Clause:
    """ "There is no fan", not "there is not a fan"."""
    thing = clause.object
    if frame.kind != "exist" or not clause.negated:
        return clause
    if isinstance(thing, NounPhrase) and not (thing.determiner or thing.count or thing.lead):
        return replace(clause, negated=False, object=replace(thing, determiner=(Word("no"),)))
    members = thing.members if isinstance(thing, Coordination) else ()
    nouns = [
        part for part in members if isinstance(part, NounPhrase) and not (part.determiner or part.count or part.lead)
    ]
    if isinstance(thing, Coordination) and len(nouns) == len(thing.members):
        bare = (replace(noun, article="", determiner=(Word("no"),) * (at == 0)) for at, noun in enumerate(nouns))
        joint = replace(thing.conjunction, text="or") if thing.conjunction.text == "and" else thing.conjunction
        listed = replace(thing, members=tuple(bare), conjunction=joint)
        return replace(clause, negated=False, object=listed, agrees=clause.agrees and nouns[0])
    return clause


def _with_clear_negation(clause: Clause, frame: Frame) -> Clause:
    """ "Do not cut and bend it" would allow either, and "you may not hear it" would forbid."""
    is_negative = frame.inflection.is_negative or "@negative" in frame.classes  # "Never" may carry the negation.
    if is_negative and frame.inflection.has("request", "obligation") and frame.kind != "template":
        return replace(clause, verb=replace(clause.verb, text=clause.verb.text.replace(" and ", " or ")))
    modal = clause.auxiliaries[0] if len(clause.auxiliaries) == 1 else None
    is_reader = isinstance(clause.subject, Word) and clause.subject.text == "you"
    if (
        modal
        and modal.word.text == "may"
        and clause.negated
        and is_reader
        and "ability" not in frame.inflection.features
    ):
        return replace(clause, auxiliaries=(replace(modal, word=replace(modal.word, text="might")),))
    return clause


def with_mood(work: Work, clause: Clause, frame: Frame) -> Clause:
    inflection = frame.inflection
    clause = _with_clear_negation(clause, frame)
    if "request" in inflection.features and frame.subject is not None and clause.form == "finite":
        return replace(clause, front=(*clause.front, Word("make sure that")))
    if clause.form == "imperative" and inflection.openers and "request" not in inflection.features:
        return replace(clause, form="finite", subject=Word("you") if "@instruct" in frame.classes else IT)
    if clause.form == "imperative":
        if (
            "request" in inflection.features
            and clause.auxiliaries
            and clause.auxiliaries[0].word.text in word_list("modal")
        ):
            clause = replace(
                clause, auxiliaries=clause.auxiliaries[1:], negated=clause.negated != clause.auxiliaries[0].negated
            )
        if "request" in inflection.features and work.parameters.please == "yes":
            work.parameter("please", frame.node.phrase.span)
            return replace(clause, front=(*clause.front, Word("please")))
    elif "question" in inflection.features and clause.form == "finite":
        return _as_question(clause, frame)
    return clause


def _asks(node: Filler | None) -> list[Span]:
    """Where the question words of a phrase are."""
    nodes = node.walk() if isinstance(node, Node) and not node.phrase.is_predicate else []
    return [inner.phrase.span for inner in nodes if "@interrogative" in inner.phrase.names]


def _as_question(clause: Clause, frame: Frame) -> Clause:
    """The phrase with the question word comes first. If it is the subject, the verb stays behind it."""
    if _asks(frame.subject):
        return clause
    spans = [span for node in (*frame.objects, *(other.node for other in frame.others)) for span in _asks(node)]
    parts = (clause.object, *clause.end) if spans else ()
    asked = next((part for part in parts if any(word.span in spans for word in realize(part))), None)
    is_plain = not (clause.auxiliaries or clause.past or clause.passive or "progressive" in frame.inflection.features)
    is_offer = frame.subject is None and frame.kind == "verb" and clause.verb.text.partition(" ")[0] != "be"
    if is_plain and is_offer and not spans:
        clause = replace(clause, auxiliaries=(Auxiliary(Word("want"), "infinitive"),))
    if asked:
        end = tuple(part for part in clause.end if part is not asked)
        own = None if asked is clause.object else clause.object
        clause = replace(clause, front=(*clause.front, asked), object=own, end=end)
    return replace(clause, form="question")
