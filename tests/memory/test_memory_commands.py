"""What `check`, `evaluate` and `learn` do with approved sentences."""

import json

from mtcustom.checking import check_memory, check_project
from mtcustom.documents.pairs import read_pairs
from mtcustom.evaluation.page import render_page
from mtcustom.evaluation.report import Held, evaluate
from mtcustom.language.project import load_project

GLOSSARY = "source\ttarget\tpos\n弁\tstopcock\tnoun\n安全弁\trelief valve\tnoun\n締める\tfasten\tverb\n"


def project_of(folder, **files):
    names = {"memory": "m.tsv", "glossary": "g.tsv", "templates": "t.tmpl"}
    for kind, text in files.items():
        (folder / names[kind]).write_text(text, encoding="utf-8")
    return load_project(None, {kind: [folder / names[kind]] for kind in files})


def test_check_names_the_approved_sentences_that_break_the_glossary(folder):
    rows = [
        "弁を開けます。\tOpen the tap.",
        "弁を締めました。\tThe Stopcocks were fastened.",
        "安全弁を外します。\tRemove the relief-valve.",
        "弁当を温めます。\tWarm the lunch.",
        "ねじを締めてください。\tTighten the screw.",
        "弁を洗います。\tWash the tap.",
        "弁を洗います。\tWash the stopcock.",
    ]
    count, faults = check_memory(project_of(folder, memory="\n".join(rows), glossary=GLOSSARY))
    assert count >= 6
    assert [str(fault).split("\n")[0] for fault in faults] == [
        "m.tsv:1: warning: the approved English lacks 'stopcock', which g.tsv:2 gives for '弁'",
        "m.tsv:5: warning: the approved English lacks 'fasten', which g.tsv:4 gives for '締める'",
    ]


def test_check_reports_a_memory_that_cannot_be_read(folder):
    _, (fault,) = check_memory(project_of(folder, memory="nothing here\n"))
    assert fault.is_error and "m.tsv: no sentence pairs" in fault.message


def test_an_example_is_run_without_the_memory(folder):
    template = (
        "template t\n  source: 点検は以上です。\n  target: That is all.\n  example: 点検は以上です。 => That is all.\n"
    )
    assert check_project(project_of(folder, memory="点検は以上です。\tDone.\n", templates=template)) == []


def test_evaluate_shows_the_memory_as_the_last_layer(folder):
    project = project_of(folder, memory="弁を開けます。\tLet it flow.\n水を捨てます。\tDrain it.\n")
    text = "弁を開けます。\tLet it flow.\n水を捨てます。\tEmpty it.\n手をよく洗ってください。\tScrub up.\n"
    report = evaluate(project, read_pairs(folder / "p.tsv", text=text))
    assert [(layer.name, round(layer.exact)) for layer in report.layers[-2:]] == [("+ templates", 0), ("+ memory", 33)]
    assert report.memory == Held(sources=2, references=1, adapted=0)
    assert "already held 1 of the 3 references" in render_page(report, "p")


def test_learn_keeps_the_pairs_unless_told_not_to(run, folder):
    files = {"p.tsv": '弁を開けます。\tLet it "flow".\n水を捨てます。\t\n'}
    assert "memory: 1 approved" in run("learn", "p.tsv", "-o", "a", "--jobs", "1", files=files).stdout
    report = json.loads(run("evaluate", "p.tsv", "--project", "a", "--json").stdout)
    assert (report["exact"], report["memory"]["references"]) == (100, 1)
    assert run("learn", "p.tsv", "-o", "b", "--jobs", "1", "--no-memory").returncode == 0
    assert load_project(folder / "b").memory == ()


def test_a_quoted_cell_may_have_line_breaks(folder):
    text = '"弁を\n開けます。"\t"Open the\n""red"" tap."\n水です。\t"Water\n油です。\tOil, 2"\n'
    assert [(pair.english, pair.origin.line) for pair in read_pairs(folder / "p.tsv", text=text).pairs] == [
        ('Open the "red" tap.', 1),
        ('"Water', 4),
        ('Oil, 2"', 5),
    ]
