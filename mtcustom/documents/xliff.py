"""XLIFF 1.2 and 2. A segment with no translation gets ours, with notes, near matches and a state."""

from collections.abc import Sequence
from copy import deepcopy
from itertools import pairwise
from typing import NamedTuple

from mtcustom.documents.inline import TranslateWithNotes, has_japanese
from mtcustom.documents.message_codes import TooManyCodesError
from mtcustom.documents.message_formats import dialect_of
from mtcustom.documents.messages import Message, Place
from mtcustom.documents.offers import Advice, Offer
from mtcustom.documents.xliff_codes import Source, shell
from mtcustom.documents.xliff_notes import note_segment, note_trans_unit, offer_segment, offer_trans_unit
from mtcustom.documents.xliff_states import is_closed, is_translated, set_state, trados_segment
from mtcustom.support.errors import MtcustomError
from mtcustom.support.xml_files import XML, Node, line_of, local_name, parse, serialize

_SEGMENTS = ".//{*}mrk[@mtype='seg']"


class _Done(NamedTuple):
    is_approved: bool
    notes: list[str]
    offers: Sequence[Offer]


def _inherited(node: Node, attribute: str) -> str | None:
    return next((value for holder in (node, *node.iterancestors()) if (value := holder.get(attribute))), None)


def _text(node: Node) -> str:
    return "".join(map(str, node.itertext()))


def _target(unit: Node, source: Node) -> Node:
    if (target := unit.find("{*}target")) is None:
        target = source.makeelement(source.tag[: source.tag.find("}") + 1] + "target")
        target.tail, source.tail = source.tail, unit.text
        source.addnext(target)
    if space := source.get(XML + "space"):
        target.set(XML + "space", space)
    return target


def _fill(target: Node, source: Node) -> None:
    target.text, target[:] = source.text, [deepcopy(child) for child in source]


def _space_after(node: Node) -> None:
    if len(node):
        node[-1].tail = (node[-1].tail or "") + " "
    else:
        node.text = (node.text or "") + " "


def _touch(first: Node, second: Node) -> bool:
    """Japanese has no space between its sentences, and English needs one."""
    return bool(_text(first)[-1:].strip() and _text(second)[:1].strip())


class _Translation:
    def __init__(self, translate: TranslateWithNotes, advice: Advice | None) -> None:
        self._translate, self._advice = translate, advice

    def _write(self, unit: Node, node: Node, source: Source, target: Node) -> _Done:
        is_python = (_inherited(unit, "datatype") or "").endswith("python")
        place = Place(
            line_of(node),
            "heading" if unit.get("restype") in ("heading", "caption") else "auto",
            _inherited(node, XML + "space") == "preserve" or trados_segment(unit, node.get("mid")) is not None,
        )
        message = Message(source.text, source.codes, dialect_of(source.text, (), not is_python), self._translate, place)
        is_approved, offers = (self._advice.take_approved(), self._advice.offers()) if self._advice else (False, ())
        english, own = source.ordered(message.english(is_approved))
        source.write(target, english)
        notes = [*self._translate.take_notes(), *message.notes, *own]
        done = _Done(is_approved and not message.notes and not own, notes, offers)
        for sub in target.findall(".//{*}sub"):  # Text inside a code, such as an image's description.
            if not len(sub) and has_japanese([(inner := Source(sub, _inherited(sub, "translate") != "no", {})).text]):
                part = self._write(unit, node, inner, sub)
                done = _Done(done.is_approved and part.is_approved, [*done.notes, *part.notes], offers)
        return done._replace(notes=list(dict.fromkeys(done.notes)))

    def unit(self, unit: Node) -> None:
        """XLIFF 2."""
        spans: dict[str, bool] = {}
        parts = list(unit.iterchildren("{*}segment", "{*}ignorable"))
        ours = set()
        for part in parts:
            if (node := part.find("{*}source")) is None:
                continue
            source = Source(node, _inherited(part, "translate") != "no", spans)
            if local_name(part) == "segment" and _is_open(part, None, node, source, part.find("{*}target")):
                done = self._write(part, node, source, target := _target(part, node))
                set_state(part, target, {None: done.is_approved})
                note_segment(part, [*done.notes, *(offer.note for offer in done.offers)])
                offer_segment(part, done.offers)
                ours.add(target)
        shown = [next(iter([*part.findall("{*}target"), *part.findall("{*}source"), part])) for part in parts]
        for first, second in pairwise(shown):
            if first in ours and _touch(first, second):
                _space_after(first)
            elif second in ours and _touch(first, second):
                second.text = " " + (second.text or "")

    def trans_unit(self, unit: Node) -> None:
        """XLIFF 1.2, where the segments of a unit are marked in its <seg-source> and its target."""
        whole = next(iter([*unit.findall("{*}seg-source"), *unit.findall("{*}source")]), None)
        if whole is None or _inherited(unit, "translate") == "no":
            return
        target, marks = unit.find("{*}target"), whole.findall(_SEGMENTS)
        theirs = {} if target is None else {mark.get("mid"): mark for mark in target.findall(_SEGMENTS)}
        if not theirs and any(is_translated(unit, None, node, target) for node in unit.findall("{*}source")):
            return
        wanted = [
            (node, source)
            for node in marks or [whole]
            if _is_open(
                unit,
                node.get("mid"),
                node,
                source := Source(node, _inherited(node, "translate") != "no", {}),
                theirs.get(node.get("mid")) if marks else target,
            )
        ]
        if not wanted:
            return
        target = _target(unit, whole)
        places: dict[str | None, Node] = _places(whole, target, theirs) if marks else {None: target}
        approved: dict[str | None, bool] = {}
        for node, source in wanted:
            done = self._write(unit, node, source, places[mid := node.get("mid")])
            approved[mid] = done.is_approved
            offer_trans_unit(unit, target, done.offers, mid)
            note_trans_unit(unit, target, done.notes, mid)
        set_state(unit, target, approved)
        for mark in marks:  # An empty one would lose its text when the document is merged.
            if not _text(place := places[mark.get("mid")]) and not len(place) and not is_closed(unit, mark.get("mid")):
                _fill(place, mark)
        _part(unit, target, approved)


def _is_open(unit: Node, mid: str | None, node: Node, source: Source, target: Node | None) -> bool:
    return has_japanese([source.text]) and not is_closed(unit, mid) and not is_translated(unit, mid, node, target)


def _places(whole: Node, target: Node, theirs: dict[str | None, Node]) -> dict[str | None, Node]:
    """Where each segment is in the target. One that it lacks is added after the one before."""
    if not theirs:
        _fill(target, whole)
        return {mark.get("mid"): mark for mark in target.findall(_SEGMENTS)}
    places, last = dict(theirs), None
    for mark in whole.findall(_SEGMENTS):
        if (mid := mark.get("mid")) not in places:
            places[mid] = shell(mark)
            if last is None:
                target.insert(0, places[mid])
            else:
                last.addnext(places[mid])
        last = places[mid]
    return places


def _part(unit: Node, target: Node, ours: dict[str | None, bool]) -> None:
    """Puts a space between segments. Trados Studio shows only what is inside them."""
    for first, second in pairwise(target.findall(_SEGMENTS)):
        if first.tail or not _touch(first, second) or {first.get("mid"), second.get("mid")}.isdisjoint(ours):
            continue
        if trados_segment(unit, first.get("mid")) is None:
            first.tail = " "
        elif first.get("mid") in ours:
            _space_after(first)
        else:
            second.text = " " + (second.text or "")


def translate_xliff(text: str, name: str, translate: TranslateWithNotes, advice: Advice | None = None) -> bytes:
    root = parse(text.removesuffix("\x1a"), name)
    if local_name(root) != "xliff":
        raise MtcustomError(f"{name}:{line_of(root)}: the root element is <{local_name(root)}>, not <xliff>")
    is_new = root.get("version", "").startswith("2")
    for holder, attribute in (
        [(root, "trgLang")] if is_new else [(file, "target-language") for file in root.iter("{*}file")]
    ):
        if not (language := holder.get(attribute) or "en").lower().startswith("en"):
            raise MtcustomError(f"{name}:{line_of(holder)}: its target language is {language}, not English")
        holder.set(attribute, language)
    translation = _Translation(translate, advice)
    for unit in list(root.iter("{*}trans-unit", "{*}unit")):
        try:
            (translation.unit if local_name(unit) == "unit" else translation.trans_unit)(unit)
        except TooManyCodesError as error:
            raise MtcustomError(f"{name}:{line_of(unit)}: {error}") from None
    return serialize(root)
