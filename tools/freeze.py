"""Freeze `mtcustom translate --json` on many sentences, and show what a change alters.

    python tools/freeze.py save before.jsonl SOURCE...
    python tools/freeze.py diff before.jsonl

A source is a folder of manuals (`.tsv` with the Japanese first), which is sampled evenly, or a file of cases: a `.tsv`
with a `japanese` column, or a `.toml` whose cases have `input`. Each sentence is translated with no project and with
the sample project. `diff` translates the frozen sentences again, and exits 1 if the English or the notes of any differ.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

PROJECTS = {"plain": [], "sample": ["--project", str(Path(__file__).resolve().parent.parent)]}
Row = dict[str, Any]


def sentences_of(source: Path, per_manual: int) -> Iterator[str]:
    if source.is_dir():
        for path in sorted(source.glob("*.tsv")):
            lines = path.read_text(encoding="utf-8").splitlines()
            yield from (line.partition("\t")[0] for line in lines[:: -(-len(lines) // per_manual)])
    elif source.suffix == ".toml":
        for case in tomllib.loads(source.read_text(encoding="utf-8")).get("case", ()):
            yield from case.get("input", ())
    else:
        header, *rows = (line.split("\t") for line in source.read_text(encoding="utf-8").splitlines())
        yield from (row[header.index("japanese")] for row in rows if "japanese" in header)


def translated(project: str, lines: Sequence[str]) -> list[Row]:
    """A row for each line. Decisions are kept without their places, which move with every edit of the data."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
        command = [sys.executable, "-m", "mtcustom", "translate", "in.txt", "--json", *PROJECTS[project]]
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(done.stderr)
    rows: list[Row] = [
        {"project": project, "japanese": line, "english": [], "notes": [], "decisions": []} for line in lines
    ]
    for sentence in map(json.loads, done.stdout.splitlines()):
        row = rows[sentence["line"] - 1]
        row["english"].append(sentence["english"])
        row["notes"] += sentence["notes"]
        row["decisions"] += [[d["japanese"], d["english"], d["kind"]] for d in sentence["decisions"]]
    return rows


def with_each_project(lines: Sequence[str], projects: Sequence[str]) -> list[Row]:
    with ThreadPoolExecutor() as pool:
        return [row for rows in pool.map(lambda project: translated(project, lines), projects) for row in rows]


def show_changes(frozen: Sequence[Row], fields: Sequence[str], projects: Sequence[str]) -> int:
    before = {(row["project"], row["japanese"]): row for row in frozen}
    lines = list(dict.fromkeys(row["japanese"] for row in frozen))
    changed = 0
    shown = set()
    for new in with_each_project(lines, projects):
        old = before[new["project"], new["japanese"]]
        change = "".join(
            f"\n  {sign} {' '.join(map(str, row[field]))}"
            for field in fields
            if old[field] != new[field]
            for sign, row in (("-", old), ("+", new))
        )
        changed += bool(change)
        if change and change not in shown:
            shown.add(change)
            print(f"[{new['project']}] {new['japanese']}{change}")
    print(f"{changed} of {len(lines) * len(projects)} translations changed.", file=sys.stderr)
    return changed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=("save", "diff"))
    parser.add_argument("frozen", type=Path)
    parser.add_argument("sources", type=Path, nargs="*")
    parser.add_argument("--per-manual", type=int, default=300, help="sentences to take from each manual")
    parser.add_argument("--fields", nargs="+", default=["english", "notes"], choices=("english", "notes", "decisions"))
    parser.add_argument("--projects", nargs="+", default=list(PROJECTS), choices=PROJECTS, help="which to compare")
    arguments = parser.parse_args()
    if arguments.action == "diff":
        frozen = [json.loads(line) for line in arguments.frozen.read_text(encoding="utf-8").splitlines()]
        sys.exit(show_changes(frozen, arguments.fields, arguments.projects) > 0)
    lines = dict.fromkeys(line for source in arguments.sources for line in sentences_of(source, arguments.per_manual))
    if not lines:
        parser.error("the sources hold no sentences")
    rows = with_each_project(list(lines), list(PROJECTS))
    arguments.frozen.write_text("".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows), encoding="utf-8")


if __name__ == "__main__":
    main()
