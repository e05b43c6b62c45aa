"""Tells whether the text that a variable matched parses as the category that its template asks for."""

from mtcustom.analysis.phrases.model import SUBJECT, Link, Node, Reading
from mtcustom.analysis.words.literals import PLACEHOLDER
from mtcustom.language.templates import Slot

_NAMES = {
    "np": "a noun phrase",
    "noun": "a noun",
    "number": "a number",
    "vp": "a verb phrase",
    "clause": "a clause",
    "label": "a label",
    "text": "text",
}


def objection(reading: Reading, slot: Slot, opens_source: bool = False) -> str:
    """Why a reading cannot fill a slot; empty if it can."""
    categories = (slot.pos, "vp") if slot.form and slot.pos == "np" else (slot.pos,)  # Only a verb has a form.
    if slot.pos in {"label", "text"}:  # Anything will do, if a constant shows where it starts.
        fits = _is_one_phrase(reading) if opens_source else bool(reading.trees)
    elif slot.braced:
        fits = len(reading.trees) == 1
    else:
        fits = len(reading.trees) == 1 and not reading.stray
        fits = fits and any(_is_category(reading.trees[0], pos) for pos in categories)
    if not fits:
        return f"is not {_NAMES[slot.pos]}"
    if slot.form in {"bare", "infinitive"} and not _names_act(reading.trees[0]):
        return "names no act"
    for condition in slot.conditions:
        if not condition.holds(reading.trees[0].phrase.names):
            return f"{'has' if condition.negated else 'does not have'} the {condition.slot} {condition.written}"
    return ""


def _names_act(root: Node) -> bool:
    phrase = root.phrase
    return (
        phrase.kind != "noun" or phrase.is_predicate or not phrase.names.isdisjoint(("@verbal", "@formal", "@action"))
    )


def is_amount(root: Node) -> bool:
    """The 3日 of 3日前に, of which no gerund can be made."""
    return not _names_act(root) and not root.phrase.names.isdisjoint(("@amount", "@duration"))


def _is_one_phrase(reading: Reading) -> bool:
    phrases = [node.phrase for tree in reading.trees for node in tree.walk()]
    return len(reading.trees) == 1 and not reading.stray and not any(p.comma or p.is_topic for p in phrases)


def _is_category(root: Node, pos: str) -> bool:
    phrase = root.phrase
    if pos in {"vp", "clause"}:
        if phrase.kind == "adjective" and phrase.marker and not phrase.is_predicate:
            return pos == "clause"
        unfinished = phrase.marker is not None and not phrase.marker.means("manner")
        has_subject = any(child.phrase.case == SUBJECT and not child.phrase.is_predicate for child in root.children)
        if phrase.is_predicate:
            return not unfinished and (pos == "clause" or (phrase.kind == "verb" and not has_subject))
        # A verbal noun whose する is in the template: `$1 してください`.
        cased = any(child.link == Link.ADVERBIAL for child in root.children)
        return phrase.kind == "noun" and cased and not phrase.marker and (
            pos == "clause" or ("@verbal" in phrase.names and not has_subject)
        )  # fmt: skip
    bounded = phrase.marker is not None and phrase.marker.means("range-end")
    is_noun = phrase.kind == "noun" or (phrase.kind == "adjective" and not phrase.head.form and not phrase.endings)
    if not is_noun or phrase.endings or (phrase.marker and not bounded) or phrase.names & {"@topic", "@also"}:
        return False
    if phrase.head.tag == "prefix" or any(child.link == Link.ADVERBIAL for child in root.children):
        return False
    if pos == "number":
        return (
            not root.children
            and not phrase.focus
            and len(phrase.words) == 1
            and (phrase.head.tag == "number" or bool(PLACEHOLDER.fullmatch(phrase.head.text)))
        )
    return pos == "np" or not root.children


def modifies_predicate(reading: Reading) -> bool:
    """Whether a reading is whole dependents of a predicate that follows it."""
    if len(reading.trees) != 1 or reading.stray:
        return False
    phrase = reading.trees[0].phrase
    bare = phrase.kind == "noun" and not phrase.marker and not phrase.focus
    return bool(phrase.link & Link.ADVERBIAL) and (not bare or bool(phrase.names & {"@amount", "@adverbial"}))


def modifies_sentence(node: Node) -> bool:
    """Whether a dependent of the main predicate can stay outside a template that cannot take it in."""
    phrase = node.phrase
    if phrase.kind != "noun" or phrase.is_predicate:
        return bool(phrase.link & Link.ADVERBIAL)
    marked = phrase.marker is not None and not (phrase.marker.means("subject") or phrase.marker.means("object"))
    return marked and (phrase.comma or phrase.is_topic)
