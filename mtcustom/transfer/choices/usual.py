"""Choices with a usual answer that only a `prefer` rule changes: a comma, an adjunct's place, and "will"."""

from mtcustom.analysis.phrases.model import Phrase
from mtcustom.english.inflection import word_list
from mtcustom.english.realization import realize
from mtcustom.english.tree import COMMA, Auxiliary, Clause, Part, Word
from mtcustom.support.values import replace
from mtcustom.transfer.choices.preferences import yes_no
from mtcustom.transfer.clauses.frames import Dependent, Frame
from mtcustom.transfer.work import Work

_POSITIONS = {"front": "front", "mid": "mid", "adverb": "end", "end": "end", "clause": "end"}
"""For each place in a clause that an adjunct may leave, what a rule calls it."""


def _opening(words: list[Word]) -> str:
    return "" if not words or words[0].copied else words[0].text.partition(" ")[0]


def comma(work: Work, place: str, phrase: Phrase, part: Part, usual: bool) -> list[Word]:
    """The comma after a phrase, if it gets one. `part` is its English, or the conjunction that follows."""
    if work.weighs("comma"):
        facts = {"place": place, "word": _opening(realize(part)), "pause": yes_no(phrase.comma), "usual": yes_no(usual)}
        usual = work.prefer("comma", (phrase.span[0], phrase.end), (yes_no(usual), yes_no(not usual)), facts) == "yes"
    return [COMMA] * usual


def preferred_position(work: Work, frame: Frame, dependent: Dependent, position: str, part: Part) -> str:
    """What a verb's frame or a user's rule has placed stays, and no adverb crosses a negation."""
    node, phrase, words = dependent.node, dependent.node.phrase, realize(part)
    is_placed = node.rule is not None and (
        node.rule.position == "between" or (node.rule.origin.by_user and bool(node.rule.position))
    )
    if position not in _POSITIONS or dependent.role or is_placed or phrase.kind == "connective" or not words:
        return position
    kind = "clause" if phrase.is_predicate else "phrase" if phrase.kind == "noun" else "adverb"
    if kind == "adverb" and (
        frame.inflection.is_negative
        or not phrase.names.isdisjoint(("@never", "@degree"))
        or work.markers.rules("adverb", phrase.head.key)
    ):
        return position
    usual, is_one_word = _POSITIONS[position], len(words) == 1 and " " not in words[0].text
    facts = {"word": _opening(words), "kind": kind, "pause": yes_no(phrase.comma or phrase.is_topic), "usual": usual}
    option = work.prefer(
        "position", phrase.span, (usual, "front", "end", *("mid",) * (kind == "adverb" and is_one_word)), facts
    )
    return position if option == usual else option if option != "end" or kind == "phrase" else kind


def with_preferred_tense(work: Work, frame: Frame, clause: Clause) -> Clause:
    """Japanese has one form for what happens and for what will happen."""
    verb = clause.verb.text.partition(" ")[0]
    is_simple = (
        clause.form == "finite"
        and clause.subject is not None
        and not (clause.auxiliaries or clause.past)
        and frame.inflection.features <= {"passive"}
    )
    if not is_simple or frame.kind != "verb" or verb in word_list("modal"):
        return clause
    facts = {
        "verb": verb,
        "passive": yes_no(clause.passive),
        "condition": yes_no(any("@conditional" in other.node.phrase.names for other in frame.others)),
    }
    if work.prefer("tense", frame.node.phrase.span, ("present", "will"), facts) == "present":
        return clause
    return replace(clause, auxiliaries=(Auxiliary(Word("will"), "bare", clause.negated),), negated=False)
