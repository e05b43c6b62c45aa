"""A template that fits a sentence's text, but not its meaning, is passed over with a reason."""

import pytest

from mtcustom.engine import Engine
from mtcustom.language.project import load_project

VP = "\n  where: $1.pos = vp"
VITAL = "source: $1 必要があります\n  target: it is vital to $1" + VP
TURN = "source: $1 を回して $2\n  target: twist $1 to $2\n  where: $2.pos = vp"
SPECIFIED = "source: $1 を指定すると\n  target: with $1 given\n  pos: modifier"
EVENT = "source: $1 場合(は)?\n  target: in the event that $1\n  pos: modifier\n  where: $1.pos = clause"
ROSTER = "source: $1 の一覧\n  target: a roster of $1\n  pos: np"
WAY = "source: $1 方法\n  target: the way to $1\n  pos: np" + VP
KEY = "source: [ $1 ] キー\n  target: the $1 hotkey\n  pos: np"
APPEND = "source: $1 を $2 に追加する\n  target: {append} $1 to $2"
CAMERA = "source: $1 のカメ $2\n  target: the turtle $2 of $1\n  pos: np"
MIND = "source: $1 ことに注意してください\n  target: bear in mind that $1\n  where: $1.pos = clause"
SAYS = 'source: 「 $1 」と出ます\n  target: it says "$1"'
REPORTS = "source: $1 は $2 を通知する\n  target: $1 {flag} $2"

PASSED_OVER = [
    (TURN, "つまみを回しておきます。", "inside the ending"),
    (TURN, "つまみを回して音量を調整できます。", "whole sentence"),
    (TURN, "つまみを回して選んだ曲を削除します。", "goes with"),
    (CAMERA, "車のカメラマンを呼びます。", "part of"),
    (VITAL, "管理者は鍵を保管する必要があります。", ""),
    (SPECIFIED, "管理者が期限を指定すると、通知が届きます。", ""),
    (SPECIFIED, "第2引数に0を指定すると、処理が止まります。", "behind"),
    (EVENT, "雨が降る場合でも、作業を続けます。", "end inside"),
    (ROSTER, "部品の一覧画面を開きます。", "compound"),
    (ROSTER, "今後この一覧を使います。", "part of"),
    (WAY, "装置が温度を測る方法を説明します。", ""),
    (WAY, "推奨された方法を使います。", "describes"),
    (KEY, "[A]と[B]キーを押します。", "shares"),
    (APPEND, "名前だけを使って表に追加します。", "in two"),
    (APPEND, "名前を並べた表に追加します。", "goes with"),
    (MIND, "水は重いということに注意してください。", "only means"),
]

APPLIED = [
    (TURN, "つまみを回して音量を調整します。", "Twist the knob to adjust"),
    (VITAL, "この鍵は保管する必要があります。", "It is vital to "),
    (VITAL, "ふたを開けて、水を捨てる必要があります。", "It is vital to open"),
    (VITAL, "したがって、鍵を保管する必要があります。", "Therefore, it is vital to"),
    (VITAL, "ブザーが鳴り、扉を閉める必要があります。", "it is vital to close"),
    (EVENT, "雨が降る場合には、作業を中止します。", "n the event that"),
    (ROSTER, "部品の一覧を開きます。", "a roster of"),
    (REPORTS, "装置は危険を通知します。", "flags danger"),
    (SPECIFIED, "0を指定すると、古い設定を使います。", "are used"),
    (KEY, "[戻る]キーを押します。", "the Back hotkey"),
    (KEY, "[追加]キーを押します。", "the Add hotkey"),
    (SAYS, "「インクがありません」と出ます。", 'says "There is no ink'),
]


@pytest.mark.parametrize(("template", "sentence", "reason"), PASSED_OVER)
def test_a_false_match_is_passed_over(folder, template, sentence, reason):
    (folder / "own.tmpl").write_text(f"template own\n  {template}\n", encoding="utf-8")
    engine = Engine(load_project(None, {"templates": [folder / "own.tmpl"]}, None).require_sound())
    work = engine.work_on(sentence)
    work.resolver.read((0, len(sentence)))
    ((matched, why),) = [outcome for own, outcome in work.resolver.outcomes.items() if own.name == "own"]
    assert not matched
    assert why
    assert reason in why


@pytest.mark.parametrize(("template", "sentence", "english"), APPLIED)
def test_a_sound_match_applies(customized, template, sentence, english):
    assert english in customized(templates=f"template own\n  {template}\n").translate(sentence)
