"""Decides how a clause with no subject is put in English."""

from mtcustom.analysis.phrases.model import GOAL, Node
from mtcustom.english.inflection import word_list
from mtcustom.transfer.choices.doers import order_evidence, style_evidence
from mtcustom.transfer.choices.preferences import yes_no
from mtcustom.transfer.choices.tables import OPTIONS
from mtcustom.transfer.clauses.frames import Frame
from mtcustom.transfer.clauses.roles import frame_of
from mtcustom.transfer.template_places import users_match, usual_modifier
from mtcustom.transfer.work import Setting, Work

# imperative: "Press it."   verb-first: "Returns it."   passive: "It is pressed."   active: the `subject` parameter
# it, this: a pronoun for something unnamed   text: "This section describes it."   we: the maker
# shared: no subject, as one stands outside the clause

_WHEN = "と"
"""What follows a と-clause is a result, never an instruction."""


def style_of(work: Work, frame: Frame, setting: Setting) -> str:
    inflection = frame.inflection
    if "request" in inflection.features:
        return "imperative"
    if "humble" in inflection.features and setting.style != "shared":
        return "we"
    if "@personal" in frame.classes and setting.style != "shared":
        return "active"
    if setting.style == "it" or ("@self-acting" in frame.classes and setting.style != "shared"):
        return "it"
    if frame.kind in {"copula", "exist"} or "passive" in inflection.features or frame.verb.text.startswith("be "):
        return "shared" if setting.style == "shared" else "it"
    if frame.verb.text.partition(" ")[0] in word_list("modal") or "@effect" in frame.classes:
        return "shared" if setting.style == "shared" else "this"
    can_be_passive = frame.is_transitive and bool(frame.objects) and not frame.classes >= {"@intransitive", "@state"}
    is_attempt = any(auxiliary.word.text in {"try", "forget"} for auxiliary in inflection.auxiliaries)
    if (is_attempt or _is_offer(frame, setting)) and setting.style in {"", "passive"}:  # A file does not try to open.
        return "active"
    if setting.style == "shared" and setting.place == "main" and frame.topical and can_be_passive:
        return "passive"  # A new topic ends the reach of the subject before it.
    if setting.style == "shared" or (
        setting.style in {"imperative", "verb-first", "active"} and setting.place != "subordinate"
    ):
        is_modal = (
            setting.style == "imperative"
            and setting.place != "heading"
            and (inflection.auxiliaries or inflection.has("past", "progressive"))
        )
        return "active" if is_modal else setting.style
    name = "list_items" if setting.place == "item" and work.parameters.list_items != "auto" else "subjectless"
    wanted: str = getattr(work.parameters, name)
    if frame.subjectless and setting.place in {"main", "item"}:
        wanted = frame.subjectless
    elif wanted == "imperative" and setting.place == "main" and _is_no_order(frame):
        wanted = "auto"
    elif wanted != "auto":
        work.parameter(name, frame.node.phrase.span)
    if wanted == "passive" or setting.style == "passive":
        return "passive" if can_be_passive or frame.is_transitive else _unnamed(frame)
    if wanted == "active":
        return "active"
    if setting.place not in {"main", "item", "heading"}:
        style = _in_subordinate(frame, setting, can_be_passive)
        learnable = (
            can_be_passive
            and style in {"active", "passive"}
            and not inflection.has("wish", "progressive")
            and "@automatic" not in frame.classes
        )
        return (
            _preferred(
                work, frame, setting, _learned(work, frame, setting, style, ("active", "passive")), can_be_passive
            )
            if learnable
            else style
        )
    if "question" in inflection.features:
        return "active"
    if wanted in {"imperative", "verb-first"} and not inflection.auxiliaries and "past" not in inflection.features:
        return wanted
    return _preferred(work, frame, setting, _in_main(work, frame, setting, can_be_passive), can_be_passive)


def _preferred(work: Work, frame: Frame, setting: Setting, usual: str, can_be_passive: bool) -> str:
    if not work.weighs("subjectless") or setting.place == "heading" or usual in {"it", "text"}:
        return usual
    inflection, clause = frame.inflection, setting.place if setting.place in {"main", "item"} else "subordinate"
    plain = clause != "subordinate" and not (
        inflection.auxiliaries or inflection.negated or inflection.has("past", "progressive")
    )
    by_reader = not _is_result(frame) and (frame.is_transitive or usual == "imperative")
    options = (
        usual,
        *("passive",) * (can_be_passive and not inflection.has("wish", "partial")),
        *("active",) * by_reader,
        *("imperative",) * (plain and by_reader),
        *("verb-first", "this") * plain,
    )
    modal = inflection.auxiliaries[0].word.text if inflection.auxiliaries else ""
    facts = {
        "verb": frame.verb.text.partition(" ")[0],
        "modal": modal,
        "clause": clause,
        "topic": yes_no(frame.topical),
        "usual": usual,
    }
    return work.prefer("subjectless", frame.node.phrase.span, options, facts)


def _is_result(frame: Frame) -> bool:
    return any(
        (other.node.phrase.case == _WHEN and other.node.phrase.is_predicate) or "@automatic" in other.node.phrase.names
        for other in frame.others
    )


def _is_offer(frame: Frame, setting: Setting) -> bool:
    """削除しますか asks what the reader wants."""
    return setting.place == "main" and frame.inflection.features == {"question"}


def _is_no_order(frame: Frame) -> bool:
    return (
        _is_result(frame)
        or "@narrate" in frame.classes
        or frame.verb.text.partition(" ")[0] in word_list("stative verb")
        or (frame.verb.text == "have" and "@instruct" not in frame.classes)
    )


def _acted_on(frame: Frame) -> str:
    """For a verb with no object: "it is saved", but "it stops"."""
    is_done = frame.is_transitive and "@ergative" not in frame.classes and not _resists_passive(frame)
    warns = "@report" in frame.classes and frame.verb.text.endswith(" of")  # Not "it is warned of".
    return "passive" if is_done and not warns else "it"


def _unnamed(frame: Frame) -> str:
    return "active" if frame.inflection.has("ability", "wish", "obligation") or "@instruct" in frame.classes else "it"


def _in_subordinate(frame: Frame, setting: Setting, can_be_passive: bool) -> str:
    inflection = frame.inflection
    by_reader = setting.rule is not None and "reader" in setting.rule.means
    has_doer = setting.shared is not None and not setting.style
    if "@automatic" in frame.classes and can_be_passive and "wish" not in inflection.features:
        return "passive"
    happens = "@possibility" in frame.classes or (_is_result(frame) and not inflection.auxiliaries)
    if happens and "@ergative" in frame.classes and not (frame.objects or inflection.has("ability", "wish")):
        return "it"
    if "wish" in inflection.features or (
        by_reader
        and not frame.topical
        and (
            (can_be_passive and (not has_doer or "@instruct" in frame.classes))
            or (setting.shared is None and (frame.is_transitive or "@instruct" in frame.classes))
        )
        and "@state" not in frame.classes
    ):
        return "active"
    if can_be_passive:
        if has_doer and not frame.topical and (by_reader or not frame.classes.isdisjoint(("@report", "@state"))):
            return "it"
        reader = setting.style in {"imperative", "active"} or inflection.has("ability", "obligation")
        return "active" if reader and not frame.topical and "progressive" not in inflection.features else "passive"
    if frame.is_transitive and "@ergative" not in frame.classes and (setting.shared is not None or not frame.others):
        return "passive"
    return "it" if setting.shared is not None else _unnamed(frame) if "@intransitive" in frame.classes else "active"


def _in_main(work: Work, frame: Frame, setting: Setting, can_be_passive: bool) -> str:
    inflection = frame.inflection
    is_writers = frame.verb.text.partition(" ")[0] in word_list("done by the writer")
    if is_writers and not (frame.topical or inflection.auxiliaries):
        return "we"
    if _is_result(frame) and not can_be_passive and not inflection.auxiliaries:
        return _acted_on(frame)
    if not frame.is_transitive or (
        not can_be_passive and ("@ergative" in frame.classes or inflection.has("past", "progressive"))
    ):
        plain = not (inflection.auxiliaries or inflection.negated or inflection.has("past", "progressive"))
        if plain and frame.classes & {"@instruct", "@activity"}:
            return "it" if _mood(work, frame, setting) == "statement" else "imperative"
        return _unnamed(frame)
    if inflection.auxiliaries:
        by_reader = inflection.has("ability", "wish", "obligation") and not frame.topical
        if not can_be_passive or inflection.has("wish", "partial"):
            return "active"
        return _learned(work, frame, setting, "active" if by_reader else "passive", ("active", "passive"))
    if inflection.negated or inflection.has("past", "progressive"):
        return "passive" if can_be_passive else "it"
    if (
        "@narrate" in frame.classes
        and can_be_passive
        and all(
            other.node.phrase.kind != "adverb"
            or ("@front" not in other.node.phrase.names and not other.node.phrase.head.text.endswith(GOAL))
            for other in frame.others
        )
    ):
        return "text"
    mood = _mood(work, frame, setting)
    opened = any(_opens(usual_modifier(work, other.node) or other.node) for other in frame.others)
    verbs = {own.verb.text.partition(" ")[0] for own in (frame, _as_written(work, frame))}
    is_terse = not (opened or frame.topical) and not verbs.isdisjoint(word_list("passive is a state"))
    if mood == "order" or (mood == "either" and (is_terse or not can_be_passive) and "@report" not in frame.classes):
        return "imperative"
    if not frame.topical and _resists_passive(frame):
        return "it" if opened else "verb-first"
    if not can_be_passive:
        return _acted_on(frame) if opened else "verb-first"
    if mood == "either" or opened or frame.topical or "@show" in frame.classes:
        return "passive"
    return _learned(work, frame, setting, "verb-first", ("passive",))


def _opens(node: Node) -> bool:
    """After a clause or a phrase of its own, "returns the value" would be left hanging."""
    phrase = node.phrase
    if phrase.is_predicate:
        return not (node.rule and node.rule.position == "object")
    return phrase.comma or phrase.is_topic or phrase.head.tag == "modifier"


def _resists_passive(frame: Frame) -> bool:
    """ "It contains the list", "it allows you to print" and "it checks whether" have no good passive."""
    return (
        frame.verb.text.partition(" ")[0] in word_list("tells what a thing is")
        or any(other.node.means("raises") for other in frame.others)
        or any(isinstance(node, Node) and node.phrase.names >= {"@formal", "か"} for node in frame.objects)
    )


def _mood(work: Work, frame: Frame, setting: Setting) -> str:
    """Whether a plain main clause is an order or a statement. If it may be either, the passive serves for both."""
    if setting.place == "item":
        return "order"
    if _is_no_order(frame) or "@show" in frame.classes or ("@report" in frame.classes and not frame.objects):
        return "statement"
    return work.choose("orders", frame.node.phrase.span, order_evidence(_as_written(work, frame)), OPTIONS["orders"])


def _as_written(work: Work, frame: Frame) -> Frame:
    """A user's template hides the words that tell an order from a statement."""
    is_hidden = any(usual_modifier(work, child) for child in frame.node.children)
    if not (is_hidden or users_match(work, frame.node)):
        return frame
    verb, draft = work.resolver.verb_at(frame.node.phrase.head.end), work.draft()
    return frame_of(draft, draft.shaped(verb)) if verb else frame


def _learned(work: Work, frame: Frame, setting: Setting, default: str, options: tuple[str, ...]) -> str:
    rule, inflection = frame.node.rule, frame.inflection
    if rule and rule.position == "between" and (inflection.auxiliaries or inflection.negated):
        return default  # The next clause shares the auxiliary, and may have an object of its own.
    evidence = style_evidence(frame, setting, default)
    return work.choose("styles", frame.node.phrase.span, evidence, (default, *(o for o in options if o != default)))
