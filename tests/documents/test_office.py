"""Workbooks, presentations and CSV. Most use a stand-in for the translator, so that only the format is tested."""

import csv
import io
import re
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

from mtcustom.documents.delimited import translate_csv
from mtcustom.documents.drawingml import translate_drawing
from mtcustom.documents.inline import Element
from mtcustom.documents.pairs import read_pairs
from mtcustom.documents.pptx import translate_pptx
from mtcustom.documents.xlsx import translate_xlsx
from mtcustom.documents.xlsx_strings import escaped, translate_header, unescaped
from mtcustom.passages import Blocks
from mtcustom.support.errors import MtcustomError

WORDS = {"電池": "battery", "バッテリー": "Battery", "弁": "valve", "良": "good", "数": "count", "式": '=1+1,"x"&<y>'}
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
SPACES = f'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns="urn:x" xmlns:r="{OFFICE}"'


class Words:
    def __init__(self, **more):
        self.words, self.notes, self.calls = WORDS | more, [], []

    def __call__(self, content, role, number):
        self.calls.append((role, number))
        return self.put(content)

    def put(self, content):
        return [
            re.sub("|".join(self.words), lambda found: self.words[found[0]], item)
            if isinstance(item, str)
            else item._replace(children=self.put(item.children))
            if isinstance(item, Element)
            else item
            for item in content
        ]

    def keep(self, text, number, note):
        self.notes.append(note)


def book(*rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    return workbook, workbook.active


def saved(workbook):
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def translated(workbook, words=None):
    data = translate_xlsx(saved(workbook), "in.xlsx", words or Words())
    return openpyxl.load_workbook(io.BytesIO(data), rich_text=True).active


def unpacked(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def links(*pairs):
    listed = (f'<Relationship Id="r{n}" Type="{OFFICE}/{kind}" Target="{to}"/>' for n, (kind, to) in enumerate(pairs))
    return f"<Relationships>{''.join(listed)}</Relationships>"


def paragraph(text):
    return f"<a:p><a:r><a:t>{text}</a:t></a:r></a:p>"


@pytest.mark.parametrize(
    ("formula", "kept"),
    [
        ("=SUM(B1:B3)", ""),
        ('=COUNTIF(A:A,"良")', "良"),
        ('=COUNTIF(B:B,"良")', ""),
        ('=COUNTIF($A$1:$A$3,"<>弁")', "弁"),
        ("=COUNTIF('sheet'!1:3,\"電*\")", "電池"),
        ('=VLOOKUP(A2,A1:B3,2,FALSE)&""', ""),
        ("=VLOOKUP(A2,A1:B2,2)", "電池 弁"),
        ("=MATCH(B1,A1:A2,0)", ""),
        ("=IF(LEFT(A1)=B1,A2,A3)", "電池"),
        ("=VLOOKUP(A2,[1]価格!$E:$F,2,0)", "弁"),
        ("=LEN(C1)", "弁"),
        ("=LEN(TRIM(A1))", ""),
        ("=MID(対象,1,1)", "良"),
        ('=COUNTIF(A1:A2,"*"&B1&"*")', "電池 弁"),
        ('=IF(INDIRECT(B1)="良",1,0)', "良"),
        ("=_xlfn.LET(x,A1,LEN(x))", "電池"),
    ],
)
def test_text_that_a_formula_depends_on_stays_and_is_reported(formula, kept):
    workbook, _ = book(["電池", 1, "=A2", formula], ["弁", 2], ["良", 3])
    workbook.defined_names["対象"] = DefinedName("対象", attr_text="Sheet!$A$3")
    sheet = translated(workbook, words := Words())
    assert [cell.value for cell in sheet["A"]] == [w if w in kept else WORDS[w] for w in ("電池", "弁", "良")]
    assert (sheet["D1"].value, sheet["B2"].value) == (formula, 2)
    assert sum(note.startswith("Sheet!A") and "Sheet!D1" in note for note in words.notes) == len(kept.split())


@pytest.mark.parametrize(("formula", "second"), [("=COUNTIF(A1:A2,A1)", "バッテリー"), ("=COUNTA(A1:A2)", "Battery")])
def test_keys_that_differ_stay_different(formula, second):
    assert [cell.value for cell in translated(book(["電池", formula], ["バッテリー"])[0])["A"]] == ["battery", second]


def test_rules_and_filters_keep_their_values():
    workbook, sheet = book(["良", "弁", "電池", "数"])
    sheet.add_data_validation(DataValidation("list", '"良,否"', sqref="A1", prompt="弁", promptTitle="長"))
    sheet.conditional_formatting.add("B1", CellIsRule("equal", ['"弁"']))
    sheet.auto_filter.ref = "C1:C2"
    sheet.auto_filter.add_filter_column(0, ["電池"])
    sheet = translated(workbook, words := Words(長="x" * 33))
    assert next(sheet.values) == ("良", "弁", "電池", "count")
    rule = sheet.data_validations.dataValidation[0]
    assert (rule.formula1, rule.prompt, rule.promptTitle) == ('"良,否"', "valve", "長")
    assert any("limit of 32" in note for note in words.notes)


def test_table_columns_follow_their_headers():
    workbook, sheet = book(["電池", "バッテリー", "数"], ["弁", "良", "否"], ["=LEN(T[[#This Row],[数]])"])
    sheet.add_table(Table(displayName="T", ref="A1:C2"))
    sheet = translated(workbook, Words(否="bad"))
    assert tuple(sheet.tables["T"].column_names) == next(sheet.values) == ("battery", "バッテリー", "数")
    assert list(sheet.values)[1] == ("valve", "good", "否")


def test_rich_text_comments_and_charts():
    workbook, sheet = book([CellRichText("弁 ", TextBlock(InlineFont(b=True), "良")), 1], ["式", 2])
    sheet["A1"].comment = Comment("電池", "QA")
    (chart := BarChart()).add_data(Reference(sheet, 2, 1, 2, 2))
    chart.title = "数"
    sheet.add_chart(chart)
    assert b">count<" in unpacked(translate_xlsx(saved(workbook), "in.xlsx", Words()))["xl/charts/chart1.xml"]
    sheet = translated(workbook)
    assert (str(sheet["A1"].value), sheet["A1"].value[1].font.b) == ("valve good", True)
    assert (sheet["A1"].comment.text, sheet["A2"].value, sheet["A2"].data_type) == ("battery", WORDS["式"], "s")


def with_cells(cells):
    parts = unpacked(saved(book()[0]))
    name = "xl/worksheets/sheet1.xml"
    parts[name] = re.sub(
        "<sheetData ?/>|<sheetData></sheetData>", f"<sheetData>{cells}</sheetData>", parts[name].decode()
    )
    return packed(parts)


def test_inline_strings_readings_shared_formulas_and_saved_results():
    data = with_cells(
        '<row><c t="inlineStr"><is><t>電池</t><rPh sb="0" eb="2"><t>デンチ</t></rPh></is></c>'
        '<c t="str"><f>A1</f><v>電池</v></c></row>'
        '<row><c/><c><f t="shared" si="0" ref="B2:B3">LEN(A2)</f></c></row>'
        '<row><c t="inlineStr"><is><t>弁</t></is></c><c><f t="shared" si="0"/></c></row>'
    )
    result = translate_xlsx(data, "in.xlsx", Words())
    rows = list(openpyxl.load_workbook(io.BytesIO(result), data_only=True).active.values)
    assert (rows[0], rows[2][0]) == (("battery", "battery"), "弁")
    assert b"rPh" not in unpacked(result)["xl/worksheets/sheet1.xml"]


@pytest.mark.parametrize(
    ("header", "english"),
    [
        ('&L&"ＭＳ 明朝,太字"弁&R&P/&N 良', '&L&"ＭＳ 明朝,太字"valve&R&P/&N good'),
        ("&C式&&弁\n良", '&C=1+1,"x"&&<y>&&valve\ngood'),
        ("&9三", "&9 3"),
        ("&P / &N ページ", "Page &P / &N"),
    ],
)
def test_header_codes_stay(header, english):
    assert translate_header(header, Words(三="3")) == english


@pytest.mark.parametrize(
    ("translate", "data", "message"),
    [
        (translate_xlsx, b"text", "not a readable Office file"),
        (translate_xlsx, packed({"a": "b"}), "not an Excel workbook"),
        (translate_xlsx, with_cells('<row><c r="A1" t="s"><v>7</v></c></row>'), "Sheet!A1: there is no shared string"),
        (translate_pptx, with_cells(""), "not a PowerPoint presentation"),
        (translate_csv, 'a,b\n"弁,c\n'.encode(), "in:2: a quotation mark is never closed"),
    ],
    ids=range(5),
)
def test_bad_files_are_refused(translate, data, message):
    with pytest.raises(MtcustomError, match=message):
        translate(data, "in", Words())


def test_presentation_goes_slide_by_slide():
    title = f'<sp><nvSpPr><cNvPr name="弁" descr="弁"/><nvPr><ph type="title"/></nvPr></nvSpPr>{paragraph("弁")}</sp>'
    chart = "<strRef><f>表!A1</f><strCache><pt><v>弁</v></pt></strCache></strRef>"
    parts = {
        "ppt/presentation.xml": f'<presentation {SPACES}><sldIdLst><sldId r:id="r1"/><sldId r:id="r0"/></sldIdLst>'
        "</presentation>",
        "ppt/_rels/presentation.xml.rels": links(("slide", "a.xml"), ("slide", "/ppt/b.xml")),
        "ppt/a.xml": f"<sld {SPACES}><a:tc>{paragraph('良')}</a:tc></sld>",
        "ppt/b.xml": f"<sld {SPACES}>{title}</sld>",
        "ppt/_rels/a.xml.rels": links(
            ("notesSlide", "n.xml"), ("comments", "m.xml"), ("diagramData", "d.xml"), ("chart", "c.xml")
        ),
        "ppt/n.xml": f"<notes {SPACES}>{paragraph('数')}</notes>",
        "ppt/m.xml": "<cmLst><cm><text>電池</text></cm></cmLst>",
        "ppt/d.xml": f"<dataModel {SPACES}><pt><t>{paragraph('数')}</t></pt></dataModel>",
        "ppt/c.xml": f"<chartSpace {SPACES}>{chart}</chartSpace>",
        "ppt/_rels/c.xml.rels": links(("package", "e.xlsx")),
        "ppt/e.xlsx": saved(book(["弁"])[0]),
    }
    result = unpacked(translate_pptx(packed(parts), "in.pptx", words := Words()))
    assert openpyxl.load_workbook(io.BytesIO(result.pop("ppt/e.xlsx"))).active["A1"].value == "valve"
    assert re.findall('[a-z]+[=">]+[一-龥]', b"".join(result.values()).decode()) == ['name="弁', "f>表"]
    assert words.calls[:4] == [("label", 1), ("heading", 1), ("cell", 2), ("auto", 2)]


def drawn(plain, runs):
    root = etree.fromstring(f"<a:p {SPACES}><a:pPr/>{runs}<a:endParaRPr/></a:p>")
    translate_drawing(root, Blocks(plain._engine, False))
    return root


def test_a_sentence_is_translated_across_runs_and_a_line_break(plain):
    root = drawn(
        plain,
        '<a:r><a:t>電源を</a:t></a:r><a:br/><a:r><a:rPr lang="ja-JP" dirty="0"/><a:t>切ってください。</a:t></a:r>',
    )
    assert [child.findtext("{*}t", "|") for child in root[1:-1]] == ["Turn off", "|", "the power."]


def test_a_symbol_font_keeps_its_letter_and_no_more(plain):
    symbol = '<a:r><a:rPr><a:latin typeface="Symbol"/></a:rPr><a:t>Wです。</a:t></a:r>'
    root = drawn(plain, "<a:r><a:t>抵抗は10k</a:t></a:r>" + symbol)
    assert [run.findtext("{*}t") for run in root if run.find(".//{*}latin") is not None] == ["W"]


TEXTS = st.lists(
    st.sampled_from([*WORDS, "を", "<b>", "&", " ", '"', ",", ";", "\n", "_x000D_", "-", "1"]), max_size=4
).map("".join)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.sampled_from(["plain", "link", "br", "fld"]), TEXTS), max_size=6))
def test_a_paragraph_keeps_its_markup(plain, pieces):
    forms = {
        "plain": "<a:r><a:t>{1}</a:t></a:r>",
        "link": '<a:r><a:rPr><a:hlinkClick r:id="{0}"/></a:rPr><a:t>弁{1}</a:t></a:r>',
        "br": "<a:br/>",
        "fld": '<a:fld id="{0}"><a:t>7</a:t></a:fld>',
    }
    root = drawn(plain, "".join(forms[kind].format(n, escape(text)) for n, (kind, text) in enumerate(pieces)))
    names = [etree.QName(child).localname for child in root]
    assert (names[0], names[-1]) == ("pPr", "endParaRPr")
    assert sorted(name for name in names[1:-1] if name != "r") == sorted(k for k, _ in pieces if k in ("br", "fld"))
    kept = {link.get(f"{{{OFFICE}}}id") for link in root.iter("{*}hlinkClick")}
    assert kept == {str(n) for n, (kind, _) in enumerate(pieces) if kind == "link"}


@settings(max_examples=25)
@given(st.lists(TEXTS.filter(bool), min_size=1, max_size=5))
def test_cells_stay_text_and_formulas_stay(texts):
    sheet = translated(book(*([text, 1.5, "=B1*2"] for text in texts))[0])
    assert [(a.data_type, b.value, c.value) for a, b, c in sheet.rows] == [("s", 1.5, "=B1*2")] * len(texts)
    assert not any(word in cell.value for cell in sheet["A"] for word in WORDS)


@given(st.lists(st.sampled_from(["_x000D_", "_x005F_", "_", "x0041_", "\r", "\x01", "a"])).map("".join))
def test_escapes_come_back(text):
    assert unescaped(escaped(text)) == text


@given(
    st.lists(st.tuples(TEXTS, TEXTS, TEXTS), min_size=1, max_size=4),
    st.sampled_from(",;\t|"),
    st.sampled_from(["\n", "\r\n"]),
)
def test_csv_keeps_its_shape_and_gains_no_formula(rows, separator, end):
    rows = [("id", "a", "b"), *rows]
    csv.writer(file := io.StringIO(), delimiter=separator, lineterminator=end).writerows(rows)
    english = translate_csv(file.getvalue().encode(), "in.csv", Words()).decode()
    assert english.count("\r\n") == file.getvalue().count("\r\n")
    for before, after in zip(rows, csv.reader(io.StringIO(english, newline=""), delimiter=separator), strict=True):
        for old, new in zip(before, after, strict=True):
            if any(word in old for word in WORDS):
                assert not re.match(r"\s*[-=+@]", new)
                assert not any(word in new for word in WORDS)
            else:
                assert new == old


@pytest.mark.parametrize(
    ("data", "english"),
    [
        ('"弁", 007 ,"x"\r\n良\r\n\r\n'.encode("cp932"), '\ufeff"valve", 007 ,"x"\r\ngood\r\n\r\n'),
        ("弁\t1,5\r\n".encode("utf-16"), "\ufeffvalve\t1,5\r\n"),
        ("sep=;\n弁;1,2,3".encode(), "sep=;\nvalve;1,2,3"),
        ("弁;1,5\n良;2,5\n".encode(), "valve;1,5\ngood;2,5\n"),
        ('=LEN("弁"),弁'.encode(), '=LEN("弁"),valve'),
    ],
)
def test_csv_dialects(data, english):
    assert translate_csv(data, "in.csv", Words()).decode() == english


def test_the_command_writes_a_workbook_or_its_review_sheet(run, folder):
    files = {"in.xlsx": saved(book(["電源を切ってください。", "合格", '=COUNTIF(B:B,"合格")'])[0])}
    done = run("translate", "in.xlsx", "-o", "out.xlsx", files=files)
    assert next(openpyxl.load_workbook(folder / "out.xlsx").active.values)[:2] == ("Turn off the power.", "合格")
    assert "Sheet!B1 stays Japanese: the formula in Sheet!C1" in done.stderr
    run("translate", "in.xlsx", "-o", "review.xlsx", "--review")
    first = read_pairs(folder / "review.xlsx").pairs[0]
    assert (first.japanese, first.english) == ("電源を切ってください。", "Turn off the power.")
