"""PO files. An entry with no translation gets ours, fuzzy unless it is approved, with its notes as comments."""

import re

import polib

from mtcustom.documents.inline import TranslateWithNotes, has_japanese
from mtcustom.documents.message_codes import Codes, TooManyCodesError
from mtcustom.documents.message_formats import dialect_of, languages_of
from mtcustom.documents.messages import Message, Place
from mtcustom.documents.offers import Advice
from mtcustom.support.errors import MtcustomError

SAME_FORMS = "the singular is the same as the plural; check it with the number 1"
_OURS = "mtcustom: "
_BYTE = r"\\(?:[0-7]{1,3}|x[0-9A-Fa-f]{1,2}|a)"
_ESCAPE = re.compile(rf"""^[ \t]*#(?![~|]).*|({_BYTE}(?:(?:"\s*\n[#~| \t]*")?{_BYTE})*)|\\.""", re.MULTILINE)
_LINE_ENDS, _STAND_INS = "\x1c\x1d\x1e\x85\u2028\u2029", "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5"
"""polib ends a line at each of these, so it reads noncharacters in their place."""
_HIDE, SHOW = str.maketrans(_LINE_ENDS, _STAND_INS), str.maketrans(_STAND_INS, _LINE_ENDS)
_UNCLOSED = re.compile(r"""(?m)^[ \t]*(?:msg[\w\[\]]+[ \t]+)?"(?!(?:[^\\\n\v\f]|\\.)*"[ \t]*$)""")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f]")
_TWO_FORMS = re.compile(r"nplurals=2; *plural=\(? *n *(?:!=|>) *1 *\)?;?")


def _unescaped(text: str, name: str) -> str:
    """polib knows no octal or hexadecimal escapes. They are bytes in the file's charset."""
    declared = re.search(r"charset=(?!CHARSET)([\w-]+)", text)

    def characters(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        numbers = (escape[1:] for escape in re.findall(_BYTE, found[1]))
        try:
            data = bytes(7 if n == "a" else int(n[1:], 16) if n[0] == "x" else int(n, 8) for n in numbers)
            value = data.decode(declared[1] if declared else "utf-8")
        except (ValueError, LookupError):
            line = text.count("\n", 0, found.start()) + 1
            raise MtcustomError(f"{name}:{line}: the escapes are not text in the file's charset") from None
        return polib.escape(value) + "".join(re.findall(r'"\s*\n[#~| \t]*"', found[1]))

    return _ESCAPE.sub(characters, text)


def parse_po(text: str, name: str) -> polib.POFile:
    text = re.sub("\r\n?", "\n", text).removesuffix("\x1a")
    if cut := _UNCLOSED.search(text):  # polib would drop its last character.
        line = text.count("\n", 0, cut.start()) + 1
        raise MtcustomError(f"{name}:{line}: the line does not end with the quotation mark that closes its string")
    try:
        return polib.pofile(_unescaped(text, name).translate(_HIDE) + "\n", encoding="utf-8", wrapwidth=0)
    except (OSError, ValueError) as error:
        raise MtcustomError(f"{name}: {error}") from None


def _set_header(catalog: polib.POFile, text: str, name: str) -> None:
    """Makes it an English catalogue, unless it is another language's."""

    def refusal(field: str, cause: str) -> MtcustomError:
        line = text.count("\n", 0, max(0, text.find(f"{field}:"))) + 1
        return MtcustomError(f"{name}:{line}: {cause}; translate the .pot file, or a catalogue for English")

    header = catalog.metadata
    language = header.get("Language", "").strip()
    if language in ("", "LL", "LL_CC", "LANGUAGE") or (language[:2] == "ja" and name.lower().endswith(".pot")):
        header["Language"] = "en"
    elif not re.match(r"(?i)en(?:g|glish)?(?![a-z])", language):
        raise refusal("Language", f"the catalogue's language is {language}, not English")
    header["Content-Type"] = "text/plain; charset=UTF-8"
    header.setdefault("MIME-Version", "1.0")
    header["Content-Transfer-Encoding"] = "8bit"
    plurals = [entry for entry in catalog if entry.msgid_plural and not entry.obsolete]
    if any(form for entry in plurals for number, form in entry.msgstr_plural.items() if number > 1):
        raise refusal("Plural-Forms", "the catalogue has more plural forms than English")
    if (plurals or "Plural-Forms" in header) and not _TWO_FORMS.fullmatch(header.get("Plural-Forms", "")):
        header["Plural-Forms"] = "nplurals=2; plural=(n != 1);"
    for entry in plurals:
        first = entry.msgstr_plural.get(0, "")
        entry.msgstr_plural = {0: first, 1: entry.msgstr_plural.get(1, first)}


def _translate_entry(
    entry: polib.POEntry, translate: TranslateWithNotes, advice: Advice | None, has_positions: bool
) -> None:
    forms: list[str] = []
    notes: list[str] = []
    is_approved = False
    for source in filter(None, (entry.msgid, entry.msgid_plural)):
        codes, dialect = Codes(), dialect_of(source, languages_of(entry.flags), has_positions)
        message = Message(codes.text(source.translate(SHOW)), codes, dialect, translate, Place(entry.linenum or 1))
        is_approved = bool(advice and advice.take_approved())
        forms.append(codes.expand(message.english(is_approved)))
        notes += [*translate.take_notes(), *message.notes]
        is_approved = is_approved and not message.notes
    if entry.msgid_plural:
        entry.msgstr_plural = {0: forms[0], 1: forms[-1]}
        notes += [SAME_FORMS] * (forms[0] == forms[-1] and bool(re.search("[%{]", forms[0])))
    else:
        entry.msgstr = forms[0]
    # Translators' comments, since msgmerge discards extracted ones.
    theirs = [comment for comment in entry.tcomment.splitlines() if not comment.startswith(_OURS)]
    entry.tcomment = "\n".join([*theirs, *(_OURS + note for note in dict.fromkeys(notes))])
    # The memory has one English for a sentence, so it cannot vouch for both a singular and a plural.
    if is_approved and not entry.msgid_plural:
        entry.flags = [flag for flag in entry.flags if flag != "fuzzy"]
    elif "fuzzy" not in entry.flags:
        entry.flags.append("fuzzy")


def translate_po(text: str, name: str, translate: TranslateWithNotes, advice: Advice | None = None) -> str:
    """With no `advice` the file is only being read, and may be for any language."""
    catalog = parse_po(text, name)
    if advice is not None:
        _set_header(catalog, text, name)
    has_positions = not any("python-format" in entry.flags for entry in catalog)
    for entry in catalog:
        is_done = entry.obsolete or entry.msgstr or any(entry.msgstr_plural.values())
        if not is_done and has_japanese([entry.msgid, entry.msgid_plural]):
            try:
                _translate_entry(entry, translate, advice, has_positions)
            except TooManyCodesError as error:
                raise MtcustomError(f"{name}:{entry.linenum or 1}: {error}") from None
    return _CONTROL.sub(lambda found: f"\\{ord(found[0]):03o}", str(catalog).translate(SHOW))
