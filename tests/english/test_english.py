"""Word forms and the realization of English trees."""

import pytest

from mtcustom.english.inflection import indefinite_article, inflect, plural
from mtcustom.english.lemmas import singular
from mtcustom.english.realization import realize
from mtcustom.english.tree import Auxiliary, Clause, NounPhrase, Word
from mtcustom.english.typography import finish
from mtcustom.support.values import replace

FANS = NounPhrase(Word("fan"), plural=True, determiner=(Word("this"),))
CAN, MUST, NEED = Auxiliary(Word("can"), "bare"), Auxiliary(Word("must"), "bare"), Auxiliary(Word("need"), "infinitive")


@pytest.mark.parametrize(
    "phrase",
    [
        "a USB port",
        "an LED",
        "an hour",
        "a unit",
        "an 8-bit value",
        "a 1.8 V line",
        "an XML file",
        "a RAM module",
        "an uninstaller",
        "an x",
        "an 11th",
        "a one-way valve",
    ],
)
def test_a_or_an(phrase):
    article, rest = phrase.split(" ", 1)
    assert indefinite_article(rest) == article


@pytest.mark.parametrize(
    ("one", "many"),
    [
        ("battery", "batteries"),
        ("switch", "switches"),
        ("matrix", "matrices"),
        ("CPU", "CPUs"),
        ("key", "keys"),
        ("cache", "caches"),
        ("status", "statuses"),
    ],
)
def test_number(one, many):
    assert (plural(one), singular(many)) == (many, one)


def test_a_phrase_takes_its_plural_on_the_head():
    assert plural("bill of materials") == "bills of materials"


@pytest.mark.parametrize(
    "forms",
    [
        "stop stops stopped stopping",
        "reset resets reset resetting",
        "tie ties tied tying",
        "run runs run running",
        "copy copies copied copying",
        "double-click double-clicks double-clicked double-clicking",
    ],
)
def test_verb_forms(forms):
    lemma, *rest = forms.split()
    assert [inflect(lemma, form) for form in ("third", "participle", "gerund")] == rest


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ({"negated": True, "past": True}, "these fans did not turn off"),
        ({"passive": True, "auxiliaries": (replace(CAN, negated=True),)}, "these fans cannot be turned off"),
        ({"auxiliaries": (MUST,), "negated": True}, "these fans must not turn off"),
        ({"auxiliaries": (replace(MUST, negated=True),)}, "these fans do not have to turn off"),
        ({"auxiliaries": (NEED, CAN)}, "these fans need to be able to turn off"),
        ({"perfect": True, "passive": True, "mid": (Word("already"),)}, "these fans have already been turned off"),
        ({"form": "question"}, "do these fans turn off"),
        ({"form": "imperative", "subject": None, "negated": True, "object": Word("they")}, "do not turn them off"),
        ({"form": "participle", "subject": None, "passive": True}, "turned off"),
        ({"verb": Word("add or remove"), "past": True}, "these fans added or removed"),
        ({"verb": Word("take ~ into account"), "object": Word("heat")}, "these fans take heat into account"),
    ],
)
def test_verb_group(fields, text):
    clause = Clause(**{"verb": Word("turn off"), "subject": FANS, **fields})
    assert "".join(word.text for word in finish(realize(clause))) == text
