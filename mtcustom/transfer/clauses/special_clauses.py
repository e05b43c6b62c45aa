"""Frames that English builds another way: existence, negation that another word carries, a clause as subject."""

from mtcustom.analysis.phrases.model import GOAL, Node
from mtcustom.english.inflection import inflect, superlative, word_list
from mtcustom.english.lemmas import is_listed
from mtcustom.english.tree import IT, THERE, Word
from mtcustom.support.values import replace
from mtcustom.transfer.clauses.frames import Dependent, Frame, is_bare_topic
from mtcustom.transfer.work import Setting, Wish, Work


def with_place_subject(frame: Frame) -> Frame:
    """この節ではXを説明します: the section does the describing."""
    if (
        frame.subject
        or not (frame.objects or frame.others[1:] or (frame.kind == "template" and frame.rest))
        or frame.inflection.has("passive", "request", "ability")
        or "@ability" in frame.classes
    ):
        return frame
    for other in frame.others if "@report" in frame.classes else ():
        has_verb = any(token.tag == "verb" for token in other.node.phrase.tokens)  # においては is only a place.
        if other.node.means("place") and other.node.phrase.is_topic and not has_verb:
            return replace(frame, subject=other.node, others=tuple(o for o in frame.others if o is not other))
    return frame


def _nodes(frame: Frame) -> list[Node]:
    fillers = (frame.subject, *frame.objects, *(other.node for other in frame.others))
    return [filler for filler in fillers if isinstance(filler, Node)]


def polarity(frame: Frame, setting: Setting) -> Frame:
    """Drop a negation that another word carries in English: "only", "nothing", "never", "unless", "not all"."""
    inflection = frame.inflection
    if not inflection.is_negative:
        return frame
    if setting.rule and "absorbs" in setting.rule.means:
        return replace(frame, inflection=inflection.affirmed())
    for other in frame.others:  # 何も処理がない: the subject takes the "no".
        if "@none" in other.node.phrase.names and other.node.phrase.kind == "noun" and not other.node.phrase.marker:
            word = other.node.phrase.head
            return replace(
                frame,
                others=tuple(o for o in frame.others if o is not other),
                rest=(*frame.rest, Word("at all", (word.start, word.end))),
            )
    for node in _nodes(frame):
        if node.phrase.names & {"@none", "@never"} or any(marker.means("exclusive") for marker in node.phrase.focus):
            if "@ever" in node.phrase.names and inflection.has("progressive", "past") and not inflection.auxiliaries:
                inflection = replace(inflection, features=inflection.features - {"past"} | {"perfect"})
            return replace(frame, inflection=inflection.affirmed(), classes=frame.classes | {"@negative"})
    subject = frame.subject
    if (
        inflection.has("partial")
        and isinstance(subject, Node)
        and any("@universal" in n.phrase.names for n in subject.walk())
    ):
        return replace(frame, inflection=inflection.affirmed(), front=(*frame.front, Word("not")))
    if inflection.has("partial") and not any(
        n.phrase.head.entry and n.phrase.head.entry.target in {"necessarily", "always"} for n in _nodes(frame)
    ):
        return replace(frame, inflection=replace(inflection, mid=(*inflection.mid, Word("necessarily"))))
    return frame


def with_adverbs_inside(work: Work, frame: Frame) -> Frame:
    """The adverbs that English puts inside the verb's own words."""
    if not frame.others:
        return frame
    return _with_again_inside(work, _with_most_inside(work, _with_degree_inside(work, frame)))


def _with_degree_inside(work: Work, frame: Frame) -> Frame:
    """非常に高温になる is "become very hot", although the adjective is part of the verb's English."""
    verb, _, adjective = frame.verb.text.partition(" ")
    if verb not in {"be", "become", "get"} or not adjective.isalpha() or adjective.endswith("ed"):
        return frame
    degrees = (other for other in frame.others if "@degree" in other.node.phrase.names)
    degree = next((other for other in degrees if other.node.phrase.names.isdisjoint(("@more", "@most"))), None)
    if degree is None or degree.node.children or degree.node.phrase.kind != "adverb":
        return frame
    word = work.word(degree.node.phrase.head)
    work.absorb(degree.node.phrase.head, word.text)
    return replace(
        frame,
        verb=replace(frame.verb, text=f"{verb} {word.text} {adjective}"),
        others=tuple(other for other in frame.others if other is not degree),
    )


def _with_again_inside(work: Work, frame: Frame) -> Frame:
    """再生成する is "regenerate", if English has such a verb."""
    again = frame.others[-1].node if frame.others else None
    if again is None or again.phrase.end != frame.node.phrase.start or len(again.phrase.head.text) > 1:
        return frame
    word, verb = again.phrase.head, frame.verb.text
    if not word.entry or word.entry.target != "again" or again.children or word.in_glossary:
        return frame
    if verb.partition(" ")[0] not in word_list("again as re"):
        return frame
    work.absorb(word, "re" + verb)
    prefix = "re-" if verb[0] == "e" or verb == "create" else "re"
    return replace(frame, verb=replace(frame.verb, text=prefix + verb), others=frame.others[:-1])


def _with_most_inside(work: Work, frame: Frame) -> Frame:
    """最も適している is "be most suitable", although the adjective is part of the verb's English."""
    verb, _, rest = frame.verb.text.partition(" ")
    if verb not in {"be", "become"} or not rest or frame.kind != "verb":
        return frame
    degree = next((o for o in frame.others if not o.node.phrase.names.isdisjoint(("@more", "@most"))), None)
    adjective, space, tail = rest.partition(" ")
    if degree is None or degree.node.children or not is_listed(adjective, "adjective"):
        return frame
    graded = superlative(adjective) if "@most" in degree.node.phrase.names else inflect(adjective, "comparative")
    work.absorb(degree.node.phrase.head, graded)
    others = tuple(other for other in frame.others if other is not degree)
    return replace(frame, verb=replace(frame.verb, text=f"{verb} {graded}{space}{tail}"), others=others)


def existential(frame: Frame, setting: Setting) -> Frame:
    """ある is "have" with an owner, "be" for a topic with a place, and else "there is"."""
    thing = frame.subject
    owner = next((other for other in frame.others if _can_own(other)), None)
    others = tuple(other for other in frame.others if other is not owner)
    if thing and (owner or setting.style == "shared"):
        return replace(
            frame,
            verb=replace(frame.verb, text="have"),
            subject=owner.node if owner else None,
            objects=(thing,),
            others=others,
        )
    located = any(
        _is_place(other.node) or ("@amount" in other.node.phrase.names and not other.node.phrase.marker)
        for other in frame.others
    )
    if thing is None or (located and isinstance(thing, Node) and is_bare_topic(thing) and thing.phrase.is_topic):
        return frame if located else replace(frame, verb=replace(frame.verb, text="exist"))
    return replace(frame, subject=THERE, objects=(thing,))


def _is_place(node: Node) -> bool:
    """Xに, or Xの下に and the like."""
    case, target = node.phrase.case, node.rule.target if node.rule else ""
    return case == GOAL or (case.endswith(GOAL) and target in word_list("says where"))


def extraposed(work: Work, frame: Frame, setting: Setting) -> Frame:
    """押すのは危険です: "it is dangerous to press it"."""
    subject = frame.subject
    is_stated = isinstance(subject, Node) and "@statement" in subject.phrase.names
    is_judgement = (frame.node.phrase.kind == "adjective" or is_stated) and setting.form == "finite" and not setting.gap
    if is_judgement and isinstance(subject, Node) and "@formal" in subject.phrase.names and subject.children:
        said = work.noun(subject, Wish("extraposed"))
        if any(other.node.phrase.is_predicate for other in frame.others):  # It goes before "because" and "when".
            return replace(frame, subject=IT, rest=(*frame.rest, said))
        return replace(frame, subject=IT, tail=(said, *frame.tail))
    return frame


def _can_own(other: Dependent) -> bool:
    phrase = other.node.phrase
    if other.role == "topic" or is_bare_topic(other.node):
        return "@adverbial" not in phrase.names
    is_place = (
        not phrase.names.isdisjoint(("@surface", "@place", "@point", "@time", "@pronoun", "@formal"))
        and "@agent" not in phrase.names
    )
    return phrase.case == GOAL and phrase.is_topic and not phrase.is_predicate and not is_place
