"""`where: self.mood = request`: what a template asks of the clause and the line that it stands in."""

from mtcustom.language.conditions import Condition
from mtcustom.language.diagnostics import Faults
from mtcustom.language.syntax import Setting

SELF = "self."
CIRCUMSTANCES = {
    "mood": ("request", "statement", "question"),
    "polarity": ("affirmative", "negative"),
    "line": ("heading", "item", "sentence"),
}


def read_circumstance(setting: Setting, faults: Faults) -> Condition:
    attribute = setting.key.text.removeprefix(SELF)
    values = [value.text.lower() for value in setting.values]
    if attribute not in CIRCUMSTANCES:
        faults.unknown(setting.key.place.part(len(SELF), len(attribute)), "attribute", attribute, CIRCUMSTANCES)
    else:
        for text, place in setting.values:
            if text.lower() not in CIRCUMSTANCES[attribute]:
                faults.unknown(place, attribute, text, CIRCUMSTANCES[attribute])
    return Condition(attribute, frozenset(values), " | ".join(values), setting.negated)
