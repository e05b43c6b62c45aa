import importlib.util
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
spec = importlib.util.spec_from_file_location("rebuild", ROOT / "tools/rebuild.py")
rebuild = importlib.util.module_from_spec(spec)
spec.loader.exec_module(rebuild)

STEPS = [rebuild.Step(name, f"{name}.py", ("text",), (f"{name}.tsv",)) for name in ("first", "second")]
# Writes out all that it can see, and the hash of a string.
SCRIPT = """
import sys
from pathlib import Path
data = Path("mtcustom/data")
seen = [path.read_text() for path in [Path(sys.argv[1]), *sorted(data.rglob("*.tsv"))]]
(data / "learned" / f"{Path(__file__).stem}.tsv").write_text(f"({Path(__file__).stem} {' '.join(seen)} {hash('a')})")
"""


class Clone:
    def __init__(self, root):
        self.root = root
        self.git("init")
        for name in "first", "second":
            self.write(f"tools/{name}.py", SCRIPT)
            self.write(f"{rebuild.LEARNED}/{name}.tsv", "stale")
        self.write("mtcustom/data/grammar.tsv", "grammar")
        self.write(f"{rebuild.CORRECTIONS}/first.tsv", "correction")
        self.write(rebuild.REVISIONS, "")
        self.write("corpora/text", "corpus")
        self.commit()

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text)

    def git(self, *arguments):
        who = ["-c", "user.name=A", "-c", "user.email=a@example.com", "-c", "commit.gpgsign=false"]
        subprocess.run(["git", *who, *arguments], cwd=self.root, check=True, capture_output=True)

    def commit(self):
        self.git("add", ".")
        self.git("commit", "--no-verify", "-m", "Change")

    def run(self, *flags):
        return rebuild.main([str(self.root / "corpora"), *flags], self.root, STEPS)

    def tables(self):
        return {name: table.decode() for name, table in rebuild.read_tables(self.root).items()}


@pytest.fixture
def clone(tmp_path):
    clone = Clone(tmp_path)
    assert clone.run("--relearn") == 0
    return clone


def test_each_shipped_table_has_one_step():
    assert sorted(name for step in rebuild.STEPS for name in step.tables) == sorted(rebuild.read_tables(ROOT))
    assert all((ROOT / "tools" / step.script).exists() for step in rebuild.STEPS)


def test_a_step_sees_written_data_and_earlier_tables_alone(clone):
    first, second = clone.tables().values()
    assert "corpus grammar" in first
    assert first in second
    assert "stale" not in first + second
    assert "correction" not in first + second


@pytest.mark.parametrize("flags", [(), ("--only", "first"), ("--only", "second"), ("--relearn",)])
def test_a_second_run_gives_the_same_bytes(clone, flags):
    clone.commit()
    assert clone.run("--check", *flags) == 0


def test_check_names_a_changed_table_and_a_rebuild_restores_it(clone, capsys):
    before = clone.tables()
    clone.write(f"{rebuild.LEARNED}/first.tsv", "edited")
    capsys.readouterr()
    assert clone.run("--check") == 1
    assert capsys.readouterr().out == f"{rebuild.LEARNED}/first.tsv: differs\n"
    assert clone.tables()["first.tsv"] == "edited"
    assert clone.run() == 0
    assert clone.tables() == before


def test_a_later_grammar_counts_only_when_relearning(clone, capsys):
    clone.write("mtcustom/data/grammar.tsv", "newer")
    assert clone.run("--relearn") == 2
    assert "grammar.tsv" in capsys.readouterr().err
    clone.commit()
    assert clone.run("--check") == 0
    assert clone.run("--relearn", "--only", "second") == 0
    assert ["newer" in table for table in clone.tables().values()] == [False, True]
    assert clone.run("--check") == 0


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("tools/second.py", "raise SystemExit(1)", "tools/second.py failed"),
        ("tools/second.py", "", "disagree on writing second.tsv"),
        (f"{rebuild.LEARNED}/third.tsv", "row", "no step builds third.tsv"),
        (rebuild.REVISIONS, "first", "revisions.tsv:1: expected"),
    ],
)
def test_a_fault_is_named_and_nothing_is_written(clone, capsys, name, text, message):
    clone.write("corpora/text", "other")
    clone.write(name, text)
    clone.commit()
    before = clone.tables()
    assert clone.run("--relearn") == 2
    assert message in capsys.readouterr().err
    assert clone.tables() == before


def test_a_step_does_without_the_tables_that_it_is_blind_to(clone):
    steps = [STEPS[0], STEPS[1]._replace(blind_to=("first.tsv",))]
    assert rebuild.main([str(clone.root / "corpora")], clone.root, steps) == 0
    first, second = clone.tables().values()
    assert "(first" in first
    assert "(first" not in second
