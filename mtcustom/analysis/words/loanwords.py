"""Reads an unknown katakana word as a row of known words and of English words that sound like the rest."""

from collections.abc import Callable

from mtcustom.analysis.words.tokens import Token
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import Entry
from mtcustom.lexicon.jmdict import looks_countable
from mtcustom.lexicon.loanwords import sound_out

SOUNDED_OUT = Origin("an English word that sounds so")
_LISTED, _SHORT, _GENERAL = 70, 45, 45
"""What a known piece costs against a guess: a listed one, and more if it is short or only JMdict has it."""
_LONG = 4


def is_sure(piece: Token) -> bool:
    """Whether a known piece of a compound needs no second opinion. A short one from JMdict may be there by chance."""
    return piece.entry is not None and (piece.entry.origin.line > 0 or len(piece.text) > _LONG)


def sounded_out(entry_of: Callable[[str], Entry | None], text: str) -> tuple[Token, ...]:
    """The pieces of a word, or none if no English sounds like it."""

    def cost(piece: str) -> int | None:
        entry = entry_of(piece)
        return _LISTED + _SHORT * (len(piece) < 3) + _GENERAL * (not entry.origin.line) if entry else None

    tokens = []
    for start, end, english in sound_out(text, cost):
        piece = text[start:end]
        entry = entry_of(piece)
        if english and not (entry and entry.target.lower() == english):
            entry = Entry(piece, english, "noun", SOUNDED_OUT, frozenset(["guessed"]), looks_countable(english))
        tokens.append(Token(start, end, piece, "noun", piece, piece, piece, piece, entry=entry))
    return tuple(tokens)
