"""`mtcustom terms`, and its list as a glossary."""

import csv

import pytest
import typer
from openpyxl import load_workbook
from typer.testing import CliRunner

from mtcustom.cli.terms import terms
from mtcustom.engine import Engine
from mtcustom.language.project import load_project
from mtcustom.support.errors import MtcustomError
from mtcustom.terminology.listing import find_terms
from mtcustom.terminology.past import is_same
from mtcustom.terminology.reading import read_sentences

MANUAL = [
    "攪拌槽カバーを外します。",
    "各攪拌槽カバーを点検してください。",
    "薬液ポンプ弁を閉じます。",
    "薬液ポンプ軸を点検します。",
    "[=槽の洗浄]をクリックします。",
    "ヅモギャを交換する方法を説明します。",
    "ログを暗号化しました。",
]


@pytest.fixture(scope="module")
def engine():
    return Engine(load_project(None))


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "manual.txt").write_text("\n".join(MANUAL), encoding="utf-8")
    app = typer.Typer()
    app.command()(terms)
    return lambda *arguments: CliRunner().invoke(app, list(arguments), catch_exceptions=False)


def by_source(found):
    return {term.source: term for term in found}


def with_glossary(path):
    return load_project(None, {"glossary": [path]}).require_sound()


def test_kinds_of_term(engine):
    found = find_terms(engine, MANUAL)
    listed = by_source(found)
    assert (found[0].source, found[0].origin) == ("ヅモギャ", "guessed")
    assert (listed["攪拌槽カバー"].count, listed["攪拌槽カバー"].origin) == (2, "composed")
    assert listed["薬液ポンプ"].count == 2
    assert listed["=槽の洗浄"].pos == "label"
    assert (listed["暗号化する"].pos, listed["暗号化する"].english) == ("verb", "encrypt")
    assert not {"方法", "各攪拌槽カバー", "ポンプ軸", "説明する"} & set(listed)


def test_past_translations_that_disagree_come_first(engine):
    verbs = {"外します": "Remove", "洗います": "Wash", "点検します": "Inspect", "交換します": "Replace"}
    names = ["tank lid", "tank lid", "tank hood", "tank hood"]
    pairs = [
        (f"タンクカバーを{ja}。", f"{en} the {name}.") for (ja, en), name in zip(verbs.items(), names, strict=True)
    ]
    pairs += [(f"ポンプを{ja}。", f"{en} the pump.") for ja, en in verbs.items()]
    pairs += [("[槽洗浄]を押します。", "Press [Rinse Vat].")]
    found = find_terms(engine, [japanese for japanese, _ in pairs], pairs)
    assert dict(found[0].past) == {"tank lid": 2, "tank hood": 2}
    assert "disagree" in found[0].reason
    assert found[1].past == (("Rinse Vat", 1),)
    assert (by_source(found)["ポンプ"].past, by_source(found)["ポンプ"].reason) == ((("pump", 4),), "")


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("creating", "creation", True),
        ("install", "installation", True),
        ("drop-down lists", "Drop down list", True),
        ("form", "format", False),
        ("gamepad", "game pad", False),
    ],
)
def test_what_counts_as_one_wording(first, second, same):
    assert is_same(first, second) == is_same(second, first) == same


def test_a_shortened_term_is_no_inconsistency(engine):
    verbs = {"外します": "Remove", "洗います": "Wash", "点検します": "Inspect"}
    pairs = [(f"ポンプカバーを{ja}。", f"{en} the cover.") for ja, en in verbs.items()]
    assert not by_source(find_terms(engine, [japanese for japanese, _ in pairs], pairs))["ポンプカバー"].reason


def test_grammar_is_no_term(engine):
    assert not {"かどうか", "か否か"} & set(by_source(find_terms(engine, ["オンかどうかの判定", "有効か否かの設定"])))


def test_markup_neither_splits_nor_joins_words():
    text = "# 準備\n\n薬液**ポンプ**`x`弁を開く。閉じる。\n\n```\n無視\n```\n"
    assert read_sentences("markdown", text.encode(), "a.md") == [
        ("準備", "a.md:1"),
        ("薬液ポンプ…弁を開く。", "a.md:3"),
        ("閉じる。", "a.md:3"),
    ]


@pytest.mark.parametrize("name", ["terms.xlsx", "terms.tsv", "terms.csv"])
def test_an_unedited_list_adds_no_entry(run, tmp_path, name):
    run("manual.txt", "-o", name)
    project = with_glossary(tmp_path / name)
    assert not project.glossary
    assert ["no term of this list is used" in str(fault) for fault in project.faults] == [True]


def test_an_edited_list_changes_only_its_terms(run, tmp_path):
    run("manual.txt", "-o", "terms.xlsx")
    book = load_workbook(tmp_path / "terms.xlsx")
    targets = {"攪拌槽カバー": "vat lid", "暗号化する": "scramble", "=槽の洗浄": "Rinse", "ヅモギャ": "widget"}
    for row in book.active.iter_rows(min_row=2):
        assert all(cell.data_type != "f" for cell in row)
        row[1].value = targets.get(row[0].value)
    book.save(tmp_path / "terms.xlsx")
    project = with_glossary(tmp_path / "terms.xlsx")
    engine = Engine(project)
    english = " ".join(engine.translate(sentence).english for sentence in MANUAL)
    assert (len(project.glossary), list(project.faults)) == (4, [])
    assert all(word in english for word in ("vat lid", "scrambled", "[Rinse]", "widget"))
    assert not set(targets) & set(by_source(find_terms(engine, MANUAL)))


def test_no_cell_of_a_csv_file_is_a_formula(run, tmp_path):
    run("manual.txt", "-o", "terms.csv")
    with (tmp_path / "terms.csv").open(encoding="utf-8-sig") as file:
        cells = [cell for row in csv.reader(file) for cell in row]
    assert " =槽の洗浄" in cells
    assert not any(cell.startswith("=") for cell in cells)


def test_nothing_is_written_over(run, tmp_path):
    kept = tmp_path / "kept.tsv"
    kept.write_text("弁を開く。\tOpen the valve.\n", encoding="utf-8")
    with pytest.raises(MtcustomError, match="--force"):
        run("manual.txt", "-o", "kept.tsv")
    with pytest.raises(MtcustomError, match="this is an input"):
        run("manual.txt", "--pairs", "kept.tsv", "-o", "kept.tsv", "--force")
    assert "Open the valve" in kept.read_text(encoding="utf-8")
    run("manual.txt", "-o", "kept.tsv", "--force")
    assert "manual.txt:6" in kept.read_text(encoding="utf-8")
