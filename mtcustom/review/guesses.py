"""Finds where transfer had to guess, or fell back on a wording that fits anything."""

from collections.abc import Iterator

from mtcustom.analysis.phrases.model import Link
from mtcustom.english.tree import IT, Clause
from mtcustom.lexicon.jmdict import JMDICT
from mtcustom.review.doubts import Doubt
from mtcustom.structure.predications import is_bare_topic
from mtcustom.transfer.trace import Trace, Wording


def guesses(trace: Trace) -> Iterator[Doubt]:
    for step in trace.steps:
        if not step.origin.line and step.origin.file.startswith(JMDICT):
            yield "general-verb" if step.kind == "verb" else "general-word", step.span
    for wording in trace.nouns:
        if wording.node.link == Link.ADVERBIAL and (name := _roleless(wording)):
            yield name, (wording.node.phrase.start, wording.node.phrase.end)
    for wording in trace.clauses:
        if isinstance(wording.english, Clause):
            phrase = wording.node.phrase
            for name in _in_clause(wording, wording.english):
                yield name, (phrase.start, phrase.end)


def _roleless(wording: Wording) -> str:
    node, phrase = wording.node, wording.node.phrase
    if phrase.marker:
        return "no-role" * (wording.place == "oblique" and node.means("subject"))
    if is_bare_topic(node):
        return "no-role" * (wording.place == "oblique")
    if phrase.is_predicate or phrase.focus or "@amount" in phrase.names or "@formal" in phrase.names:
        return ""
    return "no-particle"


def _in_clause(wording: Wording, clause: Clause) -> Iterator[str]:
    if clause.subject is IT:
        yield "guessed-subject"
    if clause.before and wording.place in {"relative", "subordinate", "complement"}:
        yield "inner-chain"
    if wording.gap and clause.form == "finite" and (clause.subject is not None or clause.before):
        yield "guessed-gap"
