"""Turns a path of tokens into the lexicon's words: joins listed compounds and splits unlisted ones."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from mtcustom.analysis.markers import Markers
from mtcustom.analysis.tokens import Token, function_key, tokenize
from mtcustom.language.glossary import Entry
from mtcustom.lexicon import jmdict
from mtcustom.lexicon.layers import Lexicon
from mtcustom.text import DO, KANJI, KATAKANA, fold

NOMINAL = frozenset(("noun", "literal", "measure", "number", "prefix", "suffix", "quote", "symbol"))
_MAX_TOKENS = 8
_MAX_SPLIT_LENGTH = 30
_KANJI = re.compile(f"[{KANJI}]+")
_KATAKANA = re.compile(f"[{KATAKANA}]+")


def joined(tokens: Sequence[Token], tag: str, entry: Entry | None) -> Token:
    """One token for several. It inflects like the last."""
    first, last = tokens[0], tokens[-1]
    if len(tokens) == 1:
        return first._replace(tag=tag, entry=entry)
    stem = "".join(token.text for token in tokens[:-1])
    text, lemma = stem + last.text, stem + last.lemma
    parts = tuple(token.moved(-first.start) for token in tokens)
    keys = function_key(text), function_key(lemma)
    hints = last.hints & {"@potential", "@adjectival"}
    return Token(first.start, last.end, text, tag, lemma, stem + last.normal, *keys, last.form, "", hints, parts, entry)


class Words:
    def __init__(self, lexicon: Lexicon, markers: Markers) -> None:
        self.lexicon = lexicon
        self._markers = markers
        self._units = lru_cache(maxsize=50_000)(self._find_units)

    def listed_from(self, tokens: Sequence[Token], at: int) -> Iterator[tuple[int, Mapping[str, Entry]]]:
        """Each listed word that starts at a token, shortest first, with the index after it."""
        text = ""
        for index in range(at, min(len(tokens), at + _MAX_TOKENS)):
            token = tokens[index]
            if token.match >= 0 or (token.in_glossary and index > at):
                return
            if token.form and token.lemma != token.text:
                for lemma in dict.fromkeys((token.lemma, token.normal)):
                    entries = self.lexicon.entries(fold(text + lemma))
                    if inflecting := {pos: entries[pos] for pos in ("verb", "adjective") if pos in entries}:
                        yield index + 1, inflecting
                        break
            text += token.text
            key = fold(text)
            if not self.lexicon.begins(key):
                return
            if entries := self.lexicon.entries(key):
                yield index + 1, entries

    def segment(self, path: Sequence[Token]) -> list[Token]:
        """The path with each noun as the lexicon knows it, and with its entry."""
        words: list[Token] = []
        at = 0
        while at < len(path):
            token, end = path[at], at + 1
            if token.entry or token.match >= 0 or token.tag in ("particle", "auxiliary", "comma", "stop", "quote"):
                words.append(token)
            elif compound := self._compound(path, at):
                end = compound[0]
                words.append(joined(path[at:end], "noun", compound[1]))
            elif token.tag in ("noun", "suffix", "prefix"):
                units = self._units(token.moved(-token.start), self.verbalized(path, end))
                words += (unit.moved(token.start) for unit in units)
            else:
                words.append(token)
            at = end
        return words

    def verbalized(self, tokens: Sequence[Token], at: int) -> bool:
        """Whether the word before this index is made a verb by する or できる."""
        return at < len(tokens) and tokens[at].tag == "verb" and self._markers.verbalizes(tokens[at])

    def _compound(self, path: Sequence[Token], at: int) -> tuple[int, Entry] | None:
        best = None
        for end, entries in self.listed_from(path, at):
            if end == at + 1 or "noun" not in entries or any(token.entry for token in path[at:end]):
                continue
            following = path[end] if end < len(path) else None
            if self.verbalized(path, end):
                fits = self.lexicon.listed("verb", entries["noun"].source + DO) is not None
            elif path[end - 1].tag in NOMINAL:
                fits = True
            else:  # Sudachi took the end of a noun for a verb or a particle.
                fits = following is None or (following.tag != "auxiliary" and following.key not in ("て", "、"))
            if fits:
                best = end, entries["noun"]
        return best

    def _find_units(self, token: Token, verbalized: bool) -> tuple[Token, ...]:
        """A noun with its entry, or its parts with theirs."""
        lexicon = self.lexicon
        entry = lexicon.listed("noun", token.text, token.normal)
        if verbalized:
            known = lexicon.listed("verb", token.text + DO, token.normal + DO)
            if not known and token.parts and lexicon.listed("verb", token.parts[-1].text + DO):
                return self._of_parts(token.parts)
        if entry or lexicon.entries(fold(token.text)) or lexicon.listed("adjective", token.text, token.normal):
            return (token._replace(entry=entry),)
        if token.parts and "@name" not in token.hints and self._reads_by_parts(token.parts):
            return self._of_parts(token.parts)
        if "@name" in token.hints:
            entry = jmdict.name_as_read(token.text, token.reading)
        entry = entry or jmdict.look_up("noun", token.text, token.normal, token.reading)
        if entry or jmdict.look_up("adjective", token.text, token.normal, token.reading):
            return (token._replace(entry=entry),)
        if token.parts:
            return self._of_parts(token.parts)
        return self._split(token) or (token._replace(entry=jmdict.look_up("name", token.text)),)

    def _reads_by_parts(self, parts: Sequence[Token]) -> bool:
        """Reviewed parts beat JMdict's whole, unless one is a lone kanji, whose sense in a compound is anyone's guess."""

        def reliable(index: int, part: Token) -> bool:
            if self._markers.is_affix(part, "suffix" if index else "prefix"):
                return True
            return len(part.text) > 1 and self.lexicon.listed("noun", part.text, part.normal) is not None

        return all(reliable(index, part) for index, part in enumerate(parts))

    def _of_parts(self, parts: Sequence[Token]) -> tuple[Token, ...]:
        nominal = [part if part.tag in NOMINAL else part._replace(tag="noun", form="") for part in parts]
        return tuple(self.segment(nominal))

    def _split(self, token: Token) -> tuple[Token, ...]:
        """An unknown katakana or kanji compound as the fewest known words, listed ones before JMdict's."""
        text = token.text
        shortest = 1 if _KANJI.fullmatch(text) else 2 if _KATAKANA.fullmatch(text) else 0
        if not shortest or len(text) > _MAX_SPLIT_LENGTH:
            return ()
        best: dict[int, tuple[int, tuple[Token, ...]]] = {0: (0, ())}
        for end in range(1, len(text) + 1):
            for start in (start for start in range(end - shortest + 1) if start in best and text[start] != "ー"):
                piece = text[start:end]
                listed = self.lexicon.listed("noun", piece)
                normal = tokenize(piece)[0].normal if len(tokenize(piece)) == 1 else ""
                entry = listed or (self.lexicon.find("noun", piece, normal) if len(piece) >= 2 * shortest - 1 else None)
                cost = best[start][0] + (2 if listed else 3)
                if entry and (end not in best or cost < best[end][0]):
                    word = Token(start, end, piece, "noun", piece, piece, piece, piece, entry=entry)
                    best[end] = cost, (*best[start][1], word)
        return best.get(len(text), (0, ()))[1]
