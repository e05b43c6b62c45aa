"""Numbers with their counters, and counts that float away from their noun."""

import re
from collections.abc import Sequence

from mtcustom.analysis.phrases.model import GENITIVE, Link, Node, Phrase
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import ordinal, word_list, word_map
from mtcustom.english.tree import COMMA, GLUE, NounPhrase, Part, Word, group
from mtcustom.language.glossary import Entry
from mtcustom.support.text import JAPANESE
from mtcustom.support.values import Struct, replace
from mtcustom.transfer.clauses.frames import Dependent, Frame, with_child
from mtcustom.transfer.clauses.verbal_nouns import recased
from mtcustom.transfer.work import Work

_DATE_FIELDS = ("year", "month", "day", "hour", "minute", "second")


class Quantity(Struct, frozen=True):
    """A number and the counter after it, if there is one."""

    number: Token
    counter: Entry | None
    end: int

    @property
    def classes(self) -> frozenset[str]:
        return self.counter.classes if self.counter else frozenset()

    @property
    def digits(self) -> str:
        number = self.number
        if not JAPANESE.search(number.text) and "、" not in number.text:
            return number.text
        grouped = (
            number.normal.isdigit()
            and len(number.normal) < 20
            and not (len(number.normal) == 4 and "year" in self.classes)
        )
        return f"{int(number.normal):,}" if grouped else number.normal


def spelled_range(text: str) -> str:
    return re.sub(" ?~ ?", " to ", text)


def quantity_at(work: Work, words: Sequence[Token], at: int) -> tuple[Quantity, int] | None:
    """The quantity that starts at a word, and the index after it."""
    if words[at].tag != "number":
        return None
    for size in 3, 2, 1:
        text = "".join(word.text for word in words[at + 1 : at + 1 + size])
        if (
            at + size < len(words)
            and (counter := work.lexicon.listed("counter", text))
            and (size > 1 or not words[at + 1].in_glossary or counter.origin.by_user)
        ):
            return Quantity(words[at], counter, words[at + size].end), at + 1 + size
    return Quantity(words[at], None, words[at].end), at + 1


def number_word(work: Work, quantity: Quantity, as_ordinal: bool = False) -> Word:
    digits, span = quantity.digits, (quantity.number.start, quantity.number.end)
    if quantity.counter and quantity.classes & {"silent", "year", "day"}:
        work.record((quantity.number.end, quantity.end), "part", "(counter)", quantity.counter.origin)
    if JAPANESE.search(digits):
        return work.word(
            replace(quantity.number, entry=work.lexicon.listed("determiner", quantity.number.text)), "noun"
        )
    as_ordinal = as_ordinal or "ordinal" in quantity.classes
    spelled = word_map("ordinal" if as_ordinal else "number").get(digits)
    in_words = as_ordinal or "small" in quantity.classes or JAPANESE.search(quantity.number.text)
    if spelled and in_words and work.parameter("small_numbers", span) == "words":
        return Word(spelled, span)
    return Word(ordinal(digits) if as_ordinal else spelled_range(digits), span, copied=True)


def standing_alone(work: Work, quantity: Quantity, as_ordinal: bool = False) -> NounPhrase:
    """A quantity with no noun to count: "3 minutes", "twice", "Chapter 2", "the second line"."""
    counter, digits = quantity.counter, quantity.digits
    span = quantity.number.start, quantity.end
    if (
        counter
        and not as_ordinal
        and "times" in counter.classes
        and digits in word_map("times")
        and work.parameter("small_numbers", span) == "words"
    ):
        return NounPhrase(work.record(span, "counter", word_map("times")[digits], counter.origin))
    if counter and "numbering" in counter.classes:
        return NounPhrase(
            work.from_entry(counter, (quantity.number.end, quantity.end)), label=(Word(digits, span, True),)
        )
    number = number_word(work, quantity, as_ordinal)
    noun = work.from_entry(counter, (quantity.number.end, quantity.end)) if counter else Word("")
    if as_ordinal or "ordinal" in quantity.classes:
        return NounPhrase(noun if noun.text else Word("one"), article="the", modifiers=(number,))
    if counter is None or ("year" in counter.classes and len(digits) == 4):
        return NounPhrase(number)
    countable = counter.countable and bool(noun.text)
    return NounPhrase(
        noun, plural=digits != "1" and (countable or not noun.text), plural_form=counter.plural, count=(number,)
    )


def date_of(work: Work, words: Sequence[Token]) -> Part | None:
    """2026年4月1日9時30分 as "April 1, 2026, 9:30". None unless the words are just a date or a time of day."""
    fields: dict[str, Word] = {}
    at = 0
    while at < len(words):
        entry, found = words[at].entry, quantity_at(work, words, at)
        classes = found[0].classes if found else entry.classes if entry else frozenset()
        name = next((name for name in _DATE_FIELDS if name in classes and name not in fields), None)
        if name is None:
            return None
        fields[name] = (
            Word(found[0].digits, (found[0].number.start, found[0].end), copied=True) if found else work.word(words[at])
        )
        at = found[1] if found else at + 1
    if "month" not in fields and not fields.keys() >= {"hour", "minute"}:
        return None
    clock = [fields[name] for name in ("hour", "minute", "second") if name in fields]
    time = [part for word in clock[1:] for part in (GLUE, Word(":"), GLUE, replace(word, text=word.text.zfill(2)))]
    time = [*clock[:1], *time, *[Word("o'clock")] * (len(clock) == 1)]
    date = [
        fields.get("month"),
        fields.get("day"),
        COMMA if fields.keys() >= {"day", "year"} else None,
        fields.get("year"),
    ]
    return group(*date, *[COMMA] * ("month" in fields and bool(time)), *time)


def is_amount(phrase: Phrase) -> bool:
    """Whether a phrase says how much of something there is: 20g, but not 40℃."""
    return phrase.head.tag == "measure" and re.sub("^.*[0-9] ?", "", phrase.head.text).lower() in word_list(
        "unit of amount"
    )


def with_floating_counts(work: Work, frame: Frame) -> Frame:
    """ねじを2本 counts the screws as 2本のねじ does."""
    for other in frame.others:
        phrase = other.node.phrase
        if determined := _with_floating_determiner(work, frame, other):
            return determined
        bound = (phrase.marker,) if phrase.marker and phrase.marker.means("range-end") else ()
        if (
            phrase.kind != "noun"
            or (phrase.marker and not bound)
            or phrase.is_predicate
            or (phrase.names.isdisjoint(("@silent", "@universal")) and not is_amount(phrase))
        ):
            continue
        hosts = [
            f
            for f in (frame.subject, *frame.objects)
            if isinstance(f, Node)
            and f.start < other.node.start
            and (not is_amount(phrase) or "@substance" in f.phrase.names)
        ]
        if hosts and not other.node.children and "@ordinal" not in phrase.names:
            count = replace(
                recased(work, replace(other.node, phrase=replace(phrase, focus=phrase.focus + bound)), GENITIVE),
                link=Link.ADNOMINAL,
            )
            return with_child(frame, hosts[-1], count, other)
    return frame


def _with_floating_determiner(work: Work, frame: Frame, other: Dependent) -> Frame | None:
    """ファイルが複数ある says 複数のファイル."""
    node, phrase = other.node, other.node.phrase
    if (
        phrase.kind != "noun"
        or phrase.marker
        or phrase.focus
        or phrase.is_predicate
        or phrase.comma
        or node.children
        or len(phrase.words) > 1
    ):
        return None
    entry = work.lexicon.listed("determiner", phrase.head.text + GENITIVE)
    host = next(
        (
            filler
            for filler in (frame.subject, *frame.objects)
            if isinstance(filler, Node) and filler.phrase.end == phrase.start
        ),
        None,
    )
    if entry is None or entry.number != "plural" or host is None or "@universal" in phrase.names:
        return None
    determiner = replace(phrase, kind="determiner", words=(replace(phrase.head, entry=entry),))
    return with_child(frame, host, Node(determiner, link=Link.ADNOMINAL), other)
