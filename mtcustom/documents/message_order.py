"""Keeps codes in the order of the source where a program needs that, without changing what each one means."""

import re
from collections.abc import Sequence

from mtcustom.documents.message_codes import CODE

HELD = "the placeholders cannot change places, so the English follows their order; reword it"
_LAST_PHRASE = r" (from|to|in|into|on|at|for|with|by|of) ((?:the )?(?:[a-z]+ )?\"?{}\"?)([.!?]?\s*)\Z"
_SEVERAL = re.compile(r"[.:;!?]\s|[\n\t]|^\W")


def order_of(text: str, codes: Sequence[str]) -> list[str]:
    wanted = set(codes)
    return [char for char in text if char in wanted]


def refilled(text: str, codes: Sequence[str]) -> str:
    """The places of these codes, filled with them in the order given."""
    wanted, following = set(codes), iter(codes)
    return "".join(next(following, char) if char in wanted else char for char in text)


def held(english: str, units: Sequence[str], source: str) -> str:
    """English in which the units, each a code or a run that begins with one, stand in the order given.

    A closing phrase moves to the front if that is enough: "From %s, %s was deleted." Otherwise a unit that comes too
    early leaves a number in its place and follows the text: "Copy [1] to %s now. ([1] = %s)".
    """
    firsts = [unit[0] for unit in units]
    if order_of(english, firsts) == firsts:
        return english
    found = re.search(_LAST_PHRASE.format(re.escape(units[0])), english)
    if found and not _SEVERAL.search(re.sub(CODE, "x", head := english[: found.start()])):
        word = head.split(" ")[0]
        head = head if word in source or not word.istitle() else head[0].lower() + head[1:]
        fronted = f"{'For' if found[1] == 'of' else found[1].title()} {found[2]}, {head}{found[3]}"
        if order_of(fronted, firsts) == firsts:
            return fronted
    placed = 0
    numbers: dict[str, int] = {}

    def place(found: re.Match[str]) -> str:
        nonlocal placed
        if placed < len(units) and found[0] == units[placed]:
            placed += 1
            return found[0]
        return f"[{numbers.setdefault(found[0], len(numbers) + 1)}]"

    text = re.sub("|".join(map(re.escape, units)), place, english)
    legend = ", ".join(f"[{numbers[unit]}] = {unit}" if unit in numbers else unit for unit in units[placed:])
    body = text.rstrip()
    return f"{body} ({legend}){text[len(body) :]}" if legend else text
