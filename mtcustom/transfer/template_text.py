"""A target's own text, made fit for any place in a sentence: its capital, its stop and its verbs."""

import re
from collections.abc import Sequence

from mtcustom.english.inflection import word_list, word_map
from mtcustom.english.lemmas import is_ordinary_opening, plain_verb, verb_form
from mtcustom.english.tree import GLUE, INDEFINITE, NEW_SENTENCE, Part, Word
from mtcustom.language.patterns import MarkedVerb, Piece, Variable, spelled_out
from mtcustom.language.templates import SENTENCE_END
from mtcustom.support.text import Span
from mtcustom.templates.scene import Match

_ABBREVIATION = re.compile(r"(?i)\b(e\.g|i\.e|fig|no|vol|approx|max|min|ref|cf|vs|p|pp|ch|sec|etc|incl|u\.s)\.$")
_KEEPS_ITS_STOP = re.compile(r"(?i)(\.\.|\b(inc|ltd|co|corp|[a-z]\.[a-z]))\.$")
_ARTICLE = re.compile(r"(.*?)(?:^| )(?:an?|a\(n\)) +([\"“‘'\[(*`]*)")
_NEXT_TO_VERB = re.compile(r"( (?:and|or)(?: then)? )([a-z]+)(.*)")
_AFTER_OBJECT = re.compile(r"(,? (?:and|or|then|and then) )([a-z]+)( (?:it|them|the|an?)\b.*)")


def target_of(match: Match, text: str) -> tuple[Piece, ...]:
    """The target as this match of the sentence `text` words it."""
    template = match.template
    target = list(spelled_out(template.target, template.optional - match.variables.keys()))
    if not target or not template.origin.by_user:
        return tuple(target)
    target = [part._replace(lemma=plain_verb(part.lemma)) if isinstance(part, MarkedVerb) else part for part in target]
    if isinstance(first := target[0], str):
        following = target[1] if len(target) > 1 else None
        is_name = first.split()[:1] and first.split()[0] in text
        if not is_name and is_ordinary_opening(first, template.pos != "np" and not isinstance(following, MarkedVerb)):
            target[0] = first[0].lower() + first[1:]
    if isinstance(last := target[-1], str):
        target[-1] = _without_stop(last, text[match.span[1] :], template.inflects, match.span[0] == 0)
    return tuple(part for part in _with_joined_verb_marked(target) if part != "")


def _without_stop(last: str, following: str, inflects: bool, opens: bool) -> str:
    """The sentence supplies the full stop, unless the template is the whole of it and it has none."""
    if last.endswith("!"):
        goes_on = "、" in following or (not inflects and following.strip("。!！"))
        return last[:-1] if goes_on else last
    is_whole = opens and not following and not inflects
    return last if is_whole or _ABBREVIATION.search(last) or _KEEPS_ITS_STOP.search(last) else last.removesuffix(".")


def _with_joined_verb_marked(target: list[Piece]) -> list[Piece]:
    """In "{push} and hold $1" and "{remove} $1 and discard it" the second verb inflects like the first."""
    if any(isinstance(part, MarkedVerb) and part.variable for part in target):
        return target
    marked: list[Piece] = []
    for part in target:
        kinds = [type(earlier) for earlier in marked if earlier != " "][-2:]
        pattern = _NEXT_TO_VERB if kinds[-1:] == [MarkedVerb] else kinds == [MarkedVerb, Variable] and _AFTER_OBJECT
        found = pattern and isinstance(part, str) and pattern.fullmatch(part)
        if found and verb_form(found[2]) == (found[2], "bare") and found[2] not in word_list("particle"):
            marked += found[1], MarkedVerb(found[2]), found[3]
        else:
            marked.append(part)
    return marked


def helper_after(target: Sequence[Piece], index: int) -> str:
    """The unmarked "is", "has" or the like whose whole subject is the variable at an index."""
    before, after = target[index - 1] if index else "", target[index + 1] if index + 1 < len(target) else ""
    if not (isinstance(target[index], Variable) and isinstance(before, str) and isinstance(after, str)):
        return ""
    opener = re.sub(r"\b(the|your) $", "", before.lower()).split()[-1:]
    if (opener and opener[0] not in word_list("opens a clause") | {"that", "whether"}) or (index > 1 and not opener):
        return ""
    helper, forms = next(iter(after.split()), ""), word_map("agreeing helper")
    return helper if helper in forms or helper in forms.values() else ""


def with_agreeing_helper(text: str, many: bool) -> str:
    forms, helper = word_map("agreeing helper"), text.split()[0]
    one = next((one for one, other in forms.items() if other == helper), helper)
    return text.replace(helper, forms[one] if many else one, 1)


def constant(text: str, span: Span, glued: tuple[bool, bool]) -> list[Part]:
    """Target text as the user spaced it. An "a" or "an" at its end goes by the sound of what follows."""
    parts: list[Part] = [GLUE] * (glued[0] and not text[0].isspace())
    sentence = ""
    pieces = SENTENCE_END.split(text.lstrip())
    for index, piece in enumerate(pieces):
        sentence = f"{sentence} {piece}".strip()
        is_last = index == len(pieces) - 1
        if is_last or not _ABBREVIATION.search(sentence):
            opened = re.sub(r"^A(?=n?\b)", "a", sentence) if index else sentence
            if is_last and glued[1] and (found := _ARTICLE.fullmatch(opened + " " * text[-1].isspace())):
                parts += Word(found[1], span), Word(INDEFINITE.text, span), Word(found[2], span)
            else:
                parts.append(Word(sentence, span))
            parts += [NEW_SENTENCE] * (not is_last)
            sentence = ""
    return [part for part in parts if part != Word("", span)] + [GLUE] * (glued[1] and not text[-1].isspace())
