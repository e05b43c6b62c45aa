"""Evaluates a project on sentence pairs. The fields of `Report` are the JSON that `evaluate --json` prints."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mtcustom.documents.pairs import Pair, Pairs, Remark
from mtcustom.engine import Engine
from mtcustom.evaluation.baseline import Comparison
from mtcustom.evaluation.remedies import REMEDIES, remedy
from mtcustom.evaluation.runs import Progress, Translated, no_progress, share, translate
from mtcustom.evaluation.scores import corpus_score, sentence_chrf, signature
from mtcustom.evaluation.structure import structure_of
from mtcustom.evaluation.suspects import misaligned
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import Entry
from mtcustom.language.parameters import Parameters
from mtcustom.language.project import Project
from mtcustom.memory.glossary_check import has_term
from mtcustom.memory.near import nearest
from mtcustom.memory.store import Memory

METRICS = ("bleu", "chrf", "ter")


@dataclass(frozen=True)
class Scores:
    """All but the three metrics are percentages of sentences or, for the glossary, of its terms' occurrences."""

    name: str
    bleu: float
    chrf: float
    ter: float
    exact: float | None
    structure: float | None
    glossary_adherence: float | None


@dataclass(frozen=True)
class Usage:
    """In how many sentences an entry applied, and in how many chrF is higher or lower than without it."""

    kind: str
    name: str
    place: str
    applied: int
    helped: int
    harmed: int


@dataclass(frozen=True)
class Line:
    place: str
    japanese: str
    english: str
    reference: str
    hypothesis: str | None
    chrf: float
    structure_differs: tuple[str, ...]
    remedy: str
    status: str
    """As in the workbench: approved, near, doubtful, template or plain."""
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Held:
    """Of the pairs: how many `sources` the memory had, how many of those with the reference as their English, and
    how many more it `adapted`."""

    sources: int
    references: int
    adapted: int


@dataclass(frozen=True)
class Report:
    pairs: int
    scores: Scores
    signatures: dict[str, str]
    template_coverage: float | None
    unknown_words: dict[str, int]
    layers: list[Scores]
    hypothesis: Scores | None
    entries: list[Usage]
    remedies: dict[str, int]
    remarks: list[str]
    sentences: list[Line]
    baseline: Comparison | None = None
    memory: Held | None = None


def _layers(project: Project) -> Iterator[tuple[str, Project]]:
    entries = replace(project, memory=())
    terms = replace(entries, parameters=Parameters(), rules=(), tree_rules=(), templates=())
    yield "default", replace(terms, glossary=())
    yield "+ glossary", terms
    yield "+ parameters and rules", replace(entries, templates=())
    yield "+ templates", entries
    if project.memory:
        yield "+ memory", project


def _held(pairs: Sequence[Pair], run: Sequence[Translated]) -> Held:
    same = [t.english == pair.english for pair, t in zip(pairs, run, strict=True) if t.approved == "exact"]
    return Held(len(same), sum(same), sum(t.approved == "adapted" for t in run))


def evaluate(
    project: Project, data: Pairs, hypothesis: Sequence[str] | None = None, progress: Progress = no_progress
) -> Report:
    pairs = data.pairs
    runs: dict[str, list[Translated]] = {}
    previous = None
    for name, layer in _layers(project):
        if layer != previous:
            engine, previous = Engine(layer), layer
            final = [translate(engine, pair.japanese) for pair in progress(pairs, len(pairs), f"Translating: {name}")]
        runs[name] = final
    entries = {entry.origin: entry for entry in project.glossary}
    terms = [[entries[origin] for origin in sorted(t.origins) if origin in entries] for t in runs["+ glossary"]]
    layers = [
        _scores(name, [t.english for t in run], pairs, terms)
        for name, run in progress(runs.items(), len(runs), "Scoring")
    ]
    ruled = runs["+ templates"]  # Entries are judged by what they do where no approved sentence hides them.
    doubts = misaligned([t.english for t in ruled], [pair.english for pair in pairs])
    remarks = [
        *data.remarks,
        *(Remark(pairs[at].origin, f"perhaps misaligned, but scored: {why}") for at, why in doubts.items()),
    ]
    lines = [
        _line(pair, t, hypothesis[at] if hypothesis else None, engine.memory)
        for at, (pair, t) in enumerate(zip(pairs, final, strict=True))
    ]
    return Report(
        pairs=len(pairs),
        scores=replace(layers[-1], name="mtcustom"),
        signatures={name: signature(name) for name in METRICS},
        template_coverage=share(ruled, lambda t: t.has_template),
        unknown_words=dict(Counter(word for t in final for word in t.unknown).most_common()),
        layers=layers,
        hypothesis=_scores("hypothesis", hypothesis, pairs, terms) if hypothesis else None,
        entries=_usage(replace(project, memory=()), pairs, ruled, progress),
        remedies=dict(Counter(line.remedy for line in lines if line.remedy in REMEDIES).most_common()),
        remarks=[str(remark) for remark in sorted(remarks, key=lambda remark: remark.origin)],
        sentences=lines,
        memory=_held(pairs, final) if project.memory else None,
    )


def _status(japanese: str, translated: Translated, memory: Memory) -> str:
    if translated.approved == "exact":
        return "approved"
    if translated.approved or nearest(memory, japanese, 1):
        return "near"
    return "doubtful" if translated.notes else "template" if translated.has_template else "plain"


def _line(pair: Pair, translated: Translated, hypothesis: str | None, memory: Memory) -> Line:
    english = translated.english
    differs = structure_of(english).differences(structure_of(pair.english))
    kind = "" if english == pair.english else remedy(pair.japanese, english, pair.english)
    return Line(
        str(pair.origin),
        pair.japanese,
        english,
        pair.english,
        hypothesis,
        sentence_chrf(english, pair.english),
        differs,
        kind,
        _status(pair.japanese, translated, memory),
        translated.notes,
    )


def _scores(name: str, translations: Sequence[str], pairs: Sequence[Pair], terms: Sequence[Sequence[Entry]]) -> Scores:
    references = [pair.english for pair in pairs]
    both = list(zip(translations, references, strict=True))
    occurrences = [(english, entry) for english, entries in zip(translations, terms, strict=True) for entry in entries]
    bleu, chrf, ter = (corpus_score(metric, translations, references) for metric in METRICS)
    exact = share(both, lambda pair: pair[0] == pair[1])
    structure = share(both, lambda pair: structure_of(pair[0]) == structure_of(pair[1]))
    return Scores(name, bleu, chrf, ter, exact, structure, share(occurrences, lambda occurrence: has_term(*occurrence)))


def _usage(project: Project, pairs: Sequence[Pair], run: Sequence[Translated], progress: Progress) -> list[Usage]:
    """Translate again without each template and rule, wherever it applied."""
    applied: dict[Origin, list[int]] = defaultdict(list)
    for index, translated in enumerate(run):
        for origin in translated.origins:
            applied[origin].append(index)
    entries = [("template", t.name, t.origin) for t in project.templates] + [
        (r.kind, r.sources[0], r.origin) for r in project.rules
    ]
    usage = []
    for kind, name, origin in progress(entries, len(entries), "Trying each entry"):
        changes = []
        if applied[origin]:
            templates, rules = (
                (t for t in project.templates if t.origin != origin),
                (r for r in project.rules if r.origin != origin),
            )
            engine = Engine(replace(project, templates=tuple(templates), rules=tuple(rules)))
            for at in applied[origin]:
                without = translate(engine, pairs[at].japanese).english
                changes.append(
                    sentence_chrf(run[at].english, pairs[at].english) - sentence_chrf(without, pairs[at].english)
                )
        usage.append(
            Usage(kind, name, str(origin), len(changes), sum(c > 0 for c in changes), sum(c < 0 for c in changes))
        )
    return usage
