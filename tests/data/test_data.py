"""The built-in knowledge and the sample project pass the checks that users' files get."""

from dataclasses import replace
from pathlib import Path

import sacrebleu

from mtcustom import Translator
from mtcustom.checking import check_project
from mtcustom.language.conditions import class_parents
from mtcustom.language.overlaps import find_overlaps
from mtcustom.language.project import built_in, load_project

ROOT = Path(__file__).parents[2]


def test_no_written_entry_is_hidden_by_another():
    written = tuple(entry for entry in built_in().glossary if "/learned/" not in entry.origin.file)
    assert [str(fault) for fault in find_overlaps(replace(built_in(), glossary=written))] == []


def test_the_lexicon_uses_only_known_classes():
    assert {name for entry in built_in().glossary for name in entry.classes} <= set(class_parents())


def test_the_sample_project_is_sound():
    assert [str(fault) for fault in check_project(load_project(ROOT))] == []


def test_the_sample_project_improves_the_sample_manual(plain):
    rows = [line.split("\t") for line in (ROOT / "corpora/manual.tsv").read_text(encoding="utf-8").splitlines()]
    sources, references = zip(*rows, strict=True)
    assert list(sources) == (ROOT / "corpora/manual.txt").read_text(encoding="utf-8").splitlines()
    before, after = (
        sacrebleu.corpus_chrf([t.translate(s) for s in sources], [references]).score for t in (plain, Translator(ROOT))
    )
    assert after > before + 10
