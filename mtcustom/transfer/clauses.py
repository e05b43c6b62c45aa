"""Builds an English clause from a case frame."""

import re
from dataclasses import replace

from mtcustom.analysis.phrases import GOAL, Node
from mtcustom.english.inflection import inflect_phrase, word_list, word_map
from mtcustom.english.lemmas import verb_form
from mtcustom.english.realization import realize
from mtcustom.english.tree import Auxiliary, Clause, NounPhrase, Part, Word, is_plural
from mtcustom.transfer.adjectives import complement_of
from mtcustom.transfer.adjuncts import Placed, place_dependents
from mtcustom.transfer.frames import Dependent, Filler, Frame, is_bare_topic
from mtcustom.transfer.nouns import coordinated, focused
from mtcustom.transfer.predicates import Inflection
from mtcustom.transfer.quantities import with_floating_counts
from mtcustom.transfer.styles import style_of
from mtcustom.transfer.work import Setting, Wish, Work

_IT, _THEY, _THERE = Word("it"), Word("they"), Word("there")


def pronoun_for(part: Part | None) -> Word:
    return _THEY if is_plural(part) else _IT


def build(work: Work, frame: Frame, setting: Setting) -> tuple[Clause, str]:
    """The clause, and the style that its missing subject got (empty if it has one)."""
    if frame.kind == "fixed":
        placed = place_dependents(work, frame, Setting())
        end = (*frame.rest, *placed.mid, *placed.close, *placed.short, *placed.end, *_asides(work, frame))
        return Clause(Word(""), "bare", front=tuple(placed.front), end=end), ""
    frame = _polarity(with_floating_counts(work, _with_place_subject(frame)), setting)
    if frame.kind == "exist":
        frame = _existential(frame, setting)
    frame = _with_causee(work, _extraposed(work, frame, setting))
    frame, style, passive = _voice(work, frame, setting)
    inflection, verb = frame.inflection, frame.verb
    governor = verb.text.partition(" ")[0] + "/passive" * passive
    if frame.kind == "exist" and frame.objects:
        wish = Wish("existent" if verb.text == "be" else "object", governor)
    else:
        wish = Wish("complement" if verb.text in ("be", "become") else "object", governor)
    if setting.place == "heading" and work.parameters.article == work.parameters.number == "auto":
        wish = wish._replace(article="the")
    subject = _filled(work, (frame.subject,) if frame.subject else (), Wish("subject", governor))
    objects = _filled(work, frame.objects, wish)
    if objects is None and not passive and _needs_object(frame, setting):
        objects = pronoun_for(setting.shared)
    agrees = objects if subject is _THERE else None
    if subject is None and style in ("active", "it", "this", "text"):
        subject = _supplied(work, frame, setting, style)
    elif subject is None:
        agrees = setting.shared if style != "third" else _IT
    place = "main" if setting.place in ("main", "item") else "subordinate"
    shared = subject if frame.subject and _is_a_thing(subject) else objects if frame.topical else setting.shared
    placed = place_dependents(
        work,
        frame,
        Setting(
            place,
            "finite"
            if setting.form == "finite" and not (setting.place == "relative" and style == "shared")
            else "other",
            style=style,
            shared=shared,
            past=inflection.has("past"),
            leads=setting.leads,
        ),
    )
    if frame.kind == "copula":
        objects = complement_of(work, frame, subject or agrees)
    if (
        any(isinstance(filler, Node) and "@formal" in filler.phrase.names for filler in frame.objects)
        and objects
        and not passive
        and "~" not in verb.text
    ):
        placed, objects = (
            replace(placed, close=[*placed.short, objects, *placed.close], short=[]),
            None,
        )  # A clause comes last.
        verb = verb._replace(text=verb.text + " ~")
    if verb.text.endswith(" in") and any(
        word.text in ("in", "into") for part in placed.short for word in realize(part)[:1]
    ):
        verb = verb._replace(text=verb.text.removesuffix(" in"))
    clause = Clause(
        verb=verb,
        form="imperative" if style == "imperative" and setting.form == "finite" else setting.form,
        subject=subject,
        agrees=agrees,
        object=objects,
        auxiliaries=inflection.auxiliaries,
        negated=inflection.negated,
        past=inflection.has("past") and _keeps_past(frame, setting),
        passive=passive,
        front=(*placed.front, *frame.front, *inflection.openers),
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
    return _mood(work, _negative_noun(_causative(_aspect(clause, frame), frame), frame), frame, placed), style


def _is_a_thing(subject: Part | None) -> bool:
    """Whether "it" or "they" can stand for a subject; not for "we" or "there"."""
    words = realize(subject)
    return len(words) > 1 or (bool(words) and words[0].text not in ("we", "you", "I", "there"))


def _needs_object(frame: Frame, setting: Setting) -> bool:
    """Japanese leaves out an object that the reader knows; English says "it"."""
    if (
        frame.kind != "verb"
        or not (frame.is_transitive or frame.inflection.has("causative"))
        or "@ergative" in frame.classes
        or setting.gap
        or setting.place == "heading"
    ):
        return False
    says = any(
        other.role in ("that", "complement")
        or (other.origin and other.origin.by_user)
        or other.node.phrase.is_predicate
        and other.node.rule
        and other.node.rule.position == "object"
        or "@formal" in other.node.phrase.names
        for other in frame.others
    )
    return (
        not says
        and not frame.node.phrase.paired
        and frame.verb.text.split(" ")[0] not in word_list("object optional")
        and " " not in frame.verb.text.removesuffix(" on").removesuffix(" off")
    )


def _keeps_past(frame: Frame, setting: Setting) -> bool:
    """た in "if" and "after" clauses only says that the event is complete."""
    if setting.place not in ("subordinate", "relative"):
        return True
    return (
        setting.past
        or (setting.rule is not None and "tensed" in setting.rule.means)
        or (setting.place == "relative" and "@state" not in frame.classes and not frame.inflection.has("passive"))
    )


def _filled(work: Work, fillers: tuple[Filler, ...], wish: Wish) -> Part | None:
    parts = [
        focused(work, filler.phrase, work.noun(filler, wish), after_case=True) if isinstance(filler, Node) else filler
        for filler in fillers
    ]
    return coordinated(parts, Word("and")) if parts else None


def _supplied(work: Work, frame: Frame, setting: Setting, style: str) -> Part:
    if style == "active":
        text = work.parameter("subject", frame.node.phrase.span)
        return Word(text, copied=text.startswith(("#", "<", "[")))
    if style == "text":
        return Word("this section")
    if style == "this" or (
        setting.shared is None and setting.place in ("main", "item") and frame.node.phrase.kind == "noun"
    ):
        return Word("this")
    return pronoun_for(setting.shared)


def _with_place_subject(frame: Frame) -> Frame:
    """この節ではXを説明します: the section does the describing."""
    if (
        frame.subject
        or not frame.objects
        and not frame.others[1:]
        or frame.inflection.has("passive", "request", "ability")
    ):
        return frame
    for other in frame.others if "@report" in frame.classes else ():
        if other.node.means("place") and other.node.phrase.is_topic:
            return replace(frame, subject=other.node, others=tuple(o for o in frame.others if o is not other))
    return frame


def _nodes(frame: Frame) -> list[Node]:
    fillers = (frame.subject, *frame.objects, *(other.node for other in frame.others))
    return [filler for filler in fillers if isinstance(filler, Node)]


def _polarity(frame: Frame, setting: Setting) -> Frame:
    """Drop a negation that another word carries in English: "only", "nothing", "never", "unless", "not all"."""
    inflection = frame.inflection
    if not inflection.is_negative:
        return frame
    if setting.rule and "absorbs" in setting.rule.means:
        return replace(frame, inflection=inflection.affirmed())
    for node in _nodes(frame):
        if node.phrase.names & {"@none", "@never"} or any(marker.means("exclusive") for marker in node.phrase.focus):
            return replace(frame, inflection=inflection.affirmed())
    subject = frame.subject
    if (
        inflection.has("partial")
        and isinstance(subject, Node)
        and any("@universal" in n.phrase.names for n in subject.walk())
    ):
        return replace(frame, inflection=inflection.affirmed(), front=(*frame.front, Word("not")))
    if inflection.has("partial") and not any(
        n.phrase.head.entry and n.phrase.head.entry.target == "necessarily" for n in _nodes(frame)
    ):
        return replace(frame, inflection=replace(inflection, mid=(*inflection.mid, Word("necessarily"))))
    return frame


def _existential(frame: Frame, setting: Setting) -> Frame:
    """ある is "have" with an owner, "be" for a topic with a place, and else "there is"."""
    thing = frame.subject
    owner = next((other for other in frame.others if _can_own(other)), None)
    others = tuple(other for other in frame.others if other is not owner)
    if thing and (owner or setting.style == "shared"):
        return replace(
            frame, verb=frame.verb._replace(text="have"), subject=owner and owner.node, objects=(thing,), others=others
        )
    located = any(
        other.node.phrase.case == GOAL or ("@amount" in other.node.phrase.names and not other.node.phrase.marker)
        for other in frame.others
    )
    if thing is None or (located and isinstance(thing, Node) and is_bare_topic(thing) and thing.phrase.is_topic):
        return frame if located else replace(frame, verb=frame.verb._replace(text="exist"))
    return replace(frame, subject=_THERE, objects=(thing,))


def _extraposed(work: Work, frame: Frame, setting: Setting) -> Frame:
    """押すのは危険です: "it is dangerous to press it"."""
    subject = frame.subject
    is_judgement = frame.node.phrase.kind == "adjective" and setting.form == "finite" and not setting.gap
    if is_judgement and isinstance(subject, Node) and "@formal" in subject.phrase.names and subject.children:
        return replace(frame, subject=_IT, tail=(work.noun(subject, Wish("extraposed")), *frame.tail))
    return frame


def _can_own(other: Dependent) -> bool:
    phrase = other.node.phrase
    if other.role == "topic" or is_bare_topic(other.node):
        return "@adverbial" not in phrase.names
    is_place = (
        not phrase.names.isdisjoint(("@surface", "@place", "@point", "@time", "@pronoun", "@formal"))
        and "@agent" not in phrase.names
    )
    return phrase.case == GOAL and phrase.is_topic and not phrase.is_predicate and not is_place


def _voice(work: Work, frame: Frame, setting: Setting) -> tuple[Frame, str, bool]:
    """The frame with its English subject, the style of a missing one, and whether the clause is passive."""
    passive = frame.inflection.has("passive") or "@passive-voice" in frame.classes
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
        keeps_going = frame.inflection.has("causative")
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


def _aspect(clause: Clause, frame: Frame) -> Clause:
    suffers = (
        clause.passive
        and clause.subject is not None
        and clause.object is not None
        and any(isinstance(f, Node) and "@body" in f.phrase.names for f in frame.objects)
    )
    if suffers or (frame.inflection.has("kept") and clause.object is not None):  # 手を挟まれる, 開けたままにする
        return replace(
            clause,
            passive=False,
            verb=clause.verb._replace(
                text=f"{'get' if suffers else 'leave'} ~ {inflect_phrase(clause.verb.text, 'participle')}"
            ),
        )
    if frame.inflection.has("perfect"):
        return replace(clause, perfect=True)
    is_be = clause.verb.text.partition(" ")[0] == "be"
    if (
        not frame.inflection.has("progressive")
        or frame.kind not in ("verb", "template")
        or is_be
        or "@state" in frame.classes
    ):
        return clause
    if clause.passive:
        return replace(clause, progressive=any(ending.means("nominal") for ending in frame.node.phrase.endings))
    if "@activity" in frame.classes or any(ending.means("nominal") for ending in frame.node.phrase.endings):
        return replace(clause, progressive=True)
    if clause.object is None and frame.classes & {"@ergative", "@intransitive"}:
        if state := word_map("resulting state").get(clause.verb.text):
            return replace(clause, verb=clause.verb._replace(text=f"be {state}"))
        if found := re.match("(get|become) (.+)", clause.verb.text):
            return replace(clause, verb=clause.verb._replace(text=f"be {found[2]}"))
        if "@ergative" in frame.classes:
            return replace(clause, passive=True)
    return replace(clause, perfect="@intransitive" in frame.classes and clause.form == "finite" and not clause.past)


def _with_causee(work: Work, frame: Frame) -> Frame:
    """子供に使わせる is "have a child use it", and its negation "not let"."""
    inflection = frame.inflection
    for other in frame.others if inflection.has("causative") and not inflection.has("passive") else ():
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


def _causative(clause: Clause, frame: Frame) -> Clause:
    """Most causatives only supply the transitive verb that Japanese lacks; the rest are "make X do"."""
    if not frame.inflection.has("causative") or clause.passive:
        return clause
    if "@intransitive" not in frame.classes:
        forbids = clause.negated and frame.inflection.has("request") and clause.object is not None
        return (
            replace(clause, verb=Word(f"let ~ be {inflect_phrase(clause.verb.text, 'participle')}", clause.verb.span))
            if forbids
            else clause
        )
    verb, _, rest = clause.verb.text.partition(" ")
    if verb == "be":
        found = verb_form(rest)
        return replace(
            clause,
            verb=clause.verb._replace(
                text=found[0] if found and found[1] in ("past", "participle") else f"make ~ {rest}"
            ),
        )
    return replace(clause, verb=clause.verb._replace(text=f"make ~ {clause.verb.text.replace('~', '')}"))


def _negative_noun(clause: Clause, frame: Frame) -> Clause:
    """ "There is no fan", not "there is not a fan"."""
    thing = clause.object
    if (
        frame.kind == "exist"
        and clause.negated
        and isinstance(thing, NounPhrase)
        and not (thing.determiner or thing.count or thing.lead)
    ):
        return replace(clause, negated=False, object=replace(thing, determiner=(Word("no"),)))
    return clause


def _also(work: Work, frame: Frame) -> tuple[Word, ...]:
    marked = [
        marker
        for node in frame.node.children
        for marker in node.phrase.focus
        if marker.means("also") and not node.phrase.is_predicate
    ]
    if len(marked) != 1 or frame.inflection.is_negative:
        return ()
    return (work.from_rule(marked[0].rule, (marked[0].start, marked[0].end)),)


def _asides(work: Work, frame: Frame) -> tuple[Part, ...]:
    phrase = frame.node.phrase
    return () if phrase.kind == "noun" else tuple(map(work.bracketed, phrase.asides))


def _mood(work: Work, clause: Clause, frame: Frame, placed: Placed) -> Clause:
    inflection = frame.inflection
    if inflection.has("request") and frame.subject is not None and clause.form == "finite":
        return replace(clause, front=(*clause.front, Word("make sure that")))
    if clause.form == "imperative":
        if inflection.has("request") and clause.auxiliaries and clause.auxiliaries[0].word.text in word_list("modal"):
            clause = replace(
                clause, auxiliaries=clause.auxiliaries[1:], negated=clause.negated != clause.auxiliaries[0].negated
            )
        if inflection.has("request") and work.parameters.please == "yes":
            work.parameter("please", frame.node.phrase.span)
            return replace(clause, front=(*clause.front, Word("please")))
    elif inflection.has("question") and clause.form == "finite":
        if (
            frame.subject is None
            and not (clause.auxiliaries or clause.past or inflection.has("progressive"))
            and frame.kind == "verb"
        ):
            clause = replace(clause, auxiliaries=(Auxiliary(Word("want"), "infinitive"),))
        return replace(clause, form="question")
    return clause
