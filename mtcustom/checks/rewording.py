"""Edits of a template's source: a choice or an optional piece that a sentence suggests, and a marked verb."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import takewhile
from typing import NamedTuple

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.phrases.model import SUBJECT, TOPIC, Phrase
from mtcustom.analysis.words.tokens import Token
from mtcustom.checks.entries import Edit, Written
from mtcustom.english.lemmas import verb_form
from mtcustom.language.patterns import Variant
from mtcustom.language.templates import Template
from mtcustom.support.text import HIRAGANA

MAX_PIECE = 4
"""Words that a choice or an optional piece may have."""
_STAND_IN = "ZQ"
_CONTENT = ("noun", "verb", "adjective")
_KANA = re.compile(f"[{HIRAGANA}]+")
_SKIPPED = ("comma", "stop", "space")
_SAID_BY_TARGET = ("@negative", "@passive", "@causative", "@ability", "@obligation", "@progressive", "@wish")
_FIRST_WORD = re.compile(r"(?i)^(?:please )?((?:(?:always|first|then|\w{3,}ly) (?=[a-z]))?)([a-z]+)")
_AFTER_VARIABLE = re.compile(r"(\$\w+ )([a-z]+)")

Words = Sequence[Token]


class Difference(NamedTuple):
    """The sentence has `new` where the source has `old`, which stands between `left` and `right`."""

    old: str
    new: str
    left: str
    right: str


def _text(words: Words) -> str:
    return "".join(word.text for word in words)


def _is_fixed(word: Token) -> bool:
    return _STAND_IN not in word.text


def _options(old: Words, new: Words, joins_left: bool, joins_right: bool) -> Iterator[tuple[int, int, Words]]:
    """For a stretch that differs: each run of the source's fixed words in it, with what may stand for that run."""
    if all(map(_is_fixed, old)) and joins_left and joins_right:
        yield 0, len(old), new
        return
    at = 0
    while at < len(old):
        size = len(list(takewhile(_is_fixed, old[at:])))
        sizes = sorted(range(1, min(MAX_PIECE, len(new)) + 1), key=lambda other: abs(other - size))
        pieces: list[Words] = []
        if size and at == 0 and joins_left:
            pieces = [new[:other] for other in sizes]
        elif size and at + size == len(old) and joins_right:
            pieces = [new[-other:] for other in sizes]
        elif size and old[at].tag == "particle":
            pieces = [[word] for word in new if word.tag == "particle"]
        is_particle = size == 1 and old[at].tag == "particle"
        yield from ((at, at + size, p) for p in pieces if not is_particle or p[0].tag == "particle")
        if size:
            yield at, at + size, ()
        at += size + 1
    if old and new and joins_right and not _is_fixed(old[-1]) and new[-1].tag == "particle":
        yield len(old), len(old), new[-1:]
    if old and new and joins_left and not _is_fixed(old[0]) and new[0].tag == "particle":
        yield 0, 0, new[:1]


def fitting_scope(analyzer: Analyzer, template: Template, variant: Variant) -> str:
    """The `pos` that suits the way in which a source ends."""
    last = variant[-1]
    if template.inflects or (not isinstance(last, str) and template.slots[last.name].pos in {"vp", "clause"}):
        return "clause"
    final, phrase = (_last_phrase(analyzer, _filled(variant) + stop) for stop in "。、")
    if final.is_predicate and not final.marker:
        return "clause"
    if phrase.marker or phrase.focus or phrase.kind in {"adverb", "connective"}:
        return "modifier"
    return "clause" if phrase.is_predicate else "np"


def _last_phrase(analyzer: Analyzer, text: str) -> Phrase:
    return analyzer.phrases(analyzer.lattice(text).path(0, len(text)))[-1]


def _filled(variant: Variant) -> str:
    return "".join(item if isinstance(item, str) else _STAND_IN for item in variant)


def _differences(analyzer: Analyzer, template: Template, variant: Variant, words: Words) -> list[list[Difference]]:
    """For each place where a sentence departs from a source, the ways to read that. None changes the meaning."""

    def content(some: Words) -> set[str]:
        """The target says what the source's nouns and verbs say, so 騒音 must not stand for 圧力."""
        words = (word for word in some if word.tag in _CONTENT and not _KANA.fullmatch(word.text))
        return {word.normal for word in words if not analyzer.markers.rules("conjunction", word.key)}

    def negations(some: Words) -> int:
        return sum(analyzer.markers.can_mean("ending", word.lemma_key, "negative") for word in some)

    own = [word for word in analyzer.lattice(_filled(variant)).tokens if word.tag not in _SKIPPED]
    verb = own[-1].lemma if template.inflects and own else None
    a_keys, b_keys = (
        [word.lemma if word.lemma == verb else word.key or word.text for word in some] for some in (own, words)
    )
    places = []
    for tag, a, b, c, d in SequenceMatcher(None, a_keys, b_keys, autojunk=False).get_opcodes():
        ends = b == len(own) and template.pos == "sentence" and not template.inflects
        if tag == "equal" or (a == b and (a == 0 or (b == len(own) and not ends))):
            continue
        found = [
            Difference(_text(old), _text(new), _text(own[: a + start][-1:]), _text(own[a + end :][:1]))
            for start, end, new in _options(own[a:b], words[c:d], a > 0, b < len(own) or ends)
            if max(len(old := own[a + start : a + end]), len(new)) <= MAX_PIECE
            and negations(old) == negations(new)
            and content(old) == content(new)
        ]
        places += [found] if found else []
    return places


def _rewritten(source: str, difference: Difference) -> Iterator[str]:
    """The source with a difference allowed for, at each place where it may lie, the likeliest first."""
    old, new, left, right = difference
    new = re.sub(r"[\\$()|?{}]", r"\\\g<0>", new)
    if not old:
        after = [found.end() for found in re.finditer(re.escape(left) + r"(?:[^()]*\)\??)??(?![^(]*\))", source)]
        before = [found.start() for found in re.finditer(re.escape(right), source) if right]
        yield from (f"{source[:at]}({new})?{source[at:]}" for at in (after if left else []) or before)
        return
    sides = [(source[: found.start()], source[found.end() :]) for found in re.finditer(re.escape(old), source)]
    for head, tail in sorted(sides, key=lambda side: -side[0].endswith(left) - side[1].startswith(right)):
        if new and head.endswith(("(", "|")) and tail.startswith((")", "|")):
            yield f"{head}{old}|{new}{tail}"
        else:
            yield f"{head}({old}|{new}){tail}" if new else f"{head}({old})?{tail}"


def reworded(analyzer: Analyzer, written: Written, template: Template, variant: Variant, tokens: Words) -> list[Edit]:
    """Sources that allow for one difference from a sentence, and then one that allows for two."""
    source = written.value("source")
    places = _differences(analyzer, template, variant, [word for word in tokens if word.tag not in _SKIPPED])
    single = sorted((one for place in places for one in place), key=lambda one: not (one.old and one.new))
    sources = [new for difference in single for new in _rewritten(source, difference)]
    if len(places) == 2:
        for place in places:
            source = next(_rewritten(source, place[0]), source)
        sources.insert(min(len(sources), 4), source)
    return [(written.setting("source", new),) for new in dict.fromkeys(sources)]


def inflecting(analyzer: Analyzer, written: Written, template: Template) -> list[Edit]:
    """The template with its verb marked and its source in dictionary form, if its ending says nothing more."""
    source, target = written.value("source").rstrip("。"), written.value("target")
    tail = re.split(r"[$＄][0-9０-９A-Za-z_]+|\)\??", source)[-1].strip()
    if template.inflects or not tail:
        return []
    text = _STAND_IN + tail
    phrase = _last_phrase(analyzer, text)
    cut = len(source) - len(text) + phrase.head.start
    if phrase.kind != "verb" or phrase.marker or not phrase.head.start or not phrase.names.isdisjoint(_SAID_BY_TARGET):
        return []
    plain = source[:cut] + phrase.head.lemma
    has_subject = SUBJECT in source or TOPIC in source
    for found in (_AFTER_VARIABLE if has_subject else _FIRST_WORD).finditer(target):
        if (verb := verb_form(found[2].lower())) and verb[0] not in {"be", "do"}:
            marked = f"{target[: found.start()]}{found[1]}{{{verb[0]}}}{target[found.end() :]}"
            ending = [written.setting("source", plain)] if plain != source else []
            return [(*ending, written.setting("target", marked))]
    return []
