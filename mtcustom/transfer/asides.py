"""Text in parentheses, which may go on from the words before it, or only say them again."""

from collections.abc import Callable, Sequence

from mtcustom.analysis.phrases.model import GENITIVE, TOPIC
from mtcustom.analysis.words.segmentation import NOMINAL
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import word_list
from mtcustom.english.realization import realize
from mtcustom.english.tree import COMMA, Part, Word, group
from mtcustom.support.text import DO, Span
from mtcustom.transfer.work import Work

_STEM = 4
"""Letters that a noun shares with an adjective of the same sense."""
_GOES_ON = frozenset((".", ",", ";", "and", "or", "but"))


def aside(work: Work, span: Span, stretch: Callable[[Span, str], Part]) -> Part:
    """One that opens with a coordinator or a particle continues the noun outside: "the file (or folder)"."""
    path = work.resolver.lattice.path(*span)
    is_word = len(path) == 1 and not path[0].entry and not work.lexicon.listed("verb", path[0].text + DO)
    if is_word and (quality := work.lexicon.listed("adjective", path[0].text + GENITIVE)):
        noun = work.lexicon.listed("noun", path[0].text)
        if noun is None or noun.target[:_STEM] == quality.target[:_STEM]:  # (オプション), but not (目的)
            return work.from_entry(quality, span)
    if cut := _after_name(path):
        name, statement = (span[0], path[cut].start), (path[cut].end, span[1])
        return group(aside(work, name, stretch), COMMA, aside(work, statement, stretch))
    if len(path) > 1 and work.text[span[0]] == "→":  # It points to a page.
        return group(Word("→", (span[0], span[0] + 1), copied=True), stretch((span[0] + 1, span[1]), "aside"))
    at, joint = next(work.markers.spelled("coordinator", path, 0), (0, None))
    if joint is None and path and path[0].tag == "particle":
        at = 1
    at += 0 < at < len(path) and path[at].tag == "comma"
    if not 0 < at < len(path):
        words = realize(stretch(span, "aside"))
        return group(*(without_subject(words) if _GOES_ON.isdisjoint([word.text for word in words]) else words))
    rest = stretch((path[at].start, span[1]), "aside")
    return group(work.from_rule(joint.rule, (joint.start, joint.end)), rest) if joint else rest


def _after_name(path: Sequence[Token]) -> int:
    """Where the comma is in (待ち時間、初期値は5秒), which is a name and then a statement; or 0."""
    commas = [at for at, token in enumerate(path) if token.tag == "comma"]
    if len(commas) != 1 or not all(token.tag in NOMINAL for token in path[: commas[0]]):
        return 0
    rest = path[commas[0] + 1 :]
    is_verbless = not any(token.tag in {"verb", "adjective"} for token in rest)
    return commas[0] if is_verbless and any(token.key == TOPIC for token in rest[1:]) and rest[0].tag in NOMINAL else 0


def without_subject(words: list[Word]) -> list[Word]:
    """What is spoken of stands before the bracket or colon: "the filter (sold separately)", with no "it is"."""
    is_supplied = len(words) > 2 and words[0].span is None and words[0].text in {"it", "this", "you"}
    if len(words) > 2 and words[0] == Word("the") and words[1].text in word_list("takes the object case"):
        return words[1:]  # (屋外用) has no noun for an article.
    return words[2:] if is_supplied and words[1].text in {"is", "are"} else words


def without_echoes(work: Work, noun: Part, asides: tuple[Part, ...]) -> tuple[Part, ...]:
    """A term's reading or its English name adds nothing once both are in English."""
    if not asides:
        return asides
    said = _letters(noun)
    kept = []
    for part in asides:
        inner = realize(part)[1:-1]
        echo = _letters(group(*inner))
        if echo.strip() and said.endswith(echo) and echo[1].isalpha() and len(echo) > 3:
            work.trace.absorbed.extend(word.span for word in inner if word.span)
        else:
            kept.append(part)
    return tuple(kept)


def _letters(part: Part) -> str:
    return "".join(
        " " + (word.text if word.text.isupper() else word.text.lower()) for word in realize(part) if word.text.strip()
    )
