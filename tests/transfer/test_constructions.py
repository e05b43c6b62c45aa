"""The default translation, from the table in cases/constructions.tsv."""

from pathlib import Path

import pytest

from mtcustom.english.lemmas import english_words, singular
from mtcustom.language.project import built_in

LINES = (Path(__file__).parents[1] / "cases/constructions.tsv").read_text(encoding="utf-8").splitlines()
ROWS = [line.split("\t") for line in LINES if not line.startswith("#")]
ROWS += [
    [example.english, example.japanese, example.english]
    for origin, example in built_in().examples
    if not ("grammar/" in origin.file and origin.file.endswith(".rules"))  # tests/data runs these.
]
AGREEING = {"are": "is", "were": "was", "do": "does", "have": "has", "them": "it", "they": "it"}


def words(text):
    """Without articles and number, which the learned tables decide. Tense and polarity stay."""
    lower = (word.lower() for word in english_words(text))
    return [AGREEING.get(word) or singular(word) for word in lower if word not in ("the", "a", "an")]


@pytest.mark.parametrize(("japanese", "english"), [row[1:] for row in ROWS], ids=[row[2] for row in ROWS])
def test_construction(plain, japanese, english):
    (sentence,) = plain.sentences(japanese)
    assert words(sentence.english) == words(english), sentence.english
    assert not sentence.notes


def test_a_second_phrase_with_a_swallowed_particle_gets_an_ordinary_preposition(plain):
    english = plain.translate("このタブには、機器が一覧にされます。")
    assert "listed" in english and "this tab" in english and "none" not in english


def test_a_noun_in_brackets_is_no_adjective_of_another_sense(plain):
    assert plain.translate("第5条（目的）") == "Article 5 (Purpose)"
