"""Chooses a noun phrase's article and number, which Japanese does not state."""

from functools import cache, lru_cache

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.english.inflection import looks_plural, word_list, word_map
from mtcustom.english.lemmas import head_word
from mtcustom.english.realization import realize
from mtcustom.english.tree import NounPhrase, Word
from mtcustom.language.preferences import OPEN_CHOICES
from mtcustom.support.values import replace
from mtcustom.transfer.choices.preferences import yes_no
from mtcustom.transfer.choices.tables import choice_table
from mtcustom.transfer.nouns.compounds import Core
from mtcustom.transfer.nouns.usual_articles import usual_article
from mtcustom.transfer.work import Wish, Work

_MEANINGS = {
    "the": ("the", "singular"),
    "a": ("a", "singular"),
    "bare": ("none", "singular"),
    "the-plural": ("the", "plural"),
    "plural": ("none", "plural"),
}
_MOODS = ("@negative", "@request", "@ability", "@conditional", "@possibility", "@past")
_CLAUSE_FORMS = ("@negative", "@ability", "@past", "@passive", "@progressive")


def with_article(work: Work, node: Node, core: Core, wish: Wish, follows: str) -> NounPhrase:
    """In order: the phrase's own words, what a template or rule asks for, the parameters, the learned table.

    `follows` says what will stand after the noun: a preposition, "clause", or nothing.
    """
    phrase, span = core.phrase, node.phrase.span
    countable = core.entry is None or core.entry.countable
    article, number = core.article, core.number
    if phrase.head.copied and core.entry is None and not article:  # A name takes "the" only where it is narrowed down.
        article = wish.article or (
            "the" if follows == "clause" or any(not word.copied for word in _modifier_words(phrase)) else "none"
        )
    opening, space, _ = phrase.head.text.partition(" ")
    is_complete = bool(space) and opening in word_list("determiner")  # "this unit"
    if phrase.determiner or is_complete:
        article = "none"
    elif wish.article and core.entry and core.entry.article and not phrase.count:
        article = ""
    if is_complete:
        number = "singular"
    if (
        phrase.head.copied and core.entry and wish.number == "plural" and not (phrase.determiner or phrase.count)
    ):  # LEDs
        phrase, number = replace(phrase, head=replace(phrase.head, text=phrase.head.text + "s")), "plural"
    if core.entry and core.entry.pos == "noun" and not phrase.head.copied and looks_plural(phrase.head.text):
        number = "plural"
    if phrase.determiner and not number and realize(phrase.determiner[0])[0].text in word_map("plural determiner"):
        number = "singular"
    article, number = article or wish.article, number or wish.number
    if not article and work.parameters.article != "auto":
        article = work.parameter("article", span)
    if not number and work.parameters.number != "auto":
        number = work.parameter("number", span)
    if not number and (article == "a" or (wish.article and not wish.number) or phrase.determiner):
        number = "singular"
    if not article and "@body" in node.phrase.names and _is_the_readers(work, node, core):
        phrase, article = replace(phrase, determiner=(Word("your"),)), "the"
    if not (article and number):
        allowed = _options(article, number, "a" if not countable else "" if _may_be_bare(core, wish) else "bare")
        option = _chosen(work, node, core, wish, follows, allowed) if allowed else "bare"
        article, number = article or _MEANINGS[option][0], number or _MEANINGS[option][1]
    if article == "none" or (article == "a" and not countable):
        article = ""
    return replace(phrase, article=article, plural=number == "plural")


def _chosen(work: Work, node: Node, core: Core, wish: Wish, follows: str, allowed: tuple[str, ...]) -> str:
    span = node.phrase.span
    if work.resolver.matches and (usual := usual_article(work, node)) and usual.english in allowed:
        work.trace.steps.append(usual)
        if not work.weighs("article"):
            return usual.english
        return work.prefer("article", span, (usual.english, *allowed), _facts(core, wish, follows))
    evidence = _evidence(work, node, core, wish, follows)
    option = work.choose("articles", span, evidence, allowed)
    if not work.weighs("article"):
        return option
    scores = choice_table("articles").scores(evidence, allowed)
    return work.prefer("article", span, allowed, _facts(core, wish, follows), scores)


def _is_the_readers(work: Work, node: Node, core: Core) -> bool:
    """A hand or an eye that an instruction or a warning gives no owner."""
    return (
        core.phrase.head.text.rpartition(" ")[2] in word_list("the reader's own")
        and not (node.children or len(node.phrase.words) > 1)
        and not work.predicate_over(node).isdisjoint(("@request", "@possibility"))
    )


def _may_be_bare(core: Core, wish: Wish) -> bool:
    """Whether a count noun can do without an article: alone, as an action, or as in "in batch mode" and "on disk"."""
    if wish.role in {"alone", "aside"} or (core.entry is not None and "action" in core.entry.classes):
        return True
    if wish.role != "oblique":
        return False
    before, _, noun = core.phrase.head.text.rpartition(" ")
    name = "bare with a modifier" if before or core.phrase.modifiers else "bare with no modifier"
    return f"{wish.governor.partition(' ')[0]} {noun}" in word_list(name)


@cache
def _options(article: str, number: str, ungrammatical: str) -> tuple[str, ...]:
    return tuple(
        option
        for option, (its_article, its_number) in _MEANINGS.items()
        if article in {"", its_article} and number in {"", its_number} and option != ungrammatical
    )


def _modifier_words(phrase: NounPhrase) -> list[Word]:
    return [word for part in phrase.modifiers for word in realize(part)]


def _first_modifier(modifiers: list[Word]) -> str:
    return "" if not modifiers else "literal" if modifiers[0].copied else modifiers[0].text.partition(" ")[0]


def _facts(core: Core, wish: Wish, follows: str) -> dict[str, str]:
    *before, noun = core.phrase.head.text.split(" ")
    modifier = _first_modifier(_modifier_words(core.phrase)) or "".join(before[:1])
    role = wish.role if wish.role in OPEN_CHOICES["article"].facts["role"] else "other"
    governor = wish.governor.partition(" ")[0].removesuffix("/passive")
    return {
        "noun": noun.lower(),
        "role": role,
        "governor": governor,
        "modifier": modifier,
        "follows": follows,
        "countable": yes_no(core.entry is None or core.entry.countable),
    }


def _evidence(work: Work, node: Node, core: Core, wish: Wish, follows: str) -> list[str]:
    phrase, predicate, text, end = core.phrase, work.predicate_over(node), work.text, node.phrase.head.end
    head = head_word(phrase.head.text).lower()
    modifiers = _modifier_words(phrase) if phrase.modifiers else []
    first = _first_modifier(modifiers) if modifiers else ""
    place = f"{wish.role}:{wish.governor.partition(' ')[0]}" if wish.role == "oblique" else wish.role
    shape = "literal" if first == "literal" else "modified" if first or " " in phrase.head.text else "plain"
    mass = "mass" if core.entry and not core.entry.countable else "count"
    marked = wish.in_place if wish.in_place and wish.in_place.span[1] == node.phrase.span[1] else node.phrase
    evidence = [
        f"any {mass}",
        f"head {head}",
        f"head-follows {head} {follows}",
        f"head-place {head} {place}",
        f"head-shape {head} {shape}",
        f"place {place} {follows} {mass}",
        f"shape {shape} {wish.role} {mass}",
        f"governor {wish.role} {wish.governor}",
        f"particle {marked.case} {'1' if marked.is_topic else '0'} {mass}",
        f"before {text[max(0, node.phrase.start - 3) : node.phrase.start]}",
        f"after {text[end : end + 2]}",
        f"stop {'1' if text[-1:] == '。' else '0'} {wish.role} {mass}",
    ]
    if first:
        evidence += f"first {first}", f"pair {modifiers[-1].text} {head}"
    for child in node.children:
        if child.phrase.kind == "adjective" and child.link == Link.ADNOMINAL:
            evidence.append(f"described {wish.role} {mass}")
            break
    if follows == "clause" and node.children and (clause := node.children[-1].phrase).is_predicate:
        forms = " ".join(name for name in _CLAUSE_FORMS if name in clause.names)
        evidence += f"clause-verb {clause.head.key}", f"clause-form {forms}"
    if wish.within:
        evidence.append(f"within {wish.within} {place} {mass}")
    if not predicate.isdisjoint(_MOODS):
        evidence += [f"mood {wish.role} {name} {mass}" for name in _MOODS if name in predicate]
    if head in word_list("comes in pairs") and _is_unsided(phrase.head.text, first):
        evidence += f"pairs {wish.role}", f"pairs {shape}"
    if node.children and node.children[-1].means("genitive"):
        evidence.append(f"owned {'@thing' in node.children[-1].phrase.names:d} {mass}")
    if head == "number" and phrase.head.text.startswith("number of "):
        evidence.append("counted")
    elif wish.role == "object" and wish.governor.partition(" ")[0] in word_list("ranges over many"):
        evidence.append(f"ranged {mass}")
    if core.entry:
        evidence += _class_evidence(core.entry.classes, bool(follows), mass)
    return evidence


def _is_unsided(head: str, modifier: str) -> bool:
    """Whether nothing picks one of a pair: "the right hand", "the other eye"."""
    return word_list("picks one of a pair").isdisjoint((modifier, head.partition(" ")[0]))


@lru_cache(maxsize=2_000)
def _class_evidence(classes: frozenset[str], is_followed: bool, mass: str) -> tuple[str, ...]:
    return tuple(f"class {name} {is_followed:d} {mass}" for name in sorted(classes))
