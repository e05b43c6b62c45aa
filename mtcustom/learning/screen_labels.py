"""Finds the English of the screen labels that the Japanese has in brackets or quotes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mtcustom.english.lemmas import english_words, is_function_word, stem
from mtcustom.learning.terms import AlignedPair
from mtcustom.support.text import JAPANESE

_JAPANESE_LABEL = re.compile(r'\[([^][]+)\]|「([^「」]+)」|『([^『』]+)』|【([^【】]+)】|“([^“”]+)”|"([^"]+)"')
_QUOTED = re.compile(r"""\[([^][]+)\]|“([^“”]+)”|"([^"]+)"|(?<!\w)['‘]([^'‘’]+)['’](?!\w)""")
_CAPITALIZED = re.compile(r"(?<=[\w,>→] )[A-Z][\w/-]*(?: (?:(?:of|to|and|from|as|in|on|for|with|by) )?[A-Z][\w/-]*)*")
_WRITABLE = re.compile(r"\w[\w /&'()-]*")
_LITERAL = re.compile("[0-9A-Za-z]+")
_LONGEST = 20
"""Characters of Japanese."""


class Label(NamedTuple):
    """`others` are the pairs that give it another wording."""

    source: str
    target: str
    agreeing: list[int]
    others: list[int]


def _text(found: re.Match[str]) -> str:
    return found[found.lastindex or 0].strip(" .,:…")


def _fit(pair: AlignedPair, label: re.Match[str], english: str, aligned: bool = True) -> float:
    """The share of the words on both sides that translate each other, by the lexicon and perhaps the alignment."""
    theirs = {stem(word) for word in english_words(english) if word[0].isalnum()}
    content = {word for word in theirs if not is_function_word(word)} or theirs
    ours = [
        {stem(pair.english[at]) for at in links if aligned}
        | {stem(part) for part in english_words(word.entry.target if word.entry else word.text)}
        for word, links in zip(pair.words, pair.links, strict=True)
        if label.start() <= word.start < label.end()
    ]
    matched = sum(bool(words & theirs) for words in ours) + len(content & set[str]().union(*ours))
    return matched / max(1, len(ours) + len(content))


def _is_as_long(pair: AlignedPair, label: re.Match[str], english: str) -> bool:
    """A link often names its section in more words or fewer, or with an article. A label does not."""
    ours = [word for word in pair.words if label.start() <= word.start < label.end()]
    most = sum(1 + (word.entry.target.count(" ") if word.entry else 0) for word in ours)
    theirs = [word for word in english_words(english) if word[0].isalnum() and not is_function_word(word)]
    return not english.startswith(("The ", "A ", "An ")) and len(ours) <= 2 * len(theirs) <= 2 * most


def _matches(pair: AlignedPair) -> Iterator[tuple[str, str, bool]]:
    """Each label, its English, and whether this one pair is proof enough."""
    labels, quoted = list(_JAPANESE_LABEL.finditer(pair.text)), list(map(_text, _QUOTED.finditer(pair.reference)))
    candidates = quoted + _CAPITALIZED.findall(_QUOTED.sub("|", pair.reference))
    for at, label in enumerate(labels):
        source = _text(label)
        if not JAPANESE.search(source) or len(source) > _LONGEST or not _WRITABLE.fullmatch(source):
            continue
        if source[0].isdigit():  # An amount in quotes is stressed, not a label.
            continue
        fit, target = max(((_fit(pair, label, english), english) for english in candidates), default=(0.0, ""))
        is_in_place = len(labels) == len(quoted) and (fit < 0.5 or target == quoted[at])
        if is_in_place:
            fit, target = _fit(pair, label, quoted[at]), quoted[at]
        if (
            (is_in_place or fit >= 0.6)
            and _WRITABLE.fullmatch(target)
            and not JAPANESE.search(target)
            and all(literal.lower() in target.lower() for literal in _LITERAL.findall(source))
        ):
            # Words that occur once are aligned for want of a rival, so the lexicon must bear the label out.
            is_sure = fit >= (0.5 if is_in_place else 0.8) and _fit(pair, label, target, aligned=False) > 0
            yield source, target, target[0].isupper() and is_sure and _is_as_long(pair, label, target)


def find_labels(aligned: Sequence[AlignedPair]) -> Iterator[Label]:
    """Each label's commonest English, if two pairs have it or one leaves no doubt."""
    seen: dict[str, dict[str, dict[int, bool]]] = defaultdict(lambda: defaultdict(dict))
    for index, pair in enumerate(aligned):
        for source, target, is_sure in _matches(pair):
            seen[source][target][index] = is_sure
    for source, targets in seen.items():
        target, pairs = max(targets.items(), key=lambda item: len(item[1]))
        if len(pairs) > 1 or any(pairs.values()):
            others = {index for found in targets.values() for index in found} - set(pairs)
            yield Label(source, target, list(pairs), sorted(others))
