"""Finds listed adverbs, connectives, determiners and pronouns, where the words around them allow that reading."""

from collections.abc import Callable, Mapping, Sequence

from mtcustom.analysis.phrases.model import ALSO, AND, GENITIVE, GOAL, OBJECT, SUBJECT, TOPIC
from mtcustom.analysis.words.markers import Marker, Markers
from mtcustom.analysis.words.names import with_names
from mtcustom.analysis.words.segmentation import NOMINAL, Words, agrees_with_glossary, joined
from mtcustom.analysis.words.tokens import NO_TOKEN, Token
from mtcustom.language.glossary import Entry
from mtcustom.lexicon.layers import built_in_entry
from mtcustom.support.values import Struct, replace

_SET_PHRASES = ("determiner", "connective", "adverb", "adjective", "pronoun")
_ANY_SET_PHRASE = frozenset(_SET_PHRASES)
_PAST = "た"
_ATTRIBUTIVE = (GENITIVE, "な")


Spelled = Callable[[str, int], Sequence[tuple[int, Marker]]]
"""The markers of a kind that start at an index, longest first, each with the index after it."""


class Content(Struct, frozen=True):
    """`end` is the index of the first token after it. An attributive word has its の or な in it."""

    kind: str
    words: tuple[Token, ...]
    names: frozenset[str]
    end: int
    asides: tuple[Token, ...] = ()
    attributive: bool = False


def _with_own_connective(entries: Mapping[str, Entry]) -> Mapping[str, Entry]:
    """People list 次に as an adverb."""
    if "connective" in entries and "adverb" in entries and entries["adverb"].is_binding:
        usual, own = entries["connective"], entries["adverb"]
        return entries if usual.is_binding else {**entries, "connective": replace(own, pos="connective")}
    return entries


class SetPhraseReader:
    def __init__(self, words: Words, markers: Markers, tokens: Sequence[Token], spelled: Spelled) -> None:
        self._spelled = spelled
        self._words = words
        self.names = words.names
        self._lexicon = words.lexicon
        self._markers = markers
        self._tokens = tokens
        self._listed: dict[int, list[tuple[int, Mapping[str, Entry]]]] = {}

    def _listed_from(self, at: int) -> list[tuple[int, Mapping[str, Entry]]]:
        listed = self._listed.get(at)
        if listed is None:
            listed = self._listed[at] = self._words.listed_from(self._tokens, at)
        return listed

    def _token(self, at: int) -> Token:
        return self._tokens[at] if 0 <= at < len(self._tokens) else NO_TOKEN

    def _content(self, kind: str, word: Token, end: int, attributive: bool = False) -> Content:
        return Content(kind, (word,), with_names(self.names(word), "@" + kind), end, (), attributive)

    def _set_phrase(self, at: int) -> Content | None:
        """The longest listed adverb, connective, determiner, pronoun or attributive word, if the context allows it."""
        best = None
        for end, listed in self._listed_from(at):
            if _ANY_SET_PHRASE.isdisjoint(listed):
                continue
            entries = _with_own_connective(listed)
            for pos in _SET_PHRASES:
                if pos in entries and self._fits(pos, at, end, entries):
                    word = joined(self._tokens[at:end], "noun" if pos == "pronoun" else pos, entries[pos])
                    best = self._content(word.tag, replace(word, form="", hints=frozenset()), end, pos == "adjective")
                    break
        return best

    def _fits(self, pos: str, at: int, end: int, entries: Mapping[str, Entry]) -> bool:
        entry = entries[pos]
        if pos in {"determiner", "adjective"}:
            fits = self._fits_before_noun(entry, at, end)
        elif pos == "pronoun":
            fits = self._fits_as_pronoun(entries, at, end)
        else:
            fits = self._fits_as_adverb(entry, entries, at, end)
        if not fits or self._is_predicate(entry, at, end):
            return False
        return not entry.origin.built_in or (
            agrees_with_glossary(entry, self._tokens[at:end]) and not self._hides_adjective(entry)
        )

    def _hides_adjective(self, entry: Entry) -> bool:
        """Whether a built-in word is the user's adjective with a particle: 静かに, 任意の."""
        is_derived = entry.source[-1] in (GOAL, *_ATTRIBUTIVE) and self._lexicon.own_adjective(entry.source[:-1])
        return bool(is_derived)

    def _is_predicate(self, entry: Entry, at: int, end: int) -> bool:
        """Whether the words are a verb at work: をすると is no "then", and がある場合 no "a certain case"."""
        first, last, following, before = self._tokens[at], self._tokens[end - 1], self._token(end), self._token(at - 1)
        if last.form and entry.pos != "adverb" and entry.source[-1:] != last.text[-1:]:
            return True
        if last.form in {"conditional", "irrealis"} and following.tag in {"particle", "auxiliary"}:
            return True
        if last.form == "continuative" and following.key == AND:
            return True
        if self._is_light(first) and (before.tag == "particle" or before.form == "continuative"):
            return True
        return (
            entry.pos == "determiner"
            and before.key in {SUBJECT, GOAL, GENITIVE, ALSO}
            and "@exist" in self._verb_names(first)
        )

    def _fits_before_noun(self, entry: Entry, at: int, end: int) -> bool:
        last = self._tokens[end - 1]
        if (
            "counting" in entry.classes
            or self._token(end).tag in {"particle", "auxiliary", "stop"}
            or self._starts_marker(at, end)
        ):
            return False
        if last.key == _PAST:
            return not self._has_case_before(at)
        if entry.pos == "adjective" and last.key == GENITIVE and self._is_noun_here(entry, end):
            return self._lexicon.listed("noun", entry.source.removesuffix(GENITIVE)) is None
        return entry.pos == "determiner" or last.key in _ATTRIBUTIVE

    def _is_noun_here(self, adjective: Entry, end: int) -> bool:
        """Before a word that takes a noun with の: 手動のいずれか, and 安全の確認 if 安全 is the user's adjective."""
        is_listed = adjective.source.endswith(GENITIVE) or built_in_entry("adjective", adjective.source + GENITIVE)
        is_acted_on = not is_listed and "@verbal" in self.names(self._token(end))
        return is_acted_on or self._is_relation(end)

    def needs_owner(self, at: int) -> bool:
        """Whether the word here is a number, or a noun that is said of something: 中, 数."""
        token = self._token(at)
        names = self.names(token) if token.tag == "noun" else ()
        return token.tag == "number" or "@relation" in names or "@quantity" in names

    def _is_relation(self, at: int) -> bool:
        """Whether the word here takes a noun before its の."""
        if self._token(at).tag != "noun":
            return False
        names = self.names(self._tokens[at])
        return "@pronoun" in names or "@relation" in names

    def _fits_as_pronoun(self, entries: Mapping[str, Entry], at: int, end: int) -> bool:
        following = self._token(end)
        if self._tokens[end - 1].form == "continuative" and following.tag == "verb":  # 多くなる
            return False
        if "noun" in entries and (self._is_modified(at) or self._token(at - 1).form == "plain"):
            return False
        if following.tag not in {"noun", "suffix"} or end > at + 1 or "@pronoun" in self._tokens[at].hints:
            return True
        return following.tag == "noun" and "adverbial" in entries["pronoun"].classes

    def _fits_as_adverb(self, entry: Entry, entries: Mapping[str, Entry], at: int, end: int) -> bool:
        first, last, following = self._tokens[at], self._tokens[end - 1], self._token(end)
        if self._starts_marker(at, end) and following.tag != "particle":
            return False
        if (
            first.tag in NOMINAL
            and self._starts_marker(at, end)
            and self._token(end + 1).tag in {"adjective", "auxiliary"}
        ):
            return False  # 手で is "by hand", but not in 手ではなく.
        if first.tag == "prefix" and end == at + 1:  # 再 is "again" before a verb, and else part of a noun.
            return self._words.verbalized(self._tokens, end + 1)
        if "predicative" in entry.classes:
            return following.key != GENITIVE
        if first.tag in NOMINAL and (
            self._token(at - 1).form == "plain"
            or (first.entry and end > at + 1 and self._is_modified(at) and "degree" not in entry.classes)
        ):
            return False
        has_ending = any(self._markers.spelled("ending", self._tokens, end)) and following.key != GENITIVE
        if (has_ending and (last.form or last.tag in NOMINAL or self._is_light(following))) or self._stays_adjective(
            at, end
        ):
            return False
        if last.key == AND:
            longer = next(self._markers.spelled("ending", self._tokens, end - 1), None)
            return longer[0] <= end if longer else not (first.form and self._has_case_before(at))
        return self._is_adverbial_noun(entries, end) if last.tag in NOMINAL else following.key not in {OBJECT, SUBJECT}

    def _stays_adjective(self, at: int, end: int) -> bool:
        """大きく is "greatly", but not in 大きくなる or after より."""
        if self._tokens[at].tag != "adjective" and "@adjectival" not in self._tokens[at].hints:
            return False
        if self._token(end).tag == "comma" and self._token(at - 1).key in {SUBJECT, ALSO}:  # 温度が高く、
            return True
        particles = (
            rule for token in self._tokens[max(0, at - 5) : at] for rule in self._markers.rules("functional", token.key)
        )
        verbs = self._markers.rules("verb", self._token(end).lemma)
        return any("comparison" in rule.means for rule in particles) or any(
            r.cases.get(GOAL) == "complement" for r in verbs
        )

    def _is_adverbial_noun(self, entries: Mapping[str, Entry], end: int) -> bool:
        """通常 is "normally" before a verb or a thing, but part of the noun in 通常モード."""
        last, following = self._tokens[end - 1], self._token(end)
        if following.tag in {"particle", "auxiliary", "suffix"}:
            return following.key in {TOPIC, ALSO} and "noun" not in entries
        if following.tag != "noun" or self._words.verbalized(self._tokens, end + 1):
            return True
        modifies = self._lexicon.listed("adjective", last.text + GENITIVE) and self.names(following).isdisjoint(
            ("@thing", "@agent", "@data")
        )
        return not modifies and ("noun" not in entries or "@adverbial" in last.hints)

    def _verb_names(self, token: Token) -> set[str]:
        return {"@" + meaning for rule in self._markers.rules("verb", token.text) for meaning in rule.means}

    def _starts_marker(self, at: int, end: int) -> bool:
        """Whether the particle that ends a set phrase begins something longer: 詳細に is not in 詳細について."""
        marker = next(self._markers.spelled("functional", self._tokens, end - 1), None) if end > at + 1 else None
        return marker is not None and marker[0] > end

    def _is_modified(self, at: int) -> bool:
        """オプションで is "optionally", but このオプションで is not."""
        before = self._token(at - 1)
        return before.tag == "determiner" or before.key in _ATTRIBUTIVE

    def _has_case_before(self, at: int) -> bool:
        return at > 0 and self._tokens[at - 1].key in {OBJECT, GOAL}

    def _is_light(self, verb: Token) -> bool:
        return self._markers.verbalizes(verb)
