"""Learns a project from pairs, in stages: propose entries, try each on other pairs, and keep those that help."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from typing import NamedTuple

from mtcustom.analysis.phrases.model import Node
from mtcustom.documents.sentences import split_sentences
from mtcustom.engine import Engine
from mtcustom.language.preferences import PREFER
from mtcustom.language.project import Project
from mtcustom.learning import frame_templates, wordings
from mtcustom.learning.agreement import agreed_terms
from mtcustom.learning.corpus import Corpus, TextIndex, spaced
from mtcustom.learning.frame_terms import frame_terms
from mtcustom.learning.frames import FREE_FROM, Frame, find_frames
from mtcustom.learning.glossaries import propose_articles, propose_connectives
from mtcustom.learning.preferring import draw_preferences
from mtcustom.learning.proposals import Proposal, Trial, Verdict
from mtcustom.learning.trials import Bench
from mtcustom.support.text import fold

_MARGIN = 0.9
"""The standard errors by which a gain must exceed zero. Doubled for an entry that needs three pairs."""
_RULE_HELPS = 3
"""The pairs that a rule must help: at least, and for each one that it harms."""
_SAMPLE = 20
_PARAMETER_SAMPLE = 80
_TRACED = 2000
"""The most pairs that rules are drawn from. All pairs take part in their trials."""
_TEMPLATE_ROUNDS = 3
_USERS_OWN = "your own entry covers its words"
_BUDGET = 150_000
"""Characters translated in the trials of one stage. A count, not a time, so that every machine learns the same."""


class Learned(NamedTuple):
    """`kept` is in the order of learning. `examples` has a Japanese sentence and its translation for each of them."""

    kept: list[Verdict]
    rejected: list[Verdict]
    examples: dict[Proposal, tuple[str, str]]
    misaligned: dict[int, str]


def _reason(proposal: Proposal, trial: Trial) -> str:
    if trial.objection:
        return trial.objection
    if not trial.helped:
        return "it helps no other pair"
    if trial.gain <= 0:
        return "it harms more than it helps"
    if proposal.kind == "rules" and len(trial.helped) < max(_RULE_HELPS, _RULE_HELPS * trial.harmed):
        return "it helps too few pairs for a rule"
    return (
        "its gain may be chance"
        if trial.gain < (1 + proposal.needs // 3) * _MARGIN * trial.error or len(trial.helped) < proposal.needs
        else ""
    )


def _promise(proposal: Proposal) -> float:
    """The pairs that agree, times their share of those that it may apply to."""
    return len(proposal.agreeing) ** 2 / max(1, len(proposal.agreeing) + len(proposal.others))


class _Learner:
    def __init__(self, project: Project, bench: Bench) -> None:
        self._bench = bench
        self._own_words = [fold(entry.source) for entry in project.glossary] + [
            fold(source) for rule in project.rules if rule.kind == "verb" for source in rule.sources
        ]
        self._own_rules = {f"{rule.kind} {source} " for rule in project.rules for source in rule.sources}
        self._sets_please = "please" in project.parameters.origins
        self._framed: dict[int, str] = {}
        """The Japanese that a kept template spells out, by pair."""
        self.kept: dict[tuple[str, str], Verdict] = {}
        self.rejected: list[Verdict] = []

    def _is_the_users(self, proposal: Proposal) -> bool:
        clues = [fold(clue) for clue in proposal.clues]
        is_polite = self._sets_please and "please" in proposal.label.lower()
        return (
            is_polite
            or any(f"{proposal.slot} ".startswith(rule) for rule in self._own_rules)
            or any(word in clue for clue in clues for word in self._own_words)
        )

    def select(self, proposals: Iterable[Proposal], size: int = _SAMPLE, budget: int = _BUDGET) -> None:
        """Try the proposals that promise the most for their cost, one by one, and keep the best for each slot."""
        chosen = []
        for proposal in sorted(
            proposals, key=lambda proposal: -_promise(proposal) / (1 + self._bench.cost(proposal, size))
        ):
            if self._is_the_users(proposal):
                reason = _USERS_OWN
            elif not proposal.agreeing:
                reason = "no other pair has this wording"
            else:
                budget -= self._bench.cost(proposal, size) if budget >= 0 else 0
                reason = "not tried: better supported entries used up the trials" * (budget < 0)
            if reason:
                self.rejected.append(Verdict(proposal, None, reason))
            else:
                chosen.append(proposal)
        tried = zip(chosen, self._bench.trials(chosen, size), strict=True)
        winners: dict[tuple[str, str], Verdict] = {}
        for proposal, trial in sorted(tried, key=lambda item: -item[1].gain):
            key = proposal.kind, proposal.slot
            if reason := _reason(proposal, trial) or "another wording does better" * (key in winners):
                self.rejected.append(Verdict(proposal, trial, reason))
            else:
                winners[key] = Verdict(proposal, trial, "")
        self._bench.keep([verdict.proposal for verdict in winners.values()])
        self.kept.update(winners)

    def take(self, verdicts: Iterable[Verdict]) -> None:
        """Proposals that have had their trial. Whichever sentences they reach must be translated again."""
        for verdict in verdicts:
            if verdict.reason:
                self.rejected.append(verdict)
            else:
                self.kept[verdict.proposal.kind, verdict.proposal.slot] = verdict
        self._bench.restart([verdict.proposal for verdict in self.kept.values()])

    def take_terms(self, verdicts: Iterable[Verdict]) -> None:
        """Terms that pairs agree on, and that need no trial."""
        self.take([verdict._replace(reason=verdict.reason or self._bar(verdict)) for verdict in verdicts])

    def _bar(self, term: Verdict) -> str:
        proposal = term.proposal
        if self._is_the_users(proposal):
            return _USERS_OWN
        if (proposal.kind, proposal.slot) in self.kept:
            return "another wording does better"
        # A verb is sought by its first character, since a template may hold it in any form.
        word = proposal.clues[0] if proposal.slot.endswith("(noun)") else proposal.clues[0][0]
        helped = term.trial.helped if term.trial else ()
        is_fixed = bool(helped) and all(word in self._framed.get(index, "") for index in helped)
        return "it has this English only inside a template" * is_fixed

    def select_frames(self, frames: Iterable[Frame], corpus: Corpus) -> None:
        """Templates that serve the same pairs are tried one after the other, so that each must add something."""
        waiting = []
        for frame in frames:
            ways = list(frame_templates.proposals(frame, corpus))
            if reason := _USERS_OWN * self._is_the_users(ways[-1]) or frame_templates.unfaithful(frame, corpus):
                self.rejected.append(Verdict(ways[-1], None, reason))
            else:
                waiting += [(frame, proposal) for proposal in ways]
        for turn in range(1, _TEMPLATE_ROUNDS + 1):
            claimed: set[tuple[str, int]] = set()
            now, later, budget = [], [], _BUDGET // turn
            for frame, proposal in waiting:
                served = {(frame.members[0].pattern.pos, index) for index in proposal.agreeing}
                if (proposal.kind, proposal.slot) in self.kept:
                    continue
                if 2 * len(served & claimed) > len(served) or budget < 0:
                    later.append((frame, proposal))
                else:
                    now.append((frame, proposal))
                    claimed |= served
                    budget -= self._bench.cost(proposal, _SAMPLE)
            self._try_frames(now, corpus)
            waiting = later
        self.rejected += [
            Verdict(proposal, None, "not tried: better supported templates came first") for _, proposal in waiting
        ]

    def _try_frames(self, chosen: Sequence[tuple[Frame, Proposal]], corpus: Corpus) -> None:
        changes = self._bench.changes([proposal for _, proposal in chosen], _SAMPLE)
        for (frame, proposal), tried in zip(chosen, changes, strict=True):
            verdict = Verdict(proposal, *frame_templates.judge(frame, proposal, corpus, tried))
            if verdict.reason:
                self.rejected.append(verdict)
            else:
                self.kept[proposal.kind, proposal.slot] = verdict
                self._bench.keep([proposal])
                if frame.variety >= FREE_FROM:
                    self._framed.update(dict.fromkeys(proposal.agreeing, " ".join(frame.constants)))

    def examples(self, corpus: Corpus) -> dict[Proposal, tuple[str, str]]:
        """For each rule and template, a short pair that it applies to now that all are in place. One with none goes.

        A `prefer` rule stays, for it serves other sentences even where templates cover all of its own.
        """
        while True:
            self._bench.restart([verdict.proposal for verdict in self.kept.values()])
            verdicts = [verdict for verdict in self.kept.values() if verdict.proposal.kind in ("rules", "templates")]
            choices = [
                sorted(verdict.trial.helped if verdict.trial else (), key=lambda index: len(corpus.pairs[index][0]))[:2]
                for verdict in verdicts
            ]
            self._bench.outputs([index for indexes in choices for index in indexes])
            found: dict[Proposal, tuple[str, str]] = {}
            before = len(self.kept)
            for (proposal, trial, _), indexes in zip(verdicts, choices, strict=True):
                for index, output in zip(indexes, self._bench.outputs(indexes), strict=True):
                    if any(origin.file == proposal.file for origin in output.origins):
                        found.setdefault(proposal, (corpus.pairs[index][0], output.english))
                if proposal not in found and not proposal.label.startswith(f"{PREFER} "):
                    del self.kept[proposal.kind, proposal.slot]
                    self.rejected.append(Verdict(proposal, trial, "other entries take its place"))
            if len(self.kept) == before:
                return found


def _trees(engine: Engine, corpus: Corpus, indexes: Iterable[int]) -> dict[int, Node]:
    readings = (
        (index, engine.analyzer.read(engine.analyzer.lattice(text).path(0, len(text))))
        for index in indexes
        for text in [corpus.aligned[index].text]
    )
    return {index: reading.trees[0] for index, reading in readings if len(reading.trees) == 1}


def learn(
    project: Project, pairs: Sequence[tuple[str, str]], jobs: int = 1, announce: Callable[[str], object] = str
) -> Learned:
    """What the pairs add to a project. `announce` is told each stage's name."""
    with closing(Bench(project, pairs, jobs)) as bench:
        learner, engine = _Learner(project, bench), Engine(project)
        announce("aligning")
        corpus = Corpus(engine, pairs)
        announce("parameters")
        learner.select(wordings.propose_parameters(corpus, project.parameters), _PARAMETER_SAMPLE, 100 * _BUDGET)
        announce("templates")
        frames = find_frames(corpus)
        stems = TextIndex([spaced(english, stems=True) for _, english in pairs], by_words=True)
        learner.take_terms(frame_terms(bench.engine, corpus, stems, frames))
        for is_whole in True, False:
            learner.select_frames([frame for frame in frames if frame.is_whole == is_whole], corpus)
        announce("glossary")
        learner.take_terms(agreed_terms(bench.engine, corpus))
        corpus.leave_out_misaligned(lambda indexes: [output.english for output in bench.outputs(indexes)])
        announce("rules")
        usable = [
            index
            for index, pair in enumerate(corpus.aligned)
            if pair.english and len(list(split_sentences(pair.text))) == 1 and len(pair.text) <= 200
        ]
        drawn = [usable[at * len(usable) // min(_TRACED, len(usable))] for at in range(min(_TRACED, len(usable)))]
        traces, trees = bench.traces(drawn), _trees(engine, corpus, drawn)
        learner.select([*propose_connectives(corpus, traces), *propose_articles(bench.engine, corpus, traces)])
        learner.select(wordings.propose_rewordings(corpus, trees, traces))
        learner.select(
            [*wordings.propose_prepositions(corpus, trees, traces), *wordings.propose_senses(corpus, trees, traces)]
        )
        announce("preferences")
        # A template would hide the style of the very pairs that show it best.
        bench.restart([verdict.proposal for verdict in learner.kept.values() if verdict.proposal.kind != "templates"])
        learner.take(draw_preferences(bench.sightings(drawn), len(pairs)))
        examples = learner.examples(corpus)
        return Learned(list(learner.kept.values()), learner.rejected, examples, corpus.misaligned)
