"""Ranges that Word marks by their two ends: bookmarks, commented text, and text that may be edited or was moved."""

from collections.abc import Sequence

from mtcustom.documents.word_nodes import tag
from mtcustom.support.xml_files import Node, local_name

_KINDS = ("bookmark", "commentRange", "perm", "moveFromRange", "moveToRange", "customXmlInsRange", "customXmlDelRange")
_STARTS = {f"{kind}Start" for kind in _KINDS}
_ENDS = {f"{kind}End" for kind in _KINDS}
_MAX_OPEN = 20
"""Ranges inside one another. Further ones only keep their place."""


def starts_range(node: Node) -> bool:
    return local_name(node) in _STARTS


def ends_range(node: Node) -> bool:
    return local_name(node) in _ENDS


def _key(node: Node) -> tuple[str, str | None]:
    return local_name(node).removesuffix("Start").removesuffix("End"), node.get(tag(node, "id"))


def pair_ranges(nodes: Sequence[Node | None]) -> dict[int, int]:
    """Where each range ends, by where it starts. None stands for content. Of two that cross, one is left out."""
    opened: dict[tuple[str, str | None], tuple[int, int]] = {}
    found: list[tuple[int, int, int, int]] = []
    content = 0
    for at, node in enumerate(nodes):
        if node is None:
            content += 1
        elif starts_range(node):
            opened[_key(node)] = at, content
        elif ends_range(node) and _key(node) in opened:
            start, first = opened.pop(_key(node))
            found.append((first, -content, start, at))
    pairs: dict[int, int] = {}
    around: list[int] = []
    for first, minus_last, start, end in sorted(found):
        while around and around[-1] <= first:
            around.pop()
        if first < -minus_last and len(around) < _MAX_OPEN and (not around or -minus_last <= around[-1]):
            around.append(-minus_last)
            pairs[start] = end
    return pairs


def put_in_order(paragraph: Node) -> None:
    """Where English turned the words round, the ends of a range that could not hold its words change places."""
    ends: dict[tuple[str, str | None], Node] = {}
    for node in list(paragraph.iter(*(tag(paragraph, name) for name in _STARTS | _ENDS))):
        if ends_range(node):
            ends[_key(node)] = node
        elif (end := ends.pop(_key(node), None)) is not None and (parent := node.getparent()) is not None:
            at = parent.index(node)
            end.addprevious(node)
            parent.insert(at + (node.getparent() is parent), end)
