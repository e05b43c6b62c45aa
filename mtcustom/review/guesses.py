"""Finds where transfer had to guess, or fell back on a wording that fits anything."""

import re
from collections.abc import Iterator

from mtcustom.analysis.phrases.model import Link
from mtcustom.english.tree import IT, Clause
from mtcustom.lexicon.jmdict import JMDICT
from mtcustom.review.doubts import Doubt
from mtcustom.structure.predications import is_bare_topic
from mtcustom.support.text import KATAKANA
from mtcustom.transfer.trace import Trace, Wording

_LOANWORD = re.compile(f"[{KATAKANA}]{{4,}}")
"""Its English is its source, in any field. A shorter one may be a piece of another word."""
_NEEDS_NO_PARTICLE = frozenset(("@amount", "@formal", "@none", "@adverbial", "@relation", "@time"))


def guesses(trace: Trace, text: str) -> Iterator[Doubt]:
    for step in trace.steps:
        if not (step.evidence or step.origin.line) and step.origin.file.startswith(JMDICT):
            if step.kind == "verb":
                yield "general-verb", step.span
            elif not _LOANWORD.fullmatch(text, *step.span):
                yield "general-word", step.span
    agents = {child.phrase.span for wording in trace.clauses if wording.gap for child in wording.node.children[:1]}
    for wording in trace.nouns:
        node = wording.node
        if node.link == Link.ADVERBIAL and (name := _roleless(wording)):
            is_agent = node.phrase.span in agents and node.means("subject")  # "the file used by the server"
            if not is_agent:
                yield name, (node.phrase.start, node.phrase.end)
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
    if phrase.is_predicate or phrase.focus or phrase.names & _NEEDS_NO_PARTICLE:
        return ""
    return "no-particle"


def _in_clause(wording: Wording, clause: Clause) -> Iterator[str]:
    if clause.subject is IT and wording.place != "main":
        yield "guessed-subject"
    if clause.before and wording.place in {"relative", "subordinate", "complement"}:
        yield "inner-chain"
    has_other_subject = clause.subject is not None and "@wish" not in wording.node.phrase.names
    if wording.gap and clause.form == "finite" and (has_other_subject or clause.before):
        yield "guessed-gap"
