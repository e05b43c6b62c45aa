"""Word forms: regular rules here, exceptions in the tables of `data/`."""

import re
from functools import cache, lru_cache

from mtcustom.support.files import data_rows

_SIBILANT = re.compile("(s|x|z|ch|sh)$")
_CONSONANT_Y = re.compile("[^aeiou]y$")
_FIRST_WORD = re.compile("[A-Za-z]+|[0-9]+")
_AFTER_HEAD = re.compile(" (of|for|in|on|to|with|by|per|at|from|under) ")
_VERB_ENDINGS = (
    *(("s", ""), ("es", ""), ("ies", "y")),
    *(("ed", ""), ("ed", "e"), ("ied", "y")),
    *(("ing", ""), ("ing", "e"), ("ying", "ie")),
)
"""What `regular` puts on a verb, and in the place of what."""


@cache
def _lists() -> dict[str, list[str]]:
    lists: dict[str, list[str]] = {}
    for file in "english.tsv", "english-order.tsv":
        for _, cells in data_rows(file):
            lists.setdefault(cells[0], []).append(cells[1])
    return lists


@cache
def word_list(name: str) -> frozenset[str]:
    """A closed class of English words, from data/english.tsv or data/english-order.tsv."""
    return frozenset(word for row in _lists().get(name, ()) for word in row.split(", "))


@cache
def word_map(name: str) -> dict[str, str]:
    """A list in data/english.tsv whose items are `word = other`."""
    return dict(item.split(" = ") for item in word_list(name))


@cache
def _exceptions() -> dict[tuple[str, str], str]:
    learned = {(cells[0], cells[1]): cells[2] for _, cells in data_rows("learned/inflections.tsv")}
    forms = ("plural", "third", "past", "participle", "gerund", "comparative", "adverb")
    return learned | {(word, form): other for form in forms for word, other in word_map(form).items()}


@cache
def _irregular() -> dict[str, list[str]]:
    lemmas: dict[str, list[str]] = {}
    for (word, _), other in _exceptions().items():
        lemmas.setdefault(other, []).append(word)
    return lemmas


def possible_lemmas(word: str) -> set[str]:
    """Every verb that a word could be an inflected form of, among strings that are no words."""
    found = {word[: -len(ending)] + end for ending, end in _VERB_ENDINGS if word.endswith(ending)}
    last = word.rfind("-") + 1
    for at in {0, last, 2 * word.startswith("re"), last + 2 * word.startswith("re", last)}:
        found.update(word[:at] + lemma for lemma in _irregular().get(word[at:], ()))
    return found


def regular(word: str, form: str) -> str:
    if form in {"plural", "third"}:
        return word[:-1] + "ies" if _CONSONANT_Y.search(word) else word + ("es" if _SIBILANT.search(word) else "s")
    if form == "gerund":
        return re.sub("ie$", "y", word) + "ing" if word.endswith("ie") else re.sub("(?<=[^eoy])e$", "", word) + "ing"
    if form == "adverb":
        for ending, replacement in (
            ("(?<=[^aeiou])le$", "ly"),
            ("ic$", "ically"),
            ("ll$", "lly"),
            ("(?<=[^aeiou])y$", "ily"),
        ):
            if re.search(ending, word):
                return re.sub(ending, replacement, word)
        return word + "ly"
    if form == "comparative":
        return "more " + word
    return word[:-1] + "ied" if _CONSONANT_Y.search(word) else word.removesuffix("e") + "ed"


@lru_cache(maxsize=15_000)
def inflect(word: str, form: str) -> str:
    """A word as plural, third (person singular), past, participle, gerund, comparative or adverb."""
    exceptions = _exceptions()
    if found := exceptions.get((word, form)):
        return found
    if word.istitle() and (found := exceptions.get((word.lower(), form))):
        return found.capitalize()
    if form == "adverb":
        return _adverb(word)
    before, hyphen, last = word.rpartition("-")
    if hyphen and last and form != "comparative":
        return before + hyphen + inflect(last, form)
    if word.startswith("re") and form in {"past", "participle", "gerund"} and word[2:] in _after_re():
        return "re" + inflect(word[2:], form)
    return word + "s" if form == "plural" and word[-1:].isupper() else regular(word, form)


@cache
def _after_re() -> frozenset[str]:
    return word_list("takes re") | word_list("again as re")


@cache
def _real_adverbs() -> frozenset[str]:
    return frozenset(cells[0] for _, cells in data_rows("learned/adverbs.tsv"))


def _adverb(adjective: str) -> str:
    """A real adverb, or else a paraphrase. What is no plain adjective ("in use", "on-site") serves as it is."""
    derived = regular(adjective, "adverb")
    if derived.rpartition("-")[2].lower() in _real_adverbs():
        return derived
    if not re.fullmatch("[a-z]+", adjective) or adjective in word_list("its own adverb"):
        return adjective
    return f"in {indefinite_article(adjective)} {adjective} way"


def inflect_phrase(verb: str, form: str) -> str:
    """A verb phrase such as "take ~ apart", without its object and with its first word inflected."""
    first, space, rest = verb.replace(" ~", "").partition(" ")
    if rest and first in word_list("opens a verb"):
        return f"{first} {inflect_phrase(rest, form)}"
    return inflect(first, form) + space + rest


@lru_cache(maxsize=15_000)
def plural(noun: str) -> str:
    """The plural of a noun or a noun phrase: "bills of materials". What is plural already stays."""
    found = _AFTER_HEAD.search(noun)
    head, rest = (noun[: found.start()], noun[found.start() :]) if found else (noun, "")
    before, space, last = head.rpartition(" ")
    if not (last[-1:].isalpha() and last[-1].isascii()) or looks_plural(last):
        return noun
    return before + space + inflect(last, "plural") + rest


@lru_cache(maxsize=15_000)
def looks_plural(noun: str) -> bool:
    last = _AFTER_HEAD.split(noun)[0].rpartition(" ")[2]
    return (
        bool(re.search("[a-z][b-hj-rtv-z]s$", last)) and not last.endswith("ics") and last not in word_list("singular")
    )


def superlative(adjective: str) -> str:
    comparative = inflect(adjective, "comparative")
    if comparative.startswith("more "):
        return "most " + adjective
    return word_map("superlative").get(adjective) or comparative[:-1] + "st"


def ordinal(number: str) -> str:
    if not number.isdigit():
        return number + "-th"
    return number + ("th" if number[-2:-1] == "1" else {"1": "st", "2": "nd", "3": "rd"}.get(number[-1:], "th"))


def indefinite_article(following: str) -> str:
    """By sound, not by letter: a USB port, an LED, an hour, an 8-bit value."""
    found = _FIRST_WORD.search(following)
    return _article_before(found[0] if found else "")


@lru_cache(maxsize=5_000)
def _article_before(word: str) -> str:
    if word.isdigit():
        return "an" if word[0] == "8" or (word[:2] in {"11", "18"} and len(word) % 3 == 2) else "a"
    spelled = (
        len(word) == 1
        or not re.search("(?i)[aeiouy]", word)
        or (word[:2].isupper() and (len(word) < 6 or not word.isupper()))
    )
    if spelled and word.upper() not in word_list("said as a word"):
        return "an" if word[:1].upper() in set("AEFHILMNORSX") else "a"
    word = word.lower()
    if word.startswith(tuple(word_list("vowel sound"))):
        return "an"
    return "an" if word[:1] in set("aeiou") and not word.startswith(tuple(word_list("consonant sound"))) else "a"
