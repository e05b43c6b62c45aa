"""Translates one sentence: ties the parts of transfer together, and sees to it that nothing is lost."""

from weakref import WeakKeyDictionary

from mtcustom.analysis.phrases.model import Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.realization import realize
from mtcustom.english.tree import NEW_SENTENCE, Clause, Group, Part, Word
from mtcustom.english.typography import title_case
from mtcustom.support.stages import Staged, at_once
from mtcustom.support.text import Span
from mtcustom.support.values import replace
from mtcustom.templates.selection import Resolver
from mtcustom.transfer.asides import without_subject
from mtcustom.transfer.brackets import as_label, bracketed, marks_for
from mtcustom.transfer.clauses.adjuncts import conjoined
from mtcustom.transfer.clauses.chains import translate_clause
from mtcustom.transfer.clauses.notices import as_notice
from mtcustom.transfer.insertions import enclosed
from mtcustom.transfer.nouns.noun_phrases import translate_noun
from mtcustom.transfer.text_roles import in_role, role_of
from mtcustom.transfer.trace import Trace, Wording
from mtcustom.transfer.work import TREE_RULE, Setting, Wish, Work

_MEANINGFUL = frozenset(("literal", "measure", "number", "noun", "verb", "adjective", "adverb", "determiner"))
_UNTEMPLATED: WeakKeyDictionary[Resolver, Trace] = WeakKeyDictionary()


class SentenceWork(Work):
    def noun(self, node: Node, wish: Wish) -> Part:
        english = translate_noun(self, node, wish)
        self.trace.nouns.append(Wording(node, english, wish.role))
        return english

    def clause(self, node: Node, setting: Setting) -> Clause:
        english = translate_clause(self, node, setting)
        self.trace.clauses.append(Wording(node, english, setting.place, setting.gap))
        return english

    def conjoined(self, node: Node, setting: Setting) -> Part:
        assert node.rule
        return conjoined(self, node, node.rule, setting)

    def bracketed(self, token: Token) -> Part:
        return bracketed(self, token, self._stretch)

    def label(self, span: Span) -> Part:
        return as_label(self, span, self._stretch)

    def untemplated(self) -> Trace:
        plain = self.resolver.without_users
        if plain not in _UNTEMPLATED:
            work = SentenceWork(replace(self.context, resolver=plain))
            work._stretch((0, len(self.text)), plain.role)
            _UNTEMPLATED[plain] = work.trace
        return _UNTEMPLATED[plain]

    def translating(self, role: str) -> Staged[list[Word]]:
        """The English words. `role` is sentence, item, step, heading, label, or cell or auto to tell by its look."""
        words = realize((yield from self._stretching((0, len(self.text)), role)))
        if self.resolver.exhausted:
            self.notes.append("the search for templates was cut short; some may not have applied")
        return self.by_pieces() if self._lost(words) else [NEW_SENTENCE, *words]

    def by_pieces(self) -> list[Word]:
        """Word by word, for a sentence whose structure could not be carried over."""
        self.notes.append("translated word by word, because the sentence could not be analyzed")
        self.trace.given_up.append((0, len(self.text)))
        words = []
        for token in self.resolver.lattice.tokens:
            rules = self.markers.rules("ending", token.lemma_key) or self.markers.rules("functional", token.key)
            if token.tag in {"particle", "auxiliary"}:
                target = "not" if self._negates(token) else rules[-1].target if rules else ""
                words.append(Word(target.replace("~", "").strip(), (token.start, token.end)))
            elif token.tag in {"open", "close"}:
                words.append(Word(token.text if token.text.isascii() else '"', (token.start, token.end), copied=True))
            else:
                words.append(self.word(token, token.tag, "noun", "verb", "adjective", "adverb"))
        return [NEW_SENTENCE, *(word for word in words if word.text)]

    def _lost(self, words: list[Word]) -> bool:
        """Whether a number, a Latin word, a content word or a negation has nothing that stands for it."""
        spans = [word.span for word in words if word.span] + self.trace.absorbed
        starts = {start for start, end in spans if start < end}
        for token in self.resolver.lattice.tokens:
            if token.start in starts or not (
                token.tag in _MEANINGFUL or (token.tag == "auxiliary" and self._negates(token))
            ):
                continue
            for start, end in spans:
                if start < token.end and token.start < end and start < end:
                    break
            else:
                if not self._is_decided(token):
                    return True
        return False

    def _is_decided(self, token: Token) -> bool:
        """Whether a rule or an entry accounts for a word, with English or without."""
        for step in self.trace.steps:
            start, end = step.span
            if (
                start < token.end
                and token.start < end
                and start < end
                and step.kind not in {"template", TREE_RULE}
                and not step.evidence
                and (step.kind.endswith("rule") or step.kind in {"case", "part"} or not step.english)
            ):
                return True
        return False

    def _negates(self, token: Token) -> bool:
        return token.tag == "auxiliary" and self.markers.can_mean("ending", token.lemma_key, "negative")

    def _enclosure(self, at: int) -> int:
        """Where the innermost brackets open that hold an offset and are translated by themselves."""
        lattice = self.resolver.lattice
        around = (first for first, last in lattice.groups.items() if first < at <= last)
        return max((first for first in around if first not in lattice.insertions), default=-1)

    def _stretch(self, span: Span, role: str) -> Group:
        return at_once(self._stretching(span, role))

    def _stretching(self, span: Span, role: str) -> Staged[Group]:
        reading = self.resolver.read(span)
        for phrase in reading.stray:
            self.notes.append(f"no place found for '{self.text[phrase.start : phrase.end]}'; translated on its own")
        ordinary = self.resolver.ordinary(span)
        role = role_of(self, ordinary, role)
        for tree in ordinary.trees if self.resolver.matches else ():
            self.enter(tree)  # A variable's text is still governed by the template's words.
        parts: list[Part] = []
        for index, tree in enumerate(reading.trees):
            if role == "aside":
                tree = replace(tree, phrase=replace(tree.phrase, names=tree.phrase.names | {"@aside"}))
            tree = yield from self.shaping(replace(as_notice(self, tree), fired=tree.fired))
            yield
            stop = tree.phrase.stop.replace("。", ".")
            is_last = index == len(reading.trees) - 1
            states = tree.phrase.is_predicate and bool(
                tree.phrase.kind == "verb" or tree.phrase.endings or tree.children
            )
            place = role if is_last or stop[:1] in ".!?" or states else "label"
            part = in_role(self, tree, place)
            self.trace.trees.append(Wording(tree, part, place))
            yield
            words = realize(part)
            for opening in sorted(self.resolver.lattice.insertions):
                if span[0] <= opening and self._enclosure(opening) == self._enclosure(span[0]):
                    own = opening, self.resolver.lattice.groups[opening] + 1
                    words = enclosed(words, part, own, marks_for(self, own))
            explains = index and reading.trees[index - 1].phrase.stop == ":" and tree.phrase.kind == "noun"
            if explains and (short := without_subject(words)) != words:
                words, parts = short, parts[: -1 if parts[-1] == NEW_SENTENCE else None]
            if role == "heading" and self.parameters.heading_case == "title":
                self.parameter("heading_case", span)
                words = title_case(words)
            if "@question" in tree.phrase.names and stop in {"", "."}:
                stop = "?"
            elif not stop and role in {"sentence", "item", "step"} and tree.phrase.is_predicate and tree.rule is None:
                stop = "."
            closers = (".", "!", "?", ":") if stop == "." else stop
            closed = bool(words) and words[-1].text.endswith(closers) and not words[-1].copied
            parts += [*words, *[Word(stop)] * (bool(stop) and not closed)]
            parts += [NEW_SENTENCE] * (
                not is_last and (stop[:1] in ".!?)" or reading.trees[index + 1].phrase.is_predicate) and stop != ";"
            )
        return Group(tuple(parts))
