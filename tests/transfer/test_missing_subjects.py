"""Whether a clause with no subject is an order or a statement, and who does it."""

import importlib.util
from pathlib import Path

import pytest

from mtcustom import Translator

spec = importlib.util.spec_from_file_location("styles", Path(__file__).parents[2] / "tools/reference_styles.py")
reference_styles = importlib.util.module_from_spec(spec)
spec.loader.exec_module(reference_styles)


@pytest.mark.parametrize(
    ("japanese", "opening"),
    [
        ("ストレーナーを水洗いします。", "Wash "),
        ("調整は、運転を止めた状態で行います。", "Make "),
        ("ホースを無理に曲げると、折れます。", "When you "),
        ("保存ボタンをクリックします。", "Click "),
        ("出力先のフォルダーを指定します。", "Specify "),
        ("与えられた配列を文字列に変換します。", "Converts "),
        ("過電圧から回路を保護します。", "Protects "),
        ("定期的な点検を推奨します。", "We recommend "),
        ("配管の例を示します。", "An example "),
    ],
)
def test_steps_are_orders_and_descriptions_are_not(plain, japanese, opening):
    assert plain.translate(japanese).startswith(opening)


@pytest.mark.parametrize(
    ("japanese", "expected"),
    [
        ("引数が文字列の場合、関数の名前を指します。", ", it points to"),
        ("省略された場合は、全ノードの情報を取得します。", " is obtained"),
        ("鍵を削除しようとした場合は、エラーになります。", "you try to"),
        ("冬場は凍結するおそれがあるため、水を抜いてください。", "it may freeze"),
        ("写しが残っていますが、削除しますか?", "do you want to delete"),
        ("この写真は別のフォルダーに移動する必要があります。", "You need to move"),
        ("ノードは停止し、そのデータは削除する必要があります。", " to be deleted"),
        ("名前は重複しないようにしてください。", "Make sure that the name is not"),
        ("ソケットは通常の権限を使用します。", "socket uses"),
        ("フィルターは純正品を使用します。", ", use "),
        ("全文検索は索引を使います。", "search uses"),
    ],
)
def test_the_right_one_acts(plain, japanese, expected):
    assert expected in plain.translate(japanese)


@pytest.mark.parametrize(
    ("japanese", "expected"),
    [
        ("キーを押すと、表を検索します。", " is searched"),
        ("3つの欄を持ちます。", "It has"),
        ("各部の役割を説明します。", "This section describes"),
        ("配列を変換します。", "Convert "),
    ],
)
def test_asking_for_imperatives_spares_what_cannot_be_an_order(japanese, expected):
    assert expected in Translator(parameters={"subjectless": "imperative"}).translate(japanese)


@pytest.mark.parametrize(
    ("english", "style"),
    [
        ("To stop the pump, close the valve.", "imperative"),
        ("Returns the width of the column.", "verb-first"),
        ("If it is empty, the default is used.", "stated"),
        ("List items are sorted by name.", "stated"),
        ("Then you can close the lid.", "active"),
        ("We now turn to the pump.", ""),
    ],
)
def test_the_style_of_a_reference_is_read(english, style):
    assert reference_styles.main_style(english)[0] == style


@pytest.mark.parametrize(
    ("english", "voice"),
    [
        ("If you don't save the file, it is lost.", "active"),
        ("The file is not saved.", "passive"),
        ("The editor saves the file.", "stated"),
        ("Save it, and save a copy.", ""),
    ],
)
def test_the_voice_of_a_verb_in_a_reference_is_read(english, voice):
    assert reference_styles.voice(english, "save") == voice
