"""Times and scores `mtcustom align` on known pairs, after damaging both sides.

python tools/benchmark_align.py PAIRS... [--sentences 10000] [--missing 0.1] [--joined 0.05] [--jobs 1]
"""

import argparse
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from mtcustom.documents.pairs import read_pairs

Texts = tuple[str, str]


def _joined(pairs: Sequence[Texts], share: float, chance: random.Random) -> Iterator[Texts]:
    """Makes one sentence of two, on one side."""
    rest = iter(pairs)
    for japanese, english in rest:
        if chance.random() >= share or not (following := next(rest, None)):
            yield japanese, english
        elif chance.random() < 0.5:
            yield japanese + following[0], f"{english.rstrip('.')}, and {following[1]}"
        else:
            yield f"{japanese.rstrip('。')}、{following[0]}", f"{english} {following[1]}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="+", type=Path)
    parser.add_argument("--sentences", type=int, default=10_000, help="on each side")
    parser.add_argument("--missing", type=float, default=0.1, help="the share that each side lacks")
    parser.add_argument("--joined", type=float, default=0.05, help="the share that one side joins to the next")
    parser.add_argument("--jobs", default="1")
    args, chance = parser.parse_args(), random.Random(0)
    known = [(pair.japanese, pair.english) for path in args.pairs for pair in read_pairs(path).pairs]
    pairs = list(_joined(known, args.joined, chance))[: round(args.sentences / (1 - args.missing))]
    kept = [tuple(text * (chance.random() >= args.missing) for text in pair) for pair in pairs]
    with tempfile.TemporaryDirectory() as folder:
        for side, name in enumerate(("ja.txt", "en.txt")):
            Path(folder, name).write_text("".join(pair[side] + "\n" for pair in kept if pair[side]), encoding="utf-8")
        command = [sys.executable, "-m", "mtcustom", "align", "ja.txt", "en.txt", "-o", "pairs.tsv", "-j", args.jobs]
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, check=True)
        seconds = time.perf_counter() - start
        found = {(pair.japanese, pair.english) for pair in read_pairs(Path(folder, "pairs.tsv")).pairs}
    wanted = set(filter(all, kept))
    print(f"{sum(bool(pair[0]) for pair in kept)} Japanese lines in {seconds:.0f} s")
    print(f"precision {len(found & set(pairs)) / len(found):.1%}, recall {len(found & wanted) / len(wanted):.1%}")


if __name__ == "__main__":
    main()
