"""Glossaries as other programs and other countries' systems save them."""

import io
import re
import zipfile

import pytest
from openpyxl import Workbook

from mtcustom.language.diagnostics import Faults
from mtcustom.language.glossary import read_glossary
from mtcustom.language.termbases import glossary_texts

WANTED = {"電源": "juice", "速度": "pane"}
TABLE = "電源,juice\n速度,pane\n"


@pytest.fixture
def read(tmp_path):
    def terms(content, name="terms.csv"):
        path, faults = tmp_path / name, Faults()
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        tables = glossary_texts(path, name, faults)
        entries = [entry for part, text in tables for entry in read_glossary(text, name + part, faults)]
        return {entry.source: entry.target for entry in reversed(entries)}, [fault.message for fault in faults]

    return terms


def termbase(note="", language="en"):
    concept = (
        '<termEntry><langSet xml:lang="ja"><tig><term>{}</term></tig></langSet>'
        f'<langSet xml:lang="{language}">{{}}<tig><term>{{}}</term></tig></langSet></termEntry>'
    )
    first = concept.format("電源", f"<tig><term>zap</term>{note}</tig>" if note else "", "juice")
    return f"<martif><text><body>{first}{concept.format('速度', '', 'pane')}</body></text></martif>"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", "電源,juice,ja,en-US\npane,速度,EN,JA\n電池,Akku,JA,DE\n"),
        ("a.txt", "電源\tjuice\tnone but ours\n速度\tpane\tnoun\n"),
        ("a.tsv", "電源\tjuice\t社内用語\n速度\tpane\n"),
        (
            "a.csv",
            "日本語,英語,状態\n電源,zap,使用禁止\n電源,mains,\n電源,juice,推奨\n速度,pane,\n窓,x,Not recommended\n",
        ),
        ("a.xml", termbase()),
        ("a.txt", termbase()),
        ("a.tbx", termbase('<termNote type="administrativeStatus">supersededTerm-admn-sts</termNote>')),
        ("a.tbx", termbase('<termNote type="usageStatus">notRecommended</termNote>')),
        ("a.tbx", termbase('<termNote type="normativeAuthorization">deprecatedTerm</termNote>')),
        *(("a.csv", TABLE.encode(encoding)) for encoding in ("gbk", "cp949", "big5", "euc_jp", "cp932")),
    ],
)
def test_it_gives_the_same_terms(read, name, content):
    assert read(content, name) == (WANTED, [])


@pytest.mark.parametrize("encoding", ["gbk", "cp949", "big5", "big5hkscs", "euc_jp", "cp932"])
def test_kana_in_any_code_page(read, encoding):
    assert read("ボタン,knob\nねじ,bolt\n".encode(encoding)) == ({"ボタン": "knob", "ねじ": "bolt"}, [])


def test_a_stale_dimension_hides_no_term(read):
    book, saved, stale = Workbook(), io.BytesIO(), io.BytesIO()
    for row in WANTED.items():
        book.active.append(row)
    book.save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(stale, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb'<dimension ref="[^"]+"', b'<dimension ref="A1"', old.read(name)))
    assert read(stale.getvalue(), "a.xlsx") == (WANTED, [])


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "No.,和名,英名\n1,電源,juice\n2,速度,pane\n", "no source column"),
        ("a.csv", "German,English\nStrom,juice\n", "no source column"),
        ("a.csv", "id,word,memo\na,juice,電源\n", "no source column"),
        ("a.csv", "Strom,juice\nTür,door\n", "can apply"),
        ("a.csv", "전원,juice\n화면,pane\n", "can apply"),
        ("a.csv", "电源,juice\n设备,gear\n", "can apply"),
        ("a.csv", "電源,Strom,JA,DE\n", "can apply"),
        ("a.csv", "source,target,status\n電源,zap,deprecated\n", "can apply"),
        ("a.tbx", termbase(language="de"), "no terms"),
        ("a.csv", "电脑,box\n设备,gear\n".encode("gbk"), "GBK"),
        ("a.csv", "전원,juice\n화면,pane\n".encode("cp949"), "CP949"),
        ("a.csv", "電源,juice,nuon\n", "pos"),
    ],
)
def test_one_that_cannot_apply_is_a_fault(read, name, content, cause):
    assert cause in " ".join(read(content, name)[1])


def test_abbreviations_alone_are_a_glossary(read):
    assert read("PC,computer\nLCD,display\n") == ({"PC": "computer", "LCD": "display"}, [])
