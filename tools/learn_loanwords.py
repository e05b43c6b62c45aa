"""Build the lists of English words and adverbs and the sounds of letters, and measure the guesses at loanwords.

    python tools/learn_loanwords.py [FOLDER...]

Each folder holds `.tsv` files of Japanese, a tab and English; their English says how common each word is. The sounds
come from JMdict's loanwords, less those of the built-in lexicon, on which the guesses are measured. With no
folder, it measures and writes nothing.
"""

import math
import re
import sqlite3
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from build_word_tables import english_words
from common import read_manuals, write_table
from jamdict_data import JAMDICT_DB_PATH

from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import singular
from mtcustom.language.project import built_in
from mtcustom.lexicon.loanwords import EDGE, morae, sound_out
from mtcustom.support.text import KATAKANA, fold

CREDIT = "From JMdict (EDRDG), lemminflect and the manuals named in docs/credits.md."
WORD = re.compile(r"(?<![\w./\\$-])[A-Za-z][a-z]+(?![\w(/\\]|\.\w)")
LOANWORD = re.compile(f"[{KATAKANA}]{{3,}}")
ALIKE = ("aeiouyw:", "bv", "ckqsSC", "dzj", "fhp", "gj", "lr:", "mnN", "szSj", "tTCSsz", "xkzs")
"""Letters and sounds that may stand for each other, to start the alignment with."""
LONGEST_SOUND = 5
"""That of the x in "box"."""
ROUNDS = 5
WORST_FIT = 1.6
"""In nats a letter. A gloss that fits worse is a translation, and not the word that was borrowed."""
RARITY_WEIGHT = 5
Aligned = list[tuple[str, str]]


def glosses() -> list[tuple[str, str]]:
    """Each English gloss in JMdict, after its entry's reading if that has no kanji."""
    query = """SELECT CASE WHEN s.idseq IN (SELECT idseq FROM Kanji) THEN ''
                      ELSE (SELECT text FROM Kana WHERE idseq = s.idseq) END, g.text
               FROM SenseGloss g JOIN Sense s ON s.ID = g.sid WHERE g.lang = 'eng'"""
    return sqlite3.connect(Path(JAMDICT_DB_PATH).as_uri() + "?immutable=1", uri=True).execute(query).fetchall()


def word_weights(folders: list[Path], glossed: list[tuple[str, str]]) -> dict[str, float]:
    """How common each word is. Every source counts by the root of its count, so that none drowns the others."""
    texts = [" ".join(en for _, en in pairs) for folder in folders for pairs in read_manuals(folder).values()]
    texts += [" ".join(gloss for _, gloss in glossed)]
    weights: dict[str, float] = defaultdict(float)
    for text in texts:
        for word, count in Counter(WORD.findall(text)).items():
            weights[word.lower()] += math.sqrt(count) * (1 if word.islower() else 0.4)
    for lemma in {lemma for lemma, _, _ in english_words()}:
        weights[lemma] += 1.5
    for word in [word for word in weights if singular(word) in word_list("never guessed")]:
        del weights[word]
    for word in list(weights):  # Japanese borrows the singular.
        if (one := singular(word)) != word and one in weights:
            weights[one] += weights[word]
            weights[word] /= 4
    return {
        word: weight
        for word, weight in weights.items()
        if weight > 1.4 and re.search("[aeiouy]", word) and (word[2:] or word in word_list("short word"))
    }


@cache
def first_cost(letter: str, sound: str) -> float:
    alike = "".join(group for group in ALIKE if letter in group)
    core = sound.lstrip("Q").replace("u", "").rstrip("o") or sound
    return 2.0 if not sound else 0.3 * len(sound) + sum(0 if char in alike else 2.5 for char in core)


def align(english: str, heard: str, cost_of: Callable[[str, str], float]) -> tuple[float, Aligned]:
    """The cheapest way to share the sounds out among the letters, each given with its neighbours."""
    padded = EDGE + english.replace(" ", EDGE) + EDGE
    paths: dict[int, tuple[float, Aligned]] = {0: (0, [])}
    for index in (index for index, letter in enumerate(padded) if letter != EDGE):
        longer: dict[int, tuple[float, Aligned]] = {}
        limit = min(cost for cost, _ in paths.values()) + 9
        for at, (so_far, path) in paths.items():
            for end in range(at, min(len(heard), at + LONGEST_SOUND) + 1):
                cost = so_far + cost_of(padded[index], heard[at:end])
                if so_far < limit and (end not in longer or cost < longer[end][0]):
                    longer[end] = cost, [*path, (padded[index - 1 : index + 2], heard[at:end])]
        paths = longer
    return paths.get(len(heard), (math.inf, []))


def costs_in(alignments: list[Aligned]) -> Callable[[str, str], float]:
    pairs = Counter((letters[1], sound) for path in alignments for letters, sound in path)
    totals = Counter(letters[1] for path in alignments for letters, _ in path)
    return cache(lambda letter, sound: -math.log((pairs[letter, sound] + 0.02) / (totals[letter] + 1)))


def letter_sounds(pairs: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    cost_of: Callable[[str, str], float] = first_cost
    for step in range(ROUNDS, 0, -1):  # The early rounds need only a sample.
        fits = (align(english, heard, cost_of) for english, heard in pairs[:: 1 if step == 1 else 8])
        alignments = [path for cost, path in fits if cost < (WORST_FIT + 0.4 * (step == 1)) * len(path)]
        cost_of = costs_in(alignments)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for (before, letter, after), sound in ((tuple(letters), sound) for path in alignments for letters, sound in path):
        for context in (before + letter + after, f"_{letter}{after}", f"{before}{letter}_", f"_{letter}_"):
            counts[context][sound] += 1
    for context, sounds in sorted(counts.items()):
        if (total := sounds.total()) >= 4:
            costs = ((sound, -10 * math.log(count / (total + 1))) for sound, count in sounds.most_common())
            yield context, " ".join(f"{sound}={cost:.0f}" for sound, cost in costs if cost < 65)


def held_out() -> dict[str, str]:
    """The built-in lexicon's katakana nouns with their English."""
    nouns = (entry for entry in built_in().glossary if entry.pos == "noun" and LOANWORD.fullmatch(entry.source))
    return {entry.source: entry.target for entry in nouns}


def measure() -> None:
    def letters(english: str) -> str:
        return re.sub("[^a-z]", "", english.lower()).removesuffix("s")

    words = held_out()
    guessed = {source: " ".join(piece.english for piece in sound_out(source)) for source in words}
    right = sum(letters(guessed[source]) == letters(target) for source, target in words.items())
    missing = sum(not guess for guess in guessed.values())
    print(f"{len(words)} words: {right / len(words):.1%} as in the lexicon, {missing / len(words):.1%} with no guess")


def main() -> None:
    if folders := [Path(name) for name in sys.argv[1:]]:
        glossed = glosses()
        weights = word_weights(folders, glossed)
        total = sum(weights.values())
        by_cost = defaultdict(list)
        for word, weight in sorted(weights.items()):
            by_cost[round(RARITY_WEIGHT * math.log(total / weight))].append(word)
        rows = ((cost, " ".join(words)) for cost, words in sorted(by_cost.items()))
        write_table("english-words.tsv", f"English words, after a cost that grows with their rarity. {CREDIT}", rows)
        adverbs = {lemma for lemma, category, _ in english_words() if category == "adv" and lemma.endswith("ly")}
        used = {word for word, weight in weights.items() if word.endswith("ly") and weight > 4}
        write_table("adverbs.tsv", f"The real adverbs in -ly. {CREDIT}", ((word,) for word in sorted(adverbs | used)))
        excluded = set(map(fold, held_out()))
        pairs = {
            (english, "".join(morae(kana)))
            for kana, gloss in glossed
            if LOANWORD.fullmatch(kana) and fold(kana) not in excluded
            if re.fullmatch("[a-z ]{3,16}", english := gloss.partition(" (")[0].lower().replace("-", " "))
        }
        about = "A letter between its neighbours, and the cost of each sound that it has in JMdict's loanwords (EDRDG)."
        write_table("letter-sounds.tsv", about, letter_sounds(sorted(pairs)))
    else:
        measure()


if __name__ == "__main__":
    main()
