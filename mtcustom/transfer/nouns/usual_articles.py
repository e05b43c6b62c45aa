"""Where a user's template applies, a noun keeps the article and number that it has in the sentence without it."""

from collections.abc import Iterator

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.tree import Coordination, Group, NounPhrase, Part
from mtcustom.transfer.trace import Step, Trace
from mtcustom.transfer.work import Work

_OPTIONS = {
    ("the", False): "the",
    ("a", False): "a",
    ("", False): "bare",
    ("the", True): "the-plural",
    ("", True): "plural",
}


def usual_article(work: Work, node: Node) -> Step | None:
    """The choice for the noun that ends where a node does, if the sentence has a user's template."""
    own = next((match.template for match in work.resolver.matches if not match.template.origin.built_in), None)
    if own is None:
        return None
    trace, span = work.untemplated(), node.phrase.span
    for step in reversed(trace.decisions()):
        if step.kind == "articles" and step.span[1] == span[1]:
            return Step(span, step.kind, step.english, step.origin, step.evidence, step.options)
    option = _settled(trace, node.phrase.head.end)
    return Step(span, "articles", option, own.origin) if option else None


def _settled(trace: Trace, end: int) -> str:
    """What a rule, a list or an agreement gave a noun, with no choice left to the table."""
    for phrase in (phrase for wording in trace.nouns for phrase in _phrases(wording.english)):
        if phrase.head.span and phrase.head.span[1] == end and not (phrase.determiner or phrase.count):
            return _OPTIONS.get((phrase.article, phrase.plural), "")
    return ""


def _phrases(part: Part) -> Iterator[NounPhrase]:
    if isinstance(part, NounPhrase):
        yield part
    elif isinstance(part, Coordination | Group):
        for inner in part.members if isinstance(part, Coordination) else part.parts:
            yield from _phrases(inner)
