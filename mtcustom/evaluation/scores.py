"""sacreBLEU's metrics, with the statistics of each sentence kept apart from their aggregate."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any

from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF
from sacrebleu.metrics.ter import TER

Statistics = tuple[float, ...]


@cache
def _metric(name: str) -> Any:
    metric = {"bleu": BLEU, "chrf": CHRF, "ter": TER}[name]()
    metric.corpus_score(["a"], [["a"]])  # A signature needs the number of references.
    return metric


def signature(name: str) -> str:
    return str(_metric(name).get_signature())


@lru_cache(maxsize=200_000)
def statistics(name: str, english: str, reference: str) -> Statistics:
    """What one sentence adds to a corpus score."""
    return tuple(_metric(name)._extract_corpus_statistics([english], [[reference]])[0])


def total(rows: Iterable[Statistics]) -> Statistics:
    return tuple(map(sum, zip(*rows, strict=True)))


def score_of(name: str, summed: Statistics) -> float:
    return float(_metric(name)._compute_score_from_stats(list(summed)).score)


def corpus_score(name: str, translations: Sequence[str], references: Sequence[str]) -> float:
    return score_of(name, total(statistics(name, *pair) for pair in zip(translations, references, strict=True)))


def sentence_chrf(english: str, reference: str) -> float:
    return score_of("chrf", statistics("chrf", english, reference))


def p_values(before: Sequence[str], after: Sequence[str], references: Sequence[str]) -> dict[str, float]:
    """How likely a difference as large is by chance, by sacreBLEU's paired approximate randomization."""
    import logging

    from sacrebleu.significance import PairedTest

    logging.getLogger("sacrebleu").setLevel(logging.ERROR)
    metrics = {name: _metric(name) for name in ("bleu", "chrf")}
    if list(before) == list(after):
        return dict.fromkeys(metrics, 1.0)
    _, results = PairedTest([("before", before), ("after", after)], metrics, [references], "ar", 2000, -1)()
    columns = [column for name, column in results.items() if name != "System"]
    # sacreBLEU counts only shuffles that differ by more, so it calls one changed sentence significant. No paired test
    # of n changed sentences can give less than 2 in 2**n.
    floor = 2.0 ** (1 - min(60, sum(a != b for a, b in zip(before, after, strict=True))))
    return {
        name: max(floor, float(getattr(column[1], "p_value", 1.0)))
        for name, column in zip(metrics, columns, strict=True)
    }
