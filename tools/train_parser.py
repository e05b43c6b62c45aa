"""Train the dependency scorer and the bunsetsu splitter on a treebank.

    python tools/train_parser.py CORPORA/bunsetsu/train.jsonl CORPORA/manuals/train

Each line has a sentence's bunsetsu with their `text` and the index of their `head`. The treebank's bunsetsu are
projected onto our phrases, so the scorer learns to choose among exactly the heads that it will be offered.

The treebank is an encyclopedia, and manuals are built differently. So each manual sentence is also translated once
for each head that a phrase could take; where one translation is clearly the closest to the reference, its head
counts as a weaker example.
"""

import argparse
import json
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import accumulate
from pathlib import Path

from common import MANUALS_CREDIT, read_manuals, write_table
from linear import Instance, fit

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.bunsetsu import cut_features, inner_head_features, pieces_at
from mtcustom.analysis.dependencies.attachment import attach, candidates
from mtcustom.analysis.dependencies.features import Features
from mtcustom.analysis.dependencies.guidance import Advice, Advisor
from mtcustom.analysis.phrases.model import Phrase
from mtcustom.engine import Engine
from mtcustom.language.project import load_project
from mtcustom.learning.labels import closeness
from mtcustom.structure.tree_rules import TreeRules
from mtcustom.support.text import normalize

MAX_LENGTH = 90
MIN_CLOSENESS = 0.15
"""Below this the reference is too free to tell two parses apart."""
MARGIN = 0.025
MANUAL_IMPORTANCE = 0.5
CREDIT = "Learned from the Wikipedia Annotated Corpus (Kyoto University, CC BY-SA 4.0)."


class Sentence:
    def __init__(self, engine: Engine, bunsetsu: list[dict[str, object]]) -> None:
        texts = [normalize(str(item["text"])).text for item in bunsetsu]
        self.ends = list(accumulate(map(len, texts)))
        self.heads = [int(str(item["head"])) for item in bunsetsu]
        text = "".join(texts)
        self.phrases = engine.analyzer.phrases(engine.analyzer.lattice(text).path(0, len(text)))

    def head_offset(self, phrase: Phrase) -> int:
        """Where the treebank's head of a phrase ends; -1 if the treebank does not end a bunsetsu with it."""
        index = bisect_left(self.ends, phrase.end)
        sound = self.ends[index] == phrase.end and index < self.heads[index] < len(self.ends)
        return self.ends[self.heads[index]] - 1 if sound else -1

    def phrase_heads(self) -> list[int]:
        starts = [phrase.start for phrase in self.phrases]
        offsets = map(self.head_offset, self.phrases[:-1])
        return [max(i + 1, bisect_right(starts, offset) - 1) for i, offset in enumerate(offsets)] + [-1]


def advisor_of(engine: Engine, phrases: Sequence[Phrase]) -> Advisor | None:
    return TreeRules(engine.analyzer).advisor(phrases)


def attachments(engine: Engine, sentences: Sequence[Sentence]) -> Iterator[Instance]:
    for sentence in sentences:
        phrases, heads = sentence.phrases, sentence.phrase_heads()
        features, advisor = Features(phrases), advisor_of(engine, phrases)
        for index in range(len(phrases) - 1):
            allowed, _ = candidates(phrases, heads, index, advisor)
            if len(allowed) > 1 and heads[index] in allowed and sentence.head_offset(phrases[index]) >= 0:
                options = [features.of(index, allowed, rank, heads) for rank in range(len(allowed))]
                yield options, allowed.index(heads[index])


class Probe(Analyzer):
    """Parses with some heads forced, and keeps the phrases that it last parsed without."""

    forced: Mapping[int, int] = {}
    seen: list[tuple[Sequence[Phrase], list[int]]]

    def heads(self, phrases: Sequence[Phrase], advisor: Advisor | None) -> tuple[list[int], list[Advice]]:
        heads, taken = attach(phrases, advisor, self.forced)
        if not self.forced:
            self.seen.append((phrases, heads))
        return heads, taken


@cache
def probing_engine() -> tuple[Engine, Probe]:
    engine = Engine(load_project())
    probe = Probe(engine.analyzer.lexicon, engine.analyzer.markers)
    probe.guide, engine.analyzer = engine.analyzer.guide, probe
    probe.seen = []
    return engine, probe


def manual_attachments(pair: tuple[str, str]) -> list[Instance]:
    (engine, probe), (japanese, english) = probing_engine(), pair
    if len(japanese) > MAX_LENGTH:
        return []
    probe.forced, probe.seen = {}, []
    outcome = engine.translate(japanese)
    own = closeness(outcome.english, english)
    if not probe.seen or outcome.work.trace.templates() or own < MIN_CLOSENESS:
        return []
    phrases, heads = max(reversed(probe.seen), key=lambda parsed: len(parsed[0]))
    features, advisor, found = Features(phrases), advisor_of(engine, phrases), []
    for index in range(len(phrases) - 1):
        allowed, _ = candidates(phrases, heads, index, advisor)
        scores = []
        for head in allowed:
            probe.forced = {phrases[index].start: phrases[head].start}
            scores.append(own if head == heads[index] else closeness(engine.translate(japanese).english, english))
        ranked = sorted(scores, reverse=True)
        if len(allowed) > 1 and ranked[0] - ranked[1] > MARGIN:
            found.append(
                ([features.of(index, allowed, rank, heads) for rank in range(len(allowed))], scores.index(ranked[0]))
            )
    return found


def bunsetsu_choices(sentences: Sequence[Sentence]) -> Iterator[Instance]:
    for sentence in sentences:
        phrases, ends = sentence.phrases, set(sentence.ends)
        for phrase in phrases:
            for at in range(1, len(phrase.tokens)):
                yield [[], cut_features(phrase, at)], int(phrase.tokens[at].start in ends)
        for phrase, head in zip(phrases, sentence.phrase_heads()[:-1], strict=False):
            starts = [phrases[head].start] + [t.start for t in phrases[head].tokens[1:] if t.start in ends]
            pieces = pieces_at(phrases[head], starts)
            offset = sentence.head_offset(phrase)
            if len(pieces) > 1 and offset >= starts[0]:
                yield inner_head_features(phrase, phrases[head], pieces), bisect_right(starts, offset) - 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("manuals", type=Path)
    arguments = parser.parse_args()
    lines = arguments.treebank.read_text(encoding="utf-8").splitlines()
    engine = Engine(load_project())
    sentences = [Sentence(engine, json.loads(line)["bunsetsu"]) for line in lines]
    instances = list(attachments(engine, sentences))
    importance = [1.0] * len(instances)
    pairs = [pair for pairs in read_manuals(arguments.manuals).values() for pair in pairs]
    with ProcessPoolExecutor() as pool:
        instances += (instance for found in pool.map(manual_attachments, pairs, chunksize=200) for instance in found)
    importance += [MANUAL_IMPORTANCE] * (len(instances) - len(importance))
    weights = fit(instances, min_count=3, penalty=3.0, importance=importance, smallest=4)
    write_table(
        "dependencies.tsv", f"Weights of analysis/dependencies/features.py. {CREDIT} {MANUALS_CREDIT}", weights.items()
    )
    weights = fit(list(bunsetsu_choices(sentences)), min_count=2, penalty=1.0)
    write_table("bunsetsu.tsv", f"Weights of analysis/bunsetsu.py. {CREDIT}", weights.items())


if __name__ == "__main__":
    main()
