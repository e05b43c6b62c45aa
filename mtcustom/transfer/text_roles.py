"""Words a whole tree for the role of its text: a sentence, an item, a heading, an aside, a label or a control."""

from mtcustom.analysis.headings import looks_like_heading
from mtcustom.analysis.phrases.model import Link, Node, Reading
from mtcustom.english.tree import Part, Word, group
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.frames import is_bare_topic
from mtcustom.transfer.nouns.adjectives import any_phrase
from mtcustom.transfer.slot_styles import nominalized
from mtcustom.transfer.work import Setting, Wish, Work

_ON_SCREEN = ("button", "control")
"""Either reads a clause as a command. A button, which is pressed, also reads a verbal noun so."""


def role_of(work: Work, reading: Reading, role: str) -> str:
    """The role that a line has by its look, where the document leaves that open."""
    if role not in {"auto", "cell", "heading"} or not reading.trees:
        return role
    root = reading.trees[-1]
    phrase = root.phrase
    is_heading = looks_like_heading(root, work.text)
    if role == "heading":  # A heading that is a whole statement or a question stays one.
        return "heading" if is_heading or not phrase.is_predicate else "label"
    return "sentence" if not is_heading else "label" if role == "cell" else "heading"


def in_role(work: Work, tree: Node, role: str) -> Part:
    phrase = tree.phrase
    if phrase.is_predicate and (tree.rule is None or tree.rule.position == "between"):
        return _predicate(work, tree, role)
    if phrase.kind != "noun" or phrase.marker:
        return any_phrase(work, tree)
    loose = [child for child in tree.children if child.link == Link.ADVERBIAL]
    cased = any(role in _ON_SCREEN or (child.phrase.marker and not child.phrase.is_predicate) for child in loose)
    has_object = "@action" in phrase.names and any(child.means("genitive") for child in tree.children)
    titled = has_object and (role == "button" or (role == "heading" and work.parameters.headings != "noun"))
    if (cased or titled) and (verb := as_verb(work, tree)) and (cased or "@intransitive" not in verb.phrase.names):
        return _predicate(work, verb, role)
    if any(is_bare_topic(child) or child.means("subject") for child in loose):
        return _predicate(work, tree, role)
    if (
        role == "button"
        and len(phrase.words) == 1
        and not tree.children
        and (verb := as_verb(work, tree))
        and "@instruct" in verb.phrase.names
    ):
        return work.word(verb.phrase.head)
    own = tuple(child for child in tree.children if child.link != Link.ADVERBIAL)
    wish = (
        Wish("alone", article="none")
        if role in {"heading", "label", *_ON_SCREEN} or (role == "item" and not own)
        else Wish("aside" if role == "aside" else "alone")
    )
    noun = work.noun(replace(tree, children=own), wish)
    if not loose:
        return noun
    return group(*(item for child in loose for item in (any_phrase(work, child), Word(","))), noun)


def _predicate(work: Work, tree: Node, role: str) -> Part:
    if (
        role in {"label", "aside", "heading", *_ON_SCREEN}
        and tree.phrase.kind == "adjective"
        and not (tree.children or tree.phrase.endings)
    ):
        return any_phrase(work, replace(tree, phrase=replace(tree.phrase, names=tree.phrase.names - {"@predicate"})))
    if role in _ON_SCREEN:
        return work.clause(tree, Setting("heading", style="imperative"))
    if role == "step":  # The document says that it is an instruction.
        return work.clause(tree, Setting("item", style="imperative"))
    if role != "heading":
        return work.clause(tree, Setting("item" if role == "item" else "main"))
    kind = work.parameter("headings", tree.phrase.span)
    if kind == "noun":
        return nominalized(work, tree, Wish("alone", article="none"))
    return work.clause(tree, Setting("heading", "gerund" if kind == "gerund" else "finite", style="imperative"))
