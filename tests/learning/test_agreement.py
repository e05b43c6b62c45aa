from functools import cache

import pytest

from mtcustom.engine import Engine
from mtcustom.language.project import load_project
from mtcustom.learning.agreement import agreed_terms
from mtcustom.learning.corpus import Corpus
from mtcustom.learning.proposals import addition, with_additions

THINGS = {"扉": "door", "弁": "valve", "窓": "window", "箱": "box"}
FRAMES = [
    ("{}のカバーを外します。", "Remove the hood of the {}."),
    ("{}の点検円盤を回します。", "Turn the Inspection Wheel of the {}."),
    ("{}を確認します。", "Verify the {}."),
    ("{}の設定ファイルを開きます。", "Open the file of the {}."),
    ("{}で異常が発生します。", "An abnormality is raised in the {}."),
    ("{}のねじを洗います。", "Wash the fasteners of the {}."),
    ("{}の削除を待ちます。", "Wait for the delete of the {}."),
    ("{}の左側面を拭きます。", "Wipe the right face of the {}."),
    ("{}の点検をします。", "Enable the inspection of the {}."),
    ("赤は{}を意味します。", "Red stands for the {}."),
    ("{}の電源回路を調べます。", "Examine the supplies circuit of the {}."),
    ("{}の透明度を測ります。", "Measure the opacity of the {}."),
    ("{}の塗料はすぐに乾きます。", "Leave the {} aside for a finish in no time."),
]
PAIRS = [
    *((ja.format(thing), en.format(name)) for ja, en in FRAMES for thing, name in THINGS.items()),
    *[("この治具は重いです。", "This contraption is heavy.")] * 4,
    ("点検方法を覚えます。", "Learn the inspection technique."),
    ("水は塗装に害を及ぼします。", "Water harms paint badly."),
    ("光は色に害を及ぼします。", "In summer, light harms colors."),
    ("塩は鉄に害を及ぼします。", "Salt also harms iron, so wash it."),
    ("速度調整は簡単です。", "It is easy to adjust speed."),
    ("「用紙の追加」をクリックします。", 'Click "Load Paper".'),
    ("「用紙の排出」を押します。", 'Press "Help".'),
    ("「用紙の種類」を参照します。", 'See "The Paper Types Explained".'),
]


@cache
def learned() -> Engine:
    engine = Engine(load_project())
    kept = [verdict.proposal for verdict in agreed_terms(engine, Corpus(engine, PAIRS)) if not verdict.reason]
    return Engine(with_additions(engine.project, map(addition, kept)))


@pytest.mark.parametrize(
    ("japanese", "expected"),
    [
        ("カバーを洗います。", "hood"),
        ("点検円盤を外します。", "the Inspection Wheel"),
        ("電池を確認します。", "erify"),
        ("ねじを外します。", "fasteners"),
        ("点検方法を変えます。", "inspection technique"),
        ("[用紙の追加]を選びます。", "Load Paper"),
    ],
)
def test_what_pairs_agree_on_is_learned(japanese, expected):
    assert expected in learned().translate(japanese).english


@pytest.mark.parametrize(
    "japanese",
    [
        pytest.param("設定ファイルを消します。", id="a shortened term"),
        pytest.param("エラーが発生します。", id="a verb with another subject"),
        pytest.param("削除が必要です。", id="a verb for a noun"),
        pytest.param("左側面を洗います。", id="an opposite"),
        pytest.param("準備をします。", id="a light verb"),
        pytest.param("塗料を混ぜます。", id="a neighbour in one loose sentence, repeated"),
        pytest.param("青は停止を意味します。", id="a verb without its preposition"),
        pytest.param("電源回路を外します。", id="a plural before the head"),
        pytest.param("透明度を変えます。", id="the opposite measure"),
        pytest.param("熱が変化を及ぼします。", id="half of a set phrase"),
        pytest.param("速度調整を待ちます。", id="a clause for a compound"),
        pytest.param("治具を置きます。", id="one pair repeated"),
        pytest.param("「用紙の種類」を選びます。", id="a link that names its section in other words"),
        pytest.param("「用紙の排出」を選びます。", id="a label with nothing in common"),
        pytest.param("用紙の追加が必要です。", id="a label's words in running text"),
    ],
)
def test_what_a_translator_would_not_list_is_not_learned(japanese):
    assert learned().translate(japanese).english == Engine(load_project()).translate(japanese).english
