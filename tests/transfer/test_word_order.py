import pytest


@pytest.mark.parametrize(
    ("japanese", "expected"),
    [
        ("現在の親機と、接続されているすべての子機と中継器が表示されます。", ", all connected handsets"),
        ("この記号は何を意味しますか。", "What does this symbol mean?"),
        ("本機を廃棄または譲渡するときは、履歴を消去してください。", "disposing of or transferring"),
        ("これは箱より重い(約2kg)部品です。", "heavier than"),
        ("圧縮を使用するには、先頭の文字を記号にして、それが書庫であることを示します。", ", set the"),
        ("省略した単位は秒であるとみなします。", "considered that"),
        ("ここで使用する値を決めます。", "used here"),
    ],
)
def test_words_keep_their_place_and_form(plain, japanese, expected):
    assert expected in plain.translate(japanese)
