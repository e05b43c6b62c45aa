"""The English of a target fits its place in the sentence."""

import pytest

HOLD = "$1 を長押しする", "{press} and {hold} $1", "pos: clause"
DISCARD = "$1 を処分する", "{Removes} $1 and {discards} it.", "pos: clause"
SEND = "($2 に)? $1 を送信する", "{send} $1 (to $2)? right away", "pos: clause"
WAIT = "$n 分待つ", "{wait} $n $u", "where: $n.pos = number\n  render: $u.word = minute, $u.agree = $n"
BODY = "本体", "the main body", "pos: np"
CASES = [
    (HOLD, "ボタンを3秒間長押ししてください。", "Press and hold the button for 3 seconds."),
    (HOLD, "ボタンを長押ししないでください。", "Do not press and hold the button."),
    (DISCARD, "これらの電池を処分してください。", "Remove these batteries and discard them."),
    (DISCARD, "電池を処分してから、待ちます。", "After removing the battery and discarding it, wait."),
    (SEND, "データをサーバーに送信してください。", "Send data to the server right away."),
    (SEND, "データを送信しないでください。", "Do not send data right away."),
    (WAIT, "1分待ってください。", "Wait 1 minute."),
    (WAIT, "5分待ちます。", "Wait 5 minutes."),
    (BODY, "この本体を開きます。", "Open this main body."),
]


@pytest.mark.parametrize(("template", "japanese", "english"), CASES)
def test_target(template, japanese, english, customized):
    source, target, more = template
    translator = customized(templates=f"template t\n  source: {source}\n  target: {target}\n  {more}\n")
    assert translator.translate(japanese) == english
