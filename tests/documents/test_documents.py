import io
import json
import pickle
import re
import zipfile
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import polib
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from openpyxl import Workbook, load_workbook

from mtcustom import MtcustomError, Translator
from mtcustom.documents.pairs import read_pairs
from mtcustom.documents.plain import unwrapped
from mtcustom.support.files import replacing, stream_lines

PRESS, PRESSED = "赤いボタンを押してください。", "Press the red button."
W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


@pytest.mark.parametrize(
    ("kind", "source", "english"),
    [
        (
            "html",
            "Use <a>this\nlink</a>. <b>この扉</b>を開けてください。",
            "Use <a>this link</a>. Open <b>this door</b>.",
        ),
        ("html", "1.5. <a><code>ls</code>の概要</a>", "1.5. <a>Overview of <code>ls</code></a>"),
        ("html", "<b>赤い</b>ボタンを押してください。", "Press the <b>red</b> button."),
        (
            "html",
            '<P CLASS=a>この<a href="?a&amp;b">ファイル</a>を\n  削除してください。</P>',
            '<P CLASS=a>Delete this <a href="?a&amp;b">file</a>.</P>',
        ),
        (
            "html",
            "<code>a &lt; 値</code>を確認してください。<pre>日本語</pre>",
            "Check <code>a &lt; 値</code>.<pre>日本語</pre>",
        ),
        (
            "html",
            "<img alt=電池 src=電池.png><p>&lt;script&gt;を削除してください。",
            '<img alt="Battery" src=電池.png><p>Delete &lt;script&gt;.',
        ),
        (
            "html",
            '<meta charset=Shift_JIS><h2><a id="x"></a>1.2. 電池の交換</h2>',
            '<meta charset=utf-8><h2><a id="x"></a>1.2. Replacing the battery</h2>',
        ),
        (
            "html",
            "<li><i>この扉を開けてください。</i>この弁を閉じてください。",
            "<li><i>Open this door.</i> Close this valve.",
        ),
        (
            "markdown",
            "---\nslug: 題\n---\n**赤い**ボタンを\n押してください。\n\n    コード\n",
            "---\nslug: 題\n---\nPress the **red** button.\n\n    コード\n",
        ),
        (
            "markdown",
            "> 1. [このファイル](a_(b).md)を`rm *`で削除してください[^1]。",
            "> 1. Delete [this file](a_(b).md) in `rm *`[^1].",
        ),
        (
            "markdown",
            "| 電池 | `a\\|b`を入力してください。 |\n|---|---|\n",
            "| Battery | Enter `a\\|b`. |\n|---|---|\n",
        ),
        (
            "markdown",
            "[この図]を参照してください。\n\n[この図]: a.png\n[^1]: この扉を開けてください。",
            "See [this figure][この図].\n\n[この図]: a.png\n[^1]: Open this door.",
        ),
        ("markdown", "# 電池の交換 {#top}\n![電池](a.png)", "# Replacing the battery {#top}\n![Battery](a.png)"),
        ("markdown", "%1$sを{名前}と${HOME}にコピーしてください。", "Copy %1$s to {名前} and ${HOME}."),
    ],
)
def test_only_the_text_changes(plain, kind, source, english):
    assert plain.translate(source, format=kind) == english


PIECES = ["赤い", "ボタン", "を", "押して", "ください。", "の", "設定", "、", "A", " ", "\n", "「", "」", "1"]
MARKUP = st.recursive(
    st.sampled_from([*PIECES, "<code>x</code>", "<img>", "<a></a>", "<!--c-->"]),
    lambda inner: st.tuples(st.sampled_from("biu"), st.lists(inner, max_size=4)).map(
        lambda item: f"<{item[0]}>{''.join(item[1])}</{item[0]}>"
    ),
    max_leaves=8,
)


@given(st.lists(MARKUP, max_size=8).map("".join))
def test_every_tag_survives_once_and_stays_nested(plain, source):
    english = plain.translate(source, format="html")
    assert sorted(re.findall("<[^>]*>", english)) == sorted(re.findall("<[^>]*>", source))
    assert "ZQ" not in english
    etree.fromstring(f"<p>{english.replace('<img>', '')}</p>")


@given(
    st.lists(
        st.sampled_from(
            [*PIECES, "*", "**", "`", "[", "](a)", "|", "\n\n", "- ", "> ", "# ", "<b>", "<![", "\\", "  \n", "\t"]
        ),
        max_size=14,
    ).map("".join)
)
def test_any_markdown_translates(plain, source):
    assert plain.translate(source, format="markdown").count("](a)") == source.count("](a)")


def run_of(text, bold=False):
    return f"<w:r>{'<w:rPr><w:b/></w:rPr>' * bold}<w:t>{text}</w:t></w:r>"


def test_word(plain, folder):
    field = "".join(
        f"<w:r>{part}</w:r>"
        for part in (
            '<w:fldChar w:fldCharType="begin"/>',
            "<w:instrText>REF a</w:instrText>",
            '<w:fldChar w:fldCharType="separate"/>',
            "<w:t>この図</w:t>",
            '<w:fldChar w:fldCharType="end"/>',
        )
    )
    body = (
        f"<w:p><w:bookmarkStart/>{run_of('赤い', True)}{run_of('ボタンを押')}"
        f"<w:proofErr/>{run_of('してください。')}<w:r><w:footnoteReference/></w:r></w:p>"
        f"<w:p>{field}{run_of('を参照してください。')}</w:p>"
    )
    with zipfile.ZipFile("a.docx", "w") as archive:
        archive.writestr("word/document.xml", f'<w:document xmlns:w="{W}"><w:body>{body}</w:body></w:document>')
        archive.writestr("word/footnotes.xml", f'<w:footnotes xmlns:w="{W}"><w:p>{run_of(PRESS)}</w:p></w:footnotes>')
        archive.writestr("word/media/a.png", b"\x89PNG")
    plain.translate_file("a.docx", "b.docx")
    with zipfile.ZipFile("b.docx") as archive:
        first, second = etree.fromstring(archive.read("word/document.xml"))[0]
        assert archive.read("word/media/a.png") == b"\x89PNG" and PRESSED.encode() in archive.read("word/footnotes.xml")
    assert [("".join(run.itertext()), run.find(".//{*}b") is not None) for run in first[1:-1]] == [
        ("Press the ", False),
        ("red", True),
        (" button.", False),
    ]
    assert first[0].tag.endswith("bookmarkStart") and first[-1][0].tag.endswith("footnoteReference")
    assert ["".join(run.itertext()) for run in second] == ["See ", "", "REF a", "", "this figure", "", "."]


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (
            (
                '<xliff version="1.2"><file><trans-unit><source><g id="1">赤い</g>ボタンを押してください。'
                "</source></trans-unit><trans-unit><source>扉</source><target>Mine</target></trans-unit>"
                "</file></xliff>"
            ),
            (
                '<target state="needs-review-translation" state-qualifier="mt-suggestion">Press the <g '
                'id="1">red</g> button.</target>'
            ),
        ),
        (
            (
                '<xliff version="2.0"><unit><segment><source><sc id="1"/>赤い<ec '
                'startRef="1"/>ボタンを押してください。</source></segment><segment><source>扉</source>'
                "<target>Mine</target></segment></unit></xliff>"
            ),
            '<target>Press the <sc id="1"/>red<ec startRef="1"/> button. </target>',
        ),
    ],
)
def test_xliff_keeps_translations_and_marks_ours(plain, document, expected):
    english = plain.translate(document, format="xliff")
    assert expected in english and "<target>Mine</target>" in english and english.count("needs-review") == 1


def test_po_keeps_translations_and_marks_ours(plain):
    entries = polib.pofile(
        plain.translate(f'msgid "{PRESS}\\n"\nmsgstr ""\n\nmsgid "扉"\nmsgstr "Mine"\n', format="po")
    )
    assert [(entry.msgstr, entry.fuzzy) for entry in entries] == [(PRESSED + "\n", True), ("Mine", False)]


def test_hostile_documents_are_refused(plain, folder, monkeypatch):
    (folder / "secret").write_text("x")
    with pytest.raises(MtcustomError, match="entity"):
        plain.translate('<!DOCTYPE x [<!ENTITY e SYSTEM "secret">]><xliff><source>&e;</source></xliff>', format="xliff")
    with zipfile.ZipFile("a.docx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", " " * 2000)
    monkeypatch.setattr("mtcustom.support.archives.MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(MtcustomError, match="limit"):
        plain.translate_file("a.docx", "b.docx")
    assert not (folder / "b.docx").exists()
    assert plain.translate("<b>" * 3000 + PRESS + "</b>" * 3000, format="html").count("<b>") == 3000


def test_a_folder_gives_a_folder_and_one_bad_file_costs_only_itself(run, folder):
    files = {"in/a.md": PRESS, "in/sub/b.txt": PRESS, "in/c.png": b"\0\1", "in/bad.docx": "no"}
    done = run("translate", "in", "-o", "out", "--jobs=2", files=files)
    assert done.returncode == 2 and "bad.docx" in done.stderr
    assert {path.name: path.read_bytes().strip() for path in (folder / "out").rglob("*.*")} == {
        "a.md": PRESSED.encode(),
        "b.txt": PRESSED.encode(),
        "c.png": b"\0\1",
    }
    assert "is an input" in run("translate", "in", "-o", "in").stderr
    assert json.loads(run("translate", "in/a.md", "--json").stdout)["english"] == PRESSED


def test_review_files_hold_text(run, folder):
    for name in "r.tmx", "r.xlsx":
        assert run("translate", "a.txt", "-o", name, files={"a.txt": f"{PRESS}\n=1+1\n"}).returncode == 0
        assert read_pairs(folder / name).pairs[0][:2] == (PRESS, PRESSED)
    assert load_workbook("r.xlsx").active["A3"].data_type == "s"


def test_unwrap():
    lines = ["概要", "  赤いボタンを", "  押してください。", "・項目を", "・次の項目", ""]
    assert list(unwrapped(lines)) == ["概要", "  赤いボタンを押してください。", *lines[3:]]


def test_termbases(folder):
    book = Workbook()
    for row in [("用語集",), (), ("英語", "日本語"), ("hood", "カバー")]:
        book.active.append(row)
    book.save("g.xlsx")
    (folder / "g.utx").write_text(
        (
            "#UTX 1.11; en-US/ja-JP; 2020\n#src\ttgt\tsrc:pos\tterm status\nlid\tカバー\tnoun\tforbidden\n"
            "hood\tカバー\tnoun\tapproved\n"
        ),
        encoding="utf-8",
    )
    terms = (
        '<tig><term>lid</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></tig>'
        "<tig><term>hood</term></tig>"
    )
    (folder / "g.tbx").write_text(
        (
            f'<martif>\n<termEntry><langSet xml:lang="en">{terms}</langSet>\n<langSet xml:lang="ja"><tig>'
            "<term>カバー</term></tig></langSet></termEntry></martif>"
        ),
        encoding="utf-8",
    )
    for name, line in ("g.xlsx", 4), ("g.utx", 4), ("g.tbx", 3):
        [sentence] = Translator(glossary=[name]).sentences("このカバーを外してください。")
        assert sentence.english == "Remove this hood."
        assert (name, line) in [(decision.file, decision.line) for decision in sentence.decisions]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932", "euc_jp", "iso2022_jp"]
)
@pytest.mark.parametrize("opening", [PRESS, "ASCII at first"])
def test_a_large_file_streams_to_the_same_lines(folder, encoding, opening):
    lines = [opening] * 20_000 + [PRESS]
    (folder / "a.txt").write_bytes("\r\n".join(lines).encode(encoding))
    count, streamed = stream_lines(folder / "a.txt")
    assert (count, list(streamed)) == (len(lines), lines)


def test_an_interrupted_write_keeps_the_old_file_and_the_new_lines(folder):
    (folder / "a").write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing(folder / "a", keep_partial=True) as file:
        file.write(b"new")
        raise KeyboardInterrupt
    assert {path.name: path.read_text() for path in folder.iterdir()} == {"a": "old", "a.partial": "new"}


@pytest.mark.parametrize("executor", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_batches_on_an_executor(customized, executor):
    translator = pickle.load(io.BytesIO(pickle.dumps(customized(glossary="カバー,hood\n"))))
    with executor(3) as pool:
        found = list(
            translator.translate_many((f"このカバーを{n}回外してください。" for n in range(10, 350)), executor=pool)
        )
    assert found == [f"Remove this hood {n} times." for n in range(10, 350)]
