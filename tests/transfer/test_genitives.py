"""The English for の, and the articles and number that written lists settle."""

import re

import pytest

from mtcustom.english.lemmas import head_word


@pytest.mark.parametrize(
    ("japanese", "expected"),
    [
        ("表のすべての列を選択します。", r"all (the )?columns (of|in) (the|a) table"),
        ("サーバーの各ポートを確認します。", r"each port \w+ (the|a) server"),
        ("OrderFormのitemListプロパティを使います。", r"itemList property (of|in) OrderForm"),
        ("画面右側にメニューが表示されます。", r"right side of the screen"),
        ("本体底面のねじを外します。", r"screws? on the bottom of the main unit"),
        ("背面の幅を測ります。", r"width of the back|back width"),
        ("ホースの先端を持ちます。", r"the tip of the hose"),
        ("ボトルの油を捨ててください。", r"the oil in the bottle"),
        ("ファイルの文字数を数えてください。", r"the number of characters in (the|a) file"),
        ("A13とA14ピンを使います。", r"A13 and A14 pins"),
        ("手を洗ってください。", r"Wash your hands"),
        ("目をこすらないでください。", r"your eyes"),
        ("汚れた手でレンズに触れないでください。", r"hands"),
        ("右手でレバーを引いてください。", r"your right hand\."),
        ("患者の手を消毒してください。", r"^(?!.*your)"),
        ("ねじの2本を外します。", r"(two|2) of the screws"),
        ("問題の1つは騒音です。", r"One of the problems is"),
        ("対象のすべてのファイルを削除します。", r"all target files"),
        ("赤の各ケーブルを接続します。", r"each red cable"),
        ("伝票を並べ替えます。", r"slips"),
    ],
)
def test_noun_phrase(plain, japanese, expected):
    (sentence,) = plain.sentences(japanese)
    assert re.search(expected, sentence.english), sentence.english


@pytest.mark.parametrize(
    ("noun", "head"), [("valve", "valve"), ("file name", "name"), ("total number of lines", "number"), ("", "")]
)
def test_head_word(noun, head):
    assert head_word(noun) == head
