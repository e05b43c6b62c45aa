"""Hands what Japanese states once in a chain (a subject, a tense, a negation, a modality) to each clause."""

from collections.abc import Sequence

from mtcustom.analysis.phrases.model import Node
from mtcustom.structure.chains import scopes_of
from mtcustom.structure.model import Coordination
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.frames import Dependent, Frame, is_bare_topic
from mtcustom.transfer.clauses.topics import with_topics

_ACTS = ("@agent", "@literal", "@pronoun")


def with_shared_subject(given: Sequence[Frame]) -> list[Frame]:
    """A subject or a topic that stands before the whole chain is said with the first clause."""
    frames, first = list(given), given[0]
    start = first.node.phrase.start
    lacks_object = first.is_transitive and not first.objects
    for index, frame in enumerate(frames[1:] if first.subject is None else (), 1):
        subject, is_passive = frame.subject, frame.inflection.has("passive")
        is_request = first.inflection.has("request") or (frame.inflection.has("request") and bool(first.objects))
        if isinstance(subject, Node) and subject.start < start and not is_request:
            if is_passive and first.is_transitive and first.objects:
                continue
            is_object = lacks_object and is_passive and "@ergative" not in first.classes
            frames[0] = (
                replace(first, objects=(subject,), topical=True)
                if is_object and not first.inflection.has("passive")
                else replace(first, subject=subject)
            )
            frames[index] = replace(frame, subject=None)
            if lacks_object and not is_object and _stands_before(frame, start) and "@ergative" not in first.classes:
                frames[0] = replace(frames[0], objects=frame.objects)
                frames[index] = replace(frames[index], objects=())
            break
        spare = next((o for o in frame.others if _is_spare_topic(o) and o.node.start < start), None)
        if spare and not any(is_bare_topic(child) for child in first.node.children):
            frames[0] = with_topics(replace(first, others=(spare, *first.others)))
            frames[index] = replace(frame, others=tuple(other for other in frame.others if other is not spare))
            break
        if lacks_object and _stands_before(frame, start):
            frames[0] = replace(first, objects=frame.objects, topical=frame.topical)
            frames[index] = replace(frame, objects=(), topical=False)
            break
    return frames


def _is_spare_topic(other: Dependent) -> bool:
    """Whether a topic found no role in its clause."""
    phrase = other.node.phrase
    return not other.role and phrase.is_topic and is_bare_topic(other.node) and "@adverbial" not in phrase.names


def _stands_before(frame: Frame, start: int) -> bool:
    """Whether the object comes before that offset."""
    first = frame.objects[0] if frame.objects else None
    return isinstance(first, Node) and first.start < start


def with_shared_inflection(given: Sequence[Frame], chain: Coordination) -> tuple[list[Frame], set[int]]:
    """Also returns the clauses that are left with a bare verb, because an earlier one says their auxiliaries.

    An operator is said once, before the first verb, if the clauses have one subject; else in each clause.
    """
    frames, hoisted = list(given), set()
    covered = {(id(node), scope.operator) for scope in scopes_of(chain) for node in scope.body[:-1]}
    for index in reversed(range(len(frames) - 1)):
        frame, following, joint = frames[index], frames[index + 1], chain.members[index]
        if joint.means("independent"):
            continue
        own, other = frame.inflection, following.inflection
        is_act = frame.subject is None and frame.kind != "copula"
        own = replace(own, features=own.features | (other.features & ({"past", "request"} if is_act else {"past"})))
        if is_act and other.features == {"question"} and following.subject is None and not own.features:
            own = replace(own, features=other.features)
        in_scope = (id(joint), "negative" if other.is_negative else "modality") in covered
        is_stated = other.is_negative or bool(other.auxiliaries)
        is_free = not other.is_negative and (id(joint), "negative") not in covered
        if is_stated and (in_scope or is_free) and _can_hoist(frame, following, in_scope):
            own = replace(
                own,
                auxiliaries=other.auxiliaries,
                negated=other.negated,
                mid=own.mid + other.mid,
                features=own.features | (other.features & {"ability", "obligation", "wish"}),
            )
            bare = replace(other, auxiliaries=(), negated=False, mid=(), features=other.features - {"request"})
            frames[index + 1] = replace(following, inflection=bare)
            hoisted.add(index + 1)
        elif is_stated and in_scope and not (own.is_negative and other.is_negative):
            own = replace(own, auxiliaries=other.auxiliaries + own.auxiliaries, negated=own.negated or other.negated)
        elif not other.is_negative and (id(joint), "negative") in covered:  # The last clause's two negations cancel.
            own = replace(own, negated=not own.negated)
        frames[index] = replace(frame, inflection=own)
    return frames, hoisted


def is_person(frame: Frame) -> bool:
    frame = frame.usual if frame.usual and frame.subject and not isinstance(frame.subject, Node) else frame
    return isinstance(frame.subject, Node) and "@person" in frame.subject.phrase.names


def is_actor(frame: Frame) -> bool:
    """Whether a clause's topic is something that can go on acting in later clauses."""
    subject = frame.subject
    return isinstance(subject, Node) and subject.phrase.is_topic and not subject.phrase.names.isdisjoint(_ACTS)


def passes_to_reader(frame: Frame, following: Frame) -> bool:
    """Whether a clause tells what a thing is or undergoes, and the next what the reader then can, must or does."""
    if following.usual and following.subject is None:
        following = replace(following, kind="verb")
    if frame.usual and frame.subject is not None:
        frame = replace(frame.usual, subject=frame.subject) if isinstance(frame.subject, Node) else frame.usual
    subject = frame.subject or next((child for child in frame.node.children if child.means("subject")), None)
    other = following.inflection
    if not isinstance(subject, Node) or is_person(frame) or frame.objects or following.subject is not None:
        return False
    if following.kind != "verb" or other.has("passive", "possibility"):
        return False
    is_done_to = frame.inflection.has("passive") or frame.kind == "copula" or not frame.is_transitive
    can_act = not subject.phrase.names.isdisjoint(_ACTS)
    if is_actor(frame) or not (is_done_to or "@ergative" in frame.classes):
        return False
    if other.has("ability", "obligation"):
        is_news = not subject.phrase.is_topic and other.has("ability") and other.is_negative
        return (bool(following.objects) and not following.topical) or is_news
    is_step = "@instruct" in following.classes and following.classes.isdisjoint(("@report", "@automatic"))
    is_plain = not (other.auxiliaries or other.negated or other.has("past", "progressive"))
    return is_step and is_plain and bool(following.objects) and frame.inflection.has("passive") and not can_act


def _can_hoist(frame: Frame, following: Frame, in_scope: bool) -> bool:
    own, other = frame.inflection, following.inflection
    same_voice = own.has("passive") == other.has("passive")
    befalls = bool(frame.objects) or not frame.classes.isdisjoint(("@mishap", "@personal"))
    by_person = is_person(frame) or (in_scope and frame.subject is None and befalls)
    same_subject = following.subject is None and (by_person or "@personal" not in following.classes)
    is_act = "@intransitive" not in frame.classes or "@instruct" in frame.classes or not other.has("ability")
    return (
        is_act
        and same_subject
        and not passes_to_reader(frame, following)
        and (same_voice or (in_scope and frame.subject is not None))
        and not (following.topical or (frame.topical and following.objects))
        and {frame.kind, following.kind} <= {"verb", "template"}
        and not (own.auxiliaries or own.negated)
    )
