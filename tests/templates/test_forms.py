"""The braced variable, `self` conditions, labels and kept text."""

import pytest

from mtcustom import MtcustomError

USE = "template use\n source: $1 を利用して {$2}\n target: {employ} $1 to $2\n pos: clause\n"


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("この治具を利用してこの軸を外してください。", "Employ this jig to remove this shaft."),
        ("この治具を利用してこの軸を外さないでください。", "Do not employ this jig to remove this shaft."),
        ("この治具を利用してこの軸を固定できます。", "You can employ this jig to secure this shaft."),
        ("この治具を利用してこの箱を運べません。", "You cannot employ this jig to carry this box."),
        ("このロボットはこの治具を利用してこの箱を運んだ。", "This robot employed this jig to carry this box."),
    ],
)
def test_a_braced_variable_hands_its_endings_to_the_marked_verb(customized, japanese, english):
    assert customized(templates=USE).translate(japanese) == english


@pytest.mark.parametrize(
    "japanese",
    [
        "この治具を利用して作った部品を捨てます。",
        "この軸は、この治具を利用して外します。",
        "この治具を利用してこの軸が固定されます。",
        "この治具を利用しています。",
    ],
)
def test_a_braced_variable_takes_only_a_whole_active_verb_phrase(customized, japanese):
    assert customized(templates=USE).sentences(japanese)[0].templates == ()


def test_braces_are_literal_in_a_template_that_marks_no_verb(customized):
    translator = customized(templates="template set\n source: 集合 {$1}\n target: the set of $1\n pos: np\n")
    assert "the set of x" in translator.translate("集合{x}を返します。")


@pytest.mark.parametrize(
    ("condition", "matching", "other"),
    [
        ("self.mood = request", "軸を点検してください。", "軸を点検します。"),
        ("self.mood = request", "軸を点検して、ふたを閉じてください。", "軸を点検した場合は、ふたを閉じてください。"),
        ("self.mood != request", "軸を点検しますか。", "軸を点検してください。"),
        ("self.polarity = negative", "軸を点検しません。", "軸を点検しなければなりません。"),
        ("self.line = heading", "軸を点検する", "軸を点検する。"),
        ("self.line = item", "1. 軸を点検します。", "軸を点検します。"),
    ],
)
def test_a_self_condition_limits_a_template(customized, condition, matching, other):
    translator = customized(
        templates=f"template t\n source: $1 を点検する\n target: {{look}} over $1\n pos: clause\n where: {condition}\n"
    )
    assert " over" in translator.translate(matching)
    assert " over" not in translator.translate(other)


def test_a_document_says_what_is_a_heading(customized):
    text = "template t\n source: $1 を点検します\n target: checks of $1\n where: self.line = heading\n"
    english = customized(templates=text).translate("# 軸を点検します\n\n軸を点検します\n", format="markdown")
    assert ["Checks of" in line for line in english.split("\n\n")] == [True, False]


@pytest.mark.parametrize(("condition", "named"), [("self.tense = past", "tense"), ("self.mood = happy", "happy")])
def test_an_unknown_circumstance_is_an_error(customized, condition, named):
    with pytest.raises(MtcustomError, match=f"case.tmpl:4:.*{named}"):
        customized(templates=f"template t\n source: $1 を見る\n target: see $1\n where: {condition}\n")


@pytest.mark.parametrize(
    ("source", "fields", "japanese", "english"),
    [
        ("[ $1 ] を選ぶ", "where: $1.pos = label", "[名前を付けて保存]を選んでください。", "Pick Save As."),
        ("「 $1 」を選ぶ", "where: $1.pos = label", "「ログを消去する」を選んでください。", "Pick Clear Log."),
        ("$1 キーを押す", "where: $1.pos = label", "戻るキーを押してください。", "Pick Back."),
        ("$1 を選ぶ", "where: $1.pos = label", "[閉じる]を選んでください。", "Pick [Close]."),
        ("$1 を選ぶ", "where: $1.pos = label\n render: $1.case = upper", "印刷を選んでください。", "Pick PRINT."),
        (
            "$1 を選ぶ",
            "render: $1.case = title, $1.article = none",
            "印刷速度を選んでください。",
            "Pick Printing Speed.",
        ),
        ("「 $1 」を選ぶ", "where: $1.pos = text", "「あいう えお」を選んでください。", "Pick あいう えお."),
    ],
)
def test_a_variable_can_be_a_label_or_kept_text(customized, source, fields, japanese, english):
    translator = customized(templates=f"template t\n source: {source}\n target: {{pick}} $1\n {fields}\n")
    assert translator.translate(japanese) == english


def test_a_label_with_no_left_bound_does_not_swallow_a_clause(customized):
    translator = customized(templates="template t\n source: $1 を選びます\n target: pick $1\n where: $1.pos = label\n")
    assert translator.translate("本機が止まったら、印刷を選びます。").endswith(", pick Print.")
