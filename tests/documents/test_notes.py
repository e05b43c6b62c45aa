"""Notes in the files that reviewers open."""

import polib
import pytest
from lxml import etree
from openpyxl import Workbook, load_workbook

from mtcustom import Translator
from mtcustom.documents.pairs import read_pairs
from mtcustom.documents.review import Reviewed, as_spreadsheet, as_tmx
from mtcustom.engine import Engine

SURE, GUESSED, OTHER = "この弁を閉じます。", "このヌポギョを外します。", "このズビャロを外します。"
NOTE, OTHER_NOTE = (f"unknown word '{word}': its English is a guess" for word in ("ヌポギョ", "ズビャロ"))
OLD = f"""<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:x="urn:x" version="1.2"><file><body>
<trans-unit id="1">
  <source>{SURE}{GUESSED}</source>
  <note from="editor">Theirs</note>
  <x:extra/>
</trans-unit>
<trans-unit id="2"><source>{SURE}</source></trans-unit>
</body></file></xliff>"""
NEW = f"""<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" xmlns:x="urn:x" version="2.0"><file id="f">
<unit id="1">
  <x:extra/>
  <originalData><data id="d">b</data></originalData>
  <segment><source>{GUESSED}</source></segment>
  <segment><source>{OTHER}</source></segment>
</unit>
<unit id="2"><notes><note id="mtcustom-1-1">Theirs</note></notes><segment><source>{GUESSED}</source></segment></unit>
<unit id="3"><segment><source>{SURE}</source></segment></unit>
</file></xliff>"""


def units(document):
    return list(etree.fromstring(document.encode()).iter("{*}trans-unit", "{*}unit"))


def children(node):
    return [etree.QName(child).localname for child in node]


def notes(node):
    return [note.text for note in node.iter("{*}note")]


def emptied(document, count=None):
    root = etree.fromstring(document.encode())
    for target in list(root.iter("{*}target"))[:count]:
        target.text = None
    return etree.tostring(root, encoding="unicode")


@pytest.mark.parametrize(
    ("treatment", "note"),
    [("romanize", NOTE), *((name, "unknown word 'ヌポギョ': left in Japanese") for name in ("keep", "mark"))],
)
def test_an_unknown_word_has_one_note(treatment, note):
    sure, guessed = Translator(parameters={"unknown": treatment}).sentences(f"{SURE}ヌポギョのヌポギョを外します。")
    assert (sure.notes, guessed.notes, guessed.unknown) == ((), (note,), ("ヌポギョ",))


def test_xliff_1_has_notes_after_the_target(plain):
    noted, sure = units(plain.translate(OLD, format="xliff"))
    assert children(noted) == ["source", "target", "note", "note", "extra"]
    assert notes(noted) == [f"sentence 2: {NOTE}", "Theirs"]
    assert (noted[2].tag, noted[2].get("from")) == (noted[3].tag, "mtcustom")
    assert noted[1].get("state") == "needs-review-translation"
    assert children(sure) == ["source", "target"]


def test_xliff_2_has_notes_before_the_units_data(plain):
    several, shared, sure = units(plain.translate(NEW, format="xliff"))
    assert children(several) == ["extra", "notes", "originalData", "segment", "segment"]
    assert notes(several) == [f"segment 1: {NOTE}", f"segment 2: {OTHER_NOTE}"]
    assert several[3].get("subState") == "mtcustom:needs-review"
    assert (children(shared), notes(shared)) == (["notes", "segment"], ["Theirs", NOTE])
    theirs, ours = shared[0]
    assert (several[1].tag, ours.tag, ours.get("category")) == (shared[0].tag, theirs.tag, "mtcustom")
    assert ours.get("id") != theirs.get("id")
    assert children(sure) == ["segment"]


@pytest.mark.parametrize("document", [OLD, NEW], ids=["1.2", "2.0"])
def test_translating_xliff_again_replaces_our_notes(plain, customized, document):
    once = plain.translate(document, format="xliff")
    assert plain.translate(once, format="xliff") == plain.translate(emptied(once), format="xliff") == once
    mended = customized(glossary="ヌポギョ,cap\nズビャロ,pin\n").translate(emptied(once), format="xliff")
    assert [note for unit in units(mended) for note in notes(unit)] == ["Theirs"]
    assert "notes" not in children(units(mended)[0])


def test_a_segment_that_is_left_alone_keeps_its_notes(plain, customized):
    again = customized(glossary="ヌポギョ,cap\n").translate(
        emptied(plain.translate(NEW, format="xliff"), 1), format="xliff"
    )
    assert notes(units(again)[0]) == [f"segment 2: {OTHER_NOTE}"]


def test_po_has_notes_as_comments(plain, customized):
    document = (
        f'msgid ""\nmsgstr ""\n\n# Theirs\nmsgid "{GUESSED}"\nmsgstr ""\n\nmsgid "{SURE}"\nmsgstr ""\n\n'
        f'msgid "{OTHER}"\nmsgid_plural "{OTHER}"\nmsgstr[0] ""\n'
    )
    catalog = polib.pofile(plain.translate(document, format="po"))
    assert [entry.tcomment for entry in catalog] == [f"Theirs\nmtcustom: {NOTE}", "", f"mtcustom: {OTHER_NOTE}"]
    catalog[0].msgstr = ""
    assert polib.pofile(plain.translate(str(catalog), format="po"))[0].tcomment == f"Theirs\nmtcustom: {NOTE}"
    assert (
        polib.pofile(customized(glossary="ヌポギョ,cap\n").translate(str(catalog), format="po"))[0].tcomment == "Theirs"
    )


def test_a_note_quotes_the_text_and_not_its_stand_in(plain, monkeypatch):
    translate = Engine.translating

    def doubting(self, sentence, *arguments, **named):
        outcome = yield from translate(self, sentence, *arguments, **named)
        outcome.work.notes.append(f"doubt about\n'{sentence}'")
        return outcome

    monkeypatch.setattr(Engine, "translating", doubting)
    [entry] = polib.pofile(plain.translate('msgid "{名前}を外します。"\nmsgstr ""\n', format="po"))
    assert entry.tcomment == "mtcustom: doubt about '{名前}を外します。'"


ROWS = [
    Reviewed(SURE, "Close it.", ()),
    Reviewed(OTHER, "Undo it.", ()),
    Reviewed(GUESSED, "Remove it.", ("=1+1", "<a>\0")),
]


def test_review_files_have_notes_and_still_load_as_pairs(folder):
    for name, write in ("r.tmx", as_tmx), ("r.xlsx", as_spreadsheet):
        (folder / name).write_bytes(write(ROWS))
        read = read_pairs(folder / name)
        assert ([pair[:2] for pair in read.pairs], read.remarks) == ([row[:2] for row in ROWS], [])
    unit = etree.parse("r.tmx").findall(".//tu")[-1]
    assert (children(unit), notes(unit)) == (["note", "note", "tuv", "tuv"], ["mtcustom: =1+1", "mtcustom: <a>\ufffd"])
    column = load_workbook("r.xlsx").active["C"]
    assert [cell.value for cell in column] == ["Notes", None, None, "=1+1\n<a>\ufffd"]
    assert (column[-1].data_type, column[-1].quotePrefix) == ("s", True)


def test_a_sheet_saved_without_its_empty_cells_keeps_the_rows_with_notes(folder):
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [
        ("Japanese", "English", "Notes"),
        *((*row[:2], *row.notes[:1]) for row in ROWS[:2]),
        (GUESSED, "Go.", NOTE),
    ]:
        sheet.append(row)
    book.save("r.xlsx")
    assert [pair.japanese for pair in read_pairs(folder / "r.xlsx").pairs] == [SURE, OTHER, GUESSED]
