"""Build the word tables that come from dictionaries and not from a corpus.

    python tools/rebuild.py CORPORA --only forms

inflections.tsv and action-nouns.tsv come from lemminflect's tables, respellings.tsv from the written lexicon
and Sudachi. Relearn it after adding words to the lexicon.
"""

import csv
import gzip
import re
from collections import defaultdict
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from common import write_table

from mtcustom.analysis.words.tokens import tokenize
from mtcustom.english.inflection import regular
from mtcustom.language.project import built_in
from mtcustom.support.text import DO, fold

LEMMINFLECT = "From the tables of lemminflect (MIT), which derive from the SPECIALIST Lexicon of the US NLM."
# How an English verb's ending changes in the noun for its action, the likeliest first.
DERIVATIONS = (
    ("ify$", "ification"), ("ply$", "plication"), ("e?$", "ation"), ("te?$", "tion"), ("de?$", "sion"),
    ("mit$", "mission"), ("ss$", "ssion"), ("rt$", "rsion"), ("se$", "sion"), ("ce$", "ction"), ("e?$", "ition"),
    ("scribe$", "scription"), ("ceive$", "ception"), ("olve$", "olution"), ("sume$", "sumption"), ("$", "ment"),
    ("e?$", "al"), ("e?$", "ance"), ("e?$", "ence"), ("yze$", "ysis"), ("e?$", "age"), ("e?$", "ure"), ("$", "y"),
)  # fmt: skip
MIN_STEM = 5
"""Shorter verbs seem to have nouns that are other words: sign and signal, pass and passion."""


def english_words() -> Iterator[tuple[str, str, list[str]]]:
    """Each lemma, its category, and the commonest spelling of each of its forms."""
    spec = find_spec("lemminflect")
    assert spec and spec.origin, "install the tools extra"
    with gzip.open(Path(spec.origin).with_name("resources") / "infl_lu.csv.gz", "rt", encoding="utf-8") as file:
        for lemma, category, *forms in csv.reader(file):
            if re.fullmatch("[a-z]+", lemma):
                yield lemma, category, [next((f for f in form.split("/") if f.isalpha()), "") for form in forms]


def inflections() -> Iterator[tuple[str, str, str]]:
    for lemma, category, forms in english_words():
        if category == "verb":
            named = {"past": forms[0], "participle": forms[1] or forms[0], "gerund": forms[2], "third": forms[3]}
            if re.fullmatch("(re|over|out|under)?run", lemma):  # The source gives its past for its participle.
                named["participle"] = lemma
        elif category == "noun":  # The source lists a mass noun as its own plural.
            named = {"plural": forms[0]} if forms[0] != lemma else {}
        else:
            named = {"comparative": forms[0]} if category == "adj" and len(lemma) < 8 else {}
        for form, word in named.items():
            if word and word != regular(lemma, form):
                yield lemma, form, word


def action_nouns() -> Iterator[tuple[str, str]]:
    words = list(english_words())
    nouns = {lemma for lemma, category, _ in words if category == "noun"}
    for verb, forms in ((lemma, forms) for lemma, category, forms in words if category == "verb"):
        derived = [re.sub(ending, suffix, verb, count=1) for ending, suffix in DERIVATIONS] * (len(verb) >= MIN_STEM)
        found = [noun for noun in derived if noun != verb and noun in nouns]
        yield verb, " ".join(dict.fromkeys(filter(None, [*found, verb, forms[2]])))


def respellings() -> Iterator[tuple[str, ...]]:
    spellings: dict[str, dict[str, None]] = defaultdict(dict)
    for entry in built_in().glossary:
        stem = entry.source.removesuffix(DO) if entry.pos == "verb" and entry.source != DO else entry.source
        tokens = tokenize(stem)
        normal = tokens[0].normal + entry.source[len(stem) :]
        whole = len(tokens) == 1 and tokens[0].lemma == stem and "@potential" not in tokens[0].hints
        if whole and fold(normal) != fold(entry.source):
            spellings[normal][entry.source] = None
    return ((normal, *written) for normal, written in spellings.items())


def main() -> None:
    write_table("inflections.tsv", f"English forms that the regular rules get wrong. {LEMMINFLECT}", inflections())
    write_table("action-nouns.tsv", f"English verbs and the nouns for their action. {LEMMINFLECT}", action_nouns())
    write_table(
        "respellings.tsv", "Sudachi's normal form of a word, and the lexicon's spellings.", sorted(respellings())
    )


if __name__ == "__main__":
    main()
