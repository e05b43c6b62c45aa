"""Templates prepared for matching: the stem of their predicate, and the orders of their case phrases."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import islice, pairwise, permutations, product
from typing import NamedTuple

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.analysis.words.term_search import lowered
from mtcustom.analysis.words.tokens import Token, tokenize
from mtcustom.language.patterns import Variable, Variant
from mtcustom.language.templates import Template
from mtcustom.support.text import DO, HIRAGANA, KATAKANA
from mtcustom.templates.wordings import Swap, Wording

MAX_ORDERS = 120
_INSIGNIFICANT = re.compile(f"[ 、ー]|・(?<=[{KATAKANA}]・)|,(?<![0-9],)|,(?![0-9])")
"""The characters that constants are not compared by."""

CONTENT = re.compile(f"[^{HIRAGANA}]+")
_JOINT = re.compile(f"、|(?<=[をにがはとでもへらりのみけかど])(?![はも])|(?<=[{HIRAGANA}])(?![{HIRAGANA}ー])")
"""Wherever a phrase of a constant may end, by its letters alone."""
_CLASS = re.compile("[@*]")
_LONG = "ー"
_AFTER_VERBS = ("こと", "よう", "必要")
_VOICING = str.maketrans("てた", "でだ")
_COPULA = re.compile("(だ|である)$")


class Gap:
    """A place between two case phrases, where the text may have further dependents of the predicate."""


GAP = Gap()
Items = tuple[str | Variable | Gap, ...]


class Predicate(NamedTuple):
    """How an inflecting source ends: in an ending that `means` do or copula, or in a word with this lemma."""

    means: str = ""
    lemma: str = ""
    normal: str = ""
    wording: Wording | None = None
    """If set, the predicate is compared by what it says, not by its letters."""


def compact(text: str) -> str:
    return lowered(_INSIGNIFICANT.sub("", text))


def compact_offsets(text: str) -> list[int]:
    """Where each character of `compact(text)` is in the text."""
    skipped = {found.start() for found in _INSIGNIFICANT.finditer(text)}
    return [offset for offset in range(len(text)) if offset not in skipped]


@lru_cache(maxsize=2_000)
def _constant(written: str) -> tuple[int, list[str]]:
    """Its compact length, and its runs without hiragana. The variants of a template share most constants."""
    text = compact(written)
    return len(text), CONTENT.findall(text)


@lru_cache(maxsize=2_000)
def _scraps(written: str) -> list[str]:
    return list(filter(None, map(compact, _JOINT.split(written))))


@lru_cache(maxsize=500)
def _last_word(written: str) -> Token:
    return tokenize(written)[-1]


class Shape:
    """One variant of a template's source. What needs the analyzer is worked out when a sentence first comes near."""

    def __init__(self, template: Template, variant: Variant, rank: int, analyzer: Analyzer) -> None:
        self.template = template
        self.variant = variant
        self.rank = rank
        self._analyzer = analyzer
        self._is_built_in = template.origin.built_in
        self.weight: float = 0
        self.swaps: tuple[Swap, ...] = ()
        self.clues: list[str] = []
        """Strings that any match holds, in whatever order and inflection."""
        for item in variant:
            if isinstance(item, str):
                length, runs = _constant(item)
                self.weight += length
                self.clues += runs
        if not self.clues and not template.inflects:
            longest = max([compact(item) for item in variant if isinstance(item, str)], key=len)
            self.clues = [longest[-3:] if len(longest) > 4 else longest[1:][-1:]]

    @property
    def also(self) -> bool:
        """Whether the text has も for a particle of the source, so that the English needs "also"."""
        return any(swap.also for swap in self.swaps)

    @cached_property
    def text(self) -> str:
        """The source with a stand-in for each variable."""
        return "".join(item if isinstance(item, str) else self._stand_in(item) for item in self.variant)

    @cached_property
    def tree(self) -> Node | None:
        trees = self._analyzer.read(self._analyzer.lattice(self.text).path(0, len(self.text))).trees
        return trees[0] if len(trees) == 1 else None

    def characters(self) -> list[str | Variable]:
        """What each character of `text` stands for. A variable is followed by empty strings."""
        pieces: list[str | Variable] = []
        for item in self.variant:
            pieces += list(item) if isinstance(item, str) else [item, *[""] * (len(self._stand_in(item)) - 1)]
        return pieces

    def _pieces(self) -> list[str | Variable]:
        pieces = self.characters()
        if self.predicate:
            pieces[-len(self.predicate.lemma) :] = [""] * len(self.predicate.lemma)
        return pieces

    @cached_property
    def predicate(self) -> Predicate | None:
        if not self.template.inflects or isinstance(self.variant[-1], Variable):
            return None
        last = str(self.variant[-1])
        if copula := _COPULA.search(last):
            return Predicate("copula", copula[0])
        word = _last_word(last)
        return Predicate("do", DO) if word.text == DO else Predicate("", word.text, word.normal)

    @cached_property
    def orders(self) -> tuple[Items, ...]:
        """The source as written, and then with its case phrases in each other order; without its inflecting word."""
        pieces = self._pieces()
        if self.tree:
            found = list(
                islice(
                    _orders(self.tree, 0, len(pieces), pieces, self.template.inflects, not self._is_built_in),
                    MAX_ORDERS,
                )
            )
        else:
            found = [tuple(pieces)]
        orders = list(map(_joined, found))
        return tuple(dict.fromkeys((*orders, *map(self._voiced, orders))))

    @cached_property
    def _constants(self) -> set[tuple[str, ...]]:
        return {tuple(sorted(item for item in items if isinstance(item, str))) for items in self.orders}

    @cached_property
    def _shared(self) -> str:
        """The longest constant that all orders have."""
        return max(sorted(set.intersection(*map(set, self._constants))), key=len, default="")

    @cached_property
    def letters(self) -> frozenset[str]:
        """Characters that any match holds. A user's template has none, since it must go on to say why it misses."""
        text = "".join(item for item in self.variant if isinstance(item, str)) if self._is_built_in else ""
        predicate = self.predicate if text else None
        # With no other clue, a verb in kana stands for its own spelling only.
        changing = 0 if not predicate else len(predicate.lemma) if self.clues or predicate.means else 1
        stem = text[: len(text) - changing]
        return frozenset(compact(stem)).difference(map(chr, _VOICING))

    @cached_property
    def scraps(self) -> list[str]:
        """Parts of a built-in source that every order keeps whole. They spare the parse of most that come near."""
        items = list(self.variant) if self._is_built_in else []
        if items and self.predicate:
            items[-1] = str(items[-1])[: -len(self.predicate.lemma)]
        constants = [item[item.startswith(("て", "た")) :] for item in items if isinstance(item, str)]
        return [scrap for constant in constants for scrap in _scraps(constant)]

    @cached_property
    def _fillers(self) -> list[list[str]]:
        """For each variable that a built-in template limits to some words, these words."""
        slots = (self.template.slots[item.name] for item in self.variant if isinstance(item, Variable))
        limits = (c.names for slot in slots for c in slot.conditions if self._is_built_in and not c.negated)
        return [[name.replace(_LONG, "") for name in names] for names in limits if not any(map(_CLASS.match, names))]

    def may_fit(self, text: str) -> bool:
        """A test of compact text that costs less than a fit. A user's template must go on, to say why it misses."""
        holds = text.__contains__
        if not all(map(holds, self.scraps)) or not all(map(holds, self.clues)):
            return False
        for words in self._fillers:
            if not any(map(text.replace(_LONG, "").__contains__, words)):
                return False
        return not self._is_built_in or (
            self._shared in text and any(all(map(holds, constants)) for constants in self._constants)
        )

    def _voiced(self, items: Items) -> Items:
        """After a verb like 読む, て and た are written で and だ."""
        verbs = [
            isinstance(item, Variable) and self.template.slots[item.name].pos in {"vp", "clause"} for item in items
        ]
        return tuple(
            item[0].translate(_VOICING) + item[1:] if after_verb and isinstance(item, str) else item
            for item, after_verb in zip(items, (False, *verbs), strict=False)
        )

    def _stand_in(self, variable: Variable) -> str:
        slot = self.template.slots[variable.name]
        following = dict(pairwise(self.variant)).get(variable)
        is_verb = slot.form and slot.pos == "np" and isinstance(following, str) and following.startswith(_AFTER_VERBS)
        pos = "vp" if is_verb else slot.pos
        return {"number": "47", "vp": "ZQ" + DO, "clause": "ZQ" + DO}.get(pos, "ZQ")


def _orders(
    node: Node, start: int, end: int, pieces: Sequence[str | Variable], gaps: bool = False, adverbs: bool = False
) -> Iterator[Items]:
    """The pieces of a subtree, with neighbouring case phrases of a predicate in every order, and perhaps adverbs."""
    edges = [start, *(child.start for child in node.children[1:]), node.phrase.start] if node.children else [start]
    runs: list[list[list[Items]]] = []
    movable = False
    for child, first, last in zip(node.children, edges, edges[1:], strict=False):
        is_case = child.link == Link.ADVERBIAL and child.phrase.kind == "noun" and not child.phrase.is_predicate
        is_case = is_case and child.phrase.tokens[-1 - child.phrase.comma].tag == "particle"
        is_case = is_case or (adverbs and child.link == Link.ADVERBIAL and child.phrase.kind == "adverb")
        is_complement = adverbs and child is node.children[-1] and _is_complement(child, pieces[last:end])
        tail = (GAP,) if gaps and (is_case or is_complement) else ()
        if not (is_case and movable):
            runs.append([])
        runs[-1].append([(*order, *tail) for order in islice(_orders(child, first, last, pieces), MAX_ORDERS)])
        movable = is_case
    choices = [
        list(islice((sum(chosen, ()) for run_order in permutations(run) for chosen in product(*run_order)), MAX_ORDERS))
        for run in runs
    ]
    for chosen in product(*choices):
        yield (*sum(chosen, ()), *pieces[edges[-1] : end])


def _is_complement(clause: Node, rest: Sequence[str | Variable]) -> bool:
    """A clause right before a fixed verb, as in 消えるまで待つ. An adverb may come between them."""
    is_clause = clause.phrase.is_predicate and clause.phrase.marker is not None and clause.link == Link.ADVERBIAL
    return is_clause and not clause.means("manner") and all(isinstance(piece, str) for piece in rest)


def _joined(pieces: Sequence[str | Variable | Gap]) -> Items:
    items: list[str | Variable | Gap] = []
    for piece in pieces:
        if isinstance(piece, str) and items and isinstance(items[-1], str):
            items[-1] += piece
        elif piece != "":
            items.append(piece)
    compacted = (compact(item) if isinstance(item, str) else item for item in items)
    return tuple(item for item in compacted if item != "")
