"""Gives a noun the sense that a `noun` rule finds for it among its neighbours, or in its field."""

import re
from collections.abc import Callable, Iterator, Set
from functools import cached_property, lru_cache

from mtcustom.analysis.analyzer import Analyzer, marker_rule
from mtcustom.analysis.phrases.model import GENITIVE, Link, Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.fields import fields_of
from mtcustom.language.rules import NOUN, Rule
from mtcustom.support.text import fold, normalize
from mtcustom.support.values import replace

SENSED = "@sensed"
"""The hint of a word whose English a rule chose."""
_MAY_HAVE_SENSES = frozenset((NOUN, "suffix", "prefix"))
_CODE = re.compile(r"[a-z]_[a-z]|[a-z]{3}[A-Z][a-z]|\w\(\)|^--?[a-z]|/[a-z]{3,}/|[a-z]{2}\.[a-z]{2}")
Names = frozenset[str]
_NO_NAMES: Names = frozenset()
_JOINED: Names = frozenset(["@joined", "@noun"])
Above = Callable[[Node], Names]
"""The names of what governs a tree's root from outside."""


def word_keys(analyzer: Analyzer, text: str) -> Iterator[str]:
    """The look-up keys of a text's words, for telling its field without parsing it."""
    for line in text.splitlines():
        for start in range(0, len(line), 500):
            tokens = analyzer.lattice(normalize(line[start : start + 500]).text).tokens
            yield from (key for word in analyzer.words.segment(tokens) for key in cues_of(analyzer, word))


def cues_of(analyzer: Analyzer, word: Token) -> list[str]:
    """A word of several senses does not speak by its class."""
    key = fold(word.lemma or word.text)
    if word.entry and key not in analyzer.markers.senses:
        return [key, *_as_names(word.entry.classes)]
    return [key, "@code"] if word.tag == "literal" and _CODE.search(word.text) else [key]


@lru_cache(maxsize=1_000)
def _as_names(classes: frozenset[str]) -> list[str]:
    return ["@" + name for name in classes]


class Senses:
    """For one sentence. `words` gives all of its content words, and is called only if a rule asks about them."""

    def __init__(self, analyzer: Analyzer, field: str, words: Callable[[], list[Token]]) -> None:
        self._analyzer = analyzer
        self._names = analyzer.words.names
        self._field = field
        self._find_words = words

    @cached_property
    def _words(self) -> list[Token]:
        return self._find_words()

    @cached_property
    def fields(self) -> Names:
        return fields_of([key for word in self._words for key in cues_of(self._analyzer, word)], self._field)

    def apply(self, tree: Node, above: Above) -> Node:
        return self._visit(tree, (), above)

    def _visit(self, node: Node, parents: tuple[Node, ...], above: Above) -> Node:
        if node.children:
            inner = *parents, node
            for at, child in enumerate(node.children):
                if (changed := self._visit(child, inner, above)) is not child:
                    node = replace(node, children=(*node.children[:at], changed, *node.children[at + 1 :]))
        table = self._analyzer.markers.senses
        for at, word in enumerate(node.phrase.words):
            if word.tag not in _MAY_HAVE_SENSES or word.match >= 0:
                continue
            rules = table.get(fold(word.text))
            if not rules and word.entry and word.entry.source != word.text:
                rules = table.get(fold(word.entry.source))
            if rules and (rule := self._choose(rules, at, (*parents, node), above)):
                node = self._with_sense(node, at, rule, parents[-1].phrase.names if parents else frozenset())
        return node

    def _choose(self, rules: tuple[Rule, ...], at: int, path: tuple[Node, ...], above: Above) -> Rule | None:
        word = path[-1].phrase.words[at]
        slots: dict[str, Set[str]] = {}
        for rule in rules:
            if rule.origin.built_in and word.entry and word.entry.origin.by_user:
                return None
            for condition in rule.conditions:
                if condition.slot not in slots:
                    slots[condition.slot] = self._slot(condition.slot, at, path, above)
                if not condition.holds(slots[condition.slot]):
                    break
            else:
                return rule
        return None

    def _slot(self, slot: str, at: int, path: tuple[Node, ...], above: Above) -> Set[str]:
        node = path[-1]
        words = node.phrase.words
        if slot == "field":
            return self.fields
        is_head = all(word.tag in {"literal", "number", "quote", "aside"} for word in words[at + 1 :])
        if slot == "sentence":
            return _union(self._names(word) for word in self._words if word.start != words[at].start)
        if slot == "mark":
            return {fold(node.phrase.case), "*"} if is_head else set()
        if slot == "modifier":
            own = (child.phrase.names for child in node.children if child.link != Link.COORDINATE)
            return self._names(words[at - 1]) | _JOINED if at else _union(own)
        while len(path) > 1 and path[-1].link == Link.COORDINATE:
            path = path[:-1]
        governor = path[-2].phrase.names if len(path) > 1 else above(path[0])
        if slot == "head":
            is_adnominal = "@predicate" not in governor or path[-1].link == Link.ADNOMINAL
            return self._names(words[at + 1]) | _JOINED if not is_head else governor if is_adnominal else set()
        if slot == "verb":
            verbs = [child.phrase.names for child in node.children if child.phrase.is_predicate]
            return _union(iter([*verbs, governor] if "@predicate" in governor else verbs)) if is_head else set()
        beside = path[-2].children if len(path) > 1 else ()
        others = (other for other in (*node.children, *beside, path[-1]) if other.phrase.span != node.phrase.span)
        near = [word for other in others for word in other.phrase.words] + [*words[:at], *words[at + 1 :]]
        near += path[-2].phrase.words if len(path) > 1 else ()
        return _union(map(self._names, near)) | governor

    def _with_sense(self, node: Node, at: int, rule: Rule, governor: Names) -> Node:
        assert rule.entry
        phrase, lexicon = node.phrase, self._analyzer.lexicon
        old = phrase.words[at]
        classes = rule.entry.classes or (old.entry.classes - {"guessed"} if old.entry else frozenset())
        entry = replace(rule.entry, source=old.entry.source if old.entry else old.text, classes=classes)
        names = phrase.names
        if old is phrase.head and phrase.kind == NOUN and "@amount" not in names:
            names = names - (lexicon.classes(old.entry) if old.entry else frozenset()) | lexicon.classes(entry)
        words = *phrase.words[:at], replace(old, entry=entry, hints=old.hints | {SENSED}), *phrase.words[at + 1 :]
        changed = replace(phrase, words=words, names=names)
        if names != phrase.names and node.rule and phrase.marker and not phrase.is_predicate and governor:
            node = replace(
                node, rule=marker_rule(self._analyzer.markers, changed, node.link, names, governor) or node.rule
            )
        return replace(node, phrase=changed)


def _union(sets: Iterator[Names]) -> Names:
    return _NO_NAMES.union(*map(_with_bare_nouns, sets))


@lru_cache(maxsize=2_000)
def _with_bare_nouns(names: Names) -> Names:
    """A modifier that the lexicon lists with its particle also answers to its bare noun."""
    bare = [name[:-1] for name in names if name[-1:] == GENITIVE]
    return names.union(bare) if bare else names
