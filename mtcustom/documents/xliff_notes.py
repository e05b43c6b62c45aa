"""Puts our notes and near matches where each version of XLIFF wants them, in place of our earlier ones only."""

from collections.abc import Sequence
from itertools import count

from mtcustom.documents.offers import Offer
from mtcustom.support.xml_files import Node, legal

NEEDS_REVIEW = "mtcustom:needs-review"
"""Our subState in XLIFF 2."""
_OURS = "mtcustom"
_MATCHES = "urn:oasis:names:tc:xliff:matches:2.0"


def _element(beside: Node, name: str, attributes: dict[str, str], text: str = "") -> Node:
    """In the namespace of `beside`."""
    element = beside.makeelement(beside.tag[: beside.tag.find("}") + 1] + name, attributes)
    element.text = legal(text) or None
    return element


def _insert(parent: Node, index: int, child: Node) -> None:
    """Indented as its siblings are."""
    if 0 < index == len(parent):
        child.tail, parent[-1].tail = parent[-1].tail, parent.text
    else:
        child.tail = parent.text
    parent.insert(index, child)


def _remove(parent: Node, child: Node) -> None:
    if (before := child.getprevious()) is not None:
        before.tail = child.tail
    parent.remove(child)


def note_trans_unit(unit: Node, target: Node, notes: Sequence[str], mid: str | None) -> None:
    """In XLIFF 1.2, notes follow the target, and elements of other namespaces come last. `mid` names a segment."""
    prefix, last = f"segment {mid}: " * (mid is not None), target
    for note in unit.findall("{*}note[@from='" + _OURS + "']"):
        if (note.text or "").startswith(prefix) or not (note.text or "").startswith("segment "):
            _remove(unit, note)
        else:
            last = note
    for index, text in enumerate(notes, unit.index(last) + 1):
        _insert(unit, index, _element(unit, "note", {"from": _OURS, "annotates": "target"}, prefix + text))


def note_segment(segment: Node, notes: Sequence[str]) -> None:
    """In XLIFF 2, a unit's segments share one <notes>, which is never empty. An id says whose each note is."""
    unit = segment.getparent()
    assert unit is not None  # The root is <xliff>.
    holder = unit.find("{*}notes")
    if holder is None:
        if not notes:
            return
        holder = _element(unit, "notes", {})
        _insert(unit, unit.index(next(unit.iterchildren("{*}originalData", "{*}segment", "{*}ignorable"))), holder)
    segments = unit.findall("{*}segment")
    number = segments.index(segment) + 1
    prefix = f"{_OURS}-{number}-"
    for note in holder.findall("{*}note"):
        if note.get("category") == _OURS and note.get("id", "").startswith(prefix):
            _remove(holder, note)
    taken = {note.get("id") for note in holder}
    free = (name for serial in count(1) if (name := f"{prefix}{serial}") not in taken)
    for text, name in zip(notes, free, strict=False):
        attributes = {"id": name, "category": _OURS, "appliesTo": "target"}
        _insert(
            holder, len(holder), _element(unit, "note", attributes, f"segment {number}: " * (len(segments) > 1) + text)
        )
    if holder.find("{*}note") is None:
        _remove(unit, holder)


def _sides(beside: Node, offer: Offer) -> list[Node]:
    return [_element(beside, "source", {}, offer.japanese), _element(beside, "target", {}, offer.english)]


def offer_trans_unit(unit: Node, target: Node, offers: Sequence[Offer], mid: str | None) -> None:
    """A match for one sentence of several is a reference, since it cannot stand for the whole target."""
    for earlier in unit.findall("{*}alt-trans"):
        if earlier.get("origin") == _OURS and earlier.get("mid") in (mid, None):
            _remove(unit, earlier)
    for index, offer in enumerate(offers, unit.index(target) + 1):
        kind = "reference" if offer.sentence else "proposal"
        match = _element(unit, "alt-trans", {"match-quality": str(offer.score), "origin": _OURS, "alttranstype": kind})
        match.attrib.update({} if mid is None else {"mid": mid})
        match.extend([*_sides(unit, offer), _element(unit, "note", {"from": _OURS}, offer.note)])
        _insert(unit, index, match)


def offer_segment(segment: Node, offers: Sequence[Offer]) -> None:
    """In XLIFF 2, a unit begins with one <mtc:matches>, which is never empty. Each match names its segment."""
    unit = segment.getparent()
    assert unit is not None  # The root is <xliff>.
    holder = unit.find(f"{{{_MATCHES}}}matches")
    if holder is None:
        if not offers:
            return
        holder = unit.makeelement(f"{{{_MATCHES}}}matches", nsmap={"mtc": _MATCHES})
        _insert(unit, 0, holder)
    if offers and not segment.get("id"):
        taken = {node.get("id") for node in unit.iter("{*}*")}
        segment.set("id", next(name for serial in count(1) if (name := f"s{serial}") not in taken))
    reference = f"#{segment.get('id')}"
    for earlier in list(holder):
        if (earlier.get("origin"), earlier.get("ref")) == (_OURS, reference):
            _remove(holder, earlier)
    for offer in offers:
        attributes = {"ref": reference, "type": "tm", "origin": _OURS, "similarity": str(offer.score)}
        _insert(holder, len(holder), match := _element(holder, "match", attributes))
        match.extend(_sides(unit, offer))
    if holder.find("{*}match") is None:
        _remove(unit, holder)
