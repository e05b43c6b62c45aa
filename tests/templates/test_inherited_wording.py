"""What a template does not say is worded as it would be with no template."""

import pytest

from mtcustom.analysis.phrases.model import Link
from mtcustom.engine import Engine
from mtcustom.language.project import load_project
from mtcustom.support.values import replace
from mtcustom.templates.surroundings import disturbances

NP = "\n  pos: np"
WALK = "$1 について説明する", "{walk} through $1"
TOOLS = "$1 に関する道具類", "tools for $1" + NP
HELP = "$1 を利用することで {$2}", "{$2} with the help of $1"
TREAT = "$1 を $2 とみなす", "{treat} $1 as $2"
LET = "$1 を用いると、{$2}", "$1 {let} you $2"

CASES = [
    (WALK, "この章は配線について説明しています。", "This chapter walks through"),
    (WALK, "この章では配線については説明しません。", "This chapter does not walk through"),
    (("$1 は $2 を示す", "$1 {tell} $2"), "この旗は状態を示しています。", "This flag tells"),
    (("$1 を運ぶ", "{haul} $1"), "このロボットは箱を運んでいます。", "is hauling"),
    (("$1 にマッチする", "{match} $1"), "古いパッケージにマッチします。", "Matches "),
    (TOOLS, "印刷に関する道具類です。", "These are tools for"),
    (TOOLS, "これは印刷に関する道具類です。", "These are tools for"),
    (("$1 からなるリスト", "list of $1" + NP), "x は整数からなるリストです。", "is a list of"),
    (("$1 のスタイル", "style used for $1" + NP), "見出しのスタイルを変更します。", "the style used for"),
    (("保存手段", "a way used for backup" + NP), "複数の保存手段があります。", "multiple ways used for"),
    (HELP, "索引を利用することで、検索が速くなります。", "becomes faster with the help of"),
    (TREAT, "この値はゼロとみなされます。", "This value is treated as"),
    (TREAT, "この値がゼロとみなされました。", "This value was treated as"),
    (("$1 を削除する", "{do} away with $1"), "この値は削除されます。", "This value is deleted"),
    (LET, "この鍵を用いると、表を削除できます。", "This key lets you delete"),
    (LET, "この鍵を用いると、表を削除できません。", "This key does not let you delete"),
    (("$1 を許可する", "{allow} $1"), "この接続を許可できます。", "can"),
    (("[$1] を押す", "{hit} the $1 key"), "[a] を押してください。", "Hit the a key"),
    (
        ("「$1」ダイアログが表示される", "the $1 dialog {appear}"),
        "「印刷」ダイアログが表示されます。",
        "The Print dialog",
    ),
    (
        ("$1 ように留意してください", "take care to $1\n  where: $1.pos = vp"),
        "箱を閉めるようにご留意ください。",
        "Take care",
    ),
]


@pytest.mark.parametrize(("template", "sentence", "english"), CASES)
def test_the_wording_follows_the_sentence(customized, template, sentence, english):
    text = "template own\n  source: {}\n  target: {}\n".format(*template)
    assert english in customized(templates=text).translate(sentence)


def resolved(folder, source, target, sentence):
    (folder / "own.tmpl").write_text(f"template own\n  source: {source}\n  target: {target}\n", encoding="utf-8")
    project = load_project(None, {"templates": [folder / "own.tmpl"]}, None).require_sound()
    resolver = Engine(project).work_on(sentence).resolver
    resolver.read((0, len(sentence)))
    return resolver


def test_a_clause_does_not_lose_its_subject_to_a_word_inside_it(customized):
    template = (
        "template own\n  source: $1 ことに注意してください\n  target: bear in mind that $1\n  where: $1.pos = clause\n"
    )
    english = customized(templates=template).translate("この値が有効な名前であることに注意してください。")
    assert english == "Bear in mind that this value is a valid name."


def test_a_clause_of_the_sentence_may_not_sink_into_a_relative_clause(folder):
    sentence = "雨が降ると、扉を開く装置が動きます。"
    resolver = resolved(folder, "$1 を開く", "{unfold} $1\n  pos: clause", sentence)
    ordinary = resolver.ordinary((0, len(sentence)))
    (main,) = ordinary.trees
    condition, noun = main.children
    (relative,) = noun.children
    assert relative.link == Link.ADNOMINAL
    noun = replace(noun, children=(replace(relative, children=(condition, *relative.children)),))
    sunk = replace(ordinary, trees=(replace(main, children=(noun,)),))
    assert not list(disturbances(resolver.matches, 0, ordinary, ordinary))
    harms = [(phrase, harm) for _, phrase, harm in disturbances(resolver.matches, 0, sunk, ordinary)]
    assert harms == [(condition.phrase, "would describe a noun")]
