"""The index of verb rules gives what trying each rule in turn gives."""

import random

from mtcustom.analysis.words.markers import Markers, fitting
from mtcustom.transfer.verb_rules import VerbIndex


def test_the_index_misses_no_rule_and_keeps_their_order():
    markers, chance, found = Markers(()), random.Random(1), 0
    for verb in "する", "なる", "かける":
        rules, index = markers.rules("verb", verb), VerbIndex(markers).rules_for((verb,))
        for _ in range(100):
            slots = {}
            for condition in (c for rule in chance.choices(rules, k=3) for c in rule.conditions):
                slots.setdefault(condition.slot, set()).add(chance.choice(sorted(condition.names)))
            expected = list(fitting(rules, slots))
            assert list(index.fitting(slots)) == expected
            found += any(rule.conditions for rule in expected)
    assert found > 200
