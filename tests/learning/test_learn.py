from dataclasses import replace

import pytest

from mtcustom import MtcustomError, Translator
from mtcustom.engine import Engine
from mtcustom.english.lemmas import verb_form
from mtcustom.language.project import load_project
from mtcustom.learning.drafting import draft
from mtcustom.learning.learner import learn
from mtcustom.learning.terms import align_pairs, find_terms
from mtcustom.learning.vocabulary import can_be

THINGS = {"扉": "door", "弁": "valve", "画面": "screen", "窓": "window", "ファイル": "file", "箱": "box"}
VERBS = {"外": "remove", "戻": "return", "回": "turn", "押": "press"}
PAIRS = [
    *(
        (f"この{thing}のカバーを{verb}してください。", f"Please {english} the hood of this {name}.")
        for (thing, name), (verb, english) in zip(THINGS.items(), [*VERBS.items()] * 2, strict=False)
    ),
    *((f"この{thing}の点検が必要です。", f"Inspection is due for this {name}.") for thing, name in THINGS.items()),
    *((f"この{thing}を確認してください。", f"Please check this {name}.") for thing, name in THINGS.items()),
    ("この治具は重いです。", "This contraption is heavy."),
    ("この電池を交換してください。", "Chapter seven covers many unrelated topics."),
]
TABLE = "".join(f"{japanese}\t{english}\n" for japanese, english in PAIRS)


def test_a_learned_project_generalizes_and_passes_check(run, folder):
    done = run("learn", "p.tsv", "-o", "out", "--no-memory", files={"p.tsv": TABLE})
    assert done.returncode == 0 and f"p.tsv:{len(PAIRS)}: left out" in done.stderr
    translator = Translator("out")
    assert translator.translate("このカバーを洗ってください。") == "Please wash this hood."
    assert translator.translate("このモーターの点検が必要です。") == "Inspection is due for this motor."
    assert "contraption" not in translator.translate("この治具は重いです。")
    assert "No other pair has this wording" in (folder / "out/learned/rejected.txt").read_text(encoding="utf-8")
    assert "example:" in (folder / "out/learned/learned.tmpl").read_text(encoding="utf-8")
    assert run("check", "--project=out").returncode == 0


def test_the_users_files_stay_and_their_entries_win(run, folder):
    own = {
        "out/mtcustom.toml": '# Ours.\nglossary = "terms.csv"\n\n[parameters]\nplease = "no"\n',
        "out/terms.csv": "カバー,lid\n",
        "out/learned/glossary.tsv": "mine",
    }
    assert run("learn", "p.tsv", "-o", "out", "--no-memory", files={"p.tsv": TABLE} | own).returncode == 0
    assert (folder / "out/learned/glossary.tsv").read_text() == "mine"
    assert (folder / "out/mtcustom.toml").read_text(encoding="utf-8").startswith("# Ours.\n")
    translator = Translator("out")
    assert translator.translate("この扉のカバーを外してください。") == "Remove the lid of this door."
    assert translator.translate("このモーターの点検が必要です。") == "Inspection is due for this motor."


@pytest.mark.parametrize(
    ("pos", "english", "expected"),
    [
        ("noun", "storage destination", True),
        ("noun", "frobnicator", True),
        ("noun", "explain", False),
        ("noun", "horizontally", False),
        ("adjective", "smaller", False),
        ("adverb", "silently", True),
        ("adverb", "area", False),
        ("verb", "refer to", True),
        ("verb", "checker", False),
    ],
)
def test_a_term_keeps_its_part_of_speech(pos, english, expected):
    assert can_be(pos, english) == expected


def test_a_part_of_a_compound_does_not_take_the_wholes_english():
    (pair,) = align_pairs(Engine(load_project()), [("点検円盤を確認します。", "Check the disk.")])
    terms = find_terms([replace(pair, links=((2,),) * (len(pair.words) - 1) + ((0,),))])
    assert {term.source: list(seen.targets) for term, seen in terms.items() if term.pos == "noun"} == {
        "点検": [],
        "点検円盤": ["disk"],
        "円盤": [],
    }


def test_a_verb_form_goes_back_to_the_usual_verb():
    assert verb_form("developed")[0] == "develop"


def test_the_number_of_processes_changes_nothing():
    pairs = PAIRS[:-2] * 12
    assert learn(load_project(), pairs, jobs=1).kept == learn(load_project(), pairs, jobs=2).kept


def test_an_output_that_is_a_file_is_refused(run):
    done = run("learn", "p.tsv", "-o", "p.tsv", files={"p.tsv": TABLE})
    assert done.returncode == 2 and "not a folder" in done.stderr


@pytest.mark.parametrize(
    ("japanese", "english", "marks", "other", "expected"),
    [
        (
            "この部品を使うことにより騒音が低減した。",
            "Use of this part reduced the noise.",
            [],
            "この弁を使うことにより圧力が低減した。",
            "Use of this valve reduced the pressure.",
        ),
        (
            "装置は3個のファイルを保存できます。",
            "Devices may keep 3 files.",
            [],
            "ユーザーは5個の画像を保存できます。",
            "Users may keep 5 images.",
        ),
        (
            "このボタンを5秒間押します。",
            "Hold this knob for 5 seconds.",
            ["5=5", "このボタン=this knob"],
            "このキーを9秒間押します。",
            "Hold this key for 9 seconds.",
        ),
        (
            "この値は$HOME(既定)です。",
            "This value is $HOME {default}.",
            [],
            "この名前は$HOME(既定)です。",
            "This name is $HOME {default}.",
        ),
    ],
)
def test_a_draft_reproduces_its_pair_and_generalizes(customized, japanese, english, marks, other, expected):
    translator = customized(templates=draft(load_project(), japanese, english, marks).text)
    assert translator.translate(japanese) == english
    assert translator.translate(other) == expected


@pytest.mark.parametrize(
    ("japanese", "marks", "message"),
    [
        ("Open it.", [], "Japanese sentence"),
        ("開く。閉じる。", [], "one sentence"),
        ("扉を開く。", ["窓=door"], "not in the sentence"),
        ("扉を開く。", ["扉"], "JAPANESE=ENGLISH"),
    ],
)
def test_a_draft_says_what_is_wrong(japanese, marks, message):
    with pytest.raises(MtcustomError, match=message):
        draft(load_project(), japanese, "Open the door.", marks)
