"""Reads off the references how a term's English is written: its capitals, number, article and voice."""

import re
from collections import Counter
from collections.abc import Sequence

from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import is_function_word, singular, verb_form
from mtcustom.learning.labels import ends_phrase
from mtcustom.learning.term_uses import Use
from mtcustom.learning.terms import listed_form
from mtcustom.learning.vocabulary import can_be, known

_OPEN_QUOTE = re.compile(r"[\[「『【][^]」』】]*$")
_EVERYDAY = ("noun", "verb", "adjective", "adverb")
_ADJECTIVE_ENDINGS = ("able", "ible", "ional", "ical", "olic", "ous")
_USUALLY = 0.66
_NEARLY_ALWAYS = 0.8
_OBJECT_WITHIN = 2
_ENOUGH = 3
"""Uses that settle a number or an article."""


def spelling(pos: str, target: str, uses: Sequence[Use]) -> str:
    """Capitals stay where most uses have them, leaving aside those that start a sentence or are in a title or quote."""
    written: list[str] = []
    for use in uses:
        english, span = use.pair.english, use.wordings[target]
        form = listed_form(pos, english, span)
        is_running = span[0] > 0 and any(word.islower() and not is_function_word(word) for word in english)
        is_quoted = _OPEN_QUOTE.search(use.pair.text, 0, use.parts[0].start)
        if (is_running and not is_quoted) or not any(word.istitle() for word in english[span[0] : span[1]]):
            written.append(form)
    usual, count = Counter(written).most_common(1)[0] if written else (target, 0)
    is_everyday = any(target in known(other) for other in _EVERYDAY) and " " not in target
    is_everyday |= " " in usual and usual == usual.capitalize() and target.split()[0] in known("noun")
    is_name = any(word.istitle() and not any(word.lower() in known(p) for p in _EVERYDAY) for word in usual.split())
    if pos == "noun" and count >= max(_ENOUGH - is_name, _USUALLY * len(written)) and not is_everyday:
        return usual
    return " ".join(word.lower() if word.istitle() else word for word in usual.split())


def _determination(use: Use, target: str) -> tuple[str, bool]:
    """Its article (empty if that is unclear), and whether it is plural."""
    english, (start, end) = use.pair.english, use.wordings[target]
    head = english[english.index("of", start) - 1 if " of " in target else end - 1]
    before = english[start - 1].lower() if start else ""
    is_bare = before in word_list("preposition") - {"and", "or", "that"} or verb_form(before or ".") is not None
    article = {"the": "the", "a": "a", "an": "a"}.get(before, "none" * is_bare)
    return article, singular(head.lower()) != head.lower()


def _heads(target: str, uses: Sequence[Use]) -> list[Use]:
    """The uses in which both the term and its English end their noun phrases."""
    return [use for use in uses if not use.within and ends_phrase(use.pair.english, use.wordings[target][1] - 1)]


def is_noun(target: str, uses: Sequence[Use]) -> bool:
    """Whether the references use it as a noun: not as a verb ("see" for 参照), nor as a modifier of a word left out."""
    heads = _heads(target, uses)
    if target in word_list("preposition") or "'" in target or "’" in target:
        return False
    if 3 * len(heads) < sum(not use.within for use in uses):
        return False
    shown = sum(article in ("the", "a") or many for use in heads for article, many in [_determination(use, target)])
    word = target.rpartition(" ")[2]
    if word.endswith(_ADJECTIVE_ENDINGS) and word not in known("noun"):
        return False
    if verb_form(word) == (word, "bare") and word not in known("noun"):
        return " " not in target and shown >= max(3, len(uses) / 2)
    if word in known("noun") and word not in known("adjective"):
        shown += sum(_determination(use, target)[0] in ("the", "a") for use in uses if use not in heads)
    if word in known("adjective") or word in known("adverb") or (word in known("verb") and " " not in target):
        return shown >= max(2, len(uses) / 4) or (word in known("noun") and shown > 0)
    return can_be("noun", target) or shown >= 2


def noun_columns(target: str, uses: Sequence[Use], countable: bool) -> tuple[bool, str, str]:
    """Whether it is countable, its article and its number. `countable` stands unless the uses show otherwise."""
    seen = [_determination(use, target) for use in _heads(target, uses)]
    articles, plurals = Counter(article for article, many in seen if article and not many), sum(m for _, m in seen)
    if plurals + articles["a"] > articles["none"]:
        countable = True
    elif not plurals and not articles["a"] and articles["none"] >= max(_ENOUGH, 2 * articles["the"]):
        countable = False
    if plurals >= max(_ENOUGH, _NEARLY_ALWAYS * len(seen)):
        return True, "", "plural"
    is_definite = articles["the"] >= max(_ENOUGH, _NEARLY_ALWAYS * (articles.total() + plurals))
    return countable, "the" * is_definite, ""


def _takes_object(use: Use) -> bool:
    return use.pair.text[: use.phrase.span[0]].endswith("を")


def is_only_a_modifier(target: str, uses: Sequence[Use]) -> bool:
    """Whether a verb is mostly a participle beside a noun, as "given" for 指定した."""

    def modifies(use: Use) -> bool:
        start = use.wordings[target][0]
        before = use.pair.english[max(0, start - 2) : start]
        return _is_passive(use, target) and word_list("form of be").isdisjoint(before)

    return 2 * sum(map(modifies, uses)) > len(uses)


def is_fragment(pos: str, target: str, uses: Sequence[Use]) -> bool:
    """Whether it mostly needs another word: "at most" for 最大で, "allows you to set" for 設定する."""

    def needs_more(use: Use) -> bool:
        english, (start, end) = use.pair.english, use.wordings[target]
        if pos == "verb":
            if "to" in english[end : end + 2] and "you" in english[end : end + 1]:
                return True
            if english[end : end + 1] == ("to",) and verb_form(after := "".join(english[end + 1 : end + 2]) or ".") == (
                after,
                "bare",
            ):
                return True
            if _takes_object(use) and english[end : end + 1] in (("for",), ("at",), ("with",)):  # "stands for"
                return not _is_passive(use, target)
            own = next(links for word, links in zip(use.pair.words, use.pair.links, strict=True) if word in use.parts)
            return any(end <= at <= end + _OBJECT_WITHIN for at in own)
        return (
            pos != "adjective"
            and start > 0
            and english[start - 1].lower() in word_list("preposition") - {"and", "that"}
        )

    return 2 * sum(map(needs_more, uses)) > len(uses)


def is_half_a_phrase(target: str, uses: Sequence[Use]) -> bool:
    """Whether it mostly has one neighbour with no English of its own, as 元 and 戻す have in "undo"."""
    partners: Counter[str] = Counter()
    for use in uses:
        words, (start, end) = use.pair.words, use.wordings[target]
        for at in words.index(use.parts[0]) - 1, words.index(use.parts[-1]) + 1:
            if 0 <= at < len(words) and all(start <= link < end for link in use.pair.links[at]):
                partners[words[at].normal] += 1
    return max(partners.values(), default=0) >= _USUALLY * len(uses)


def _is_passive(use: Use, target: str) -> bool:
    english, start = use.pair.english, use.wordings[target][0]
    form = verb_form(english[start])
    return (
        form is not None and form[1] in ("past", "participle") and not {"has", "have"} & set(english[start - 1 : start])
    )


def changes_voice(target: str, uses: Sequence[Use]) -> bool:
    """Whether the English verb takes another subject, as "is thrown" for 発生する or "appears" for 表示される."""
    has_object = any(map(_takes_object, uses))
    passives = [_is_passive(use, target) for use in uses if "@passive" in use.phrase.names]
    actives = [_is_passive(use, target) for use in uses if "@passive" not in use.phrase.names]
    if len(passives) > len(actives):
        return 2 * sum(passives) < len(passives)
    return not has_object and 2 * sum(actives) >= len(actives)
