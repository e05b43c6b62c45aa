"""Makes "your own" and "yourself" agree with the subject that they stand for."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.inflection import word_map
from mtcustom.english.tree import Word, is_plural
from mtcustom.support.values import replace
from mtcustom.transfer.work import Work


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
        text = word_map("reflexive").get(owner, word.text) if word.text == "yourself" else word.text
        return replace(word, text=text.replace("your own", f"{owner} own"))
    return word
