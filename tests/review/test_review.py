"""The review's notes: on suspect structure, on English that was damaged on purpose, and on nothing that is plain."""

import re
from pathlib import Path

import pytest

from mtcustom.engine import Engine
from mtcustom.english.realization import realize
from mtcustom.english.tree import Clause, Coordination, Word
from mtcustom.english.typography import finish
from mtcustom.language.project import built_in
from mtcustom.review.doubts import kinds, notes_for
from mtcustom.review.sentences import review
from mtcustom.support.values import Struct, replace

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def notes():
    """The notes on a sentence, after `damage` has had its way with each part of the English tree."""
    engine = Engine(built_in())

    def damaged(part, damage):
        if isinstance(part, tuple):
            return tuple(damaged(item, damage) for item in part)
        if not isinstance(part, Struct):
            return part
        return damage(replace(part, **{name: damaged(getattr(part, name), damage) for name in part.__struct_fields__}))

    def reviewed(sentence, damage=lambda part: part):
        work = engine.translate(sentence).work
        (tree,) = work.trace.trees
        english = damaged(tree.english, damage)
        trace = replace(work.trace, trees=[replace(tree, english=english)])
        return review(work.context, trace, finish(realize(english)))

    return reviewed


def negating(**verbs):
    def damage(part):
        if not isinstance(part, Clause) or part.verb.text not in verbs:
            return part
        auxiliaries = tuple(replace(auxiliary, negated=False) for auxiliary in part.auxiliaries)
        return replace(part, negated=verbs[part.verb.text], auxiliaries=auxiliaries)

    return damage


def rewording(old, new):
    return lambda part: replace(part, text=new) if isinstance(part, Word) and part.text == old else part


def listing(*order):
    def damage(part):
        return (
            replace(part, members=tuple(part.members[at] for at in order)) if isinstance(part, Coordination) else part
        )

    return damage


LOST = "the negation in '{}' is not in its clause in the English"
DAMAGE = [
    ("ふたを開けないでください。", negating(open=False), [LOST.format("開けないでください。")]),
    ("この設定は変更できません。", negating(change=False), [LOST.format("変更できません。")]),
    ("ふたを開けてください。", negating(open=True), ["the English negates '開け', and the Japanese does not"]),
    (
        "ランプが点滅しているときは、ふたを開けないでください。",
        negating(open=False, blink=True, flash=True),
        [LOST.format("開けないでください。"), "the English negates '点滅', and the Japanese does not"],
    ),
    ("ボタンを押さない限り、ふたは開きます。", rewording("unless", "if"), [LOST.format("押さない限り、")]),
    ("15分待ちます。", rewording("15", "50"), ["the number in '15分' is missing or changed in the English"]),
    ("15分待ちます。", rewording("15", ""), ["the number in '15分' is missing or changed in the English"]),
    (
        "荷物は20kg以下にしてください。",
        rewording("or below", ""),
        ["the limit in '20kg以下' is missing from the English"],
    ),
    ("名前、住所、年齢を入力します。", listing(0, 2), ["the list member '住所' is missing from the English"]),
    (
        "名前と住所を入力します。",
        listing(1, 0),
        ["the members of the list '名前と住所' changed places in the English"],
    ),
]


@pytest.mark.parametrize(("sentence", "damage", "expected"), DAMAGE)
def test_damage_to_the_english_is_noted(notes, sentence, damage, expected):
    assert notes(sentence) == []
    assert notes(sentence, damage) == expected


def test_a_limit_that_went_to_another_number_is_noted():
    outcome = Engine(built_in()).translate("20kg以下の箱を3段の棚に置きます。")
    limit = next(word for word in outcome.words if word.text.strip() == "or below")
    words = [word for word in outcome.words if word is not limit]
    assert review(outcome.work.context, outcome.work.trace, outcome.words) == []
    assert review(outcome.work.context, outcome.work.trace, [*words, limit]) == [
        "the limit in '20kg以下' stands by another number in the English"
    ]


def test_a_negation_must_reach_each_clause_under_it(notes):
    sentence = "水が入って基板が腐食しないように、ふたを閉めてください。"
    assert not any("negation" in note for note in notes(sentence))
    assert LOST.format("入って基板が腐食しないように、") in notes(sentence, negating(enter=False))


@pytest.mark.parametrize(
    "sentence",
    [
        "予備のヒューズは1本しか入っていません。",
        "電源を切らずにカバーを外さないでください。",
        "分解したり改造したりしないでください。",
        "ファイルを開いて編集します。",
        "工具は必要ありません。",
        "電源を切らなければなりません。",
        "1,500個から2,000個まで登録できます。",
        "ドアを閉め、ボタンを2回押してください。",
    ],
)
def test_a_plain_sentence_has_no_note(notes, sentence):
    assert notes(sentence) == []


def test_two_objects_reach_the_user_with_the_japanese(plain):
    (sentence,) = plain.sentences("弁を配管を点検します。")
    assert sentence.notes == ("one verb has two objects in '弁を配管を'",)


def test_light_doubts_count_only_together_and_less_in_a_short_sentence():
    text, one, other = "甲と乙", ("uneven-list", (0, 3)), ("general-word", (2, 3))
    assert notes_for([one, ("uneven-list", (0, 1))], text, 9) == []
    assert notes_for([other, one], text, 3) == []
    assert notes_for([other, one], text, 9) == [
        "in the list '甲と乙', a modifier may belong to more or fewer members",
        "'乙' is only in the general dictionary; its sense may not fit",
    ]


def test_each_kind_is_looked_for_and_documented():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "mtcustom/review").glob("*.py"))
    raised = set(re.findall(r'(?:yield|return) "([a-z-]+)"', source))
    assert raised <= set(kinds())
    page = (ROOT / "docs/review.md").read_text(encoding="utf-8")
    for name, kind in kinds().items():
        assert f'"{name}"' in source
        assert kind.message.format("…") in page
