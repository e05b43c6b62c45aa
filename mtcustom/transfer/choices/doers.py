"""What a clause with no subject shows of who acts: the evidence for the tables `orders` and `styles`."""

from mtcustom.analysis.phrases.model import Node, Phrase
from mtcustom.transfer.clauses.frames import Frame
from mtcustom.transfer.work import Setting

_VERB_CLASSES = ("@instruct", "@report", "@show", "@state", "@ergative", "@intransitive", "@activity", "@operate")
_NOUN_CLASSES = (
    *("@control", "@screen", "@part", "@substance", "@tool", "@body", "@device", "@person", "@software", "@data"),
    *("@document", "@attribute", "@quote", "@path", "@literal", "@formal", "@amount", "@action"),
)
_CLAUSE_KINDS = ("@wish", "@ability", "@passive", "@adjective", "@noun", "@instruct", "@intransitive")
_HARDWARE = ("@part", "@substance", "@body")
_HANDLED = (*_HARDWARE, "@tool", "@device", "@person", "@animal")
_VIRTUAL = ("@data", "@literal", "@software", "@shape")
_MOST_WORDS = 24


def _first(phrase: Phrase, names: tuple[str, ...]) -> str:
    return next((name[1:] for name in names if name in phrase.names), "other")


def _word(phrase: Phrase) -> str:
    head = phrase.head
    return head.normal if head.tag not in {"literal", "quote", "number", "measure"} and head.match < 0 else head.tag


def _manner(phrase: Phrase) -> str:
    return "polite" if any(ending.means("polite") for ending in phrase.endings) else "plain"


def _object(frame: Frame) -> tuple[Phrase | None, str]:
    thing = next((filler.phrase for filler in frame.objects if isinstance(filler, Node)), None)
    return thing, _first(thing, _NOUN_CLASSES) if thing else "none"


def _has_subject(node: Node) -> bool:
    return any(child.means("subject") for child in node.children)


def _has_no_software(phrases: list[Phrase]) -> bool:
    return all(phrase.names.isdisjoint(_VIRTUAL) for phrase in phrases)


def _dependent_evidence(node: Node) -> list[str]:
    phrase = node.phrase
    mark = phrase.case + "は" * phrase.is_topic
    if phrase.is_predicate and phrase.kind != "determiner":
        kind = f"{_first(phrase, _CLAUSE_KINDS)} {_has_subject(node):d}"
        return [f"clause {mark}", f"clause {mark} {kind}", f"under {mark} {_word(phrase)}"]
    if phrase.kind != "noun":
        return [f"adverb {_word(phrase)}"]
    return [f"with {mark}", f"with {mark} {_first(phrase, _NOUN_CLASSES)}", f"noun {mark} {_word(phrase)}"]


def order_evidence(frame: Frame) -> list[str]:
    """For a main clause that could be an order or tell what something does."""
    phrase, verb = frame.node.phrase, frame.verb.text.partition(" ")[0]
    thing, sort = _object(frame)
    classes = " ".join(name[1:] for name in _VERB_CLASSES if name in frame.classes)
    evidence = ["any", f"verb {verb}", f"japanese {_word(phrase)}", f"class {classes}", f"manner {_manner(phrase)}"]
    evidence += [f"ending {ending.key}" for ending in phrase.endings if not ending.rule.means]
    evidence += [f"object {sort} {frame.topical:d}", f"verb {verb} of {sort}"]
    evidence += [f"verb {verb} the {_word(thing)}"] if thing else []
    for child in frame.node.children:
        evidence += _dependent_evidence(child)
        evidence += [f"verb {verb} {child.phrase.case}"] * bool(child.phrase.case)
    inside = [node.phrase for node in frame.node.walk()[-_MOST_WORDS:-1]]
    evidence += [f"word {_word(other)}{'/passive' * ('@passive' in other.names)}" for other in inside]
    if thing and not thing.names.isdisjoint(_HANDLED) and frame.classes.isdisjoint(("@report", "@state")):
        evidence.append(f"handiwork {_first(thing, _HANDLED)}")
    if _has_no_software(inside):
        evidence += [f"no-software topic {_manner(phrase)}"] * (frame.topical and "@report" not in frame.classes)
        evidence.append(f"no-software {_manner(phrase)} {'@instruct' in frame.classes:d}")
    evidence += ["hardware"] * any(not other.names.isdisjoint(_HARDWARE) for other in inside)
    return list(dict.fromkeys(evidence))


def style_evidence(frame: Frame, setting: Setting, default: str) -> list[str]:
    """For a clause that is no order."""
    inflection, verb = frame.inflection, frame.verb.text.partition(" ")[0]
    modal = inflection.auxiliaries[0].word.text if inflection.auxiliaries else ""
    place = setting.rule.target if setting.rule else setting.place
    kind = f"{place}/{modal}/{inflection.is_negative:d}"
    evidence = [
        f"default {default}",
        f"manner {_manner(frame.node.phrase)} {default}",
        f"kind {kind} {default}",
        f"verb {verb} {setting.place == 'main':d}{bool(modal):d}",
        f"verb {verb}",
        f"object {_object(frame)[1]} {default}",
        f"other-subject {place} {setting.shared is not None:d}",
    ]
    if "@instruct" in frame.classes and _has_no_software([other.phrase for other in frame.node.children]):
        evidence.append(f"no-software {default}")
    evidence += [f"topical {kind} {frame.topical:d}", f"around {place} {setting.style} {inflection.has('past'):d}"]
    evidence += [
        f"with {kind} {other.node.phrase.case} {other.node.phrase.is_topic:d}"
        for other in frame.others
        if other.node.phrase.case
    ]
    return list(dict.fromkeys(evidence))
