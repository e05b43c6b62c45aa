"""What the dependency scorer sees of a phrase and a candidate head. Training and parsing share it."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from mtcustom.analysis.phrases.model import Link, Phrase
from mtcustom.support.values import Struct

_LINKS = {Link.ADNOMINAL: "adn", Link.ADVERBIAL: "adv", Link.COORDINATE: "co"}
_ORDERS = ("0", "1", "2", "3"), ("0L", "1L", "2L", "3L")
_COMMON = ("@noun", "@compound", "@predicate")
_CLASSES = (
    "@amount",
    "@literal",
    "@name",
    "@formal",
    "@pronoun",
    "@relation",
    "@attribute",
    "@time",
    "@person",
    "@place",
    "@verbal",
    "@adverbial",
)


class _View(Struct, frozen=True):
    kind: str
    mark: str
    """The function words at its end, or else how it can attach."""
    shape: str
    """`mark` with its kind and comma."""
    coarse: str
    word: str
    sort: str
    voice: str
    role: str
    """For a predicate: main, conjunct, subordinate, relative or content. Else its kind."""


def _role(phrase: Phrase, following: Phrase | None) -> str:
    if following is None or not phrase.is_predicate:
        return "main" if following is None else phrase.kind
    if phrase.link == Link.ADNOMINAL:
        return "content" if "@formal" in following.names else "purpose" if phrase.marker else "relative"
    return "conjunct" if phrase.marker and phrase.marker.rule.position == "between" else "subordinate"


def _view(phrase: Phrase, following: Phrase | None) -> _View:
    is_last = following is None
    kind = phrase.kind[:3] + ("P" if phrase.is_predicate and phrase.kind == "noun" else "")
    link = _LINKS.get(phrase.link, "mix")
    implied = phrase.marker is not None and phrase.marker.start == phrase.marker.end
    mark = phrase.case + "-" * implied + ("は" if phrase.is_topic else "も" if "@also" in phrase.names else "")
    if phrase.kind in {"adverb", "connective", "determiner"}:
        mark = phrase.head.normal
    if is_last:
        mark = link = "END"
    mark = f"{mark or (phrase.focus[-1].key if phrase.focus else '')}/{link}"
    comma = "," * phrase.comma
    word = phrase.head.normal if phrase.head.tag not in {"literal", "number", "measure", "quote"} else phrase.head.tag
    sort = next(filter(phrase.names.__contains__, _CLASSES), "")
    voice = "passive" if "@passive" in phrase.names else "intr" if "@intransitive" in phrase.names else ""
    return _View(
        kind,
        kind[0] + mark,
        f"{kind}{mark}{comma}",
        f"{kind}/{link}{comma}",
        word,
        sort,
        voice,
        _role(phrase, following),
    )


def _likeness(first: Phrase, second: Phrase) -> str:
    """How alike two phrases are, which tells what is coordinated with what."""
    a, b = first.head, second.head
    if a.normal == b.normal:
        return "word"
    if a.text[-1] == b.text[-1] and a.tag == b.tag != "literal":
        return "end"
    if first.words[0].text[0] == second.words[0].text[0] or a.text[0] == b.text[0]:
        return "start"
    shared = [name for name in first.names & second.names if name[0] == "@" and name not in _COMMON]
    return "class" if shared else "script" if _script(a.text) == _script(b.text) else "none"


def _script(text: str) -> int:
    return 0 if text[-1] < "\u3040" else 1 if text[-1] < "\u30a0" else 2 if text[-1] < "\u3100" else 3


Group = tuple[Any, ...]
"""One of the functions below, and its arguments. The same group comes up again and again, so its score is kept."""


def _of_shapes(
    shape: str, mark: str, coarse: str, other: str, other_mark: str, other_coarse: str, order: str
) -> list[str]:
    features = [f"a {shape} {other}", f"b {mark} {other_mark}", f"c {shape} {other_coarse}", f"d {coarse} {other}"]
    return [*features, f"e {coarse} {other_coarse} {order}", f"f {shape} {order}", f"y {shape} {other} {order}"]


def _of_distance(
    shape: str, coarse: str, other: str, distance: int, commas: int, comma: bool, topic: bool
) -> list[str]:
    return [
        f"g {shape} {distance}",
        f"h {coarse} {other} {distance}",
        f"i {shape} {commas} {comma:d}",
        f"j {shape} {topic:d} {other}",
    ]


def _of_sorts(mark: str, coarse: str, sort: str, other: str, other_mark: str, order: str, genre: str) -> list[str]:
    return [f"n {mark} {sort} {other} {order[0] != '0':d}", f"F {coarse} {other} {other_mark} {order} {genre}"]


def _of_passed(shape: str, passed: str, is_taken: bool, siblings: int) -> list[str]:
    return [f"t {shape} {passed}", f"p {shape} {is_taken:d} {siblings}"]


def _of_likeness(shape: str, coarse: str, other: str, above: str, likeness: str) -> list[str]:
    return [f"q {shape} {other} {above}", f"u {shape} {likeness}", f"v {coarse} {likeness} {other}"]


def _of_frame(mark: str, kind: str, role: str, voice: str, gap: int, framed: bool) -> list[str]:
    return [f"o {mark} {kind} {voice} {gap}", f"E {mark} {role} {framed:d} {voice}"]


def _of_roles(
    shape: str, coarse: str, role: str, topic: bool, comma: bool, other: str, other_comma: bool, order: str, genre: str
) -> list[str]:
    features = [f"C {shape} {other} {genre}", f"D {coarse} {other} {other_comma:d} {order} {genre}"]
    return [*features, f"G {role} {topic:d}{comma:d} {other}", f"H {role} {comma:d} {other} {other_comma:d}"]


def spelled_out(group: Group) -> list[str]:
    features: list[str] = group[0](*group[1:])
    return features


class Features:
    def __init__(self, phrases: Sequence[Phrase]) -> None:
        self._phrases = phrases
        self._views = [
            _view(phrase, following) for phrase, following in zip(phrases, [*phrases[1:], None], strict=True)
        ]
        last = phrases[-1]
        self._genre = "noun" if last.kind == "noun" else "past" if "@past" in last.names else "verb"
        """A definition, a story and an instruction are built differently."""
        self._commas = list(accumulate(phrase.comma for phrase in phrases))
        self._topics = list(accumulate(phrase.is_topic for phrase in phrases))

    def grouped(
        self, index: int, allowed: Sequence[int], rank: int, heads: Sequence[int]
    ) -> tuple[list[Group], list[str]]:
        """What is seen of attaching a phrase to `allowed[rank]`, given the heads of the phrases after it."""
        at = allowed[rank]
        views, phrase, head = self._views, self._phrases[index], self._phrases[at]
        own, other = views[index], views[at]
        shape, mark, coarse = own.shape, own.mark, own.coarse
        gap = at - index
        near = gap if gap < 2 else 2
        order = _ORDERS[rank == len(allowed) - 1][rank if rank < 3 else 3]
        commas = self._commas[at - 1] - self._commas[index]
        siblings = [views[between].mark for between in range(index + 1, at) if heads[between] == at] if gap > 1 else []
        above = views[heads[at]] if heads[at] >= 0 else other
        entry = head.head.entry
        framed = any(case == phrase.case for case, _ in entry.cases) if entry and entry.cases else False
        groups: list[Group] = [
            (_of_shapes, shape, mark, coarse, other.shape, other.mark, other.coarse, order),
            (
                _of_distance,
                shape,
                coarse,
                other.coarse,
                gap if gap < 4 else 4 if gap < 7 else 7,
                commas if commas < 2 else 2,
                head.comma,
                self._topics[at - 1] > self._topics[index],
            ),
            (_of_sorts, mark, coarse, own.sort, other.sort, other.mark[:2], order, self._genre),
            (
                _of_passed,
                shape,
                views[allowed[rank - 1]].shape if rank else "",
                mark in siblings,
                min(len(siblings), 2),
            ),
            (_of_likeness, shape, coarse, other.coarse, above.coarse, _likeness(phrase, head)),
            (_of_frame, mark, other.kind, other.role, other.voice, near, framed),
            (
                _of_roles,
                shape,
                coarse,
                own.role,
                phrase.is_topic,
                phrase.comma,
                other.role,
                head.comma,
                order,
                self._genre,
            ),
        ]
        features = [
            f"k {mark} {other.word}",
            f"l {own.word} {mark} {order}",
            f"m {own.word} {other.coarse}",
            f"r {mark} {other.coarse} {above.word}",
            f"s {shape} {views[index - 1].shape if index else 'START'} {order}",
            f"w {own.word} {mark} {other.word}",
            f"x {coarse} {other.word} {other.mark}",
            f"z {shape} {views[index + 1].shape} {order}",
        ]
        if siblings:
            features += [f"A {mark} {other.kind} {sibling}" for sibling in dict.fromkeys(siblings)]
        if index and phrase.link & Link.COORDINATE:  # AのB、CのD: coordinated phrases are built alike.
            features.append(f"B {coarse} {views[index - 1].mark == views[at - 1].mark:d} {near}")
        return groups, features

    def of(self, index: int, allowed: Sequence[int], rank: int, heads: Sequence[int]) -> list[str]:
        """The same, as one list of features."""
        groups, features = self.grouped(index, allowed, rank, heads)
        return [feature for group in groups for feature in spelled_out(group)] + features
