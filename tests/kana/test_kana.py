import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtcustom import MtcustomError
from mtcustom.engine import Engine
from mtcustom.kana import dictionary
from mtcustom.kana.converter import Converter
from mtcustom.kana.strokes import Stroke, read_stroke
from mtcustom.language.project import load_project


@pytest.fixture(scope="module")
def converter():
    return Converter(Engine(load_project()))


@pytest.mark.parametrize("method", ["lattice", "two-bunsetsu"])
@pytest.mark.parametrize(
    ("kana", "text"),
    [
        ("ぼたんをおしてください", "ボタンを押してください"),
        ("ながさをはかる", "長さを測る"),
        ("おもさをはかる", "重さを量る"),
        ("デンゲンヲキル", "電源を切る"),
        ("", ""),
    ],
)
def test_kana(plain, method, kana, text):
    assert plain.convert(kana, method=method) == text


def test_latin_text_and_spoken_numbers(plain):
    assert plain.convert("3ぼんのUSBけーぶる") == "3本のUSBケーブル"
    assert plain.convert("せんきゅうひゃくよんじゅうごねん") == "1945年"


def test_the_glossary_wins(customized):
    assert (
        customized(glossary="source,target,reading\n器械,instrument,きかい\n").convert("きかいをうごかす")
        == "器械を動かす"
    )


@settings(max_examples=60)
@given(st.text("かいしゃのをんっーA1 。、漢\t", max_size=25), st.sampled_from(["lattice", "two-bunsetsu"]))
def test_what_is_not_kana_is_kept(plain, text, method):
    converted = iter(plain.convert(text, method=method))
    assert all(char in converted for char in text if char in "A1 。、漢\t")


@pytest.mark.parametrize(
    ("strokes", "text"),
    [
        ("KA||AK TK|| KSA|TK|", "かかります。"),
        ("KA|KI| KSA|TK|", "書きます。"),
        ("HO|N|O YO||SK YKSA|TK| |N|K HO|N| THKSAO|TK|", "本を読みました。\n本です。"),
        ("SA|*| HO|N| KA|| |*| |*| |*| THKSAO|TK|", "【サ】本です。"),
        ("HO|N|\nQQ|Q|\nTHKSAO|TK|", "本[2: QQ|Q|]です。"),
    ],
)
def test_shorthand(plain, strokes, text):
    assert plain.convert(strokes, source="steno") == text


@given(st.lists(st.booleans(), min_size=21, max_size=21).filter(any))
def test_tape_and_compact_strokes_agree(pressed):
    stroke = read_stroke(
        "".join(key if down else " " for key, down in zip("YTHKSAIOTK*INOIASKHTY", pressed, strict=True))
    )
    assert isinstance(stroke, Stroke) and sum(map(len, stroke)) == sum(pressed)
    assert read_stroke(str(stroke)) == stroke


def test_personal_briefs(plain, folder):
    (folder / "b.json").write_text('{"KA||": "冷却装置", "SA||/SI||": "です"}', encoding="utf-8")
    assert plain.convert("KA|| SA|| SI||", source="steno", briefs=["b.json"]) == "冷却装置です。"
    (folder / "b.tsv").write_text("です\tKA||\n", encoding="utf-8")
    assert plain.convert("HO|N| KA||", source="steno", briefs=["b.tsv"]) == "本です。"
    (folder / "b.tsv").write_text("KA||\tか\nQ||\tき\n", encoding="utf-8")
    with pytest.raises(MtcustomError, match=r"b\.tsv:2"):
        plain.convert("KA||", source="steno", briefs=["b.tsv"])


def test_the_commands(run):
    assert "ress the button" in run("translate", "-", "--from=kana", stdin="ぼたんをおしてください\n").stdout
    assert (
        run("convert", "-", "--segment", "--candidates=2", stdin="おもさをはかる\n")
        .stdout.split("|")[1]
        .startswith("{量る/")
    )
    assert "kana/frames.tsv:" in run("explain", "--from=kana", "おもさをはかる").stdout
    report = json.loads(
        run("evaluate", "p.tsv", "--from=kana", "--json", files={"p.tsv": "おもさをはかる\t重さを計る\n"}).stdout
    )
    assert (report["bunsetsu"], report["exact"]) == (50, 0)


@given(
    st.lists(
        st.sampled_from(["きをつけて", "めをとおす", "てにいれる", "ください", "ん", "A 1", "。", "㌔"]), max_size=4
    )
)
@settings(max_examples=25)
def test_bunsetsu_spell_the_line(converter, parts):
    for piece in converter.pieces("".join(parts)):
        assert "".join(spellings[0] for spellings in converter.candidates(piece, 2)) == piece.text


def test_a_phrase_of_the_dictionary_is_cut_into_bunsetsu(converter):
    assert converter.candidates(next(converter.pieces("きをつけてください")), 1) == [["気を"], ["つけてください"]]


def test_a_missing_extra_gives_the_install_command(monkeypatch):
    monkeypatch.setattr(dictionary, "find_spec", lambda name: None)
    with pytest.raises(MtcustomError, match=r"mtcustom\[kana\]"):
        dictionary.mozc.__wrapped__()
