"""Reads off a reference translation how it put a clause that has no subject in the Japanese."""

import re

from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import english_words, is_function_word, verb_form

_ASIDE = re.compile(r"\([^()]*\)|^\S+ [—–-] ")
_OPENERS = frozenset(
    ("otherwise", "now", "next", "then", "first", "second", "finally", "also", "here", "thus", "so", "as", "but")
)
_HELPERS = frozenset(("not", "cannot", "do", "does", "did", "have", "has", "had", "to", "need", "needs", "want", "n't"))
_BE = frozenset(("be", "is", "are", "was", "were", "been", "being", "get", "gets"))


def _words(english: str) -> list[str]:
    text = _ASIDE.sub("", english).replace("’", "'")
    text = re.sub(r"(?i)\b(you|we|it)'(ll|d)\b", r"\1 will", re.sub(r"(?i)\b(you|we)'(re|ve)\b", r"\1 have", text))
    return [word.lower() for word in english_words(re.sub(r"\b(ca|wo)n't", "cannot", text).replace("n't", " not"))]


def _is_adverb(word: str) -> bool:
    return (word.endswith("ly") and not verb_form(word)) or word in {*word_list("adverb before a verb"), "only", "even"}


def _is_finite(word: str) -> bool:
    return word in word_list("finite helper") or word in word_list("modal") or word == "cannot"


def _opens(word: str) -> bool:
    lists = ("opens a clause", "opens a phrase", "preposition")
    return word in _OPENERS or _is_adverb(word) or any(word in word_list(name) for name in lists)


def _main_clause(words: list[str]) -> list[str]:
    """Without the phrases and clauses that open the sentence. Empty if it is unclear where they end."""
    while words and (_opens(words[0]) or words[0] == ","):
        if words[0] == "," or words[0] in _OPENERS - {"as"} or _is_adverb(words[0]):
            words = words[1:]
        else:
            words = words[words.index(",") :] if "," in words else []
    return words


def main_style(english: str) -> tuple[str, str, bool]:
    """The main clause's style, its verb if that comes first, and whether anything opens the sentence before it.

    The style is imperative, verb-first, active (with "you"), stated (with another subject), or empty if unclear.
    """
    whole = _words(english)
    words = _main_clause(whole)
    if len(words) < 3 or words[0] in {"we", "let", "let's", "i", "and", "or"}:
        return "", "", False
    opened = "," in whole[: len(whole) - len(words)]
    if words[0] in {"you", "please"}:
        return ("active", "", opened) if words[0] == "you" else ("imperative", words[1], True)
    verb, form = verb_form(words[0].rpartition("-")[2]) or ("", "")
    ends = (at for at, word in enumerate(words) if at and is_function_word(word))
    is_noun = _is_finite(following := words[next(ends, 0)]) or words[1] == "of"
    if form in {"bare", "third"} and not is_noun and following != "of":
        return "imperative" if form == "bare" else "verb-first", verb, opened
    has_verb = any(_is_finite(word) or (verb_form(word) or ("", ""))[1] == "third" for word in words[1:])
    is_subject = is_function_word(words[0]) or not form or form == "gerund" or _is_finite(following)
    return "stated" if has_verb and is_subject and not {"should", "must", "you"} & {*words[:8]} else "", "", opened


def voice(english: str, verb: str) -> str:
    """Active if "you" do a verb that occurs once, passive if it is done, stated if something else does it."""
    words = _words(english)
    found = [(at, read[1]) for at, word in enumerate(words) if (read := verb_form(word)) and read[0] == verb]
    if len(found) != 1:
        return ""
    at, form = found[0]
    before = [word for word in words[:at] if not _is_adverb(word) and word != "not"]
    if before and (before[-1] in _BE or before[-1] in word_list("opens a clause")) and words[at] != verb + "s":
        is_done = form in {"past", "participle"} or (form == "bare" and before[-1] in _BE)
        return "passive" if is_done else ""
    while before and (before[-1] in _HELPERS or before[-1] in word_list("modal")):
        before.pop()
    if before and before[-1] == "you":
        return "active"
    return "stated" if before and (before[-1] == "it" or (form == "third" and not is_function_word(before[-1]))) else ""
