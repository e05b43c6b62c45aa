"""Names the pairs whose two sides do not seem to belong together."""

from collections.abc import Sequence

from mtcustom.english.lemmas import english_words, is_function_word, stem


def _content(text: str) -> set[str]:
    return {stem(word) for word in english_words(text) if not is_function_word(word)}


def _overlap(first: set[str], second: set[str]) -> float:
    return 2 * len(first & second) / max(1, len(first) + len(second))


def misaligned(translations: Sequence[str], references: Sequence[str]) -> dict[int, str]:
    """Why each doubtful pair is so, by index. Our translation stands in for the Japanese."""
    ours, theirs = list(map(_content, translations)), list(map(_content, references))
    found = {}
    for at, (own, reference) in enumerate(zip(ours, theirs, strict=True)):
        fit = _overlap(own, reference)
        near = [other for other in (at - 1, at + 1, at - 2, at + 2) if 0 <= other < len(ours)]
        best = max(near, key=lambda other: _overlap(own, theirs[other]), default=at)
        lengths = sorted((len(translations[at]), len(references[at])))
        if fit < 0.35 and _overlap(own, theirs[best]) > fit + 0.4:
            rows = abs(best - at)
            found[at] = (
                f"its Japanese fits the English {rows} row{'s' * (rows > 1)} {'above' if best < at else 'below'}"
            )
        elif fit == 0 and len(own) + len(reference) >= 5:
            found[at] = "its two sides have no word in common"
        elif lengths[1] > 4 * lengths[0] and lengths[1] > 80:
            found[at] = "one side is over four times as long as the other"
    return found
