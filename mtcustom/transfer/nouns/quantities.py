"""Numbers with their counters, and counts that float away from their noun."""

import re
from collections.abc import Sequence

from mtcustom.analysis.phrases.model import GENITIVE, Link, Node, Phrase
from mtcustom.analysis.phrases.noun_names import YEAR
from mtcustom.analysis.words.markers import choose
from mtcustom.analysis.words.numbers import RANGE
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import ordinal, word_list, word_map
from mtcustom.english.tree import COMMA, GLUE, NounPhrase, Part, Word, group
from mtcustom.language.glossary import Entry
from mtcustom.language.rules import NOTHING
from mtcustom.structure.nouns import range_of
from mtcustom.structure.verbal_nouns import recased
from mtcustom.support.text import JAPANESE
from mtcustom.support.values import Struct, replace
from mtcustom.transfer.clauses.frames import Dependent, Frame, with_child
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
        figures = self.number.normal
        is_year = len(figures) == 4 and "year" in self.classes
        in_kanji = JAPANESE.search(self.number.text) and figures.isdigit() and len(figures) < 20
        return f"{int(figures):,}" if in_kanji and not is_year else figures

    @property
    def is_range(self) -> bool:
        return RANGE in self.number.normal


def spelled_range(text: str) -> str:
    """1~5V as "1 to 5V", and 5V~ as "5V and up"."""
    return re.sub(" ?~ ?", " to ", re.sub(" ?~$", " and up", text))


def quantity_at(work: Work, words: Sequence[Token], at: int) -> tuple[Quantity, int] | None:
    """The quantity that starts at a word, and the index after it. 10分~20分 is one quantity, as 10~20分 is."""
    found = _simple_quantity(work, words, at) if words[at].tag == "number" else None
    if found is None or found[1] + 1 >= len(words) or words[found[1]].key != RANGE:
        return found
    low, (high, end) = found[0], _simple_quantity(work, words, found[1] + 1) or (None, 0)
    if high is None or high.counter is None or high.counter is not low.counter or "hour" in high.classes:
        return found
    if JAPANESE.search(low.digits + high.digits) or (end < len(words) and words[end].tag != "noun"):
        return found
    text = work.text[low.number.start : high.number.end]
    number = replace(low.number, end=high.number.end, text=text, normal=low.digits + RANGE + high.digits)
    return replace(high, number=number), end


def ends_quantity(work: Work, words: Sequence[Token], at: int) -> bool:
    """Whether a word is a number's counter, or the end of one: 間 in 6か月間."""
    found = (_simple_quantity(work, words, start) for start in range(max(0, at - 2), at))
    return any(quantity and quantity[1] > at for quantity in found)


def range_mark(work: Work, words: Sequence[Token]) -> int | None:
    """The index of a range's mark that is no part of one quantity. At an edge, it needs a number beside it."""
    if RANGE not in [word.key for word in words]:
        return None
    at = 0
    while at < len(words):
        is_inner = 0 < at < len(words) - 1
        if words[at].key == RANGE and (is_inner or any(word.tag in {"number", "measure"} for word in words)):
            return at
        found = quantity_at(work, words, at)
        at = found[1] if found else at + 1
    return None


def _simple_quantity(work: Work, words: Sequence[Token], at: int) -> tuple[Quantity, int] | None:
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
        entry = work.lexicon.listed("determiner", quantity.number.text, digits)
        return work.word(replace(quantity.number, entry=entry), "noun")
    as_ordinal = as_ordinal or "ordinal" in quantity.classes
    ends = re.split(f" ?{RANGE} ?", digits)
    spelled = [word_map("ordinal" if as_ordinal else "number").get(end, "") for end in ends]
    in_words = as_ordinal or (
        not quantity.is_range and ("small" in quantity.classes or JAPANESE.match(quantity.number.text))
    )
    if all(spelled) and in_words and work.parameter("small_numbers", span) == "words":
        return Word(" to ".join(spelled), span)
    return Word(" to ".join(map(ordinal, ends) if as_ordinal else ends), span, copied=True)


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
    if counter and "tenths" in counter.classes and re.fullmatch(f"[0-9]+(?:{RANGE}[0-9]+| or [0-9]+)?", digits):
        percent = spelled_range(re.sub("[0-9]+", lambda tenths: str(int(tenths[0]) * 10), digits)) + "%"
        return NounPhrase(work.record(span, "counter", percent, counter.origin))
    if counter and "numbering" in counter.classes:
        name = work.from_entry(counter, (quantity.number.end, quantity.end))
        return NounPhrase(
            name, quantity.is_range and name.text.isalpha(), label=(Word(spelled_range(digits), span, True),)
        )
    number = number_word(work, quantity, as_ordinal)
    noun = work.from_entry(counter, (quantity.number.end, quantity.end)) if counter else Word("")
    if as_ordinal or "ordinal" in quantity.classes:
        return NounPhrase(noun if noun.text else Word("one"), article="the", modifiers=(number,))
    if counter is None or ("year" in counter.classes and YEAR.fullmatch(digits)):
        return NounPhrase(number)
    many = digits != "1" and "/" not in digits and (counter.countable or not noun.text)
    return NounPhrase(noun, plural=many, plural_form=counter.plural, count=(number,))


def joined_quantities(work: Work, words: Sequence[Token]) -> Part | None:
    """A length of time in several units (1時間30分), or a rate (1日3回). None for any other words."""
    quantities, at = [], 0
    while at < len(words):
        found = quantity_at(work, words, at)
        if found is None or found[0].counter is None or found[0].classes & {"ordinal", "numbering", "hour"}:
            break
        quantities.append(found[0])
        at = found[1]
    if not quantities or YEAR.fullmatch(quantities[0].digits):
        return None
    first = quantities[0]
    are_times = at == len(words) and all(quantity.classes & {"duration", "year"} for quantity in quantities)
    measured = at == len(words) - 1 and words[at].tag == "measure"
    if len(quantities) + measured < 2 or at + measured < len(words):
        return None
    figures = "".join(quantity.digits for quantity in quantities)
    if first.counter and "tenths" in first.classes and "minute" in quantities[-1].classes and len(figures) == 2:
        span = first.number.start, quantities[-1].end  # 2割5分 has hundredths, not minutes.
        return work.record(span, "counter", figures + "%", first.counter.origin)
    is_daily = first.digits == "1" and "day" in first.classes  # 1日8時間 is a rate, though both are times.
    if are_times and not is_daily:
        return group(*(standing_alone(work, quantity) for quantity in quantities))
    if first.digits != "1" or len(quantities) + measured > 2 or not first.counter or first.counter.target == NOTHING:
        return None
    amount = measure_word(work, words[at]) if measured else standing_alone(work, quantities[1])
    unit = work.from_entry(first.counter, (first.number.end, first.end))
    return group(amount, Word("per", (first.number.start, first.number.end)), unit)


def measure_word(work: Work, word: Token) -> Word:
    """A number with a Latin unit."""
    return Word(spelled_range(word.normal).replace("・", "·"), (word.start, word.end), copied=True)


def date_of(work: Work, words: Sequence[Token]) -> Part | None:
    """2026年4月1日9時30分 as "April 1, 2026, 9:30". None unless the words are just a date or a time of day."""
    fields: dict[str, Word] = {}
    half_day = next((rule for rule in work.markers.rules("prefix", words[0].key) if "meridiem" in rule.means), None)
    at = int(half_day is not None)
    while at < len(words):
        entry, found = words[at].entry, quantity_at(work, words, at)
        classes = found[0].classes if found else entry.classes if entry else frozenset()
        name = next((name for name in _DATE_FIELDS if name in classes and name not in fields), None)
        if name is None:
            return None
        fields[name] = _date_field(work, found[0]) if found else work.word(words[at])
        if found and "half-past" in classes:
            fields["minute"] = Word("30", (found[0].number.end, found[0].end))
        at = found[1] if found else at + 1
    if "month" not in fields and not fields.keys() >= ({"hour"} if half_day else {"hour", "minute"}):
        return None
    clock = [fields[name] for name in ("hour", "minute", "second") if name in fields]
    time = [part for word in clock[1:] for part in (GLUE, Word(":"), GLUE, replace(word, text=word.text.zfill(2)))]
    after = [work.from_rule(half_day, (words[0].start, words[0].end))] if half_day else []
    time = [*clock[:1], *time, *(after or [Word("o'clock")] * (len(clock) == 1))]
    date = [
        fields.get("month"),
        fields.get("day"),
        COMMA if fields.keys() >= {"day", "year"} else None,
        fields.get("year"),
    ]
    return group(*date, *[COMMA] * ("month" in fields and bool(time)), *time)


def _date_field(work: Work, quantity: Quantity) -> Word:
    """A field's figures, or the names of its months: 1~3月 is "January to March"."""
    span, ends = (quantity.number.start, quantity.end), re.split(f" ?{RANGE} ?", quantity.digits)
    if quantity.counter and "month" in quantity.classes:
        months = [work.lexicon.listed("noun", end.lstrip("0") + quantity.counter.source) for end in ends]
        if all(months):
            return Word(" to ".join(work.from_entry(month, span).text for month in months if month), span)
    return Word(" to ".join(ends), span, copied=True)


def is_amount(phrase: Phrase) -> bool:
    """Whether a phrase says how much of something there is: 20g, but not 40℃."""
    return phrase.head.tag == "measure" and re.sub("^.*[0-9] ?", "", phrase.head.normal).lower() in word_list(
        "unit of amount"
    )


def with_floating_counts(work: Work, frame: Frame) -> Frame:
    """ねじを2本 counts the screws as 2本のねじ does."""
    for other in frame.others:
        if other.node.phrase.focus:
            frame = replace(frame, others=tuple([_as_adjunct(work, each) for each in frame.others]))
            break
    for other in frame.others:
        phrase = other.node.phrase
        if phrase.kind != "noun" or phrase.is_predicate or (phrase.marker and not phrase.marker.means("range-end")):
            continue
        if determined := _with_floating_determiner(work, frame, other):
            return determined
        bound = (phrase.marker,) if phrase.marker else ()
        if phrase.names.isdisjoint(("@silent", "@universal")) and not is_amount(phrase):
            continue
        hosts = [
            f
            for f in (frame.subject, *frame.objects)
            if isinstance(f, Node)
            and f.start < other.node.start
            and (not is_amount(phrase) or "@substance" in f.phrase.names)
        ]
        if any(marker.means("distributive") for marker in phrase.focus):
            continue
        if hosts and "@ordinal" not in phrase.names and _is_bare_count(other.node):
            count = replace(
                recased(work, replace(other.node, phrase=replace(phrase, focus=phrase.focus + bound)), GENITIVE),
                link=Link.ADNOMINAL,
            )
            return with_child(frame, hosts[-1], count, other)
        if (bound or phrase.focus) and "@silent" in phrase.names and _lacks_object(frame) and not phrase.is_topic:
            counted = replace(phrase, marker=None, focus=phrase.focus + bound)  # 10台まで接続できる
            rest = tuple(dependent for dependent in frame.others if dependent is not other)
            return replace(frame, objects=(replace(other.node, phrase=counted, rule=None),), others=rest)
    return frame


def _is_bare_count(node: Node) -> bool:
    return not node.children or (len(node.children) == 1 and not node.phrase.marker and range_of(node) is not None)


def _lacks_object(frame: Frame) -> bool:
    """Whether a verb's object is neither in its clause nor the noun that the clause modifies."""
    is_open = frame.node.link != Link.ADNOMINAL and not frame.inflection.has("passive")
    return frame.kind == "verb" and frame.is_transitive and is_open and not (frame.objects or frame.subject)


def _as_adjunct(work: Work, other: Dependent) -> Dependent:
    """With no particle after it, a bound is the phrase's marker, if a rule words it as one: 2020年以降、"""
    phrase = other.node.phrase
    if phrase.marker or not phrase.focus or phrase.is_predicate:
        return other
    bound = phrase.focus[-1]
    rule = choose(work.markers.rules("functional", bound.key), {"noun": phrase.names})
    if rule is None or rule.position != "front" or not bound.rule.origin.built_in:
        return other
    marked = replace(phrase, focus=phrase.focus[:-1], marker=replace(bound, rules=(rule,)))
    return replace(other, node=replace(other.node, phrase=marked, rule=rule))


def _with_floating_determiner(work: Work, frame: Frame, other: Dependent) -> Frame | None:
    """ファイルが複数ある says 複数のファイル."""
    node, phrase = other.node, other.node.phrase
    if phrase.marker or phrase.focus or phrase.comma or node.children or len(phrase.words) > 1:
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
