import json
from pathlib import Path

import pytest
import sacrebleu

from mtcustom.evaluation.criteria import objection
from mtcustom.evaluation.structure import structure_of
from mtcustom.evaluation.suspects import misaligned

ROOT = Path(__file__).parents[2]
PAIRS = (
    "このカバーを外してください。\tDetach this hood.\nこのねじを締めてください。\tTighten this screw.\n"
    "この扉を開けてください。\tOpen this <b>door</b>.\n"
)
RULES = "verb 外す\n  target: detach\nverb 締める\n  target: torque\nverb 塗る\n  target: coat\n"
FILES = {"p.tsv": PAIRS, "a.rules": RULES, "g.csv": "カバー,hood\n"}


def test_the_report(run, folder):
    files = FILES | {"other.txt": "Detach this hood.\nTighten this screw.\nOpen this <b>door</b>.\n"}
    done = run(
        "evaluate",
        "p.tsv",
        "--rules=a.rules",
        "--glossary=g.csv",
        "--json",
        "--html=r.html",
        "--hypothesis=other.txt",
        files=files,
    )
    report = json.loads(done.stdout)
    ours, references = ([line[key] for line in report["sentences"]] for key in ("english", "reference"))
    assert report["chrf"] == pytest.approx(sacrebleu.corpus_chrf(ours, [references]).score)
    assert report["bleu"] == pytest.approx(sacrebleu.corpus_bleu(ours, [references]).score)
    assert [(entry["applied"], entry["helped"], entry["harmed"]) for entry in report["entries"]] == [
        (1, 1, 0),
        (1, 0, 1),
        (0, 0, 0),
    ]
    assert [layer["glossary_adherence"] for layer in report["layers"]] == [0, 100, 100, 100]
    assert report["hypothesis"]["exact"] == 100
    assert report["sentences"][1]["remedy"] == "verb rule"
    page = (folder / "r.html").read_text(encoding="utf-8")
    assert "&lt;" in page and "<b>door" not in page and "http" not in page.replace("http-equiv", "")


def test_a_regression_fails_and_keeps_the_baseline(run, folder):
    assert run("evaluate", "p.tsv", "--glossary=g.csv", "--save=run.json", files=FILES).returncode == 0
    saved = (folder / "run.json").read_bytes()
    worse = run("evaluate", "p.tsv", "--baseline=run.json", "--save=run.json")
    assert worse.returncode == 1 and "this cover" in worse.stdout
    assert (folder / "run.json").read_bytes() == saved
    assert run("evaluate", "p.tsv", "--baseline=run.json", "--tolerance=50").returncode == 0
    assert run("evaluate", "p.tsv", "--baseline=p.tsv").returncode == 2
    assert run("evaluate", "p.tsv", "--html=p.tsv").returncode == 2


def test_the_structure_measure_agrees_with_the_labels():
    rows = [
        line.split("\t") for line in (ROOT / "tests/cases/structure.tsv").read_text(encoding="utf-8").splitlines()[1:]
    ]
    assert len(rows) == 100
    assert (
        sum((structure_of(first) == structure_of(second)) == (label == "same") for first, second, label in rows) >= 94
    )


def test_a_shifted_row_is_named():
    ours = ["Remove the cover.", "Tighten the four screws firmly.", "Check the oil level daily."]
    assert misaligned(ours, ours) == {}
    assert "1 row below" in misaligned(ours, ["Warning", *ours[:2]])[1]


@pytest.mark.parametrize(
    ("japanese", "english", "reason"),
    [
        ("扉を開け、電池を外します。", "Open the door. Remove the battery.", "split"),
        ("電池を外します。", "Remove the battery (if any).", "parenthesis"),
        ("赤を左に、青を右に接続します。", "Connect red to the left and blue to the right.", "gapping"),
        ("次に、保存します。", "Next, save it.", "pronoun"),
    ],
)
def test_the_papers_criteria(japanese, english, reason):
    assert reason in objection(japanese, english)
    assert objection("電池を外します。", "Remove the battery.") == ""
