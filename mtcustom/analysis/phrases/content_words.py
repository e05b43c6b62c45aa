"""Reads the content words at the start of a phrase, and decides what kind of phrase they make."""

import re
from collections.abc import Callable, Sequence
from itertools import takewhile

from mtcustom.analysis.phrases.adjectives import AdjectiveReader
from mtcustom.analysis.phrases.model import ALSO, GENITIVE, GOAL, OBJECT, SUBJECT, TOPIC, Link, Phrase
from mtcustom.analysis.phrases.noun_names import adverb_behind, noun_names, with_ranges
from mtcustom.analysis.phrases.set_phrases import Content, Spelled
from mtcustom.analysis.words.markers import Markers
from mtcustom.analysis.words.names import verb_behind
from mtcustom.analysis.words.numbers import RANGE
from mtcustom.analysis.words.segmentation import NOMINAL, Words, joined
from mtcustom.analysis.words.tokens import NO_TOKEN, POTENTIAL_ROWS, Token
from mtcustom.language.glossary import Entry
from mtcustom.support.text import DO, HIRAGANA
from mtcustom.support.values import replace

_HIRAGANA = re.compile(f"[{HIRAGANA}]")
_STANDS_APART = re.compile(f"[^{HIRAGANA}]*|.*(?:[にでてしはもば]|さい|[まで]す|せん)。?[)]")
"""An aside that opens a sentence and modifies no noun: a label, an adverbial or a sentence."""
_AFTER_NOUNS = frozenset(("particle", "auxiliary", "comma", "stop"))
_CAUSATIVE = "せる"
_SO_AS_NOT = "ないよう"


def _is_bare_count(phrase: Phrase) -> bool:
    counts = not phrase.names.isdisjoint(("@amount", "@quantifier")) and phrase.names.isdisjoint(("@time", "@times"))
    return counts and not (phrase.case or phrase.comma or phrase.is_topic or phrase.is_predicate)


class ContentReader(AdjectiveReader):
    def __init__(
        self,
        words: Words,
        markers: Markers,
        tokens: Sequence[Token],
        spelled: Spelled,
        ends_noun: Callable[[int], bool],
    ) -> None:
        super().__init__(words, markers, tokens, spelled)
        self._ends_noun = ends_noun

    def is_mute(self, at: int, after_predicate: bool) -> bool:
        """Whether a stray function word can go untranslated: a negation cannot, nor the start of a listed word."""
        token = self._tokens[at]
        negates = self._markers.can_mean("ending", token.lemma_key, "negative")
        nominalizes = after_predicate and self._markers.rules("complement", token.key)
        return not negates and not nominalizes and not self._set_phrase(at)

    def read(self, at: int, previous: Phrase | None) -> Content:
        token = self._tokens[at]
        if token.match >= 0 and token.tag != "noun":
            return self._content("adverb" if token.tag == "modifier" else "verb", token, at + 1)
        after_clause = previous and previous.is_predicate and previous.link == Link.ADNOMINAL and not previous.stop
        if after_clause and token.tag in {"particle", "auxiliary"}:
            for end, marker in self._markers.spelled("complement", self._tokens, at):
                word = replace(joined(self._tokens[at:end], "noun", None), lemma=marker.key, key=marker.key)
                return Content("noun", (word,), self.names(word) | {"@noun", "@formal"}, end)
        is_label = not at and (token.text[0] == "【" or (token.tag == "aside" and _STANDS_APART.fullmatch(token.text)))
        if is_label and self._token(at + 1).tag not in {"particle", "auxiliary", "stop"}:
            return self._content("connective", replace(token, tag="quote"), at + 1)  # A label such as 【警告】.
        if previous and token.tag in {"adverb", "connective", "verb"} and (found := self._by_its_case(at, previous)):
            return found
        if token.form == "plain" and previous and _is_bare_count(previous) and "@exist" in self._verb_names(token):
            return self._inflecting(at)  # 2つある is no "a certain".
        is_polite = token.key in self._markers.honorifics or token.text[:1] in self._markers.honorifics
        if found := (is_polite and self._honorific(at)) or self._set_phrase(at):
            return found
        if token.tag in {"noun", "literal", "number", "quote"} and token.key not in self._markers.honorifics:
            return self._nominal(at)
        if (
            token.tag == "determiner"
            and previous
            and previous.case in {SUBJECT, GOAL}
            and "@exist" in self._verb_names(token)
        ):
            return self._content(
                "verb", replace(token, tag="verb", entry=self._lexicon.listed("verb", token.text)), at + 1
            )
        if self._is_honorific(token) and self._token(at + 1).form:
            at, token = at + 1, self._tokens[at + 1]
        if token.tag in {"verb", "adjective"} and not self._is_nominalized(at):
            return self._inflecting(at)
        if token.tag == "adverb" and self._token(at + 1).tag == "number" and self._is_a_part(token):
            return self._nominal(at)
        if token.tag in {"adverb", "connective", "determiner"} and not self._is_verbal_adverb(at):
            entry = self._lexicon.listed(token.tag, token.text, token.normal) or self._any_entry(token)
            kind = "adjective" if token.tag == "determiner" and entry and entry.pos == "adjective" else token.tag
            return self._content(kind, replace(token, entry=entry), at + 1, attributive=kind == "adjective")
        if token.tag in {"comma", "stop", "particle", "auxiliary"}:
            entry = self._lexicon.listed("adverb", token.lemma)
            return self._content("connective", replace(token, entry=entry), at + 1)
        return self._nominal(at)

    def _by_its_case(self, at: int, previous: Phrase) -> Content | None:
        """What looks like an adverb is a noun in 管の詰まりを, and a verb in 手順を繰り返し、."""
        token, following = self._tokens[at], self._token(at + 1)
        if token.tag == "verb":
            runs_on = token.form == "continuative" and following.tag == "comma"
            return self._inflecting(at) if runs_on and previous.case == OBJECT and not previous.comma else None
        if following.tag == "particle" and previous.link != Link.ADVERBIAL:
            entry = self._lexicon.listed("noun", token.text)
            if entry and following.key not in {GENITIVE, GOAL, TOPIC, ALSO}:
                return self._noun([replace(token, tag="noun", normal=token.text, entry=entry)], at + 1)
        return None

    def _is_a_part(self, token: Token) -> bool:
        """The tagger takes the ピン of ピン3 for an adverb."""
        entry = self._lexicon.listed("noun", token.text)
        return entry is not None and "part" in entry.classes

    def _is_honorific(self, token: Token) -> bool:
        return token.key in self._markers.honorifics

    def _honorific(self, at: int) -> Content | None:
        """お読みになる, ご使用ください: a verb's stem or noun between お or ご and an ending."""
        first = self._tokens[at]
        whole = first.tag == "noun" and len(first.text) > 2 and first.text[0] in self._markers.honorifics
        if not whole and not (first.key in self._markers.honorifics and self._token(at + 1).tag in {"verb", "noun"}):
            return None
        end = at + (1 if whole else 2)
        word = joined(self._tokens[at:end], "verb", None)
        stem = replace(word, text=word.text[1:], normal=word.text[1:])
        ending = next(self._markers.spelled("ending", self._tokens, end), None)
        if ending is None or not any(rule.means & {"do", "honorific"} for rule in ending[1].rules):
            return None
        if ending[1].key == GENITIVE and not (at and self._tokens[at - 1].key == OBJECT):
            return None
        entry = self._lexicon.listed("verb", word.text + DO) or verb_behind(self._lexicon, stem, shortest=2)
        if entry is None:
            return None
        verb = replace(
            word,
            lemma=entry.source,
            normal=entry.source,
            form="",
            parts=(),
            entry=entry,
            hints=frozenset(["@honorific"]),
        )
        return self._content("verb", verb, end)

    def _any_entry(self, token: Token) -> Entry | None:
        order = ("adjective", "adverb", "noun") if token.tag == "determiner" else ("adverb", "connective", "adjective")
        listed = (self._lexicon.listed(pos, token.text, token.normal) for pos in order)
        found = (self._lexicon.find(pos, token.text, token.normal, token.reading) for pos in (*order, "noun"))
        return next(filter(None, listed), None) or next(filter(None, found), None)

    def opens_question(self, at: int, before: Sequence[Phrase]) -> bool:
        """Whether the particle at this index closes an indirect question."""
        following = self._token(at + 1)
        clause = takewhile(lambda token: token.tag not in {"comma", "stop"}, self._tokens[at + 2 :])
        if following.tag != "particle" and any(
            token.key == self._tokens[at].key and verb.form
            for verb, token in zip(self._tokens[at + 1 :], clause, strict=False)
        ):
            return False  # 続けるかやめるかを選ぶ
        if following.tag in {"particle", "verb"} or self._words.verbalized(self._tokens, at + 2):
            return True
        if any(end > at + 1 for end, _ in self._markers.spelled("complement", self._tokens, at)):
            return True
        return any("@interrogative" in phrase.names for phrase in before[-4:])

    def _is_verbal_adverb(self, at: int) -> bool:
        """びっくり makes a verb with する, but まったく only modifies できる."""
        token = self._tokens[at]
        if not self._words.verbalized(self._tokens, at + 1):
            return False
        return not self._lexicon.listed(token.tag, token.text) or bool(self._lexicon.listed("verb", token.text + DO))

    def is_light_at(self, at: int) -> bool:
        return self._words.verbalized(self._tokens, at)

    def _is_nominalized(self, at: int) -> bool:
        """A continuative form before を, or an adjective's stem before a noun, is a noun."""
        token, following = self._tokens[at], self._token(at + 1)
        if token.form == "stem":
            return following.tag in NOMINAL
        if (
            token.form == "plain" and token.tag == "verb" and following.key == OBJECT
        ):  # A button's name: 開くをクリック.
            return not self._is_light(token)
        if token.form != "continuative" or token.tag != "verb" or self._is_light(token):
            return False
        before = self._tokens[at - 1] if at else NO_TOKEN
        if (
            following.key in {OBJECT, SUBJECT, GENITIVE, "/"}
            or (before.key == "/" and following.tag in {"particle", "stop"} and following.key != "て")
            or (before.key == GENITIVE and following.tag in {"comma", "stop", "particle"} and following.key != "て")
        ):
            return True
        if following.tag == "stop" and before.tag == "particle" and self._markers.rules("coordinator", before.key):
            return True
        if any(self._markers.spelled("conjunction", self._tokens, at + 1)):
            return False
        if following.tag == "particle" and self._markers.rules("coordinator", following.key):  # かすれや汚れ
            return True
        if following.tag not in {"noun", "suffix"} or self._ends_noun(at + 1):
            return following.tag == "suffix"
        if before.tag == "adjective" and before.form == "continuative":  # 大きくなり
            return False
        has_case = (before.tag == "particle" and before.key not in {GENITIVE, TOPIC}) or before.tag == "adverb"
        is_listed = self._lexicon.listed("noun", token.text, token.normal) is not None
        return following.tag == "suffix" or not has_case or (is_listed and before.key != OBJECT)

    def _inflecting(self, at: int) -> Content:
        token = self._tokens[at]
        is_causative = self._token(at + 1).lemma == _CAUSATIVE and token.lemma != DO
        if is_causative and (own := self._lexicon.listed("verb", token.text + "す")):
            word = joined(self._tokens[at : at + 2], "verb", own)  # 動かせる is "can move", not "make move".
            return self._content(
                "verb", replace(word, lemma=own.source, normal=own.source, hints=frozenset(["@potential"])), at + 2
            )
        own = self._transitive_behind(token) if self._token(at - 1).key == OBJECT else None
        if own and self._token(at + 1).key + self._token(at + 2).key != _SO_AS_NOT:  # 紙を破れないように引く
            return self._content(
                "verb", replace(token, normal=own.source, entry=own, hints=frozenset(["@potential"])), at + 1
            )
        pos, end, entry = token.tag, at + 1, None
        for index, entries in self._listed_from(at):
            last = self._tokens[index - 1]
            if index > at + 1 and last.form and last.tag in entries:
                pos, end, entry = last.tag, index, entries[last.tag]
            elif index == at + 2 and last.lemma == _CAUSATIVE and "verb" in entries:  # 知らせる is no "make know".
                pos, end, entry = "verb", index, entries["verb"]
        word = joined(self._tokens[at:end], pos, entry)
        if entry is None:
            own = self._lexicon.listed(pos, word.lemma)
            if own and "@potential" in word.hints:
                word = replace(word, hints=word.hints - {"@potential"})
            entry = self._lexicon.listed(pos, word.lemma, word.normal)
            lemma = word.normal if "@potential" in word.hints else word.lemma
            word = replace(word, entry=entry or self._lexicon.find(pos, lemma, word.normal) or self._by_last_verb(word))
        return self._content(pos, word, end)

    def _transitive_behind(self, token: Token) -> Entry | None:
        """After を, 切れる is no verb of its own but "can" with 切る."""
        own, row = self._lexicon.listed("verb", token.lemma), POTENTIAL_ROWS.get(token.lemma[-2:-1])
        other = (
            self._lexicon.listed("verb", token.lemma[:-2] + row)
            if own and row and "intransitive" in own.classes
            else None
        )
        return (
            other
            if other and "intransitive" not in other.classes and OBJECT not in dict(own.cases if own else ())
            else None
        )

    def _by_last_verb(self, word: Token) -> Entry | None:
        """An unknown compound verb means much what its second verb means: 切り放す, 放す."""
        endings = (word.normal[start:] for start in range(1, len(word.normal) - 1))
        entry = next(filter(None, (self._lexicon.listed(word.tag, ending) for ending in endings)), None)
        return entry and replace(entry, source=word.lemma, classes=entry.classes | {"guessed"})

    def _nominal(self, at: int) -> Content:
        tokens = self._tokens
        end = at + 1
        while end < len(tokens) and tokens[end].tag not in _AFTER_NOUNS and self._goes_on(at, end):
            end += 1
        if end == at + 1 and tokens[at].tag == "noun":
            run = words = [tokens[at]]
        else:
            run = with_ranges(self._lexicon, [self._as_noun(token) for token in tokens[at:end]])
            words = [word for word in run if word.tag != "aside"] or run
        if self._makes_verb(end, words[-1]):
            if len(words) > 1 and self._is_honorific(words[0]):
                words = words[1:]
            size, entry = self._verb_suffix(words)
            if size < len(words):
                front = self._noun(run[: run.index(words[-size])], at + run.index(words[-size]))
                is_manner = len(front.words) == 1 and adverb_behind(self._lexicon, words[0])
                return replace(front, names=front.names | {"@adverbial"}) if is_manner else front
            verb = joined(words, "verb", entry)
            verb = replace(verb, lemma=verb.text + DO, normal=verb.normal + DO, form="", hints=frozenset())
            asides = tuple([word for word in run if word.tag == "aside"])
            return replace(self._content("verb", verb, end), asides=asides)
        return self._adjective(run, end) or self._listed_predicate(at, end) or self._noun(run, end)

    def _goes_on(self, at: int, end: int) -> bool:
        token, before = self._tokens[end], self._tokens[end - 1]
        if token.tag == "aside":
            following = self._token(end + 1 + (self._token(end + 1).tag == "aside"))
            if following.tag == "number":  # ねじ(M4)2本
                return self._token(end + 2).tag in {"noun", "suffix"} and self._is_counter(end + 2)
            if following.tag in {"comma", "stop"}:  # Another name for a thing stays beside it.
                return before.tag == "noun" and "@verbal" not in self.names(before) and not _HIRAGANA.search(token.text)
            return following.tag in {"particle", "auxiliary", "noun", "suffix"} or self._is_light(following)
        if before.tag == "prefix" and not self._is_honorific(before):
            return token.tag in NOMINAL or token.tag == "adverb"
        if before.tag == "number" and token.tag == "adverb" and self._lexicon.listed("noun", token.text):
            return not self._set_phrase(end)
        if token.tag == before.tag == "quote" and token.text[0] == before.text[0] == "「":
            return False
        if token.tag not in NOMINAL:
            return token.tag in {"verb", "adjective"} and self._is_nominalized(end)
        if before.tag == "number" and self._lexicon.listed("counter", token.text):
            return True
        if RANGE in {token.key, before.key}:
            return True
        if self._ends_noun(end) or self._makes_verb(end, before):
            return False
        if end > at + 1 and self._tokens[end - 2].tag == "number" and token.tag != "suffix":
            counter = self._lexicon.listed("counter", before.text)
            goes_on = token.tag in {"number", "measure"} or self._markers.can_mean("suffix", token.key, "half")
            return goes_on or not (counter and "adverbial" in counter.classes)
        phrase = self._set_phrase(end) if token.tag == "noun" else None
        if phrase and "@relation" in phrase.names and "@pronoun" in phrase.names and phrase.end > end + 1:
            return False  # 両端どちらか
        return not (phrase and phrase.kind in {"adverb", "connective"} and phrase.end == end + 1)

    def _as_noun(self, token: Token) -> Token:
        if token.tag in NOMINAL or token.tag == "aside":
            return token
        entry = self._lexicon.listed("noun", token.text) if token.form != "plain" else None
        own = self._lexicon.find(token.tag, token.lemma, token.normal) if token.form else None
        if own and not entry and token.tag == "verb":
            form = "label" if token.form == "plain" else "gerund"
            entry = replace(
                own,
                pos="noun",
                classes=frozenset(["action", "as-" + form]),
                countable=False,
                article="none" * (form == "label"),
            )
        return replace(token, tag="noun", entry=entry or own or self._lexicon.find("noun", token.text))

    def _makes_verb(self, at: int, noun: Token) -> bool:
        if noun.tag in {"number", "measure", "prefix"} or noun.match >= 0:
            return False
        for end, marker in self._spelled("ending", at):
            if marker.means("do") and not marker.means("nominal"):
                return not self._is_counter(at - 1)
            if marker.means("do") and (
                self._tokens[end - 1].tag not in NOMINAL
                or self._token(end).tag == "stop"
                or (any(self._markers.spelled("complement", self._tokens, end)) and self._token(end).key != GENITIVE)
            ):
                return verb_behind(self._lexicon, noun) is not None
        return False

    def _is_counter(self, at: int) -> bool:
        return (
            at > 0
            and self._tokens[at - 1].tag == "number"
            and bool(self._lexicon.listed("counter", self._tokens[at].text))
            and not self._lexicon.listed("verb", self._tokens[at].text + DO)
        )

    def _verb_suffix(self, words: Sequence[Token]) -> tuple[int, Entry | None]:
        """How many words at the end of a compound make the verb, and its entry."""
        for size in range(min(len(words), 4), 0, -1):
            text, normal = "".join([w.text for w in words[-size:]]), "".join([w.normal for w in words[-size:]])
            if entry := self._lexicon.listed("verb", text + DO, normal + DO):
                return size, entry
        last = words[-1]
        if last.tag == "quote" and (entry := self._lexicon.listed("verb", last.text[1:-1] + DO)):
            return 1, entry
        size = 2 if last.tag == "suffix" and len(words) > 1 else 1
        stem = joined(words[-size:], "verb", None)
        entry = verb_behind(self._lexicon, stem) or self._lexicon.find(
            "verb", stem.text + DO, stem.normal + DO, stem.reading
        )
        return size, entry

    def _listed_predicate(self, at: int, end: int) -> Content | None:
        """A listed verb or adjective that starts with a noun: 気をつける, 役に立つ."""
        for index, entries in self._listed_from(at):
            last = self._tokens[index - 1]
            if index > end and last.form and last.tag in entries:
                return self._content(last.tag, joined(self._tokens[at:index], last.tag, entries[last.tag]), index)
        return None

    def _noun(self, run: list[Token], end: int) -> Content:
        words = run if len(run) == 1 else [word for word in run if word.tag != "aside"] or run
        return Content("noun", tuple(run), noun_names(self._lexicon, self._markers, words, self.names), end)
