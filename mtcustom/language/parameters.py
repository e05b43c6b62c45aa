"""Translation parameters: the choices that a project makes once for a whole manual."""

import dataclasses
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields

from mtcustom.language.diagnostics import Faults, Origin, Place
from mtcustom.language.fields import GENERAL, families
from mtcustom.support.text import NARROW

SENTENCE_TYPES = ("auto", "imperative", "passive", "active", "verb-first")
LETTER_CASES = ("title", "sentence", "upper", "lower")
CHOICES: dict[str, tuple[str, ...]] = {
    "subjectless": SENTENCE_TYPES,
    "list_items": SENTENCE_TYPES,
    "headings": ("gerund", "noun", "imperative"),
    "heading_case": ("sentence", "title"),
    "label_case": ("auto", *LETTER_CASES),
    "article": ("auto", "the", "a", "none"),
    "number": ("auto", "singular", "plural"),
    "small_numbers": ("words", "digits"),
    "please": ("no", "yes"),
    "quotes": ("straight", "curly", "single", "none"),
    "spelling": ("us", "uk"),
    "unknown": ("romanize", "keep", "mark"),
    "field": (GENERAL, *families()),
    "reuse": ("exact", "values", "wording"),
}
NOT_OF_STYLE = ("unknown", "reuse")
"""These say how much is guessed, so no translation can teach them."""


@dataclass(frozen=True)
class Parameters:
    subjectless: str = "auto"
    subject: str = "you"
    list_items: str = "auto"
    headings: str = "gerund"
    heading_case: str = "sentence"
    label_case: str = "auto"
    article: str = "auto"
    number: str = "auto"
    small_numbers: str = "words"
    please: str = "no"
    quotes: str = "straight"
    spelling: str = "us"
    unknown: str = "romanize"
    field: str = GENERAL
    reuse: str = "values"
    origins: Mapping[str, Origin] = dataclasses.field(default_factory=dict)

    def origin(self, name: str) -> Origin:
        return self.origins.get(name, Origin(f"parameter {name} (default)"))


def read_parameters(settings: Iterable[tuple[str, object, Place]], faults: Faults) -> Parameters:
    """Parameters from (name, value, place) triples; a later one replaces an earlier one."""
    names = [item.name for item in fields(Parameters) if item.name != "origins"]
    values, origins = {}, {}
    for name, value, place in settings:
        text = ("yes" if value else "no") if isinstance(value, bool) else str(value).strip()
        word = text.translate(NARROW).lower()
        word = {"true": "yes", "false": "no"}.get(word, word)
        if name not in names:
            faults.unknown(place, "parameter", name, names)
        elif name in CHOICES and word not in CHOICES[name]:
            at = place.text.rfind(text)
            where = place._replace(column=at, length=len(text)) if at >= 0 else place
            faults.unknown(where, f"value for {name}", text, CHOICES[name])
        elif not text or not isinstance(value, str | bool):
            faults.error(place, f"{name} takes some text", f'write {name} = "..."')
        else:
            values[name], origins[name] = word if name in CHOICES else " ".join(text.split()), place.origin
    return Parameters(**values, origins=origins)
