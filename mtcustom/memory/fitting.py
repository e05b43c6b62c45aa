"""Puts another number, Latin text or term into approved English. Each function gives None where it is unsure."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from mtcustom.english.inflection import indefinite_article, looks_plural, ordinal, plural, word_list, word_map
from mtcustom.english.lemmas import is_function_word, is_listed, singular
from mtcustom.language.glossary import LABEL, Entry
from mtcustom.language.project import built_in
from mtcustom.support.text import Span

NUMBERS = re.compile("[0-9]+(?:[.,][0-9]+)*")
_ARTICLE = re.compile(r"(?<![\w-])(an?|An?) ([\[\"“‘'(<]?)$")
_OPENING = re.compile(r"(?:^|[.!?] )[\"“(]?$")
_TOKEN = re.compile(r"[\w'-]+|\S")


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def applied(english: str, edits: list[Edit]) -> str | None:
    """With "a" or "an" fitted to each new word."""
    limit = len(english)
    for start, end, text in sorted(edits, reverse=True):
        if end > limit:
            return None
        before, limit = english[:start], start
        found = _ARTICLE.search(before)
        if found and (found[1].islower() or _OPENING.search(before[: found.start()])):
            before = before[: found.start() + 1] + indefinite_article(text)[1:] + before[found.end(1) :]
            limit = found.start()
        english = before + text + english[end:]
    return english


def _each(pattern: str, english: str, times: int, edit: Callable[[re.Match[str]], Edit | None]) -> list[Edit] | None:
    """An edit for each match, if there are so many and each has one."""
    edits = [edit(found) for found in re.finditer(pattern, english, re.IGNORECASE)]
    return list(filter(None, edits)) if len(edits) == times and all(edits) else None


def _word_before(english: str, at: int) -> str:
    return str(["", *_TOKEN.findall(english[:at])][-1]).lower()


def replace_latin(english: str, old: str, new: str, times: int) -> list[Edit] | None:
    """LEDs may become LCDs, but no other word is made plural."""
    pattern = rf"(?<![A-Za-z_])(?<![A-Za-z][-./])({re.escape(old)})(s?)(?![A-Za-z0-9_]|[./]\w)"
    return _each(pattern, english, times, partial(_latin_edit, english, old, new))


def _latin_edit(english: str, old: str, new: str, found: re.Match[str]) -> Edit | None:
    if found[1] != old or (found[2] and not (old.isupper() and new.isupper() and new.isalpha())):
        return None
    is_spelled_out = old.isupper() and english[found.start() - 1 : found.end() + 1] == f"({found[0]})"
    may_be_english = old in ("A", "I") or (old.isalpha() and not old.isupper() and is_function_word(old))
    return None if is_spelled_out or may_be_english else Edit(*found.span(1), new)


def replace_number(english: str, old: str, new: str, counts: bool) -> list[Edit] | None:
    """`counts` says that the Japanese has a counter after the number, and so it is no mere label."""
    places = [found for found in NUMBERS.finditer(english) if found[0].replace(",", "") == old.replace(",", "")]
    if len(places) != 1 or re.search("[A-Za-z]$", english[: places[0].start()]):
        return None
    if old == "0" or _restates_a_figure(english):
        return None
    start, end = places[0].span()
    if "," in places[0][0] and new.isdigit():
        new = re.sub("(?<=[0-9])(?=(?:[0-9]{3})+$)", ",", new)
    if re.match(r"(?:st|nd|rd|th)\b", english[end:]):
        return [Edit(start, end + 2, ordinal(new))] if new.isdigit() else None
    edit, words = Edit(start, end, new), set(_TOKEN.findall(english.lower()))
    if old == "2" and words & {"both", "either", "neither", "pair"}:
        return None
    following = _TOKEN.match(english, end + 1) if english.startswith(" ", end) else None
    if "1" not in (old, new):
        return [edit]
    if not following or is_function_word(following[0]):
        is_subject = counts and following and following[0] in ("of", "is", "are")
        return None if is_subject or re.search(r"(?i)\bthere (?:is|are|was|were) $", english[:start]) else [edit]
    if not counts:
        is_label = (before := _word_before(english, start)) and not is_function_word(before)
        is_count = looks_plural(following[0]) or is_listed(following[0], "noun")
        return (
            [edit]
            if not is_count or (is_label and is_listed(before, "noun") and not is_listed(before, "verb"))
            else None
        )
    more = _recounted(english, (start, end), to_one=new == "1")
    return None if more is None else [edit, *more]


def _restates_a_figure(english: str) -> bool:
    return any(re.search(rf"\b{words}\b", english, re.IGNORECASE) for words in word_list("restates a figure"))


def is_glossed(english: str, edit: Edit) -> bool:
    """Whether a parenthesis follows the replaced text or its unit."""
    return bool(re.match(r"(?: ?[A-Za-z%°]+)? ?\(", english[edit.end :]))


def _recounted(english: str, number: Span, to_one: bool) -> list[Edit] | None:
    """The noun after a number that becomes 1 or ceases to be, and a form of "be" or "have" beside them."""
    after = list(_TOKEN.finditer(english, number[1]))
    size = next((at for at, word in enumerate(after) if is_function_word(word[0])), len(after))
    noun, modifiers, rest = after[size - 1], after[: size - 1], after[size:]
    is_adjective = [is_listed(word[0], "adjective") and not is_listed(word[0], "noun") for word in modifiers]
    is_noun = any(is_listed(noun[0].lower(), pos) for pos in ("noun", "counter"))
    if to_one:
        if singular(noun[0]) == noun[0] or any(looks_plural(word[0]) for word in modifiers):
            return None
    elif not all(is_adjective) or looks_plural(noun[0]) or not is_noun:
        return None
    edits = [Edit(*noun.span(), singular(noun[0]) if to_one else plural(noun[0]))]
    helpers = {
        (many if to_one else one): (one if to_one else many) for one, many in word_map("agreeing helper").items()
    }
    before = _word_before(english, number[0])
    is_adjunct = before in word_list("takes the object case") or before in ("after", "before", "within", "every")
    if before in ("these", "those", "this", "that", "all", "a", "an", "first", "last", "every"):
        return None
    if is_adjunct and before != "of":
        return None if _refers_back(rest) and not is_listed(singular(noun[0]), "counter") else edits
    if _refers_back(rest):
        return None
    if there := re.search(rf"(?i)\bthere ({'|'.join(helpers)}) $", english[: number[0]]):
        return [*edits, Edit(*there.span(1), helpers[there[1].lower()])]
    is_object = is_listed(_verb_before(english, number[0]), "verb")
    agreeing = [word for word in rest if word[0] in helpers]
    if agreeing == rest[:1] and agreeing and not is_object and not re.search(r"\b(and|or|of)\b", english[: number[0]]):
        return [*edits, Edit(*rest[0].span(), helpers[rest[0][0]])]
    ends = not rest or not rest[0][0][0].isalpha()
    return edits if not agreeing and (is_object or (ends and len(rest) < 2)) else None


def _verb_before(english: str, at: int) -> str:
    words = [word for word in _TOKEN.findall(english[:at].lower()) if word != "the"]
    return str(words[-1]) if words else ""


def _refers_back(words: list[re.Match[str]]) -> bool:
    return any(word[0].lower() in word_list("depends on a count") for word in words)


@cache
def _mass_nouns() -> frozenset[str]:
    """The last words that most built-in nouns have as uncountable."""
    votes: Counter[str] = Counter()
    for entry in built_in().glossary:
        if entry.pos == "noun":
            votes[entry.target.lower().rpartition(" ")[2]] += -1 if entry.countable else 1
    return frozenset(word for word, vote in votes.items() if vote > 0)


def is_mass(noun: str) -> bool:
    """A guess for a noun that has no entry."""
    return noun.endswith("ing") or noun.rpartition(" ")[2] in _mass_nouns()


def _plural_of(entry: Entry) -> str:
    return entry.plural or plural(entry.target)


def _is_plural(entry: Entry) -> bool:
    return entry.number == "plural" or looks_plural(entry.target)


def replace_term(english: str, old: Entry, new: Entry, times: int) -> list[Edit] | None:
    """The new term takes the old one's number and capitals. It must take the same articles and verbs."""
    wordings = "|".join(map(re.escape, (_plural_of(old), old.target)))
    return _each(rf"(?<![\w-])(?:{wordings})(?![\w-])", english, times, partial(_term_edit, english, old, new))


def _term_edit(english: str, old: Entry, new: Entry, found: re.Match[str]) -> Edit | None:
    if (old.pos, old.article) != (new.pos, new.article):
        return None
    if old.pos == LABEL:
        return Edit(*found.span(), new.target) if found[0] == old.target else None
    is_many, before = found[0].lower() != old.target.lower(), _word_before(english, found.start())
    if _is_plural(old) != _is_plural(new) and not (is_many and _is_plural(new)):
        return None
    if old.countable != new.countable and (is_many or before != "the" or re.search(r"\b(?:one|another)\b", english)):
        return None
    may_be_verb = before in word_list("may come before a verb") or before in word_list("modal") or not before.isalnum()
    goes_on = re.match(r" \w", english[found.end() :])
    if may_be_verb and goes_on and is_listed(old.target.lower().split()[0], "verb"):
        return None
    text = _plural_of(new) if is_many or new.number == "plural" else new.target
    cased = _cased(text, old.target, found, english)
    return None if cased is None else Edit(*found.span(), cased)


def _cased(text: str, listed: str, found: re.Match[str], english: str) -> str | None:
    written, opens = found[0], bool(_OPENING.search(english[: found.start()]))
    if written.isupper() and not listed.isupper():
        return text.upper()
    others = [word for word in re.findall("[A-Za-z]+", english)[1:] if word not in word_list("minor")]
    is_title = bool(others) and not english.endswith(".") and all(word[0].isupper() for word in others)
    raised = [a.isupper() and b.islower() for a, b in zip(written, listed, strict=False)]
    if any(raised[opens:]) or (is_title and any(raised)):
        if not all(
            word[0].isupper() or word in word_list("minor") or not word[0].isalpha() for word in written.split()
        ):
            return None
        return " ".join(word if word in word_list("minor") else _capital(word) for word in text.split())
    return _capital(text) if opens and written[0].isupper() else text


def _capital(text: str) -> str:
    """A word such as iSCSI stays as it is."""
    return text[0].upper() + text[1:] if text.split()[0].islower() else text
