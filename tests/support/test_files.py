"""Texts and glossaries as people save them."""

import pytest

from mtcustom import MtcustomError
from mtcustom.language.diagnostics import Faults
from mtcustom.language.glossary import read_glossary
from mtcustom.support.files import decode, write_text

TEXT = "この弁を閉じます。\n温度は5度です。\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932", "euc_jp", "iso2022_jp"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    assert decode(TEXT.replace("\n", line_end).encode(encoding), "f") == TEXT


def test_damaged_utf8_is_named_by_line_and_not_read_as_another_encoding():
    with pytest.raises(MtcustomError, match="f: line 3: cannot decode byte 0xFF"):
        decode(TEXT.encode() + b"\xff", "f")


@pytest.mark.parametrize(
    "text",
    [
        "弁\tvalve, main\n",
        '弁,"valve, main"\n',
        "Source ; Target\n弁　; valve, main\n",
        "用語集\t\n\t\n英語\t日本語\nvalve, main\t弁\n",
        'valve, main\t"弁"\n',
        "# A comment.\nnote\tsource\ttarget\nsee page 3\t弁\tvalve, main\n",
    ],
)
def test_glossary_layouts(text):
    faults = Faults()
    assert [(entry.source, entry.target) for entry in read_glossary(text, "g", faults)] == [("弁", "valve, main")]
    assert not faults


def test_a_failed_write_leaves_the_old_file_and_nothing_else(folder):
    (folder / "out").write_text("old")
    with pytest.raises(UnicodeError):
        write_text(folder / "out", "new \ud800")
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("out", "old")]


def test_a_stale_or_damaged_cache_is_rebuilt(customized, folder, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(folder / "cache"))
    padding = "# padding\n" * 11_000
    assert customized(glossary="カバー,hood\n" + padding).translate("カバー") == "Hood"
    for stored in (files := list((folder / "cache/mtcustom").iterdir())):
        stored.write_bytes(stored.read_bytes().replace(b"hood", b"wood"))
    assert files and customized(glossary="カバー,hood\n" + padding).translate("カバー") == "Hood"
    assert customized(glossary="カバー,lid\n" + padding).translate("カバー") == "Lid"
