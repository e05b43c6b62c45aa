import os
import time
import tomllib
from types import SimpleNamespace

import pytest
from fastapi.testclient import TestClient

from mtcustom.language.project import load_project
from mtcustom.web.app import make_app
from mtcustom.web.background import yielding
from mtcustom.web.workspace import Workspace

PROJECT = '# Ours.\nformat = 1\n\n[parameters]\n# For the Leeds office.\nspelling = "us"  # Ask Mei.\n'
MANUAL = (
    "カバーを開けてください。\n\nカバーの色を確認します。\n\nカバーの色を確認します。\n\n"
    "ねじを締めてください。\n\n`init` を使ってトレイを初期化します。\n\nフィルターを取付けます。\n"
)
HOOD = {"kind": "glossary", "text": "カバー\thood"}
ENTRIES = [
    HOOD,
    {"kind": "rules", "text": "verb 締める\n  target: fasten"},
    {"kind": "templates", "text": "template look\n  source: $1 を確認する\n  target: {inspect} $1"},
    {"kind": "parameters", "text": "spelling = uk"},
]


class Bench:
    def __init__(self, folder, key=""):
        file = folder / "mtcustom.toml"
        app = make_app(Workspace(file, lambda: load_project(file)), key)
        self.client = TestClient(app, base_url="http://127.0.0.1/workbench/desk")

    def open(self, text=MANUAL, name="a.md"):
        self.path = f"documents/{self.client.post('documents', files={'file': (name, text.encode())}).json()['id']}"
        return self

    def rows(self):
        while (found := self.client.get(f"{self.path}/rows").json())["progress"]["busy"]:
            time.sleep(0.01)
        return found["rows"]

    def english(self):
        return [row["english"] for row in self.rows()]

    def terms(self):
        while not (found := self.client.get(f"{self.path}/terms").json())["ready"]:
            time.sleep(0.01)
        return {term["japanese"]: term for term in found["terms"]}

    def confirm(self, row, english):
        body = {"english": english, "revision": self.rows()[row]["revision"]}
        self.client.post(f"{self.path}/rows/{row}/confirm", json=body).raise_for_status()

    def preview(self, entry, offset=0):
        return self.client.post(f"{self.path}/preview?offset={offset}", json=entry).json()

    def try_save(self, entry):
        return self.client.post("saves", json=entry | {"fingerprint": self.preview(entry)["fingerprint"]})

    def save(self, entry):
        return self.try_save(entry).raise_for_status().json()["id"]

    def undo(self, number):
        return self.client.post(f"saves/{number}/undo")

    def suggest(self, row, english, **more):
        return self.client.post(f"{self.path}/suggest", json={"row": row, "english": english, **more})


@pytest.fixture
def bench(folder):
    (folder / "mtcustom.toml").write_text(PROJECT)
    return Bench(folder).open()


def test_a_confirmed_correction_becomes_a_term(bench):
    bench.confirm(0, "Open the hood.")
    first = bench.suggest(0, "Open the hood.").json()["suggestions"][0]
    assert (first["text"], first["exact"], first["changes"]) == ("カバー\thood\tnoun", True, 2)
    preview = bench.preview(first)
    assert (preview["total"], [change["row"] for change in preview["changes"]]) == (2, [1])
    words = preview["changes"][0]["words"]
    assert [run for run in words if run[0] != "same"] == [["del", "cover"], ["ins", "hood"]]
    bench.save(first)
    assert bench.english()[1] == "".join(text for tag, text in words if tag != "del")


def test_code_is_a_variable_of_a_template(bench):
    found = bench.suggest(4, "Run `init`, which wipes the tray.").json()["suggestions"]
    template = next(one for one in found if one["kind"] == "templates")
    assert template["english"] == "Run `init`, which wipes the tray."
    assert "ZQ" not in str(found)
    bench.save(template)
    assert bench.english()[4] == template["english"]


def test_bad_requests_for_suggestions(bench):
    assert bench.suggest(99, "Open it.").status_code == 404
    assert "empty" in bench.suggest(0, " ").json()["error"]
    assert "not in the sentence" in bench.suggest(0, "Lift the lid.", marks=["扉=lid"]).json()["error"]
    assert "limit" in bench.suggest(0, "word " * 200).json()["notes"][0]


def test_terms_are_settled_and_keep_their_place(bench, folder):
    before = bench.terms()
    assert (before["カバー"]["english"], before["カバー"]["count"], before["カバー"]["settled"]) == ("cover", 3, False)
    english = bench.english()
    for term in before.values():
        bench.client.post("terms", json=term).raise_for_status()
    assert bench.english() == english
    bench.client.post("terms", json={"japanese": "カバー", "english": '"=hood', "pos": "noun"})
    assert '"=hood' in bench.english()[0]
    after = Bench(folder).open().terms()
    assert list(after) == list(before)
    assert (after["カバー"]["english"], after["カバー"]["settled"]) == ('"=hood', True)


def test_every_kind_is_saved_and_undone_after_a_restart(bench, folder):
    english = bench.english()
    numbers = [bench.save(entry) for entry in ENTRIES]
    assert bench.english()[1:4] == ["Inspect the colour of the hood."] * 2 + ["Fasten the screw."]
    assert PROJECT.replace('"us"', '"uk"').partition("\n\n")[2] in (folder / "mtcustom.toml").read_text()
    again = Bench(folder).open()
    for at in (2, 0, 3, 1):
        again.undo(numbers[at]).raise_for_status()
    assert again.english() == english
    assert [save["undone"] for save in again.client.get("saves").json()] == [True] * 4
    assert (again.undo(numbers[0]).status_code, again.undo(99).status_code) == (409, 404)
    assert not load_project(folder).faults


def test_undo_keeps_the_users_edits(bench, folder):
    rules = folder / "workbench.rules"
    first, second = bench.save(ENTRIES[1]), bench.save({"kind": "rules", "text": "verb 開ける\n  target: lift"})
    edited = (
        rules.read_text().replace("lift\n", "lift\n  where: を = カバー\n") + "\n# Mine.\nverb 見る\n  target: eye\n"
    )
    rules.write_bytes(edited.replace("\n", "\r\n").encode())
    assert "by hand" in bench.undo(second).json()["error"]
    bench.undo(first).raise_for_status()
    assert rules.read_bytes().decode() == edited.replace(ENTRIES[1]["text"] + "\n\n", "").replace("\n", "\r\n")


@pytest.mark.parametrize("resaved", ['"{}"'.format, " {} ".format, str.capitalize])
def test_the_terms_may_be_saved_again_by_a_spreadsheet(bench, folder, resaved):
    first, file = bench.save(HOOD | {"text": "カバー\tHood"}), folder / "workbench-terms.tsv"
    rows = ((line.split("\t") + [""] * 10)[:10] for line in file.read_text(encoding="utf-8").splitlines())
    file.write_bytes("".join("\t".join(map(resaved, row)) + "\r\n" for row in rows).encode("utf-8-sig"))
    bench.save({"kind": "glossary", "text": "ねじ\tbolt"})
    bench.undo(first).raise_for_status()
    assert [term.target for term in load_project(folder).glossary] == ["bolt"]


def test_undo_takes_out_the_right_copy(bench):
    first = bench.save(HOOD)
    bench.save({"kind": "glossary", "text": "カバー\tlid"})
    last = bench.save(HOOD)
    bench.undo(first)
    assert "hood" in bench.english()[0]
    bench.undo(last)
    assert "lid" in bench.english()[0]


def test_saves_of_one_parameter_are_undone_in_any_order(bench, folder):
    file = folder / "mtcustom.toml"
    numbers = [bench.save({"kind": "parameters", "text": f'quotes = "{value}"'}) for value in ("curly", "single")]
    bench.undo(numbers[0])
    assert tomllib.loads(file.read_text())["parameters"]["quotes"] == "single"
    bench.undo(numbers[1])
    assert file.read_text() == PROJECT
    number = bench.save({"kind": "parameters", "text": "subject = the operator"})
    file.write_text(file.read_text().replace("the operator", "we"))
    assert bench.undo(number).status_code == 409


def test_a_save_needs_the_files_of_its_preview(bench):
    seen = HOOD | {"fingerprint": bench.preview(HOOD)["fingerprint"]}
    bench.confirm(3, "Do up the screw.")
    assert bench.client.post("saves", json=seen).status_code == 200
    assert bench.client.post("saves", json=seen).status_code == 409


FAULTY = [
    ("glossary", "カバー", "no target"),
    ("glossary", "ねじ\tbolt\nカバー\thood\tnuon", "workbench-terms.tsv:2"),
    ("rules", "# Nothing.", "no entry"),
    ("templates", "template x\n  source: $1 を開ける", "target"),
    ("parameters", "spelling = ukk", "did you mean"),
    ("parameters", "spelling = uk\nplease = yes", "one parameter"),
]


def test_a_faulty_entry_is_explained_and_not_saved(bench, folder):
    for kind, text, cause in FAULTY:
        preview = bench.preview({"kind": kind, "text": text})
        assert not preview["sound"] and cause in preview["faults"][0], text
        assert bench.try_save({"kind": kind, "text": text}).status_code == 400, text
        assert (folder / "mtcustom.toml").read_text() == PROJECT


def test_a_failed_write_leaves_no_save(bench, monkeypatch):
    bench.save(HOOD)
    english, calls, flush = bench.english(), [], os.fsync

    def second_fails(descriptor):
        calls.append(descriptor)
        if len(calls) == 2:
            raise OSError(28, "No space left on device")
        flush(descriptor)

    monkeypatch.setattr(os, "fsync", second_fails)
    assert "No space" in bench.try_save({"kind": "glossary", "text": "カバー\tlid"}).json()["error"]
    assert (bench.english(), len(bench.client.get("saves").json())) == (english, 1)


def test_a_damaged_list_of_saves_is_kept(bench, folder):
    bench.save(HOOD)
    (records := folder / ".workbench/saves.json").write_text("[{")
    assert "damaged" in bench.try_save(ENTRIES[1]).json()["error"]
    assert records.read_text() == "[{"


def test_a_preview_comes_in_parts_and_finds_other_spellings(bench, monkeypatch):
    monkeypatch.setattr("mtcustom.web.generalizing.PREVIEWED", 1)
    first = bench.preview(HOOD)
    second = bench.preview(HOOD, first["next"])
    assert [(part["total"], part["checked"], part["candidates"]) for part in (first, second)] == [(1, 1, 3), (2, 3, 3)]
    assert second["next"] is None
    assert bench.preview({"kind": "glossary", "text": "取り付ける\tfit\tverb"})["changes"][0]["row"] == 5


def test_the_routes_need_the_key(bench, folder):
    client = Bench(folder, "secret").client
    assert (client.get("saves").status_code, client.get("saves?key=secret").status_code) == (403, 200)


def test_a_long_request_waits_only_for_later_ones(monkeypatch):
    requests = {"earlier": time.monotonic()}
    give_way = yielding(requests)
    clock = SimpleNamespace(monotonic=lambda: now, sleep=lambda _: requests.pop("later"))
    monkeypatch.setattr("mtcustom.web.background.time", clock)
    requests["later"] = now = time.monotonic() + 0.01
    give_way()
    assert list(requests) == ["earlier"]


def test_a_preview_judges_changes_by_a_tables_english(bench):
    assert {change["verdict"] for change in bench.preview(HOOD)["changes"]} == {""}
    bench.open("カバーを開けます。\tOpen the hood.\nカバーを閉めます。\tClose the cover.\n", "a.tsv")
    assert [change["verdict"] for change in bench.preview(HOOD)["changes"]] == ["better", "worse"]


def test_accepting_terms_changes_no_sentence(bench):
    bench.open(
        "電源プラグをコンセントに差し込みます。東芝製の弁を使います。田中さんが検査します。鈴木が大森に行きます。"
    )
    english = bench.english()
    for term in bench.terms().values():
        bench.client.post("terms", json=term).raise_for_status()
    assert bench.english() == english
    assert {term["settled"] for term in bench.terms().values()} == {True}


def test_a_term_that_cannot_be_tried_is_only_noted(bench, folder, monkeypatch):
    monkeypatch.setattr("mtcustom.web.generalizing._TRIED", 1)
    number = bench.client.post("terms", json=bench.terms()["カバー"]).json()["id"]
    assert Bench(folder).open().terms()["カバー"]["settled"] and (folder / "mtcustom.toml").read_text() == PROJECT
    bench.undo(number).raise_for_status()
    assert not bench.terms()["カバー"]["settled"]


def test_a_correction_that_drops_an_accepted_term_gets_a_warning(bench):
    bench.open("給水タンクを取り外してください。")
    for term in bench.terms().values():
        bench.client.post("terms", json=term).raise_for_status()
    bench.confirm(0, "Take out the reservoir.")
    assert sorted(warning.split("'")[1] for warning in bench.rows()[0]["warnings"]) == ["remove", "water tank"]
