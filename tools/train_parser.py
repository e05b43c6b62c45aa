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

import linear
import numpy as np
import sparse
from common import MANUALS_CREDIT, write_table
from linear import SCALE, Instance
from treebank import Part, Sentence, read_treebank

from mtcustom.analysis.bunsetsu import cut_features, inner_head_features, pieces_at
from mtcustom.analysis.dependencies.attachment import offer
from mtcustom.analysis.dependencies.features import FACTS, Facts
from mtcustom.analysis.dependencies.scoring import templates
from mtcustom.engine import Engine
from mtcustom.language.project import load_project

TREEBANK_IMPORTANCE = 2.0
MIN_COUNT = 4
SPARSITY = 1.1
ROUNDS = 6
RATE = 0.12
SMALLEST = 4
CREDIT = "Learned from the Wikipedia Annotated Corpus (Kyoto University, CC BY-SA 4.0)."


class Attachments:
    """The choices of a head in a treebank, with each fact as a number."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = defaultdict(count().__next__)
        self._facts = array("i")
        self._choices: list[tuple[int, int, float]] = []
        self._offsets: list[int] = []

    def add(self, part: Part, importance: float) -> None:
        phrases, advisor, heads, known = part
        facts = Facts(phrases)
        for index in range(len(phrases) - 2):
            offered = offer(phrases, heads, index, advisor)
            if known[index] and len(offered.heads) > 1 and heads[index] in offered.heads:
                for row in facts.rows(index, offered.heads, offered.links, heads):
                    self._facts.extend(map(self._numbers.__getitem__, row))
                self._offsets += map(offered.bonus, offered.heads)
                self._choices.append((len(offered.heads), offered.heads.index(heads[index]), importance))

    def weights(self) -> Iterator[tuple[str, int]]:
        facts = np.frombuffer(self._facts, dtype=np.int32).reshape(-1, len(FACTS)).T.copy()
        features = np.zeros((facts.shape[1], len(templates())), dtype=np.int32)
        sources: list[tuple[str, int]] = [("", 0)]
        for column, (label, places) in enumerate(templates().items()):
            numbers, options = sparse.number_features(facts, places, MIN_COUNT)
            features[:, column] = np.where(numbers, numbers + len(sources) - 1, 0)
            sources += [(label, option) for option in options.tolist()]
        sizes, right, importance = map(np.array, zip(*self._choices, strict=True))
        choices = sparse.Choices(sizes, right, importance, np.array(self._offsets) / SCALE)
        weights, names = np.rint(sparse.fit(features, choices, SPARSITY, ROUNDS, RATE) * SCALE), list(self._numbers)
        for number in np.flatnonzero(np.abs(weights) >= SMALLEST):
            label, option = sources[number]
            yield " ".join([label, *(names[fact] for fact in facts[templates()[label], option])]), int(weights[number])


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
        "dependencies.tsv", f"Weights of the features in attachment.tsv. {credit}", sorted(attachments.weights())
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
