"""Templates, rules, glossaries and parameters, from the table in cases/customization.toml."""

import tomllib
from pathlib import Path

import pytest

from mtcustom.templates import selection

CASES = tomllib.loads((Path(__file__).parents[1] / "cases/customization.toml").read_text(encoding="utf-8"))["case"]


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_case(case, customized):
    texts = {kind: case[kind] for kind in ("templates", "rules", "glossary") if kind in case}
    translator = customized(dict(setting.split("=") for setting in case.get("set", [])), **texts)
    assert [[source, translator.translate(source)] for source, _ in case["lines"]] == case["lines"]


def test_a_glossary_term_beats_a_built_in_template(customized, plain):
    sentence = "この部品を交換することを推奨します。"
    assert plain.sentences(sentence)[0].templates == ("recommend",)
    assert "advise" in customized(glossary="推奨する\tadvise\tverb\n").translate(sentence).lower()


def test_many_variables_against_repetitive_text_lose_nothing(customized):
    source = " の ".join(f"${number}" for number in range(1, 16))
    translator = customized(templates=f"template t\n source: {source} です\n target: $1\n where: $1.pos = vp\n")
    (sentence,) = translator.sentences("値の" * 150 + "値です。")
    assert sentence.english.lower().count("value") == 151


def test_a_search_that_runs_out_of_effort_says_so(customized, monkeypatch):
    monkeypatch.setattr(selection, "MAX_EFFORT", 3)
    (sentence,) = customized(templates="template t\n source: $1 を外す\n target: {pull} $1\n").sentences(
        "この弁を外します。"
    )
    assert sentence.english == "Remove this valve."
    assert "cut short" in sentence.notes[0]
