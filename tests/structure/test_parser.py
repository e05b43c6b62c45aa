"""The parser: its table, the heads that it finds, and what it says of its doubts."""

import pytest

from mtcustom.analysis.dependencies.attachment import CLOSE, Offer, _ranked
from mtcustom.analysis.dependencies.features import FACTS, Facts
from mtcustom.analysis.dependencies.scoring import scorer, templates
from mtcustom.analysis.phrases.model import Link
from mtcustom.cli.parse import parse_line
from mtcustom.engine import Engine
from mtcustom.language.project import built_in
from mtcustom.review.suspects import suspects
from mtcustom.support.files import data_rows


@pytest.fixture(scope="module")
def engine():
    return Engine(built_in())


def nodes(engine, text):
    (tree,) = engine.analyzer.read(engine.analyzer.lattice(text).path(0, len(text))).trees
    return {text[node.phrase.start : node.phrase.end]: node for node in tree.walk()}


def test_the_table_was_learned_for_the_listed_features():
    sizes = {}
    for _, (feature, _) in data_rows("learned/dependencies.tsv"):
        label, *facts = feature.split(" ")
        sizes[label] = min(len(facts), sizes.get(label, len(facts)))  # A word may hold a space.
    assert sizes == {label: len(places) for label, places in templates().items()}


def test_a_feature_is_its_label_and_its_facts(engine):
    phrases = [node.phrase for node in nodes(engine, "弁を閉めて待ちます。").values()]
    row, _ = Facts(phrases).rows(0, [1, 2], [Link.ADVERBIAL] * 2, [-1, 2, -1])
    facts = dict(zip(FACTS, row, strict=True))
    assert (facts["word"], facts["case"], facts["head.word"], facts["gap"]) == ("弁", "を", "閉める", "1")
    assert scorer().features(row) == [
        " ".join([label, *(row[at] for at in kind)]) for label, kind in templates().items()
    ]


def test_a_head_that_cannot_be_worded_counts_for_the_next_that_can():
    offered = Offer([1, 2, 3, 4], [Link.ADVERBIAL, Link.NONE, Link.ADVERBIAL, Link.ADVERBIAL], [])
    assert _ranked(offered, [200, 500, 0, 100], [1, 3, 4]) == [(-500, 3), (-200, 1), (-100, 4)]


def test_parse_shows_a_head_that_transfer_does_not_use(engine):
    text = "図面とほぼ同じ寸法に仕上げます。"
    assert parse_line(engine, text)[1:3] == [("ほぼ", 2), ("同じ", 3)]
    assert not any(child.phrase.kind == "adverb" for child in nodes(engine, text)["同じ"].children)


def test_a_condition_belongs_to_the_obligation_and_an_object_to_its_verb(engine):
    parsed = parse_line(engine, "扉を開けるには、鍵を回す必要があります。")
    assert [parsed[head][0] for _, head in parsed[1:3]] == ["必要があります。", "回す"]


def test_only_a_narrow_lead_is_a_close_call(engine):
    assert not any(node.close_call for node in nodes(engine, "栓を抜いて水を捨てます。").values())
    doubtful = nodes(engine, "新しい棚の板を外します。")
    call = doubtful["新しい"].close_call
    assert {call.head.head.text, call.rival.head.text} == {"棚", "板"}
    assert 0 <= call.margin < CLOSE
    assert {name for name, span in suspects(list(doubtful.values())) if span == (0, 3)} & {"close-call", "toss-up"}
