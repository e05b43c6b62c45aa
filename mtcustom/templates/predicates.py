"""Finds the predicates of a sentence that are forms of the one that ends a template's source."""

from collections.abc import Callable, Iterator, Sequence

from mtcustom.analysis.phrases.model import Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.templates import SENTENCE_END
from mtcustom.templates.index import Gap, Items, Shape
from mtcustom.templates.scene import Scene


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
    for phrase in (node.phrase for node in nodes if node.phrase.is_predicate):
        starts = [ending.start for ending in phrase.endings if predicate.means and ending.means(predicate.means)]
        words = [(start, None) for start in starts] + [
            (token.start, None if predicate.means else token)
            for token in phrase.tokens
            if token.form and (predicate.lemma == token.lemma or predicate.normal == token.normal)
        ]
        for start, word in dict(words).items():
            later = [ending for ending in phrase.endings if ending.start >= start]
            if phrase not in mains and (template.pos == "sentence" or two_sentences):
                if not isinstance(last, str) or scene.compact.text.endswith(last, 0, scene.compact.position(start)):
                    fail(2, "it is not the main clause" + ("" if two_sentences else "; pos: clause matches any"))
            elif template.has_subject and any(ending.means("passive") or ending.means("causative") for ending in later):
                fail(2, "the predicate is passive or causative, so its phrases play other roles")
            else:
                yield scene.compact.position(start), word
