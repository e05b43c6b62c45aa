"""Words what marks a noun phrase: its conjunction, its case and its focus particles."""

from collections.abc import Sequence

from mtcustom.analysis.phrases.model import Link, Node, Phrase
from mtcustom.english.inflection import word_list, word_map
from mtcustom.english.realization import first_word, is_that_clause, realize
from mtcustom.english.tree import Coordination, Group, NounPhrase, Part, Word, group, is_plural
from mtcustom.language.rules import Rule
from mtcustom.support.values import replace
from mtcustom.transfer.work import Wish, Work

_OF_ANY_WORD = frozenset(("@noun", "@verb", "@predicate"))


def coordinated(parts: Sequence[Part], conjunction: Word, last_comma: bool = True) -> Part:
    """ "A and B", or "A, B, and C"."""
    return parts[0] if len(parts) == 1 else Coordination(tuple(parts), conjunction, last_comma)


def english_head(node: Node) -> str:
    """The last word of a noun's English, by which the learned tables know it."""
    head = node.phrase.head
    return (
        head.entry.target.rpartition(" ")[2]
        if head.entry
        else head.text
        if head.tag == "literal" and head.text.isalnum()
        else head.tag
    )


def classes_of(node: Node) -> list[str]:
    return sorted([name for name in node.phrase.names if name[:1] == "@" and name not in _OF_ANY_WORD])


def around(word: Word, part: Part) -> Part:
    """A rule's target with a phrase in the place of its `~`, or else after it."""
    if not word.text:
        return part
    before, _, after = word.text.partition("~")
    return Group((replace(word, text=before.strip()), part, replace(word, text=after.strip())), is_plural(part))


def wished_by_focus(phrase: Phrase, wish: Wish) -> Wish:
    """A focus word with an `article` settles it, and the number that it means: "one of the ports"."""
    for rule in (marker.rule for marker in phrase.focus if marker.rule.article):
        number = next((number for number in ("singular", "plural") if number in rule.means), wish.number)
        wish = replace(wish, article=rule.article, number=number)
    return wish


def _singular(part: Part) -> Part:
    return replace(part, plural=False) if isinstance(part, Group) else part


def focused(work: Work, phrase: Phrase, part: Part, after_case: bool = False) -> Part:
    """A phrase with its focus words: those before its case particle (Xだけを), or those after it (Xにだけ)."""
    for marker in phrase.focus:
        rule = marker.rule
        is_after = phrase.marker is not None and phrase.marker.start < marker.start
        if rule.means & {"topic", "also"} or is_after != after_case:
            continue
        word = work.from_rule(rule, (marker.start, marker.end))
        if [first.text for first in realize(part)[:1]] == [word.text]:  # 最大20個まで says "up to" twice.
            continue
        if "plural" in rule.means and word.text.endswith(" of ~") and isinstance(part, NounPhrase):
            is_mass = phrase.head.entry is not None and not phrase.head.entry.countable
            part = replace(part, plural=part.plural or not (part.head.copied or is_mass))
        if "count" in rule.means and isinstance(part, NounPhrase) and part.count and part.head.text:
            part = replace(
                part, count=(around(word, group(*part.count)),), plural=part.plural or "plural" in rule.means
            )
        elif "determiner" in rule.means and isinstance(part, NounPhrase):
            if not (part.determiner or part.count):
                part = replace(part, article="", determiner=(replace(word, text=word.text.rstrip("~ ")),))
        elif "subject" in rule.means:
            be = word_map("be")
            text = word.text.replace(f"~ {be['third']} ", f"~ {be['other']} ") if is_plural(part) else word.text
            part = _singular(around(replace(word, text=text), part))
        elif "one" in rule.means:
            part = _singular(around(word, part))
        elif isinstance(part, NounPhrase) and "~" not in word.text.rstrip("~"):
            part = replace(part, lead=(replace(word, text=word.text.rstrip("~ ")), *part.lead))
        else:
            part = around(word, part)
    return part


def _is_adverb(noun: NounPhrase) -> bool:
    return noun.head.text in word_list("takes no preposition") and not (noun.modifiers or noun.determiner or noun.post)


def marked_noun(work: Work, node: Node, preposition: Word, wish: Wish, rule: Rule | None) -> Part:
    """A noun phrase after the English for its case marker."""
    if rule:
        number = "singular" if "singular" in rule.means else "plural" if "plural" in rule.means else ""
        listed = number and any(child.link == Link.COORDINATE for child in node.children)
        wish = replace(wish, article=rule.article, number="" if listed else number)
    noun = work.noun(node, wish)
    if "@pronoun" in node.phrase.names and isinstance(noun, NounPhrase):
        head = noun.head
        if "@adverbial" in node.phrase.names and preposition.text in {"in", "into", "at", "to", "on", "with"}:
            preposition = Word("")  # ここで is "here".
        noun = replace(noun, head=replace(head, text=word_map("object pronoun").get(head.text, head.text)))
    if preposition.text in {"in", "at", "to"} and isinstance(noun, NounPhrase) and _is_adverb(noun):
        preposition, noun = Word(""), replace(noun, article="")
    opening = first_word(noun)
    if opening.text == preposition.text or (
        node.means("vague")
        and not opening.copied
        and opening.text.partition(" ")[0] in {"while", "during", "when", "within"}
    ):
        preposition = Word("")
    if node.means("range-end") and any(child.means("range-start") for child in node.children):
        return focused(work, node.phrase, group(Word("from"), noun), after_case=True)
    if is_that_clause(noun) and preposition.text and "~" not in preposition.text:
        is_idle = preposition.text in {"of", "about"}  # "Confirmation that", "be careful that".
        preposition = replace(preposition, text="" if is_idle else preposition.text + " the fact")
    marked = around(preposition, noun)
    return focused(work, node.phrase, marked, after_case=True) if node.phrase.focus else marked
