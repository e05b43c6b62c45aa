"""Chooses the English for AのB: a preposition, a compound, or for a verbal noun a gerund with its object."""

from mtcustom.analysis.phrases.model import GENITIVE, Link, Node
from mtcustom.analysis.words.lattice import COPIED
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import head_word
from mtcustom.english.tree import Part
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.transfer.choices.tables import OPTIONS
from mtcustom.transfer.nouns.compounds import Core
from mtcustom.transfer.nouns.marking import classes_of, english_head
from mtcustom.transfer.work import Setting, Wish, Work

_PREPOSITIONS = tuple(option for option in OPTIONS["genitives"] if option != "compound")
_NAMES = frozenset((*COPIED, "quote"))
_SITES = (("@surface", "on"), ("@point", "at"))
_OF_A_SIDE = frozenset(("@attribute", "@quantity", "@action", "@shape"))
_LONGEST = 4
"""The most English words in a compound that is made from の."""


def joint(work: Work, child: Node, node: Node, core: Core, wish: Wish) -> str:
    """What joins a dependent that is not before its noun: a preposition, "clause", or "compound" after all."""
    phrase = child.phrase
    if phrase.is_predicate:
        return "clause"
    if not (child.rule and child.means("genitive")):
        return child.rule.target.partition(" ")[0] if child.rule else "other"
    if not child.rule.origin.built_in or "@relation" in node.phrase.names or phrase.names & {"@formal", "@amount"}:
        return "of"
    own, other = head_word(core.phrase.head.text), english_head(child)
    if own in word_list("side of a thing") or is_partitive(child, node):
        return "of"
    is_kind = other in word_list("describes a noun") or "@color" in phrase.names
    is_kind = is_kind or (other in word_list("picks one of a pair") and "@surface" in phrase.names)  # 左のボタン
    if is_kind and len(phrase.words) == 1 and "@verbal" not in node.phrase.names and _can_modify(work, child):
        return "compound"  # 対象のすべてのファイル: these are adjectives in all but name.
    is_sited = other in word_list("side of a thing") and node.phrase.names.isdisjoint(_OF_A_SIDE)
    if is_sited and phrase.head.tag == "noun" and (sites := [word for name, word in _SITES if name in phrase.names]):
        return sites[0]  # 背面の端子 is on the back, and 背面の幅 is its width.
    sizes = _size(phrase.words), _size(node.phrase.words)
    simple = sum(sizes) <= _LONGEST and _can_modify(work, child) and _can_head(work, child, node, core)
    governor = wish.governor.partition(" ")[0]
    evidence = [
        "any",
        f"shape {min(len(phrase.words), 3)} {min(len(node.phrase.words), 2)} {simple:d}",
        f"head {own}",
        f"head-simple {own} {simple:d}",
        f"dependent {other}",
        f"pair {other} {own}",
        f"sizes {min(sizes[0], 3)} {min(sizes[1], 3)} {simple:d}",
        f"place {wish.role} {governor if wish.role == 'oblique' else ''} {simple:d}",
        f"company {min(len(node.children), 3)} {min(len(child.children), 2)} {simple:d}",
        f"head-name {own} {phrase.head.tag in _NAMES:d}",
    ]
    if own == "number" and core.phrase.head.text.startswith("number of "):
        evidence += "counted", f"counted {core.phrase.head.text.rpartition(' ')[2]}"
    if "@liquid" in node.phrase.names and other in word_list("holds a liquid"):
        evidence.append("held")
    evidence += [f"head-class {name} {simple:d}" for name in classes_of(node)]
    evidence += [f"dependent-class {name}" for name in classes_of(child)]
    allowed = OPTIONS["genitives"] if simple else _PREPOSITIONS
    return work.choose("genitives", (phrase.span[0], node.phrase.span[1]), evidence, allowed)


def is_partitive(child: Node, node: Node) -> bool:
    """Whether a bare count picks from its の-phrase: ねじの2本 is "two of the screws"."""
    return (
        node.phrase.names >= {"@amount", "@silent"}
        and node.phrase.words[0].tag == "number"
        and child.means("genitive")
        and child.phrase.names.isdisjoint(("@amount", "@relation", "@attribute"))
        and all(other.link != Link.COORDINATE for other in child.children)
    )


def _size(words: tuple[Token, ...]) -> int:
    return sum(word.entry.target.count(" ") + 1 if word.entry else 1 for word in words)


def _is_phrase(word: Token) -> bool:
    """Whether its English is more than nouns: "this unit", "degree of freedom"."""
    english = word.entry.target.split(" ") if word.entry else ()
    return len(english) > 1 and not (
        word_list("determiner").isdisjoint(english) and word_list("preposition").isdisjoint(english)
    )


def _can_modify(work: Work, child: Node) -> bool:
    """Whether a の-phrase is bare enough to stand before a noun."""
    phrase = child.phrase
    return (
        not (child.children or phrase.focus or phrase.asides)
        and phrase.names.isdisjoint(("@pronoun", "@relation"))
        and all(w.tag not in {"prefix", "suffix", "aside"} and w.match < 0 and not _is_phrase(w) for w in phrase.words)
        and phrase.head.tag != "number"
        and (len(phrase.words) == 1 or phrase.head.tag == "noun")
        and not _would_be_adjective(work, phrase.head)
    )


def _can_head(work: Work, child: Node, node: Node, core: Core) -> bool:
    """A modifier joins only the noun that it touches: 表のすべての行 is "all rows of the table"."""
    phrase, first = node.phrase, node.phrase.words[0]
    if child.phrase.end < phrase.start and any(c.start > child.start for c in node.children):
        return False
    if len(phrase.words) > 1 and (first.tag == "prefix" or _is_adjective(work, first)):  # "node basic information"
        return False
    return (
        not (core.phrase.count or core.phrase.determiner or any(map(_is_phrase, phrase.words)))
        and phrase.head.tag != "suffix"
        and phrase.names.isdisjoint(("@pronoun", "@formal"))
        and core.phrase.head.text != "one"
        and core.article != "the"
        and first.tag != "quote"
        and not (first.tag in _NAMES and child.phrase.head.tag in _NAMES)  # Two names would read as one.
        and (core.entry is not None or (phrase.head.tag == "literal" and child.phrase.head.tag == "noun"))
    )


def _is_adjective(work: Work, word: Token) -> bool:
    """Whether a word is worded as an adjective where it modifies another."""
    if word.in_glossary:
        return False
    return "@adjectival" in word.hints or work.lexicon.listed("adjective", word.text + GENITIVE) is not None


def _would_be_adjective(work: Work, word: Token) -> bool:
    """In a compound 異常 is "abnormal", so 異常の原因 must stay "the cause of the abnormality"."""
    if "@adjectival" not in word.hints or word.in_glossary or word.entry is None:
        return False
    adjective = work.lexicon.listed("adjective", word.text, word.normal)
    return adjective is not None and adjective.target != word.entry.target


def as_gerund(work: Work, node: Node, wish: Wish) -> Part | None:
    """ファイルの削除 as "deleting files", where the table prefers that to "deletion of files"."""
    phrase = node.phrase
    if "@verbal" not in phrase.names or wish.role not in {"subject", "object", "oblique"} or wish.article:
        return None
    if (
        len(phrase.words) > 1
        or len(node.children) > 1
        or wish.number
        or wish.within == "list"
        or phrase.head.in_glossary
    ):
        return None
    child, governor = node.children[0], wish.governor.partition(" ")[0]
    if wish.role != "subject" and governor not in word_list("takes a gerund"):
        return None
    is_object = child.link == Link.ADNOMINAL and child.means("genitive") and child.phrase.kind == "noun"
    if not is_object or not child.phrase.names.isdisjoint(("@person", "@organization", "@time", "@adverbial")):
        return None
    if child.rule is None or not child.rule.origin.built_in or _is_adjective(work, child.phrase.head):
        return None
    verb = as_verb(work, node)
    if verb is None or "@intransitive" in verb.phrase.names or verb.phrase.head.entry is None:
        return None
    action = verb.phrase.head.entry.target.partition(" ")[0]
    place = f"{wish.role}:{governor}" if wish.role == "oblique" else wish.role
    evidence = [
        "any",
        f"head {english_head(node)}",
        f"verb {action}",
        f"dependent {english_head(child)}",
        f"place {place}",
        f"governor {wish.role} {wish.governor}",
        f"particle {phrase.case} {phrase.is_topic:d}",
        f"shape {min(len(child.phrase.words), 3)} {min(len(child.children), 2)}",
        *(f"dependent-class {name}" for name in classes_of(child)),
        *(f"head-class {name}" for name in classes_of(node)),
    ]
    if work.choose("actions", (child.phrase.span[0], phrase.span[1]), evidence, OPTIONS["actions"]) == "noun":
        return None
    return work.clause(verb, Setting("complement", "gerund"))
