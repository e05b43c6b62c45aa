"""Chooses among homonyms by the translator's dependencies: written case frames, and pairs of words seen together."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from functools import cache, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.kana.network import Network
from mtcustom.kana.vocabulary import Arc
from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Origin
from mtcustom.support.files import data_rows
from mtcustom.support.text import HIRAGANA, Span
from mtcustom.transfer.clauses.verbs import case_fillers

NEAR = 9000
"""How much more than the best word a homonym may cost and still be considered."""
_FILLED, _OPTIONAL, _BY_CLASS, _MISSING = 9000, 3000, 0.3, -400
_SEEN, _MAX_RIVALS = 80, 8
PAIRS_FILE = "learned/kana-pairs.tsv"
_ENDING = re.compile(f"(?<=[^{HIRAGANA}])[{HIRAGANA}]+$")
COMPOUND, COORDINATE = "+", "&"


class Relation(NamedTuple):
    """Two words by their places in the text, and the case between them. A passive is read as its active."""

    dependent: Span
    case: str
    head: Span


class Choice(NamedTuple):
    """Why a word won over a cheaper homonym."""

    reason: str
    origin: Origin


class _Slot(NamedTuple):
    case: str
    obligatory: bool
    names: frozenset[str]
    origin: Origin


@lru_cache(maxsize=50_000)
def stem(word: str) -> str:
    """What the inflections of a word share."""
    return _ENDING.sub("", word)


@cache
def _frames() -> dict[str, list[_Slot]]:
    frames: dict[str, list[_Slot]] = defaultdict(list)
    for line, (word, cases, names) in data_rows("kana/frames.tsv"):
        frames[stem(word)] += [
            _Slot(
                case.strip("()"),
                case[0] != "(",
                frozenset(map(stem, names.split())),
                Origin(BUILT_IN_PREFIX + "kana/frames.tsv", line),
            )
            for case in cases.split()
        ]
    return dict(frames)


@cache
def _pair_rows() -> dict[str, list[tuple[int, str, str]]]:
    rows = defaultdict(list)
    for line, (head, case, words) in data_rows(PAIRS_FILE):
        rows[head].append((line, case, words))
    return dict(rows)


@lru_cache(maxsize=10_000)
def _seen(head: str) -> dict[str, dict[str, tuple[int, int]]]:
    """For each word seen to depend on this one, and each case: the gain, and its line."""
    found: dict[str, dict[str, tuple[int, int]]] = defaultdict(dict)
    for line, case, words in _pair_rows().get(head, ()):
        cells = words.split()
        for word, gain in zip(cells[::2], cells[1::2], strict=True):
            found[word][case] = int(gain) * _SEEN, line
    return dict(found)


def _endings(word: str) -> list[str]:
    """The stem, then its ends of two characters or more: a compound is used as its last word is."""
    whole = stem(word)
    return [whole[at:] for at in range(max(1, len(whole) - 1))]


def relations(analyzer: Analyzer, text: str) -> Iterator[Relation]:
    def head(node: Node) -> Span:
        return node.phrase.head.start, node.phrase.head.end

    for node in (
        node for tree in analyzer.read(analyzer.lattice(text).path(0, len(text))).trees for node in tree.walk()
    ):
        words = node.phrase.words
        yield from (
            Relation((first.start, first.end), COMPOUND, (second.start, second.end))
            for first, second in pairwise(words)
        )
        if node.phrase.kind != "noun":
            yield from (
                Relation(head(filler), case, head(node))
                for case, filler in case_fillers(node, None).items()
                if filler.phrase.kind == "noun"
            )
            continue
        for child in node.children:
            if child.phrase.kind in ("verb", "adjective") and child.link == Link.ADNOMINAL:  # The noun fills a gap.
                yield from (
                    Relation(head(node), case, head(child))
                    for case, filler in case_fillers(child, node).items()
                    if filler is node
                )
            elif child.phrase.kind == "noun":
                yield Relation(
                    head(child), COORDINATE if child.link == Link.COORDINATE else child.phrase.case, head(node)
                )


def _support(analyzer: Analyzer, dependent: str, case: str, head: str) -> tuple[int, Choice | None]:
    reason = f"{dependent} {case} {head}"
    for slot in _frames().get(stem(head), ()):
        if slot.case == case:
            entry = analyzer.lexicon.find("noun", dependent)
            by_word = any(stem(dependent[at:]) in slot.names for at in range(len(dependent)))
            if by_word or (entry and not slot.names.isdisjoint(analyzer.lexicon.classes(entry))):
                return round((_FILLED if slot.obligatory else _OPTIONAL) * (1 if by_word else _BY_CLASS)), Choice(
                    f"the case frame {reason}", slot.origin
                )
    for seen in map(_seen, _endings(head)):
        for word in _endings(dependent):
            if case in seen.get(word, ()):
                gain, line = seen[word][case]
                return gain, Choice(f"seen together: {reason}", Origin(BUILT_IN_PREFIX + PAIRS_FILE, line))
    return 0, None


def _may_win(word: str, more: int, others: Set[str]) -> bool:
    """Whether anything in the sentence could speak for a homonym. Most sentences then need no parsing."""
    framed = any(
        more < _FILLED * _BY_CLASS or any(other[at:] in slot.names for other in others for at in range(len(other)))
        for slot in _frames().get(word, ())
    ) or any(word in slot.names for other in others & _frames().keys() for slot in _frames()[other])
    gains = (
        max(cases.values())[0]
        for other in others
        for cases in (_seen(word).get(other), _seen(other).get(word))
        if cases
    )
    return framed or sum(gains) > more


def choose_homonyms(analyzer: Analyzer, network: Network, path: Sequence[Arc]) -> tuple[list[Arc], dict[Arc, Choice]]:
    """The path with the homonyms that fit their dependents and heads best, and the reason for each that has one."""
    chosen = list(path)
    rivals = {
        at: near
        for at, arc in enumerate(path)
        if len(arc.word.reading) > 1
        and not arc.word.fixed
        and (near := [rival for rival in network.rivals(path, at)[:_MAX_RIVALS] if rival[0] <= NEAR])
    }
    stems = {stem(arc.word.text) for arc in path}
    rivals = {
        at: near
        for at, found in rivals.items()
        if (
            near := [
                (more, arc)
                for more, arc in found
                if _may_win(stem(arc.word.text), more if path[at].word.text != path[at].word.reading else NEAR, stems)
            ]
        )
    }
    if not rivals:
        return chosen, {}
    text = "".join(arc.word.text for arc in path)
    starts = list(accumulate((len(arc.word.text) for arc in path), initial=0))
    found = list(relations(analyzer, text))

    def written(span: Span) -> str:
        """A word of the analysis with the choices so far."""
        inside = [at for at in range(len(path)) if starts[at] < span[1] and span[0] < starts[at + 1]]
        return (
            text[span[0] : span[1]]
            if all(chosen[at] is path[at] for at in inside)
            else "".join(chosen[at].word.text for at in inside)
        )

    def fit(at: int, arc: Arc, own: Sequence[Relation]) -> tuple[int, Choice | None]:
        chosen[at] = arc
        supports = [
            _support(analyzer, written(relation.dependent), relation.case, written(relation.head)) for relation in own
        ]
        cases = {relation.case for relation in own if relation.head[0] <= starts[at] < relation.head[1]}
        needed = {slot.case for slot in _frames().get(stem(arc.word.text), ()) if slot.obligatory}
        score = sum(score for score, _ in supports) + _MISSING * bool(needed and cases and needed.isdisjoint(cases))
        return score, max(supports, key=lambda support: support[0])[1]

    reasons: dict[Arc, Choice] = {}
    for at in sorted(rivals, reverse=True):
        own = [
            relation
            for relation in found
            if any(start <= starts[at] < end for start, end in (relation.dependent, relation.head))
        ]
        if own:
            options = [
                (score - more, arc, reason)
                for more, arc in ((0, path[at]), *rivals[at])
                for score, reason in [fit(at, arc, own)]
            ]
            _, chosen[at], reason = max(options, key=lambda option: option[0])
            reasons |= {chosen[at]: reason} if reason else {}
    return chosen, reasons
