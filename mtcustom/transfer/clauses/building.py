"""Builds an English clause from a case frame."""

import re
from collections.abc import Iterable

from mtcustom.analysis.phrases.model import GOAL, Node
from mtcustom.english.inflection import looks_plural, word_list
from mtcustom.english.realization import realize
from mtcustom.english.tree import IT, THERE, Clause, Group, NounPhrase, Part, Word, group, is_plural, pronoun_for
from mtcustom.support.values import replace
from mtcustom.transfer.choices.usual import with_preferred_tense
from mtcustom.transfer.clauses.adjuncts import place_dependents
from mtcustom.transfer.clauses.endings import Inflection
from mtcustom.transfer.clauses.frames import Dependent, Filler, Frame, is_bare_topic
from mtcustom.transfer.clauses.missing_subjects import style_of
from mtcustom.transfer.clauses.moods import with_aspect, with_causative, with_mood, with_negative_noun
from mtcustom.transfer.clauses.reordering import in_proportion
from mtcustom.transfer.clauses.special_clauses import (
    existential,
    extraposed,
    polarity,
    with_adverbs_inside,
    with_place_subject,
)
from mtcustom.transfer.nouns.adjectives import complement_of
from mtcustom.transfer.nouns.marking import coordinated, focused
from mtcustom.transfer.nouns.quantities import with_floating_counts
from mtcustom.transfer.template_places import has_topic
from mtcustom.transfer.work import Setting, Wish, Work

_NO_THINGS = ("we", "you", "I", "there")


def build(work: Work, frame: Frame, setting: Setting) -> tuple[Clause, str]:
    """The clause, and the style that its missing subject got (empty if it has one)."""
    if frame.kind == "fixed":
        placed = place_dependents(work, frame, Setting())
        end = (*frame.rest, *placed.mid, *placed.close, *placed.short, *placed.end, *_asides(work, frame))
        return Clause(Word(""), "bare", front=tuple(placed.front), end=end), ""
    frame = with_floating_counts(work, polarity(with_place_subject(with_adverbs_inside(work, frame)), setting))
    if frame.kind == "exist":
        frame = existential(frame, setting)
    frame = extraposed(work, frame, setting)
    if "causative" in frame.inflection.features and "passive" not in frame.inflection.features:
        frame = _with_causee(work, frame)
    frame, style, passive = _voice(work, frame, setting)
    inflection, verb = frame.inflection, frame.verb
    governor = verb.text.partition(" ")[0] + "/passive" * passive
    wish = (
        Wish("existent" if verb.text == "be" else "object", governor)
        if frame.kind == "exist" and frame.objects
        else Wish("complement" if verb.text in {"be", "become"} else "object", governor)
    )
    if setting.place == "heading" and work.parameters.article == work.parameters.number == "auto":
        wish = replace(wish, article="the")
    subject = _filled(work, (frame.subject,), Wish("subject", governor)) if frame.subject else None
    objects = _filled(work, frame.objects, wish)
    if objects is None and not passive and _needs_object(frame, setting):
        objects = pronoun_for(setting.shared)
    agrees = objects if subject is THERE else None
    if subject is None and style in {"active", "it", "this", "text", "we"}:
        subject = _supplied(work, frame, setting, style)
    elif subject is None:
        agrees = setting.shared if style != "verb-first" else IT
    place = (
        "main"
        if setting.place in {"main", "item"}
        or (setting.place == "complement" and setting.form == "finite" and not setting.rule)
        else "subordinate"
    )
    shared = subject if frame.subject and _is_a_thing(subject) else objects if frame.topical else setting.shared
    is_finite = setting.form == "finite" and not (setting.place == "relative" and style == "shared")
    form, own_style = "finite" if is_finite else "other", style if style not in {"shared", "it"} else ""
    is_past = "past" in inflection.features
    placed = place_dependents(work, frame, Setting(place, form, own_style, shared, past=is_past, leads=setting.leads))
    if (
        objects is IT
        and setting.shared is None
        and any(
            any(map(is_bare_topic, other.node.children)) or has_topic(work, other.node)
            for other in frame.others
            if other.node.phrase.is_predicate
        )
    ):
        objects = pronoun_for(_first_subject(placed.front))  # 卵は破裂するので、加熱しない: "them".
    if frame.kind == "copula":
        objects = complement_of(work, frame, subject or agrees)
        subject = _agreeing_pointer(subject, objects) if frame.node.phrase.head.match >= 0 else subject
    if objects and not passive and "~" not in verb.text and _is_clausal(frame.objects):
        placed, objects = replace(placed, close=[*placed.short, objects, *placed.close], short=[]), None
        verb = replace(verb, text=verb.text + " ~")
    if verb.text.endswith(" in") and any(
        word.text in {"in", "into"} for part in placed.short for word in realize(part)[:1]
    ):
        verb = replace(verb, text=verb.text.removesuffix(" in"))
    openers = inflection.openers
    if openers:
        said = {word.text for part in placed.front for word in realize(part)}
        openers = tuple(word for word in openers if word.text not in said)
    clause = Clause(
        verb=verb,
        form="imperative" if style == "imperative" and setting.form == "finite" else setting.form,
        subject=subject,
        agrees=agrees,
        object=objects,
        auxiliaries=inflection.auxiliaries,
        negated=inflection.negated,
        past=is_past and _keeps_past(frame, setting),
        passive=passive,
        front=(*placed.front, *frame.front, *openers),
        mid=(*placed.mid, *inflection.mid, *_also(work, frame)),
        end=(
            *frame.rest,
            *placed.close,
            *inflection.afterwords,
            *placed.short,
            *placed.end,
            *_asides(work, frame),
            *frame.tail,
        ),
    )
    clause = with_mood(work, with_negative_noun(with_causative(with_aspect(clause, frame), frame), frame), frame)
    if "@proportional" in frame.node.phrase.names:
        clause = in_proportion(clause, frame.node)
    if setting.place in {"main", "item"} and work.weighs("tense"):
        clause = with_preferred_tense(work, frame, clause)
    return clause, style


def _is_clausal(fillers: tuple[Filler, ...]) -> bool:
    """Such an object comes after the short phrases."""
    return any(isinstance(filler, Node) and "@formal" in filler.phrase.names for filler in fillers)


def _is_a_thing(subject: Part | None) -> bool:
    """Whether "it" or "they" can stand for a subject; not for "we" or "there"."""
    if isinstance(subject, NounPhrase) and subject.head.text and subject.head.text not in _NO_THINGS:
        return True
    words = realize(subject)
    return len(words) > 1 or (bool(words) and words[0].text not in _NO_THINGS)


def _needs_object(frame: Frame, setting: Setting) -> bool:
    """Japanese leaves out an object that the reader knows; English says "it"."""
    if (
        frame.kind != "verb"
        or not (frame.is_transitive or "causative" in frame.inflection.features)
        or ("@ergative" in frame.classes and "causative" not in frame.inflection.features)
        or setting.gap
        or setting.place == "heading"
    ):
        return False
    if isinstance(frame.subject, Node) and frame.subject.phrase.names.isdisjoint(("@agent", "@literal", "@pronoun")):
        return False  # 倍率が拡大する: a subject that cannot act is what changes.
    says = any(
        other.role in {"that", "complement"}
        or (other.origin and other.origin.by_user)
        or (other.node.phrase.is_predicate and other.node.rule and other.node.rule.position == "object")
        or "@formal" in other.node.phrase.names
        for other in frame.others
    )
    return (
        not says
        and not frame.node.phrase.paired
        and frame.verb.text.split(" ")[0] not in word_list("object optional")
        and " " not in re.sub("^become | (on|off|out)$", "", frame.verb.text)
    )


def _first_subject(parts: Iterable[Part]) -> Part | None:
    found = (
        part.subject if isinstance(part, Clause) else _first_subject(part.parts) if isinstance(part, Group) else None
        for part in parts
    )
    return next((subject for subject in found if subject is not None), None)


def _keeps_past(frame: Frame, setting: Setting) -> bool:
    """た in "if" and "after" clauses only says that the event is complete."""
    if setting.place not in {"subordinate", "relative"}:
        return True
    return (
        setting.past
        or (setting.rule is not None and "tensed" in setting.rule.means)
        or (
            setting.place == "relative" and "@state" not in frame.classes and "passive" not in frame.inflection.features
        )
    )


def _filled(work: Work, fillers: tuple[Filler, ...], wish: Wish) -> Part | None:
    if not fillers:
        return None
    if len(fillers) > 1:
        return coordinated([_worded(work, filler, wish) for filler in fillers], Word("and"))
    return _worded(work, fillers[0], wish)


def _worded(work: Work, filler: Filler, wish: Wish) -> Part:
    if not isinstance(filler, Node):
        return filler
    noun = work.noun(filler, wish)
    return focused(work, filler.phrase, noun, after_case=True) if filler.phrase.focus else noun


def _agreeing_pointer(subject: Part | None, complement: Part) -> Part | None:
    """A template's noun phrase can be plural whatever the subject: "these are tools for it"."""
    words = realize(subject) if is_plural(complement) else []
    return group(replace(words[0], text="these"), plural=True) if [w.text for w in words] == ["this"] else subject


def _supplied(work: Work, frame: Frame, setting: Setting, style: str) -> Part:
    if style == "active":
        text = work.parameter("subject", frame.node.phrase.span)
        word = Word(text, copied=text.startswith(("#", "<", "[")))
        return group(word, plural=True) if looks_plural(text) else word
    if style in {"text", "we"}:
        return Word("this section" if style == "text" else "we")
    if style == "this" or (
        setting.shared is None and setting.place in {"main", "item"} and frame.node.phrase.kind == "noun"
    ):
        return Word("this")
    return pronoun_for(setting.shared)


def _voice(work: Work, frame: Frame, setting: Setting) -> tuple[Frame, str, bool]:
    """The frame with its English subject, the style of a missing one, and whether the clause is passive."""
    passive = "passive" in frame.inflection.features or "@passive-voice" in frame.classes
    if passive and frame.kind == "verb" and "@intransitive" in frame.classes and not _has_role_object(frame):
        passive = False
    style = ""
    if setting.style == "gapped":  # The object is the noun outside: "the value returned by the server".
        agent = (Dependent(frame.subject, "by"),) if isinstance(frame.subject, Node) else ()
        return replace(frame, subject=None, others=agent + frame.others), "shared", True
    if (
        setting.form == "participle"
        and setting.place != "relative"
        and setting.style != "passive"
        and frame.objects
        and frame.subject is None
    ):  # "with the cover removed"
        subject = _filled(work, frame.objects, Wish("subject", frame.verb.text))
        keeps_going = "causative" in frame.inflection.features
        inflection = replace(frame.inflection, features=frame.inflection.features - {"causative"})
        return replace(frame, subject=subject, objects=(), inflection=inflection), "", not keeps_going
    if frame.subject is None and not (passive and frame.objects and setting.style != "shared"):
        style = style_of(work, frame, setting) if setting.form == "finite" else "shared"
    if frame.subject is None and (style == "passive" or (passive and not style)):
        if frame.objects:
            subject = _filled(work, frame.objects, Wish("subject", frame.verb.text.partition(" ")[0] + "/passive"))
            return replace(frame, subject=subject, objects=(), others=frame.others), "passive", True
        return (
            frame,
            "shared" if setting.style == "passive" and setting.shared and setting.place != "subordinate" else "it",
            True,
        )
    return frame, style, passive


def _has_role_object(frame: Frame) -> bool:
    entry = frame.node.phrase.head.entry
    return entry is not None and "object" in dict(entry.cases).values()


def _with_causee(work: Work, frame: Frame) -> Frame:
    """子供に使わせる is "have a child use it", and its negation "not let"."""
    inflection = frame.inflection
    for other in frame.others:
        marker = other.node.phrase.marker
        if marker and marker.key.startswith(GOAL) and "@person" in other.node.phrase.names:
            work.record((marker.start, marker.end), "case", "(who acts)", marker.rule.origin)
            inside = tuple(
                o
                for o in frame.others
                if o is not other and o.node.phrase.kind == "noun" and not o.node.phrase.is_predicate
            )
            act = replace(
                frame, subject=work.noun(other.node, Wish("object", "let")), others=inside, inflection=Inflection()
            )
            return replace(
                frame,
                verb=Word("let" if inflection.is_negative else "have", frame.verb.span),
                classes=frozenset(["@instruct"]),
                inflection=replace(inflection, features=inflection.features - {"causative"}),
                objects=(),
                others=tuple(o for o in frame.others if o is not other and o not in inside),
                rest=(build(work, act, Setting("complement", "bare"))[0],),
            )
    return frame


def _also(work: Work, frame: Frame) -> tuple[Word, ...]:
    marked = [
        marker
        for node in frame.node.children
        for marker in node.phrase.focus
        if marker.means("also")
        and not node.phrase.is_predicate
        and not any("@interrogative" in c.phrase.names for c in node.children)
    ]
    if len(marked) != 1 or frame.inflection.is_negative:
        return ()
    openers = (other.node.phrase for other in frame.others if other.node.phrase.kind == "connective")
    if any(phrase.head.entry and phrase.head.entry.target == marked[0].rule.target for phrase in openers):
        return ()
    return (work.from_rule(marked[0].rule, (marked[0].start, marked[0].end)),)


def _asides(work: Work, frame: Frame) -> tuple[Part, ...]:
    phrase = frame.node.phrase
    return () if phrase.kind == "noun" or not phrase.asides else tuple(map(work.bracketed, phrase.asides))
