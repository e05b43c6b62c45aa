"""The dependents that English puts before a noun: determiners, adjectives, participles and counts."""

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.english.inflection import word_list, word_map
from mtcustom.english.realization import realize
from mtcustom.english.tree import Part, Word
from mtcustom.structure.nouns import list_of
from mtcustom.support.text import fold
from mtcustom.support.values import replace
from mtcustom.transfer.nouns.adjectives import adjective_phrase, any_phrase, graded, is_degree
from mtcustom.transfer.nouns.compounds import Core, modifier_words
from mtcustom.transfer.nouns.marking import coordinated, focused
from mtcustom.transfer.nouns.quantities import is_amount, number_word, quantity_at
from mtcustom.transfer.nouns.ranges import as_one_phrase
from mtcustom.transfer.nouns.reflexives import agreeing
from mtcustom.transfer.nouns.relatives import premodifier
from mtcustom.transfer.work import Wish, Work


def before_noun(work: Work, child: Node, node: Node, core: Core) -> Core | None:
    """The noun with a dependent that English puts before it; None if the dependent goes after."""
    phrase, own = child.phrase, core.phrase
    entry = phrase.head.entry
    if phrase.kind == "determiner" and phrase.asides:
        own = replace(own, modifiers=(*map(work.bracketed, phrase.asides), *own.modifiers))
        return before_noun(work, replace(child, phrase=replace(phrase, asides=())), node, replace(core, phrase=own))
    if phrase.kind == "determiner" and entry and entry.pos == "determiner" and not child.children:
        word = work.from_entry(entry, phrase.span)
        if "reflexive" in entry.classes:
            word = agreeing(work, child, word)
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
    if has_rule and phrase.kind == "adjective" and not phrase.paired and (ruled := premodifier(work, child, node)):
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
        and not phrase.asides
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
    if (
        len(phrase.words) == 2
        and "@verbal" in names
        and work.markers.can_mean("prefix", phrase.words[0].key, "participle")
        and not (child.children or phrase.focus or phrase.asides)
    ):  # 未署名の is "unsigned".
        return core.changed(modifiers=(*modifier_words(work, phrase.words), *own.modifiers))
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
    if "@silent" in names and (joined := as_one_phrase(child)):
        child, phrase = joined, joined.phrase
    if (
        "@amount" not in names
        or "@relation" in node.phrase.names
        or any(c.link != Link.COORDINATE and not is_degree(c) for c in child.children)
    ):
        return None
    at = next((index for index, word in enumerate(phrase.words) if word.tag == "number"), 0)
    found = quantity_at(work, phrase.words, at)
    prefixes = work.markers.rules("prefix", phrase.words[0].key) if at == 1 else ()
    if found and len(phrase.words) == 2 and not child.children and any("ordinal" in rule.means for rule in prefixes):
        work.from_rule(prefixes[0], (phrase.words[0].start, phrase.words[0].end))
        place = focused(work, phrase, number_word(work, found[0], as_ordinal=True))
        return replace(core.changed(modifiers=(place, *own.modifiers)), article="the", number="singular")
    if "@silent" not in names and any("count" in rule.means and rule.article for rule in prefixes):
        return None  # 下位4ビットの値 is the value of those bits.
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
    listed = list_of(node)
    members, outer = listed.members, listed.shared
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
