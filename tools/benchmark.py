"""Measure speed and memory on this machine.

    python tools/benchmark.py MANUAL.tsv

The first column of the table is the text. Needs a Unix, for the peak memory of a child process.
"""

import argparse
import os
import random
import tempfile
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from timed_run import translate

from mtcustom import Translator

SENTENCES = 600
_KANA = "アイウエカキクケコサシスセタチツテナニヌネハヒフヘマミムメラリルレ"


def run(folder: Path, lines: Sequence[str], *options: str) -> tuple[float, float, bytes]:
    """Seconds, peak megabytes and output of one translate command."""
    (folder / "in.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
    start = time.perf_counter()
    usage = translate(folder, "in.txt", "-o", "out.txt", *options)
    return time.perf_counter() - start, usage.ru_maxrss / 1024, (folder / "out.txt").read_bytes()


def write_large_project(folder: Path) -> None:
    """Made-up katakana words: they are searched for in every sentence, and hardly ever found."""
    chance = random.Random(0)
    words = sorted({"".join(chance.choices(_KANA, k=6)) for _ in range(111_000)})
    (folder / "large.tsv").write_text(
        "".join(f"{word}\tterm {n}\n" for n, word in enumerate(words[:100_000])), encoding="utf-8"
    )
    templates = (
        f"template t{n}\n source: $1 を{word}に $2 で設定する\n target: {{set}} $1 to {n} with $2\n"
        for n, word in enumerate(words[-10_000:])
    )
    (folder / "large.tmpl").write_text("".join(templates), encoding="utf-8")


def seconds_for(translator: Translator, lines: Sequence[str]) -> float:
    start = time.process_time()
    translator.translate("\n".join(lines))
    return time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", type=Path)
    lines = [row.partition("\t")[0] for row in parser.parse_args().manual.read_text(encoding="utf-8").splitlines()]
    small, large = lines[:SENTENCES], (lines * 10)[: 10 * SENTENCES]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        start = min(run(folder, ["カバーを外します。"])[0] for _ in range(3))
        print(f"start: {start:.2f} s")
        once, tenfold, parallel = run(folder, small), run(folder, large), run(folder, large, "--jobs=2")
        print(f"one core: {len(large) / (tenfold[0] - start):.0f} lines a second, {tenfold[1]:.0f} MB")
        print(
            f"ten times the lines: {tenfold[0] / once[0]:.1f} times the time, {tenfold[1] / once[1]:.2f} "
            "times the memory"
        )
        print(
            f"two jobs: {(tenfold[0] - start) / (parallel[0] - start):.2f} times the throughput; same "
            f"bytes: {tenfold[2] == parallel[2]}"
        )
        write_large_project(folder)
        loads = [
            run(folder, ["カバーを外します。"], "--glossary=large.tsv", "--templates=large.tmpl") for _ in range(2)
        ]
        print(
            f"10,000 templates and 100,000 terms: start {loads[0][0]:.1f} s, then {loads[1][0]:.1f} s; "
            f"{loads[1][1]:.0f} MB"
        )
        os.chdir(folder)
        makers = partial(Translator), partial(Translator, glossary=["large.tsv"], templates=["large.tmpl"])
        # Each run has a new translator, since one remembers its sentences.
        plain, loaded = (min(seconds_for(make(), small) for _ in range(2)) for make in makers)
        print(f"with them a sentence takes {100 * loaded / plain - 100:+.0f}%")


if __name__ == "__main__":
    main()
