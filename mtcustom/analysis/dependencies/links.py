"""How one phrase can depend on another, in the ways that transfer can word."""

from mtcustom.analysis.phrases.model import GENITIVE, GOAL, OBJECT, SUBJECT, Link, Phrase, is_comparison


def link_between(phrase: Phrase, head: Phrase, head_is_last: bool) -> int:
    """How a phrase would depend on a head, or `Link.NONE` if it cannot."""
    link = phrase.link
    if head.kind == "noun":
        if link & Link.ADNOMINAL:
            return Link.NONE if "@formal" in head.names and not phrase.is_predicate else Link.ADNOMINAL
        if link & Link.COORDINATE and _coordinates(phrase, head):
            return Link.COORDINATE
    if not link & Link.ADVERBIAL:
        return Link.NONE
    if phrase.kind == "connective" and head.link == Link.ADNOMINAL and not head_is_last:
        return Link.NONE
    if head_is_last or head.kind == "verb":
        return Link.ADVERBIAL
    if "@degree" in phrase.names:
        if head.kind == "determiner":
            return Link.NONE if phrase.names.isdisjoint(("@more", "@most")) else Link.ADVERBIAL
        return Link.ADVERBIAL if head.kind in {"adjective", "adverb"} or "@amount" in head.names else Link.NONE
    if phrase.case == SUBJECT and head.link == Link.ADNOMINAL and not (head.is_predicate or phrase.is_predicate):
        # A relative clause with no copula, which a rewrite rule supplies.
        return Link.ADVERBIAL if head.kind == "adjective" or head.case == GENITIVE else Link.NONE
    modifies = (
        head.kind == "adjective" and head.link == Link.ADNOMINAL and not head.marker and "@exist" not in head.names
    )
    if head.is_predicate and not modifies:
        return Link.NONE if phrase.case == OBJECT else Link.ADVERBIAL
    if head.kind == "adjective":
        entry = head.head.entry
        takes = phrase.marker and (is_comparison(phrase) or (entry and phrase.case in dict(entry.cases)))
        if head.is_predicate and not phrase.is_topic:  # Without a frame of its own, に belongs to a verb.
            takes = (
                takes
                or phrase.is_predicate
                or (phrase.kind == "noun" and (phrase.case != GOAL or not entry or not entry.origin.line))
            )
        return Link.ADVERBIAL if takes else Link.NONE
    return Link.NONE


def _coordinates(phrase: Phrase, head: Phrase) -> bool:
    return "@formal" not in head.names or "@formal" in phrase.names or phrase.head.key == head.head.key
