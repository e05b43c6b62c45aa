"""Words a chain of coordinated clauses."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.realization import realize
from mtcustom.english.tree import COMMA, THERE, Clause, Part, Word, pronoun_for
from mtcustom.structure.chains import chain_of, clauses_of
from mtcustom.support.values import replace
from mtcustom.transfer.choices.usual import comma
from mtcustom.transfer.clauses.building import build
from mtcustom.transfer.clauses.frames import Frame, is_bare_topic
from mtcustom.transfer.clauses.missing_subjects import style_of
from mtcustom.transfer.clauses.reordering import in_parallel, with_clause_last
from mtcustom.transfer.clauses.roles import frame_of
from mtcustom.transfer.clauses.sharing import (
    is_actor,
    is_person,
    passes_to_reader,
    with_shared_inflection,
    with_shared_subject,
)
from mtcustom.transfer.template_places import usual_frame
from mtcustom.transfer.template_targets import template_frame
from mtcustom.transfer.work import Setting, Work

_CARRIED = frozenset(("imperative", "verb-first", "passive"))
"""The styles of a missing subject that the next clause keeps."""


def _frame(work: Work, node: Node, gap: Node | None) -> Frame:
    frame = frame_of(work, node, gap)
    return template_frame(work, frame) if node.phrase.head.match >= 0 and node.phrase.kind == "verb" else frame


def translate_clause(work: Work, node: Node, setting: Setting) -> Clause:
    chain = chain_of(node)
    nodes = clauses_of(chain)
    if len(nodes) == 1:
        return with_clause_last(build(work, _frame(work, nodes[0], setting.gap), setting)[0])
    frames = [_frame(work, clause, setting.gap) for clause in nodes]
    frames = [replace(own, usual=usual_frame(work, own)) if own.kind == "template" else own for own in frames]
    frames, hoisted = with_shared_inflection(with_shared_subject(_with_shared_aspect(frames, nodes)), chain)
    style = setting.style or _common_style(work, frames, nodes[0], hoisted, setting)
    is_own = style == "gapped" and not frames[0].is_transitive  # "that coexists with it and is installed"
    last, used = build(work, frames[0], replace(setting, style="shared" if is_own else style, leads=True))
    before: list[Part] = []
    subject, finite = setting.shared, last
    for index, frame in enumerate(frames[1:], 1):
        subject = (last.subject if last.subject is not THERE else None) or last.agrees or subject
        style = "gapped" if style == "gapped" else used if used in _CARRIED else setting.style
        rule = None if setting.rule and "absorbs" in setting.rule.means else setting.rule
        own = replace(setting, style=style, shared=subject, leads=index < len(frames) - 1, rule=rule)
        is_independent = nodes[index - 1].means("independent")
        if passes_to_reader(frames[index - 1], frame) and setting.form == "finite":
            is_step = frame.inflection.has("request") or not frame.inflection.has("ability", "obligation")
            own = replace(own, style="imperative" if is_step and setting.place == "main" else "active", shared=None)
        elif is_independent:
            own = replace(own, style="passive" if _is_patient(frame, last, frames[0]) else setting.style)
        elif index in hoisted:
            is_passive = style == "passive" or (frame.inflection.has("passive") and not frame.objects)
            own = replace(own, form="participle" if last.passive and is_passive else _hoisted_form(last))
        else:
            own = replace(own, style=_later_style(frames, index, last, style))
        clause, used = build(work, _with_object_pronoun(frame, last, own), own)
        if index in hoisted and last.passive and own.style == "passive":
            clause = replace(clause, passive=True, object=clause.object if frame.objects else None)
        if nodes[index - 1].means("shares") and _forbids(last, frames[index - 1], before) and _is_bare_ban(clause):
            clause = replace(clause, form="bare", negated=False)  # One "do not" reaches over "or".
        is_apart = False
        finite = last if last.form == "finite" or index not in hoisted else finite
        if index in hoisted and frame.inflection.has("progressive") and finite.negated and finite.form == "finite":
            clause = _under_one_negation(finite, clause)
            is_apart = clause.negated
        if _needs_subject_again(last, clause):
            clause = replace(clause, subject=_pronoun(subject))
        if _repeats_be(last, clause) and not is_independent:
            clause = replace(clause, form="participle")
        if _repeats_verb(last, clause):
            last, clause = in_parallel(last, clause), replace(clause, is_gapped=True)
        joint = _joint(work, nodes, index - 1, clause)
        if is_apart:  # "Has not come loose and is not bent."
            joint = [replace(word, text="and") if word.text == "or" else word for word in joint]
        # In "do not discard it and recycle it" the negation would reach too far.
        is_turned = (
            clause.form == "imperative"
            and not frame.inflection.is_negative
            and _forbids(last, frames[index - 1], before)
        )
        # In "it is hot and do not touch it" a statement would run into an order.
        is_turned = is_turned or (clause.form == "imperative" and last.form == "finite" and last.subject is not None)
        before += [
            with_clause_last(last),
            *([Word(";", joint[-1].span)] if is_turned and nodes[index - 1].means("manner") else joint),
        ]
        last = clause
    return replace(with_clause_last(last), before=tuple(before))


def _with_shared_aspect(frames: list[Frame], nodes: list[Node]) -> list[Frame]:
    """The ている of 折れたり詰まったりしている holds for each verb."""
    frames = list(frames)
    for index in reversed(range(len(frames) - 1)):
        own = frames[index].inflection
        if nodes[index].means("shares") and frames[index + 1].inflection.has("progressive"):
            frames[index] = replace(frames[index], inflection=replace(own, features=own.features | {"progressive"}))
    return frames


def _helper(clause: Clause) -> str:
    if clause.perfect:
        return "have"
    return "be" if clause.passive or clause.progressive or clause.verb.text.partition(" ")[0] == "be" else "do"


def _under_one_negation(first: Clause, second: Clause) -> Clause:
    """ "Is not broken or clogged". A second state that needs another helper has its own negation."""
    if first.auxiliaries or _helper(first) == _helper(second) == "do":
        return second
    if _helper(first) == _helper(second) == "be":
        return replace(second, form="participle")
    return replace(second, form="finite", negated=True)


def _is_bare_ban(clause: Clause) -> bool:
    return clause.form == "imperative" and clause.negated and not (clause.front or clause.auxiliaries)


def _hoisted_form(last: Clause) -> str:
    """The form of a verb under the auxiliaries of an earlier one: "can open and close", "stop opening and closing"."""
    taken = last.auxiliaries[-1].takes if last.auxiliaries else last.form
    return "gerund" if taken == "gerund" else "bare"


def _forbids(clause: Clause, frame: Frame, before: list[Part]) -> bool:
    """Whether a clause is a negated order, or ends a run of orders under one "do not"."""
    if clause.form == "imperative":
        return clause.negated
    orders = [part for part in before if isinstance(part, Clause) and part.form == "imperative"]
    return clause.form == "bare" and "@negative" in frame.node.phrase.names and bool(orders) and orders[-1].negated


def _common_style(work: Work, frames: list[Frame], first: Node, hoisted: set[int], setting: Setting) -> str:
    """How all the clauses do without a subject, if none has one."""
    harmed = next((at for at, frame in enumerate(frames) if "@personal" in frame.classes), 0)
    is_readers = harmed in hoisted and not any(frame.subject for frame in frames[: harmed + 1])
    if is_readers and setting.form == "finite" and not frames[0].inflection.has("request"):
        return "active"
    if setting.form != "finite" or any(frame.subject for frame in frames) or first.means("independent"):
        return ""
    style = style_of(work, frames[0 if 1 in hoisted else -1], setting)
    if (style == "it" and frames[-1].kind == "verb") or (style == "verb-first" and "@instruct" in frames[0].classes):
        style = style_of(work, frames[0], setting)
    if style == "verb-first" and _has_purpose(frames[0]):
        return "imperative"
    return style if style in _CARRIED or (style == "active" and hoisted) else ""


def _has_purpose(frame: Frame) -> bool:
    """After "To do this," come the reader's steps."""
    rules = (other.node.rule for other in frame.others if other.node.phrase.is_predicate)
    return any(rule and rule.form == "infinitive" and rule.position == "front" for rule in rules)


def _is_patient(frame: Frame, last: Clause, first: Frame) -> bool:
    """Whether a verb with neither subject nor object is done to the subject of the clause before it."""
    lacks_both = frame.subject is None and frame.is_transitive and not frame.objects
    is_done = "@ergative" not in frame.classes and not frame.inflection.has("request") and not is_person(first)
    return last.subject is not None and lacks_both and is_done


def _later_style(frames: list[Frame], index: int, last: Clause, style: str) -> str:
    """Whether a clause with no subject goes on with that of the clause before it, and in which voice."""
    frame = frames[index]
    if "@personal" in frame.classes:
        return style
    if any(o.node.phrase.is_predicate and o.node.rule and o.node.rule.position == "front" for o in frame.others):
        if frame.objects and is_actor(frames[0]) and not frame.inflection.has("request", "ability", "obligation"):
            return "shared"
        return "it" if last.subject and not frame.objects else style
    if (
        frame.subject is not None
        or frame.inflection.has("request")
        or not (last.subject or last.agrees)
        or last.subject is THERE
        or style in {"imperative", "gapped"}
        or (style == "passive" and frame.objects)
    ):
        return style
    if _follows_event(frames[index - 1], frame):
        return "passive"
    is_done_to = last.passive or frames[index - 1].kind == "copula" or not ("@ergative" in frame.classes or last.object)
    lacks_object = frame.is_transitive and not frame.objects and not frame.inflection.has("passive")
    by_reader = frames[0].subject is None and "@instruct" in frames[0].classes and not last.passive
    return "passive" if is_done_to and lacks_object and not (by_reader or is_person(frames[0])) else "shared"


def _follows_event(first: Frame, second: Frame) -> bool:
    """ "The update ends and the file is deleted": an event that only happens is not the doer of the next act."""
    is_event = isinstance(first.subject, Node) and not first.subject.phrase.names.isdisjoint(("@action", "@verbal"))
    is_act = bool(second.objects) and second.is_transitive and not second.inflection.auxiliaries
    is_harm = not second.classes.isdisjoint(("@mishap", "@effect", "@state")) or "cause" in second.verb.text
    return is_event and first.kind == "verb" and not (first.objects or is_actor(first)) and is_act and not is_harm


def _needs_subject_again(first: Clause, second: Clause) -> bool:
    """ "It is red, and in mode 2, it is green": a subject does not reach past what opens the next clause."""
    is_opened = sum(len(realize(part)) for part in second.front) > (0 if first.front else 1)
    return is_opened and second.subject is None and second.form == "finite" and first.subject not in (None, THERE)


def _pronoun(subject: Part | None) -> Part:
    words = realize(subject)
    return Word(words[0].text) if len(words) == 1 and words[0].text in {"you", "we", "I"} else pronoun_for(subject)


def _repeats_verb(first: Clause, second: Clause) -> bool:
    """ "Set A to 1 and B to 2": the verb that a gapped clause borrowed is said once."""
    is_bare = second.subject is None and not (second.front or second.negated or second.auxiliaries or second.passive)
    return first.verb == second.verb and is_bare and bool(second.object and second.end) and "~" not in second.verb.text


def _repeats_be(first: Clause, second: Clause) -> bool:
    """ "It is converted and printed": the second "is" goes."""
    plain = (
        all(not (c.auxiliaries or c.negated or c.perfect or c.progressive) for c in (first, second))
        and second.form == "finite"
    )
    alike = (first.passive and second.passive) or (
        first.verb.text == second.verb.text == "be" and not first.passive and not second.passive
    )
    return plain and alike and second.subject is None and not second.front and first.form in {"finite", "participle"}


def _with_object_pronoun(frame: Frame, previous: Clause, setting: Setting) -> Frame:
    """ファイルを開いて編集する: "open the file and edit it"."""
    lacks = frame.is_transitive and not frame.objects and not frame.others and frame.kind == "verb"
    if (
        lacks
        and previous.object
        and frame.subject is None
        and not frame.classes >= {"@self-acting", "@ergative"}
        and not frame.inflection.has("passive")
        and setting.style not in {"gapped", "passive"}
    ):
        return replace(frame, objects=(pronoun_for(previous.object),))
    return frame


def _is_inner_pair(nodes: list[Node], index: int) -> bool:
    """Whether two clauses of a longer chain belong together, as "A or B" does in "A or B, and C"."""
    node = nodes[index]
    others = [other.rule for other in (*nodes[max(0, index - 1) : index], *nodes[index + 1 : -1][:1])]
    return not node.phrase.comma and all(rule and node.rule and rule.target != node.rule.target for rule in others)


def _joint(work: Work, nodes: list[Node], index: int, following: Clause) -> list[Word]:
    node = nodes[index]
    assert node.rule and node.phrase.marker
    word = work.from_rule(node.rule, (node.phrase.marker.start, node.phrase.marker.end))
    later = nodes[index + 1].rule if index + 2 < len(nodes) else None
    ends_pair = following.is_gapped and later and nodes[index + 2].phrase.span != node.phrase.span
    goes_on = later and later.target == node.rule.target and not ends_pair
    are_alike = following.subject is None or (
        later is not None
        and not following.front
        and all(any(c.means("subject") or is_bare_topic(c) for c in n.children) for n in nodes[index : index + 3])
    )
    if goes_on and not node.means("independent") and are_alike:
        return [COMMA]
    usual = (
        node.means("independent")
        or (len(nodes) > 2 and not ends_pair and not _is_inner_pair(nodes, index))
        or (node.phrase.comma and (following.subject is not None or following.front))
    )
    return [
        *comma(
            work,
            "list" if later is None and index and not node.means("independent") else "joint",
            node.phrase,
            word,
            bool(usual),
        ),
        word,
    ]
