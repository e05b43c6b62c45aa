"""Makes "your own" and "yourself" agree with the subject that they stand for."""

from mtcustom.analysis.phrases.model import SUBJECT, Node
from mtcustom.english.inflection import word_map
from mtcustom.english.tree import Word, is_plural
from mtcustom.support.values import replace
from mtcustom.transfer.work import Wish, Work


def agreeing(work: Work, node: Node, word: Word) -> Word:
    """The subject is that of the word's own clause, or else the last topic. With neither, it is the reader."""
    predicate = work.predicate_over(node)
    for subject in reversed(work.trace.nouns) if "@request" not in predicate else ():
        phrase = subject.node.phrase
        is_own = work.governor_of(subject.node) is predicate
        if subject.place != "subject" or phrase.end > node.start or not (is_own or phrase.is_topic):
            continue
        if "@person" in phrase.names and "@pronoun" in phrase.names and phrase.head.entry:
            owner = word_map("possessive").get(phrase.head.entry.target, "your")
        elif "@person" in phrase.names and phrase.names.isdisjoint(("@software", "@device")):
            owner = "their"
        elif ("@passive" in predicate or "@person" in node.phrase.names) and phrase.names.isdisjoint(
            ("@agent", "@literal")
        ):
            continue
        else:
            owner = "their" if is_plural(subject.english) else "its"
        return _owned(word, owner)
    if doer := _doer_before_template(work, node):
        return _owned(word, "their" if is_plural(work.draft().noun(doer, Wish("subject"))) else "its")
    return word


def _owned(word: Word, owner: str) -> Word:
    text = word_map("reflexive").get(owner, word.text) if word.text == "yourself" else word.text
    return replace(word, text=text.replace("your own", f"{owner} own"))


def _doer_before_template(work: Work, node: Node) -> Node | None:
    """A variable of a user's template is worded before the subject that stands outside it."""
    for match in work.resolver.matches:
        if match.template.origin.built_in or not match.span[0] <= node.start < match.span[1]:
            continue
        verb = work.resolver.verb_at(match.span[1])
        for child in verb.children if verb and "@request" not in verb.phrase.names else ():
            phrase = child.phrase
            is_subject = phrase.case == SUBJECT or (phrase.is_topic and not phrase.marker)
            acts = "@person" not in phrase.names and not phrase.names.isdisjoint(("@agent", "@software", "@device"))
            if is_subject and acts and phrase.end <= match.span[0]:
                return child
    return None
