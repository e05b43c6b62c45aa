"""The parser: its table, the heads that it finds, and what it says of its doubts."""

import random

import pytest

from mtcustom.analysis.dependencies.attachment import CLOSE, Offer, _ranked
from mtcustom.analysis.dependencies.features import FACTS, Facts
from mtcustom.analysis.dependencies.scoring import LARGEST, TALLIES, packed, score_of, spelled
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


def test_the_table_was_learned_for_the_listed_facts():
    rows = dict(cells for _, cells in data_rows("learned/dependencies.tsv"))
    assert {name.partition(" ")[0] for name in rows} == set(FACTS) <= rows.keys()
    assert set(map(len, rows.values())) == {TALLIES}


def test_the_facts_are_in_the_order_of_their_names(engine):
    facts, heads = Facts([node.phrase for node in nodes(engine, "弁を閉めて待ちます。").values()]), [-1, 2, -1]
    pair, _ = facts.pairs(0, [1, 2], [Link.ADVERBIAL] * 2, heads)
    row = dict(zip(FACTS, (*facts.dependent(0), *facts.head(1, heads), *pair), strict=True))
    assert (row["word"], row["head.word"], row["above_word"], row["gap"]) == ("弁", "閉める", "待つ", "1")


@pytest.mark.parametrize("seed", range(20))
def test_packed_tallies_score_as_plain_ones(seed):
    draw = random.Random(seed)
    rows = [[draw.randint(-LARGEST, LARGEST) for _ in range(TALLIES)] for _ in FACTS]
    tallies = [max(0, sum(column)) for column in zip(*rows, strict=True)]
    wanted = sum(tallies[: TALLIES // 2]) - sum(tallies[TALLIES // 2 :])
    assert score_of(sum(packed(spelled(row)) for row in rows)) == wanted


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
    doubtful = nodes(engine, "赤い箱の蓋を外します。")
    call = doubtful["赤い"].close_call
    assert {call.head.head.text, call.rival.head.text} == {"箱", "蓋"}
    assert 0 <= call.margin < CLOSE
    assert {name for name, span in suspects(list(doubtful.values())) if span == (0, 2)} & {"close-call", "toss-up"}


@pytest.mark.parametrize("count", ["2つ", "3個", "複数", "いくつか"])
def test_the_verb_of_existence_after_a_count_is_no_determiner(engine, count):
    assert nodes(engine, f"穴が{count}ある板を使います。")["ある"].phrase.kind == "verb"
