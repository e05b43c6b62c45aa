"""What the built-in lexicon's English says of a word's part of speech, to keep misaligned words out of an entry."""

from collections import defaultdict
from functools import cache

from mtcustom.english.inflection import word_map
from mtcustom.english.lemmas import verb_form
from mtcustom.language.project import built_in


@cache
def _targets() -> dict[str, set[str]]:
    """The English of each part of speech: a noun's last word, and all of any other."""
    found: dict[str, set[str]] = defaultdict(set)
    for entry in built_in().glossary:
        found[entry.pos].add(entry.target.lower().rpartition(" ")[2] if entry.pos == "noun" else entry.target.lower())
    for rule in built_in().rules:
        if rule.kind in ("verb", "adverb") and rule.target:
            found[rule.kind].add(rule.target)
    return found


def known(pos: str) -> set[str]:
    return _targets()[pos]


def can_be(pos: str, english: str) -> bool:
    """A noun or an adjective may be a new word, but not one that is known as something else."""
    english = english.lower()
    if pos == "verb":
        return english in known("verb")
    if pos in ("adverb", "connective"):
        return (
            english in known("adverb")
            or english in known("connective")
            or (english.endswith("ly") and " " not in english)
        )
    word = english.rpartition(" ")[2]
    form = verb_form(word)
    if word in known(pos) or (form and form[1] in (("gerund",) if pos == "noun" else ("gerund", "participle", "past"))):
        return True
    is_inflected = (
        (form is not None and form[1] != "bare")
        or word.endswith("ly")
        or (pos == "adjective" and word.endswith(("er", "est")))
    )
    return not is_inflected and not any(
        word in known(other) for other in ("noun", "verb", "adjective", "adverb", "determiner")
    )


def is_opposite(one: str, other: str) -> bool:
    """Such as "down arrow" and "up arrow", which stand side by side in the references and so are easily confused."""
    ours, theirs = set(one.lower().split()), set(other.lower().split())
    return any({a, b} & (ours - theirs) and {a, b} & (theirs - ours) for a, b in word_map("opposite").items())


@cache
def verb_targets(source: str) -> frozenset[str]:
    """A verb's built-in English. Menus have "Delete" for the noun 削除, but a sentence needs "deletion"."""
    return frozenset(entry.target for entry in built_in().glossary if entry.pos == "verb" and entry.source == source)
