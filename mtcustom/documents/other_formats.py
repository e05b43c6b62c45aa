"""Files that have no reader here: what to do with them instead, and which .xml files do have one."""

import re
from contextlib import suppress
from pathlib import Path

from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import decode
from mtcustom.support.text import JAPANESE

_SAVED_AS = {
    ".doc .dot .odt .pdf .rtf": ".docx, HTML or text",
    ".xls .xlsb .xlsm .xltx .ods": ".xlsx or CSV",
    ".ppt .pptm .odp": ".pptx",
}
_EXTRACTED_BY = {
    ".rst .rest": "sphinx-build -b gettext",
    ".adoc .asciidoc": "po4a",
    ".json .jsonc .json5 .jsonl .arb .ipynb": "json2po",
    ".properties": "prop2po",
    ".xml .dbk .docbook .resx .resw .xaml .svg .plist .xsl .xslt .xsd .tmx .tbx .fodt": "itstool",
}
_ESCAPED_KANA = re.compile(r"\\u30[4-9a-f][0-9a-f]", re.IGNORECASE)
_HEAD_BYTES = 1 << 16
_COMMENT = re.compile("<!--.*?-->", re.DOTALL)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([\w.-]+)[\s>/]")
_DITA_SIGN = re.compile(
    r"""<!DOCTYPE[^>]*(?:\bDITA\b|\b(?:topic|concept|task|reference|bookmap)\.dtd)|DITAArchVersion"""
)
_DITA_CHILDREN = {
    "topic": "body|shortdesc",
    "concept": "conbody|shortdesc",
    "task": "taskbody|shortdesc",
    "reference": "refbody|shortdesc",
    "troubleshooting": "troublebody",
    "glossentry": "glossterm",
    "glossgroup": "glossentry",
    "map": "topicref|topichead|mapref|keydef",
    "bookmap": "booktitle|chapter",
    "dita": "topic|concept|task|reference",
}
"""Other vocabularies have a map or a task too, so with no DOCTYPE a root needs one of its own children."""


def _listed(table: dict[str, str], path: Path) -> str | None:
    return next((value for suffixes, value in table.items() if path.suffix.lower() in suffixes.split()), None)


def way_round(path: Path) -> str | None:
    """What to do with a file that plain text's rules would break."""
    if tool := _listed(_EXTRACTED_BY, path):
        return f"extract the text to PO or XLIFF (as with {tool}), or use --format text and mend the markup by hand"
    return (formats := _listed(_SAVED_AS, path)) and f"save it as {formats}"


def why_left(path: Path, data: bytes) -> str | None:
    """What to say of a folder's file that has no reader. Nothing, if it is an image or has no Japanese."""
    if not _listed(_SAVED_AS, path):
        try:
            is_binary = b"\0" in data and not data.startswith((b"\xff\xfe", b"\xfe\xff"))
            text = "" if is_binary else decode(data, path.name)
        except MtcustomError:
            return None
        if not (JAPANESE.search(text) or _ESCAPED_KANA.search(text)):
            return None
    return way_round(path) or "name the file by itself to translate it as plain text"


def caution(path: Path) -> str | None:
    """For a file that is translated as plain text, but may not survive it."""
    if path.suffix.lower() not in (".yaml", ".yml"):
        return None
    return f"{path}: warning: YAML is translated as plain text; check its keys and quotes, or go through PO or XLIFF"


def xml_dialect(path: Path, data: bytes | None) -> str | None:
    if data is None and path.is_file():
        with suppress(OSError), path.open("rb") as file:
            data = file.read(_HEAD_BYTES)
    # Names are ASCII, so this serves UTF-16 as well.
    head = _COMMENT.sub("", (data or b"")[:_HEAD_BYTES].replace(b"\0", b"").decode("latin-1"))
    root = found[1] if (found := _ROOT.search(head)) else ""
    if root == "xliff":
        return "xliff"
    if root == "html":
        return "html"
    if _DITA_SIGN.search(head) or (root in _DITA_CHILDREN and re.search(rf"<(?:{_DITA_CHILDREN[root]})[\s>/]", head)):
        return "dita"
    return None
