"""Spellings, potentials, set verbs, what describes a fixed noun, and the place of a modifier."""

import pytest

from mtcustom import MtcustomError

SUGGEST = "$1 ことをお勧めする", "we {suggest} $1", "render: $1.form = gerund"
IN_KANA = "$1 ことをおすすめする", "we {suggest} $1", "render: $1.form = gerund"
BASIS = "$1 を元に", "on the basis of $1", "pos: modifier"
VARY = "$1 によって異なる", "{vary} with $1", "pos: clause"
OMIT = "$1 は省略可能である", "$1 {can} be left out", ""
BUTTON = "「$1」ボタンを押す", "{click} the $1 button", "pos: clause"
POWER = "電源ボタンを押す", "{push} the power key", ""
TAB = "$1 タブ", "the $1 pane", "pos: np\n  where: $1.pos = label"
SURE = "$1 を確かめる", "{make} sure that $1 is right", ""
CARRY = "$1 を行う", "{carry} out $1", ""
GLOW = "赤く光る", "{glow} red", ""
APPEAR = "$1 が表示される", "$1 {appear}", "pos: clause"
BRING = "$1 を開く", "{bring} up $1", "pos: clause"
HANDY = "$1 は便利である", "$1 {come} in handy", "pos: clause\n  render: $1.number = plural"
EACH = "$1 ごとに", "once per $1", "pos: modifier\n  render: $1.article = none, $1.number = singular"
FIRST = *EACH[:2], EACH[2] + "\n  position: front"
EVENT = "$1 場合", "in the event that $1", "pos: modifier\n  where: $1.pos = clause"
LAST = *EVENT[:2], EVENT[2] + "\n  position: end"
CHECK = "$1 を確認する", "{double-check} $1", "pos: clause"
GO = "$1 に移動する", "{navigate} to $1", ""
SET = "$1 に設定されている", "{be} set to $1", ""
USE = "$1 として使用する", "{employ} as $1", ""
WAIT = "$1 まで待つ", "{pause} until $1", "where: $1.pos = clause"
HAVE_TO = "$1 必要がある", "{have} to $1", "where: $1.pos = vp"
MUST = "$1 必要がある", "you {must} $1", "where: $1.pos = vp"
BELOW = "以下の $1", "the $1 below", "pos: np"
YIELD = "$1 を返す", "{yield} $1", "pos: clause"
STEPS = "$1 を選択して $2 を押す", "{choose} $1 and {hit} $2", ""
THAT = "$1 ことを確認する", "{ensure} that $1", "where: $1.pos = clause"
MEANS = "$1 は $2 を意味する", "$1 {stand} for $2", ""
FREE = "$1 てもよい", "{be} free to $1", "where: $1.pos = vp"

CASES = [
    (STEPS, "この図を選択し、このキーを押してください。", "Choose this figure and hit this key."),
    (THAT, "このランプが点灯する事を確認してください。", "Ensure that this lamp lights up."),
    (MEANS, "0はこの状態を意味します。", "0 stands for this state."),
    (FREE, "この値を変更してもよい。", "You are free to change this value."),
    (GO, "この画面へ移動してください。", "Navigate to this screen."),
    (SET, "10に設定されています。", "It is set to 10."),
    (USE, "この箱をこの台として使用してください。", "Employ this box as this stand."),
    (WAIT, "このランプが消えるまでここで待ってください。", "Pause here until this lamp goes out."),
    (HAVE_TO, "この箱を洗う必要はありません。", "You do not have to wash this box."),
    (SUGGEST, "この箱を洗うことをおすすめします。", "We suggest washing this box."),
    (SUGGEST, "この箱を洗うことをお薦めします。", "We suggest washing this box."),
    (SUGGEST, "この箱を洗うことをオススメします。", "We suggest washing this box."),
    (IN_KANA, "この箱を洗うことをお勧めします。", "We suggest washing this box."),
    (BASIS, "この図をもとにこの箱を洗ってください。", "Wash this box on the basis of this figure."),
    (VARY, "この値はこの表により異なります。", "This value varies with this table."),
    (
        VARY,
        "この値はこの表によって異なるため、この図を確認してください。",
        "Because this value varies with this table, check this figure.",
    ),
    (OMIT, "この値は省略可能ではありません。", "This value cannot be left out."),
    (BUTTON, "この窓の赤い「停止」ボタンを押してください。", "Click the red Stop button of this window."),
    (BUTTON, "この「停止」ボタンを押してください。", "Click this Stop button."),
    (POWER, "この箱にある電源ボタンを押してください。", "Push the power key in this box."),
    (TAB, "この窓の[表示]タブを押してください。", "Press the [View] pane of this window."),
    (SURE, "この値を確かめました。", "You made sure that this value is right."),
    (CARRY, "この試験は行われません。", "This test is not carried out."),
    (GLOW, "赤く光りました。", "It glowed red."),
    (APPEAR, "この表が表示され、この値を選択できます。", "This table appears, and you can select this value."),
    (BRING, "この画面を開けません。", "You cannot bring up this screen."),
    (HANDY, "タグは便利なので、設定してください。", "Because tags come in handy, set them."),
    (EACH, "シートごとにこの値を入力してください。", "Enter this value once per sheet."),
    (FIRST, "この値をシートごとに入力してください。", "Once per sheet, enter this value."),
    (EVENT, "この箱が落ちた場合は、このキーを押してください。", "In the event that this box falls, press this key."),
    (LAST, "この箱が落ちた場合は、このキーを押してください。", "Press this key in the event that this box falls."),
]
MISSES = [
    (GO, "この図をこの画面に移動します。"),
    (MUST, "この箱を洗う必要はありません。"),
    (BELOW, "10以下の値を入力します。"),
    (YIELD, "成功した場合はtrueを、失敗した場合はfalseを返します。"),
    (BASIS, "この値を元に戻します。"),
    (BRING, "このふたを開けてください。"),
    (CHECK, "この値を確認のうえ、この箱を洗ってください。"),
]
TEXT = "template t\n  source: {}\n  target: {}\n  {}\n"


@pytest.mark.parametrize(("template", "japanese", "english"), CASES)
def test_a_template_words_it(template, japanese, english, customized):
    assert customized(templates=TEXT.format(*template)).translate(japanese) == english


@pytest.mark.parametrize(("template", "japanese"), MISSES)
def test_a_template_leaves_it(template, japanese, customized, plain):
    assert customized(templates=TEXT.format(*template)).translate(japanese) == plain.translate(japanese)


def test_only_a_modifier_has_a_position(customized):
    with pytest.raises(MtcustomError, match="only a modifier has a position"):
        customized(templates=TEXT.format(*CARRY[:2], "position: end"))
