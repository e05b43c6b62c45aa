"""Runs the stages for one sentence, with one project's knowledge."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.captions import find_caption
from mtcustom.analysis.words.markers import Markers
from mtcustom.analysis.words.spellings import other_spellings
from mtcustom.english.tree import Word
from mtcustom.english.typography import finish
from mtcustom.language.cache import without_collection
from mtcustom.language.project import Project
from mtcustom.lexicon.layers import Lexicon
from mtcustom.memory.adapting import Adapter
from mtcustom.memory.recall import Recall
from mtcustom.memory.store import Memory
from mtcustom.structure.tree_rules import TreeRules
from mtcustom.support.stages import Staged, at_once
from mtcustom.support.text import Normalized, Span, normalize
from mtcustom.support.values import replace
from mtcustom.templates.index import TemplateIndex
from mtcustom.templates.selection import Resolver
from mtcustom.transfer.captions import is_users, label_words
from mtcustom.transfer.choices.preferences import Preferences
from mtcustom.transfer.context import Context, Forced
from mtcustom.transfer.sentences import SentenceWork
from mtcustom.transfer.verb_rules import VerbIndex

_MOST_LABELS = 3
"""Before one title, as in 第1部 第2章 第3節 概要."""


@dataclass(frozen=True)
class Outcome:
    """A translated sentence. Spans in `words` and in the work's steps are offsets in `source.text`."""

    source: Normalized
    words: list[Word]
    work: SentenceWork

    @property
    def english(self) -> str:
        return "".join([word.text for word in self.words])

    def placed_words(self, start: int) -> list[tuple[str, Span | None]]:
        """The words with their spans in a text that has the sentence, as it was written, at `start`."""
        offsets = self.source.offsets
        return [
            (word.text, word.span and (start + offsets[word.span[0]], start + offsets[word.span[1]]))
            for word in self.words
        ]


class Engine:
    def __init__(self, project: Project, memory: Memory | None = None) -> None:
        """`memory` is the project's, if it has been read already."""
        self.project = project
        self.memory = Memory(project.memory) if memory is None else memory
        with without_collection():
            self.analyzer = Analyzer(Lexicon(project.glossary, other_spellings), Markers(project.rules))
            self.analyzer.guide = TreeRules(self.analyzer, project.tree_rules)
            self.index = TemplateIndex(project.templates, self.analyzer)
        self._preferences = Preferences(project.rules)
        self._verbs = VerbIndex(self.analyzer.markers)
        self._adapter = cache(partial(Adapter, project, self.analyzer.lattice, self._english))

    def recall(self, atoms: Mapping[str, str] | None = None) -> Recall:
        return Recall(self.memory, self._adapter, atoms)

    def _english(self, sentence: str) -> str:
        return self.translate(sentence).english

    def work_on(self, text: str, role: str = "auto") -> SentenceWork:
        """A fresh start on a normalized sentence."""
        return self.work_with(Resolver(self.analyzer, self.index, self.analyzer.lattice(text), role))

    def work_with(self, resolver: Resolver) -> SentenceWork:
        """A fresh start on a sentence that may be analyzed already."""
        lexicon, markers, parameters = self.analyzer.lexicon, self.analyzer.markers, self.project.parameters
        return SentenceWork(Context(lexicon, markers, parameters, self._preferences, self._verbs, resolver))

    def observe(self, sentence: str, role: str) -> Outcome:
        """A translation whose work lists its open choices."""
        context = self.work_on(normalize(sentence).text, role).context
        return self.translate(sentence, role, work=SentenceWork(replace(context, observed=True)))

    def reading(self, sentence: str, role: str) -> Staged[SentenceWork]:
        """Analyzes a sentence for `translate`."""
        lattice = yield from self.analyzer.lattice_in_stages(normalize(sentence).text)
        yield
        work = self.work_with(Resolver(self.analyzer, self.index, lattice, role))
        yield
        yield from work.resolver.reading_ahead()
        return work

    def translate(
        self,
        sentence: str,
        role: str = "auto",
        forced: Forced | None = None,
        work: SentenceWork | None = None,
    ) -> Outcome:
        return at_once(self.translating(sentence, role, forced, work))

    def translating(
        self, sentence: str, role: str, forced: Forced | None = None, work: SentenceWork | None = None
    ) -> Staged[Outcome]:
        source = normalize(sentence)
        text = source.text
        if work is None or work.text != text or (role != work.resolver.role and work.resolver.asks_for_line):
            work = self.work_on(text, role)
        if forced:
            work = SentenceWork(replace(work.context, forced=forced))
        words, work = yield from self._words(work, role)
        yield
        return Outcome(source, finish(words, british=self.project.parameters.spelling == "uk"), work)

    def _words(
        self, work: SentenceWork, role: str, labels: int = _MOST_LABELS
    ) -> Staged[tuple[list[Word], SentenceWork]]:
        """A title is analyzed with spaces in the place of its label, so that every offset holds."""
        text, words = work.text, (yield from _translated(work, role))
        caption = find_caption(text, lambda part: self.analyzer.lattice(part).tokens) if labels else None
        if caption is None or is_users(work, caption, caption.title + (caption.title < len(text))):
            return words, work
        alone = self.work_on(text[: caption.end], "label")
        label = at_once(_translated(alone, "label"))
        if is_users(alone, caption, 0):
            steps, templates = alone.steps, alone.trace.applied
        else:
            label, step = label_words(alone, caption)
            steps, templates = [step], []
        rest = self.work_on(" " * caption.title + text[caption.title :], role)
        work = SentenceWork(replace(work.context, resolver=rest.resolver))
        title, work = at_once(self._words(work, role, labels - 1)) if caption.title < len(text) else ([], work)
        work.trace.steps.extend(steps)
        work.trace.applied.extend(templates)
        return [
            *label,
            *[Word(caption.separator, (caption.end, caption.title))] * bool(caption.separator),
            *title,
        ], work


def _translated(work: SentenceWork, role: str) -> Staged[list[Word]]:
    try:
        return (yield from work.translating(role))
    except RecursionError:  # Hundreds of phrases, each inside the next.
        return work.by_pieces()
