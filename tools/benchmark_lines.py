"""Measure how long one very long line takes, as text and in documents.

    python tools/benchmark_lines.py MANUAL.tsv

The first column of the table is the text. Times are CPU seconds of the whole command, so this needs a Unix.
"""

import argparse
import html
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timed_run import translate

CHARACTERS = 50_000
_WORD = re.compile("[ァ-ー]{3,}")


def lines(manual: Path) -> Iterator[tuple[str, str]]:
    """A name for each kind of line, and the line. A short manual is repeated."""
    rows = (row.partition("\t")[0] for row in manual.read_text(encoding="utf-8").splitlines())
    text = "".join(row for row in rows if row.endswith("。") and not re.search(r"[<>*`{}\\]", row))
    if not text:
        raise SystemExit(f"{manual}: no Japanese sentences in the first column")
    text *= 2 * CHARACTERS // len(text) + 1
    yield "for comparison, a line for each sentence", text[:CHARACTERS].replace("。", "。\n\n")
    yield "full stops", text[:CHARACTERS]
    yield "commas only", text.replace("。", "、")[:CHARACTERS]
    yield "no punctuation", re.sub("[。、 ]", "", text)[:CHARACTERS]


def files(line: str) -> Iterator[tuple[str, str]]:
    """In the documents, each katakana word is bold."""
    yield "in.txt", line
    yield "in.md", _WORD.sub(r"**\g<0>**", line)
    yield "in.html", "<p>" + _WORD.sub(r"<b>\g<0></b>", html.escape(line)) + "</p>"


def seconds(path: Path) -> float:
    usage = translate(path.parent, path.name, "-o", f"out{path.suffix}")
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", type=Path)
    with tempfile.TemporaryDirectory() as folder:
        for kind, line in lines(parser.parse_args().manual):
            for name, content in files(line):
                (path := Path(folder, name)).write_text(content + "\n", encoding="utf-8")
                print(f"{CHARACTERS:,} characters, {kind}, {path.suffix}: {seconds(path):.1f} s", flush=True)


if __name__ == "__main__":
    main()
