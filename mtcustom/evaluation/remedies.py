"""For a sentence that is still wrong: the lightest kind of customization that could mend it."""

from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import english_words, is_function_word, stem
from mtcustom.evaluation.criteria import objection
from mtcustom.evaluation.structure import structure_of

REMEDIES = {
    "glossary": "The structure is right, but some words differ",
    "article or number": "Only articles, plurals or punctuation differ: the glossary's article and number columns",
    "parameter": "A missing subject is treated another way: subjectless, or a verb rule's own",
    "verb rule": "The main verb differs",
    "phrase rule": "A preposition, a conjunction or a clause's place differs: a functional or conjunction rule",
    "template": "The sentence is built another way",
    "none": "The reference splits or joins sentences, or draws on its context",
}


def _words(text: str, function: bool) -> set[str]:
    words = (word.lower() for word in english_words(text) if word[0].isalnum())
    return {stem(word) for word in words if is_function_word(word) == function and word not in word_list("determiner")}


def remedy(japanese: str, english: str, reference: str) -> str:
    """A key of REMEDIES, judged by how the two sentences differ."""
    ours, theirs = structure_of(english), structure_of(reference)
    differences = set(ours.differences(theirs))
    unmatched = _words(english, False) - _words(reference, False), _words(reference, False) - _words(english, False)
    if stem(ours.subject) in unmatched[0] and stem(theirs.subject) in unmatched[1] and ours.voice == theirs.voice:
        differences.discard("subject")  # The same subject under another name.
    if not differences:
        return (
            "glossary"
            if any(unmatched)
            else "phrase rule"
            if _words(english, True) != _words(reference, True)
            else "article or number"
        )
    if differences == {"order"}:
        return "phrase rule"
    if differences - {"order"} == {"verb"}:
        return "verb rule"
    supplied = all(s.voice == "passive" or s.subject in ("", "you", "we", "it") for s in (ours, theirs))
    if supplied and "verb" not in differences and "phrase" not in (ours.type, theirs.type):
        return "parameter"
    return "none" if objection(japanese, reference) else "template"
