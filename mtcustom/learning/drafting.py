"""Drafts a template from one pair, so that translating the Japanese gives the English back."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import tee
from typing import NamedTuple

from mtcustom.analysis.phrases.model import Node
from mtcustom.documents.sentences import split_sentences
from mtcustom.engine import Engine
from mtcustom.english.inflection import word_list
from mtcustom.evaluation.criteria import objection
from mtcustom.language.project import Project, extended
from mtcustom.learning.generalizing import Generalizer, Hole, Pattern, are_apart
from mtcustom.learning.terms import AlignedPair, align_pairs
from mtcustom.passages import translate_lines
from mtcustom.support.errors import MtcustomError
from mtcustom.support.text import JAPANESE, Span, normalize

MAX_LENGTH = 300
"""Characters of Japanese; the English may have twice as many."""
_FILE = "draft"
_CLASSES = ("person", "time")
"""Classes that change what a sentence means, and so become a variable's condition."""
_RENDERINGS: tuple[tuple[tuple[str, str], ...], ...] = (
    (),
    *((("article", article),) for article in ("the", "a", "none")),
    *((("article", article), ("number", number)) for article in ("the", "none") for number in ("plural", "singular")),
    *((("form", form),) for form in ("bare", "gerund", "infinitive", "nominal")),
)
_TRIES = 8


class Draft(NamedTuple):
    text: str
    notes: tuple[str, ...]


class _Drafter:
    def __init__(self, project: Project, japanese: str, english: str, name: str, pause: Callable[[], None]) -> None:
        project = replace(project, memory=())  # An approved sentence would hide what the draft does.
        self._project, self._japanese, self._english, self._name = project, japanese, english, name
        self._engine = Engine(project)
        self._pause = pause
        self._translations: dict[str, str] = {}
        self.pair: AlignedPair = align_pairs(self._engine, [(japanese, english)])[0]
        self.whole = Pattern("sentence", (0, len(self.pair.text.rstrip("。"))), (0, len(english.removesuffix("."))), ())

    def tree(self, span: Span) -> Node | None:
        analyzer = self._engine.analyzer
        trees = analyzer.read(analyzer.lattice(self.pair.text).path(*span)).trees
        return trees[0] if len(trees) == 1 else None

    def translation(self, templates: str) -> str:
        """Empty unless the draft is well formed and applies."""
        if templates not in self._translations:
            self._pause()
            self._translations[templates] = self._translated(templates)
        return self._translations[templates]

    def _translated(self, templates: str) -> str:
        own = extended(replace(self._project, templates=()), "templates", _FILE, templates)
        if own.faults:
            return ""
        line = next(
            translate_lines(Engine(replace(own, templates=own.templates + self._project.templates)), [self._japanese])
        )
        return line.english * any(self._name in sentence.templates for sentence in line.sentences)

    def _text(self, holes: Sequence[Hole]) -> str:
        return self.whole._replace(holes=tuple(holes)).text(self._name, self.pair.text, self._english)

    def reproduces(self, templates: str) -> bool:
        """The translator gives every sentence its capital and its stop."""
        found = self.translation(templates)
        return bool(found) and _core(found) == _core(self._english)

    def _settled(self, hole: Hole, number: int) -> tuple[Hole, str] | None:
        """A hole with the settings that give its English, or else with a template of its own for its words."""
        node = self.tree(hole.japanese)
        if node and hole.pos == "np":
            hole = hole._replace(
                condition=next((f"class = {name}" for name in _CLASSES if f"@{name}" in node.phrase.names), "")
            )
        for render in (hole.render, *_RENDERINGS):
            if self.reproduces(self._text([hole._replace(render=render)])):
                return hole._replace(render=render), ""
        words = Pattern("np" if hole.pos in ("np", "number") else "clause", hole.japanese, hole.english, ())
        own = "\n" + words.text(f"{self._name}-{number}", self.pair.text, self._english)
        hole = hole._replace(render=(), condition="", pos="np" if words.pos == "np" else "clause")
        return (hole, own) if self.reproduces(self._text([hole]) + own) else None

    def draft(self, holes: Sequence[Hole]) -> str:
        settled = [self._settled(hole, number) for number, hole in enumerate(holes, 1)]
        found = [item for item in settled if item]
        text = self._text([hole for hole, _ in found])
        helpers = "".join(own for _, own in found)
        if len(found) < len(holes) or not self.reproduces(text + helpers):
            return ""
        return f"{text}  example: {self._japanese} => {self.translation(text + helpers)}\n{helpers}"

    def _takes_the_verb(self, hole: Hole) -> bool:
        """Whether a noun phrase with no clause in it is matched with English that has one."""
        node, words = self.tree(hole.japanese), set(self._english[slice(*hole.english)].lower().split())
        has_clause = node is None or any(inner.phrase.is_predicate for inner in node.walk())
        return not has_clause and not words.isdisjoint(word_list("finite helper") | word_list("modal"))

    def found_holes(self) -> Iterator[tuple[Hole, ...]]:
        """The choices of variables, the one that leaves the least fixed first."""
        root = self.tree((0, len(self.pair.text)))
        choices = Generalizer(self.pair).choices(root) if root else []
        choices = [holes for holes in choices if holes and not any(map(self._takes_the_verb, holes))]
        nouns_only = sorted(
            choices,
            key=lambda holes: (
                any(hole.pos == "vp" for hole in holes),
                -sum(hole.japanese[1] - hole.japanese[0] for hole in holes),
            ),
        )
        yield from nouns_only[:_TRIES]
        yield ()

    def marked_holes(self, marks: Sequence[str]) -> list[Hole]:
        holes: list[Hole] = []
        for mark in marks:
            japanese, equals, english = mark.replace("＝", "=").partition("=")
            if not equals or not japanese.strip() or not english.strip():
                raise MtcustomError(f"--var {mark}: write JAPANESE=ENGLISH, as in --var 'この部品=this part'")
            source = _find(normalize(japanese.strip()).text, self.pair.text, [hole.japanese for hole in holes], mark)
            target = _find(english.strip().lower(), self._english.lower(), [hole.english for hole in holes], mark)
            holes.append(Hole(source, target, _category(self.tree(source))))
        return sorted(holes)


def _category(node: Node | None) -> str:
    if node is None:
        return "np"
    if len(node.phrase.words) == 1 and node.phrase.head.tag == "number" and not node.children:
        return "number"
    if not node.phrase.is_predicate:
        return "np"
    return "clause" if any(child.means("subject") for child in node.children) else "vp"


def _core(english: str) -> str:
    text = " ".join(english.split()).rstrip(".")
    return text[:1].lower() + text[1:]


def _find(part: str, text: str, taken: Sequence[Span], mark: str) -> Span:
    """The first place of a part that no other variable has and that is not inside an English word."""
    start = -1
    while (start := text.find(part, start + 1)) >= 0:
        span = start, start + len(part)
        is_cut = any(
            text[max(0, edge - 1) : edge + 1].isascii() and 0 < edge < len(text) and text[edge - 1 : edge + 1].isalnum()
            for edge in span
        )
        if not is_cut and are_apart([Hole(other, other) for other in (*taken, span)]):
            return span
    raise MtcustomError(f"--var {mark}: '{part}' is not in the sentence, or another variable has it")


def draft(
    project: Project,
    japanese: str,
    english: str,
    marks: Sequence[str] = (),
    name: str = "draft",
    pause: Callable[[], None] = lambda: None,
) -> Draft:
    """`marks` are JAPANESE=ENGLISH pieces to make variables of. With none, they are found by alignment.

    `pause` is called before each trial, so that a server can attend to other work.
    """
    japanese, english = " ".join(japanese.split()), " ".join(english.split())
    if not JAPANESE.search(japanese) or not english:
        raise MtcustomError("give a Japanese sentence and then its English")
    if len(japanese) > MAX_LENGTH or len(english) > 2 * MAX_LENGTH:
        raise MtcustomError(
            f"the pair is longer than the limit of {MAX_LENGTH} Japanese and {2 * MAX_LENGTH} English characters"
        )
    if len(list(split_sentences(japanese))) > 1:
        raise MtcustomError("a template matches one sentence at a time; give one Japanese sentence")
    drafter = _Drafter(project, japanese, english, name, pause)
    choices = [drafter.marked_holes(marks)] if marks else drafter.found_holes()
    drafts, again = tee(filter(None, map(drafter.draft, choices)))
    # The most general one whose variables need no templates of their own; failing that, the most general.
    text = next((text for text in drafts if "$1" in text and "\n\ntemplate " not in text), "") or next(again, "")
    if not text:
        cause = (
            "mark whole noun phrases, numbers or verb phrases, without their particles"
            if marks
            else "leave out any bullet or step number; a template of the project may also have a higher priority"
        )
        raise MtcustomError(f"no template gives this pair back; {cause}")
    doubt = objection(japanese, english)
    notes = [f"This pair may make a poor template: {doubt}."] * bool(doubt)
    notes += ["No phrase could be matched with its English; mark the variables yourself."] * ("$1" not in text)
    notes += [
        (
            "The translator words some variables differently, so each of them has a template of its own. A "
            "glossary entry would serve more sentences."
        )
    ] * ("\n\ntemplate " in text)
    return Draft(text, tuple(notes))
