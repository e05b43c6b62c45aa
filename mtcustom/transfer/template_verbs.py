"""What follows a target's first marked verb: its particle, its object, and further marked verbs."""

import re
from collections.abc import Sequence
from itertools import pairwise

from mtcustom.analysis.phrases.model import OBJECT, TOPIC, Node
from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import is_listed
from mtcustom.english.realization import realize
from mtcustom.english.tree import ALIKE, GLUE, IT, NEW_SENTENCE, Clause, Part, Word, group, is_plural
from mtcustom.language.patterns import MarkedVerb, Piece, Variable
from mtcustom.language.phrasal_verbs import verb_tail
from mtcustom.support.text import Span
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match
from mtcustom.transfer.clauses.frames import Frame
from mtcustom.transfer.template_nouns import agreement

Parts = Sequence[Part]
_BETWEEN_VERBS = re.compile(",|(, )?(and|or|and then)")
_JOINT = re.compile(r"(?:,|;|\b(?:and|or|but|then)\b)(?: (?:and|or|but|then)\b)*")
_SUBORDINATOR = re.compile(
    r"\b(that|which|who|where|whether|sure|so|to|{})\b".format("|".join(sorted(word_list("subordinator"))))
)


def verb_phrases(parts: Sequence[Part | MarkedVerb]) -> list[tuple[str, list[Part]]]:
    """Each marked verb with what follows it. Verbs with only "and" or "or" between them are one: "press and hold"."""
    phrases: list[tuple[str, list[Part]]] = []
    for part in parts:
        if not isinstance(part, MarkedVerb):
            phrases[-1][1].append(part)
        elif phrases and _BETWEEN_VERBS.fullmatch(joint := _text(phrases[-1][1])):
            phrases[-1] = f"{phrases[-1][0]} {joint} {part.lemma}".replace(" ,", ","), []
        else:
            phrases.append((part.lemma, []))
    return phrases


def with_agreeing_verbs(parts: Sequence[Part | MarkedVerb], span: Span) -> list[Part]:
    """A modifier or a noun phrase, whose marked verbs agree with the noun before them: "once $1 {be} dry"."""
    said: list[Part] = []
    start, many = 0, False
    for part in parts:
        if not isinstance(part, MarkedVerb):
            said.append(part)
            continue
        own, joint, subject, is_joined = _cut(said[start:])
        if not start and (is_joined or not joint):
            subject = said
        if subject or not is_joined:
            many = agreement(subject or own)
        form = "bare" if _text(joint) == "to" else "finite"
        said.append(Clause(Word(part.lemma, span), form, agrees=group(IT, plural=many)))
        start = len(said)
    return said


def _text(parts: Parts) -> str:
    return " ".join(part.text if isinstance(part, Word) else "X" for part in parts if part != GLUE)


def complete_verb(verb: str, after: Parts) -> tuple[str, Parts]:
    """The verb with its particle, or a modal with its main verb, and what is left."""
    if after and isinstance(word := after[0], Word) and not word.copied:
        tail, more = verb_tail(verb, word.text)
        first, _, second = word.text.partition(" ")
        if first in word_list("particle") and second in word_list("subordinator"):  # "{hold} on until $1"
            tail, more = first, second
        if tail:
            verb, after = f"{verb} {tail}", [*[replace(word, text=more)] * bool(more), *after[1:]]
    if verb in word_list("modal") and after and isinstance(after[0], Word):
        main, _, more = after[0].text.partition(" ")
        verb, after = f"{verb} {main}", [*[replace(after[0], text=more)] * bool(more), *after[1:]]
    return verb, after


def with_later_verbs(phrases: Sequence[tuple[str, list[Part]]], span: Span) -> tuple[list[Part], list[Part]]:
    """What belongs to the first verb, and the clauses of the later ones."""
    (_, own), later = phrases[0], list(phrases[1:])
    if not later:
        return own, []
    own, joint, subject, is_joined = _cut(own)
    after, clauses = with_later_verbs(later, span)
    verb, left = complete_verb(later[0][0], after)
    objects, rest = direct_object(_with_pronoun(left, own) if is_joined else left)
    adverbs = tuple(subject) if _text(subject) in word_list("adverb before a verb") else ()
    noun = group(*subject, plural=agreement(subject)) if subject and not adverbs else None
    agrees = next((part for part in reversed(own) if not isinstance(part, Word)), None)
    is_relative = _text(joint) in word_list("relative pronoun") and noun is None
    clause = Clause(
        Word(verb, span),
        ALIKE if is_joined else "finite" if noun or is_relative else "bare",
        subject=noun,
        agrees=agrees if is_relative else None,
        object=objects[0] if objects else None,
        front=tuple(joint),
        mid=adverbs,
        end=tuple(rest),
    )
    return own, [clause, *clauses]


def with_joined_variable(match: Match, after: list[Part]) -> tuple[list[Part], list[Part]]:
    """In `{hold} $1 and $2` a braced variable's verb inflects like the marked one."""
    last = match.template.target[-1]
    slot = match.template.slots[last.name] if isinstance(last, Variable) else None
    if slot and slot.braced and not slot.form and after and isinstance(clause := after[-1], Clause):
        own, joint, subject, is_joined = _cut(after[:-1])
        if is_joined and not subject:
            return own, [replace(clause, form=ALIKE, front=(*joint, *clause.front))]
    return after, []


def _cut(between: list[Part]) -> tuple[list[Part], list[Part], list[Part], bool]:
    """What lies between two verbs: the first's, the joint, the second's subject, and whether they are of one rank."""
    for pattern in _SUBORDINATOR, _JOINT:
        for at in reversed(range(len(between))):
            word = between[at]
            if word == NEW_SENTENCE:
                return between[:at], [word], between[at + 1 :], False
            if not isinstance(word, Word) or not (found := list(pattern.finditer(word.text))):
                continue
            start, end = found[-1].span()
            first, joint, last = (
                [replace(word, text=text.strip())] * bool(text.strip())
                for text in (word.text[:start], word.text[start:end], word.text[end:])
            )
            subject = [*last, *between[at + 1 :]]
            if pattern is _SUBORDINATOR and (
                re.search(f"({_JOINT.pattern})$", _text(subject)) or (found[-1][0] == "to" and subject)
            ):
                break
            own = [*between[:at], *first]
            return own[: len(own) - (own[-1:] == [GLUE])], [*joint], subject, pattern is _JOINT
    return between[:-1], [], between[-1:], False


def _with_pronoun(after: Parts, earlier: Parts) -> Parts:
    """ "{remove} $1 and {discard} it": "it" or "them" is the object, and has the number of the first verb's."""
    if not after or not isinstance(word := after[0], Word):
        return after
    pronoun, _, more = word.text.partition(" ")
    objects = direct_object(complete_verb("", earlier)[1])[0]
    if pronoun not in {"it", "them"} or not objects:
        return after
    agreeing = group(replace(word, text="them" if is_plural(objects[0]) else "it"))
    return [agreeing, *[replace(word, text=more)] * bool(more), *after[1:]]


def first_object(match: Match, after: Parts) -> tuple[tuple[Part, ...], Parts]:
    """Of two phrases side by side, as in `{switch} $1 $2`, only the first can be the subject of a passive."""
    if (
        after
        and not match.template.origin.built_in
        and _is_quality(after[0])
        and len(direct_object(after)[1]) == len(after) - 1
    ):
        return (), after
    pairs = enumerate(pairwise(after), 1)
    cut = next((at for at, pair in pairs if not any(isinstance(part, Word) for part in pair)), 0)
    if not cut or not _has_two_objects(match):
        return direct_object(after)
    objects, rest = direct_object(after[:cut])
    return objects, [*rest, *after[cut:]]


def takes_left_object(frame: Frame, verb: str, rest: Parts) -> bool:
    """With `{use} as $1`, an object outside the template comes before "as"."""
    thing = frame.objects[-1] if frame.objects else None
    is_object = isinstance(thing, Node) and thing.means("object")
    return is_object and verb != "be" and bool(rest) and isinstance(rest[0], Word)


def is_one_value(match: Match, subject: Parts) -> bool:
    """The 0 of "0 stands for none" counts nothing."""
    words = realize(subject[0]) if len(subject) == 1 else []
    first = match.template.target[0]
    is_noun = isinstance(first, Variable) and match.template.slots[first.name].pos != "number"
    return is_noun and len(words) == 1 and words[0].text.lstrip("-").replace(".", "").isdigit()


def ends_in_adjunct(match: Match) -> bool:
    """In `{wait} until $1` the verb's other phrases go before "until", or they would seem to be those of $1."""
    template = match.template
    match template.target[-3:]:
        case (MarkedVerb(), str(joint), Variable(name)) if not template.origin.built_in:
            *particle, last = joint.split() or [""]
            is_joint = last in word_list("subordinator") and word_list("particle").issuperset(particle)
            return is_joint and template.slots[name].pos == "clause"
    return False


def _is_quality(part: Part) -> bool:
    """The "red" of `{glow} red` is no object."""
    return isinstance(part, Word) and not part.copied and is_listed(part.text, "adjective")


def _has_two_objects(match: Match) -> bool:
    """Whether two neighbours in the target are phrases of their own in the source, and not a count and its noun."""
    template, source = match.template, match.shape.variant
    marks = {item: mark for item, mark in pairwise(source) if isinstance(item, Variable) and isinstance(mark, str)}
    phrases = {
        item
        for item, mark in marks.items()
        if mark.startswith((OBJECT, TOPIC, "に", "へ")) and template.slots[item.name].pos != "number"
    }
    pieces = (piece for piece in template.target if piece != " ")
    return any(first in phrases and second in marks for first, second in pairwise(pieces))


def is_object_after_verb(match: Match, target: Sequence[Piece], index: int) -> bool:
    """Whether a variable is the source's object, with only a preposition after the verb: `{click} on $1`."""
    if match.template.origin.built_in or index < 2 or not isinstance(target[index - 2], MarkedVerb):
        return False
    marked = (item for item, mark in pairwise(match.shape.variant) if isinstance(mark, str) and mark[0] == OBJECT)
    is_noun = isinstance(part := target[index], Variable) and match.template.slots[part.name].pos in {"np", "noun"}
    return is_noun and list(marked) == [part] and len(str(target[index - 1]).split()) == 1


def direct_object(after: Sequence[Part]) -> tuple[tuple[Part, ...], Sequence[Part]]:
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
            return ((group(*inside, plural=agreement(inside)),) if inside else ()), rest
    return ((group(*after, plural=agreement(after)),) if after else ()), ()
