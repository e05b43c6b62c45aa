"""Finds the code page of a glossary that a Chinese or Korean system saved.

Such bytes mostly pass for EUC-JP or CP932 too, and a list of terms has too little kana to tell by. So each reading is
compared with the built-in lexicon.
"""

import codecs
import re
import unicodedata
from contextlib import suppress
from functools import cache
from pathlib import Path

from mtcustom.language.diagnostics import Faults, Origin, Place
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import DATA, decode, read_bytes

_FOREIGN = ("gb18030", "cp949", "cp950", "big5hkscs")
_PAIR = re.compile(r"(?=([^\x00-\x7f]{2}))")
_SAMPLE = 300
_LEAD = 0.3
"""By how much a foreign reading must be more familiar than a Japanese one."""
_HARDLY = 0.1
_ONLY_CP932 = re.compile(b"[\x81-\x9f]")


@cache
def _lexicon() -> str:
    return "".join(path.read_text(encoding="utf-8") for path in sorted((DATA / "lexicon").rglob("*.tsv")))


def _familiarity(text: str) -> float:
    """The share of its pairs of neighbouring characters that stand in a known word."""
    pairs = _PAIR.findall(unicodedata.normalize("NFKC", text[: 100 * _SAMPLE]))[:_SAMPLE]
    return sum(pair in _lexicon() for pair in pairs) / len(pairs) if pairs else 1


def _is_unicode(data: bytes) -> bool:
    with suppress(UnicodeDecodeError):
        data.decode()
        return True
    return b"\0" in data or data.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))


def glossary_text(path: Path, name: str, faults: Faults) -> str:
    data = read_bytes(path)
    if _is_unicode(data):
        return decode(data, str(path))
    readings = []
    for encoding in _FOREIGN:
        with suppress(MtcustomError):
            readings.append(decode(data, name, encoding))
    foreign = max(readings, key=_familiarity, default=None)
    try:
        japanese = decode(data, str(path))
    except MtcustomError:
        if foreign is None or _familiarity(foreign) < 2 * _LEAD:
            raise
        return foreign
    own = _familiarity(japanese)
    if foreign is not None and _familiarity(foreign) >= own + _LEAD:
        return foreign
    if foreign is not None and own < _HARDLY and not _ONLY_CP932.search(data):
        message = "its terms do not read as Japanese; it may be in GBK, CP949 or Big5"
        faults.warn(Place(Origin(name, 1)), message, "save it as UTF-8")
    return japanese
