"""Clauses inside a noun phrase or another clause, and what a chain of them shares. The English is model-written."""

import pytest

CASES = [
    ("管が折れたり、詰まったりしていないことを確認します。", "is not broken or clogged"),
    ("ねじが緩んだり、曲がったりしていないか確認してください。", "has not come loose and is not bent"),
    ("缶は火の中に入れたり、穴をあけたりしないでください。", " or make "),
    ("URLエンコードされた文字列を送信してください。", "URL-encoded string"),
    ("図面を編集して保存できるアプリを選びます。", "that can edit"),
    ("床が傾いていたり柔らかかったりする場所に置かないでください。", "where the floor"),
    ("あなたが作成したい図を選んでください。", "that you want to create"),
    ("弁が開いていることを強く疑ってください。", "Strongly "),
    ("圧力が下がったことが検出されます。", "It is detected that"),
    ("急ぐのは良いこととは限りません。", "not necessarily"),
    ("色が違って見えるかもしれません。", "may appear to"),
    ("テキストを調べる最も簡単な方法を説明します。", "way to"),
]


@pytest.mark.parametrize(("japanese", "part"), CASES, ids=[part.strip() for _, part in CASES])
def test_the_english_has(plain, japanese, part):
    assert part in plain.translate(japanese)
