"""What the scripts in this folder share: reading corpora and writing tables into mtcustom/data/learned."""

import statistics
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from mtcustom.support.files import DATA

MANUALS_CREDIT = "Learned from the bilingual manuals named in docs/credits.md."


def write_table(name: str, about: str, rows: Iterable[Sequence[object]]) -> None:
    lines = [f"# {about}", f"# Written by tools/{Path(sys.argv[0]).name}."]
    lines += ["\t".join(map(str, row)) for row in rows]
    path = DATA / "learned" / name
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
    print(f"{name}: {len(lines) - 2} rows", file=sys.stderr)


def read_manuals(folder: Path) -> dict[str, list[tuple[str, str]]]:
    """The sentence pairs of each `.tsv` file (Japanese, a tab, English) in a folder."""
    manuals = {}
    for path in sorted(folder.glob("*.tsv")):
        rows = (line.split("\t") for line in path.read_text(encoding="utf-8").splitlines())
        manuals[path.stem] = [(row[0], row[1]) for row in rows]
    if not manuals:
        sys.exit(f"{folder}: no .tsv files")
    return manuals


def manual_weights(manuals: Mapping[str, Sequence[object]]) -> dict[str, float]:
    """What a sentence of each manual counts for, so that a large manual does not drown the others."""
    typical = statistics.median(map(len, manuals.values()))
    return {name: min(1.5, (typical / len(pairs)) ** 0.5) for name, pairs in manuals.items()}
