"""The server's side of opening, reviewing, correcting and exporting a document."""

import errno
import os
import sqlite3

import pytest
from desk_tabs import COVER, MEMORY, POWER, SCREWS, TEXT, Tab
from hypothesis import given, settings
from hypothesis import strategies as st

from mtcustom import MtcustomError, Translator
from mtcustom.documents.pair_files import Unit, tmx
from mtcustom.documents.pairs import read_pairs
from mtcustom.web import approvals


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


def test_an_edition_that_fails_late_replaces_nothing(tab, folder, monkeypatch):
    tab.open("a.html", f"<p>{POWER}</p>")
    monkeypatch.setattr("mtcustom.web.desk._FIRST_ROWS", 1)
    monkeypatch.setattr("mtcustom.web.document.MAX_ROWS", 30)
    assert "limit" in tab.upload("a.html", f"<p>{COVER}</p>" * 31).json()["error"]
    assert tab.column("japanese") == Tab(folder).column("japanese") == [POWER]


def test_a_new_edition_names_the_drafts_that_it_leaves_behind(tab, folder):
    tab.open("other.txt", "弁を閉めます。")
    tab.do("edit", 0, "Shut it.")
    tab.open()
    tab.do("edit", 0, "Lift the lid.")
    tab.do("edit", 1, "Kill the power.")
    assert Tab(folder).upload("manual.txt", COVER).json()["left"] == [[POWER, "Kill the power."]]
