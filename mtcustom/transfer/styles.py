"""Decides how a clause with no subject is put in English."""

from mtcustom.analysis.phrases import Node
from mtcustom.transfer.frames import Frame
from mtcustom.transfer.work import Setting, Work

# imperative: "Press it."   third: "Returns it."   passive: "It is pressed."   active: the `subject` parameter
# it: a pronoun for something unnamed   shared: no subject, as one stands outside the clause


def style_of(work: Work, frame: Frame, setting: Setting) -> str:
    inflection = frame.inflection
    if inflection.has("request"):
        return "imperative"
    if frame.kind in ("copula", "exist") or inflection.has("passive") or frame.verb.text.startswith("be "):
        return "shared" if setting.style == "shared" else "it"
    can_be_passive = frame.is_transitive and bool(frame.objects)
    if setting.style in ("imperative", "third", "shared", "active") and setting.place != "subordinate":
        return setting.style
    name = "list_items" if setting.place == "item" and work.parameters.list_items != "auto" else "subjectless"
    wanted: str = getattr(work.parameters, name)
    if wanted != "auto":
        work.parameter(name, frame.node.phrase.span)
    if wanted == "passive" or setting.style == "passive":
        return "passive" if can_be_passive or frame.is_transitive else _unnamed(frame)
    if wanted == "active":
        return "active"
    if setting.place not in ("main", "item", "heading"):
        return _in_subordinate(frame, setting, can_be_passive)
    if inflection.has("question"):
        return "active"
    if wanted == "imperative" and not inflection.auxiliaries and not inflection.has("past"):
        return "imperative"
    return _in_main(work, frame, setting, can_be_passive)


def _unnamed(frame: Frame) -> str:
    return "active" if frame.inflection.has("ability", "wish", "obligation") or "@instruct" in frame.classes else "it"


def _in_subordinate(frame: Frame, setting: Setting, can_be_passive: bool) -> str:
    inflection = frame.inflection
    by_reader = setting.rule is not None and "reader" in setting.rule.means
    if inflection.has("wish") or (
        by_reader and not frame.topical and (can_be_passive or setting.shared is None) and "@state" not in frame.classes
    ):
        return "active"
    if can_be_passive:
        if setting.shared is not None and not frame.topical and not frame.classes.isdisjoint(("@report", "@state")):
            return "it"
        reader = setting.style in ("imperative", "active") or inflection.has("ability", "obligation")
        return "active" if reader and not frame.topical and not inflection.has("progressive") else "passive"
    if frame.is_transitive and "@ergative" not in frame.classes and not frame.others:
        return "passive"
    return "it" if setting.shared is not None else _unnamed(frame) if "@intransitive" in frame.classes else "active"


def _in_main(work: Work, frame: Frame, setting: Setting, can_be_passive: bool) -> str:
    inflection = frame.inflection
    if (
        not frame.is_transitive
        or not can_be_passive
        and ("@ergative" in frame.classes or inflection.has("past", "progressive"))
    ):
        plain = not (inflection.auxiliaries or inflection.negated or inflection.has("past", "progressive"))
        return "imperative" if plain and frame.classes & {"@instruct", "@activity"} else _unnamed(frame)
    if inflection.auxiliaries:
        by_reader = inflection.has("ability", "wish", "obligation") and not frame.topical
        return "passive" if can_be_passive and not by_reader else "active"
    if inflection.negated or inflection.has("past", "progressive"):
        return "passive" if can_be_passive else "it"
    if "@instruct" in frame.classes or setting.place == "item":
        return "imperative"
    if can_be_passive and (frame.topical or "@show" in frame.classes):
        return "passive"
    conditional = any(isinstance(other.node, Node) and other.node.means("reader") for other in frame.others)
    if can_be_passive and conditional:
        return "passive"
    return "third" if "@report" in frame.classes else "imperative"
