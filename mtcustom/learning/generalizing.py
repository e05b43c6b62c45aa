"""Turns an aligned pair into a template: which of its phrases can be variables, and how it is written."""

import re
from collections.abc import Sequence
from itertools import islice, pairwise, product
from typing import NamedTuple

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import verb_form
from mtcustom.learning.terms import AlignedPair
from mtcustom.learning.wordings import escaped
from mtcustom.support.text import JAPANESE, Span

_CHOICES = 12
"""Ways to choose the variables of one part."""
_DEPTH = 2
_QUOTES = "\"'“”‘’[]`"


class Hole(NamedTuple):
    """A variable: its characters in the Japanese and in the English, and what a template must say of it."""

    japanese: Span
    english: Span
    pos: str = "np"
    render: tuple[tuple[str, str], ...] = ()
    condition: str = ""


class Pattern(NamedTuple):
    """A stretch of a pair with holes in it, in the order of the Japanese."""

    pos: str
    japanese: Span
    english: Span
    holes: tuple[Hole, ...]

    def constants(self, text: str) -> list[str]:
        return _between(text, self.japanese, [hole.japanese for hole in self.holes])

    def fixed(self, english: str) -> list[str]:
        """The English before, between and after the holes."""
        pieces = _between(english, self.english, sorted(hole.english for hole in self.holes))
        if self.english[0] == 0 and self.pos != "sentence" and re.match("[A-Z](?:[a-z]+\\b| )", pieces[0]):
            pieces[0] = pieces[0][0].lower() + pieces[0][1:]
        return pieces

    def source(self, text: str) -> str:
        first, *rest = (escaped(constant.strip()) for constant in self.constants(text))
        return " ".join(
            filter(
                None, (first, *(part for number, constant in enumerate(rest, 1) for part in (f"${number}", constant)))
            )
        )

    def target(self, english: str) -> str:
        first, *rest = (re.sub(r"([\\${}])", r"\\\1", piece) for piece in self.fixed(english))
        numbers = sorted(range(len(self.holes)), key=lambda at: self.holes[at].english)
        return first + "".join(
            f"${at + 1}" + "\\" * bool(re.match("[0-9]", piece)) + piece
            for at, piece in zip(numbers, rest, strict=True)
        )

    def text(self, name: str, japanese: str, english: str) -> str:
        """As it is written in a .tmpl file."""
        holes = list(enumerate(self.holes, 1))
        where = [
            f"${number}.{setting}"
            for number, hole in holes
            for setting in (f"pos = {hole.pos}" * (hole.pos != "np"), hole.condition)
            if setting
        ]
        render = [f"${number}.{key} = {value}" for number, hole in holes for key, value in hole.render]
        fields = (
            ("pos", self.pos * (self.pos != "sentence")),
            ("source", self.source(japanese)),
            ("target", self.target(english)),
            ("where", ", ".join(where)),
            ("render", ", ".join(render)),
        )
        return f"template {name}\n" + "".join(f"  {key}: {value}\n" for key, value in fields if value)


def _between(text: str, whole: Span, holes: Sequence[Span]) -> list[str]:
    edges = [whole[0], *(edge for hole in holes for edge in hole), whole[1]]
    return [text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]


def are_apart(holes: Sequence[Hole]) -> bool:
    sides = (sorted(hole.japanese for hole in holes), sorted(hole.english for hole in holes))
    return all(first[1] <= second[0] for spans in sides for first, second in pairwise(spans))


class Generalizer:
    def __init__(self, pair: AlignedPair) -> None:
        self._pair = pair
        self._offsets: list[Span] = []
        for word in pair.english:
            start = pair.reference.find(word, self._offsets[-1][1] if self._offsets else 0)
            self._offsets.append((start, start + len(word)))

    def _characters(self, words: Span) -> Span:
        return self._offsets[words[0]][0], self._offsets[words[1] - 1][1]

    def _words(self, japanese: Span, determiners: bool = True) -> Span | None:
        """The English words for a noun phrase, with what is glued to them, their quotation marks and their article."""
        found = self._pair.english_span(japanese)
        if found is None:
            return None
        (start, end), english, offsets = found, self._pair.english, self._offsets
        quoted = bool(re.search("[「『\"'“\\[`]", self._pair.text[japanese[0] : japanese[1]]))
        while (
            start
            and offsets[start - 1][1] == offsets[start][0]
            and english[start - 1] not in "(" + _QUOTES * (not quoted)
        ):
            start -= 1
        while (
            end < len(english)
            and offsets[end - 1][1] == offsets[end][0]
            and english[end] not in ".,;:!?" + _QUOTES * (not quoted)
            and (english[end] != ")" or "(" in english[start:end])
        ):
            end += 1
        while determiners and start and english[start - 1].lower() in word_list("determiner") - {"that", "no"}:
            start -= 1
        return start, end

    def _noun(self, japanese: Span, pos: str = "np") -> list[tuple[Hole, ...]]:
        words = self._words(japanese)
        return [(Hole(japanese, self._characters(words), pos),)] if words else []

    def _verb(self, node: Node) -> list[tuple[Hole, ...]]:
        """A verb phrase whose English starts with its verb."""
        phrase = node.phrase
        japanese = node.start, phrase.marker.start if phrase.marker else phrase.span[1]
        words, verb = self._words(japanese, determiners=False), self._pair.english_span(phrase.span)
        form = verb_form(self._pair.english[words[0]]) if words and verb and verb[0] == words[0] else None
        return (
            [(Hole(japanese, self._characters(words), "vp", (("form", form[1]),)),)]
            if words and form and form[1] in ("bare", "gerund")
            else []
        )

    def _whole(self, node: Node) -> list[tuple[Hole, ...]]:
        phrase = node.phrase
        if phrase.kind == "verb" and phrase.marker:
            return self._verb(node)
        if phrase.kind != "noun" or phrase.is_predicate or "@formal" in phrase.names:
            return []
        end = max(
            [
                phrase.span[1],
                *(aside.end for aside in phrase.asides if not phrase.marker or aside.end <= phrase.marker.start),
            ]
        )
        is_number = not node.children and len(phrase.words) == 1 and phrase.head.tag == "number"
        return self._noun((node.start, end), "number" if is_number else "np")

    def _inside(self, node: Node, children: Sequence[Node], depth: int) -> list[tuple[Hole, ...]]:
        """The choices of holes where a node's own word stays fixed, the most general first."""
        options = [
            self._whole(child)
            + (self._inside(child, child.children, depth + 1) if depth < _DEPTH else [()] * (not child.children))
            for child in children
        ]
        first = node.phrase.words[0]
        if not JAPANESE.search(first.text) or first.tag == "quote":  # A name or a number is never worth fixing.
            last = next(
                (word for word in reversed(node.phrase.words) if not JAPANESE.search(word.text) or word.tag == "quote"),
                first,
            )
            words = self._words((first.start, last.end), determiners=False) if last is not node.phrase.head else None
            named: list[tuple[Hole, ...]] = (
                [
                    (
                        Hole(
                            (first.start, last.end),
                            self._characters(words),
                            "number" if first is last and first.tag == "number" else "np",
                        ),
                    )
                ]
                if words
                else []
            )
            options.append(named + [()] * (not named or first is not last))
        return [sum(chosen, ()) for chosen in islice(product(*options), _CHOICES)]

    def choices(self, root: Node) -> list[tuple[Hole, ...]]:
        """The ways to put variables in the whole sentence."""
        phrase, children = root.phrase, root.children
        found = self._inside(root, children, 0)
        if phrase.kind == "noun" and phrase.endings:  # X は Y です
            own = [child for child in children if child.link != Link.ADVERBIAL]
            rest = self._inside(root, [child for child in children if child not in own], 0)
            last = self._noun((own[0].start if own else phrase.start, phrase.span[1]))
            found = [holes + noun for noun in last for holes in rest] + found
        return [holes for holes in dict.fromkeys(found) if are_apart(holes) and sorted(holes) == list(holes)]
