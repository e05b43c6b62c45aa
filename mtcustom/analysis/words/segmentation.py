"""Turns a path of tokens into the lexicon's words: joins listed compounds and splits unlisted ones."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from itertools import groupby, pairwise

from mtcustom.analysis.words.literals import PLACEHOLDER
from mtcustom.analysis.words.loanwords import SOUNDED_OUT, is_sure, sounded_out
from mtcustom.analysis.words.markers import Markers
from mtcustom.analysis.words.middle_dots import joins
from mtcustom.analysis.words.names import word_names
from mtcustom.analysis.words.set_compounds import SET_TAGS, set_compound
from mtcustom.analysis.words.tokens import NO_TOKEN, START, TEXT, Token, function_key, tokenize
from mtcustom.language.glossary import Entry
from mtcustom.language.rules import NOTHING
from mtcustom.lexicon import jmdict
from mtcustom.lexicon.layers import Lexicon
from mtcustom.support.text import DO, KANJI, KATAKANA, fold
from mtcustom.support.values import replace

NOMINAL = frozenset(("noun", "literal", "measure", "number", "prefix", "suffix", "quote", "symbol"))
_GRAMMATICAL = frozenset(("particle", "auxiliary", "stop"))
_UNUSUAL = frozenset(("comma", "literal", "adverb", "connective"))
_OR = "または"
_MAX_TOKENS = 8
_MAX_NAMED = 10_000
_MAX_SPLIT_LENGTH = 30
_AFTER_NOUNS = ("を", "が", "で")
_NEVER_FIRST = "ーァィゥェォャュョッン"
_KANJI = re.compile(f"[{KANJI}]+")
_KATAKANA = re.compile(f"[{KATAKANA}]+")
_MARKUP = re.compile(r"ZQ+[0-9]+Z")
"""What stands for a document's markup, such as a variable in XLIFF."""


def joined(tokens: Sequence[Token], tag: str, entry: Entry | None) -> Token:
    """One token for several. It inflects like the last."""
    first, last = tokens[0], tokens[-1]
    if len(tokens) == 1:
        return replace(first, tag=tag, entry=entry)
    stem = "".join([token.text for token in tokens[:-1]])
    text, lemma = stem + last.text, stem + last.lemma
    parts = tuple([token.moved(-first.start) for token in tokens])
    keys = function_key(text), function_key(lemma)
    hints = last.hints & {"@potential", "@adjectival"}
    return Token(first.start, last.end, text, tag, lemma, stem + last.normal, *keys, last.form, "", hints, parts, entry)


def agrees_with_glossary(entry: Entry, tokens: Sequence[Token]) -> bool:
    """A built-in word may hold the user's terms only if it already translates them the user's way."""
    return all(token.entry.target in entry.target for token in tokens if token.entry and token.in_glossary)


def _ignores(compound: Entry, adjective: Entry) -> bool:
    """Whether a compound that is not the user's words the user's adjective otherwise."""
    return not compound.origin.by_user and adjective.target not in compound.target


def _cannot_follow(token: Token, following: str) -> bool:
    """A capital or a long-vowel mark is keyed by another character than its first, and an inflected word may be."""
    first = token.text[:1]
    if first in following or not "ぁ" <= first < "\uff00" or first in "ー・":
        return False
    return not token.form or not (token.lemma[:1] in following or token.normal[:1] in following)


def _is_stray(path: Sequence[Token], at: int) -> bool:
    """A comma between a noun and its particle only closes a list: A、B、を."""
    if not 0 < at < len(path) - 2 or path[at + 1].tag != "particle" or path[at + 2].tag == "comma":
        return False
    return path[at - 1].tag in NOMINAL and path[at + 1].key in ("を", "が", "の", "は")


def _inflecting(entries: Mapping[str, Entry]) -> Mapping[str, Entry]:
    return entries if len(entries) == 1 else {pos: entries[pos] for pos in ("verb", "adjective") if pos in entries}


class Words:
    def __init__(self, lexicon: Lexicon, markers: Markers) -> None:
        self.lexicon = lexicon
        self._markers = markers
        self._names: dict[tuple[object, ...], frozenset[str]] = {}
        self._piece = lru_cache(maxsize=15_000)(self._find_piece)
        self._sounded_out = lru_cache(maxsize=5_000)(partial(sounded_out, lambda text: self._piece(text)[1]))
        self._units = lru_cache(maxsize=10_000)(self._find_units)

    def names(self, word: Token) -> frozenset[str]:
        """What a word answers to in a condition, wherever it stands."""
        key = word.text, word.tag, word.lemma, word.normal, word.hints, word.entry, *map(START, word.parts)
        names = self._names.get(key)
        if names is None:
            if len(self._names) >= _MAX_NAMED:
                self._names.clear()
            names = self._names[key] = word_names(self.lexicon, word)
        return names

    def listed_from(self, tokens: Sequence[Token], at: int) -> list[tuple[int, Mapping[str, Entry]]]:
        """Each listed word that starts at a token, shortest first, with the index after it."""
        begun, token, end = self.lexicon.begun, tokens[at], at + 1
        if not token.form and token.match < 0 and token.text != "・":  # Most words begin no longer one.
            listed, more = begun(token.text)
            if not (listed or more) or end == len(tokens) or _cannot_follow(tokens[end], more):
                return [(end, listed)] if listed else []
        found: list[tuple[int, Mapping[str, Entry]]] = []
        text = ""
        while token.match < 0:
            if token.form and token.lemma != token.text:
                for lemma in (token.lemma,) if token.lemma == token.normal else (token.lemma, token.normal):
                    entries = begun(text + lemma)[0]
                    if "verb" in entries or "adjective" in entries:
                        found.append((end, _inflecting(entries)))
                        break
            text += token.text
            listed, following = ({}, None) if token.text == "・" else begun(text)
            if listed:
                found.append((end, listed))
            elif following == "":
                break
            if end == len(tokens) or end - at == _MAX_TOKENS:
                break
            token, end = tokens[end], end + 1
            if following is not None and _cannot_follow(token, following):
                break
        return found

    def segment(self, path: Sequence[Token]) -> list[Token]:
        """The path with each noun as the lexicon knows it, and with its entry."""
        words: list[Token] = []
        at, size = 0, len(path)
        while at < size:
            token, end = path[at], at + 1
            if token.tag in _GRAMMATICAL and token.text != "・":
                words.append(token)
                at = end
                continue
            if (token.tag in _UNUSUAL or token.text == "・") and (own := self._unusual(path, at)) is not None:
                words += own
            elif token.match >= 0 or token.tag in {"particle", "auxiliary", "comma", "stop", "quote"}:
                words.append(token)
            elif end < size and (compound := self._compound(path, at)):
                end = compound[0]
                words.append(joined(path[at:end], "noun", compound[1]))
            elif token.entry:
                words.append(token)
            elif token.tag == "number" and (numeral := self._numeral_compound(path, at)):
                end = at + 2
                words.append(joined(path[at:end], "noun", numeral))
            elif token.tag in {"noun", "suffix", "prefix"}:
                verbalized = self.verbalized(path, end)
                if not verbalized and token.parts and (parts := self._around_adjective(token)):
                    words += parts
                elif not verbalized and (entry := self.lexicon.listed("noun", token.text, token.normal)):
                    words.append(replace(token, entry=entry))
                else:
                    words += [unit.moved(token.start) for unit in self._units(token.moved(-token.start), verbalized)]
            else:
                words.append(token)
            at = end
            if (
                len(words) > 1
                and words[-2].tag in SET_TAGS
                and words[-1].tag in SET_TAGS
                and not self.verbalized(path, end)
            ):
                term = set_compound(self.lexicon, self._markers, words[-2], words[-1])
                words[-2:] = [joined(words[-2:], "noun", term)] if term else words[-2:]
        return self._rejoined(self._with_alternatives(words) if "/" in map(TEXT, words) else words)

    def _unusual(self, path: Sequence[Token], at: int) -> list[Token] | None:
        """What stands for a token that is not what its tag says: nothing, for an idle dot or comma."""
        token = path[at]
        if token.text == "・" and joins(self.lexicon, path, at, self.verbalized):
            return []
        if token.tag == "comma":
            return [] if _is_stray(path, at) else None
        if token.tag == "literal":
            if self._counts(token, path[at + 1 : at + 2]):
                return [replace(token, tag="number")]  # n個
            entry = None if token.entry else self.lexicon.listed("noun", token.text)
            return [replace(token, entry=entry)] if entry and entry.source == token.text else None
        noun = self._as_noun(path, at) if token.tag in {"adverb", "connective"} else None
        return [noun] if noun else None

    def _as_noun(self, path: Sequence[Token], at: int) -> Token | None:
        """ピン in ピンや is no sound, and はい in はい/いいえ no interjection."""
        token, following = path[at], path[at + 1] if at + 1 < len(path) else NO_TOKEN
        is_cased = following.tag == "particle" and following.key != "と" and _KATAKANA.fullmatch(token.text)
        entry = self.lexicon.listed("noun", token.text) if is_cased else None
        if "/" in {following.text, path[at - 1].text if at else ""}:
            entry = self.lexicon.listed("noun", token.text) or self.lexicon.listed(token.tag, token.text)
            entry = entry or self.lexicon.find("noun", token.text) or self.lexicon.find(token.tag, token.text)
        return replace(token, tag="noun", entry=entry) if entry else None

    def _with_alternatives(self, words: list[Token]) -> list[Token]:
        """A slash between actions that share a する or an object is their "or": 追加/削除する, 行を追加/削除."""
        for end in range(3, len(words) + 1):
            start = end - 1
            while (
                start > 1
                and words[start - 1].text == "/"
                and all(map(self._is_action, words[start - 2 : start + 1 : 2]))
            ):
                start -= 2
            before = words[start - 1] if start else NO_TOKEN
            closes = before.key == "を" and (end == len(words) or words[end].tag == "stop")
            if before.tag not in NOMINAL and (closes or self.verbalized(words, end)):
                words[start + 1 : end : 2] = [replace(w, tag="particle", key=_OR) for w in words[start + 1 : end : 2]]
        return words

    def _is_action(self, word: Token) -> bool:
        return word.tag == "noun" and self.lexicon.listed("verb", word.text + DO) is not None

    def _around_adjective(self, token: Token) -> list[Token]:
        """The words of a compound that starts with the user's adjective and would hide it."""
        for part in token.parts[1:] if self.lexicon.user.table else ():
            if adjective := self.lexicon.own_adjective(token.text[: part.start]):
                whole = self.lexicon.listed("noun", token.text, token.normal)
                if part.tag == "noun" and len(part.text) > 1 and (whole is None or _ignores(whole, adjective)):
                    return [word.moved(token.start) for word in self._of_parts(token.parts)]
        return []

    def _counts(self, token: Token, following: Sequence[Token]) -> bool:
        """Whether a letter or a placeholder stands for a number."""
        counter = self.lexicon.listed("counter", following[0].text) if following else None
        if counter is None or PLACEHOLDER.fullmatch(token.text):
            return counter is not None
        return (len(token.text) == 1 or bool(_MARKUP.fullmatch(token.text))) and (
            counter.target == NOTHING or not counter.classes.isdisjoint(("kinds", "times", "ordinal"))
        )

    def verbalized(self, tokens: Sequence[Token], at: int) -> bool:
        """Whether the word before this index is made a verb by する or できる."""
        return at < len(tokens) and tokens[at].tag == "verb" and self._markers.verbalizes(tokens[at])

    def _compound(self, path: Sequence[Token], at: int) -> tuple[int, Entry | None] | None:
        best: tuple[int, Entry | None] | None = None
        adjective = None
        found = self.listed_from(path, at)
        if not found or found[-1][0] == at + 1:
            return None
        for end, entries in found:
            if adjective and "noun" in entries and _ignores(entries["noun"], adjective):
                continue
            is_own = "adjective" in entries and entries["adjective"].is_binding and path[end - 1].tag in NOMINAL
            is_own = is_own and not any(t.tag == "particle" and t.key in _AFTER_NOUNS for t in path[end : end + 1])
            adjective = entries["adjective"] if is_own else adjective
            if (
                end > at + 1
                and "adjective" in entries
                and "noun" not in entries
                and (is_own or path[at].tag == path[end - 1].tag == "noun")
            ):
                best = end, None
            if end == at + 1 or "noun" not in entries or not agrees_with_glossary(entries["noun"], path[at:end]):
                continue
            following = path[end] if end < len(path) else None
            if self.verbalized(path, end):
                fits = self.lexicon.listed("verb", entries["noun"].source + DO) is not None
            elif path[end - 1].tag in NOMINAL:
                fits = True
            elif at and path[at - 1].tag == "number":  # 2つや is no つや.
                fits = False
            else:  # Sudachi took the end of a noun for a verb or a particle.
                fits = following is None or (following.tag != "auxiliary" and following.key not in {"て", "、"})
            if fits:
                best = end, entries["noun"]
        return best

    def _numeral_compound(self, path: Sequence[Token], at: int) -> Entry | None:
        """A kanji numeral before what is no counter is part of a word: 二重, 一泊."""
        pair = path[at : at + 2]
        if len(pair) < 2 or not all(_KANJI.fullmatch(token.text) for token in pair):
            return None
        return (
            None
            if self.lexicon.listed("counter", pair[1].text) or pair[1].in_glossary
            else jmdict.look_up("noun", pair[0].text + pair[1].text)
        )

    def _find_units(self, token: Token, verbalized: bool) -> tuple[Token, ...]:
        """A noun with its entry, or its parts with theirs."""
        lexicon = self.lexicon
        entry = lexicon.listed("noun", token.text, token.normal)
        if verbalized:
            known = lexicon.listed("verb", token.text + DO, token.normal + DO)
            if not known and token.parts and lexicon.listed("verb", token.parts[-1].text + DO):
                return self._of_parts(token.parts)
        if entry or lexicon.entries(fold(token.text)) or lexicon.listed("adjective", token.text, token.normal):
            return (replace(token, entry=entry),)
        if token.parts and "@name" not in token.hints and self._reads_by_parts(token.parts):
            return self._of_parts(token.parts)
        if "@name" in token.hints:
            entry = jmdict.name_as_read(token.text, token.reading)
        entry = entry or jmdict.look_up("noun", token.text, token.normal, token.reading)
        if entry and entry.target[0].isupper() and _KATAKANA.fullmatch(token.text):  # パスツール is a path tool first.
            pieces = self._split(token)
            if len(pieces) > 1 and all(piece.entry and piece.entry.origin.line for piece in pieces):
                return pieces
        if entry or jmdict.look_up("adjective", token.text, token.normal, token.reading):
            return (replace(token, entry=entry),)
        if token.parts:
            return self._of_parts(token.parts)
        is_name = "@name" in token.hints or _KATAKANA.fullmatch(token.text)
        entry = jmdict.look_up("name", token.text) if is_name else None
        if not entry:
            return self._split(token) or (token,)
        if len(token.text) > 4 and "@name" in token.hints:
            return (replace(token, entry=entry),)
        pieces = self._split(token)
        guesses = [piece for piece in pieces if piece.entry and piece.entry.origin == SOUNDED_OUT]
        is_word = len(pieces) == 1 and "@name" not in token.hints
        is_compound = len(token.text) <= 4 or all(piece.entry and piece.entry.origin.line for piece in pieces)
        return pieces if pieces and (is_word if guesses else is_compound) else (replace(token, entry=entry),)

    def _reads_by_parts(self, parts: Sequence[Token]) -> bool:
        """Reviewed parts beat JMdict's whole, unless one is a lone kanji, whose sense is uncertain."""

        def reliable(index: int, part: Token) -> bool:
            if self._markers.is_affix(part, "suffix" if index else "prefix"):
                return True
            return len(part.text) > 1 and self.lexicon.listed("noun", part.text, part.normal) is not None

        return all(reliable(index, part) for index, part in enumerate(parts))

    def _of_parts(self, parts: Sequence[Token]) -> tuple[Token, ...]:
        nominal = [part if part.tag in NOMINAL else replace(part, tag="noun", form="") for part in parts]
        return tuple(self.segment(nominal))

    def _split(self, token: Token) -> tuple[Token, ...]:
        """An unknown katakana or kanji compound as the fewest and surest words."""
        text = token.text
        if len(text) > _MAX_SPLIT_LENGTH or not (_KANJI.fullmatch(text) or _KATAKANA.fullmatch(text)):
            return ()
        best: dict[int, tuple[int, tuple[Token, ...]]] = {0: (0, ())}
        for end in range(1, len(text) + 1):
            for start in (start for start in range(end) if start in best and text[start] not in _NEVER_FIRST):
                piece = text[start:end]
                cost, entry = self._piece(piece)
                if entry and (end not in best or best[start][0] + cost < best[end][0]):
                    word = Token(start, end, piece, "noun", piece, piece, piece, piece, entry=entry)
                    best[end] = best[start][0] + cost, (*best[start][1], word)
        known = best.get(len(text), (0, ()))[1]
        if not _KATAKANA.fullmatch(text) or (known and all(map(is_sure, known))):
            return known
        return self._sounded_out(text) or known

    def _find_piece(self, text: str) -> tuple[int, Entry | None]:
        """A possible part of an unknown compound, and how much to distrust it."""
        is_kanji = bool(_KANJI.match(text))
        tokens = tokenize(text)
        normal = tokens[0].normal if len(tokens) == 1 else ""
        if len(text) >= (1 if is_kanji else 2) and (entry := self.lexicon.listed("noun", text, normal)):
            return (4 if is_kanji or len(text) > 2 else 7), entry
        if len(text) >= (1 if is_kanji else 3) and (entry := self.lexicon.find("noun", text, normal)):
            return 6, entry
        return 9, jmdict.kanji_meaning(text) if is_kanji and len(text) == 1 else None

    def _rejoined(self, words: list[Token]) -> list[Token]:
        """Sudachi cuts an unknown katakana word into scraps that happen to be words; split the whole run afresh."""
        places = [at for at, word in enumerate(words) if "ァ" <= word.text < "\u3100"]
        pairs = [words[at : at + 2] for at, following in pairwise(places) if following == at + 1]
        if all(word.entry and word.entry.origin.line for pair in pairs for word in pair):
            return words
        result: list[Token] = []
        for is_katakana, found in groupby(
            words,
            lambda w: w.tag in NOMINAL and bool(_KATAKANA.fullmatch(w.text)) and not w.in_glossary and w.match < 0,
        ):
            run = list(found)
            doubtful = is_katakana and len(run) > 1 and any(not (word.entry and word.entry.origin.line) for word in run)
            if doubtful and all(first.end == second.start for first, second in pairwise(run)):
                whole = replace(joined(run, "noun", None), parts=())
                entry = jmdict.look_up("noun", whole.text)
                run = (
                    [replace(whole, entry=entry)]
                    if entry
                    else [part.moved(whole.start) for part in self._split(whole)] or run
                )
            result += run
        return result
