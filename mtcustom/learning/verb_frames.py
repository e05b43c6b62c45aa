"""Proposes templates: the patterns of one pair whose Japanese and English both recur in others."""

import re
from collections.abc import Iterator, Mapping

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.inflection import word_list
from mtcustom.evaluation.criteria import objection
from mtcustom.learning.corpus import Corpus, TextIndex, members, spaced
from mtcustom.learning.generalizing import Generalizer, Pattern
from mtcustom.learning.proposals import Proposal
from mtcustom.learning.trials import Trace
from mtcustom.support.text import JAPANESE

_LITERAL = re.compile("[0-9A-Za-z]+")
_FINITE_BE = {"is", "are", "was", "were"}
_RELATIVES = {"that", "which", "who", "whose", "where", "when", "whether", "if", "you"}
_NUMBER = re.compile("[0-9]+")
_NEGATION = re.compile(r"(?i)\b(not|no|never|cannot|without|unless|neither|none|nothing)\b|n't")


def _unfaithful(generalizer: Generalizer, pattern: Pattern, constants: str, fixed: str, ours: str) -> str:
    """A score does not see a dropped number or negation, and rewards a likely word that the Japanese lacks."""
    if any(
        literal.lower() not in fixed.lower()
        for literal in _LITERAL.findall(constants)
        if not literal.isdigit() or len(literal) > 1
    ):
        return "it drops a name or a number"
    if any(number not in constants for number in _NUMBER.findall(fixed)):
        return "it adds a number"
    if _NEGATION.search(fixed) and not _NEGATION.search(ours):
        return "it adds a negation"
    words = set(fixed.lower().split())
    if pattern.pos == "np" and words & (word_list("modal") | _FINITE_BE) and not words & _RELATIVES:
        return "it makes a clause of a noun phrase"
    dropped, added = generalizer.unexplained(pattern)
    return "it drops words" if dropped > added else "it adds words" if added > dropped else ""


def propose_templates(
    corpus: Corpus, trees: Mapping[int, Node], traces: Mapping[int, Trace]
) -> Iterator[tuple[Proposal, str]]:
    """Each with the reason why it must not even be tried, if there is one."""
    ours = TextIndex(
        [spaced(traces[index].english) if index in traces else "" for index in range(len(corpus.pairs))], by_words=True
    )
    endings = TextIndex([text.rstrip("。.")[-12:] + "\n" for text in corpus.japanese.texts], by_words=False)
    seen = set()
    for index, root in trees.items():
        pair = corpus.aligned[index]
        generalizer = Generalizer(pair)
        negative = [
            node.phrase
            for node in root.walk()
            if "@negative" in node.phrase.names and "@obligation" not in node.phrase.names
        ]
        for pattern in generalizer.patterns(root):
            constants = [constant.strip("、 ") for constant in pattern.constants(pair.text)]
            clues = tuple(piece for constant in constants for piece in re.split("[、 ]+", constant) if piece)
            holding = corpus.japanese.holding(clues) & ~(1 << index)
            if pattern.pos == "sentence" and constants[-1]:
                holding &= endings.holding([clues[-1][-12:] + "\n"])
            if not holding or not JAPANESE.search("".join(clues)):
                continue
            fixed = pattern.fixed(pair.reference)
            pieces = [spaced(piece) for piece in fixed if piece.strip()]
            agreeing = holding & corpus.references.holding(pieces) & ~ours.holding(pieces)
            if (
                not agreeing
                or 8 * agreeing.bit_count() < holding.bit_count()
                or (text := pattern.text("", pair.text, pair.reference)) in seen
            ):
                continue
            english = " ".join(fixed)
            reason = objection(pair.text, pair.reference, english) or _unfaithful(
                generalizer, pattern, " ".join(clues), english, traces[index].english if index in traces else ""
            )
            is_negative = any(
                pattern.japanese[0] < phrase.end <= pattern.japanese[1] + 1
                and not any(hole.japanese[0] < phrase.end <= hole.japanese[1] for hole in pattern.holes)
                for phrase in negative
            )
            if _NEGATION.search(english):
                reason = reason or "it adds a negation" * (
                    bool(negative) and not is_negative
                )  # Ours is from another part.
            else:
                reason = reason or "it drops a negation" * is_negative
            seen.add(text)
            source = pattern.source(pair.text)
            label = f"{source} = {pattern.target(pair.reference)}"
            needs = 1 if sum(map(len, clues)) > 3 and not any(generalizer.unexplained(pattern)) else 2
            yield (
                Proposal(
                    "templates",
                    f"{pattern.pos} {source}",
                    text + "  priority: -1\n",
                    label,
                    clues,
                    index,
                    members(agreeing),
                    members(holding & ~agreeing),
                    needs,
                ),
                reason,
            )
