"""A workbook's texts: plain or rich strings, and the headers and footers of its pages."""

import re
from copy import deepcopy

from lxml import etree

from mtcustom.documents.inline import Atom, Inline, Translate, as_text, has_japanese
from mtcustom.documents.office_runs import SYMBOL_FONT, Run, translate_runs
from mtcustom.support.xml_files import XML, Node, local_name

_UNSEEN = ("rFont", "family", "charset", "scheme")
_CODE = re.compile(r'(&"[^"]*"|&\d+ ?|&K(?:[0-9A-Fa-f]{6}|\d\d[+-]\d{3})|&P[+-]\d+|&.)', re.DOTALL)
_PAGE = re.compile(r"(?<!&)(&P(?: ?/ ?&N)?) ?ページ(?=$|&|\s)")
"""Excel's own footer "&P ページ" is "Page &P" in English Excel."""


def unescaped(text: str) -> str:
    """A workbook writes a character that XML cannot hold as `_x000D_`."""
    return re.sub("_x([0-9A-Ca-cEFef][0-9A-Fa-f]{3})_", lambda found: chr(int(found[1], 16)), text)


def escaped(text: str) -> str:
    return re.sub(
        "[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Ca-cEFef][0-9A-Fa-f]{3}_)",
        lambda found: f"_x{ord(found[0]):04X}_",
        text,
    )


def text_of(string: Node) -> str:
    """Without its phonetic runs."""
    return "".join(unescaped(text.text or "") for text in (*string.findall("{*}t"), *string.findall("{*}r/{*}t")))


def _run(run: Node) -> Run:
    text, properties = unescaped(run.findtext("{*}t") or ""), run.find("{*}rPr")
    settings = {local_name(child): child for child in (() if properties is None else properties)}
    style = tuple(
        (name, *sorted(child.items()))
        for name, child in settings.items()
        if name not in _UNSEEN and child.get("val") not in ("0", "false", "none", "baseline")
    )
    is_symbol = "rFont" in settings and bool(SYMBOL_FONT.match(settings["rFont"].get("val", "")))
    if is_symbol and has_japanese([text]) and (properties := deepcopy(properties)) is not None:
        etree.strip_elements(properties, "{*}rFont", "{*}charset")
        return Run(text, properties, style)
    return Run(text, properties, style, is_symbol)


def english_runs(string: Node, translate: Translate, role: str, number: int) -> list[Run]:
    runs = [Run(unescaped(string.findtext("{*}t") or "")), *map(_run, string.iterfind("{*}r"))]
    return [run for run in translate_runs(runs, translate, role, number) if isinstance(run, Run)]


def write_runs(string: Node, runs: list[Run]) -> None:
    """The phonetic runs go, since they count characters of the Japanese."""
    space, is_rich = string.tag[: string.tag.find("}") + 1], any(run.properties is not None for run in runs)
    string[:] = []
    for run in runs if is_rich else [Run("".join(run.text for run in runs))]:
        holder = etree.SubElement(string, space + "r") if is_rich else string
        holder.extend([] if run.properties is None else [deepcopy(run.properties)])
        etree.SubElement(holder, space + "t", {XML + "space": "preserve"}).text = escaped(run.text)


def translate_header(header: str, translate: Translate) -> str:
    """A field such as &P stands in its sentence as a noun. Any other code ends the sentence."""
    english = ""
    content: list[Inline] = []
    for at, piece in enumerate(_CODE.split(_PAGE.sub(r"Page \1", header) + " &L")):
        if at % 2 == 0 or piece == "&&":
            for line, text in enumerate((piece[0] if at % 2 else piece).split("\n")):
                if line:
                    english, content = _extended(english, content, translate) + "\n", []
                content += [text] * bool(text)
        elif piece[1] in "PNDTFAZG":
            content.append(Atom(piece))
        else:
            english, content = _extended(english, content, translate) + piece, []
    return english.removesuffix("&L").removesuffix(" ")


def _extended(english: str, content: list[Inline], translate: Translate) -> str:
    translated = translate(content, "label", 1) if has_japanese(content) else content
    text = as_text(translated, lambda text: text.replace("&", "&&"))
    return english + " " * bool(text[:1].isdigit() and re.search(r"&\d+$", english)) + text  # &9, then 1, is not &91.
