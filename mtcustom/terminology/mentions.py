"""Finds what could be a term in one sentence: nouns, compounds and their parts, verbs, and labels."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.phrases.model import Phrase
from mtcustom.analysis.words.term_search import SHOWS_LABELS
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.lemmas import is_function_word
from mtcustom.language.glossary import LABEL
from mtcustom.support.text import HIRAGANA, JAPANESE, Span

MAX_COMPOUND = 6
"""Words."""
MAX_LABEL = 30
"""Characters."""
_LABEL_BRACKETS = "[【〔"
_LATIN_WORD = re.compile("[A-Z]{2,6}|[A-Z]?[a-z]{2,4}")
"""USB or Web can be part of a term. Longer Latin text is a name, and is copied anyway."""
_HIRAGANA_ONLY = re.compile(f"[{HIRAGANA}]+")
_GRAMMATICAL = frozenset(("@formal", "@relation", "@pronoun"))


class Mention(NamedTuple):
    """`within` is the longer compound or the label that it is a part of, if any."""

    pos: str
    source: str
    span: Span
    words: tuple[Token, ...]
    within: str = ""


def mentions(analyzer: Analyzer, text: str) -> Iterator[Mention]:
    """Of a normalized sentence."""
    lattice = analyzer.lattice(text)
    labels: dict[Span, str] = {}
    for span in (0, len(text)), *((opening + 1, closing) for opening, closing in sorted(lattice.groups.items())):
        phrases = analyzer.phrases(lattice.path(*span))
        for label in _labels(analyzer, phrases):
            labels[label.span] = label.source
            yield label
        for phrase in (part for whole in phrases for part in (*whole.paired, whole)):
            for mention in _words(analyzer, phrase):
                yield mention._replace(within=mention.within or labels[span]) if span in labels else mention


def _classes(analyzer: Analyzer, word: Token) -> frozenset[str]:
    return word.hints | analyzer.lexicon.classes(word.entry) if word.entry else word.hints


def _labels(analyzer: Analyzer, phrases: Sequence[Phrase]) -> Iterator[Mention]:
    """Text in square brackets, and quoted text that is on a screen or is pressed."""
    for at, phrase in enumerate(phrases):
        for word in phrase.words:
            inner = word.text[1:-1].strip()
            if word.tag != "quote" or len(inner) > MAX_LABEL or "。" in inner or not JAPANESE.search(inner):
                continue
            is_shown = word is not phrase.head and not phrase.names.isdisjoint(SHOWS_LABELS)
            is_pressed = any("@operate" in verb.names for verb in phrases[at + 1 : at + 2])
            if word.text[0] in _LABEL_BRACKETS or is_shown or is_pressed:
                yield Mention(LABEL, inner, (word.start + 1, word.end - 1), ())


def _words(analyzer: Analyzer, phrase: Phrase) -> Iterator[Mention]:
    head = phrase.head
    if phrase.kind == "noun":
        for run in _runs(analyzer, phrase.words):
            yield from _stretches(run)
    elif phrase.kind in ("verb", "adjective") and JAPANESE.match(head.text):
        lemma = head.entry.source if head.entry else head.normal if "@potential" in head.hints else head.lemma
        yield Mention(phrase.kind, lemma or head.text, (head.start, head.end), (head,))


def _runs(analyzer: Analyzer, words: Sequence[Token]) -> Iterator[tuple[Token, ...]]:
    """The compounds of a phrase, without numbers, their counters, and words of grammar such as 各 and 時."""
    run: list[Token] = []
    for at, word in enumerate(words):
        if _is_content(analyzer, word) and not (at and words[at - 1].tag == "number" and len(word.text) == 1):
            run.append(word)
        elif run:
            yield tuple(run)
            run = []
    yield tuple(run)


def _is_content(analyzer: Analyzer, word: Token) -> bool:
    if word.tag == "literal":
        return bool(_LATIN_WORD.fullmatch(word.text))
    if word.tag not in ("noun", "prefix", "suffix", "adjective") or not JAPANESE.search(word.text):
        return False
    if _HIRAGANA_ONLY.fullmatch(word.text) and len(word.text) < 3 and not word.entry:
        return False
    if word.tag != "noun" or len(word.text) == 1:
        rules = analyzer.markers.rules("prefix" if word.tag == "prefix" else "suffix", word.key)
        if any(is_function_word(part) for rule in rules for part in re.findall(r"(?<!\S)[a-z]+(?!\S)", rule.target)):
            return False
    return _GRAMMATICAL.isdisjoint(_classes(analyzer, word))


def _stretches(run: tuple[Token, ...]) -> Iterator[Mention]:
    whole = "".join(word.text for word in run)
    for start, first in enumerate(run):
        if first.tag == "suffix":
            continue
        for end in range(start + 1, min(len(run), start + MAX_COMPOUND) + 1):
            words, last = run[start:end], run[end - 1]
            if last.tag in ("noun", "suffix") and (last.entry or "@adjectival" not in last.hints):
                source = "".join(word.text for word in words)
                yield Mention("noun", source, (first.start, last.end), words, whole * (source != whole))
