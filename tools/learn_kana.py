"""Learn what the kana converter adds to Mozc: words and their bigrams, co-occurrences, and word classes.

    python tools/learn_kana.py CORPORA/bunsetsu/train.jsonl CORPORA/manuals/train CORPORA/software

Sudachi reads the manuals. No learned table is read, so the same corpora always give the same bytes.
"""

import argparse
import gc
import json
from collections import Counter
from itertools import accumulate, islice
from pathlib import Path

from common import write_table
from kana_bigrams import counted, estimate
from kana_corpus import read_sources
from kana_pairs import pair_rows

from mtcustom.kana.bigrams import Bigrams
from mtcustom.kana.dictionary import mozc
from mtcustom.kana.network import Network, spelled
from mtcustom.kana.vocabulary import Vocabulary

CREDIT = "Learned from the treebank and the manuals named in docs/credits.md."
CLASS_SENTENCES = 3000


def dependent_classes(treebank: Path, vocabulary: Vocabulary) -> list[int]:
    """Mozc's classes that seldom start a bunsetsu, in the sentences of the treebank that are converted right."""
    counts: Counter[tuple[int, bool]] = Counter()
    for line in islice(treebank.read_text(encoding="utf-8").splitlines(), CLASS_SENTENCES):
        row = json.loads(line)["bunsetsu"]
        path = Network(vocabulary, spelled("".join(item["kana"] for item in row))).best_path()
        if "".join(arc.word.text for arc in path) == "".join(item["text"] for item in row):
            starts = set(accumulate((len(item["kana"]) for item in row), initial=0))
            counts.update((arc.word.left, arc.start in starts) for arc in path)
    return [number for number in range(len(mozc().connections)) if counts[number, True] * 3 < counts[number, False]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("manuals", type=Path, nargs="+", help="folders of .tsv files with Japanese in the first column")
    arguments = parser.parse_args()
    gc.disable()  # Millions of words, and none of them garbage.
    sources = dict(read_sources(arguments.treebank, arguments.manuals))
    words, bigrams = estimate(*counted(sources))
    write_table(
        "kana-words.tsv",
        "Word, reading, its costs in manuals and in everyday text (tenths of a nat), and for a word that Mozc lacks, "
        f"two classes and a cost like Mozc's. {CREDIT}",
        words,
    )
    write_table(
        "kana-bigrams.tsv",
        "Word, what any word costs more after it, and the words seen after it, each with what it gains. "
        f"$ is the edge of a sentence, 0 a number and A a Latin word. {CREDIT}",
        bigrams,
    )
    write_table(
        "kana-pairs.tsv",
        f"Head, case, and the words seen to depend on it, each with what it gains. {CREDIT}",
        pair_rows(sources),
    )
    classes = dependent_classes(arguments.treebank, Vocabulary(Bigrams(enumerate(words), enumerate(bigrams))))
    write_table("kana-classes.tsv", f"Mozc's classes of dependent words. {CREDIT}", [[" ".join(map(str, classes))]])


if __name__ == "__main__":
    main()
