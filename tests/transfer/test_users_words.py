"""The user's labels, adjectives, adverbs and rules win in every form and spelling."""

import pytest

from mtcustom import Translator
from mtcustom.english.labels import in_case


@pytest.mark.parametrize(
    ("row", "japanese", "english"),
    [
        ("保存,STORE it,label", "保存ボタンを押して保存します。", "the STORE it button to save"),
        ("名前を付けて保存,keep as,label", "[名前を付けて保存]を押します。", "[keep as]"),
        ("OK,Okay,label", "[OK]を押す。", "[Okay]"),
        ("防水,watertight,adjective", "防水カバーを外します。", "watertight cover"),
        ("高精度,ultra-precise,adjective", "この弁は高精度です。", "is ultra-precise"),
        ("高精度,ultra-precise,adjective", "高精度の弁を使います。", "ultra-precise valve"),
        ("確実,positive,adjective", "確実に締めます。", "positively"),
        ("しっかり,snugly,adverb", "しっかりと締めます。", "snugly"),
        ("ゆっくりと,unhurriedly,adverb", "ゆっくり回します。", "unhurriedly"),
        ("自動的,by itself,adverb", "自動的に止まります。", "by itself"),
        ("次に,after that,adverb", "次に、弁を開けます。", "After that,"),
        ("取外す,detach,verb", "弁を取り外します。", "Detach"),
    ],
)
def test_an_entry_wins(customized, row, japanese, english):
    assert english in customized(glossary=f"source,target,pos\n{row}\n").translate(japanese)


@pytest.mark.parametrize(
    ("rules", "japanese", "english"),
    [
        ("functional に従って\n target: as per", "図にしたがって、弁を外します。", "as per"),
        ("functional にもとづいて\n target: going by", "図に基づいて設置します。", "going by"),
        ("verb 取付ける\n where: を = ふた\n target: put on", "蓋を取り付けます。", "Put on"),
        ("prefer relative\n target: which", "弁に接続されている管を外します。", "which is connected"),
        ("prefer article\n target: plural\n weight: 1", "ボルトを外してください。", "Remove bolts"),
    ],
)
def test_a_rule_wins(customized, rules, japanese, english):
    assert english in customized(rules=rules + "\n").translate(japanese)


@pytest.mark.parametrize(
    ("case", "english"), [("title", "Save As"), ("sentence", "Save as"), ("upper", "SAVE AS"), ("lower", "save as")]
)
def test_label_case(customized, case, english):
    assert in_case("save as", case) == english
    assert f"[{english}]" in customized({"label_case": case}).translate("[名前を付けて保存]を押します。")


def test_a_learned_weight_must_beat_the_usual_lead_and_yields_to_the_user(folder):
    def comma(learned, own=""):
        (folder / "learned.rules").write_text(f"prefer comma\n target: no\n weight: {learned}\n", encoding="utf-8")
        (folder / "own.rules").write_text(own, encoding="utf-8")
        return ", and" in Translator(rules=["own.rules", "learned.rules"]).translate("弁、管、蓋を外してください。")

    assert comma(99) and not comma(900) and comma(900, "prefer comma\n target: yes\n weight: 1\n")
