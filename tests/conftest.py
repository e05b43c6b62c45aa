import subprocess
import sys

import pytest
from hypothesis import HealthCheck, settings

from mtcustom import Translator, sentences

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=150, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

FILE_NAMES = {"templates": "case.tmpl", "rules": "case.rules", "glossary": "case.tsv"}


@pytest.fixture(autouse=True)
def nothing_remembered():
    """A shared translator must not answer with what an earlier test made it say."""
    sentences._recent.clear()


@pytest.fixture(scope="session")
def plain():
    """A translator with no project."""
    return Translator()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def customized(folder):
    """Makes a translator from the texts of a template file, a rule file and a glossary."""

    def make(parameters=None, **texts):
        for kind, text in texts.items():
            (folder / FILE_NAMES[kind]).write_text(text, encoding="utf-8")
        return Translator(parameters=parameters, **{kind: [FILE_NAMES[kind]] for kind in texts})

    return make


@pytest.fixture
def run(folder):
    """Runs the command in the working folder, after writing the given files there."""

    def command(*arguments, files=None, stdin="", env=None):
        for name, content in (files or {}).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        done = subprocess.run(
            [sys.executable, "-m", "mtcustom", *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            env=env,
        )
        assert "Traceback" not in done.stderr
        return done

    return command
