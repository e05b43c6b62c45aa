"""Words for "own" and "self" agree with their subject."""

import pytest


@pytest.mark.parametrize(
    ("japanese", "words"),
    [
        ("各端末は自身の番号を表示します。", "its own number"),
        ("これらの装置は独自の時計を持ちます。", "their own clock"),
        ("作業者は自分の工具を点検します。", "their own tool"),
        ("このツールは自分自身を削除します。", "deletes itself"),
        ("自分の番号を入力してください。", "your own number"),
        ("ランプが消えたら、自分のカードを抜きます。", "your own card"),
    ],
)
def test_a_reflexive_agrees_with_its_subject(plain, japanese, words):
    assert words in plain.translate(japanese)
