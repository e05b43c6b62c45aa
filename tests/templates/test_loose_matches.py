"""A source meets another order, spelling or politeness of itself, and nothing that says something else."""

import re
from pathlib import Path

import pytest

from mtcustom import Translator

# Source, target, a further field; then sentences, each with a pattern that its English has, or after "!" has not.
CASES = [
    ("以下に $1 を示す", "$1 {follow}", "pos: sentence", {
        "この手順を以下に示す。": "^This procedure follows",
        "以下にこの手順を示します。": "^This procedure follows",
    }),
    ("$1 を必ず締める", "{tighten} $1 without fail", "pos: sentence", {
        "必ずこのねじを締めてください。": "^Tighten this screw without fail",
    }),
    ("$1 ないように注意してください", "mind you do not $1", "where: $1.pos = vp", {
        "このレンズを汚さないようにご注意ください。": "^Mind you",
        "このレンズを汚さないようにご注意下さい。": "^Mind you",
    }),
    ("$1 に気をつける", "{mind} $1", "pos: sentence", {
        "この段差には気を付けて下さい。": "^Mind this",
    }),
    ("$1 に印を付ける", "{flag} $1", "pos: sentence", {
        "この行に印をつけてください。": "^Flag this",
    }),
    ("詳細は $1 を参照する", "for more, consult $1", "pos: sentence", {
        "詳細はこの表を参照してください。": "^For more, consult this",
        "詳細はこの表をご参照ください。": "^For more, consult this",
        "詳細はこの表を参照しないでください。": "!consult",
    }),
    ("$1 を外します", "pull $1 off", "pos: sentence", {
        "このカバーを外してください。": "^Pull this cover off",
        "このカバーを外しました。": "!Pull",
    }),
    ("$1 を使用する", "use of $1 is usual", "pos: sentence", {"この工具を使用してください。": "!usual"}),
    ("$1 を表示する", "it brings up $1", "pos: sentence", {"この画面を表示してください。": "!brings"}),
    ("$1 には $2 が必要です", "$1 {call} for $2", "pos: sentence", {
        "この工具は、この作業に必要です。": "!calls",
        "この作業にこの工具が必要です。": "calls for",
    }),
    ("$1 を変更した場合", "on changing $1", "pos: modifier", {
        "この値を変更しました場合、再起動します。": "(?i)on changing this",
        "この値を変更しない場合、再起動します。": "!(?i)on changing",
    }),
    ("$1 が点灯しないときは", "with $1 dark", "pos: modifier", {
        "このランプが点灯しませんときは、電池を交換します。": "(?i)with this lamp dark",
    }),
    ("$1 で使う場合", "for service in $1", "pos: modifier", {
        "この部屋では使う場合、換気します。": "(?i)for service in this room",
        "この部屋でお使いになる場合、換気します。": "(?i)for service in this room",
        "この部屋でも使う場合、換気します。": "!(?i)for service",
    }),
    ("$1 を使用する前に", "ahead of using $1", "pos: modifier", {
        "この工具をご使用になる前に、この表を読んでください。": "(?i)ahead of using this",
        "この工具を使用した後に、この表を読んでください。": "!(?i)ahead",
    }),
]  # fmt: skip


@pytest.mark.parametrize(("source", "target", "field", "sentences"), CASES, ids=[case[1] for case in CASES])
def test_loose_matches(tmp_path: Path, source: str, target: str, field: str, sentences: dict[str, str]) -> None:
    file = tmp_path / "own.tmpl"
    file.write_text(f"template own\n  source: {source}\n  target: {target}\n  {field}\n", encoding="utf-8")
    translator = Translator(templates=[file])
    for text, pattern in sentences.items():
        english = translator.translate(text)
        assert bool(re.search(pattern.removeprefix("!"), english)) != pattern.startswith("!"), english
