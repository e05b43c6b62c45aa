"""A topic that stands before a user's template can be the subject of a clause in it, or of the template's own."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match
from mtcustom.templates.soundness import has_own_subject
from mtcustom.transfer.clauses.frames import Frame, is_bare_topic
from mtcustom.transfer.work import Work

_NO_SUBJECT = ("@adverbial", "@amount", "@time", "@person", "@formal")
_DOERS = ("@agent", "@software", "@device", "@literal")


def with_topic_inside(work: Work, frame: Frame, match: Match) -> tuple[Frame, Match]:
    """In この灯りは熱を出すことに注意してください the reader takes note, and the lamp gives off heat."""
    if match.template.has_subject or not frame.inflection.has("request", "obligation"):
        return frame, match
    topics = [child for child in frame.node.children if _may_be_subject(child)]
    for name, (span, root) in match.variables.items():
        is_open = match.template.slots[name].pos == "clause" and "@own-subject" not in root.phrase.names
        if not is_open or has_own_subject(root) or any(map(is_bare_topic, root.children)):
            continue
        for topic in (topic for topic in topics if topic.phrase.end <= span[0]):
            if work.text[topic.phrase.end : span[0]].strip():
                continue
            outer = replace(
                frame,
                subject=None if frame.subject is topic else frame.subject,
                objects=tuple(filler for filler in frame.objects if filler is not topic),
                others=tuple(other for other in frame.others if other.node is not topic),
                topical=frame.topical and all(filler is not topic for filler in frame.objects),
            )
            clause = replace(root, children=(topic, *root.children))
            return outer, replace(match, variables=match.variables | {name: (span, clause)})
    return frame, match


def is_done_by_topic(work: Work, frame: Frame, match: Match) -> bool:
    """In この装置は光を通すため、明るい the reason is what the device does."""
    rule = frame.node.rule
    if rule is None or rule.target != "because" or frame.subject or frame.inflection.has("past", "ability"):
        return False
    nodes = work.resolver.usual_nodes()
    before = (node for node in nodes if node.phrase.end == min(frame.node.start, match.span[0]))
    return any(_may_be_subject(node) and not node.phrase.names.isdisjoint(_DOERS) for node in before)


def _may_be_subject(node: Node) -> bool:
    return is_bare_topic(node) and node.phrase.is_topic and node.phrase.names.isdisjoint(_NO_SUBJECT)
