"""Compares a source's predicate and particles with a sentence's by what they say, whatever their politeness."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from mtcustom.analysis.phrases.model import ALSO, OBJECT, SUBJECT, TOPIC, Node, Phrase
from mtcustom.analysis.words.markers import Marker
from mtcustom.analysis.words.tokens import Token
from mtcustom.support.files import data_rows
from mtcustom.support.text import DO
from mtcustom.support.values import replace

MAX_SWAPS = 64
_MANNERS = frozenset({"polite", "humble", "honorific", "do", "copula", "nominal", "after-plain"})
"""Meanings that leave what a predicate says as it is."""
_FINAL_COPULA = re.compile("(だ|です|である)$")
NOTHING_BUT = "しか"
_PEOPLE = ("@person", "@organization")
_DOERS = (*_PEOPLE, "@agent", "@device", "@software")
_NEEDS_NO_OBJECT = ("@intransitive", "@passive", "@state", "@exist")


class Wording(NamedTuple):
    """A predicate's word and what its endings say. Where a variable is the word, `opens` may name its first ending."""

    word: str
    says: tuple[str, ...]
    opens: str = ""
    stem: str = ""
    """The letters before する or できる. There, 入れ替え is tagged now as a noun and now as a verb."""


class Swap(NamedTuple):
    """The text has `found` where the source has `written`, in a phrase that must have a role."""

    written: str
    found: str
    role: str
    also: bool


@cache
def swaps() -> list[Swap]:
    return [Swap(row[0], row[1], row[2], row[3] == "also") for _, row in data_rows("hidden-particles.tsv")]


@cache
def _plain_predicates() -> dict[str, tuple[str, tuple[str, ...]]]:
    return {row[0]: (row[1], () if row[2] == "-" else (row[2],)) for _, row in data_rows("plain-predicates.tsv")}


@cache
def polite_wordings() -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(row[0]), row[1]) for _, row in data_rows("polite-wordings.tsv")]


def moves_topic(chosen: Iterable[Swap]) -> bool:
    """Aには Bが必要 and Bは Aに必要 speak of different things."""
    changes = {swap.found.endswith(TOPIC) - swap.written.endswith(TOPIC) for swap in chosen}
    return {1, -1} <= changes


def _plain(word: Token) -> tuple[str, tuple[str, ...]]:
    normal = word.normal or word.text
    return _plain_predicates().get(normal, (normal, ()))


def plain_words(normals: Iterable[str]) -> list[str]:
    """The words that some of these count as: 見る for 御覧."""
    table = _plain_predicates()
    return [table[word][0] for normal in normals for word in (normal, normal + DO) if word in table]


def said_by(ending: Marker) -> tuple[str, ...]:
    rule = ending.rule
    meanings, target = sorted(rule.means - _MANNERS), rule.target.strip("-")
    if target:
        return (" ".join((target, *meanings)),)
    return tuple(meanings) if rule.means else (_FINAL_COPULA.sub("", ending.key),)


def _opening(ending: Marker) -> str:
    return "do" if ending.means("do") else "copula" if ending.means("copula") else ""


def _stem(phrase: Phrase) -> str:
    return phrase.head.text if phrase.endings and phrase.endings[0].means("do") else ""


def wording_of(phrase: Phrase, fixed: int, inflects: bool) -> tuple[int, Wording] | None:
    """Where a source's predicate starts, and its wording. The source has no variable from the offset `fixed` on."""
    if not phrase.is_predicate or phrase.marker or phrase.focus or phrase.head.tag in {"quote", "aside"}:
        return None
    endings = [ending for ending in phrase.endings if ending.start >= fixed]
    says = tuple(meaning for ending in endings for meaning in said_by(ending))
    if inflects and says[-1:] == ("request",):
        says = says[:-1]
    if phrase.head.start >= fixed:
        word, own = _plain(phrase.head)
        return phrase.head.start, Wording(word, own + says, stem=_stem(phrase))
    if endings and (says or _opening(endings[0])):
        return endings[0].start, Wording("", says, _opening(endings[0]))
    return None


def worded_as(phrase: Phrase, wording: Wording, inflects: bool) -> Iterator[Token]:
    """Each stretch of a predicate that has the wording, as one word with the form that it ends in.

    Only a template that inflects may leave endings after it.
    """
    head, endings = phrase.head, phrase.endings
    word, own = _plain(head)
    is_same = wording.word == word or (wording.stem and wording.stem == _stem(phrase))
    starts = [(head.start, own, endings)] if is_same else []
    if not wording.word and head.hints.isdisjoint(("@honorific", "@potential")):
        starts = [
            (ending.start, (), endings[at:])
            for at, ending in enumerate(endings)
            if ending.start >= head.end
            and (_opening(ending) == wording.opens if wording.opens else said_by(ending) or not ending.means("do"))
        ]
    for start, said, rest in starts:
        if inflects:
            end = _spelled(phrase, wording.says, said, rest, max(start, head.end))
        else:
            same = (*said, *(meaning for ending in rest for meaning in said_by(ending))) == wording.says
            end = max([head.end, *(ending.end for ending in rest)]) if same else None
        if end is not None and not any(focus.start < end for focus in phrase.focus):
            end = rest[0].end if end == start else end
            last = head if end == head.end else next(token for token in phrase.tokens if token.end >= end)
            hints = frozenset() if wording.says or not inflects else last.hints
            yield replace(last, start=start, end=end, hints=hints)


def _spelled(
    phrase: Phrase, says: tuple[str, ...], said: tuple[str, ...], endings: Sequence[Marker], end: int
) -> int | None:
    """Where the endings have said what the source does. ている makes no difference there, nor after a passive."""
    for ending in endings:
        more = said_by(ending)
        if said == says:
            is_state = says[-1:] == ("passive",) and more == ("progressive",)
            is_prop = says[-1:] == ("negative",) and not more and ending.means("copula")  # ませんでした
            return ending.end if is_state or is_prop else end
        if (*said, *more) == (*says, "request"):  # ないで|ください
            return next(token.start for token in phrase.tokens if token.end >= ending.end)
        if more != ("progressive",) or says[len(said) : len(said) + 1] == more:
            said += more
        end = max(end, ending.end)
    return end if said == says else None


def has_roles(predicate: Node, wanted: Sequence[Swap]) -> bool:
    """Whether the predicate has a phrase of its own, in the right role, for each particle that stands for another."""
    nodes = [child for child in predicate.children if not child.phrase.is_predicate] if wanted else []
    return all(_has_role(swap, predicate.phrase, nodes) for swap in wanted)


def _has_role(swap: Swap, predicate: Phrase, nodes: Sequence[Node]) -> bool:
    """A fit works from the right, so the phrase that it takes is the last one with the particle."""
    at = max((at for at, node in enumerate(nodes) if particles(node.phrase).endswith(swap.found)), default=None)
    if at is None or particles(nodes[at].phrase) != swap.found:
        return False
    if swap.also and any("@interrogative" in node.phrase.names for node in nodes[at].walk()):  # どれも is "any"
        return False
    if swap.role == "object" and any(particles(node.phrase) in {TOPIC, ALSO} for node in nodes[at + 1 :]):
        return False
    return _plays(nodes[at].phrase, swap.role, predicate, [node.phrase for node in nodes])


def particles(phrase: Phrase) -> str:
    """What follows the words of a phrase."""
    rest = (token for token in phrase.tokens if token.start >= phrase.span[1] and token.tag not in {"comma", "aside"})
    return "".join(token.text for token in rest)


def _plays(phrase: Phrase, role: str, predicate: Phrase, phrases: Sequence[Phrase]) -> bool:
    if role == "any":
        return True
    names, cases = predicate.names, {other.case for other in phrases if other is not phrase}
    if "@adverbial" in phrase.names:
        return False
    if role == "patient":
        is_passive = "@passive" in names and names.isdisjoint(("@causative", "@intransitive", "@own-object"))
        return is_passive and cases.isdisjoint((OBJECT, SUBJECT))
    if role == "subject":
        is_complete = predicate.kind != "verb" or OBJECT in cases or not names.isdisjoint(_NEEDS_NO_OBJECT)
        return is_complete and SUBJECT not in cases and "@request" not in names
    if OBJECT in cases or "@passive" in names:
        return False
    if any(particles(other) == NOTHING_BUT for other in phrases if other is not phrase):
        return False
    if phrase.case == SUBJECT:
        return "@ability" in names and phrase.names.isdisjoint(_DOERS)
    if phrase.case == OBJECT:  # The は of the source is surely an object only where the reader acts.
        return "@request" in names
    if "@request" in names or not names.isdisjoint(("@ability", "@obligation")):
        return phrase.names.isdisjoint(_PEOPLE)
    return SUBJECT in cases or phrase.names.isdisjoint(_DOERS)
