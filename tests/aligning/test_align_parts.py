"""Splitting loses no text, and the search keeps the order of both documents."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtcustom.aligning.english import english_sentences
from mtcustom.aligning.matching import align_units
from mtcustom.aligning.reading import Block, Unit, japanese_sentences
from mtcustom.support.files import data_rows

_QUICK = settings(derandomize=True, max_examples=150, deadline=None)


@pytest.mark.parametrize(
    "marked",
    [
        *(cells[2] for _, cells in data_rows("sentence-ends.tsv")),
        "1. Set it to 2.5 V. | 30 seconds later, it starts.",
        'Press "Stop." | Is it quiet? | Good.',
        "Open setup.ini (see Sec. 2. It is short). | Save it.",
        "Choose Save As... Then wait.",
        "It meets U.S. Federal rules.",
    ],
)
def test_english_sentences(marked):
    text = marked.replace(" | ", " ")
    assert [text[start:end] for start, end in english_sentences(text)] == marked.split(" | ")


@_QUICK
@given(st.text('あ漢。！「」(). "Ab1・?\u3000', min_size=1).map(str.strip).filter(bool))
def test_splitting_keeps_every_character(text):
    for split in english_sentences, japanese_sentences:
        assert "".join("".join(text[start:end] for start, end in split(text)).split()) == "".join(text.split())


_TEXTS = st.lists(st.sampled_from(["open the lid", "close the valve", "open 12 valves", "!", "drain"]), max_size=12)


def _units(texts):
    return [Unit(Block(text, "auto", line), 0, len(text)) for line, text in enumerate(texts)]


@_QUICK
@given(_TEXTS, _TEXTS)
def test_matches_run_forward(ours, theirs):
    matches = align_units(_units(ours), ours, _units(theirs))
    assert all(0 < match.confidence <= 1 for match in matches)
    for before, after in pairwise(matches):
        assert before.japanese.stop <= after.japanese.start
        assert before.english.stop <= after.english.start
