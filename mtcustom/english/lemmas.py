"""Reads English text: its words, and the lemma behind an inflected form."""

import re
from functools import cache, lru_cache
from itertools import pairwise

from mtcustom.english.inflection import inflect, looks_plural, possible_lemmas, word_list, word_map
from mtcustom.language.project import built_in
from mtcustom.support.files import data_columns, data_rows

_WORD = re.compile(r"[^\W_]+(?:[-_./'’][^\W_]+)*|\S")


def english_words(text: str) -> list[str]:
    """Words and punctuation marks, as written."""
    return _WORD.findall(text)


@lru_cache(maxsize=15_000)
def head_word(noun: str) -> str:
    """The word that a noun's English is about: "name" in "file name", and "number" in "number of lines"."""
    words = noun.split(" ")
    return next((word for word, following in pairwise(words) if following in ("of", "per")), words[-1])


@cache
def _verbs() -> dict[str, int]:
    return {verb: place for place, verb in enumerate(data_columns("learned/action-nouns.tsv")[0])}


@cache
def _used_verbs() -> set[str]:
    return {entry.target.partition(" ")[0] for entry in built_in().glossary if entry.pos == "verb"}


@lru_cache(maxsize=30_000)
def verb_form(word: str) -> tuple[str, str] | None:
    """The lemma and the form (bare, third, past, participle, gerund) of a word that can be a verb."""
    word, verbs = word.lower(), _verbs()
    if word in word_list("form of be"):
        return "be", "finite"
    if word in verbs and word not in word_list("rarely a verb"):
        return word, "bare"
    lemmas = [lemma for lemma in possible_lemmas(word) if lemma in verbs]
    if len(lemmas) > 1:  # The lexicon's own first, so that "developed" is of "develop" and not of "develope".
        lemmas.sort(key=lambda lemma: (lemma in _used_verbs(), verbs[lemma]), reverse=True)
    for form in "third", "gerund", "participle", "past":
        for lemma in lemmas:
            if inflect(lemma, form) == word:
                return lemma, form
    return None


@cache
def _irregular_plurals() -> dict[str, str]:
    learned = {cells[2]: cells[0] for _, cells in data_rows("learned/inflections.tsv") if cells[1] == "plural"}
    own = {many: one for one, many in word_map("plural").items()}
    return {many: one for many, one in learned.items() if many.endswith(("s", "en", "eet", "eeth"))} | own


def singular(noun: str) -> str:
    if noun in _irregular_plurals():
        return _irregular_plurals()[noun]
    if not (looks_plural(noun) or re.search("[A-Z]s$", noun) or noun[:-1] in word_list("plural after a vowel")):
        return noun
    if re.search("..ies$", noun):
        return noun[:-3] + "y"
    return noun[:-2] if re.search("(ss|sh|x|zz|[^a]ch|[eo]ach)es$", noun) else noun[:-1]


@lru_cache(maxsize=100_000)
def stem(word: str) -> str:
    """One key for a word's noun and verb forms."""
    word = word.lower()
    found = verb_form(word)
    return found[0] if found else singular(word)


def plain_verb(phrase: str) -> str:
    """A verb phrase with its first word in the plain form: "gets", "is shown", "Turned on"."""
    first, space, rest = phrase.partition(" ")
    verb = first.lower() if first.istitle() else first
    if verb not in word_list("rarely a verb") and verb not in word_list("modal") and verb.islower():
        verb = word_map("lemma").get(verb) or stem(verb)
    return verb + space + rest


@cache
def _listed() -> frozenset[tuple[str, str]]:
    return frozenset((entry.target, entry.pos) for entry in built_in().glossary)


def is_listed(word: str, pos: str) -> bool:
    """Whether the built-in lexicon uses a word as this part of speech."""
    return (word, pos) in _listed() or (pos == "noun" and (singular(word), pos) in _listed())


def is_ordinary_opening(text: str, may_be_verb: bool) -> bool:
    """Whether a text's first word has its capital only because it comes first. A word that may be a name has not."""
    first, second, *_ = *english_words(text), "", ""
    word = first.lower()
    if not first[:1].isupper() or not (first[1:].islower() or text.startswith("A ")):
        return False
    if is_function_word(word) or word in word_map("contraction") or word in word_list("adverb before a verb"):
        return True
    if second[:1].isupper() and second[1:].islower():
        return may_be_verb and is_listed(word, "verb") and not second.endswith(("er", "or"))
    if any(word in word_list(name) for name in ("opens a phrase", "opens a clause", "stands before an article")):
        return True
    form = (verb_form(word) or ("", ""))[1]
    is_subject = second in word_list("finite helper") or second in word_list("modal")
    is_subject = is_subject or ((verb_form(second) or ("", ""))[1] == "third" and not is_listed(second, "noun"))
    if is_subject or not (may_be_verb or second):
        return form == "gerund"
    is_word = is_listed(word, "adverb") or is_listed(word, "adjective") or form in {"gerund", "participle"}
    return is_word or (form == "bare" and may_be_verb) or (second == "of" and is_listed(word, "noun"))


def is_function_word(word: str) -> bool:
    word = word.lower()
    lists = ("determiner", "preposition", "modal", "form of be", "function")
    return not word[0].isalnum() or any(word in word_list(name) for name in lists)
