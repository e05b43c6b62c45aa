"""Lists and ranges as they are read off a tree, and the English that shows what a list shares."""

import pytest

from mtcustom.engine import Engine
from mtcustom.language.project import built_in
from mtcustom.structure.nouns import list_of
from mtcustom.structure.predications import predication_of


@pytest.fixture(scope="module")
def tree():
    engine = Engine(built_in())
    return lambda text: engine.work_on(text).resolver.read((0, len(text))).trees[0]


def heads(nodes):
    return [node.phrase.head.text for node in nodes]


def test_particles_give_the_roles(tree):
    clause = predication_of(tree("夜間は警備員が裏口で荷物を調べます。"))
    assert {role: heads(nodes) for role, nodes in clause.roles.items()} == {
        "topic": ["夜間"],
        "subject": ["警備員"],
        "object": ["荷物"],
    }
    assert heads(clause.adjuncts) == ["裏口"]


@pytest.mark.parametrize(
    ("sentence", "members", "shared"),
    [
        ("棚の幅、高さ、奥行きを測ります。", ["幅", "高さ", "奥行き"], ["棚"]),
        ("長いボルトと短いボルトを使います。", ["ボルト", "ボルト"], []),
        ("棚の幅と箱の高さを測ります。", ["幅", "高さ"], []),
        ("棚を運びます。", ["棚"], []),
    ],
)
def test_a_list_has_members_and_what_they_share(tree, sentence, members, shared):
    listed = list_of(predication_of(tree(sentence)).roles["object"][0])
    assert (heads(listed.members), heads(listed.shared)) == (members, shared)


@pytest.mark.parametrize(
    ("sentence", "words"),
    [
        ("すべてのファイルとフォルダーをコピーします。", "all files and folders"),
        ("不要なファイルやフォルダーを探します。", "unnecessary file and folder"),
        ("損傷したケーブルやプラグは使用しないでください。", "damaged cable or plug"),
        ("複数のユーザーやグループを登録できます。", "multiple users and groups"),
        ("2本のボルトとナットを外します。", "2 bolts and nuts"),
        ("このボタンとランプは使えません。", "This button and lamp"),
        ("選択したセル、行、列を削除します。", "selected cell, row, and column"),
        ("熱を出す部品と装置を点検します。", "part and device that emit heat"),
        ("すべての水と油を抜きます。", "all water and oil."),
        ("ファンやフィルターがありません。", "There is no fan or filter."),
    ],
)
def test_the_english_shows_what_is_shared(plain, sentence, words):
    assert words in plain.translate(sentence)
