"""Learn the choice tables (articles, の, prepositions, sentence styles) from bilingual manuals.

    python tools/learn_choices.py CORPORA/manuals/train CORPORA/software

Each sentence is translated, and each choice that the translator met is labelled with what the reference did.
For words, mtcustom/learning/labels.py reads that off the reference.
For a clause's style or place, the sentence is translated
again with each other option, and the label is the option whose translation is clearly the closest.
The software texts lean to programming, so they teach only the choices of words, from an even sample of each.
"""

import argparse
import sys
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from itertools import chain
from pathlib import Path

from common import MANUALS_CREDIT, manual_weights, read_manuals, write_table
from linear import Instance, fit

from mtcustom.engine import Engine
from mtcustom.language.project import load_project
from mtcustom.learning.labels import MARGIN, READERS, Reference, closeness
from mtcustom.transfer.choices.tables import OPTIONS

MAX_LENGTH = 150
SAMPLE = 1500
"""The most sentences that are taken from one software text."""
SOFTWARE = 0.7
"""What such a sentence counts for."""

Label = tuple[str, tuple[str, ...], tuple[str, ...], str]
"""The table, the evidence, the options that were open, and the right one."""


@cache
def engine() -> Engine:
    return Engine(load_project())


def labels(clauses: bool, pair: tuple[str, str]) -> list[Label]:
    return list(_labels(*pair, clauses)) if len(pair[0]) <= MAX_LENGTH else []


def _labels(japanese: str, english: str, clauses: bool) -> Iterator[Label]:
    outcome = engine().translate(japanese)
    reference = Reference(english, outcome.english)
    for step in dict.fromkeys(step for step in outcome.work.steps if step.evidence):
        if step.kind in READERS:
            if (option := READERS[step.kind](reference, step.evidence)) in OPTIONS[step.kind]:
                yield step.kind, step.evidence, OPTIONS[step.kind], option
            continue
        if not clauses:
            continue
        scores = {step.english: closeness(outcome.english, english)}
        for option in step.options:
            if option not in scores:
                forced = {(step.kind, step.span): option}
                scores[option] = closeness(engine().translate(japanese, forced=forced).english, english)
        ranked = sorted(step.options, key=lambda option: -scores[option])
        if len(ranked) > 1 and scores[ranked[0]] - scores[ranked[1]] > MARGIN:
            yield step.kind, step.evidence, step.options, ranked[0]


def sampled(pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
    sentences = [pair for pair in pairs if pair[0].endswith("。")]
    return sentences[:: len(sentences) // SAMPLE + 1]


def labelled(manuals: Path, software: Path, jobs: int | None) -> dict[str, tuple[float, list[Label]]]:
    """For each text, what a label of it counts for, and its labels."""
    own = read_manuals(manuals)
    weights = manual_weights(own)
    texts = own | {name: sampled(pairs) for name, pairs in read_manuals(software).items()}
    with ProcessPoolExecutor(jobs) as pool:
        found = {name: pool.map(partial(labels, name in own), pairs, chunksize=200) for name, pairs in texts.items()}
        return {name: (weights.get(name, SOFTWARE), list(chain.from_iterable(rows))) for name, rows in found.items()}


def write_tables(texts: dict[str, tuple[float, list[Label]]]) -> None:
    instances: dict[str, list[Instance]] = defaultdict(list)
    importance: dict[str, list[float]] = defaultdict(list)
    for weight, found in texts.values():
        for table, evidence, options, right in found:
            seen = [[sys.intern(f"{feature}\t{option}") for feature in evidence] for option in options]
            instances[table].append((seen, options.index(right)))
            importance[table].append(weight)
    for table, options in OPTIONS.items():
        weights = fit(instances[table], min_count=6, penalty=3.0, importance=importance[table], smallest=1, rounds=80)
        features = sorted({name.partition("\t")[0] for name, weight in weights.items() if abs(weight) >= 12})
        rows = [(f, " ".join(str(weights.get(f"{f}\t{option}", 0)) for option in options)) for f in features]
        about = f"A feature, and its weight for each of: {', '.join(options)}. {MANUALS_CREDIT}"
        write_table(f"{table}.tsv", about, rows)
        print(f"  from {len(instances[table])} labelled choices")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manuals", type=Path)
    parser.add_argument("software", type=Path)
    parser.add_argument("--jobs", type=int)
    arguments = parser.parse_args()
    write_tables(labelled(arguments.manuals, arguments.software, arguments.jobs))


if __name__ == "__main__":
    main()
