"""Chooses among the templates that fit a stretch, and parses the stretch with the winners as single arcs."""

from collections.abc import Iterator
from copy import copy
from functools import cached_property

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.phrases.model import OBJECT, Node, Reading
from mtcustom.analysis.words.lattice import Lattice
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.templates import Template
from mtcustom.support.stages import Staged
from mtcustom.support.text import Span, is_within
from mtcustom.support.values import replace
from mtcustom.templates.circumstances import unmet_circumstance
from mtcustom.templates.fitting import Fit
from mtcustom.templates.index import TemplateIndex
from mtcustom.templates.scene import CompactText, Match, Scene
from mtcustom.templates.shapes import Shape
from mtcustom.templates.subtrees import heads_of
from mtcustom.templates.surroundings import disturbances, gives_order, with_usual_joints

MAX_EFFORT = 20_000
"""Matching steps for one sentence. Parsing a variable's text counts one for each character."""
MAX_DEPTH = 24

_AS_WRITTEN = "as written"
_WHENEVER = "と"
_TAGS = {"np": "noun", "modifier": "modifier", "sentence": "verb", "clause": "verb"}


def _overlap(first: Span, second: Span) -> bool:
    return first[0] < second[1] and second[0] < first[1]


def _extent(match: Match) -> Span:
    """With the predicate that a user's template takes after its span."""
    word = None if match.template.origin.built_in else match.last_word
    return (match.span[0], word.end) if word else match.span


def _weight(match: Match) -> float:
    """ことができる weighs no more than the できる that it stands for in the text."""
    predicate, word = match.shape.predicate, match.last_word
    if word and predicate and predicate.wording and not predicate.wording.word:
        spelled = sum(end - start for start, end in match.constants) + word.end - word.start
        return min(match.shape.weight, spelled + 1)
    return match.shape.weight


def _precedence(match: Match) -> tuple[float, ...]:
    """The user's first; then by stated priority, length of constants, share of the text, and order in the files."""
    template, (start, end) = match.template, match.span
    # The last variable of a noun phrase template ends at the nearest noun, not the furthest.
    reach = match.constants[-1][1] if template.pos != "sentence" and match.constants else end
    return template.origin.built_in, -template.priority, -_weight(match), start - reach, match.shape.rank, end


class Resolver:
    """Reads any stretch of one sentence. `outcomes` says, for each template that came near, what became of it."""

    def __init__(self, analyzer: Analyzer, index: TemplateIndex, lattice: Lattice, role: str = "auto") -> None:
        self.role = role
        self.lattice = lattice
        self.matches: list[Match] = []
        self.outcomes: dict[Template, tuple[bool, str]] = {}
        self.analyzer = analyzer
        self.compact = CompactText(lattice.text)
        self._candidates = index.candidates(self.compact.text, lattice.tokens)
        self._readings: dict[tuple[Span, str], Reading] = {}
        self._kept: dict[tuple[Span, str], Reading] = {}
        self._effort = 0
        self._depth = 0

    @property
    def exhausted(self) -> bool:
        return self._effort > MAX_EFFORT

    @property
    def asks_for_line(self) -> bool:
        """Whether the role of the line can change which templates apply."""
        return any(test.slot == "line" for shape in self._candidates for test in shape.template.circumstances)

    @cached_property
    def without_users(self) -> "Resolver":
        """The same sentence with only the built-in templates."""
        plain = copy(self)
        plain._candidates = [shape for shape in self._candidates if shape.template.origin.built_in]
        plain._readings = {key: reading for key, reading in self._readings.items() if not key[1]}
        plain.matches, plain.outcomes, plain._kept, plain._effort, plain._depth = [], {}, {}, 0, 0
        return plain

    def _spend(self) -> bool:
        self._effort += 1
        return not self.exhausted

    def reading_ahead(self) -> Staged[None]:
        """Reads the whole sentence."""
        span = 0, len(self.lattice.text)
        self._effort += span[1]
        self._readings[span, ""] = yield from self.analyzer.reading(self.lattice.path(*span))
        yield
        self.read(span)

    def ordinary(self, span: Span) -> Reading:
        """The reading of a stretch without templates."""
        if (span, "") not in self._readings:
            self._effort += span[1] - span[0]
            self._readings[span, ""] = self.analyzer.read(self.lattice.path(*span))
        return self._readings[span, ""]

    def usual_nodes(self) -> Iterator[Node]:
        """Those of the whole sentence, as it is read without templates."""
        return (node for tree in self.ordinary((0, len(self.lattice.text))).trees for node in tree.walk())

    def content_words(self) -> list[Token]:
        """Those of the whole sentence, whatever templates have taken."""
        return [word for node in self.usual_nodes() for word in node.phrase.words]

    def verb_at(self, end: int) -> Node | None:
        """The verb in whose phrase a template ends, or before whose する, as it is read without templates."""
        nodes = self.usual_nodes()
        return next((n for n in nodes if n.phrase.kind == "verb" and n.phrase.start <= end <= n.phrase.end), None)

    def read(self, span: Span, category: str = "clause") -> Reading:
        """The reading of a stretch that is to be of a category, with the templates that apply in it."""
        if (span, category) not in self._readings:
            self._depth += 1
            chosen = self._select(list(self._fit(span, category))) if self._depth <= MAX_DEPTH else []
            self._depth -= 1
            self._readings[span, category] = self._sound_reading(span, chosen)
        return self._readings[span, category]

    def _read_in_place(self, span: Span, category: str) -> Reading:
        """As `read`, for a part of a user's template: each phrase keeps the head that it has in the sentence."""
        if (span, category) not in self._kept:
            self._depth += 1
            chosen = self._select(list(self._fit(span, category, True))) if self._depth <= MAX_DEPTH else []
            self._depth -= 1
            self._kept[span, category] = self._sound_reading(span, chosen, True)
        return self._kept[span, category]

    def _plain(self, span: Span, in_place: bool) -> Reading:
        if not in_place:
            return self.ordinary(span)
        if (span, "") not in self._kept:
            self._effort += span[1] - span[0]
            self._kept[span, ""] = self.analyzer.read(self.lattice.path(*span), self._heads)
        return self._kept[span, ""]

    @cached_property
    def _heads(self) -> dict[int, int]:
        return heads_of(self.ordinary((0, len(self.lattice.text))).trees)

    def _sound_reading(self, span: Span, chosen: list[Match], in_place: bool = False) -> Reading:
        """The reading with the chosen matches, less those that would harm a phrase once they are in it."""
        while chosen:
            first = len(self.matches)
            reading = self._read_with(span, chosen, in_place)
            if all(match.template.origin.built_in for match in chosen):
                return reading
            if not (found := next(disturbances(chosen, first, reading, self._plain(span, in_place)), None)):
                return reading
            index, phrase, harm = found
            text = self.lattice.text[phrase.start : phrase.end]
            self.outcomes[chosen.pop(index).template] = False, f"'{text}' {harm}"
            del self.matches[first:]
        return self._plain(span, in_place)

    def _fit(self, span: Span, category: str, in_place: bool = False) -> Iterator[Match]:
        if not self._candidates:
            return
        text = self.compact.text[self.compact.position(span[0]) : self.compact.position(span[1])]
        for shape in self._candidates:
            if self.exhausted or not _can_be(shape, category) or not all(clue in text for clue in shape.clues):
                continue
            if (
                self._depth > 1
                and not self._is_quoted(span)
                and gives_order(shape.template, self._plain(span, in_place))
            ):
                continue
            markers, ordinary = self.analyzer.markers, self._plain(span, in_place)
            read = self.read if shape.template.origin.built_in else self._read_in_place
            scene = Scene(self.lattice, markers, self.compact, span, ordinary, read, self._spend, self._rewritten)
            fit = Fit(scene, shape)
            matches = [match for match in fit.matches() if not self._yields_to_user(match, ordinary)]
            if not (matches or shape.template.origin.built_in):
                matches = self._before_read_rules(shape, scene)
            if shape.template.circumstances:
                matches = self._in_their_circumstances(matches, fit)
            if matches and not self.outcomes.get(shape.template, (False,))[0]:
                self.outcomes[shape.template] = True, "the text around it was read another way"
            elif fit.miss and (shape.template not in self.outcomes or self._is_better_miss(shape, fit)):
                self.outcomes[shape.template] = False, fit.miss
            yield from matches

    def _before_read_rules(self, shape: Shape, scene: Scene) -> list[Match]:
        """The matches that spell words which a built-in read rule takes out: the 中心として of 点を中心として."""
        firings = (firing for tree in scene.ordinary.trees for firing in tree.fired if firing.rule.origin.built_in)
        gone = [span for firing in firings for span in firing.absorbed]
        if not gone:
            return []
        if (scene.span, _AS_WRITTEN) not in self._kept:
            self._effort += scene.span[1] - scene.span[0]
            self._kept[scene.span, _AS_WRITTEN] = self.analyzer.as_written(self.lattice.path(*scene.span))
        matches = Fit(replace(scene, ordinary=self._kept[scene.span, _AS_WRITTEN]), shape).matches()
        return [match for match in matches if any(_overlap(own, span) for own in match.constants for span in gone)]

    def _rewritten(self, tree: Node) -> Node:
        return self.analyzer.guide.rewrite(tree) if self.analyzer.guide else tree

    def _is_quoted(self, span: Span) -> bool:
        return span[1] in self.lattice.groups.values()

    def _in_their_circumstances(self, matches: list[Match], fit: Fit) -> list[Match]:
        text = self.lattice.text
        reasons = [unmet_circumstance(match, self.ordinary((0, len(text))), text, self.role) for match in matches]
        fit.miss = next(filter(None, reasons), fit.miss)
        return [match for match, reason in zip(matches, reasons, strict=True) if not reason]

    def _is_better_miss(self, shape: Shape, fit: Fit) -> bool:
        matched, reason = self.outcomes[shape.template]
        return not matched and self._depth == 1 and (fit.miss.startswith("$") or not reason.startswith("$"))

    def _yields_to_user(self, match: Match, ordinary: Reading) -> bool:
        """A built-in template gives way where the user's glossary or rules speak of one of its words."""
        if not match.template.origin.built_in:
            return False
        spoken: list[Span] = []
        for node in (node for tree in ordinary.trees for node in tree.walk()):
            phrase = node.phrase
            verb_rules = [rule for name in sorted(phrase.names) for rule in self.analyzer.markers.rules("verb", name)]
            spoken += [phrase.span] * any(not rule.origin.built_in for rule in verb_rules if phrase.kind == "verb")
            spoken += [(w.start, w.end) for w in phrase.words if w.in_glossary]
            markers = (*phrase.endings, *phrase.focus, *filter(None, [phrase.marker]))
            spoken += [(marker.start, marker.end) for marker in markers if not marker.rule.origin.built_in]
        own = (*match.constants, *([(match.last_word.start, match.last_word.end)] if match.last_word else []))
        return any(_overlap(constant, span) for constant in own for span in spoken)

    def _select(self, matches: list[Match]) -> list[Match]:
        """The outermost winners. One that lies in another's variable is found again when that variable is read."""
        chosen: list[Match] = []
        for match in sorted(matches, key=_precedence):
            rivals = [
                other for other in chosen if _overlap(_extent(match), _extent(other)) and not _apart(match, other)
            ]
            beaten_by = [other for other in rivals if not _holds(match, other)]
            if not beaten_by:
                chosen = [other for other in chosen if other not in rivals] + [match]
            elif (winner := beaten_by[0].template) is not match.template and not _holds(beaten_by[0], match):
                self.outcomes[match.template] = True, f"template {winner.name} ({winner.origin}) has priority"
        return chosen

    def _read_with(self, span: Span, chosen: list[Match], in_place: bool) -> Reading:
        arcs, removed = [], []
        for match in chosen:
            word = match.last_word
            end = word.end if word else match.span[1]
            match = replace(match, span=(match.span[0], end))
            edges = [match.span[0], *(edge for gap in match.gaps for edge in self._with_comma(gap)), end]
            *before, (start, _) = zip(edges[::2], edges[1::2], strict=True)
            removed += before
            arcs.append(self._arc(match, min(start, end), end, span))
            self.matches.append(match)
        anchors = self._heads if in_place else self._anchors(span, chosen)
        reading = self.analyzer.read(self.lattice.path(*span, arcs, removed), anchors)
        own = {arc.match for arc in arcs if arc.tag == "verb" and not self.matches[arc.match].template.origin.built_in}
        return with_usual_joints(reading, self._plain(span, in_place), own) if own else reading

    def _anchors(self, span: Span, chosen: list[Match]) -> dict[int, int]:
        """Around a user's template the sentence keeps its parse, but for the phrases whose head the template took."""
        if span != (0, len(self.lattice.text)) or all(match.template.origin.built_in for match in chosen):
            return {}
        taken = [own for match in chosen for own, _ in match.variables.values()]
        nodes = (node for tree in self.ordinary(span).trees for node in tree.walk())
        heads = (node for node in nodes if not any(is_within(node.phrase.span, own) for own in taken))
        return {child.phrase.end: node.phrase.span[1] for node in heads for child in node.children}

    def _with_comma(self, gap: Span) -> Span:
        return gap[0], gap[1] + (self.lattice.text[gap[1] : gap[1] + 1] == "、")

    def _arc(self, match: Match, start: int, end: int, span: Span) -> Token:
        template, text = match.template, self.lattice.text[start:end]
        last = match.last_word or self.lattice.token_at(end - 1)
        form = "" if template.inflects and not match.last_word else (last and last.form) or "plain"
        form = match.last_word.form if match.last_word else form
        hints = match.last_word.hints & {"@potential", "@honorific"} if match.last_word else frozenset()
        if template.inflects:  # The Japanese verb still says who does it.
            nodes = (
                node
                for tree in self.ordinary(span).trees
                for node in tree.walk()
                if node.phrase.start < end <= node.phrase.end
            )
            hints |= {name for node in nodes for name in node.phrase.names & {"@report", "@show", "@state"}}
        if template.pos in {"sentence", "clause"}:
            has_object = any(OBJECT in self.lattice.text[first:last] for first, last in match.constants)
            has_subject = template.has_subject or any(swap.role == "patient" for swap in match.shape.swaps)
            hints |= {name for name, holds in (("@own-subject", has_subject), ("@own-object", has_object)) if holds}
        if template.pos == "sentence" and not template.inflects and not template.origin.built_in:
            is_order = any("@request" in tree.phrase.names for tree in self.ordinary(span).trees[-1:])
            hints |= {"@instruct"} if is_order else set()  # So are the steps before it.
        if template.pos == "modifier" and not template.origin.built_in:
            hints |= _told_to_main_clause(self.ordinary(span), end)
        if template.pos == "np":  # Conditions see the head that the Japanese has.
            trees = self.ordinary(match.span).trees
            form, hints = "", trees[-1].phrase.names - {"@verbal", "@amount"} if trees else hints
        return Token(
            start, end, text, _TAGS[template.pos], "\0", "\0", "\0", "\0", form, hints=hints, match=len(self.matches)
        )


def _told_to_main_clause(ordinary: Reading, end: int) -> frozenset[str]:
    """After a condition the main clause is worded another way, and after 押すと it is a result and no order."""
    for phrase in (node.phrase for tree in ordinary.trees for node in tree.walk()):
        if phrase.is_predicate and phrase.start < end <= phrase.end:
            return phrase.names & {"@conditional"} | ({"@automatic"} if phrase.case == _WHENEVER else set())
    return frozenset()


def _can_be(shape: Shape, category: str) -> bool:
    template = shape.template
    if category in {"number", "text"}:
        return False
    if template.pos == "sentence":
        return category == "clause" or (category == "vp" and template.inflects)
    return True


def _holds(outer: Match, inner: Match) -> bool:
    """A variable that holds only the noun of a する verb cannot hold that verb's template, unless it is braced."""
    start, end = inner.span
    needs_ending = inner.shape.predicate is not None and outer.shape.predicate is not None
    if needs_ending and not inner.template.origin.built_in:
        end = max(end + 1, inner.last_word.end + (not inner.last_word.form) if inner.last_word else 0)
    return any(is_within((start, end), span) for span, _ in outer.variables.values())


def _apart(first: Match, second: Match) -> bool:
    return any(is_within(a.span, gap) for a, b in ((first, second), (second, first)) for gap in b.gaps)
