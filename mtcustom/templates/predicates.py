"""Finds the predicates of a sentence that are forms of the one that ends a template's source."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from mtcustom.analysis.phrases.model import Node, Phrase
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.templates import SENTENCE_END
from mtcustom.templates.scene import Scene
from mtcustom.templates.shapes import Gap, Items, Predicate, Shape
from mtcustom.templates.wordings import has_roles, worded_as


def predicate_ends(
    scene: Scene, shape: Shape, items: Items, nodes: Sequence[Node], fail: Callable[[int, str], None]
) -> Iterator[tuple[int, Token | None]]:
    """Where the items can end, each with the inflected word that follows there."""
    template, predicate = shape.template, shape.predicate
    assert predicate
    fail(1, f"no form of '{predicate.lemma}' ends the {template.pos}")
    mains = [tree.phrase for tree in scene.ordinary.trees]
    last = next((item for item in reversed(items) if not isinstance(item, Gap)), "")
    two_sentences = any(isinstance(part, str) and SENTENCE_END.search(part) for part in template.target)
    for node in (node for node in nodes if node.phrase.is_predicate and has_roles(node, shape.swaps)):
        phrase = node.phrase
        for start, word in _forms(phrase, predicate, template.inflects):
            later = [ending for ending in phrase.endings if ending.start >= (word.end if word else start)]
            if phrase not in mains and (template.pos == "sentence" or two_sentences):
                if not isinstance(last, str) or scene.compact.text.endswith(last, 0, scene.compact.position(start)):
                    fail(2, "it is not the main clause" + ("" if two_sentences else "; pos: clause matches any"))
            elif template.has_subject and any(ending.means("passive") or ending.means("causative") for ending in later):
                fail(2, "the predicate is passive or causative, so its phrases play other roles")
            else:
                yield scene.compact.position(start), word


def _forms(phrase: Phrase, predicate: Predicate, inflects: bool) -> Iterable[tuple[int, Token | None]]:
    """Where a phrase has the source's predicate, and the text that the template takes from there on."""
    if predicate.wording:
        return [(word.start, word) for word in worded_as(phrase, predicate.wording, inflects)]
    starts = [ending.start for ending in phrase.endings if predicate.means and ending.means(predicate.means)]
    words: dict[int, Token | None] = dict.fromkeys(starts)
    for token in phrase.tokens:
        if token.form and (predicate.lemma == token.lemma or predicate.normal == token.normal):
            words[token.start] = None if predicate.means else token
    return words.items()
