"""Numbers whose English needs more than one rule: ranges, bounds in a list, and numbered things."""

import pytest


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("費用は4から7万円です。", "40,000 to 70,000 yen"),
        ("費用は4円から7万円です。", " 4 to 70,000 yen"),
        ("ボルトを2本から4本外します。", "2 to 4 bolts"),
        ("電圧が3V未満または5V超のとき停止します。", "less than 3V or more than 5V"),
        ("2-6章を参照してください。", "Chapter 2-6"),
        ("ピン2を接続します。", "pin 2"),
        ("第2のボタンを押します。", "the second button"),
        ("保証は6か月間です。", "is 6 months"),
        ("3階微分を求めます。", "the third derivative"),
    ],
)
def test_a_number_is_worded_as_english_has_it(plain, japanese, english):
    (sentence,) = plain.sentences(japanese)
    assert english in sentence.english
    assert not sentence.notes
