"""A source meets the same sentence in another inflection, politeness, particle or spelling, and no other sentence."""

import re
from pathlib import Path

import pytest

from mtcustom import Translator

# Source, target, pos; then sentences, each with a pattern that its English has, or after "!" has not.
CASES = [
    ("$1 が検出される", "$1 {surface}", "clause", {
        "このエラーが検出されました。": "^This error (has )?surfaced",
        "このエラーが検出されている場合は、電源を切ります。": "this error surfaces",
        "このエラーは検出されませんでした。": "^This error did not surface",
        "このエラーが検出されることがあります。": "^This error may surface",
        "このエラーも検出されます。": "also surfaces",
        "このセンサーが検出します。": "!surface",
    }),
    ("$1 が回転しない", "$1 {stand} still", "clause", {
        "このファンが回転しません。": "^This fan stands still",
        "このファンが回転しませんでした。": "^This fan stood still",
        "このファンが回転しなかった。": "^This fan stood still",
        "このファンが回転していない場合は、電源を切ります。": "this fan stands still",
        "このファンが回転します。": "!still",
        "このファンが回転しました。": "!still",
    }),
    ("$1 を使用しない", "{shun} $1", "sentence", {
        "この洗剤を使用しないでください。": "^Shun this",
        "この洗剤は使用しないでください。": "^Shun this",
        "この洗剤をご使用にならないでください。": "^Shun this",
        "この洗剤を使用しなければなりません。": "!(?i)shun",
        "この洗剤を使用してください。": "!(?i)shun",
    }),
    ("$1 は $2 を読める", "$1 {understand} $2", "sentence", {
        "本機はこの形式を読めます。": "unit understands this",
        "本機はこの形式を読めません。": "does not understand this",
        "本機はこの形式を読むことができます。": "unit understands this",
        "本機はこの形式を読みます。": "!understand",
    }),
    ("$1 は $2 を再生できる", "$1 {handle} $2", "sentence", {
        "本機はこの形式を再生することができません。": "does not handle this",
        "本機はこの形式を再生できました。": "handled this",
        "本機はこの形式を再生します。": "!handle",
    }),
    ("$1 は $2 に対応しています", "$1 {welcome} $2", "sentence", {
        "本機はこの形式に対応していません。": "does not welcome this",
        "本機はこの形式に対応しております。": "unit welcomes this",
        "本機はこの形式には対応していない。": "does not welcome this",
        "本機はこの形式にも対応しています。": "also welcomes this",
    }),
    ("$1 がない", "$1 {be} missing", "clause", {
        "このねじがありません。": "^This screw is missing",
        "このねじがあります。": "!missing",
    }),
    ("$1 を取り付ける", "{fit} $1 on", "clause", {
        "このカバーを取付けてください。": "^Fit this cover on",
        "このカバーをとりつけないでください。": "^Do not fit this cover on",
        "このカバーをお取り付けください。": "^Fit this cover on",
        "このカバーは取り付けてください。": "^Fit this cover on",
        "このカバーも取り付けてください。": "^Also fit this cover on",
        "このカバーは取り付けられます。": "!^This cover fits",
        "どのカバーも取り付けてください。": "!(?i)also",
        "このカバーは本体と台の間では取り付けられません。": "!fit the (main )?(unit|body)",
        "作業者は取り付けます。": "!(?i)fits? .* on",
        "この装置はカバーを取り付けます。": "!(?i)fits? this",
    }),
    ("$1 に連絡する", "{ring} $1", "clause", {
        "この担当者にご連絡ください。": "^Ring this",
        "この担当者に連絡いたします。": "(?i)ring",
        "この担当者にご連絡になる場合は、電源を切ります。": r"\bring",
    }),
    ("$1 を閉じた", "we shut $1", "sentence", {
        "このカバーを閉じました。": r"^We shut this cover\.$",
        "このカバーを閉じます。": "!We shut",
        "このカバーを閉じませんでした。": "!We shut",
    }),
    ("$1 は動きません", "$1 is stuck", "sentence", {
        "このレバーは動かない。": r"^This lever is stuck\.$",
        "このレバーが動きません。": r"^This lever is stuck\.$",
        "このレバーも動きません。": "(?i)also.* stuck",
        "このレバーは動かなかった。": "!stuck",
        "このレバーは動く。": "!stuck",
    }),
    ("$1 は消耗品である", "$1 wears out", "sentence", {
        "このベルトは消耗品です。": r"^This belt wears out\.$",
        "このベルトは消耗品だ。": r"^This belt wears out\.$",
        "このベルトは消耗品でした。": "!wears",
        "このベルトは消耗品ではない。": "!wears",
    }),
    ("$1 の単位は $2 です", "$1 is measured in $2", "sentence", {
        "この値の単位はmmである。": r"^This value is measured in mm\.$",
        "この値の単位はmmではありません。": "!measured",
    }),
    ("$1 を確認してください", "have a look at $1", "sentence", {
        "この値を確認して下さい。": r"^Have a look at this value\.$",
        "この値をご確認ください。": r"^Have a look at this value\.$",
        "この値を確認しないでください。": "!look",
    }),
    ("$1 の点検を行う", "{vet} $1", "sentence", {
        "このポンプの点検を行なってください。": "^Vet this pump",
        "このポンプの点検をおこなってください。": "^Vet this pump",
    }),
    ("$1 を見る", "{eye} $1", "sentence", {"この図をご覧ください。": "^Eye this"}),
    ("$1 を使う", "{wield} $1", "sentence", {"この工具が使えます。": "can wield this", "作業者が使えます。": "!wield"}),
    ("$1 を押します", "hit $1", "clause", {"このキーを押す。": "^Hit this", "このキーを押す前に待ちます。": "!hit"}),
    ("$1 が光りません", "$1 is dark", "clause", {"このランプが光らない場合は、待ちます。": "this lamp is dark"}),
    ("$1 ことができます", "feel free to $1\n  where: $1.pos = vp", "sentence", {
        "この値を変更する事が出来る。": "^Feel free to change this value",
        "この値を変更することができません。": "!free",
        "この本を読めます。": "!able",
    }),
    ("$1 をはずす", "{pop} $1 off", "sentence", {"このカバーを外してください。": "^Pop this cover off"}),
    ("$1 のために", "for the sake of $1", "modifier", {"この試験の為に電源を切ります。": "(?i)for the sake of this"}),
    ("$1 の取り扱い", "care of $1", "np", {"この電池の取扱いを説明します。": "care of this battery"}),
]  # fmt: skip


@pytest.mark.parametrize(("source", "target", "pos", "sentences"), CASES, ids=[case[1] for case in CASES])
def test_rewordings(tmp_path: Path, source: str, target: str, pos: str, sentences: dict[str, str]) -> None:
    file = tmp_path / "own.tmpl"
    file.write_text(f"template own\n  source: {source}\n  target: {target}\n  pos: {pos}\n", encoding="utf-8")
    translator = Translator(templates=[file])
    english = {text: translator.translate(text) for text in sentences}
    wrong = [
        f"{text} {english[text]}"
        for text, pattern in sentences.items()
        if bool(re.search(pattern.removeprefix("!"), english[text])) == pattern.startswith("!")
    ]
    assert not wrong, "\n".join(wrong)


def test_a_source_written_as_the_text_is_wins(tmp_path: Path) -> None:
    file = tmp_path / "own.tmpl"
    sources = {"$1 が動く": "$1 runs", "$1 は動きます": "$1 works"}
    file.write_text("".join(f"template\n  source: {s}\n  target: {t}\n" for s, t in sources.items()), encoding="utf-8")
    translator = Translator(templates=[file])
    assert translator.translate("このポンプは動きます。") == "This pump works."
    assert translator.translate("このポンプが動く。") == "This pump runs."


def test_a_function_word_in_kanji_meets_its_kana(tmp_path: Path) -> None:
    file = tmp_path / "own.rules"
    file.write_text("functional に基づいて\n  target: going by\n", encoding="utf-8")
    assert "going by this table" in Translator(rules=[file]).translate("この表にもとづいて値を選びます。").lower()
