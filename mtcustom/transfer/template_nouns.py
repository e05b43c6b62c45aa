"""Noun phrases in a target: which determiner wins, where the target's adjectives go, and number."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.inflection import looks_plural, word_list, word_map
from mtcustom.english.lemmas import is_function_word, is_listed, singular, verb_form
from mtcustom.english.realization import realize
from mtcustom.english.tree import GLUE, INDEFINITE, Coordination, Group, NounPhrase, Part, Word, is_plural
from mtcustom.language.patterns import Piece, Variable
from mtcustom.language.project import built_in
from mtcustom.support.values import replace
from mtcustom.templates.scene import Match
from mtcustom.transfer.work import Work

_NUMBER = re.compile(r"[-+−]?[0-9][0-9,.]*")
_QUANTITY = re.compile(r"(?i)\ban? (\w+ )?({}) of\b".format("|".join(sorted(word_list("passes its number on")))))


def is_many(part: Part | None) -> bool:
    """Whether what agrees with a phrase is plural. Every number but 1 is."""
    words = [word.text for word in realize(part) if word != GLUE]
    if len(words) == 1 and (_NUMBER.fullmatch(words[0]) or words[0] in word_map("number").values()):
        return words[0] not in {"1", "one"}
    return is_plural(part)


def agreement(subject: Sequence[Part]) -> bool:
    """A phrase agrees as its head does: "the list of $1 is", "the old $1 are", "$1 and $2 are"."""
    many = has_head = False
    for part in without_adverbs(subject)[0]:
        if not isinstance(part, Word) or part.copied:
            many, has_head = is_many(part), True
            continue
        for word in _QUANTITY.sub("", part.text.replace(GLUE.text, "")).split():
            if word == "and":
                return True
            if has_head and _follows_head(word, many):
                return many
            if word[0].isalpha() and word not in word_list("adverb before a verb"):
                many = word.lower() in word_list("plural pronoun") or singular(word) != word
                has_head = has_head or not (
                    word in word_list("stands before an article") or word in word_list("preposition")
                )
    return many


def without_adverbs(subject: Sequence[Part]) -> tuple[list[Part], list[Word]]:
    """What stands before a verb in two: its subject, and the adverbs after that, as in "we strongly"."""
    if not subject or not isinstance(last := subject[-1], Word) or last.copied or GLUE in subject[-2:]:
        return [*subject], []
    words = last.text.split()
    at = len(words)
    while size := next((size for size in (2, 1) if size <= at and _is_adverb(" ".join(words[at - size : at]))), 0):
        at -= size
    own, adverbs = ([replace(last, text=" ".join(some))] * bool(some) for some in (words[:at], words[at:]))
    has_noun = words[at - 1].lower() not in {"the", "a", "an", "its", "your"} if at else len(subject) > 1
    return ([*subject[:-1], *own], [*adverbs]) if has_noun and adverbs else ([*subject], [])


def _is_adverb(text: str) -> bool:
    if text in word_list("adverb before a verb") or text in word_list("adverb after a subject"):
        return True
    return bool(re.fullmatch("[a-z]+ly", text)) and not is_listed(text, "noun") and not verb_form(text)


def _follows_head(word: str, after_plural: bool) -> bool:
    if word[0] in "(," or word in word_list("relative pronoun"):
        return True
    is_participle = (verb_form(word) or ("", ""))[1] in {"past", "participle", "gerund"}
    return (after_plural and is_participle) or (word in word_list("preposition") and word not in {"or", "as", "than"})


def counter_of(target: Sequence[Piece], index: int, match: Match) -> str:
    """The number variable that counts the variable at an index: $n in "$n $x" and in "$n spare $x"."""
    if index < 2 or not isinstance(between := target[index - 1], str):
        return ""
    number = target[index - 2]
    if not isinstance(number, Variable) or number.name not in match.variables or between[0] != " ":
        return ""
    words = between.replace(" or more", "").replace(" or fewer", "").split()
    is_count = match.template.slots[number.name].pos == "number" and all(map(_describes, words))
    return number.name if is_count else ""


def names_one_of_two(target: Sequence[Piece], index: int) -> bool:
    """ "Between" alone asks for a plural, but not in "between $1 and $2"."""
    before, after = "".join(map(str, target[index - 1 : index])), "".join(map(str, target[index + 1 : index + 2]))
    return before.lower().endswith("between ") and after.startswith(" and")


def _describes(word: str) -> bool:
    if word in word_list("stands before an article") or word in word_list("preposition"):
        return False
    is_participle = word.endswith("ed") and verb_form(word) is not None
    return is_participle or is_listed(word, "adjective") or bool(re.fullmatch(r"\w+(-\w+)+", word))


def opening_of(before: str, opens_noun: bool) -> tuple[str, str, str]:
    """The text before a variable in three: what is not of its noun phrase, its determiner, and its adjectives."""
    words = before.split()
    if re.search(r"(?i)\bat (least|most) *$", before):
        return " ".join(words), "", ""
    at = len(words)
    if _ends_in_verb(words):
        return " ".join(words), "", ""
    while at and not _ends_opening(words[at - 1]):
        at -= 1
    if at and words[at - 1].lower() in (word_list("determiner") | {INDEFINITE.text}) - {"that"}:
        return " ".join(words[: at - 1]), words[at - 1], " ".join(words[at:])
    after_preposition = at > 0 and words[at - 1] in word_list("takes the object case") and words[at - 1] != "to"
    start = len(words)
    while start > at and _is_modifier(words[start - 1], after_preposition or (opens_noun and at == 0)):
        start -= 1
    return " ".join(words[:start]), "", " ".join(words[start:])


def _ends_in_verb(words: Sequence[str]) -> bool:
    """Whether a noun and its verb close the words: "this part reduced", "these parts reduce"."""
    start = max((at for at, word in enumerate(words) if _ends_opening(word)), default=0)
    for noun, verb in pairwise(words[start:]):
        form = (verb_form(verb) or ("", ""))[1]
        is_noun = is_listed(noun, "noun") and not _describes(noun)
        if is_noun and (form in {"past", "participle", "gerund"} or (form and singular(noun) != noun)):
            return True
    return False


def _ends_opening(word: str) -> bool:
    if (verb_form(word) or ("", ""))[1] == "third":  # "the box holds $1"
        return True
    lists = "determiner", "preposition", "stands before an article", "finite helper", "modal"
    return not word[-1].isalnum() or word == INDEFINITE.text or any(word.lower() in word_list(name) for name in lists)


def _is_modifier(word: str, is_in_noun: bool) -> bool:
    """Outside what must be a noun phrase, a word that can be a verb is one: "clean $1"."""
    prefix, _, rest = word.lower().partition("-")
    form = (verb_form(rest if prefix in word_list("opens a verb") and rest else word) or ("", ""))[1]
    if is_in_noun:
        return form != "gerund" and (_describes(word) or not (word.endswith("ly") or word in word_list("function")))
    return not form and _describes(word)


def joined(parts: list[Part], value: Part, opens_noun: bool) -> list[Part]:
    """The words before a variable and its English, as one noun phrase with one determiner.

    "a spare $1" and このケーブル make "this spare cable"; "spare $1" and "a cable" make "a spare cable".
    """
    words = [part for part in parts if isinstance(part, Word)]
    outside, determiner, adjectives = opening_of(" ".join(word.text for word in words), opens_noun)
    first = value.members[0] if isinstance(value, Coordination) else value
    own = next(("" if word.copied else word.text for word in realize(value)), "")
    is_determined = own in word_list("determiner") or own == INDEFINITE.text
    is_counted = isinstance(first, NounPhrase) and bool(first.count)
    if not (is_determined or is_counted) or not (determiner or adjectives):
        return [*parts, value]
    if not is_determined and not word_list("stands before a count").isdisjoint(adjectives.split()):
        return [*parts, value]  # "the first 50 hours"
    span = words[0].span
    if adjectives:
        if not isinstance(first, NounPhrase) or first.lead:
            return [*parts, value]
        first = replace(first, modifiers=(Word(adjectives, span), *first.modifiers))
        value = replace(value, members=(first, *value.members[1:])) if isinstance(value, Coordination) else first
    if is_determined or determiner.lower() in {"a", "an", INDEFINITE.text}:
        determiner = word_map("before a determiner").get(determiner.lower(), "")
    return [*[Word(f"{outside} {determiner}".strip(), span)] * bool(outside or determiner), value]


def before_place_adverb(words: list[Part], noun: Node) -> list[Part]:
    """ "Add it to $1" and ここ make "add it here"."""
    if not (words and isinstance(last := words[-1], Word) and noun.phrase.names >= {"@pronoun", "@adverbial"}):
        return words
    rest, _, preposition = last.text.rpartition(" ")
    if preposition not in {"in", "into", "at", "to", "on"} or "@time" in noun.phrase.names:
        return words
    return [*words[:-1], *[replace(last, text=rest)] * bool(rest)]


def is_counted_noun(word: str, counter: str) -> bool:
    """Whether a target-only word that agrees is a noun: "minute" after a number, or a word that is no verb."""
    last = word.rpartition(" ")[2]
    if word in word_map("agreeing") or word in word_map("lemma") or word.partition(" ")[0] in {"be", "have", "do"}:
        return False
    is_verb = verb_form(word.partition(" ")[0]) is not None
    return (is_listed(last, "noun") or not is_verb) if counter else is_listed(last, "noun") and not is_verb


def with_outer_determiners(work: Work, match: Match, head: str) -> Match:
    """In これらの保守用の工具 the first variable holds これらの, which the ordinary parse gives to the last."""
    first = match.shape.variant[0]
    if not isinstance(first, Variable) or first.name == head:
        return match
    (span, node), (head_span, head_node) = match.variables[first.name], match.variables[head]
    points = [child for child in node.children[:1] if points_or_counts(child)]
    trees = work.resolver.ordinary(match.span).trees if points else ()
    governors = (above for tree in trees for above in tree.walk() if above.phrase.end > head_span[0])
    if not any(child.phrase.span == points[0].phrase.span for above in governors for child in above.children):
        return match
    moved = {
        first.name: (span, replace(node, children=node.children[1:])),
        head: (head_span, replace(head_node, children=(*points, *head_node.children))),
    }
    return replace(match, variables=match.variables | moved)


def points_or_counts(node: Node) -> bool:
    return node.phrase.kind == "determiner" or not node.phrase.names.isdisjoint(("@silent", "@pronoun", "@quantifier"))


def as_noun_phrase(english: Group) -> NounPhrase | None:
    """A target that opens with its own noun, as a phrase whose article a determiner or a count can replace."""
    first, *rest = english.parts
    if not isinstance(first, Word):
        return None
    article, _, text = first.text.partition(" ")
    if article not in {"the", "a", "an", INDEFINITE.text}:
        return _bare_noun_phrase(first, rest)
    article = "the" if article == "the" else "a"
    if text and (phrase := _bare_noun_phrase(replace(first, text=text), rest)):
        return replace(phrase, article=article)
    if text and (not rest or re.search(" (of|for|to)$", text)) and not looks_plural(text):
        noun, space, link = text.rpartition(" ") if rest else (text, "", "")
        post = (*[replace(first, text=link)] * bool(space), *rest)
        return NounPhrase(replace(first, text=noun), article=article, post=post)
    label = (*[replace(first, text=text)] * bool(text), *rest)
    return NounPhrase(Word(""), english.plural and article == "the", article=article, label=label)


def _bare_noun_phrase(first: Word, rest: Sequence[Part]) -> NounPhrase | None:
    """In "wiring diagram of $1" and "style used for $1" a countable noun's article is left to be chosen."""
    words = first.text.split(" ")
    end = next((at for at in range(1, len(words)) if _opens_postmodifier(words[at:])), 0)
    if not end or first.copied or not words[end - 1].islower() or any(map(is_function_word, words[:end])):
        return None
    if words[end - 1] not in _countable_nouns() or looks_plural(words[end - 1]):
        return None
    head, link = (replace(first, text=" ".join(some)) for some in (words[:end], words[end:]))
    is_amount = _QUANTITY.match(f"a {first.text}")  # "A number of" would say "several".
    return NounPhrase(head, article="the" if is_amount else "", post=(link, *rest))


def _opens_postmodifier(words: Sequence[str]) -> bool:
    links = word_list("takes the object case")
    if words[0] in links or words[0] in word_list("relative pronoun"):
        return True
    form = (verb_form(words[0]) or ("", ""))[1]
    if form == "gerund":  # "list containing $1", but "port setting for $1"
        return len(words) == 1
    return form in {"past", "participle"} and words[0] not in _countable_nouns() and links.issuperset(words[1:2])


@cache
def _countable_nouns() -> frozenset[str]:
    nouns = (entry for entry in built_in().glossary if entry.pos == "noun" and entry.countable)
    return frozenset(entry.target.rpartition(" ")[2] for entry in nouns) - word_list("mass noun")
