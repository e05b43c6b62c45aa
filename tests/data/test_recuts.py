"""Runs of words that Sudachi cuts wrongly."""

import pytest

from mtcustom.analysis.words.lattice import build_lattice
from mtcustom.analysis.words.recuts import recut
from mtcustom.analysis.words.tokens import Token
from mtcustom.support.files import data_rows
from mtcustom.support.stages import at_once


@pytest.mark.parametrize("wrong", [cells[0] for _, cells in data_rows("recuts.tsv")])
def test_each_model_gives_other_words_for_the_same_letters(wrong: str) -> None:
    run: list[Token] = []
    for text in wrong.split():
        start = run[-1].end if run else 3
        run.append(Token(start, start + len(text), text, "wrong"))
    words = recut(list(run))
    assert "".join(word.text for word in words) == wrong.replace(" ", "")
    assert (words[0].start, words[-1].end) == (3, run[-1].end)
    assert all(word.tag != "wrong" for word in words)


def test_a_particle_is_parted_from_the_noun_after_it() -> None:
    assert [token.text for token in at_once(build_lattice("結果は行")).tokens] == ["結果", "は", "行"]
