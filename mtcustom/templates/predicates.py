"""Finds the predicates of a sentence that are forms of the one that ends a template's source."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from mtcustom.analysis.phrases.model import GENITIVE, OBJECT, SUBJECT, TOPIC, Node, Phrase
from mtcustom.analysis.words.tokens import Token, function_key
from mtcustom.language.patterns import MarkedVerb
from mtcustom.language.templates import SENTENCE_END
from mtcustom.support.values import replace
from mtcustom.templates.scene import Scene
from mtcustom.templates.shapes import Gap, Items, Predicate, Shape
from mtcustom.templates.surroundings import opens_with_subject
from mtcustom.templates.wordings import Wording, has_roles, worded_as

_POLITE_ORDER = "れるたい"
_NOT = "ない"
_DO, _CAN_DO, _LACK, _EXIST = "為る", "出来る", "無い", ("有る", "御座る")
"""Normalized forms."""
_THERE_IS = "がある"
_DENIED_BY_NOT = ("need", "have", "require")
_OF_ARISING = frozenset(("@intransitive", "@state"))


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
    for node in (node for node in nodes if node.phrase.is_predicate):
        phrase, node = node.phrase, _as_potential(scene, shape, _as_ability(shape, node, last))
        if not has_roles(node, shape.swaps):
            continue
        denied = _denied(scene, shape, phrase) or _denied_ending(shape, phrase)
        for start, word in denied or _forms(node.phrase, predicate, template.inflects):
            later = [ending for ending in phrase.endings if ending.start >= (word.end if word else start)]
            if phrase not in mains and (template.pos == "sentence" or two_sentences):
                if not isinstance(last, str) or scene.compact.text.endswith(last, 0, scene.compact.position(start)):
                    fail(2, "it is not the main clause" + ("" if two_sentences else "; pos: clause matches any"))
            elif phrase not in mains and not template.inflects and not _stays_finite(shape, word):
                fail(2, "it is not the main clause; mark a verb to let it inflect")
            elif word and phrase.marker and phrase.marker.start < word.end and not template.origin.built_in:
                fail(2, f"its ending is part of '{phrase.case}'")
            elif word and not word.form and _is_noun_before_joint(scene, phrase, word):
                fail(2, f"it is a noun before '{scene.lattice.text[word.end : phrase.end]}'")
            elif template.has_subject and any(ending.means("passive") or ending.means("causative") for ending in later):
                fail(2, "the predicate is passive or causative, so its phrases play other roles")
            elif _POLITE_ORDER in (token.lemma + after.lemma for token, after in pairwise(phrase.tokens)):
                fail(2, "されたい is a request, and no passive")
            else:
                yield scene.compact.position(start), word


def _is_noun_before_joint(scene: Scene, phrase: Phrase, word: Token) -> bool:
    """確認のうえ is a clause only with a noun before it."""
    return word.end == phrase.span[1] and scene.lattice.text.startswith(GENITIVE, word.end)


def _as_ability(shape: Shape, node: Node, last: object) -> Node:
    """有効にできる is 有効にする with "can". In 傷が表面にできる nothing is done to anything."""
    phrase, wording = node.phrase, shape.predicate and shape.predicate.wording
    if not (shape.template.inflects and wording == Wording(_DO, ()) and phrase.head.normal == _CAN_DO):
        return node
    names_result = isinstance(last, str) and len(last) > 1 and last.endswith(("に", "く"))
    if not names_result and not any(c.phrase.case == OBJECT or c.phrase.kind == "adjective" for c in node.children):
        return node
    words = (*phrase.words[:-1], replace(phrase.head, normal=_DO, hints=frozenset(["@potential"])))
    return replace(node, phrase=replace(phrase, words=words, names=phrase.names - _OF_ARISING | {"@ability"}))


def _as_potential(scene: Scene, shape: Shape, node: Node) -> Node:
    """A rule may read a verb as the potential of another: 画面を開けません is "cannot" with 開く."""
    phrase, wording = node.phrase, shape.predicate and shape.predicate.wording
    if not (shape.template.inflects and wording and wording.word) or phrase.kind != "verb":
        return node
    if phrase.head.normal == wording.word or phrase.head.normal[:-2] != wording.word[:-1]:
        return node
    read = scene.rewrite(node).phrase
    if wording.word not in read.names or "@ability" not in read.names:
        return node
    words = (*phrase.words[:-1], replace(phrase.head, normal=wording.word, hints=frozenset(["@potential"])))
    return replace(node, phrase=replace(phrase, words=words, names=phrase.names | {"@ability"}))


def _denied(scene: Scene, shape: Shape, phrase: Phrase) -> list[tuple[int, Token | None]]:
    """必要ありません and 必要ない are negatives of 必要である, though its word is then outside the phrase."""
    wording, head = shape.predicate and shape.predicate.wording, phrase.head
    if not (wording and wording.word and shape.template.inflects) or wording.says:
        return []
    start = head.start - len(wording.word)
    noun, verb = scene.lattice.token_at(max(start, 0)), scene.lattice.token_at(head.start)
    if not (noun and verb) or (noun.start, noun.text) != (start, wording.word) or noun.form:
        return []
    if verb.normal == _LACK:
        return [(start, replace(noun, form="irrealis", hints=frozenset()))]
    return [(start, replace(verb, start=start))] if verb.normal in _EXIST and "@negative" in phrase.names else []


def _denied_ending(shape: Shape, phrase: Phrase) -> list[tuple[int, Token | None]]:
    """必要はない denies 必要がある. So does "not" deny "need" or "there is", but it does not deny "must" or "may"."""
    template, predicate = shape.template, shape.predicate
    if not (predicate and predicate.wording and template.inflects and predicate.lemma.endswith(_THERE_IS)):
        return []
    verb = next(part.lemma for part in template.target if isinstance(part, MarkedVerb))
    if verb not in _DENIED_BY_NOT and not (verb == "be" and template.has_subject):
        return []
    noun = function_key(predicate.lemma.removesuffix(_THERE_IS))
    for ending in phrase.endings:
        tokens = [token for token in phrase.tokens if ending.start <= token.start < ending.end]
        for particle, last in pairwise(tokens):
            is_own = particle.text in {SUBJECT, TOPIC} and ending.key.startswith(noun + particle.text)
            if is_own and last.normal == _LACK:
                return [(ending.start, replace(particle, start=ending.start, form="irrealis", hints=frozenset()))]
            if is_own and last.normal in _EXIST and last is not tokens[-1]:
                return [(ending.start, replace(last, start=ending.start))]
    return []


def _stays_finite(shape: Shape, word: Token | None) -> bool:
    """English that cannot inflect fits inside a sentence only as a whole clause."""
    phrases = [child.phrase for child in shape.tree.children] if shape.tree else []
    has_subject = opens_with_subject(shape.template) or any(own.case == SUBJECT or own.is_topic for own in phrases)
    return bool(word and word.form == "plain") and has_subject


def _only_looks_negative(token: Token, phrase: Phrase) -> bool:
    """The ない of なければならない denies nothing."""
    around = (ending for ending in phrase.endings if ending.start <= token.start and token.end < ending.end)
    return token.lemma == _NOT and any(not ending.means("negative") for ending in around)


def _forms(phrase: Phrase, predicate: Predicate, inflects: bool) -> Iterable[tuple[int, Token | None]]:
    """Where a phrase has the source's predicate, and the text that the template takes from there on."""
    if predicate.wording:
        return [(word.start, word) for word in worded_as(phrase, predicate.wording, inflects)]
    starts = [ending.start for ending in phrase.endings if predicate.means and ending.means(predicate.means)]
    words: dict[int, Token | None] = dict.fromkeys(starts)
    for token in phrase.tokens:
        is_form = token.form and (predicate.lemma == token.lemma or predicate.normal == token.normal)
        if is_form and not _only_looks_negative(token, phrase):
            words[token.start] = None if predicate.means else token
    return words.items()
