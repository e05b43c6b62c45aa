"""Rewrites the clause of a `modifier` source in the politeness and with the particles that a sentence has."""

from collections.abc import Iterator, Sequence
from itertools import islice, product

from mtcustom.analysis.phrases.model import Node
from mtcustom.language.patterns import Variable
from mtcustom.support.values import replace
from mtcustom.templates.shapes import Shape
from mtcustom.templates.wordings import MAX_SWAPS, Swap, has_roles, moves_topic, particles, swaps, worded_as, wording_of


def has_clause(shape: Shape) -> bool:
    """Whether a source is a modifier like `$1 を使う前に`."""
    is_modifier = shape.template.pos == "modifier" and isinstance(shape.variant[-1], str)
    return is_modifier and shape.tree is not None and shape.tree.phrase.is_predicate


def reworded_clauses(shape: Shape, nodes: Sequence[Node]) -> Iterator[list[str | Variable]]:
    """The source's characters, for each predicate of a sentence that says what its own does."""
    assert shape.tree
    own = shape.tree.phrase
    fixed = len(shape.text) - len(str(shape.variant[-1]))
    if not (found := wording_of(replace(own, marker=None, focus=()), fixed, inflects=False)):
        return
    start, wording = found
    end = max([own.head.end, *(ending.end for ending in own.endings)])
    for node in (node for node in nodes if node.phrase.is_predicate):
        for word in worded_as(node.phrase, wording, inflects=False):
            text = "".join(token.text for token in node.phrase.tokens if word.start <= token.start < word.end)
            for swapped in _hidden_particles(shape.tree, node):
                pieces = shape.characters()
                pieces[start:end] = [text]
                for offset, swap in swapped.items():
                    pieces[offset : offset + len(swap.written)] = [swap.found, *[""] * (len(swap.written) - 1)]
                yield pieces


def _hidden_particles(source: Node, predicate: Node) -> Iterator[dict[int, Swap]]:
    """A modifier's English has no place for "also", so も stands for nothing."""
    phrases = [child.phrase for child in source.children if not child.phrase.is_predicate]
    usable = [swap for swap in swaps() if not swap.also and has_roles(predicate, [swap])]
    choices = [[None, *(swap for swap in usable if swap.written == particles(phrase))] for phrase in phrases]
    for chosen in islice(product(*choices), MAX_SWAPS):
        swapped = {phrase.span[1]: swap for phrase, swap in zip(phrases, chosen, strict=True) if swap}
        if not moves_topic(swapped.values()):
            yield swapped
