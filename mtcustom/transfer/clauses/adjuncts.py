"""Translates and places a clause's dependents other than its subject and object."""

from mtcustom.analysis.phrases.model import GENITIVE, GOAL, Link, Node
from mtcustom.analysis.phrases.noun_names import adverb_behind
from mtcustom.analysis.words.markers import choose
from mtcustom.english.inflection import inflect, word_list
from mtcustom.english.realization import realize
from mtcustom.english.tree import Auxiliary, Clause, Part, Word, group
from mtcustom.language.rules import Rule
from mtcustom.structure.verbal_nouns import as_verb
from mtcustom.support.values import Struct, field, replace
from mtcustom.transfer.choices.adjuncts import position_evidence, preposition_evidence
from mtcustom.transfer.choices.tables import OPTIONS
from mtcustom.transfer.choices.usual import comma, preferred_position
from mtcustom.transfer.clauses.frames import Dependent, Frame, is_bare_topic
from mtcustom.transfer.clauses.reordering import with_question_word_first, with_subject_raised
from mtcustom.transfer.nouns.adjectives import adjective_phrase, adverb_phrase, is_degree
from mtcustom.transfer.nouns.marking import around, marked_noun
from mtcustom.transfer.template_places import modifier_position, users_match
from mtcustom.transfer.work import Setting, Wish, Work

_RANKS = ("complement", "source", "goal", "end", "object", "clause")
_PREPOSITIONS = {first: tuple(dict.fromkeys((first, *OPTIONS["prepositions"]))) for first in OPTIONS["prepositions"]}


class Placed(Struct):
    """`close` follows the object at once, then `short` (phrases), then `end` (clauses)."""

    front: list[Part] = field(default_factory=list)
    mid: list[Part] = field(default_factory=list)
    close: list[Part] = field(default_factory=list)
    short: list[Part] = field(default_factory=list)
    end: list[Part] = field(default_factory=list)


def place_dependents(work: Work, frame: Frame, setting: Setting) -> Placed:
    """English mirrors the Japanese order after the verb, but keeps "from" before "to" and clauses last.

    `setting` describes the clause itself. Only a main clause lets an adjunct come first unasked.
    """
    placed = Placed()
    alternative: Part | None = None
    joint = "or"
    is_conditional = False
    ranked: list[tuple[int, int, Part]] = []
    for index, dependent in enumerate(frame.others):
        if frame.kind == "copula" and is_degree(dependent.node) and frame.node.phrase.kind == "adjective":
            continue
        position, part = _dependent(work, frame, dependent, setting)
        if _joins(dependent, part) and ranked and ranked[-1][1] == 1 - index and index + 1 < len(frame.others):
            alternative, joint = ranked.pop()[2], realize(part)[0].text  # 電話で、またはメールにより
            continue
        if alternative is not None:
            part, alternative, joint = group(alternative, Word(joint), part), None, "or"
        if dependent.node.phrase.is_predicate and dependent.node.means("open"):  # Aのときや、Bの後
            if index + 1 < len(frame.others):
                alternative = part
                continue
            part = group(Word("or"), part) if setting.place != "main" else part
        if is_template := dependent.node.phrase.head.match >= 0 and dependent.node.phrase.kind == "adverb":
            position = modifier_position(
                work, dependent.node, position, lambda draft, own: _dependent(draft, frame, Dependent(own), setting)[0]
            )
        if position == "front" and _is_condition(dependent.node) and not setting.leads:
            position = "clause" if is_conditional else position  # Two of them do not open one sentence.
            is_conditional = is_conditional or _opener(dependent.node) != "because"
        if work.weighs("position") and setting.place == "main" and setting.form == "finite":
            position = preferred_position(work, frame, dependent, position, part)
        if position == "front" and is_template and setting.place != "main":  # Not "unless before sending it, you".
            position = "clause"
        if position == "front" and setting.place != "main" and isinstance(part, Word) and not part.copied:
            position = _place_inside(part.text)
        is_noun = dependent.node.phrase.kind == "noun" and not dependent.node.phrase.is_predicate
        if position == "front" and setting.place != "main" and is_noun:  # Not "unless for a PDF, you give it".
            position = "end"
        if position == "front" and setting.form != "finite":  # Nothing comes between "to" and its verb.
            position = (
                "mid"
                if dependent.node.phrase.kind in {"adverb", "connective"}
                and len(realize(part)[0].text.split() if realize(part) else ()) == 1
                else "clause"
            )
        if position == "front":
            placed.front += part, *comma(work, "opening", dependent.node.phrase, part, True)
        elif position == "mid":
            placed.mid.append(part)
        elif position == "opener":
            placed.front.append(part)
        else:
            rank = _RANKS.index("end" if position == "adverb" else position)
            ranked.append((rank, -index, part))
    for rank, _, part in sorted(ranked):  # No two have the same index.
        (placed.close if rank == 0 else placed.short if rank < _RANKS.index("object") else placed.end).append(part)
    return placed


def _place_inside(opener: str) -> str:
    """Where a word that opens a main clause stands in any other: not "when first, you start it"."""
    if opener in word_list("by the verb inside"):
        return "mid"
    return "adverb" if opener in word_list("last inside") else "front"


def _opener(node: Node) -> str:
    rule = node.rule
    return rule.target if rule and rule.origin.built_in and node.phrase.is_predicate else ""


def _is_condition(node: Node) -> bool:
    """A condition or a reason that no rule has put first."""
    return _opener(node) in {"if", "when", "because"} and "@front" not in node.phrase.names


def _joins(dependent: Dependent, part: Part) -> bool:
    return dependent.node.phrase.kind == "connective" and isinstance(part, Word) and part.text in {"or", "and"}


def _dependent(work: Work, frame: Frame, dependent: Dependent, setting: Setting) -> tuple[str, Part]:
    node, phrase = dependent.node, dependent.node.phrase
    if phrase.is_predicate and (node.link != Link.ADNOMINAL or phrase.marker):
        return _subordinate(work, frame, dependent, setting)
    if phrase.kind == "adjective" and dependent.role == "complement":
        return "complement", adjective_phrase(
            work, node, changes=not node.children and not frame.inflection.has("progressive")
        )
    if phrase.kind != "noun":
        return _adverb(work, frame, node)
    if dependent.role == "complement":
        role = "complement" if frame.verb.text in {"be", "become"} else "object"
        return "complement", work.noun(node, Wish(role, frame.verb.text))
    if dependent.role == "topic" or is_bare_topic(node) or phrase.marker is None:
        return _unmarked(work, frame, node)
    return _prepositional(work, frame, dependent, setting)


def _adverb(work: Work, frame: Frame, node: Node) -> tuple[str, Part]:
    phrase = node.phrase
    names = frame.node.phrase.names | (frame.classes & {"@negative"})  # A chain may have handed it a negation.
    rule = choose(work.markers.rules("adverb", phrase.head.key), {"verb": names})
    if rule and not node.children and not (phrase.head.in_glossary and rule.origin.built_in):
        return rule.position if rule.position in {"front", "mid"} else "adverb", work.from_rule(rule, phrase.span)
    part = adverb_phrase(work, node)
    is_first = node.start <= frame.node.start
    if phrase.head.match >= 0:
        return "front" if phrase.comma or is_first else "end", part
    if phrase.kind == "connective" or "@front" in phrase.names or (phrase.is_topic and is_first):
        return "opener" if "@interrogative" in phrase.names or _is_conjunction(
            part
        ) or phrase.head.tag == "quote" else "front", part
    if "@interrogative" in phrase.names:
        return "opener", part
    if phrase.comma and is_first and "@mid" in phrase.names and _is_framing(part) and not frame.inflection.is_negative:
        return "front", part
    if "@mid" in phrase.names or "@never" in phrase.names or ("@degree" in phrase.names and frame.kind == "copula"):
        return "mid", part
    if phrase.comma and is_first:
        return "front", part
    return "mid" if _goes_before_verb(frame, node, part) else "adverb", part


def _goes_before_verb(frame: Frame, node: Node, part: Part) -> bool:
    """Some adverbs lean that way. Any other would, after an object with a clause in it, seem to belong to that."""
    word = part.text if isinstance(part, Word) and not node.phrase.head.in_glossary else ""
    if not word.endswith("ly") or " " in word or frame.kind not in {"verb", "copula"}:
        return False
    if any(auxiliary.word.text not in word_list("modal") for auxiliary in frame.inflection.auxiliaries):
        return False  # It would stand by "need" or "want".
    if word in word_list("leans before its verb"):
        acts = frame.is_transitive and frame.subject is None and "@ergative" not in frame.classes
        return acts or bool(frame.objects) or frame.kind == "copula" or frame.inflection.has("passive")
    objects = (n for filler in frame.objects if isinstance(filler, Node) for n in filler.walk())
    return any(n.phrase.kind == "verb" and n.children for n in objects)


def _is_framing(part: Part) -> bool:
    return isinstance(part, Word) and part.text in word_list("first before a pause")


def _is_conjunction(part: Part) -> bool:
    return isinstance(part, Word) and part.text in word_list("opens without a comma")


def _unmarked(work: Work, frame: Frame, node: Node) -> tuple[str, Part]:
    """A noun with no case particle: an amount, a time, or a topic that found no role."""
    phrase = node.phrase
    if len(phrase.words) == 1 and not node.children and phrase.head.match < 0 and not phrase.focus:
        if entry := adverb_behind(work.lexicon, phrase.head):
            return "mid" if "mid" in entry.classes else "adverb", work.from_entry(entry, phrase.span)
        if adjective := work.lexicon.listed("adjective", phrase.head.text + GENITIVE):  # 連続運転する
            word = work.from_entry(adjective, phrase.span)
            return "adverb", replace(word, text=inflect(word.text, "adverb"))
    if "@formal" in phrase.names and not is_bare_topic(node):
        return "object", work.noun(node, Wish("object", frame.verb.text))
    if "@amount" in phrase.names and frame.verb.text == "be":  # 45kgある
        return "complement", work.noun(node, Wish("amount"))
    if "@amount" in phrase.names and not is_bare_topic(node):
        part = work.noun(node, Wish("amount"))
        is_object = frame.verb.text in {"take", "wait"} and (frame.kind == "verb" or not frame.objects)
        lasts = "@duration" in phrase.names and not is_object and frame.kind in {"verb", "template", "fixed"}
        return "adverb", group(Word("for"), part) if lasts else part
    if phrase.is_topic or "@also" in phrase.names or node.means("subject"):
        preposition = "for" if "@time" not in phrase.names else "during"
        return "front", group(Word(preposition), work.noun(node, Wish("oblique", preposition)))
    if "@verbal" in phrase.names and not phrase.comma:
        return "end", group(Word("with"), work.noun(node, Wish("oblique", "with")))
    return "front" if phrase.comma else "end", work.noun(node, Wish("alone"))


def _prepositional(work: Work, frame: Frame, dependent: Dependent, setting: Setting) -> tuple[str, Part]:
    node, phrase, rule = dependent.node, dependent.node.phrase, dependent.node.rule
    assert phrase.marker
    span = phrase.marker.start, phrase.marker.end
    verb = frame.verb.text.partition(" ")[0]
    if rule and "verbal" in rule.means and (clause := verbal_clause(work, node)):
        return "front" if phrase.comma or phrase.is_topic else "clause", around(work.from_rule(rule, span), clause)
    rule = nominal_rule(node)
    if dependent.role and dependent.origin:
        preposition = work.record(span, "case", dependent.role, dependent.origin)
    elif dependent.role:
        preposition = Word(dependent.role, span)
    elif rule and "agent" in rule.means and frame.inflection.has("passive") and "@agent" in phrase.names:
        preposition = Word("by", span)
    else:
        preposition = work.from_rule(rule, span) if rule else Word("", span)
    if (
        rule
        and "vague" in rule.means
        and (
            dependent.origin is None
            or (dependent.origin.built_in and (frame.kind == "exist" or not dependent.origin.file.endswith(".rules")))
        )
        and not frame.node.phrase.head.in_glossary
    ):
        preposition = _fitted(work, frame, node, preposition, bool(dependent.role))
    if preposition.text == "than" and rule and rule.origin.built_in and not _compares(frame):
        preposition = replace(preposition, text="compared with")
    part = marked_noun(
        work, node, preposition, Wish("oblique", f"{preposition.text} {verb}"), rule if not dependent.role else None
    )
    position = rule.position if rule and not (dependent.role and rule.origin.built_in) else ""
    is_argument = bool(dependent.role) or (phrase.case == GOAL and "@time" not in phrase.names)
    if not position and "@front" in phrase.names:
        position = "front"
    may_open = not (position or dependent.role) and (phrase.is_topic or phrase.comma) and setting.place == "main"
    if may_open and _opens(frame.node, node):
        position = _position(work, frame, node, preposition.text)
    if position == "front":
        return "front", part
    if node.means("range-start"):
        return "source", part
    return "goal" if is_argument or node.means("range-end") or node.means("comparison") else "end", part


def _opens(clause: Node, node: Node) -> bool:
    """Whether no other phrase with a case particle comes before it."""
    earlier = (child.phrase for child in clause.children if child.start <= node.start and child is not node)
    return node.start <= clause.start or all(not phrase.marker or phrase.is_predicate for phrase in earlier)


def _compares(frame: Frame) -> bool:
    """Whether a clause has a word for "than" to follow. "It decreases" has none."""
    if frame.kind != "verb" or " " in frame.verb.text or frame.verb.text in {"be", "become", "prefer"}:
        return True
    nodes = (*(other.node for other in frame.others), *(f for f in frame.objects if isinstance(f, Node)))
    return any(n.phrase.kind in {"adjective", "adverb", "determiner"} for node in nodes for n in node.walk())


def _fitted(work: Work, frame: Frame, node: Node, preposition: Word, framed: bool) -> Word:
    """に and で say less than any English preposition: the verb and the noun decide together."""
    phrase, default = node.phrase, preposition.text
    if default not in _PREPOSITIONS or "@formal" in phrase.names:
        return preposition
    if phrase.names >= {"@pronoun", "@adverbial"}:  # "Here" takes no preposition, whatever the verb prefers.
        return preposition
    if default == "in":
        default = "on" if "@surface" in phrase.names else "at" if "@point" in phrase.names else default
    evidence = preposition_evidence(frame, node, default, framed)
    return replace(preposition, text=work.choose("prepositions", phrase.span, evidence, _PREPOSITIONS[default]))


def nominal_rule(node: Node) -> Rule | None:
    """A marker's rule for a plain noun: "when" needs a verb, so 認証時に takes the next rule, "during"."""
    rule, marker = node.rule, node.phrase.marker
    if rule and marker and "verbal" in rule.means and rule.form:
        return choose(marker.rules[marker.rules.index(rule) + 1 :], {"noun": node.phrase.names}) or rule
    return rule


def verbal_clause(work: Work, node: Node) -> Clause | None:
    """Xの起動後 as "after starting X", where the noun has something to be done to."""
    is_bare = all(child.link == Link.COORDINATE and not child.children for child in node.children)
    if (is_bare and len(node.phrase.words) == 1) or not node.phrase.names.isdisjoint(("@and-next", "@or-next")):
        return None
    verb = as_verb(work, node)
    if verb is None:
        return None
    has_subject = any(child.means("subject") for child in verb.children)
    return work.clause(verb, Setting("subordinate", "finite" if has_subject else "gerund"))


def _subordinate(work: Work, frame: Frame, dependent: Dependent, setting: Setting) -> tuple[str, Part]:
    node, rule, marker = dependent.node, dependent.node.rule, dependent.node.phrase.marker
    is_later = frame.subject.start > node.start if isinstance(frame.subject, Node) else frame.kind == "template"
    if is_later and frame.subject is not None:
        setting = replace(setting, shared=None)  # A subject that comes later is news, not what this clause speaks of.
    if rule is None or marker is None:
        return "front", work.clause(node, replace(setting, place="subordinate", form="finite"))
    if dependent.role and dependent.origin:
        word = work.record((marker.start, marker.end), "case", dependent.role, dependent.origin)
        return "object", group(word, work.clause(node, replace(setting, place="complement", form="finite", style="")))
    if rule.position == "between":
        work.from_rule(rule, (marker.start, marker.end))
        return "clause", group(
            Word("by", (marker.start, marker.end)),
            work.clause(node, replace(setting, place="subordinate", form="gerund")),
        )
    part = conjoined(work, node, rule, setting)
    if rule.position == "object" and "raises" in rule.means:
        return "complement", part
    position = "front" if "@front" in node.phrase.names and not rule.origin.by_user else rule.position
    if position == "object" or (
        position == "front" and (setting.place == "main" or rule.origin.by_user or "@proportional" in node.phrase.names)
    ):
        return position, part
    if position == "front" and setting.leads and setting.form == "finite" and node.phrase.comma:
        return position, part  # At the end of its clause it would cut the chain in two.
    inside = any(child.start < node.start and child.means("object") for child in frame.node.children)
    if rule.position or inside:
        return "clause", part
    if setting.place != "main":
        return "clause", part
    return "front" if setting.leads or _position(
        work, frame, node, f"{rule.target} {rule.form}"
    ) == "front" else "clause", part


def _position(work: Work, frame: Frame, node: Node, joint: str) -> str:
    """Whether an adjunct that opens the Japanese opens the English too."""
    phrase = node.phrase
    evidence = position_evidence(frame, node, joint)
    return work.choose(
        "positions", phrase.span, evidence, ("front", "end") if phrase.comma or phrase.is_topic else ("end", "front")
    )


def _brings_subject(node: Node, child: Node) -> bool:
    """The time in 10分たってから, or a coordinated clause that has a subject."""
    if child.phrase.is_predicate:
        return child.means("manner") and any(grandchild.means("subject") for grandchild in child.children)
    return "@timed" in node.phrase.names and "@duration" in child.phrase.names and not child.phrase.marker


def _is_plain_act(clause: Clause) -> bool:
    is_marked = clause.auxiliaries or clause.negated or clause.before or clause.passive
    return not is_marked and clause.verb.text.partition(" ")[0] not in {"be", "become", "have"}


def conjoined(work: Work, node: Node, rule: Rule, setting: Setting) -> Part:
    """A clause with the English for its conjunction, in the form that the rule asks for if its subject allows."""
    marker = node.phrase.marker
    assert marker
    word = work.from_rule(rule, (marker.start, marker.end))
    form = {"": "finite", "nominal": "gerund"}.get(rule.form, rule.form)
    if "raises" in rule.means:
        whole = work.clause(node, replace(setting, place="subordinate", form="finite", style="", rule=rule))
        return with_subject_raised(word, whole, form)
    has_object, has_subject = False, "@own-subject" in node.phrase.names
    for child in node.children:
        has_object = has_object or child.means("object")
        has_subject = has_subject or child.means("subject") or is_bare_topic(child) or _brings_subject(node, child)
    has_subject = has_subject or (has_object and "@passive" in node.phrase.names)
    if form == "participle" and not (has_object or has_subject) and users_match(work, node):
        state = replace(setting, place="subordinate", form=form, style="", rule=rule)
        has_object = "@own-object" in node.phrase.names and work.draft().clause(node, state).subject is not None
    if form == "participle" and not (has_object or has_subject):
        word, form = replace(word, text="while"), "gerund"
    last, is_aim = word.text.rpartition(" ")[2], False
    if last == "to" and form == "infinitive":
        form = "bare"
    if has_subject and form == "gerund" and last in word_list("subordinator"):
        form = "finite"
    elif is_aim := has_subject and form in {"infinitive", "bare"}:
        word, form = replace(word, text="so that"), "finite"
    place = "complement" if rule.position == "object" else "subordinate"
    if form == "participle" and has_object:  # "With the cover removed", whatever the main clause does.
        setting = replace(setting, style="")
    clause = work.clause(node, replace(setting, place=place, form=form, rule=rule))
    if is_aim and clause.object and node.phrase.kind == "verb" and _is_plain_act(clause):
        clause = replace(clause, auxiliaries=(Auxiliary(Word("can"), "bare"),))
    if "negative" in rule.means:
        clause = replace(clause, negated=not clause.negated)
    asked = with_question_word_first(clause, node) if rule.means & {"concession", "indirect"} else None
    part = (
        group(replace(word, text="no matter" * ("concession" in rule.means)), asked) if asked else around(word, clause)
    )
    for focus in node.phrase.focus:
        if not focus.rule.means & {"topic", "also"} and focus.start >= marker.end:
            part = around(work.from_rule(focus.rule, (focus.start, focus.end)), part)
    return part
