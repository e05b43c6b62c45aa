"""Finds the entries that make a correction, by translating the sentence again with each guess."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count, islice
from typing import NamedTuple

from mtcustom.engine import Engine
from mtcustom.language.project import Project
from mtcustom.learning.corrections.candidates import NARROW, PREFERENCE, SWEEPING, TEMPLATE, TERM, Candidate, Guesser
from mtcustom.learning.corrections.differences import content_gap, distance
from mtcustom.learning.corrections.entries import NewEntry, ahead_of, read_entry
from mtcustom.learning.drafting import MAX_LENGTH, draft
from mtcustom.support.errors import MtcustomError

MAX_SUGGESTIONS = 6
_MAX_TRIALS = 120
"""In one round."""
_ROUNDS = 4
"""A correction may take this many entries."""


class Suggestion(NamedTuple):
    """`english` is the sentence with this entry alone."""

    entry: NewEntry
    title: str
    english: str
    exact: bool


class _Tried(NamedTuple):
    """`gap` counts the content words that are missing or in excess."""

    candidate: Candidate
    english: str
    gap: int
    distance: float

    @property
    def order(self) -> tuple[bool, int, bool, float, int, int]:
        """The right words matter more than the small words around them, which a further entry can mend."""
        rank, (start, end) = self.candidate.rank, self.candidate.span
        return bool(self.distance), self.gap, rank > PREFERENCE, self.distance, rank, end - start


class _Search:
    def __init__(self, japanese: str, role: str, corrected: str, pause: Callable[[], None]) -> None:
        self._pause = pause
        self._japanese, self._role, self._corrected = japanese, role, corrected

    def english(self, project: Project) -> str:
        self._pause()
        return Engine(project).translate(self._japanese, self._role).english

    def tried(self, project: Project, candidate: Candidate) -> _Tried | None:
        own = read_entry(project, candidate.entry)
        if own.faults:
            return None
        english = self.english(ahead_of(project, own))
        return _Tried(
            candidate, english, content_gap(english, self._corrected).total(), distance(english, self._corrected)
        )

    def helpful(self, project: Project) -> list[_Tried]:
        """The best candidate for each subject, of those that bring the English nearer; the nearest first."""
        engine = Engine(project)
        english = engine.translate(self._japanese, self._role).english
        gap, before = content_gap(english, self._corrected), distance(english, self._corrected)
        guesses = Guesser(engine, self._japanese, self._role, self._corrected, self._pause).candidates()
        best: dict[object, _Tried] = {}
        for candidate in islice({guess.entry: guess for guess in guesses}.values(), _MAX_TRIALS):
            rival = best.get(candidate.subject)
            tried = None if rival and not rival.distance else self.tried(project, candidate)
            if not tried or content_gap(tried.english, self._corrected) - gap:  # It loses a word, or adds a wrong one.
                continue
            if (tried.gap, tried.distance) < (gap.total(), before) and (not rival or tried.order < rival.order):
                best[candidate.subject] = tried
        return sorted(best.values(), key=lambda tried: tried.order)

    def steps(self, project: Project, first: _Tried) -> list[_Tried]:
        """Entries that help one after another."""
        steps = [first]
        while steps[-1].distance and len(steps) < _ROUNDS:
            project = ahead_of(project, read_entry(project, steps[-1].candidate.entry))
            taken = {step.candidate.subject for step in steps}
            more = [tried for tried in self.helpful(project) if tried.candidate.subject not in taken]
            more = [tried for tried in more if tried.candidate.rank < NARROW or tried.gap < steps[-1].gap]
            if not more:
                break
            steps.append(more[0])
        return steps


def _together(steps: Sequence[_Tried]) -> Candidate | None:
    """Entries for one file can be saved at once."""
    candidates = [step.candidate for step in steps]
    kind = candidates[0].entry.kind
    if len(steps) < 2 or kind == "parameters" or any(candidate.entry.kind != kind for candidate in candidates):
        return None
    text = ("\n" if kind == "glossary" else "\n\n").join(candidate.entry.text for candidate in candidates[::-1])
    title = "; ".join(candidate.title for candidate in candidates)
    return Candidate(NewEntry(kind, text), title, max(candidate.rank for candidate in candidates), ())


def _template(
    project: Project, japanese: str, corrected: str, marks: Sequence[str], pause: Callable[[], None]
) -> tuple[Candidate, list[str]]:
    names = {template.name for template in project.templates}
    name = next(name for number in count(1) if (name := f"workbench-{number}") not in names)
    text, notes = draft(project, japanese, corrected, marks, name, pause)
    source = next(line.partition(":")[2].strip() for line in text.split("\n") if line.strip().startswith("source:"))
    title = f"Template: {source}" if "$1" in text else "Template for this sentence alone"
    title += ", with the wording of its parts" * ("\n\ntemplate " in text)
    return Candidate(NewEntry("templates", text.strip()), title, TEMPLATE, ()), list(notes)


def _entries(search: _Search, project: Project) -> tuple[list[_Tried], list[_Tried], list[str]]:
    """Those that make the correction, alone or together; else those that make a part of it; and notes."""
    found = search.helpful(project)
    if not found or not found[0].distance:
        exact = [tried for tried in found if not tried.distance]
        is_narrow = bool(exact) and exact[0].candidate.rank > PREFERENCE
        return (
            exact,
            [tried for tried in found if is_narrow and tried.candidate.rank == TERM and tried.distance][:1],
            [],
        )
    steps = search.steps(project, found[0])
    is_whole = not steps[-1].distance
    if not is_whole:  # A style that only comes nearer is mostly chance.
        steps = [step for step in steps if step.candidate.rank not in (PREFERENCE, SWEEPING)]
    alone = [tried for step in steps if (tried := search.tried(project, step.candidate))]
    if not is_whole:
        return [], alone, []
    if exact := [tried for tried in alone if not tried.distance]:
        return exact, [], []
    if (whole := _together(steps)) and (tried := search.tried(project, whole)) and not tried.distance:
        return [tried, *alone], [], []
    return alone, [], [f"The first {len(alone)} suggestions make the correction together."]


def suggest(
    project: Project,
    japanese: str,
    corrected: str,
    role: str = "auto",
    marks: Sequence[str] = (),
    pause: Callable[[], None] = lambda: None,
) -> tuple[list[Suggestion], list[str]]:
    """The suggestions for one sentence, the simplest first, and notes for the user. Approved sentences are ignored.

    With `marks`, which name a template's variables, the template comes first. `pause` is called between trials.
    """
    project, corrected = replace(project, memory=()), " ".join(corrected.split())
    if not corrected:
        raise MtcustomError("the correction is empty")
    if len(japanese) > MAX_LENGTH or len(corrected) > 2 * MAX_LENGTH:
        limits = f"{MAX_LENGTH} Japanese and {2 * MAX_LENGTH} English characters"
        return [], [f"Nothing is suggested for a sentence past the limit of {limits}."]
    search = _Search(japanese, role, corrected, pause)
    if not marks and not distance(search.english(project), corrected):
        return [], ["The translator already gives this English."]
    leading, trailing, notes = _entries(search, project)
    templates = []
    try:
        template, remarks = _template(project, japanese, corrected, marks, pause)
        templates = [tried for tried in [search.tried(project, template)] if tried]
        notes += remarks * bool(marks or not leading)
        if leading and not marks and "$1" not in template.entry.text:
            templates = []
    except MtcustomError as error:
        if marks:
            raise MtcustomError(str(error).replace("--var ", "")) from None
        notes += [f"{str(error)[0].upper()}{str(error)[1:]}."] * (not leading)
    first = leading[: MAX_SUGGESTIONS - 1]
    ordered = [*templates, *first, *trailing] if marks else [*first, *templates, *trailing]
    suggestions = {
        tried.candidate.entry: Suggestion(
            tried.candidate.entry, tried.candidate.title, tried.english, not tried.distance
        )
        for tried in ordered
    }
    return list(suggestions.values())[:MAX_SUGGESTIONS], notes
