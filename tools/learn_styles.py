"""Learn how a clause with no subject is put: as an order or a statement, and with "you" or in the passive.

    python tools/rebuild.py CORPORA --only styles

Each choice that the translator meets is labelled with what the reference did, as reference_styles.py reads it.
Reference works and tooltips describe in the imperative ("Return the value"), so there it is no sign of an order.
"""

import argparse
import gc
import re
from collections.abc import Iterator
from pathlib import Path

from common import MANUALS_CREDIT, read_manuals, write_table
from linear import Instance, fit
from reference_styles import main_style, voice

from mtcustom.engine import Engine, Outcome
from mtcustom.language.project import load_project
from mtcustom.support.stages import in_step
from mtcustom.transfer.choices.tables import OPTIONS
from mtcustom.transfer.trace import Step

REFERENCE_WORKS = re.compile("ansible|aptitude|elisp|emacs|man_.*|pandoc|php|postgis|postgresql|python|scilab|.*_ui")
NOT_TECHNICAL = "jec"
PLAIN = re.compile(r"(?<!れ)(?<!でき)(?<!あり)(?<!てい)(?<!なり)(?:ます|(?<![でまあな])[うくすつぶむる])。$")
"""A sentence that may end in a verb that is active, affirmative and present."""
OWN_SUBJECT = re.compile("(?<![にでてとたきら合際時])は.*を")
MAX_LENGTH = 110
MOST_PLAIN, MOST_OTHERS = 2500, 450
"""The most sentences of each kind that are taken from one text."""
TYPICAL = 400
"""In a text with more labels than this, each counts for less."""
BATCH = 100
SETTINGS = frozenset(("specify", "set", "select", "enter"))
"""The reader does these to an option, also where the reference says that the option "specifies"."""

Pairs = list[tuple[str, str]]
Label = tuple[Step, str, float]
"""A choice, the right option, and how sure that is."""


def sampled(pairs: Pairs) -> Pairs:
    plain: Pairs = []
    others: Pairs = []
    for japanese, english in pairs:
        if len(japanese) <= MAX_LENGTH and japanese.endswith("。"):
            (plain if PLAIN.search(japanese) and not OWN_SUBJECT.search(japanese) else others).append(
                (japanese, english)
            )
    plain = [pair for pair in plain if main_style(pair[1])[0]]
    return plain[:: len(plain) // MOST_PLAIN + 1] + others[:: len(others) // MOST_OTHERS + 1]


def verb_of(step: Step) -> str:
    return next(feature.split()[1] for feature in step.evidence if feature.startswith("verb "))


def mood(step: Step, english: str, describes: bool) -> tuple[str, float]:
    """`describes` says that the text is a reference work."""
    style, verb, opened = main_style(english)
    own = verb_of(step)
    if not style:
        return "", 0
    if style == "verb-first" and own in SETTINGS:
        return ("order", 0.5) if own == "specify" else ("", 0)
    if style in {"verb-first", "stated"}:
        return "statement", 1
    if verb != own and "clause ば" in step.evidence:  # "Press it to stop" for "if you press it, it stops".
        return "statement", 1
    if style == "active":
        return "order", 0.5
    if not describes or (opened and english.startswith("To ")):
        return "order", 1
    return ("", 0) if opened or own in SETTINGS else ("statement", 0.2)


def style(step: Step, english: str) -> str:
    found = voice(english, verb_of(step))
    if "verb-first" in step.options:
        is_active = found == "stated" or main_style(english)[0] in {"verb-first", "imperative"}
        return "passive" if found == "passive" else "verb-first" * is_active
    return "passive" if found == "stated" else found  # Where a program acts, "you" would be wrong.


def sentence_labels(engine: Engine, outcome: Outcome, english: str, describes: bool) -> Iterator[Label]:
    text = outcome.source.text
    orders = [step for step in dict.fromkeys(outcome.work.steps) if step.kind == "orders"]
    if len(orders) == 1 and len(text) - orders[0].span[1] <= len("しておきます。"):
        right, sureness = mood(orders[0], english, describes)
        if not right:
            return
        yield orders[0], right, sureness
        if right != orders[0].english:
            outcome = engine.translate(text, forced={("orders", orders[0].span): right}, work=outcome.work)
    for step in dict.fromkeys(outcome.work.steps):
        if step.kind == "styles" and (right := style(step, english)):
            yield step, right, 1


def labels(engine: Engine, pairs: Pairs, describes: bool) -> Iterator[Label]:
    for start in range(0, len(pairs), BATCH):
        batch = pairs[start : start + BATCH]
        read = in_step({japanese: engine.reading(japanese, "auto") for japanese, _ in batch})
        for japanese, english in batch:
            outcome = engine.translate(japanese, work=read.pop(japanese, None))
            yield from sentence_labels(engine, outcome, english, describes)
        gc.collect()
        gc.freeze()


def weighed(table: str, texts: dict[str, list[Label]]) -> list[Label]:
    found = []
    for name, all_labels in texts.items():
        own = [label for label in all_labels if label[0].kind == table]
        weight = min(1.5, (TYPICAL / max(1, len(own))) ** 0.5) * (0.5 if REFERENCE_WORKS.fullmatch(name) else 1)
        found += [(step, right, sureness * weight) for step, right, sureness in own]
    return found


def write_orders(found: list[Label]) -> None:
    """One weight speaks for an order and as much against a statement. The written weights leave room between."""
    instances: list[Instance] = [([list(step.evidence), []], right != "order") for step, right, _ in found]
    weights = fit(instances, min_count=6, penalty=5.0, importance=[w for *_, w in found], smallest=6, rounds=80)
    _write("orders", [(feature, f"{weight} 0 {-weight}") for feature, weight in weights.items()], len(found))


def write_styles(found: list[Label]) -> None:
    instances: list[Instance] = [
        ([[f"{feature}\t{option}" for feature in step.evidence] for option in step.options], step.options.index(right))
        for step, right, _ in found
    ]
    weights = fit(instances, min_count=6, penalty=5.0, importance=[w for *_, w in found], smallest=1, rounds=80)
    features = sorted({name.partition("\t")[0] for name, weight in weights.items() if abs(weight) >= 6})
    rows = [(f, " ".join(str(weights.get(f"{f}\t{option}", 0)) for option in OPTIONS["styles"])) for f in features]
    _write("styles", rows, len(found))


def _write(table: str, rows: list[tuple[str, str]], count: int) -> None:
    write_table(
        f"{table}.tsv", f"A feature, and its weight for each of: {', '.join(OPTIONS[table])}. {MANUALS_CREDIT}", rows
    )
    print(f"  from {count} labelled choices")


def labelled(texts: dict[str, Pairs]) -> dict[str, list[Label]]:
    engine = Engine(load_project())
    return {
        name: list(labels(engine, sampled(pairs), bool(REFERENCE_WORKS.fullmatch(name))))
        for name, pairs in texts.items()
        if name != NOT_TECHNICAL
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manuals", type=Path)
    parser.add_argument("software", type=Path)
    arguments = parser.parse_args()
    gc.disable()
    texts = labelled(read_manuals(arguments.manuals) | read_manuals(arguments.software))
    write_orders(weighed("orders", texts))
    write_styles(weighed("styles", texts))


if __name__ == "__main__":
    main()
