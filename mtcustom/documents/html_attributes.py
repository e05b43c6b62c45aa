"""Which attributes of HTML a reader sees or hears. Names, addresses and what a form submits are never among them."""

import re

from mtcustom.documents.tagged import Writer, as_utf8, attributes, english_code, with_values

_EVERYWHERE = frozenset((
    "alt", "title", "placeholder", "aria-label", "aria-description", "aria-placeholder", "aria-roledescription",
    "aria-valuetext", "data-tooltip", "data-bs-title", "data-original-title",
))  # fmt: skip
_OWN = {"option": "label", "optgroup": "label", "track": "label", "th": "abbr", "td": "abbr", "table": "summary"}
_SHOWN_META = re.compile(
    r"(?:(?:og|twitter|dc|dcterms)[:.])?(?:title|description|abstract|subject|site_name|image:alt)"
    r"|keywords|application-name|apple-mobile-web-app-title"
)
_LANGUAGE_META = frozenset(("content-language", "og:locale", "language", "dc.language", "dcterms.language"))


def refuses(values: dict[str, str]) -> bool:
    return values.get("translate", "").lower() == "no" or "notranslate" in values.get("class", "").split()


def english_tag(tag: str, name: str, writer: Writer, line: int, keeps_language: bool = False) -> str:
    values = attributes(tag)
    if refuses(values) or name == "style" or "stylesheet" in values.get("rel", ""):  # There a title is a name.
        return tag
    keys = (values.get(key, "").lower() for key in ("name", "property", "itemprop", "http-equiv") if name == "meta")
    meta, kind = next(filter(None, keys), ""), values.get("type", "").lower() if name == "input" else ""
    if name == "meta" and ("charset" in values or meta == "content-type"):
        return as_utf8(tag)

    def english(key: str, raw: str) -> str:
        if key in ("lang", "xml:lang") or (key == "content" and meta in _LANGUAGE_META):
            return raw if keeps_language else english_code(raw)
        if key == "content" and meta == "keywords":
            words = re.split(r"\s*[,、，]\s*", raw)
            translated = [writer.value(word, line) for word in words]
            return raw if translated == words else ", ".join(translated)
        if key == "content" and _SHOWN_META.fullmatch(meta):
            return writer.value(raw, line, "heading" if meta.endswith("title") else "cell")
        if key == "value" and (kind in ("button", "reset") or (kind == "submit" and not values.get("name"))):
            return writer.control(raw, line)
        if key in ("title", "placeholder"):  # A browser shows their line breaks.
            return "\n".join(writer.value(row, line) for row in raw.split("\n"))
        return writer.value(raw, line) if key in _EVERYWHERE or key == _OWN.get(name) else raw

    return with_values(tag, english)
