"""Follows the tutorial: writes each file that it shows, runs each command, and compares the output."""

import re
import shlex
from pathlib import Path

ROOT = Path(__file__).parent.parent
PAGES = ("tutorial.md", "tutorial.ja.md")


def blocks(page):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(r"(?:`([^`\n]+)`:\n\n)?```(\w*)\n(.*?)```", text, re.DOTALL)


def test_both_languages_show_the_same_steps():
    assert blocks(PAGES[0]) == blocks(PAGES[1])


def test_the_tutorial_is_true(run, folder, monkeypatch):
    commands = 0
    for name, kind, body in blocks(PAGES[0]):
        if kind == "console":
            for command, shown in re.findall(r"\$ mtcustom (.*)\n((?:(?!\$ ).*\n)*)", body):
                monkeypatch.chdir(ROOT if "corpora/" in command else folder)
                done = run(*shlex.split(command))
                printed = iter(" ".join(line.split()) for line in (done.stdout + done.stderr).splitlines())
                missing = [
                    line for line in shown.splitlines() if line != "..." and " ".join(line.split()) not in printed
                ]
                assert not missing, done.stdout + done.stderr
                commands += 1
        elif name:
            (folder / name).write_text(body, encoding="utf-8")
    assert commands >= 10
