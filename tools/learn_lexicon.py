"""Learn words, compounds and senses from bilingual manuals by word alignment.

    python tools/rebuild.py CORPORA --only words

A manual has one vote on a word, however often it uses it, so that what several agree on beats one's jargon.
A sense replaces the reviewed lexicon's only if it leads in two manuals and is half as common again;
tools/rejected-words.tsv lists what we turned down.
"""

import argparse
import gc
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from build_word_tables import english_words as dictionary_words
from common import MANUALS_CREDIT, read_manuals, write_table

from mtcustom.engine import Engine
from mtcustom.english.lemmas import english_words, stem
from mtcustom.language.project import load_project
from mtcustom.learning.terms import Sightings, Term, align_pairs, find_terms
from mtcustom.support.text import fold

REJECTED = Path(__file__).with_name("rejected-words.tsv")
CATEGORIES = {"noun": "noun", "verb": "verb", "adjective": "adj", "adverb": "adv", "connective": "adv"}
HEADER = ("source", "target", "pos", "class", "countable", "cases", "manuals", "sightings")


def votes(sightings: Sightings, manual_of: Sequence[str]) -> tuple[Counter[str], dict[str, set[str]]]:
    """Each target's share of the term's uses, averaged over manuals, and the manuals where it comes first."""
    uses = Counter(manual_of[index] for index in sightings.pairs)
    by_manual: dict[str, Counter[str]] = defaultdict(Counter)
    for target, indexes in sightings.targets.items():
        lower = " ".join(word.lower() if word.istitle() else word for word in target.split())
        for index in indexes:
            by_manual[manual_of[index]][lower] += 1
    weights = {manual: count / (count + 2) for manual, count in uses.items()}
    shares: Counter[str] = Counter()
    leads = defaultdict(set)
    for manual, counts in by_manual.items():
        leads[counts.most_common(1)[0][0]].add(manual)
        for target, count in counts.items():
            shares[target] += round(1000 * weights[manual] * count / uses[manual] / sum(weights.values()))
    return shares, leads


def stems(text: str) -> list[str]:
    return [stem(word) for word in english_words(text)]


def rows(engine: Engine, terms: dict[Term, Sightings], manual_of: Sequence[str]) -> Iterator[tuple[object, ...]]:
    rejected = {tuple(line.split("\t")[:2]) for line in REJECTED.read_text(encoding="utf-8").splitlines()}
    categories = defaultdict(set)
    for lemma, category, _ in dictionary_words():
        categories[lemma].add(category)
    for term, sightings in sorted(terms.items()):
        shares, leads = votes(sightings, manual_of)
        if not shares or len(term.source) < 2:
            continue
        target, share = shares.most_common(1)[0]
        count = sum(len(found) for written, found in sightings.targets.items() if written.lower() == target.lower())
        manuals, entry = len(leads[target]), sightings.entry
        entry = None if entry and "guessed" in entry.classes else entry
        listed = (
            engine.analyzer.lexicon.entries(fold(term.source)),
            engine.analyzer.lexicon.entries(fold(term.source) + "の"),
        )
        head = target.partition(" of ")[0].split()[0 if term.pos == "verb" else -1]
        if (
            CATEGORIES.get(term.pos) not in categories.get(head, [CATEGORIES.get(term.pos)])
            or listed[1]
            or (listed[0] and term.pos not in listed[0])
        ):
            continue
        if len(sightings.parts) > 1:
            current = engine.translate(term.source, "label").english
            keep = manuals >= 2 and count >= 3 and share >= 300 and len(target.split()) >= len(sightings.parts)
        elif entry and entry.origin.line:
            current = entry.target
            rival = sum(value for other, value in shares.items() if stems(other)[:1] == stems(current)[:1])
            keep = manuals >= 2 and count >= 6 and share >= max(200, 1.5 * rival) and " " not in current
        else:
            current = entry.target if entry else ""
            keep = share >= 500 and count >= 2 and (manuals > 1 or not entry) and " " not in target
        if keep and stems(target) != stems(current) and (term.source, target) not in rejected:
            model = entry if entry and entry.origin.line else sightings.parts[-1].entry if term.pos == "noun" else None
            classes = " ".join(sorted(model.classes)) if model else ""
            same_head = model is not None and stems(model.target)[-1:] == stems(target)[-1:]
            mass = (model is not None and same_head and not model.countable) or target.endswith("ing")
            cases = ", ".join(f"{case} -> {role}" for case, role in model.cases) if model else ""
            yield term.source, target, term.pos, classes, "no" * (mass and term.pos == "noun"), cases, manuals, count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manuals", type=Path)
    manuals = read_manuals(parser.parse_args().manuals)
    gc.disable()
    engine = Engine(load_project())
    manual_of = [name for name, pairs in manuals.items() for _ in pairs]
    terms = find_terms(align_pairs(engine, [pair for pairs in manuals.values() for pair in pairs]))
    write_table("lexicon/words.tsv", f"Words and senses. {MANUALS_CREDIT}", [HEADER, *rows(engine, terms, manual_of)])


if __name__ == "__main__":
    main()
