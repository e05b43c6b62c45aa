"""The facts from which the learned tables choose an adjunct's preposition and its place."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.transfer.clauses.frames import Frame
from mtcustom.transfer.nouns.marking import classes_of, english_head


def preposition_evidence(frame: Frame, node: Node, default: str, framed: bool) -> list[str]:
    """`framed` says that the verb's entry gave the default."""
    phrase = node.phrase
    case, verb, noun = phrase.case, frame.verb.text.partition(" ")[0], english_head(node)
    evidence = [
        f"default {case} {default} {framed:d}",
        f"noun {noun}",
        f"case-noun {case} {noun}",
        f"verb {case} {verb}",
        f"pair {case} {verb} {noun}",
        f"topic {case} {phrase.is_topic:d} {frame.inflection.has('passive'):d}",
        f"default-noun {case} {default} {noun}",
        f"source-verb {case} {frame.node.phrase.head.key}",
        f"frame {case} {default} {bool(frame.objects):d} {phrase.is_topic:d} {phrase.comma:d}",
    ]
    evidence += [f"class {case} {default} {name}" for name in classes_of(node)]
    return evidence


def position_evidence(frame: Frame, node: Node, joint: str) -> list[str]:
    phrase, main = node.phrase, frame.node.phrase
    marks = f"{phrase.is_topic:d}{phrase.comma:d}"
    size = min(4, (phrase.end - node.start) // 8)
    rest = min(4, (main.end - phrase.end) // 8)
    return [
        f"marks {phrase.is_predicate:d} {marks}",
        f"joint {joint}",
        f"joint-marks {joint} {marks}",
        f"case {phrase.case} {marks}",
        f"sizes {phrase.is_predicate:d} {size} {rest}",
        f"main {phrase.is_predicate:d} {frame.kind} {frame.subject is None:d}",
    ]
