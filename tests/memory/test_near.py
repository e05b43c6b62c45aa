"""Near matches, and how the formats for reviewers show them."""

import re

import polib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from openpyxl import load_workbook

from mtcustom.documents.pairs import read_pairs
from mtcustom.engine import Engine
from mtcustom.language.project import load_project
from mtcustom.memory import near
from mtcustom.memory.advice import review_file
from mtcustom.memory.near import marked, nearest, search
from mtcustom.passages import translate_bytes, translate_lines
from mtcustom.support.errors import MtcustomError

HELD, ENGLISH = "作業の前に必ず元栓を閉めてください。", "Always shut the main cock before you start."
LIKE, UNLIKE = "作業の後に必ず元栓を閉めてください。", "ランプが点灯します。"
MARKED = "作業の⟦前→後⟧に必ず元栓を閉めてください。"
ROWS = f"{HELD}\tAn older wording.\n水を捨てます。\t=Pour the Water away.\n{HELD}\t{ENGLISH}\n"


def engine_of(folder, rows):
    (folder / "m.tsv").write_text(rows, encoding="utf-8")
    return Engine(load_project(None, {"memory": [folder / "m.tsv"]}))


@pytest.fixture
def engine(folder):
    return engine_of(folder, ROWS)


def xliff_1(*units):
    body = "".join(f'<trans-unit id="{at}">{unit}</trans-unit>' for at, unit in enumerate(units))
    start = '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2"><file source-language="ja">'
    return f"{start}<body>{body}</body></file></xliff>"


def xliff_2(segments):
    start = '<xliff version="2.0" srcLang="ja" xmlns="urn:oasis:names:tc:xliff:document:2.0">'
    return f'{start}<file id="f"><unit id="u">{segments}</unit></file></xliff>'


def translated(engine, text):
    return etree.fromstring(translate_bytes(engine, "xliff", text.encode(), "a.xlf")[0])


def test_the_latest_english_of_a_like_sentence_is_offered(engine):
    (offer,) = nearest(engine.memory, LIKE, 5)
    assert (offer.english, offer.note) == (ENGLISH, f"94% like m.tsv:3: {MARKED}")
    assert nearest(engine.memory, UNLIKE, 5) == nearest(engine.memory, " ", 5) == []
    assert [offer.score for offer in nearest(engine.memory, "作業の前に　必ず元栓を閉めてください．", 5)] == [100]


def test_a_large_memory_is_narrowed_without_losing_the_match(folder, monkeypatch):
    others = "".join(f"作業の前に部品{number}番を外してください。\tRemove part {number}.\n" for number in range(300))
    memory = engine_of(folder, ROWS + others).memory
    monkeypatch.setattr(near, "_COMPARED", 5)
    monkeypatch.setattr(near, "_POSTINGS", 40)
    assert [offer.english for offer in nearest(memory, LIKE, 1)] == [ENGLISH]
    assert [offer.english for offer in nearest(memory, "作業の後に部品217番を外してください。", 1)] == [
        "Remove part 217."
    ]


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.text("弁をア1a。", max_size=12), st.text("弁をア1a。", max_size=12))
def test_the_marks_hold_both_sentences(approved, source):
    sides = [re.sub("⟦(.*?)→(.*?)⟧", side, marked(approved, source)) for side in (r"\1", r"\2")]
    assert sides == [approved, source]


def test_a_phrase_is_found_in_either_language(engine):
    assert [pair.english for pair in search(engine.memory, "元栓")] == [ENGLISH]
    assert [pair.japanese for pair in search(engine.memory, "the  ｗater")] == ["水を捨てます。"]
    assert search(engine.memory, " ") == []


def test_the_review_sheet_offers_a_match_beside_the_translation(engine, folder):
    sentences = [line.sentences[0] for line in translate_lines(engine, [HELD, LIKE, UNLIKE])]
    (folder / "r.xlsx").write_bytes(review_file(".xlsx", sentences, engine.memory))
    assert [row[3:] for row in load_workbook("r.xlsx").active.values][1:] == [
        ("approved", None, None, None, "m.tsv:3"),
        ("near", "94", MARKED, ENGLISH, "m.tsv:3"),
        (None,) * 5,
    ]
    assert [pair[:2] for pair in read_pairs(folder / "r.xlsx").pairs] == [(s.source, s.english) for s in sentences]
    assert sentences[1].english != ENGLISH
    assert review_file(".tmx", sentences, engine.memory).count(b"MT!") == 2


def test_xliff_1_has_alternatives_and_states(engine):
    root = translated(engine, xliff_1(*(f"<source>{text}</source>" for text in (HELD, LIKE, HELD + LIKE))))
    exact, like, both = root.iter("{*}trans-unit")
    assert dict(exact.find("{*}target").attrib) == {"state": "translated", "state-qualifier": "exact-match"}
    assert exact.find("{*}alt-trans") is None
    assert {unit.find("{*}target").get("state") for unit in (like, both)} == {"needs-review-translation"}
    (match,) = like.findall("{*}alt-trans")
    assert match.get("match-quality") == "94"
    assert [child.text for child in match] == [HELD, ENGLISH, f"94% like m.tsv:3: {MARKED}"]
    assert both.findtext("{*}alt-trans/{*}note").startswith("sentence 2: 94%")
    like.remove(like.find("{*}target"))
    assert len(list(translated(engine, etree.tostring(root).decode()).iter("{*}alt-trans"))) == 2


def test_xliff_2_matches_come_first_and_name_their_segment(engine):
    root = translated(
        engine, xliff_2(f'<segment id="s1"><source>{HELD}</source></segment><segment><source>{LIKE}</source></segment>')
    )
    matches, notes, exact, like = root.find(".//{*}unit")
    assert (matches.prefix, matches[0].get("ref"), matches[0].get("similarity")) == ("mtc", "#s2", "94")
    assert matches[0].findtext("{urn:oasis:names:tc:xliff:document:2.0}target") == ENGLISH
    assert notes[-1].text.endswith(MARKED)
    assert [segment.get("subState") for segment in (exact, like)] == ["mtcustom:approved", "mtcustom:needs-review"]
    assert like.get("id") == "s2"


def test_only_an_approved_po_entry_is_not_fuzzy(engine):
    text = "".join(f'msgid "{source}"\nmsgstr ""\n\n' for source in (HELD, LIKE))
    catalog = polib.pofile(translate_bytes(engine, "po", text.encode(), "a.po")[0].decode())
    assert [entry.fuzzy for entry in catalog] == [False, True]


def test_targets_that_nobody_reviewed_are_not_pairs(folder):
    def read(text):
        (folder / "a.xlf").write_text(text, encoding="utf-8")
        return read_pairs(folder / "a.xlf")

    states = ['state="new"', 'state="needs-l10n"', 'state="translated"', "", 'state="needs-review-translation"']
    text = xliff_1(*(f"<source>弁</source><target {state}>Valve</target>" for state in states))
    found = read(text.replace('id="4"', 'id="4" approved="yes"'))
    assert found.rows == [None, None, 0, 1, 2]
    assert [remark.text for remark in found.remarks] == [
        "the row has a translation that nobody has reviewed; left out"
    ] * 2
    ours = 'subState="mtcustom:needs-review"'
    states = ['state="initial"', f'state="translated" {ours}', f'state="final" {ours}', ""]
    segments = [f"<segment {state}><source>弁</source><target>Valve</target></segment>" for state in states]
    assert read(xliff_2("".join(segments))).rows == [None, None, 0, 1]
    with pytest.raises(MtcustomError, match="nobody has reviewed"):
        read(xliff_2(segments[0]))
