"""Draws `prefer` rules from sightings: a sparse log-linear model over the built-in weights, grown rule by rule."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import exp, sqrt

from mtcustom.language.preferences import MAX_WEIGHT, PREFER
from mtcustom.learning.proposals import SECTIONS, Proposal, Trial, Verdict
from mtcustom.learning.sightings import Sighting
from mtcustom.support.text import JAPANESE

_SCALE = 100
"""Weights are hundredths of a unit of log-odds, as in the built-in tables."""
_PENALTY = 2.0
"""Keeps the weight of a rule with few sightings small."""
_LEAST_GAIN = 0.5
_MARGIN = 0.5
"""The standard errors, between sections, by which the references must lean to the option."""
_SIGHTINGS = 4
_USUALLY = 0.6
_NET, _LEAD = 2, 1.5
"""A rule must mend this many more pairs than it harms, and this many times as many. One pair is mended by chance."""
_PASSES = 3
_WRITABLE = re.compile(r"[\w.+/'-]+")
_TESTED = {
    "article": (
        "",
        "countable",
        "noun",
        "modifier",
        "follows",
        "role countable",
        "role governor",
        "noun follows",
        "noun role",
        "noun modifier",
        "noun governor",
        "role follows countable",
        "modifier countable",
    ),
    "subjectless": ("clause usual", "clause modal usual", "clause modal topic", "verb clause", "verb clause modal"),
    "position": ("kind usual", "kind pause usual", "word kind", "word kind pause"),
    "relative": ("", "state", "verb", "noun"),
    "tense": ("", "condition", "passive condition", "verb"),
    "comma": ("place usual", "place pause usual", "place word", "place word pause"),
}
"""For each choice, the facts that one rule may test together."""

_Conditions = tuple[tuple[str, str], ...]


class _Case:
    """A sighting, with the scores that the rules so far give its options."""

    def __init__(self, sighting: Sighting) -> None:
        self.pair, self.right = sighting.pair, sighting.right
        self.scores = dict(zip(sighting.choice.options, sighting.choice.scores, strict=True))
        self.add(self.right, 0)

    def add(self, option: str, weight: int) -> None:
        self.scores[option] += weight
        odds = {option: exp(score / _SCALE) for option, score in self.scores.items()}
        total = sum(odds.values())
        self.chances = {option: value / total for option, value in odds.items()}

    def is_right(self, option: str, weight: int) -> bool:
        return max(self.scores, key=lambda other: self.scores[other] + weight * (other == option)) == self.right


def _fit(cases: Sequence[_Case], option: str) -> tuple[float, int]:
    """By one Newton step: what a rule for an option gains in likelihood, and its weight."""
    slope = sum((case.right == option) - case.chances[option] for case in cases)
    step = slope / (_PENALTY + sum(case.chances[option] * (1 - case.chances[option]) for case in cases))
    return max(0.0, slope) * step, min(MAX_WEIGHT, round(_SCALE * step))


def _doubt(trial: Trial, having: int, seen: int) -> str:
    """`having` of the `seen` choices that a rule tests have its option in the reference."""
    helped = len(trial.helped)
    if not helped:
        return "it helps no other pair"
    if trial.harmed >= helped:
        return "it harms more than it helps"
    if having < _SIGHTINGS:
        return "too few pairs have this option"
    if having < _USUALLY * seen:
        return "the references often have another option"
    return "it helps too few pairs for a rule" * (helped < max(trial.harmed + _NET, _LEAD * trial.harmed))


def _verdict(name: str, conditions: _Conditions, option: str, cases: Sequence[_Case], pairs: int) -> Verdict:
    gain, weight = _fit(cases, option)
    changes: dict[int, int] = defaultdict(int)
    sections = [0.0] * SECTIONS
    for case in cases:
        changes[case.pair] += case.is_right(option, weight) - case.is_right(option, 0)
        sections[case.pair * SECTIONS // pairs] += (case.right == option) - case.chances[option]
    first = next(case.pair for case in cases if case.right == option)
    helped = tuple(pair for pair, change in changes.items() if change > 0 and pair != first)
    trial = Trial(len(changes) - 1, helped, sum(change < 0 for change in changes.values()), gain, 0)
    where = ", ".join(f"{fact} = {word or '-'}" for fact, word in conditions)
    text = f"{PREFER} {name}\n" + f"  where: {where}\n" * bool(where) + f"  target: {option}\n  weight: {weight}\n"
    label = f"{PREFER} {name} {option}" + f" where {where}" * bool(where)
    reason = _doubt(trial, sum(case.right == option for case in cases), len(cases))
    is_chance = sum(sections) < _MARGIN * sqrt(sum(size * size for size in sections))
    return Verdict(
        Proposal("rules", label, text, label, (), first, helped), trial, reason or "its gain may be chance" * is_chance
    )


def _is_a_slip(conditions: _Conditions, option: str) -> bool:
    """References may drop the articles of countable nouns, but nobody would ask for that."""
    facts = dict(conditions)
    return option == "bare" and facts.get("countable") != "no" and "noun" not in facts


def _candidates(name: str, sightings: Sequence[Sighting]) -> dict[tuple[_Conditions, str], list[_Case]]:
    found: dict[tuple[_Conditions, str], list[_Case]] = defaultdict(list)
    for sighting in sightings:
        case, facts = _Case(sighting), sighting.choice.facts
        usable = {
            fact: word.lower()
            for fact, word in facts.items()
            if not word or (_WRITABLE.fullmatch(word) and not JAPANESE.search(word))
        }
        for tested in map(str.split, _TESTED[name]):
            for option in case.scores if all(fact in usable for fact in tested) else ():
                found[tuple((fact, usable[fact]) for fact in tested), option].append(case)
    return {
        (conditions, option): cases
        for (conditions, option), cases in found.items()
        if len({case.pair for case in cases if case.right == option}) > 1 and not _is_a_slip(conditions, option)
    }


def draw_preferences(sightings: Sequence[Sighting], pairs: int) -> Iterator[Verdict]:
    """Each rule is judged with those before it in place, on the pairs but the first that has its option."""
    for name in _TESTED:
        waiting = _candidates(name, [sighting for sighting in sightings if sighting.choice.name == name])
        rejected: dict[tuple[_Conditions, str], Verdict] = {}
        for _ in range(_PASSES):
            gains = {key: _fit(cases, key[1])[0] for key, cases in waiting.items()}
            for key in sorted(
                (key for key in gains if gains[key] >= _LEAST_GAIN),
                key=lambda key: (-round(gains[key], 6), len(key[0])),
            ):
                gain, weight = _fit(waiting[key], key[1])
                if gain < max(_LEAST_GAIN, gains[key] / 2):  # A rule just taken serves the same sightings.
                    continue
                verdict = rejected[key] = _verdict(name, *key, waiting[key], pairs)
                if not verdict.reason:
                    yield rejected.pop(key)
                    for case in waiting.pop(key):
                        case.add(key[1], weight)
        yield from rejected.values()
