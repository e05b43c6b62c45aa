"""Files that have no reader here: what to do with them instead, and which .xml files do have one."""

import re
from contextlib import suppress
from pathlib import Path

_AS_TEXT = "or use --format text and mend the markup by hand"
_WAYS_ROUND = {
    ".doc .dot .odt .pdf .rtf": "save it as .docx, HTML or text",
    ".xls .xlsb .xlsm .xltx .ods": "save it as .xlsx or CSV",
    ".ppt .pptm .potx .ppsx .odp": "save it as .pptx",
    ".rst .rest": f"extract its text to PO or XLIFF (sphinx-build -b gettext) and translate that, {_AS_TEXT}",
    ".adoc .asciidoc": f"extract its text to PO or XLIFF (po4a) and translate that, {_AS_TEXT}",
    ".json .jsonc .json5 .jsonl .arb .ipynb": f"extract its text to PO or XLIFF (json2po) and translate that, {_AS_TEXT}",
    ".properties": f"extract its text to PO or XLIFF (prop2po) and translate that, {_AS_TEXT}",
    ".xml .dbk .docbook .resx .resw .xaml .svg .plist .xsl .xslt .xsd .tmx .tbx .fodt": (
        f"of XML, only DITA, XHTML and XLIFF are read: extract its text to PO (itstool) and translate that, {_AS_TEXT}"
    ),
}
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


def way_round(path: Path) -> str | None:
    """What to do with a file that plain text's rules would break."""
    return next((way for suffixes, way in _WAYS_ROUND.items() if path.suffix.lower() in suffixes.split()), None)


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
