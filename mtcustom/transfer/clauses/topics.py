"""Gives a topic, or a noun with no particle, the role that its verb still lacks."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.frames import Frame, is_bare_topic

_ACTS = ("@agent", "@literal", "@pronoun")
_HANDLED = ("@thing", "@screen", "@document")


def with_topics(frame: Frame, has_gap: bool = False) -> Frame:
    """Give a topic the role that the verb still lacks: は hides both が and を."""
    inflection = frame.inflection
    subject = frame.subject
    needs_object = (
        not frame.objects
        and frame.is_transitive
        and "passive" not in inflection.features
        and not _has_clause_object(frame)
    )
    if (
        needs_object
        and not has_gap
        and isinstance(subject, Node)
        and inflection.has("ability", "wish")
        and subject.phrase.names.isdisjoint(("@person", "@organization"))
    ):
        return replace(frame, subject=None, objects=(subject,), topical=True)
    candidates = [
        other
        for other in frame.others
        if not other.role and (not other.node.phrase.marker or is_bare_topic(other.node))
    ]
    if not candidates:
        return frame
    for dependent in sorted(
        candidates[::-1] if needs_object else candidates,
        key=lambda other: (
            "@adverbial" in other.node.phrase.names,
            needs_object and "@person" in other.node.phrase.names,
        ),
    ):
        topic = dependent.node
        passes = "@timed" in frame.classes and "@duration" in topic.phrase.names and not topic.phrase.marker
        counts = (
            needs_object
            and not has_gap
            and frame.node.phrase.head.match < 0
            and topic.phrase.names >= {"@silent", "@amount"}
            and not topic.phrase.marker
            and not topic.phrase.is_predicate
            and not any(is_bare_topic(other.node) for other in frame.others)
        )  # 1つ選ぶ
        if not (is_bare_topic(topic) or _is_unmarked_argument(topic) or passes or (counts and subject is None)):
            continue
        names = topic.phrase.names
        others = tuple(other for other in frame.others if other is not dependent)
        happens = "@ergative" in frame.classes and not ("obligation" in inflection.features and names.isdisjoint(_ACTS))
        acts = "@person" in names or happens or ("@pronoun" in names and "@report" in frame.classes)
        has_rival = any(is_bare_topic(other.node) and "@adverbial" not in other.node.phrase.names for other in others)
        if (
            names >= {"@time", "@adverbial"}
            and names.isdisjoint(("@amount", "@attribute", "@compound"))
            and frame.kind == "verb"
            and not topic.children
        ):
            continue
        if subject and "@verbal" in names and not is_bare_topic(topic):
            continue
        if needs_object and (
            subject or has_rival or "request" in inflection.features or not acts or not is_bare_topic(topic)
        ):
            return with_topics(
                replace(frame, objects=(topic,), others=others, topical=is_bare_topic(topic) and not subject)
            )
        if (
            subject is None
            and not _is_readers(frame, topic)
            and not (frame.objects and ("@adverbial" in names or not is_bare_topic(topic)))
        ):
            return with_topics(replace(frame, subject=topic, others=others))
    return frame


def _is_readers(frame: Frame, topic: Node) -> bool:
    """Whether the reader does the verb, and the topic only says to what or what for: "for X, do Y"."""
    inflection, names = frame.inflection, topic.phrase.names
    verb = frame.verb.text.partition(" ")[0]
    if "request" in inflection.features:  # 名前は重複しないようにしてください: "make sure that the name is not".
        is_state = verb in {"be", "become"} and frame.classes.isdisjoint(("@instruct", "@personal"))
        return not (is_state and names.isdisjoint(("@adverbial", "@time", "@person", "@formal")))
    if "@instruct" not in frame.classes or not frame.objects or inflection.has("passive", "progressive"):
        return False
    if any(child.phrase.kind == "determiner" for child in topic.children):
        return False
    if not names.isdisjoint(("@adverbial", "@formal")):
        return True
    is_handled = any(isinstance(thing, Node) and not thing.phrase.names.isdisjoint(_HANDLED) for thing in frame.objects)
    if not names.isdisjoint(("@part", "@substance", "@tool")):
        return is_handled or verb not in {"use", "define", "reference"}
    is_step = is_handled or topic.phrase.comma or bool(inflection.auxiliaries) or "@operate" in frame.classes
    return "@action" in names and is_step


def _is_unmarked_argument(node: Node) -> bool:
    """A noun with no particle, as in ファイル削除する or Xのみ表示する."""
    phrase = node.phrase
    return (
        phrase.kind == "noun"
        and not (phrase.marker or phrase.is_predicate or phrase.comma)
        and phrase.names.isdisjoint(("@amount", "@adverbial"))
    )


def _has_clause_object(frame: Frame) -> bool:
    return any(
        (
            other.node.rule
            and other.node.rule.position == "object"
            and ("@say" in frame.classes or other.node.means("raises"))
        )
        or other.role == "that"
        for other in frame.others
    )
