"""Templates as a new user writes them: adverbs, quantities, attributes, states, two objects and hidden forms."""

import pytest

ADVISE = "$1 を強く勧める", "we strongly {advise} $1", ""
STOPS = "$1 が止まる", "$1 no longer {run}", ""
SUPPLY = "$1 が止まる", "the $1 supply {stop}", ""
WAYS = "$1 方法はいくつかある", "there {be} a number of ways to $1", "where: $1.pos = vp"
MANY = "$1 が残る", "a large number of $1 {remain}", ""
TOTAL = "$1 が増える", "the number of $1 {grow}", ""
PINS = "$n ピンの $1", "$n-pin $1", "pos: np\n  where: $n.pos = number"
A_PIN = "$n ピンの $1 を使う", "{use} a $n-pin $1", "where: $n.pos = number"
BASED = "$1 ベースの $2", "$1-based $2", "pos: np"
WIDE = "$n ミリの $1", "$n mm $1", "pos: np\n  where: $n.pos = number"
ASSUME = "$1 ことを前提とする", "{assume} that $1", "where: $1.pos = clause"
SWITCH = "$1 を $2 に設定する", "{switch} $1 $2", "where: $2.head = オン | オフ\n  render: $2.article = none"
GIVE = "$1 に $2 を与える", "{give} $1 $2", ""
NEED = "$1 には $2 が必要である", "you {need} $2 for $1", ""
ON = "$1 を有効にする", "{switch} on $1", "pos: clause"
WIDEN = "$1 を広くする", "{broaden} $1", ""
TURN = "$1 を $2 にする", "{turn} $1 into $2", ""
PRIOR = "$1 にあたって(は)?", "prior to $1", "pos: modifier\n  render: $1.form = gerund"
CLICK = "$1 を押しながら $2 をクリックしてください", "$1-click $2", ""
REFER = "$1 を参照する", "{refer} to $1", ""
SET = "$1 を $2 に設定する", "{set} $1 to $2", ""
CLICK_ON = "$1 をクリックする", "{click} on $1", "pos: clause"
HOLD = "$1 を押しながら {$2}", "{hold} down $1 and $2", "pos: clause"
DAYS = "$1 から $2 までの日数", "number of days between $1 and $2", "pos: np"
RIGHT = "$1 を右クリックすると $2 が開く", "right-clicking $1 {bring} up $2", ""
NO_NEED = "$1 必要はない", "there is no need to $1", "pos: clause\n  where: $1.pos = vp"
SURE = "$1 ように注意する", "{make} sure that $1", "pos: clause\n  where: $1.pos = clause"
TELLS = "$1 かどうかを返す", "{tell} whether $1", "pos: clause\n  where: $1.pos = clause"
APART = "$1 を $2 で区切って {$3}", "{$3} $1, separated by $2", "pos: clause"
OPTION = "$1 ことも可能である", "another option {be} $1", "render: $1.form = infinitive"

CASES = [
    (HOLD, "このキーを押しながらこの図をクリックします。", "Hold down this key and click this figure."),
    (HOLD, "このロボットはこのキーを押しながらこの箱を開けた。", "This robot held down this key and opened this box."),
    (DAYS, "開始日からこの日までの日数を数えます。", "Count the number of days between the start date and this day."),
    (RIGHT, "この図を右クリックするとこのメニューが開きます。", "Right-clicking this figure brings up this menu."),
    (
        NO_NEED,
        "この箱を開ける必要はありませんが、この窓を閉めてください。",
        "There is no need to open this box, but close this window.",
    ),
    (NO_NEED, "多くの場合、この箱を開ける必要はない。", "Often, there is no need to open this box."),
    (
        SURE,
        "この箱を運ぶときは、このピンが曲がらないように注意してください。",
        "When carrying this box, make sure that this pin does not bend.",
    ),
    (TELLS, "この関数はこの値が空かどうかを返します。", "This function tells whether this value is empty."),
    (APART, "これらの値をこの記号で区切って入力してください。", "Enter these values, separated by this symbol."),
    (OPTION, "この箱を開けることも可能です。", "Another option is to open this box."),
    (REFER, "この箱を開ける方法はこの章を参照してください。", "For how to open this box, refer to this chapter."),
    (SET, "この値が返され、この変数が0に設定される。", "This value is returned, and this variable is set to 0."),
    (CLICK_ON, "リンクをクリックすると、この画面が開きます。", "When you click on the link, this screen opens."),
    (CLICK, "Shiftを押しながらこの図をクリックしてください。", "Shift-click this figure."),
    (ADVISE, "この方法を強く勧めます。", "We strongly advise this method."),
    (STOPS, "これらのポンプが止まります。", "These pumps no longer run."),
    (SUPPLY, "空気が止まります。", "The air supply stops."),
    (WAYS, "この箱を開ける方法はいくつかあります。", "There are a number of ways to open this box."),
    (MANY, "ファイルが残ります。", "A large number of files remain."),
    (TOTAL, "ファイルが増えます。", "The number of files grows."),
    (PINS, "20ピンのケーブルを接続してください。", "Connect the 20-pin cable."),
    (PINS, "この8ピンのコネクタが必要です。", "This 8-pin connector is required."),
    (PINS, "8ピンのケーブルを2本接続してください。", "Connect 2 8-pin cables."),
    (A_PIN, "8ピンのケーブルを使ってください。", "Use an 8-pin cable."),
    (BASED, "ブラウザベースのツールを開きます。", "Open a browser-based tool."),
    (WIDE, "5ミリのねじを外してください。", "Remove the 5 mm screw."),
    (ASSUME, "この章は、この箱が空であることを前提としています。", "This chapter assumes that this box is empty."),
    (
        SWITCH,
        "線を描くには、この機能をオフに設定する必要があります。",
        "To draw a line, you need to switch this feature off.",
    ),
    (SWITCH, "この機能はオフに設定されます。", "This feature is switched off."),
    (SWITCH, "この機能をオンに設定してください。", "Switch this feature on."),
    (GIVE, "このユーザーにこの権限を与える必要があります。", "You need to give this user this permission."),
    (NEED, "この作業にはこの工具は必要ありません。", "You do not need this tool for this work."),
    (NEED, "この作業にはこの工具は必要ありませんでした。", "You did not need this tool for this work."),
    (NEED, "この作業にはこの工具は必要ない。", "You do not need this tool for this work."),
    (NEED, "この作業にはこの工具は必要なかった。", "You did not need this tool for this work."),
    (NEED, "この作業にはこの工具は必要ないです。", "You do not need this tool for this work."),
    (NEED, "この作業にはこの工具は必要ございません。", "You do not need this tool for this work."),
    (ON, "この機能は有効にできません。", "You cannot switch on this feature."),
    (ON, "この機能を有効にできます。", "You can switch on this feature."),
    (
        ON,
        "この機能が有効にできない場合は、この箱を開けてください。",
        "If you cannot switch on this feature, open this box.",
    ),
    (WIDEN, "この範囲は広くできません。", "You cannot broaden this range."),
    (TURN, "この表をこの図にできます。", "You can turn this table into this figure."),
    (TURN, "この傷はこの面にできます。", "This scratch forms on this surface."),
    (PRIOR, "交換にあたっては、この文書を読んでください。", "Read this document prior to replacing."),
    (
        PRIOR,
        "この部品の交換にあたって、この文書を読んでください。",
        "Prior to replacing this part, read this document.",
    ),
]


@pytest.mark.parametrize(("template", "japanese", "english"), CASES)
def test_first_try(template, japanese, english, customized):
    text = "template t\n  source: {}\n  target: {}\n  {}\n".format(*template)
    assert customized(templates=text).translate(japanese) == english
