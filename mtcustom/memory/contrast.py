"""Reads off two of the rules' own translations what a change in the Japanese does to the English."""

import re
from difflib import SequenceMatcher

from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import is_function_word, is_listed, is_ordinary_opening, singular, verb_form
from mtcustom.support.text import JAPANESE

_WORD = re.compile(r"\w+(?:[-./']\w+)*[+#]*")
_ARTICLES = ("a", "an", "the")
_TOKEN = re.compile(_WORD.pattern + r"|\S")
_NEGATION = re.compile(r"(?i)no|not|never|cannot|without|unless|neither|nor|none|\w+n't")
_LITERAL = 0.5
"""The share of their words that approved English and the rules' must have in common for a merge."""
_LONGEST = 5
"""Words of a noun."""


def bare_words(english: str) -> list[str]:
    """Without articles and punctuation."""
    return [word for word in _WORD.findall(english) if word.lower() not in _ARTICLES]


def says_the_same(one: str, other: str) -> bool:
    return [word.lower() for word in bare_words(one)] == [word.lower() for word in bare_words(other)]


def _noun(words: list[str], japanese: str) -> str:
    """As a glossary would list it. Empty if it may be anything but a noun and its modifiers."""
    words = [word.lower() if word.istitle() and word not in japanese else word for word in words]
    if not 0 < len(words) <= _LONGEST or any(map(is_function_word, words)):
        return ""
    if words[-1] in japanese:
        return " ".join(words)
    head, form = singular(words[-1]), verb_form(words[-1])
    is_other = form[1] != "gerund" if form else any(is_listed(head, pos) for pos in ("adjective", "adverb"))
    return "" if is_other and not is_listed(head, "noun") else " ".join((*words[:-1], head))


def changed_noun(before: str, after: str, was: str, now: str) -> tuple[str, str] | None:
    """The English of the nouns `was` and `now`, if two translations differ in just that, wherever it occurs."""
    old, new = bare_words(before), bare_words(after)
    keys = [[singular(word.lower()) for word in words] for words in (old, new)]
    found = set()
    for change, a, b, c, d in SequenceMatcher(None, keys[0], keys[1], autojunk=False).get_opcodes():
        if change == "equal":
            continue
        if change != "replace":
            if (
                b < len(old)
                and not is_function_word(old[b])
                and f"{(old[a:b] + new[c:d])[-1]} {old[b]}" in before + after
            ):
                b, d = b + 1, d + 1
            elif a:
                a, c = a - 1, c - 1
        if any(words[at - 1].lower() in word_list("modal") for words, at in ((old, a), (new, c)) if at):
            return None
        if " ".join(old[a:b]) not in before or " ".join(new[c:d]) not in after:
            return None
        found.add((_noun(old[a:b], was), _noun(new[c:d], now)))
    return next(iter(found)) if len(found) == 1 and all(next(iter(found))) else None


def merged(english: str, before: str, after: str) -> str | None:
    """Approved English with the changes that lead from the translation `before` to `after`.

    None if it is worded otherwise at or beside a change, or if nothing of its own would be left.
    """
    base, ours, theirs = (list(_TOKEN.finditer(text)) for text in (before, after, english))
    old, new = [word[0] for word in base], [word[0] for word in ours]
    keys, approved = [_key(word[0]) for word in base], [_key(word[0]) for word in theirs]
    shared = SequenceMatcher(None, keys, approved, autojunk=False)
    if old == new or shared.ratio() < _LITERAL or JAPANESE.search(after):
        return None
    places = {a + at: b + at for a, b, size in shared.get_matching_blocks() for at in range(size)}
    places |= {-1: -1, len(old): len(approved)}
    for change, a, b, c, d in reversed(SequenceMatcher(None, old, new, autojunk=False).get_opcodes()):
        if change == "equal":
            continue
        first, last = places.get(a - 1, -2), places.get(b, -2)
        if [places.get(at) for at in range(a - 1, b + 1)] != list(range(first, last + 1)):
            return None
        if any(map(_NEGATION.fullmatch, old[a:b] + new[c:d])):
            return None
        if a and theirs[first][0].lower() in ("a", "an") and theirs[first][0] != old[a - 1]:
            return None
        # What goes must not live on in words that the translator added.
        if any(approved.count(key) != keys.count(key) for key in keys[a:b] if not is_function_word(key)):
            return None
        head = english[: theirs[first].end()] if a else ""
        tail = english[theirs[last].start() :] if b < len(old) else ""
        english = head + after[ours[c - 1].end() if c else 0 : ours[d].start() if d < len(new) else None] + tail
    return None if english == after else english


def _key(word: str) -> str:
    return '"' if word in "“”" else "the" if word.lower() in _ARTICLES else word.lower()


def with_opening(english: str, before: str, after: str) -> str | None:
    """Approved English behind the words, up to a comma, that the translation `after` has in front of `before`."""
    for comma in re.finditer(", ", after):
        if says_the_same(after[comma.end() :], before):
            # An opening of its own may have stood for the same words, or would come between.
            if "," in english[: english.find(" ", 15)] or not english[:1].isalpha():
                return None
            first = english.split()[0]
            is_ordinary = is_ordinary_opening(english, True) or is_function_word(first)
            is_name = first == "I" or first in after[comma.end() :].split()
            if not (is_name or is_ordinary):
                return None
            return after[: comma.end()] + (english if is_name else english[0].lower() + english[1:])
    return None


def without_opening(english: str, before: str, after: str) -> str | None:
    """Approved English without the words, up to a comma, that it shares with `before` and that `after` lacks."""
    opening, _, rest = english.partition(", ")
    if not (rest and before.startswith(opening + ", ") and says_the_same(before[len(opening) :], after)):
        return None
    first = rest.split()[0]
    return (
        rest[0].upper() + rest[1:] if first.isalpha() and first.islower() and first not in after[:40].split() else None
    )
