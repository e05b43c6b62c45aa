"""An inflected verb is read back as the verb that it was made from."""

import pytest

from mtcustom.english.inflection import inflect, possible_lemmas
from mtcustom.english.lemmas import verb_form


@pytest.mark.parametrize("verb", ["save", "copy", "tie", "push", "stop", "go", "rewrite", "re-run", "double-click"])
def test_each_form_leads_back_to_its_verb(verb):
    for form in "third", "past", "participle", "gerund":
        assert verb in possible_lemmas(inflect(verb, form))


def test_a_verb_of_the_lexicon_beats_a_rare_spelling():
    assert verb_form("Developed") == ("develop", "participle")
    assert verb_form("went") == ("go", "past")
    assert verb_form("quickly") is None
