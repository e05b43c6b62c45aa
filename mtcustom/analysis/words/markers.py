"""Function words: finds the rules that a run of tokens spells, and picks one by its conditions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import cache, lru_cache, partial

from mtcustom.analysis.words.precedence import in_order
from mtcustom.analysis.words.spellings import respelled
from mtcustom.analysis.words.tokens import NO_TOKEN, Token, function_key
from mtcustom.language.preferences import PREFER
from mtcustom.language.project import built_in
from mtcustom.language.rules import NOUN, Rule
from mtcustom.support.text import fold
from mtcustom.support.values import Struct

_MERE_PARTICLES = ("に", "は", "には")
_NO_NAMES: frozenset[str] = frozenset()
_NO_MARKERS: Iterator[tuple[int, "Marker"]] = iter(())


class Marker(Struct, frozen=True):
    """A function word in the text, with its candidate rules in order of precedence."""

    key: str
    start: int
    end: int
    rules: tuple[Rule, ...]

    @property
    def rule(self) -> Rule:
        return self.rules[0]

    def means(self, meaning: str) -> bool:
        return meaning in self.rules[0].means


def holding(rules: tuple[Rule, ...], slot: str, names: Set[str]) -> tuple[Rule, ...]:
    """The rules whose conditions on one slot hold: the very same tuple, if all do."""
    found = []
    for rule in rules:
        for condition in rule.conditions:
            if condition.slot == slot and condition.names.isdisjoint(names) != condition.negated:
                break
        else:
            found.append(rule)
    return rules if len(found) == len(rules) else tuple(found)


class _Choice:
    """The rules for one wording. Most words before it differ only in what they do not test."""

    def __init__(self, rules: tuple[Rule, ...], slot: str) -> None:
        self.tested = _NO_NAMES.union(*[own.names for rule in rules for own in rule.conditions if own.slot == slot])
        self.holding = lru_cache(maxsize=200)(partial(holding, rules, slot))


def choose(rules: Sequence[Rule], slots: Mapping[str, Set[str]]) -> Rule | None:
    """The first rule whose conditions all hold."""
    for rule in rules:
        for condition in rule.conditions:
            if condition.names.isdisjoint(slots.get(condition.slot, _NO_NAMES)) != condition.negated:
                break
        else:
            return rule
    return None


def fitting(rules: Iterable[Rule], slots: Mapping[str, Set[str]]) -> Iterator[Rule]:
    """The rules whose conditions all hold."""
    for rule in rules:
        for condition in rule.conditions:
            if condition.names.isdisjoint(slots.get(condition.slot, _NO_NAMES)) != condition.negated:
                break
        else:
            yield rule


_Tables = dict[str, dict[str, tuple[Rule, ...]]]


_Starts = dict[str, frozenset[str]]


def _index(rules: Iterable[Rule]) -> _Tables:
    """The rules by kind and wording."""
    tables: _Tables = {}
    for rule in rules:
        table = tables.setdefault(rule.kind, {})
        for key in dict.fromkeys(map(fold if rule.kind in ("verb", NOUN) else function_key, rule.sources)):
            table[key] = (*table.get(key, ()), rule)
    return tables


@cache
def _with_kind(kinds: frozenset[str], kind: str) -> frozenset[str]:
    """Thousands of wordings share a few such sets."""
    return kinds | {kind}


def _starts(tables: _Tables, known: _Starts) -> _Starts:
    """For each text that begins a function word or spells it whole, the kinds of these words."""
    starts = dict(known)
    for kind in tables.keys() - {"verb", NOUN, PREFER}:
        for start in {key[:size] for key in tables[kind] for size in range(1, len(key) + 1)}:
            starts[start] = _with_kind(starts.get(start, _NO_NAMES), kind)
    return starts


@cache
def _built_in() -> tuple[_Tables, _Starts]:
    tables = _index(sorted(built_in().rules, key=lambda rule: not rule.conditions))
    return tables, _starts(tables, {})


def _own_tables(user: Sequence[Rule], known: _Tables) -> _Tables:
    """The user's rules under their own wordings, and after those under other spellings and forms."""
    ordered = sorted(user, key=lambda rule: -len(rule.conditions))
    widened = [respelled(rule) for rule in ordered]
    written = {new: set(map(function_key, old.sources)) for old, new in zip(ordered, widened, strict=True)}
    tables = _index(widened)
    for table in tables.values():
        for key, rules in table.items():
            table[key] = tuple(sorted(rules, key=lambda rule: (-len(rule.conditions), key not in written[rule])))
    own, usual = tables.get("functional", {}), known["functional"]
    for key in [key for key in own if key.endswith("て") and key in usual]:
        for short in (key[:-1], key[:-2] + "い", key[:-2] + "り", key[:-2] + "き"):  # に従い is に従って.
            if len(short) > 2 and short in usual and usual[short][-1].target == usual[key][-1].target:
                own.setdefault(short, own[key])
    return tables


_Wording = tuple[tuple[Rule, ...], bool, bool]
"""Of a text: its rules, if any; whether they need a plain form before them; and whether a longer word starts so."""
_NO_WORDING: _Wording = (), False, False


class _Wordings(dict[str, dict[str, _Wording]]):
    """For each kind, the texts that begin or spell a function word."""

    def __init__(self, tables: _Tables) -> None:
        self._tables = tables

    def __missing__(self, kind: str) -> dict[str, _Wording]:
        table = self._tables[kind]
        begun = dict.fromkeys([key[:size] for key in table for size in range(1, len(key))], ((), False, True))
        whole = {key: (rules, "after-plain" in rules[0].means, key in begun) for key, rules in table.items()}
        return self.setdefault(kind, {**begun, **whole})


class Markers:
    """Rules by kind and wording. The user's come first, those with more conditions ahead.

    Built-in rules keep the order of their files, except that one with no conditions comes last.
    """

    def __init__(self, user: Sequence[Rule]) -> None:
        tables, starts = _built_in()
        self._tables = defaultdict(dict, {kind: dict(table) for kind, table in tables.items()})
        own = _own_tables(user, tables)
        self._starts = _starts(own, starts)
        for kind, table in own.items():
            merged = self._tables[kind]
            longer = {
                key + more: rules
                for key, rules in table.items()
                for more in _MERE_PARTICLES
                if key + more in merged and key[-1] not in "てで"
            }
            table.update(
                {key: table.get(key, ()) + rules for key, rules in longer.items() if kind == "conjunction"}
            )  # A rule for 場合 is one for 場合には too.
            merged.update({key: in_order(rules, merged.get(key, ())) for key, rules in table.items()})
        self._wordings = _Wordings(self._tables)
        self._choices: dict[tuple[str, str], _Choice] = {}
        self._whole: _Starts = {}
        """The kinds of the function words that a text spells whole."""
        for kind in self._tables.keys() - {"verb", NOUN, PREFER}:
            self._whole |= {key: _with_kind(self._whole.get(key, _NO_NAMES), kind) for key in self._tables[kind]}
        self._kinds_of_pair = lru_cache(maxsize=2_000)(self._find_kinds_of_pair)
        self._kinds_of_inflected = lru_cache(maxsize=2_000)(self._find_kinds_of_inflected)
        self.senses: Mapping[str, tuple[Rule, ...]] = self._tables[NOUN]
        self.honorifics = {key for key in self._tables["prefix"] if self.can_mean("prefix", key, "honorific")}
        self._light_verbs = {key for key in self._tables["ending"] if self.can_mean("ending", key, "do")}

    def rules(self, kind: str, key: str) -> tuple[Rule, ...]:
        return self._tables[kind].get(key, ())

    def allowed(self, kind: str, marker: Marker, before: Set[str]) -> Marker:
        """A marker as `spelled` gives it, with only the rules whose conditions on the word before it hold."""
        choice = self._choices.get((kind, marker.key))
        if choice is None:
            choice = self._choices[kind, marker.key] = _Choice(marker.rules, "verb" if kind == "ending" else "noun")
        rules = choice.holding(choice.tested & before) if choice.tested else marker.rules
        return marker if rules is marker.rules else Marker(marker.key, marker.start, marker.end, rules)

    def verbalizes(self, token: Token) -> bool:
        return token.lemma_key in self._light_verbs

    def can_mean(self, kind: str, key: str, meaning: str) -> bool:
        """Whether any rule for a wording has a meaning."""
        rules = self._tables[kind].get(key)
        return rules is not None and any(meaning in rule.means for rule in rules)

    def kinds_at(self, token: Token) -> frozenset[str]:
        """The kinds of marker that may start at a token."""
        return self._kinds_of_inflected(token.key, token.lemma_key if token.form else "")

    def _find_kinds_of_inflected(self, key: str, lemma_key: str) -> frozenset[str]:
        kinds = self._starts.get(key, _NO_NAMES)
        return _with_kind(kinds, "ending") if lemma_key in self._tables["ending"] else kinds

    def kinds_along(self, tokens: Sequence[Token]) -> list[frozenset[str]]:
        """The same for each token of a path, less most of the kinds that the next token rules out."""
        starts, found, after = self._starts, [], NO_TOKEN
        for token in reversed(tokens):
            if token.form:
                found.append(self._kinds_of_inflected(token.key, token.lemma_key))
            elif token.key not in starts:
                found.append(_NO_NAMES)
            elif after.form or token.key + after.key in starts:
                found.append(self._kinds_of_pair(token.key, after.key, bool(after.form)))
            else:
                found.append(self._whole.get(token.key, _NO_NAMES))
            after = token
        return found[::-1]

    def _find_kinds_of_pair(self, key: str, following: str, inflects: bool) -> frozenset[str]:
        kinds = self._whole.get(key, _NO_NAMES) | self._starts.get(key + following, _NO_NAMES)
        return kinds | (self._starts[key] & {"ending"}) if inflects else kinds

    def is_affix(self, token: Token, kind: str) -> bool:
        return self.can_mean(kind, token.key, "productive") or (
            kind == "suffix" and bool(self.rules("functional", token.key) or self.rules("focus", token.key))
        )

    def spelled(self, kind: str, tokens: Sequence[Token], at: int) -> Iterator[tuple[int, Marker]]:
        """Each marker of a kind that starts at a token, longest first, with the index after it.

        The last word of an ending may be inflected; every other marker stands as its rule spells it.
        """
        if at >= len(tokens) or not (tokens[at].key in self._wordings[kind] or (tokens[at].form and kind == "ending")):
            return _NO_MARKERS
        return iter(self.spelled_at(kind, tokens, at))

    def spelled_at(self, kind: str, tokens: Sequence[Token], at: int) -> tuple[tuple[int, Marker], ...]:
        """The same, for a caller who knows that the kind may start there."""
        wordings, first = self._wordings[kind], tokens[at]
        found: tuple[tuple[int, Marker], ...] = ()
        token, text, end = first, "", at + 1
        while token.match < 0:
            key = text + token.key
            rules, needs_plain, goes_on = wordings.get(key, _NO_WORDING)
            if rules and (not needs_plain or (at and tokens[at - 1].form == "plain")):
                found = ((end, Marker(key, first.start, token.end, rules)), *found)
            elif token.form and kind == "ending" and token.lemma_key != token.key:
                lemma = text + token.lemma_key
                if rules := wordings.get(lemma, _NO_WORDING)[0]:
                    found = ((end, Marker(lemma, first.start, token.end, rules)), *found)
            if not goes_on or end == len(tokens):
                break
            token, text, end = tokens[end], key, end + 1
        return found
