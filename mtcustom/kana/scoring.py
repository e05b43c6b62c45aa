"""Scores a conversion against reference text, bunsetsu by bunsetsu."""

import unicodedata
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from itertools import accumulate, pairwise


def right_bunsetsu(reference: Sequence[str], converted: str) -> list[bool]:
    """Whether each bunsetsu of the reference came out exactly, apart from character width."""
    parts = [unicodedata.normalize("NFKC", part) for part in reference]
    text = "".join(parts)
    edits = SequenceMatcher(None, text, unicodedata.normalize("NFKC", converted), autojunk=False).get_opcodes()
    wrong = {
        min(at, len(text) - 1)
        for kind, start, end, _, _ in edits
        if kind != "equal"
        for at in range(start, max(end, start + 1))
    }
    return [wrong.isdisjoint(range(start, end)) for start, end in pairwise(accumulate(map(len, parts), initial=0))]


def percent(marks: Iterable[bool]) -> float:
    listed = list(marks)
    return 100 * sum(listed) / max(1, len(listed))
