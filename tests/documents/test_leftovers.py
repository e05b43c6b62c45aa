"""Which files are refused, and where Japanese is found in an output."""

import io
import zipfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from mtcustom import MtcustomError
from mtcustom.documents.formats import format_of
from mtcustom.documents.leftovers import leftovers


@pytest.mark.parametrize("name", ["a.rst", "a.adoc", "a.JSON", "a.properties", "a.xml", "a.resx"])
def test_other_markup_is_refused_with_the_way_round(name):
    with pytest.raises(MtcustomError, match=r"PO or XLIFF.*--format text"):
        format_of(Path(name), data=b"<map><entry/></map>")
    assert format_of(Path(name), "text") == format_of(Path("a.log")) == "text"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ('<?xml version="1.0"?><!-- <map> --><x:xliff xmlns:x="x"/>', "xliff"),
        ('<!DOCTYPE faq PUBLIC "-//ACME//DTD DITA FAQ//EN" "faq.dtd"><faq/>', "dita"),
        ('<task id="a"><title/><taskbody/></task>', "dita"),
    ],
)
def test_an_xml_file_goes_by_its_content(tmp_path, text, kind, encoding):
    (tmp_path / "a.xml").write_text(text, encoding=encoding)
    assert format_of(tmp_path / "a.xml") == kind


def package(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return data.getvalue()


def test_addresses_and_anchors_are_not_text():
    page = '<a id="概要"></a>[Outline](a.md#概要)\n<b title="&#x6CE8;意">ﾒﾓ</b>'
    assert leftovers("markdown", page.encode(), "a") == [("2", '注意">ﾒﾓ')]


def test_a_catalogue_shows_its_targets_or_else_its_sources():
    units = (
        "<unit><segment><source>赤</source><target>red</target></segment>\n"
        "<segment><source>青</source>\n<target>a <pc>紺</pc></target></segment>\n"
        "<segment><source>緑</source><target/></segment></unit>"
    )
    assert leftovers("xliff", f'<xliff xmlns="x">{units}</xliff>'.encode(), "a") == [("3", "紺"), ("4", "緑")]
    entries = 'msgid "赤"\nmsgstr "red"\n\nmsgid "青"\nmsgstr "紺"\n\nmsgid "緑"\nmsgstr ""\n'
    assert leftovers("po", entries.encode(), "a") == [("4", "紺"), ("7", "緑")]


def test_a_workbook_is_searched_by_cell():
    book, data = Workbook(), io.BytesIO()
    book.active.append(["red", "青", '=IF(A1="緑",1,0)', 3])
    book.active["D1"].number_format = '0"円"'
    book.save(data)
    assert set(leftovers("xlsx", data.getvalue(), "a")) == {
        ("sheet 'Sheet', cell B1", "青"),
        ("sheet 'Sheet', cell C1", "緑"),
        ("xl/styles.xml", "円"),
    }


def test_slides_go_by_their_order():
    relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    parts = {
        "ppt/presentation.xml": f'<a xmlns:r="{relations}"><sldId r:id="x"/></a>',
        "ppt/_rels/presentation.xml.rels": '<a><Relationship Id="x" Target="slides/slide7.xml"/></a>',
        "ppt/slides/slide7.xml": '<a><cNvPr name="図形" descr="写真"/></a>',
    }
    assert leftovers("pptx", package(parts), "a") == [("slide 1", "写真")]


@given(st.lists(st.lists(st.sampled_from(["", "word", "語"]), max_size=3), max_size=6))
def test_each_paragraph_with_japanese_is_found_and_no_other(paragraphs):
    runs = ["".join(f'<r><rFonts eastAsia="明朝"/><t>{text}</t></r>' for text in texts) for texts in paragraphs]
    body = "".join(f"<p>{paragraph}</p>" for paragraph in runs)
    found = leftovers("docx", package({"word/a.xml": f"<body>{body}</body>"}), "a")
    wanted = [f"word/a.xml, paragraph {number}" for number, texts in enumerate(paragraphs, 1) if "語" in texts]
    assert [place for place, _ in found] == wanted
