"""The terms of each opened document, counted in the background."""

import threading
import time
from collections import deque
from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from typing import Any
from weakref import WeakKeyDictionary

from mtcustom.engine import Engine
from mtcustom.language.glossary import LABEL, Entry
from mtcustom.learning.corrections.entries import FILES
from mtcustom.support.errors import MtcustomError
from mtcustom.support.text import DO, fold, normalize
from mtcustom.terminology.listing import Term, find_terms
from mtcustom.terminology.mentions import mentions
from mtcustom.terminology.present import Present, present_english
from mtcustom.web.background import Worker
from mtcustom.web.cutting import Segment
from mtcustom.web.document import Document

_FIRST_SENTENCES = 300
"""Their terms are shown while the rest are counted."""
_PAST_PAIRS = 2000
"""The latest approved sentences, in which past wordings are looked for."""
_WAIT = 0.4
"""Seconds that a request waits for a list."""
_PATIENCE = 0.5
"""Seconds that the count stands still for a request."""


@dataclass
class _Listing:
    """`glossary` is the project's without the workbench's terms, so that a settled term keeps its place."""

    glossary: tuple[Entry, ...]
    done: threading.Event
    terms: Sequence[Term] = ()
    failure: str = ""
    is_wanted: bool = True


class _AbandonedError(Exception):
    pass


def _plain(row: Segment) -> str:
    """Code and pictures become an ellipsis, so that the words around them do not join."""
    text = row.source
    for word, _ in row.atoms:
        text = text.replace(word, "…")
    return text.replace("\u200b", "")


def own_entry(engine: Engine, source: str, pos: str) -> Entry | None:
    lexicon, key = engine.analyzer.lexicon, fold(normalize(source).text)
    if pos == LABEL:
        return lexicon.labels.get(key)
    table = lexicon.user.table
    return table.get(key, {}).get(pos) or (table.get(key + DO, {}).get(pos) if pos == "verb" else None)


def _present(engine: Engine, term: Term) -> Present:
    """A term that was saved since the count may have changed the English of this one."""
    if entry := own_entry(engine, term.source, term.pos):
        return Present(entry.target, str(entry.origin))
    for mention in mentions(engine.analyzer, normalize(term.example).text) if engine.project.glossary else ():
        if (mention.pos, fold(mention.source)) == (term.pos, fold(term.source)):
            return present_english(engine, mention, term.example)
    return Present(term.english, term.origin)


def describe(engine: Engine, term: Term, noted: Container[tuple[str, ...]]) -> dict[str, Any]:
    present = _present(engine, term)
    return {
        "japanese": term.source,
        "english": present.english,
        "origin": present.origin,
        "past": term.past,
        "count": term.count,
        "reason": term.reason,
        "example": term.example,
        "pos": term.pos,
        "settled": own_entry(engine, term.source, term.pos) is not None
        or (term.source, present.english, term.pos) in noted,
    }


class TermLists:
    def __init__(self, worker: Worker) -> None:
        self._requests, self._lock = worker.requests, threading.Lock()
        self._listings: WeakKeyDictionary[Document, _Listing] = WeakKeyDictionary()
        self._waiting: set[object] = set()

    def of(self, document: Document) -> tuple[Sequence[Term], bool]:
        """The terms so far, and whether they are all."""
        engine, name = document.engine, FILES["glossary"]
        glossary = tuple(term for term in engine.project.glossary if not term.origin.file.endswith(name))
        with self._lock:
            listing = self._listings.get(document)
            if listing is None or listing.glossary != glossary or listing.failure:
                if listing:
                    listing.is_wanted = False
                earlier = listing.terms if listing else ()
                listing = self._listings[document] = _Listing(glossary, threading.Event(), earlier)
                threading.Thread(target=self._count, args=(listing, engine, document.rows)).start()
        self._waiting.add(token := object())
        listing.done.wait(0 if listing.terms else _WAIT)
        self._waiting.discard(token)
        if listing.failure:
            raise MtcustomError(listing.failure)
        is_ready = listing.done.is_set()
        return listing.terms, is_ready

    def present(self, engine: Engine, source: str, pos: str) -> str:
        """The English that a list shows for a term, if one has it."""
        with self._lock:
            terms = [term for listing in self._listings.values() for term in listing.terms]
        return next((_present(engine, term).english for term in terms if (term.source, term.pos) == (source, pos)), "")

    def _count(self, listing: _Listing, engine: Engine, rows: Sequence[Segment]) -> None:
        def give_way() -> None:
            while not self._waiting and time.monotonic() - max(self._requests.copy().values(), default=0) < _PATIENCE:
                time.sleep(0.005)
            if not (listing.is_wanted and threading.main_thread().is_alive()):
                raise _AbandonedError

        try:
            counter = Engine(replace(engine.project, glossary=listing.glossary), engine.memory)
            sentences = list(map(_plain, rows))
            pairs = [(pair.japanese, pair.english) for pair in deque(engine.memory, _PAST_PAIRS)]
            pairs += [(row.japanese, row.reference) for row in rows[:_PAST_PAIRS] if row.reference]
            if not listing.terms and len(sentences) + len(pairs) > 2 * _FIRST_SENTENCES:
                listing.terms = find_terms(counter, sentences[:_FIRST_SENTENCES], (), give_way)
            listing.terms = find_terms(counter, sentences, pairs, give_way)
        except _AbandonedError:
            pass
        except Exception as error:  # No request is there to meet it.
            listing.failure = f"the terms could not be counted: {error}"
        finally:
            listing.done.set()
