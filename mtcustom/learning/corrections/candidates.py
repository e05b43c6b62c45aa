"""Guesses the terms, rules and parameters that could make a correction. The search tries each guess."""

import re
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from mtcustom.analysis.phrases.model import GENITIVE, OBJECT, SUBJECT, Node, Phrase
from mtcustom.analysis.words.tokens import Token
from mtcustom.engine import Engine
from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import is_listed, verb_form
from mtcustom.language.glossary import LABEL
from mtcustom.language.parameters import CHOICES
from mtcustom.language.project import built_in
from mtcustom.language.rules import Rule
from mtcustom.learning.corrections.differences import Comparison, distance
from mtcustom.learning.corrections.entries import NewEntry, term_row
from mtcustom.learning.corrections.targets import targets
from mtcustom.support.text import DO, JAPANESE, VERB_ENDINGS, Span
from mtcustom.transfer.choices.preferences import Choice

TERM, RULE, PREFERENCE, SWEEPING, NARROW, TEMPLATE = range(6)
"""From the simplest. A `SWEEPING` entry changes much else, and a `NARROW` one has a condition on its sentence."""
_MAX_COMPOUND = 5
"""Words."""
_SWEEPING_PARAMETERS = ("article", "number", "field", "subjectless", "list_items")
_TESTED = {
    "article": (("noun", "governor"), ("noun",)),
    "subjectless": (("verb", "clause"),),
    "position": (("word", "kind"),),
    "relative": (("verb",), ()),
    "tense": (("condition", "passive"), ("verb",)),
    "comma": (("place", "word"),),
}
"""For each open choice, the facts that a rule tests together."""
_WRITABLE = re.compile(r"[A-Za-z0-9.+/' -]+")
_REWORDED_RULES = ("functional", "conjunction", "ending", "coordinator", "focus", "adverb", "complement")


class Candidate(NamedTuple):
    """Of the candidates with one `subject`, such as a word of the sentence, only the best is offered."""

    entry: NewEntry
    title: str
    rank: int
    subject: tuple[object, ...]
    span: Span = (0, 0)


def _lemma(phrase: Phrase) -> str:
    head = phrase.head
    lemma = head.entry.source if head.entry else head.normal if "@potential" in head.hints else head.lemma
    lemma = lemma or head.text
    return lemma + DO * (phrase.kind == "verb" and lemma[-1] not in VERB_ENDINGS)


def _block(header: str, **fields: str) -> NewEntry:
    return NewEntry("rules", "\n".join([header, *(f"  {name}: {text}" for name, text in fields.items() if text)]))


class Guesser:
    def __init__(self, engine: Engine, japanese: str, role: str, corrected: str, pause: Callable[[], None]) -> None:
        self._pause = pause
        self._engine, self._japanese, self._role, self._corrected = engine, japanese, role, corrected
        self._outcome = engine.observe(japanese, role)
        self._text, self._trace = self._outcome.source.text, self._outcome.work.trace
        self._comparison = Comparison(self._outcome, corrected)
        self._distance = distance(self._outcome.english, corrected)
        trees = [tree.node for tree in self._trace.trees]
        trees += self._outcome.work.resolver.ordinary((0, len(self._text))).trees
        self._nodes = list({node.phrase.span: node for tree in trees for node in tree.walk()}.values())

    def candidates(self) -> Iterator[Candidate]:
        yield from self._parameters()
        yield from self._preferences()
        for node in self._nodes:
            if node.phrase.kind == "noun":
                yield from self._nouns(node)
            elif node.phrase.kind == "verb":
                yield from self._verbs(node)
            else:
                yield from self._modifiers(node)
        yield from self._function_words()

    def _helps(self, english: str) -> bool:
        self._pause()
        return distance(english, self._corrected) < self._distance

    def _parameters(self) -> Iterator[Candidate]:
        project = self._engine.project
        subjects = self._comparison.replacing(project.parameters.subject.lower().split()[0])
        named = [" ".join(text.split()[:size]) for text in subjects for size in (1, 2, 3)]
        named = [text[0].lower() + text[1:] for text in named if _WRITABLE.fullmatch(text)]
        for name, values in {**CHOICES, "subject": tuple(dict.fromkeys(named))}.items():
            for value in values:
                engine = copy(self._engine)
                engine.project = replace(project, parameters=replace(project.parameters, **{name: value}))  # type: ignore[arg-type]
                if self._helps(engine.translate(self._japanese, self._role).english):
                    rank = SWEEPING if name in _SWEEPING_PARAMETERS else TERM
                    entry = NewEntry("parameters", f'{name} = "{value}"')
                    yield Candidate(entry, f"Set {name} to {value} for the whole project", rank, (name,))

    def _preferences(self) -> Iterator[Candidate]:
        choices = {(choice.name, choice.span): (choice, taken) for choice, taken in self._trace.choices}
        for key, (choice, taken) in choices.items():
            for option in (option for option in choice.options if option != taken):
                work = self._engine.work_with(self._outcome.work.resolver)
                if self._helps(self._engine.translate(self._japanese, self._role, {key: option}, work).english):
                    yield from _prefer_rules(choice, option)

    def _targets(self, span: Span, pos: str) -> list[str]:
        return targets(self._comparison, span, pos)

    def _term(self, source: str, target: str, pos: str, span: Span, **columns: str) -> Candidate:
        """One character is part of too many other words, so it leaves the built-in compounds alone."""
        row = term_row(source, target, pos, overrides="word" * (len(source) == 1), **columns)
        title = f"{'Label' if pos == LABEL else 'Term'}: {source} is “{target}”"
        title += f" ({columns['cases']})" if columns.get("cases") else " (uncountable)" * ("countable" in columns)
        return Candidate(NewEntry("glossary", row), title, TERM, ("word", span), span)

    def _nouns(self, node: Node) -> Iterator[Candidate]:
        phrase, words = node.phrase, node.phrase.words
        for word in (word for word in words if word.tag == "quote" and JAPANESE.search(word.text)):
            span = word.start + 1, word.end - 1
            for target in self._targets(span, LABEL):
                yield self._term(word.text[1:-1].strip(), target, LABEL, span)
        sizes = range(1, min(len(words), _MAX_COMPOUND) + 1)
        runs = [words[start : start + size] for size in sizes for start in range(len(words) - size + 1)]
        for span in ((run[0].start, run[-1].end) for run in runs if _is_term(run)):
            yield from self._compound(node, span)
        last = node.children[-1].phrase if node.children else None
        if not (last and _is_term(words) and last.end == phrase.start and not last.comma):
            return
        if _is_term(last.words) and (last.case == GENITIVE or last.kind == "adjective"):
            span = last.start, words[-1].end
            for target in self._targets(span, "noun"):
                yield self._term(self._text[span[0] : span[1]], target, "noun", span)._replace(rank=NARROW)
        is_adjunct = phrase.case not in (GENITIVE, SUBJECT, OBJECT) and not self._comparison.is_kept(phrase.span)
        if last.marker and last.case == GENITIVE and phrase.marker and is_adjunct:
            span = last.marker.start, phrase.marker.end
            source = self._text[span[0] : span[1]]
            for target in self._targets(span, "functional"):
                if target.split()[0] not in ("a", "an", "the") and not is_listed(target.split()[-1], "noun"):
                    entry = _block(f"functional {source}", target=target)
                    yield Candidate(entry, f"Phrase rule: {source} is “{target}”", RULE, ("word", span), span)

    def _compound(self, node: Node, span: Span) -> Iterator[Candidate]:
        """A noun, a compound or a part of one. With capitals in mid-sentence, it may be a label."""
        source = self._text[span[0] : span[1]]
        if not JAPANESE.search(source):
            return
        for target in self._targets(span, LABEL)[:2]:
            if target[0].isupper() and not self._corrected.startswith(target):
                yield self._term(source, target, LABEL, span)
        for target in self._targets(span, "noun"):
            term = self._term(source, target, "noun", span)
            is_participle = (verb_form(target) or ("", ""))[1] in ("past", "participle")
            yield term._replace(rank=NARROW) if is_participle else term
            if not target.islower():
                yield self._term(source, target, "noun", span, article="the")
            elif span[1] == node.phrase.span[1] and not self._is_counted(target):
                yield self._term(source, target, "noun", span, countable="no")
            if len(node.phrase.words) == 1:
                yield from self._noun_rules(node, source, target)
        for target in self._targets(span, "adjective")[:2] if "@adjectival" in node.phrase.names else ():
            yield self._term(source, target, "adjective", span)

    def _is_counted(self, noun: str) -> bool:
        """Unless the correction has it with no article or plural."""
        found = re.search(rf"(?i)(\b(?:an?|the) )?\b{re.escape(noun)}\b", self._corrected)
        return not found or bool(found[1])

    def _head(self, node: Node) -> Phrase | None:
        return next((head.phrase for head in self._nodes if any(child is node for child in head.children)), None)

    def _noun_rules(self, node: Node, source: str, target: str) -> Iterator[Candidate]:
        tests = [("modifier", child.phrase) for child in node.children[-1:] if child.phrase.kind == "noun"]
        tests += [("verb" if head.is_predicate else "head", head) for head in filter(None, [self._head(node)])]
        for slot, phrase in tests[:1]:
            if _is_term(phrase.words[-1:]) or phrase.kind == "verb":
                entry = _block(f"noun {source}", where=f"{slot} = {_lemma(phrase)}", target=target)
                title = f"Noun rule: {source} is “{target}” only with {_lemma(phrase)}"
                yield Candidate(entry, title, NARROW, ("sense", node.phrase.span), node.phrase.span)

    def _modifiers(self, node: Node) -> Iterator[Candidate]:
        phrase = node.phrase
        whole = self._text[phrase.start : phrase.end].rstrip("、。, ")
        span = phrase.start, phrase.start + len(whole)
        if phrase.kind == "adjective":
            for target in self._targets(span, "adjective"):
                yield self._term(_lemma(phrase), target, "adjective", span)
        if JAPANESE.search(whole) and not phrase.stop and phrase.kind != "determiner":
            pos = "adverb" if phrase.kind == "adjective" else phrase.kind
            for target in self._targets(span, pos) if pos != "adverb" or whole[-1] not in "いな" else ():
                yield self._term(whole, target, pos, span)

    def _verbs(self, node: Node) -> Iterator[Candidate]:
        verb, span = _lemma(node.phrase), node.phrase.span
        marked = [child.phrase for child in node.children if child.phrase.kind == "noun" and child.phrase.case]
        marked = [phrase for phrase in marked if phrase.case != SUBJECT or len(marked) == 1]
        roles = [(phrase.case, role) for phrase in marked for role in self._roles(phrase)]
        known = node.phrase.head.entry.cases if node.phrase.head.entry else ()
        present = {phrase.case: role for phrase in marked if (role := self._present_role(phrase))} | dict(known)
        frames = [{}, present, *({**present, particle: role} for particle, role in roles[:3])]
        for target in self._targets(span, "verb"):
            for frame in frames:
                cases = ", ".join(f"{particle} -> {role}" for particle, role in frame.items())
                yield self._term(verb, target, "verb", span, cases=cases)
                for phrase in sorted(marked, key=lambda phrase: (phrase.case != OBJECT, -phrase.start))[:1]:
                    if _is_term(phrase.words[-1:]):
                        where = f"{phrase.case} = {_lemma(phrase)}"
                        entry = _block(f"verb {verb}", where=where, target=target, cases=cases)
                        title = f"Verb rule: {verb} is “{target}” only with {_lemma(phrase)}"
                        yield Candidate(entry, title, NARROW, ("sense", span), span)
        for particle, role in roles:
            entry = _block(f"verb {verb}", cases=f"{particle} -> {role}")
            takes = "a direct object" if role == "object" else f"“{role}”"
            yield Candidate(entry, f"Verb rule: {verb} takes {takes} for {particle}", RULE, ("case", span, particle))

    def _present_role(self, phrase: Phrase) -> str:
        """The preposition that the verb's entry or rule gives a case."""
        steps = (step for step in self._outcome.work.steps if step.kind == "case" and step.english[:1].isalpha())
        return next((step.english for step in steps if phrase.marker and step.span[0] == phrase.marker.start), "")

    def _roles(self, phrase: Phrase) -> list[str]:
        """What the correction may have for a case particle."""
        assert phrase.marker
        span = phrase.marker.start, phrase.marker.end
        old = self._comparison.english(span)
        ours = self._outcome.english.lower().split()
        theirs = self._corrected.lower().split()
        new = [word for word in theirs if word in word_list("preposition") and theirs.count(word) > ours.count(word)]
        if old and self._comparison.is_kept(span):
            return []
        new = [word for word in new if word not in word_list("opens a clause") | word_list("form of be")]
        return [*dict.fromkeys(new)][:2] + ["object"] * bool(old or len(phrase.case) > 2)

    def _function_words(self) -> Iterator[Candidate]:
        rules = {rule.origin: rule for rule in (*built_in().rules, *self._engine.project.rules)}
        for step in dict.fromkeys(self._outcome.work.steps):
            rule = rules.get(step.origin)
            if rule and rule.kind in _REWORDED_RULES and step.kind == f"{rule.kind} rule" and rule.target:
                for target in self._targets(step.span, rule.kind):
                    yield from self._reworded(rule, step.span, target)

    def _reworded(self, rule: Rule, span: Span, target: str) -> Iterator[Candidate]:
        """A particle has too many uses to be reworded everywhere."""
        written = self._text[span[0] : span[1]]
        source = written if rule.kind != "ending" else rule.sources[0]
        if "~" in rule.target:
            target = f"~ {target}" if rule.target.startswith("~") else f"{target} ~"
        fields = {"target": target, "form": rule.form, "position": rule.position, "article": rule.article}
        fields["means"] = " ".join(sorted(rule.means))
        own = ", ".join(f"{test.slot} {'!=' if test.negated else '='} {test.written}" for test in rule.conditions)
        title = f"Phrase rule: {source} is “{target}”"
        is_particle = rule.kind == "functional" and len(source) == 1
        if not is_particle:
            entry = _block(f"{rule.kind} {source}", where=own, **fields)
            yield Candidate(entry, title, RULE, ("word", span), span)
            for position in ("front", "end") if rule.kind == "conjunction" and not rule.position else ():
                entry = _block(f"{rule.kind} {source}", where=own, **fields | {"position": position})
                yield Candidate(entry, f"{title}, at the {position}", RULE, ("word", span), span)
        node = next((node for node in self._nodes if node.phrase.start < span[0] < node.phrase.end), None)
        if node and rule.kind == "functional":
            head = self._head(node)
            tests = [("noun", node.phrase), *[("verb" if h.is_predicate else "head", h) for h in [head] if h]]
            for slot, phrase in tests[:: -1 if source == GENITIVE else 1]:
                if _is_term(phrase.words[-1:]) or phrase.kind == "verb":
                    entry = _block(f"functional {source}", where=f"{slot} = {_lemma(phrase)}", **fields)
                    rank = RULE if is_particle else NARROW
                    yield Candidate(entry, f"{title} only with {_lemma(phrase)}", rank, (slot, span), span)


def _prefer_rules(choice: Choice, option: str) -> Iterator[Candidate]:
    for tested in _TESTED[choice.name]:
        facts = {fact: choice.facts.get(fact) or "-" for fact in tested}
        if choice.name == "comma" and facts["place"] == "list":
            del facts["word"]
        if all(map(_WRITABLE.fullmatch, facts.values())):
            where = ", ".join(f"{fact} = {word.lower()}" for fact, word in facts.items())
            title = f"Preference: {choice.name} is {option}" + f" where {where}" * bool(where)
            entry = _block(f"prefer {choice.name}", where=where, target=option)
            yield Candidate(entry, title, PREFERENCE, (choice.name, choice.span))


def _is_term(words: Sequence[Token]) -> bool:
    tags = ("noun", "prefix", "suffix", "adjective")
    is_content = all(word.tag in tags or (word.tag == "literal" and word.text.isalpha()) for word in words)
    return is_content and words[0].tag != "suffix" * (len(words) > 1) and words[-1].tag != "prefix"
