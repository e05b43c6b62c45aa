"""Judges a match against the sentence's ordinary parse: text can fit a source and still mean something else.

Each check returns the reason to pass the match over, or nothing. The parse can be wrong, and a template is the way to
overrule it, so a check asks only what the parser seldom gets wrong.
"""

import re
from collections.abc import Iterator, Sequence

from mtcustom.analysis.phrases.model import GENITIVE, GOAL, OBJECT, SUBJECT, TOPIC, Link, Node
from mtcustom.analysis.words.tokens import is_dictionary_word
from mtcustom.support.text import KATAKANA, Span
from mtcustom.templates.scene import Match, Scene
from mtcustom.templates.wordings import NOTHING_BUT

_KATAKANA_JOINT = re.compile(f"[{KATAKANA}ー]{{2}}")
_THAT = "という"
_POLITE = ("です", "ます")
_DO = "する"
_NOT_AN_ACT = ("なる", "できる")
_IDLE_TAILS = ("", GOAL, TOPIC, GOAL + TOPIC)
_NO_STEP = ("@ability", "@exist", "@obligation", "@passive", "@progressive", "できる")
_DOERS = ("@agent", "@software", "@literal", "@person")
_TAKES_NO_OBJECT = ("@intransitive", "@passive", "@own-object")
_OF_THE_SENTENCE = frozenset(("@ability", "@negative", "@obligation", "@passive", "@past", "@progressive", "@wish"))
"""What a last predicate says of its whole sentence, and a verb phrase in a target cannot."""


def quoted(scene: Scene, span: Span) -> str:
    return f"'{scene.lattice.text[span[0] : span[1]]}'"


def cut_word(scene: Scene, constant: Span) -> str:
    """ノート is no part of ノートリアス: a known loanword has only the joints that the dictionary gives it."""
    for edge in constant:
        token = scene.lattice.token_at(edge)
        if token is None or scene.lattice.is_node(edge) or not is_dictionary_word(token.text):
            continue
        if token.tag in {"determiner", "adverb"} or _KATAKANA_JOINT.fullmatch(scene.lattice.text, edge - 1, edge + 1):
            return f"is only part of the word '{token.text}'"
    return ""


def unsound_verb_phrase(scene: Scene, root: Node, pos: str, opens: bool) -> str:
    """Why a predicate with its dependents is not one verb phrase or clause. `opens` if the source starts with it."""
    for child in root.children:
        phrase, text = child.phrase, quoted(scene, (child.start, child.phrase.end))
        stands_apart = phrase.kind == "connective" and child is root.children[0]
        stands_apart |= (
            pos == "vp" and phrase.head.tag == "modifier" and phrase.comma and "@conditional" in phrase.names
        )
        stands_apart |= pos == "vp" and child is root.children[0] and _frames_sentence(child) and _ends_in_topic(child)
        stands_apart |= pos == "clause" and child is root.children[0] and _opens_sentence(child, root)
        if opens and (stands_apart or (_is_polite(child) and (child.means("independent") or phrase.comma))):
            return f"would take in {text}, which belongs to the whole sentence"
        if pos == "vp" and phrase.is_predicate and _is_of_one_rank(child) and has_own_subject(child):
            return f"would take in {text}, which is a clause of its own"
        if pos == "vp" and _is_chained(child) and (child.means("independent") or _is_state(child)):
            return f"would take in {text}, which is a clause of its own"
    if scene.lattice.text.endswith(_THAT, 0, root.phrase.end):
        return "ends in という, which only means 'that' there"
    if pos == "vp" and "@own-subject" in root.phrase.names:
        return "has a subject; pos = clause takes one"
    subject = _subject(root) if pos == "vp" else None
    return f"has the subject {quoted(scene, subject.phrase.span)}; pos = clause takes one" if subject else ""


def sets_the_scene(scene: Scene, root: Node) -> str:
    """A condition or a purpose that opens the sentence and ends in a comma stays before the template."""
    for child in root.children[:1]:
        phrase = child.phrase
        if phrase.is_predicate:
            is_apart = not _is_of_one_rank(child) or (_is_chained(child) and "@ability" in phrase.names)
        else:
            is_apart = phrase.kind != "noun" or _frames_sentence(child)
        if is_apart and phrase.comma and child.link == Link.ADVERBIAL:
            return f"would take in {quoted(scene, (child.start, phrase.end))}, which belongs to the whole sentence"
    return ""


def _is_of_one_rank(clause: Node) -> bool:
    """Whether "and", "or" or "but" joins it to the next."""
    is_between = clause.rule is None or clause.rule.position == "between"
    return is_between or _is_chained(clause) or clause.means("open") or clause.means("alternative")


def _opens_sentence(child: Node, clause: Node) -> bool:
    """Aするときは、 and the この関数は of この関数は値が空かどうかを返す are said of the main verb."""
    phrase = child.phrase
    if phrase.is_predicate:
        return phrase.comma and _ends_in_topic(child)
    has_subject = any(other.phrase.case == SUBJECT for other in clause.children)
    return has_subject and phrase.is_topic and not phrase.marker and not phrase.names.isdisjoint(_DOERS)


def _ends_in_topic(node: Node) -> bool:
    return node.phrase.is_topic or node.phrase.case.endswith(TOPIC)


def _frames_sentence(noun: Node) -> bool:
    opens = _ends_in_topic(noun) or (noun.rule is not None and noun.rule.position == "front")
    return opens and noun.phrase.case not in {"", SUBJECT, OBJECT, GOAL}


def _is_polite(node: Node) -> bool:
    return any(token.lemma in _POLITE for token in node.phrase.tokens)


def _is_chained(node: Node) -> bool:
    return node.phrase.is_predicate and (node.means("manner") or node.means("independent"))


def _is_state(step: Node) -> bool:
    """エラーなく, Aではなく and 使えず tell how things are, and no step that the doer takes."""
    return not step.phrase.names.isdisjoint(_NO_STEP) or (step.phrase.kind == "noun" and step.phrase.is_predicate)


def has_own_subject(step: Node) -> bool:
    """Whether a step of a chain, or one before it, has a subject."""
    earlier = (child for child in step.children if child.phrase.is_predicate and _is_of_one_rank(child))
    return _subject(step) is not None or any(map(has_own_subject, earlier))


def _subject(predicate: Node) -> Node | None:
    """Its subject, also where は or も hides the が, and where it stands with an earlier verb of a chain."""
    nouns = [child for child in predicate.children if child.phrase.kind == "noun" and not child.phrase.is_predicate]
    takes_object = predicate.phrase.kind == "verb" and predicate.phrase.names.isdisjoint(_TAKES_NO_OBJECT)
    lacks_object = takes_object and not any(
        noun.phrase.case == OBJECT or _is_unmarked_object(noun, predicate) for noun in nouns
    )
    if predicate.phrase.head.lemma == _DO and any(child.phrase.is_predicate for child in predicate.children[-1:]):
        lacks_object = False  # The clause in 動くようにする is all that the verb takes.
    if any(_is_chained(child) and "@passive" in child.phrase.names for child in predicate.children):
        lacks_object = False  # The topic is that step's subject.
    if any(_is_chained(c) and c.phrase.comma and "@intransitive" in c.phrase.names for c in predicate.children):
        lacks_object = False
    for noun in nouns:
        names = noun.phrase.names
        if noun.phrase.case == SUBJECT:
            return noun
        if noun.phrase.marker or names.isdisjoint(("@topic", "@also")) or names & {"@adverbial", "@amount", "@time"}:
            continue
        if not lacks_object or "@person" in names:
            return noun
        lacks_object = False
    return None


def _is_unmarked_object(noun: Node, verb: Node) -> bool:
    """The 型 of 型変換する, and the question in どれを使うか決める."""
    phrase = noun.phrase
    is_bare = not (phrase.marker or phrase.focus) and phrase.names.isdisjoint(("@adverbial", "@amount", "@time"))
    if not phrase.marker and [focus.key for focus in phrase.focus] == [NOTHING_BUT]:
        return True
    return is_bare and (phrase.end == verb.phrase.start or "@formal" in phrase.names)


def unsound_match(scene: Scene, match: Match, nodes: Sequence[Node]) -> str:
    checks = (
        _cut_endings,
        _cut_connective,
        _false_heads,
        _cut_end,
        _shared_noun,
        _torn_dependents,
        _stolen_phrases,
        _lost_subjects,
        _later_heads,
        _swallowed_phrases,
        _split_alternatives,
        _clause_in_gap,
        _sentence_endings,
        _passive_for_subject,
        _doubled_possibility,
    )
    return next((reason for check in checks for reason in check(scene, match, nodes)), "")


def _cut_endings(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """The second half of a function word is no verb: the おく of 回しておく, or the 使って of を使って."""
    for start, end in match.gaps:
        for marker in filter(None, (mark for node in nodes for mark in (node.phrase.marker, *node.phrase.endings))):
            if marker.start < start < marker.end <= end:
                yield f"it would cut {quoted(scene, (marker.start, marker.end))} in two"
    # A variable with a verb's form holds a clause, so it may end in the 見る of から見ると.
    clause_ends = {span[1] for name, (span, _) in match.variables.items() if match.template.slots[name].form}
    for start, end in match.constants:
        for marker in filter(None, (node.phrase.marker for node in nodes if not node.phrase.is_predicate)):
            if (
                marker.start < start < marker.end and end - start == 1 and start not in clause_ends
            ):  # The に of とともに.
                yield f"it would cut {quoted(scene, (marker.start, marker.end))} in two"
    for name, ((start, _), _) in match.variables.items():
        for ending in (ending for node in nodes for ending in node.phrase.endings):
            if ending.start < start < ending.end:
                yield f"{name} would start inside the ending {quoted(scene, (ending.start, ending.end))}"


def _cut_connective(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """そうでない場合 is one word, "otherwise", and holds no clause. Nor does the adverb 残念ながら."""
    for phrase in (node.phrase for node in nodes if node.phrase.kind in {"connective", "adverb"}):
        for name, ((start, end), _) in match.variables.items():
            if start == phrase.start and end < phrase.span[1] and phrase.tokens[-1].tag != "quote":
                yield f"{name} would be only part of {quoted(scene, phrase.span)}"


def _false_heads(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """The いる of ている is no verb, and what describes a noun (取っ手付きの, 済んだ) is not what it is of or for."""
    for name, (span, root) in match.variables.items():
        head, slot = root.phrase.head, match.template.slots[name]
        there = next((node.phrase for node in nodes if node.phrase.start <= head.start < node.phrase.end), None)
        if there is None or head.match >= 0 or slot.pos in {"label", "text"}:
            continue
        if root.phrase.kind == "verb" and there.is_predicate and head.start >= there.span[1]:
            yield f"{name} = {quoted(scene, span)} would end in part of a function word"
        if match.template.pos != "np" or span[1] == match.span[1]:
            continue
        is_attribute = there.kind in {"adjective", "determiner"} and scene.lattice.text.startswith(GENITIVE, span[1])
        describes = not there.is_predicate or not root.phrase.names.isdisjoint(("@passive", "@past", "@state"))
        is_verb = slot.pos == "vp" and not slot.form and root.phrase.is_predicate
        if (is_attribute and slot.pos == "np") or (is_verb and describes):
            yield f"{name} = {quoted(scene, span)} only describes the noun after it"


def _shared_noun(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """In [A]と[B]キー both are keys."""
    start, end = match.span
    bracket = scene.lattice.text[start]
    if match.template.pos != "np" or bracket.isalnum():
        return
    for node in (node for node in nodes if node.phrase.start == start and node.phrase.words[0].end < end):
        for child in node.children:
            if child.link == Link.COORDINATE and child.phrase.head.text.startswith(bracket):
                yield f"{quoted(scene, child.phrase.span)} shares its noun"


def _cut_end(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """場合 is not 場合でも, and Aの一覧 is no part of Aの一覧表."""
    start, end = match.span
    phrase = next((node.phrase for node in nodes if node.phrase.start < end < node.phrase.end), None)
    if phrase is None:
        return
    marker = phrase.marker
    if match.template.pos == "modifier" and marker and marker.start < end:
        if scene.lattice.text[end : marker.end].strip() not in _IDLE_TAILS:
            yield f"it would end inside {quoted(scene, (marker.start, marker.end))}"
    elif match.template.pos == "np" and start < phrase.start and match.variables:
        following = [word for word in phrase.words if word.end > end]
        if any(word.tag in {"noun", "suffix"} for word in following):
            yield f"it would end inside the compound {quoted(scene, phrase.span)}"


def _torn_dependents(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """What depends on a word in a modifier or a noun phrase, and is left before it, would go to another word."""
    start, end = match.span
    if match.template.pos not in {"modifier", "np"}:
        before = (node.phrase for node in nodes if node.phrase.end == start and node.phrase.kind == "determiner")
        yield from (f"it would leave {quoted(scene, phrase.span)} behind, for another word" for phrase in before)
        return
    for node in nodes:
        inside = start <= node.phrase.start and node.phrase.span[1] <= end
        if not inside or (match.template.pos == "np" and (node.phrase.end >= end or not node.phrase.is_predicate)):
            continue
        for child in node.children:
            if child.phrase.end <= start and _is_bound(child):
                yield f"it would leave {quoted(scene, (child.start, child.phrase.end))} behind, for another word"


def _is_bound(child: Node) -> bool:
    """Whether a dependent makes sense only with its own head. A topic, or what a comma sets off, can serve the next."""
    phrase = child.phrase
    if phrase.is_topic or phrase.kind == "connective":
        return False
    if child.link != Link.ADVERBIAL or phrase.case in {SUBJECT, OBJECT}:
        return not (phrase.is_predicate and phrase.comma)
    return not phrase.comma and (phrase.marker is not None or phrase.is_predicate)


def _stolen_phrases(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """A phrase that ends in a constant may belong to a verb deep in a variable, or between the source's phrases."""
    parents = {child.phrase.end: node for node in nodes for child in node.children}
    for node in nodes:
        phrase, head = node.phrase, parents.get(node.phrase.end)
        if head is None or not head.phrase.is_predicate or (phrase.comma and phrase.case != SUBJECT):
            continue
        if not any(first < phrase.end <= last for first, last in match.constants):
            continue
        is_argument = phrase.case == OBJECT and not phrase.is_predicate
        is_shared = _is_chained(head) and phrase.end < head.phrase.start
        spans = [*match.gaps] * (is_argument or not (is_shared or phrase.is_topic))
        for span, root in match.variables.values():
            is_root = root.phrase.start <= head.phrase.start
            is_sure = is_argument or phrase.is_predicate or (root.phrase.is_predicate and not phrase.is_topic)
            is_sure |= head.phrase.kind == "verb" and phrase.end == head.phrase.start and not phrase.is_topic
            if is_sure and not is_root and not _leads_to(head, root, parents):
                spans.append(span)
        if any(first <= head.phrase.start and head.phrase.span[1] <= last for first, last in spans):
            own, other = quoted(scene, (phrase.start, phrase.end)), quoted(scene, (head.phrase.start, head.phrase.end))
            yield f"{own} goes with {other}"


def _lost_subjects(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """Read by itself, a clause can give its subject to a word inside it."""
    for name, ((start, end), root) in match.variables.items():
        if match.template.slots[name].pos != "clause" or root.phrase.head.match >= 0:
            continue
        theirs = {c.phrase.start for n in root.walk() if n.link == Link.ADNOMINAL for c in n.children}
        for node in (node for node in nodes if node.phrase.start < end <= node.phrase.end):
            for phrase in (child.phrase for child in node.children if child.phrase.case == SUBJECT):
                if phrase.start >= start and phrase.start in theirs and not phrase.is_predicate:
                    yield f"{name} would lose its subject {quoted(scene, phrase.span)} to a word inside it"


def _later_heads(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """In Aが、表示されたBを選ぶ the comma carries the subject past the verb that describes B."""
    for node in (node for node in nodes if node.phrase.start >= match.span[1]):
        is_relative = any(n.link == Link.ADNOMINAL and n.phrase.start <= match.span[1] < n.phrase.end for n in nodes)
        for phrase in (child.phrase for child in node.children if is_relative and child.phrase.comma):
            is_ours = phrase.marker and any(first <= phrase.marker.start < last for first, last in match.constants)
            if is_ours and phrase.case in {SUBJECT, OBJECT}:
                yield f"{quoted(scene, phrase.span)} goes with {quoted(scene, node.phrase.span)}"


def _split_alternatives(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """Aの場合や、Bの場合 is two conditions, and a modifier words only one."""
    for node in nodes if match.template.pos == "modifier" and match.variables else ():
        if node.phrase.is_predicate and node.phrase.start < match.span[1] <= node.phrase.end:
            for child in node.children:
                joint = scene.lattice.text[child.phrase.span[1] : child.phrase.end]
                if child.means("alternative") and node.phrase.case and node.phrase.case[:2] in joint:
                    yield f"{quoted(scene, (child.start, child.phrase.end))} is another of its kind"


def _clause_in_gap(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """In AはBで、Cを使う the subject is also that of "is B"."""
    for node in (node for node in nodes if node.phrase.is_predicate and node.phrase.comma and _is_of_one_rank(node)):
        phrase = node.phrase
        is_apart = match.template.has_subject or phrase.kind == "noun" or node.means("independent")
        is_apart |= any(swap.found == TOPIC for swap in match.shape.swaps)
        if is_apart and any(first <= phrase.start < last and phrase.end <= last + 1 for first, last in match.gaps):
            yield f"{quoted(scene, (phrase.start, phrase.end))} is a clause of its own"


def _swallowed_phrases(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """In 端末で長い名前を使う, a noun phrase could hold 端末で only as a phrase of "long"."""
    for name, ((start, end), root) in match.variables.items():
        if match.template.slots[name].pos != "np":
            continue
        adjectives = (node for node in root.walk() if node.phrase.kind == "adjective")
        taken = {c.phrase.end for node in adjectives for c in node.children if c.link == Link.ADVERBIAL}
        for verb in (node for node in nodes if node.phrase.start >= end and node.phrase.kind == "verb"):
            for child in verb.children:
                if start < child.phrase.end < end and child.phrase.end in taken:
                    own = quoted(scene, (child.start, child.phrase.end))
                    yield f"{own} goes with {quoted(scene, (verb.phrase.start, verb.phrase.end))}"


def _leads_to(node: Node, root: Node, parents: dict[int, Node]) -> bool:
    """Whether a verb is an earlier step of the chain that ends in a root."""
    while node.phrase.end <= root.phrase.start:
        if not node.means("manner") or node.phrase.end not in parents:
            return False
        node = parents[node.phrase.end]
    return root.phrase.is_predicate


def _sentence_endings(scene: Scene, match: Match, _: Sequence[Node]) -> Iterator[str]:
    """In Aを使って測れます, "can" is said of using A too."""
    for name, (span, root) in match.variables.items():
        is_last = span[1] == match.span[1] and match.template.pos in {"sentence", "clause"} and not match.last_word
        slot = match.template.slots[name]
        if not is_last or slot.pos != "vp" or match.template.inflects:
            continue
        ending = quoted(scene, (root.phrase.start, root.phrase.end))
        if root.phrase.names & _OF_THE_SENTENCE:
            yield f"{name} ends in {ending}, whose tense, voice or mood is that of the whole sentence"
        elif root.phrase.head.lemma in _NOT_AN_ACT:
            yield f"{name} ends in {ending}, which is a result and no act"


def _passive_for_subject(scene: Scene, match: Match, _: Sequence[Node]) -> Iterator[str]:
    """Under "you need to $1", 保存されている would be said of the reader."""
    template = match.template
    for name, (span, root) in match.variables.items() if template.inflects and template.has_subject else ():
        if template.slots[name].pos == "vp" and any(ending.means("passive") for ending in root.phrase.endings):
            yield f"{name} = {quoted(scene, span)} is a passive, which would be said of the target's subject"


def _doubled_possibility(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """原因になる is "may cause" by itself, so the ending that says so again has no English."""
    for node in (node for node in nodes if "@possibility" in node.phrase.names and not match.template.inflects):
        phrase = node.phrase
        if not any(phrase.start < end < phrase.end for (_, end), _ in match.variables.values()):
            continue
        nouns = {child.phrase.head.text for child in node.children}
        for rule in scene.markers.rules("verb", phrase.head.lemma):
            if rule.target.startswith("may ") and any(not nouns.isdisjoint(test.names) for test in rule.conditions):
                yield f"{quoted(scene, phrase.span)} is already '{rule.target}'"
