"""Learn the choice tables (articles, の, gerunds, prepositions, the place of an adjunct) from bilingual texts.

    python tools/rebuild.py CORPORA --only choices

Each sentence is translated, and each choice that the translator met is labelled with what the reference did.
For words, mtcustom/learning/labels.py reads that off the reference.
For an adjunct's place, the sentence is translated again with the other option, and the label is the option whose
translation is clearly the closer. The software texts lean to programming, so each gives an even sample.

One choice is evidence for the next, and the tables start empty. So a first pass over a few sentences writes drafts,
and the second pass translates with those. It also prints how often each table is right on one text in five, when it
has learned from the others.
"""

import argparse
import gc
import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from choice_fitting import Label, accuracy, fit
from common import MANUALS_CREDIT, manual_weights, read_manuals, write_table

from mtcustom.engine import Engine, Outcome
from mtcustom.language.project import load_project
from mtcustom.learning.labels import MARGIN, READERS, Reference, closeness
from mtcustom.support.stages import in_step
from mtcustom.transfer.choices.tables import OPTIONS, choice_table
from mtcustom.transfer.trace import Step

PENALTIES = {"articles": 6.0, "genitives": 5.0, "actions": 4.0, "prepositions": 4.0, "positions": 6.0}
"""The tables, and how hard each one's weights are pulled towards zero."""
SMALLEST_SPREAD = 16
"""A row whose weights differ by less is left out."""
MAX_LENGTH = 150
SAMPLE = 2000
"""The most sentences that are taken from one software text."""
SOFTWARE = 0.7
"""What such a sentence counts for."""
DRAFT_STRIDE = 15
"""The first pass takes one in so many of the manuals' sentences."""
HELD_OUT_STRIDE = 5
BATCH = 100

Pairs = list[tuple[str, str]]


def choices(engine: Engine, pairs: Pairs) -> Iterator[tuple[Step, str]]:
    """Each open choice that the reference settles, with its option."""
    pairs = [pair for pair in pairs if len(pair[0]) <= MAX_LENGTH]
    for start in range(0, len(pairs), BATCH):
        batch = pairs[start : start + BATCH]
        read = in_step({japanese: engine.reading(japanese, "auto") for japanese, _ in batch})
        for japanese, english in batch:
            outcome = engine.translate(japanese, work=read.pop(japanese, None))
            reference = Reference(english, outcome.english)
            for step in dict.fromkeys(s for s in outcome.work.steps if s.kind in PENALTIES and len(s.options) > 1):
                reader = READERS.get(step.kind)
                right = (
                    reader(reference, step.evidence) if reader else closest(engine, outcome, step, japanese, english)
                )
                if right in step.options:
                    yield step, right
        gc.collect()
        gc.freeze()  # What is left is kept to the end, and need not be searched for cycles again.


def closest(engine: Engine, outcome: Outcome, step: Step, japanese: str, english: str) -> str:
    """The option whose translation is clearly the closest to the reference, if there is one."""
    scores = {step.english: closeness(outcome.english, english)}
    for option in step.options:
        if option not in scores:
            other = engine.translate(japanese, forced={(step.kind, step.span): option}, work=outcome.work)
            scores[option] = closeness(other.english, english)
    first, second, *_ = sorted(step.options, key=lambda option: -scores[option])
    return first if scores[first] - scores[second] > MARGIN else ""


def sampled(pairs: Pairs) -> Pairs:
    sentences = [pair for pair in pairs if pair[0].endswith("。")]
    count = min(SAMPLE, len(sentences))
    return [sentences[at * len(sentences) // count] for at in range(count)]


def labelled(manuals: dict[str, Pairs], software: dict[str, Pairs]) -> dict[str, list[Label]]:
    choice_table.cache_clear()
    engine, weights = Engine(load_project()), manual_weights(manuals)
    texts = [(name, weights[name], pairs) for name, pairs in manuals.items()]
    texts += [(name, SOFTWARE, sampled(pairs)) for name, pairs in software.items()]
    found: dict[str, list[Label]] = defaultdict(list)
    for name, weight, pairs in texts:
        for step, right in choices(engine, pairs):
            found[step.kind].append(Label(name, weight, tuple(map(sys.intern, step.evidence)), step.options, right))
    return found


def weights_of(table: str, labels: Sequence[Label]) -> dict[str, list[int]]:
    rows = fit(labels, OPTIONS[table], PENALTIES[table])
    return {feature: row for feature, row in rows.items() if max(row) - min(row) >= SMALLEST_SPREAD}


def write_tables(found: Mapping[str, list[Label]]) -> None:
    for table in PENALTIES:
        rows = ((feature, " ".join(map(str, row))) for feature, row in weights_of(table, found[table]).items())
        about = f"A feature, and its weight for each of: {', '.join(OPTIONS[table])}. {MANUALS_CREDIT}"
        write_table(f"{table}.tsv", about, rows)


def report(found: Mapping[str, list[Label]]) -> None:
    held = set(sorted({label.text for labels in found.values() for label in labels})[::HELD_OUT_STRIDE])
    for table, labels in found.items():
        weights = weights_of(table, [label for label in labels if label.text not in held])
        tried = [label for label in labels if label.text in held]
        right, plain = (accuracy(rows, OPTIONS[table], tried) for rows in (weights, {}))
        print(f"{table}: {len(labels)} labels; right on {right:.1%} of {len(tried)} held out (no table: {plain:.1%})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manuals", type=Path)
    parser.add_argument("software", type=Path)
    arguments = parser.parse_args()
    manuals = read_manuals(arguments.manuals)
    gc.disable()
    write_tables(labelled({name: pairs[::DRAFT_STRIDE] for name, pairs in manuals.items()}, {}))
    found = labelled(manuals, read_manuals(arguments.software))
    write_tables(found)
    report(found)


if __name__ == "__main__":
    main()
