"""A noun's sense follows its neighbours, its field and the user's own entries."""

import pytest

from mtcustom.engine import Engine
from mtcustom.language.diagnostics import ProjectError
from mtcustom.language.fields import fields_of, suggest_field
from mtcustom.language.project import built_in, load_project
from mtcustom.learning.corpus import Corpus
from mtcustom.learning.wordings import propose_parameters

SENSES = [rule for rule in built_in().rules if rule.kind == "noun"]


def test_each_built_in_sense_is_chosen_in_its_example():
    engine = Engine(load_project())
    assert SENSES
    idle = [
        str(rule.origin)
        for rule in SENSES
        if not any(step.origin == rule.origin for step in engine.translate(rule.examples[0].japanese).work.steps)
    ]
    assert idle == []


@pytest.mark.parametrize(
    ("condition", "holds", "fails"),
    [
        ("verb = 洗う", "洗った皿を拭きます。", "洗ってから皿を拭きます。"),
        ("verb = 洗う", "皿と鍋を洗います。", "皿の裏を洗います。"),
        ("modifier = @color", "赤の皿を拭きます。", "皿の赤を拭きます。"),
        ("head = 裏", "皿の裏を拭きます。", "裏の皿を拭きます。"),
        ("near = 布", "布で皿を拭きます。", "布を絞って、皿を拭きます。"),
        ("sentence = 布", "布を絞って、皿を拭きます。", "皿を拭きます。"),
        ("mark = に", "皿に載せます。", "皿を載せます。"),
        ("field = hardware", "皿をボルトで固定します。", "皿の画像をクリックします。"),
    ],
)
def test_a_condition(customized, condition, holds, fails):
    translator = customized(rules=f"noun 皿\n  where: {condition}\n  target: saucer\n")
    assert "saucer" in translator.translate(holds)
    assert "saucer" not in translator.translate(fails)


def test_the_parameter_beats_the_words_of_the_sentence(customized, plain):
    assert "line" in plain.translate("行を数えます。")
    assert "row" in customized({"field": "database"}).translate("行を数えます。")
    assert "behavior" in plain.translate("関数の動作を示します。")
    assert "operation" in customized({"field": "machinery"}).translate("関数の動作を示します。")


def test_the_glossary_beats_a_built_in_sense_but_not_a_rule_of_the_user(customized):
    glossary, sentence = "コード\tlead\n", "コードを束ねます。"
    assert "lead" in customized(glossary=glossary).translate(sentence)
    rules = "noun コード\n  where: verb = 束ねる\n  target: flex\n  number: plural\n  plural: flexen\n"
    assert "flexen" in customized(glossary=glossary, rules=rules).translate(sentence)


def test_verb_rules_see_the_class_of_the_sense(customized):
    verb = "verb 拭く\n  where: を = @screen\n  target: clear\n"
    assert customized(rules=verb).translate("皿を拭いてください。").startswith("Wipe")
    noun = "noun 皿\n  target: dock\n  class: screen\n"
    assert customized(rules=noun + verb).translate("皿を拭いてください。").startswith("Clear")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("where: field = sofware", "sofware"),
        ("class: prat", "prat"),
        ("where: next = 鍋", "next"),
        ("means: do", "means"),
    ],
)
def test_a_faulty_rule_is_refused(customized, line, cause):
    with pytest.raises(ProjectError, match=f"(?s)case.rules:3.*{cause}"):
        customized(rules=f"noun 皿\n  target: saucer\n  {line}\n")


def test_explain_and_check_speak_of_the_rule(run):
    files = {"own.rules": "noun 皿\n  where: verb = 洗う\n  target: saucer\nnoun 皿洗浄装置\n  target: washer\n"}
    assert "own.rules:1" in run("explain", "--rules", "own.rules", "皿を洗います。", files=files).stdout
    assert "it needs verb = 洗う" in run("explain", "--rules", "own.rules", "皿を拭きます。").stdout
    done = run("check", "--rules", "own.rules")
    assert "is read as several words" in done.stdout + done.stderr


def test_a_tie_names_no_field():
    assert fields_of(["関数", "電圧"]) == {"general"}
    assert fields_of(["関数", "電圧", "電流"]) == {"hardware", "electrical"}
    assert fields_of(["関数", "電圧"], "machinery") == {"hardware", "machinery", "electrical"}
    assert suggest_field(["関数", "電圧"] * 9) == "general"


def test_init_tells_the_field_from_a_text(run, folder):
    done = run("init", "new", "--from", "a.txt", files={"a.txt": "端子の電圧と電流を測ります。\n" * 3})
    assert done.returncode == 0
    assert load_project(folder / "new").parameters.field == "electrical"
    assert run("init", "other", "--from", "missing.txt").returncode != 0
    assert not (folder / "other").exists()


def test_a_verb_rule_tests_the_field(customized):
    translator = customized(rules="verb 磨く\n  where: field = software\n  target: refine\n")
    assert "refine" in translator.translate("関数を磨きます。").lower()
    assert "refine" not in translator.translate("ボルトを磨きます。").lower()


def test_learn_tries_only_the_field_of_its_pairs():
    project = load_project()
    pairs = [(f"端子{n}の電圧を測ります。", f"Measure the voltage of terminal {n}.") for n in range(1, 7)]
    proposals = propose_parameters(Corpus(Engine(project), pairs), project.parameters)
    assert [proposal.text for proposal in proposals if proposal.slot == "field"] == ["field=electrical"]


@pytest.mark.parametrize(("place", "english"), [("北極", "North Pole"), ("三鷹", "Mitaka")])
def test_a_place_has_its_english_name_if_there_is_one(plain, place, english):
    assert english in plain.translate(f"{place}で観測します。")


@pytest.mark.parametrize("code", ["max_size", "getValue", "open()", "--force", "/usr/bin/env"])
def test_code_points_to_software(customized, code):
    translator = customized(rules="noun 皿\n  where: field = software\n  target: saucer\n")
    assert "saucer" in translator.translate(f"{code} の皿を見ます。")
    assert "saucer" not in translator.translate("GND_1 の皿を見ます。")


def test_a_joined_neighbour_is_in_the_same_compound(customized):
    translator = customized(rules="noun 皿\n  where: modifier = @joined\n  target: saucer\n")
    assert "saucer" in translator.translate("ガラス皿を拭きます。")
    assert "saucer" not in translator.translate("ガラスの皿を拭きます。")


def test_a_sense_beats_the_adjective_of_a_modifier(plain):
    assert "option name" in plain.translate("オプション名を入力します。")
    assert "optional" in plain.translate("オプション部品を取り付けます。")


@pytest.mark.parametrize(
    ("clipped", "full"), [("焼付き", "焼き付き"), ("書込権限", "書き込み権限"), ("割込処理", "割り込み処理")]
)
def test_a_noun_is_known_without_its_inner_kana(plain, clipped, full):
    assert plain.translate(f"{clipped}を調べます。") == plain.translate(f"{full}を調べます。")


@pytest.mark.parametrize(("word", "english"), [("天文単位", "astronomical unit"), ("反射光", "reflected light")])
def test_a_compound_that_jmdict_has_whole(plain, word, english):
    assert english in plain.translate(f"{word}を測ります。")


def test_the_users_word_stays_in_a_compound_that_jmdict_has(customized):
    assert "bounce" in customized(glossary="反射\tbounce\n").translate("反射光を測ります。")


def test_a_small_number_joins_the_modifier_that_it_counts(plain):
    assert "2-button mouse" in plain.translate("2ボタンマウスを使います。")
    assert "8254-" not in plain.translate("8254インターバルタイマーを使います。")
