"""Variables that are not translated the ordinary way: labels, text that is kept, a letter case, a verb as a noun."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.inflection import inflect
from mtcustom.english.labels import cased
from mtcustom.english.realization import realize
from mtcustom.english.tree import Group, NounPhrase, Part, Word, group, is_plural
from mtcustom.language.templates import Slot
from mtcustom.support.text import DO, Span
from mtcustom.support.values import replace
from mtcustom.templates.fillers import is_label
from mtcustom.templates.scene import Match
from mtcustom.transfer.work import Setting, Wish, Work


def verbatim(work: Work, span: Span, slot: Slot) -> Part | None:
    """The English of a variable that is a label or text."""
    if slot.pos == "text":
        return Word(work.text[span[0] : span[1]], span, copied=True)
    resolver = work.resolver
    is_labelled = slot.pos == "label" or is_label(resolver.lattice, span, slot, resolver.read(span, slot.pos))
    return work.label(span) if is_labelled else None


def as_quoted(work: Work, match: Match, name: str) -> Part | None:
    """A noun that fills a user's 「 」 is worded as it is with no template. The marks are the target's to give."""
    (start, end), slot = match.variables[name][0], match.template.slots[name]
    if work.resolver.lattice.groups.get(start - 1) != end:
        return None
    token = next((tree.phrase.head for tree in work.resolver.ordinary((start - 1, end + 1)).trees), None)
    if token is None or token.tag != "quote" or (token.start, token.end) != (start - 1, end + 1):
        return None
    is_told = slot.pos not in {"np", "noun"} or slot.conditions or slot.form or slot.article or slot.number
    if is_told or match.template.origin.built_in or not isinstance(english := work.bracketed(token), Group):
        return None
    return group(*(part for part in english.parts if not isinstance(part, Word) or part.span))


def in_slot_case(work: Work, part: Part, slot: Slot) -> Part:
    """Latin text that was copied from the source keeps its own case."""
    if not slot.case:
        return part
    return group(*cased(realize(part), slot.case, work.parameters.spelling == "uk"), plural=is_plural(part))


def nominalized(work: Work, node: Node, wish: Wish) -> Part:
    """A verb phrase as a noun phrase: "the installation of this software"."""
    clause = work.clause(node, Setting("complement", "gerund"))
    if (
        clause.negated
        or clause.auxiliaries
        or clause.before
        or clause.front
        or node.phrase.kind != "verb"
        or any(child.phrase.kind != "noun" for child in node.children)
    ):
        return clause
    verb = node.phrase.head
    entry = verb.entry
    noun = work.lexicon.listed("noun", verb.lemma.removesuffix(DO)) if verb.lemma.endswith(DO) else None
    first, _, particle = clause.verb.text.partition(" ")
    if (
        noun
        and entry
        and entry.target == clause.verb.text
        and (noun.origin.by_user or not verb.in_glossary)
        and noun.target[:3] == first[:3]
    ):
        head = work.from_entry(noun, node.phrase.span)
    elif derived := work.lexicon.action_noun(clause.verb.text):
        head = replace(clause.verb, text=derived)
    elif particle or first == "be":
        return clause
    else:
        head = replace(clause.verb, text=inflect(first, "gerund"))
    theme = clause.object or clause.subject
    agent = (Word("by"), clause.subject) if clause.object and clause.subject else ()
    post = (*((Word("of"), theme) if theme else ()), *agent, *clause.mid, *clause.end)
    article = wish.article or ("the" if theme else "none")
    return NounPhrase(head, article="" if article == "none" else article, post=post)
