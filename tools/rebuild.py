"""Rebuild the tables in mtcustom/data/learned, byte for byte.

    python tools/rebuild.py CORPORA [--only STEP]... [--check] [--relearn]

CORPORA holds manuals/train/*.tsv, software/*.tsv, bunsetsu/train.jsonl and bunsetsu/train-manuals.jsonl, and has
steno/briefs.tsv beside it.

A table is learned through the grammar, so tools/revisions.tsv names the commit whose code and written data each step
uses. The step runs in a copy of that commit, which has the tables of the steps before it and no others.
"""

import argparse
import io
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
LEARNED = "mtcustom/data/learned"
CORRECTIONS = "mtcustom/data/preferences"
"""Written weights that are added to the learned ones. The steps that learn from corpora do not see them."""
REVISIONS = "tools/revisions.tsv"
FIXED = {"PYTHONHASHSEED": "0", "PYTHONUTF8": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

Tables = dict[str, bytes]


class Step(NamedTuple):
    name: str
    script: str
    sources: tuple[str, ...]
    """The script's arguments, as paths from CORPORA."""
    tables: tuple[str, ...]
    sees_corrections: bool = False
    blind_to: tuple[str, ...] = ()
    """Earlier tables that it does without, so that they can be learned again by themselves."""


MANUALS, SOFTWARE, TREEBANK = "manuals/train", "software", "bunsetsu/train.jsonl"
CHOICES = ("articles.tsv", "genitives.tsv", "actions.tsv", "prepositions.tsv", "positions.tsv")
STYLES = ("orders.tsv", "styles.tsv")
STEPS = (
    Step("briefs", "build_briefs.py", ("../steno/briefs.tsv",), ("steno-briefs.tsv",)),
    Step("classes", "build_classes.py", (), ("classes.tsv",)),
    Step("forms", "build_word_tables.py", (), ("inflections.tsv", "action-nouns.tsv", "respellings.tsv")),
    Step(
        "loanwords",
        "learn_loanwords.py",
        (MANUALS, SOFTWARE),
        ("english-words.tsv", "adverbs.tsv", "letter-sounds.tsv"),
    ),
    Step("parser", "train_parser.py", (TREEBANK, "bunsetsu/train-manuals.jsonl"), ("dependencies.tsv", "bunsetsu.tsv")),
    Step("words", "learn_lexicon.py", (MANUALS,), ("lexicon/words.tsv",)),
    Step("styles", "learn_styles.py", (MANUALS, SOFTWARE), STYLES),
    Step("choices", "learn_choices.py", (MANUALS, SOFTWARE), CHOICES, blind_to=STYLES),
    Step("examples", "fit_examples.py", (), tuple(f"examples/{n}" for n in (*STYLES, *CHOICES)), sees_corrections=True),
    Step(
        "kana",
        "learn_kana.py",
        (TREEBANK, MANUALS, SOFTWARE),
        ("kana-bigrams.tsv", "kana-classes.tsv", "kana-words.tsv", "kana-pairs.tsv"),
    ),
)


class BuildError(Exception):
    pass


def git(root: Path, *arguments: str) -> bytes:
    try:
        done = subprocess.run(["git", "-C", root, "-c", "core.autocrlf=false", *arguments], capture_output=True)
    except FileNotFoundError:
        raise BuildError("git is not installed") from None
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip()
        raise BuildError(f"git {' '.join(arguments)}: {cause}\nA rebuild needs a clone with its whole history.")
    return done.stdout


def last_commit(root: Path) -> str:
    """Refused if it lacks a change that a step could see."""
    if changed := git(root, "status", "--porcelain", "--", "mtcustom", "tools", f":!{LEARNED}", f":!{REVISIONS}"):
        raise BuildError(f"commit these first, so that the tables can be built again:\n{changed.decode().rstrip()}")
    return git(root, "rev-parse", "HEAD").decode().strip()


def read_revisions(root: Path) -> dict[str, str]:
    revisions = {}
    for number, line in enumerate((root / REVISIONS).read_text(encoding="utf-8").splitlines(), 1):
        if line and not line.startswith("#"):
            if len(cells := line.split()) != 2 or not cells[1].isalnum():
                raise BuildError(f"{REVISIONS}:{number}: expected a step, a tab and a commit")
            revisions[cells[0]] = cells[1]
    return revisions


def write_revisions(root: Path, revisions: Mapping[str, str]) -> None:
    lines = ["# Each step of rebuild.py, and the commit that it learns through. Written by --relearn."]
    lines += map("\t".join, sorted(revisions.items()))
    (root / REVISIONS).write_bytes("".join(line + "\n" for line in lines).encode())


def read_tables(root: Path) -> Tables:
    folder = root / LEARNED
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(folder.rglob("*.tsv"))}


def write_tables(root: Path, tables: Tables) -> None:
    for name, content in tables.items():
        (root / LEARNED / name).parent.mkdir(parents=True, exist_ok=True)
        (root / LEARNED / name).write_bytes(content)


def run(step: Step, archive: bytes, earlier: Tables, corpora: Path) -> Tables:
    """A step's tables, from a copy of a commit in which all tables but the `earlier` ones are empty."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        zipfile.ZipFile(io.BytesIO(archive)).extractall(copy)
        hidden = [LEARNED] if step.sees_corrections else [LEARNED, CORRECTIONS]
        for path in (path for name in hidden for path in (copy / name).rglob("*.tsv")):
            path.write_bytes(b"")
        shutil.rmtree(copy / LEARNED / "lexicon", ignore_errors=True)  # An empty glossary would be a fault.
        write_tables(copy, earlier)
        search = os.pathsep.join(filter(None, [folder, os.environ.get("PYTHONPATH")]))
        environment = os.environ | FIXED | {"PYTHONPATH": search, "XDG_CACHE_HOME": str(copy / "cache")}
        command = [sys.executable, f"tools/{step.script}", *(str(corpora / source) for source in step.sources)]
        if subprocess.run(command, cwd=copy, env=environment).returncode:
            raise BuildError(f"{step.name}: tools/{step.script} failed")
        written = {name: table for name, table in read_tables(copy).items() if table and table != earlier.get(name)}
    if wrong := sorted(written.keys() ^ set(step.tables)):
        raise BuildError(f"{step.name}: tools/{step.script} and its step disagree on writing {', '.join(wrong)}")
    return written


def build(root: Path, steps: Sequence[Step], revisions: Mapping[str, str], corpora: Path) -> Tables:
    """The tables of the steps that `revisions` names. The other steps lend their shipped tables."""
    for path in (corpora / source for step in steps if step.name in revisions for source in step.sources):
        if not path.exists():
            raise BuildError(f"{path}: not found")
    archives = {
        commit: git(root, "archive", "--format=zip", "-0", commit, "mtcustom", "tools")
        for commit in dict.fromkeys(revisions.values())
    }
    shipped = read_tables(root)
    earlier: Tables = {}
    built: Tables = {}
    for step in steps:
        if step.name in revisions:
            print(f"{step.name}, through {revisions[step.name][:7]}", file=sys.stderr)
            seen = {name: table for name, table in earlier.items() if name not in step.blind_to}
            built |= run(step, archives[revisions[step.name]], seen, corpora)
        earlier |= {name: table for name, table in (shipped | built).items() if name in step.tables}
    return built


def rebuild(root: Path, steps: Sequence[Step], arguments: argparse.Namespace) -> list[str]:
    """The tables whose shipped bytes are not the built ones. Nothing is written unless every step succeeds."""
    shipped, recorded = read_tables(root), read_revisions(root)
    if strays := sorted(shipped.keys() - {name for step in steps for name in step.tables}):
        raise BuildError(f"no step builds {', '.join(strays)}")
    chosen = arguments.only or [step.name for step in steps]
    if arguments.relearn:
        recorded |= dict.fromkeys(chosen, last_commit(root))
    if unknown := [name for name in chosen if name not in recorded]:
        raise BuildError(f"{REVISIONS} has no commit for {', '.join(unknown)}: use --relearn")
    built = build(root, steps, {name: recorded[name] for name in chosen}, arguments.corpora.resolve())
    if not arguments.check:
        write_tables(root, built)
        write_revisions(root, recorded)
    return [name for name, table in built.items() if table != shipped.get(name)]


def main(argv: Sequence[str] | None = None, root: Path = ROOT, steps: Sequence[Step] = STEPS) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path)
    names = [step.name for step in steps]
    parser.add_argument("--only", action="append", choices=names, help="run this step, on the shipped tables before it")
    parser.add_argument("--check", action="store_true", help="write nothing, and exit 1 if a table differs")
    parser.add_argument("--relearn", action="store_true", help="learn through the last commit, and record it")
    arguments = parser.parse_args(argv)
    try:
        changed = rebuild(root, steps, arguments)
    except (BuildError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    for name in changed:
        print(f"{LEARNED}/{name}: {'differs' if arguments.check else 'changed'}")
    if not changed:
        print("Each table that was built has the shipped bytes.")
    return int(arguments.check and bool(changed))


if __name__ == "__main__":
    sys.exit(main())
