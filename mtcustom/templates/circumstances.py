"""Tests a template's `self` conditions against the sentence as it reads without templates."""

from mtcustom.analysis.headings import looks_like_heading
from mtcustom.analysis.phrases.model import Node, Reading
from mtcustom.templates.scene import Match


def unmet_circumstance(match: Match, sentence: Reading, text: str, role: str) -> str:
    """Why the match is in the wrong kind of clause or line; empty if it is not. `role` is the document's word."""
    end = match.last_word.end if match.last_word else match.span[1]
    clauses = [node for node in _path_to_root(sentence, end) if node.phrase.is_predicate]
    facts = {"mood": _mood(clauses), "polarity": _polarity(clauses), "line": _line(sentence, text, role)}
    for condition in match.template.circumstances:
        if not condition.holds({facts[condition.slot]}):
            return f"self.{condition.slot} is {facts[condition.slot]} here"
    return ""


def _path_to_root(sentence: Reading, end: int) -> list[Node]:
    """The phrase in which some text ends, and each phrase above it."""
    path = [tree for tree in sentence.trees if end <= tree.phrase.end][:1]
    while path and (below := [child for child in path[0].children if end <= child.phrase.end]):
        path.insert(0, below[0])
    return path


def _mood(clauses: list[Node]) -> str:
    """A step in a chain (Aを押して、Bしてください) has the mood of the chain's last clause."""
    last = next((node for node in clauses if node.rule is None or node.rule.position != "between"), None)
    names = last.phrase.names if last else frozenset()
    return "request" if "@request" in names else "question" if "@question" in names else "statement"


def _polarity(clauses: list[Node]) -> str:
    names = clauses[0].phrase.names if clauses else frozenset()
    return "negative" if "@negative" in names and "@obligation" not in names else "affirmative"


def _line(sentence: Reading, text: str, role: str) -> str:
    if role in {"heading", "item"}:
        return role
    if role == "step":
        return "item"
    by_look = role == "auto" and bool(sentence.trees) and looks_like_heading(sentence.trees[-1], text)
    return "heading" if by_look else "sentence"
