"""The actions of read and rewrite rules. All of them change the Japanese; function-word rules supply the English."""

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.phrases.chunking import FEATURES
from mtcustom.analysis.phrases.model import AND, GENITIVE, OBJECT, Link, Node, Phrase
from mtcustom.analysis.words.markers import Marker, holding
from mtcustom.analysis.words.tokens import Token, function_key
from mtcustom.language.tree_rules import TreeRule
from mtcustom.structure.drafts import Draft, UnfitError, Vertex
from mtcustom.structure.rule_index import NONE, mark_of
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.support.text import Span
from mtcustom.support.values import replace

PAUSE = "pause"
GROUPS = {"list": Link.COORDINATE, "range": Link.ADNOMINAL, "chain": Link.ADVERBIAL}
"""The link that `group` makes, for each kind of group."""
_TOPICAL = frozenset(("topic", "also"))
_MAKES_A_PREDICATE = frozenset(("do", "copula"))
_JOINED = frozenset(("@and-next", "@or-next"))
_FROM_THE_TAIL = frozenset("@" + name for name in (*FEATURES, *_TOPICAL, "predicate", "conditional"))


def _named(phrase: Phrase) -> Phrase:
    """With the names that its endings, focus words and marker give it."""
    names = {meaning for ending in phrase.endings for meaning in ending.rule.means & FEATURES}
    names.update(meaning for focus in phrase.focus for meaning in focus.rule.means & _TOPICAL)
    if phrase.endings or (phrase.is_predicate and phrase.kind != "noun"):
        names.add("predicate")
        if phrase.marker and any(rule.means & {"condition", "reader"} for rule in phrase.marker.rules):
            names.add("conditional")
    return replace(phrase, names=phrase.names - _FROM_THE_TAIL | {"@" + name for name in names})


def _link(phrase: Phrase, head: Phrase) -> int:
    if head.kind != "noun":
        return Link.ADVERBIAL
    if phrase.link == Link.COORDINATE:
        return Link.COORDINATE
    return Link.ADVERBIAL if head.is_predicate and phrase.link != Link.ADNOMINAL else Link.ADNOMINAL


class Editor:
    """Does one rule's actions to a draft. Each method is an action, and raises `UnfitError` if it cannot be done."""

    def __init__(self, analyzer: Analyzer, draft: Draft, rule: TreeRule, bound: dict[str, Vertex]) -> None:
        self._analyzer, self._markers = analyzer, analyzer.markers
        self._draft, self._rule, self._bound = draft, rule, bound

    def run(self) -> None:
        for action in self._rule.actions:
            getattr(self, "_do_" + action.name)(*action.arguments)

    def _at(self, variable: str) -> Vertex:
        if self._bound[variable] not in self._draft.vertices:
            raise UnfitError
        return self._bound[variable]

    def _absorb(self, *gone: Marker | Token | None) -> None:
        """A built-in rule leaves alone what the user's glossary or rules speak of, and no rule swallows a template."""
        for item in filter(None, gone):
            is_users = item.in_glossary if isinstance(item, Token) else item.rule.origin.by_user
            if (is_users and self._rule.origin.built_in) or (isinstance(item, Token) and item.match >= 0):
                raise UnfitError
            self._draft.absorbed.append((item.start, item.end))

    def _relink(self, vertex: Vertex) -> None:
        vertex.is_changed = True
        if vertex.head:
            vertex.link = _link(vertex.phrase, vertex.head.phrase)

    def _new(self, node: Node, head: Vertex) -> Vertex:
        return self._draft.add(node, head, head.done | {self._rule})

    def _do_mark(self, variable: str, word: str) -> None:
        vertex = self._at(variable)
        self._mark(vertex, mark_of(self._at(word).phrase) if word[0] == "$" else function_key(word))
        if word[0] == "$" and self._at(word).phrase.is_topic and not vertex.phrase.is_topic:
            self._do_add(variable, next(f.key for f in self._at(word).phrase.focus if f.means("topic")))

    def _mark(self, vertex: Vertex, key: str) -> None:
        phrase, old = vertex.phrase, vertex.phrase.marker
        if not old or old.key != key:
            self._absorb(old)
        span = (old.start, old.end) if old else (phrase.end, phrase.end)
        focus = tuple(marker for marker in phrase.focus if not marker.rule.means & _TOPICAL)
        marker, link = None, Link.ADNOMINAL if phrase.is_predicate else Link.ADVERBIAL
        if any(self._markers.can_mean("focus", key, meaning) for meaning in _TOPICAL):
            focus += (Marker(key, *span, self._markers.rules("focus", key)),)
        elif key != NONE:
            kind = "conjunction" if phrase.is_predicate else "functional"
            is_adnominal = key.endswith(GENITIVE)
            key = key if self._markers.rules(kind, key) else key.removesuffix(GENITIVE)
            cases = self._markers.rules(kind, key)
            joints = () if phrase.is_predicate else self._markers.rules("coordinator", key)
            marker = Marker(key, *span, holding(cases + joints, "noun", phrase.names))
            if not marker.rules:
                raise UnfitError
            link = Link.ADNOMINAL if is_adnominal else Link.ADVERBIAL * bool(cases)
            link |= Link.COORDINATE * bool(joints)
        vertex.change(_named(replace(phrase, marker=marker, focus=focus, link=link)))
        self._relink(vertex)

    def _do_add(self, variable: str, word: str) -> None:
        vertex, key = self._at(variable), function_key(word)
        phrase = vertex.phrase
        endings = holding(self._markers.rules("ending", key), "verb", phrase.names)
        if word == PAUSE or word[0] == "@":
            vertex.change(
                replace(phrase, comma=True) if word == PAUSE else replace(phrase, names=phrase.names | {word})
            )
        elif endings and (phrase.is_predicate or endings[0].means & _MAKES_A_PREDICATE):
            vertex.change(_named(replace(phrase, endings=(*phrase.endings, Marker(key, *_end(phrase), endings)))))
        elif rules := holding(self._markers.rules("focus", key), "noun", phrase.names):
            at = phrase.end if rules[0].means & _TOPICAL else phrase.span[1]
            vertex.change(_named(replace(phrase, focus=(*phrase.focus, Marker(key, at, at, rules)))))
        else:
            raise UnfitError

    def _do_strip(self, variable: str, word: str) -> None:
        vertex, key = self._at(variable), function_key(word)
        phrase = vertex.phrase
        if word == PAUSE or word[0] == "@":
            vertex.change(
                replace(phrase, comma=False) if word == PAUSE else replace(phrase, names=phrase.names - {word})
            )
        elif "*" in word:
            front, back = self._cut(phrase, word, is_stripped=word[0] == "*")
            gone, kept = (back, front) if word[0] == "*" else (front, back)
            self._absorb(*gone.words)
            vertex.change(_with_words(phrase, kept))
        else:
            markers = [m for m in (*phrase.endings, *phrase.focus) if m.key == key or m.means(key)]
            self._absorb(*markers)
            endings, focus = (tuple(m for m in some if m not in markers) for some in (phrase.endings, phrase.focus))
            vertex.change(_named(replace(phrase, endings=endings, focus=focus)))

    def _phrase(self, text: str, start: int, has_particle: bool = False) -> Phrase:
        """Part of a phrase's text, read by itself."""
        phrases = self._analyzer.phrases_of(text) if text.strip() else []
        if len(phrases) != 1:
            raise UnfitError
        words = tuple(word.moved(start) for word in phrases[0].words)
        if not has_particle and words[-1].end < start + len(text.rstrip()):
            raise UnfitError
        return Phrase(phrases[0].kind, words, words, phrases[0].names, Link.ADNOMINAL)

    def _cut(self, phrase: Phrase, affix: str, is_stripped: bool = False) -> tuple[Phrase, Phrase]:
        start, text = phrase.span[0], ""
        for word in phrase.words:
            text = text.ljust(word.start - start) + word.text
        part = affix.strip("*") or phrase.words[-1].text
        at = len(part) if affix.endswith("*") else len(text) - len(part)
        if affix.count("*") == 2:  # Before a character inside the compound.
            at = max(0, text.rfind(part))
            part = text[at:]
        if (
            len(text) != phrase.span[1] - start
            or part not in (text[:at], text[at:])
            or any(w.match >= 0 or (w.in_glossary and w.start < start + at < w.end) for w in phrase.words)
        ):
            raise UnfitError
        front = self._phrase(text[:at], start)
        if is_stripped and front.kind == "verb" and phrase.kind == "noun":  # Before a particle, a stem is a noun.
            front = self._phrase(text[:at] + OBJECT, start, has_particle=True)
        return front, self._phrase(text[at:], start + at, is_stripped)

    def _do_split(self, variable: str, new: str, affix: str = "") -> None:
        vertex = self._at(variable)
        front, back = self._cut(vertex.phrase, affix)
        tokens = (*back.tokens, *(token for token in vertex.phrase.tokens if token.start >= back.end))
        vertex.change(replace(_with_words(vertex.phrase, back), tokens=tokens))
        self._bound[new] = self._new(Node(front), vertex)
        self._mark(self._bound[new], GENITIVE if front.kind == "noun" else NONE)

    def _do_word(self, variable: str, text: str) -> None:
        vertex = self._at(variable)
        phrase = vertex.phrase
        self._absorb(*phrase.words)
        *before, last = (_at_span(new, phrase.span) for new in self._analyzer.phrases_of(text))
        for new in before:
            self._relink(self._new(Node(new), vertex))
        kept = tuple(
            e for e in phrase.endings if last.kind == phrase.kind == "noun" or e.rule.means - _MAKES_A_PREDICATE
        )
        self._absorb(*(ending for ending in phrase.endings if ending not in kept))
        changed = replace(_with_words(phrase, last), endings=last.endings + kept, focus=last.focus + phrase.focus)
        if last.marker or last.kind not in {"noun", "verb", "adjective"} or "@predicate" in last.names - phrase.names:
            self._absorb(phrase.marker)
            changed = replace(changed, marker=last.marker, link=last.link)
        vertex.change(_named(changed))
        self._relink(vertex)
        for child in self._draft.children(vertex) if last.kind != phrase.kind else ():
            self._relink(child)

    def _do_verb(self, variable: str) -> None:
        vertex = self._at(variable)
        old = vertex.phrase
        verb = as_verb(self._analyzer, self._draft.subtree(vertex)) if old.kind == "noun" else None
        if verb is None or any(not marker.rule.means & _TOPICAL for marker in old.focus):
            raise UnfitError
        self._absorb(None if old.is_predicate else old.marker)
        endings = tuple(ending for ending in old.endings if ending.rule.means - {"copula"})
        marker, link = (old.marker, old.link) if old.is_predicate else (None, Link.ADNOMINAL)
        vertex.change(_named(replace(verb.phrase, endings=endings, marker=marker, link=link)))
        below = {other.phrase.span: other for other in self._draft.vertices if other.is_under(vertex)}

        def graft(node: Node, head: Vertex) -> None:
            own = below.pop(node.phrase.span, None) or self._new(node, head)
            if own.phrase is not node.phrase:
                own.change(
                    replace(node.phrase, link=node.link, comma=node.phrase.comma and node.phrase.end < old.start)
                )
            own.head, own.link = head if self._draft.is_tree else None, node.link
            for child in node.children:
                graft(child, own)

        for child in verb.children:
            graft(child, vertex)
        for paired in below.values():
            self._draft.remove(paired, vertex)
        self._relink(vertex)

    def _do_noun(self, variable: str) -> None:
        vertex = self._at(variable)
        old = vertex.phrase
        if old.kind != "verb" or (old.head.form and old.endings) or old.head.match >= 0 or old.paired:
            raise UnfitError
        noun = self._phrase(old.head.text + OBJECT, old.head.start, has_particle=True)
        if noun.kind != "noun" or (old.head.in_glossary and not noun.head.in_glossary):
            raise UnfitError
        self._absorb(*old.endings, old.marker)
        vertex.change(_with_words(replace(old, endings=(), marker=None, link=Link.ADVERBIAL), noun))
        self._relink(vertex)

    def _do_drop(self, variable: str) -> None:
        vertex = self._at(variable)
        if vertex is self._draft.vertices[-1] or (self._draft.is_tree and not vertex.head):
            raise UnfitError
        self._vanish(vertex, vertex.head)

    def _vanish(self, vertex: Vertex, heir: Vertex | None) -> None:
        phrase = vertex.phrase
        if phrase.asides or phrase.paired:
            raise UnfitError
        self._absorb(*phrase.words, *phrase.endings, *phrase.focus, phrase.marker)
        children = self._draft.children(vertex)
        self._draft.remove(vertex, heir)
        for child in children:
            self._relink(child)

    def _take_place(self, low: Vertex, high: Vertex) -> None:
        """A phrase rises to the place of one above it, and ends as that one did."""
        own, other = low.phrase, high.phrase
        low.head, low.link, low.covered = high.head, high.link, high.covered
        low.change(replace(own, comma=other.comma, stop=other.stop))
        high.change(replace(other, comma=False, stop=""))
        if own.is_predicate == other.is_predicate or not high.head:
            self._absorb(own.marker)
            topical = [tuple(m for m in phrase.focus if m.rule.means & _TOPICAL) for phrase in (own, other)]
            focus = tuple(marker for marker in own.focus if marker not in topical[0]) + topical[1]
            low.change(_named(replace(low.phrase, marker=other.marker, link=other.link, focus=focus)))
            high.change(_named(replace(high.phrase, marker=None)))

    def _do_attach(self, variable: str, to: str) -> None:
        vertex, head = self._at(variable), self._at(to)
        if vertex is head:
            raise UnfitError
        if head.is_under(vertex):
            self._take_place(head, vertex)
        vertex.head = head
        self._relink(vertex)

    def _do_group(self, kind: str, variable: str, to: str) -> None:
        self._do_attach(variable, to)
        vertex = self._at(variable)
        marker = vertex.phrase.marker
        if kind == "chain":
            vertex.is_chained = True
            if not (marker and any(rule.position == "between" for rule in marker.rules)):
                self._mark(vertex, AND)
        elif kind == "list" and not (marker and any(rule.kind == "coordinator" for rule in marker.rules)):
            self._mark(vertex, NONE)
        vertex.link = GROUPS[kind]

    def _do_copy(self, variable: str, new: str) -> None:
        vertex = self._at(variable)
        if vertex.phrase.head.match >= 0:
            raise UnfitError
        self._bound[new] = self._new(Node(replace(vertex.phrase, asides=(), stop=""), link=Link.ADVERBIAL), vertex)

    def _do_merge(self, variable: str, into: str) -> None:
        vertex, heir = self._at(variable), self._at(into)
        if vertex is heir:
            raise UnfitError
        if heir.is_under(vertex):
            self._take_place(heir, vertex)
            endings = tuple(
                ending
                for ending in vertex.phrase.endings
                if ending.means("negative") or ending.rule.form or not ending.rule.means & _MAKES_A_PREDICATE
            )
            if heir.phrase.is_predicate:
                heir.change(_named(replace(heir.phrase, endings=heir.phrase.endings + endings)))
            elif any(ending.means("negative") or ending.rule.target for ending in endings):
                raise UnfitError
        self._vanish(vertex, heir)

    def _do_raise(self, operator: str, variable: str) -> None:
        chained = [child for child in self._draft.children(self._at(variable)) if child.is_chained]
        if not chained:
            raise UnfitError
        for child in chained:
            child.covered |= {operator}


def _end(phrase: Phrase) -> Span:
    at = phrase.endings[-1].end if phrase.endings else phrase.span[1]
    return at, at


def _with_words(phrase: Phrase, other: Phrase) -> Phrase:
    return _named(replace(phrase, kind=other.kind, words=other.words, names=other.names | phrase.names & _JOINED))


def _at_span(phrase: Phrase, span: Span) -> Phrase:
    """A phrase of a rule's own wording, standing for some text of the sentence."""
    start, end = span
    words = tuple(replace(word, start=start, end=end, parts=()) for word in phrase.words)
    endings, focus, marker = (
        tuple(replace(m, start=end, end=end) for m in markers if m)
        for markers in (phrase.endings, phrase.focus, [phrase.marker])
    )
    if any(word.tag in {"quote", "aside"} for word in words) or phrase.asides or phrase.paired:
        raise UnfitError
    return replace(phrase, tokens=words, words=words, endings=endings, focus=focus, marker=next(iter(marker), None))
