"""`check --against` tells what each entry does, and each edit that it offers works when typed."""

import json
import re

import pytest
from typer.testing import CliRunner

from mtcustom import Translator
from mtcustom.checking import check_project
from mtcustom.cli.main import make_app
from mtcustom.language.project import load_project

NAMES = {"templates": "own.tmpl", "rules": "own.rules", "glossary": "own.tsv"}


def template(source, target, *more):
    return "\n  ".join(("template t", f"source: {source}", f"target: {target}", *more)) + "\n"


def invoke(folder, *arguments, files=None, **texts):
    for name, text in {**{NAMES[kind]: text for kind, text in texts.items()}, **(files or {})}.items():
        (folder / name).write_text(text, encoding="utf-8")
    return CliRunner().invoke(make_app(), [*arguments, *(f"--{kind}={NAMES[kind]}" for kind in texts)])


def report(folder, manual, name="m.txt", **texts):
    done = invoke(folder, "check", "--against", name, "--json", files={name: manual}, **texts)
    return [json.loads(row) for row in done.stdout.splitlines()]


def typed(text, edit):
    lines = text.splitlines()
    for number, field in re.findall(r"(?:change line (\d+) to|add the line) `(.*?)`", edit):
        at = int(number) - 1 if number else len(lines)
        lines[at : at + 1] = [field]
    for number in re.findall(r"remove line (\d+)", edit):
        lines[int(number) - 1] = ""
    return "\n".join(lines)


HIT = template("$1 を押す", "{hit} $1")
MISSES = [
    (template("$1 に沿って", "all along $1"), "溝に沿って線を引きます。", "`pos: modifier`"),
    (template("予備の $1", "standby $1"), "予備の電池を用意します。", "`pos: np`"),
    (HIT, "キーを押すと、止まります。", "`pos: clause`"),
    (HIT + "  where: $1.head = ボタン\n", "赤いキーを押します。", "`where: $1.head = ボタン | キー`"),
    (HIT + "  where: $1.head != キー\n", "キーを押します。", "remove line 4"),
    (template("$1 ことを推奨します", "we advise you to $1"), "弁を閉じることを推奨します。", "$1.pos = vp`"),
    (template("$1 を $2 で取得する", "{fetch} $1 via $2"), "値をサーバーから取得します。", "$2 (で|から)取得する`"),
    (template("$1 を $2 (で|に)送る", "{post} $1 to $2"), "値をサーバーから送ります。", "|から"),
    (template("$1 をよく清掃する", "{scrub} $1"), "床を清掃します。", "(よく)?"),
    (template("$1 を取り外してください", "take off $1"), "カバーを取り外しました。", "`target: {take} off $1`"),
    (template("$1 を押す", "{tap} $1").replace(" t\n", " u\n") + HIT, "キーを押します。", "`priority: 1`"),
    ("verb 切る\n  where: を = 電源\n  target: kill\n", "回線を切ります。", "`where: を = 電源 | 回線`"),
]


@pytest.mark.parametrize(("text", "sentence", "said"), MISSES, ids=range(len(MISSES)))
def test_an_offered_edit_works_when_typed(folder, text, sentence, said):
    kind = "templates" if text.startswith("template") else "rules"
    entry = report(folder, sentence, **{kind: text})[-2]
    (miss,) = entry["near_misses"]
    assert said in miss["edit"]
    assert miss["reason"]
    assert miss["edit"] in invoke(folder, "explain", sentence, **{kind: text}).stdout
    assert report(folder, sentence, **{kind: typed(text, miss["edit"])})[-2]["applied"] == 1
    assert Translator(**{kind: [NAMES[kind]]}).translate(sentence) == miss["after"]


def test_no_edit_takes_in_a_negation_or_a_counter(folder):
    fixed = template("$1 を開けてください", "$1, open wide")
    assert not any(m["edit"] for m in report(folder, "弁を開けないでください。", templates=fixed)[0]["near_misses"])
    narrow = HIT + "  where: $1.head = ボタン\n  counter: キーを押します。\n"
    assert [m["edit"] for m in report(folder, "キーを押します。", templates=narrow)[0]["near_misses"]] == [""]


@pytest.mark.parametrize(
    ("name", "manual"),
    [
        ("m.txt", "扉を開けます。\n\n1. Tabを押します。\n\n2. Tabを押します。\n"),
        ("m.md", "扉を開けます。\n\n1. `Tab`を押します。\n2. `Tab`を押します。\n"),
        ("m.html", "<p>扉を開けます。</p>\n\n<p><b>Tab</b>を押します。</p><p>Tabを押します。</p>"),
    ],
)
def test_uses_are_counted_and_shown_before_and_after(folder, name, manual):
    entry, summary = report(folder, manual, name, templates=HIT, glossary="扉\thatch\n弁\tvalve\n")
    use = entry["uses"][0]
    assert (entry["applied"], use["file"], use["line"]) == (2, name, 3)
    assert "Tab" in use["source"]
    assert "hit" in use["after"].lower()
    assert "hit" not in use["before"].lower()
    assert (summary["sentences"], summary["unused"]) == (3, ["弁"])


def test_the_report_names_what_never_applied(folder):
    files = {"a.txt": "キーを押します。", "b.txt": "レバーを押します。"}
    arguments = "check", "--against", "a.txt", "--against", "b.txt"
    done = invoke(folder, *arguments, files=files, templates=HIT, rules="verb 磨く\n  target: buff\n")
    assert done.exit_code == 0
    assert "template t (own.tmpl:1): applied in 2 sentences" in done.stdout
    assert "Never applied:\n  verb 磨く (own.rules:1)" in done.stdout


def test_a_missing_manual_is_named(run):
    done = run("check", "--templates", "t.tmpl", "--against", "gone.md", files={"t.tmpl": HIT})
    assert done.returncode == 2
    assert "gone.md" in done.stderr


IDLE = [
    ("templates", template("$1 を回します", "turn $1", "pos: np"), "write pos: clause"),
    ("templates", HIT + "  where: $1.head = 弁, $1.head = 扉\n", "contradicts"),
    ("templates", HIT + "  where: $1.class = tool\n  where: $1.class != tool\n", "contradicts"),
    ("templates", HIT + "  counter: キーを押します。\n", "matches its counter"),
    ("rules", "verb 切る\n  where: を = 紙, を != *\n  target: cut\n", "contradicts"),
    ("rules", "verb 装置切る\n  target: cut\n", "not read as one verb"),
    ("rules", "prefer tense\n  where: verb = melts\n  target: will\n", "write verb = melt"),
    ("rules", "read r\n  match: $a\n  where: $a.mark = を, $a.mark != を\n  do: mark $a が\n", "contradicts"),
    ("glossary", "切ります\tcut\tverb\n", "not read as one verb"),
    ("glossary", "～用の部品\tpart for\n", "is not a word"),
]


@pytest.mark.parametrize(("kind", "text", "said"), IDLE, ids=range(len(IDLE)))
def test_an_entry_that_can_never_match_is_warned_of(folder, kind, text, said):
    (folder / "file").write_text(text, encoding="utf-8")
    (fault,) = check_project(load_project(extra={kind: [folder / "file"]}))
    assert said in str(fault)
    assert not fault.is_error


def test_conditions_that_can_hold_together_pass(folder):
    text = HIT + "  where: $1.head = 電源スイッチ, $1.head = スイッチ\n  counter: キーを押します。\n"
    assert invoke(folder, "check", templates=text).exit_code == 0


def test_no_hint_makes_a_template_say_another_noun(run):
    template = "template t\n source: $1 で騒音が減った\n target: $1 cut the noise\n"
    done = run("explain", "--templates", "t.tmpl", "この弁で圧力が減った。", files={"t.tmpl": template})
    assert "did not match" in done.stdout
    assert "騒音|圧力" not in done.stdout
