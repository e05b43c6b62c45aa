"""The names that a noun of several words answers to: a compound's, an amount's or a date's."""

import re
from collections.abc import Callable, Sequence

from mtcustom.analysis.words.literals import literal
from mtcustom.analysis.words.markers import Markers
from mtcustom.analysis.words.names import TAG_NAMES, is_negated, only_classes, with_names
from mtcustom.analysis.words.numbers import DIGITS, RANGE, value_of
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.glossary import Entry
from mtcustom.lexicon.layers import Lexicon
from mtcustom.support.text import fold
from mtcustom.support.values import replace

YEAR = re.compile(f"(?:[0-9]{{4}} ?{RANGE} ?)?[0-9]{{4}}")
_DASHED_RANGE = re.compile(f"({DIGITS}) ?[-‐–−] ?({DIGITS})")


def with_ranges(lexicon: Lexicon, run: list[Token]) -> list[Token]:
    """The run with the ranges that only a unit tells from other Latin text: 10-20個, ~5個, ~5kg."""
    for at, word in enumerate(run):
        if word.tag != "literal":
            continue
        is_counted = at + 1 < len(run) and _is_unit(lexicon, run[at + 1])
        found = _DASHED_RANGE.fullmatch(word.text)
        if found and is_counted and value_of(found[1]) < value_of(found[2]):
            run[at] = replace(word, tag="number", normal=found[1] + RANGE + found[2])
        elif found and not is_counted and at + 1 < len(run) and lexicon.listed("counter", run[at + 1].text):
            run[at] = replace(word, tag="number", normal=word.text)
        elif at == 0 and word.text[0] == RANGE:
            high = literal(word.text[1:].lstrip(), word.end - len(word.text[1:].lstrip()))
            if high.tag == "measure" or (high.tag == "number" and is_counted):
                return [literal(RANGE, word.start), high, *run[1:]]
    return run


def _is_unit(lexicon: Lexicon, word: Token) -> bool:
    """章 is none: 3-5章 is one chapter."""
    counter = lexicon.listed("counter", word.text)
    return "numbering" not in counter.classes if counter else word.entry is not None and "unit" in word.entry.classes


def noun_names(
    lexicon: Lexicon, markers: Markers, words: Sequence[Token], names_of: Callable[[Token], frozenset[str]]
) -> frozenset[str]:
    head = words[-1]
    if len(words) == 1:
        return with_names(names_of(head), "@noun")
    is_open = head.key == RANGE and any(word.tag in {"number", "measure"} for word in words[-3:])
    if is_open or (len(words) > 2 and words[-3].tag == "number" and markers.can_mean("suffix", head.key, "half")):
        return noun_names(lexicon, markers, words[:-1], names_of)
    names = {"@noun", *names_of(head)}
    if is_negated(words[-2].text):
        names = set(only_classes(names))
    ending = head.text
    for word in words[-2:-6:-1]:
        ending = word.text + ending
        names.add(fold(ending))
    before = words[-2]
    counter = lexicon.listed("counter", head.text) if before.tag == "number" else None
    if len(words) > 2 and words[-3].tag == "number" and (longer := lexicon.listed("counter", before.text + head.text)):
        counter, before = longer, words[-3]  # 2つ目
    if counter:
        names = {*lexicon.classes(counter), "@noun", "@amount", "*", fold(head.text), before.normal}
        if _is_date(lexicon, words, names, before):
            names = names - {"@duration"} | {"@date", "@time"}
    elif before.tag == "number":
        names.add("@amount")
    elif head.tag in TAG_NAMES:  # 変数x is a variable.
        names.update(names_of(before) - {"@verbal"})
        names -= {"@number", "@amount"} if before.tag == "noun" else set()
    if "@amount" in names and any(markers.can_mean("prefix", word.key, "approximate") for word in words[:-1]):
        names.add("@approximate")
    asks = lexicon.listed("determiner", words[0].text) if words[0].tag == "number" else None
    return frozenset((*names, "@compound", *(lexicon.classes(asks) if asks else ())))


def _is_date(lexicon: Lexicon, words: Sequence[Token], names: set[str], number: Token) -> bool:
    """Whether a number and its counter name a point in time: 2020年, 4月1日, 9時30分."""
    if "@hour" in names or "@month" in names or ("@year" in names and YEAR.fullmatch(number.normal)):
        return True
    larger = "month" if "@day" in names else "hour" if "@minute" in names or "@second" in names else ""
    entries = (lexicon.listed("counter", word.text) or word.entry for word in words[:-2])
    return any(entry and larger in entry.classes for entry in entries)


def adverb_behind(lexicon: Lexicon, noun: Token) -> Entry | None:
    """The adverb that a noun with no particle stands for: 完全削除する is "delete completely"."""
    forms = (noun.text + tail for tail in ("的に", "で", "に", "して", ""))
    return next(filter(None, (lexicon.listed("adverb", form) for form in forms)), None)
