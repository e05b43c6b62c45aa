"""Tells a heading from a sentence by its look."""

from mtcustom.analysis.phrases.model import Node


def is_bare_topic(node: Node) -> bool:
    phrase = node.phrase
    if phrase.marker or phrase.kind != "noun" or phrase.is_predicate:
        return False
    return phrase.is_topic or "@also" in phrase.names or any(m.means("exclusive") for m in phrase.focus)


def looks_like_heading(root: Node, text: str) -> bool:
    """With no final stop, no polite ending and no subject, a line is a heading."""
    phrase = root.phrase
    if phrase.stop or (phrase.head.tag == "aside" and phrase.head.text[-2] in "。.!?"):
        return False
    plain = all(
        ending.rule.means == {"do"} and ending.key == text[ending.start : ending.end] for ending in phrase.endings
    )
    has_subject = any(child.means("subject") or is_bare_topic(child) for child in root.children)
    return plain and not has_subject and (phrase.kind != "adjective" or not root.children)
