"""What `check` says of broken files."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mtcustom.checking import check_project
from mtcustom.language.conditions import class_parents
from mtcustom.language.diagnostics import Faults
from mtcustom.language.glossary import read_glossary
from mtcustom.language.project import load_project
from mtcustom.language.rules import read_rules
from mtcustom.language.templates import read_templates
from mtcustom.support.text import display_width

GOOD = "template t\n  source: $1 を外す\n  target: take off $1\n"

# The file's kind and text; then the line, the marked text, and a part of the message or hint.
FAULTS = [
    ("templates", GOOD.replace("target", "traget"), 3, "traget", "did you mean 'target'?"),
    ("templates", GOOD.replace("template", "templat"), 1, "templat", "did you mean 'template'?"),
    ("templates", GOOD.replace("source:", "source"), 2, "source", "a colon is missing"),
    ("templates", "source: あ\n", 1, "source", "before any entry"),
    ("templates", "template t\n  source: 外す\n", 1, "template", "has no 'target'"),
    ("templates", GOOD + "  target: again\n", 4, "target", "given twice"),
    ("templates", GOOD.replace("を外す", "を外す)"), 2, ")", "unexpected ')'"),
    ("templates", GOOD.replace("を外す", "を(外す|取る"), 2, "", "ends too early"),
    ("templates", GOOD.replace("off $1", "off $2"), 3, "$2", "nothing binds $2"),
    ("templates", GOOD.replace("off $1", "off ＄２"), 3, "＄２", "nothing binds $2"),
    ("templates", GOOD.replace("を外す", "を外して $1"), 2, "$1", "stands twice"),
    ("templates", GOOD.replace(" を外す", ""), 2, "$1", "without any fixed text"),
    ("templates", GOOD.replace("外す", "外した").replace("take", "{take}"), 2, "た", "dictionary form"),
    ("templates", GOOD.replace("take off", "{take} {off}"), 3, "off", "side by side"),
    ("templates", GOOD + "  pos: sentense\n", 4, "sentense", "did you mean 'sentence'?"),
    ("templates", GOOD + "  where: $1.head = 電源, $1.pos = nuon\n", 4, "nuon", "did you mean 'noun'?"),
    ("templates", GOOD + "  where: $1.class = persn\n", 4, "persn", "did you mean 'person'?"),
    ("templates", GOOD + "  where: $2.pos = np\n", 4, "$2", "not in the source"),
    ("templates", GOOD + "  render: $1.artcle = the\n", 4, "artcle", "did you mean 'article'?"),
    ("templates", GOOD + "  render: $1.agree = $9\n", 4, "$9", "cannot agree"),
    ("glossary", "source,pos\n弁,noun\n", 1, "s", "the header has no target column"),
    ("rules", "prefer artcle\n  target: the\n", 1, "artcle", "did you mean 'article'?"),
    ("rules", "prefer tense\n  target: wil\n", 2, "wil", "did you mean 'will'?"),
    ("rules", "prefer tense\n  target: will\n  where: verbs = open\n", 3, "verbs", "did you mean 'verb'?"),
    ("rules", "prefer comma\n  target: no\n  where: place = lists\n", 3, "lists", "did you mean 'list'?"),
    ("rules", "prefer tense\n  target: will\n  where: verb = 開く\n", 3, "開く", "English words"),
    ("rules", "prefer tense\n  target: will\n  weight: -5\n", 3, "-5", "whole number"),
    ("templates", GOOD + "  priority: high\n", 4, "high", "must be an integer"),
    ("templates", GOOD + "  example: これを外す\n", 4, "", "JAPANESE => ENGLISH"),
    (
        "templates",
        GOOD + "  example: この弁を外す。 => Take this off.\n",
        4,
        "Take this off.",
        "gives: Take off this valve.",
    ),
    (
        "templates",
        GOOD + "  example: この弁を開ける。 => Take off this valve.\n",
        4,
        "Take off this valve.",
        "did not match",
    ),
    ("templates", GOOD + GOOD.replace(" t\n", " u\n"), 4, "template", "a duplicate of t"),
    (
        "templates",
        GOOD + GOOD.replace(" t\n", " u\n").replace("take", "pull") + "  where: $1.pos = noun\n",
        4,
        "template",
        "shadowed by t",
    ),
    ("templates", GOOD + GOOD.replace("外す", "開ける"), 4, "template", "duplicate name"),
    ("templates", GOOD.replace("を外す", "(あ|い)" * 11), 2, "$1 " + "(あ|い)" * 11, "more than 1024 wordings"),
    ("templates", GOOD.replace("を外す", "を外す。次に洗う"), 2, "。", "one sentence at a time"),
    ("rules", "verb 切ります\n  target: cut\n", 1, "verb", "write 切る"),
    ("rules", "verb 電源を切る\n  target: cut\n", 1, "verb", "more than a verb"),
    ("rules", "verb 切る\n  where: お = 紙\n  target: cut\n", 1, "verb", "'お' is not a case particle"),
    ("rules", "verb 切る\n  target: cut # house style\n", 2, "#", "a line of its own"),
    ("glossary", "弁\tvalve\n扉\tdoor\ncell\t電池\n", 3, "c", "swap the two cells"),
    ("rules", "verb\n  target: cut\n", 1, "", "the Japanese is missing"),
    ("rules", "verb 切る\n  where: object = 電源\n  target: cut\n", 2, "object", "not a case particle"),
    ("rules", "verb 切る\n  target: cut\n  cases: に = to\n", 3, "=", "PARTICLE -> PREPOSITION"),
    ("rules", "functional に沿って\n  target: per\n  position: fornt\n", 3, "fornt", "did you mean 'front'?"),
    ("rules", "conjunction てから\n  where: mian = 押す\n  target: after\n", 2, "mian", "did you mean 'main'?"),
    ("rules", "verb 切る\n  target: cut\nverb 切る\n  target: chop\n", 3, "verb", "shadowed by"),
    ("glossary", "弁\tvalve\n扉\n", 2, "", "has no target"),
    ("glossary", "source,target,pos\n弁,valve,nuon\n", 2, "nuon", "did you mean 'noun'?"),
    ("glossary", 'source,target\n弁,"valve\n扉,door\n', 2, "弁", "close the quotation mark"),
    ("glossary", "source,target,plurl\n弁,valve,valves\n", 1, "plurl", "did you mean 'plural'?"),
    ("glossary", "サーバー\tserver\nｻｰﾊﾞ\thost\n", 2, "", "shadowed by"),
]


@pytest.mark.parametrize(("kind", "text", "line", "marked", "said"), FAULTS, ids=[fault[-1] for fault in FAULTS])
def test_fault(folder, kind, text, line, marked, said):
    (folder / "file").write_text(text, encoding="utf-8")
    (fault,) = check_project(load_project(extra={kind: [folder / "file"]}))
    origin, written, column, length = fault.place
    assert (origin.file, origin.line, written[column : column + length]) == ("file", line, marked)
    assert said in str(fault)


def test_the_caret_stands_under_its_word_after_japanese():
    faults = Faults()
    read_templates(GOOD + "  where: $1.head = 電源スイッチ, $1.pos = 名詞\n", "a.tmpl", (), faults)
    _, shown, caret, _ = str(faults[0]).split("\n")
    assert caret == " " * display_width(shown[: shown.index("名詞")]) + "^^^^"


def test_a_fault_hides_neither_other_faults_nor_sound_entries():
    faults = Faults()
    templates = read_templates(
        GOOD.replace("$1 を", "$ を") + GOOD + GOOD.replace("off $1", "off $3") + "  pos: x\n", "a", (), faults
    )
    assert sorted(fault.place.origin.line for fault in faults) == [2, 9, 10]
    assert [template.origin.line for template in templates] == [4]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("templates = [\n", "not valid TOML"),
        ('template = ["a"]\n', "did you mean 'templates'?"),
        ('rules = ["missing.rules"]\n', "missing.rules: cannot read"),
        ("glossary = 3\n", "must list paths"),
        ("format = 99\n", "reads format 1"),
        ('[parameters]\nsubjectless = "pasive"\n', "did you mean 'passive'?"),
        ('[parameters]\nsubjectles = "passive"\n', "did you mean 'subjectless'?"),
    ],
)
def test_project_file_fault(folder, text, said):
    (folder / "mtcustom.toml").write_text(text, encoding="utf-8")
    (fault,) = load_project(folder).faults
    assert said in str(fault)
    assert fault.place.origin.line > 0


PIECES = [
    *'$1(|)?{}\\:=,、。 \t\n#＄："@',
    "template t\n",
    "verb 切る\n",
    "source: ",
    "target: ",
    "where: ",
    "render: ",
]
PIECES += ["cases: ", "example: ", "$1.pos", "$1.agree", "!=", "=>", "->", "を", "外す", "np", "source", "target"]
PIECES += ["prefer tense\n", "prefer ", "weight: ", "will", "verb = "]


@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_readers_never_raise_and_blame_a_real_line(text):
    faults = Faults()
    read_templates(text, "f", class_parents(), faults)
    read_rules(text, "f", class_parents(), faults)
    read_glossary(text, "f", faults)
    lines = text.split("\n")
    for fault in faults:
        assert fault.place.text == lines[fault.place.origin.line - 1]
        assert fault.message in str(fault)
