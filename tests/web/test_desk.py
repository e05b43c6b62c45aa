"""The server's side of opening, reviewing, correcting and exporting a document."""

import errno
import io
import os
import sqlite3
import zipfile

import pytest
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

from mtcustom import MtcustomError, Translator
from mtcustom.documents.pair_files import Unit, tmx
from mtcustom.documents.pairs import read_pairs
from mtcustom.language.project import load_project
from mtcustom.web import approvals
from mtcustom.web.app import make_app
from mtcustom.web.workspace import Workspace

COVER, POWER, SCREWS = "カバーを開けます。", "電源を切ります。", "ねじを15本外します。"
TEXT = f"{COVER}{POWER}\n\n1. {SCREWS}\n・{POWER}\n"
MEMORY = "memory/workbench.tsv"


class Tab:
    """A page, with a server of its own. Making another is like starting the server again."""

    def __init__(self, folder, memory=(), key=""):
        file = folder / "mtcustom.toml"
        self.workspace = Workspace(file, lambda: load_project(file if file.exists() else None, {"memory": memory}))
        self.client = TestClient(make_app(self.workspace, key), base_url="http://localhost/workbench/desk")
        self.path = "documents/1"

    def upload(self, name, data, **form):
        data = data.encode() if isinstance(data, str) else data
        return self.client.post("documents", files={"file": (name, data)}, data=form)

    def open(self, name="manual.txt", data=TEXT, **form):
        self.path = f"documents/{self.upload(name, data, **form).raise_for_status().json()['id']}"
        return self.rows()

    def rows(self, **query):
        return self.client.get(f"{self.path}/rows", params=query).raise_for_status().json()["rows"]

    def column(self, name, **query):
        return [row[name] for row in self.rows(**query)]

    def send(self, action, row, english=""):
        row = self.rows(only=row)[0] if isinstance(row, int) else row
        body = {"english": english, "revision": row["revision"], "japanese": row["japanese"]}
        path = f"{self.path}/rows/{row['id']}"
        return self.client.put(path, json=body) if action == "edit" else self.client.post(f"{path}/{action}", json=body)

    def do(self, action, row, english=""):
        return self.send(action, row, english).raise_for_status().json()

    def export(self, form="document"):
        return self.client.get(f"{self.path}/export", params={"as": form}).raise_for_status().content


@pytest.fixture
def tab(folder):
    return Tab(folder)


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


def test_the_command_writes_the_same_bytes(tab, folder, run):
    names = ["a.txt", "a.md", "a.html", "a.docx"]
    exports = []
    for name in names:
        for row in tab.open(name, DOCUMENTS[name]):
            tab.do("confirm", row["id"], row["english"] if row["status"] == "approved" else "So " + row["english"])
        exports.append(tab.export())
    assert run("translate", *names, "-o", "out", files={name: DOCUMENTS[name] for name in names}).returncode == 0
    assert exports == [(folder / "out" / name).read_bytes() for name in names]


def test_confirming_makes_a_project_fills_in_repeats_and_adapts_others(tab, folder):
    assert tab.client.get("documents").json() == [] and not list(folder.iterdir())
    tab.open(data=TEXT + SCREWS.replace("15", "16"))
    assert tab.do("confirm", 1, "Kill the power.")["repeats"] == [3]
    engine = tab.workspace.engine()
    tab.do("confirm", 2, "Take out 15 screws.")
    assert tab.workspace.engine() is engine
    assert tab.export().decode().splitlines()[2:] == [
        "1. Take out 15 screws.",
        "- Kill the power.",
        "Take out 16 screws.",
    ]
    (near,) = tab.rows(status="near")
    assert near["english"] == "Take out 16 screws." and near["near"][0]["differences"] == "ねじを⟦15→16⟧本外します。"
    assert tab.column("id", status="open") == [0, 4] and tab.column("id", order="doubtful")[:2] == [4, 0]
    assert tab.column("id", q="KILL") == tab.column("id", q="電源") == [1, 3]
    assert tab.client.get("lookup?q=kill").json() == [
        {"japanese": POWER, "english": "Kill the power.", "origin": f"{MEMORY}:2"}
    ]
    assert tab.client.post("http://localhost/translate", json={"q": POWER, "source": "ja", "target": "en"}).json() == {
        "translatedText": "Kill the power."
    }
    assert Tab(folder).client.get("documents").json() == [{"id": 1, "name": "manual.txt", "total": 5, "approved": 3}]


def test_work_survives_a_restart_a_new_edition_and_closing(tab, folder):
    old = tab.open()
    tab.do("edit", 0, "Lift\tthe\nlid.")
    tab.do("confirm", 2, "Take out 15 screws.")
    assert Tab(folder).column("english", status="edited") == ["Lift\tthe\nlid."]
    tab.open(data=f"{SCREWS}\n弁を閉めます。\n{COVER}{POWER}")
    assert tab.path == "documents/1" and tab.export().decode().splitlines()[0] == "Take out 15 screws."
    assert tab.do("edit", old[1], "Kill it.")["row"]["id"] == 3
    unnamed = {"english": "Wrong.", "revision": old[1]["revision"]}
    assert tab.client.put("documents/1/rows/1", json=unnamed).status_code == 409
    assert tab.upload("manual.txt", b"\xff\x00\x00").status_code == 400 and len(tab.rows()) == 4
    tab.client.delete(tab.path).raise_for_status()
    assert tab.send("edit", old[0], "Late.").status_code == 404
    assert [row["english"] for row in tab.open("other.md", COVER + POWER)] == ["Lift\tthe\nlid.", "Kill it."]


@pytest.mark.parametrize("action", ["edit", "confirm", "revert"])
def test_two_servers_never_overwrite_each_other_silently(tab, folder, action):
    seen, other = tab.open(), Tab(folder)
    other.do("confirm", 0, "Lift the lid.")
    refused = tab.send(action, seen[0], "Raise the hood.")
    assert refused.status_code == 409 and refused.json()["row"]["english"] == "Lift the lid."
    tab.do("confirm", seen[1], "Kill the power.")
    other.do("confirm", 2, "Take out 15 screws.")
    assert tab.column("status") == other.column("status") == ["approved"] * 4


def test_reverting_drops_the_draft_and_then_the_approval(tab, folder):
    machine = tab.open()[0]["english"]
    for english in "Lift the lid.", "Raise the hood.":
        tab.do("confirm", 0, english)
    tab.do("edit", 0, "Oops")
    assert [tab.do("revert", 0)["row"]["english"] for _ in range(2)] == ["Raise the hood.", machine]
    assert Translator(folder).translate(COVER) == machine


def test_a_new_approval_beats_dated_pairs_runs_and_bullets(folder):
    dated = {"changedate": "20990101T000000Z"}
    units = [(COVER + POWER, "Old pair."), (f"1. {SCREWS}", "1. Old step."), (POWER, "Old power.")]
    (folder / "memory").mkdir()
    (folder / "memory/z.tmx").write_bytes(tmx(Unit(*unit, dated) for unit in units))
    (folder / "mtcustom.toml").write_text('# Ours.\nmemory = "memory"\n')
    tab = Tab(folder)
    assert [(row["japanese"], row["english"]) for row in tab.open()] == units
    assert "not approved in the workbench" in tab.send("revert", 0).json()["error"]
    for number, english in enumerate(["New pair.", "1. New step.", "New power."]):
        tab.do("confirm", number, english)
    assert tab.export().decode() == Translator(folder).translate(TEXT) == "New pair.\n\n1. New step.\n- New power.\n"
    assert (folder / "mtcustom.toml").read_text().startswith("# Ours.")


def test_a_memory_on_the_command_line_that_would_win_is_named(folder):
    (folder / "late.tsv").write_text(f"{COVER}\tLate lid.\n", encoding="utf-8")
    tab = Tab(folder, [folder / "late.tsv"])
    tab.open()
    refused = tab.send("confirm", 0, "Lift the lid.").json()
    assert "late.tsv:1" in refused["error"] and refused["row"]["english"] == "Lift the lid."


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16"])
def test_the_memory_may_be_edited_by_hand(tab, folder, encoding):
    tab.open()
    tab.do("confirm", 0, "Lift the lid.")
    (folder / MEMORY).write_bytes(f'Japanese\tEnglish\r\n{COVER}\tBy hand.\r\n弁\t"The valve'.encode(encoding))
    assert tab.column("english")[0] == "By hand."
    tab.do("confirm", 1, 'Press "Off"')
    assert [pair.english for pair in read_pairs(folder / MEMORY).pairs] == ["By hand.", '"The valve', 'Press "Off"']


def test_a_memory_that_is_no_longer_tabbed_is_left_alone(tab, folder):
    tab.open()
    tab.do("confirm", 0, "Lift the lid.")
    (folder / MEMORY).write_text(text := f"Japanese,English\n{COVER},By hand.\n", encoding="utf-8")
    refused = tab.send("confirm", 1, "Kill the power.").json()
    assert "parted by a tab" in refused["error"] and refused["row"]["edited"]
    assert (folder / MEMORY).read_text(encoding="utf-8") == text


def test_work_goes_on_while_the_project_has_errors(tab, folder):
    (folder / "mtcustom.toml").write_text('glossary = ["missing.tsv"]\n')
    tab.open()
    assert tab.do("confirm", 0, "Lift the lid.")["row"]["status"] == "approved"
    listing = (folder / "mtcustom.toml").read_text()
    (folder / "mtcustom.toml").write_text("memory = [")
    assert "mend the project" in tab.send("confirm", 1, "Kill the power.").json()["error"]
    (folder / "mtcustom.toml").write_text(listing.replace('"missing.tsv"', ""))
    assert [(row["english"], row["edited"]) for row in Tab(folder).rows(limit=2)] == [
        ("Lift the lid.", False),
        ("Kill the power.", True),
    ]


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left on device"), SystemError("killed")])
@pytest.mark.parametrize("when", [0, 2, 4])
def test_a_confirmation_that_stops_at_any_flush_loses_nothing(tab, folder, monkeypatch, fault, when):
    tab.open()
    calls = iter(range(99))

    def flush(_):
        if next(calls) == when:
            raise fault

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", flush)
        try:
            answer = tab.send("confirm", 0, "Lift the lid.").json()
            assert answer["row"]["edited"] == ("No space left" in answer.get("error", ""))
        except SystemError:
            pass
    assert next(calls) > when
    again = Tab(folder)
    assert again.column("english")[0] == "Lift the lid."
    again.do("confirm", 0, "Lift the lid.")
    assert Translator(folder).translate(COVER) == "Lift the lid."


def test_a_damaged_or_later_database_is_reported_and_kept(tab, folder):
    tab.open()
    file = folder / ".workbench/desk.sqlite"
    database = sqlite3.connect(file)
    database.execute("PRAGMA user_version = 99")
    database.close()
    assert "later release" in tab.client.get("documents").json()["error"]
    file.write_bytes(b"damage" * 999)
    assert "desk.sqlite: is damaged" in tab.upload("a.txt", TEXT).json()["error"]
    assert file.read_bytes() == b"damage" * 999


PIECES = st.lists(
    st.sampled_from(['"', "\t", "\n", "\r", "#", "=", ",", ";", " ", "\0", "\x85", "sep=", "Aa"]), max_size=5
)


@settings(max_examples=40)
@given(st.lists(st.tuples(PIECES, PIECES, PIECES), min_size=1, max_size=4))
def test_the_memory_gives_back_whatever_was_confirmed(tmp_path_factory, parts):
    (path := tmp_path_factory.mktemp("memory") / "own.tsv").touch()
    written = []
    for before, after, english in parts:
        pair = approvals.as_stored("".join([*before, COVER, *after])), approvals.as_stored("".join(english))
        if not pair[1]:
            with pytest.raises(MtcustomError, match="no English"):
                approvals.check(*pair)
            continue
        approvals.check(*pair)
        written.append((*pair, approvals.append(path, *pair).line))
        assert [(*pair[:2], pair.origin.line) for pair in read_pairs(path).pairs] == written


def test_a_correction_stays_text(tab):
    english = '# =1+1 <b>"x"</b> *y*'
    tab.open("a.html", f"<p>{COVER}</p>")
    tab.do("edit", 0, english)
    assert b"&lt;b&gt;" in tab.export() and b"MT!" in tab.export("tmx")
    tab.do("confirm", 0, english[2:])
    cell = load_workbook(io.BytesIO(tab.export("xlsx"))).active["B2"]
    assert (cell.value, cell.data_type) == (english[2:], "s") and b"MT!" not in tab.export("tmx")
    assert "mostly Japanese" in tab.send("confirm", 0, "蓋を開けます").json()["error"]


def test_warnings_name_what_a_correction_drops(tab, folder):
    (folder / "terms.tsv").write_text("カバー\thood\n", encoding="utf-8")
    (folder / "mtcustom.toml").write_text('glossary = ["terms.tsv"]\n')
    tab.open("a.md", "`open`で%sのカバーを3回、1200秒開けます。")
    assert not tab.do("edit", 0, "Use `open` on the hoods of %s three times, for 1,200 s.")["row"]["warnings"]
    warnings = tab.do("confirm", 0, "Lift the lid for 120 s.")["row"]["warnings"]
    assert len(warnings) == 5
    assert all(word in " ".join(warnings) for word in ("`open`", "%s", "number 3", "number 1200", "'hood'"))
    assert b"`open`" in tab.export()


def test_each_row_says_how_it_stands_and_why(tab, folder):
    (folder / "own.tmpl").write_text("template lift\n  source: $1 を 開ける\n  target: {lift} $1\n", encoding="utf-8")
    (folder / "mtcustom.toml").write_text('templates = ["own.tmpl"]\n')
    rows = tab.open(data=f"{POWER}\n{COVER}\nヌペモギョを外します。")
    assert [row["status"] for row in rows] == ["plain", "template", "doubtful"]
    assert "lift" in rows[1]["why"][0] and "ヌペモギョ" in rows[2]["why"][0]
    assert tab.column("id", order="doubtful") == [2, 0, 1]


def test_a_saved_term_changes_the_rows(tab, folder):
    tab.open()
    (folder / "terms.tsv").write_text("カバー\thood\n", encoding="utf-8")
    (folder / "mtcustom.toml").write_text('glossary = ["terms.tsv"]\n')
    assert tab.column("id", q="hood") == [0]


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


def test_a_long_document_is_shown_while_it_is_read(tab):
    text = "".join(f"<p>{COVER}</p>" for _ in range(800)) + f"<p>{POWER}</p>"
    tab.upload("a.html", text).raise_for_status()
    last = {"id": 0, "japanese": POWER, "revision": 0}
    assert tab.send("edit", last, "Kill the power.").json()["row"]["id"] == 800
    assert tab.client.get("documents/1/progress").json()["total"] == 801


def test_bad_requests_are_refused(tab, folder):
    assert "no Japanese" in tab.upload("a.txt", "Hello.").json()["error"]
    assert "a.docx" in tab.upload("../a.docx", "no archive").json()["error"]
    assert tab.client.get("documents/7/rows").status_code == 404
    assert Tab(folder, key="secret").client.get("documents").status_code == 403
    assert not list(folder.iterdir())
