"""Puts a noun together with what depends on it: determiners, adjectives, の-phrases and clauses."""

from mtcustom.analysis.markers import holds
from mtcustom.analysis.phrases import Link, Node
from mtcustom.english.inflection import word_list, word_map
from mtcustom.english.realization import realize
from mtcustom.english.tree import NounPhrase, Part, Word, group, is_plural
from mtcustom.text import fold
from mtcustom.transfer.adjectives import adjective_phrase, any_phrase, graded, is_degree
from mtcustom.transfer.adjuncts import conjoined, nominal_rule, verbal_clause
from mtcustom.transfer.articles import with_article
from mtcustom.transfer.choices import OPTIONS
from mtcustom.transfer.compounds import Core, compound, modifier_words
from mtcustom.transfer.nouns import around, classes_of, conjuncts, coordinated, english_head, focused, marked_noun
from mtcustom.transfer.options import comma
from mtcustom.transfer.quantities import is_amount, number_word, quantity_at
from mtcustom.transfer.relatives import complement_clause, premodifier, relative_clause
from mtcustom.transfer.templating import noun_template
from mtcustom.transfer.verbals import as_verb
from mtcustom.transfer.work import Setting, Wish, Work
from mtcustom.values import replace

_ANY_ONE = ("@negative", "@possibility", "@conditional")
"""Under these, a list of examples means any one of them: "do not use thinner or benzine"."""


def translate_noun(work: Work, node: Node, wish: Wish) -> Part:
    if node.phrase.kind != "noun":
        return adjective_phrase(work, node)
    members, outer = conjuncts(node)
    if (
        len(members) > 1
        and not any(member.children for member in members[1:])
        and all(m.phrase.names & {"@attribute", "@verbal", "@relation"} for m in members)
    ):
        shared = [child for child in members[0].children if child.means("genitive")]  # Xの幅と高さ: both are X's.
        outer += shared
        members[0] = replace(members[0], children=tuple(child for child in members[0].children if child not in shared))
    if len(members) == 1:
        return focused(work, node.phrase, _member(work, node, wish))
    # What stands before the whole list goes before its first member if it does in English, and else after its last.
    early = [
        child for child in outer if child.phrase.kind != "noun" and not child.children and child.phrase.kind != "verb"
    ]
    members[0] = replace(members[0], children=(*early, *members[0].children))
    late = (
        replace(c, rule=replace(c.rule, means=frozenset()))
        if c.rule and c.means("genitive") and "@amount" not in c.phrase.names
        else c
        for c in outer
        if c not in early
    )
    members[-1] = replace(members[-1], children=(*late, *members[-1].children))
    last = _member(work, members[-1], wish)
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
    parts = [*(focused(work, member.phrase, _member(work, member, wish)) for member in members[:-1]), last]
    for index, part in enumerate(parts[1:], 1):  # "the name and type": one article serves.
        first = parts[0]
        if (
            isinstance(part, NounPhrase)
            and isinstance(first, NounPhrase)
            and part.article == first.article == "the"
            and not first.post
        ):
            parts[index] = replace(part, article="")
    joints = [member for member in members[:-1] if member.rule and member.phrase.marker] or members[:1]
    joint = joints[-1]
    span = (joint.phrase.marker.start, joint.phrase.marker.end) if joint.phrase.marker else joint.phrase.span
    word = work.from_rule(joint.rule, span) if joint.rule else Word("and")
    if (
        any(member.means("open") for member in joints)
        and word.text == "and"
        and not (work.predicate_over(node) | work.governor_of(node)).isdisjoint(_ANY_ONE)
    ):
        word = replace(word, text="or")
    return focused(
        work,
        node.phrase,
        coordinated(parts, word, len(parts) > 2 and bool(comma(work, "list", members[-2].phrase, word, True))),
    )


def _member(work: Work, node: Node, wish: Wish) -> Part:
    asides = tuple(map(work.bracketed, node.phrase.asides))
    if not node.children and node.phrase.head.match < 0:
        phrase = with_article(work, node, compound(work, node.phrase.words), wish, "")
        return replace(phrase, post=(*phrase.post, *asides)) if asides else phrase
    start = next(
        (
            child
            for child in node.children
            if child.means("range-start") and child.link == Link.ADNOMINAL and child.phrase.link != Link.ADNOMINAL
        ),
        None,
    )
    if start is not None:
        end = replace(node, children=tuple(child for child in node.children if child is not start))
        source = work.noun(start, wish)
        to_end = node.phrase.marker is not None and node.phrase.marker.means("direction")
        return (
            group(_member(work, end, wish), Word("from"), source)
            if to_end
            else group(source, Word("to"), _member(work, end, wish))
        )
    if clause := complement_clause(work, node, wish):
        return group(clause, *asides) if asides else clause
    if whole := noun_template(work, node) or _how_to(work, node):
        return group(whole, *asides, plural=is_plural(whole))
    if found := _counted_list(node):
        return group(
            _member(work, found[0], wish), Word("("), work.noun(found[1], Wish("aside")), Word(")"), plural=True
        )
    core = compound(work, node.phrase.words)
    own_modifiers = len(core.phrase.modifiers)
    later: list[Node] = []
    for child in reversed(node.children):
        before = _before(work, child, node, core)
        if before is None:
            later.append(child)
        else:
            core = before
    kinds = [_preposition(work, child, node, core) for child in later]
    for child in [child for child, kind in zip(later, kinds, strict=True) if kind == "compound"]:
        at = len(core.phrase.modifiers) - own_modifiers
        core = core.changed(
            modifiers=(
                *core.phrase.modifiers[:at],
                *modifier_words(work, child.phrase.words),
                *core.phrase.modifiers[at:],
            )
        )
    after = [(child, kind) for child, kind in zip(later, kinds, strict=True) if kind != "compound"]
    after.sort(key=lambda item: (item[1] == "clause", item[1] != "of"))
    if any(child.means("apposition") for child, _ in after) and not core.article:
        core = replace(core, article="the")
    if any(child.means("examples") for child, _ in after):
        core = replace(core, article=core.article or "none", number=core.number or "plural")
    phrase = with_article(work, node, core, wish, after[0][1] if after else "")
    post = [_after(work, child, kind, node, phrase) for child, kind in after]
    return replace(phrase, post=(*phrase.post, *post, *asides))


def _how_to(work: Work, node: Node) -> Part | None:
    """Xの設定方法 and Xの選び方 are "how to set X" and "how to choose X"."""
    phrase, head = node.phrase, node.phrase.head
    text = "".join(word.text for word in phrase.words)
    endings = (
        (ending, rule)
        for ending in (text[-2:], text[-1:])
        for rule in work.markers.rules("suffix", ending)
        if "how" in rule.means
    )
    ending, rule = next(endings, ("", None))
    if (
        rule is None
        or not any(child.means("genitive") and "@person" not in child.phrase.names for child in node.children)
        or any(word.in_glossary or word.match >= 0 for word in phrase.words)
    ):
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
        or not holds(rule, {"noun": phrase.names, "head": work.governor_of(node)})
    ):
        return None
    return group(work.from_rule(rule, (noun.end, head.end)), work.clause(verb, Setting("complement", "infinitive")))


def _counted_list(node: Node) -> tuple[Node, Node] | None:
    """AとBの2つのX is "two Xs (A and B)". Returns the noun without the list, and the list."""
    for before, count in zip((None, *node.children), node.children, strict=False):
        listed = before if not count.children else count.children[0] if len(count.children) == 1 else None
        if (
            listed
            and count.means("genitive")
            and listed.means("genitive")
            and count.phrase.names & {"@silent", "@kinds"}
            and str(len(conjuncts(listed)[0])) == count.phrase.words[0].normal != "1"
        ):
            rest = (replace(c, children=()) if c is count else c for c in node.children if c is not listed)
            return replace(node, children=tuple(rest)), listed
    return None


def _before(work: Work, child: Node, node: Node, core: Core) -> Core | None:
    """The noun with a dependent that English puts before it; None if the dependent goes after."""
    phrase, own = child.phrase, core.phrase
    entry = phrase.head.entry
    if phrase.kind == "determiner" and phrase.asides:
        own = replace(own, modifiers=(*map(work.bracketed, phrase.asides), *own.modifiers))
        return _before(work, replace(child, phrase=replace(phrase, asides=())), node, replace(core, phrase=own))
    if phrase.kind == "determiner" and entry and entry.pos == "determiner" and not child.children:
        word = work.from_entry(entry, phrase.span)
        if "interrogative" in entry.classes and "@also" in node.phrase.names:  # どのXも
            word = replace(word, text="any" if "@negative" in work.predicate_over(node) else "every")
        if core.entry and not core.entry.countable:
            word = replace(word, text=word_map("before a mass noun").get(word.text, word.text))
        if word.text == "the" and own.determiner:
            work.absorb(phrase.head, realize(own.determiner[0])[0].text)
            return core
        countable = core.entry is None or core.entry.countable
        number = core.number or (entry.number if countable else "singular")
        if "modifier" in entry.classes:
            core = (
                core.changed(count=(word, *own.count)) if own.count else core.changed(modifiers=(word, *own.modifiers))
            )
            return replace(core, article=entry.article or core.article, number=number)
        place = "lead" if own.determiner or entry.article else "determiner"
        return replace(
            core.changed(**{place: (word, *getattr(own, place))}), article=entry.article or "none", number=number
        )
    has_rule = phrase.is_predicate and not child.children and work.markers.rules("verb", fold(phrase.head.lemma))
    if has_rule and phrase.kind == "adjective" and (ruled := premodifier(work, child, node)):
        return core.changed(modifiers=(ruled, *own.modifiers))
    if phrase.kind in {"determiner", "adjective"} and _is_plain_adjective(child):
        part = adjective_phrase(work, child)
        if " " in realize(part)[-1].text and realize(part)[-1].text.partition(" ")[0] in word_list("preposition"):
            return None
        superlative = any("@most" in grandchild.phrase.names for grandchild in child.children)
        article = "the" if superlative else entry.article if entry else ""
        return replace(core.changed(modifiers=(part, *own.modifiers)), article=article or core.article)
    compared = [c for c in child.children if c.means("comparison") and not c.phrase.is_predicate]
    if (
        phrase.kind == "adjective"
        and compared
        and _is_plain_adjective(replace(child, children=tuple(c for c in child.children if c not in compared)))
    ):
        return core.changed(
            modifiers=(graded(work, child), *own.modifiers), post=(*own.post, *(any_phrase(work, c) for c in compared))
        )
    if is_degree(child):
        place = "modifiers" if "@most" in phrase.names else "lead"
        return core.changed(**{place: (any_phrase(work, child), *getattr(own, place))})
    if phrase.kind in {"verb", "adjective"} and phrase.is_predicate and (participle := premodifier(work, child, node)):
        return core.changed(modifiers=(participle, *own.modifiers))
    if child.means("genitive") and phrase.kind == "noun" and not phrase.is_predicate:
        return _genitive_before(work, child, node, core)
    return None


def _is_plain_adjective(node: Node) -> bool:
    phrase = node.phrase
    plain = all(ending.rule.means <= {"copula"} and not ending.rule.target for ending in phrase.endings)
    joined = phrase.marker is None or node.means("manner")
    return (
        plain
        and joined
        and "@exist" not in phrase.names
        and all(
            is_degree(c) or (c.phrase.kind == "adjective" and c.means("manner") and _is_plain_adjective(c))
            for c in node.children
        )
    )


def _genitive_before(work: Work, child: Node, node: Node, core: Core) -> Core | None:
    phrase, own = child.phrase, core.phrase
    names = phrase.names
    if child.rule is None or not child.rule.origin.built_in:
        return None
    if "@universal" in names and phrase.head.entry and not child.children and len(phrase.words) == 1:
        countable = core.entry is None or core.entry.countable
        core = core.changed(lead=(work.from_entry(phrase.head.entry, phrase.span), *own.lead))
        return replace(core, number=core.number or ("plural" if countable else ""))
    if (
        "@pronoun" in names
        and phrase.head.entry
        and phrase.head.entry.target in word_map("possessive")
        and len(phrase.words) == 1
        and not (child.children or phrase.focus)
    ):
        word = work.from_entry(phrase.head.entry, phrase.span)
        return core.changed(determiner=(replace(word, text=word_map("possessive")[word.text]), *own.determiner))
    if (
        "@amount" not in names
        or "@relation" in node.phrase.names
        or any(c.link != Link.COORDINATE and not is_degree(c) for c in child.children)
    ):
        return None
    at = next((index for index, word in enumerate(phrase.words) if word.tag == "number"), 0)
    found = quantity_at(work, phrase.words, at)
    if (
        found
        and found[1] == len(phrase.words)
        and "@ordinal" in names
        and at == 0
        and found[0].counter
        and found[0].counter.target == "-"
        and (places := _ordinals(work, child))
    ):
        return replace(
            core.changed(modifiers=(places, *own.modifiers)),
            article="the",
            number="plural" if phrase.focus or child.children else "singular",
        )
    if "@kinds" in names and found:
        countable = core.entry is None or core.entry.countable
        core = core.changed(count=(work.noun(child, Wish("amount")), Word("of"), *own.count))
        return replace(core, article="none", number="plural" if countable and found[0].digits != "1" else "singular")
    if "@silent" in names and "@ordinal" not in names and found:
        amount = work.noun(child, Wish("amount"))
        words = [word for word in realize(amount) if word.span != (found[0].number.end, found[0].end)]
        many = found[0].digits != "1" or any(marker.means("plural") for marker in phrase.focus) or bool(child.children)
        countable = core.entry is None or core.entry.countable
        core = core.changed(count=(*words, *[Word("pieces of" if many else "piece of")] * (not countable), *own.count))
        phrase_kept = core.phrase if countable else replace(core.phrase, plural_form=core.phrase.head.text)
        return replace(core, phrase=phrase_kept, article="none", number="plural" if many else "singular")
    if (
        "@ordinal" not in names
        and "@numbering" not in names
        and not (phrase.focus or child.children)
        and "@attribute" not in node.phrase.names
        and "@number" not in names
    ):
        if is_amount(phrase) and "@substance" in node.phrase.names:  # 20gの冷媒
            return replace(
                core.changed(count=(*modifier_words(work, phrase.words), Word("of"), *own.count)),
                article="none",
                number="singular",
            )
        return core.changed(modifiers=(*modifier_words(work, phrase.words), *own.modifiers))
    return None


def _ordinals(work: Work, node: Node) -> Part | None:
    """2番目と3番目 before a noun: "second and third"."""
    members, outer = conjuncts(node)
    found = [quantity_at(work, member.phrase.words, 0) for member in members]
    if outer or not all(
        item and item[1] == len(member.phrase.words) and "@ordinal" in member.phrase.names and not member.children
        for item, member in zip(found, members, strict=True)
    ):
        return None
    rule, marker = members[max(0, len(members) - 2)].rule, members[max(0, len(members) - 2)].phrase.marker
    joint = work.from_rule(rule, (marker.start, marker.end)) if rule and marker and len(members) > 1 else Word("and")
    return coordinated(
        [
            focused(work, member.phrase, number_word(work, item[0]))
            for item, member in zip(found, members, strict=True)
            if item
        ],
        joint,
    )


def _preposition(work: Work, child: Node, node: Node, core: Core) -> str:
    """What joins a dependent that is not before its noun: a preposition, "clause", or "compound" after all."""
    phrase = child.phrase
    if phrase.is_predicate:
        return "clause"
    if not (child.rule and child.means("genitive")):
        return child.rule.target.partition(" ")[0] if child.rule else "other"
    if not child.rule.origin.built_in or "@relation" in node.phrase.names or phrase.names & {"@formal", "@amount"}:
        return "of"
    simple = not (child.children or phrase.focus or phrase.asides) and phrase.names.isdisjoint(
        ("@pronoun", "@relation")
    )
    simple = (
        simple
        and all(w.tag not in {"prefix", "suffix", "aside"} and w.match < 0 for w in phrase.words)
        and phrase.head.tag != "number"
    )
    simple = (
        simple
        and (len(phrase.words) == 1 or phrase.head.tag == "noun")
        and not core.phrase.count
        and node.phrase.head.tag != "suffix"
        and core.article != "the"
        and (core.entry is not None or (node.phrase.head.tag == "literal" and phrase.head.tag == "noun"))
    )
    own, other = core.phrase.head.text.rpartition(" ")[2], english_head(child)
    shape = f"{min(len(phrase.words), 3)} {min(len(node.phrase.words), 2)} {simple:d}"
    evidence = [
        f"shape {shape}",
        f"head {own}",
        f"head-simple {own} {simple:d}",
        f"dependent {other}",
        f"pair {other} {own}",
    ]
    evidence += [f"head-class {name} {simple:d}" for name in classes_of(node)]
    evidence += [f"dependent-class {name}" for name in classes_of(child)]
    allowed = tuple(option for option in OPTIONS["genitives"] if simple or option != "compound")
    return work.choose("genitives", (phrase.span[0], node.phrase.span[1]), evidence, allowed)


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
    own = head.head.text.rpartition(" ")[2]
    return marked_noun(work, child, word, Wish("oblique", f"{word.text.partition(' ')[0]} {own}"), rule)
