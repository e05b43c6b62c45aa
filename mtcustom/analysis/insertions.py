"""Parentheses or quotes whose words are parsed with the sentence around them, as in (錆びた)ねじ."""

from collections.abc import Callable, Iterator, Sequence

from mtcustom.analysis.phrases.model import SUBJECT, Link, Phrase, Reading
from mtcustom.analysis.words.lattice import Lattice
from mtcustom.analysis.words.markers import Markers
from mtcustom.analysis.words.segmentation import NOMINAL
from mtcustom.analysis.words.tokens import NO_TOKEN, Token

_STARTS_NOUN = (NOMINAL - {"suffix", "symbol"}) | {"adjective", "determiner", "open"}
_STARTS_PHRASE = _STARTS_NOUN | {"verb", "adverb"}
_ATTRIBUTIVE = ("の", "な")
_QUOTES = '「『“"'
_MOST = 8
"""Each costs two more parses, so with more brackets than this each is read by itself."""


def find_insertions(
    lattice: Lattice, markers: Markers, phrases_of: Callable[[Sequence[Token]], list[Phrase]]
) -> Iterator[int]:
    """Where each opens. It follows no noun, which it would explain, and its last word leads on to what comes next."""
    tokens = lattice.tokens
    if len(lattice.groups) > _MOST:
        return
    places = {token.start: at for at, token in enumerate(tokens) if token.tag in {"open", "close"}}
    for opening, closing in lattice.groups.items():
        first, last = places[opening], places[closing]
        if lattice.text[opening] in _QUOTES and _is_stressed(lattice, first, last):
            yield opening
        before = tokens[first - 1] if first else NO_TOKEN
        if lattice.text[opening] != "(" or before.tag in NOMINAL or before.tag == "close" or last - first < 3:
            continue
        if last + 1 == len(tokens) or tokens[last + 1].tag not in _STARTS_PHRASE:
            continue
        goes_on = tokens[first + 1].tag in {"particle", "connective"} or _is(markers, tokens, first + 1, "coordinator")
        if goes_on or (before.form and _is(markers, tokens, last + 1, "conjunction", "complement", "ending")):
            continue
        inner = phrases_of([*lattice.path(opening + 1, closing), tokens[last]])
        if _leads_on(inner, before, tokens[last + 1]):
            yield opening


def _is_stressed(lattice: Lattice, first: int, last: int) -> bool:
    """Whether quotes only stress a word that leads on to the next: 「生の」値."""
    tokens = lattice.tokens
    end, following = tokens[last - 1], tokens[last + 1] if last + 1 < len(tokens) else NO_TOKEN
    if following.tag != "noun" or any(tokens[first].start < term.start < end.end for term in lattice.terms):
        return False
    return last - first > 2 and end.key in _ATTRIBUTIVE and end.tag in {"particle", "auxiliary"}


def _is(markers: Markers, tokens: Sequence[Token], at: int, *kinds: str) -> bool:
    return any(next(markers.spelled(kind, tokens, at), None) for kind in kinds)


def _leads_on(phrases: Sequence[Phrase], before: Token, following: Token) -> bool:
    last = phrases[-1]
    if any(phrase.stop for phrase in phrases):
        return False
    if last.link == Link.ADNOMINAL:
        is_sentence = any(ending.means("polite") for ending in last.endings) or (
            last.is_predicate and any(phrase.is_topic and not phrase.marker for phrase in phrases)
        )
        return following.tag in _STARTS_NOUN and not is_sentence and "@request" not in last.names
    if last.marker is None or last.case == before.key:  # 本体に(ふたに)
        return False
    if not last.is_predicate and any(phrase.kind == "connective" for phrase in phrases):  # (たとえば夜間に)
        return False
    is_bare = last.is_predicate and "@exist" in last.names and all(p.kind != "noun" for p in phrases)  # (あれば)
    runs_on = last.is_predicate and last.marker.rule.position == "between" and last.marker.end == last.marker.start
    return not (is_bare or runs_on or last.case == SUBJECT or before.form == "plain" or last.link == Link.COORDINATE)


def anchors_around(path: Sequence[Token], read: Callable[[Sequence[Token]], Reading]) -> dict[int, int]:
    """The heads that the words inside and outside have by themselves, so that neither takes a phrase of the other."""
    first = next(at for at, token in enumerate(path) if token.tag == "open")
    depth = 0
    anchors: dict[int, int] = {}
    for last in range(first, len(path)):
        depth += (path[last].tag == "open") - (path[last].tag == "close")
        if not depth:
            for part in path[first + 1 : last], (*path[:first], *path[last + 1 :]):
                nodes = (node for tree in read(part).trees for node in tree.walk())
                anchors |= {child.phrase.end: node.phrase.span[1] for node in nodes for child in node.children}
            break
    return anchors
