"""Reads a noun's tree as a list, a range, or one noun with its modifiers."""

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.structure.model import Coordination, Nominal, Range
from mtcustom.support.values import replace

_OWNED = frozenset(("@attribute", "@verbal", "@relation"))
"""Nouns that are always something's: a width, an update, an edge."""
_KINDS = _OWNED | {"@person", "@device", "@software", "@part", "@tool", "@control", "@substance", "@data", "@document"}


def nominal_of(node: Node) -> Nominal:
    return Nominal(replace(node, children=()), node.children)


def range_of(node: Node) -> Range | None:
    """The range that ends at a noun, if the phrase that starts it is among its modifiers."""
    for child in node.children:
        if child.phrase.link != Link.ADNOMINAL and child.link == Link.ADNOMINAL and child.means("range-start"):
            return Range(child, _without(node, [child]))
    return None


def list_of(node: Node) -> Coordination:
    """The list that ends at a noun. A noun that ends none is the only member."""
    for child in node.children:
        if child.link == Link.COORDINATE:
            break
    else:
        return Coordination("list", (node,))
    members, outer = _flattened(node)
    first, later = members[0], members[1:]
    contrasted = [modifier for modifier in outer if any(_answers(member, modifier) for member in later)]
    reaching = [modifier for modifier in first.children if _reaches_all(modifier, members)]
    first = replace(first, children=(*contrasted, *_without(first, reaching).children))
    shared = (*(modifier for modifier in outer if modifier not in contrasted), *reaching)
    return Coordination("list", (first, *later), shared)


def counted_list(node: Node) -> tuple[Node, Node] | None:
    """In "the two Xs of A and B" the list names what is counted. Returns the noun without the list, and the list."""
    for at, count in enumerate(node.children):
        if "@silent" not in count.phrase.names and "@kinds" not in count.phrase.names:
            continue
        before = node.children[at - 1] if at else None
        listed = before if not count.children else count.children[0] if len(count.children) == 1 else None
        if (
            listed
            and count.means("genitive")
            and listed.means("genitive")
            and str(len(list_of(listed).members)) == count.phrase.words[0].normal != "1"
        ):
            rest = (replace(c, children=()) if c is count else c for c in node.children if c is not listed)
            return replace(node, children=tuple(rest)), listed
    return None


def _without(node: Node, children: list[Node]) -> Node:
    return replace(node, children=tuple(child for child in node.children if child not in children))


def _flattened(node: Node) -> tuple[list[Node], list[Node]]:
    """The members in order, and the modifiers that the parse put before all of them."""
    joined = [child for child in node.children if child.link == Link.COORDINATE]
    if not joined:
        return [node], []
    members: list[Node] = []
    outer = [child for child in node.children if child.start < joined[0].start]
    own = [child for child in node.children if child.link != Link.COORDINATE and child.start > joined[0].start]
    floated = [child for child in own if child.start > node.phrase.start and "@universal" in child.phrase.names]
    outer, own = outer + floated, [child for child in own if child not in floated]  # AとBはすべて
    for child in joined:
        inner, inner_outer = _flattened(child)
        # What stands between two members describes the next one.
        before, own = [c for c in own if c.start < child.start], [c for c in own if c.start > child.start]
        members += replace(inner[0], children=(*before, *inner_outer, *inner[0].children)), *inner[1:]
    return [*members, replace(node, children=tuple(own))], outer


def _sort(modifier: Node) -> str:
    phrase = modifier.phrase
    return phrase.kind if phrase.kind != "noun" else "count" if "@amount" in phrase.names else ""


def _answers(member: Node, modifier: Node) -> bool:
    """Whether a later member has a modifier of the same sort, so that the first is a contrast: red A and blue B."""
    sort = _sort(modifier)
    return bool(sort) and any(_sort(own) == sort for own in member.children)


def _reaches_all(modifier: Node, members: list[Node]) -> bool:
    """Whether what the parse gave to the first member is said of all. It is, if they are bare and of one kind."""
    if modifier.link != Link.ADNOMINAL or any(member.children for member in members[1:]):
        return False
    names = [member.phrase.names for member in members]
    if modifier.means("genitive") and all(own & _OWNED for own in names):
        return True
    if any(own & {"@formal", "@pronoun", "@amount"} for own in names):
        return False
    if "@literal" in names[-1] and "@literal" not in names[0]:  # A name needs no narrowing down.
        return False
    if members[0].phrase.comma and not modifier.phrase.comma and len(members) == 2:
        return False
    alike = bool(_KINDS.intersection(*names)) or len({member.phrase.head.key for member in members}) == 1
    alike = alike or (len(members) > 2 and modifier.phrase.kind != "noun" and not modifier.children)
    if "@universal" in modifier.phrase.names or modifier.phrase.kind == "determiner":
        return True
    if modifier.phrase.kind == "noun" and _sort(modifier) != "count":
        return alike and members[0].means("open")
    return alike or (members[0].means("open") and _sort(modifier) != "count")
