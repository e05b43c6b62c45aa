"""What the dependency scorer sees of a phrase and a candidate head. Training and parsing share it.

It sees short facts in three groups: of the dependent, of the head, and of the two together.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from operator import attrgetter

from mtcustom.analysis.phrases.model import Link, Phrase
from mtcustom.analysis.words.tokens import TEXT
from mtcustom.support.values import Struct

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
_SCRIPTS = ("\u3040", "\u30a0", "\u3100")
"""Where hiragana, katakana and the rest start."""
_DIGITS = "0123456789"
_TWO_DIGITS = [[first + second for second in _DIGITS] for first in _DIGITS]
_BETWEEN = ("0", "1", "2"), ("0t", "1t", "2t")
"""By whether a topic lies between two phrases, and how many commas."""
_Valency = tuple[str, tuple[str, ...], str]
_NO_DEPENDENTS: _Valency = ("0", (), "")


class View(Struct, frozen=True, gc=False):
    """A phrase by itself."""

    mark: str
    """Its kind, the function words at its end, and how it can attach."""
    coarse: str
    """Its kind, how it can attach, and its comma."""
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
    kind: str
    case: str
    shape: str
    """`mark` with its comma."""
    classes: frozenset[str]


_OWN = View.__struct_fields__[: View.__struct_fields__.index("kind")]
_shown = attrgetter(*_OWN)
_CONTEXT = ("genre", "before", "before_word", "earlier", "opening", "next", "next_word", "like_before", "last")
"""The kind of sentence; the two phrases before; whether a topic or a comma came earlier; the phrases after."""
_AROUND = ("above", "above_word", "reach", "frame")
"""The head's own head, how far and how alike that is; and the cases in the head's lexicon entry."""
_PLACE = ("link", "rank", "gap", "between", "passed", "passed_word", "left")
"""The head's place among all that are offered and among those with a link; what lies between; its neighbour."""
_VALENCY = ("taken", "first", "cases")
"""How many dependents the head has, and whether it has or wants this case; the first of them; their cases."""
_LIKENESS = ("like", "built", "marks")
DEPENDENT = (*_OWN, *_CONTEXT)
HEAD = (*(f"head.{name}" for name in _OWN), *_AROUND)
PAIR = (*_PLACE, *_VALENCY, *_LIKENESS)
FACTS = (*DEPENDENT, *HEAD, *PAIR)


@lru_cache(maxsize=4_000)
def _classes(names: frozenset[str]) -> tuple[str, str, frozenset[str]]:
    return _of_classes(frozenset([name for name in names if name[:1] == "@"]))


@lru_cache(maxsize=2_000)
def _of_classes(names: frozenset[str]) -> tuple[str, str, frozenset[str]]:
    sort, mood = (
        next(filter(names.__contains__, classes), "@")[1:5]
        for classes in (_VOICES if "@verb" in names else _CLASSES, _MOODS)
    )
    return sort, mood, names - _COMMON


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
    sort, mood, classes = _classes(phrase.names)
    last = phrase.endings or phrase.focus
    mark = f"{kind}{case}{link}"
    tail = last[-1].key if last else head.form[:4] or head.tag[:4]
    role = _role(phrase, following)
    return View(mark, kind + link + comma, word, word[-1:], sort, mood, tail, role, kind, case, mark + comma, classes)


def _likeness(first: Phrase, second: Phrase, one: View, other: View) -> int:
    """How alike two phrases with these views are, from 0 to 7, which tells what is coordinated with what."""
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
    if not one.classes.isdisjoint(other.classes):
        return 3
    return 2 if bisect(_SCRIPTS, a[-1:]) == bisect(_SCRIPTS, b[-1:]) else 1


@lru_cache(maxsize=2_000)
def _valency(*cases: str) -> _Valency:
    return _DIGITS[min(len(cases), 2)], cases, "".join(sorted({case for case in cases if len(case) == 1}))


class Facts:
    def __init__(self, phrases: Sequence[Phrase]) -> None:
        self._phrases = phrases
        self._views = list(map(_view, phrases, [*phrases[1:], None]))
        last = phrases[-1]
        self._genre = "n" if last.kind == "noun" else "p" if "@past" in last.names else "v"
        """A definition, a story and an instruction are built differently."""
        self._commas = list(accumulate([phrase.comma for phrase in phrases]))
        self._topics = list(accumulate([phrase.is_topic for phrase in phrases]))
        self._valencies: dict[int, _Valency] = {}

    def dependent(self, index: int) -> tuple[str, ...]:
        views = self._views
        own, after = views[index], views[index + 1]
        opening = "t" if index and self._topics[index - 1] else "c" if index and self._commas[index - 1] else ""
        return (
            *_shown(own),
            self._genre,
            views[index - 1].shape if index else "",
            views[index - 1].word if index else "",
            views[index - 2].shape if index > 1 else "",
            opening,
            after.shape,
            after.word,
            _DIGITS[_likeness(self._phrases[index - 1], self._phrases[index], views[index - 1], own)] if index else "",
            views[-1].tail,
        )

    def head(self, at: int, heads: Sequence[int]) -> tuple[str, ...]:
        views, phrase, above = self._views, self._phrases[at], heads[at]
        entry = phrase.head.entry
        frame = "".join(sorted([case for case, _ in entry.cases])) if entry and entry.cases else ""
        if above < 0:
            return *_shown(views[at]), "", "", "", frame
        reach = _GAPS[min(above - at, 9)] + _DIGITS[_likeness(phrase, self._phrases[above], views[at], views[above])]
        return *_shown(views[at]), views[above].shape, views[above].word, reach, frame

    def _built(self, index: int, at: int) -> str:
        """Whether the phrases before two phrases are alike too, as they are in members of a list."""
        views = self._views
        if not index or at == index + 1:
            return "" if not index else "a" + views[index - 1].role
        own, other = views[index - 1], views[at - 1]
        if own.mark != other.mark:
            return "d"
        return "w" if own.word == other.word else "l" if own.letter == other.letter else "m"

    def _valency(self, first: int, heads: Sequence[int]) -> _Valency:
        """Of a head whose dependents start at `first`: how many they are, and their cases as a list and as a fact."""
        if first not in self._valencies:
            at, cases = heads[first], []
            for between in range(first, at):
                if heads[between] == at:
                    cases.append(self._views[between].case)
            self._valencies[first] = _valency(*cases)
        return self._valencies[first]

    def pairs(
        self, index: int, offered: Sequence[int], links: Sequence[int], heads: Sequence[int], every: bool = True
    ) -> Iterator[tuple[str, ...]]:
        """The facts of a phrase with each head that it is offered, given the heads of the phrases after it.

        Unless `every` is set, there are none for a head with no link that is a verb, or a noun far away.
        """
        views, phrases, commas, topics = self._views, self._phrases, self._commas, self._topics
        phrase, own, words = phrases[index], views[index], set(map(TEXT, phrases[index].words))
        passed, rank, likest = None, 0, 0
        for order, at in enumerate(offered):
            other, link = views[at], links[order]
            if not (link or every) and (other.kind == "V" or (other.kind == "N" and order > 1)):
                yield ()
                continue
            count, cases, short = self._valency(offered[order - 1], heads) if order else _NO_DEPENDENTS
            like, pauses = _likeness(phrase, phrases[at], own, other), commas[at - 1] - commas[index]
            yield (
                _TWO_DIGITS[link][order if order < 4 else 4],
                _DIGITS[rank if rank < 3 else 3] if link else "x",
                _GAPS[at - index] if at - index < 9 else "7",
                _BETWEEN[topics[at - 1] > topics[index]][pauses if pauses < 2 else 2],
                passed.shape if passed else "",
                passed.word if passed else "",
                views[at - 1].shape if order else "",
                count + ("y" if own.case in cases else "") + _frame(phrase, phrases[at]),
                views[offered[order - 1]].shape if order else "",
                short,
                _DIGITS[like]
                + ("+" if like > likest else "=" if like == likest else "-")
                + ("" if words.isdisjoint(map(TEXT, phrases[at].words)) else "y"),
                self._built(index, at),
                own.mark + other.coarse,
            )
            if link:
                passed, rank, likest = other, rank + 1, like if like > likest else likest


def _frame(phrase: Phrase, head: Phrase) -> str:
    """Whether the lexicon gives the head a place for the phrase's case."""
    entry = head.head.entry
    if not entry or not entry.cases:
        return ""
    return "+" if phrase.case in dict(entry.cases) else "-"
