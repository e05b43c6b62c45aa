"""Measure what a large memory of approved sentences costs on this machine.

    python tools/benchmark_memory.py PAIRS... [--approved 200000] [--sentences 1000]

Some of the pairs are set aside and translated. The memory is made by joining halves of the others, so that it reads
like the text but holds hardly any of it: each look-up is paid for and saves nothing. Times are CPU time. Needs a Unix.
"""

import argparse
import gc
import os
import random
import statistics
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from timed_run import translate

from mtcustom import Translator
from mtcustom.documents.pairs import read_pairs

Texts = tuple[str, str]
_BATCH = 100


def write_memory(path: Path, pairs: Sequence[Texts], size: int, chance: random.Random) -> None:
    with path.open("w", encoding="utf-8") as file:
        for _ in range(size):
            sides = zip(*chance.sample(pairs, 2), strict=True)
            print(
                *(first[: len(first) // 2] + second[len(second) // 2 :] for first, second in sides), sep="\t", file=file
            )


def start(folder: Path, *options: str) -> tuple[float, float]:
    """Seconds and peak megabytes of a command that translates one sentence."""
    (folder / "in.txt").write_text("ねじを3本外します。\n", encoding="utf-8")
    usage = translate(folder, "in.txt", "-o", "out.txt", *options)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def slowdown(memory: Path, lines: Sequence[str]) -> tuple[float, int]:
    """The ratio of the times, and how many sentences the memory gave. The two take turns to go first.

    The second gains from caches that they share, and a table that loads on first use costs only one of them. So it is
    the geometric mean of the median ratio in each order.
    """
    translators, seconds, reused = (Translator(), Translator(memory=[memory])), [0.0, 0.0], 0
    ratios: tuple[list[float], list[float]] = [], []
    for translator in translators:
        translator.translate("\n".join(lines[:_BATCH]))
    for turn, at in enumerate(range(_BATCH, len(lines), _BATCH)):
        for side in (turn % 2, 1 - turn % 2):
            gc.collect()  # A full collection takes as long as a batch, and could fall on one side every time.
            before = time.process_time()
            sentences = translators[side].sentences("\n".join(lines[at : at + _BATCH]))
            seconds[side] = time.process_time() - before
            reused += sum(bool(sentence.approved) for sentence in sentences)
        ratios[turn % 2].append(seconds[1] / seconds[0])
    return statistics.geometric_mean(map(statistics.median, ratios)), reused


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="+", type=Path)
    parser.add_argument("--approved", type=int, default=200_000)
    parser.add_argument("--sentences", type=int, default=1000)
    args, chance = parser.parse_args(), random.Random(0)
    known = {
        " ".join(p.japanese.split()): " ".join(p.english.split()) for path in args.pairs for p in read_pairs(path).pairs
    }
    pairs, aside = chance.sample(list(known.items()), len(known)), args.sentences + _BATCH
    if len(pairs) < 2 * aside:
        raise SystemExit(f"give at least {2 * aside} different pairs")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["XDG_CACHE_HOME"] = str(folder / "cache")
        write_memory(folder / "memory.tsv", pairs[aside:], args.approved, chance)
        for label, options, runs in (
            ("no memory", (), 3),
            ("first", ("--memory=memory.tsv",), 1),
            ("cached", ("--memory=memory.tsv",), 3),
        ):
            seconds, megabytes = min(start(folder, *options) for _ in range(runs))
            print(f"start, {label}: {seconds:.1f} s, {megabytes:.0f} MB", flush=True)
        ratio, reused = slowdown(folder / "memory.tsv", [japanese for japanese, _ in pairs[:aside]])
        print(f"translating takes {ratio - 1:+.0%}; {reused} sentences came from the memory")


if __name__ == "__main__":
    main()
