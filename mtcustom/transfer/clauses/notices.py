"""Reads a sentence that breaks off, or ends in a plain negative, as the order that a notice means by it."""

from mtcustom.analysis.phrases.model import AND, OBJECT, Link, Node
from mtcustom.analysis.words.markers import Marker, choose
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.frames import is_bare_topic
from mtcustom.transfer.clauses.verbs import case_fillers, verb_rule
from mtcustom.transfer.work import Work

_END = "<end>"
"""In the wording of an ending, after a function word that has this meaning only as the last of its sentence."""
_PHYSICAL = ("@thing", "@place", "@person", "@hazard")


def as_notice(work: Work, tree: Node) -> Node:
    """The tree of a whole sentence, with the ending that its last function word implies there, if any."""
    tree = _as_order(work, tree, bool(tree.phrase.stop)) or tree
    return _with_acts_as_verbs(work, tree) if tree.phrase.names >= {"@negative", "@request"} else tree


def _with_acts_as_verbs(work: Work, tree: Node) -> Node:
    """切断・加工をしない forbids each act: "do not cut or process"."""
    phrase = tree.phrase
    light = (rule for rule in work.markers.rules("verb", phrase.head.lemma) if rule.cases.get(OBJECT) == "verb")
    rule = next(light, None)
    for child in tree.children if rule else ():
        acts = as_verb(work, child) if child.means("object") or is_bare_topic(child) else None
        if rule and acts and acts.phrase.paired:
            work.record(phrase.span, "verb rule", "(its object is the verb)", rule.origin)
            own = verb_rule(work, tree, case_fillers(tree, None)) or rule
            swallowed = [other for other in tree.children if own.cases.get(other.phrase.case) == "none"]
            for other in swallowed:
                work.record(other.phrase.span, "verb rule", "(part of the verb)", own.origin)
            others = (other for other in tree.children if other is not child and other not in swallowed)
            verb = replace(
                acts.phrase,
                names=acts.phrase.names | {"@negative", "@request"},
                endings=phrase.endings,
                asides=phrase.asides,
                stop=phrase.stop,
            )
            return Node(verb, tuple(sorted((*others, *acts.children), key=lambda node: node.start)))
    return tree


def _as_order(work: Work, node: Node, stopped: bool) -> Node | None:
    phrase = node.phrase
    last = phrase.marker or (phrase.endings[-1] if phrase.endings else None)
    rules = work.markers.rules("ending", last.key + _END) if last and phrase.is_predicate else ()
    if last is None or not rules:
        return None
    earlier = _earlier_order(work, node, stopped)
    own = _without(node, earlier[0]) if earlier else node
    rule = choose(rules, {"verb": phrase.names | _shape(own, stopped)})
    if rule is None:
        return None
    ending = Marker(last.key, last.start if phrase.marker else last.end, last.end, (rule,))
    names = phrase.names | {"@" + meaning for meaning in rule.means}
    phrase = replace(phrase, endings=(*phrase.endings, ending), names=names, marker=None, link=Link.ADNOMINAL)
    return Node(phrase, (earlier[1], *own.children) if earlier else own.children)


def _earlier_order(work: Work, node: Node, stopped: bool) -> tuple[Node, Node] | None:
    """An order before a comma, which the parser took for a relative clause; and the same as a clause of its own."""
    while node.children:
        node = node.children[0]
        if node.phrase.comma and not node.phrase.marker and (order := _as_order(work, node, stopped)):
            joint = Marker(AND, node.phrase.end, node.phrase.end, work.markers.rules("conjunction", AND))
            phrase = replace(order.phrase, marker=joint, link=Link.ADVERBIAL)
            return node, Node(phrase, order.children, Link.ADVERBIAL, joint.rules[-1])
    return None


def _without(node: Node, part: Node) -> Node:
    return replace(node, children=tuple(_without(child, part) for child in node.children if child is not part))


def _shape(node: Node, stopped: bool) -> set[str]:
    """The classes that tell an order from a statement, beyond those of its verb."""
    joined = [child for child in node.children if child.means("shares")]
    children = [*node.children, *(inner for child in joined for inner in child.children)]
    has_object = any(child.means("object") for child in children)
    has_doer = any(
        child.means("subject")
        or (has_object and is_bare_topic(child) and not child.phrase.names.isdisjoint(("@agent", "@literal")))
        for child in children
    )
    facts = {
        "@subjectless": not has_doer,
        "@with-object": has_object,
        "@alone": not children and node.phrase.head.match < 0,
        "@unstopped": not stopped,
        "@physical": any(not child.phrase.names.isdisjoint(_PHYSICAL) for child in children),
        "@located": any("@place" in child.phrase.names for child in children),
        "@automatic": any("@automatic" in child.phrase.names for child in children),
    }
    return {name for name, holds in facts.items() if holds}
