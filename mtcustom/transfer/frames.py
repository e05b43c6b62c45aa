"""Case frames: picks a predicate's English verb by its fillers, and gives each dependent its role."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from mtcustom.analysis.content import verb_behind
from mtcustom.analysis.literals import CLOSERS
from mtcustom.analysis.markers import Marker
from mtcustom.analysis.phrases import GENITIVE, OBJECT, SUBJECT, TOPIC, Link, Node, Phrase
from mtcustom.english.lemmas import verb_form
from mtcustom.english.realization import realize
from mtcustom.english.tree import Auxiliary, Part, Word
from mtcustom.english.typography import finish
from mtcustom.language.diagnostics import Origin
from mtcustom.language.rules import Rule
from mtcustom.text import DO, fold
from mtcustom.transfer.nouns import conjuncts
from mtcustom.transfer.predicates import Inflection, inflection_of
from mtcustom.transfer.work import Work

COPULA = "だ"
_PASSIVE_OR_POTENTIAL = "られる"
_OPEN_AND = "や"
Filler = Node | Part
"""A part of the Japanese still to be translated, or English that a template supplied."""


class Dependent(NamedTuple):
    """`role` is what a verb's `cases` made of its particle: a preposition, `complement`, or empty for the default."""

    node: Node
    role: str = ""
    origin: Origin | None = None


@dataclass(frozen=True, slots=True)
class Frame:
    """`kind` is verb, copula (the phrase itself is the complement), exist, template, or fixed (a template that marks no verb).

    `topical` says that the object was a topic or a が-phrase, so that the passive keeps the Japanese order.
    """

    node: Node
    kind: str
    verb: Word
    classes: frozenset[str]
    inflection: Inflection
    subject: Filler | None = None
    objects: tuple[Filler, ...] = ()
    others: tuple[Dependent, ...] = ()
    topical: bool = False
    front: tuple[Part, ...] = ()
    rest: tuple[Part, ...] = ()
    tail: tuple[Part, ...] = ()

    @property
    def is_transitive(self) -> bool:
        """Whether the English verb can be made passive."""
        takes_object = "@intransitive" not in self.classes or bool(self.objects)
        return (
            self.kind in ("verb", "template")
            and takes_object
            and self.verb.text.partition(" ")[0] not in ("be", "have")
        )


def is_bare_topic(node: Node) -> bool:
    phrase = node.phrase
    marked = "@topic" in phrase.names or "@also" in phrase.names or any(m.means("exclusive") for m in phrase.focus)
    return marked and phrase.kind == "noun" and phrase.marker is None and not phrase.is_predicate


def dependents(node: Node) -> list[Node]:
    """The children of a predicate's node that belong to the clause, not to its noun."""
    return [child for child in node.children if child.link == Link.ADVERBIAL or node.phrase.kind != "noun"]


def _with_also_joined(work: Work, children: list[Node]) -> list[Node]:
    """AもBも is one phrase: "A and B"."""
    for first, second in pairwise(children):
        if all(is_bare_topic(node) and "@also" in node.phrase.names for node in (first, second)):
            joint = work.markers.rules("coordinator", _OPEN_AND)[-1]
            both = replace(second, children=(replace(first, link=Link.COORDINATE, rule=joint), *second.children))
            return _with_also_joined(
                work, [both if child is second else child for child in children if child is not first]
            )
    return children


def _fillers(node: Node, gap: Node | None) -> dict[str, Node]:
    """Each case's filler, also where a topic, a passive or a relative clause hides the particle."""
    found: dict[str, Node] = {}
    for child in dependents(node):
        case = TOPIC if is_bare_topic(child) else SUBJECT if child.phrase.case == GENITIVE else child.phrase.case
        if case:
            found[case] = child
    hidden = [found[SUBJECT]] if SUBJECT in found and not node.phrase.names.isdisjoint(("@passive", "@ability")) else []
    for filler in (*hidden, found.get(TOPIC), gap):
        if filler:
            if "@intransitive" not in node.phrase.names:
                found.setdefault(OBJECT, filler)
            found.setdefault(SUBJECT, filler)
    return found


def _verb_rule(work: Work, node: Node, fillers: Mapping[str, Node], as_do: bool = False) -> Rule | None:
    phrase, word = node.phrase, node.phrase.head
    entry = word.entry
    keys = [COPULA] if phrase.kind == "noun" else [word.lemma, word.normal, entry.source if entry else ""]
    keys = [DO] if as_do else keys
    keys += [key.removesuffix(DO) for key in keys if key.endswith(DO)]
    rules = [rule for key in dict.fromkeys(keys) for rule in work.markers.rules("verb", fold(key))]
    in_glossary = phrase.kind != "noun" and word.in_glossary
    for rule in sorted(rules, key=lambda rule: rule.origin.built_in) if rules else ():
        slots = {"self": phrase.names, **{case: filler.phrase.names for case, filler in fillers.items()}}
        if rule.origin.built_in and in_glossary:
            return None
        if all(c.holds(slots.get(c.slot, frozenset())) for c in rule.conditions) and _can_take(
            work, rule, node, fillers
        ):
            return rule
    return None


def _can_take(work: Work, rule: Rule, node: Node, fillers: Mapping[str, Node]) -> bool:
    """A rule can swallow a filler only if nothing is lost with it."""
    for case, role in rule.cases.items():
        filler = fillers.get(case)
        if role not in ("none", "verb") or filler is None:
            continue
        phrase = filler.phrase
        in_glossary = any(w.in_glossary for w in phrase.words)
        if filler not in node.children or phrase.asides or (in_glossary and rule.origin.built_in):
            return False
        named = any(fold("".join(w.text for w in phrase.words)) in c.names for c in rule.conditions)
        if (len(phrase.words) > 1 and not named) or any(not m.rule.means & {"topic", "also"} for m in phrase.focus):
            return False
        if role == "none" and filler.children and not (rule.cases.get(GENITIVE) and _only_marked(filler)):
            return False
        if role == "verb" and not (
            verb_behind(work.lexicon, phrase.head) and (verb := as_verb(work, filler)) and verb.children
        ):
            return False
    return True


def _only_marked(node: Node) -> bool:
    return all(
        child.phrase.kind == "noun"
        and child.phrase.marker
        and child.link == Link.ADNOMINAL
        and not child.phrase.is_predicate
        for child in node.children
    )


def recased(work: Work, node: Node, case: str) -> Node:
    """A noun's node as if it had another particle."""
    rules = work.markers.rules("functional", case)
    marker = Marker(case, node.phrase.end, node.phrase.end, rules)
    return Node(replace(node.phrase, marker=marker), node.children, Link.ADVERBIAL, rules[-1])


def as_verb(work: Work, noun: Node, shortest: int = 3) -> Node | None:
    """A verbal noun with its dependents as a verb with its cases: ファイルの削除 as ファイルを削除する."""
    phrase = noun.phrase
    entry = verb_behind(work.lexicon, phrase.head, shortest) if phrase.head.match < 0 else None
    if entry is None or (phrase.head.in_glossary and not entry.origin.by_user):
        return None
    members, outer = conjuncts(noun)
    if any("@verbal" not in m.phrase.names or len(m.phrase.words) > 1 for m in members[:-1]) or any(
        m.children for m in members[1:]
    ):
        return None
    noun = replace(noun, children=(*outer, *members[0].children))
    phrase = replace(phrase, paired=tuple(member.phrase for member in members[:-1]))
    classes = work.lexicon.classes(entry)
    case = SUBJECT if "@intransitive" in classes else OBJECT
    children = []
    for child in noun.children:
        if child.link == Link.ADVERBIAL:
            children.append(child)
        elif (
            child.link == Link.ADNOMINAL
            and child.phrase.kind == "noun"
            and child.phrase.marker
            and child.phrase.names.isdisjoint(("@predicate", "@amount"))
        ):
            children.append(
                recased(work, child, case) if child.means("genitive") else replace(child, link=Link.ADVERBIAL)
            )
        else:
            return None
    if len(phrase.words) > 1:
        before = phrase.words[-2]
        tells_how = before.entry is not None and not work.lexicon.classes(before.entry).isdisjoint(
            ("@attribute", "@quantity", "@time")
        )
        if (
            phrase.words[-1].tag == "aside"
            or before.tag == "prefix"
            or tells_how
            or work.lexicon.listed("adjective", before.text + GENITIVE)
        ):
            return None
        rest = replace(phrase, words=phrase.words[:-1], names=frozenset(["@noun"]), focus=(), asides=(), endings=())
        inner = tuple(child for child in noun.children if child.link == Link.ADNOMINAL)
        children = [child for child in noun.children if child.link == Link.ADVERBIAL]
        if any(child.phrase.case == case for child in children):
            return None
        children.append(recased(work, Node(rest, inner), case))
    verb = phrase.head._replace(tag="verb", lemma=entry.source, normal=entry.source, entry=entry)
    names = classes | {"@verb", "@predicate", "*", fold(entry.source)}
    return Node(replace(phrase, kind="verb", words=(verb,), names=names, marker=None, focus=()), tuple(children))


def frame_of(work: Work, node: Node, gap: Node | None = None) -> Frame:
    phrase, word = node.phrase, node.phrase.head
    fillers = _fillers(node, gap)
    rule = _verb_rule(work, node, fillers) if word.match < 0 else None
    means = rule.means if rule else frozenset()
    inflection = inflection_of(work, phrase, negated="@exist" in phrase.names)
    is_able = _is_potential(node)
    if is_able:
        inflection = replace(inflection, features=inflection.features - {"passive"})
    if is_able or "ability" in means:
        can = Auxiliary(Word("can", phrase.span), "bare", inflection.negated)
        auxiliaries = (*inflection.auxiliaries, can)
        inflection = replace(
            inflection, features=inflection.features | {"ability"}, auxiliaries=auxiliaries, negated=False
        )
    if "do" in means:  # 小さくできる is 小さくする with "can".
        rule = _verb_rule(work, node, fillers, as_do=True)
        means = (rule.means if rule else means) | {"transitive"}
    children = _with_also_joined(work, dependents(node))
    cases = (
        {case: (role, word.entry.origin) for case, role in word.entry.cases}
        if word.entry and phrase.kind != "noun"
        else {}
    )
    if inflection.has("causative"):
        cases.pop(OBJECT, None)
    if rule:
        verb = work.from_rule(rule, phrase.span)
        cases |= {case: (role, rule.origin) for case, role in rule.cases.items()}
        for case, role in rule.cases.items():
            filler = fillers.get(case)
            if role == "verb" and filler and (promoted := as_verb(work, filler)):
                others = [child for child in children if child is not filler]
                merged = tuple(sorted((*others, *promoted.children), key=lambda child: child.start))
                names = promoted.phrase.names | (phrase.names & {"@passive", "@ability", "@request"})
                inner = frame_of(work, Node(replace(promoted.phrase, names=names, endings=()), merged), gap)
                return _with_topics(
                    replace(
                        inner,
                        inflection=inflection,
                        node=replace(inner.node, phrase=replace(inner.node.phrase, asides=phrase.asides)),
                    )
                )
            if role == "none" and filler:
                work.record(filler.phrase.span, "verb rule", f"(part of '{rule.target}')", rule.origin)
                inherited = (replace(child, link=Link.ADVERBIAL) for child in filler.children)
                children = [*(child for child in children if child is not filler), *inherited]
    classes = {name for name in phrase.names if name[0] == "@"} | {"@" + meaning for meaning in means}
    if "transitive" in means:
        classes -= {"@intransitive", "@ergative"}
        inflection = replace(inflection, features=inflection.features - {"causative"})
    if "exist" in means or ("@exist" in phrase.names and not (rule and rule.target)):
        kind, verb = "exist", Word("be", phrase.span)
    elif rule and phrase.kind == "adjective" and rule.target.startswith("be ") and word.entry:
        adjective = word._replace(entry=word.entry._replace(target=rule.target.removeprefix("be "), origin=rule.origin))
        node = replace(node, phrase=replace(phrase, words=(*phrase.words[:-1], adjective)))
        kind, verb = "copula", Word("be", phrase.span)
    elif rule and rule.target:
        kind = "verb"
    elif phrase.kind != "verb":
        kind, verb = "copula", Word("be", phrase.span)
    else:
        kind, verb = "verb", _verb_word(work, node)
    for noun in reversed(phrase.paired if phrase.kind == "verb" else ()):
        verb = _paired(work, noun, verb, is_last=noun is phrase.paired[-1])
    return _with_topics(_assign(work, Frame(node, kind, verb, frozenset(classes), inflection), children, cases, rule))


def _is_potential(node: Node) -> bool:
    """られる is "can" with an object, on a verb that has no passive, and where the reader is told what fails."""
    names = node.phrase.names
    if (
        not any(ending.key == _PASSIVE_OR_POTENTIAL and ending.means("passive") for ending in node.phrase.endings)
        or "@progressive" in names
    ):
        return False
    return (
        "@intransitive" in names
        or any(child.means("object") for child in node.children)
        or names >= {"@negative", "@instruct"}
    )


def _paired(work: Work, noun: Phrase, verb: Word, is_last: bool) -> Word:
    entry = verb_behind(work.lexicon, noun.head)
    assert entry
    first = work.from_entry(entry, noun.span).text.replace(" ~", "")
    joint = work.from_rule(noun.marker.rule, (noun.marker.start, noun.marker.end)).text if noun.marker else "and"
    text = f"{first} {joint} {verb.text}" if is_last else f"{first}, {verb.text}"
    return Word(text, (noun.start, verb.span[1]) if verb.span else None)


def _verb_word(work: Work, node: Node) -> Word:
    word = node.phrase.head
    if word.match >= 0:
        return Word("", node.phrase.span)
    if word.entry:
        return work.from_entry(word.entry, node.phrase.span)
    if not word.lemma.endswith(DO) or word.lemma == DO:
        return work.word(word, "verb")
    if len(word.parts) > 1 and (rules := work.markers.rules("suffix", word.parts[-1].key + DO)):
        stem = " ".join(work.word(part.moved(word.start), "adjective", "noun").text for part in word.parts[:-1])
        return work.from_rule(rules[0], node.phrase.span)._replace(text=f"{rules[0].target} {stem}")
    if word.text[0] in CLOSERS:
        inner = realize(work.bracketed(word._replace(tag="quote")))
        noun = Word("".join(piece.text for piece in finish(inner)), node.phrase.span)
    else:
        parts = [work.word(part, "noun", "adjective") for part in work.nouns_of(word)]
        noun = Word(" ".join(part.text for part in parts), node.phrase.span)
        if verb_form(noun.text) == (noun.text, "bare"):
            return noun
    return noun._replace(
        text=f"perform {noun.text} on ~"
        if any(c.phrase.case == OBJECT for c in node.children)
        else f"perform {noun.text}",
        copied=False,
    )


def _assign(
    work: Work, frame: Frame, children: list[Node], cases: Mapping[str, tuple[str, Origin]], rule: Rule | None
) -> Frame:
    subjects: list[Node] = []
    objects: list[Node] = []
    others = []
    for child in children:
        own = child.rule
        role, origin = cases.get(child.phrase.case, ("", None))
        overruled = own is not None and origin is not None and origin.built_in and not own.origin.built_in
        adverb = child.phrase.kind == "adjective" and role != "complement"
        fixed = (
            own is not None
            and bool(own.conditions)
            and "vague" not in own.means
            and not child.phrase.is_predicate
            and role not in ("object", "complement", "subject")
        )
        if (
            overruled
            or adverb
            or (fixed and origin is not None and origin.built_in)
            or (child.phrase.is_predicate != (role == "that"))
        ):
            role, origin = "", None
        if role in ("subject", "object", "complement") and origin and (marker := child.phrase.marker):
            work.record((marker.start, marker.end), "case", f"({role})", origin)
        if not role and not child.phrase.is_predicate and child.phrase.kind == "noun":
            role = (
                "subject"
                if child.means("subject") or child.means("genitive")
                else "object"
                if child.means("object")
                else ""
            )
            role = (
                "object"
                if child.means("quotation") and not any(c.means("object") or c.means("subject") for c in children)
                else role
            )
        if role == "subject":
            subjects.append(child)
        elif role == "object":
            objects.append(child)
        else:
            others.append(Dependent(child, role, origin))
    if len(objects) > 1 and objects[0].phrase.case != objects[-1].phrase.case:  # "call X Y": the を-phrase comes first.
        objects.sort(key=lambda child: child.phrase.case != OBJECT)
        others += [Dependent(child, "complement") for child in objects[1:]]
        del objects[1:]
    if frame.kind in ("copula", "exist"):
        subjects, objects = [*objects, *subjects], []
    others += [Dependent(child, "topic") for child in subjects[:-1]]
    others.sort(key=lambda dependent: dependent.node.start)
    return replace(frame, subject=subjects[-1] if subjects else None, objects=tuple(objects), others=tuple(others))


def _with_topics(frame: Frame) -> Frame:
    """Give a topic the role that the verb still lacks: は hides both が and を."""
    inflection = frame.inflection
    subject = frame.subject
    needs_object = (
        frame.is_transitive and not frame.objects and not inflection.has("passive") and not _has_clause_object(frame)
    )
    if (
        needs_object
        and isinstance(subject, Node)
        and inflection.has("ability", "wish")
        and "@agent" not in subject.phrase.names
    ):
        return replace(frame, subject=None, objects=(subject,), topical=True)
    for dependent in sorted(
        frame.others[::-1] if needs_object else frame.others,
        key=lambda other: (
            "@adverbial" in other.node.phrase.names,
            needs_object and "@person" in other.node.phrase.names,
        ),
    ):
        topic = dependent.node
        passes = "@timed" in frame.classes and "@duration" in topic.phrase.names and not topic.phrase.marker
        if dependent.role or not (is_bare_topic(topic) or _is_unmarked_argument(topic) or passes):
            continue
        names = topic.phrase.names
        others = tuple(other for other in frame.others if other is not dependent)
        acts = "@person" in names or "@ergative" in frame.classes or "@pronoun" in names and "@report" in frame.classes
        has_rival = any(is_bare_topic(other.node) and "@adverbial" not in other.node.phrase.names for other in others)
        if (
            names >= {"@time", "@adverbial"}
            and names.isdisjoint(("@amount", "@attribute", "@compound"))
            and frame.kind == "verb"
            and not topic.children
        ):
            continue
        if subject and "@verbal" in names and not is_bare_topic(topic):
            continue
        if needs_object and (subject or has_rival or inflection.has("request") or not acts or not is_bare_topic(topic)):
            return _with_topics(
                replace(frame, objects=(topic,), others=others, topical=is_bare_topic(topic) and not subject)
            )
        is_reader = inflection.has("request") or (
            "@instruct" in frame.classes
            and not inflection.has("passive")
            and (names & {"@action", "@adverbial", "@formal", "@part", "@substance", "@tool"})
            and frame.objects
            and not any(c.phrase.kind == "determiner" for c in topic.children)
        )
        if (
            subject is None
            and not is_reader
            and not (frame.objects and ("@adverbial" in names or not is_bare_topic(topic)))
        ):
            return _with_topics(replace(frame, subject=topic, others=others))
    return frame


def _is_unmarked_argument(node: Node) -> bool:
    """A noun with no particle, as in ファイル削除する or Xのみ表示する."""
    phrase = node.phrase
    return (
        phrase.kind == "noun"
        and not (phrase.marker or phrase.is_predicate or phrase.comma)
        and phrase.names.isdisjoint(("@amount", "@adverbial"))
    )


def _has_clause_object(frame: Frame) -> bool:
    return any(
        (other.node.rule and other.node.rule.position == "object" and "@say" in frame.classes) or other.role == "that"
        for other in frame.others
    )
