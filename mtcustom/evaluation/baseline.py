"""Saves a run, and compares a later run with it."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from mtcustom.evaluation.scores import corpus_score, p_values, sentence_chrf
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import read_text, write_text

RUN_FORMAT = 1


class Saved(NamedTuple):
    japanese: str
    reference: str
    english: str


@dataclass(frozen=True)
class Change:
    japanese: str
    reference: str
    before: str
    after: str
    chrf_change: float


@dataclass(frozen=True)
class Comparison:
    """Over the `pairs` that both runs have. `changed` starts with the sentence that got the worst."""

    pairs: int
    not_in_baseline: int
    bleu_change: float
    chrf_change: float
    p_values: dict[str, float]
    regression: bool
    changed: list[Change]


def save_run(path: Path, run: Sequence[Saved]) -> None:
    content = {"mtcustom_run": RUN_FORMAT, "sentences": [sentence._asdict() for sentence in run]}
    write_text(path, json.dumps(content, ensure_ascii=False, indent=1) + "\n")


def load_run(path: Path) -> list[Saved]:
    try:
        content = json.loads(read_text(path))
        version = content["mtcustom_run"]
        if version != RUN_FORMAT:
            raise MtcustomError(f"{path}: a run in format {version}; this release reads format {RUN_FORMAT}")
        run = [Saved(*(row[name] for name in Saved._fields)) for row in content["sentences"]]
        if all(isinstance(text, str) for row in run for text in row):
            return run
    except json.JSONDecodeError as error:
        raise MtcustomError(f"{path}:{error.lineno}: not valid JSON: {error.msg}") from None
    except (KeyError, TypeError, RecursionError):
        pass
    raise MtcustomError(f"{path}: not a run that 'evaluate --save' wrote")


def compare(baseline: Sequence[Saved], run: Sequence[Saved], tolerance: float, name: str) -> Comparison:
    """A regression is a fall in chrF of more than `tolerance`. Both runs are scored against today's references."""
    earlier = {sentence.japanese: sentence.english for sentence in baseline}
    common = [sentence for sentence in run if sentence.japanese in earlier]
    if not common:
        raise MtcustomError(f"{name}: the saved run has none of these sentences")
    before, after = [earlier[s.japanese] for s in common], [s.english for s in common]
    references = [sentence.reference for sentence in common]
    bleu, chrf = (corpus_score(m, after, references) - corpus_score(m, before, references) for m in ("bleu", "chrf"))
    changed = [
        Change(japanese, reference, old, new, sentence_chrf(new, reference) - sentence_chrf(old, reference))
        for (japanese, reference, new), old in zip(common, before, strict=True)
        if old != new
    ]
    changed.sort(key=lambda change: change.chrf_change)
    return Comparison(
        len(common), len(run) - len(common), bleu, chrf, p_values(before, after, references), chrf < -tolerance, changed
    )
