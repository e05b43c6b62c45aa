"""Fills a matched template's target: each variable is translated by the whole system."""

import re
from collections.abc import Sequence

from mtcustom.analysis.phrases.model import OBJECT, SUBJECT, TOPIC, Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import inflect, plural, word_list, word_map
from mtcustom.english.realization import realize
from mtcustom.english.tree import GLUE, NEW_SENTENCE, Clause, Group, NounPhrase, Part, Word, group, is_plural
from mtcustom.language.patterns import MarkedVerb, Variable
from mtcustom.language.templates import SENTENCE_END, Slot
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.support.text import DO, Span
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match
from mtcustom.transfer.clauses.frames import Dependent, Frame
from mtcustom.transfer.nouns.quantities import with_floating_counts
from mtcustom.transfer.slot_styles import in_slot_case, verbatim
from mtcustom.transfer.work import Setting, Wish, Work

_ABBREVIATION = re.compile(r"(?i)\b(e\.g|i\.e|fig|no|vol|approx|max|min|ref|cf|vs|p|pp|ch|sec|etc|incl|u\.s)\.$")


def instantiate(work: Work, token: Token) -> Group:
    """The English for a template that marks no verb."""
    return _instantiated(work, work.resolver.matches[token.match])


def _instantiated(work: Work, match: Match) -> Group:
    parts = [part for part in _parts(work, match) if not isinstance(part, MarkedVerb)]
    head = next((part for part in parts if part != GLUE), None)
    return Group(tuple(parts), is_plural(head))


def template_frame(work: Work, frame: Frame) -> Frame:
    """The frame of a predicate that a template stands in for. What lies outside the template stays in it."""
    token = frame.node.phrase.head
    match = work.resolver.matches[token.match]
    outside = [filler for filler in (frame.subject, *frame.objects) if isinstance(filler, Node)]
    if not match.template.inflects:
        others = (*(Dependent(node, "topic") for node in outside), *frame.others)
        return replace(frame, kind="fixed", subject=None, objects=(), others=others, rest=(instantiate(work, token),))
    frame, match = _with_counts(work, frame, match)
    parts = _parts(work, match)
    at = next(index for index, part in enumerate(parts) if isinstance(part, MarkedVerb))
    marked = parts[at]
    assert isinstance(marked, MarkedVerb)
    before = [part for part in parts[:at] if not isinstance(part, MarkedVerb)]
    after = [part for part in parts[at + 1 :] if not isinstance(part, MarkedVerb)]
    comma = max(
        (i + 1 for i, part in enumerate(before) if isinstance(part, Word) and part.text[-1:] in {",", ":", "\1"}),
        default=0,
    )
    front, subject = before[:comma], before[comma:]
    if not match.template.has_subject:  # "always {wear} $1"
        adverbs = tuple(part for part in subject if isinstance(part, Word))
        frame, subject = replace(frame, inflection=replace(frame.inflection, mid=(*adverbs, *frame.inflection.mid))), []
    stop = next((i for i, part in enumerate(after) if part == NEW_SENTENCE), len(after))
    after, tail = after[:stop], after[stop:]
    if tail and isinstance(after[-1], Word):
        tail, after = (
            [GLUE, Word(after[-1].text[-1]), *tail],
            [*after[:-1], replace(after[-1], text=after[-1].text[:-1])],
        )
    verb = marked.lemma
    if after and isinstance(after[0], Word) and after[0].text in word_list("particle"):
        verb, after = f"{verb} {after[0].text}", after[1:]
    if verb in word_list("modal") and after and isinstance(after[0], Word):
        main, _, more = after[0].text.partition(" ")
        verb, after = f"{verb} {main}", [*[replace(after[0], text=more)] * bool(more), *after[1:]]
    objects, rest = _object(after)
    is_there = [part.text.lower() for part in subject if isinstance(part, Word)] == ["there"]
    own = (
        group(*subject, plural=is_plural(objects[0]) if is_there and objects else _agreement(subject))
        if subject
        else None
    )
    kept = frame.subject or (frame.objects[0] if frame.topical else None)
    extra = [Dependent(node, "topic") for node in outside if own or node is not kept]
    return replace(
        frame,
        kind="template",
        verb=Word(verb, (token.start, token.end)),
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
    span, head = match.variables[last.name]
    variables = match.variables | {last.name: (span, replace(head, children=(*node.children, *head.children)))}
    return _instantiated(work, replace(match, variables=variables))


def _agreement(subject: Sequence[Part]) -> bool:
    """A subject agrees as its first noun does: "the list of $1 is", "$1 and $2 are"."""
    words = [word.text for part in subject if isinstance(part, Word) for word in realize(part)]
    first = next(
        (part for part in subject if not (isinstance(part, Word) and part.text in word_list("determiner"))), None
    )
    if isinstance(first, Word):
        noun = re.split(r" (?:of|for|in|on|with)\b", first.text)[0]
        return (noun != "" and noun.lower() in word_list("plural pronoun")) or (
            plural(noun) == noun and noun[-1:] == "s"
        )
    return is_plural(first) or "and" in words


def _object(after: Sequence[Part]) -> tuple[tuple[Part, ...], Sequence[Part]]:
    """The direct object, if the target has one: what stands between the verb and the first preposition."""
    if len(after) > 1 and not isinstance(after[0], Word) and isinstance(following := after[1], Word):
        goes_on = (
            following == GLUE
            or following.text in {"and", "or", ","}
            or following.text.startswith("of ")
            or following.text == "of"
        )
        if not goes_on:  # "{take} $1 off", "{wipe} $1 clean"
            return (after[0],), after[1:]
    for index, part in enumerate(after):
        words = part.text.split(" ") if isinstance(part, Word) else []
        at = next(
            (i for i, word in enumerate(words) if word in word_list("preposition") and word not in {"of", "and", "or"}),
            None,
        )
        if at is not None and isinstance(part, Word):
            inside = [*after[:index], *[replace(part, text=" ".join(words[:at]))] * (at > 0)]
            rest = [replace(part, text=" ".join(words[at:])), *after[index + 1 :]]
            return ((group(*inside, plural=_agreement(inside)),) if inside else ()), rest
    return ((group(*after, plural=_agreement(after)),) if after else ()), ()


def _parts(work: Work, match: Match) -> list[Part | MarkedVerb]:
    template = match.template
    work.record(match.span, "template", template.name, template.origin)
    work.trace.applied.append(template)
    values: dict[str, Part] = {}
    texts = [part if isinstance(part, str) else "" for part in ("", *template.target, "")]
    for index, part in enumerate(template.target):
        if isinstance(part, Variable) and part.name in match.variables and part.name not in values:
            opens = index == 0 and any(isinstance(later, MarkedVerb) for later in template.target[1:3])
            wish = _wish(template.slots[part.name], texts[index], template.target[index - 2 : index], opens)
            (span, node), slot = match.variables[part.name], template.slots[part.name]
            values[part.name] = in_slot_case(
                work, verbatim(work, span, slot) or _variable(work, node, slot, wish), slot
            )
    work.trace.absorbed.extend(span for name, (span, _) in match.variables.items() if name not in values)
    work.trace.absorbed.extend(match.constants)
    parts: list[Part | MarkedVerb] = []
    for index, part in enumerate(template.target):
        if isinstance(part, str):
            parts += _constant(part, match.span, glued=(index > 0, index < len(template.target) - 1))
        elif isinstance(part, MarkedVerb):
            parts.append(part)
        elif (slot := template.slots[part.name]).word:
            parts.append(_agreeing(slot, values.get(slot.agree), match.span))
        elif part.name in values:
            opening = realize(values[part.name])[:1]
            if (
                opening and opening[0].text in word_list("determiner") and parts and isinstance(parts[-1], Word)
            ):  # "the $1" and この
                parts[-1] = replace(
                    parts[-1],
                    text=re.sub("(?i)(^| )(the|a/an)$", "", re.sub(r"(?i)\b(each)$", r"\1 of", parts[-1].text)),
                )
            parts += [GLUE] * (index > 0 and isinstance(template.target[index - 1], Variable)) + [values[part.name]]
    return parts


def _constant(text: str, span: Span, glued: tuple[bool, bool]) -> list[Part]:
    """Target text as the user spaced it."""
    parts: list[Part] = [GLUE] * (glued[0] and not text[0].isspace())
    sentence = ""
    pieces = SENTENCE_END.split(text.lstrip())
    for index, piece in enumerate(pieces):
        sentence = f"{sentence} {piece}".strip()
        if index == len(pieces) - 1 or not _ABBREVIATION.search(sentence):
            last, _, article = sentence.rpartition(" ")
            if glued[1] and index == len(pieces) - 1 and article in {"a", "an"} and text[-1].isspace():
                parts += Word(last, span), Word("a/an", span)
            else:
                parts.append(Word(sentence, span))
            parts += [NEW_SENTENCE] * (index < len(pieces) - 1)
            sentence = ""
    return [part for part in parts if part != Word("", span)] + [GLUE] * (glued[1] and not text[-1].isspace())


def _wish(slot: Slot, before: str, earlier: Sequence[object], opens: bool) -> Wish:
    """A variable that the target has already given a determiner takes no article of its own."""
    words = before.lower().split()
    tail = words[
        max(
            (i + 1 for i, word in enumerate(words) if word in word_list("preposition") or word[-1] in ",.:"), default=0
        ) :
    ]
    determined = any(word in word_list("determiner") and word != "that" for word in tail) or before[-1:] in {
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
    return Wish(role, governor, slot.article or ("none" if determined else ""), slot.number)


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


def _agreeing(slot: Slot, controller: Part | None, span: Span) -> Part:
    """A target-only variable: a verb or a pronoun that agrees with another variable."""
    word = Word(slot.word, span)
    if len(number := realize(controller)) == 1 and re.fullmatch("[0-9][0-9,.]*", number[0].text):
        controller = group(controller, plural=number[0].text != "1")
    if slot.form in {"gerund", "infinitive", "bare"}:
        return Clause(word, slot.form)
    if slot.article or slot.number:
        many = is_plural(controller) if slot.agree else slot.number == "plural"
        return NounPhrase(word, plural=many, article=slot.article.replace("none", ""))
    if not slot.agree:
        return word
    if many_form := word_map("agreeing").get(slot.word):
        return replace(word, text=many_form) if is_plural(controller) else word
    return Clause(replace(word, text=word_map("lemma").get(slot.word, slot.word)), agrees=controller or Word("it"))
