"""The word lattice of a sentence: Sudachi's best path, its shorter units, and arcs injected over them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from mtcustom.analysis.words.literals import find_groups, find_literals, literal
from mtcustom.analysis.words.recuts import recut
from mtcustom.analysis.words.tokens import START, Token, is_dictionary_word, tokenize, unplaced_words
from mtcustom.support.stages import Staged
from mtcustom.support.text import HIRAGANA, Span
from mtcustom.support.values import replace

COPIED = ("literal", "measure", "number", "symbol")
# What Sudachi reads in place of each kind of literal, so that it tags the words around it rightly.
_STAND_INS = {"literal": "ZQ", "measure": "ZQ", "symbol": "ZQ", "number": "47", "comma": "、", "stop": "。"}
_STAND_INS |= {"open": "「", "close": "」"}
_LATIN_JOINT = re.compile(r"[A-Za-z_]{2}|[0-9.,]{2}|[0-9A-Za-z][-_./]|[-_./][0-9A-Za-z]")
_HIRAGANA = re.compile(f"[{HIRAGANA}]")


class Lattice:
    """Nodes are offsets in the normalized text. `tokens` is the best path, without spaces."""

    def __init__(self, text: str, groups: dict[int, int], tokens: list[Token]) -> None:
        self.text = text
        self.groups = groups
        self.tokens = tokens
        self._starts = [token.start for token in self.tokens]
        self.terms: list[Token] = []
        """Arcs for the glossary's terms, in order and without overlaps."""
        self.insertions: frozenset[int] = frozenset()
        """Where the groups open whose words are parsed with the sentence."""
        self.menu_paths: dict[Span, list[Span]] = {}
        """The ways through menus that have no brackets, with their steps."""

    def token_at(self, offset: int) -> Token | None:
        """The token that holds the character at an offset."""
        token = self.tokens[bisect_right(self._starts, offset) - 1] if self.tokens else None
        return token if token and token.start <= offset < token.end else None

    def is_node(self, offset: int) -> bool:
        """Whether some unit of Sudachi's, or a word in Latin text, starts or ends here."""
        token = self.token_at(offset)
        if token is None or token.start == offset:
            return True
        if token.tag in COPIED:
            return token.tag != "number" and not _LATIN_JOINT.fullmatch(self.text, offset - 1, offset + 1)
        return any(token.start + part.start == offset for part in token.parts)

    def admits(self, start: int, end: int) -> bool:
        """Whether an arc may span this text. It may cut a Sudachi word only where the rest is a word by itself."""
        return self._may_cut(start, end, before=True) and self._may_cut(end, start, before=False)

    def _may_cut(self, offset: int, other_end: int, before: bool) -> bool:
        token = self.token_at(offset)
        if token is None or self.is_node(offset):
            return True
        if token.tag in COPIED:
            return False
        rest = self.text[token.start : offset] if before else self.text[offset : token.end]
        crosses = not token.start <= other_end <= token.end
        if crosses and _HIRAGANA.match(self.text, offset - 1) and _HIRAGANA.match(self.text, offset):
            return token.tag not in {"verb", "adjective", "auxiliary", "particle"} and is_dictionary_word(rest)
        if crosses:
            return len(rest) > 1 and token.tag == "noun"
        # Inside one word: only an unknown one, since ログ is no part of プログラム or ログイン.
        return len(rest) > 1 and not is_dictionary_word(token.text)

    def is_balanced(self, start: int, end: int) -> bool:
        return all((start <= opening < end) == (start <= closing < end) for opening, closing in self.groups.items())

    def path(self, start: int, end: int, arcs: Sequence[Token] = (), removed: Sequence[Span] = ()) -> list[Token]:
        """The tokens of a stretch, through the given arcs and the glossary's, with each group as one token."""
        if (
            not (arcs or removed or self.terms or self.groups or self.menu_paths)
            and start == 0
            and end == len(self.text)
        ):
            return list(self.tokens)
        taken = [(arc.start, arc.end, arc) for arc in arcs]
        blocks: list[tuple[int, int, Token | None]] = [*taken, *((*span, None) for span in removed)]
        for arc in (*self.terms, *self._group_arcs(start, end)):
            if start <= arc.start and arc.end <= end and all(b <= arc.start or arc.end <= a for a, b, _ in blocks):
                blocks.append((arc.start, arc.end, arc))
            elif arc.tag in {"quote", "aside"} and not any(a <= arc.start < b for a, b, _ in blocks):
                blocks = [block for block in blocks if not arc.start < block[0] < arc.end]
                blocks.append((arc.start, arc.end, arc))
        tokens: list[Token] = []
        for first, last, block in sorted(blocks, key=lambda block: block[0]):
            tokens += self._between(start, first)
            tokens += [block] if block else []
            start = last
        return [*tokens, *self._between(start, end)]

    def _group_arcs(self, start: int, end: int) -> Iterator[Token]:
        groups = [(at, last + 1) for at, last in self.groups.items() if at not in self.insertions or last + 1 >= end]
        for first, last in sorted((*groups, *self.menu_paths)):
            if start <= first and last <= end:
                start, text = last, self.text[first:last]
                yield Token(first, last, text, "aside" if text[0] == "(" else "quote", text, text, "\0", "\0")

    def _between(self, start: int, end: int) -> Iterator[Token]:
        for token in self.tokens[max(0, bisect_right(self._starts, start) - 1) : bisect_left(self._starts, end)]:
            if start <= token.start and token.end <= end:
                yield token
            elif max(start, token.start) < min(end, token.end):
                yield from self._piece(token, max(start, token.start), min(end, token.end))

    def _piece(self, token: Token, start: int, end: int) -> list[Token]:
        """What is left of a token that an arc cuts: its short units, or else the text analyzed again."""
        text = self.text[start:end]
        if token.tag in COPIED:
            return [literal(text.strip(), start + text.index(text.strip()))] if text.strip() else []
        parts = [part.moved(token.start) for part in token.parts]
        parts = [part for part in parts if start <= part.start and part.end <= end]
        return parts if sum(len(part.text) for part in parts) == len(text) else tokenize(text, start)


def build_lattice(text: str) -> Staged[Lattice]:
    groups = find_groups(text)
    literals = find_literals(text, groups)
    masked, origins = _masked(text, literals)
    yield
    words = unplaced_words(masked)
    yield
    return Lattice(text, groups, _best_path(literals, words, origins))


def _masked(text: str, literals: list[Token]) -> tuple[str, list[int]]:
    """What Sudachi reads; and for each of its characters the offset in the text, or -1 within a stand-in."""
    masked: list[str] = []
    origins: list[int] = []
    done = 0
    for token in (*literals, Token(len(text), len(text), "", "")):
        gap = text[done : token.start]
        words = gap.strip()
        stand_in = "・" if token.text == "・" else _STAND_INS.get(token.tag, "")
        first = done + gap.index(words)
        masked += words, stand_in
        origins += range(first, first + len(words))
        origins += [-1] * len(stand_in)
        done = token.end
    return "".join(masked), origins


def _best_path(literals: list[Token], words: list[Token], origins: list[int]) -> list[Token]:
    tokens, at = list(literals), 0
    for token in words:
        offsets = origins[at : at + token.end]
        at += token.end
        if -1 not in offsets:
            if token.tag != "space":
                tokens.append(replace(token, start=offsets[0], end=offsets[0] + token.end))
        elif max(offsets) >= 0:  # Sudachi joined a stand-in to its neighbours.
            for found in re.finditer("1+", "".join("01"[offset >= 0] for offset in offsets)):
                tokens += tokenize(token.text[found.start() : found.end()], offsets[found.start()])
    return recut(sorted(tokens, key=START))
