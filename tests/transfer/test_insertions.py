"""Parentheses that are part of their sentence, dashes, and ways through menus. The English is model-written."""

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from mtcustom.engine import Engine
from mtcustom.language.project import load_project


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("(出荷時に設定された)温度を確認します。", "temperature (set "),
        ("この装置は(ポンプのような)機器を制御します。", " (such as "),
        ("(弁を開けなければ)水は流れません。", "(If you do not open the valve), water"),
        ("表を(変更せずに)印刷します。", " (without changing it)"),
        ("点は(x,y)で表します。", " (x,y)."),
        ("(この値は無視される。)", "(This value is ignored.)"),
        ("重要: 扉を閉めてください。", "Important: Close"),
        ("drain - タンクの水を捨ててください。", "drain - Discard"),
        ("弁が開いていません - 運転を止めてください。", " - Stop"),
        ("n - 1 個のねじを外します。", "n - 1"),
        ("名前の前に - を付けてください。", " - before"),
        ("表示 → 文字のサイズを選択してください。", "Select View → "),
        ("編集 -> 表を更新をクリックしてください。", "Click Edit -> Update Table."),
        ("メニューファイル > 名前を付けて保存を選びます。", "File > Save As."),
        ("挿入 - 表を選択してOKを押してください。", "Select Insert - Table and press OK."),
        ("表示 → 配色ダイアログを開きます。", " dialog."),
        ("red, green, blue を指定します。", "red, green, and blue"),
        ("{mode: fast} を指定してください。", "Specify {mode: fast}."),
        ('"make all; echo done: ok" を実行してください。', '"make all; echo done: ok"'),
        ("フィルター(別に販売されます)を取り付けます。", " (sold "),
        ("回路図エクスポート・フォーマットを選びます。", "export format"),
        ("「通常の」手順で止めてください。", '"normal" procedure'),
        ("止まらない場合(まれです)は、電源を切ってください。", "), turn off the power."),
        ("行を追加/変更/削除できます。", "add, change or delete"),
        ("[部品を自動配置]を選びます。", "[Automatically Place Part"),
        ("方法は2つあります: 洗浄と交換です。", ": cleaning and replacement."),
        ("弁を開いておく時間(秒単位)。", "ime (in seconds) "),
        ("ボルト2本で、台を固定してください。", " 2 bolts, secure"),
        ("ボルト(M6)2本を外します。", "2 bolts (M6)"),
        ("配管の詰まりを確認してください。", "clogging"),
        ("手順3を繰り返し、扉を閉めてください。", "Repeat step 3 and close"),
        ("PC2台を接続します。", "2 PC"),
        ("注1) 扉を閉めてください。", "Note 1) Close"),
        ("(注) 扉を閉めてください。", "(Note) "),
        ("「自動」「手動」を選べます。", '" and "'),
        ("台座(別売)を使います。", "(optional)"),
        ("台を外します(→8ページ)。", "(→ page 8)"),
        ("A、B、C端子はすべて絶縁されています。", "All the A, B, and C"),
        ("次へをクリックし、完了を押します。", "Click Next and press Finish."),
        ("一覧を表示するボタンです。", "that displays"),
        ("ピンやねじを外します。", "pin and"),
        ("答え(はい/いいえ)を選びます。", "(yes/no)"),
        ("(屋外における)使用は避けてください。", "use (outdoors)"),
        ("delay(待ち時間、初期値は5秒)を設定します。", "(wait time, the initial value is 5 seconds)"),
        ("接続先には ::1 を指定します。", " ::1 "),
        ("また、?記号も使えます。", "? symbol"),
        ("部品が登録済みなら、何もしません。", "If "),
        ("本体を分解・改造しないでください。", "disassemble or modify"),
        ("ねじ、座金、ナット、を外してください。", "washer, and"),
        ("値が正常かを確認してください。", " is normal"),
        ("ファイル → 図面を開く... を使います。", "File → Open Drawing..."),
        ("(たとえば夜間に)運転する場合は、音に注意してください。", "(At night for example) "),
        ("ボルト・ナットを外します。", "bolt and"),
        ("ユーザー・アカウントを作ります。", "user account"),
        ("表 → 行の追加... する方法もあります。", "Table → "),
        ("要求から Via: ヘッダを除きます。", "Via: header"),
        ("10 進または 16 進で入力します。", "decimal or hexadecimal"),
        ("線を短く切ります。", "Cut "),
        ("node->next の値を返します。", "node->next"),
    ],
)
def test_the_english_holds(plain, japanese, english):
    assert english in plain.translate(japanese)


ENGINE = Engine(load_project(None))
PIECES = ["(", ")", " → ", " - ", " > ", "弁", "表示", "を", "の", "開けた", "選択", "して", "、", "Aを", "「", "」"]


@seed(1)
@settings(max_examples=150, deadline=None, database=None)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=10))
def test_any_mix_of_marks_is_translated(pieces):
    text = "".join(pieces)
    assert ENGINE.translate(text).english.count("A") >= text.count("A")
