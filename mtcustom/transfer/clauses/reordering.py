"""English clauses whose parts leave their usual order: "allow it to start", "the larger it is", "who did it"."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.inflection import word_map
from mtcustom.english.realization import first_word, realize
from mtcustom.english.tree import COMMA, IT, Clause, Coordination, Group, NounPhrase, Part, Word, group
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
    opening = [part for part in clause.front if part not in asked and part != COMMA]  # Nothing precedes the question.
    rest = replace(
        clause,
        object=None if clause.object in first else clause.object,
        front=(),
        end=(*(part for part in clause.end if part not in asked), *opening),
    )
    return group(*first, rest, *(group(Word("and"), part) for part in later))


def _ends_in_clause(part: Part | None) -> bool:
    """Whether a reader would take what follows for more of a clause inside it."""
    if isinstance(part, NounPhrase):
        return bool(part.post) and _ends_in_clause(part.post[-1])
    if isinstance(part, Group):
        return bool(part.parts) and _ends_in_clause(part.parts[-1])
    return _ends_in_clause(part.members[-1]) if isinstance(part, Coordination) else isinstance(part, Clause)


def with_clause_last(clause: Clause) -> Clause:
    """A clause inside another goes after that one's verb and adverb: "it is assumed that", "clearly show how"."""
    subject = clause.subject
    is_stated = isinstance(subject, Group) and len(subject.parts) == 2 and subject.parts[0] == Word("that")
    if is_stated and subject and clause.passive and clause.form == "finite" and not clause.object:
        return replace(clause, subject=IT, agrees=None, end=(*clause.end, subject))
    if not (clause.end and not clause.mid and _ends_in_clause(clause.object)):
        return clause
    adverb = next(
        (part for part in clause.end if isinstance(part, Word) and part.text.isalpha() and part.text.endswith("ly")),
        None,
    )
    if adverb is None or adverb.copied or any(auxiliary.negated for auxiliary in clause.auxiliaries):
        return clause
    return replace(clause, mid=(adverb,), end=tuple(part for part in clause.end if part is not adverb))


def in_parallel(first: Clause, gapped: Clause) -> Clause:
    """The first clause of "returns 0 on success and 1 on failure", which has the order of the one with no verb."""
    if len(first.front) < 2 or first.front[-1] != COMMA:
        return first
    adjunct = first.front[-2]
    if first_word(adjunct).text not in {first_word(part).text for part in gapped.end}:
        return first
    return replace(first, front=first.front[:-2], end=(*first.end, adjunct))
