"""What a noun is to the clause before it: its object, its goal, or only its setting."""

from mtcustom.analysis.phrases.model import GOAL, Link, Node
from mtcustom.structure.chains import is_conjunct
from mtcustom.transfer.clauses.frames import Frame, is_bare_topic


def has_subject(node: Node) -> bool:
    return "@own-subject" in node.phrase.names or any(
        child.means("subject") or is_bare_topic(child) or (child.means("genitive") and child.link == Link.ADVERBIAL)
        for child in node.children
    )


def has_object(node: Node) -> bool:
    """Itself, or in a clause that is coordinated with it."""
    return "@own-object" in node.phrase.names or any(
        child.means("object") or child.means("quotation") or (is_conjunct(child) and has_object(child))
        for child in node.children
    )


def lacks_object(frame: Frame, names: frozenset[str]) -> bool:
    """Whether a noun with these names is the verb's object."""
    shares_object = any(
        is_conjunct(child) and not child.means("independent") and has_object(child) for child in frame.node.children
    )
    if not frame.is_transitive or frame.objects or frame.inflection.has("passive") or shares_object:
        return False
    if any(other.node.rule and other.node.rule.position == "object" for other in frame.others):
        return False
    if "@ergative" in frame.classes and frame.subject is not None and isinstance(frame.subject, Node):
        return "@person" in frame.subject.phrase.names
    return "@person" not in names or frame.subject is not None


def free_goal(frame: Frame) -> str:
    """The preposition or the role of the verb's に, if nothing in the clause fills it."""
    entry = frame.node.phrase.head.entry
    if entry is None or frame.kind != "verb" or any(child.phrase.case == GOAL for child in frame.node.children):
        return ""
    return dict(entry.cases).get(GOAL, "to" * ("@aimed" in frame.classes))


def joint(frame: Frame, names: frozenset[str]) -> str:
    """What opens a clause that has its subject and object: the noun fills the verb's free に, or is its setting."""
    goal, pronoun = free_goal(frame), "whom" if "@person" in names else "which"
    if "@content" in names:
        return "that"
    if "@time" in names:
        return "when"
    if goal and "@aimed" in frame.classes:
        return "that" if goal == "object" else f"{goal} {pronoun}"
    if (
        goal in {"to", "on"}
        and frame.is_transitive
        and names.isdisjoint(("@place", "@point", "@method", "@attribute", "@action"))
    ):
        return f"{goal} {pronoun}"
    if "@person" in names or "@method" in names:
        return "for whom" if "@person" in names else "in which"
    return "at which" if "@point" in names else "where"
