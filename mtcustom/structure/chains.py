"""Reads a predicate's tree as a chain of coordinated clauses, and finds how far their operators reach."""

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.structure.model import Coordination, Scope
from mtcustom.support.values import replace


def is_conjunct(child: Node) -> bool:
    return child.phrase.is_predicate and child.rule is not None and child.rule.position == "between"


def chain_of(node: Node) -> Coordination:
    """The clauses in order, each without the others. What opens the sentence before all of them is `shared`."""
    joined = [child for child in node.children if is_conjunct(child)]
    if not joined:
        return Coordination("chain", (node,))
    members = [clause for child in joined for clause in clauses_of(chain_of(_handing_on(child)))]
    opening = tuple(child for child in node.children if child.start < joined[0].start and _opens(child))
    own = tuple(child for child in node.children if all(child is not other for other in (*joined, *opening)))
    return Coordination("chain", (*members, replace(node, children=own)), opening)


def clauses_of(chain: Coordination) -> list[Node]:
    """The members, with what they share said in the first."""
    first, *later = chain.members
    return [replace(first, children=(*chain.shared, *first.children)) if chain.shared else first, *later]


def scopes_of(chain: Coordination) -> list[Scope]:
    """Each run of clauses that a tree rule put under the negation or the modality of the clause after them."""
    scopes = []
    for operator in sorted({operator for member in chain.members for operator in member.covered}):
        body: list[Node] = []
        for member in chain.members:
            body.append(member)
            if operator not in member.covered:
                scopes += [Scope(operator, tuple(body))] * (len(body) > 1)
                body = []
    return scopes


def _handing_on(node: Node) -> Node:
    """What covers a clause covers those that run on into it with no pause, or by the same conjunction."""
    if not node.covered:
        return node
    children = (
        replace(child, covered=child.covered | node.covered)
        if is_conjunct(child) and (not child.phrase.comma or (child.means("shares") and node.means("shares")))
        else child
        for child in node.children
    )
    return replace(node, children=tuple(children))


def _opens(child: Node) -> bool:
    phrase = child.phrase
    if child.link != Link.ADVERBIAL:
        return False
    if phrase.kind == "noun" and not phrase.is_predicate:
        is_argument = child.means("subject") or child.means("object")
        return phrase.marker is not None and not is_argument and (phrase.is_topic or phrase.comma)
    return not is_conjunct(child)
