"""The analysis stage as a whole: text to lattice, and a path of the lattice to trees."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import starmap
from operator import attrgetter

from mtcustom.analysis.dependencies.attachment import Anchors, Parse, attach
from mtcustom.analysis.dependencies.guidance import Guide
from mtcustom.analysis.dependencies.links import link_between
from mtcustom.analysis.insertions import anchors_around, find_insertions
from mtcustom.analysis.menu_paths import MARK, PRESSED, find_menu_paths, find_pressed_labels
from mtcustom.analysis.phrases.chunking import Chunker
from mtcustom.analysis.phrases.model import SUBJECT, Firing, Link, Node, Phrase, Reading
from mtcustom.analysis.words.lattice import Lattice, build_lattice
from mtcustom.analysis.words.markers import Marker, Markers, choose
from mtcustom.analysis.words.names import with_names
from mtcustom.analysis.words.segmentation import Words
from mtcustom.analysis.words.term_search import TermFinder
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.rules import Rule
from mtcustom.lexicon.layers import Lexicon
from mtcustom.support.stages import Staged, at_once

_MAX_RETRIES = 4
_TAG = attrgetter("tag")
_NOTHING: frozenset[str] = frozenset()
_NOT_DOING = ("@negative", "@past", "@passive", "@progressive", "@ability", "@wish", "@obligation", "@state")


class Analyzer:
    def __init__(self, lexicon: Lexicon, markers: Markers) -> None:
        self.lexicon = lexicon
        self.markers = markers
        self.words = Words(lexicon, markers)
        self.guide: Guide | None = None
        self._terms = TermFinder(lexicon)
        self.phrases_of = lru_cache(maxsize=500)(self._phrases_of)

    def lattice(self, text: str) -> Lattice:
        """The lattice of normalized text, with the glossary's terms injected."""
        return at_once(self.lattice_in_stages(text))

    def lattice_in_stages(self, text: str) -> Staged[Lattice]:
        lattice = yield from build_lattice(text)
        self._terms.inject(lattice)
        for clue, find in (MARK, find_menu_paths), (PRESSED, find_pressed_labels):
            if clue.search(text):
                lattice.menu_paths |= {(steps[0][0], steps[-1][1]): steps for steps in find(lattice, self.words)}
        if lattice.groups:
            lattice.insertions = frozenset(find_insertions(lattice, self.markers, self.phrases))
        return lattice

    def phrases(self, path: Sequence[Token]) -> list[Phrase]:
        return Chunker(self.words, self.markers, self.words.segment(path), ()).phrases()

    def _phrases_of(self, text: str) -> Sequence[Phrase]:
        """For the short texts that tree rules put in, again and again."""
        return self.phrases(self.lattice(text).path(0, len(text)))

    def read(self, path: Sequence[Token], anchors: Anchors | None = None) -> Reading:
        return at_once(self.reading(path, anchors))

    def as_written(self, path: Sequence[Token]) -> Reading:
        """The parse of phrases that no read rule has changed."""
        return at_once(self.reading(path, None, False))

    def reading(self, path: Sequence[Token], anchors: Anchors | None = None, rules: bool = True) -> Staged[Reading]:
        """Parse a path. Where no rule for a marker fits the head that it got, read its words the ordinary way."""
        banned: frozenset[tuple[int, str]] = frozenset()
        words = self.words.segment(path)
        if "open" in map(_TAG, path):
            anchors = {**anchors_around(path, self.read), **(anchors or {})}
        for _ in range(_MAX_RETRIES):
            yield
            parts = list(parts_of(Chunker(self.words, self.markers, words, banned).phrases()))
            yield
            guided = [self.guide.read(part) if self.guide and rules else (part, [], None) for part in parts]
            yield
            parsed = [(part, attach(part, advisor, False, anchors), fired) for part, fired, advisor in guided]
            yield
            builder = _TreeBuilder(self.markers)
            trees = tuple(starmap(builder.tree, parsed))
            if not builder.unfit:
                break
            banned |= {(marker.start, marker.key) for marker in builder.unfit}
        return Reading(trees, tuple(builder.stray))


def parts_of(phrases: list[Phrase]) -> Iterator[list[Phrase]]:
    start = 0
    for index, phrase in enumerate(phrases, 1):
        if phrase.stop or index == len(phrases):
            yield phrases[start:index]
            start = index


def with_subject_features(phrase: Phrase, has_subject: bool) -> frozenset[str]:
    if has_subject or not phrase.is_predicate or "@own-subject" in phrase.names:
        return phrase.names
    doing = phrase.kind == "verb" and phrase.names.isdisjoint(_NOT_DOING)
    return with_names(phrase.names, "@subjectless", "@doing") if doing else with_names(phrase.names, "@subjectless")


class _TreeBuilder:
    def __init__(self, markers: Markers) -> None:
        self._markers = markers
        self.unfit: list[Marker] = []
        self.stray: list[Phrase] = []

    def tree(self, phrases: Sequence[Phrase], parse: Parse, fired: list[Firing]) -> Node:
        heads, taken, close = parse
        calls = {call.phrase.start: call for call in close} if close else {}
        last = len(phrases) - 1
        links: dict[int, int] = {}
        for advice in taken:
            links |= {advice.dependent: advice.link} if advice.link else {}
            fired.append(Firing(advice.rule, (phrases[advice.dependent].start, phrases[advice.head].end)))
        subjects = {heads[i] for i, phrase in enumerate(phrases) if phrase.case == SUBJECT and not phrase.is_predicate}
        names = [
            with_subject_features(p, at in subjects) if p.is_predicate else p.names for at, p in enumerate(phrases)
        ]
        children: list[list[Node]] = [[] for _ in phrases]
        for index, phrase in enumerate(phrases[:-1]):
            head = heads[index]
            link = links.get(index) or link_between(phrase, phrases[head], head == last)
            if not link:
                self.stray.append(phrase)
            rule = self._rule(phrase, link, names[index], names[head])
            children[head].append(
                Node(phrase, tuple(children[index]), link, rule, _NOTHING, (), calls.get(phrase.start))
            )
        rule = self._rule(phrases[last], Link.NONE, names[last], frozenset())
        return Node(phrases[last], tuple(children[last]), Link.NONE, rule, fired=tuple(fired))

    def _rule(self, phrase: Phrase, link: int, own: frozenset[str], head: frozenset[str]) -> Rule | None:
        rule = marker_rule(self._markers, phrase, link, own, head)
        if rule is None and phrase.marker:
            self.unfit.append(phrase.marker)
        return rule


def marker_rule(markers: Markers, phrase: Phrase, link: int, own: frozenset[str], head: frozenset[str]) -> Rule | None:
    """The rule for a phrase's marker that fits the names of the phrase and of its head."""
    marker = phrase.marker
    if marker is None:
        return choose(markers.rules("coordinator", "読点"), {}) if link == Link.COORDINATE else None
    first = marker.rules[0] if marker.rules else None
    if first and not first.conditions and (first.kind == "coordinator") == (link == Link.COORDINATE):
        return first
    governor = "head" if link == Link.ADNOMINAL else "main" if phrase.is_predicate else "verb"
    slots = {"verb" if phrase.is_predicate else "noun": own, governor: head}
    joins = link == Link.COORDINATE
    fitting = [rule for rule in marker.rules if (rule.kind == "coordinator") == joins]
    return choose(fitting or marker.rules, slots)
