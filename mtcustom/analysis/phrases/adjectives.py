"""Tells where a row of nouns is an adjective: 静かな, 安全です."""

from collections.abc import Sequence

from mtcustom.analysis.phrases.model import GENITIVE, GOAL
from mtcustom.analysis.phrases.set_phrases import Content, SetPhraseReader
from mtcustom.analysis.words.names import is_negated, only_classes
from mtcustom.analysis.words.segmentation import joined
from mtcustom.analysis.words.tokens import Token
from mtcustom.support.values import replace


class AdjectiveReader(SetPhraseReader):
    def _adjective(self, run: list[Token], end: int) -> Content | None:
        last, following = run[-1], self._token(end)
        if last.match >= 0 or last.tag not in {"noun", "suffix"}:
            return None
        attributive = following.key == "な" and self._token(end + 1).key != GENITIVE
        if not (attributive or following.key == GOAL or following.tag == "stop" or self._may_be_copula(end)):
            return None
        if following.key == GOAL and last.entry and last.entry.origin.line and self._starts_compound_particle(end):
            return None
        for size in range(min(len(run), 3), 0, -1):
            word = joined(run[-size:], "adjective", None)
            entry = self._lexicon.listed("adjective", word.text, word.normal)
            is_own = entry and entry.is_binding and not last.in_glossary and following.tag != "stop"
            is_own = is_own and (following.key != GOAL or self._lexicon.listed("adverb", word.text + GOAL))
            if entry and (attributive or "@adjectival" in last.hints or not last.entry or is_own):
                break
        else:
            size, word = 1, replace(last, tag="adjective")
            if not attributive and ("@adjectival" not in last.hints or (last.entry and last.entry.origin.line)):
                return None
            if last.tag == "suffix" and len(run) > 1:
                size, word = 2, joined(run[-2:], "adjective", None)
            entry = self._lexicon.listed("adjective", word.text + GENITIVE)
            entry = entry or self._lexicon.find("adjective", word.text, word.normal, word.reading)
            if not entry and size == 2 and self._markers.rules("suffix", last.key):
                entry = run[-2].entry and replace(run[-2].entry, pos="adjective", source=word.text)
            if not entry:
                return (
                    Content("adjective", tuple(run), self._names_after(run[:-1], last), end)
                    if attributive or not last.entry
                    else None
                )
        if following.tag == "stop" and (size < len(run) or (end > len(run) and self._is_modified(end - len(run)))):
            return None
        word = replace(word, entry=entry, form="")
        return Content("adjective", (*run[:-size], word), self._names_after(run[:-size], word), end)

    def _names_after(self, before: Sequence[Token], word: Token) -> frozenset[str]:
        names = self.names(word) | {"@adjective"}
        return only_classes(names) if before and is_negated(before[-1].text) else names

    def _may_be_copula(self, at: int) -> bool:
        if self._tokens[at].key != GENITIVE:
            for _, marker in self._spelled("ending", at):
                if any("copula" in rule.means for rule in marker.rules):
                    return True
        return False

    def _starts_compound_particle(self, at: int) -> bool:
        """The に of 安全について makes no adverb."""
        markers = self._markers.spelled("functional", self._tokens, at)
        return self._token(at + 1).tag == "verb" and any(end > at + 1 for end, _ in markers)
