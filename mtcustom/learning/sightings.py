"""Finds which option a reference took at each choice that its Japanese leaves open."""

from collections.abc import Iterator
from typing import NamedTuple

from mtcustom.documents.plain import read_line
from mtcustom.engine import Engine
from mtcustom.learning.labels import MARGIN, Reference, article_of, closeness
from mtcustom.transfer.choices.preferences import Choice


class Sighting(NamedTuple):
    """`right` is the reference's option. A choice that the reference does not settle gives no sighting."""

    pair: int
    choice: Choice
    right: str


def sightings(engine: Engine, index: int, japanese: str, english: str) -> Iterator[Sighting]:
    """An article is read off the reference. For the rest, the option whose sentence comes closest wins."""
    line = read_line(japanese)
    outcome = engine.observe(line.text, line.role)
    reference, ours = Reference(english, outcome.english), closeness(outcome.english, english)

    def score(choice: Choice, option: str) -> float:
        work = engine.work_with(outcome.work.resolver)
        return closeness(
            engine.translate(line.text, line.role, {(choice.name, choice.span): option}, work).english, english
        )

    for choice, taken in {
        (choice.name, choice.span): (choice, taken) for choice, taken in outcome.work.trace.choices
    }.values():
        if choice.name == "article":
            right = article_of(reference, choice.facts["noun"])
        else:
            best, second = sorted(
                ((ours if option == taken else score(choice, option), option) for option in choice.options),
                reverse=True,
            )[:2]
            right = best[1] if best[0] - second[0] > MARGIN else ""
        if right in choice.options:
            yield Sighting(index, choice, right)
