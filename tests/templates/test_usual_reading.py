"""What a sentence means with no template, it still means with one."""

import pytest

VP = "\n  where: $1.pos = vp"
ABLE = "source: $1 ことができる\n  target: it {be} feasible to $1" + VP
MUST = "source: $1 必要がある\n  target: you {have} to $1" + VP
URGE = "source: $1 ことをお勧めする\n  target: we {urge} that you $1" + VP
SURE = "source: $1 ことを確認する\n  target: {verify} that $1\n  where: $1.pos = clause"
EMPLOY = "source: $1 を使用して {$2}\n  target: {employ} $1 to $2"
BY = "source: $1 ことで {$2}\n  target: {$2} just by $1\n  render: $1.form = gerund"
POPS = "source: $1 が表示される\n  target: $1 {pop} up\n  pos: clause"
SWITCH = "source: $1 を $2 に設定する\n  target: {switch} $1 to $2"
APPEND = "source: $1 を $2 に追加する\n  target: {append} $1 to $2\n  pos: clause"
RECAST = "source: $1 を $2 に変換する\n  target: {recast} $1 into $2\n  pos: clause"
EXPLAIN = "source: $1 を説明する\n  target: {explain} $1"
PRESUME = "source: $1 を前提とする\n  target: {presume} $1"
CONSULT = "source: $1 を参照する\n  target: {consult} $1"
FAIL = "source: $1 に失敗する\n  target: {fail} to $1\n  render: $1.form = bare"
TAP = "source: $1 をクリックする\n  target: {tap} on $1\n  pos: clause"
NUMBER = "source: $1 の数\n  target: number of $1\n  pos: np"
ROSTER = "source: $1 の一覧\n  target: roster of $1\n  pos: np"

APPLIED = [
    (NUMBER, "この関数は、成功すると補助装置 ID の数を返す。", "the number of"),
    (ROSTER, "部品の一覧（BOM）を開きます。", "roster of", "(BOM)", "!Open roster"),
    (ABLE, "通常は名前で整列され、このキーで順序を変えることができます。", "feasible to change", "!feasible to be"),
    (ABLE, "この値を初期化 (reset) できます。", "feasible to initialize this value", "(reset)"),
    (TAP, "行を選び、「表に追加」をクリックして閉じてください。", 'tap on "Add to'),
    (ABLE, "この端末は使わずに、親機と通信できます。", "feasible to", "communicate with"),
    (ABLE, "古い電池を再利用することはできません。", "not feasible to reuse"),
    (ABLE, "この画面では温度を表示できます。", "feasible to display"),
    (URGE, "電池を交換することを強くお勧めします。", "We strongly urge"),
    (SURE, "扉を開けてランプが点灯することを確認してください。", "Open the door", "verify that the lamp"),
    (BY, "このキーを押すことで、画面を消去する（設定は残る）。", "just by pressing this key", "remain"),
    (POPS, "警告が表示される画面を閉じます。", "screen where", "pops up"),
    (SWITCH, "30秒に待ち時間を設定します。", "to 30 seconds"),
    (APPEND, "ここに行を追加してください。", "Append", "line here", "!to here"),
    (APPEND, "行が表に追加される時刻を記録します。", "at which a row is appended to"),
    (RECAST, "角 x を度からラジアンに変換してください。", "angle x", "into radians"),
    (EXPLAIN, "例をいくつか説明します。", "explains some examples"),
    (EXPLAIN, "例をたくさん説明します。", "explains many examples"),
    (EXPLAIN, "この章では、配線を簡単に説明します。", "briefly explains"),
    (PRESUME, "この章では、電気の知識を前提とします。", "This chapter presumes"),
    (CONSULT, "どの関数もこの表を参照していない。", "function", "consult this table", "!You"),
    (FAIL, "画像の保存に失敗しました。", "It failed to save"),
    (FAIL, "匿名認証に失敗しました。", "failed to perform anonymous"),
]

PASSED_OVER = [
    (ABLE, "この曲を誰でも聴くことができます。"),
    (ABLE, "作業者が端末にログインして伝票を処理できます。"),
    (MUST, "値は1から9の間である必要があります。"),
    (MUST, "暑い場合は窓を、寒い場合は扉を閉める必要があります。"),
    (SURE, "扉が閉じていることと、栓が抜けていることを確認してください。"),
    (EMPLOY, "この工具を使用して幅を測定し、結果を記録します。"),
    (EMPLOY, "調整は、この工具を使用してできます。"),
    (POPS, "この手順では、警告が表示されないようにします。"),
    (SWITCH, "この変数に機種の名前を設定します。"),
    (CONSULT, "付録を参照されたい。"),
    (FAIL, "この処理は、電池が古い場合に失敗します。"),
    (ROSTER, "画面内の一覧を開きます。"),
]


@pytest.mark.parametrize("case", APPLIED, ids=lambda case: case[2])
def test_the_usual_reading_holds(customized, case):
    template, sentence, *pieces = case
    (result,) = customized(templates=f"template own\n  {template}\n").sentences(sentence)
    assert "own" in result.templates
    for piece in pieces:
        assert (piece.removeprefix("!") in result.english) != piece.startswith("!"), result.english


@pytest.mark.parametrize(("template", "sentence"), PASSED_OVER, ids=range(len(PASSED_OVER)))
def test_a_match_that_would_change_it_is_passed_over(customized, template, sentence):
    (result,) = customized(templates=f"template own\n  {template}\n").sentences(sentence)
    assert "own" not in result.templates


def test_two_templates_do_not_share_one_verb(customized):
    translator = customized(templates=f"template able\n  {ABLE}\ntemplate sure\n  {SURE}\n")
    assert translator.translate("ランプが点灯することが確認できます。").startswith("You can verify that")
