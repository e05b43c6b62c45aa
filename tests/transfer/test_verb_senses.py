"""The examples beside the built-in verb rules get the verbs that those rules name."""

from mtcustom.english.lemmas import english_words, verb_form
from mtcustom.language.project import built_in

RULES = [rule for rule in built_in().rules if rule.kind == "verb" and "/lexicon/" in rule.origin.file]


def lemmas(text):
    words = [word.lower() for word in english_words(text)]
    return {*words, *(form[0] for form in map(verb_form, words) if form)}


def test_each_example_has_the_verb_of_its_rule(plain):
    cases = [(rule, example) for rule in RULES if rule.target for example in rule.examples]
    assert len(cases) > 100
    lacking = [
        (str(rule.origin), english)
        for rule, example in cases
        if rule.target.removeprefix("be ").split()[0] not in lemmas(english := plain.translate(example.japanese))
    ]
    assert lacking == []


def test_a_lone_kanji_is_no_verbal_noun(plain):
    assert "worth" not in plain.translate("RGB値の後に名前を書きます。")


def test_a_verb_does_not_swallow_more_than_its_rule_names(plain):
    assert "configurable" in plain.translate("順序を設定可能にします。")
