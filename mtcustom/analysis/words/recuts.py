"""Mends the runs of words that Sudachi is known to cut or tag wrongly."""

import re
from functools import cache

from mtcustom.analysis.words.tokens import Token, tokenize
from mtcustom.support.files import data_rows

_BRACKETED = re.compile(r"\[(.*?)\]")


@cache
def _recuts() -> dict[str, list[tuple[list[str], str]]]:
    """Each wrong run with its model, by the run's first word."""
    table: dict[str, list[tuple[list[str], str]]] = {}
    for _, (wrong, model, *_) in data_rows("recuts.tsv"):
        table.setdefault(wrong.split()[0], []).append((wrong.split(), model))
    return table


@cache
def _model_words(model: str) -> list[Token]:
    """The words in the model's brackets, as Sudachi reads them there, laid end to end from offset 0."""
    tokens = tokenize(_BRACKETED.sub(r"\1", model))
    words: list[Token] = []
    for count, found in enumerate(_BRACKETED.finditer(model)):
        start = found.start() - 2 * count
        for token in tokens:
            if start <= token.start and token.end <= start + len(found[1]):
                words.append(token.moved((words[-1].end if words else 0) - token.start))
    return words


def recut(tokens: list[Token]) -> list[Token]:
    table = _recuts()
    for at in reversed([at for at, token in enumerate(tokens) if token.text in table]):
        for wrong, model in table[tokens[at].text]:
            run = tokens[at : at + len(wrong)]
            if [token.text for token in run] != wrong:
                continue
            words = _model_words(model)
            if words and words[-1].end == run[-1].end - run[0].start:
                tokens[at : at + len(wrong)] = [word.moved(run[0].start) for word in words]
                break
    return tokens
