"""Which format a file has, and the module for it. Each is loaded only when it is used."""

from pathlib import Path

from mtcustom.documents.inline import TranslateWithNotes
from mtcustom.documents.offers import Advice
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import decode

FORMATS = {
    "text": (".txt", ".text"),
    "markdown": (".md", ".markdown"),
    "html": (".html", ".htm", ".xhtml"),
    "docx": (".docx",),
    "xliff": (".xlf", ".xliff"),
    "po": (".po", ".pot"),
}
_UNSUPPORTED = (".doc", ".odt", ".pdf", ".rtf", ".pptx", ".xls", ".xlsx")


def known_format(path: Path) -> str | None:
    return next((name for name, suffixes in FORMATS.items() if path.suffix.lower() in suffixes), None)


def format_of(path: Path, stated: str | None = None) -> str:
    if stated is not None and stated not in FORMATS:
        raise MtcustomError(f"unknown format '{stated}'; the formats are {', '.join(FORMATS)}")
    if stated is None and path.suffix.lower() in _UNSUPPORTED:
        raise MtcustomError(f"{path}: cannot translate {path.suffix} files; save it as .docx, HTML or text")
    return stated or known_format(path) or "text"


def translate_document(
    kind: str,
    data: bytes,
    name: str,
    translate: TranslateWithNotes,
    encoding: str | None = None,
    advice: Advice | None = None,
) -> bytes:
    """A document of any format but plain text. Text comes out as UTF-8."""
    if kind == "docx":
        from mtcustom.documents.word import translate_word

        return translate_word(data, name, translate)
    text = decode(data, name, encoding)
    if kind == "xliff":
        from mtcustom.documents.xliff import translate_xliff

        return translate_xliff(text, name, translate, advice)
    if kind == "po":
        from mtcustom.documents.gettext import translate_po

        return translate_po(text, name, translate, advice).encode()
    if kind == "html":
        from mtcustom.documents.html import translate_html

        return translate_html(text, translate).encode()
    from mtcustom.documents.markdown import translate_markdown

    return translate_markdown(text, translate).encode()
