"""Pairs that we write are read back as they were."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from mtcustom.documents.pair_files import SUFFIXES, pair_file
from mtcustom.documents.pairs import read_pairs
from mtcustom.support.errors import MtcustomError

AWKWARD = st.text("\"'=+-@#,;|<>&\\ \t\r\n\x85\u2028\0\x01\x1a\x1b$a1", max_size=6)
ROW = st.tuples(
    st.builds("{}弁を閉じる{}".format, AWKWARD, AWKWARD), st.builds("{}Shut{}".format, AWKWARD, AWKWARD), AWKWARD
)
CONTROLS = dict.fromkeys((0, 1, 0x1A, 0x1B), "\ufffd")


@pytest.mark.parametrize("suffix", SUFFIXES)
@settings(max_examples=40, deadline=None, derandomize=True)
@given(rows=st.lists(ROW, min_size=1, max_size=4))
@example(rows=[('"弁"', '"A ""big"" valve"', "Some long English remark"), ("=弁", "=1+1", "")])
def test_what_is_written_is_read_back(tmp_path_factory, suffix, rows):
    path = tmp_path_factory.getbasetemp() / f"written{suffix}"
    path.write_bytes(pair_file(suffix, rows, ["Remark"]))
    read = read_pairs(path)
    assert [pair[:2] for pair in read.pairs] == [
        tuple(" ".join(cell.split()).translate(CONTROLS) for cell in row[:2]) for row in rows
    ]
    assert read.remarks == []


def test_each_format_keeps_text_as_text(tmp_path):
    rows = [("=弁", 'Press "Go".', "0.9")]
    assert pair_file(".tsv", rows, ["Score"]).decode() == 'Japanese\tEnglish\tScore\n=弁\tPress "Go".\t0.9\n'
    assert b'<prop type="x-score">0.9</prop>' in pair_file(".TMX", rows, ["Score"])
    (tmp_path / "a.xlsx").write_bytes(pair_file(".xlsx", rows, ["Score"]))
    cell = load_workbook(tmp_path / "a.xlsx").active["A2"]
    assert (cell.value, cell.data_type, cell.quotePrefix) == ("=弁", "s", True)
    with pytest.raises(MtcustomError, match="the formats are"):
        pair_file(".pdf", rows)
