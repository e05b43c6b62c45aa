"""Turns a verbal noun and its dependents into a verb with its cases."""

from typing import Protocol

from mtcustom.analysis.phrases.model import GENITIVE, OBJECT, SUBJECT, Link, Node, Phrase
from mtcustom.analysis.phrases.noun_names import adverb_behind
from mtcustom.analysis.words.markers import Marker, Markers
from mtcustom.analysis.words.names import verb_behind
from mtcustom.lexicon.layers import Lexicon
from mtcustom.structure.nouns import list_of
from mtcustom.support.text import fold
from mtcustom.support.values import replace


class Knowledge(Protocol):
    @property
    def lexicon(self) -> Lexicon: ...

    @property
    def markers(self) -> Markers: ...


def recased(known: Knowledge, node: Node, case: str) -> Node:
    """A noun's node as if it had another particle."""
    rules = known.markers.rules("functional", case)
    marker = Marker(case, node.phrase.end, node.phrase.end, rules)
    return Node(replace(node.phrase, marker=marker), node.children, Link.ADVERBIAL, rules[-1])


def as_verb(known: Knowledge, noun: Node, shortest: int = 3) -> Node | None:
    """A verbal noun with its dependents as a verb with its cases: ファイルの削除 as ファイルを削除する."""
    phrase = noun.phrase
    entry = verb_behind(known.lexicon, phrase.head, shortest) if phrase.head.match < 0 else None
    if entry is None or (phrase.head.in_glossary and not entry.origin.by_user):
        return None
    listed = list_of(noun)
    members, outer = listed.members, listed.shared
    if any("@verbal" not in m.phrase.names or len(m.phrase.words) > 1 for m in members[:-1]) or any(
        m.children for m in members[1:]
    ):
        return None
    noun = replace(noun, children=(*outer, *members[0].children))
    phrase = replace(phrase, paired=tuple(member.phrase for member in members[:-1]))
    classes = known.lexicon.classes(entry)
    case = SUBJECT if "@intransitive" in classes else OBJECT
    children = []
    for child in noun.children:
        if child.link == Link.ADVERBIAL:
            children.append(child)
        elif (
            child.link == Link.ADNOMINAL
            and child.phrase.kind == "noun"
            and child.phrase.marker
            and child.phrase.names.isdisjoint(("@predicate", "@amount"))
        ):
            children.append(
                recased(known, child, case) if child.means("genitive") else replace(child, link=Link.ADVERBIAL)
            )
        else:
            return None
    has_object = any(child.phrase.case == OBJECT for child in noun.children)
    if len(phrase.words) == 2 and has_object and (adverb := adverb_behind(known.lexicon, phrase.words[0])):
        word = replace(phrase.words[0], tag="adverb", entry=adverb)  # 部品を自動配置
        children.append(
            Node(Phrase("adverb", (word,), (word,), frozenset(["@adverb"]), Link.ADVERBIAL), (), Link.ADVERBIAL)
        )
    elif len(phrase.words) > 1:
        before = phrase.words[-2]
        tells_how = before.entry is not None and not known.lexicon.classes(before.entry).isdisjoint(
            ("@attribute", "@quantity", "@time")
        )
        if (
            phrase.words[-1].tag == "aside"
            or before.tag == "prefix"
            or tells_how
            or known.lexicon.listed("adjective", before.text + GENITIVE)
        ):
            return None
        rest = replace(phrase, words=phrase.words[:-1], names=frozenset(["@noun"]), focus=(), asides=(), endings=())
        inner = tuple(child for child in noun.children if child.link == Link.ADNOMINAL)
        children = [child for child in noun.children if child.link == Link.ADVERBIAL]
        if any(child.phrase.case == case for child in children):
            return None
        children.append(recased(known, Node(rest, inner), case))
    verb = replace(phrase.head, tag="verb", lemma=entry.source, normal=entry.source, entry=entry)
    names = classes | {"@verb", "@predicate", "*", fold(entry.source)}
    return Node(replace(phrase, kind="verb", words=(verb,), names=names, marker=None, focus=()), tuple(children))
