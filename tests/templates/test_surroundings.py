"""What stands around a template keeps its place and its meaning."""

import pytest

VP = "\n  where: $1.pos = vp"
VITAL = "source: $1 必要があります\n  target: it is vital to $1" + VP
FEASIBLE = "source: $1 ことができます\n  target: it is feasible to $1" + VP
RISK = "source: $1 可能性があります\n  target: there is a risk that $1\n  where: $1.pos = clause"
EVENT = "source: $1 場合(は)?\n  target: in the event that $1\n  pos: modifier\n  where: $1.pos = clause"
USE = "source: $1 を使用して $2\n  target: employ $1 to $2\n  where: $2.pos = vp"
TO = "source: $1 には $2 を使用します\n  target: to $1, employ $2" + VP
WAY = "source: $1 方法\n  target: the trick to $1\n  pos: np" + VP
POPS = "source: $1 が表示される\n  target: $1 {pop} up\n  pos: clause"
DISCARD = "source: $1 を保存しない\n  target: {discard} $1\n  pos: clause"
HANDLES = "source: $1 は $2 をサポートする\n  target: $1 {handle} $2"
SETS = "source: $1 を $2 に設定する\n  target: {switch} $1 to $2"
EMPLOYS = "source: $1 を使用して {$2}\n  target: {employ} $1 to $2"
MUST = "source: $1 必要がある\n  target: you {have} to $1" + VP
MEANWHILE = "source: $1 ながら {$2}\n  target: {$2} all the while $1\n  render: $1.form = gerund"
WHETHER = "source: $1 かご確認ください\n  target: please see whether $1\n  where: $1.pos = clause"
COUNT = "source: $1 の数\n  target: count of $1\n  pos: np"

PASSED_OVER = [
    (MUST, "短い場合は、1行で書かれている必要があります。"),
    (SETS, "共有フォルダに使われる色を設定します。"),
    (SETS, "名前は、番号とともに設定します。"),
    (SETS, "値は工場で決め、出荷時に調べ、現地で0に設定します。"),
    (COUNT, "任意の数の部品を選びます。"),
    (SETS, "照明をオンにするには、明るさを設定します。"),
    (SETS, "一覧に項目を追加する場合は、名前を設定してください。"),
    (SETS, "そのためには変数を設定してください。"),
    (EMPLOYS, "電池を使用している場合は、残量を確認してください。"),
    (EMPLOYS, "暗号化は、工具を使用して装置を初期化するときに選べます。"),
    (MUST, "すべての部品は、同じ番号を持っている必要があります。"),
    (MUST, "管理者だけが鍵を保管する必要があります。"),
    (MEANWHILE, "残念ながら、この機能は使用できません。"),
    (FEASIBLE, "この部品は本体から分離されており、個別に交換することができます。"),
    (DISCARD, "写真を保存しないで終了します。"),
    (POPS, "作業者がボタンを押すと表示されます。"),
    (FEASIBLE, "表名はスキーマ修飾することができます。"),
    (FEASIBLE, "これは夜間に動作し、古い値を削除することができます。"),
    (VITAL, "端末は、サーバーにアクセスできるようにする必要があります。"),
    (EVENT, "そうでない場合は、窓を閉めます。"),
    (EVENT, "値が小さい場合や、名前が長い場合は、停止します。"),
    (USE, "この鍵を使用して変更可能となります。"),
    (TO, "表を作るには、端末で長い名前を使用します。"),
    (WAY, "異なる方法を使います。"),
    (WAY, "推奨される方法を使います。"),
    (HANDLES, "本機は小型の装置で、無線をサポートします。"),
    (HANDLES, "本機は音声をサポートしますが、動画はサポートしません。"),
    (RISK, "ほこりが故障の原因となる可能性があります。"),
]

APPLIED = [
    (EMPLOYS, "この道具を使用して、状態をクエリーまたは設定します。", "to query or set the state"),
    (WHETHER, "荷物が届きましたら、箱が破損していないかご確認ください。", ", please see whether"),
    (FEASIBLE, "本機では写真を表示することができます。", "is feasible to display"),
    (EVENT, "成功した場合に名前を返します。", " name is returned"),
    (POPS, "モードを更新すると、警告が表示されます。", "When the mode is updated"),
    (POPS, "右の列に警告が表示されます。", "pops up in the right column"),
    (VITAL, "形式を変更するには、名前を指定する必要があります。", "To change the format, it is vital"),
    (FEASIBLE, "鍵を作成するか、名前を指定することができます。", "It is feasible to create"),
    (RISK, "容量は十分ですが、処理が失敗する可能性があります。", "but there is a risk"),
    (RISK, "電池が古いので、処理が失敗する可能性があります。", "old, there is a risk"),
    (FEASIBLE, "これは、速度の割合で表すことができます。", "to express this"),
    (WAY, "設定する方法が2つあります。", "two tricks to"),
    (USE, "データを読込み、見本を使用して機能をテストしてください。", "Read "),
]


def own(*templates):
    return "".join(f"template own{at}\n  {template}\n" for at, template in enumerate(templates))


@pytest.mark.parametrize(("template", "sentence"), PASSED_OVER)
def test_a_doubtful_match_is_passed_over(customized, template, sentence):
    (result,) = customized(templates=own(template)).sentences(sentence)
    assert "own0" not in result.templates


@pytest.mark.parametrize(("template", "sentence", "english"), APPLIED)
def test_the_rest_of_the_sentence_is_whole(customized, template, sentence, english):
    assert english in customized(templates=own(template)).translate(sentence)


def test_an_order_is_no_clause_of_another_template(customized):
    english = customized(templates=own(EVENT, USE)).translate("鍵を使用して扉を開ける場合は、手袋を着けてください。")
    assert english.startswith("In the event that the door is opened using a key")


def test_a_template_with_a_subject_is_no_verb_phrase(customized):
    assert "trick" not in customized(templates=own(WAY, POPS)).translate("警告が表示される方法を変更します。")


def test_a_loose_match_of_an_ending_yields_to_the_verb_s_own_template(customized):
    able = "source: $1 ことができる\n  target: it {be} feasible to $1" + VP
    translator = customized(templates=own(able, "source: $1 を参照する\n  target: {consult} $1"))
    assert translator.translate("この表を参照できます。") == "You can consult this table."
    assert translator.translate("この表を参照することができます。") == "It is feasible to consult this table."


def test_the_text_around_a_template_keeps_its_parse(customized):
    sentence = "小数を拡張された精度で加算するには、この表を参照してください。"
    usual = customized().translate(sentence)
    translator = customized(templates=own("source: $1 を参照する\n  target: {consult} $1"))
    assert translator.translate(sentence) == usual.replace("see this", "consult this") != usual
