"""What a marked verb takes over from the Japanese verb: whether it acts or describes, and its modality."""

from functools import cache

from mtcustom.english.inflection import word_list
from mtcustom.language.patterns import MarkedVerb
from mtcustom.support.files import data_rows
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match
from mtcustom.transfer.clauses.endings import Inflection
from mtcustom.transfer.clauses.frames import Frame
from mtcustom.transfer.clauses.missing_subjects import style_of
from mtcustom.transfer.clauses.roles import frame_of
from mtcustom.transfer.template_topics import is_done_by_topic
from mtcustom.transfer.work import Setting, Work

_TENDS = ("やすい", "にくい", "づらい")
_DESCRIBING = frozenset(("@state", "@report", "@show", "@narrate"))


def verb_classes(work: Work, match: Match, frame: Frame, verb: str) -> frozenset[str]:
    """ "Have" and "be" are states only where the Japanese is one: "have $1 ready" is an order."""
    first = verb.partition(" ")[0]
    if first in word_list("stative verb") or (first in {"be", "have"} and _is_state(work, match, frame)):
        return frame.classes - {"@activity", "@instruct"} | {"@state", "@report"}
    usual = _usual_classes(work, match)
    classes = frame.classes | (usual & _DESCRIBING)
    if not match.template.origin.built_in and is_done_by_topic(work, frame, match):
        classes |= {"@report"}
    if frame.inflection.has("progressive") and first in word_list("no progressive"):
        classes |= {"@state"}
    elif "@activity" in usual or usual.isdisjoint(_DESCRIBING):
        classes |= {"@activity"}
    elif frame.inflection.has("progressive"):
        classes |= {"@state"}
    befalls = "@intransitive" in usual and "@instruct" not in usual and frame.inflection.has("past")  # 失敗した
    return classes | (set() if "@report" in classes or befalls else {"@instruct"})


def _is_state(work: Work, match: Match, frame: Frame) -> bool:
    """So is a passive or an adjective that the source spells: 設定されている, 外れやすい."""
    if "@state" in frame.classes or match.template.origin.built_in or frame.inflection.has("request"):
        return "@state" in frame.classes
    verb = work.resolver.verb_at(match.span[1])
    return verb is None or "@passive" in verb.phrase.names or str(match.shape.variant[-1]).endswith(_TENDS)


def is_said_of_reader(work: Work, match: Match, frame: Frame, verb: str) -> bool:
    """`{be} free to $1` for してもよい tells what the reader may do, and gives no order."""
    node = work.resolver.verb_at(match.span[1]) if verb == "be" and not match.template.origin.built_in else None
    if node is None or frame.inflection.auxiliaries or "@possibility" in node.phrase.names:
        return False
    return any(own.word.text in {"can", "may"} for own in frame_of(work.draft(), node).inflection.auxiliaries)


def _usual_classes(work: Work, match: Match) -> frozenset[str]:
    """The Japanese verb's classes with no template. It reports if it would be worded like "Returns the value"."""
    node = None if match.template.origin.built_in else work.resolver.verb_at(match.span[1])
    if node is None:
        return frozenset()
    draft = work.draft()
    usual = frame_of(draft, node)
    is_open = usual.subject is None and work.parameters.subjectless == "auto"
    reports = is_open and style_of(draft, usual, Setting("main", "finite")) == "verb-first"
    return usual.classes | {"@report"} if reports else usual.classes


@cache
def _enabling_verbs() -> frozenset[str]:
    return frozenset(row[0] for _, row in data_rows("enabling-verbs.tsv"))


def without_doubled_ability(match: Match, inflection: Inflection) -> Inflection:
    """In `$1 {let} you $2` the verb says the "can" of $2 by itself."""
    template = match.template
    verb = next(part.lemma for part in template.target if isinstance(part, MarkedVerb))
    is_open = any(slot.braced for slot in template.slots.values())
    if not (is_open and template.has_subject and verb.partition(" ")[0] in _enabling_verbs()):
        return inflection
    if not inflection.auxiliaries or (can := inflection.auxiliaries[-1]).word.text != "can" or inflection.negated:
        return inflection
    features = inflection.features - {"ability"}
    return replace(inflection, features=features, auxiliaries=inflection.auxiliaries[:-1], negated=can.negated)
