"""Each sign is raised where a sentence may be misread, and not by the sound constructions that look like it."""

import pytest

from mtcustom.engine import Engine
from mtcustom.language.project import built_in
from mtcustom.review.guesses import guesses
from mtcustom.review.suspects import suspects


@pytest.fixture(scope="module")
def signs():
    engine = Engine(built_in())

    def found(sentence):
        work = engine.translate(sentence).work
        nodes = [node for wording in work.trace.trees for node in wording.node.walk()]
        return {name for name, _ in (*suspects(nodes), *guesses(work.trace, work.text))}

    return found


@pytest.mark.parametrize(
    ("sign", "doubtful", "sound"),
    [
        ("no-particle", "警報が出てもランプ表示しません。", "警報が出ても何も表示しません。"),
        ("mixed-compound", "弁 ... 画面を開きます。", "ファイル → 印刷 → 詳細を選びます。"),
        ("mixed-compound", "赤ぽちスイッチを押します。", "電源スイッチを押します。"),
        ("general-word", "郷愁を記録します。", "ウォッチャーを登録します。"),
        ("unmarked-clause", "ふたが開けられ部品が取り出されます。", "ふたを開け部品を取り出します。"),
        ("quotation", "弁が開いていると、判断します。", "修理が必要だと思います。"),
        ("adverb-as-member", "今や装置の状態を確認できます。", "弁や装置の状態を確認できます。"),
    ],
)
def test_a_sign_tells_a_doubtful_sentence_from_a_sound_one(signs, sign, doubtful, sound):
    assert sign in signs(doubtful)
    assert sign not in signs(sound)


@pytest.mark.parametrize(
    "sentence",
    [
        "少なくとも2本のボルトで固定します。",
        "制御盤が出力する信号を記録します。",
        "定格は5Aで、ヒューズは内蔵です。",
        "点検したい弁を選びます。",
    ],
)
def test_a_sound_construction_raises_no_sign(signs, sentence):
    assert signs(sentence) == set()
