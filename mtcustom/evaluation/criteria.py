"""The 1994 paper's criteria for a pair that should not become a template."""

import re

from mtcustom.documents.sentences import split_sentences
from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import english_words
from mtcustom.support.text import normalize

_ENGLISH_STOP = re.compile(r"(?<!\be\.g)(?<!\bi\.e)(?<!\bFig)(?<!\bNo)(?<!\d)[.!?] +(?=[A-Z])")
_PARENTHESIS = re.compile(r"(?<![A-Za-z0-9_])\([^()]+\)")
_GAPPING = re.compile(
    "を[^を、。]+([にへで])、[^を、。]+を[^を、。]+\\1|([はで])[^は、。]+[0-9A-Za-z]、[^は、。]+\\2[^は、。]*[0-9A-Za-z]"
)
_PRONOUN = re.compile("[こそあ](れ|の|ちら)|彼|自[身体分]")


def objection(japanese: str, english: str, fixed: str | None = None) -> str:
    """Why a template from this pair would be too specific or depend on its context; empty if it would not.

    `fixed` is the part of the English that the template would spell out, if that is known.
    """
    text = normalize(japanese).text
    sources, targets = len(list(split_sentences(text))), 1 + len(_ENGLISH_STOP.findall(english))
    if sources != targets:
        return "one sentence is split in two" if sources < targets else "two sentences are joined"
    if sources > 1:
        return "it has several sentences"
    if _PARENTHESIS.search(english if fixed is None else fixed) or (fixed is None and _PARENTHESIS.search(text)):
        return "it has a parenthesis"
    if _GAPPING.search(text):
        return "it has gapping"
    words = [word.lower() for word in english_words(english if fixed is None else fixed)]
    is_dummy = [
        words[at + 1 : at + 2] == ["is"] and not {"to", "that"}.isdisjoint(words[at:]) for at in range(len(words))
    ]
    refers = any(word in word_list("refers back") and not dummy for word, dummy in zip(words, is_dummy, strict=True))
    return "the English supplies a pronoun from the context" if refers and not _PRONOUN.search(text) else ""
