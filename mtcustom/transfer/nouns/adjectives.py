"""Adjectives, adverbs, and the complement of "be"."""

from mtcustom.analysis.phrases.model import GENITIVE, Link, Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import inflect, superlative
from mtcustom.english.lemmas import is_listed
from mtcustom.english.tree import NEW_SENTENCE, Part, Word, group, is_plural
from mtcustom.language.glossary import Entry
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.frames import Frame
from mtcustom.transfer.nouns.compounds import modifier_words
from mtcustom.transfer.nouns.marking import around, coordinated, focused, marked_noun
from mtcustom.transfer.template_targets import instantiate
from mtcustom.transfer.work import Setting, Wish, Work


def is_degree(node: Node) -> bool:
    return "@degree" in node.phrase.names


def graded(work: Work, node: Node, adverb: bool = False, changes: bool = False) -> Part:
    """An adjective with the degree adverbs among its dependents: "very large", "larger", "most quickly"."""
    phrase = node.phrase
    word = _adjective(work, phrase.head, adverb)
    degrees = [child for child in node.children if is_degree(child)]
    names = frozenset().union(*(child.phrase.names for child in degrees))
    compared = any(child.means("comparison") for child in node.children) or (changes and "@scale" in phrase.names)
    compared = compared or "@compared" in phrase.names
    if not word.copied and not word.text.startswith(("more ", "less ")):
        if "@most" in names:
            word = replace(word, text=superlative(word.text))
        elif "@more" in names or compared:
            word = replace(word, text=inflect(word.text, "comparative"))
    others = []
    for child in degrees:
        if child.phrase.names.isdisjoint(("@more", "@most")) or child.children or word.copied:
            others.append(any_phrase(work, child))
        else:
            work.absorb(child.phrase.head, word.text)
    before = modifier_words(work, phrase.words[: phrase.words.index(phrase.head)])
    for first in reversed(phrase.paired):
        assert first.marker
        entry = work.lexicon.find("adjective", first.head.text, first.head.normal) or first.head.entry
        before[:0] = (
            _adjective(work, replace(first.head, entry=entry), adverb),
            work.from_rule(first.marker.rule, (first.marker.start, first.marker.end)),
        )
    return group(*others, *before, word) if others or before else word


def _adjective(work: Work, token: Token, adverb: bool) -> Word:
    word = work.word(token, "adjective", "noun")
    if not adverb or word.copied or " " in word.text:
        return word
    text = inflect(word.text, "adverb")
    is_respect = text.endswith(" way") and is_listed(word.text, "noun") and not is_listed(word.text, "adjective")
    return replace(word, text=f"in terms of {word.text}" if is_respect else text)


def _with_dependents(work: Work, node: Node, head: Part) -> Part:
    cases = dict(node.phrase.head.entry.cases) if node.phrase.head.entry else {}
    after = []
    for child in node.children:
        if child.phrase.kind == "noun" and child.phrase.marker and child.rule and not child.phrase.is_predicate:
            preposition = work.from_rule(child.rule, (child.phrase.marker.start, child.phrase.marker.end))
            role = cases.get(child.phrase.case, preposition.text)
            after.append(
                marked_noun(
                    work,
                    child,
                    replace(preposition, text=role.replace("object", "")),
                    Wish("oblique", role),
                    child.rule,
                )
            )
        elif not is_degree(child):
            after.append(any_phrase(work, child))
    asides = map(work.bracketed, node.phrase.asides)
    return focused(work, node.phrase, group(head, *after, *asides) if after or node.phrase.asides else head)


def adjective_phrase(work: Work, node: Node, changes: bool = False) -> Part:
    """With the adjectives that are joined to it: 水平で丈夫な, "level and sturdy"."""
    joined = [child for child in node.children if child.phrase.kind == "adjective" and child.means("manner")]
    own = replace(node, children=tuple(child for child in node.children if child not in joined))
    parts = [
        *(adjective_phrase(work, child) for child in joined),
        _with_dependents(work, own, graded(work, own, changes=changes)),
    ]
    return coordinated(parts, Word("and"))


def adverb_phrase(work: Work, node: Node) -> Part:
    phrase = node.phrase
    if phrase.head.match >= 0:
        degrees = (any_phrase(work, child) for child in node.children if is_degree(child))
        part: Part = group(*degrees, instantiate(work, phrase.head))
        if phrase.marker and node.rule:
            part = around(work.from_rule(node.rule, (phrase.marker.start, phrase.marker.end)), part)
        return _with_dependents(work, node, part)
    if phrase.head.tag == "quote":
        return _with_dependents(work, node, group(work.bracketed(phrase.head), NEW_SENTENCE))
    if phrase.kind == "adjective":
        return _with_dependents(work, node, graded(work, node, adverb="@adverbial" in phrase.names))
    if phrase.head.tag in {"connective", "determiner"} and phrase.head.entry is None and phrase.head.text in "、。":
        return Word("")
    if phrase.head.entry is None and phrase.head.tag == "particle":  # Its noun is not in this text; the review says so.
        return Word("", phrase.span)
    return _with_dependents(work, node, graded(work, node))


def any_phrase(work: Work, node: Node) -> Part:
    """A dependent in a place where the grammar expects none: translated all the same."""
    if node.phrase.is_predicate:
        joined = node.rule and node.phrase.marker and node.rule.position != "between"
        return work.conjoined(node, Setting("subordinate")) if joined else work.clause(node, Setting("subordinate"))
    if node.phrase.kind != "noun":
        return adverb_phrase(work, node)
    marker = node.phrase.marker
    preposition = work.from_rule(node.rule, (marker.start, marker.end)) if node.rule and marker else Word("")
    return marked_noun(work, node, preposition, Wish("oblique", preposition.text), node.rule)


def _as_adjective(work: Work, noun: Token) -> Entry | None:
    """A noun that is said of something may be a quality: 必要か is "whether it is required"."""
    entry = work.lexicon.listed("adjective", noun.text + GENITIVE)
    return entry or (work.lexicon.listed("adjective", noun.text) if "@adjectival" in noun.hints else None)


def complement_of(work: Work, frame: Frame, subject: Part | None) -> Part:
    """What follows "be" when the Japanese predicate is an adjective, an adverb or a noun."""
    node, phrase = frame.node, frame.node.phrase
    if phrase.kind != "noun":
        return focused(work, phrase, instantiate(work, phrase.head) if phrase.head.match >= 0 else graded(work, node))
    own = tuple(child for child in node.children if child.link != Link.ADVERBIAL)
    if (
        not own
        and len(phrase.words) == 1
        and not phrase.head.in_glossary
        and (entry := _as_adjective(work, phrase.head))
    ):
        return group(focused(work, phrase, work.from_entry(entry, phrase.span)), *map(work.bracketed, phrase.asides))
    listed = any(child.link == Link.COORDINATE for child in own)
    number = "" if listed or "@literal" in phrase.names else "plural" if is_plural(subject) else "singular"
    return work.noun(replace(node, children=own), Wish("complement", "be", number=number))
