"""What release 3cbc042 wrote, read and offered still works. Default English is free to improve."""

import dataclasses
import inspect
import json
import re
from pathlib import Path

import pytest
import typer
from fastapi.testclient import TestClient

import mtcustom
from mtcustom.cli import main as command_line
from mtcustom.documents.pairs import read_pairs
from mtcustom.language.project import load_project
from mtcustom.web.app import make_app
from mtcustom.web.workspace import Workspace

FILES = Path(__file__).with_name("format-1")
INTERFACE = json.loads((FILES / "interface.json").read_text(encoding="utf-8"))


def translated(project):
    return [json.loads(row) for row in (FILES / project / "translated.jsonl").read_text(encoding="utf-8").splitlines()]


@pytest.mark.parametrize(
    ("project", "counts"), [("starter", (1, 1, 2)), ("vocabulary", (5, 112, 7)), ("learned", (2, 0, 3))]
)
def test_a_project_opens_whole(project, counts):
    loaded = load_project(FILES / project, {}, None)
    assert not loaded.faults
    assert (len(loaded.templates), len(loaded.rules), len(loaded.glossary)) == counts


@pytest.mark.parametrize("project", ["starter", "vocabulary", "learned"])
def test_a_project_passes_check(run, project):
    done = run("check", "--project", FILES / project)
    assert (done.returncode, done.stdout) == (0, "")


@pytest.mark.parametrize("project", ["starter", "vocabulary", "learned"])
def test_the_entries_that_decided_still_decide(project):
    translator = mtcustom.Translator(FILES / project)
    lost = []
    for then in translated(project):
        [now] = translator.sentences(then["source"])
        assert not any("internal fault" in note for note in now.notes)
        deciding = {(Path(decision.file).name, decision.line) for decision in now.decisions}
        lost += [
            (now.english, old) for old in then["decisions"] if (Path(old["file"]).name, old["line"]) not in deciding
        ]
    assert lost == []


@pytest.mark.parametrize(
    ("japanese", "wording"),
    [
        ("この治具の点検が必要です。", "fixture is due for a checkup"),
        ("このポンプは軸に油を送りません。", "does not lubricate the"),
        ("予備のベルトを用意してください。", "^Please .* a standby belt"),
        ("手を洗うことを習慣にしてください。", "habit of washing"),
        ("切粉を台から払います。", "^Brush off swarf from"),
        ("溝に沿って線を引きます。", "all along the groove.$"),
        ("位置を合わせてからねじを締めます。", r"^Only after \w+ing"),
        ("弁を閉じておきます。", "[Tt]akes? care to close"),
        ("弁が開いたことを記録します。", "the fact that"),
        ("ナットならびにボルトを外します。", "nuts? as well as"),
        ("工具さえ不要です。", "^Even "),
        ("ねじをしっかり締めます。", "good and tight.$"),
        ("仮ラベルを貼ります。", "makeshift label"),
        ("工具一式を用意します。", "a full kit of tools"),
        ("棚を用意します。", "a shelf"),
        ("レンズを磨きます。", "(is|are) polished"),
        ("治具を台にそっと据えます。", "^Delicately,? seat the fixture onto"),
        ("軸を支える部品を外します。", "which support"),
        ("樹脂が溶けます。", "will melt"),
        ("ねじ、ナット、ボルトを外します。", "nuts? and"),
        ("青葉の索引は頑丈です。", "[Ii]ndices .*are rugged"),
        ("技術者を愛でます。", "[Aa]dmire"),
    ],
)
def test_an_entry_still_has_its_effect(vocabulary, japanese, wording):
    assert re.search(wording, vocabulary.translate(japanese))


@pytest.fixture(scope="module")
def vocabulary():
    return mtcustom.Translator(FILES / "vocabulary")


def test_a_saved_run_is_still_a_baseline(run):
    arguments = "evaluate", FILES / "pairs.tsv", "--baseline", FILES / "run.json", "--json", "--tolerance=5"
    same, worse = run(*arguments, "--project", FILES / "learned"), run(*arguments)
    compared = json.loads(same.stdout)["baseline"]
    assert (compared["pairs"], compared["not_in_baseline"]) == (18, 0)
    assert (same.returncode, worse.returncode) == (0, 1)


@pytest.mark.parametrize("name", ["review.xlsx", "review.tmx"])
def test_a_review_file_still_loads_as_pairs(name):
    read = read_pairs(FILES / name)
    assert [pair[:2] for pair in read.pairs] == [(row["source"], row["english"]) for row in translated("starter")]
    assert read.remarks == []


def test_json_keeps_its_fields(run):
    done = run("translate", FILES / "starter/sample.txt", "--project", FILES / "starter", "--json")
    now, then = json.loads(done.stdout.splitlines()[0]), translated("starter")[0]
    assert {name: type(now.get(name)) for name in then} == {name: type(value) for name, value in then.items()}
    assert now["decisions"][0].keys() >= then["decisions"][0].keys()


def test_the_commands_and_flags_exist():
    main = typer.main.get_command(command_line.make_app())
    for command, flags in [
        (main, INTERFACE["options"]),
        *((main.commands[n], f) for n, f in INTERFACE["commands"].items()),
    ]:
        now = {flag for parameter in command.params for flag in (*parameter.opts, *parameter.secondary_opts)}
        assert set(flags.split()) <= now, command.name


def test_the_public_names_exist():
    assert set(INTERFACE["names"]) <= set(mtcustom.__all__) & set(vars(mtcustom))
    for method, parameters in INTERFACE["methods"].items():
        now = list(inspect.signature(getattr(mtcustom.Translator, method)).parameters)
        assert now[: len(parameters.split())] == parameters.split()
    for name, fields in INTERFACE["fields"].items():
        now = [field.name for field in dataclasses.fields(getattr(mtcustom, name))]
        assert now[: len(fields.split())] == fields.split()


def test_the_routes_answer():
    file = FILES / "starter/mtcustom.toml"
    client = TestClient(make_app(Workspace(file, lambda: load_project(file, {}, None))), base_url="http://127.0.0.1")
    japanese, english = "このボルトを外してください。", "Unscrew this bolt."
    libre = client.post("/translate", json={"q": japanese, "source": "ja", "target": "en"})
    apertium = client.get("/translate", params={"q": japanese, "langpair": "ja|en"})
    assert libre.json()["translatedText"] == apertium.json()["responseData"]["translatedText"] == english
    assert client.post("/detect", data={"q": japanese}).json()[0]["language"] == "ja"
    for ask in client.get, client.post:
        assert {language["code"] for language in ask("/languages").json()} == {"ja", "en"}
    assert client.get("/listPairs").json()["responseData"][0] == {"sourceLanguage": "jpn", "targetLanguage": "eng"}
    assert "text/html" in client.get("/").headers["content-type"]
