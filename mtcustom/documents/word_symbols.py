"""Fonts that draw other things than their letters: in Symbol, m is μ and W is Ω, and Wingdings has only pictures."""

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy

from mtcustom.documents.word_nodes import tag, value
from mtcustom.support.xml_files import Node

_PICTURE_FONT = re.compile(
    r"symbol$|wingdings|webdings|marlett|(itc )?zapf ?dingbats|monotype sorts|mt extra|ms outlook"
    r"|ms reference specialty|bookshelf symbol|(segoe (mdl2|fluent)|font ?awesome|material (icons|symbols))",
    re.IGNORECASE,
)
_TEXT_FONT = re.compile(
    "Arial|Aptos|Calibri|Cambria|Century|Helvetica|Liberation S|Meiryo|MS |Noto S|Segoe UI|Tahoma|Times|Verdana|Yu "
)
_SYMBOL = {
    **{ord(same): same for same in " !#%&()+,./0123456789:;<=>?[]_{|}"},
    **dict(enumerate("ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", ord("A"))),
    **dict(enumerate("αβχδεφγηιϕκλμνοπθρστυϖωξψζ", ord("a"))),
    **dict(enumerate("°±″≥×∝∂•÷≠≡≈", 0xB0)),
    **dict(enumerate("↔←↑→↓", 0xAB)),
    0x2D: "−",
    0xA2: "′",
    0xA3: "≤",
    0xA5: "∞",
}
"""The characters of Symbol that ordinary fonts have too."""
_PRIVATE = re.compile("[\uf020-\uf0ff]")
_DRAWN = re.compile("([!-\xff\ue000-\uf8ff](?:[ -\xff\ue000-\uf8ff]*[!-\xff\ue000-\uf8ff])?)")
"""What a run's Latin font draws. Its Japanese is drawn by another."""


def is_special_font(font: str, text: str) -> bool:
    """Whether a font marks its text out, as one for code or for key caps does. Most only suit the script."""
    if font.startswith(("Courier", "Consolas")):
        return True
    return bool(font) and font.isascii() and text.isascii() and bool(text.strip()) and not _TEXT_FONT.match(font)


def picture_font(properties: Node | None) -> str | None:
    """The Latin font that these run properties name: empty if it is an ordinary one, and None if they name none."""
    fonts = None if properties is None else properties.find(tag(properties, "rFonts"))
    if fonts is None:
        return None
    names = [name for slot in ("ascii", "hAnsi") if (name := fonts.get(tag(fonts, slot)))]
    return next((name for name in names if _PICTURE_FONT.match(name)), "" if names else None)


def _ordinary(properties: Node, styles: Mapping[str, str]) -> Node:
    copy = deepcopy(properties)
    copy[:] = [
        child
        for child in copy
        if child.tag != tag(copy, "rFonts")
        and not (child.tag == tag(copy, "rStyle") and value(copy, "rStyle") in styles)
    ]
    return copy


def read_symbols(
    text: str, properties: Node | None, styles: Mapping[str, str]
) -> Iterator[tuple[str, Node | None, bool]]:
    """The pieces of a run's text, each with its properties, and whether it is a picture that must keep its font.

    `styles` gives the picture font of each character style that has one.
    """
    font = picture_font(properties)
    if font is None and styles:
        font = styles.get(value(properties, "rStyle"))
    if properties is None or not font:
        for index, piece in enumerate(re.split(f"({_PRIVATE.pattern}+)", text)):
            if piece:
                yield piece, properties, index % 2 == 1
        return
    ordinary = _ordinary(properties, styles)
    for index, piece in enumerate(_DRAWN.split(text)):
        codes = [ord(letter) - 0xF000 * bool(_PRIVATE.match(letter)) for letter in piece]
        if index % 2 == 0:
            yield from [(piece, ordinary, False)] * bool(piece)
        elif font.lower() == "symbol" and all(code in _SYMBOL for code in codes):
            yield "".join(_SYMBOL[code] for code in codes), ordinary, False
        else:
            yield piece, properties, True
