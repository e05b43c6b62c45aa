"""The machine's English for a row, and what a correction has dropped from it."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from mtcustom.analysis.words.literals import PLACEHOLDER
from mtcustom.analysis.words.tokens import tokenize
from mtcustom.documents.plain import Line, read_line
from mtcustom.documents.sentences import split_sentences
from mtcustom.engine import Engine
from mtcustom.language.glossary import Entry
from mtcustom.memory.glossary_check import has_term
from mtcustom.memory.recall import Piece
from mtcustom.passages import translate_piece
from mtcustom.results import Sentence
from mtcustom.sentences import describe_reuse
from mtcustom.support.text import NARROW, fold, normalize
from mtcustom.web.cutting import Segment, Writer

_LONGEST_TERM = 6
"""Words."""
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)*")
_TAG = re.compile(rf"</?[A-Za-z][^<>]*>|{PLACEHOLDER.pattern}")
_IN_WORDS = (
    "zero|no",
    "one|an?|once|first|single|each|every|per|january",
    "two|twice|second|both|double|february",
    "three|third|triple|march",
    "four|fourth|april",
    "five|fifth|may",
    "six|sixth|june",
    "seven|seventh|july",
    "eight|eighth|august",
    "nine|ninth|september",
    "ten|tenth|october",
    "eleven|november",
    "twelve|december",
)


class View(NamedTuple):
    """Each of `words` has its place in the row's Japanese. If it `is_adapted`, a note names the approved sentence."""

    english: str
    words: tuple[tuple[str, int, int], ...] = ()
    templates: tuple[str, ...] = ()
    unknown: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    is_adapted: bool = False


def by_rules(engine: Engine, row: Segment) -> View:
    """Without the memory. A row has its bullet only if it is a pair, or was approved with it."""
    source = row.source
    line = read_line(source) if row.reference or engine.memory.exact(row.japanese) else Line("", source, row.role)
    words: list[tuple[str, int, int]] = [(line.prefix, 0, 0)] * bool(line.prefix)
    sentences: list[Sentence] = []
    start = 0
    for text, whole in split_sentences(line.text):
        role = line.role if row.role == "auto" else row.role
        sentence, outcome = translate_piece(engine, Piece(text, whole and row.whole), role, 1, traced=False)
        start = source.find(text, start)
        words += [(" ", 0, 0)] * bool(sentences)
        if outcome and outcome.words:
            words += [(word, *(span or (0, 0))) for word, span in outcome.placed_words(start)]
        else:
            words.append((sentence.english, start, start + len(text)))
        sentences.append(sentence)
        start += len(text)
    write = row.writer(english := "".join(word[0] for word in words))
    if source != row.japanese:
        plain = Writer(dict(row.atoms))
        words = [(write(word), *(len(re.sub(r"\s+", " ", plain(source[:at]))) for at in span)) for word, *span in words]  # type: ignore[misc]
    templates, unknown, notes = (
        tuple(dict.fromkeys(write(item) for sentence in sentences for item in getattr(sentence, name)))
        for name in ("templates", "unknown", "notes")
    )
    return View(write(english), tuple(words), templates, unknown, notes)


def adapted(engine: Engine, row: Segment) -> View | None:
    """From an approved sentence that differs only in numbers, Latin text or terms."""
    reuse = engine.recall(dict(row.atoms)).sentence(row.source) if engine.memory and row.whole else None
    if reuse is None or not reuse.changes:
        return None
    notes = describe_reuse(reuse, row.source, 1).notes
    return View(row.shown(reuse.english), notes=tuple(map(row.shown, notes)), is_adapted=True)


def _numbers(text: str) -> Counter[str]:
    narrow = re.sub(r"(?<=[0-9]),(?=[0-9]{3})", "", _TAG.sub(" ", text.translate(NARROW)))
    return Counter(number.lstrip("0") or "0" for number in _NUMBER.findall(narrow))


def dropped(engine: Engine, row: Segment, machine: str, english: str) -> Iterator[str]:
    """The tags, numbers and glossary terms of a row that the machine's English has and a correction lacks."""
    atoms = Counter(atom for _, atom in row.atoms)
    tags = atoms + Counter(found[0] for found in _TAG.finditer(row.source.translate(NARROW)))
    numbered = re.sub(r"%\d+\$", "%", english)
    for tag, count in tags.items():
        if max(english.count(tag), numbered.count(tag)) < count:
            name = "a picture or field (\ufffc)" if tag == "\ufffc" else f"the tag {tag}"
            yield f"{name} is missing" + "; the export puts it back where it can" * (tag in atoms)
    for atom in atoms:
        machine, english = machine.replace(atom, " "), english.replace(atom, " ")
    for number in _numbers(machine) - _numbers(english):
        words = _IN_WORDS[int(number)] if len(number) < 3 and number.isdigit() and int(number) < len(_IN_WORDS) else ""
        if not (words and re.search(rf"\b(?:{words})\b", english, re.IGNORECASE)):
            yield f"the number {number} is missing"
    for entry in _terms(engine, normalize(row.source).text) if engine.project.glossary else ():
        if has_term(machine, entry) and not has_term(english, entry):
            yield f"the term '{entry.target}' is missing, which {entry.origin} gives for '{entry.source}'"


def _terms(engine: Engine, text: str) -> list[Entry]:
    """The glossary's entries for the words of a sentence, also those that a built-in compound words alike."""
    lattice, table = engine.analyzer.lattice(text), engine.analyzer.lexicon.user.table
    tokens = tokenize(text)
    runs = (tokens[at : at + size] for at in range(len(tokens)) for size in range(1, _LONGEST_TERM + 1))
    keys = (fold("".join(token.text for token in run[:-1]) + run[-1].lemma) for run in runs)
    found = [*(term.entry for term in lattice.terms), *(one for key in keys for one in table.get(key, {}).values())]
    return [entry for entry in dict.fromkeys(found) if entry and entry.origin.by_user]


def is_single(japanese: str) -> bool:
    """Whether it is one sentence with no bullet, and so a row whatever the memory holds."""
    return not read_line(japanese).prefix and len(list(split_sentences(japanese))) == 1
