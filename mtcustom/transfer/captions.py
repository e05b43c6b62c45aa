"""Words the numbered label before a title. The user's glossary and templates come before the built-in table."""

import re
from itertools import pairwise

from mtcustom.analysis.captions import Caption
from mtcustom.english.tree import GLUE, NEW_SENTENCE, Word
from mtcustom.english.typography import title_case
from mtcustom.language.glossary import PARTS_OF_SPEECH
from mtcustom.transfer.trace import Step
from mtcustom.transfer.work import Work


def is_users(work: Work, caption: Caption, beyond: int) -> bool:
    """Whether the user's own term or template has the label's word and its number, and ends at `beyond` or later."""
    at = caption.word[0]
    variables = [span for match in work.resolver.matches for span, _ in match.variables.values()]
    is_variable = any(start <= at < end for start, end in variables)
    return any(
        step.origin.by_user
        and step.span[0] <= caption.span[0]
        and step.span[1] >= max(beyond, caption.span[1])
        and (step.kind in PARTS_OF_SPEECH or (step.kind == "template" and not is_variable))
        for step in work.steps
    )


def label_words(alone: Work, caption: Caption) -> tuple[list[Word], Step]:
    """`alone` is the work on the label without its title."""
    english, origin = caption.english, caption.origin
    for step in alone.steps:
        if step.origin.by_user and step.kind in PARTS_OF_SPEECH and step.span[0] <= caption.word[0] < step.span[1]:
            english, origin = title_case([Word(step.english)])[0].text, step.origin
    words = [NEW_SENTENCE, Word(english, caption.word), *_number(alone.text, caption)]
    if caption.brackets:
        opening, closing = caption.brackets[0], caption.brackets[1]
        words = [Word(opening, (0, 1)), *words, Word(closing, (caption.end - 1, caption.end))]
    return words, Step(caption.span, "numbered label", f"{english} {caption.figures}", origin)


def _number(text: str, caption: Caption) -> list[Word]:
    """Each part of 2-1 is a word, since each may be a field of its own."""
    (start, end), figures = caption.number, caption.figures
    if len(figures) != end - start or not re.search("[0-9]", text[start:end]):
        return [Word(figures, caption.number, copied=True)]
    cuts = [0, *(found.end() for found in re.finditer(r"\w+|\W", figures))]
    parts = [Word(figures[a:b], (start + a, start + b), copied=True) for a, b in pairwise(cuts)]
    return [word for part in parts for word in (GLUE, part)][1:]
