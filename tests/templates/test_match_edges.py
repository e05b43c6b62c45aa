"""A variable starts and ends where a reader would have it."""

import re
from pathlib import Path

import pytest

from mtcustom import Translator

# Source, target, further fields; then sentences, each with a pattern that its English has, or after "!" has not.
CASES = [
    ("未登録の場合(は)?", "failing that", "pos: modifier", {
        "未登録の場合は警告が出ます。": "(?i)failing that",
        "未登録の場合、警告が出ます。": "(?i)failing that",
    }),
    ("$1 ボタンを押す", "{hit} $1", "where: $1.pos = label", {
        "リモコンのボタンを押します。": "!Hit",
        "このボタンを押します。": "!Hit",
        "次へボタンを押します。": "^Hit Next",
        "保存ボタンを押します。": "^Hit Save",
    }),
    ("$1 と $2 をそろえる", "{square} $1 with $2", "pos: clause", {
        "ピンと溝をそろえます。": "^Square (the |a )?pins? with",
    }),
    ("$1 に同梱されている $2", "$2 packed with $1", "pos: np", {
        "本機に同梱されている3本のケーブルを使います。": "(3|three) cables packed with",
        "本機に同梱されているすべてのケーブルを使います。": "cables packed with",
        "本機に同梱されているケーブルの長さを測ります。": "cable packed with",
    }),
    ("$1 と次の図のようになる", "after $1, it {look} like this", "render: $1.form = gerund", {
        "組み立てて裏側から見ると次の図のようになります。": "^After assembling.* and ",
        "カバーを外して上から見ると次の図のようになります。": "^After removing.* and ",
    }),
]  # fmt: skip


@pytest.mark.parametrize(("source", "target", "field", "sentences"), CASES, ids=[case[1] for case in CASES])
def test_edges(tmp_path: Path, source: str, target: str, field: str, sentences: dict[str, str]) -> None:
    file = tmp_path / "own.tmpl"
    file.write_text(f"template own\n  source: {source}\n  target: {target}\n  {field}\n", encoding="utf-8")
    translator = Translator(templates=[file])
    for text, pattern in sentences.items():
        english = translator.translate(text)
        assert bool(re.search(pattern.removeprefix("!"), english)) != pattern.startswith("!"), english
