"""Numbered labels before titles."""

import pytest
from test_projection import read, translated

from mtcustom.analysis.captions import TABLE
from mtcustom.documents.inline import as_text
from mtcustom.support.files import data_rows

ROWS = [cells for _, cells in data_rows(TABLE)]
MENTIONS = [
    "図3の配線を確認します。",
    "図3 に示す",
    "図3 のねじを外す",
    "図3 はこの装置です。",
    "図3 および図4",
    "手順 7-8 を繰り返します。",
    "手順1 ～ 手順3",
    "手順4 終了後、電源を切ります。",
    "表1行目",
    "第3項目",
    "第1部品の交換",
    "第2章第1節を参照",
    "第3章では配線を説明します。",
    "（図3）のねじ",
    "ケース2 個",
    "その3つの方法",
]


def labels(translator, japanese):
    decisions = translator._engine.translate(japanese).work.steps
    return [step.english for step in decisions if step.kind == "numbered label"]


@pytest.mark.parametrize("example", [row[3] for row in ROWS if row[1]])
def test_examples_of_the_table(plain, example):
    japanese, english = example.split(" => ")
    assert plain.translate(japanese).lower() == english.lower()
    assert labels(plain, japanese)


@pytest.mark.parametrize("japanese", MENTIONS + [row[3] for row in ROWS if not row[1]])
def test_a_mention_is_no_label(plain, japanese):
    assert labels(plain, japanese) == []


@pytest.mark.parametrize("label", ["第3章　", "第 3 章 ", "第3章", "第３章：", "第3章．", "3章 - "])
@pytest.mark.parametrize("title", ["電池の交換", "はじめに", "ふたを外す"])
def test_a_title_is_the_same_with_its_label(plain, label, title):
    english = plain.translate(label + title)
    assert english.startswith("Chapter 3")
    assert english.removeprefix("Chapter 3").lstrip(" :.-") == plain.translate(title)


@pytest.mark.parametrize(
    ("source", "english"),
    [
        ("<a>図 <b>3</b></a>　配線図", "<a>Figure <b>3</b></a> Wiring Diagram"),
        ("<1/>表<b>2</b>\u2011<i>1</i><1/>配線図", "<1/>Table <b>2</b>\u2011<i>1</i><1/> Wiring Diagram"),
        ("第<b>3</b>章 <a>配線図</a>", "Chapter <b>3</b> <a>Wiring Diagram</a>"),
        ("<b>手順4：</b>ふたを外します。", "<b>Step 4:</b> Remove the lid."),
        ("図<icon></icon> 配線図", "Figure <icon></icon> Wiring Diagram"),
    ],
)
def test_markup_stays_on_the_label(plain, source, english):
    assert as_text(translated(plain, read(source))).lower() == english.lower()


def test_the_users_word_wins(customized):
    terms = customized(glossary="図\tFig.\n章\tunit\n")
    assert terms.translate("図3 概要\n第2章 概要") == "Fig. 3 Overview\nUnit 2 Overview"
    assert customized(glossary="第1章 概要\tOutline\n").translate("第1章 概要") == "Outline"
    templates = "template t\n source: 表 $1 の見方\n target: reading chart $1\n"
    templates += "template u\n source: $1 の構成\n target: $1 layout\n"
    translator = customized(templates=templates)
    assert translator.translate("表2の見方").lower() == "reading chart 2"
    assert translator.translate("図3 電池の構成") == "Figure 3 " + translator.translate("電池の構成")


@pytest.mark.parametrize("step", ["以下のねじを外します。", "右側のねじを外します。", "次に、付録を参照してください。"])
def test_a_step_may_start_like_a_mention(plain, step):
    assert plain.translate("手順4 " + step) == "Step 4 " + plain.translate(step)


def test_a_projects_parameters_leave_labels_in_front(run):
    files = {"mtcustom.toml": '[parameters]\nheading_case = "title"\n'}
    assert run("translate", "-", stdin="第1部 電池の交換\n", files=files).stdout == "Part 1 Replacing the Battery\n"
