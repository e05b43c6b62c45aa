"""Lets a source that opens with a fixed noun take in what describes that noun: 右下の before 「$1」ボタン."""

import re

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.language.patterns import MarkedVerb, Variable
from mtcustom.templates.shapes import Shape

ARTICLE = re.compile(r"\b(?:the|an?)\b(?!/)|\ba/an\b")


def opening_variable(shape: Shape) -> Variable | None:
    """The variable inside the source's first phrase."""
    first = min((node.phrase for node in shape.tree.walk()), key=lambda own: own.start) if shape.tree else None
    pieces = shape.characters()[: first.end] if first else []
    return next((piece for piece in pieces if isinstance(piece, Variable)), None)


def can_lead(shape: Shape, opening: object, noun: Node) -> bool:
    """Whether the target has one clear place for the dependents of the noun that a match starts with."""
    template, phrase = shape.template, noun.phrase
    if (
        template.origin.built_in
        or template.pos not in {"sentence", "clause"}
        or phrase.kind != "noun"
        or phrase.is_predicate
    ):
        return False
    if not (isinstance(opening, str) and isinstance(first := shape.variant[0], str) and first[:1] == opening[:1]):
        return False
    if noun.link != Link.ADVERBIAL or any(child.link != Link.ADNOMINAL for child in noun.children):
        return False
    if any(isinstance(part, MarkedVerb) and part.variable for part in template.target):
        return False
    if variable := opening_variable(shape):
        return variable in template.target
    constants = [part for part in template.target if isinstance(part, str)]
    articles = [part[found.end() :] for part in constants for found in ARTICLE.finditer(part)]
    return len(articles) == 1 and bool(articles[0].strip())
