"""Picks the English verb: by a rule that its fillers meet, or else from the lexicon."""

from collections.abc import Mapping

from mtcustom.analysis.phrases.model import GENITIVE, OBJECT, SUBJECT, TOPIC, Link, Node, Phrase
from mtcustom.analysis.words.literals import CLOSERS
from mtcustom.analysis.words.loanwords import SOUNDED_OUT
from mtcustom.analysis.words.markers import Marker
from mtcustom.analysis.words.names import verb_behind
from mtcustom.english.lemmas import verb_form
from mtcustom.english.realization import realize
from mtcustom.english.tree import Word
from mtcustom.english.typography import finish
from mtcustom.language.rules import Rule
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.support.text import DO, fold
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.frames import dependents, is_bare_topic
from mtcustom.transfer.work import Work

COPULA = "だ"
_ALSO_CONJUNCTIONS = (SUBJECT, "から")
"""After a predicate these are "but" and "because", and fill no case."""


def case_fillers(node: Node, gap: Node | None) -> dict[str, Node]:
    """Each case's filler, also where a topic, a passive or a relative clause hides the particle."""
    found: dict[str, Node] = {}
    for child in dependents(node):
        if child.phrase.is_predicate and child.phrase.case in _ALSO_CONJUNCTIONS:
            continue
        case = TOPIC if is_bare_topic(child) else SUBJECT if child.phrase.case == GENITIVE else child.phrase.case
        case = case or OBJECT * (
            "@formal" in child.phrase.names and not child.phrase.is_predicate
        )  # 漏れがないか点検する
        if case:
            found[case] = child
    hidden = [found[SUBJECT]] if SUBJECT in found and not node.phrase.names.isdisjoint(("@passive", "@ability")) else []
    for filler in (*hidden, found.get(TOPIC), gap):
        if filler:
            if "@intransitive" not in node.phrase.names:
                found.setdefault(OBJECT, filler)
            found.setdefault(SUBJECT, filler)
    return found


def verb_rule(work: Work, node: Node, fillers: Mapping[str, Node], as_do: bool = False) -> Rule | None:
    phrase, word = node.phrase, node.phrase.head
    entry = word.entry
    forms = (COPULA,) if phrase.kind == "noun" else (word.lemma, word.normal, entry.source if entry else "")
    rules = work.context.verbs.rules_for((DO,) if as_do else forms)
    if rules is None:
        return None
    in_glossary = phrase.kind != "noun" and word.in_glossary
    is_users = phrase.kind != "noun" and entry is not None and entry.origin.by_user and not as_do
    slots = {"self": phrase.names}
    for case, filler in fillers.items():
        slots[case] = filler.phrase.names
    if rules.asks_for_field:
        slots["field"] = work.senses.fields
    for rule in rules.fitting(slots):
        if rule.origin.built_in and (in_glossary or (is_users and rule.target and not rule.conditions)):
            return None
        if _can_take(work, rule, node, fillers):
            return rule
    return None


def _can_take(work: Work, rule: Rule, node: Node, fillers: Mapping[str, Node]) -> bool:
    """A rule can swallow a filler only if nothing is lost with it."""
    for case, role in rule.cases.items():
        filler = fillers.get(case)
        if role not in {"none", "verb"} or filler is None:
            continue
        phrase = filler.phrase
        in_glossary = any(w.in_glossary for w in phrase.words)
        if filler not in node.children or phrase.asides or phrase.paired or (in_glossary and rule.origin.built_in):
            return False
        named = any(fold("".join(w.text for w in phrase.words)) in c.names for c in rule.conditions)
        is_compound = len(phrase.words) > 1 or (phrase.kind == "adjective" and len(phrase.head.parts) > 1)
        if (is_compound and not named) or any(not m.rule.means & {"topic", "also"} for m in phrase.focus):
            return False
        if role == "none" and filler.children and not (rule.cases.get(GENITIVE) and _only_marked(filler)):
            return False
        if role == "verb" and not _stands_as_verb(work, node, filler):
            return False
    return True


def _stands_as_verb(work: Work, light: Node, noun: Node) -> bool:
    """A noun takes the place of its light verb if it brings an object or a subject, or if it needs none."""
    verb = as_verb(work, noun) if verb_behind(work.lexicon, noun.phrase.head) else None
    if verb is None or verb.children:
        return verb is not None
    return "@intransitive" in verb.phrase.names and noun.phrase.case == OBJECT and "@passive" not in light.phrase.names


def _only_marked(node: Node) -> bool:
    return all(
        child.phrase.kind == "noun"
        and child.phrase.marker
        and child.link == Link.ADNOMINAL
        and not child.phrase.is_predicate
        for child in node.children
    )


def coordinator_of(marker: Marker) -> Rule:
    """と is also "with"."""
    return next((rule for rule in marker.rules if rule.kind == "coordinator"), marker.rule)


def paired(work: Work, noun: Phrase, verb: Word, is_last: bool) -> Word:
    entry = verb_behind(work.lexicon, noun.head)
    assert entry
    first = work.from_entry(entry, noun.span).text.replace(" ~", "")
    joint = (
        work.from_rule(coordinator_of(noun.marker), (noun.marker.start, noun.marker.end)).text if noun.marker else "and"
    )
    text = f"{first} {joint} {verb.text}" if is_last else f"{first}, {verb.text}"
    return Word(text, (noun.start, verb.span[1]) if verb.span else None)


def verb_word(work: Work, node: Node) -> Word:
    word = node.phrase.head
    if word.match >= 0:
        return Word("", node.phrase.span)
    if word.entry:
        return work.from_entry(word.entry, node.phrase.span)
    if not word.lemma.endswith(DO) or word.lemma == DO:
        return work.word(word, "verb")
    if len(word.parts) > 1 and (rules := work.markers.rules("suffix", word.parts[-1].key + DO)):
        stem = " ".join(work.word(part.moved(word.start), "adjective", "noun").text for part in word.parts[:-1])
        return replace(work.from_rule(rules[0], node.phrase.span), text=f"{rules[0].target} {stem}")
    if CLOSERS.get(word.text[0]) == word.text[-1] and len(word.text) > 2:
        inner = realize(work.bracketed(replace(word, tag="quote")))
        noun = Word("".join(piece.text for piece in finish(inner)), node.phrase.span)
    else:
        pieces = work.nouns_of(word)
        parts = [work.word(part, "noun", "adjective") for part in pieces]
        noun = Word(" ".join(part.text for part in parts), node.phrase.span)
        is_borrowed = [piece.entry and piece.entry.origin for piece in pieces] == [SOUNDED_OUT]
        if verb_form(noun.text) == (noun.text, "bare") or (
            is_borrowed and not noun.text.endswith(("ing", "ion", "ment"))
        ):
            return noun
    return replace(
        noun,
        text=f"perform {noun.text} on ~"
        if any(c.phrase.case == OBJECT for c in node.children)
        else f"perform {noun.text}",
        copied=False,
    )
