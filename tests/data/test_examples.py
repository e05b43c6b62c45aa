"""Every example in the built-in grammar's rule files, and in the reference for function words, is true."""

import re
from pathlib import Path

import pytest

from mtcustom.checking import check_tree_rule
from mtcustom.engine import Engine
from mtcustom.english.lemmas import english_words, singular
from mtcustom.language.diagnostics import BUILT_IN_PREFIX
from mtcustom.language.project import built_in, extended, load_project
from mtcustom.support.files import data_rows
from mtcustom.support.text import normalize

PAGE = (Path(__file__).parents[2] / "docs/function-words.md").read_text(encoding="utf-8")
PAGE_RULES = "\n".join(re.findall(r"```\n(.*?)```", PAGE, re.DOTALL))
PAGE_KINDS = {"ending", "complement", "coordinator", "focus", "adverb", "prefix", "suffix"}
FUNCTION_WORDS = PAGE_KINDS | {"functional", "conjunction"}
GRAMMAR = [rule for rule in built_in().rules if rule.origin.file.startswith(BUILT_IN_PREFIX + "grammar/")]
TREE_RULES = built_in().tree_rules
AGREEING = {"are": "is", "were": "was", "do": "does", "have": "has", "them": "it", "they": "it"}


def words(text):
    """Without articles and number, which the learned tables decide. Tense and polarity stay."""
    lower = (word.lower() for word in english_words(text))
    return [AGREEING.get(word) or singular(word) for word in lower if word not in ("the", "a", "an")]


def fired(engine, rule, japanese):
    """Whether a rule is among the decisions.

    One with no English, or whose English the verb or a learned table may replace, need only be in the parse.
    """
    if any(step.origin == rule.origin for step in engine.translate(japanese).work.steps):
        return True
    if rule.target and rule.means.isdisjoint(("vague", "genitive")):
        return False
    text = normalize(japanese).text
    reading = engine.analyzer.read(engine.analyzer.lattice(text).path(0, len(text)))
    return any(
        rule in (node.rule, *(marker.rule for marker in (*node.phrase.focus, *node.phrase.endings)))
        for tree in reading.trees
        for node in tree.walk()
    )


@pytest.fixture(scope="module")
def engine():
    return Engine(load_project())


@pytest.fixture(scope="module")
def page():
    return extended(load_project(), "rules", "function-words.md", PAGE_RULES).require_sound()


@pytest.mark.parametrize(
    ("rule", "example"),
    [pytest.param(rule, example, id=str(example.place.origin)) for rule in GRAMMAR for example in rule.examples],
)
def test_a_built_in_example(plain, engine, rule, example):
    (sentence,) = plain.sentences(example.japanese)
    assert words(sentence.english) == words(example.english), sentence.english
    assert not sentence.notes
    assert rule.kind not in FUNCTION_WORDS or fired(engine, rule, example.japanese)


def test_every_function_word_has_an_example():
    rules = [rule for rule in GRAMMAR if rule.kind in FUNCTION_WORDS]
    assert {rule.kind for rule in rules} == FUNCTION_WORDS
    assert [str(rule.origin) for rule in rules if not rule.examples] == []


def test_check_runs_only_the_examples_of_the_project(run):
    """The rule changes the English of many built-in examples."""
    rule = "verb 外す\n  target: detach\n  example: カバーを外してください。 => Detach the cover.\n"
    done = run("check", "--rules", "own.rules", files={"own.rules": rule})
    assert (done.returncode, done.stdout) == (0, "")
    assert "1 rule, 0 terms, 1 example." in done.stderr


def test_the_reference_has_a_working_rule_of_each_kind(engine, page):
    customized = Engine(page)
    assert {rule.kind for rule in page.rules} == PAGE_KINDS
    for rule in page.rules:
        (example,) = rule.examples
        assert customized.translate(example.japanese).english == example.english
        assert engine.translate(example.japanese).english != example.english
        assert fired(customized, rule, example.japanese)


@pytest.mark.parametrize("kind", sorted(PAGE_KINDS))
def test_the_reference_names_every_meaning(kind):
    section = PAGE.partition(f"\n## `{kind}`\n")[2].partition("\n## ")[0]
    meanings = [cells[0] for _, cells in data_rows("meanings.tsv") if kind in cells[1].split()]
    assert section
    assert [meaning for meaning in meanings if f"`{meaning}`" not in section] == []


@pytest.mark.parametrize("rule", TREE_RULES, ids=lambda rule: rule.name)
def test_a_built_in_tree_rule(plain, engine, rule):
    assert rule.examples
    assert [str(fault) for fault in check_tree_rule(engine, rule)] == []
    for example in rule.examples:
        english = plain.translate(example.japanese)
        assert words(english) == words(example.english), english


def test_no_two_rules_have_one_name():
    assert len({rule.name for rule in TREE_RULES}) == len(TREE_RULES)
