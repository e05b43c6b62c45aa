"""Coordinated clauses, which share a subject, a tense and a mood that Japanese states only once."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.tree import COMMA, THERE, Clause, Part, Word, pronoun_for
from mtcustom.support.values import replace
from mtcustom.transfer.choices.usual import comma
from mtcustom.transfer.clauses.building import build
from mtcustom.transfer.clauses.conjuncts import clauses_of
from mtcustom.transfer.clauses.frames import Frame
from mtcustom.transfer.clauses.missing_subjects import style_of
from mtcustom.transfer.clauses.roles import frame_of
from mtcustom.transfer.template_targets import template_frame
from mtcustom.transfer.work import Setting, Work


def _frame(work: Work, node: Node, gap: Node | None) -> Frame:
    frame = frame_of(work, node, gap)
    return template_frame(work, frame) if node.phrase.head.match >= 0 and node.phrase.kind == "verb" else frame


def translate_clause(work: Work, node: Node, setting: Setting) -> Clause:
    nodes = clauses_of(work, node)
    frames = [_frame(work, clause, setting.gap) for clause in nodes]
    if len(frames) == 1:
        return build(work, frames[0], setting)[0]
    _share_subject(frames)
    hoisted = _share_inflection(frames, nodes)
    before: list[Part] = []
    subject, style, last = setting.shared, setting.style, None
    for index, frame in enumerate(frames):
        independent = index > 0 and nodes[index - 1].means("independent")
        if (
            index == 0
            and not style
            and setting.form == "finite"
            and all(f.subject is None for f in frames)
            and not nodes[0].means("independent")
        ):
            style = style_of(work, frames[0 if 1 in hoisted else -1], setting)
            if (style == "it" and frames[-1].kind == "verb") or (
                style == "verb-first" and "@instruct" in frames[0].classes
            ):
                style = style_of(work, frames[0], setting)
            style = style if style in {"imperative", "verb-first", "passive"} or (style == "active" and hoisted) else ""
        own = replace(setting, style=style, shared=subject, leads=index < len(frames) - 1)
        if last is not None:
            own = replace(own, rule=None if own.rule and "absorbs" in own.rule.means else own.rule)
            if independent:
                is_patient = (
                    last.subject
                    and frame.subject is None
                    and frame.is_transitive
                    and not frame.objects
                    and "@ergative" not in frame.classes
                    and not _is_person(frames[0])
                )
                own = replace(
                    own,
                    style="passive" if is_patient and not frame.inflection.has("request") else setting.style,
                    form=setting.form,
                )
            elif index in hoisted:
                own = replace(own, form="participle" if last.passive and own.style == "passive" else "bare")
            elif "@personal" in frame.classes or any(
                other.node.phrase.is_predicate and other.node.rule and other.node.rule.position == "front"
                for other in frame.others
            ):
                own = replace(
                    own,
                    style="it" if last.subject and "@personal" not in frame.classes and not frame.objects else style,
                )
            elif (
                frame.subject is None
                and not frame.inflection.has("request")
                and (last.subject or last.agrees)
                and last.subject is not THERE
                and style not in {"imperative", "gapped"}
                and not (style == "passive" and frame.objects)
            ):
                lacks_object = (not frame.objects and "@ergative" not in frame.classes and not last.object) or (
                    frames[index - 1].kind == "copula" and not frame.objects
                )
                is_object = (
                    ((last.passive and not frame.objects) or lacks_object)
                    and frame.is_transitive
                    and not frame.inflection.has("passive")
                    and not _is_person(frames[0])
                )
                own = replace(own, style="passive" if is_object else "shared")
            frame = _with_object_pronoun(frame, last, own)
        clause, used = build(work, frame, own)
        if index in hoisted and last is not None and last.passive and own.style == "passive":
            clause = replace(clause, passive=True)
        if last is not None and _repeats_be(last, clause) and not independent:
            clause = replace(clause, form="participle")
        if last is not None:
            joint = _joint(work, nodes, index - 1, clause)
            # In "do not discard it and recycle it" the negation would reach too far.
            is_turned = (
                last.form == clause.form == "imperative"
                and last.negated
                and not clause.negated
                and nodes[index - 1].means("manner")
            )
            before += [last, *([Word(";", joint[-1].span)] if is_turned else joint)]
        subject = (clause.subject if clause.subject is not THERE else None) or clause.agrees or subject
        style = (
            "gapped"
            if style == "gapped"
            else used
            if used in {"imperative", "verb-first", "passive"}
            else setting.style
        )
        last = clause
    assert last
    return replace(last, before=tuple(before))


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


def _is_person(frame: Frame) -> bool:
    return isinstance(frame.subject, Node) and "@person" in frame.subject.phrase.names


def _share_subject(frames: list[Frame]) -> None:
    """A subject that stands before the whole chain is said with the first clause."""
    first = frames[0]
    start = first.node.phrase.start
    for index, frame in enumerate(frames[1:], 1):
        subject = frame.subject
        if (
            first.subject is None
            and isinstance(subject, Node)
            and subject.start < start
            and not first.inflection.has("request")
        ):
            lacks_object = (
                first.is_transitive
                and not first.objects
                and "@ergative" not in first.classes
                and not first.inflection.has("passive")
            )
            if frame.inflection.has("passive") and first.is_transitive and first.objects:
                continue
            frames[0] = (
                replace(first, objects=(subject,), topical=True)
                if lacks_object and frame.inflection.has("passive")
                else replace(first, subject=subject)
            )
            frames[index] = replace(frame, subject=None)
            return
        topic = frame.objects[0] if frame.objects else None
        if (
            isinstance(topic, Node)
            and topic.start < start
            and first.is_transitive
            and not first.objects
            and first.subject is None
        ):
            frames[0] = replace(first, objects=frame.objects, topical=frame.topical)
            frames[index] = replace(frame, objects=(), topical=False)
            return


def _share_inflection(frames: list[Frame], nodes: list[Node]) -> set[int]:
    """Hand the last clause's tense and mood back along the chain. Returns the clauses left with a bare verb."""
    hoisted: set[int] = set()
    for index in reversed(range(len(frames) - 1)):
        frame, following, joint = frames[index], frames[index + 1], nodes[index]
        if joint.means("independent"):
            continue
        own, other = frame.inflection, following.inflection
        shared = other.features & (
            {"past", "request"} if frame.subject is None and frame.kind != "copula" else {"past"}
        )
        own = replace(own, features=own.features | shared)
        endings = following.node.phrase.endings
        closing = next((at for at, ending in enumerate(endings) if ending.key.startswith(joint.phrase.case)), -1)
        shares = joint.means("shares") and not any(ending.means("negative") for ending in endings[: max(0, closing)])
        negates = other.is_negative and (
            shares or (joint.means("manner") and not joint.phrase.comma and other.has("request", "obligation"))
        )
        same_voice = own.has("passive") == other.has("passive") and not (
            following.topical or (frame.topical and following.objects)
        )
        is_act = "@intransitive" not in frame.classes or "@instruct" in frame.classes or not other.has("ability")
        can_hoist = (
            is_act
            and "@personal" not in following.classes
            and following.subject is None
            and same_voice
            and {frame.kind, following.kind} <= {"verb", "template"}
            and not own.auxiliaries
            and not own.negated
        )
        if can_hoist and (negates or (other.auxiliaries and not other.is_negative)):
            modality = other.features & {"ability", "obligation", "wish"}
            own = replace(
                own,
                auxiliaries=other.auxiliaries,
                negated=other.negated,
                mid=own.mid + other.mid,
                features=own.features | modality,
            )
            frames[index + 1] = replace(
                following,
                inflection=replace(other, auxiliaries=(), negated=False, mid=(), features=other.features - {"request"}),
            )
            hoisted.add(index + 1)
        elif shares and other.is_negative and not own.is_negative:
            own = replace(own, auxiliaries=other.auxiliaries, negated=other.negated)
        frames[index] = replace(frame, inflection=own)
    return hoisted


def _with_object_pronoun(frame: Frame, previous: Clause, setting: Setting) -> Frame:
    """ファイルを開いて編集する: "open the file and edit it"."""
    lacks = frame.is_transitive and not frame.objects and not frame.others and frame.kind == "verb"
    if (
        lacks
        and previous.object
        and frame.subject is None
        and not frame.inflection.has("passive")
        and setting.style not in {"gapped", "passive"}
    ):
        return replace(frame, objects=(pronoun_for(previous.object),))
    return frame


def _joint(work: Work, nodes: list[Node], index: int, following: Clause) -> list[Word]:
    node = nodes[index]
    assert node.rule and node.phrase.marker
    word = work.from_rule(node.rule, (node.phrase.marker.start, node.phrase.marker.end))
    later = nodes[index + 1].rule if index + 2 < len(nodes) else None
    if later and later.target == node.rule.target and not node.means("independent") and following.subject is None:
        return [COMMA]
    usual = (
        node.means("independent")
        or len(nodes) > 2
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
