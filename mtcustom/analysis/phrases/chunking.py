"""Groups words into phrases: content words, then the function words that the rules spell."""

from collections.abc import Sequence
from functools import partial

from mtcustom.analysis.phrases.function_words import Found
from mtcustom.analysis.phrases.model import AND, GENITIVE, GOAL, OBJECT, SUBJECT, TOPIC, Link, Phrase, shares_verb
from mtcustom.analysis.phrases.punctuation import Draft, PunctuationReader
from mtcustom.analysis.words.markers import Marker
from mtcustom.analysis.words.names import with_names
from mtcustom.analysis.words.tokens import Token
from mtcustom.support.values import replace

_CONTENT = frozenset(("noun", "verb", "literal", "number"))
_COPULAS = ("だ", "です")
_IF, _OR = "ば", "または"
_ALSO = "し"
"""And a whole sentence that runs on after a comma, by the rules for this one."""
FEATURES = {
    "negative",
    "denied",
    "past",
    "request",
    "ability",
    "passive",
    "progressive",
    "obligation",
    "wish",
    "question",
    "causative",
    "possibility",
}


class Chunker(PunctuationReader):
    """Reads one path, from left to right."""

    def phrases(self) -> list[Phrase]:
        while self._at < len(self._tokens):
            phrase = self._phrase()
            while self._phrases and shares_verb(self._phrases[-1], phrase):
                noun = self._phrases.pop()
                if "@negative" in phrase.names and noun.case in {"", "・"}:  # 分解・改造しない denies each.
                    noun = replace(
                        noun, marker=Marker(_OR, noun.end, noun.end, self._markers.rules("coordinator", _OR))
                    )
                phrase = replace(phrase, tokens=noun.tokens + phrase.tokens, paired=(noun, *phrase.paired))
            self._phrases.append(phrase)
        del self._content  # It refers back to this object, and both would wait for the garbage collector.
        return self._phrases

    def _phrase(self) -> Phrase:
        previous = self._phrases[-1] if self._phrases else None
        first = self._at
        while self._tags[self._at] == "open" and self._at + 1 < len(self._tokens):
            self._at += 1
        content = self._content.read(self._at, previous)
        draft = Draft(first, content, content.names, content.asides)
        self._at = content.end
        if content.kind == "noun":
            self._noun_tail(draft)
        elif content.kind in {"verb", "adjective"} and not content.attributive:
            self._predicate_tail(draft)
        elif content.kind in {"adverb", "connective"}:
            self._adverb_tail(draft)
        else:
            draft.link = Link.ADNOMINAL
        comma, stop = (False, "") if self._tags[self._at] in _CONTENT else self._punctuation(draft)
        return Phrase(
            content.kind,
            tuple(self._tokens[draft.first : self._at]),
            content.words,
            draft.names,
            draft.link,
            draft.endings,
            draft.focus,
            draft.marker,
            draft.asides,
            (),
            comma,
            stop,
        )

    def _take_focus(self, draft: Draft, unless: Sequence[str] = ()) -> None:
        while "focus" in self._kinds[self._at] and (found := self._find("focus", self._at, draft.names)):
            if (draft.marker or draft.names & {"@topic", "@also"}) and self._tags[self._at] not in {
                "particle",
                "auxiliary",
            }:
                return
            rivals = (self._find(kind, self._at, draft.names) for kind in unless)
            copula = self._find("ending", found[0], draft.names)
            states = copula is not None and copula[1].key == GENITIVE and self._is_copula(*copula, None)
            states = states or (found[1].means("topical") and self._key(found[0]) == TOPIC)
            if not states and any(rival and rival[0] > found[0] for rival in rivals):
                return
            self._at, marker = found
            draft.focus += (marker,)
            for meaning in marker.rule.means & {"topic", "also"}:
                draft.names = with_names(draft.names, "@" + meaning)
            if marker.rule.means.isdisjoint(("topic", "also")) or self._tags[self._at + 1] != "particle":
                self._take_asides(draft)  # But in 点は(x,y)で it is a noun.

    def _noun_tail(self, draft: Draft) -> None:
        if self._tags[self._at] == "aside" and self._find("coordinator", self._at + 1, None):
            self._take_asides(draft)
        self._take_focus(draft, unless=("functional", "coordinator"))
        at, case, joint, copula = self._at, None, None, None
        if "@topic" not in draft.names:  # What follows は starts a phrase: はより多くの.
            case = self._find("functional", at, draft.names, self._is_case)
            joint = self._find("coordinator", at, draft.names)
        if "ending" in self._kinds[at]:
            copula = self._find("ending", at, draft.names, lambda end, marker: self._is_copula(end, marker, case))
        condition = (
            self._find("conjunction", at, None)
            if self._tags[at] == "auxiliary" and self._tokens[at].form == "conditional"
            else None
        )
        if condition and self._subject_waits():  # 値が0なら
            self._predicate_tail(draft)
            return
        if copula or ("complement" in self._kinds[at] and self._is_questioned(at)):
            self._predicate_tail(draft, copula)
            return
        if joint and (not case or joint[0] > case[0]):
            self._at, draft.marker, draft.link = *joint, Link.COORDINATE
        elif case:
            self._at, draft.marker = case
            draft.link = self._link_of(case[0])
            if joint and joint[0] == case[0]:
                draft.marker = replace(case[1], rules=case[1].rules + joint[1].rules)
                draft.link |= Link.COORDINATE
            self._after_marker(draft)
        elif (
            draft.focus
            and self._tags[at] == "comma"
            and (examples := self._markers.rules("functional", draft.focus[-1].key + GENITIVE))
            and "examples" in examples[0].means
        ):
            draft.marker, draft.focus = replace(draft.focus[-1], rules=examples), draft.focus[:-1]  # A、Bなど、C
            draft.link = Link.ADNOMINAL | Link.ADVERBIAL
        elif "@topic" in draft.names or "@also" in draft.names:
            draft.link = Link.ADVERBIAL
        else:
            listed = self._tags[at] == "comma" or (self._tags[at] == "aside" and self._tags[at + 1] == "comma")
            listed = listed or self._tags[at] == self._tags[at - 1] == "quote"  # 「入」「切」
            draft.link = Link.ADVERBIAL | (Link.COORDINATE if listed else Link.NONE)

    def _is_case(self, end: int, marker: Marker) -> bool:
        """に向けて is "toward", but in ホースを火元に向けて、 it is the verb of ホース."""
        if not marker.means("transitive") or not self._phrases or self._phrases[-1].case != OBJECT:
            return True
        has_topic = any(
            phrase.is_topic and not phrase.marker and "@thing" in phrase.names for phrase in self._phrases
        )  # 皿は、面を内側に向けて並べる
        return not has_topic and self._tags[end] != "comma" and all(token.key != OBJECT for token in self._tokens[end:])

    def _is_questioned(self, at: int) -> bool:
        """変数かどうか and 何かを leave the copula out."""
        found = next(self._markers.spelled("complement", self._tokens, at), None)
        if found is None or not found[1].means("indirect") or self._tags[at] != "particle":
            return False
        return found[0] > at + 1 or (
            self._tags[at + 1] == "particle"
            and (
                any("@interrogative" in p.names or p.case == found[1].key for p in self._phrases[-4:])
                or (self._key(at + 1) in {OBJECT, TOPIC} and self._subject_waits())  # 値が妥当かを
            )
        )

    def _is_copula(self, end: int, marker: Marker, case: Found | None) -> bool:
        if not marker.means("copula"):
            return False
        if marker.key == GENITIVE:  # Only in 値が0の場合, where a subject waits for its predicate.
            condition = self._find("conjunction", end, None)
            return (
                condition is not None
                and any(rule.means & {"condition", "while"} for rule in condition[1].rules)
                and self._subject_waits()
            )
        if case is None or end > case[0] or (end > self._at + 1 and self._subject_waits()):
            return True
        last = self._tokens[end - 1]
        if end != case[0] or last.key == GOAL or self._tags[end] != "comma":
            return False
        return last.tag == "auxiliary" and (self._has_subject() or self._goes_on_stating(end))

    def _has_subject(self) -> bool:
        return any(p.is_topic or p.is_predicate or p.case == SUBJECT or "@also" in p.names for p in self._phrases)

    def _goes_on_stating(self, at: int) -> bool:
        """With nothing to be said of, ねじ2本で、 is a means, unless the sentence ends in a copula too."""
        return any(token.lemma in _COPULAS for token in self._tokens[at:][-3:])

    def _subject_waits(self) -> bool:
        for phrase in reversed(self._phrases):
            if phrase.case == SUBJECT and not phrase.is_predicate:
                return True
            if phrase.is_predicate or not (phrase.link & (Link.ADNOMINAL | Link.COORDINATE) or phrase.kind == "adverb"):
                return False
        return False

    def _after_marker(self, draft: Draft) -> None:
        """は, も or だけ after a marker, and the の that turns it toward a noun (からの, についての)."""
        if draft.link == Link.ADNOMINAL:
            return
        before = self._at
        self._take_focus(draft)
        if self._key(self._at) == GENITIVE:
            self._at += 1
            draft.link = Link.ADNOMINAL
        elif draft.content.kind == "noun" and self._at == before and self._tags[self._at] != "stop":
            self._second_marker(draft)
        elif self._at > before:
            draft.link = Link.ADVERBIAL

    def _second_marker(self, draft: Draft) -> None:
        """In 10までを or 10までです the first particle only bounds the noun."""
        assert draft.marker
        if not draft.marker.means("range-end"):
            return
        copula = self._find("ending", self._at, draft.names, lambda _, marker: marker.means("copula"))
        case = self._find("functional", self._at, draft.names)
        if case or copula:
            draft.focus += (draft.marker,)
            draft.marker, draft.link = None, Link.NONE
            self._noun_tail(draft)

    def _adverb_tail(self, draft: Draft) -> None:
        draft.link = Link.ADVERBIAL
        self._take_focus(draft)
        if draft.content.words[-1].match >= 0 and (bound := self._bound(self._at)):
            self._at, draft.marker = bound
            self._take_focus(draft)
        if self._key(self._at) == GENITIVE:
            self._at += 1
            draft.link = Link.ADNOMINAL
        elif copula := self._find("ending", self._at, draft.names, lambda end, marker: marker.means("copula")):
            if self._tokens[self._at].form == "continuative" and copula[0] == self._at + 1:
                self._at += 1
            else:
                self._predicate_tail(draft, copula)
        elif self._tags[self._at] == "particle" and self._key(self._at) in {"と", GOAL, "で"}:
            self._at += 1

    def _add_ending(self, draft: Draft, found: Found) -> None:
        self._at, marker = found
        draft.endings += (marker,)
        for feature in marker.rule.means & FEATURES:
            draft.names = with_names(draft.names, "@" + feature)

    def _predicate_tail(self, draft: Draft, first: Found | None = None) -> None:
        head = draft.content.words[-1]
        if draft.content.kind == "adjective" and self._is_adverbial(head):
            self._at += head.tag == "adjective" and not head.form
            draft.names = with_names(draft.names, "@adverbial")
            draft.marker = Marker(GOAL, head.end, head.end, self._markers.rules("functional", GOAL))
            draft.link = Link.ADVERBIAL
            self._take_focus(draft)
            return
        draft.names = with_names(draft.names, "@predicate")
        if "@potential" in head.hints and not draft.endings:
            self._implied(draft, "可能形")
        if first:
            self._add_ending(draft, first)
        while True:
            if self._tags[self._at] == "aside" and (
                self._tags[self._at + 1] in {"particle", "auxiliary"} or self._continues(self._at + 1)
            ):
                self._take_asides(draft)
            if (
                self._tokens[self._at - 1].form == "volitional"
                and self._key(self._at) == "と"
                and self._content.is_light_at(self._at + 1)
            ):
                self._at += 1
                self._implied(draft, "意志形とする")
            if not self._kinds[self._at]:
                break
            ending = self._find("ending", self._at, draft.names, partial(self._is_ending, draft))
            joint = self._find("conjunction", self._at, draft.names, self._is_conjunction)
            if joint and not (ending and self._outranks(draft, ending, joint)):
                self._at, draft.marker = joint
                draft.link = Link.ADVERBIAL if joint[1].rule.position == "between" else self._link_of(self._at)
                if any(rule.means & {"condition", "reader"} for rule in joint[1].rules):
                    draft.names = with_names(draft.names, "@conditional")
                self._after_marker(draft)
                return
            if not ending:
                break
            self._add_ending(draft, ending)
        self._close(draft)

    def _outranks(self, draft: Draft, ending: Found, joint: Found) -> bool:
        needs_copula = draft.content.kind == "adjective" and not draft.content.words[-1].form and not draft.endings
        needs_copula = needs_copula and self._tokens[ending[0] - 1].form != "conditional"  # 必要なら
        is_verb = self._tags[ending[0] - 1] == "verb" and ending[1].means("do")
        return ending[0] > joint[0] or (ending[0] == joint[0] and (needs_copula or is_verb or ending[1].means("final")))

    def _is_ending(self, draft: Draft, end: int, marker: Marker) -> bool:
        if marker.means("final"):
            return self._tags[end] == "stop"
        if marker.key == GENITIVE and not marker.means("honorific"):
            word = draft.content.words[-1]
            return (draft.content.kind == "adjective" or word.match >= 0) and not word.form and not draft.endings
        return not marker.rule.means & {"nominal", "honorific"} or not draft.endings

    def _is_conjunction(self, end: int, marker: Marker) -> bool:
        if marker.means("independent") and marker.key.endswith(GENITIVE) and self._content.needs_owner(end):
            return False  # ものの中 has no "but".
        if self._tags[end] == "stop" and self._link_of(end) == Link.ADNOMINAL:
            return False
        # か before a case particle or a verb closes an indirect question, and is no "or".
        return not (marker.rules[-1].means >= {"alternative"} and self._content.opens_question(end - 1, self._phrases))

    def _is_adverbial(self, head: Token) -> bool:
        at = self._at
        if not head.form:
            return self._key(at) == GOAL and self._tokens[at].tag in {"particle", "auxiliary"}
        if head.form != "continuative" or not head.text.endswith("く") or "@exist" in self._content.names(head):
            return False
        ending = self._find("ending", at, self._content.names(head), lambda _, marker: not marker.means("do"))
        return self._tags[at] not in {"comma", "stop"} and not ending and not self._find("conjunction", at, None)

    def _implied(self, draft: Draft, name: str) -> None:
        """An inflected form that means what an ending would; the rules list it under the form's name."""
        at = self._tokens[self._at - 1].end
        self._add_ending(draft, (self._at, Marker(name, at, at, self._markers.rules("ending", name))))

    def _close(self, draft: Draft) -> None:
        """A predicate with no conjunction: its last form says how it goes on."""
        last = self._tokens[self._at - 1]
        if last.tag == "aside":
            last = next(token for token in reversed(self._tokens[: self._at]) if token.tag != "aside")
        spelled_out = draft.endings and draft.endings[-1].key.endswith(last.key) and last.key != last.lemma_key
        if last.form in {"imperative", "volitional"} and not spelled_out and "@request" not in draft.names:
            self._implied(draft, "命令形" if last.form == "imperative" else "意志形")
            draft.link = Link.ADNOMINAL
        elif self._tags[self._at] == "comma" and any(ending.means("polite") for ending in draft.endings):
            draft.marker = Marker(_ALSO, last.end, last.end, self._markers.rules("conjunction", _ALSO))
            draft.link = Link.ADVERBIAL
        elif last.form == "conditional" and last.tag == "auxiliary":
            draft.marker = Marker(_IF, last.end, last.end, self._markers.rules("conjunction", _IF))
            draft.names = with_names(draft.names, "@conditional")
            draft.link = Link.ADVERBIAL
        elif last.form in {"continuative", "irrealis", "conditional"} or (
            not last.form and self._tags[self._at] == "comma"
        ):
            draft.marker = Marker(AND, last.end, last.end, self._markers.rules("conjunction", AND))
            draft.names = with_names(draft.names, "@running-on")
            draft.link = Link.ADVERBIAL
        else:
            draft.link = Link.ADNOMINAL
