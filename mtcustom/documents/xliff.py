"""XLIFF 1.2 and 2.0. A segment with no translation gets ours, with notes, near matches and a state."""

from collections.abc import Sequence
from copy import deepcopy

from mtcustom.documents.inline import Atom, Builder, Inline, TranslateWithNotes, has_japanese
from mtcustom.documents.offers import Advice
from mtcustom.documents.xliff_notes import NEEDS_REVIEW, note_segment, note_trans_unit, offer_segment, offer_trans_unit
from mtcustom.support.errors import MtcustomError
from mtcustom.support.xml_files import XML, Node, legal, line_of, local_name, parse, serialize

_WRAPPERS = ("g", "pc", "mrk")
_OPENERS, _CLOSERS = ("bpt", "bx", "sc", "sm"), ("ept", "ex", "ec", "em")


def _copy(node: Node) -> Node:
    copied = deepcopy(node)
    copied.tail = None
    return copied


def _cleared(node: Node) -> Node:
    node.text, node[:] = None, []
    return node


def _content(parent: Node) -> list[Inline]:
    builder = Builder(lambda mark: Atom(mark, floats=True))
    builder.add(parent.text or "")
    for child in parent:
        name, pair = local_name(child), child.get("rid") or child.get("startRef") or child.get("id") or ""
        if name in _WRAPPERS and child.get("translate") != "no" and child.get("mtype") != "protected":
            builder.open("", _cleared(_copy(child)))
            for item in _content(child):
                builder.add(item)
            builder.close("", None)
        elif name in _OPENERS or name in _CLOSERS:
            (builder.open if name in _OPENERS else builder.close)("#" + pair, _copy(child))
        else:
            builder.add(Atom(_copy(child), floats=name in ("", "it") or child.get("ctype") == "lb"))
        builder.add(child.tail or "")
    return builder.finish()


def _write(parent: Node, content: Sequence[Inline]) -> None:
    for item in content:
        if isinstance(item, str) and len(parent):
            parent[-1].tail = (parent[-1].tail or "") + legal(item)
        elif isinstance(item, str):
            parent.text = (parent.text or "") + legal(item)
        elif isinstance(item, Atom):
            parent.append(item.payload)
        else:
            opening, closing = item.payload
            parent.append(opening)
            _write(opening if closing is None else parent, item.children)
            parent.extend([] if closing is None else [closing])


def _is_translated(unit: Node, source: Node, target: Node | None) -> bool:
    """Tools often fill a new target with a copy of its source."""
    if target is None:
        return False
    text, state = "".join(map(str, target.itertext())).strip(), target.get("state") or unit.get("state") or "new"
    is_copy = text == "".join(map(str, source.itertext())).strip() and state in ("new", "needs-translation", "initial")
    return bool(text) and not is_copy


def translate_xliff(text: str, name: str, translate: TranslateWithNotes, advice: Advice | None = None) -> bytes:
    root = parse(text, name)
    if local_name(root) != "xliff":
        raise MtcustomError(f"{name}:{line_of(root)}: the root element is <{local_name(root)}>, not <xliff>")
    is_new = root.get("version", "").startswith("2")
    for holder, attribute in (
        [(root, "trgLang")] if is_new else [(file, "target-language") for file in root.iter("{*}file")]
    ):
        if not (language := holder.get(attribute) or "en").lower().startswith("en"):
            raise MtcustomError(f"{name}:{line_of(holder)}: its target language is {language}, not English")
        holder.set(attribute, language)
    for unit in list(root.iter("{*}trans-unit", "{*}segment")):
        source, target = ([*unit.findall("{*}seg-source"), *unit.findall("{*}source"), None][0], unit.find("{*}target"))
        wanted = next((node.get("translate") for node in (unit, *unit.iterancestors()) if node.get("translate")), "yes")
        if (
            source is None
            or wanted == "no"
            or _is_translated(unit, source, target)
            or not has_japanese(content := _content(source))
        ):
            continue
        if target is None:
            target = source.makeelement(source.tag[: source.tag.find("}") + 1] + "target")
            if space := source.get(XML + "space"):
                target.set(XML + "space", space)
            target.tail, source.tail = source.tail, unit.text
            source.addnext(target)
        _write(
            _cleared(target),
            translate(content, "heading" if unit.get("restype") in ("heading", "caption") else "auto", line_of(source)),
        )
        _mark(unit, target, is_new, translate.take_notes(), advice)
    return serialize(root)


def _mark(unit: Node, target: Node, is_new: bool, notes: list[str], advice: Advice | None) -> None:
    """Only approved English, unchanged, needs no review."""
    is_approved, offers = (advice.take_approved(), advice.offers()) if advice else (False, ())
    if is_new:
        unit.attrib.update({"state": "translated", "subState": "mtcustom:approved" if is_approved else NEEDS_REVIEW})
        note_segment(unit, [*notes, *(offer.note for offer in offers)])
        offer_segment(unit, offers)
    else:
        target.set("state", "translated" if is_approved else "needs-review-translation")
        target.set("state-qualifier", "exact-match" if is_approved else "mt-suggestion")
        if not is_approved and unit.get("approved") == "yes":
            unit.set("approved", "no")
        offer_trans_unit(unit, target, offers)
        note_trans_unit(unit, target, notes)
