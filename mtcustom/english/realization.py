"""Spells an English tree out as a row of words, with agreement and the forms of the verb group."""

import re
from collections.abc import Iterable
from functools import lru_cache

from mtcustom.english.inflection import inflect, plural, word_list, word_map
from mtcustom.english.tree import (
    ALIKE,
    COMMA,
    GLUE,
    INDEFINITE,
    Auxiliary,
    Clause,
    Coordination,
    Group,
    NounPhrase,
    Part,
    Word,
    is_plural,
)
from mtcustom.support.values import Struct, replace

_TWO_VERBS = re.compile(
    r"((?!be )\S+(?: (?:on|off|up|down|in|out|for|to|of|with|from))?)"
    r"(,? and then |,? or |,? and |, )(?!(?:on|off|up|down|out)$)(.+)"
)
"""Verbs that inflect alike: "adds or deletes"."""
_PERFORMED = re.compile("perform (.+?)(?: on ~)?")
_NOT, _THE, _TO = Word("not"), Word("the"), Word("to")
_OBJECT_CASE = word_map("object pronoun")
_NO_ARTICLE = word_list("takes no article")
_NO_PLURAL = _NO_ARTICLE | {*_OBJECT_CASE.values(), "each"}
_PREPOSITIONS = word_list("takes the object case")
_MODALS, _PARTICLES, _NEEDS_OBJECT = word_list("modal"), word_list("particle"), word_list("needs an object")


class _Verb(Struct, frozen=True):
    """An element of a verb group. Only a helper can stand before "not" or before the subject."""

    word: Word
    takes: str = ""
    negated: bool = False
    is_helper: bool = False


_PERFECT = _Verb(Word("have"), "participle", is_helper=True)
_PROGRESSIVE = _Verb(Word("be"), "gerund", is_helper=True)
_PASSIVE = _Verb(Word("be"), "participle", is_helper=True)


def realize(part: Part | None) -> list[Word]:
    if isinstance(part, NounPhrase):
        return _noun_phrase(part)
    if isinstance(part, Group):
        return _all(part.parts)
    if part is None:
        return []
    if isinstance(part, Word):
        return [part] if part.text else []
    return _clause(part) if isinstance(part, Clause) else _coordination(part)


def first_word(part: Part) -> Word:
    """An empty one if it has none. What follows a noun is not spelled out for this."""
    if isinstance(part, Word) and part.text:
        return part
    if isinstance(part, NounPhrase) and part.post and part.head.text not in {"", "those"}:
        part = replace(part, post=())
    return (realize(part) or [Word("")])[0]


def _all(parts: Iterable[Part | None]) -> list[Word]:
    words: list[Word] = []
    for part in parts:
        if type(part) is not Word:
            words += realize(_as_object(part) if words and part is not None and _governs(words) else part)
        elif part.text in _OBJECT_CASE and len(words) == 1 and _governs(words):
            words += realize(_as_object(part))
        elif part.text:
            words.append(part)
    return words


def _governs(words: list[Word]) -> bool:
    return not words[-1].copied and words[-1].text.rpartition(" ")[2] in _PREPOSITIONS


def _in_object_case(word: Word) -> Word:
    other = None if word.copied else _OBJECT_CASE.get(word.text)
    return replace(word, text=other) if other else word


def _as_object(part: Part) -> Part:
    """A phrase with its pronouns in the object case."""
    if isinstance(part, Word):
        return _in_object_case(part)
    if isinstance(part, NounPhrase) and part.head.text in _OBJECT_CASE:
        return replace(part, head=_in_object_case(part.head))
    if isinstance(part, Coordination):
        return replace(part, members=tuple(map(_as_object, part.members)))
    if isinstance(part, Group) and len(part.parts) <= 3:  # A longer one may be a template's clause.
        said = [inner for inner in part.parts if type(inner) is not Word or inner.text]
        if 0 < len(said) <= 2:
            return replace(part, parts=(*said[:-1], _as_object(said[-1])))
    return part


def _coordination(listed: Coordination) -> list[Word]:
    first, *middle, last = listed.members
    if listed.conjunction.text == "/":
        return _all((first, *(item for part in (*middle, last) for item in (GLUE, listed.conjunction, GLUE, part))))
    comma = COMMA if middle and listed.last_comma else None
    return _all((first, *(item for part in middle for item in (COMMA, part)), comma, listed.conjunction, last))


def _noun_phrase(phrase: NounPhrase) -> list[Word]:
    head, determiner = phrase.head, _all(phrase.determiner) if phrase.determiner else []
    if head.text in _OBJECT_CASE:  # A pronoun is in its number already.
        if phrase.lead and (lead := _all(phrase.lead)) and _governs(lead):
            head = _in_object_case(head)
    elif phrase.plural:
        if not head.copied and head.text and head.text not in _NO_PLURAL:
            head = replace(head, text=phrase.plural_form or plural(head.text))
        determiner = [
            replace(word, text=word_map("plural determiner").get(word.text, word.text)) for word in determiner
        ]
    determiner = determiner and [
        replace(INDEFINITE, span=word.span) if word.text == "a" else word for word in determiner
    ]
    if head.text == "those":
        head = replace(head, text="ones") if phrase.modifiers or determiner or phrase.count or not phrase.post else head
    if not determiner and phrase.article and head.text != "those" and not _is_indefinite_pronoun(phrase):
        determiner = [_THE] if phrase.article == "the" else [] if phrase.plural else [INDEFINITE]
    modifiers = _without_echo(_all(phrase.modifiers), phrase.head) if phrase.modifiers else []
    if not (phrase.lead or phrase.count or phrase.label or phrase.post or modifiers or phrase.determiner):
        return [*determiner, head] if head.text else determiner
    return _all((*phrase.lead, *determiner, *phrase.count, *modifiers, head, *phrase.label, *phrase.post))


def _without_echo(modifiers: list[Word], head: Word) -> list[Word]:
    """Two Japanese words may end in one English word: "ruby text", not "ruby text text"."""
    last = modifiers[-1] if modifiers else head
    if last.copied or head.copied or not last.text.endswith(" " + head.text):
        return modifiers
    return [*modifiers[:-1], replace(last, text=last.text.removesuffix(" " + head.text))]


def _is_indefinite_pronoun(phrase: NounPhrase) -> bool:
    first = first_word(phrase.modifiers[0]) if phrase.modifiers else phrase.head
    return first.text.partition(" ")[0] in _NO_ARTICLE


def _person(subject: Part | None) -> str:
    """first (singular), third (singular) or other."""
    while isinstance(subject, Group) and len(subject.parts) == 1 and not subject.plural:
        subject = subject.parts[0]
    word = subject.head if isinstance(subject, NounPhrase) else subject
    text = word.text.lower() if isinstance(word, Word) and not word.copied else ""
    if text == "i":
        return "first"
    return "other" if is_plural(subject) or text in word_list("plural pronoun") else "third"


def _in_form(word: Word, form: str, person: str = "", past: bool = False) -> list[Word]:
    """A verb phrase with its first word inflected."""
    inflected = Word(_inflected(word.text, form, person, past), word.span, word.copied)
    return [_TO, inflected] if form == "infinitive" else [inflected]


@lru_cache(maxsize=5_000)
def _inflected(text: str, form: str, person: str, past: bool) -> str:
    if found := _TWO_VERBS.fullmatch(text):
        return found[2].join(_inflected(one, form, person, past) for one in found.group(1, 3))
    verb, space, rest = text.partition(" ")
    if rest and verb in word_list("opens a verb"):
        return f"{verb} {_inflected(rest, form, person, past)}"
    if verb in _MODALS:
        verb = word_map("past modal").get(verb, verb) if past else verb
    elif form == "finite" and verb == "be":
        verb = ("were" if person == "other" else "was") if past else word_map("be")[person]
    elif form == "finite" and (past or person == "third"):
        verb = inflect(verb, "past" if past else "third")
    elif form in {"gerund", "participle"}:
        verb = word_map("passive").get(text, "") * (form == "participle") or inflect(verb, form)
    return verb + space + rest


def _auxiliary(auxiliary: Auxiliary, finite: bool, past: bool) -> _Verb:
    """A modal has only finite forms; elsewhere a paraphrase stands in: "be able to", "have to"."""
    word, takes, negated = auxiliary.word, auxiliary.takes, auxiliary.negated
    if word.text in _MODALS:
        if finite and not (word.text == "must" and (negated or past)):
            return _Verb(replace(word, text="can") if negated and word.text == "may" else word, takes, negated, True)
        word, takes = replace(word, text=word_map("modal paraphrase")[word.text]), "infinitive"
    return _Verb(word, takes, negated, word.text.partition(" ")[0] == "be")


def _verb_group(clause: Clause, verb: Word) -> list[_Verb]:
    finite = clause.form in {"finite", "question"}
    outer: list[_Verb] = []
    for auxiliary in clause.auxiliaries:
        outer.append(_auxiliary(auxiliary, finite and not outer, clause.past))
    modal = verb.text.partition(" ")[0]
    is_be = modal == "be"
    if verb.text != modal and modal in _MODALS:  # A target like "may cause".
        if not clause.auxiliaries:
            is_denied = clause.negated and modal == "can"
            own = Auxiliary(replace(verb, text=modal), "bare", is_denied)
            clause = replace(clause, auxiliaries=(own,), negated=clause.negated and not is_denied)
        return _verb_group(clause, replace(verb, text=verb.text[len(modal) + 1 :]))
    inner = [_PERFECT] if clause.perfect else []
    is_ongoing = clause.form == "gerund" and not (outer or inner)  # "While running" needs no "being".
    if clause.progressive and not (is_be or is_ongoing):
        inner.append(_PROGRESSIVE)
    if clause.passive and not is_be:
        inner.append(_PASSIVE)
    inner.append(_Verb(verb, is_helper=is_be))
    if clause.negated:
        inner[0] = replace(inner[0], negated=True)
    elements = outer + inner
    first = elements[0]
    fronted = clause.form == "question" and clause.subject is not None
    if (finite and not first.is_helper and (first.negated or fronted)) or (
        clause.form == "imperative" and first.negated
    ):
        return [_Verb(Word("do"), "bare", first.negated, True), replace(first, negated=False), *elements[1:]]
    return elements


def is_that_clause(part: Part | None) -> bool:
    while isinstance(part, Group) and len(part.parts) == 1:
        part = part.parts[0]
    first, second, *_ = (*part.parts, None, None) if isinstance(part, Group) else (None, None)
    return isinstance(first, Word) and first.text == "that" and isinstance(second, Clause)


def _has_do(part: Part) -> bool:
    if not isinstance(part, Clause) or part.form != "finite" or not part.negated:
        return False
    return _verb_group(part, part.verb)[0].word.text == "do"


def _clause(clause: Clause) -> list[Word]:
    if clause.passive and clause.subject and not clause.before and (act := _PERFORMED.fullmatch(clause.verb.text)):
        done = replace(clause.verb, text="perform on")  # Not "the table is performed VACUUM on".
        clause = replace(clause, verb=done, subject=replace(done, text=act[1]), agrees=None, object=clause.subject)
    phrase, _, after_object = clause.verb.text.partition("~")
    phrase, after_object = phrase.strip(), after_object.strip()
    objects = [] if clause.object is None else realize(_as_object(clause.object))
    verb, _, particle = phrase.partition(" ")
    if not objects and not clause.passive and particle in _NEEDS_OBJECT and "~" not in clause.verb.text:
        phrase = verb  # "wait for" with nothing to wait for.
    stem, _, last = phrase.rpartition(" ")
    if stem and last in _NEEDS_OBJECT and is_that_clause(clause.object or (*clause.end, None)[0]):
        phrase = stem if last in {"of", "about"} else f"{phrase} the fact"  # "Be aware that".
    if particle in _PARTICLES and len(objects) == 1 and objects[0].text in _OBJECT_CASE.values():
        phrase, after_object = verb, particle
    if clause.form == "bare" and clause.before and phrase.startswith("be ") and _has_do(clause.before[0]):
        phrase = "get" + phrase.removeprefix("be")  # "Does not break or get crushed".
    subject = realize(clause.subject) if clause.subject else []
    if len(subject) == 1 and subject[0].text == "yourself" and not subject[0].copied:
        return _clause(replace(clause, subject=replace(subject[0], text="you")))
    verbs = [] if clause.is_gapped else _verbs(clause, _verb_group(clause, replace(clause.verb, text=phrase)))
    if clause.form == "question" and subject:
        helper, _, rest = verbs[0].text.partition(" ")
        helper, rest = ("can", "not") if helper == "cannot" else (helper, rest)
        subject, verbs = [replace(verbs[0], text=helper), *subject], [replace(verbs[0], text=rest), *verbs[1:]]
    words = _all((*clause.before, *clause.front)) if clause.before or clause.front else []
    words += *subject, *_all(verbs), *objects
    if after_object or clause.end:
        end = [_alike(part, clause) if type(part) is Clause and part.form == ALIKE else part for part in clause.end]
        words += _all((replace(clause.verb, text=after_object), *end))
    return words


def _alike(later: Clause, first: Clause) -> Clause:
    """A second verb under the first one's auxiliaries. With a subject of its own, it repeats them."""
    if first.passive and later.subject is None and later.object is not None:
        refers_back = [word.text for word in realize(later.object)] in (["it"], ["them"])
        later = replace(later, subject=None if refers_back else later.object, object=None, passive=True)
    if later.subject is not None:
        is_finite = first.form in {"finite", "question"}
        own = replace(later, form="finite", past=first.past, negated=first.negated and first.form != "imperative")
        return replace(own, auxiliaries=first.auxiliaries, perfect=first.perfect) if is_finite else own
    *helpers, main = _verb_group(first, first.verb)
    form = helpers[-1].takes if helpers else first.form
    if form in {"finite", "question"}:
        return replace(
            later, form="finite", agrees=first.agrees or first.subject, past=first.past, negated=main.negated
        )
    form = "gerund" if form == "participle" and not helpers else "bare" if form == "infinitive" else form
    return replace(later, form="bare", passive=False, verb=_in_form(later.verb, form)[-1])


def _verbs(clause: Clause, elements: list[_Verb]) -> list[Word]:
    form = "finite" if clause.form == "question" else clause.form
    person = _person(clause.agrees or clause.subject)
    mid = _all(clause.mid) if clause.mid else []
    words: list[Word] = []
    if form == "participle":  # A reduced relative clause has no "be": "stored here", "being edited".
        first, rest = elements[0], elements[0].word.text.partition(" ")[2]
        if first.word.text.partition(" ")[0] == "be":
            words, form = ([*[_NOT] * first.negated, *mid, replace(first.word, text=rest)], first.takes)
            elements, mid = elements[1:], []
        else:
            form = "gerund"
    for element in elements:
        spelled = _in_form(element.word, form, person, clause.past and form == "finite")
        if form in {"finite", "imperative"} and element.is_helper:
            helper, _, rest = spelled[0].text.partition(" ")
            negation = [_NOT] * element.negated
            if helper == "can" and element.negated:
                helper, negation = "cannot", []
            words += [replace(element.word, text=helper), *negation, *mid, replace(element.word, text=rest)]
        elif mid or element.negated:
            words += [*[_NOT] * element.negated, *spelled[:-1], *mid, spelled[-1]]
        else:
            words += spelled
        mid, form = [], element.takes
    return [word for word in words if word.text]
