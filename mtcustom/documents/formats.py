"""Which format a file has, and the module for it. Each is loaded only when it is used."""

from pathlib import Path

from mtcustom.documents.inline import TranslateWithNotes
from mtcustom.documents.offers import Advice
from mtcustom.documents.other_formats import way_round, xml_dialect
from mtcustom.support.errors import MtcustomError, telling_memory
from mtcustom.support.files import decode, decode_exactly

FORMATS = {
    "text": (".txt", ".text"),
    "markdown": (".md", ".markdown"),
    "mdx": (".mdx",),
    "html": (".html", ".htm", ".xhtml"),
    "dita": (".dita", ".ditamap", ".bookmap"),
    "docx": (".docx", ".docm", ".dotx", ".dotm"),
    "xlsx": (".xlsx",),
    "pptx": (".pptx", ".ppsx", ".potx"),
    "csv": (".csv",),
    "xliff": (".xlf", ".xliff", ".sdlxliff", ".mqxliff"),
    "po": (".po", ".pot"),
}
PACKAGES = {"docx": "a Word document", "xlsx": "an Excel workbook", "pptx": "a PowerPoint presentation"}
"""The formats that are not text."""
_PROSE = ("text", "markdown", "mdx")
"""Any of these reads well enough as another."""


def known_format(path: Path, data: bytes | None = None) -> str | None:
    """By the suffix. An .xml file goes by its start, which is read from the file unless `data` is given."""
    if path.suffix.lower() == ".xml":
        kind = xml_dialect(path, data)
        return kind if kind in FORMATS else None
    return next((name for name, suffixes in FORMATS.items() if path.suffix.lower() in suffixes), None)


def format_of(path: Path, stated: str | None = None, data: bytes | None = None) -> str:
    if stated is not None and stated not in FORMATS:
        raise MtcustomError(f"unknown format '{stated}'; the formats are {', '.join(FORMATS)}")
    kind = stated or known_format(path, data)
    if kind is None and (way := way_round(path)):
        raise MtcustomError(f"{path}: cannot translate {path.suffix} files; {way}")
    return kind or "text"


def check_output(source: Path, kind: str, output: Path) -> None:
    """Refuses a name that promises another format than the one that would be written."""
    suffix, own = output.suffix.lower(), source.suffix.lower()
    named = known_format(output, b"")
    if suffix == own or not (named or way_round(output)) or (suffix == ".xml" and kind in ("dita", "xliff", "html")):
        return
    if kind not in PACKAGES and (named == "text" or (named in _PROSE and kind in _PROSE)):
        return
    # Office does not open a template or a file with macros under a plain document's name.
    if named != kind or (kind in PACKAGES and own in FORMATS[kind]):
        wanted = own if own in FORMATS[kind] else FORMATS[kind][0]
        raise MtcustomError(
            f"{output}: the input is read as {kind}, and is not converted to {suffix}; name a {wanted} file"
        )


@telling_memory()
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
    if kind == "xlsx":
        from mtcustom.documents.xlsx import translate_xlsx

        return translate_xlsx(data, name, translate)
    if kind == "pptx":
        from mtcustom.documents.pptx import translate_pptx

        return translate_pptx(data, name, translate)
    if kind == "csv":
        from mtcustom.documents.delimited import translate_csv

        return translate_csv(data, name, translate, encoding)
    # A message must stay as its program looks it up, whatever line separators it holds.
    text = decode_exactly(data, name, encoding)[0] if kind in ("xliff", "po") else decode(data, name, encoding)
    if kind == "xliff":
        from mtcustom.documents.xliff import translate_xliff

        return translate_xliff(text, name, translate, advice)
    if kind == "po":
        from mtcustom.documents.gettext import translate_po

        return translate_po(text, name, translate, advice).encode()
    if kind == "dita":
        from mtcustom.documents.dita import translate_dita

        return translate_dita(text, name, translate).encode()
    if kind == "html":
        from mtcustom.documents.html import translate_html

        return translate_html(text, translate).encode()
    from mtcustom.documents.markdown import translate_markdown

    return translate_markdown(text, translate, name, is_mdx=kind == "mdx").encode()
