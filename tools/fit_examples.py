"""Learn the small corrections with which the choice tables word the written examples as they are written.

    python tools/rebuild.py CORPORA --only examples

The corpora are mostly about software, and leave many choices nearly even. The examples of the built-in rules and
templates, and the sentences in tools/settled-sentences.tsv, settle them. Where another option brings a sentence closer
to its English, the features of that choice move until the option leads: the rare ones most, so that little else turns.
"""

import gc
from collections import Counter, defaultdict
from collections.abc import Iterator
from math import isqrt
from pathlib import Path
from typing import NamedTuple

from common import write_table

from mtcustom.engine import Engine, Outcome
from mtcustom.english.lemmas import english_words, singular
from mtcustom.language.project import built_in, load_project
from mtcustom.learning.labels import closeness
from mtcustom.support.text import Span
from mtcustom.transfer.choices.tables import OPTIONS, choice_table
from mtcustom.transfer.trace import Step

SETTLED = Path(__file__).with_name("settled-sentences.tsv")
ROUNDS = 5
"""A correction can turn another sentence, so all are translated again."""
SWEEPS = 30
LEAD = 30
LARGEST = 200
"""No correction grows past this, so examples that contradict each other do little harm."""

Corrections = dict[str, dict[str, list[int]]]


class Wish(NamedTuple):
    table: str
    evidence: tuple[str, ...]
    options: tuple[str, ...]
    right: str


def examples() -> dict[str, tuple[str, bool]]:
    """Each sentence's English, and whether its articles count. Those of a rule's example are not checked."""
    project = built_in()
    written = [*(r.examples for r in project.rules), *(r.examples for r in project.tree_rules)]
    written += (template.examples for template in project.templates)
    rows = (line.split("\t") for line in SETTLED.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    loose = {e.japanese: (e.english, False) for group in written for e in group if e.english}
    return loose | {japanese: (english, True) for japanese, english in rows}


def _bare(english: str) -> str:
    return " ".join(singular(word) for word in english_words(english.lower()) if word not in ("a", "an", "the"))


def _forcing(step: Step, option: str) -> dict[tuple[str, Span], str]:
    """An article is chosen once more, under the name that `prefer` rules know."""
    return {(step.kind, step.span): option} | ({("article", step.span): option} if step.kind == "articles" else {})


def wishes(engine: Engine, outcome: Outcome, japanese: str, english: str, articles: bool) -> Iterator[Wish]:
    """The choices to change, found one at a time, the one that helps most first."""

    def score(found: Outcome) -> float:
        return closeness(found.english, english) if articles else closeness(_bare(found.english), _bare(english))

    forced: dict[tuple[str, Span], str] = {}
    while outcome.english != english:
        trials = [
            (engine.translate(japanese, forced=forced | _forcing(s, option), work=outcome.work), s, option)
            for s in dict.fromkeys(outcome.work.steps)
            if s.evidence and s.kind in OPTIONS and (s.kind, s.span) not in forced
            if articles or s.kind != "articles"
            for option in s.options
            if option != s.english
        ]
        best = max(trials, key=lambda trial: score(trial[0]), default=None)
        if best is None or score(best[0]) <= score(outcome):
            return
        outcome, step, option = best
        forced |= _forcing(step, option)
        yield Wish(step.kind, step.evidence, step.options, option)


def grant(wish: Wish, scores: list[int], uses: Counter[str], corrections: Corrections) -> None:
    """`scores` are those of its options with no corrections, and `uses` counts the choices with each feature."""
    rows, order = corrections[wish.table], OPTIONS[wish.table]
    own = [rows.setdefault(feature, [0] * len(order)) for feature in wish.evidence]
    columns = map(order.index, wish.options)
    totals = {at: score + sum(row[at] for row in own) for at, score in zip(columns, scores, strict=True)}
    right = order.index(wish.right)
    rival = max((at for at in totals if at != right), key=totals.__getitem__)
    if (lack := totals[rival] + LEAD - totals[right]) > 0:
        shares = [1000 // isqrt(uses[feature] + 1) for feature in wish.evidence]
        for row, share in zip(own, shares, strict=True):
            move = (lack * share + sum(shares)) // (2 * sum(shares))
            row[right], row[rival] = min(LARGEST, row[right] + move), max(-LARGEST, row[rival] - move)


def main() -> None:
    gc.disable()
    engine, pairs = Engine(load_project()), examples()
    plain = {name: choice_table(name) for name in OPTIONS}
    corrections: Corrections = defaultdict(dict)
    wished: dict[Wish, list[int]] = {}
    uses: Counter[str] = Counter()
    tried: set[tuple[str, str]] = set()
    for number in range(ROUNDS):
        found: list[Wish] = []
        for japanese, (english, articles) in pairs.items():
            outcome = engine.translate(japanese)
            uses.update(feature for step in outcome.work.steps if not number for feature in step.evidence)
            if (japanese, outcome.english) not in tried:
                tried.add((japanese, outcome.english))
                found += wishes(engine, outcome, japanese, english, articles)
        print(f"{len(found)} choices to change in {len(pairs)} sentences")
        wished |= {wish: plain[wish.table].scores(wish.evidence, wish.options) for wish in found}
        for wish, scores in [*wished.items()] * SWEEPS:
            grant(wish, scores, uses, corrections)
        for name, options in OPTIONS.items():
            about = f"A feature, and what the written examples add to its weight for each of: {', '.join(options)}."
            rows = ((f, " ".join(map(str, row))) for f, row in sorted(corrections[name].items()) if any(row))
            write_table(f"examples/{name}.tsv", about, rows)
        choice_table.cache_clear()
        gc.collect()


if __name__ == "__main__":
    main()
