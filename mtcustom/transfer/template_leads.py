"""Words what describes the fixed noun that opens a source, and puts it with that noun in the target."""

from collections.abc import Sequence

from mtcustom.english.inflection import word_list
from mtcustom.english.tree import GLUE, Group, NounPhrase, Part, Word, group
from mtcustom.language.patterns import MarkedVerb
from mtcustom.support.values import replace
from mtcustom.templates.leads import ARTICLE, opening_variable
from mtcustom.templates.scene import Match
from mtcustom.transfer.work import Wish, Work

Pieces = list[Part | MarkedVerb]


def with_lead(work: Work, match: Match, parts: Pieces, values: dict[str, Part]) -> Pieces:
    """ "The $1 button" with 右下の赤い is "the red Stop button at the lower right"."""
    if match.lead is None:
        return parts
    determiner, before, after = _lead(work, match)
    parts = [piece for part in parts for piece in _words(part, values)]
    variable = opening_variable(match.shape)
    if variable and variable.name in values:
        at = next((at for at, part in enumerate(parts) if _holds(part, values[variable.name])), len(parts) - 1)
    else:
        at = next((at + 1 for at, part in enumerate(parts) if _is_article(part)), len(parts) - 1)
    start = next((own for own in range(at, 0, -1) if _is_article(parts[own - 1]) or _bounds(parts[own - 1])), 0)
    has_article = bool(start) and _is_article(parts[start - 1])
    start = start if has_article else at
    end = next((own for own in range(at + 1, len(parts)) if _bounds(parts[own])), len(parts))
    opens = start - bool(determiner and has_article)
    if before and not (determiner or has_article):
        determiner = (Word("the"),)
    noun = [part for part in parts[start:end] if not isinstance(part, MarkedVerb)]
    return _joined([*parts[:opens], *determiner, group(*before, *noun, *after), *parts[end:]], values)


def _lead(work: Work, match: Match) -> tuple[Sequence[Part], Sequence[Part], Sequence[Part]]:
    """What the dependents add to the noun's own English: a determiner, words before it, and words after it."""
    assert match.lead
    wish = Wish("object", article="the", number="singular")
    whole, bare = work.noun(match.lead, wish), work.draft().noun(replace(match.lead, children=()), wish)
    if isinstance(whole, NounPhrase) and isinstance(bare, NounPhrase):
        added = whole.modifiers[: len(whole.modifiers) - len(bare.modifiers)]
        return whole.determiner, (*whole.lead, *whole.count, *added), whole.post[len(bare.post) :]
    return (), (), (Word("("), whole, Word(")"))


def _is_constant(part: Part | MarkedVerb, values: dict[str, Part]) -> bool:
    return isinstance(part, Word) and not part.copied and part.text[:1].isalpha() and part not in values.values()


def _words(part: Part | MarkedVerb, values: dict[str, Part]) -> Pieces:
    if isinstance(part, Word) and _is_constant(part, values):
        return [replace(part, text=text) for text in part.text.split(" ")]
    return [part]


def _joined(parts: Pieces, values: dict[str, Part]) -> Pieces:
    """Neighbouring words of a constant as one again."""
    joined: Pieces = []
    for part in parts:
        last = joined[-1] if joined else GLUE
        is_run = _is_constant(part, values) and _is_constant(last, values)
        if is_run and isinstance(part, Word) and isinstance(last, Word) and "/" not in part.text + last.text:
            joined[-1] = replace(last, text=f"{last.text} {part.text}")
        else:
            joined.append(part)
    return joined


def _holds(part: Part | MarkedVerb, value: Part) -> bool:
    return part == value or (isinstance(part, Group) and value in part.parts)


def _is_article(part: Part | MarkedVerb) -> bool:
    return isinstance(part, Word) and not part.copied and bool(ARTICLE.fullmatch(part.text))


def _bounds(part: Part | MarkedVerb) -> bool:
    """Whether a piece is outside any noun phrase."""
    if not isinstance(part, Word):
        return isinstance(part, MarkedVerb)
    is_link = part.text in word_list("preposition") or part.text in word_list("particle")
    return not part.copied and (is_link or part.text[:1] in ",;")
