"""Learn the choice tables (articles, の, prepositions, sentence styles) from bilingual manuals.

    python tools/rebuild.py CORPORA --only choices

Each sentence is translated, and each choice that the translator met is labelled with what the reference did.
For words, mtcustom/learning/labels.py reads that off the reference.
For a clause's style or place, the sentence is translated again with each other option, and the label is the option
whose translation is clearly the closest.
The software texts lean to programming, so they teach only the choices of words, from an even sample of each.

One choice is evidence for the next, and the tables start empty. So a first pass over a few sentences writes drafts,
and the second pass translates with those.
"""

import argparse
import gc
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from common import MANUALS_CREDIT, manual_weights, read_manuals, write_table
from linear import Instance, fit

from mtcustom.engine import Engine, Outcome
from mtcustom.language.project import load_project
from mtcustom.learning.labels import MARGIN, READERS, Reference, closeness
from mtcustom.support.stages import in_step
from mtcustom.transfer.choices.tables import OPTIONS, choice_table

MAX_LENGTH = 150
SAMPLE = 1500
"""The most sentences that are taken from one software text."""
SOFTWARE = 0.7
"""What such a sentence counts for."""
DRAFT_STRIDE = 10
"""The first pass takes one in so many of the manuals' sentences."""
BATCH = 100

Pairs = list[tuple[str, str]]
Label = tuple[str, tuple[str, ...], tuple[str, ...], str]
"""The table, the evidence, the options that were open, and the right one."""


def labels(engine: Engine, pairs: Pairs, clauses: bool) -> Iterator[Label]:
    pairs = [pair for pair in pairs if len(pair[0]) <= MAX_LENGTH]
    for start in range(0, len(pairs), BATCH):
        batch = pairs[start : start + BATCH]
        read = in_step({japanese: engine.reading(japanese, "auto") for japanese, _ in batch})
        for japanese, english in batch:
            outcome = engine.translate(japanese, work=read.pop(japanese, None))
            yield from _labels(engine, outcome, japanese, english, clauses)
        gc.collect()
        gc.freeze()  # What is left is kept to the end, and need not be searched for cycles again.


def _labels(engine: Engine, outcome: Outcome, japanese: str, english: str, clauses: bool) -> Iterator[Label]:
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
                other = engine.translate(japanese, forced={(step.kind, step.span): option}, work=outcome.work)
                scores[option] = closeness(other.english, english)
        ranked = sorted(step.options, key=lambda option: -scores[option])
        if len(ranked) > 1 and scores[ranked[0]] - scores[ranked[1]] > MARGIN:
            yield step.kind, step.evidence, step.options, ranked[0]


def sampled(pairs: Pairs) -> Pairs:
    sentences = [pair for pair in pairs if pair[0].endswith("。")]
    return sentences[:: len(sentences) // SAMPLE + 1]


def labelled(manuals: dict[str, Pairs], software: dict[str, Pairs]) -> list[tuple[float, list[Label]]]:
    """For each text, what a label of it counts for, and its labels."""
    choice_table.cache_clear()
    engine, weights = Engine(load_project()), manual_weights(manuals)
    texts = [(weights[name], pairs, True) for name, pairs in manuals.items()]
    texts += [(SOFTWARE, sampled(pairs), False) for pairs in software.values()]
    return [(weight, list(labels(engine, pairs, clauses))) for weight, pairs, clauses in texts]


def write_tables(texts: list[tuple[float, list[Label]]]) -> None:
    instances: dict[str, list[Instance]] = defaultdict(list)
    importance: dict[str, list[float]] = defaultdict(list)
    for weight, found in texts:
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
    arguments = parser.parse_args()
    manuals = read_manuals(arguments.manuals)
    gc.disable()
    write_tables(labelled({name: pairs[::DRAFT_STRIDE] for name, pairs in manuals.items()}, {}))
    write_tables(labelled(manuals, read_manuals(arguments.software)))


if __name__ == "__main__":
    main()
