"""What the dependency scorer sees of a phrase and a candidate head. Training and parsing share it."""

from collections.abc import Sequence
from itertools import accumulate

from mtcustom.analysis.phrases import Link, Phrase
from mtcustom.values import Struct

_LINKS = {Link.ADNOMINAL: "adn", Link.ADVERBIAL: "adv", Link.COORDINATE: "co"}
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
    if phrase.kind in ("adverb", "connective", "determiner"):
        mark = phrase.head.normal
    if is_last:
        mark = link = "END"
    mark = f"{mark or (phrase.focus[-1].key if phrase.focus else '')}/{link}"
    comma = "," * phrase.comma
    word = phrase.head.normal if phrase.head.tag not in ("literal", "number", "measure", "quote") else phrase.head.tag
    sort = next((name for name in _CLASSES if name in phrase.names), "")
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
    shared = {name for name in first.names & second.names if name[0] == "@"} - {"@noun", "@compound", "@predicate"}
    return "class" if shared else "script" if _script(a.text) == _script(b.text) else "none"


def _script(text: str) -> int:
    return 0 if text[-1] < "\u3040" else 1 if text[-1] < "\u30a0" else 2 if text[-1] < "\u3100" else 3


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

    def of(self, index: int, allowed: Sequence[int], rank: int, heads: Sequence[int]) -> list[str]:
        """Features of attaching a phrase to `allowed[rank]`, given the heads of the phrases after it."""
        at = allowed[rank]
        views, phrase, head = self._views, self._phrases[index], self._phrases[at]
        own, other = views[index], views[at]
        shape, coarse = own.shape, own.coarse
        gap = at - index
        distance = gap if gap < 4 else 4 if gap < 7 else 7
        order = f"{min(rank, 3)}{'L' * (rank == len(allowed) - 1)}"
        commas = min(2, self._commas[at - 1] - self._commas[index])
        topics = min(1, self._topics[at - 1] - self._topics[index])
        siblings = [views[between].mark for between in range(index + 1, at) if heads[between] == at]
        above = views[heads[at]] if heads[at] >= 0 else other
        before = views[index - 1].shape if index else "START"
        passed = views[allowed[rank - 1]].shape if rank else ""
        features = [
            f"a {shape} {other.shape}",
            f"b {own.mark} {other.mark}",
            f"c {shape} {other.coarse}",
            f"d {coarse} {other.shape}",
            f"e {coarse} {other.coarse} {order}",
            f"f {shape} {order}",
            f"g {shape} {distance}",
            f"h {coarse} {other.coarse} {distance}",
            f"i {shape} {commas} {head.comma:d}",
            f"j {shape} {topics} {other.coarse}",
            f"k {own.mark} {other.word}",
            f"l {own.word} {own.mark} {order}",
            f"m {own.word} {other.coarse}",
            f"n {own.mark} {own.sort} {other.sort} {min(rank, 1)}",
            f"o {own.mark} {other.kind} {other.voice} {min(gap, 2)}",
            f"p {shape} {own.mark in siblings:d} {min(len(siblings), 2)}",
            f"q {shape} {other.coarse} {above.coarse}",
            f"r {own.mark} {other.coarse} {above.word}",
            f"s {shape} {before} {order}",
            f"t {shape} {passed}",
            f"u {shape} {_likeness(phrase, head)}",
            f"v {coarse} {_likeness(phrase, head)} {other.coarse}",
            f"w {own.word} {own.mark} {other.word}",
            f"x {coarse} {other.word} {other.mark}",
            f"y {shape} {other.shape} {order}",
            f"z {shape} {views[index + 1].shape} {order}",
        ]
        entry = head.head.entry
        framed = entry is not None and any(case == phrase.case for case, _ in entry.cases)
        features += [
            f"C {shape} {other.role} {self._genre}",
            f"D {coarse} {other.role} {head.comma:d} {order} {self._genre}",
        ]
        features += [
            f"E {own.mark} {other.role} {framed:d} {other.voice}",
            f"F {coarse} {other.sort} {other.mark[:2]} {order} {self._genre}",
        ]
        features += [
            f"G {own.role} {phrase.is_topic:d}{phrase.comma:d} {other.role}",
            f"H {own.role} {phrase.comma:d} {other.role} {head.comma:d}",
        ]
        features += [f"A {own.mark} {other.kind} {mark}" for mark in dict.fromkeys(siblings)]
        if index and phrase.link & Link.COORDINATE:  # AのB、CのD: coordinated phrases are built alike.
            features.append(f"B {coarse} {views[index - 1].mark == views[at - 1].mark:d} {min(gap, 2)}")
        return features
