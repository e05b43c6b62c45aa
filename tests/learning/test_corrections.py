import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtcustom.engine import Engine
from mtcustom.language.project import load_project
from mtcustom.learning.corrections.differences import distance, word_changes
from mtcustom.learning.corrections.entries import NewEntry, ahead_of, read_entry, term_row
from mtcustom.learning.corrections.reach import Reach
from mtcustom.learning.corrections.search import suggest
from mtcustom.learning.drafting import draft


@pytest.mark.parametrize(
    ("japanese", "english", "entry"),
    [
        ("トレイを引き出します。", "Pull out the drawer.", "トレイ\tdrawer\tnoun"),
        ("ねじを締めます。", "Do up the screw.", "締める\tdo up\tverb"),
        ("大きい箱です。", "This is a bulky box.", "大きい\tbulky\tadjective"),
        ("[給水]を押します。", "Press [Fill Tanks].", "給水\tFill Tanks\tlabel"),
        ("箱を棚に置きます。", "Place the box onto the shelf.", "verb 置く\n  cases: に -> onto"),
        ("棚の周辺に置きます。", "Place it around the shelf.", "functional の周辺に\n  target: around"),
        ("ねじを締めます。", "Tighten the screws.", "prefer article\n  where: noun = screw, governor = tighten"),
        ("ねじを締めてください。", "Please tighten the screw.", 'please = "yes"'),
        ("ねじを締めます。", "The screw needs a good turn.", "template workbench-1\n  source: $1 を締めます"),
    ],
)
def test_the_simplest_entry_comes_first_and_makes_the_correction(japanese, english, entry):
    project = load_project()
    first = suggest(project, japanese, english)[0][0]
    assert first.entry.text.startswith(entry)
    assert first.exact
    assert Engine(ahead_of(project, read_entry(project, first.entry))).translate(japanese).english == english


def test_two_terms_are_offered_together_and_apart():
    found, _ = suggest(load_project(), "ねじを締めます。", "Fasten the bolt.")
    assert [(one.entry.text.count("\n") + 1, one.exact) for one in found[:3]] == [(2, True), (1, False), (1, False)]


def test_no_term_is_offered_that_loses_a_word():
    found, _ = suggest(load_project(), "画面の背景色を変えます。", "Change the background color on every screen.")
    assert found
    assert all("screen" in one.english and "background" in one.english for one in found)


def test_an_approved_sentence_can_be_drafted(folder):
    (memory := folder / "memory.tsv").write_text("ねじを締めます。\tTurn the screw home.\n", encoding="utf-8")
    assert "$1" in draft(load_project(extra={"memory": [memory]}), "ねじを締めます。", "Turn the screw home.").text


@pytest.mark.parametrize(
    ("kind", "text", "sentence"),
    [
        ("glossary", "行う\tcarry out\tverb", "点検を行なった。"),
        ("glossary", "サーバー\thost", "ｻｰﾊﾞを止める。"),
        ("rules", "functional に従って\n  target: per", "図にしたがって組む。"),
        ("templates", "template t\n  source: $1 を取り付ける\n  target: {fit} $1", "ふたを取付けない。"),
    ],
)
def test_an_entry_reaches_other_spellings_and_no_further(kind, text, sentence):
    reach = Reach(read_entry(load_project(), NewEntry(kind, text)))
    assert (reach.may_change(sentence), reach.may_change("電源を切ります。")) == (True, False)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(*[st.text("ab A.,'-\"", max_size=14)] * 2)
def test_word_changes_spell_both_sentences(before, after):
    runs = word_changes(before, after)
    assert "".join(text for tag, text in runs if tag != "ins") == before
    assert "".join(text for tag, text in runs if tag != "del") == after
    assert distance(before, before) == 0


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.text('ab "=#,;\t\n', min_size=1, max_size=8).filter(str.strip))
def test_a_term_is_read_back_as_it_was_typed(english):
    own = read_entry(load_project(), NewEntry("glossary", term_row("部品", english, "noun")))
    assert [(term.target, term.pos) for term in own.glossary] == [(" ".join(english.split()), "noun")]
