"""Approved sentences come back as they were approved, or are fitted to a source that differs only in its slots."""

from html import unescape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtcustom import Translator

PAIRS = """\
電源ボタンを押してから、カバーを閉じます。\tPush the power key, then shut the cover.
USB ケーブルを抜きます。\tUnplug the USB lead.
水をかけないでください。故障します。\tWater will break it, so keep it dry.
3. 台を固定します。\t3. Bolt the stand down.
・軽く拭きます。\tWipe gently.
1.5 倍に広げます。\tWiden it by 1.5.
Ver. UP\tUpgrade
［保存］をクリックして終了します。\tTo finish, click "Keep".
詳しくは安全上の注意を参照してください。\tRefer to Staying Safe for more.
コマンド ls を実行して一覧を見ます。\tRun ls to see the listing.
**赤いランプ**が点滅します。\tThe **red lamp** flashes.
を押して戻ります。\tPress to go back.
5分待ちます。\tAllow 5 minutes.
1時間ごとに休みます。\tRest for 1 hour at a time.
3個のファイルが削除されました。\t3 files were deleted.
ねじを4本外して保管します。\tRemove 4 screws and keep them.
手順2で戻します。\tStep 2 puts it back.
壁から10 mm離します。\tLeave 10 mm (0.4 in.) to the wall.
2本のピンを抜きます。\tPull out the two pins.
2回目に止まります。\tIt stops on the 2nd run.
3番と3番をつなぎます。\tJoin both terminals numbered 3.
USBポートが必要です。\tYou need a USB port.
%sを開けません。\tUnable to open %s.
フィルターを用意します。\tGet a filter ready.
フィルターは消耗品です。\tAll filters wear out.
フィルターの掃除\tCleaning the Filter
フィルターが汚れています。\tThe filter is dirty.
フィルターを捨てます。\tThrow it away.
フィルターしてから使います。\tUse the filter first.
決定キーを押します。\tPress <Enter>.
点検を行います。\tCheck the unit.
60分で止まります。\tIt stops after 60 minutes (an hour).
棚を4枚並べます。\tLine up the four shelves, 4 in all.
PDFで残します。\tKeep it as PDF (Portable Document Format).
forを使います。\tUse this for loops.
予備は3個あります。\tThere are 3.
0件でした。\tIt found 0 items, so nothing is shown.
フィルターを替えます。\tReplace the filter with a new one.
電源を切ります。\tTurn off the power.
"""
GLOSSARY = """\
source\ttarget\tcountable
フィルター\tfilter
吸気弁\tair valve
電池\tbattery
はさみ\tscissors
潤滑油\toil\tno
点検\tcheck
校正\tcalibration
電源\tpower
ケーブル\tcable
"""


@pytest.fixture(scope="module")
def translator(tmp_path_factory):
    folder = tmp_path_factory.mktemp("memory")
    (folder / "pairs.tsv").write_text(PAIRS, encoding="utf-8")
    (folder / "terms.tsv").write_text(GLOSSARY, encoding="utf-8")
    return Translator(memory=[folder / "pairs.tsv"], glossary=[folder / "terms.tsv"])


@pytest.mark.parametrize("row", PAIRS.splitlines())
def test_every_pair_comes_back(translator, row):
    japanese, english = row.split("\t")
    assert translator.translate(japanese) == english
    assert [(s.approved, s.notes) for s in translator.sentences(japanese)] == [("exact", ())]


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("ＵＳＢｹｰﾌﾞﾙを　抜きます。", "Unplug the USB lead."),
        ("  (2) USBケーブルを抜きます。", "  (2) Unplug the USB lead."),
        ("7. 台を固定します。", "7. Bolt the stand down."),
        ("台を固定します。", "Bolt the stand down."),
        ("軽く拭きます。\t台を固定します。", "Wipe gently.\tBolt the stand down."),
        (
            "軽く拭きます。水をかけないでください。故障します。5分待ちます。",
            "Wipe gently. Water will break it, so keep it dry. Allow 5 minutes.",
        ),
    ],
)
def test_width_spacing_and_bullets_do_not_matter(translator, japanese, english):
    assert translator.translate(japanese) == english


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("１２分待ちます。", "Allow 12 minutes."),
        ("1分待ちます。", "Allow 1 minute."),
        ("2時間ごとに休みます。", "Rest for 2 hours at a time."),
        ("1個のファイルが削除されました。", "1 file was deleted."),
        ("ねじを6本外して保管します。", "Remove 6 screws and keep them."),
        ("手順1で戻します。", "Step 1 puts it back."),
        ("3回目に止まります。", "It stops on the 3rd run."),
        ("HDMIポートが必要です。", "You need an HDMI port."),
        ("{name}を開けません。", "Unable to open {name}."),
        ("吸気弁を用意します。", "Get an air valve ready."),
        ("電池は消耗品です。", "All batteries wear out."),
        ("吸気弁の掃除", "Cleaning the Air Valve"),
        ("潤滑油が汚れています。", "The oil is dirty."),
    ],
)
def test_a_slot_is_replaced_and_inflected(translator, japanese, english):
    (sentence,) = translator.sentences(japanese)
    assert (sentence.english, sentence.approved) == (english, "adapted")
    assert "pairs.tsv:" in sentence.notes[0]


@pytest.mark.parametrize(
    "japanese",
    [
        "2.5 倍に広げます。",
        "ねじを1本外して保管します。",
        "壁から20 mm離します。",
        "3本のピンを抜きます。",
        "3番と4番をつなぎます。",
        "はさみが汚れています。",
        "潤滑油を用意します。",
        "電池を捨てます。",
        "校正してから使います。",
        "校正を行います。",
        "5分待ちません。",
        "1 2分待ちます。",
        "30分で止まります。",
        "棚を6枚並べます。",
        "CSVで残します。",
        "whileを使います。",
        "予備は1個あります。",
        "5件でした。",
        "潤滑油を替えます。",
        "ケーブルを切ります。",
    ],
)
def test_what_is_unsure_goes_to_the_rules(translator, japanese):
    assert [sentence.approved for sentence in translator.sentences(japanese)] == [""]


@pytest.mark.parametrize(
    ("kind", "japanese", "english"),
    [
        (
            "markdown",
            "**電源ボタン**を押してから、[カバー](a.md)を閉じます。",
            "Push the **power key**, then shut the [cover](a.md).",
        ),
        ("markdown", "**［保存］**をクリックして終了します。", 'To finish, click **"Keep"**.'),
        ("markdown", "詳しくは[安全上の注意](s.md)を参照してください。", "Refer to [Staying Safe](s.md) for more."),
        ("markdown", "コマンド `ls` を実行して一覧を見ます。", "Run `ls` to see the listing."),
        ("markdown", "コマンド `du -h` を実行して一覧を見ます。", "Run `du -h` to see the listing."),
        ("markdown", "![](back.png)を押して戻ります。", "Press ![](back.png) to go back."),
        ("markdown", "決定キーを押します。", "Press &lt;Enter>."),
        ("markdown", "- *1分*待ちます。", "- Allow *1 minute*."),
        ("html", "<p><b>赤いランプ</b>が点滅します。</p>", "<p>The <b>red lamp</b> flashes.</p>"),
        ("html", "<p><i>USB</i>ケーブルを抜きます。</p>", "<p>Unplug the <i>USB</i> lead.</p>"),
        ("html", "<p><b>USBケーブルを抜きます。</b></p>", "<p><b>Unplug the USB lead.</b></p>"),
        ("html", "<p><b>軽く拭きます。</b>5分待ちます。</p>", "<p><b>Wipe gently.</b> Allow 5 minutes.</p>"),
    ],
)
def test_markup_follows_its_words(translator, kind, japanese, english):
    assert translator.translate(japanese, format=kind).strip() == english


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.sampled_from([row.split("\t") for row in PAIRS.splitlines() if row.endswith(".")]), st.data())
def test_markup_anywhere_is_kept_once_and_changes_no_word(translator, pair, data):
    japanese, english = pair
    a, b, c, d = sorted(data.draw(st.lists(st.integers(0, len(japanese)), min_size=4, max_size=4)))
    marked = f"<p>{japanese[:a]}<b>{japanese[a:b]}</b>{japanese[b:c]}<i>{japanese[c:d]}</i>{japanese[d:]}</p>"
    output = translator.translate(marked, format="html")
    for tag in ("<p>", "</p>", "<b>", "</b>", "<i>", "</i>"):
        assert output.count(tag) == 1
        output = output.replace(tag, "")
    assert unescape(output).split() == english.split()
