"""Narrows the heads that the grammar allows, in constructions that manuals use and the treebank has too few of."""

from collections.abc import Sequence
from itertools import takewhile

from mtcustom.analysis.phrases.model import GENITIVE, OBJECT, SUBJECT, Link, Phrase


def likely_heads(phrases: Sequence[Phrase], heads: Sequence[int], index: int, allowed: list[int]) -> list[int]:
    phrase = phrases[index]
    allowed = [at for at in allowed if _closes_pair(phrases, phrase, at)][:1] or allowed
    if phrase.is_predicate:
        is_unlikely = _for_clause
    elif phrase.kind == "adverb":
        is_unlikely = _for_adverb
    else:
        is_unlikely = _for_genitive if phrase.case == GENITIVE else _for_conjunct
    return [at for at in allowed if not is_unlikely(phrases, heads, index, at)] or allowed


def _closes_pair(phrases: Sequence[Phrase], phrase: Phrase, at: int) -> bool:
    """The second half of 欠けたり、落ちたりする or of 続けるか、やめるかを選ぶ."""
    head = phrases[at]
    if phrase.marker and phrase.marker.means("shares"):
        return any(marker.key.startswith(phrase.case) for marker in (*head.endings, *filter(None, [head.marker])))
    if phrase.marker and phrase.marker.means("alternative"):
        return any(
            "@formal" in after.names and after.head.key.startswith(phrase.case) for after in phrases[at + 1 : at + 2]
        )
    return False


def _for_clause(phrases: Sequence[Phrase], heads: Sequence[int], index: int, at: int) -> bool:
    phrase, head = phrases[index], phrases[at]
    if not (index and phrase.marker and phrase.marker.means("manner")) or heads[at] < 0:
        return False
    case_before = phrases[index - 1].case
    if phrase.comma:  # 左にはXがあり、Yする際に: a clause with a topic of its own is no part of a subordinate one.
        has_topic = any(own.is_topic for own in takewhile(lambda own: not own.is_predicate, phrases[:index][::-1]))
        return case_before == SUBJECT and has_topic and not (head.marker and head.marker.rule.position == "between")
    # レバーを下げて詰まった紙を抜く: what the reader does is no part of what happened to the paper.
    return (
        case_before == OBJECT
        and head.link == Link.ADNOMINAL
        and not head.marker
        and head.names >= {"@intransitive", "@past"}
    )


def _for_adverb(phrases: Sequence[Phrase], heads: Sequence[int], index: int, at: int) -> bool:
    """必ず belongs to the request, not to something that merely happens."""
    happens = heads[at] >= 0 and not phrases[at].names.isdisjoint(("@intransitive", "@ergative", "@passive"))
    return happens and "@insists" in phrases[index].names and "@request" in phrases[-1].names


def _for_conjunct(phrases: Sequence[Phrase], heads: Sequence[int], index: int, at: int) -> bool:
    """油の補給と圧力の点検 joins the two actions."""
    phrase, head = phrases[index], phrases[at]
    is_action = (
        phrase.link & Link.COORDINATE and "@verbal" in phrase.names and index and phrases[index - 1].case == GENITIVE
    )
    return (
        bool(is_action)
        and head.case == GENITIVE
        and "@verbal" not in head.names
        and "@verbal" in phrases[heads[at]].names
    )


def _for_genitive(phrases: Sequence[Phrase], heads: Sequence[int], index: int, at: int) -> bool:
    head = phrases[at]
    if head.kind != "noun":
        return False
    if head.case == GENITIVE and head.names >= {"@ordinal", "@silent"}:  # 表の2つ目の行
        return True
    between = [phrases[other] for other in range(index + 1, at) if heads[other] == at]
    joint = next((place for place, other in enumerate(between) if other.link & Link.COORDINATE), None)
    # 3本のボルトと油 and AのXとBのY speak of the first member alone.
    return joint is not None and (
        "@amount" in phrases[index].names or any(other.case == GENITIVE for other in between[joint + 1 :])
    )
