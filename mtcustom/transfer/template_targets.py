"""Fills a matched template's target: each variable is translated by the whole system."""

from collections.abc import Sequence

from mtcustom.analysis.phrases.model import OBJECT, SUBJECT, TOPIC, Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import inflect, word_list, word_map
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
from mtcustom.support.text import DO, Span
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match
from mtcustom.transfer.clauses.frames import Dependent, Frame
from mtcustom.transfer.nouns.quantities import with_floating_counts
from mtcustom.transfer.slot_styles import in_slot_case, verbatim
from mtcustom.transfer.template_nouns import (
    agreement,
    counter_of,
    is_counted_noun,
    is_many,
    joined,
    opening_of,
    with_outer_determiners,
)
from mtcustom.transfer.template_text import constant, helper_after, target_of, with_agreeing_helper
from mtcustom.transfer.template_verbs import complete_verb, direct_object, verb_phrases, with_later_verbs
from mtcustom.transfer.work import Setting, Wish, Work


def instantiate(work: Work, token: Token) -> Group:
    """The English for a template that marks no verb."""
    return _instantiated(work, work.resolver.matches[token.match])


def _instantiated(work: Work, match: Match) -> Group:
    parts = [part for part in _parts(work, match) if not isinstance(part, MarkedVerb)]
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
    frame, match = _with_counts(work, frame, match)
    parts = _parts(work, match)
    at = next(index for index, part in enumerate(parts) if isinstance(part, MarkedVerb))
    before = [part for part in parts[:at] if not isinstance(part, MarkedVerb)]
    span = token.start, token.end
    phrases = verb_phrases(parts[at:])
    after, later = with_later_verbs(phrases, span)
    comma = max(
        (i + 1 for i, part in enumerate(before) if isinstance(part, Word) and part.text[-1:] in {",", ":", "\1"}),
        default=0,
    )
    front, subject = before[:comma], before[comma:]
    if not match.template.has_subject:  # "always {wear} $1"
        adverbs = tuple(part for part in subject if isinstance(part, Word))
        frame, subject = replace(frame, inflection=replace(frame.inflection, mid=(*adverbs, *frame.inflection.mid))), []
    after, tail = _first_sentence([*after, *later])
    own_end = next((i for i, part in enumerate(after) if part in later), len(after))
    verb, left = complete_verb(phrases[0][0], after[:own_end])
    objects, rest = direct_object(left)
    rest = [*rest, *after[own_end:]]
    words = " ".join(part.text.lower() if isinstance(part, Word) else "X" for part in subject)
    is_there = words in word_list("stands before an inverted verb")
    own = (
        group(*subject, plural=is_plural(objects[0]) if is_there and objects else agreement(subject))
        if subject
        else None
    )
    kept = frame.subject or (frame.objects[0] if frame.topical else None)
    extra = [Dependent(node, "topic") for node in outside if own or node is not kept]
    return replace(
        frame,
        kind="template",
        verb=Word(verb, span),
        classes=frame.classes
        | {"@activity", "@report" if "@report" in frame.classes else "@instruct"}
        | (set() if objects else {"@intransitive"}),
        subject=own or kept,
        objects=objects,
        others=(*extra, *frame.others),
        topical=False,
        front=tuple(front),
        rest=tuple(rest),
        tail=tuple(tail),
    )


def _first_sentence(parts: list[Part]) -> tuple[list[Part], list[Part]]:
    """What the verb's own sentence holds, and its closing mark with any sentence after it. Adjuncts go between."""
    opens = (part.front[0] if isinstance(part, Clause) and part.front else part for part in parts)
    stop = next((at for at, part in enumerate(opens) if part == NEW_SENTENCE), len(parts))
    own, tail = parts[:stop], parts[stop:]
    if own and isinstance(last := own[-1], Word) and last.text[-1] in (".!?" if tail else "!"):
        own = [*own[:-1], replace(last, text=last.text[:-1])] if last.text[:-1] else own[:-2]
        tail = [GLUE, Word(last.text[-1]), *tail]
    return own, tail


def _with_counts(work: Work, frame: Frame, match: Match) -> tuple[Frame, Match]:
    """ねじを2本: a count between the case phrases goes to the variable that it counts."""
    hosts = {
        name: node
        for name, (span, node) in match.variables.items()
        if work.text[span[1] : span[1] + 1] in {OBJECT, SUBJECT, TOPIC}
    }
    counted = with_floating_counts(work, replace(frame, subject=None, objects=tuple(hosts.values())))
    nodes = {name: node for name, node in zip(hosts, counted.objects, strict=True) if isinstance(node, Node)}
    variables = {name: (span, nodes.get(name, node)) for name, (span, node) in match.variables.items()}
    return replace(frame, others=counted.others), replace(match, variables=variables)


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
    template, target = match.template, target_of(match, work.text)
    work.record(match.span, "template", template.name, template.origin)
    work.trace.applied.append(template)
    values = _values(work, match, target)
    work.trace.absorbed.extend(span for name, (span, _) in match.variables.items() if name not in values)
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
                *words[start:], values[following.name] = joined(words[start:], value, opens_noun)
            parts += words
        elif isinstance(part, MarkedVerb):
            parts.append(part)
        elif (slot := template.slots[part.name]).word:
            is_noun = bool(slot.agree) and is_counted_noun(slot.word, counter_of(target, index, match))
            parts.append(_agreeing(slot, _controller(work, match, values, slot.agree), match.span, is_noun))
        elif part.name in values:
            parts += [GLUE] * (index > 0 and isinstance(target[index - 1], Variable)) + [values[part.name]]
    return parts


def _values(work: Work, match: Match, target: Sequence[Piece]) -> dict[str, Part]:
    """The English of each source variable that the target holds."""
    values: dict[str, Part] = {}
    for index, part in enumerate(target):
        if isinstance(part, Variable) and part.name in match.variables and part.name not in values:
            slot, before = match.template.slots[part.name], target[index - 1] if index else ""
            opens = index == 0 and any(isinstance(later, MarkedVerb) for later in target[1:3])
            wish = _wish(slot, before if isinstance(before, str) else "", target[max(index - 2, 0) : index], opens)
            wish = _with_usual_governor(work, match, wish)
            counter = counter_of(target, index, match)
            if (controller := _controller(work, match, values, slot.agree or counter)) and not slot.number:
                wish = replace(wish, number="plural" if is_many(controller) else "singular")
            wish = replace(wish, article=slot.article or "none") if counter else wish
            if not wish.number and helper_after(target, index) in word_map("agreeing helper").values():
                wish = replace(wish, number="plural")
            span, node = match.variables[part.name]
            english = verbatim(work, span, slot) or _variable(work, node, slot, wish)
            values[part.name] = in_slot_case(work, english, slot)
    return values


def _with_usual_governor(work: Work, match: Match, wish: Wish) -> Wish:
    """A subject or an object gets the article and number that it has with the Japanese verb's usual English."""
    if match.template.origin.built_in or not match.template.inflects or wish.role == "oblique":
        return wish
    node = work.resolver.verb_at(match.span[1])
    if node is None or node.phrase.head.entry is None:
        return wish
    is_passive = wish.role == "subject" and "@passive" in node.phrase.names
    return replace(wish, governor=node.phrase.head.entry.target.partition(" ")[0] + "/passive" * is_passive)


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
    node = work.shaped(node)
    if slot.pos not in {"vp", "clause"} and not node.phrase.is_predicate:
        verb = as_verb(work, node) if slot.form in {"gerund", "infinitive", "bare"} else None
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


def nominalized(work: Work, node: Node, wish: Wish) -> Part:
    """A verb phrase as a noun phrase: "the installation of this software"."""
    clause = work.clause(node, Setting("complement", "gerund"))
    if (
        clause.negated
        or clause.auxiliaries
        or clause.before
        or clause.front
        or node.phrase.kind != "verb"
        or any(child.phrase.kind != "noun" for child in node.children)
    ):
        return clause
    verb = node.phrase.head
    entry = verb.entry
    noun = work.lexicon.listed("noun", verb.lemma.removesuffix(DO)) if verb.lemma.endswith(DO) else None
    first, _, particle = clause.verb.text.partition(" ")
    if (
        noun
        and entry
        and entry.target == clause.verb.text
        and (noun.origin.by_user or not verb.in_glossary)
        and noun.target[:3] == first[:3]
    ):
        head = work.from_entry(noun, node.phrase.span)
    elif derived := work.lexicon.action_noun(clause.verb.text):
        head = replace(clause.verb, text=derived)
    elif particle or first == "be":
        return clause
    else:
        head = replace(clause.verb, text=inflect(first, "gerund"))
    theme = clause.object or clause.subject
    agent = (Word("by"), clause.subject) if clause.object and clause.subject else ()
    post = (*((Word("of"), theme) if theme else ()), *agent, *clause.mid, *clause.end)
    article = wish.article or ("the" if theme else "none")
    return NounPhrase(head, article="" if article == "none" else article, post=post)
