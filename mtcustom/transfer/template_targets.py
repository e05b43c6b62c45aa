"""Fills a matched template's target: each variable is translated by the whole system."""

from collections.abc import Sequence

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import word_list, word_map
from mtcustom.english.lemmas import plain_verb, singular
from mtcustom.english.tree import (
    COMMA,
    GLUE,
    IT,
    NEW_SENTENCE,
    Clause,
    Coordination,
    Group,
    NounPhrase,
    Part,
    Word,
    group,
    is_plural,
)
from mtcustom.language.patterns import MarkedVerb, Piece, Variable
from mtcustom.language.templates import Slot
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.support.text import Span
from mtcustom.support.values import replace
from mtcustom.templates.open_verbs import gives_object
from mtcustom.templates.scene import Match
from mtcustom.transfer.clauses.frames import Dependent, Filler, Frame
from mtcustom.transfer.clauses.roles import frame_of
from mtcustom.transfer.slot_styles import as_quoted, in_slot_case, nominalized, verbatim
from mtcustom.transfer.template_attributes import described, without_attributes
from mtcustom.transfer.template_leads import with_lead
from mtcustom.transfer.template_manners import is_said_of_reader, verb_classes, without_doubled_ability
from mtcustom.transfer.template_nouns import (
    agreement,
    before_place_adverb,
    counter_of,
    is_counted_noun,
    is_many,
    joined,
    names_one_of_two,
    opening_of,
    with_outer_determiners,
    without_adverbs,
)
from mtcustom.transfer.template_surroundings import (
    shaped_variable,
    with_adverbs_before_verb,
    with_counts,
    with_topic_as_object,
    with_usual_governor,
    with_usual_roles,
    with_usual_senses,
)
from mtcustom.transfer.template_text import constant, helper_after, target_of, with_agreeing_helper
from mtcustom.transfer.template_topics import with_topic_inside
from mtcustom.transfer.template_verbs import (
    complete_verb,
    ends_in_adjunct,
    first_object,
    is_object_after_verb,
    is_one_value,
    takes_left_object,
    verb_phrases,
    with_agreeing_verbs,
    with_joined_variable,
    with_later_verbs,
)
from mtcustom.transfer.work import Setting, Wish, Work


def instantiate(work: Work, token: Token) -> Group:
    """The English for a template that marks no verb."""
    return _instantiated(work, work.resolver.matches[token.match])


def _instantiated(work: Work, match: Match) -> Group:
    parts = with_agreeing_verbs(_parts(work, match), match.span)
    head = next((part for part in parts if part != GLUE), None)
    return Group(tuple(parts), agreement(parts) if isinstance(head, Word) else is_plural(head))


def template_frame(work: Work, frame: Frame) -> Frame:
    """The frame of a predicate that a template stands in for. What lies outside the template stays in it."""
    token = frame.node.phrase.head
    match = work.resolver.matches[token.match]
    outside = [filler for filler in (frame.subject, *frame.objects) if isinstance(filler, Node)]
    if not match.template.inflects:
        others = (*(Dependent(node, "topic") for node in outside), *frame.others)
        whole: tuple[Part, ...] = (*(Word("also"), COMMA) * match.shape.also, instantiate(work, token))
        return replace(frame, kind="fixed", subject=None, objects=(), others=others, rest=whole)
    if match.shape.also:
        frame = replace(frame, inflection=replace(frame.inflection, mid=(Word("also"), *frame.inflection.mid)))
    if not match.template.origin.built_in:
        frame, match = with_topic_inside(work, frame, match)
        frame, match = with_usual_roles(
            work, frame if ends_in_adjunct(match) else with_adverbs_before_verb(frame, match), match
        )
        outside = [filler for filler in (frame.subject, *frame.objects) if isinstance(filler, Node)]
    frame, match = with_counts(work, frame, match)
    parts = _parts(work, match)
    at = next(index for index, part in enumerate(parts) if isinstance(part, MarkedVerb))
    before = [part for part in parts[:at] if not isinstance(part, MarkedVerb)]
    span = token.start, token.end
    comma = max(
        (i + 1 for i, part in enumerate(before) if isinstance(part, Word) and part.text[-1:] in {",", ":", "\1"}),
        default=0,
    )
    front, subject = before[:comma], before[comma:]
    if match.template.has_subject:
        subject, adverbs = without_adverbs(subject)
    else:  # "always {wear} $1"
        subject, adverbs = [], [part for part in subject if isinstance(part, Word)]
    frame = replace(frame, inflection=replace(frame.inflection, mid=(*adverbs, *frame.inflection.mid)))
    if isinstance(marked := parts[at], MarkedVerb) and marked.variable:
        frame = _of_variable(work, frame, match.variables[marked.variable][1], subject)
        ending: Sequence[Part] = [part for part in parts[at:] if not isinstance(part, MarkedVerb)]
        if gives_object(match.template) and not frame.objects:
            frame, ending = replace(frame, objects=(ending[0],)), ending[1:]
        return replace(frame, front=(*front, *frame.front), tail=(*frame.tail, *ending))
    phrases = verb_phrases(parts[at:])
    after, later = with_later_verbs(phrases, span)
    after, later = (after, later) if later else with_joined_variable(match, after)
    after, tail = _first_sentence([*after, *later])
    own_end = next((i for i, part in enumerate(after) if part in later), len(after))
    verb, left = complete_verb(phrases[0][0], after[:own_end])
    objects, rest = first_object(match, left)
    rest = [*rest, *after[own_end:]]
    if ends_in_adjunct(match) and not later:
        objects, rest, tail = (), [], [*left, *tail]
    words = " ".join(part.text.lower() if isinstance(part, Word) else "X" for part in subject)
    is_there = words in word_list("stands before an inverted verb")
    own = (
        group(
            *subject,
            plural=is_plural(objects[0])
            if is_there and objects
            else agreement(subject) and not is_one_value(match, subject),
        )
        if subject
        else None
    )
    kept: Filler | None = frame.subject or (
        frame.objects[0] if frame.topical and not frame.inflection.has("request") else None
    )
    if not (objects or own or match.template.origin.built_in) and takes_left_object(frame, verb, rest):
        objects, outside, kept = (work.noun(outside[-1], Wish("object", verb)),), outside[:-1], frame.subject
    extra = [Dependent(node, "topic") for node in outside if own or node is not kept]
    classes = verb_classes(work, match, frame, verb) | (set() if objects else {"@intransitive"})
    is_patient = any(swap.role == "patient" for swap in match.shape.swaps) and frame.node.link != Link.ADNOMINAL
    if is_patient and objects and not (own or kept):  # In a chain, too, a passive has this subject of its own.
        kept, objects = objects[0], ()
    return replace(
        frame,
        kind="template",
        verb=Word(verb, span),
        inflection=without_doubled_ability(match, frame.inflection),
        classes=classes,
        subjectless=frame.subjectless or "active" * is_said_of_reader(work, match, frame, verb),
        subject=own or kept,
        objects=objects,
        others=(*extra, *frame.others),
        topical=False,
        front=tuple(front),
        rest=tuple(rest),
        tail=tuple(tail),
    )


def _of_variable(work: Work, outer: Frame, node: Node, subject: Sequence[Part]) -> Frame:
    """`{$2}` in a target: the variable's own frame, with the sentence's endings and what lies outside the template."""
    node = shaped_variable(work, node)
    if node.phrase.kind == "noun":  # 挿入 of 挿入できます
        node = as_verb(work, node) or node
    inner = frame_of(work, node)
    if node.phrase.head.match >= 0:
        inner = template_frame(work, inner)
    if outer.objects and not inner.objects and inner.is_transitive:
        inner, outer = replace(inner, objects=outer.objects, topical=outer.topical), replace(outer, objects=())
    fillers = [filler for filler in (inner.subject, outer.subject, *outer.objects) if filler]
    own = group(*subject, plural=agreement(subject)) if subject else fillers.pop(0) if fillers else None
    topics = (Dependent(filler, "topic") for filler in fillers if isinstance(filler, Node))
    inflection = replace(outer.inflection, mid=(*outer.inflection.mid, *inner.inflection.mid))
    phrase = replace(inner.node.phrase, asides=(*inner.node.phrase.asides, *outer.node.phrase.asides))
    inner = replace(inner, node=replace(inner.node, phrase=phrase))
    return replace(inner, inflection=inflection, subject=own, others=(*topics, *outer.others, *inner.others))


def _first_sentence(parts: list[Part]) -> tuple[list[Part], list[Part]]:
    """What the verb's own sentence holds, and its closing mark with any sentence after it. Adjuncts go between."""
    opens = (part.front[0] if isinstance(part, Clause) and part.front else part for part in parts)
    stop = next((at for at, part in enumerate(opens) if part == NEW_SENTENCE), len(parts))
    own, tail = parts[:stop], parts[stop:]
    if own and isinstance(last := own[-1], Word) and last.text[-1] in (".!?" if tail else "!:"):
        own = [*own[:-1], replace(last, text=last.text[:-1])] if last.text[:-1] else own[:-2]
        tail = [GLUE, Word(last.text[-1]), *tail]
    return own, tail


def noun_template(work: Work, node: Node) -> Part | None:
    """A noun phrase template whose source ends in a variable: what modifies the phrase modifies that variable."""
    phrase = node.phrase
    match = work.resolver.matches[phrase.head.match] if phrase.head.match >= 0 and len(phrase.words) == 1 else None
    last = match.shape.variant[-1] if match else None
    if (
        match is None
        or not isinstance(last, Variable)
        or last not in match.template.target
        or match.template.slots[last.name].pos not in {"np", "noun"}
    ):
        return None
    match = with_outer_determiners(work, match, last.name)
    span, head = match.variables[last.name]
    variables = match.variables | {last.name: (span, replace(head, children=(*node.children, *head.children)))}
    return _instantiated(work, replace(match, variables=variables))


def _parts(work: Work, match: Match) -> list[Part | MarkedVerb]:
    template = match.template
    match = match if template.origin.built_in else with_usual_senses(work, match)
    target, attributes = without_attributes(match, target_of(match, work.text))
    work.record(match.span, "template", template.name, template.origin)
    work.trace.applied.append(template)
    values = _values(work, match, target)
    said = {*values, *(part.variable for part in target if isinstance(part, MarkedVerb))}
    for name, (first, link) in attributes.items():
        bare = replace(template.slots[first.name], article="none", number="singular")
        span, node = match.variables[first.name]
        own = verbatim(work, span, bare) or _variable(work, node, bare, Wish("oblique", "", bare.article, bare.number))
        attribute = in_slot_case(work, own, bare), *constant(link, match.span, glued=(True, False))
        values[name] = described(values[name], attribute)
        said.add(first.name)
    work.trace.absorbed.extend(span for name, (span, _) in match.variables.items() if name not in said)
    work.trace.absorbed.extend(match.constants)
    parts: list[Part | MarkedVerb] = []
    for index, part in enumerate(target):
        following = target[index + 1] if index + 1 < len(target) else None
        if isinstance(part, str):
            if (
                index
                and helper_after(target, index - 1)
                and isinstance(subject := parts[-1], NounPhrase | Coordination)
            ):
                part = with_agreeing_helper(part, subject.plural)
            words = constant(part, match.span, glued=(index > 0, following is not None))
            value = values.get(following.name) if isinstance(following, Variable) else None
            if isinstance(following, Variable) and value and GLUE not in words[-1:]:
                start = max((at + 1 for at, word in enumerate(words) if word in (GLUE, NEW_SENTENCE)), default=0)
                opens_noun = index == 0 and template.pos == "np"
                if template.slots[following.name].article in {"", "none"} or not opening_of(part, opens_noun)[1]:
                    *words[start:], values[following.name] = joined(words[start:], value, opens_noun)
            if isinstance(following, Variable) and following.name in match.variables:
                words = before_place_adverb(words, match.variables[following.name][1])
            parts += words
        elif isinstance(part, MarkedVerb):
            parts.append(part)
        elif (slot := template.slots[part.name]).word:
            is_noun = bool(slot.agree) and is_counted_noun(slot.word, counter_of(target, index, match))
            parts.append(_agreeing(slot, _controller(work, match, values, slot.agree), match.span, is_noun))
        elif part.name in values:
            parts += [GLUE] * (index > 0 and isinstance(target[index - 1], Variable)) + [values[part.name]]
    return with_lead(work, match, parts, values)


def _values(work: Work, match: Match, target: Sequence[Piece]) -> dict[str, Part]:
    """The English of each source variable that the target holds."""
    values: dict[str, Part] = {}
    for index, part in enumerate(target):
        if isinstance(part, Variable) and part.name in match.variables and part.name not in values:
            slot, before = match.template.slots[part.name], target[index - 1] if index else ""
            opens = index == 0 and any(isinstance(later, MarkedVerb) for later in target[1:3])
            wish = _wish(slot, before if isinstance(before, str) else "", target[max(index - 2, 0) : index], opens)
            if wish.role == "oblique" and is_object_after_verb(match, target, index):
                wish = replace(wish, role="object")
            if names_one_of_two(target, index) and not slot.number:
                wish = replace(wish, number="singular")
            wish = with_usual_governor(work, match, wish, match.variables[part.name][0])
            counter = counter_of(target, index, match)
            if (controller := _controller(work, match, values, slot.agree or counter)) and not slot.number:
                wish = replace(wish, number="plural" if is_many(controller) else "singular")
            wish = replace(wish, article=slot.article or "none") if counter else wish
            if not wish.number and helper_after(target, index) in word_map("agreeing helper").values():
                wish = replace(wish, number="plural")
            span, node = match.variables[part.name]
            if slot.pos == "vp" and not match.template.origin.built_in:
                node = with_topic_as_object(work, node)
            english = (
                verbatim(work, span, slot) or as_quoted(work, match, part.name) or _variable(work, node, slot, wish)
            )
            if isinstance(english, Clause) and english.object is IT:
                names_act = bool(slot.form or english.form == "gerund") and not (
                    node.phrase.is_predicate or slot.braced
                )  # "installing"
                if (names_act and not match.template.origin.built_in) or _leaves_gap(match, target[:index]):
                    english = replace(english, object=None)
            values[part.name] = in_slot_case(work, english, slot)
    return values


def _leaves_gap(match: Match, earlier: Sequence[Piece]) -> bool:
    """Whether a verb after these pieces has the phrase's own noun as its object: "$2 that you want to $1"."""
    words = set(" ".join(part for part in earlier if isinstance(part, str)).lower().split())
    if match.template.pos != "np" or words & {"how", "where", "why", *word_list("subordinator")}:
        return False
    last = match.shape.variant[-1]
    return (isinstance(last, Variable) and last in earlier) or not words.isdisjoint(word_list("relative pronoun"))


def _controller(work: Work, match: Match, values: dict[str, Part], name: str) -> Part | None:
    """The English of the variable that another agrees with, even if the target leaves it out."""
    slots = match.template.slots
    if name in slots and slots[name].word:  # "$n $unit $verb"
        if slots[name].number:
            return group(Word(slots[name].word), plural=slots[name].number == "plural")
        name = slots[name].agree
    if name in values or name not in match.variables:
        return values.get(name)
    return _variable(work.draft(), match.variables[name][1], slots[name], Wish("subject"))


def _agreeing(slot: Slot, controller: Part | None, span: Span, is_noun: bool) -> Part:
    """A target-only variable: a verb, a pronoun or a noun that agrees with another variable."""
    word, many = Word(slot.word, span), is_many(controller)
    if slot.form == "participle":
        return Clause(word, slot.form, passive=True)
    if slot.form in {"gerund", "infinitive", "bare"}:
        return Clause(word, slot.form)
    if slot.article or slot.number or is_noun:
        many = many if slot.agree else slot.number == "plural"
        noun = replace(word, text=singular(slot.word)) if is_noun else word
        return NounPhrase(noun, plural=many, article=slot.article.replace("none", ""))
    if not slot.agree:
        return word
    if many_form := word_map("agreeing").get(slot.word):
        return replace(word, text=many_form) if many else word
    return Clause(replace(word, text=plain_verb(slot.word)), agrees=group(controller or IT, plural=many))


def _wish(slot: Slot, before: str, earlier: Sequence[object], opens: bool) -> Wish:
    """A variable that the target has already given a determiner takes no article of its own."""
    words = before.lower().split()
    tail = words[
        max(
            (i + 1 for i, word in enumerate(words) if word in word_list("preposition") or word[-1] in ",.:"), default=0
        ) :
    ]
    determined = bool(opening_of(before, False)[1]) or before[-1:] in {
        '"',
        "[",
        "“",
        "-",
        "*",
        "`",
        ">",
    }
    verb = next((part.lemma for part in earlier if isinstance(part, MarkedVerb)), "")
    if words and words[-1] in word_list("preposition"):
        role, governor = "oblique", words[-1]
    else:
        role, governor = ("subject", "") if opens or not (words or verb) else ("object", verb or words[-1])
    many = any(word in word_list("asks for a plural") for word in tail)
    many = many or (words[-1:] == ["of"] and len(words) > 1 and words[-2] in word_list("collects"))
    return Wish(role, governor, slot.article or "none" * (determined or many), slot.number or "plural" * many)


def _variable(work: Work, node: Node, slot: Slot, wish: Wish) -> Part:
    node = shaped_variable(work, node)
    if slot.pos not in {"vp", "clause"} and not node.phrase.is_predicate:
        verb = as_verb(work, node) if slot.form not in {"", "nominal"} else None
        if verb is None and slot.form in {"bare", "infinitive"} and "@formal" not in node.phrase.names:
            return Clause(
                Word("perform", node.phrase.span), slot.form, object=work.noun(node, Wish("object", "perform"))
            )
        return work.clause(verb, Setting("complement", slot.form)) if verb else work.noun(node, wish)
    if node.phrase.kind == "noun" and not node.phrase.is_predicate and slot.pos == "vp":
        node = as_verb(work, node) or node
    form = slot.form or (
        "finite"
        if slot.pos == "clause"
        else "bare"
        if wish.governor == "to"
        else "gerund"
        if wish.role == "oblique"
        else "bare"
    )
    if form == "nominal":
        return nominalized(work, node, wish)
    following = work.resolver.lattice.path(node.phrase.end, len(work.text))
    joint = next(work.markers.spelled("conjunction", following, 0), None)
    is_timeless = joint is not None and not any("tensed" in rule.means for rule in joint[1].rules)  # 止まった場合
    return work.clause(node, Setting("subordinate" if is_timeless else "complement", form))
