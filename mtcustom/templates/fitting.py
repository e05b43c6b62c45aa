"""Fits one template to a stretch of the lattice: all of its constants, or none."""

from collections.abc import Iterator
from functools import cached_property

from mtcustom.analysis.phrases.model import GOAL, TOPIC, Link, Node
from mtcustom.analysis.words.markers import Marker
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.patterns import Variable
from mtcustom.language.templates import Slot
from mtcustom.support.text import Span
from mtcustom.support.values import replace
from mtcustom.templates.attachments import misattached
from mtcustom.templates.categories import is_amount, modifies_predicate, modifies_sentence, objection
from mtcustom.templates.edges import false_edge, is_before_copula
from mtcustom.templates.fillers import filler
from mtcustom.templates.leads import can_lead
from mtcustom.templates.open_verbs import bare_verb_phrase, keeps_subject, open_verb_ends
from mtcustom.templates.predicates import predicate_ends
from mtcustom.templates.scene import Match, Scene
from mtcustom.templates.shapes import Gap, Items, Shape
from mtcustom.templates.soundness import cut_word, quoted, sets_the_scene, unsound_match, unsound_verb_phrase
from mtcustom.templates.subtrees import with_mood

_LONG = 40
"""Characters of a variable."""


class Fit:
    """Works from the right, where Japanese has its heads. `miss` keeps the failure that got the furthest."""

    def __init__(self, scene: Scene, shape: Shape) -> None:
        self._scene = scene
        self._shape = shape
        self._template = shape.template
        self._text = scene.compact.text
        self._first, self._last = map(scene.compact.position, scene.span)
        self._is_checked = not shape.template.origin.built_in
        """A built-in template is narrow, and its examples vouch for how it sits in the sentence."""
        self._items: Items = ()
        self._failed: set[tuple[int, int]] = set()
        self._progress = -1
        self.miss = ""

    @cached_property
    def _nodes(self) -> list[Node]:
        return [node for tree in self._scene.ordinary.trees for node in tree.walk()]

    def matches(self) -> Iterator[Match]:
        ends_found = set()
        for items in self._shape.orders:
            self._items, self._failed = items, set()
            if not self._constants_in_order():
                continue
            for position, last_word in self._ends():
                if position in ends_found or not (match := self._before(len(self._items), position, last_word)):
                    continue
                if reason := self._is_checked and (
                    unsound_match(self._scene, match, self._nodes) or misattached(self._scene, match, self._nodes)
                ):
                    self._fail(200, reason)
                else:
                    ends_found.add(position)
                    yield match

    def _fail(self, progress: int, reason: str) -> None:
        if progress > self._progress:
            self._progress, self.miss = progress, reason

    def _quote(self, span: Span) -> str:
        return quoted(self._scene, span)

    def _constants_in_order(self) -> bool:
        at = self._first
        for item in self._items:
            if isinstance(item, str):
                found = self._text.find(item, at, self._last)
                if found < 0:
                    absent = item not in self._text[self._first : self._last]
                    self._fail(0, f"'{item}' is not in the text" if absent else f"'{item}' is out of order")
                    return False
                at = found + len(item)
        return True

    def _occurrences(self, constant: str, before: int) -> Iterator[int]:
        """Where a constant ends, from the right."""
        while (found := self._text.rfind(constant, self._first, before)) >= 0:
            yield found + len(constant)
            before = found + len(constant) - 1

    def _node_at(self, offset: int) -> Node | None:
        return next((node for node in self._nodes if offset < node.phrase.end), None)

    def _ends(self) -> Iterator[tuple[int, Token | None]]:
        """Where the items can end, each with the inflected word that follows there."""
        scene, last = self._scene, self._items[-1] if self._items else ""
        if self._shape.predicate:
            yield from predicate_ends(scene, self._shape, self._items, self._nodes, self._fail)
        elif self._template.inflects:
            yield from open_verb_ends(scene, self._template, self._nodes, self._fail)
        elif self._template.pos == "sentence":
            stop = self._nodes[-1].phrase.stop if self._nodes else ""
            yield from ((self._last - size, None) for size in range(len(stop) + 1))
        elif isinstance(last, str):
            for position in self._occurrences(last, self._last):
                if reason := self._cannot_end(scene.compact.span(position - 1, position)[1]):
                    self._fail(1, reason)
                else:
                    yield position, None
        else:
            for node in self._nodes:
                if node.phrase.kind == "noun" or self._template.pos != "np":
                    whole = node.phrase.end if node.phrase.is_predicate and self._template.pos != "np" else 0
                    end = whole or node.phrase.span[1]
                    if self._template.pos != "modifier" or not self._cannot_end(end):
                        yield scene.compact.position(end), None

    def _cannot_end(self, offset: int) -> str:
        node = self._node_at(offset - 1)
        if node is None:
            return ""
        rest = (ending for ending in node.phrase.endings if ending.end > offset)
        if self._template.pos == "np":
            return "it ends inside a verb" * (node.phrase.kind == "verb" and not is_before_copula(node.phrase, offset))
        marker = node.phrase.marker
        if self._template.pos == "modifier" and marker and marker.end > marker.start >= offset and _says_more(marker):
            return f"'{marker.key}' follows, and the template has no place for it"
        if ending := next(rest, None):
            return f"the predicate goes on with {self._quote((offset, ending.end))}; mark a verb to let it inflect"
        return "it ends inside a word or compound" if offset < node.phrase.span[1] else ""

    def _before(self, count: int, position: int, last_word: Token | None) -> Match | None:
        """Match the first `count` items so that they end at a position."""
        if (count, position) in self._failed or not self._scene.spend():
            return None
        found = self._start(position, last_word) if count == 0 else self._item(count, position, last_word)
        if found is None:
            self._failed.add((count, position))
        return found

    def _start(self, position: int, last_word: Token | None) -> Match | None:
        scene = self._scene
        start = scene.compact.span(position, position + 1)[0]
        node = self._node_at(start)
        if position > self._first and node and self._template.pos != "np":
            if node.phrase.start < start:
                self._fail(90, f"it would start inside {self._quote((node.phrase.start, node.phrase.end))}")
                return None
            if node.children and node.start >= scene.span[0] and can_lead(self._shape, (*self._items, None)[0], node):
                return Match(self._shape, (node.start, start), last_word=last_word, lead=node)
            if reason := self._left_outside(start):
                self._fail(90, reason)
                return None
        if not all(
            scene.span[0] > opening or not opening < start <= closing
            for opening, closing in scene.lattice.groups.items()
        ):
            return None
        return Match(self._shape, (start, start), last_word=last_word)

    def _left_outside(self, start: int) -> str:
        """Text before a sentence or a clause template must be able to do without what the template takes."""
        if self._template.pos == "modifier":
            return ""
        for node in self._nodes:
            for child in node.children if node.phrase.start >= start else ():
                if child.phrase.end > start:
                    break
                fits = (
                    child.link != Link.COORDINATE and (child.link != Link.ADNOMINAL or not self._opens_with_constant())
                    if self._template.inflects
                    else modifies_sentence(child) or (self._template.pos == "clause" and child.link == Link.ADVERBIAL)
                )
                if (
                    not fits
                    and node.start < start
                    and (self._template.pos == "sentence" or node is self._node_at(start))
                ):
                    return f"{self._quote((child.start, child.phrase.end))} is left over before it"
        return ""

    def _opens_with_constant(self) -> bool:
        return bool(self._items) and isinstance(self._items[0], str)

    def _item(self, count: int, position: int, last_word: Token | None) -> Match | None:
        scene, item = self._scene, self._items[count - 1]
        progress = 2 + len(self._items) - count
        if isinstance(item, str):
            first = position - len(item)
            if first < self._first or not self._text.startswith(item, first):
                self._fail(progress, f"'{item}' is not where the source has it")
                return None
            span = scene.compact.span(first, position)
            if not scene.lattice.admits(*span):
                self._fail(progress, f"'{item}' is only part of a word there")
                return None
            if reason := cut_word(scene, span):
                self._fail(progress, f"'{item}' {reason}")
                return None
            rest = self._before(count - 1, first, last_word)
            return rest and replace(rest, span=(rest.span[0], span[1]), constants=(*rest.constants, span))
        for first in self._starts(count, position):
            if first == position:
                if isinstance(item, Gap) and (rest := self._before(count - 1, first, last_word)):
                    return rest
                continue
            span = scene.compact.span(first, position)
            if isinstance(item, Variable) and self._is_of_another_class(span, self._template.slots[item.name]):
                continue
            if not scene.lattice.is_balanced(*span) or not (rest := self._before(count - 1, first, last_word)):
                continue
            opening = scene.lattice.token_at(span[0])
            if isinstance(item, Gap) and scene.lattice.text[span[0] : span[1]] == TOPIC:
                return replace(rest, span=(rest.span[0], span[1]))
            if opening and opening.start == span[0] and opening.tag in {"particle", "auxiliary"}:
                self._fail(progress, f"'{opening.text}' follows a word of the source, which has no place for it")
                continue
            if isinstance(item, Gap):
                if modifies_predicate(scene.read(span, "np")):
                    return replace(rest, span=(rest.span[0], span[1]), gaps=(*rest.gaps, span))
                continue
            if reason := false_edge(scene, self._shape, item, span, self._nodes):
                self._fail(100 + count, f"{item.name} = {self._quote(span)} {reason}")
                continue
            slot = self._template.slots[item.name]
            if reason := self._wrong_head(span, slot):
                self._fail(100 + count, f"{item.name} = {self._quote(span)} {reason}")
                continue
            reading = filler(scene, span, slot, self._node_at(span[1] - 1), self._is_checked)
            if slot.braced and len(reading.trees) == 1 and (verb := self._node_at(span[1] - 1)):
                tree = bare_verb_phrase(reading.trees[0], verb, span, self._template)
                if isinstance(tree, str):
                    self._fail(100 + count, f"{item.name} = {self._quote(span)} {tree}")
                    continue
                reading = replace(reading, trees=(tree,))
            if reason := objection(reading, slot, count == 1) or self._unsound(
                span, slot, reading.trees[0], count == 1
            ):
                self._fail(100 + count, f"{item.name} = {self._quote(span)} {reason}")
            else:
                if self._is_checked and self._template.inflects and (slot.braced or slot.pos == "vp"):
                    reading = with_mood(reading, self._node_at(span[1] - 1))
                return replace(
                    rest,
                    span=(rest.span[0], span[1]),
                    variables={**rest.variables, item.name: (span, reading.trees[0])},
                )
        return None

    def _is_of_another_class(self, span: Span, slot: Slot) -> bool:
        """A built-in template parses no variable whose last noun in the sentence lacks a wanted class."""
        if self._is_checked or not slot.conditions or slot.pos not in {"np", "noun"} or slot.braced or slot.form:
            return False
        node = self._node_at(span[1] - 1)
        if node is None or node.phrase.kind != "noun" or node.phrase.span[0] < span[0] or span[1] < node.phrase.span[1]:
            return False
        return not all(condition.negated or condition.holds(node.phrase.names) for condition in slot.conditions)

    def _wrong_head(self, span: Span, slot: Slot) -> str:
        """A built-in template judges a long noun phrase by its last phrase first, not by a parse from every start."""
        if self._is_checked or span[1] - span[0] < _LONG or slot.pos != "np" or slot.braced or slot.form:
            return ""
        node = self._node_at(span[1] - 1)
        if node is None or not span[0] < node.phrase.start < span[1] <= node.phrase.end:
            return ""
        last = node.phrase.start, span[1]
        return objection(filler(self._scene, last, slot, node), slot) if self._scene.lattice.is_balanced(*last) else ""

    def _unsound(self, span: Span, slot: Slot, root: Node, opens: bool) -> str:
        pos = "vp" if slot.pos == "np" and slot.form and root.phrase.kind == "verb" else slot.pos
        pos = "clause" if slot.braced and not opens and keeps_subject(self._template) else pos
        if reason := self._misread(span, "vp" if slot.form and root.phrase.kind == "verb" else slot.pos):
            return reason
        if pos not in {"vp", "clause"}:
            return "is an amount, and names no act" * (self._is_checked and slot.form == "gerund" and is_amount(root))
        if self._is_checked and pos == "vp" and (reason := self._subject_in_place(span, root)):
            return reason
        is_ending = self._node_at(span[1] - 1) is self._nodes[-1]  # かもしれない, but not ことを確認する
        is_main = opens and self._template.pos in {"sentence", "clause"} and (pos == "vp" or is_ending)
        return unsound_verb_phrase(self._scene, root, pos, opens) or sets_the_scene(self._scene, root) * is_main

    def _subject_in_place(self, span: Span, root: Node) -> str:
        """A template inside a verb phrase hides the phrases that it took."""
        verb = self._node_at(span[1] - 1)
        if verb is None or verb.phrase.kind != "verb" or all(node.phrase.head.match < 0 for node in root.walk()):
            return ""
        inside = tuple(child for child in verb.children if child.start >= span[0])
        return unsound_verb_phrase(self._scene, replace(verb, children=inside), "vp", False)

    def _misread(self, span: Span, pos: str) -> str:
        """Text can pass for its category by itself and still be something else in its sentence."""
        node = self._node_at(span[1] - 1)
        if node is None:
            return ""
        phrase = node.phrase
        if pos in {"vp", "clause"}:
            cut_off = (
                c for c in node.children if c.phrase.end <= span[0] and (c.means("subject") or c.means("object"))
            )
            return "would leave its subject or object behind" * (self._template.pos == "modifier" and any(cut_off))
        is_adverb = phrase.kind in {"adverb", "adjective"} and not phrase.is_predicate and phrase.link == Link.ADVERBIAL
        return "is an adverb there" * (
            is_adverb and self._scene.lattice.text.startswith(GOAL, span[1]) and not self._is_complement(node)
        )

    def _is_complement(self, node: Node) -> bool:
        """有効にする, 大きくなる: the verb's rules take the adjective as a filler."""
        verbs = (parent.phrase.head.lemma for parent in self._nodes if node in parent.children)
        return any(
            rule.cases.get(GOAL) == "complement" for verb in verbs for rule in self._scene.markers.rules("verb", verb)
        )

    def _starts(self, count: int, position: int) -> list[int]:
        """Where a variable or a gap that ends at a position can start, the likeliest first."""
        previous = self._items[count - 2] if count > 1 else None
        if isinstance(previous, str):
            return list(self._occurrences(previous, position))
        scene = self._scene
        if position <= self._first:
            return []
        node = self._node_at(scene.compact.span(position - 1, position)[1] - 1)
        if isinstance(previous, Variable) or node is None:
            after_commas = [n.phrase.end for n in self._nodes if n.phrase.comma]
            offsets = after_commas[::-1] + [token.start for n in self._nodes[::-1] for token in n.phrase.tokens[::-1]]
        else:
            whole = self._template.pos == "sentence" and not self._template.inflects
            offsets = [scene.span[0]] * whole + [child.start for child in node.children] + [node.phrase.start]
            offsets += [word.start for word in node.phrase.words] if self._template.pos == "np" else []
            offsets += [other.phrase.start for other in self._nodes] if self._template.pos != "np" else []
        positions = dict.fromkeys(map(scene.compact.position, offsets))
        return [first for first in positions if self._first <= first < position]


def _says_more(marker: Marker) -> bool:
    """A particle that a modifier's English would lose. One that bounds it is kept, and a vague one says nothing."""
    return not any(rule.means & {"vague", "genitive", "range-start", "range-end"} for rule in marker.rules)
