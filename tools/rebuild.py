"""Rebuild every table in mtcustom/data/learned, each after those that it depends on.

    python tools/rebuild.py CORPORA

CORPORA holds manuals/train/*.tsv, software/*.tsv, bunsetsu/train.jsonl and bunsetsu/train-manuals.jsonl. The choices
are learned by comparing translations, which use the tables from the run before, so a second run moves the weights a
little.
"""

import argparse
import subprocess
import sys
from pathlib import Path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    corpora = parser.parse_args().corpora
    manuals, treebank = corpora / "manuals/train", corpora / "bunsetsu/train.jsonl"
    steps: list[tuple[str, list[Path]]] = [
        ("build_classes.py", []),
        ("build_word_tables.py", []),
        ("learn_loanwords.py", [manuals, *corpora.glob("software")]),
        ("learn_lexicon.py", [manuals]),
        ("train_parser.py", [treebank, corpora / "bunsetsu/train-manuals.jsonl"]),
        ("learn_choices.py", [manuals, corpora / "software"]),
        ("learn_kana.py", [treebank, manuals]),
    ]
    for script, arguments in steps:
        if subprocess.run([sys.executable, Path(__file__).with_name(script), *arguments]).returncode:
            sys.exit(f"{script} failed")


if __name__ == "__main__":
    main()
