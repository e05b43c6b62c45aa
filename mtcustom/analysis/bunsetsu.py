"""The parse in conventional bunsetsu, which are finer than phrases: ことが and できる count as two."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.dependencies.attachment import attach
from mtcustom.analysis.phrases.model import Node, Phrase
from mtcustom.analysis.words.lattice import COPIED, Lattice
from mtcustom.analysis.words.tokens import Token
from mtcustom.support.text import JAPANESE, Span
from mtcustom.support.weights import Weights


class Bunsetsu(NamedTuple):
    """Where it starts, and an offset inside its head; -1 for the root."""

    start: int
    head: int


@cache
def _weights() -> Weights:
    return Weights("learned/bunsetsu.tsv")


def _word(token: Token) -> str:
    return token.tag if token.tag in {*COPIED, "quote", "aside"} else token.key


def cut_features(phrase: Phrase, at: int) -> list[str]:
    """Features of starting a new bunsetsu at a phrase's token."""
    tokens = phrase.tokens
    left, right = tokens[at - 1], tokens[at]
    a, b = _word(left), _word(right)
    before = _word(tokens[at - 2]) if at > 1 else "^"
    after = _word(tokens[at + 1]) if at + 1 < len(tokens) else "$"
    kinds = [f"{token.tag}{token.form[:4]}{''.join(sorted(token.hints))}" for token in (left, right)]
    return [
        f"a {kinds[0]} {kinds[1]}",
        f"b {a} {kinds[1]}",
        f"c {kinds[0]} {b}",
        f"d {a} {b}",
        f"e {b} {after}",
        f"f {a} {b} {after}",
        f"g {before} {a} {b}",
        f"h {right.tag} {right.lemma_key if right.tag not in COPIED else ''}",
        f"i {left.tag} {right.tag} {right.start < phrase.span[1]:d} {phrase.kind}",
    ]


def pieces_at(phrase: Phrase, starts: Sequence[int]) -> list[str]:
    """The first word of each bunsetsu of a phrase."""
    return [_word(token) for token in phrase.tokens if token.start in starts]


def inner_head_features(dependent: Phrase, head: Phrase, pieces: Sequence[str]) -> list[list[str]]:
    """For each bunsetsu of a phrase, the features of its being the one that a dependent attaches to."""
    case = dependent.case if dependent.kind not in {"adverb", "connective"} else dependent.head.normal
    coarse = f"{dependent.kind[:3]}{dependent.is_topic:d}{dependent.comma:d}{dependent.link}"
    mark, is_next = f"{case}/{coarse}", dependent.end == head.start
    places = ["first", *["inner"] * (len(pieces) - 2), "last"]
    far = (head.start - dependent.end).bit_length()
    tail = "+".join(pieces[1:])
    return [
        [
            f"p {place} {mark}",
            f"q {place} {pieces[-1]}",
            f"r {at} {tail} {mark}",
            f"s {place} {head.kind} {mark}",
            f"t {at} {tail} {coarse}",
            f"u {place} {pieces[1]} {mark}",
            f"v {place} {pieces[0]} {pieces[1]}",
            f"w {place} {coarse} {is_next:d} {head.case}",
            f"x {place} {mark} {dependent.head.normal}",
            f"y {pieces[at] if at else ''} {''.join(pieces[at + 1 : at + 2])} {coarse}",
            f"z {at} {pieces[-1]} {coarse} {head.case} {head.link}",
            f"A {place} {pieces[1]} {coarse} {far}",
            f"B {place} {pieces[0]} {mark}",
            f"C {at} {len(pieces)} {pieces[1]} {dependent.head.normal}",
        ]
        for at, place in enumerate(places)
    ]


def bunsetsu_of(analyzer: Analyzer, lattice: Lattice, span: Span, head: int = -1) -> list[Bunsetsu]:
    """The bunsetsu of a stretch in order; its last depends on `head`."""
    trees = [_conventional(analyzer, tree) for tree in analyzer.read(lattice.path(*span)).trees]
    found: list[Bunsetsu] = []
    for tree in trees:
        found += _subtree(analyzer, lattice, tree, head if tree is trees[-1] else trees[-1].phrase.end - 1)
    return found


def _conventional(analyzer: Analyzer, tree: Node) -> Node:
    """With the heads that a treebank would give, whether or not transfer can word them."""
    phrases = [node.phrase for node in tree.walk()]
    heads = attach(phrases, analyzer.guide.advisor(phrases) if analyzer.guide else None, any_head=True).heads
    children: list[list[Node]] = [[] for _ in phrases]
    for phrase, head, own in zip(phrases[:-1], heads, children, strict=False):
        children[head].append(Node(phrase, tuple(own)))
    return Node(phrases[-1], tuple(children[-1]))


def _subtree(analyzer: Analyzer, lattice: Lattice, node: Node, head: int) -> Iterator[Bunsetsu]:
    phrase, weights = node.phrase, _weights()
    cuts = (at for at in range(1, len(phrase.tokens)) if weights.score(cut_features(phrase, at)) > 0)
    starts = [phrase.start, *(phrase.tokens[at].start for at in cuts)]
    ends = [*starts[1:], phrase.end]
    pieces = pieces_at(phrase, starts)
    reach = len(starts)
    targets = []
    for child in node.children:  # A nearer dependent cannot pass a further one's head.
        scores = (
            [weights.score(f) for f in inner_head_features(child.phrase, phrase, pieces)[:reach]] if reach > 1 else [0]
        )
        reach = scores.index(max(scores)) + 1
        targets.append(ends[reach - 1] - 1)
    for child, target in zip(node.children, targets, strict=True):
        yield from _subtree(analyzer, lattice, child, target)
    marked = phrase.marker.end if phrase.marker else phrase.end
    trailing = [aside.start for aside in phrase.asides if aside.start >= marked]  # What has its particle passes them.
    for index, start in enumerate(starts):
        own_head = ends[index + 1] - 1 if index + 1 < len(starts) and starts[index + 1] not in trailing else head
        for token in phrase.tokens:
            if token.tag in {"quote", "aside"} and start <= token.start < ends[index] and JAPANESE.search(token.text):
                *inner, last = bunsetsu_of(analyzer, lattice, (token.start + 1, token.end - 1), own_head)
                yield from (item._replace(start=start) if item is inner[0] else item for item in inner)
                start = last.start if inner else start
        yield Bunsetsu(start, own_head)


def numbered(found: Sequence[Bunsetsu]) -> list[int]:
    """Each bunsetsu's head as an index."""
    starts = [item.start for item in found]
    return [bisect_right(starts, item.head) - 1 if item.head >= 0 else -1 for item in found]
