"""What HTML and DITA share: attributes, labels and pictures in a sentence. Text and tags are held as written."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from mtcustom.documents.inline import Atom, Element, Inline, Translate, as_text, has_japanese, plain_text
from mtcustom.documents.references import Spelling, flat_text, map_text, unescaped, with_fixed_spaces

_NAME = re.compile(r"<[^\s/>]*")
_ATTRIBUTE = re.compile(r"""([^\s/>=]+)(?:(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?""")
_JAPANESE_CODE = re.compile(r"(?i)(?:ja|jp|jpn)(?:([-_])[\w-]+)?")
_OTHER_HAN = re.compile(r"(?i)(?:zh|ko)\b")
_CHARSET = re.compile(r"""(?i)((?:charset|encoding)\s*=\s*["']?)(?!utf-8)[\w-]+""")
_GOES_ON = re.compile(
    r"(?!はじめ|はい|はず|はんだ|でき|とき|とても|ところ|にじ|のり|もう|もし|もっと|もど|やけど)[をがはのとでにへやも]"
    r"|から|まで|より|など|または|および|及び|か[^ぁ-ん]|ボタン|アイコン|キー(?![ァ-ー])|マーク|メニュー|タブ(?![ァ-ー])"
    r"|[、，,。.：:）)」』\]］a-z]|[（(「［\[][^。]{1,20}[）)」］\]][をがにで]"
)
"""What follows a picture that is a word of its sentence, as in ▲を押す, and not one that adorns it, as in ▲はじめに."""
_IN_SENTENCE = re.compile(r"[を。]|[ぁ-ん]．|\w\.(?:\s|$)")
_OPENING = "[［「『【〔<＜“"
_NEARBY = 200
"""Characters, or items, that are searched on either side of a picture."""


class Thing(str):
    """The markup of a picture or a field. It is a noun in a sentence, and else stands beside the text."""


class Label(str):
    """The start tag of words on a screen."""


class Link(str):
    """The start tag of an element that is a text of its own when it stands in a row of them."""


def attributes(tag: str) -> dict[str, str]:
    return {found[1].lower(): unescaped(_value(found)) for found in reversed(list(_attributes(tag)))}


def _attributes(tag: str) -> Iterator[re.Match[str]]:
    name = _NAME.match(tag)
    return _ATTRIBUTE.finditer(tag, name.end() if name else len(tag))


def _value(found: re.Match[str]) -> str:
    return found[3] or found[4] or found[5] or ""


def with_values(tag: str, change: Callable[[str, str], str]) -> str:
    """`change` takes an attribute's name and its value as written."""
    pieces, at = [], 0
    for found in _attributes(tag):
        if _value(found) and (value := change(found[1].lower(), _value(found))) != _value(found):
            quote, reference = ("'", "&#39;") if found[4] else ('"', "&quot;")
            pieces += [tag[at : found.end(2)], quote, value.replace(quote, reference), quote]
            at = found.end()
    return "".join(pieces) + tag[at:]


def english_code(language: str) -> str:
    found = _JAPANESE_CODE.fullmatch(language)
    return language if not found else f"en{found[1]}US" if found[1] else "en"


def is_other_language(language: str) -> bool:
    """Only Chinese and Korean could be taken for Japanese. `en` is often left over from a template."""
    return bool(_OTHER_HAN.match(language))


def as_utf8(declaration: str) -> str:
    return _CHARSET.sub(r"\1utf-8", declaration)


def _text(item: Inline) -> str:
    return unescaped(flat_text([item]))


def _is_thing(item: Inline) -> bool:
    if not isinstance(item, Element):
        return isinstance(item, Atom) and isinstance(item.payload, Thing)
    solid = [child for child in item.children if _text(child).strip()]
    return item.payload[0].lower().startswith("<button") or (bool(solid) and all(map(_is_thing, solid)))


def goes_on(text: str) -> bool:
    """Whether the text needs a noun before it."""
    return bool(_GOES_ON.match(text.lstrip()))


def _parts(content: Sequence[Inline]) -> Iterator[Sequence[Inline]]:
    """Cuts a block at each thing that is not a word of a sentence, and between the links of a menu."""
    texts = [_text(item) for item in content]
    is_own = [_is_thing(item) or (isinstance(item, Element) and isinstance(item.payload[0], Link)) for item in content]
    is_row = not any(re.search(r"\w|。", text) for text, own in zip(texts, is_own, strict=True) if not own)
    start = 0
    for at, item in enumerate(content):
        if not is_own[at]:
            continue
        if not is_row:
            before = "".join(texts[max(start, at - _NEARBY) : at]).rstrip()
            after = "".join(texts[at + 1 : at + _NEARBY])[:_NEARBY]
            is_inside = before and before[-1] not in "。！？" and _IN_SENTENCE.search(after)
            if not _is_thing(item) or goes_on(after) or is_inside:
                continue
        yield from (content[start:at], [item])
        start = at + 1
    yield content[start:]


def merged(content: Sequence[Inline]) -> list[Inline]:
    """With neighbouring texts joined."""
    items: list[Inline] = []
    for is_text, run in groupby(content, lambda item: isinstance(item, str)):
        found = list(run)
        items += ["".join(map(str, found))] if is_text else found
    return items


def _sentences(content: Sequence[Inline]) -> Iterator[list[Inline]]:
    sentence: list[Inline] = []
    for item in content:
        for piece in filter(None, re.split("(?<=。)", item)) if isinstance(item, str) else [item]:
            sentence.append(piece)
            if isinstance(piece, str) and piece.endswith("。"):
                yield sentence
                sentence = []
    yield sentence


def _bracketed(content: Sequence[Inline]) -> list[Inline]:
    """Puts each label in the brackets by which the translator knows one, unless the writer has."""
    marked: list[Inline] = []
    for at, item in enumerate(content):
        if isinstance(item, Element):
            text = (whole := flat_text(item.children)).strip()
            if not (isinstance(item.payload[0], Label) and re.search(r"\w", plain_text(item.children))):
                item = item._replace(children=_bracketed(item.children))
            elif not (text[0] in _OPENING or (at and plain_text([content[at - 1]]).endswith(tuple(_OPENING)))):
                item = Element((*item.payload, "bracketed"), ["[", *_trimmed(item.children), "]"])
                before, after = (" " * space.isspace() for space in (whole[0], whole[-1]))
                marked += filter(None, (before, item, after))
                continue
        marked.append(item)
    return marked


def _trimmed(content: Sequence[Inline]) -> list[Inline]:
    items = list(content)
    if isinstance(items[0], str):
        items[0] = items[0].lstrip()
    if isinstance(items[-1], str):
        items[-1] = items[-1].rstrip()
    return items


def _unbracketed(content: Sequence[Inline]) -> list[Inline]:
    items = list(content)
    for at, item in enumerate(items):
        if not isinstance(item, Element):
            continue
        children = _unbracketed(item.children)
        if "bracketed" in item.payload:
            for marks, side in (('[“"', -1), (']”"', 1)):
                if not _remove_mark(children, marks, side, range(len(children))[::-side]):
                    _remove_mark(items, marks, -side, range(at + side, len(items) if side > 0 else -1, side)[:1])
        items[at] = item._replace(children=children)
    return items


def _remove_mark(items: list[Inline], marks: str, side: int, places: Sequence[int]) -> bool:
    """Takes one of the marks off the start (-1) or the end (1) of the first text among the places."""
    for at in places:
        item = items[at]
        if isinstance(item, Element):
            if _remove_mark(item.children, marks, side, range(len(item.children))[::-side]):
                return True
        elif isinstance(item, str) and item.strip():
            cut = len(item.rstrip()) - 1 if side > 0 else len(item) - len(item.lstrip())
            if item[cut] in marks:
                items[at] = item[:cut] + item[cut + 1 :]
            return item[cut] in marks
    return False


@dataclass(frozen=True)
class Writer:
    """Turns written text into written English. What has no Japanese comes back to the letter."""

    translate: Translate
    is_xml: bool

    def block(self, content: Sequence[Inline], role: str, line: int) -> str:
        parts = [part for part in _parts(content) if part]
        english = [self._part(part, role, line) for part in parts]
        for at in range(len(parts) - 2):
            if flat_text(parts[at]).endswith("。") and english[at].endswith("."):
                english[at] += " "
        return "".join(english)

    def value(self, raw: str, line: int, role: str = "label") -> str:
        """An attribute's."""
        return self._english([raw], role, line)

    def control(self, raw: str, line: int) -> str:
        """The words on a button."""
        return self._english([Element((Label(""), ""), [raw])], "label", line)

    def _part(self, content: Sequence[Inline], role: str, line: int) -> str:
        solid = [at for at, item in enumerate(content) if _text(item).strip()]
        only = content[solid[0]] if len(solid) == 1 else None
        if isinstance(only, Element):
            parts = list(_parts(only.children))
            if isinstance(only.payload[0], Label):
                inner = "".join(self._english([Element((Label(""), ""), list(part))], "label", line) for part in parts)
            else:
                inner = "".join(self._part(part, role, line) for part in parts)
            return as_text([*content[: solid[0]], only._replace(children=[inner]), *content[solid[0] + 1 :]])
        return self._english(content, role, line)

    def _marked(self, sentence: list[Inline]) -> list[Inline]:
        """Added brackets would hide a sentence from the memory, if the translator has one."""
        marked, is_approved = _bracketed(sentence), getattr(self.translate, "is_approved", None)
        is_hidden = marked != sentence and is_approved and is_approved(sentence) and not is_approved(marked)
        return sentence if is_hidden else marked

    def _english(self, content: Sequence[Inline], role: str, line: int) -> str:
        spelling = Spelling(self.is_xml)
        source = map_text(content, spelling.read)
        if not has_japanese(source):
            return as_text(content)
        marked = [item for sentence in _sentences(source) for item in self._marked(sentence)]
        english = _unbracketed(self.translate(merged(marked), role, line))
        if merged(marked) != merged(source) and not re.search(r"[\[\]［］【】〔〕]", flat_text(source)):
            english = map_text(english, lambda text: [re.sub(r"[\[\]]", "", text)])  # One strayed from its label.
        return as_text(with_fixed_spaces(english, source), spelling.write)
