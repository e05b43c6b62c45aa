"""An approved sentence is fitted to a source that differs from it in politeness, spelling or a few words."""

import pytest

from mtcustom import Translator
from mtcustom.memory.differences import differences
from mtcustom.support.files import data_rows

PAIRS = """\
ユーザは全ての設定を変更することができます。\tUsers are free to alter every setting.
作業の前に、必ず電源を切って下さい。\tAlways power down before you start.
「印刷」画面で用紙の向きを選びます。\tPick the orientation on the Print screen.
ポンプは毎朝自動で起動します。\tThe pump starts up by itself each morning.
詳しい手順は付属の説明書を参照してください。\tThe enclosed booklet has the full steps.
rsyncを入れてから、rsyncで同期します。\tInstall rsync first, then sync with rsync.
古い電池は地域の規則に従って捨てます。\tDispose of old batteries as local rules require.
ログは毎晩サーバーに送信されます。\tLogs are sent to the server nightly.
ケースの中のねじ、ばねを数えます。\tCount up the screws and springs in the case.
古いファイルを削除する\tRemoving Old Files
"""


@pytest.fixture(scope="module")
def translator(tmp_path_factory):
    path = tmp_path_factory.mktemp("memory") / "pairs.tsv"
    path.write_text(PAIRS, encoding="utf-8")
    return Translator(memory=[path], parameters={"reuse": "wording"})


@pytest.mark.parametrize("cells", [cells for _, cells in data_rows("plain-words.tsv")])
def test_the_examples_of_plain_words_match(cells):
    assert differences(cells[2], cells[3]) == []


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("ユーザーは、すべての設定を変更できる。", "Users are free to alter every setting."),
        ("作業の前に必ず電源を切ってください", "Always power down before you start."),
        ("[印刷]画面で用紙の向きを選ぶ。", "Pick the orientation on the Print screen."),
        ("モーターは毎朝自動で起動します。", "The motor starts up by itself each morning."),
        ("排水ポンプは毎朝自動で起動します。", "The drainage pump starts up by itself each morning."),
        ("ポンプも毎朝自動で起動します。", "The pump also starts up by itself each morning."),
        ("ポンプだけは毎朝自動で起動します。", "Only the pump starts up by itself each morning."),
        ("また、ポンプは毎朝自動で起動します。", "Also, the pump starts up by itself each morning."),
        ("unisonを入れてから、unisonで同期します。", "Install unison first, then sync with unison."),
        ("ログは毎晩別のサーバーに送信されます。", "Logs are sent to another server nightly."),
    ],
)
def test_a_small_change_is_carried_over_with_a_note(translator, japanese, english):
    (sentence,) = translator.sentences(japanese)
    assert (sentence.english, sentence.approved) == (english, "adapted")
    assert "pairs.tsv:" in sentence.notes[0] and "''" not in sentence.notes[0]


@pytest.mark.parametrize(
    "japanese",
    [
        "ユーザは全ての設定を変更することができません。",
        "ユーザは全ての設定を変更します。",
        "ユーザは一部の設定を変更することができます。",
        "作業の後に、必ず電源を切って下さい。",
        "作業の前に、必ず電源を入れて下さい。",
        "作業の前に、電源を切らないで下さい。",
        "ポンプは毎朝自動で起動しました。",
        "ポンプは毎朝自動で起動しますか。",
        "ポンプは毎朝自動で停止します。",
        "ポンプは毎朝手動で起動します。",
        "詳しい手順は付属の図面を参照してください。",
        "unisonを入れてから、rsyncで同期します。",
        "ログは毎晩サーバーに送信されません。",
        "ログは毎晩サーバーから送信されません。",
        "ログは毎朝サーバーに送信されます。",
        "ケースの外のねじ、ばねを数えません。",
        "ケースの中のねじばねを数えます。",
        "古いファイルを削除する。",
    ],
)
def test_a_change_that_the_english_would_not_show_goes_to_the_rules(translator, japanese):
    assert [sentence.approved for sentence in translator.sentences(japanese)] == [""]


@pytest.mark.parametrize(
    ("reuse", "kinds"),
    [(None, ["exact", "adapted", ""]), ("exact", ["exact", "", ""]), ("wording", ["exact", "adapted", "adapted"])],
)
def test_a_merely_similar_sentence_is_reused_only_on_request(tmp_path, reuse, kinds):
    (path := tmp_path / "pairs.tsv").write_text(
        "ポンプは5時に起動します。\tThe pump kicks in at 5.\n", encoding="utf-8"
    )
    translator = Translator(memory=[path], parameters={"reuse": reuse} if reuse else None)
    sentences = translator.sentences("ポンプは5時に起動します。ポンプは6時に起動します。モーターは5時に起動します。")
    assert [sentence.approved for sentence in sentences] == kinds
