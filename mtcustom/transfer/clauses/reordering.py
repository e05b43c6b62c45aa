"""English clauses whose parts leave their usual order: "allow it to start", "the larger it is", "who did it"."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.inflection import word_map
from mtcustom.english.realization import realize
from mtcustom.english.tree import IT, Clause, NounPhrase, Part, Word, group
from mtcustom.support.text import Span
from mtcustom.support.values import replace
from mtcustom.transfer.nouns.marking import around


def with_subject_raised(word: Word, clause: Clause, form: str) -> Part:
    """A finite clause as a subject in the `~` of a target, and then a verb in `form`: "prevent ~ from"."""
    subject = clause.subject
    words = realize(subject)
    if len(words) == 1 and not words[0].copied:
        subject = replace(words[0], text=word_map("object pronoun").get(words[0].text, words[0].text))
    rest = replace(
        clause,
        form=form,
        subject=None,
        auxiliaries=tuple(auxiliary for auxiliary in clause.auxiliaries if auxiliary.word.text != "can"),
        front=(),
        end=(*clause.end, *(part for part in clause.front if any(w.text != "," for w in realize(part)))),
    )
    return group(around(word, subject or IT), rest)


def _holds(part: Part | None, spans: list[Span]) -> bool:
    return any(word.span in spans for word in realize(part))


def in_proportion(clause: Clause, node: Node) -> Clause:
    """Half of "the larger it is, the longer it takes"."""
    compared = [n.phrase.span for n in (node, *node.children) if "@compared" in n.phrase.names]
    compared = compared[-1:] if node.phrase.kind == "verb" else [node.phrase.span]
    part = next((part for part in (clause.object, *clause.end) if _holds(part, compared)), None)
    subject = clause.subject
    return replace(
        clause,
        subject=replace(subject, article="the") if isinstance(subject, NounPhrase) else subject,
        front=(*clause.front, Word("the"), part or Word("more")),
        object=None if part is clause.object else clause.object,
        end=tuple(other for other in clause.end if other is not part),
    )


def with_question_word_first(clause: Clause, node: Node) -> Part | None:
    """ "which file is used", in the place of "whether". A second one comes last: "who did it and when"."""
    asking = [
        span
        for child in node.children
        for n in child.walk()
        for word in n.phrase.words
        if "@interrogative" in n.phrase.names or (word.entry and "interrogative" in word.entry.classes)
        for span in (n.phrase.span, (word.start, word.end))
    ]
    if not asking:
        return None
    asked = [part for part in (clause.object, *clause.front, *clause.end) if part and _holds(part, asking)]
    first = [] if _holds(clause.subject, asking) else asked[:1]
    later = [part for part in asked[len(first) :] if part is not clause.object]
    rest = replace(
        clause,
        object=None if clause.object in first else clause.object,
        front=tuple(part for part in clause.front if part not in asked),
        end=tuple(part for part in clause.end if part not in asked),
    )
    return group(*first, rest, *(group(Word("and"), part) for part in later))
