"""PO files. An entry with no translation gets ours, fuzzy unless it is approved, with its notes as comments."""

import re

import polib

from mtcustom.documents.inline import TranslateWithNotes, as_text, has_japanese
from mtcustom.documents.offers import Advice
from mtcustom.support.errors import MtcustomError

_OURS = "mtcustom: "


def parse_po(text: str, name: str) -> polib.POFile:
    try:
        return polib.pofile(text + "\n", encoding="utf-8", wrapwidth=0)
    except (OSError, ValueError) as error:
        raise MtcustomError(f"{name}: {error}") from None


def translate_po(text: str, name: str, translate: TranslateWithNotes, advice: Advice | None = None) -> str:
    catalog = parse_po(text, name)

    def english(message: str, line: int) -> str:
        pieces = re.split("([\n\t]+)", message)
        return "".join(as_text(translate([piece], "auto", line)) for piece in pieces)

    for entry in catalog:
        if entry.obsolete or entry.msgstr or any(entry.msgstr_plural.values()) or not has_japanese([entry.msgid]):
            continue
        line = entry.linenum or 1
        singular, notes = english(entry.msgid, line), translate.take_notes()
        if entry.msgid_plural:
            entry.msgstr_plural = {0: singular, 1: english(entry.msgid_plural, line)}
            notes += [note for note in translate.take_notes() if note not in notes]
        else:
            entry.msgstr = singular
        # Translators' comments, since msgmerge discards extracted ones.
        theirs = [comment for comment in entry.tcomment.splitlines() if not comment.startswith(_OURS)]
        entry.tcomment = "\n".join([*theirs, *(_OURS + note for note in notes)])
        # The memory has one English for a sentence, so it cannot vouch for both a singular and a plural.
        if advice and advice.take_approved() and not entry.msgid_plural:
            entry.flags = [flag for flag in entry.flags if flag != "fuzzy"]
        elif "fuzzy" not in entry.flags:
            entry.flags.append("fuzzy")
    catalog.metadata["Content-Type"] = "text/plain; charset=UTF-8"
    if any(entry.msgid_plural for entry in catalog) and "nplurals=2" not in catalog.metadata.get("Plural-Forms", ""):
        catalog.metadata["Plural-Forms"] = "nplurals=2; plural=(n != 1);"
    return str(catalog)
