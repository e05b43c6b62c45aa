from mtcustom import Translator
from mtcustom.learning.preferring import draw_preferences
from mtcustom.learning.sightings import Sighting
from mtcustom.transfer.choices.preferences import Choice

SINCE = "conjunction ため\n  target: since\n  means: tensed condition\n"
CAUSE, PURPOSE = "電池が古いため、交換してください。", "電池を交換するため、カバーを外してください。"


def translator(folder, name):
    (folder / name).write_text(SINCE, encoding="utf-8")
    return Translator(rules=[folder / name])


def test_a_learned_rewording_leaves_the_words_other_senses_alone(folder):
    learned = translator(folder, "learned.rules")
    assert "since" in learned.translate(CAUSE).lower()
    assert learned.translate(PURPOSE) == Translator().translate(PURPOSE)


def test_a_users_rule_covers_every_sense(folder):
    assert "since" in translator(folder, "own.rules").translate(PURPOSE).lower()


def kept(facts, rights):
    choice = Choice("article", (0, 1), ("the", "bare", "plural"), (20, 0, 0), facts)
    sightings = [Sighting(pair, choice, right) for pair, right in enumerate(rights)]
    return [verdict.proposal.label for verdict in draw_preferences(sightings, len(rights)) if not verdict.reason]


def test_a_preference_is_for_the_usual_option():
    assert kept({}, ["plural", "plural", "plural", "the"] * 5) == ["prefer article plural"]
    assert not kept({}, ["plural", "plural", "bare", "the"] * 10)


def test_dropped_articles_of_countable_nouns_are_not_learned():
    assert not kept({"countable": "yes"}, ["bare"] * 20)
    assert kept({"countable": "no"}, ["bare"] * 20)
