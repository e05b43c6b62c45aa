"""What a `prefer` rule can speak of: the choices that the Japanese leaves open, their options and their facts."""

from collections.abc import Mapping
from typing import NamedTuple

PREFER = "prefer"
MAX_WEIGHT = 1000
LEARNED_RULES = "learned.rules"
"""The file that `learn` writes. Its weights add to the built-in ones, while the user's own rules beat both."""
_YES_NO = ("yes", "no")
_CLAUSES = ("main", "item", "subordinate")


class OpenChoice(NamedTuple):
    """`facts` are what `where` can test, each with its values; with none if it is an English word."""

    options: tuple[str, ...]
    facts: Mapping[str, tuple[str, ...]]


_STYLES = ("imperative", "verb-first", "passive", "active", "this")
_POSITIONS = ("front", "mid", "end")
OPEN_CHOICES = {
    "article": OpenChoice(
        ("the", "a", "bare", "the-plural", "plural"),
        {
            "noun": (),
            "role": ("subject", "object", "complement", "oblique", "other"),
            "governor": (),
            "modifier": (),
            "follows": (),
            "countable": _YES_NO,
        },
    ),
    "subjectless": OpenChoice(
        _STYLES, {"verb": (), "modal": (), "clause": _CLAUSES, "topic": _YES_NO, "usual": _STYLES}
    ),
    "position": OpenChoice(
        _POSITIONS, {"word": (), "kind": ("adverb", "phrase", "clause"), "pause": _YES_NO, "usual": _POSITIONS}
    ),
    "relative": OpenChoice(("that", "which", "participle"), {"verb": (), "noun": (), "state": _YES_NO}),
    "tense": OpenChoice(("present", "will"), {"verb": (), "passive": _YES_NO, "condition": _YES_NO}),
    "comma": OpenChoice(
        _YES_NO, {"place": ("opening", "joint", "list"), "word": (), "pause": _YES_NO, "usual": _YES_NO}
    ),
}
