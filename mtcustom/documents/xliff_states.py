"""Reads and sets the state of a segment, as XLIFF, Trados Studio and memoQ write it."""

from mtcustom.documents.xliff_notes import NEEDS_REVIEW
from mtcustom.support.xml_files import Node

_SDL = "{http://sdl.com/FileTypes/SdlXliff/1.0}"
_MQ_STATUS = "{MQXliff}status"
_SETTLED = ("final", "signed-off", "reviewed")
_CONFIRMED = ("ApprovedTranslation", "ApprovedSignOff", "ManuallyConfirmed", "Reviewer1Confirmed", "Proofread")
_FRESH = ("new", "needs-translation", "initial")


def trados_segment(unit: Node, mid: str | None) -> Node | None:
    name = (mid or "").replace("_x0020_", " ")  # A segment that was split is "1 a".
    return next((node for node in unit.iterfind(f"{_SDL}seg-defs/{_SDL}seg") if node.get("id") == name), None)


def _is_locked(node: Node) -> bool:
    return any(
        str(name).rpartition("}")[2] == "locked" and value in ("true", "locked", "yes", "1")
        for name, value in node.attrib.items()
    )


def is_closed(unit: Node, mid: str | None) -> bool:
    """Approved, final or locked: not ours to change, even if its target is empty."""
    holders = [node for node in (unit, unit.find("{*}target"), trados_segment(unit, mid)) if node is not None]
    return any(map(_is_locked, (*holders, *unit.iterancestors()))) or any(
        node.get("approved") == "yes"
        or node.get("state") in _SETTLED
        or (node.get("conf") or node.get(_MQ_STATUS)) in _CONFIRMED
        for node in holders
    )


def is_translated(unit: Node, mid: str | None, source: Node, target: Node | None) -> bool:
    """Tools often fill a new target with a copy of its source."""
    if target is None or not (text := _text(target)):
        return False
    whole, trados = unit.find("{*}target"), trados_segment(unit, mid)
    if trados is not None:
        is_fresh = trados.get("conf") != "Translated"
    else:
        is_fresh = ((None if whole is None else whole.get("state")) or unit.get("state") or "new") in _FRESH
    return not (is_fresh and text == _text(source))


def _text(node: Node) -> str:
    return "".join(map(str, node.itertext())).strip()


def is_machine_draft(unit: Node) -> bool:
    """Whether Trados Studio or memoQ says that it holds machine translation which nobody has confirmed."""
    return unit.get(_MQ_STATUS) == "MachineTranslated" or any(
        (node.get("conf"), node.get("origin")) == ("Draft", "mt") for node in unit.iter(f"{_SDL}seg")
    )


def set_state(unit: Node, target: Node, approved: dict[str | None, bool]) -> None:
    """`approved` has each segment that we translated. Only approved English, unchanged, needs no review."""
    is_approved = all(approved.values())
    segments = [(node, value) for mid, value in approved.items() if (node := trados_segment(unit, mid)) is not None]
    for node, value in segments:
        node.attrib.pop("percent", "")
        if value:
            node.attrib.update({"conf": "Translated", "origin": "tm", "percent": "100"})
        else:
            node.attrib.update({"conf": "Draft", "origin": "mt"})
        node.set("origin-system", "mtcustom")
    if unit.get(_MQ_STATUS):
        unit.set(_MQ_STATUS, "PreTranslated" if is_approved else "MachineTranslated")
    elif unit.tag.endswith("segment"):
        unit.attrib.update({"state": "translated", "subState": "mtcustom:approved" if is_approved else NEEDS_REVIEW})
    elif not segments:
        has_others = len(target.findall(".//{*}mrk[@mtype='seg']")) > len(approved)
        if not (is_approved and has_others and target.get("state", "").startswith("needs-review")):
            target.set("state", "translated" if is_approved else "needs-review-translation")
            target.set("state-qualifier", "exact-match" if is_approved else "mt-suggestion")
