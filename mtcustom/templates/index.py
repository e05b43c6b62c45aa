"""The index of all templates, which finds those that a sentence could match."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import chain

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.words.markers import Markers
from mtcustom.analysis.words.term_search import Finder
from mtcustom.analysis.words.tokens import Token
from mtcustom.language.project import built_in
from mtcustom.language.templates import Template
from mtcustom.lexicon.layers import Lexicon
from mtcustom.templates.shapes import CONTENT, Gap, Items, Shape, compact

__all__ = ["Gap", "Items", "Shape", "TemplateIndex", "compact"]


def _shapes(templates: Sequence[Template], analyzer: Analyzer) -> list[Shape]:
    return [
        Shape(template, variant, rank, analyzer)
        for rank, template in enumerate(templates)
        for variant in template.variants
    ]


@cache
def _built_in_shapes() -> list[Shape]:
    return _shapes(built_in().templates, Analyzer(Lexicon(), Markers(())))


class TemplateIndex:
    """Finds the few templates that a sentence could match with one search, however many there are."""

    def __init__(self, user: Sequence[Template], analyzer: Analyzer) -> None:
        own = _shapes(user, analyzer)
        self.shapes = own + _built_in_shapes()
        self._rewordings = None
        if own:
            from mtcustom.templates.rewordings import Rewordings

            self._rewordings = Rewordings(own, analyzer)
        groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for number, shape in enumerate(self.shapes):
            is_vague = len("".join(shape.clues)) == 1 and not (shape.template.inflects or CONTENT.match(shape.clues[0]))
            groups[(*shape.clues, *shape.scraps) if is_vague else tuple(shape.clues)].append(number)
        shared = Counter(chain.from_iterable(groups))
        self._by_clue: dict[str, list[tuple[tuple[str, ...], list[int]]]] = defaultdict(list)
        """The shapes with the same clues, under the rarest of these."""
        for clues, numbers in groups.items():
            self._by_clue[min(clues, key=lambda clue: (shared[clue], -len(clue)), default="")].append((clues, numbers))
        self._finder = Finder(self._by_clue)

    def candidates(self, text: str, tokens: Sequence[Token] = ()) -> list[Shape]:
        """The shapes that may fit a sentence, given as compact text and as tokens."""
        clues = {"", *self._finder.found_in(text)}
        letters, shapes, holds = set(text), self.shapes, text.__contains__
        numbers = [
            at
            for clue in clues
            for wanted, group in self._by_clue.get(clue, ())
            if len(wanted) < 2 or all(map(holds, wanted))
            for at in group
            if shapes[at].letters <= letters
        ]
        found = [shapes[at] for at in sorted(numbers) if shapes[at].may_fit(text)]
        return self._rewordings.added(found, text, tokens) if self._rewordings else found
