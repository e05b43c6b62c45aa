"""What holds for any text at all."""

import re
import unicodedata
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from mtcustom import Translator
from mtcustom.analysis.words.term_search import Finder
from mtcustom.cli.parse import parse_line
from mtcustom.documents.sentences import MAX_SENTENCE, split_sentences
from mtcustom.engine import Engine
from mtcustom.language.project import load_project
from mtcustom.support.text import normalize

WORDS = [
    "この",
    "弁",
    "設定",
    "ファイル",
    "管理者",
    "ヌポギョ",
    "閉じ",
    "押し",
    "削除",
    "する",
    "し",
    "て",
    "た",
    "ます",
    "ません",
    "ない",
    "れる",
    "こと",
    "できる",
    "ください",
    "場合",
    "が",
    "を",
    "に",
    "は",
    "も",
    "の",
    "と",
    "や",
    "で",
    "から",
    "まで",
    "など",
    "以上",
    "大きい",
    "必要",
    "な",
    "です",
    "、",
    "。",
    "「",
    "」",
    "（",
    "）",
    "・",
    "：",
    "？",
    "つ",
    "回",
    "第",
    "各",
    "中",
    "ため",
    "ば",
    "か",
    "ー",
    "ﾊﾞ",
    "かどうか",
    "すべて",
    "より",
    "同じ",
    "約",
    "/",
    "→",
    "…",
    "1日に",
    "2回",
]
LITERALS = ["417", "3.25", "max_size", "%1$s", "{dir}", "/etc/app.conf", "10²", "5 mW"]
japanese = st.lists(st.sampled_from(WORDS), min_size=1, max_size=14).map("".join)
ENGINE = Engine(load_project())
TRANSLATOR = Translator()


@given(japanese, st.sampled_from(LITERALS), japanese)
def test_a_literal_survives_exactly_once(before, literal, after):
    sentences = TRANSLATOR.sentences(f"{before}の{literal}を{after}")
    assert " ".join(sentence.english for sentence in sentences).count(literal) == 1
    assert not any("internal fault" in note for sentence in sentences for note in sentence.notes)


@given(st.one_of(japanese, st.text(st.characters(codec="utf-8", exclude_characters="\n\r"), max_size=30)))
def test_any_line_gives_one_line_without_a_fault(line):
    english = TRANSLATOR.translate(line)
    assert "\n" not in english
    assert bool(english.strip()) == bool(line.strip())
    assert not any("internal fault" in note for sentence in TRANSLATOR.sentences(line) for note in sentence.notes)
    assert set(re.findall("[\0-\2]", english)) <= set(line)


@given(japanese)
def test_a_parse_covers_its_line_with_heads_to_the_right_and_no_crossings(line):
    parsed = parse_line(ENGINE, line)
    assert "".join(text for text, _ in parsed) == line
    assert all(text for text, _ in parsed)
    for index, (_, head) in enumerate(parsed):
        assert head == -1 or index < head < len(parsed)
        assert all(inner <= head for _, inner in parsed[index + 1 : max(head, 0)])


@given(st.text("がぱカｶﾞﾊﾟ１Ａ．，㈱²\u200b あ\u3099", max_size=12))
def test_normalization_maps_back_in_order_and_ignores_composition(text):
    normal, offsets = normalize(text)
    assert (len(offsets), offsets[-1]) == (len(normal) + 1, len(text))
    assert all(first <= second for first, second in pairwise(offsets))
    assert normalize(unicodedata.normalize("NFD", text)).text == normal


@given(st.lists(st.sampled_from([*WORDS, "あ" * 300, "x" * 300, " "]), max_size=12).map("".join))
def test_sentences_hold_all_of_their_paragraph(paragraph):
    sentences = [sentence for sentence, _ in split_sentences(paragraph)]
    assert "".join(sentences).replace(" ", "") == paragraph.replace(" ", "")
    assert all(len(sentence) <= MAX_SENTENCE or sentence[1:].isascii() for sentence in sentences)


def test_a_line_past_the_limit_is_translated_in_pieces_and_says_so():
    sentences = TRANSLATOR.sentences("この弁を閉じて、" * 700)
    assert sum(sentence.english.count("valve") for sentence in sentences) == 700
    assert all("pieces" in sentence.notes[0] for sentence in sentences)


def test_a_fault_in_one_sentence_keeps_it_and_the_rest(monkeypatch):
    translate = Engine.translating
    monkeypatch.setattr(
        Engine, "translating", lambda self, text, role, work: translate(self, text, role) if "弁" in text else 1 / 0
    )
    kept, done = TRANSLATOR.sentences("この扉です。この弁を閉じます。")
    assert (kept.english, done.english) == ("この扉です。", "Close this valve.")
    assert "internal fault" in kept.notes[0]


def test_a_fault_while_reading_ahead_costs_only_its_sentence(monkeypatch):
    work_with = Engine.work_with
    monkeypatch.setattr(Engine, "work_with", lambda self, r: work_with(self, r) if "弁" in r.lattice.text else 1 / 0)
    kept, done, again = TRANSLATOR.sentences("この扉です。\nこの弁を閉じます。\nこの弁を閉じます。")
    assert (kept.english, done.english) == ("この扉です。", "Close this valve.")
    assert "ZeroDivisionError" in kept.notes[0]
    assert again.decisions == done.decisions


@given(st.lists(st.text("あいう", max_size=4)), st.text("あいう", max_size=12))
def test_the_search_finds_each_occurrence_once(patterns, text):
    spans = [(start, end) for start in range(len(text)) for end in range(start + 1, len(text) + 1)]
    assert sorted(Finder(patterns).occurrences(text)) == [(a, b) for a, b in spans if text[a:b] in patterns]
    assert Finder(patterns).found_in(text) == {pattern for pattern in patterns if pattern and pattern in text}
