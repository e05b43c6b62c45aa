"""How the translator words a term today, and where that English comes from."""

from typing import NamedTuple

from mtcustom.analysis.words.loanwords import SOUNDED_OUT
from mtcustom.engine import Engine, Outcome
from mtcustom.english.labels import is_idle
from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import LABEL
from mtcustom.lexicon.jmdict import JMDICT
from mtcustom.support.text import Span
from mtcustom.terminology.mentions import Mention

COMPOSED, GUESSED = "composed", "guessed"


class Present(NamedTuple):
    """`origin` is a file and line, JMdict, composed or guessed. `unknown` holds the words that had to be guessed."""

    english: str
    origin: str
    unknown: tuple[str, ...] = ()


def _named(origin: Origin) -> str:
    return str(origin) if origin.line else JMDICT if origin.file.startswith(JMDICT) else GUESSED


def present_english(engine: Engine, mention: Mention, sentence: str) -> Present:
    """A compound is translated alone. A word or a label is translated in its sentence, which may choose its sense."""
    entry = mention.words[0].entry if len(mention.words) == 1 else None
    if mention.pos == LABEL:
        return _label(engine.translate(sentence), mention)
    if entry is None:
        outcome = engine.translate(mention.source, "cell")
        unknown = _guessed(outcome, (0, len(outcome.source.text)))
        return Present(_plain(outcome, mention.source), GUESSED if unknown else COMPOSED, unknown)
    kinds = (mention.pos, f"{mention.pos} rule")
    steps = engine.translate(sentence).work.steps if _has_senses(engine, mention) else ()
    own = (step for step in steps if step.span == mention.span and step.kind in kinds and step.english[:1].isalnum())
    english, origin = next(((step.english, step.origin) for step in own), (entry.target, entry.origin))
    return Present(english, _named(origin), (mention.source,) * (_named(origin) == GUESSED))


def _has_senses(engine: Engine, mention: Mention) -> bool:
    """Whether a rule may word it otherwise than its entry does."""
    word = mention.words[0]
    keys = {word.key, *engine.analyzer.lexicon.spellings(mention.source, word.normal)}
    return mention.pos != "noun" or any(engine.analyzer.markers.rules("noun", key) for key in keys)


def _guessed(outcome: Outcome, span: Span) -> tuple[str, ...]:
    text = outcome.source.text
    sounded = (
        text[step.span[0] : step.span[1]]
        for step in outcome.work.steps
        if step.origin == SOUNDED_OUT and span[0] <= step.span[0] < span[1]
    )
    return tuple(dict.fromkeys((*(word for word in outcome.work.unknown if word in text[span[0] : span[1]]), *sounded)))


def _plain(outcome: Outcome, source: str) -> str:
    """Without the articles and the capital of a heading."""
    words = [word for word in outcome.words if word.span or word.text.strip().lower() not in ("a", "an", "the")]
    text = "".join(word.text for word in words if not is_idle(word)).strip()
    first = text.partition(" ")[0]
    is_name = first in source or any(step.english.startswith(first) for step in outcome.work.steps)
    return text if is_name else text[:1].lower() + text[1:]


def _label(outcome: Outcome, mention: Mention) -> Present:
    start, end = mention.span
    inside = [at for at, word in enumerate(outcome.words) if word.span and start <= word.span[0] < word.span[1] <= end]
    english = "".join(word.text for word in outcome.words[inside[0] : inside[-1] + 1]).strip() if inside else ""
    unknown = _guessed(outcome, mention.span)
    listed = (step.origin for step in outcome.work.steps if step.kind == LABEL and step.span[0] == start)
    return Present(english, GUESSED if unknown else next(map(_named, listed), COMPOSED), unknown)
