"""What each of a project's entries does to a manual."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from heapq import nsmallest

from mtcustom.checks.entries import AnyEntry, Texts, name_of
from mtcustom.checks.hints import Search
from mtcustom.checks.manuals import Placed
from mtcustom.checks.trials import Trial, origins_used
from mtcustom.checks.verdicts import Judge
from mtcustom.engine import Engine
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import Entry
from mtcustom.passages import translate_sentence

SHOWN = 3
"""Sentences where an entry applied."""
NEAR_TRIED = 5
UNMENDED_SHOWN = 2
"""Near misses for which no edit was found."""
TRIALS = 8000
"""Shared among the entries with near misses. Each gets its first one tried, and more while its share lasts."""


@dataclass(frozen=True)
class Use:
    """`before` is the English without the entry."""

    file: str
    line: int
    source: str
    before: str
    after: str


@dataclass(frozen=True)
class NearMiss:
    """`after` is the English with the edit. Both are empty if no edit was found."""

    file: str
    line: int
    source: str
    reason: str
    edit: str
    after: str


@dataclass(frozen=True)
class Usage:
    """`applied` and `near` count sentences; `uses` and `near_misses` are a few of them."""

    entry: str
    file: str
    line: int
    applied: int
    near: int
    uses: list[Use]
    near_misses: list[NearMiss]


class Survey:
    """Translates each different sentence once, and keeps only which entries applied to it or came near."""

    def __init__(self, engine: Engine) -> None:
        self._engine, self._judge, self._texts = engine, Judge(engine), Texts(engine.project)
        self._copies: Counter[tuple[str, str]] = Counter()
        self._applied: dict[Origin, list[Placed]] = defaultdict(list)
        self._near: dict[Origin, list[tuple[float, Placed]]] = defaultdict(list)
        self.untranslated: list[Placed] = []

    def add(self, sentence: Placed) -> None:
        self._copies[sentence.text, sentence.role] += 1
        if self._copies[sentence.text, sentence.role] > 1:
            return
        _, outcome = translate_sentence(self._engine, sentence.text, True, sentence.role, sentence.line, False)
        if outcome is None:
            self.untranslated.append(sentence)
            return
        for origin in origins_used(outcome):
            if origin.by_user:
                self._applied[origin].append(sentence)
        for entry, share in self._judge.near(outcome).items():
            self._near[entry.origin].append((share, sentence))

    def usage(self, entry: AnyEntry) -> Usage:
        applied, near = self._applied.get(entry.origin, []), self._near.get(entry.origin, [])
        counts = self._count(applied), self._count(sentence for _, sentence in near)
        return Usage(
            name_of(entry), *entry.origin, *counts, self._uses(entry, applied), list(self._misses(entry, near))
        )

    def unused_terms(self) -> list[Entry]:
        return [term for term in self._engine.project.glossary if term.origin not in self._applied]

    def _count(self, sentences: Iterable[Placed]) -> int:
        return sum(self._copies[sentence.text, sentence.role] for sentence in sentences)

    def _trial(self, entry: AnyEntry, sentence: Placed) -> Trial:
        return Trial(self._engine, entry, self._engine.translate(sentence.text, sentence.role), sentence.role)

    def _uses(self, entry: AnyEntry, applied: list[Placed]) -> list[Use]:
        """From all through the manual."""
        uses = []
        for sentence in applied[:: max(1, len(applied) // SHOWN)][:SHOWN]:
            trial = self._trial(entry, sentence)
            texts = sentence.text, trial.run(None).english, trial.outcome.english
            uses.append(Use(sentence.file, sentence.line, *map(sentence.shown, texts)))
        return uses

    def _misses(self, entry: AnyEntry, near: list[tuple[float, Placed]]) -> Iterator[NearMiss]:
        """The nearest sentences, and of those the shortest."""
        trials = unmended = 0
        for _, sentence in nsmallest(NEAR_TRIED, near, key=lambda pair: (-pair[0], len(pair[1].text))):
            if trials > TRIALS // len(self._near):
                return
            trial = self._trial(entry, sentence)
            search = Search(trial, self._texts.of(entry))
            hint = search.hint()
            trials += search.trials
            unmended += hint is None
            if hint is None and unmended > UNMENDED_SHOWN:
                continue
            reason = self._judge.miss(entry, trial.outcome).reason
            texts = sentence.text, reason, str(hint or ""), hint.english if hint else ""
            yield NearMiss(sentence.file, sentence.line, *map(sentence.shown, texts))
