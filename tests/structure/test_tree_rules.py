"""Tree rules as users write them: each relation, test and action, and the faults that their files can have."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mtcustom import MtcustomError
from mtcustom.checking import check_project
from mtcustom.engine import Engine
from mtcustom.language.conditions import class_parents
from mtcustom.language.diagnostics import Faults
from mtcustom.language.project import extended, load_project
from mtcustom.language.rules import read_rules
from mtcustom.passages import translate_lines

DOCS = Path(__file__).parents[2] / "docs"
SENTENCE = "古いカバーを工具で外して、ねじを締めないでください。"


def rule(kind, match, do, more=""):
    return f"{kind} own\n  match: {match}\n  do: {do}\n  {more}\n"


def project(text):
    return extended(load_project(), "rules", "own.rules", text)


def result(text, japanese=SENTENCE):
    """The sentence, and whether the user's first rule fired in it."""
    (sentence,) = next(translate_lines(Engine(project(text).require_sound()), [japanese])).sentences
    return sentence, any((found.file, found.line) == ("own.rules", 1) for found in sentence.decisions)


@pytest.mark.parametrize(
    ("pattern", "fires"),
    [
        ("$a $b, $a.is = カバー, $b.is = 工具", True),
        ("$a $b, $a.is = カバー, $b.is = 外す", False),
        ("$a .. $b, $a.is = カバー, $b.is = ねじ", True),
        ("$a .. $b, $a.is = ねじ, $b.is = カバー", False),
        ("$a < $b, $a.is = カバー, $b.is = 外す", True),
        ("$a < $b, $a.is = カバー, $b.is = 締める", False),
        ("$a << $b, $a.is = カバー, $b.is = 締める", True),
        ("$a ~ $b, $a.is = 外す, $b.is = ねじ", True),
        ("$a ~ $b, $a.is = 工具, $b.is = ねじ", False),
        ("$a, $a.text = カ*, $a.mark = を, $a.link = verb, $a.has = @adjective", True),
        ("$a, $a.text = *カ", False),
        ("$a, $a.is = 外す, $a.pause = yes, $a.means = manner, $a.has != が", True),
        ("$a, $a.is = 外す, $a.has != を", False),
        ("$a, $a.place = last, $a.is = @negative, $a.focus = none", True),
        ("$a, $a.place = first, $a.is = @noun", False),
        ("$a .. $b, $a.mark = $b, $a.like = $b", True),
        ("$a .. $b, $a.is = $b", False),
    ],
)
def test_a_pattern(pattern, fires):
    assert result(rule("rewrite", pattern, "add $a @thing"))[1] == fires


def test_an_exception_may_bring_its_own_variable():
    text = rule("rewrite", "$a, $a.is = 外す", "add $a @thing", "unless: $b < $a, $b.mark = {}")
    assert [result(text.format(mark))[1] for mark in "でに"] == [False, True]


@pytest.mark.parametrize(
    ("kind", "match", "do", "japanese", "english"),
    [
        ("read", "$a, $a.mark = で", "mark $a から", "棚で外す。", "from"),
        ("read", "$a, $a.is = 外す", "add $a ない", "カバーを外してください。", "do not remove"),
        ("read", "$a, $a.is = @negative", "strip $a negative", "ファンは回らない。", "fan runs"),
        ("read", "$a, $a.is = カバー", "word $a 扉", "カバーを外す。", "door"),
        ("read", "$a, $a.is = @adjective", "drop $a", "古いカバーを外す。", "remove (the|a) cover"),
        ("rewrite", "$a, $a.text = *交換", "verb $a, add $a てください", "電池交換。", "replace (the|a) battery"),
        ("rewrite", "$a, $a.text = *掃除", "split $a $b *掃除, mark $b での", "機械室掃除", "cleaning (in|at)"),
        ("rewrite", "$a .. $b, $a.mark = で, $b.is = 締める", "attach $a $b", SENTENCE, "screw (with|by)"),
        ("attach", "$a .. $b, $a.mark = で, $b.is = 締める", "attach $a $b", "工具で外したねじを締める。", "tool.$"),
        ("attach", "$a $b, $a.mark = の, $b.is = 大きい", "detach $a $b", "本体の大きいねじ", "screw"),
        ("rewrite", "$a < $b, $b.is = 始める, $a.mark = て", "merge $b $a", "弁を開けて始めないで。", "^do not open"),
        (
            "rewrite",
            "$a < $b, $a.mark = て",
            "group chain $a $b, raise negative $b",
            SENTENCE,
            "^do not remove .* and tighten",
        ),
    ],
)
def test_an_action(kind, match, do, japanese, english):
    sentence, fired = result(rule(kind, match, do), japanese)
    assert fired
    assert re.search(english, sentence.english.lower()), sentence.english


def test_a_rule_whose_action_does_not_fit_changes_nothing(plain):
    sentence, fired = result(rule("rewrite", "$a, $a.is = ねじ", "word $a 釘, verb $a"))
    assert (sentence.english, fired) == (plain.translate(SENTENCE), False)


def test_a_rule_that_makes_phrases_ends():
    assert result(rule("rewrite", "$a", "copy $a $b, copy $b $c"))[1]


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (rule("rewrite", "$a <", "drop $a"), 2, "ends too early"),
        (rule("rewrite", "$a, $b.is = 工具", "drop $a"), 2, "unknown variable"),
        (rule("rewrite", "$a, $a.mrak = を", "drop $a"), 2, "did you mean 'mark'"),
        (rule("rewrite", "$a, $a.is = @thnig", "drop $a"), 2, "did you mean 'thing'"),
        (rule("rewrite", "$a, $a.pause = maybe", "drop $a"), 2, "use one of: no, yes"),
        (rule("read", "$a < $b", "drop $a"), 2, "nothing depends on anything yet"),
        (rule("read", "$a $b $c $d $e $f $g $h $i", "drop $a"), 2, "limit of 8"),
        (rule("read", "$a", "copy $a $b"), 3, "unknown action for 'read'"),
        (rule("rewrite", "$a", "mark $a"), 3, r"write mark \$x"),
        (rule("rewrite", "$a", "copy $a $a"), 3, r"write copy \$x \$new"),
        (rule("attach", "$a $b", "attach $a $b", "weight: 0"), 4, "whole number from 1"),
        ("rewrite own\n  match: $a\n", 1, "has no 'do'"),
    ],
)
def test_a_fault_names_its_line(text, line, message):
    with pytest.raises(MtcustomError, match=rf"(?s)own.rules:{line}:.*{message}"):
        project(text).require_sound()


@pytest.mark.parametrize(
    ("do", "more", "message"),
    [
        ("drop $a", "counter: 古い箱を開けます。", "fires in its counter"),
        ("drop $a", "example: 箱を開ける。 => Open the box.", "does not fire in its example"),
        ("mark $a をば", "", "no function word"),
    ],
)
def test_check_warns(do, more, message):
    assert message in "".join(map(str, check_project(project(rule("read", "$a, $a.is = 古い", do, more)))))


@pytest.mark.parametrize("page", ["tree-rules.md", "architecture.md"])
def test_the_rule_on_a_page_works_and_is_needed(plain, page):
    (text,) = re.findall(r"```\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)
    own = project(text)
    assert check_project(own) == []
    assert all(plain.translate(example.japanese) != example.english for example in own.tree_rules[0].examples)


PIECES = [
    "$a",
    "$b",
    " ",
    " < ",
    "..",
    "~",
    ", ",
    ".is",
    ".mark",
    " = ",
    "!=",
    "を",
    "@verb",
    "|",
    "*",
    "mark ",
    "copy ",
]


@given(*[st.lists(st.sampled_from(PIECES), max_size=9).map("".join)] * 2)
def test_any_text_gives_a_rule_or_a_fault(match, do):
    faults = Faults()
    assert bool(read_rules(rule("rewrite", match, do), "own.rules", class_parents(), faults)) != bool(faults)


ACTIONS = ["mark $a が", "mark $b て", "add $a だ", "strip $b negative", "word $a 開ける", "verb $a", "split $a $n"]
ACTIONS += ["drop $a", "attach $a $b", "attach $b $a", "group list $a $b", "copy $b $m", "merge $a $b", "merge $b $a"]


@given(
    st.sampled_from(["$a $b", "$a < $b", "$a ~ $b", "$b << $a"]),
    st.lists(st.sampled_from(ACTIONS), min_size=1, max_size=3, unique=True),
    st.sampled_from([SENTENCE, "電池交換の後は、設定を確認。", "値が0なら「OK」と表示されない。"]),
)
def test_no_rule_breaks_the_translator(match, actions, japanese):
    sentence, _ = result(rule("rewrite", match, ", ".join(actions)), japanese)
    assert not any("internal fault" in note for note in sentence.notes), sentence.notes
