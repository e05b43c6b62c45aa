"""Text in brackets or quotes: an aside, a quoted sentence, a term, or the label of a control."""

import re
from collections.abc import Callable
from itertools import zip_longest

from mtcustom.analysis.phrases.model import Node
from mtcustom.analysis.words.term_search import SHOWS_LABELS
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.labels import LONGEST_CLIPPED, as_title, cased, clipped, is_idle
from mtcustom.english.realization import realize
from mtcustom.english.tree import GLUE, NEW_SENTENCE, Part, Word, group
from mtcustom.english.typography import brackets
from mtcustom.lexicon.labels import conventional_label
from mtcustom.support.text import HIRAGANA, JAPANESE, Span, fold
from mtcustom.transfer.asides import aside
from mtcustom.transfer.work import Work

Stretch = Callable[[Span, str], Part]
"""Translates a span in a role."""

_BRACKETS = {"(": "()", "[": "[]", "【": "[]", "〔": "[]", "{": "{}", "<": "<>", "〈": "<>", "《": "<>", "`": "``"}
_QUOTES = {"straight": '""', "curly": "“”", "single": "''", "none": ""}
_TRAILER = re.compile(r" ?(\(&?[A-Z]\))?(\.\.\.|…)?$")
"""A menu item's access key and dots."""
_DOTS = ("...", "…")
_PATH_MARKS = "→>-/⇒"
_HAS_GRAMMAR = re.compile(f"[{HIRAGANA}]")
_PLAIN_ENDINGS = ("do", "negative", "causative")


def bracketed(work: Work, token: Token, stretch: Stretch) -> Part:
    if steps := work.resolver.lattice.menu_paths.get((token.start, token.end)):
        return _menu_path(work, steps, stretch)
    span = token.start + 1, token.end - 1
    inner = work.text[span[0] : span[1]]
    opening, closing = brackets(marks_for(work, (token.start, token.end)))
    if own := _users_label(work, span):
        return group(opening, own, closing)
    if not re.search("[\u3000-\u303f]", inner) and not JAPANESE.search(inner) and not work.resolver.lattice.terms:
        return group(opening, Word(inner.strip(), span, copied=True), closing)
    if token.tag == "aside" and re.fullmatch("[ア-ン]", inner):  # An item's letter: イ is the first or the second.
        return group(opening, Word(inner, span, copied=True), closing)
    if token.tag == "aside" or token.text[0] == "(":
        return group(opening, aside(work, span, stretch), closing)
    if token.tag != "quote" or token.text[0] in "{<":
        return group(opening, stretch(span, "aside"), closing)
    return group(opening, _quoted(work, span, _role(work, token), token.text[0] == "[", stretch), closing)


def marks_for(work: Work, span: Span) -> str:
    """The English pair for the brackets or quotes at the ends of a span."""
    return _BRACKETS.get(work.text[span[0]]) or _QUOTES[work.parameter("quotes", span)]


def _menu_path(work: Work, steps: list[Span], stretch: Stretch) -> Part:
    parts = []
    for step, following in zip_longest(steps, steps[1:]):
        text = work.text[step[0] : step[1]]
        copied = None if JAPANESE.search(text) else Word(text, step, copied=True)
        parts.append(_users_label(work, step) or copied or _quoted(work, step, "control", True, stretch))
        if following:
            parts.append(Word(work.text[step[1] : following[0]].strip(), (step[1], following[0]), copied=True))
    return group(*parts)


def as_label(work: Work, span: Span, stretch: Stretch) -> Part:
    """Text that a template says is a label, with brackets or without."""
    token = work.resolver.lattice.token_at(span[0])
    if token and token.tag == "quote" and (token.start, token.end) == span:
        return bracketed(work, token, stretch)
    if own := _users_label(work, span):
        return own
    text = work.text[span[0] : span[1]]
    return _quoted(work, span, "button", True, stretch) if JAPANESE.search(text) else Word(text, span, copied=True)


def _without_trailer(work: Work, whole: Span) -> Span:
    trailer = _TRAILER.search(work.text, *whole)
    return whole[0], trailer.start() if trailer and trailer.start() > whole[0] else whole[1]


def _with_trailer(work: Work, words: list[Word], span: Span, whole: Span) -> Part:
    rest = Word(work.text[span[1] : whole[1]], (span[1], whole[1]), copied=True)
    return group(*words, *(GLUE, rest) * bool(rest.text))


def _users_label(work: Work, whole: Span) -> Part | None:
    for span in (whole, _without_trailer(work, whole)) if work.lexicon.labels else ():
        if entry := work.lexicon.labels.get(fold(work.text[span[0] : span[1]].strip())):
            has_dots = entry.target.endswith(_DOTS) and work.text[span[1] : whole[1]] in _DOTS
            own = whole if has_dots else span
            return _with_trailer(work, [work.from_entry(entry, own)], own, whole)
    return None


def _quoted(work: Work, whole: Span, role: str, titled: bool, stretch: Stretch) -> Part:
    span = _without_trailer(work, whole)
    text = work.text[span[0] : span[1]]
    is_term = role == "label" and not _HAS_GRAMMAR.search(text) and work.lexicon.listed("noun", text)
    label = None if is_term else conventional_label(text)
    trees = work.resolver.ordinary(span).trees
    if label and not _is_users(work, span, label.english):
        words = [work.record(span, "label", label.english, label.origin)]
    elif len(trees) != 1 or _is_message(work, trees[0]):
        return group(NEW_SENTENCE, stretch(whole, "label"))
    elif role == "label" and not _is_action(trees[0]):
        return group(NEW_SENTENCE, stretch(whole, role))
    else:
        full = realize(stretch(span, "button" if role == "button" else "control"))
        work.trace.absorbed.extend(word.span for word in full if word.span and is_idle(word))
        head = trees[0].phrase.head
        if len(full) > LONGEST_CLIPPED:
            words = full
        else:
            words = clipped(full, head.start if _is_action(trees[0]) and not head.in_glossary else None)
    if work.parameters.label_case == "auto":
        words = [NEW_SENTENCE, *(as_title(words) if titled else words)]
    else:
        words = cased(words, work.parameter("label_case", span), work.parameters.spelling == "uk")
    return _with_trailer(work, words, span, whole)


def _role(work: Work, token: Token) -> str:
    """`button` for what is pressed, `control` for anything else on a screen, and `label` for other quoted words."""
    following = work.resolver.lattice.token_at(token.end)
    noun = work.lexicon.listed("noun", following.text) if following else None
    named = work.lexicon.classes(noun) if noun else frozenset()
    if not named.isdisjoint(SHOWS_LABELS):
        return "button" if "@button" in named else "control"
    if "@operate" in work.predicate_at(token.start) and following and following.tag != "noun":
        return "button"
    return "control" if token.text[0] == "[" or (following and following.text in _PATH_MARKS) else "label"


def _is_message(work: Work, tree: Node) -> bool:
    """Whether it states or asks something: it has a stop, a subject, or an ending such as the past or a polite one."""
    phrase = tree.phrase
    if phrase.stop or "@question" in phrase.names:
        return True
    has_subject = any(child.means("subject") or child.phrase.is_topic for child in tree.children)
    is_plain = all(
        any(work.markers.can_mean("ending", ending.key, meaning) for meaning in _PLAIN_ENDINGS)
        and not ending.means("polite")
        and (not ending.means("request") or work.markers.can_mean("ending", ending.key, "negative"))
        and work.text[ending.start : ending.end].endswith(ending.key)
        for ending in phrase.endings
    )
    return phrase.is_predicate and (has_subject or not is_plain)


def _is_action(tree: Node) -> bool:
    """Whether it names something to do, as an option or a section's title does."""
    phrase = tree.phrase
    if phrase.is_predicate:
        return phrase.kind == "verb" and phrase.names.isdisjoint(("@intransitive", "@state"))
    return "@verbal" in phrase.names and any(
        child.means("object") or child.phrase.kind == "adverb" for child in tree.children
    )


def _is_users(work: Work, span: Span, english: str) -> bool:
    """Whether the project words it otherwise, by a template or by a term that the conventional label lacks."""
    for tree in work.resolver.read(span).trees:
        for word in (word for node in tree.walk() for word in node.phrase.words):
            if word.match >= 0 and work.resolver.matches[word.match].template.origin.by_user:
                return True
            if word.entry and word.in_glossary and word.entry.target.lower() not in english.lower():
                return True
    return False
