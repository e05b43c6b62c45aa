"""Reads the commas, stops and asides that end a phrase."""

import re
from collections.abc import Collection, Sequence

from mtcustom.analysis.phrases.content_words import ContentReader
from mtcustom.analysis.phrases.function_words import MarkerFinder
from mtcustom.analysis.phrases.model import GENITIVE, GOAL, TOPIC, Link, Phrase
from mtcustom.analysis.phrases.set_phrases import Content
from mtcustom.analysis.words.markers import Marker, Markers
from mtcustom.analysis.words.names import with_names
from mtcustom.analysis.words.segmentation import NOMINAL, Words
from mtcustom.analysis.words.tokens import Token
from mtcustom.support.text import HIRAGANA
from mtcustom.support.values import Struct, replace

_HIRAGANA = re.compile(f"[{HIRAGANA}]")


class Draft(Struct):
    first: int
    content: Content
    names: frozenset[str]
    asides: tuple[Token, ...]
    link: int = Link.NONE
    endings: tuple[Marker, ...] = ()
    focus: tuple[Marker, ...] = ()
    marker: Marker | None = None


class PunctuationReader(MarkerFinder):
    def __init__(
        self, words: Words, markers: Markers, tokens: Sequence[Token], banned: Collection[tuple[int, str]]
    ) -> None:
        super().__init__(markers, tokens, banned)
        self._content = ContentReader(words, markers, tokens, self._all_at, self._ends_noun)
        self._phrases: list[Phrase] = []
        self._at = 0

    def _punctuation(self, draft: Draft) -> tuple[bool, str]:
        comma, stop = False, ""
        while self._at < len(self._tokens):
            token = self._tokens[self._at]
            if token.tag == "comma":
                comma = True
                if (
                    draft.marker
                    and draft.marker.means("alternative")
                    and (found := self._find("coordinator", self._at + 1, None))
                ):
                    self._at = found[0] - 1  # か、または says "or" twice.
                    draft.marker = replace(draft.marker, end=found[1].end)
                elif self._is_listed(draft) and (found := self._find("coordinator", self._at + 1, draft.names)):
                    self._at, draft.marker, draft.link = found[0] - 1, found[1], Link.COORDINATE
            elif token.tag == "stop" or (
                token.tag == "symbol" and "@predicate" in draft.names and self._tags[self._at + 1] == "stop"
            ):
                stop += token.text
            elif token.tag == "close":
                draft.names = with_names(draft.names, "@inserted")
            elif (
                token.tag == "aside"
                and (self._tags[self._at + 1] != "particle" or self._is_before_own_particle(draft))
                and not ((comma or draft.link == Link.ADNOMINAL) and self._is_prefixed(comma))
            ):
                draft.asides += (token,)
            elif (
                token.tag not in {"particle", "auxiliary"}
                or stop
                or not self._content.is_mute(self._at, "@predicate" in draft.names and draft.link == Link.ADNOMINAL)
            ):
                break
            self._at += 1
        return comma, stop

    def _is_before_own_particle(self, draft: Draft) -> bool:
        """In 場合(注)は the aside is no noun: the は goes with the word before it."""
        is_time = draft.content.kind in {"adverb", "connective"} or self._tags[self._at - 1] in NOMINAL
        return is_time and self._key(self._at + 1) in {TOPIC, GOAL}

    def _is_prefixed(self, comma: bool) -> bool:
        """Whether the aside here belongs to the noun after it: 配管の(推定)寿命."""
        is_noun = self._key(self._at - 1) == GENITIVE and not _HIRAGANA.search(self._tokens[self._at].text)
        return self._tags[self._at + 1] in NOMINAL and (comma or is_noun)

    def _is_listed(self, draft: Draft) -> bool:
        bare = draft.marker is None or draft.marker.rule.kind == "coordinator"
        return bare and bool(draft.link & Link.COORDINATE)

    def _take_asides(self, draft: Draft) -> None:
        while self._tags[self._at] == "aside":
            draft.asides += (self._tokens[self._at],)
            self._at += 1
