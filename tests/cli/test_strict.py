"""Notes in what `translate` reports, and `--strict`."""

import io
import json
import zipfile

import pytest
from openpyxl import load_workbook

from mtcustom import Sentence
from mtcustom.cli.tally import Tally

SURE, GUESSED = "この弁を閉じます。", "このヌポギョを外します。"
NOTE = "unknown word 'ヌポギョ': its English is a guess"


def word_file(*runs):
    body = "".join(f"<w:p><w:r>{run}</w:r></w:p>" for run in runs)
    space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", f'<w:document xmlns:w="{space}"><w:body>{body}</w:body></w:document>')
    return data.getvalue()


FILES = {
    "in/a.docx": word_file(f"<w:t>{SURE}</w:t>", f"<w:t>{GUESSED}</w:t>"),
    "in/b.html": f"<p>{SURE}</p>\n<p>{GUESSED}</p>\n",
    "in/c.md": f"{SURE}\n\n{GUESSED}\n",
    "in/d.po": f'msgid ""\nmsgstr ""\n\nmsgid "{GUESSED}"\nmsgstr ""\n',
    "in/e.txt": f"{SURE}\n" * 120 + f"{GUESSED}\n",
    "in/f.xlf": f'<xliff version="1.2"><file>\n<trans-unit><source>{GUESSED}</source></trans-unit></file></xliff>',
}
PLACES = list(zip(FILES, (2, 2, 3, 4, 121, 2), strict=True))


@pytest.mark.parametrize("jobs", [1, 2])
def test_notes_of_every_format_reach_the_summary_the_json_and_the_sheet(run, jobs):
    done = run("translate", "in", "-o", "r.xlsx", "--json", "--strict", f"--jobs={jobs}", files=FILES)
    assert done.returncode == 1
    summary = done.stderr.replace("\\", "/").partition("Sentences worth a look (6):\n")[2]
    assert summary.splitlines() == [f"  {name}:{line}: {NOTE}" for name, line in PLACES]
    rows = [json.loads(row) for row in done.stdout.splitlines()]
    assert [(row["line"], row["notes"]) for row in rows if row["notes"]] == [(line, [NOTE]) for _, line in PLACES]
    assert [(row[0], row[2]) for row in load_workbook("r.xlsx").active.values if row[2]][1:] == [(GUESSED, NOTE)] * 6


def test_strict_changes_only_the_exit_status(run, folder):
    usual = run("translate", "in", "-o", "usual", files=FILES)
    strict = run("translate", "in", "-o", "strict", "--strict", "--jobs=2")
    assert (usual.returncode, strict.returncode, strict.stderr) == (0, 1, usual.stderr)
    written = [{path.name: path.read_bytes() for path in (folder / name).iterdir()} for name in ("usual", "strict")]
    assert written[0] == written[1] and len(written[0]) == len(FILES)
    assert [name for name, data in sorted(written[1].items()) if NOTE.encode() in data] == ["d.po", "f.xlf"]


def test_strict_passes_once_the_word_is_known_and_bad_input_outranks_it(run):
    files = {"a.txt": GUESSED, "g.tsv": "ヌポギョ\tcap\n", "bad.docx": "no"}
    assert run("translate", "a.txt", "--strict", "--glossary=g.tsv", files=files).returncode == 0
    assert run("translate", "a.txt", "bad.docx", "-o", "out", "--strict").returncode == 2


def test_a_note_on_a_word_picture_names_its_paragraph(run):
    files = {"a.docx": word_file("", "", f'<w:drawing><docPr descr="{GUESSED}"/></w:drawing>')}
    assert f"a.docx:3: {NOTE}" in run("translate", "a.docx", "-o", "b.docx", files=files).stderr


def test_unknown_words_do_not_crowd_a_doubt_out_of_the_summary():
    tally = Tally()
    for line in range(1, 31):
        tally.add("a.txt", Sentence(line, GUESSED, "", (), ("ヌポギョ",), (NOTE,), ()))
    tally.add("a.txt", Sentence(31, SURE, "", (), (), ("a doubt",), ()))
    lines = list(tally.lines())
    listed = lines[lines.index("Sentences worth a look (31):") + 1 :]
    assert listed[:2] == ["  a.txt:31: a doubt", f"  a.txt:1: {NOTE}"]
    assert listed[15:] == ["--json lists them all."]
