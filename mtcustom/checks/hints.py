"""Finds by trial the smallest edit that makes an entry apply to a sentence."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from mtcustom.checks.entries import AnyEntry, Change, Edit, Test, Written
from mtcustom.checks.nearness import nearest_variant
from mtcustom.checks.rewording import fitting_scope, inflecting, reworded
from mtcustom.checks.trials import Trial, origins_used
from mtcustom.language.patterns import Variable
from mtcustom.language.rules import Rule
from mtcustom.language.templates import Template

MAX_TRIALS = 40
"""Edits tried on one sentence, before the search for the word that widens a condition."""
MAX_WORDS = 8
_CATEGORIES = ("np", "vp", "clause")


class Hint(NamedTuple):
    """An edit, and the English that the sentence gets with it."""

    edit: Edit
    english: str

    def __str__(self) -> str:
        return ", and ".join(map(str, self.edit))


class Search:
    """`trials` counts the translations that it took."""

    def __init__(self, trial: Trial, written: Written) -> None:
        self._trial, self._written = trial, written
        self._text = trial.outcome.source.text
        self.trials = 0

    def hint(self) -> Hint | None:
        entry = self._written.entry
        drops = {test.having(): test for test in self._written.tests() if not test.key.endswith(".pos")}
        edits: Iterator[Edit] = ((drop,) for drop in drops)
        if isinstance(entry, Template) and self._written.fields:
            edits = self._template_edits(entry, list(edits))
        for edit in islice(edits, MAX_TRIALS):
            if found := self._try(edit):
                *others, last = edit
                milder = ((*others, change) for change in self._widenings(drops[last])) if last in drops else ()
                return next(filter(None, map(self._try, milder)), found)
        return self._try(self._without_conditions()) if len(drops) > 1 and isinstance(entry, Rule) else None

    def _without_conditions(self) -> Edit:
        return tuple(Change(line, name, "") for line, name, _ in self._written.fields if name == "where")

    def _try(self, edit: Edit) -> Hint | None:
        new = self._written.edited(edit)
        if new is None:
            return None
        self.trials += 1
        outcome = self._trial.run(new)
        applies = new.origin in origins_used(outcome) and not self._takes_counter(new)
        return Hint(edit, outcome.english) if applies else None

    def _takes_counter(self, new: AnyEntry) -> bool:
        if isinstance(new, Rule) or not new.counters:
            return False
        engine = self._trial.engine_with(new)
        return any(new.origin in origins_used(engine.translate(japanese)) for japanese, _ in new.counters)

    def _template_edits(self, template: Template, drops: list[Edit]) -> Iterator[Edit]:
        """Single edits, the smallest first, and then pairs."""
        written, analyzer = self._written, self._trial.engine.analyzer
        resolver = self._trial.outcome.work.resolver
        variant = nearest_variant(template, self._text)
        rivals = [other.priority for other in self._trial.outcome.work.trace.templates() if not other.origin.built_in]
        if rivals and resolver.outcomes.get(template, (False,))[0]:
            yield (written.setting("priority", str(max(rivals) + 1)),)
        scope = fitting_scope(analyzer, template, variant)
        scopes: list[Edit] = [(written.setting("pos", scope),)] * (scope != template.pos)
        categories = [edit for item in variant if isinstance(item, Variable) for edit in self._categories(item.name)]
        marked = inflecting(analyzer, written, template)
        sources = reworded(analyzer, written, template, variant, resolver.lattice.tokens)
        has_constants = all(item in self._text for item in variant if isinstance(item, str))
        if has_constants or template in resolver.outcomes:
            yield from chain(drops, scopes, marked, categories, sources)
            yield from ((*first, *second) for first in scopes for second in (*marked, *drops, *categories))
        else:
            yield from chain(marked, sources)
        yield from ((*first, *second) for second in (*scopes, *drops) for first in (*marked, *sources[:2]))
        if marked and (plain := written.edited(marked[0])) and isinstance(plain, Template):
            yield from self._marked_and_reworded(plain, marked[0])

    def _marked_and_reworded(self, plain: Template, marking: Edit) -> Iterator[Edit]:
        values = {change.line: change.value for change in marking}
        fields = tuple(field._replace(value=values.get(field.line, field.value)) for field in self._written.fields)
        tokens, variant = self._trial.outcome.work.resolver.lattice.tokens, nearest_variant(plain, self._text)
        sources = reworded(self._trial.engine.analyzer, self._written._replace(fields=fields), plain, variant, tokens)
        return ((*source, marking[-1]) for source in sources[:3])

    def _categories(self, variable: str) -> Iterator[Edit]:
        key = f"{variable}.pos"
        stated = next((test for test in self._written.tests() if test.key == key), None)
        for pos in _CATEGORIES:
            if pos != (stated.values[0] if stated else "np"):
                yield (stated.having(pos) if stated else Change(0, "where", f"{key} = {pos}"),)

    def _widenings(self, test: Test) -> Iterator[Change]:
        """A condition with one more of the sentence's words, or with one exception fewer."""
        if test.sign == "!=":
            fewer = ([other for other in test.values if other != value] for value in test.values[:MAX_WORDS])
            return (test.having(*values) for values in fewer if values)
        resolver, entry = self._trial.outcome.work.resolver, self._written.entry
        phrases = [node.phrase for node in resolver.usual_nodes()]
        own = entry.sources if isinstance(entry, Rule) else ()
        anchor = max((self._text.rfind(source[:-1] or source) for source in own), default=0)
        phrases.sort(key=lambda phrase: (phrase.case != test.key, abs(phrase.end - anchor)))
        if test.key.endswith("mark"):
            words = [phrase.case for phrase in phrases]
        elif test.key.endswith(".class"):
            words = [name for phrase in phrases if phrase.head.entry for name in sorted(phrase.head.entry.classes)]
        else:
            words = [phrase.head.lemma or phrase.head.text for phrase in phrases]
        new = (word for word in dict.fromkeys(words) if word and word not in test.values)
        return (test.having(*test.values, word) for word in islice(new, MAX_WORDS))
