"""Finds the function word at a place in a path, unless its words are really the start of something else."""

from collections.abc import Callable, Collection, Sequence, Set

from mtcustom.analysis.phrases.model import AND, GENITIVE, Link
from mtcustom.analysis.words.markers import Marker, Markers
from mtcustom.analysis.words.segmentation import NOMINAL
from mtcustom.analysis.words.tokens import Token

Found = tuple[int, Marker]


class MarkerFinder:
    """`banned` holds (offset, key) of markers whose conditions failed in an earlier parse."""

    def __init__(self, markers: Markers, tokens: Sequence[Token], banned: Collection[tuple[int, str]]) -> None:
        self._markers = markers
        self._tokens = tokens
        self._banned = banned
        self._kinds = [*markers.kinds_along(tokens), frozenset(), frozenset()]
        self._tags = [*[token.tag for token in tokens], "stop", "stop"]
        self._spelled: dict[tuple[str, int], tuple[Found, ...]] = {}

    def _key(self, at: int) -> str:
        return self._tokens[at].key if at < len(self._tokens) else ""

    def _all_at(self, kind: str, at: int) -> tuple[Found, ...]:
        """Each marker of a kind that the words here spell, longest first."""
        if kind not in self._kinds[at]:
            return ()
        if (spelled := self._spelled.get((kind, at))) is None:
            spelled = self._spelled[kind, at] = self._markers.spelled_at(kind, self._tokens, at)
        return spelled

    def _find(
        self, kind: str, at: int, before: Set[str] | None, accept: Callable[[int, Marker], bool] | None = None
    ) -> Found | None:
        """The longest marker here that fits its context, with only the rules that the word before it allows.

        A conjunction keeps all its rules: their conditions need the whole clause.
        """
        if kind not in self._kinds[at]:
            return None
        for end, marker in self._all_at(kind, at):
            if self._banned and (marker.start, marker.key) in self._banned:
                continue
            if before and kind != "conjunction":
                marker = self._markers.allowed(kind, marker, before)
            is_plain = end == at + 1 and self._tags[at] in {"particle", "auxiliary"}
            if marker.rules and (is_plain or self._stands_alone(kind, at, end)) and (not accept or accept(end, marker)):
                return end, marker
        return None

    def _stands_alone(self, kind: str, at: int, end: int) -> bool:
        """Whether the words of a marker are not really the start of a compound or of a predicate."""
        last = self._tokens[end - 1]
        if kind in {"focus", "coordinator"}:
            return True
        if last.tag in {"noun", "suffix"}:
            following = self._tags[end]
            if kind == "ending":
                return following not in NOMINAL
            cased = following in {"particle", "auxiliary"} and not self._find("focus", end, None)
            return (not cased and following not in {"noun", "suffix"}) or self._opens_phrase(kind, at, end)
        if (
            kind != "ending"
            and end > at + 1
            and (copula := self._find("ending", end - 1, None))
            and copula[0] > end
            and copula[1].means("copula")
        ):
            return False  # 内で is not in 内である.
        if kind == "functional" and end > at + 1 and self._tokens[at].tag in NOMINAL and self._tags[end] == "verb":
            longer = self._find(kind, end - 1, None)
            if longer and longer[0] > end:
                return False  # 内に is not in 内において.
        if kind == "ending" or not any(token.tag in {"verb", "adjective"} for token in self._tokens[at:end]):
            return True
        if last.form == "plain":
            return self._tags[end] not in {"stop", "particle", "auxiliary"} and not self._continues(end)
        if last.form:
            inflects = (
                self._tags[end] == "verb" and (ending := self._find("ending", end, None)) and not ending[1].means("do")
            )
            return (
                self._tags[end] not in {"auxiliary", "stop"}
                and self._key(end) not in {AND, "ながら", "たり"}
                and not inflects
            )
        verb = self._tokens[end - 2]  # An ending that only other verbs take does not make として a verb.
        longer = self._find("ending", end - 1, {verb.lemma, verb.normal, "@verb", "*"})
        return longer is None or longer[0] <= end

    def _opens_phrase(self, kind: str, at: int, end: int) -> bool:
        """場合 or 後 after a predicate ends the clause even with no comma."""
        is_long = len(self._tokens[end - 1].text) > 1
        return (
            self._tags[end] in {"noun", "suffix"}
            and is_long
            and (kind == "conjunction" or (kind == "functional" and end > at + 1))
        )

    def _bound(self, at: int) -> Found | None:
        """The particle here, if it starts or ends a range."""
        found = self._find("functional", at, None)
        return found if found and (found[1].means("range-start") or found[1].means("range-end")) else None

    def _continues(self, at: int) -> bool:
        return bool(self._find("ending", at, None) or self._find("conjunction", at, None))

    def _ends_noun(self, at: int) -> bool:
        """Whether a token that could go on a compound starts a function word instead."""
        if not self._kinds[at]:
            return False
        return bool(
            self._find("functional", at, None) or self._find("focus", at, None) or self._find("coordinator", at, None)
        ) or any(marker.means("copula") for _, marker in self._all_at("ending", at))

    def _link_of(self, end: int) -> int:
        last = self._tokens[end - 1]
        return Link.ADNOMINAL if last.key == GENITIVE or (last.form == "plain") else Link.ADVERBIAL
