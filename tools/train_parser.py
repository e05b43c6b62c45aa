"""Train the dependency scorer and the bunsetsu splitter.

    python tools/train_parser.py CORPORA/bunsetsu/train.jsonl CORPORA/bunsetsu/train-manuals.jsonl

Each line has a sentence's bunsetsu with their `text` and the index of their `head`. The bunsetsu are projected onto
our phrases, so the scorer learns to choose among exactly the heads that it will be offered. The weights of the
built-in attach rules are added to the scores in training, as they are in parsing.

The treebank is an encyclopedia. The manuals are ten times as large, and their heads are model-labelled.
"""

import argparse
import gc
from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path

import layered
import linear
import numpy as np
from common import MANUALS_CREDIT, write_table
from linear import SCALE, Instance
from treebank import Part, Sentence, read_treebank

from mtcustom.analysis.bunsetsu import cut_features, inner_head_features, pieces_at
from mtcustom.analysis.dependencies.attachment import offer
from mtcustom.analysis.dependencies.features import DEPENDENT, FACTS, Facts
from mtcustom.analysis.dependencies.scoring import spelled
from mtcustom.engine import Engine
from mtcustom.language.project import load_project

TREEBANK_IMPORTANCE = 1.5
MIN_CHOICES = 25
MIN_OPTIONS = 80
ROUNDS = 4
CREDIT = "Learned from the Wikipedia Annotated Corpus (Kyoto University, CC BY-SA 4.0)."


class Attachments:
    """The choices of a head in a treebank, with each fact as a number."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = defaultdict(count().__next__)
        self._facts = array("i")
        self._choices: list[tuple[int, int, float]] = []
        self._offsets: list[int] = []

    def _numbered(self, facts: Iterable[str]) -> list[int]:
        return [*map(self._numbers.__getitem__, facts)]

    def add(self, part: Part, importance: float) -> None:
        phrases, advisor, heads, known = part
        if len(phrases) < 3:
            return
        facts = Facts(phrases)
        as_head = {at: self._numbered(facts.head(at, heads)) for at in range(1, len(phrases))}
        for index in range(len(phrases) - 2):
            offered = offer(phrases, heads, index, advisor)
            if known[index] and len(offered.heads) > 1 and heads[index] in offered.heads:
                own = self._numbered(facts.dependent(index))
                for at, pair in zip(
                    offered.heads, facts.pairs(index, offered.heads, offered.links, heads), strict=True
                ):
                    self._facts.fromlist(own + as_head[at] + self._numbered(pair))
                self._offsets += map(offered.bonus, offered.heads)
                self._choices.append((len(offered.heads), offered.heads.index(heads[index]), importance))

    def weights(self) -> Iterator[tuple[str, str]]:
        """Each fact that is seen often enough, with its weights; and for each kind of fact, the weights of the rest."""
        facts = np.frombuffer(self._facts, dtype=np.int32).reshape(-1, len(FACTS))
        sizes, right, importance = map(np.array, zip(*self._choices, strict=True))
        values = list(self._numbers)
        names: list[str] = []
        for column, kind in enumerate(FACTS):
            # A fact of the dependent is in every option of a choice, and counts once.
            seen = facts[np.cumsum(sizes) - 1, column] if kind in DEPENDENT else facts[:, column]
            is_kept = np.bincount(seen, minlength=len(values)) >= (MIN_CHOICES if kind in DEPENDENT else MIN_OPTIONS)
            facts[:, column] = (np.cumsum(is_kept) * is_kept + len(names))[facts[:, column]]
            names += [kind, *(f"{kind} {values[number]}" for number in np.flatnonzero(is_kept))]
        choices = layered.Choices(sizes, right, importance, np.array(self._offsets) / SCALE)
        for name, weights in zip(names, layered.fit(facts, choices, ROUNDS).tolist(), strict=True):
            yield name, spelled(weights)


def cuts(sentence: Sentence) -> Iterator[Instance]:
    for phrase in sentence.phrases:
        for at in range(1, len(phrase.tokens)):
            yield [[], cut_features(phrase, at)], int(phrase.tokens[at].start in sentence.starts)


def inner_heads(sentence: Sentence, part: Part) -> Iterator[Instance]:
    for phrase, at, is_known in zip(part.phrases, part.heads, part.known, strict=True):
        head = part.phrases[at]
        starts = [head.start] + [token.start for token in head.tokens[1:] if token.start in sentence.starts]
        if is_known and len(starts) > 1 and (offset := sentence.head_offset(phrase)) >= head.start:
            pieces = pieces_at(head, starts)
            if len(pieces) == len(starts):
                yield inner_head_features(phrase, head, pieces), bisect_right(starts, offset) - 1


def train(treebank: Iterable[Sentence], manuals: Iterable[Sentence]) -> None:
    """Only the treebank teaches where bunsetsu start: the manuals were split by an earlier model."""
    attachments = Attachments()
    boundaries: list[Instance] = []
    inner: list[Instance] = []
    for sentences, importance in (treebank, TREEBANK_IMPORTANCE), (manuals, 1.0):
        for sentence in sentences:
            boundaries += cuts(sentence) if sentences is treebank else ()
            for part in sentence.parts:
                attachments.add(part, importance)
                inner += inner_heads(sentence, part)
    credit = f"{CREDIT} {MANUALS_CREDIT}"
    write_table(
        "dependencies.tsv", f"Weights of analysis/dependencies/scoring.py. {credit}", sorted(attachments.weights())
    )
    weights = linear.fit(boundaries, min_count=2, penalty=1.0) | linear.fit(inner, min_count=4, penalty=2.0, smallest=8)
    write_table("bunsetsu.tsv", f"Weights of analysis/bunsetsu.py. {credit}", weights.items())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("manuals", type=Path)
    arguments = parser.parse_args()
    analyzer = Engine(load_project()).analyzer
    gc.disable()
    train(read_treebank(analyzer, arguments.treebank), read_treebank(analyzer, arguments.manuals))


if __name__ == "__main__":
    main()
