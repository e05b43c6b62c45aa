"""A run that goes wrong says so, and loses nothing."""

import errno
import json
import os
import signal
import sqlite3
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from lxml import etree

from mtcustom import MtcustomError, batch, passages
from mtcustom.analysis.words import tokens
from mtcustom.cli import running
from mtcustom.cli.translate import translate
from mtcustom.engine import Engine
from mtcustom.lexicon import jmdict
from mtcustom.support import xml_files
from mtcustom.support.errors import LoadError
from mtcustom.support.files import DATA

SENTENCE = "電源を切ってください。\n"


@pytest.fixture
def write(folder):
    def files(texts):
        for name, text in texts.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")

    return files


def raising(error):
    def fail(*arguments, **options):
        raise error

    return fail


@pytest.mark.parametrize("name", ["a.txt", "a.md"])
def test_a_dictionary_that_cannot_load_keeps_the_old_output(plain, folder, write, monkeypatch, name):
    write({name: "予備の歯車を七個磨いてください。", f"en/{name}": "old"})
    monkeypatch.setattr(tokens, "_local", threading.local())
    monkeypatch.setattr(tokens, "_dictionary", raising(RuntimeError("no room")))
    with pytest.raises(LoadError, match="Sudachi dictionary: no room"):
        plain.translate_file(name, f"en/{name}")
    assert [path.read_text() for path in (folder / "en").iterdir()] == ["old"]


def test_a_damaged_jmdict_is_named(monkeypatch):
    monkeypatch.setattr(jmdict, "_local", threading.local())
    monkeypatch.setattr(sqlite3, "connect", raising(sqlite3.DatabaseError("file is not a database")))
    with pytest.raises(LoadError, match="JMdict"):
        jmdict._query("SELECT 1")


@pytest.mark.parametrize("kind", ["text", "markdown"])
@pytest.mark.parametrize(
    ("error", "raised"),
    [
        (MemoryError(), MemoryError),
        (OSError(errno.ENOMEM, "no room"), MemoryError),
        (ImportError("failed to map segment", name="numpy"), LoadError),
        (FileNotFoundError(errno.ENOENT, "missing", str(DATA / "learned/a.tsv")), LoadError),
    ],
)
def test_a_sentence_is_not_kept_for_a_fault_of_the_machine(plain, monkeypatch, kind, error, raised):
    monkeypatch.setattr(Engine, "translating", raising(error))
    with pytest.raises(raised):
        plain.translate(SENTENCE, format=kind)


def test_lack_of_memory_is_not_ill_formed_xml(monkeypatch):
    monkeypatch.setattr(etree, "fromstring", raising(etree.XMLSyntaxError("unknown error", 2, 0, 0)))
    with pytest.raises(MemoryError):
        xml_files.parse("<a/>", "a.xml")


def test_a_killed_worker_is_an_error(plain):
    with pytest.raises(LoadError, match="worker"), batch.processes(plain._engine, 2) as workers:
        list(workers.map(die, [1]))


def die(engine, item):
    os._exit(1)


def test_standard_input_is_never_the_output(folder, write, monkeypatch):
    write({"a.txt": SENTENCE})
    with (folder / "a.txt").open() as file, pytest.raises(MtcustomError, match="this is an input"):
        monkeypatch.setattr(sys, "stdin", file)
        translate([Path("-")], Path("a.txt"))
    assert (folder / "a.txt").read_text(encoding="utf-8") == SENTENCE


@pytest.mark.parametrize(
    "names", ["a.txt b.docx", "a.txt b.csv", "a.txt b.PDF", "a.md b.html", "a.docm b.docx", "a.po b.xlf", "a b.json"]
)
def test_an_output_named_for_another_format_is_refused(plain, folder, write, names):
    source, output = map(Path, names.split())
    write({source.name: SENTENCE})
    for call in (lambda: translate([source], output)), (lambda: plain.translate_file(source, output)):
        with pytest.raises(MtcustomError, match="is not converted"):
            call()
    assert not output.exists()


@pytest.mark.skipif(not hasattr(signal, "SIGHUP"), reason="needs POSIX signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_no_part_file(folder, write, name):
    write({"a.md": "old"})
    script = f"""
import pathlib, signal
from mtcustom.cli import main
from mtcustom.support.files import replacing
def app():
    with replacing(pathlib.Path("a.md")):
        signal.raise_signal(signal.{name})
signal.signal(signal.{name}, signal.SIG_DFL)
main.make_app = lambda *_: app
main.main()
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == -getattr(signal, name)
    assert [path.read_text() for path in folder.iterdir()] == ["old"]


def test_a_folder_goes_on_past_every_kind_of_bad_file(folder, write, monkeypatch, capsys):
    names = "a.docx", "b.html", "c.po", "d.rst", "e.md", "f.txt", "g.md", "h.txt"
    write({f"ja/{name}": SENTENCE for name in names} | {"ja/plain.json": "{}", "en/e.md/x": "", "en/f.txt/x": ""})
    faults = {"html": KeyError("tag"), "po": MemoryError()}

    def faulty(engine, kind, *rest):
        return raising(faults[kind])() if kind in faults else passages.translate_bytes(engine, kind, *rest)

    monkeypatch.setattr(running, "translate_bytes", faulty)
    with pytest.raises(MtcustomError) as caught:
        translate([Path("ja")], Path("en"))
    failures, told = str(caught.value).split("\n"), capsys.readouterr().err
    assert [Path(line.split(":")[0]).name for line in failures] == ["a.docx", "b.html", "c.po", "e.md", "f.txt"]
    assert "KeyError" in failures[1] and "not enough memory" in failures[2]
    assert "[7/7]" in told and "d.rst: copied as it is; extract" in told and "plain.json" not in told
    assert (folder / "en/g.md").read_text() == (folder / "en/h.txt").read_text() == "Turn off the power.\n"


def test_a_refused_file_among_several_is_named_and_yaml_gets_a_warning(folder, write, capsys):
    write({"a.json": "{}", "b.yml": SENTENCE})
    with pytest.raises(MtcustomError, match=r"a\.json.*PO or XLIFF.*--format text"):
        translate([Path("a.json"), Path("b.yml")], Path("en"))
    assert "b.yml: warning" in capsys.readouterr().err
    assert [path.name for path in (folder / "en").iterdir()] == ["b.yml"]


def test_what_stays_japanese_is_in_the_summary_and_the_json(write, capsys):
    write({"a.md": f"{SENTENCE}\n```\nx = 1  # 初期値\n```\n"})
    translate([Path("a.md")], as_json=True)
    rows, told = capsys.readouterr()
    assert json.loads(rows)["still_japanese"] == [{"place": "4", "text": "初期値"}]
    assert "a.md:4: 初期値" in told


def test_a_workbook_gives_a_workbook_unless_a_review_is_asked_for(folder):
    from openpyxl import Workbook, load_workbook

    book = Workbook()
    book.active["C5"] = SENTENCE.strip()
    book.save("a.xlsx")
    translate([Path("a.xlsx")], Path("b.xlsx"))
    translate([Path("a.xlsx")], Path("c.xlsx"), review=True)
    assert load_workbook("b.xlsx").active["C5"].value == "Turn off the power."
    assert {SENTENCE.strip(), "Turn off the power."} <= {cell.value for cell in load_workbook("c.xlsx").active[2]}


@pytest.mark.parametrize(
    ("error", "message"), [(MemoryError(), "not enough memory"), (LoadError("no JMdict"), "JMdict")]
)
def test_the_server_does_not_answer_with_the_japanese(folder, monkeypatch, error, message):
    from fastapi.testclient import TestClient

    from mtcustom.language.project import load_project
    from mtcustom.web.app import make_app
    from mtcustom.web.workspace import Workspace

    workspace = Workspace(folder / "mtcustom.toml", lambda: load_project(None, {}, None))
    client = TestClient(make_app(workspace), base_url="http://127.0.0.1")
    monkeypatch.setattr(Engine, "translating", raising(error))
    answer = client.post("/translate", json={"q": SENTENCE, "source": "ja", "target": "en"})
    assert answer.status_code == 503 and message in answer.json()["error"]


@pytest.mark.parametrize("names", ["a.md b.txt", "a.txt b.md", "a.html b.txt"])
def test_text_may_be_written_under_a_plainer_name(plain, folder, write, names):
    source, output = map(Path, names.split())
    write({source.name: SENTENCE})
    plain.translate_file(source, output)
    assert output.read_text(encoding="utf-8").strip() == plain.translate(SENTENCE).strip()
