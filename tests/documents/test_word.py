import io
import re
import zipfile
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from mtcustom import MtcustomError
from mtcustom.documents import word_stream
from mtcustom.documents.word import translate_word
from mtcustom.passages import translate_bytes

W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
A = "http://schemas.openxmlformats.org/drawingml/2006/main"
BODY = "word/document.xml"


def part(content, root="document"):
    return f'<w:{root} xmlns:w="{W}" xmlns:a="{A}" xmlns:m="urn:math">{content}</w:{root}>'


def package(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in ({BODY: part("")} | parts).items():
            archive.writestr(name, content)
    return data.getvalue()


def r(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def font(name):
    return f'<w:rFonts w:ascii="{name}" w:hAnsi="{name}"/>'


def field(code, result=None):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    halves = "".join(f"<w:r><w:instrText>{half}</w:instrText></w:r>" for half in (code[:5], code[5:]))
    return begin + halves + ("" if result is None else separate + r(result)) + end


def start(number, kind="bookmark"):
    return f'<w:{kind}Start w:id="{number}"/>'


def end(number, kind="bookmark"):
    return f'<w:{kind}End w:id="{number}"/>'


def level(form, text, more=""):
    return f'<w:lvl><w:numFmt w:val="{form}"/>{more}<w:lvlText w:val="{text}"/></w:lvl>'


def shown(root):
    """The text, with <1 and 1> for a range, {} for a field, | for a break, and [font:text]."""
    pieces = []
    for node in root.iter():
        name = etree.QName(node).localname
        if name == "t":
            fonts = node.getparent().find("{*}rPr/{*}rFonts[@{" + W + "}ascii]")
            pieces.append((node.text or "") if fonts is None else f"[{fonts.get(f'{{{W}}}ascii')}:{node.text}]")
        elif name == "fldChar":
            pieces.append({"begin": "{", "end": "}"}.get(node.get(f"{{{W}}}fldCharType"), ""))
        elif number := node.get(f"{{{W}}}id"):
            pieces.append(f"<{number}" if name.endswith("Start") else f"{number}>")
        pieces.append("|" * (name == "br"))
    return "".join(pieces)


@pytest.fixture(scope="module")
def translated(plain):
    """The parts of the translation, and its notes."""

    def translate(paragraph="", parts=()):
        data = package({BODY: part(f"<w:body><w:p>{paragraph}</w:p></w:body>")} | dict(parts))
        result, sentences = translate_bytes(plain._engine, "docx", data, "a.docx")
        with zipfile.ZipFile(io.BytesIO(result)) as archive:
            found = {name: archive.read(name) for name in archive.namelist()}
        return found, [(sentence.source, note) for sentence in sentences for note in sentence.notes]

    return translate


@pytest.fixture(scope="module")
def english(translated):
    return lambda *given, **more: etree.fromstring(translated(*given, **more)[0][BODY])


@pytest.mark.parametrize(
    ("paragraph", "expected"),
    [
        (r("抵抗は47k") + r("W", font("Symbol")) + r("です。"), "The resistance is 47kΩ."),
        (r("幅は8") + r("\uf06d", font("Symbol")) + r("mです。"), "The width is 8μm."),
        (r("幅は8mです。", font("Symbol")), "The width is 8μ."),
        (r("ü", font("Wingdings")) + r("扉を開けます。"), "[Wingdings:ü] Open the door."),
        (r("ü扉を開けます。", font("Wingdings")), "[Wingdings:ü] Open the door."),
        (r("4", font("Webdings")) + r("を押します。"), "Press [Webdings:4]."),
        (r("A", font("Keycaps")) + r("を押します。"), "Press [Keycaps:A]."),
        (r("A", font("Century")) + r("を押します。", font("Century")), "[Century:Press A.]"),
        (start(1) + r("扉") + end(1) + r("を開けます。"), "Open the <1door1>."),
        (r("扉を") + start(1, "commentRange") + r("開けます") + end(1, "commentRange") + r("。"), "<1Open1> the door."),
        (field(r" EQ \* jc2 \o\ad(\s\up 9(とびら),扉)") + r("を閉めます。"), "Close the door."),
        (field(r" PAGEREF a \h", "12") + r("ページを参照してください。"), "See page {12}."),
        (field(" PAGE ", "3") + r("ページ"), "Page {3}"),
        (field(" SYMBOL 174 ") + r("を押します。"), "Press {}."),
        (field(r" SEQ 例 \* IROHA", "ハ") + r("を参照してください。"), "See {c}."),
        (r("扉を") + "<w:r><w:br/></w:r>" + r("開けます。"), "Open the door.|"),
        (r("扉") + "<w:r><w:br/></w:r>" + r("窓"), "Door|Window"),
    ],
)
def test_paragraphs(english, paragraph, expected):
    assert shown(english(paragraph)) == expected


def test_a_symbol_font_may_come_from_a_style(english):
    styles = (
        f'<w:style w:styleId="a"><w:rPr>{font("Symbol")}</w:rPr></w:style>'
        '<w:style w:styleId="b"><w:basedOn w:val="a"/></w:style>'
    )
    paragraph = r("幅は8") + r("m", '<w:rStyle w:val="b"/>') + r("mです。")
    assert shown(english(paragraph, {"word/styles.xml": part(styles, "styles")})) == "The width is 8μm."


def test_a_caption_keeps_its_bookmark_on_its_label(english):
    root = english(start(1) + r("表 ") + field(r" SEQ 表 \* ARABIC ", "7") + end(1) + r("　部品の名称"))
    assert re.match(r"<1Table \{7\}1>\W+[A-Z]", shown(root))


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        (r' XE "電池:交換" \y "でんち:こうかん"', ' XE "Battery:Replacement"'),
        (r' DATE \@ "yyyy年M月d日"', r' DATE \@ "MMMM d, yyyy"'),
        (r" SEQ 図 \* DBNUM1 ", r" SEQ 図 \* ARABIC "),
        (r' HYPERLINK "扉.docx" \o "扉"', r' HYPERLINK "扉.docx" \o "Door"'),
        (" MACROBUTTON NoMacro 扉", " MACROBUTTON NoMacro Door "),
    ],
)
def test_field_codes(english, code, expected):
    assert "".join(node.text or "" for node in english(field(code)).iter("{*}instrText")) == expected


def test_numbering_and_references_to_it(translated):
    levels = [
        level("japaneseCounting", "第%1章"),
        level("decimalFullWidth", "図%1-%2"),
        level("aiueoFullWidth", "（%3）", '<w:suff w:val="nothing"/>'),
        level("decimal", "注%4）"),
        level("decimal", "%4."),
        level("bullet", "・"),
    ]
    parts, _ = translated(
        field(r" REF a \r \h", "（ウ）") + r("を参照してください。"),
        {"word/numbering.xml": part("".join(levels), "numbering")},
    )
    assert [[child.get(f"{{{W}}}val") for child in own] for own in etree.fromstring(parts["word/numbering.xml"])] == [
        ["decimal", "space", "Chapter %1"],
        ["decimal", "space", "Figure %1-%2"],
        ["lowerLetter", "space", "(%3)"],
        ["decimal", "space", "Note %4)"],
        ["decimal", "%4."],
        ["bullet", "・"],
    ]
    assert shown(etree.fromstring(parts[BODY])) == "See {(c)}."


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("word/charts/chart1.xml", "<a:strCache><a:pt><a:v>扉</a:v></a:pt></a:strCache>"),
        ("word/diagrams/data1.xml", "<a:p><a:r><a:t>扉</a:t></a:r></a:p>"),
        ("word/diagrams/drawing1.xml", "<a:p><a:r><a:t>扉</a:t></a:r></a:p>"),
        ("word/glossary/document.xml", f"<w:p>{r('扉')}</w:p>"),
        ("word/header1.xml", '<w:p><w:r><w:pict><a:textpath string="扉"/></w:pict></w:r></w:p>'),
        ("docProps/core.xml", "<a:title>扉</a:title>"),
    ],
)
def test_other_parts(translated, name, content):
    result = translated(parts={name: part(content)})[0][name].decode()
    assert "Door" in result and "扉" not in result


def test_code_and_equations_stay_and_a_field_code_is_reported(translated):
    styles = part('<w:style w:styleId="c"><w:name w:val="Code"/></w:style>', "styles")
    paragraphs = (
        f'<w:pPr><w:pStyle w:val="c"/></w:pPr>{r("扉")}</w:p><w:p><m:oMath><m:r><m:t>幅</m:t></m:r></m:oMath>'
        + field(r" EQ \o\ac(○,秘)")
    )
    parts, notes = translated(paragraphs, {"word/styles.xml": styles})
    assert shown(etree.fromstring(parts[BODY])) == "扉幅{}"
    assert [source for source, note in notes if "stays Japanese" in note] == [r"EQ \o\ac(○,秘)"]


@pytest.mark.parametrize("suffix", [".docm", ".dotx", ".dotm"])
def test_templates_and_macros(plain, folder, suffix):
    (folder / f"a{suffix}").write_bytes(package({BODY: part(f"<w:p>{r('扉')}</w:p>"), "word/vbaProject.bin": b"\0\1"}))
    plain.translate_file(f"a{suffix}", f"b{suffix}")
    with zipfile.ZipFile(f"b{suffix}") as archive:
        assert b">Door<" in archive.read(BODY) and archive.read("word/vbaProject.bin") == b"\0\1"


def test_a_part_in_utf16(translated):
    assert b">Door<" in translated(parts={BODY: part(f"<w:p>{r('扉')}</w:p>").encode("utf-16")})[0][BODY]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (part("\n\n<w:p>"), r"document\.xml:3: not well-formed"),
        (part("\n<w:p>\n<x:r/></w:p>"), r"document\.xml:3: not well-formed"),
        ("<!DOCTYPE a>" + part(""), "DOCTYPE"),
        (part("<w:tbl>" * 300 + "</w:tbl>" * 300), "nested"),
        ("", "not well-formed"),
    ],
)
def test_damaged_parts_are_refused(content, cause):
    with pytest.raises(MtcustomError, match=cause):
        translate_word(package({BODY: content}), "a.docx", lambda content, role, number: list(content))


@pytest.mark.parametrize("size", [1, 7, 100])
def test_the_stream_copies_what_it_does_not_change(monkeypatch, size):
    monkeypatch.setattr(word_stream, "_CHUNK", size)
    content = part("<w:p/><w:tc a='>'>\r\n<w:p ><a:b/>扉</w:p ></w:tc><!-- <w:p> --><w:p><w:p/></w:p><w:p><w:r/></w:p>")
    seen, sink = [], io.BytesIO()

    def change(node, parent, before):
        seen.append((parent, before))
        node.set("n", "窓")
        return before == 4

    word_stream.rewrite(io.BytesIO(content.encode()), sink, "a", ["p"], change)
    assert seen == [("tc", 1), ("document", 2), ("document", 4)]
    assert sink.getvalue().decode() == content.replace("<w:p><w:r/>", '<w:p n="窓"><w:r/>')


_WORDS = [
    "赤い",
    "ボタンを",
    "押して",
    "、",
    "扉",
    "を開けないで",
    "ください。",
    "図",
    "5",
    "ページ",
    "＜w:b/＞",
    "&amp;",
]
_TEXTS = st.sampled_from(_WORDS)
_PIECES = st.one_of(
    st.builds(r, _TEXTS, st.sampled_from(["", "<w:b/>", "<w:i/>"])),
    st.builds(field, st.sampled_from([" REF a ", " PAGEREF a ", " XE a "]), st.none() | _TEXTS),
    _TEXTS.map(lambda text: f"<w:hyperlink>{r(text)}</w:hyperlink>"),
    _TEXTS.map(lambda text: f"<w:hyperlink>{r(text)}<w:r><w:tab/></w:r>{field(' PAGEREF a ', '1')}</w:hyperlink>"),
    st.sampled_from([f"<w:r><w:{name}/></w:r>" for name in ("tab", "br", "drawing", "sym", "footnoteReference")]),
    st.just(r("ü", font("Wingdings"))),
)


@settings(max_examples=80)
@given(st.lists(_PIECES, min_size=1, max_size=8), st.lists(st.tuples(st.integers(0, 8), st.integers(0, 8)), max_size=3))
def test_markup_is_the_same_and_in_order(english, pieces, ranges):
    slots = [[piece] for piece in pieces] + [[]]
    for number, places in enumerate(ranges, 1):
        first, last = sorted(min(place, len(pieces)) for place in places)
        slots[last].insert(0, end(number))
        slots[first].insert(0, start(number))
    paragraph = "".join(piece for slot in slots for piece in slot)

    def markup(root):
        names = (etree.QName(node).localname for node in root.find(".//{*}p").iter())
        return Counter(name for name in names if name not in ("r", "rPr", "t", "b", "i", "rFonts"))

    root = english(paragraph)
    text = shown(root)
    assert markup(root) == markup(etree.fromstring(part(f"<w:p>{paragraph}</w:p>")))
    assert re.findall(r"\[Wingdings:(.*?)\]", text) == ["ü"] * paragraph.count("ü")
    assert re.fullmatch(r"(\{\})*", re.sub("[^{}]", "", text))
    marks = [(node.get(f"{{{W}}}id"), node.tag[-3:]) for node in root.iter("{*}bookmarkStart", "{*}bookmarkEnd")]
    assert all(marks.index((key, "art")) < marks.index((key, "End")) for key, _ in marks)
    assert root.find(".//{*}b") is None or "<w:b/>" in paragraph
