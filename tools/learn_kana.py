"""Learn what the kana converter adds to Mozc: cost corrections, missing words, word classes and co-occurrences.

    python tools/learn_kana.py CORPORA/bunsetsu/train.jsonl CORPORA/manuals/train

The corrections come from an averaged perceptron, run on two halves and averaged. Sudachi reads the manuals.
"""

import argparse
import json
import random
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import accumulate
from pathlib import Path

import jaconv
from common import read_manuals, write_table

from mtcustom.analysis.words.tokens import tokenize
from mtcustom.engine import Engine
from mtcustom.kana.dictionary import Morpheme, mozc
from mtcustom.kana.homonyms import relations, stem
from mtcustom.kana.network import UNKNOWN, Arc, Network, Vocabulary, features, spelled
from mtcustom.language.project import load_project
from mtcustom.support.text import JAPANESE, KANJI, normalize

CREDIT = "Learned from the treebank and the manuals named in docs/credits.md."
STEP, SHARED_STEP = 700, 25
"""How far one mistake moves the cost of a word, and that of a whole kind of words."""
EPOCHS = 2
MANUAL_SENTENCES = 250
NEW_WORD_COST = 6000
Sentence = list[tuple[str, str]]
"""The kana and the text of each bunsetsu."""


class Learner(Vocabulary):
    """Prices each word anew, since the costs change as it learns."""

    def __init__(self, costs: dict[str, int]) -> None:
        super().__init__(costs={})
        self._changing = costs

    def network(self, kana: str) -> Network:
        network, get = Network(self, spelled(kana)), self._changing.get
        network.arcs = [
            [
                Arc(
                    start,
                    end,
                    Morpheme(*word[:4], word.cost + sum([get(name, 0) for name in own_features(word)]), word.origin),
                )
                for start, end, word, _ in arcs
            ]
            for arcs in network.arcs
        ]
        return network


_features: dict[Morpheme, tuple[str, ...]] = {}


def own_features(word: Morpheme) -> tuple[str, ...]:
    if word.origin == UNKNOWN:
        return features(word)[1:2]
    return _features.get(word) or _features.setdefault(word, features(word))


def right_path(network: Network, sentence: Sentence) -> tuple[list[Arc], bool]:
    """The best path that spells each bunsetsu that can be spelled, and whether all can."""
    allowed: set[Arc] = set()
    start, whole = 0, True
    for kana, text in sentence:
        end = start + len(kana)
        reached: dict[int, dict[int, set[Arc]]] = defaultdict(dict, {start: {0: set()}})
        for place in range(start, end):
            for offset, before in reached[place].items():
                for arc in (
                    arc for arc in network.arcs[place] if arc.end <= end and text.startswith(arc.word.text, offset)
                ):
                    reached[arc.end].setdefault(offset + len(arc.word.text), set()).update(before, [arc])
        spelling = reached[end].get(len(text))
        allowed |= spelling or {arc for arcs in network.arcs[start:end] for arc in arcs}
        start, whole = end, whole and bool(spelling)
    return network.best_path(allowed.__contains__), whole


def train(sentences: Sequence[Sentence]) -> tuple[dict[str, float], Counter[tuple[int, bool]]]:
    costs: dict[str, int] = defaultdict(int)
    timed: dict[str, int] = defaultdict(int)
    classes: Counter[tuple[int, bool]] = Counter()
    learner, steps = Learner(costs), EPOCHS * len(sentences)
    for time, sentence in enumerate(list(sentences) * EPOCHS):
        network = learner.network("".join(kana for kana, _ in sentence))
        ours = network.best_path()
        is_right = "".join(arc.word.text for arc in ours) == "".join(text for _, text in sentence)
        theirs, whole = (ours, True) if is_right else right_path(network, sentence)
        starts = set(accumulate((len(kana) for kana, _ in sentence), initial=0))
        classes.update((arc.word.left, arc.start in starts) for arc in theirs if whole)
        for path, other, sign in ((ours, theirs, 1), (theirs, ours, -1)) if theirs and not is_right else ():
            same = {(arc.start, arc.end, arc.word.text) for arc in other}
            for word in (arc.word for arc in path if (arc.start, arc.end, arc.word.text) not in same):
                for name in features(word)[1:2] if word.origin == UNKNOWN else features(word):
                    change = sign * (SHARED_STEP if name[0].isascii() else STEP)
                    costs[name] += change
                    timed[name] += change * time
    return {name: cost - timed[name] / steps for name, cost in costs.items()}, classes


def with_readings(text: str) -> Sentence:
    """Each word as a bunsetsu of its own."""
    return [
        (jaconv.kata2hira(token.reading if re.search(f"[{KANJI}]", token.text) else token.text), token.text)
        for token in tokenize(text)
    ]


def missing_words(treebank: Sequence[Sentence]) -> list[tuple[str, str, int]]:
    """Nouns that Mozc lacks with this reading: a bunsetsu without its particles."""
    counts: Counter[tuple[str, str]] = Counter()
    for kana, text in (bunsetsu for sentence in treebank for bunsetsu in sentence):
        found = re.fullmatch(f"([{KANJI}ァ-ヶー]{{2,}})([ぁ-ん、。]*)", text)
        if (
            found
            and kana.endswith(found[2])
            and re.match("[、。のはがをにでともや]|$|から|する|され|し", found[2])
            and re.fullmatch("[ぁ-ゖー]{4,}", reading := kana.removesuffix(found[2]))
        ):
            counts[reading, found[1]] += 1
    vocabulary = Vocabulary(costs={})
    lacking = (pair for pair in sorted(counts) if all(word.text != pair[1] for word in mozc().look_up(pair[0])))
    return [
        (reading, text, NEW_WORD_COST)
        for reading, text in lacking
        if "".join(arc.word.text for arc in Network(vocabulary, spelled(reading)).best_path()) != text
    ]


def pairs_in(texts: Sequence[str]) -> set[tuple[str, str, str]]:
    analyzer = Engine(load_project()).analyzer
    found = (
        (stem(text[slice(*relation.head)]), relation.case, stem(text[slice(*relation.dependent)]))
        for text in texts
        for relation in relations(analyzer, text)
    )
    return {
        triple
        for triple in found
        if triple[1]
        and re.fullmatch(f"[{KANJI}ァ-ヶー]+", triple[0] + triple[2])
        and re.search(f"[{KANJI}]", triple[0] + triple[2])
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("manuals", type=Path)
    arguments = parser.parse_args()
    rows = [json.loads(line)["bunsetsu"] for line in arguments.treebank.read_text(encoding="utf-8").splitlines()]
    treebank = [[(item["kana"], item["text"]) for item in row] for row in rows]
    manuals = [
        [text for japanese, _ in pairs if len(text := normalize(japanese).text) < 80 and JAPANESE.search(text)]
        for pairs in read_manuals(arguments.manuals).values()
    ]
    chance = random.Random(0)
    plain = [[text for text in texts if not re.search("[ -~]", text)] for texts in manuals]
    sentences = treebank + [
        with_readings(text) for texts in plain for text in chance.sample(texts, min(len(texts), MANUAL_SENTENCES))
    ]
    sentences = [sentence for sentence in sentences if all(kana for kana, _ in sentence)]
    chance.shuffle(sentences)
    texts = [normalize("".join(text for _, text in sentence)).text for sentence in treebank] + [
        text for found in manuals for text in found[:3000]
    ]
    with ProcessPoolExecutor(2) as pool:
        halves = list(pool.map(train, (sentences[::2], sentences[1::2])))
        triples = set().union(*pool.map(pairs_in, (texts[::2], texts[1::2])))
    names = sorted({name for costs, _ in halves for name in costs})
    # A word that only one half has met keeps that half's whole correction.
    costs = {
        name: round(sum(found) / len(found))
        for name in names
        for found in [[half[name] for half, _ in halves if name in half]]
    }
    write_table(
        "kana-costs.tsv",
        f"Corrections to Mozc's costs. {CREDIT}",
        ((name, cost) for name, cost in costs.items() if abs(cost) >= 40 and name[0] != "#"),
    )
    classes = halves[0][1] + halves[1][1]
    opening = [
        number for number in range(len(mozc().connections)) if classes[number, True] * 3 >= classes[number, False]
    ]
    write_table(
        "kana-classes.tsv", f"Mozc's classes that can start a bunsetsu. {CREDIT}", [[" ".join(map(str, opening))]]
    )
    write_table("kana-words.tsv", f"Reading, word and cost of nouns that Mozc lacks. {CREDIT}", missing_words(treebank))
    dependents = defaultdict(list)
    for head, case, dependent in sorted(triples):
        dependents[head, case].append(dependent)
    write_table(
        "kana-pairs.tsv",
        f"Head, case, and the words seen to depend on it. {CREDIT}",
        ((*key, " ".join(words)) for key, words in dependents.items()),
    )


if __name__ == "__main__":
    main()
