"""Each word of the built-in lexicon has one home, so the names of its files decide nothing."""

from collections import defaultdict
from itertools import groupby

from mtcustom.language.project import built_in
from mtcustom.lexicon.layers import Layer
from mtcustom.support.text import fold


def written_files():
    """The entries of each file. Learned senses are a layer of their own, above these."""
    entries = (entry for entry in built_in().glossary if "/learned/" not in entry.origin.file)
    return [list(found) for _, found in groupby(entries, lambda entry: entry.origin.file)]


def verb_files():
    rules = (rule for rule in built_in().rules if rule.kind == "verb")
    return [list(found) for _, found in groupby(rules, lambda rule: rule.origin.file)]


def word_look_ups(files):
    """Each word's entries, and the part of speech that it gets in a glossary that names none."""
    table = Layer(entry for entries in files for entry in entries).table
    return {key: (entries, "noun" if "noun" in entries else next(iter(entries))) for key, entries in table.items()}


def verb_look_ups(files):
    """Each verb's rules, in their order."""
    found = defaultdict(list)
    for rule in (rule for rules in files for rule in rules):
        for source in rule.sources:
            found[fold(source)].append(rule.origin)
    return found


def differences(one, other):
    return sorted(key for key in one.keys() | other.keys() if one.get(key) != other.get(key))


def test_no_word_is_in_two_glossary_files_as_one_part_of_speech():
    homes = defaultdict(list)
    for entries in written_files():
        for key, by_pos in Layer(entries).table.items():
            for pos, entry in by_pos.items():
                homes[key, pos].append(str(entry.origin))
    assert homes
    assert {word: places for word, places in homes.items() if len(places) > 1} == {}


def test_no_verb_has_rules_in_two_files():
    homes = {verb: {origin.file for origin in origins} for verb, origins in verb_look_ups(verb_files()).items()}
    assert homes
    assert {verb: files for verb, files in homes.items() if len(files) > 1} == {}


def test_files_in_reversed_order_give_the_same_look_ups():
    for files, look_ups in ((written_files(), word_look_ups), (verb_files(), verb_look_ups)):
        assert len(files) > 1
        assert differences(look_ups(files), look_ups(files[::-1])) == []
