"""No way to forbid or to negate loses its negation, whatever the verb."""

import re
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtcustom import Translator


class Verb(NamedTuple):
    """A verb phrase in the forms that endings follow, and a pattern for its English verb."""

    plain: str
    irrealis: str
    stem: str
    te: str
    english: str


def conjugated(start, forms, english):
    return Verb(*(start + form for form in forms.split(",")), english)


VERBS = [
    conjugated("洗剤を使", "う,わ,い,って", "us(e|ed|ing)"),
    conjugated("箱を床に置", "く,か,き,いて", "plac(e|ed|ing)|put"),
    conjugated("通気口をふさ", "ぐ,が,ぎ,いで", "block"),
    conjugated("レバーを押", "す,さ,し,して", "press|push"),
    conjugated("刃を持", "つ,た,ち,って", "hold|held|ha(ve|ving)"),
    conjugated("箱を運", "ぶ,ば,び,んで", "carr(y|ie)"),
    conjugated("ケーブルを踏", "む,ま,み,んで", "step"),
    conjugated("ホースを切", "る,ら,り,って", "cut"),
    conjugated("ふたを開け", "る,,,て", "open"),
    conjugated("光源を見", "る,,,て", "look|see|view"),
    conjugated("本体を分解", "する,し,し,して", "disassembl"),
    conjugated("工具を持って", "くる,こ,き,きて", "bring|brought|hold|held|ha(ve|s|ving)"),
]
PROHIBITIONS = [
    "{plain}な。",
    "{plain}なよ。",
    "{plain}な！",
    "{plain}べからず。",
    "{plain}べきではありません。",
    "{plain}のはおやめください。",
    "{plain}のはご遠慮ください。",
    "{plain}ことは禁止されています。",
    "{plain}ことは厳禁です。",
    "{irrealis}ない",
    "{irrealis}ないで。",
    "{irrealis}ないでください。",
    "{irrealis}ないでいただけますか。",
    "{irrealis}ないこと。",
    "{irrealis}ないように。",
    "{irrealis}ないようにしてください。",
    "{irrealis}ないようご注意ください。",
    "{irrealis}ないほうがよい。",
    "{te}はいけません。",
    "{te}はならない。",
    "{te}はならぬ。",
    "{te}はだめです。",
]
NEGATIONS = [
    "{stem}ません。",
    "{stem}ませんでした。",
    "{stem}かねます。",
    "{irrealis}なかった。",
    "{irrealis}なくてもかまいません。",
    "{irrealis}ない場合があります。",
    "{plain}必要はありません。",
    "{plain}ことはできません。",
    "{plain}わけにはいきません。",
    "{plain}わけではありません。",
    "{plain}とは限りません。",
    "{plain}とは言えません。",
    "{plain}はずがありません。",
]
DOUBLE_NEGATIONS = {
    "{irrealis}ないとは限りません。": "may",
    "{irrealis}ないわけではありません。": "may",
    "{irrealis}ないこともない。": "may",
    "{irrealis}なくはない。": "may",
    "{stem}かねません。": "may",
    "{irrealis}なければなりません。": "must",
    "{irrealis}ないわけにはいきません。": "must",
}
OPENINGS = ["", "運転中は、", "この部屋では"]
NEGATION = re.compile(r"\b(not|cannot|never)\b")


def translated(translator, opening, form, verb):
    """The English, and where its verb is."""
    english = translator.translate(opening + form.format(**verb._asdict())).lower()
    found = re.search(rf"\b({verb.english})", english)
    assert found, english
    return english, found.start()


@settings(max_examples=600)
@given(st.sampled_from(OPENINGS), st.sampled_from(PROHIBITIONS), st.sampled_from(VERBS))
def test_a_prohibition_forbids_its_verb(plain, opening, form, verb):
    english, at = translated(plain, opening, form, verb)
    assert re.search(r"(do not|never|must not|should not)( be)? $", english[:at]), english
    assert len(NEGATION.findall(english)) == 1, english


@settings(max_examples=400)
@given(st.sampled_from(OPENINGS), st.sampled_from(NEGATIONS), st.sampled_from(VERBS))
def test_a_negation_stands_once_before_its_verb(plain, opening, form, verb):
    english, at = translated(plain, opening, form, verb)
    assert [found.end() < at for found in NEGATION.finditer(english)] == [True], english


@given(st.sampled_from(OPENINGS), st.sampled_from(sorted(DOUBLE_NEGATIONS)), st.sampled_from(VERBS))
def test_two_negations_leave_a_modal_and_no_plain_statement(plain, opening, form, verb):
    english, at = translated(plain, opening, form, verb)
    assert DOUBLE_NEGATIONS[form] in english[:at].split(), english
    assert not NEGATION.search(english), english


@pytest.mark.parametrize(
    "symptom",
    [
        "ランプがつかない",
        "回らない",
        "用紙を検出しない",
        "保存できない",
        "表示されない",
        "この関数は配列を変更しない。",
    ],
)
def test_a_symptom_or_a_fact_is_no_order(plain, symptom):
    english = plain.translate(symptom).lower()
    assert NEGATION.search(english)
    assert not english.startswith("do not")


@pytest.mark.parametrize(
    ("notice", "english"),
    [
        ("研磨・塗装をしない", "Do not polish or paint."),
        ("塗装・改造は絶対にしない", "Do not paint or modify."),
        ("絶対に塗装・改造しないでください。", "Never paint or modify."),
        ("刃に触れない、ベルトを引っ張らない", "Do not touch the blade and do not pull the belt."),
    ],
)
def test_a_notice_forbids_each_of_its_acts(plain, notice, english):
    assert plain.translate(notice) == english


def test_a_possibility_does_not_read_as_a_prohibition(plain):
    assert plain.translate("設定しないこともあります。").startswith("You might not")


def test_rarely_carries_the_negation(plain):
    assert plain.translate("このファンはめったに止まりません。") == "This fan rarely stops."


# A first clause with its verb in English, and a second one in the forms that the frames below need.
MISHAPS = [
    ("工具を落として", "drop"),
    ("ホースを踏んで", "step"),
    ("油が漏れて", "leak"),
    ("台が傾いて", "tilt"),
    ("袖が巻き込まれて", "caught"),
    ("ねじが緩んで、", "loose"),
]
RESULTS = [("けがをし", "injur"), ("床がぬれ", "wet"), ("機械が止まら", "stop"), ("感電し", "shock")]
AVOIDING = ["ないように、点検してください。", "ないよう、柵を設置します。", "ないように注意してください。"]
REMEDIES = [("ねじを締めて", "tighten"), ("ふたを閉めて", "close"), ("ロープを張って、", "rope")]
CHAINED = [form for form in PROHIBITIONS if form.endswith(("ください。", "いけません。", "なりません。"))]


def is_negated(english, verb):
    """Whether the clause of a verb has a negation, or shares the auxiliaries of one that has."""
    before = english[: re.search(rf"\b({verb})", english).start()]
    clause = re.split(r"[,;]| so (?:that|as) | (?=(?:and|or) (?:you|the|an?|it) )|make sure that", before)[-1]
    return bool(NEGATION.search(clause))


@settings(max_examples=300)
@given(st.sampled_from(MISHAPS), st.sampled_from(RESULTS), st.sampled_from(AVOIDING))
def test_a_warning_negates_the_mishap_and_its_result(plain, mishap, result, frame):
    english = plain.translate(mishap[0] + result[0] + frame).lower()
    assert is_negated(english, mishap[1]), english
    assert is_negated(english, result[1]), english
    assert not re.search("not (inspect|install)", english), english


@given(st.sampled_from(REMEDIES), st.sampled_from(RESULTS), st.sampled_from(AVOIDING))
def test_a_warning_does_not_negate_its_remedy(plain, remedy, result, frame):
    english = plain.translate(remedy[0] + result[0] + frame).lower()
    assert not is_negated(english, remedy[1]), english
    assert is_negated(english, result[1]), english


@settings(max_examples=300)
@given(st.sampled_from(CHAINED), st.sampled_from(VERBS), st.booleans())
def test_a_prohibition_reaches_back_to_the_pause_and_no_further(plain, form, verb, pause):
    english, _ = translated(plain, "ロックを外して" + "、" * pause, form, verb)
    assert is_negated(english, verb.english), english
    assert is_negated(english, "remove|release|unlock") != pause, english


@pytest.mark.parametrize("word", ["非透過", "不活性", "非導通", "未校正", "非対称"])
def test_a_negated_word_does_not_meet_a_condition_on_its_base(tmp_path, word):
    rules = tmp_path / "own.rules"
    rules.write_text(f"verb する\n  where: に = {word[1:]}\n  target: frobnicate\n", encoding="utf-8")
    translate = Translator(rules=[rules]).translate
    assert "robnicate" in translate(f"窓を{word[1:]}にします。")
    assert "robnicate" not in translate(f"窓を{word}にします。")
