"""What the dependency scorer sees of a phrase and a candidate head. Training and parsing share it.

It sees a row of short facts. A feature is some of them together, as data/attachment.tsv lists them.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from mtcustom.analysis.phrases.model import Link, Phrase

_LINKS = {Link.ADNOMINAL: "n", Link.ADVERBIAL: "v", Link.COORDINATE: "c"}
_KINDS = {"noun": "N", "verb": "V", "adjective": "A", "adverb": "R", "connective": "C", "determiner": "D"}
_COMMON = frozenset(("@noun", "@compound", "@predicate", "@verb", "@topic", "@also"))
_UNNAMED = frozenset(("literal", "number", "measure", "quote"))
_CLASSES = (
    *("@amount", "@literal", "@name", "@formal", "@pronoun", "@relation", "@attribute"),
    *("@time", "@person", "@place", "@verbal", "@adverbial"),
)
_VOICES = ("@passive", "@causative", "@intransitive", "@ergative")
_MOODS = ("@request", "@negative", "@past", "@ability", "@progressive")
_GAPS = "0123444777"
_FEW = "0123"


class View(NamedTuple):
    """A phrase by itself."""

    kind: str
    mark: str
    """The function words at its end, and how it can attach."""
    shape: str
    """`mark` with its kind and comma."""
    coarse: str
    case: str
    comma: str
    word: str
    letter: str
    """The last of its word, which stands in for a rare one."""
    sort: str
    """For a verb its voice, else its class."""
    mood: str
    tail: str
    """Its last ending or focus word, or else its form."""
    role: str
    """For a predicate: main, conjunct, subordinate, relative, purpose or content. Else its kind."""


_CONTEXT = ("genre", "before", "before_word", "earlier", "opening", "next", "next_word")
"""The kind of sentence; the two phrases before; whether a topic or a comma came earlier; the phrase after."""
_PLACE = ("link", "order", "rank", "gap", "commas", "topics", "passed", "passed_word", "left", "above_word")
"""The head's place among all that are offered and among those with a link; what lies between; its neighbours."""
_VALENCY = ("siblings", "taken", "first", "cases", "frame")
"""How many dependents the head has, whether one has this case, the first of them, their cases; its lexicon entry."""
_LIKENESS = ("like", "built", "shared")
FACTS = (*View._fields, *_CONTEXT, *(f"head.{name}" for name in View._fields), *_PLACE, *_VALENCY, *_LIKENESS)
"""The names of the facts in a row."""


@lru_cache(maxsize=20_000)
def _classes(names: frozenset[str]) -> tuple[str, str, frozenset[str]]:
    sort, mood = (
        next(filter(names.__contains__, classes), "@")[1:5]
        for classes in (_VOICES if "@verb" in names else _CLASSES, _MOODS)
    )
    return sort, mood, frozenset(name for name in names if name[:1] == "@") - _COMMON


def _role(phrase: Phrase, following: Phrase | None) -> str:
    if following is None or not phrase.is_predicate:
        return "main" if following is None else _KINDS[phrase.kind]
    if phrase.link == Link.ADNOMINAL:
        return "cont" if "@formal" in following.names else "purp" if phrase.marker else "rel"
    return "conj" if phrase.marker and phrase.marker.rule.position == "between" else "sub"


def _view(phrase: Phrase, following: Phrase | None) -> View:
    head, marker = phrase.head, phrase.marker
    kind = "P" if phrase.is_predicate and phrase.kind == "noun" else _KINDS[phrase.kind]
    link = _LINKS.get(phrase.link, "m")
    case = phrase.case + "-" if marker and marker.start == marker.end else phrase.case
    case += "+" if phrase.is_topic else "&" if "@also" in phrase.names else ""
    if following is None:
        case = link = "$"
    elif kind in "RCD":
        case = head.normal
    elif not case and phrase.focus:
        case = phrase.focus[-1].key
    comma = "," if phrase.comma else ""
    word = head.tag if head.tag in _UNNAMED else head.normal
    sort, mood, _ = _classes(phrase.names)
    last = phrase.endings or phrase.focus
    mark = f"{kind}{case}{link}"
    tail = last[-1].key if last else head.form[:4] or head.tag[:4]
    role = _role(phrase, following)
    return View(kind, mark, mark + comma, kind + link + comma, case, comma, word, word[-1:], sort, mood, tail, role)


def _likeness(first: Phrase, second: Phrase) -> int:
    """How alike two phrases are, from 0 to 7, which tells what is coordinated with what."""
    if first.kind != second.kind:
        return 0
    a, b = first.head.text, second.head.text
    if first.head.normal == second.head.normal:
        return 7
    if first.head.tag in _UNNAMED and first.head.tag == second.head.tag:
        return 6
    if first.kind == "noun" and a[-1:] == b[-1:]:
        return 5
    if first.words[0].text[:1] == second.words[0].text[:1] or a[:1] == b[:1]:
        return 4
    shares = not _classes(first.names)[2].isdisjoint(_classes(second.names)[2])
    return 3 if shares else 2 if _script(a) == _script(b) else 1


def _script(text: str) -> int:
    last = text[-1:]
    return 0 if last < "\u3040" else 1 if last < "\u30a0" else 2 if last < "\u3100" else 3


def _frame(phrase: Phrase, head: Phrase) -> str:
    """Whether the lexicon gives the head a place for the phrase's case."""
    entry = head.head.entry
    if not entry or not entry.cases:
        return ""
    return "y" if any(case == phrase.case for case, _ in entry.cases) else "n"


class Facts:
    def __init__(self, phrases: Sequence[Phrase]) -> None:
        self._phrases = phrases
        self._views = list(map(_view, phrases, [*phrases[1:], None]))
        last = phrases[-1]
        self._genre = "n" if last.kind == "noun" else "p" if "@past" in last.names else "v"
        """A definition, a story and an instruction are built differently."""
        self._words = [{word.text for word in phrase.words} for phrase in phrases]
        self._commas = list(accumulate([phrase.comma for phrase in phrases]))
        self._topics = list(accumulate([phrase.is_topic for phrase in phrases]))

    def _built(self, index: int, at: int) -> str:
        """Whether the phrases before two phrases are alike too, as they are in members of a list."""
        views = self._views
        if not index or at == index + 1:
            return "" if not index else "a" + views[index - 1].role
        own, other = views[index - 1], views[at - 1]
        if own.mark != other.mark:
            return "d"
        return "w" if own.word == other.word else "l" if own.letter == other.letter else "m"

    def rows(
        self, index: int, offered: Sequence[int], links: Sequence[int], heads: Sequence[int], every: bool = True
    ) -> Iterator[tuple[str, ...]]:
        """The facts of each head that a phrase is offered, given the heads of the phrases after it.

        Unless `every` is set, the row is empty for a head with no link that is a verb, or a noun far away.
        """
        views, phrases = self._views, self._phrases
        phrase, own = phrases[index], views[index]
        before = views[index - 1] if index else None
        opening = "t" if index and self._topics[index - 1] else "c" if index and self._commas[index - 1] else ""
        start = (
            *own,
            self._genre,
            before.shape if before else "",
            before.word if before else "",
            views[index - 2].mark if index > 1 else "",
            opening,
            views[index + 1].shape,
            views[index + 1].word,
        )
        passed, rank = None, 0
        for order, (at, link) in enumerate(zip(offered, links, strict=True)):
            other, gap, above = views[at], at - index, heads[at]
            if not (link or every) and (other.kind == "V" or (other.kind == "N" and order > 1)):
                yield ()
                continue
            siblings = [views[between] for between in range(index + 1, at) if heads[between] == at] if gap > 1 else ()
            cases = [sibling.case for sibling in siblings] if siblings else ()
            yield (
                *start,
                *other,
                str(link),
                _FEW[min(order, 3)],
                (_FEW[min(rank, 3)] if link else "x") + ("$" if above < 0 else ""),
                _GAPS[min(gap, 9)],
                _FEW[min(self._commas[at - 1] - self._commas[index], 2)],
                "y" if self._topics[at - 1] > self._topics[index] else "",
                passed.shape if passed else "",
                passed.word if passed else "",
                views[at - 1].shape if gap > 1 else "",
                views[above].word if above >= 0 else "",
                _FEW[min(len(cases), 2)],
                "y" if own.case in cases else "",
                siblings[0].shape if siblings else "",
                "".join(sorted({case for case in cases if len(case) == 1})) if cases else "",
                _frame(phrase, phrases[at]),
                str(_likeness(phrase, phrases[at])),
                self._built(index, at),
                "" if self._words[index].isdisjoint(self._words[at]) else "y",
            )
            if link:
                passed, rank = other, rank + 1
