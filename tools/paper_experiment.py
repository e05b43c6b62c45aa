"""Repeat the 1994 paper's experiment: the share of 492 consecutive sentences that get the right structure.

    python tools/paper_experiment.py MANUAL.tsv

The paper's authors customized by hand. Here `learn` does the conventional part (glossary, parameters, rules), and
`draft` writes a template for each sentence that is still wrong and passes the paper's criteria.
"""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mtcustom.documents.pairs import read_pairs
from mtcustom.engine import Engine
from mtcustom.evaluation.criteria import objection
from mtcustom.evaluation.runs import translate
from mtcustom.evaluation.structure import structure_of
from mtcustom.language.project import Project, extended, load_project
from mtcustom.learning.drafting import draft
from mtcustom.learning.learner import learn
from mtcustom.learning.proposals import addition, with_additions
from mtcustom.support.errors import MtcustomError

SENTENCES = 492


def wrong(project: Project, pairs: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
    engine = Engine(project)
    return [pair for pair in pairs if structure_of(translate(engine, pair[0]).english) != structure_of(pair[1])]


def with_drafts(project: Project, pairs: Sequence[tuple[str, str]]) -> Project:
    drafts = []
    for japanese, english in wrong(project, pairs):
        try:
            drafts += (
                [] if objection(japanese, english) else [draft(replace(project, templates=()), japanese, english).text]
            )
        except MtcustomError:
            continue
    return extended(project, "templates", "drafts", "\n".join(drafts))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", type=Path)
    pairs = [(pair.japanese, pair.english) for pair in read_pairs(parser.parse_args().manual).pairs]
    same, following = pairs[:SENTENCES], pairs[SENTENCES : 2 * SENTENCES]
    default = load_project()
    learned = with_additions(default, [addition(verdict.proposal) for verdict in learn(default, same, jobs=2).kept])
    layers = {
        "default": default,
        "conventional": replace(learned, templates=()),
        "learned templates": learned,
        "drafted templates": with_drafts(learned, same),
    }
    print("layer", "templates", "the sentences customized for", "the sentences that follow", sep="\t")
    for name, project in layers.items():
        shares = (f"{100 - 100 * len(wrong(project, part)) / len(part):.1f}" for part in (same, following))
        print(name, len(project.templates), *shares, sep="\t")


if __name__ == "__main__":
    main()
