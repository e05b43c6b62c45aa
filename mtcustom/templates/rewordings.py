"""The other ways to write the source of a user's template: in another spelling, politeness or particle."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice, product

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.phrases.model import SUBJECT, Node, Phrase
from mtcustom.analysis.words.tokens import Token, tokenize
from mtcustom.language.patterns import MarkedVerb, Variable, Variant
from mtcustom.language.phrasal_verbs import verb_tail
from mtcustom.support.values import replace
from mtcustom.templates.imperatives import is_order
from mtcustom.templates.modifier_wordings import has_clause, reworded_clauses
from mtcustom.templates.shapes import CONTENT, Predicate, Shape, compact
from mtcustom.templates.spellings import (
    is_in_kana,
    is_same_word,
    sound,
    source_units,
    text_units,
    with_other_particles,
    with_other_steps,
)
from mtcustom.templates.wordings import (
    MAX_SWAPS,
    Swap,
    Wording,
    moves_topic,
    particles,
    plain_words,
    polite_wordings,
    said_by,
    swaps,
    wording_of,
)

MAX_SPELLINGS = 8
_MAX_KEPT = 10_000
_AND = "と"
_LOOSENESS = 0.1
"""What each liberty takes off a shape's weight, so that a source written just as the text is wins."""
_POLITE = ("ます", "です", "ません")


class Reworded(Shape):
    """A source whose predicate is compared by its wording, perhaps with other particles at some offsets."""

    def __init__(
        self, source: Shape, analyzer: Analyzer, start: int, wording: Wording, swapped: dict[int, Swap]
    ) -> None:
        super().__init__(source.template, source.variant, source.rank, analyzer)
        self._source, self._start, self._wording, self._swapped = source, start, wording, swapped
        self.swaps = tuple(swapped.values())
        self.weight = source.weight - _LOOSENESS * len(swapped)
        if not source.template.inflects:  # A source is no better for being polite.
            endings = source.tree.phrase.endings if source.tree else ()
            self.weight -= _LOOSENESS + sum(e.end - e.start for e in endings if e.start >= start and not said_by(e))
        else:  # The wording, unlike the letters, knows where ない or れる ends.
            self.weight += _LOOSENESS / 2 if wording.says else -_LOOSENESS / 2
        before = "".join(piece if isinstance(piece, str) else "の" for piece in source.characters()[:start])
        self.clues = CONTENT.findall(compact(before))

    @cached_property
    def tree(self) -> Node | None:
        return self._source.tree

    @cached_property
    def predicate(self) -> Predicate | None:
        return Predicate(lemma=self.text[self._start :], wording=self._wording)

    def _pieces(self) -> list[str | Variable]:
        pieces = super()._pieces()
        for offset, swap in self._swapped.items():
            pieces[offset : offset + len(swap.written)] = [swap.found, *[""] * (len(swap.written) - 1)]
        return pieces


def _inflection(token: Token) -> tuple[str, bool]:
    return token.form, "@potential" in token.hints


def _fixed_words(shape: Shape) -> list[Token]:
    """The words of a source's constants that have spellings."""
    pieces = shape.characters()
    words = (word for word in source_units(tokenize(shape.text)) if word.tag not in {"particle", "auxiliary"})
    return [word for word in words if pieces[word.start : word.end] == list(word.text)]


def _variant(pieces: Sequence[str | Variable]) -> Variant:
    items: list[str | Variable] = []
    for piece in filter(None, pieces):
        if isinstance(piece, str) and items and isinstance(items[-1], str):
            items[-1] += piece
        else:
            items.append(piece)
    return tuple(items)


class Rewordings:
    """Finds the user's sources by their words in any spelling, and rewrites them as a sentence has them."""

    def __init__(self, shapes: Sequence[Shape], analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        shapes = [shape for source in shapes for shape in (source, *self._with_other_particles(source))]
        self._order = {shape: at for at, shape in enumerate(shapes)}
        telling = {shape: self._telling_words(shape) for shape in shapes}
        self._needed = {shape: [word.normal for word in words] for shape, words in telling.items()}
        self._by_sound: dict[str, set[str]] = defaultdict(set)
        for word in (word for words in telling.values() for word in words if sound(word)):
            self._by_sound[sound(word)].add(word.normal)
        counts = Counter(word for words in self._needed.values() for word in words)
        self._by_word: dict[str, list[Shape]] = defaultdict(list)
        for shape, words in self._needed.items():
            self._by_word[min(words, key=counts.__getitem__, default="")].append(shape)
        self._words: dict[Shape, list[Token]] = {}
        self._made: dict[tuple[Shape, Variant], list[Shape]] = {}

    def _with_other_particles(self, source: Shape) -> Iterator[Shape]:
        for variant in with_other_particles(source.variant):
            shape = Shape(source.template, variant, source.rank, self._analyzer)
            shape.weight = source.weight - _LOOSENESS
            yield shape

    def _telling_words(self, shape: Shape) -> list[Token]:
        """The words that any spelling of a source has: those with kanji that are no function words."""
        words = (word for word in _fixed_words(shape) if CONTENT.search(word.text) and not word.text.isascii())
        return [word for word in words if not self._analyzer.markers.kinds_at(word) and word.tag != "number"]

    def added(self, found: Sequence[Shape], text: str, tokens: Sequence[Token]) -> list[Shape]:
        """The shapes found by their letters, with each user's source after its rewordings."""
        units = text_units(tokens)
        normals = {"", *(unit.normal for unit in units)}
        normals.update(plain_words(normals))
        for unit in (unit for unit in units if unit.tag in {"verb", "noun"} and is_in_kana(unit)):
            normals.update(self._by_sound.get(sound(unit), ()))
        near = {shape for shape in found if shape in self._order}
        by_word = (shape for normal in normals for shape in self._by_word.get(normal, ()))
        near.update(shape for shape in by_word if all(word in normals for word in self._needed[shape]))
        shapes: list[Shape] = []
        trees = self._analyzer.read(tokens).trees if tokens and any(map(has_clause, near)) else ()
        nodes = [node for tree in trees for node in tree.walk()]
        for source in sorted(near, key=self._order.__getitem__):
            for variant in dict.fromkeys(self._variants(source, text, units, nodes)):
                shapes += [shape for shape in self._shapes(source, variant) if _may_fit(shape, text, source in found)]
        return [*shapes, *(shape for shape in found if shape not in self._order)]

    def _variants(self, source: Shape, text: str, units: Sequence[Token], nodes: Sequence[Node]) -> Iterator[Variant]:
        for spelled in self._spellings(source, units):
            for shape in filter(has_clause, self._shapes(source, spelled)):
                yield from map(_variant, reworded_clauses(shape, nodes))
            yield from _polite(spelled, text)
        yield from map(_variant, with_other_steps(source, units))

    def _spellings(self, source: Shape, units: Sequence[Token]) -> Iterator[Variant]:
        """The source with its words spelled as the sentence spells them, and last as it is written."""
        if source not in self._words:
            self._words[source] = _fixed_words(source)
        words = self._words[source]
        choices = [_spelled(word, units, source.template.inflects and word.end == len(source.text)) for word in words]
        for chosen in islice(product(*choices), MAX_SPELLINGS):
            pieces = source.characters()
            for word, text in zip(words, chosen, strict=True):
                pieces[word.start : word.end] = [text, *[""] * (len(word.text) - 1)]
            if (variant := _variant(pieces)) != source.variant:
                yield variant
        yield source.variant

    def _shapes(self, source: Shape, variant: Variant) -> list[Shape]:
        if (made := self._made.get((source, variant))) is None:
            shape = source
            if variant != source.variant:
                shape = Shape(source.template, variant, source.rank, self._analyzer)
                shape.weight = source.weight - _LOOSENESS
            made = list(self._reworded(shape))
            made += [] if made and _only_by_wording(shape) else [shape]
            if len(self._made) > _MAX_KEPT:
                self._made.clear()
            self._made[source, variant] = made
        return made

    def _reworded(self, shape: Shape) -> Iterator[Shape]:
        template, last = shape.template, shape.variant[-1]
        if template.pos not in {"sentence", "clause"} or not isinstance(last, str) or not (tree := shape.tree):
            return
        if not (found := wording_of(tree.phrase, len(shape.text) - len(last), template.inflects)):
            return
        start, own = found
        wordings = _wordings(shape, tree, own)
        phrases = [child.phrase for child in tree.children if not child.phrase.is_predicate]
        choices = [[None, *_swaps_of(shape, phrase, own)] for phrase in phrases]
        for chosen in islice(product(*choices), MAX_SWAPS):
            swapped = {phrase.span[1]: swap for phrase, swap in zip(phrases, chosen, strict=True) if swap}
            if moves_topic(swapped.values()):
                continue
            for wording in wordings:
                reworded = Reworded(shape, self._analyzer, start, wording, swapped)
                reworded.weight -= _LOOSENESS * (wording != own)
                yield reworded


def _swaps_of(shape: Shape, phrase: Phrase, wording: Wording) -> list[Swap]:
    """An object may be the subject of a passive if it is also the direct object of the target's only verb."""
    template = shape.template
    verbs = [at for at, part in enumerate(template.target) if isinstance(part, MarkedVerb)]
    after = [part for part in template.target[verbs[0] + 1 :] if part not in (" ", " the ")] if len(verbs) == 1 else []
    if after and isinstance(after[0], str) and isinstance(verb := template.target[verbs[0]], MarkedVerb):
        after = after[verb_tail(verb.lemma, after[0])[1] in {"", "the"} :]  # "{carry} out $1"
    pieces = [piece for piece in shape.characters()[: phrase.span[1]] if piece]
    own = pieces[-1] if pieces else ""
    if pieces[-2:-1] == [_AND] and after[:1] == pieces[-3:-2]:  # `$1 と $2 を` is one object, and $1 opens it.
        own = pieces[-3]
    turns = isinstance(own, Variable) and after[:1] == [own] and not template.has_subject and not wording.says
    return [swap for swap in swaps() if swap.written == particles(phrase) and (turns or swap.role != "patient")]


def _polite(variant: Variant, text: str) -> Iterator[Variant]:
    """A source with its end in each other politeness that the text has, and last as it is."""
    *before, last = variant
    for pattern, other in polite_wordings():
        if isinstance(last, str) and (found := pattern.search(last)) and found.expand(other) in text:
            yield (*before, pattern.sub(other, last))
    yield variant


def _wordings(shape: Shape, tree: Node, wording: Wording) -> list[Wording]:
    """An order in English for 参照する is also one for 参照してください."""
    has_subject = any(child.phrase.case == SUBJECT for child in tree.children)
    if shape.template.inflects or wording.says or has_subject or not is_order(shape.template):
        return [wording]
    return [wording, wording._replace(says=("request",))]


def _spelled(word: Token, units: Sequence[Token], inflects: bool) -> list[str]:
    """How a sentence spells a word of a source. One that inflects is given in its dictionary form."""
    if inflects and word.form:
        units = [replace(unit, text=unit.lemma, form=word.form) for unit in units if is_same_word(unit, word)]
    same = (unit for unit in units if is_same_word(unit, word) and _inflection(unit) == _inflection(word))
    return list(dict.fromkeys(unit.text for unit in same)) or [word.text]


def _only_by_wording(shape: Shape) -> bool:
    """The letters of 使える or 点灯しません do not tell which forms are further inflections of it."""
    is_potential = shape.tree is not None and "@potential" in shape.tree.phrase.head.hints
    return shape.template.inflects and (is_potential or shape.text.endswith(_POLITE))


def _may_fit(shape: Shape, text: str, is_near: bool) -> bool:
    """A source as it is written goes on if it is near, to say why it misses. A rewording needs all its constants."""
    if not shape.may_fit(text) or not all(swap.found in text for swap in shape.swaps):
        return False
    if is_near and not isinstance(shape, Reworded):
        return True
    return any(all(item in text for item in items if isinstance(item, str)) for items in shape.orders)
