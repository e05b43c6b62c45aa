"""Compares the structure with the English: each negation must arrive in its own clause, and none be added."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.inflection import word_list
from mtcustom.english.tree import Clause, Coordination, Group, NounPhrase, Part, Word
from mtcustom.review.arrivals import places
from mtcustom.review.doubts import Doubt
from mtcustom.structure.chains import chain_of, scopes_of
from mtcustom.support.text import Span
from mtcustom.support.values import Struct, field
from mtcustom.transfer.trace import Wording

_NEGATIVE = frozenset(("negative", "denied"))


class _Said(Struct):
    """An English clause with the words that are its own."""

    clause: Clause | None
    words: list[Word] = field(default_factory=list)
    leader: "_Said | None" = None
    """The conjunct whose auxiliaries it shares: "press" in "do not press or turn"."""

    @property
    def is_negated(self) -> bool:
        clause = self.clause
        return clause is not None and (clause.negated or any(auxiliary.negated for auxiliary in clause.auxiliaries))

    def says_no(self) -> bool:
        return self.is_negated or _carries(self.words) or (self.leader is not None and self.leader.says_no())

    def stands_for(self, span: Span) -> bool:
        own = self.clause.verb.span if self.clause else None
        return own is not None and own[0] < span[1] and span[0] < own[1]


def negations(nodes: Sequence[Node], trees: Sequence[Wording], words: Sequence[Word]) -> Iterator[Doubt]:
    negative = [node for node in nodes if node.phrase.is_predicate and _is_negative(node)]
    if not negative and not [word for word in words if "not" in word.text and word.text.endswith(("not", "not "))]:
        return
    clauses: list[_Said] = []
    for wording in trees:
        _collect((wording.english,), _Said(None), clauses)
    allowed: list[Span] = []
    for node in negative:
        chain = chain_of(node)
        covered = [member for scope in scopes_of(chain) if scope.operator == "negative" for member in scope.body]
        for member in covered if covered and covered[-1].phrase is node.phrase else (*covered, node):
            allowed += _verbs(member)
            if not _arrives(member, node, clauses, words):
                yield "negation-lost", (member.phrase.start, node.phrase.end)
        for member in chain.members[-2:-1]:
            is_open = not (member.phrase.comma or member.means("independent") or member in covered)
            if is_open and not any(said.says_no() for said in clauses if said.stands_for(member.phrase.span)):
                yield "negation-short", (member.phrase.start, node.phrase.end)
    allowed += [node.phrase.span for node in nodes if node.phrase.head.match >= 0]
    for one in clauses:
        if one.is_negated and one.clause and one.clause.verb.span and not any(map(one.stands_for, allowed)):
            yield "negation-added", one.clause.verb.span


def _is_negative(node: Node) -> bool:
    phrase = node.phrase
    for ending in phrase.endings:
        if not _NEGATIVE.isdisjoint(ending.rule.means):
            return True
    is_lack = "@exist" in phrase.names and phrase.kind == "adjective"
    return is_lack or "@negative" in phrase.names or node.means("negative")


def _verbs(node: Node) -> list[Span]:
    """What may be the verb of its English clause: its own word, or a verbal noun that it only supports."""
    nouns = (child.phrase for child in node.children if not child.phrase.is_predicate)
    return [node.phrase.span, *(noun.span for noun in nouns if "@verbal" in noun.names)]


def _arrives(member: Node, negated: Node, clauses: Sequence[_Said], words: Sequence[Word]) -> bool:
    """Whether a clause that is under the negation of `negated`, or is that clause itself, says no in English."""
    phrase = negated.phrase
    if sum(ending.means("negative") for ending in phrase.endings) + negated.means("negative") > 1:
        return True  # Two negations may cancel.
    if _carries(words[at] for at in places((phrase.start, phrase.end), words)):
        return True  # Its conjunction, an ending or the verb itself: "unless", "fail to", "unnecessary".
    own = [said for said in clauses if said.stands_for(member.phrase.span)]
    own = own or [said for said in clauses if any(map(said.stands_for, _verbs(member)))]
    return any(said.says_no() for said in own) if own else _carries(words)


@cache
def _carrier() -> re.Pattern[str]:
    return re.compile(rf"(?i)\b({'|'.join(sorted(word_list('carries a negation')))})\b".replace("*", r"\w*"))


def _carries(words: Iterable[Word]) -> bool:
    return _carrier().search(" ".join(word.text for word in words if not word.copied)) is not None


def _collect(parts: Iterable[Part | None], owner: _Said, clauses: list[_Said]) -> None:
    for part in parts:
        if isinstance(part, Word):
            owner.words.append(part)
        elif isinstance(part, NounPhrase):
            before = *part.lead, *part.determiner, *part.count, *part.modifiers
            _collect((*before, part.head, *part.label, *part.post), owner, clauses)
        elif isinstance(part, (Group, Coordination)):
            _collect(part.parts if isinstance(part, Group) else part.members, owner, clauses)
        elif isinstance(part, Clause):
            leader = None
            for conjunct in (*(earlier for earlier in part.before if isinstance(earlier, Clause)), part):
                said = _Said(conjunct, leader=leader if conjunct.form in {"bare", "participle"} else None)
                clauses.append(said)
                verbs = conjunct.verb, *(auxiliary.word for auxiliary in conjunct.auxiliaries)
                own = *conjunct.front, conjunct.subject, *conjunct.mid, *verbs, conjunct.object, *conjunct.end
                _collect(own, said, clauses)
                leader = said
