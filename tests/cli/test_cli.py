"""The commands, run as a user runs them."""

import json
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
TEMPLATES = """\
template short
  source: $1 を外してください
  target: take off $1
template long
  source: $1 を必ず外してください
  target: never leave $1 on
template count
  source: $n を必ず外してください
  target: remove number $n
  where: $n.pos = number
template broad
  source: $1 てください
  target: kindly $1
  where: $1.pos = vp
"""


def test_translate_keeps_lines_and_sums_up_on_standard_error(run):
    done = run(
        "translate", "-", stdin="  1. この弁を閉じます。この扉を開けます。\n\nplain text\nこのヌポギョを外します。\n"
    )
    assert done.stdout == "  1. Close this valve. Open this door.\n\nplain text\nRemove this nupogyo.\n"
    assert "-:4: ヌポギョ" in done.stderr
    assert done.returncode == 0


def test_json_has_a_record_for_each_sentence(run):
    done = run(
        "translate",
        "a.txt",
        "--json",
        "--glossary=g.tsv",
        files={"a.txt": "この弁です。ヌポギョです。\n", "g.tsv": "弁\ttap\n"},
    )
    first, second = map(json.loads, done.stdout.splitlines())
    assert {"japanese": "弁", "english": "tap", "kind": "noun", "file": "g.tsv", "line": 1} in first["decisions"]
    assert (second["file"], second["line"], second["unknown"]) == ("a.txt", 1, ["ヌポギョ"])


def test_output_goes_to_a_file_or_a_folder_but_never_over_an_input(run, folder):
    files = {"a.txt": "この弁\n", "b.txt": "この扉\n", "g.tsv": "弁\ttap\n"}
    assert run("translate", "a.txt", "b.txt", "-o", "out", files=files).returncode == 0
    assert [(folder / "out" / name).read_text() for name in ("a.txt", "b.txt")] == ["This valve\n", "This door\n"]
    for output in "a.txt", ".", "g.tsv":
        done = run("translate", "a.txt", "--glossary=g.tsv", "-o", output)
        assert (done.returncode, "this is an input" in done.stderr) == (2, True)
    assert (folder / "a.txt").read_text(encoding="utf-8") == files["a.txt"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["translate", "missing.txt"], "missing.txt: cannot read"),
        (["translate", "image.png"], "image.png: "),
        (["translate", "-", "--set", "subjectless"], "write NAME=VALUE"),
        (["translate", "-", "--set", "subjectless=pasive"], "did you mean 'passive'?"),
        (["translate", "-", "--project", "nowhere"], "no such project"),
        (["explain", " "], "no text"),
        (["check"], "nothing to check"),
    ],
)
def test_bad_input_exits_2_with_its_cause(run, arguments, said):
    done = run(*arguments, files={"image.png": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff\xfe\x01"})
    assert (done.returncode, done.stdout) == (2, "")
    assert said in done.stderr


def test_translate_refuses_a_broken_project_in_the_words_of_check(run):
    files = {"mtcustom.toml": 'templates = ["a.tmpl"]\n', "a.tmpl": "template t\n source: あ\n target: $1\n pos: x\n"}
    checked, refused = run("check", files=files), run("translate", "-", stdin="あ\n")
    assert (checked.returncode, refused.returncode, refused.stdout) == (1, 2, "")
    assert refused.stderr == checked.stdout
    assert checked.stdout.count("error:") == 2


def test_init_makes_a_sound_project_that_is_found_from_below(run, folder, monkeypatch):
    assert run("init", "new", files={"new/sample.txt": "操作盤\n"}).returncode == 0
    assert run("init", "new").returncode == 2
    monkeypatch.chdir(folder / "new/rules")
    assert run("check").returncode == 0
    assert run("translate", "../sample.txt").stdout == "Operator console\n"


def test_explain_tells_applied_from_matched_and_says_why_not(run):
    shown = run("explain", "この弁を必ず外してください。", "--templates=t.tmpl", files={"t.tmpl": TEMPLATES}).stdout
    assert "Never leave this valve on." in shown
    assert "template long (t.tmpl:4): applied" in shown
    assert "template broad (t.tmpl:11): matched, not applied: template long (t.tmpl:4) has priority" in shown
    assert "template count (t.tmpl:7): did not match: $n = 'この弁' is not a number" in shown
    assert "template short (t.tmpl:1): did not match: 'を外してください' is not in the text" in shown
    assert all(part in shown for part in ("template constant", "$1 = 弁", "mtcustom/data/lexicon/determiners.tsv:"))


def test_explain_prints_users_text_as_text(run):
    assert "[bold]x[/bold] :smile:" in run("explain", "[bold]x[/bold] :smile:を表示します。").stdout


def test_parse_gives_bunsetsu_that_join_to_the_line(run):
    lines = ["赤いﾎﾞﾀﾝを　押すことができます。", "", " 「電源を切る」を選ぶ。次に待つ。 "]
    parsed = [
        json.loads(row)["bunsetsu"]
        for row in run("parse", "-", "--json", stdin="\n".join(lines) + "\n").stdout.splitlines()
    ]
    assert ["".join(item["text"] for item in row) for row in parsed] == lines
    assert [(item["text"], item["head"]) for item in parsed[0]][:2] == [("赤い", 1), ("ﾎﾞﾀﾝを　", 2)]
    assert [item["head"] for item in parsed[2]] == [1, 2, -1, 4, -1]


def test_the_bytes_depend_on_neither_the_hash_seed_nor_the_jobs(run):
    files = {"long.txt": (ROOT / "corpora/manual.txt").read_text(encoding="utf-8") * 2}
    outputs = {
        run(
            "translate",
            "long.txt",
            "--json",
            "--project",
            ROOT,
            f"--jobs={jobs}",
            files=files,
            env=os.environ | {"PYTHONHASHSEED": seed},
        ).stdout
        for seed, jobs in (("1", 1), ("2", 1), ("3", 2))
    }
    assert len(outputs) == 1
    assert outputs.pop().count("\n") == files["long.txt"].count("\n")
