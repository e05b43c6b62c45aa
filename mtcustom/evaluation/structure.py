"""The 1994 paper's measure: whether two English sentences are built alike.

There is no English parser behind it, only word lists and verb forms; docs/evaluation.md gives its accuracy.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from mtcustom.english.inflection import looks_plural, word_list, word_map
from mtcustom.english.lemmas import english_words, is_function_word, singular, verb_form

_ASIDE = re.compile(r"\([^()]*\)")
_QUOTED = re.compile(r'"[^"]*"|“[^”]*”|\[[^\]]*\]')
_BULLET = re.compile(r"^\s*(?:[-*•]|\d+[.)]|\(\d+\))\s+")


class Structure(NamedTuple):
    """Of the first main clause. `type` is statement, imperative, question, verb-first or phrase."""

    type: str
    voice: str = ""
    verb: str = ""
    subject: str = ""
    order: bool = False
    """Whether a subordinate clause comes before the main one."""

    def differences(self, other: "Structure") -> tuple[str, ...]:
        return tuple(name for name, own, theirs in zip(self._fields, self, other, strict=True) if own != theirs)


def _form(word: str) -> str:
    found = verb_form(word)
    return found[1] if found else ""


def _is_helper(word: str) -> bool:
    return word in word_list("modal") or word in word_list("finite helper")


def _is_adverb(word: str) -> bool:
    return word in word_list("adverb before a verb") or (word.endswith("ly") and not _form(word))


@lru_cache(maxsize=50_000)
def structure_of(sentence: str) -> Structure:
    text = _QUOTED.sub("X", _ASIDE.sub("", _BULLET.sub("", sentence))).replace("’", "'")
    written = [part for word in english_words(text) for part in word_map("contraction").get(word.lower(), word).split()]
    words = [word.lower() for word in written]
    if ":" in words[:5] and len(words) > words.index(":") + 2:  # A label such as "Note:".
        words = words[words.index(":") + 1 :]
    words, order = _without_openers(words)
    if not words:
        return Structure("phrase")
    if words[-1] == "?":
        return _question(words, order)
    first, second = words[0], words[1] if len(words) > 1 else "."
    at = _finite_verb(words) if words[-1] in ".!:" or any(map(_is_helper, words)) else None
    opens_object = second in word_list("determiner") or second in word_list("opens an object")
    if (
        first == "be"
        or (first, second) == ("do", "not")
        or (_form(first) == "bare" and words[-1] in ".!:" and (at is None or opens_object))
    ):
        return Structure("imperative", *_verb_group(words, 0), "", order)
    if _form(first) == "third" and not _is_helper(first) and (opens_object or (at is None and words[-1] == ".")):
        return Structure("verb-first", *_verb_group(words, 0), "", order)
    return (
        Structure("phrase") if at is None else Structure("statement", *_verb_group(words, at), _head(words[:at]), order)
    )


def _without_openers(words: list[str]) -> tuple[list[str], bool]:
    """The words from the main clause on, and whether a clause stood before it."""
    order = False
    while words:
        first = words[0]
        is_clause = first in word_list("opens a clause") or words[:2] in (
            ["even", "if"],
            ["even", "when"],
            ["in", "order"],
        )
        opens = (
            is_clause
            or first in word_list("preposition")
            or first in word_list("opens a phrase")
            or words[1:2] == [","]
        )
        if opens and "," in words and first not in ("that", "is", "are"):
            end = _end_of_opener(words)
            verbs = [_form(word) for word in words[1:end]]
            is_verbal = first in word_list("preposition") and verbs[:1] == ["gerund"] and end > 2
            order |= (
                is_clause
                or is_verbal
                or (first == "to" and verbs[:1] == ["bare"])
                or (first in word_list("subordinator") and _finite_verb(words[1:end]) is not None)
            )
            words = words[end + 1 :]
        elif first in ("please", "and", "but", "or") or _is_adverb(first):
            words = words[1:]
        else:
            break
    return words, order


def _end_of_opener(words: Sequence[str]) -> int:
    """The first comma that is not inside a list."""
    commas = [at for at, word in enumerate(words) if word == ","]
    for at, following in zip(commas, [*commas[1:], len(words)], strict=True):
        in_list = words[at + 1 : at + 2] in (["and"], ["or"]) or (
            following - at <= 3 and following < len(words) and not _form(words[at + 1])
        )
        if not in_list or at == commas[-1]:
            return at
    return commas[0]


def _finite_verb(words: Sequence[str]) -> int | None:
    """Where the main verb group starts, after the subject and any relative clause in it."""
    skip = 0
    guesses: list[int] = []
    for at, word in enumerate(words[1:], 1):
        before = words[at - 1]
        if word in word_list("ends a main clause") and before != "doing":
            break
        if word in ("that", "which", "who", "whose", "where", "whether"):
            if guesses:
                break
            skip += 1
        elif _is_helper(word) and before != "to" and not _is_helper(before) and before != "not":
            if not skip:
                return guesses[0] if guesses and words[guesses[0] + 1] in word_list("determiner") else at
            skip -= 1
        elif _is_finite(words, at):
            if skip:
                skip -= 1
            else:
                guesses.append(at)
    return guesses[0] if guesses else None


def _is_finite(words: Sequence[str], at: int) -> bool:
    """Whether a word that could be a noun or a participle is a full verb that agrees with what stands before it."""
    before = next((word for word in reversed(words[:at]) if not _is_adverb(word)), "the")
    following = words[at + 1] if at + 1 < len(words) else "."
    form = _form(words[at])
    if before in ("you", "we", "they", "i"):
        return form in ("bare", "past", "participle")
    if is_function_word(before) and before not in ("it", "this", "that", "which", "who", "one", "these"):
        return False
    if form == "third":
        return (
            following not in ("of", "and", "or", ",")
            and not _is_helper(following)
            and _form(before) not in ("gerund", "participle")
        )
    if form == "bare":
        return (
            looks_plural(before)
            or before == "these"
            or ("and" in words[:at] and following in (".", *word_list("determiner")))
        )
    return form in ("past", "participle") and (following == "." or following in word_list("determiner"))


def _verb_group(words: Sequence[str], at: int) -> tuple[str, str]:
    """The voice, and the lemma of the last verb."""
    verb, passive = "", False
    for index in range(at, len(words)):
        word, found = words[index], verb_form(words[index])
        if word == "not" or _is_adverb(word) or word in word_list("modal") or (word == "able" and verb == "be"):
            continue
        if word == "to" and (verb in ("need", "have") or words[index - 1] == "able"):
            verb = ""
        elif found and (
            verb in ("", "do") or (verb in ("be", "have") and (found[0] == "be" or found[1] not in ("bare", "third")))
        ):
            passive, verb = verb == "be" and found[1] in ("past", "participle"), found[0]
        elif not verb:
            verb = word
        else:
            break
    return "passive" if passive else "active", verb


def _head(subject: Sequence[str]) -> str:
    """The last word before whatever follows the subject's noun."""
    if _form(subject[0]) == "gerund" and len(subject) > 1 and (is_function_word(subject[1]) or len(subject) > 2):
        return subject[0]
    head = subject[0]
    for index, word in enumerate(subject[1:], 1):
        is_reduced = (
            _form(word) in ("past", "participle", "gerund")
            and not is_function_word(head)
            and (index + 1 == len(subject) or is_function_word(subject[index + 1]))
        )
        if (
            (is_function_word(word) and word not in word_list("determiner") and head not in ("only", "not", "all"))
            or word == "that"
            or _is_adverb(word)
            or (is_reduced and index + 1 < len(subject))
        ):
            break
        head = word
    return singular(head)


def _question(words: Sequence[str], order: bool) -> Structure:
    at = next((index for index, word in enumerate(words) if _is_helper(word)), 0)
    rest = words[at + 1 :]
    verb = next(
        (
            i
            for i, word in enumerate(rest[1:], 1)
            if _form(word) in ("bare", "past", "participle") and rest[i - 1] not in word_list("determiner")
        ),
        None,
    )
    if verb is None or (words[at] in word_list("form of be") and _form(rest[verb]) == "bare"):
        return Structure("question", "active", "be", _head(rest) if rest else "", order)
    return Structure("question", *_verb_group([words[at], *rest[verb:]], 0), _head(rest[:verb]), order)
