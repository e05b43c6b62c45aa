"""Tells whether a template's English is an order, which serves a plain step and a request alike."""

import re
from functools import cache

from mtcustom.language.project import built_in
from mtcustom.language.templates import Template

_OPENING = re.compile(
    r"(?i)(?:(?:for|to|if|when|before|after|in|on)\b[^,]*, *)?(?:(?:please|always|first|then) )?(\w+)(.*)"
)
_GOES_ON_AS_SUBJECT = re.compile(r"\b(is|are|was|were|has|can|may|will|must)\b|^ of\b")


@cache
def _verbs() -> frozenset[str]:
    return frozenset(entry.target.partition(" ")[0] for entry in built_in().glossary if entry.pos == "verb")


def is_order(template: Template) -> bool:
    """ "See $1" and "for details, see $1" are orders. "Use of $1 is optional" is none."""
    text = "".join(part if isinstance(part, str) else "X" for part in template.target)
    found = _OPENING.match(text)
    if not found or found[1].lower() not in _verbs():
        return False
    return not _GOES_ON_AS_SUBJECT.search(re.split(r"\b(?:that|if|when|whether|until)\b|[.:;]", found[2])[0])
