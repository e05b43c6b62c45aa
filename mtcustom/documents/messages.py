"""Translates a program's message, from PO or XLIFF, so that its placeholders and markup still work."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mtcustom.analysis.words.literals import PLACEHOLDER
from mtcustom.documents.inline import Atom, Builder, Element, Inline, Translate, has_japanese
from mtcustom.documents.message_codes import CODE, Codes, Kind
from mtcustom.documents.message_formats import Dialect, can_number, numbered
from mtcustom.documents.message_markup import ENTITY, TAG, mark_choices, mark_markup
from mtcustom.documents.message_order import HELD, held, order_of, refilled
from mtcustom.support.text import NARROW

LOST = "a placeholder found no place in the English, and stands at its end"
UNSURE = "check which placeholder is which"
_WRAPPED = re.compile(r"(?<=[、をはがにのでとてや])\n *(?=[^\s*・-])|(?<=[^\s。.:：])\n *(?=[をがはにのる])")
_BREAK = re.compile(r"\s*[\n\t]\s*|  +")
_KEY = re.compile(r" ?\(([&_~])([A-Za-z0-9])\)")
_WIDE = {ord(sign): ord(sign) + 0xFEE0 for sign in "%{}<>&$#`*|"}


class _Written(str):
    """A code as a reviewer and the memory see it."""

    char: str


class _Own(NamedTuple):
    """A code that has no text."""

    char: str


class Place(NamedTuple):
    line: int
    role: str = "auto"
    keeps_space: bool = True


class Message:
    """Translated when it is made. The codes that are in `text` already belong to the caller, and stay codes."""

    def __init__(self, text: str, codes: Codes, dialect: Dialect, translate: Translate, place: Place) -> None:
        self._codes, self._dialect, self._translate, self._place = codes, dialect, translate, place
        self._source = text
        text, self.notes = mark_choices(text, codes, "'" in dialect.doubled)
        self._has_choice = any(code.kind is Kind.CHOICE for code in codes.values())
        text = dialect.placeholder.sub(self._placeholder, text)
        text = self._without_lookalikes(text)
        self._in_turn = [
            char
            for char in re.findall(CODE, codes.opened(text))
            if codes[char].kind is Kind.PLACEHOLDER and dialect.is_in_turn(self._spelling(char))
        ]
        self._positions = dict(zip(self._in_turn, numbered([*map(self._spelling, self._in_turn)]), strict=True))
        self._was_numbered = False
        self._has_tags = any(found[1] for found in TAG.finditer(text)) or bool(ENTITY.search(text))
        text = mark_markup(text, codes)
        if place.keeps_space:
            text = _WRAPPED.sub(lambda found: codes.add(Kind.FLOAT, found[0], "space"), text)
            text = _BREAK.sub(lambda found: codes.add(Kind.BREAK, found[0]), text)
        self._english = self._blocks(self._tree(text), place.role)

    def english(self, is_approved: bool) -> str:
        """In approved English, a placeholder with no position is where its author wants the next argument."""
        text = self._codes.opened(self._english if is_approved else _keyed(self._english))
        spellings = [*map(self._spelling, self._in_turn)]
        if is_approved and not self._was_numbered:
            for spelling in set(spellings):
                text = refilled(text, [char for char in self._in_turn if self._spelling(char) == spelling])
        if self._was_numbered or order_of(text, self._in_turn) != self._in_turn:
            if self._dialect.has_positions and can_number(spellings):
                for char, written in self._positions.items():
                    self._codes[char] = self._codes[char]._replace(written=written)
            else:
                text = held(text, self._in_turn, self._source)
                self.notes.append(HELD)
        return text

    def _spelling(self, char: str) -> str:
        return self._codes[char].written or ""

    def _placeholder(self, found: re.Match[str]) -> str:
        is_words = found[0].startswith("{") and not self._dialect.doubled and has_japanese([found[0].partition(":")[2]])
        return found[0] if found["literal"] or is_words else self._codes.add(Kind.PLACEHOLDER, found[0])

    def _without_lookalikes(self, text: str) -> str:
        """A full-width ％d would come back as %d, and be taken for the message's own."""
        spellings = {code.written for code in self._codes.values() if code.kind is Kind.PLACEHOLDER}
        for found in reversed(list(self._dialect.placeholder.finditer(text.translate(NARROW)))):
            if found[0] in spellings:
                start, end = found.span()
                text = text[:start] + self._codes.add(Kind.NOUN, text[start:end]) + text[end:]
        return text

    def _payload(self, char: str) -> _Written | _Own:
        if re.search(CODE, text := self._codes.expand(char)):
            return _Own(char)
        written = _Written(text)
        written.char = char
        return written

    def _tree(self, text: str) -> list[Inline]:
        builder = Builder(lambda mark: Atom(mark, floats=True))
        for index, piece in enumerate(re.split(f"({CODE})", text)):
            if index % 2 == 0:
                builder.add(piece)
            elif (code := self._codes[piece]).kind in (Kind.OPEN, Kind.CHOICE):
                builder.open(code.name, self._payload(piece))
            elif code.kind is Kind.CLOSE:
                builder.close(code.name, self._payload(piece))
            else:
                builder.add(Atom(self._payload(piece), floats=code.kind in (Kind.FLOAT, Kind.BREAK)))
        return builder.finish()

    def _is_choice(self, item: Element) -> bool:
        return self._codes[item.payload[0].char].kind is Kind.CHOICE

    def _breaks(self, item: Inline) -> bool:
        if isinstance(item, Element):
            return not self._is_choice(item) and any(map(self._breaks, item.children))
        if isinstance(item, str):
            return False
        code = self._codes[item.payload.char]
        return code.kind in (Kind.BREAK, Kind.CHOICE) or code.name == "choice"

    def _blocks(self, content: Sequence[Inline], role: str) -> str:
        parts: list[str] = []
        run: list[Inline] = []
        for item in content:
            if self._breaks(item):
                parts += self._block(run, role), self._apart(item, role)
                run = []
            else:
                run.append(item)
        return "".join(parts) + self._block(run, role)

    def _apart(self, item: Inline, role: str) -> str:
        if isinstance(item, Element):
            return f"{item.payload[0].char}{self._blocks(item.children, role)}{item.payload[1].char}"
        return item if isinstance(item, str) else str(item.payload.char)

    def _block(self, content: Sequence[Inline], role: str) -> str:
        is_in_sentence = has_japanese([item for item in content if isinstance(item, str)])
        content = self._chosen(content, "item" if is_in_sentence else role)
        if not has_japanese(content):
            return "".join(text for text, _ in _runs(content, ""))
        chars = [item.payload.char for item in _leaves(content) if isinstance(item, Atom)]
        waiting: dict[str, list[str]] = {}
        for char in chars:
            if self._codes[char].kind is Kind.PLACEHOLDER and _is_read(spelling := self._spelling(char)):
                waiting.setdefault(spelling, []).append(char)
        prepared = self._prepared(content, waiting)
        source = "".join(item for item in _leaves(prepared) if isinstance(item, str))
        text = self._written(self._translate(prepared, role, self._place.line), waiting, source)
        if lost := [char for group in waiting.values() for char in group if char not in text]:
            body = text.rstrip()
            text = " ".join([body, *lost]) + text[len(body) :]
            self.notes.append(LOST)
        lone = [char for char in chars if self._codes[char].kind in (Kind.OPEN, Kind.CLOSE, Kind.FLOAT)]
        return self._rewrapped(refilled(text, lone), [c for c in lone if self._codes[c].name == "space"])

    def _chosen(self, content: Sequence[Inline], role: str) -> list[Inline]:
        """Each branch of a choice is translated by itself, and the choice is then a noun."""
        return [
            item
            if not isinstance(item, Element)
            else Atom(_Own(self._codes.add(Kind.NOUN, self._apart(item, role))))
            if self._is_choice(item)
            else Element(item.payload, self._chosen(item.children, role))
            for item in content
        ]

    def _prepared(self, content: Sequence[Inline], waiting: dict[str, list[str]]) -> list[Inline]:
        """Placeholders that the translator reads become text. Markup follows each of those that look alike."""
        prepared: list[Inline] = []
        for item in content:
            if isinstance(item, Element):
                item = Element(item.payload, self._prepared(item.children, waiting))
            elif isinstance(item, Atom) and (char := item.payload.char) in waiting.get(self._spelling(char), ()):
                spelling = self._spelling(char)
                is_followed = char in self._positions and len(waiting[spelling]) > 1
                item = Element(_Own(char), [spelling]) if is_followed else spelling
            if isinstance(item, str) and prepared and isinstance(prepared[-1], str):
                prepared[-1] += item
            else:
                prepared.append(item)
        return prepared

    def _written(self, content: Sequence[Inline], waiting: dict[str, list[str]], source: str) -> str:
        """With each placeholder in the text a code again, and nothing else in it that a program would act on."""
        by_position = {self._positions[c]: c for group in waiting.values() for c in group if c in self._positions}
        spellings = sorted({*waiting, *by_position, *(sign * 2 for sign in self._dialect.doubled)}, key=len)
        pattern = re.compile("(" + ("|".join(map(re.escape, reversed(spellings))) or "(?!)") + ")")
        pieces = [
            (piece, index % 2 == 1, owner)
            for text, owner in _runs(content, "")
            for index, piece in enumerate(pattern.split(text))
        ]
        chosen: dict[int, str] = {}
        used: set[str] = set()
        for at, (piece, is_mark, owner) in enumerate(pieces):
            if is_mark and piece in by_position:
                self._was_numbered = True
                used.add(chosen.setdefault(at, by_position[piece]))
            elif is_mark and owner in waiting.get(piece, ()) and owner not in used:
                used.add(chosen.setdefault(at, owner))
        for at, (piece, is_mark, _) in enumerate(pieces):
            if is_mark and at not in chosen and piece in waiting:
                free = [char for char in waiting[piece] if char not in used] or waiting[piece][-1:]
                self.notes += [UNSURE] * (len(free) > 1 and free[0] in self._positions)
                used.add(chosen.setdefault(at, free[0]))
        return self._inert("".join(chosen.get(at, piece) for at, (piece, _, _) in enumerate(pieces)), source)

    def _inert(self, text: str, source: str) -> str:
        """Full-width signs have become ASCII, and English has its apostrophes."""

        def widened(found: re.Match[str]) -> str:
            return found[0] if found[0] in source else found[0].translate(_WIDE)

        for sign in self._dialect.doubled:
            text = re.sub(f"{re.escape(sign)}{{1,2}}", sign * 2, text)
        if not self._dialect.doubled:
            text = self._dialect.placeholder.sub(widened, text)
        if self._has_choice:
            text = re.sub(f"'+(?={CODE})", "''", re.sub("[{}#]", widened, text))
        if self._has_tags:
            text = (text if "&" in source else text.replace("&", "&amp;")).replace("<", "&lt;")
            return re.sub(r"`|\*\*", widened, ENTITY.sub(lambda found: self._codes.add(Kind.NOUN, found[0]), text))
        if "<" not in source:
            text = re.sub("<(?=[A-Za-z/!])[^<>]*>?", widened, text)
        return re.sub(r"&#?\w+;?|`|\*\*", widened, text)

    def _rewrapped(self, text: str, wraps: Sequence[str]) -> str:
        """A line break or a fixed space in a sentence takes the place of a space. No new break ends the message."""
        for wrap in wraps:
            before, _, after = text.partition(wrap)
            word, space, rest = after.partition(" ")
            if space and (before + word).strip() and rest.strip():
                text = before + word + wrap + rest
            else:
                first, _, last = (before + after).rstrip().rpartition(" ")
                if first.strip():
                    text = first + wrap + last
                elif "\n" in self._spelling(wrap):
                    text = before + after
        return text


def _is_read(placeholder: str) -> bool:
    """Whether the translator knows it for a number or a name, as do templates and approved sentences."""
    return placeholder.isascii() and bool(PLACEHOLDER.fullmatch(placeholder))


def _leaves(content: Sequence[Inline]) -> Iterator[str | Atom]:
    for item in content:
        yield from _leaves(item.children) if isinstance(item, Element) else [item]


def _runs(content: Sequence[Inline], owner: str) -> Iterator[tuple[str, str]]:
    """Text and codes, each with the placeholder whose markup is on it."""
    for item in content:
        if not isinstance(item, Element):
            yield item if isinstance(item, str) else item.payload.char, owner
        elif isinstance(item.payload, _Own):
            yield from _runs(item.children, item.payload.char)
        else:
            yield item.payload[0].char, ""
            yield from _runs(item.children, owner)
            yield item.payload[1].char, ""


def _keyed(text: str) -> str:
    """An access key moves from its brackets onto its letter, if the English has that: File (&F) is &File."""
    if len(keys := list(_KEY.finditer(text))) != 1:
        return text
    sign, letter = keys[0].groups()
    rest = text[: keys[0].start()] + text[keys[0].end() :]
    found = re.search(rf"(?i)\b(?!(?:the|an?) ){letter}", rest) or re.search(rf"(?i)\B{letter}", rest)
    return rest[: found.start()] + sign + rest[found.start() :] if found and sign not in rest else text
