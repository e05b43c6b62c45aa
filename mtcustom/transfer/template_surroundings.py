"""What the rules make of a sentence with no template still holds in and around a user's template."""

from itertools import pairwise

from mtcustom.analysis.phrases.model import OBJECT, SUBJECT, TOPIC, Node, Phrase
from mtcustom.analysis.senses import SENSED
from mtcustom.english.inflection import looks_plural
from mtcustom.english.lemmas import singular
from mtcustom.language.patterns import Variable
from mtcustom.structure.verbal_nouns import recased
from mtcustom.support.text import Span
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match
from mtcustom.transfer.clauses.frames import Dependent, Frame, is_bare_topic
from mtcustom.transfer.clauses.roles import frame_of
from mtcustom.transfer.clauses.special_clauses import with_place_subject
from mtcustom.transfer.nouns.quantities import with_floating_counts
from mtcustom.transfer.work import TREE_RULE, Wish, Work


def with_usual_senses(work: Work, match: Match) -> Match:
    """A noun in a variable has the sense that its neighbours in the whole sentence give it."""
    trees = work.resolver.ordinary((0, len(work.text))).trees
    nodes = (node for tree in trees for node in work.senses.apply(tree, lambda _: frozenset()).walk())
    sensed = {node.phrase.span: node.phrase for node in nodes if any(SENSED in w.hints for w in node.phrase.words)}
    if not sensed:
        return match
    variables = {name: (span, _with_senses(node, sensed)) for name, (span, node) in match.variables.items()}
    return replace(match, variables=variables)


def _with_senses(node: Node, sensed: dict[Span, Phrase]) -> Node:
    phrase, usual = node.phrase, sensed.get(node.phrase.span)
    if usual and usual.kind == phrase.kind and [w.text for w in usual.words] == [w.text for w in phrase.words]:
        words = (own if own.match >= 0 else word for own, word in zip(phrase.words, usual.words, strict=True))
        phrase = replace(phrase, words=tuple(words))
    return replace(node, phrase=phrase, children=tuple(_with_senses(child, sensed) for child in node.children))


def shaped_variable(work: Work, node: Node) -> Node:
    """Rules see a "can" that the template took, unless they would then say it again or name who can."""
    guide, phrase = work.resolver.analyzer.guide, node.phrase
    if guide and "@ability" in phrase.names and not any(ending.means("ability") for ending in phrase.endings):
        tried = guide.rewrite(node)
        subjects = [sum(child.phrase.case == SUBJECT for child in tree.children) for tree in (node, tried)]
        if any(ending.means("ability") for ending in tried.phrase.endings) or subjects[1] > subjects[0]:
            node = replace(node, phrase=replace(phrase, names=phrase.names - {"@ability"}))
    return work.shaped(node)


def with_usual_roles(work: Work, frame: Frame, match: Match) -> tuple[Frame, Match]:
    """The phrases that a template leaves to its verb play the part that they do with the Japanese verb."""
    verb, guide = work.resolver.verb_at(match.span[1]), work.resolver.analyzer.guide
    if verb is None or guide is None:
        return frame, match
    nouns = (node for _, node in match.variables.values() if node.phrase.head.tag == "quote")
    work.enter(Node(verb.phrase, tuple(nouns)))  # What is clicked is a label.
    words = {name for name in verb.phrase.names if name[:1] != "@"}  # 簡単に is "briefly" before 説明する.
    phrase = replace(frame.node.phrase, names=frame.node.phrase.names | words)
    frame = replace(frame, node=replace(frame.node, phrase=phrase))
    if not (frame.others or frame.objects):
        return frame, match
    shaped = guide.rewrite(replace(verb, fired=()))
    frame, match = _with_merged_counts(work, frame, match, verb, shaped)
    subject = with_place_subject(frame_of(work.draft(), shaped)).subject
    if isinstance(subject, Node) and frame.subject is None and not match.template.has_subject:
        for filler in frame.objects:
            if isinstance(filler, Node) and filler.phrase.span == subject.phrase.span:  # The template holds the object.
                return replace(frame, subject=filler, objects=(), topical=False), match
        for other in frame.others:
            if other.node.phrase.span == subject.phrase.span:  # この章では
                _record(work, shaped, other)
                own = replace(subject, children=other.node.children)
                return replace(frame, subject=own, others=tuple(o for o in frame.others if o is not other)), match
    return frame, match


def with_counts(work: Work, frame: Frame, match: Match) -> tuple[Frame, Match]:
    """ねじを2本: a count between the case phrases goes to the variable that it counts."""
    hosts = {
        name: _with_particle(work, match, node)
        for name, (span, node) in match.variables.items()
        if work.text[span[1] : span[1] + 1] in {OBJECT, SUBJECT, TOPIC}
    }
    counted = with_floating_counts(work, replace(frame, subject=None, objects=tuple(hosts.values())))
    nodes = {
        name: node
        for name, node in zip(hosts, counted.objects, strict=True)
        if isinstance(node, Node) and node is not hosts[name]
    }
    variables = {name: (span, nodes.get(name, node)) for name, (span, node) in match.variables.items()}
    return replace(frame, others=counted.others), replace(match, variables=variables)


def _with_particle(work: Work, match: Match, node: Node) -> Node:
    """A variable's noun with the tokens that it has in the sentence, so that 多数 is seen to follow it."""
    verb = None if match.template.origin.built_in else work.resolver.verb_at(match.span[1])
    own = (child.phrase for child in (verb.children if verb else ()) if child.phrase.span[1] == node.phrase.span[1])
    tail = tuple(token for phrase in own for token in phrase.tokens if token.start >= node.phrase.end)
    return replace(node, phrase=replace(node.phrase, tokens=(*node.phrase.tokens, *tail)))


def _with_merged_counts(work: Work, frame: Frame, match: Match, verb: Node, shaped: Node) -> tuple[Frame, Match]:
    """A rule makes the いくつか of 色をいくつか a part of 色."""
    before, after = ({child.phrase.span: child.phrase for child in node.children} for node in (verb, shaped))
    gone = [other for other in frame.others if other.node.phrase.span in before.keys() - after.keys()]
    absorbed = [span for firing in shaped.fired for span in firing.absorbed]
    for other in (other for other in gone if other.node.phrase.span in absorbed and not other.node.children):
        for name, (span, node) in match.variables.items():
            old, new = (phrases.get(node.phrase.span) for phrases in (before, after))
            if old and new and (added := tuple(focus for focus in new.focus if focus not in old.focus)):
                _record(work, shaped, other)
                work.trace.absorbed.append(other.node.phrase.span)
                counted = replace(node, phrase=replace(node.phrase, focus=(*node.phrase.focus, *added)))
                others = tuple(o for o in frame.others if o is not other)
                return replace(frame, others=others), replace(
                    match, variables=match.variables | {name: (span, counted)}
                )
    return frame, match


def _record(work: Work, shaped: Node, other: Dependent) -> None:
    for firing in shaped.fired:
        if firing.span[0] <= other.node.phrase.start < firing.span[1]:
            work.record(firing.span, TREE_RULE, f"{firing.rule.kind} {firing.rule.name}", firing.rule.origin)


def with_adverbs_before_verb(frame: Frame, match: Match) -> Frame:
    """After "recommend that you stop it", "strongly" would seem to be said of the stopping."""
    if all(match.template.slots[name].pos not in {"vp", "clause"} for name in match.variables):
        return frame
    last = max(span[1] for span, _ in match.variables.values())
    others = tuple(
        replace(other, node=replace(node, phrase=replace(node.phrase, names=node.phrase.names | {"@mid"})))
        if (node := other.node).phrase.kind in {"adverb", "adjective"}
        and not (node.phrase.is_predicate or node.children)
        and node.start >= last
        and not (node.phrase.head.entry and node.phrase.head.entry.target == "yourself")
        else other
        for other in frame.others
    )
    return replace(frame, others=others)


def with_topic_as_object(work: Work, verb: Node) -> Node:
    """A verb phrase has no subject, so the topic that it was allowed to hold is its object."""
    topics = [
        child
        for child in verb.children
        if is_bare_topic(child)
        and child.phrase.is_topic
        and child.phrase.names.isdisjoint(("@adverbial", "@amount", "@time"))
    ]
    if len(topics) != 1 or verb.phrase.head.match >= 0 or any(child.means("object") for child in verb.children):
        return verb
    thing = recased(work, topics[0], OBJECT)
    return replace(verb, children=tuple(thing if child is topics[0] else child for child in verb.children))


def with_usual_governor(work: Work, match: Match, wish: Wish, span: Span) -> Wish:
    """A subject or an object gets the article and number that it has with the Japanese verb's usual English."""
    if match.template.origin.built_in:
        return wish
    is_oblique, wish = wish.role == "oblique", _as_in_source(work, match, wish, span)
    if is_oblique or not match.template.inflects:
        return wish
    node = work.resolver.verb_at(match.span[1])
    if node is None or node.phrase.head.entry is None:
        return wish
    is_passive = wish.role == "subject" and "@passive" in node.phrase.names
    if is_passive and work.text[span[1] : span[1] + 1] not in {SUBJECT, TOPIC}:  # The 箱 of 箱には入れられる
        return wish
    return replace(wish, governor=_usual_verb(work, node) + "/passive" * is_passive)


def _usual_verb(work: Work, verb: Node) -> str:
    return frame_of(work.draft(), verb).verb.text.partition(" ")[0]


def _as_in_source(work: Work, match: Match, wish: Wish, span: Span) -> Wish:
    """A variable keeps its particle, and the preposition that a target puts before a subject tells nothing."""
    nodes = work.resolver.usual_nodes()
    for head, own in ((n, child) for n in nodes for child in n.children if child.phrase.span[1] == span[1]):
        if span[1] < match.span[1] and (wish.role == "oblique" or not own.means("genitive")):
            wish = replace(wish, in_place=own.phrase)
        if wish.role == "oblique" and own.phrase.case == SUBJECT and head.phrase.kind == "verb":
            passive = "/passive" * ("@passive" in head.phrase.names)
            return replace(wish, role="subject", governor=_usual_verb(work, head) + passive)
        if own.means("genitive") and wish.governor == "of" and (noun := _definite_before(match, span)):
            within = "the-plural" if looks_plural(noun) else "the"
            return replace(wish, governor=f"of {singular(noun)}", within=within)
    return wish


def _definite_before(match: Match, span: Span) -> str:
    """The "value" of "the value of $1"."""
    for before, part in pairwise(match.template.target):
        if isinstance(part, Variable) and part.name in match.variables and match.variables[part.name][0] == span:
            words = str(before).lower().split()
            return words[-2] if words[-3:-2] == ["the"] else ""
    return ""
