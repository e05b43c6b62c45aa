"""Kinds of target: a braced variable, verbs that only agree, gaps, states, articles and participles."""

import pytest

from mtcustom.language.diagnostics import Faults
from mtcustom.language.templates import read_templates

BY = "$1 ことで {$2}", "{$2} by $1", "render: $1.form = gerund"
WITH = "$1 を使って {$2}", "with $1, {$2}", "pos: clause"
ONCE = "$1 が乾いたら", "once $1 {be} dry", "pos: modifier"
HOLDS = "$1 を含む $2", "$2 that {hold} $1", "pos: np"
WANT = "$1 たい $2", "$2 that you want to $1", "pos: np\n  where: $1.pos = vp, $2.pos = noun"
HOW = "$1 手順", "how to $1", "pos: np\n  where: $1.pos = vp"
HAS = "$1 機能を持つ", "{have} the ability to $1", "where: $1.pos = vp"
NEEDS = "$1 が必要です", "{require} $1", ""
READY = "$1 を用意する", "{have} $1 ready", ""
CAN = "$1 を選択できる", "you {can} pick $1", ""
CHART = "$1 の早見表", "quick chart of $1", "pos: np"
FACTS = "$1 の情報", "information on $1", "pos: np"
LIST = "$1 は次のとおりです", "$1 {be} as follows:", ""
STEPS = "次の手順に従ってください", "follow these steps:", ""
BODY = "本体", "the main body", "pos: np"
STATE = "$1 た状態で", "with $1", "pos: modifier\n  where: $1.pos = vp\n  render: $1.form = participle"
CUT = "この部品で $1 が減った", "this part reduced $1", ""
CASES = [
    (BY, "このキーを押すことで、この画面を閉じられます。", "You can close this screen by pressing this key."),
    (BY, "このキーを押すことでこの画面を閉じてください。", "Close this screen by pressing this key."),
    (BY, "このロボットはこの腕を回すことでこの箱を運んだ。", "This robot carried this box by turning this arm."),
    (BY, "このキーを押すことでこの画像を挿入してください。", "Insert this image by pressing this key."),
    (WITH, "この工具を使ってこの箱を開けないでください。", "With this tool, do not open this box."),
    (ONCE, "この部品が乾いたら、この箱を閉じてください。", "Once this part is dry, close this box."),
    (ONCE, "これらの部品が乾いたら、この箱を閉じてください。", "Once these parts are dry, close this box."),
    (HOLDS, "この部品を含む箱を開けてください。", "Open the box that holds this part."),
    (WANT, "交換したい部品を選んでください。", "Select the part that you want to replace."),
    (HOW, "交換する手順を確認してください。", "Check how to replace it."),
    (HAS, "この表を印刷する機能を持つ。", "It has the ability to print this table."),
    (NEEDS, "この工具が必要です。", "Requires this tool."),
    (READY, "この工具を用意します。", "Have this tool ready."),
    (CAN, "この色を選択できます。", "You can pick this color."),
    (CHART, "この製品の早見表を見てください。", "See the quick chart of this product."),
    (FACTS, "この製品の情報を見てください。", "See information on this product."),
    (LIST, "これらの値は次のとおりです。", "These values are as follows:"),
    (STEPS, "次の手順に従ってください。", "Follow these steps:"),
    (BODY, "これらの本体は重い。", "These main bodies are heavy."),
    (BODY, "2台の本体を開きます。", "Open 2 main bodies."),
    (STATE, "このボタンを押した状態でこの箱を開けてください。", "Open this box with this button pressed."),
    (CUT, "この部品でこの騒音が減った。", "This part reduced this noise."),
]


def written(source, target, more):
    return f"template t\n  source: {source}\n  target: {target}\n  {more}\n"


@pytest.mark.parametrize(("template", "japanese", "english"), CASES)
def test_target(template, japanese, english, customized):
    assert customized(templates=written(*template)).translate(japanese) == english


@pytest.mark.parametrize(
    ("source", "target", "message"),
    [
        ("$1 を押す", "{$1} now", "is not the source's braced variable"),
        ("$1 を押す", "{$3} now", "is not the source's braced variable"),
        ("$1 で {$2}", "{use} $1 and {$2}", "must be the only marked verb"),
        ("$1 を選択できる", "{pick} $1", "'can' is said only if the target says it"),
    ],
)
def test_fault(source, target, message):
    faults = Faults()
    read_templates(written(source, target, ""), "t.tmpl", (), faults)
    assert any(message in str(fault) for fault in faults)
