"""A katakana letter that numbers an item is no word. Which Latin letter it would be depends on the list's order."""

import pytest


@pytest.mark.parametrize(
    ("japanese", "english"),
    [("(ア) この弁を開ける", "(ア) Open this valve."), ("この手順(イ)に戻ります。", "Return to this step (イ).")],
)
def test_it_is_kept(plain, japanese, english):
    assert plain.translate(japanese) == english
