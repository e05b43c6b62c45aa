"""Tells the formats for reviewers which sentences are approved, and what is near the others."""

from collections.abc import Sequence

from mtcustom.documents.offers import Offer
from mtcustom.memory.near import nearest
from mtcustom.memory.store import Memory
from mtcustom.results import Sentence
from mtcustom.support.text import JAPANESE


def _is_approved(sentence: Sentence) -> bool:
    return sentence.approved == "exact" and not sentence.notes


def _wants_offer(sentence: Sentence) -> bool:
    return sentence.approved != "exact" and bool(JAPANESE.search(sentence.source))


class Adviser:
    """The `Advice` for a document. `sentences` is the list that its translation appends to."""

    def __init__(self, memory: Memory, sentences: Sequence[Sentence]) -> None:
        self._memory, self._sentences, self._taken = memory, sentences, 0
        self._segment: Sequence[Sentence] = ()

    def take_approved(self) -> bool:
        self._segment, self._taken = self._sentences[self._taken :], len(self._sentences)
        translated = [sentence for sentence in self._segment if sentence.approved or _wants_offer(sentence)]
        return bool(translated) and all(map(_is_approved, translated))

    def offers(self) -> list[Offer]:
        """Those for the whole segment, then the best for each of several sentences."""
        if not self._memory or not any(map(_wants_offer, self._segment)):
            return []
        whole = nearest(self._memory, "".join(sentence.source for sentence in self._segment))
        if len(self._segment) == 1:
            return whole
        parts = [
            offer._replace(sentence=number)
            for number, sentence in enumerate(self._segment, 1)
            if _wants_offer(sentence)
            for offer in nearest(self._memory, sentence.source, 1)
        ]
        known = {sentence.source for sentence in self._segment} | {offer.japanese for offer in parts}
        return [offer for offer in whole if offer.japanese not in known] + parts


def review_file(suffix: str, sentences: Sequence[Sentence], memory: Memory) -> bytes:
    """TMX, or else a spreadsheet, which has columns for the memory if there is one."""
    from mtcustom.documents.review import Reviewed, Standing, as_spreadsheet, as_tmx

    rows = [Reviewed(sentence.source, sentence.english, sentence.notes) for sentence in sentences]
    if suffix.lower() == ".tmx":
        return as_tmx(rows, {at for at, sentence in enumerate(sentences) if _is_approved(sentence)})

    def standing(sentence: Sentence) -> Standing:
        if sentence.approved == "exact":
            pair = memory.exact(sentence.source)
            return Standing("approved", None, pair.origin if pair else None)
        offer = next(iter(nearest(memory, sentence.source, 1)), None) if _wants_offer(sentence) else None
        return Standing(sentence.approved or "near" * bool(offer), offer, offer.origin if offer else None)

    return as_spreadsheet(rows, list(map(standing, sentences)) if memory else None)
