"""`mtcustom align`, from documents to a file of pairs."""

import zipfile
from pathlib import Path

import pytest
from typer.testing import CliRunner

from mtcustom.aligning import reading
from mtcustom.cli.main import make_app
from mtcustom.documents.pairs import read_pairs
from mtcustom.support.errors import MtcustomError

PAIRS = [
    ("給水タンクを取り外します。", "Take out the water tank."),
    ("フィルターを月に1回洗ってください。", "Wash the filter once a month."),
    ("温度が40度を超えると、ファンが止まります。", "The fan stops when the temperature goes above 40 degrees."),
    ("USBケーブルは付属していません。", "No USB cable is supplied."),
    ("赤いランプが点滅したら、電池を交換してください。", "Replace the battery when the red lamp blinks."),
    ("保証期間は購入日から3年間です。", "The warranty period is 3 years from the date of purchase."),
]
JAPANESE, ENGLISH = ([pair[side] for pair in PAIRS] for side in (0, 1))


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, lines):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def run(*args):
    return CliRunner().invoke(make_app(), ["align", *args], catch_exceptions=False)


def found(name="pairs.tsv"):
    return [pair[:2] for pair in read_pairs(Path(name)).pairs]


def aligned(japanese, english, *args, suffix=".txt"):
    write("ja" + suffix, japanese)
    write("en" + suffix, english)
    run("ja" + suffix, "en" + suffix, "-o", "pairs.tsv", *args)
    return found()


@pytest.mark.parametrize("name", ["pairs.tsv", "pairs.tmx", "pairs.xlsx"])
def test_each_output_reads_back(name):
    write("ja.txt", JAPANESE)
    write("en.txt", ENGLISH)
    assert "Sentences left out: 0." in run("ja.txt", "en.txt", "-o", name).stderr
    assert found(name) == PAIRS


def test_neighbours_that_lack_a_partner_are_listed_and_not_paired():
    pairs = aligned(JAPANESE[:2] + JAPANESE[3:], ENGLISH[:3] + ENGLISH[4:], "--left-out", "rest.txt")
    assert pairs == PAIRS[:2] + PAIRS[4:]
    assert Path("rest.txt").read_text(encoding="utf-8").splitlines() == [
        f"ja.txt:3: no English found: {JAPANESE[3]}",
        f"en.txt:3: no Japanese found: {ENGLISH[2]}",
    ]


def test_a_long_missing_stretch():
    extra = [f"Dealer {number} is open on weekdays in district {number * 7}." for number in range(100, 400)]
    assert aligned(JAPANESE, ENGLISH[:3] + extra + ENGLISH[3:]) == PAIRS


def test_split_and_joined_sentences():
    split = (
        "電源を切り、プラグをコンセントから抜いてください。",
        "Turn off the power. Pull the plug out of the outlet.",
    )
    join = ("ドアを開けます。紙を取り除きます。", "Open the door and remove the paper.")
    pairs = [PAIRS[0], split, PAIRS[1], join, PAIRS[2]]
    assert aligned(*zip(*pairs, strict=True), "--split-lines") == pairs


def test_a_stray_sentence_in_a_paragraph_is_not_joined():
    english = [*ENGLISH[:2], ENGLISH[2] + " Ask your dealer about recycling.", *ENGLISH[3:]]
    assert aligned(JAPANESE, english) == PAIRS


def test_lines_that_agree_stay_whole_unless_told():
    japanese, english = ["".join(JAPANESE[:3]), *JAPANESE[3:]], [" ".join(ENGLISH[:3]), *ENGLISH[3:]]
    assert aligned(japanese, english) == list(zip(japanese, english, strict=True))
    assert aligned(japanese, english, "--split-lines") == PAIRS


def test_the_glossary_decides_between_two_candidates():
    write("terms.tsv", ["source\ttarget", "甲板\tworktop"])
    english = [ENGLISH[0], "Wipe the nozzles.", "Wipe the worktop.", ENGLISH[1]]
    pairs = aligned([JAPANESE[0], "甲板を拭きます。", JAPANESE[1]], english, "--glossary", "terms.tsv")
    assert pairs[1] == ("甲板を拭きます。", "Wipe the worktop.")


def test_wrapped_lines_keep_their_numbers():
    english = ["The fan stops when the temperature goes", "above 40 degrees.", ENGLISH[3]]
    assert aligned(JAPANESE[2:4], english, "--unwrap") == PAIRS[2:4]
    assert Path("pairs.tsv").read_text(encoding="utf-8").endswith("ja.txt:2\ten.txt:3\n")


@pytest.mark.parametrize(
    ("suffix", "layout"),
    [
        (".md", "# {}\n\n{} {}\n\n- **{}**\n\n| {} | 12 |\n| - | - |\n\n```\nmake all\n```"),
        (".html", "<h1>{}</h1><p>{} {}</p><ul><li><b>{}</b></ul><table><tr><td>{}<td>12</table><pre>make all</pre>"),
    ],
)
def test_marked_up_documents(suffix, layout):
    pairs = [("お手入れ", "Care"), *PAIRS[:3], ("質量", "Weight")]
    assert aligned(*([layout.format(*side)] for side in zip(*pairs, strict=True)), suffix=suffix) == pairs


@pytest.mark.parametrize("turned", [False, True])
def test_a_translated_catalog_gives_the_language_that_is_asked_for(turned):
    entries = [pair[::-1] if turned else pair for pair in PAIRS]
    write("both.po", [f'msgid "{source}"\nmsgstr "{target}"\n' for source, target in entries])
    write("ja.txt", JAPANESE)
    write("en.txt", ENGLISH)
    run("ja.txt", "both.po", "-o", "first.tsv")
    run("both.po", "en.txt", "-o", "second.tsv")
    assert found("first.tsv") == found("second.tsv") == PAIRS


def test_word_against_plain_text():
    body = "".join(f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>" for text in ENGLISH)
    space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    with zipfile.ZipFile("en.docx", "w") as archive:
        archive.writestr("word/document.xml", f'<w:document xmlns:w="{space}"><w:body>{body}</w:body></w:document>')
    write("ja.txt", JAPANESE)
    run("ja.txt", "en.docx", "-o", "pairs.tsv")
    assert found() == PAIRS


def test_folders_pair_by_path_then_by_language_tag():
    names = [("a/use.txt", "a/use.txt"), ("b_ja.txt", "b_EN.txt"), ("c.ja.md", "c.en.txt"), ("d.txt", "d-en.txt")]
    for (ours, theirs), (japanese, english) in zip(names, PAIRS, strict=False):
        write(f"ja/{ours}", [japanese])
        write(f"en/{theirs}", [english])
    write("en/legal.txt", ["All rights reserved."])
    assert "legal.txt: no file of the other language" in run("ja", "en", "-o", "pairs.tsv").stderr
    assert found() == PAIRS[:4]


@pytest.mark.parametrize(
    ("ours", "theirs"), [("use", "use.en"), ("part-e_ja", "part-e.en"), ("use_ja", "use"), ("ja/use", "en/use")]
)
def test_one_folder_may_hold_both_languages(ours, theirs):
    write(f"docs/{ours}.txt", JAPANESE)
    write(f"docs/{theirs}.txt", ENGLISH)
    run("docs", "docs", "-o", "pairs.tsv")
    assert found() == PAIRS


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("en.txt ja.txt -o pairs.tsv", "name the Japanese first"),
        ("ja.txt ja.txt -o pairs.tsv", "no pairs found"),
        ("ja.txt empty.txt -o pairs.tsv", "empty.txt: no text"),
        ("ja.txt absent.txt -o pairs.tsv", "absent.txt: no such file"),
        ("ja.txt . -o pairs.tsv", "two files or two folders"),
        ("ja.txt en.txt -o pairs.doc", "ends in .tsv"),
        ("ja.txt pairs.tsv -o pairs.tsv", "this is an input"),
        ("ja.txt en.txt -o pairs.tsv --left-out en.txt", "this is an input"),
        ("ja.txt en.txt -o pairs.tsv --left-out pairs.tsv", "the same file"),
        ("ja.txt long.txt -o pairs.tsv", "long.txt: longer than the limit"),
    ],
)
def test_a_refusal_leaves_the_output_alone(args, message):
    long = ["Go on."] * (reading.MAX_SENTENCES + 1)
    for name, lines in {"ja.txt": JAPANESE, "en.txt": ENGLISH, "empty.txt": [], "long.txt": long}.items():
        write(name, lines)
    write("pairs.tsv", ["earlier"])
    with pytest.raises(MtcustomError, match=message):
        run(*args.split())
    assert Path("pairs.tsv").read_text() == "earlier\n"
