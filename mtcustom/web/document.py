"""An opened document: its rows, and how each stands with the project as it is now."""

import math
import time
import zlib
from collections import Counter, OrderedDict
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from mtcustom.documents.offers import Offer
from mtcustom.engine import Engine
from mtcustom.language.diagnostics import Origin
from mtcustom.memory.forms import forms, source_key, tightened
from mtcustom.memory.growing import Growing, LiveMemory
from mtcustom.memory.near import THRESHOLD, marked, nearest
from mtcustom.memory.slots import Shapes
from mtcustom.memory.store import Approved
from mtcustom.support.errors import MtcustomError
from mtcustom.support.text import NARROW
from mtcustom.web import machine
from mtcustom.web.cutting import MAX_ROWS, Content, Segment, segments
from mtcustom.web.machine import View
from mtcustom.web.store import Draft, Store

STATUSES = ("doubtful", "near", "plain", "template", "pending", "approved")
"""In the order of review."""
_REACH = 60
"""Percent. A pair that is less like a row is neither near it nor adapted to it, unless it has its shape."""
_FOLLOWED = 50
"""With more changes to the confirmed sentences at once, every row is looked at again."""
_key = lru_cache(maxsize=MAX_ROWS)(source_key)


class Look(NamedTuple):
    """A row, but for its approval and its draft. `near` is the likeness and pair of each near match."""

    view: View
    near: tuple[tuple[int, Approved], ...]
    status: str


class Document:
    """The desk's lock guards all but `rows`, `view`, `english` and `is_approved`.

    When the project changes, a row keeps its old look until it has a new one.
    """

    def __init__(self, name: str, content: Content, store: Store, engine: Engine, memory: LiveMemory) -> None:
        self.name, self.content, self.edition, self._store = name, content, "", store
        self.engine, self._memory = engine, memory
        self.change = time.time_ns() // 1000
        """Rises whenever a row may have changed, also from one run of the server to the next."""
        self._drafts = store.serial
        self._ruled: dict[Segment, View] = {}
        self._looks: dict[Segment, Look] = {}
        self._shapes: dict[Segment, str] = {}
        self._shaper = Shapes(engine.project.glossary)
        self._cut()

    def _cut(self) -> None:
        """Starts again from the first block."""
        self.rows: list[Segment] = []
        self.repeats: dict[str, list[int]] = {}
        self._keys: list[str] = []
        self._taken = 0
        self._stale: dict[Segment, None] = OrderedDict()
        self._urgent: list[Segment] = []
        """The last one is looked at first."""
        self._approved: dict[Segment, Approved] = {}
        self._own: tuple[Growing, int] = self._memory.own, len(self._memory.own)
        self._own_keys = {_key(pair.japanese): pair for pair in self._memory.own.rows}

    @property
    def is_whole(self) -> bool:
        return self.content.is_read.is_set() and self._taken == len(self.content.blocks)

    def take(self, blocks: int) -> bool:
        """Makes rows of so many more blocks, if any have been read."""
        some = self.content.blocks[self._taken : self._taken + blocks]
        for row in [row for block in some for row in segments(block, self.content.kind, self.engine)]:
            self.repeats.setdefault(row.key, []).append(len(self.rows))
            self.rows.append(row)
            self._keys.append(row.key)
            self._stale[row] = None
            if found := self._approval(row):
                self._approved[row] = found
        self._taken, self.change = self._taken + len(some), self.change + bool(some)
        if len(self.rows) > MAX_ROWS:
            self.content.failure = f"{self.name}: more than the limit of {MAX_ROWS:,} sentences; split the file"
        if self.content.failure:
            raise MtcustomError(self.content.failure)
        return bool(some)

    def _approval(self, row: Segment) -> Approved | None:
        if reuse := self.engine.recall(dict(row.atoms)).exact(row.source) if self._memory else None:
            return reuse.pair._replace(english=row.shown(reuse.english))
        return None

    def follow(self, engine: Engine, memory: LiveMemory) -> None:
        """Catches up with the project and the drafts."""
        if self._drafts != self._store.serial:
            self._drafts, self.change = self._store.serial, self.change + 1
        own, seen = self._own
        is_same = engine.analyzer is self.engine.analyzer
        has_same_files = memory.others is self._memory.others and memory.later.tables == self._memory.later.tables
        self.engine, self._memory = engine, memory
        if is_same and has_same_files and memory.own is own and len(own) == seen:
            return
        self.change += 1
        if not is_same:
            self._ruled, self._shapes, self._shaper = {}, {}, Shapes(engine.project.glossary)
            self._stale = OrderedDict.fromkeys(self.rows)
        if memory.own is own:
            changed = {(_key(pair.japanese), pair.japanese) for pair in own.rows[seen:]}
            self._own_keys |= {_key(pair.japanese): pair for pair in own.rows[seen:]}
        else:
            old, new = ({pair.japanese: pair.english for pair in rows} for rows in (own.rows[:seen], memory.own.rows))
            changed = {(source_key(japanese), japanese) for japanese, _ in old.items() ^ new.items()}
            self._own_keys = {_key(pair.japanese): pair for pair in memory.own.rows}
            for row, pair in self._approved.items():  # Its line may have moved.
                if pair.origin.file == memory.name and (moved := self._own_keys.get(row.key)):
                    self._approved[row] = pair._replace(origin=Origin(memory.name, moved.line))
        self._own = memory.own, len(memory.own)
        # A pair that is not one row, or is no longer there for a row of several sentences, may change the cuts.
        keeps_cuts = all(
            key in self.repeats and (key in self._own_keys or machine.is_single(japanese)) for key, japanese in changed
        )
        if not (has_same_files and keeps_cuts and len(changed) <= _FOLLOWED):
            taken = self._taken
            self._cut()
            self.take(taken)
            return
        for key, japanese in changed:
            self._touch(key, japanese)

    def _touch(self, key: str, japanese: str) -> None:
        """Marks the rows that a pair may approve, be adapted to, or be near."""
        from rapidfuzz import fuzz, process

        texts = [text for text, _ in forms(japanese, japanese)]
        keys, shapes = set(map(source_key, texts)), {self._shaper.of(tightened(text)) for text in texts}
        near = process.extract(key, self._keys, scorer=fuzz.ratio, score_cutoff=_REACH, limit=None)
        self._stale |= dict.fromkeys(self.rows[number] for _, _, number in near)
        self._stale |= dict.fromkeys(row for row, shape in self._shapes.items() if shape in shapes)
        rows = {self.rows[number] for other in keys for number in self.repeats.get(other, ())}
        for row in rows.union(self.rows[number] for _, _, number in near if self.rows[number].atoms):
            self._stale[row] = None
            if found := self._approval(row):
                self._approved[row] = found
            else:
                self._approved.pop(row, None)

    @property
    def counts(self) -> tuple[int, int]:
        """Its rows, and those that are approved."""
        return len(self.rows), sum(map(self._approved.__contains__, self.rows))

    def is_approved(self, row: Segment) -> bool:
        return row in self._approved

    def draft(self, row: Segment) -> Draft:
        return self._store.drafts.get(row.key) or Draft()

    def revision(self, row: Segment) -> int:
        """It starts from the sentence's checksum, so that a tab with an old edition cannot correct the wrong row."""
        return (zlib.crc32(row.key.encode(errors="replace")) << 20) + self.draft(row).edits

    def is_own(self, row: Segment) -> bool:
        """Whether it was confirmed in the workbench."""
        return row.key in self._own_keys

    def by_rules(self, engine: Engine, row: Segment) -> View:
        ruled = self._ruled
        if engine.analyzer is not self.engine.analyzer or engine.project.parameters != self.engine.project.parameters:
            return machine.by_rules(engine, row)
        return ruled.get(row) or ruled.setdefault(row, machine.by_rules(engine, row))

    def view(self, engine: Engine, row: Segment) -> View:
        """What an engine makes of a row that is not approved."""
        return machine.adapted(engine, row) or self.by_rules(engine, row)

    def english(self, row: Segment) -> str:
        """The draft, else the approved English, else the machine's."""
        known = self._settled(row)
        return self.view(self.engine, row).english if known is None else known

    def _settled(self, row: Segment) -> str | None:
        english = self.draft(row).english
        return pair.english if english is None and (pair := self._approved.get(row)) else english

    def _near(self, row: Segment) -> tuple[tuple[int, Approved], ...]:
        from rapidfuzz import fuzz, process

        own = process.extract(row.key, list(self._own_keys), scorer=fuzz.ratio, score_cutoff=THRESHOLD, limit=3)
        pairs = [(int(score + 1e-6), self._own_keys[key]) for key, score, _ in own]
        found = [(score, Approved(*pair[:2], Origin(self._memory.name, pair.line))) for score, pair in pairs]
        offers: list[Offer] = nearest(self._memory.others, row.japanese)
        found += [(o.score, Approved(*o[1:4])) for o in offers if source_key(o.japanese) not in self._own_keys]
        return tuple(sorted(found, key=lambda match: -match[0])[:3])

    def next_stale(self) -> Segment | None:
        """While the document is being read, only the rows that were asked for count."""
        while self._urgent and self._urgent[-1] not in self._stale:
            self._urgent.pop()
        return self._urgent[-1] if self._urgent else next(iter(self._stale), None) if self.is_whole else None

    def look_at(self, row: Segment) -> None:
        if row not in self._stale:
            return
        view = self.view(self.engine, row)
        near = () if row in self._approved else self._near(row)
        if view.notes and not view.is_adapted:
            status = "doubtful"
        else:
            status = "near" if near or view.is_adapted else "template" if view.templates else "plain"
        self._shapes[row] = self._shaper.of(tightened(row.japanese))
        if self._looks.get(row) != (look := Look(view, near, status)):
            self._looks[row], self.change = look, self.change + 1
        del self._stale[row]

    def look_soon(self, rows: Iterable[Segment], seconds: float) -> None:
        """Looks at rows for so long, and leaves the rest of them to be taken first."""
        end, left = math.inf, []
        for row in filter(self._stale.__contains__, rows):
            if time.monotonic() < end:
                self.look_at(row)
                end = min(end, time.monotonic() + seconds)  # The first may have had to load the dictionaries.
            else:
                left.append(row)
        self._urgent = [*self._urgent[-1000:], *reversed(left)]

    def status(self, row: Segment) -> str:
        return "approved" if row in self._approved else look.status if (look := self._looks.get(row)) else "pending"

    def _edited(self) -> set[str]:
        return {key for key, draft in self._store.drafts.items() if draft.english is not None and key in self.repeats}

    def matching(self, status: str, phrase: str, doubtful_first: bool) -> list[int]:
        numbers, rows, edited = list(range(len(self.rows))), self.rows, self._edited()
        if status == "edited":
            numbers = [at for at in numbers if rows[at].key in edited]
        elif status == "open":
            numbers = [at for at in numbers if rows[at].key in edited or rows[at] not in self._approved]
        elif status:
            numbers = [at for at in numbers if self.status(rows[at]) == status]
        if key := source_key(phrase).lower():
            words = " ".join(phrase.translate(NARROW).lower().split())

            def holds(row: Segment) -> bool:
                if (english := self._settled(row)) is None:
                    english = look.view.english if (look := self._looks.get(row)) else ""
                return key in row.key.lower() or words in english.lower() or words in row.reference.lower()

            numbers = [at for at in numbers if holds(rows[at])]
        if doubtful_first:
            numbers.sort(key=lambda at: STATUSES.index(self.status(rows[at])))
        return numbers

    def progress(self) -> dict[str, Any]:
        counts = Counter(map(self.status, self.rows))
        return {
            "total": len(self.rows),
            "translated": len(self.rows) - counts["pending"],
            "approved": counts["approved"],
            "edited": sum(len(self.repeats[key]) for key in self._edited()),
            "counts": {status: counts[status] for status in STATUSES},
            "change": self.change,
            "busy": bool(self._stale) or not self.is_whole,
            "reading": not self.is_whole,
        }

    def describe(self, number: int) -> dict[str, Any]:
        row = self.rows[number]
        view, near, _ = self._looks.get(row) or Look(View(""), (), "pending")
        pair, settled, is_edited = self._approved.get(row), self._settled(row), self.draft(row).english is not None
        if pair:
            why, near = [f"approved at {pair.origin}"], ()
        else:
            why = [*view.notes, *(f"{score}% like {other.origin}" for score, other in near[:1] if not view.is_adapted)]
            why += [f"from the template {name}" for name in view.templates]
        is_checked = settled is not None and (is_edited or self.is_own(row))
        return {
            "id": number,
            "japanese": row.japanese,
            "english": view.english if settled is None else settled,
            "machine": view.english,
            "reference": row.reference,
            "words": view.words,
            "status": self.status(row),
            "why": why,
            "edited": is_edited,
            "revision": self.revision(row),
            "repeats": len(self.repeats[row.key]),
            "near": [
                {
                    "score": score,
                    "japanese": other.japanese,
                    "english": other.english,
                    "differences": marked(other.japanese, row.japanese),
                    "origin": str(other.origin),
                }
                for score, other in near
            ],
            "unknown": view.unknown,
            "warnings": list(machine.dropped(self.engine, row, view.english, settled or "")) if is_checked else [],
        }
