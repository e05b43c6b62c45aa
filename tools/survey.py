"""Translate the Japanese of whole manuals and count what went wrong, without looking at any reference.

    python tools/survey.py CORPORA/manuals/train CORPORA/manuals/dev

A run of digits or Latin letters counts as lost if the English has it in no letter case, and no word for it. Numbers
that are rewritten (3万 as 30,000, 4月 as April) are counted apart.
"""

import argparse
import re
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from pathlib import Path

from common import read_manuals

from mtcustom import Translator
from mtcustom.documents.plain import read_line
from mtcustom.english.inflection import word_map
from mtcustom.support.text import normalize


@cache
def translator() -> Translator:
    return Translator()


def findings(japanese: str) -> set[str]:
    sentences = translator().sentences(japanese)
    english = " ".join((read_line(japanese).prefix, *(sentence.english for sentence in sentences))).lower()
    found = {"lines"} | ({"empty"} if not english.strip() else set())
    found |= {"with an unknown word" for sentence in sentences if sentence.unknown}
    found |= {re.split("[,;:']", note)[0].strip() for sentence in sentences for note in sentence.notes}
    for run in re.finditer(
        "(?P<text>[A-Za-z]+|[0-9]+)(?P<rewritten>(?=[0-9,.]*[百千万億兆月]))?", normalize(japanese).text
    ):
        text = run["text"].lower()
        forms = [text, *(word_map(name).get(text, text) for name in ("number", "ordinal", "times"))]
        if not any(form in english for form in forms):
            rewritten = run["rewritten"] is not None or re.search("[百千万億兆]$", run.string[: run.start()])
            found.add("number rewritten" if rewritten else "number or Latin word lost")
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--show", metavar="FINDING", help="print the lines with this finding")
    arguments = parser.parse_args()
    for folder in arguments.folders:
        lines = [japanese for pairs in read_manuals(folder).values() for japanese, _ in pairs]
        with ProcessPoolExecutor() as pool:
            results = list(pool.map(findings, lines, chunksize=200))
        print(folder.name, dict(Counter(finding for found in results for finding in found).most_common()))
        for line in (line for line, found in zip(lines, results, strict=True) if arguments.show in found):
            print(line, translator().translate(line), sep="\t")


if __name__ == "__main__":
    main()
