import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from mtcustom import MtcustomError
from mtcustom.documents.pairs import read_pairs

PAIRS = [("カバーを外します。", "Remove the cover."), ("値を確認し、保存します。", 'Check the "value", and save it.')]
(J1, E1), (J2, E2) = PAIRS
FILES = {
    "plain.tsv": f"{J1}\t{E1}\n{J2}\t{E2}\n",
    "header.csv": f'No,英語,日本語\n1,{E1},{J1}\n2,"Check the ""value"", and save it.",{J2}\n',
    "memory.tmx": "<tmx><body>"
    + "".join(
        f'<tu><tuv xml:lang="en-US"><seg>{e}</seg></tuv><tuv xml:lang="ja"><seg><ph>x</ph>{j}</seg></tuv></tu>'
        for j, e in PAIRS
    )
    + "</body></tmx>",
    "old.xlf": '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2">'
    + "".join(f"<trans-unit><source>{j}</source><target>{e}</target></trans-unit>" for j, e in PAIRS)
    + "</xliff>",
    "new.xliff": '<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0"><unit>'
    + "".join(f"<segment><source>{j}</source><target>{e}</target></segment>" for j, e in PAIRS)
    + "</unit></xliff>",
    "messages.po": f'msgid "{J1}"\nmsgstr "{E1}"\n\nmsgid "{J2}"\nmsgstr "Check the \\"value\\", and save it."\n',
}


def texts(data):
    return [(pair.japanese, pair.english) for pair in data.pairs]


def read(folder, name, text, encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return read_pairs(folder / name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_pairs(folder, name, encoding):
    assert texts(read(folder, name, FILES[name], encoding)) == PAIRS


def test_a_spreadsheet_and_parallel_files(folder):
    book = Workbook()
    for row in [("Manual, second edition",), ("source", "target"), *PAIRS]:
        book.active.append(row)
    book.save(folder / "a.xlsx")
    (folder / "ja.txt").write_text(f"{J1}\n{J2}\n", encoding="utf-8")
    (folder / "en.txt").write_text(f"{E1}\n{E2}\n", encoding="utf-8")
    assert texts(read_pairs(folder / "a.xlsx")) == texts(read_pairs(folder / "ja.txt", folder / "en.txt")) == PAIRS
    (folder / "en.txt").write_text(E1, encoding="utf-8")
    with pytest.raises(MtcustomError, match="has 2 lines but"):
        read_pairs(folder / "ja.txt", folder / "en.txt")


def test_odd_rows_are_named(folder):
    data = read(folder, "a.tsv", f"{J1}\t{E1}\n{J2}\t\n{E1}\t{J1}\n{J2}\t{E2}\n{J1}\t{J1}\n")
    assert texts(data) == [PAIRS[0], PAIRS[0], PAIRS[1]]
    assert [(remark.origin.line, remark.text.split(";")[0]) for remark in data.remarks] == [
        (2, "the row has no translation"),
        (3, "the two sides are swapped"),
        (5, "the row has Japanese on both sides"),
    ]


def test_entities_are_not_expanded(folder):
    with pytest.raises(MtcustomError, match="entity"):
        read(folder, "a.tmx", '<!DOCTYPE tmx [<!ENTITY a "b">]><tmx>&a;</tmx>')


@given(st.text('あ電a b,;"\t\n', max_size=60))
def test_any_table_gives_pairs_or_a_clear_error(tmp_path_factory, text):
    try:
        data = read_pairs(tmp_path_factory.getbasetemp() / "a.csv", text=text)
    except MtcustomError as error:
        assert "a.csv" in str(error)
    else:
        assert all(pair.japanese and pair.english for pair in data.pairs)
        assert [row for row in data.rows if row is not None] == list(range(len(data.pairs)))
