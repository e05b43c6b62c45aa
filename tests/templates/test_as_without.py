"""In and around a template, articles, topics, orders and states are what they are with no template."""

import pytest

WAIT = "$1 が完了するまで待つ", "{wait} for $1 to finish", "pos: clause"
VALUE = "$1 は $2 の値を持つ", "$1 {carry} the value of $2", "pos: clause"
MIND = "$1 ことに注意する", "{remember} that $1", "pos: clause\n  where: $1.pos = clause"
ALLOWS = "$1 を可能とする", "{permit} $1", "pos: clause"
ON = "$1 をオンにする", "{flick} on $1", "pos: clause"
OPENS = "$1 を開ける", "{unlatch} $1", "pos: clause"
ORDER = "$1 順で", "sorted by $1", "pos: modifier\n  position: end\n  render: $1.article = none"
WARNS = "$1 場合に警告する", "{complain} whenever $1", "pos: clause\n  where: $1.pos = clause"
EVENT = "$1 場合は", "in the event that $1", "pos: modifier\n  where: $1.pos = clause"
TRADE = "$1 と $2 を交換する", "{trade} $1 for $2", "pos: clause"
PRIOR = "$1 前に", "prior to $1", "pos: modifier\n  render: $1.form = gerund"
ADDS = "$1 を $2 に追加する", "{append} $1 to $2", "pos: clause"
CAN = "$1 ことができる", "it {be} possible to $1", "where: $1.pos = vp"
SURE = "$1 ことを確認する", "{make} sure that $1", "pos: clause\n  where: $1.pos = clause"
OPENING = "$1 で始まる $2", "$2 opening with $1", "pos: np"
MADE = "$1 からなる $2", "$2 made up of $1", "pos: np"
MADE_OF_ONE = *MADE[:2], "pos: np\n  render: $1.article = the, $1.number = singular"
MERELY = "$1 にすぎない", "{be} merely $1", "pos: clause"
LETS = "$1 を使うと {$2}", "$1 {let} you $2", "pos: clause"
ABOUT = "$1 を中心として", "about $1", "pos: modifier\n  position: end"
DILUTED = "$1 を薄めたもの", "a dilution of $1", "pos: np"
FIXED = "$1 は入れ替えできない", "$1 {be} not swappable", "pos: clause"

CASES = [
    (OPENING, "記号で始まる名前は使えません。", "Names opening with a symbol cannot be used."),
    (MADE, "記号からなる名前を入力します。", "Enter a name made up of symbols."),
    (MADE_OF_ONE, "記号からなる名前を入力します。", "Enter a name made up of the symbol."),
    (MERELY, "この図は目安にすぎなかった。", "This figure was merely a guideline."),
    (MERELY, "これらの図は例にすぎません。", "These figures are merely examples."),
    (LETS, "この工具を使うと壊れた部品を交換できます。", "This tool lets you replace the broken part."),
    (ABOUT, "この棒を中心として、この板を回してください。", "Turn this plate about this bar."),
    (DILUTED, "この液は洗剤を薄めたものです。", "This liquid is a dilution of detergent."),
    (DILUTED, "この液は洗剤を薄めたものではありません。", "This liquid is not a dilution of detergent."),
    (FIXED, "この部品は入れ替えできません。", "This part is not swappable."),
    (FIXED, "この部品は入れ替えできます。", "You can replace this part."),
    (ADDS, "この装置は自身の名前をこの表に追加します。", "This device appends its own name to this table."),
    (ADDS, "これらの装置は自身の名前をこの表に追加します。", "These devices append their own name to this table."),
    (ADDS, "自身の名前をこの表に追加してください。", "Append your own name to this table."),
    (CAN, "この表を読みやすくできます。", "You can make this table easier to read."),
    (SURE, "この箱が軽いことをご自身で確認してください。", "Make sure that this box is light yourself."),
    (WAIT, "ダウンロードが完了するまで待ちます。", "Wait for the download to finish."),
    (VALUE, "この欄は引数の値を持ちます。", "This field carries the value of the argument."),
    (MIND, "この装置は熱を出すことに注意してください。", "Remember that this device emits heat."),
    (MIND, "この装置は熱を出すことに注意する必要があります。", "You need to remember that this device emits heat."),
    (MIND, "この部品は壊れやすいことに注意してください。", "Remember that this part is fragile."),
    (ALLOWS, "この装置は印刷を可能とするため、高価です。", "This device is expensive because it permits printing."),
    (ON, "図の回転をオンにします。", "Flick on the figure rotation."),
    (ON, "この灯りをオンにしたまま、この箱を運ばないでください。", "Do not carry this box with this lamp flicked on."),
    (OPENS, "この扉を開けたまま、この箱を運ばないでください。", "Do not carry this box with this door unlatched."),
    (ORDER, "関数名をサイズ順で列挙する。", "Lists function names sorted by size."),
    (WARNS, "この装置はこの箱が空の場合に警告します。", "This device complains whenever this box is empty."),
    (EVENT, "この箱が空の場合は、この窓を閉めてください。", "In the event that this box is empty, close this window."),
    (
        EVENT,
        "この箱が不要な場合は、この窓を閉めてください。",
        "In the event that this box is unnecessary, close this window.",
    ),
    (EVENT, "この箱の場合は、この窓を閉めてください。", "For this box, close this window."),
    (TRADE, "この箱とこの袋は交換されません。", "This box is not traded for this bag."),
    (TRADE, "この箱とこの袋は交換できます。", "You can trade this box for this bag."),
    (PRIOR, "2時間前にこの箱を開けました。", "This box was opened 2 hours ago."),
    (PRIOR, "この箱を開ける前に、この窓を閉めてください。", "Close this window prior to opening this box."),
]


@pytest.mark.parametrize(("template", "japanese", "english"), CASES)
def test_as_without_a_template(template, japanese, english, customized):
    text = "template t\n  source: {}\n  target: {}\n  {}\n".format(*template)
    assert customized(templates=text).translate(japanese) == english
