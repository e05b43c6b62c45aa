"""Builds a case frame: applies the verb rule, and gives each dependent its role."""

from collections.abc import Mapping
from functools import lru_cache

from mtcustom.analysis.phrases.model import GENITIVE, OBJECT, Link, Node
from mtcustom.english.inflection import word_list
from mtcustom.english.tree import Auxiliary, Word
from mtcustom.language.diagnostics import Origin
from mtcustom.language.rules import Rule
from mtcustom.structure.verbal_nouns import as_verb, recased
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.endings import inflection_of
from mtcustom.transfer.clauses.frames import Dependent, Frame, dependents, is_bare_topic, with_child
from mtcustom.transfer.clauses.topics import with_topics
from mtcustom.transfer.clauses.verbs import case_fillers, paired, verb_rule, verb_word
from mtcustom.transfer.work import Work

_PASSIVE_OR_POTENTIAL = "られる"


def frame_of(work: Work, node: Node, gap: Node | None = None) -> Frame:
    """Built once, although a relative clause asks for it to choose its form and again to be worded."""
    known = work.frames.get(id(node))
    if known is None or known[1] is not gap:
        known = work.frames[id(node)] = node, gap, _built(work, node, gap)
    return known[2]


def _built(work: Work, node: Node, gap: Node | None) -> Frame:
    phrase, word = node.phrase, node.phrase.head
    fillers = case_fillers(node, gap)
    rule = verb_rule(work, node, fillers) if word.match < 0 else None
    means = rule.means if rule else frozenset()
    inflection = inflection_of(work, phrase, negated="@exist" in phrase.names)
    if node.means("resulting") and "past" in inflection.features:
        inflection = replace(inflection, features=inflection.features - {"past"} | {"progressive"})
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
        rule = verb_rule(work, node, fillers, as_do=True)
        means = (rule.means if rule else means) | {"transitive"}
    children = dependents(node)
    cases = (
        {case: (role, word.entry.origin) for case, role in word.entry.cases}
        if word.entry and word.entry.cases and phrase.kind != "noun"
        else {}
    )
    if word.match >= 0 and not work.resolver.matches[word.match].template.origin.built_in:
        cases |= _usual_prepositions(work, word.end)
    if "causative" in inflection.features:
        cases.pop(OBJECT, None)
    if rule and rule.target and "intransitive" in means:  # The entry's object is that of another sense.
        cases = {case: value for case, value in cases.items() if value[0] != "object"}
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
                return with_topics(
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
    classes = _classes(phrase.names, frozenset(means))
    if "active" in means:
        inflection = replace(inflection, features=inflection.features - {"passive"})
    if "transitive" in means:
        classes -= {"@intransitive", "@ergative"}
        inflection = replace(inflection, features=inflection.features - {"causative"})
    if "exist" in means or ("@exist" in phrase.names and not (rule and rule.target)):
        kind, verb = "exist", Word("be", phrase.span)
    elif rule and phrase.kind == "adjective" and rule.target.startswith("be ") and word.entry:
        adjective = replace(word, entry=replace(word.entry, target=rule.target.removeprefix("be "), origin=rule.origin))
        node = replace(node, phrase=replace(phrase, words=(*phrase.words[:-1], adjective)))
        kind, verb = "copula", Word("be", phrase.span)
    elif rule and rule.target:
        kind = "verb"
    elif phrase.kind != "verb":
        kind, verb = "copula", Word("be", phrase.span)
    else:
        kind, verb = "verb", verb_word(work, node)
    for noun in reversed(phrase.paired if phrase.kind == "verb" else ()):
        verb = paired(work, noun, verb, is_last=noun is phrase.paired[-1])
    return _with_owner(
        work,
        with_topics(
            _assign(
                work,
                Frame(node, kind, verb, classes, inflection, subjectless=rule.subjectless if rule else ""),
                children,
                cases,
                rule,
            ),
            has_gap=gap is not None and _has_doer(children),
        ),
    )


@lru_cache(maxsize=2_000)
def _classes(names: frozenset[str], meanings: frozenset[str]) -> frozenset[str]:
    return frozenset([name for name in names if name[:1] == "@"] + ["@" + meaning for meaning in meanings])


def _usual_prepositions(work: Work, end: int) -> dict[str, tuple[str, Origin]]:
    """A phrase that a template leaves outside goes with the Japanese verb: 画面に is no goal for "show up"."""
    node = work.resolver.verb_at(end)
    if node is None:
        return {}
    entry, rule = node.phrase.head.entry, verb_rule(work, node, case_fillers(node, None))
    cases = {case: (role, entry.origin) for case, role in entry.cases} if entry else {}
    cases |= {case: (role, rule.origin) for case, role in rule.cases.items()} if rule else {}
    return {
        case: value
        for case, value in cases.items()
        if case != OBJECT and value[0] in word_list("preposition") and value[0] != "that"
    }


def _with_owner(work: Work, frame: Frame) -> Frame:
    """A topic that found no role owns the attribute or the action that is spoken of: 電池は温度が高い."""
    for topic in frame.others:
        if topic.node.phrase.is_topic and not topic.role and is_bare_topic(topic.node):
            break
    else:
        return frame
    host = frame.subject or next(iter(frame.objects), None)
    if not isinstance(host, Node) or host.children or host.start < topic.node.start or frame.kind == "exist":
        return frame
    names = host.phrase.names
    if (
        not topic.node.phrase.names.isdisjoint(("@adverbial", "@formal", "@time", "@action", "@person"))
        or names.isdisjoint(("@attribute", "@point", "@verbal"))
        or names & {"@formal", "@compound", "@time", "@adverbial"}
        or any(focus.rule.target for focus in topic.node.phrase.focus)  # 5kg以上は精度が下がる
    ):
        return frame
    owner = replace(
        recased(work, replace(topic.node, phrase=replace(topic.node.phrase, focus=(), comma=False)), GENITIVE),
        link=Link.ADNOMINAL,
    )
    return with_child(frame, host, owner, topic)


def _has_doer(children: list[Node]) -> bool:
    return any(child.means("subject") and child.phrase.names & {"@literal", "@software", "@tool"} for child in children)


def _is_potential(node: Node) -> bool:
    """られる is "can" with an object, on a verb that has no passive, and where the reader is told what fails."""
    names = node.phrase.names
    for ending in node.phrase.endings:
        if ending.key == _PASSIVE_OR_POTENTIAL and ending.means("passive") and "@progressive" not in names:
            return (
                not names.isdisjoint(("@intransitive", "@own-object"))
                or any(child.means("object") for child in node.children)
                or names >= {"@negative", "@instruct"}
            )
    return False


def _role_by_particle(child: Node, children: list[Node]) -> str:
    means = child.rule.means if child.rule else ()
    if "quotation" in means and not any(other.means("object") or other.means("subject") for other in children):
        return "object"
    return "subject" if "subject" in means or "genitive" in means else "object" if "object" in means else ""


def _assign(
    work: Work, frame: Frame, children: list[Node], cases: Mapping[str, tuple[str, Origin]], rule: Rule | None
) -> Frame:
    subjects: list[Node] = []
    objects: list[Node] = []
    others = []
    for child in children:
        own = child.rule
        is_patient = (
            rule is not None
            and "passive" in frame.inflection.features
            and child.means("subject")
            and rule.cases.get(OBJECT, "object") not in {"object", "none", "verb"}
        )
        role, origin = cases.get(OBJECT if is_patient else child.phrase.case, ("", None))
        is_built_in = origin is not None and origin.built_in
        overruled = is_built_in and own is not None and not own.origin.built_in
        adverb = child.phrase.kind == "adjective" and role != "complement"
        fixed = (
            own is not None
            and bool(own.conditions)
            and "vague" not in own.means
            and not child.phrase.is_predicate
            and role not in {"object", "complement", "subject"}
        )
        if (
            overruled
            or adverb
            or role in {"none", "verb"}  # The verb has swallowed another phrase with this particle.
            or (fixed and is_built_in)
            or (child.phrase.is_predicate != (role == "that"))
        ):
            role, origin = "", None
        if role in {"subject", "object", "complement"} and origin and (marker := child.phrase.marker):
            work.record((marker.start, marker.end), "case", f"({role})", origin)
        if not role and not child.phrase.is_predicate and child.phrase.kind == "noun":
            role = _role_by_particle(child, children)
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
    if frame.kind in {"copula", "exist"}:
        subjects, objects = [*objects, *subjects], []
    if len(subjects) > 1:
        others += [Dependent(child, "topic") for child in subjects[:-1]]
    if len(others) > 1:
        others.sort(key=lambda dependent: dependent.node.start)
    return replace(frame, subject=subjects[-1] if subjects else None, objects=tuple(objects), others=tuple(others))
