"""Clauses that modify a noun: finds the gap of a relative clause, or treats the clause as the noun's content."""

import re

from mtcustom.analysis.phrases.model import GOAL, Link, Node
from mtcustom.analysis.words.markers import choose
from mtcustom.english.inflection import word_list, word_map
from mtcustom.english.realization import realize
from mtcustom.english.tree import GLUE, Auxiliary, Clause, NounPhrase, Part, Word, group
from mtcustom.language.preferences import MAX_WEIGHT
from mtcustom.language.rules import Rule
from mtcustom.structure.chains import is_conjunct
from mtcustom.support.values import replace
from mtcustom.transfer.choices.preferences import yes_no
from mtcustom.transfer.clauses.frames import Frame
from mtcustom.transfer.clauses.reordering import with_question_word_first
from mtcustom.transfer.clauses.roles import frame_of
from mtcustom.transfer.nouns.gaps import free_goal, has_object, has_subject, joint, lacks_object
from mtcustom.transfer.nouns.marking import english_head
from mtcustom.transfer.template_targets import template_frame
from mtcustom.transfer.work import Setting, Wish, Work


def _content_rule(work: Work, clause: Node, noun: Node, stays: bool = False) -> Rule | None:
    """`stays` says that the noun has English in any case, because something else modifies it too."""
    phrase = noun.phrase
    rules = work.markers.rules("complement", phrase.head.key)
    if not rules or clause.phrase.marker or not clause.phrase.is_predicate:
        return None
    names = clause.phrase.names | (set() if has_subject(clause) else {"@subjectless"})
    if has_object(clause):
        names |= {"@complete", "@with-object"}
    elif "@intransitive" in names or "@ergative" in names:
        names |= {"@complete"}
    if not clause.children:
        names |= {"@alone"}
    if stays:
        rules = tuple(rule for rule in rules if "noun" in rule.means or (rule.target == "that" and has_subject(clause)))
    is_listed = noun.link == Link.COORDINATE and "indirect" not in rules[0].means
    main = work.predicate_over(noun) if is_listed else work.governor_of(noun)
    rule = choose(rules, {"verb": names, "noun": phrase.names, "main": main})
    replaces = rule is not None and "noun" not in rule.means
    return (
        None
        if rule and replaces and (len(phrase.words) > 1 or (phrase.head.in_glossary and rule.origin.built_in))
        else rule
    )


def _content(work: Work, clause: Node, rule: Rule, noun: Node, extraposed: bool = False) -> Part:
    word = work.from_rule(rule, noun.phrase.span)
    form = "infinitive" if extraposed and rule.form == "gerund" else rule.form or "finite"
    if has_subject(clause) and form == "infinitive":
        form = "finite"
    style = (
        ""
        if "cleft" not in rule.means or has_subject(clause)
        else "gapped"
        if lacks_object(frame_of(work, clause), frozenset())
        else "shared"
    )
    english = work.clause(
        clause, Setting("complement", form, style, gap=noun if "cleft" in rule.means else None, rule=rule)
    )
    if "indirect" in rule.means and (asked := with_question_word_first(english, clause)):
        return asked
    return group(replace(word, span=None) if word.text == "that" else word, english)


def complement_clause(work: Work, node: Node, wish: Wish) -> Part | None:
    """A noun like こと or 方法 that has no English but its clause: "pressing it", "how to press it"."""
    if not node.children or node.phrase.head.match >= 0:
        return None
    *others, clause = node.children
    rule = _content_rule(work, clause, node)
    if rule is None or "noun" in rule.means or (others and "@formal" not in node.phrase.names):
        return None
    others = [replace(other, link=Link.ADVERBIAL) for other in others]
    return _content(work, replace(clause, children=(*others, *clause.children)), rule, node, wish.role == "extraposed")


def premodifier(work: Work, node: Node, noun: Node) -> Part | None:
    """A verb with no dependents as a participle before its noun: "the selected item", "a running job"."""
    phrase = node.phrase
    if (
        len(node.children) > 1
        or phrase.marker
        or phrase.asides
        or phrase.head.match >= 0
        or _content_rule(work, node, noun, stays=True)
    ):
        return None
    frame = frame_of(work, node, noun)
    inflection, verb = frame.inflection, frame.verb.text
    if _is_compound_verb(frame):
        manner = work.noun(node.children[0], Wish("alone", article="none", number="singular"))
        return group(manner, GLUE, Word("-"), GLUE, Clause(frame.verb, "participle", passive=True))
    if (
        inflection.auxiliaries
        or inflection.negated
        or inflection.mid
        or inflection.afterwords
        or frame.subject
        or frame.objects
        or frame.others
        or (frame.node.children and phrase.kind == "verb")
    ):
        return None
    if frame.kind != "verb":  # A rule may have made one adjective of two words: ほこりの多い, "dusty".
        return (
            work.word(frame.node.phrase.head, "adjective")
            if frame.kind == "copula" and len(phrase.words) == 1
            else None
        )
    if inflection.has("past", "progressive") and not frame.is_transitive:  # ぬれた手 is a wet hand.
        result = word_map("resulting state").get(verb) or re.sub("^(get|become) ", "", verb)
        if result != verb and " " not in result and result not in word_list("particle"):
            return replace(frame.verb, text=result)
    if (adjective := word_map("attributive").get(verb)) and (
        not frame.is_transitive or inflection.has("past", "progressive")
    ):
        return replace(frame.verb, text=adjective)
    state = verb.startswith("be ") and verb.count(" ") == 1
    if not state and (" " in verb or verb == "be"):
        return None
    done = inflection.has("past", "progressive")
    ongoing = any(ending.means("nominal") for ending in phrase.endings) and inflection.has("progressive")
    ongoing = ongoing or (inflection.has("progressive") and frame.classes >= {"@ergative", "@activity"})
    if state or (not frame.is_transitive and not inflection.has("past")) or (ongoing and "@activity" in frame.classes):
        return Clause(frame.verb, "participle")
    if done and not ongoing and (frame.is_transitive or "@state" not in frame.classes):
        return Clause(frame.verb, "participle", passive=True) if frame.is_transitive else None
    return None


def _is_compound_verb(frame: Frame) -> bool:
    """In URLエンコードされた the noun with no particle is no subject: "URL-encoded"."""
    subject, inflection = frame.subject, frame.inflection
    return (
        isinstance(subject, Node)
        and not (subject.phrase.marker or subject.phrase.focus or subject.phrase.asides or subject.children)
        and subject.phrase.head.text.isalnum()
        and inflection.has("passive")
        and frame.is_transitive
        and not (inflection.auxiliaries or inflection.negated or inflection.mid or " " in frame.verb.text)
    )


def relative_clause(work: Work, node: Node, noun: Node, head: NounPhrase) -> Part:
    if rule := _content_rule(work, node, noun, stays=True):
        return _content(work, node, rule, noun)
    frame = frame_of(work, node, noun)
    inflection, names = frame.inflection, noun.phrase.names
    setting = Setting("relative", shared=head, gap=noun, style="shared")
    plain = not (inflection.auxiliaries or inflection.is_negative) and not any(
        c.phrase.is_predicate and c.rule and c.rule.position == "between" for c in node.children
    )
    pronoun = Word("who" if "@person" in names else "that")
    if node.phrase.head.match >= 0 and (whole := _templated(work, node, frame, setting, plain)):
        return whole
    if node.phrase.head.match >= 0 or (frame.kind == "exist" and frame.subject is None):
        reduced = plain and frame.kind == "exist"
        return (
            _reduced(work, node, frame, setting, pronoun, "participle")
            if reduced
            else group(pronoun, work.clause(node, setting))
        )
    if frame.kind == "exist":
        located = "@person" not in names and any(other.node.phrase.case == GOAL for other in frame.others)
        return (
            group(Word("where"), work.clause(node, replace(setting, style="")))
            if located
            else group(pronoun, work.clause(node, setting))
        )
    if frame.subject is None and (oblique := _oblique_gap(work, node, frame, setting)):
        return oblique
    if "@sited" in frame.classes and frame.subject is not None:
        return group(Word(joint(frame, names)), work.clause(node, replace(setting, style="", shared=None)))
    if "@sited" in frame.classes:
        style = "active" if inflection.has("wish", "ability") else "passive"
        clause = work.clause(node, replace(setting, style=style, shared=None))
        return group(Word(joint(frame, names)), clause)
    if "@instrumental" in frame.classes and frame.subject is None and plain:
        return group(Word("used"), work.clause(node, replace(setting, form="infinitive")))
    if lacks_object(frame, names):
        return _object_gap(work, node, frame, setting, plain, pronoun)
    if frame.verb.text == "have" and frame.subject and not frame.objects:
        return group(pronoun, work.clause(node, replace(setting, style="")))
    if frame.subject is None and any(is_conjunct(child) and _states_its_subject(child) for child in node.children):
        return group(Word(joint(frame, names)), work.clause(node, replace(setting, style="", shared=None)))
    if frame.subject is None:
        return _subject_gap(work, node, frame, setting, plain, pronoun)
    clause = work.clause(node, replace(setting, style="", shared=None))
    subject = clause.subject
    if (
        plain
        and frame.kind == "copula"
        and node.phrase.kind == "adjective"
        and isinstance(subject, NounPhrase)
        and clause.object
        and not (clause.end or clause.front or clause.mid or subject.determiner or subject.post)
        and not inflection.has("past")
        and not (isinstance(frame.subject, Node) and _is_an_act(frame.subject) and "@scale" not in frame.classes)
    ):
        amount = word_map("amount").get(realize(clause.object)[-1].text)  # "a place with a lot of dust"
        quality = (
            replace(subject, determiner=(Word(amount, node.phrase.span),))
            if amount
            else replace(subject, article="a" if subject.article else "", modifiers=(clause.object, *subject.modifiers))
        )
        return group(Word("with"), quality)
    owned = isinstance(frame.subject, Node) and (
        "@attribute" in frame.subject.phrase.names or "@owned" in frame.subject.phrase.names or frame.kind == "copula"
    )
    if (
        owned
        and not (inflection.has("passive") and joint(frame, names).startswith("to "))
        and isinstance(subject, NounPhrase)
        and not (subject.post or subject.determiner or clause.front or clause.before)
        and names.isdisjoint(("@place", "@time", "@content"))
    ):
        return replace(clause, subject=replace(subject, determiner=(Word("whose"),)))
    return group(Word(joint(frame, names)), clause)


def _templated(work: Work, node: Node, frame: Frame, setting: Setting, plain: bool) -> Part | None:
    """A user's template that leaves the noun no place as its subject: "the window where the list appears"."""
    assert setting.gap
    template, names = work.resolver.matches[node.phrase.head.match].template, setting.gap.phrase.names
    if template.origin.built_in or not template.inflects or node.phrase.kind != "verb":
        return None
    if template.has_subject and any(slot.pos == "vp" for slot in template.slots.values()):
        return None
    filled = template_frame(work.draft(), frame)
    inflection = filled.inflection
    if filled.subject is not None or (filled.objects and inflection.has("passive")):
        return group(Word(joint(filled, names)), work.clause(node, replace(setting, style="", shared=None)))
    is_done = plain and inflection.has("past") and not inflection.has("progressive")
    if is_done and filled.objects and names.isdisjoint(("@agent", "@person")):
        return group(Word("with"), work.clause(node, Setting("subordinate", "participle")))
    return None


def _is_an_act(noun: Node) -> bool:
    """理解が難しい is no quality that a thing is "with"."""
    names = noun.phrase.names
    return "@verbal" in names and names.isdisjoint(("@attribute", "@quantity"))


def _states_its_subject(clause: Node) -> bool:
    """And so leaves none for the noun to be, as it does in "that has a lid"."""
    return (
        "@exist" not in clause.phrase.names
        and clause.phrase.names.isdisjoint(("@ability", "@wish"))
        and any(child.means("subject") for child in clause.children)
    )


def _oblique_gap(work: Work, node: Node, frame: Frame, setting: Setting) -> Part | None:
    """The wordings that a tree rule asks for where the noun is neither subject nor object."""
    if "@derived" in frame.classes:
        return group(Word("obtained by"), work.clause(node, replace(setting, form="gerund")))
    if frame.classes.isdisjoint(("@owning", "@serving")):
        return None
    is_wished, goal = frame.inflection.has("wish"), free_goal(frame)
    owns = "@owning" in frame.classes
    is_goal = not owns and goal in word_list("preposition") and goal != "for"
    form = "finite" if is_wished or owns else "infinitive" if is_goal else "gerund"
    clause = work.clause(node, replace(setting, form=form, style="active" if is_wished else "shared"))
    thing = clause.object
    if owns and isinstance(thing, NounPhrase) and not (thing.determiner or clause.before):
        whose, rest = replace(thing, determiner=(Word("whose"),)), replace(clause, object=None)
        if is_wished:
            return group(whose, rest)
        is_to = (Auxiliary(Word("be"), "infinitive"),)
        return replace(rest, subject=whose, agrees=None, passive=True, auxiliaries=is_to)
    if form == "gerund":
        return group(Word("for"), clause)
    return group(
        Word(f"{goal if is_goal else 'for'} which"), clause if is_wished else replace(clause, form="infinitive")
    )


def _object_gap(work: Work, node: Node, frame: Frame, setting: Setting, plain: bool, pronoun: Word) -> Part:
    inflection = frame.inflection
    gapped = replace(setting, style="gapped")
    is_willed = inflection.has("wish") or any(auxiliary.word.text == "try" for auxiliary in inflection.auxiliaries)
    is_readers = isinstance(frame.subject, Node) and frame.subject.phrase.names >= {"@pronoun", "@person"}
    is_chain = frame.subject is not None and any(map(is_conjunct, node.children))
    if is_willed or is_readers or is_chain:  # A figure does not want to be drawn.
        return group(pronoun, work.clause(node, replace(setting, style="" if frame.subject else "active")))
    if not plain:
        return group(pronoun, work.clause(node, gapped))
    if frame.subject is None and not inflection.has("past", "progressive") and "@state" not in frame.classes:
        if not frame.others and "@instruct" in frame.classes:
            return work.clause(node, replace(setting, form="infinitive"))
        return work.clause(node, replace(gapped, form="participle" if frame.others else "infinitive"))
    return work.clause(node, replace(gapped, form="participle"))


def _facts(frame: Frame, setting: Setting) -> dict[str, str]:
    assert setting.gap
    state = yes_no(frame.inflection.has("progressive"))
    return {"verb": frame.verb.text.partition(" ")[0], "noun": english_head(setting.gap), "state": state}


def _reduced(work: Work, node: Node, frame: Frame, setting: Setting, pronoun: Word, form: str) -> Part:
    """A clause with no pronoun and no "be", unless a rule of the user's asks for them. No learned weight does."""
    if pronoun.text == "that" and work.weighs("relative"):
        options, scores = ("participle", "that", "which"), (MAX_WEIGHT, 0, 0)
        option = work.prefer("relative", node.phrase.span, options, _facts(frame, setting), scores)
        if option != "participle":
            return group(Word(option), work.clause(node, setting))
    return work.clause(node, replace(setting, form=form))


def _subject_gap(work: Work, node: Node, frame: Frame, setting: Setting, plain: bool, pronoun: Word) -> Part:
    inflection = frame.inflection
    assert setting.gap
    names = setting.gap.phrase.names
    is_be = frame.verb.text.partition(" ")[0] == "be"
    if plain and inflection.has("passive") and not frame.objects:
        future = not frame.others and not inflection.has("past", "progressive")
        return _reduced(work, node, frame, setting, pronoun, "infinitive" if future else "participle")
    if (plain and is_be and frame.node.phrase.kind != "noun" and frame.verb.text != "be") or (
        plain and frame.kind == "copula" and frame.node.phrase.kind == "adjective" and not inflection.has("past")
    ):
        return _reduced(work, node, frame, setting, pronoun, "participle")
    acts = (
        ("@agent" in names and ("@person" in names or not (inflection.has("past") and "@instruct" in frame.classes)))
        or not frame.classes.isdisjoint(("@state", "@report", "@intransitive"))
        or is_be
    ) and ("@person" in names or not inflection.has("wish"))
    if frame.objects and not acts and not inflection.has("passive"):
        if (
            plain and inflection.has("past") and not inflection.has("progressive")
        ):  # "a class with the annotation added"
            return group(Word("with"), work.clause(node, Setting("subordinate", "participle")))
        if (
            plain
            and not inflection.has("progressive")
            and not names.isdisjoint(("@place", "@point", "@time", "@method", "@attribute"))
        ):
            return work.clause(node, replace(setting, form="infinitive"))
        if inflection.has("ability") and (frame.topical or not names.isdisjoint(("@place", "@point", "@time"))):
            return group(Word(joint(frame, names)), work.clause(node, replace(setting, style="active", shared=None)))
        if inflection.has("wish"):
            goal = free_goal(frame)
            return group(
                Word(f"{goal if goal in word_list('preposition') else 'for'} which"),
                work.clause(node, replace(setting, style="active")),
            )
    verb = frame.verb.text.partition(" ")[0]
    reducible = plain and frame.kind == "verb" and not (inflection.has("past", "passive") or verb in word_list("modal"))
    if pronoun.text == "that":
        usual = "participle" if reducible and verb in word_list("participle after its noun") else "that"
        if work.weighs("relative"):
            options = tuple(dict.fromkeys((usual, "that", "which", *("participle",) * reducible)))
            usual = work.prefer("relative", node.phrase.span, options, _facts(frame, setting))
        if usual == "participle":
            return work.clause(node, replace(setting, form="participle"))
        pronoun = Word(usual)
    return group(pronoun, work.clause(node, setting))
