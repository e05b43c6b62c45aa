"""Reviews one translated sentence."""

from collections.abc import Sequence

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.tree import Word
from mtcustom.review.arrivals import arrivals
from mtcustom.review.doubts import notes_for
from mtcustom.review.guesses import guesses
from mtcustom.review.negations import negations
from mtcustom.review.suspects import suspects
from mtcustom.transfer.context import Context
from mtcustom.transfer.trace import Trace


def review(context: Context, trace: Trace, words: Sequence[Word]) -> list[str]:
    """The notes on a sentence. One that went word by word has its note already, and no structure to compare."""
    if trace.given_up:
        return []
    nodes = _nodes(context, trace)
    faults = *negations(nodes, trace.trees, words), *arrivals(nodes, words)
    return notes_for((*faults, *suspects(nodes), *guesses(trace, context.text)), context.text, len(nodes))


def _nodes(context: Context, trace: Trace) -> list[Node]:
    """Of a template, only the variables that its target says: the rest is its author's word."""
    nodes = list({wording.node.phrase.span: wording.node for wording in trace.trees}.values())
    matches = context.resolver.matches
    for node in nodes:
        nodes += node.children
        for word in node.phrase.words if matches else ():
            variables = matches[word.match].variables.values() if word.match >= 0 else ()
            nodes += [tree for span, tree in variables if span not in trace.absorbed]
    return nodes
