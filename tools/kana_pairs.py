"""Finds which nouns fill each case of a word, from Sudachi's tags alone."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from kana_bigrams import Row, Tally, tenths
from kana_corpus import Sentence

from mtcustom.kana.homonyms import stem
from mtcustom.support.text import KANJI

CASES = frozenset(["を", "が", "に", "で", "と", "から", "へ"])
REACH = 6
"""Words between a case and its predicate."""
CHANCE = 0.1
"""Added to the count that chance predicts, so that one meeting of two rare words does not count for too much."""
LEAST_GAIN = 6
Triple = tuple[str, str, str]
"""A head, a case, and the word in that case."""
_NOUN, _PREDICATE = ("名詞", "接尾辞,名詞"), ("動詞", "形容詞", "形状詞")


def triples(words: Sentence) -> Iterator[Triple]:
    for at in range(1, len(words) - 1):
        case = words[at].text
        if not (case in CASES or case == "の") or not words[at - 1].pos.startswith(_NOUN):
            continue
        ahead = words[at + 1 : at + 1 + REACH]
        if case == "の":
            end = next((place for place, word in enumerate(ahead) if not word.pos.startswith(_NOUN)), 0)
            yield from [(ahead[end - 1].text, case, words[at - 1].text)] if end else []
            continue
        place = next((place for place, word in enumerate(ahead) if word.pos.startswith(_PREDICATE)), None)
        if place is None or any(word.text in ("、", case) for word in ahead[:place]):
            continue
        is_verbal_noun = place > 0 and "サ変" in ahead[place - 1].pos
        is_passive = any(word.text in ("れ", "れる", "られ", "られる") for word in ahead[place + 1 : place + 2])
        yield ahead[place - is_verbal_noun].text, "を" if case == "が" and is_passive else case, words[at - 1].text


def pair_rows(sources: Mapping[str, Sequence[Sentence]]) -> list[Row]:
    """Each head and case with its nouns, and how much likelier each is there than elsewhere, in tenths of a nat."""
    tally = Tally[Triple]()
    for name, sentences in sources.items():
        stems: Counter[Triple] = Counter()
        for (head, case, noun), times in Counter(found for words in sentences for found in triples(words)).items():
            stems[stem(head), case, stem(noun)] += times
        tally.add(name, stems)
    slots: dict[tuple[str, str], float] = defaultdict(float)
    nouns: dict[str, float] = defaultdict(float)
    for (head, case, noun), (_, count, _) in tally.found.items():
        slots[head, case] += count
        nouns[noun] += count
    whole = sum(nouns.values())
    rows = defaultdict(list)
    for (head, case, noun), (_, count, votes) in sorted(tally.found.items()):
        gain = tenths(1 + (count - 0.5) / (slots[head, case] * nouns[noun] / whole + CHANCE))
        written = all(re.fullmatch(f"[{KANJI}ァ-ヶ][{KANJI}ぁ-ゖァ-ヶー々]*", word) for word in (head, noun))
        if votes >= 2 and gain >= LEAST_GAIN and written and re.search(f"[{KANJI}]", head + noun):
            rows[head, case].append(f"{noun} {gain}")
    return [[*slot, " ".join(found)] for slot, found in rows.items()]
