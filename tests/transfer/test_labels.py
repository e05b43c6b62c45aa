"""Labels in brackets, loanwords that no dictionary has, and English words that must not be coined."""

import pytest

from mtcustom import Translator
from mtcustom.english.inflection import inflect, inflect_phrase
from mtcustom.lexicon.loanwords import sound_out
from mtcustom.support.files import data_rows
from mtcustom.support.text import key_of

translate = Translator().translate


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("[別名で保存]を選びます。", "[Save As]"),
        ("[開く(O)...]を選びます。", "[Open(O)...]"),
        ("「保存」ボタンを押します。", '"Save" button'),
        ("これを「保存」と呼びます。", '"Saving"'),
        ("[凡例を表示]を選びます。", "[Show Legend]"),
        ("[ユーザーの追加]をクリックします。", "[Add User]"),
        ("[後で再試行]を押します。", "[Retry Later]"),
        ("[その波形を記録]を選びます。", "[Record Waveform]"),
        ("「ブザーを鳴らさない」を選びます。", '"Do not sound buzzer"'),
        ("「ドアを閉めてください」と表示されます。", '"Close the door"'),
        ("「ドアが開いた」と表示されます。", '"The door '),
        ("彼らのために設定します。", "for them"),
        ("それらと私たちに送ります。", "to them and us"),
        ("センサーが人を誤検出した。", "falsely detected"),
        ("リトラクションディスタンスを増やします。", "retraction distance"),
        ("値はデバウンスされます。", "debounced"),
    ],
)
def test_the_english_holds(japanese, english):
    assert english in translate(japanese)


def test_the_glossary_beats_a_conventional_label(tmp_path):
    (tmp_path / "terms.tsv").write_text("環境設定\tSetup\n", encoding="utf-8")
    (tmp_path / "mtcustom.toml").write_text('glossary = ["terms.tsv"]\n', encoding="utf-8")
    assert "[Preferences]" in translate("[環境設定]を選びます。")
    assert "[Setup]" in Translator(tmp_path / "mtcustom.toml").translate("[環境設定]を選びます。")


def test_no_label_is_listed_twice():
    keys = [key for _, cells in data_rows("labels.tsv") for key in set(map(key_of, cells[0].split(", ")))]
    assert len(keys) == len(set(keys))


def test_a_known_piece_is_not_guessed():
    pieces = sound_out("スロットリングポリシー", {"ポリシー": 50}.get)
    assert [piece.english for piece in pieces] == ["throttling", ""]


def test_what_sounds_like_no_english_has_no_guess():
    assert sound_out("ピヨピヨ") == []


def test_forms_are_real_words():
    adverbs = [inflect(word, "adverb") for word in ("quick", "detailed", "reusable", "weekly")]
    assert adverbs == ["quickly", "in detail", "in a reusable way", "weekly"]
    assert [inflect_phrase(verb, "past") for verb in ("fully open", "rely on")] == ["fully opened", "relied on"]
