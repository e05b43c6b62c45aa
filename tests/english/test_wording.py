"""Faults of English form that no single rule's example shows."""

import pytest

CASES = [
    ("アプリがファイルを開こうとしています。", "is trying to open", "tries"),
    ("水圧が下がることもありえます。", "may drop", "liable"),
    ("値を確認したくない場合がありえます。", "not want", "can not"),
    ("設定があれば、ファイルを作成できたでしょう。", "would have been able to create", "to have"),
    ("値には数値が含まれていないようです。", "does not seem to", "seems not"),
    ("コマンドを実行している間は、列を使えません。", "while", "being running"),
    ("何が原因ですか？", "What is the cause?", "Is what"),
    ("ディスクが故障すると、どうなりますか。", "what happens?", "want"),
    ("をアドレスに置き換えます。", "Replace", "wo"),
    ("最後の利払日は、利息が最後に支払われる日付です。", "paid", "finally,"),
    ("ファイルを開き、その後に破棄します。", "and then", "then,"),
    ("ログは自動的に削除されます。", "is automatically deleted", "deleted automatically"),
    ("値は再計算されます。", "recalculated", "again"),
    ("この方法が最も適しています。", "most suitable", "suitable most"),
    ("タスクが大きいことを意識してください。", "aware that", "of that"),
    ("また、プライバシーにも注意してください。", "Also,", "also"),
    ("部品を速やかにかつ正確に交換します。", "and accurately", "And"),
    ("専用品以外のものは使わないでください。", "use anything other", "the anything"),
    ("自分が書いたコードを修正します。", "you wrote", "yourself"),
    ("このホースは折れたりつぶれたりしません。", "or get crushed", "or be"),
    ("全アドレスはVACUUMされます。", "VACUUM is performed on", "performed VACUUM"),
    ("この装置は海外では使用できません。", "overseas", "in overseas"),
    ("生成されたファイルは、フォルダーの下にあります。", "under the folder", "There"),
    ("引数が必要かどうかを調べます。", "is required", "a need"),
    ("ルビ用テキストのサイズを指定します。", "ruby text", "text text"),
]


@pytest.mark.parametrize(("japanese", "wanted", "unwanted"), CASES)
def test_the_english_is_well_formed(plain, japanese, wanted, unwanted):
    english = plain.translate(japanese)
    assert wanted in english
    assert unwanted not in english
