"""Puts a noun together with what depends on it, and words what follows the noun: の-phrases and clauses."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.analysis.words.markers import choose
from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import head_word
from mtcustom.english.realization import realize
from mtcustom.english.tree import COMMA, Group, NounPhrase, Part, Word, group, is_plural
from mtcustom.structure.model import Coordination
from mtcustom.structure.nouns import counted_list, list_of, nominal_of, range_of
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.support.values import replace
from mtcustom.transfer.asides import without_echoes
from mtcustom.transfer.choices.usual import comma
from mtcustom.transfer.clauses.adjuncts import conjoined, nominal_rule, verbal_clause
from mtcustom.transfer.nouns.adjectives import adjective_phrase, any_phrase
from mtcustom.transfer.nouns.articles import with_article
from mtcustom.transfer.nouns.compounds import Core, compound, modifier_words
from mtcustom.transfer.nouns.genitives import as_gerund, is_partitive, joint
from mtcustom.transfer.nouns.marking import (
    around,
    coordinated,
    focused,
    marked_noun,
    wished_by_focus,
)
from mtcustom.transfer.nouns.nested_lists import nested_list, with_shared_noun
from mtcustom.transfer.nouns.prenominals import before_noun
from mtcustom.transfer.nouns.quantities import spelled_range
from mtcustom.transfer.nouns.ranges import as_one_phrase
from mtcustom.transfer.nouns.reflexives import agreeing
from mtcustom.transfer.nouns.relatives import complement_clause, relative_clause
from mtcustom.transfer.template_nouns import as_noun_phrase, points_or_counts
from mtcustom.transfer.template_targets import noun_template
from mtcustom.transfer.work import Setting, Wish, Work

_ANY_ONE = ("@negative", "@possibility", "@conditional")
"""Under these, a list of examples means any one of them: "do not use thinner or benzine"."""


def translate_noun(work: Work, node: Node, wish: Wish) -> Part:
    if node.phrase.kind != "noun":
        return adjective_phrase(work, node)
    if node.phrase.focus:
        wish = wished_by_focus(node.phrase, wish)
    listed = list_of(node)
    if len(listed.members) == 1:
        noun = _member(work, node, wish)
        return focused(work, node.phrase, noun) if node.phrase.focus else noun
    if _bounds_each(listed):
        return _list(work, listed, node, wish)
    return focused(work, node.phrase, _list(work, listed, node, wish))


def _bounds_each(listed: Coordination) -> bool:
    """Whether the last member's focus word is its own, as in 3V未満か5V超, where an earlier member has one too."""
    return all("@amount" in member.phrase.names and member.phrase.focus for member in listed.members)


def _list(work: Work, listed: Coordination, node: Node, wish: Wish) -> Part:
    """What all members share goes before the first if it precedes its noun in English, and else after the last."""
    members, word = list(listed.members), _conjunction(work, listed, node)
    early, number = _before_all(work, listed)
    late = tuple(
        replace(c, rule=replace(c.rule, means=frozenset()))  # No longer a genitive, which could become a compound.
        if c.rule and c.means("genitive") and "@amount" not in c.phrase.names
        else c
        for c in listed.shared
        if c not in early
    )
    members[0] = replace(members[0], children=(*early, *members[0].children))
    members[-1] = replace(members[-1], children=(*late, *members[-1].children))
    wish = replace(wish, number=number or wish.number, within="list")
    last = _member(work, members[-1], wish, late if word.text == "and" else ())
    if _bounds_each(listed):
        last = focused(work, members[-1].phrase, last)
    entry = members[-1].phrase.head.entry
    if (
        isinstance(last, NounPhrase)
        and entry
        and entry.countable
        and not (last.determiner or last.count or entry.number or last.head.copied)
    ):
        article = last.article or ("none" if last.plural else "")  # The members of a list go alike.
        wish = replace(
            wish, article=wish.article or article, number=wish.number or ("plural" if last.plural else "singular")
        )
    first, *rest = (*(focused(work, member.phrase, _member(work, member, wish)) for member in members[:-1]), last)
    for index, part in enumerate(rest):
        if isinstance(part, NounPhrase) and isinstance(first, NounPhrase) and not first.post:
            # One article serves, unless what follows the last member would then seem to be said of all.
            apart = part is last and bool(part.post) and not (late or members[0].children) and len(members) == 2
            if early or (part.article == first.article and (late or (part.article == "the" and not apart))):
                rest[index] = replace(part, article="")
    if nested := nested_list(work, members, (first, *rest)):
        return nested
    first, *rest = with_shared_noun(members, (first, *rest), word)
    if word.text == "and" and any(focus.rule.target.endswith("etc.") for focus in node.phrase.focus):
        return group(coordinated((first, *rest), replace(word, text=","), False), plural=True)  # "A, B, etc."
    last_comma = len(members) > 2 and bool(comma(work, "list", members[-2].phrase, word, True))
    return coordinated((first, *rest), word, last_comma)


def _before_all(work: Work, listed: Coordination) -> tuple[list[Node], str]:
    """The shared modifiers that English puts before a noun, and the number that they give every member."""
    if not listed.shared:
        return [], ""
    draft, first = work.draft(), listed.members[0]
    early, core = [], Core(NounPhrase(Word("")), first.phrase.head.entry)
    for modifier in reversed(listed.shared):
        if (modified := before_noun(draft, modifier, first, core)) and not modified.phrase.post:
            early.append(modifier)
            core = modified
    return early[::-1], core.number or "singular" * bool(core.phrase.determiner)


def _conjunction(work: Work, listed: Coordination, node: Node) -> Word:
    members = listed.members
    joints = [member for member in members[:-1] if member.rule and member.phrase.marker] or [members[0]]
    last = joints[-1]
    span = (last.phrase.marker.start, last.phrase.marker.end) if last.phrase.marker else last.phrase.span
    word = work.from_rule(last.rule, span) if last.rule else Word("and")
    if (
        any(member.means("open") for member in joints)
        and word.text == "and"
        and not (work.predicate_over(node) | work.governor_of(node)).isdisjoint(_ANY_ONE)
    ):
        return replace(word, text="or")
    return word


def _member(work: Work, node: Node, wish: Wish, of_several: tuple[Node, ...] = ()) -> Part:
    """`of_several` holds those of its modifiers that speak of the whole list, and so have a plural verb."""
    asides = tuple(map(work.bracketed, node.phrase.asides)) if node.phrase.asides else ()
    if not node.children and node.phrase.head.match < 0:
        phrase = with_article(work, node, _core(work, node), wish, "")
        if "@reflexive" in node.phrase.names:
            phrase = replace(phrase, head=agreeing(work, node, phrase.head))
        return replace(phrase, post=(*phrase.post, *without_echoes(work, phrase, asides))) if asides else phrase
    if ends := range_of(node):
        to_end = node.phrase.marker is not None and node.phrase.marker.means("direction")
        if not to_end and (joined := as_one_phrase(node)):
            return _member(work, joined, wish)
        source, end = work.noun(ends.low, wish), ends.high
        return (
            group(_member(work, end, wish), Word("from"), source)
            if to_end
            else group(source, Word("to"), _member(work, end, wish))
        )
    if clause := complement_clause(work, node, wish):
        return group(clause, *asides) if asides else clause
    if whole := noun_template(work, node) or _how_to(work, node) or (node.children and as_gerund(work, node, wish)):
        return group(whole, *asides, plural=is_plural(whole))
    if found := counted_list(node):
        return group(
            _member(work, found[0], wish), Word("("), work.noun(found[1], Wish("aside")), Word(")"), plural=True
        )
    nominal = nominal_of(node)
    core = _with_own_article(_core(work, nominal.head), node)
    own_modifiers = len(core.phrase.modifiers)
    later: list[Node] = []
    for child in reversed(nominal.modifiers):
        before = before_noun(work, child, node, core)
        if before is None:
            later.append(child)
        else:
            core = before
    after: list[tuple[Node, str]] = []
    last: list[Node] = []
    for child, kind in [(child, joint(work, child, node, core, wish)) for child in later]:
        if kind == "compound":
            modifiers, at = core.phrase.modifiers, len(core.phrase.modifiers) - own_modifiers
            core = core.changed(modifiers=(*modifiers[:at], *modifier_words(work, child.phrase.words), *modifiers[at:]))
        else:
            after.append((child, kind))
    if len(after) > 1:
        clause_at = max((child.start for child, kind in after if kind in {"clause", "with", "without"}), default=-1)
        last = [child for child, _ in after if child.means("examples") and child.start < clause_at]
        after.sort(key=lambda item: (item[0] in last, item[1] == "clause", item[1] != "of"))
    for child, _ in after:
        if child.means("apposition") and not core.article:
            core = replace(core, article="the")
    for child, _ in after:
        if child.means("examples"):
            core = replace(core, article=core.article or "none", number=core.number or "plural")
    phrase = with_article(work, node, core, wish, after[0][1] if after else _own_link(core, node))
    post = [
        _after(work, child, kind, node, replace(phrase, plural=True) if child in of_several else phrase)
        for child, kind in after
    ]
    if last:  # In "places such as baths that are humid" the clause would seem to describe the examples.
        post = [*post[: -len(last)], COMMA, *post[-len(last) :], COMMA]
    return replace(phrase, post=(*phrase.post, *post, *without_echoes(work, phrase, asides)))


def _core(work: Work, node: Node) -> Core:
    """A tree rule may say that a number names one thing and counts none: "page 12"."""
    words = node.phrase.words
    is_named = "@numbering" in node.phrase.names and [word.tag for word in words] == ["number", "noun"]
    if not is_named or work.lexicon.listed("counter", words[1].text):
        return compound(work, words)
    figures = Word(spelled_range(words[0].normal), (words[0].start, words[0].end), copied=True)
    many = figures.text != words[0].normal
    phrase = NounPhrase(work.word(words[1]), many, label=(figures,))
    return Core(phrase, None, article="none", number="plural" if many else "singular")


def _with_own_article(core: Core, node: Node) -> Core:
    """The article that opens a template's target goes before the noun's modifiers, and gives way to a determiner."""
    is_alone = node.phrase.head.match >= 0 and all(word.tag == "aside" for word in node.phrase.words[1:])
    english = core.phrase.label[0] if is_alone and core.phrase.label else None
    phrase = as_noun_phrase(english) if isinstance(english, Group) else None
    if phrase is None:
        return core
    phrase = replace(phrase, post=(*phrase.post, *core.phrase.label[1:], *core.phrase.post))
    is_open = phrase.head.text and any(map(points_or_counts, node.children))  # これらの and 2台の give the number.
    return replace(core, phrase=phrase, article=phrase.article, number="" if is_open else core.number)


def _own_link(core: Core, node: Node) -> str:
    """What follows the noun in a template's target: a preposition, or a clause."""
    if node.phrase.head.match < 0 or not core.phrase.post:
        return ""
    word = realize(core.phrase.post[0])[0].text.partition(" ")[0]
    return word if word in word_list("takes the object case") else "clause"


def _how_to(work: Work, node: Node) -> Part | None:
    """Xの設定方法 and Xの選び方 are "how to set X" and "how to choose X"."""
    phrase, head = node.phrase, node.phrase.head
    owners = [child for child in node.children if child.means("genitive") and "@person" not in child.phrase.names]
    if not owners:
        return None
    text = "".join([word.text for word in phrase.words])
    endings = [
        (ending, rule)
        for ending in (text[-2:], text[-1:])
        for rule in work.markers.rules("suffix", ending)
        if "how" in rule.means
    ]
    ending, rule = endings[0] if endings else ("", None)
    if rule is None or any(word.in_glossary or word.match >= 0 for word in phrase.words):
        return None
    stem = text.removesuffix(ending)
    noun = replace(
        head, start=phrase.span[0], end=head.end - len(ending), text=stem, lemma=stem, normal=stem, entry=None
    )
    verb = (
        as_verb(work, replace(node, phrase=replace(phrase, words=(noun,), asides=(), endings=())), shortest=2)
        if stem
        else None
    )
    if (
        verb is None
        or "@intransitive" in verb.phrase.names
        or not choose([rule], {"noun": phrase.names, "head": work.governor_of(node)})
    ):
        return None
    return group(work.from_rule(rule, (noun.end, head.end)), work.clause(verb, Setting("complement", "infinitive")))


def _after(work: Work, child: Node, kind: str, node: Node, head: NounPhrase) -> Part:
    phrase, rule = child.phrase, child.rule
    if phrase.is_predicate:
        if rule and phrase.marker:
            return conjoined(work, child, rule, Setting("subordinate"))
        return relative_clause(work, child, node, head)
    if phrase.kind != "noun" or rule is None or phrase.marker is None:
        return any_phrase(work, child)
    span = phrase.marker.start, phrase.marker.end
    if "verbal" in rule.means and (clause := verbal_clause(work, child)):
        return around(work.from_rule(rule, span), clause)
    rule = nominal_rule(child) or rule
    word = work.from_rule(rule, span)
    if child.means("genitive") and rule.origin.built_in:
        word = replace(word, text=kind)
    elif child.means("vague") and word.text == "in" and "@surface" in phrase.names:
        word = replace(word, text="on")
    if is_partitive(child, node):
        return group(word, work.noun(child, Wish("oblique", "of", "the", "plural")))
    own, within = head_word(head.head.text), f"{head.article}{'-plural' * head.plural}" or "bare"
    return marked_noun(work, child, word, Wish("oblique", f"{word.text.partition(' ')[0]} {own}", within=within), rule)
