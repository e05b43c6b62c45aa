"""Finds the approved sentences whose English lacks a term of the glossary."""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator

from mtcustom.analysis.words.term_search import Finder
from mtcustom.english.lemmas import english_words, stem
from mtcustom.language.diagnostics import Diagnostic, Origin, Place
from mtcustom.language.glossary import Entry
from mtcustom.memory.store import Memory
from mtcustom.support.text import DO, normalize

_LEARNED = re.compile(r"(?:^|[/\\])learned(?:-\d+)?[/\\][^/\\]+$")
_INSIGNIFICANT = re.compile("[ー・ ]")


def _stems(english: str) -> set[str]:
    words = english_words(re.sub("[-/]|['’]s\\b", " ", english))
    return {stem(word) for word in words if word[0].isalnum()}


def has_term(english: str, entry: Entry) -> bool:
    """Whether a sentence has each word of a term, in any inflection."""
    words = _stems(english)
    return any(_stems(form) <= words for form in (entry.target, entry.plural) if form)


def _bare(japanese: str) -> str:
    return _INSIGNIFICANT.sub("", normalize(japanese).text).lower()


def _unchanging(entry: Entry) -> str:
    """What every form of a term begins with."""
    source = _bare(entry.source)
    if entry.pos not in ("verb", "adjective") or not re.search("[ぁ-ん]$", source):
        return source
    return source.removesuffix(DO) if source.endswith(DO) else source[:-1]


def broken_terms(
    memory: Memory, glossary: Iterable[Entry], used: Callable[[str], Container[Origin]]
) -> Iterator[Diagnostic]:
    """`used` gives the entries that translate a sentence, so that a term inside another word does not count.

    A pair that a later one replaces is passed over. So is a learned term, which only says what most pairs do.
    """
    entries = defaultdict(list)
    for entry in glossary:
        if not _LEARNED.search(entry.origin.file):
            entries[_unchanging(entry)].append(entry)
    finder = Finder(entries)
    for pair in memory if entries else ():
        text = _bare(pair.japanese)
        seen = dict.fromkeys(text[start:end] for start, end in finder.occurrences(text))
        lacking = [entry for key in seen for entry in entries[key] if not has_term(pair.english, entry)]
        if not lacking or memory.exact(pair.japanese) not in (pair, None):
            continue
        origins = used(pair.japanese)
        for entry in (entry for entry in lacking if entry.origin in origins):
            message = f"the approved English lacks '{entry.target}', which {entry.origin} gives for '{entry.source}'"
            hint = f"correct it or the term; it is used as it stands: {pair.english}"
            yield Diagnostic(Place(pair.origin), message, hint, is_error=False)
