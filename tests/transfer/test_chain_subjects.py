"""Who does what in the later clauses of a chain."""

import pytest


@pytest.mark.parametrize(
    ("japanese", "expected"),
    [
        ("一覧が表示され、項目を選択できます。", ", and you can select"),
        ("この項目は必須で、番号を入力する必要があります。", ", and you need to enter"),
        ("ふたが開き、容器を取り出せます。", "opens, and you can"),
        ("本機は、起動すると点検を行い、故障があればランプを点灯させます。", ", it "),
        ("昼は白色、夜は赤色に点灯します。", "night, it lights up"),
        ("転倒してけがをするおそれがあります。", "You may fall over and be injured"),
        ("幅を5、高さを8に設定し、ふたを閉じてください。", "to 5 and the height to 8, and close"),
    ],
)
def test_a_later_clause_gets_the_right_subject(plain, japanese, expected):
    assert expected in plain.translate(japanese)


def test_a_device_goes_on_acting(plain):
    assert "you" not in plain.translate("センサーが煙を検知し、ファンを停止します。")
