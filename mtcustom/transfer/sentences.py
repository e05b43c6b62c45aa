"""Translates one sentence: ties the parts of transfer together, and sees to it that nothing is lost."""

import re

from mtcustom.analysis.phrases.model import OBJECT, Link, Node, Reading
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.realization import realize
from mtcustom.english.tree import NEW_SENTENCE, Clause, Group, Part, Word, group
from mtcustom.english.typography import brackets, title_case
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.support.text import JAPANESE, Span
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.adjuncts import conjoined
from mtcustom.transfer.clauses.chains import translate_clause
from mtcustom.transfer.clauses.frames import is_bare_topic
from mtcustom.transfer.clauses.notices import as_notice
from mtcustom.transfer.nouns.adjectives import any_phrase
from mtcustom.transfer.nouns.noun_phrases import translate_noun
from mtcustom.transfer.template_targets import nominalized
from mtcustom.transfer.trace import Wording
from mtcustom.transfer.work import TREE_RULE, Setting, Wish, Work

_BRACKETS = {"(": "()", "[": "[]", "【": "[]", "〔": "[]", "{": "{}", "<": "<>", "〈": "<>", "《": "<>", "`": "``"}
_QUOTES = {"straight": '""', "curly": "“”", "single": "''", "none": ""}
_MEANINGFUL = ("literal", "measure", "number", "noun", "verb", "adjective", "adverb", "determiner")
_STOPS = str.maketrans("。", ".")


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
        span = token.start + 1, token.end - 1
        inner = self.text[span[0] : span[1]]
        opening, closing = brackets(
            _BRACKETS.get(token.text[0]) or _QUOTES[self.parameter("quotes", (token.start, token.end))]
        )
        if not re.search("[\u3000-\u303f]", inner) and not JAPANESE.search(inner) and not self.resolver.lattice.terms:
            return group(opening, Word(inner.strip(), span, copied=True), closing)
        is_label = token.tag == "quote" and token.text[0] not in "{<"
        following = self.resolver.lattice.token_at(token.end)
        is_pressed = token.text[0] in "[【" and following is not None and following.key == OBJECT
        role = "button" if is_pressed else "label" if is_label else "aside"
        return group(opening, *[NEW_SENTENCE] * is_label, self._stretch(span, role), closing)

    def translate(self, role: str) -> list[Word]:
        """The English words. `role` is sentence, item, heading, label, or cell or auto to tell by its look."""
        whole = 0, len(self.text)
        words = realize(self._stretch(whole, role))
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
        covered = bytearray(len(self.text))
        decided = [
            step.span
            for step in self.trace.steps
            if step.kind not in {"template", TREE_RULE}
            and not step.evidence
            and (step.kind.endswith("rule") or step.kind in {"case", "part"} or not step.english)
        ]
        for start, end in (*[word.span for word in words if word.span], *self.trace.absorbed, *decided):
            covered[start:end] = b"\1" * (end - start)
        bare = [
            token
            for token in self.resolver.lattice.tokens
            if not covered[token.start] and 1 not in covered[token.start : token.end]
        ]
        return any(token.tag in _MEANINGFUL or self._negates(token) for token in bare)

    def _negates(self, token: Token) -> bool:
        return token.tag == "auxiliary" and self.markers.can_mean("ending", token.lemma_key, "negative")

    def _stretch(self, span: Span, role: str) -> Group:
        reading = self.resolver.read(span)
        for phrase in reading.stray:
            self.notes.append(f"no place found for '{self.text[phrase.start : phrase.end]}'; translated on its own")
        role = self._role(self.resolver.ordinary(span), role)
        for tree in self.resolver.ordinary(span).trees if self.resolver.matches else ():
            self.enter(tree)  # A variable's text is still governed by the template's words.
        parts: list[Part] = []
        for index, tree in enumerate(reading.trees):
            tree = self.shaped(replace(as_notice(self, tree), fired=tree.fired))
            stop = tree.phrase.stop.translate(_STOPS)
            is_last = index == len(reading.trees) - 1
            place = role if is_last or stop[:1] in ".!?" or tree.phrase.is_predicate else "label"
            part = self._tree(tree, place)
            self.trace.trees.append(Wording(tree, part, place))
            words = realize(part)
            if role == "heading" and self.parameters.heading_case == "title":
                self.parameter("heading_case", span)
                words = title_case(words)
            if "@question" in tree.phrase.names and stop in {"", "."}:
                stop = "?"
            elif not stop and role in {"sentence", "item"} and tree.phrase.is_predicate and tree.rule is None:
                stop = "."
            closed = (
                bool(words)
                and re.search(r"[.!?]$" if stop == "." else re.escape(stop) + "$", words[-1].text)
                and not words[-1].copied
            )
            parts += [*words, *[Word(stop)] * (bool(stop) and not closed)]
            parts += [NEW_SENTENCE] * (
                not is_last and (stop[:1] in ".!?" or reading.trees[index + 1].phrase.is_predicate) and stop != ";"
            )
        return Group(tuple(parts))

    def _role(self, reading: Reading, role: str) -> str:
        """With no final stop and no polite ending, a line is a heading."""
        if role not in {"auto", "cell", "heading"} or not reading.trees:
            return role
        root = reading.trees[-1]
        phrase = root.phrase
        plain = all(
            ending.rule.means == {"do"} and ending.key == self.text[ending.start : ending.end]
            for ending in phrase.endings
        )
        has_subject = any(child.means("subject") or is_bare_topic(child) for child in root.children)
        is_heading = not phrase.stop and plain and not has_subject and (phrase.kind != "adjective" or not root.children)
        if role == "heading":  # A heading that is a whole statement or a question stays one.
            return "heading" if is_heading or not phrase.is_predicate else "label"
        return "sentence" if not is_heading else "label" if role == "cell" else "heading"

    def _tree(self, tree: Node, role: str) -> Part:
        phrase = tree.phrase
        if phrase.is_predicate and (tree.rule is None or tree.rule.position == "between"):
            return self._predicate(tree, role)
        if phrase.kind != "noun" or phrase.marker:
            return any_phrase(self, tree)
        loose = [child for child in tree.children if child.link == Link.ADVERBIAL]
        cased = any(child.phrase.marker and not child.phrase.is_predicate for child in loose)
        titled = (
            role == "heading" and "@action" in phrase.names and any(child.means("genitive") for child in tree.children)
        )
        if (
            (cased or (titled and self.parameters.headings != "noun"))
            and (verb := as_verb(self, tree))
            and (cased or "@intransitive" not in verb.phrase.names)
        ):
            return self._predicate(verb, role)
        if any(is_bare_topic(child) or child.means("subject") for child in loose):
            return self._predicate(tree, role)
        if (
            role == "button"
            and len(phrase.words) == 1
            and not tree.children
            and (verb := as_verb(self, tree))
            and "@instruct" in verb.phrase.names
        ):
            return self.word(verb.phrase.head)
        own = tuple(child for child in tree.children if child.link != Link.ADVERBIAL)
        wish = (
            Wish("alone", article="none")
            if role in {"heading", "label", "button"}
            else Wish("aside" if role == "aside" else "alone")
        )
        noun = self.noun(replace(tree, children=own), wish)
        if not loose:
            return noun
        return group(*(item for child in loose for item in (any_phrase(self, child), Word(","))), noun)

    def _predicate(self, tree: Node, role: str) -> Part:
        if (
            role in {"label", "button", "aside", "heading"}
            and tree.phrase.kind == "adjective"
            and not (tree.children or tree.phrase.endings)
        ):
            return any_phrase(
                self, replace(tree, phrase=replace(tree.phrase, names=tree.phrase.names - {"@predicate"}))
            )
        if role != "heading":
            return self.clause(tree, Setting("item" if role == "item" else "main"))
        kind = self.parameter("headings", tree.phrase.span)
        if kind == "noun":
            return nominalized(self, tree, Wish("alone", article="none"))
        return self.clause(tree, Setting("heading", "gerund" if kind == "gerund" else "finite", style="imperative"))
