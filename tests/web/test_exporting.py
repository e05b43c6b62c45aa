"""What the workbench exports."""

import io
import zipfile

import pytest
from desk_tabs import COVER, MEMORY, POWER, SCREWS, TEXT
from openpyxl import Workbook, load_workbook

from mtcustom import Translator
from mtcustom.documents.pair_files import Unit, tmx
from mtcustom.documents.pairs import read_pairs


def docx(*paragraphs):
    def run(text):
        if text.startswith("picture"):
            return f'<w:r><w:drawing><w:name w:val="{text}"/></w:drawing></w:r>'
        return f"<w:r>{'<w:rPr><w:b/></w:rPr>' * text.startswith('*')}<w:t>{text.lstrip('*')}</w:t></w:r>"

    body = "".join(f"<w:p>{''.join(map(run, runs))}</w:p>" for runs in paragraphs)
    space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    with zipfile.ZipFile(result := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", f'<w:document xmlns:w="{space}"><w:body>{body}</w:body></w:document>')
    return result.getvalue()


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    book.save(result := io.BytesIO())
    return result.getvalue()


def text_of(data):
    if not data.startswith(b"PK"):
        return data.decode()
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return "".join(archive.read(name).decode() for name in archive.namelist())


DOCUMENTS = {
    "a.txt": f"第1章 概要\r\n{TEXT}部品名\t数量\n  （2）{COVER} Done.\n".encode("cp932"),
    "a.md": f"# 概要\n\n[概要](#概要)を読みます。`ls -l`を実行し、\n**結果**を見ます。\n\n"
    f"- {POWER}\n\n|部品|\n|-|\n|![図](a.png)の弁|\n",
    "a.html": f"<title>概要</title><p>{COVER}<code>a&lt;b</code>を<b>入力</b>します。<br>{POWER}</p><img alt='弁の図'>",
    "a.docx": docx(["概要"], ["*カバー", "を開けます。", POWER], ["picture1", "を押します。"], ["・", SCREWS]),
    "a.dita": f'<task id="t"><title>概要</title><p><uicontrol>保存</uicontrol>を押します。{POWER}</p></task>',
    "a.xlsx": workbook(["部品", 3], [COVER + POWER, "A-1"]),
    "a.csv": f"部品,3\n{COVER},A-1\n",
    "a.po": f'#, c-format\nmsgid "%sを開けます。"\nmsgstr ""\n\nmsgid "{POWER}"\nmsgstr ""\n',
    "a.xlf": '<xliff version="1.2"><file source-language="ja" target-language="en"><body><trans-unit id="1">'
    f'<source><g id="1">弁</g>と<x id="2"/>を開けます。{POWER}</source></trans-unit></body></file></xliff>',
}


@pytest.mark.parametrize("name", DOCUMENTS)
def test_the_export_holds_the_corrections_and_is_what_translate_writes(tab, folder, name):
    data = DOCUMENTS[name]
    (folder / name).write_bytes(data := data.encode() if isinstance(data, str) else data)
    rows = list({row["japanese"]: row for row in tab.open(name, data)}.values())
    marks = ["Mark" + "abcdefghij"[at] for at in range(len(rows))]
    for row, mark in zip(rows, marks, strict=True):
        assert not tab.do("edit", row, f"{mark} {row['english']}")["row"]["warnings"]
    drafted = tab.export()
    for row in rows:
        done = tab.do("confirm", row["id"], tab.column("english", only=row["id"])[0])
    assert done["progress"]["approved"] == done["progress"]["total"] and not done["progress"]["edited"]
    Translator(folder).translate_file(name, f"out/{name}")
    assert (final := tab.export()) == (folder / "out" / name).read_bytes()
    assert all(mark in text_of(export) for mark in marks for export in (drafted, final))
    assert "ZQ" not in text_of(drafted) + (folder / MEMORY).read_text(encoding="utf-8")
    assert (drafted == final) == (name not in ("a.po", "a.xlf"))  # These say what is approved.


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.md", "![図](a.png)カバーを開けます。"),
        ("a.md", "{% if a %}弁{% else %}蓋{% endif %}と`名前`を開けます。"),
        ("a.mdx", '<Icon title="保存" />カバーを開けます。'),
        ("a.html", '<p><img alt="図"><code>名前</code>を開けます。</p>'),
        ("a.dita", '<p><menucascade><uicontrol>弁</uicontrol></menucascade>と<xref href="弁.dita"/>を開けます。</p>'),
    ],
)
def test_a_correction_holds_around_markup_with_its_own_translation(tab, folder, name, text):
    (folder / "old.tsv").write_text(f"{COVER}\tWith no picture.\n", encoding="utf-8")
    (folder / "mtcustom.toml").write_text('memory = ["old.tsv"]\n')
    last = tab.open(name, text)[-1]
    assert tab.do("confirm", last, "Now " + last["english"])["row"]["status"] == "approved"
    assert "Now " in (export := tab.export().decode()) and "\ufffc" not in export


def test_the_command_writes_the_same_bytes(tab, folder, command):
    names = ["a.txt", "a.md", "a.html", "a.docx"]
    exports = []
    for name in names:
        for row in tab.open(name, DOCUMENTS[name]):
            tab.do("confirm", row["id"], row["english"] if row["status"] == "approved" else "So " + row["english"])
        exports.append(tab.export())
        (folder / name).write_bytes(data.encode() if isinstance(data := DOCUMENTS[name], str) else data)
    assert command("translate", *names, "-o", "out").exit_code == 0
    assert exports == [(folder / "out" / name).read_bytes() for name in names]


def test_a_correction_stays_text(tab):
    english = '# =1+1 <b>"x"</b> *y*'
    tab.open("a.html", f"<p>{COVER}</p>")
    tab.do("edit", 0, english)
    assert b"&lt;b&gt;" in tab.export() and b"MT!" in tab.export("tmx")
    tab.do("confirm", 0, english[2:])
    cell = load_workbook(io.BytesIO(tab.export("xlsx"))).active["B2"]
    assert (cell.value, cell.data_type) == (english[2:], "s") and b"MT!" not in tab.export("tmx")
    assert "mostly Japanese" in tab.send("confirm", 0, "蓋を開けます").json()["error"]


def test_pictures_keep_their_places_when_the_english_turns_them_round(tab):
    (row,) = tab.open("a.docx", docx(["picture1", "の", "picture2", "を押します。"]))
    assert row["japanese"] == "\ufffcの\ufffcを押します。"
    tab.do("confirm", row, "Press \ufffc₂ on \ufffc₁.")
    body = text_of(tab.export())
    assert body.index("picture2") < body.index("picture1") and "₂" not in body


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.tsv", f"{COVER}\tLift the lid.\n"),
        ("a.csv", f"{COVER},Lift the lid.\n"),
        ("a.xlsx", workbook([COVER, "Lift the lid."])),
        ("a.tmx", tmx([Unit(COVER, "Lift the lid.", {})])),
    ],
    ids=lambda value: value[:6] if value[:2] == "a." else "",
)
def test_a_table_of_pairs_shows_its_reference(tab, folder, name, data):
    (row,) = tab.open(name, data)
    assert (row["japanese"], row["reference"]) == (COVER, "Lift the lid.")
    tab.do("edit", row, "Raise the hood.")
    (folder / name).write_bytes(tab.export())
    assert [pair[:2] for pair in read_pairs(folder / name).pairs] == [(COVER, "Raise the hood.")]


@pytest.mark.parametrize(("name", "data"), [("a.txt", TEXT), ("a.md", TEXT), ("a.tsv", f"{COVER}\tLift the lid.")])
def test_an_export_stands_still_for_an_edit(tab, monkeypatch, name, data):
    tab.open(name, data)
    before, answers = tab.export(), []
    monkeypatch.setattr(
        "mtcustom.web.desk_routes.yielding", lambda _: lambda: answers.append(tab.send("edit", 0, "Meanwhile."))
    )
    assert tab.export() == before
    assert {answer.status_code for answer in answers} == {200} and b"Meanwhile." in tab.export()
