"""Passes over a user's match that would give a phrase another head, or another role, than it has in its sentence."""

from collections.abc import Iterator, Sequence
from functools import cache

from mtcustom.analysis.phrases.model import GOAL, OBJECT, Link, Node
from mtcustom.language.patterns import Variable
from mtcustom.support.files import data_rows
from mtcustom.support.text import Span
from mtcustom.templates.scene import Match, Scene
from mtcustom.templates.soundness import has_own_subject, quoted
from mtcustom.templates.wordings import particles

_GOALS = (GOAL, "へ")
_MADE_SO = ("くでき", "く出来")
_OR_SUCH = "たり"
_NO_PARTICIPANT = ("@adverbial", "@amount", "@time")


def misattached(scene: Scene, match: Match, nodes: Sequence[Node]) -> str:
    checks = (
        _other_patient,
        _skipped_steps,
        _left_participants,
        _cut_particles,
        _shared_constant,
        _split_idiom,
        _spare_object,
        _cut_bound,
        _other_order,
        _regrouped,
        _result_for_act,
    )
    return next((reason for check in checks for reason in check(scene, match, nodes)), "")


def _spare_object(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """Aを、Bを返す is two clauses. And AをBに移動する moves A, whereas in Bに移動する the doer moves."""
    verb = _verb_of(match, nodes) if match.shape.predicate and match.template.inflects else None
    if verb is None or not _in_any(verb, [(match.span[0], match.span[1] + 1)]):
        return
    objects = _objects(verb)
    left = [child for child in objects if child.phrase.end <= match.span[0] or _in_any(child, match.gaps)]
    if not left:
        return
    if len(objects) > len(left) and left[0].phrase.comma and not match.template.has_subject:
        yield f"{_whole(scene, left[0])} ends a clause that shares its verb"
    elif len(objects) == 1 and "@ergative" in verb.phrase.names and str(match.shape.variant[-1]).startswith(_GOALS):
        yield f"{_whole(scene, left[0])} is an object, and the source has none"


def _result_for_act(scene: Scene, match: Match, _: Sequence[Node]) -> Iterator[str]:
    """洗いやすくできる is "can make it easy to wash", so 洗いやすく is nothing that one can do."""
    for name, (span, root) in match.variables.items():
        last = scene.lattice.token_at(span[1] - 1)
        is_act = match.template.slots[name].pos == "vp" and root.phrase.endings
        if is_act and last and last.lemma.endswith("い") and scene.lattice.text.startswith(_MADE_SO, span[1] - 1):
            yield f"{name} = {quoted(scene, span)} is a result and no act"


def _cut_bound(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """The 以下 of 10以下の値 is no word of its own."""
    start = match.span[0]
    node = _ending_at(nodes, start + 1)
    if match.template.pos == "np" and node and match.constants and match.constants[0][0] == start:
        phrase = node.phrase
        if phrase.start < start and (start >= phrase.span[1] or "@amount" in phrase.names):
            yield f"it would start inside {quoted(scene, (phrase.start, phrase.end))}"


def _split_idiom(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """In Aを元に戻す the verb takes both phrases, so they make no modifier."""
    last = _ending_at(nodes, match.span[1]) if match.template.pos == "modifier" else None
    if last is None or last.phrase.is_predicate or last.phrase.comma or not _in_any(last, match.constants):
        return
    for verb in (node for node in nodes if node.phrase.kind == "verb" and node.phrase.start == last.phrase.end):
        head, case = verb.phrase.head, last.phrase.case
        rules = scene.markers.rules("verb", head.entry.source if head.entry else head.lemma)
        tests = (test for rule in rules for test in rule.conditions if test.slot == case and not test.negated)
        if any(last.phrase.head.text in test.names for test in tests):
            yield f"{quoted(scene, (last.phrase.start, verb.phrase.end))} is one expression"


def _ending_at(nodes: Sequence[Node], end: int) -> Node | None:
    return next((node for node in nodes if node.phrase.start < end <= node.phrase.end), None)


def _verb_of(match: Match, nodes: Sequence[Node]) -> Node | None:
    return _ending_at(nodes, match.last_word.end if match.last_word else match.span[1])


def _objects(verb: Node) -> list[Node]:
    return [child for child in verb.children if child.phrase.case == OBJECT and not child.phrase.is_predicate]


def _in_any(node: Node, spans: Sequence[Span]) -> bool:
    return any(start <= node.phrase.start < end for start, end in spans)


def _whole(scene: Scene, node: Node) -> str:
    return quoted(scene, (node.start, node.phrase.end))


def _other_patient(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """A が that stands for the source's を is the verb's own, and not that of an earlier clause."""
    verb = _verb_of(match, nodes)
    for child in verb.children if verb else ():
        is_swapped = any(particles(child.phrase) == swap.found for swap in match.shape.swaps)
        if is_swapped and not child.phrase.is_predicate and _in_any(child, match.gaps):
            yield f"{_whole(scene, child)} has the role that the source asks for"


def _skipped_steps(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """In Aを使って測り、記録する it is the measuring that uses A."""
    if not match.template.inflects or not isinstance(match.shape.variant[-1], Variable):
        return
    for node in (node for node in nodes if node.phrase.is_predicate and _in_any(node, match.gaps)):
        is_its_head = any(
            start < child.phrase.end and child.phrase.span[1] < end
            for child in node.children
            for start, end in match.constants
        )
        if is_its_head or (node.phrase.kind == "verb" and node.means("manner")):
            yield f"{quoted(scene, (node.phrase.start, node.phrase.end))} is a step that the template would skip"


def _left_participants(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """Under "it is possible to $1", what does or undergoes $1 has no place before it."""
    template = match.template
    for name, ((start, end), root) in match.variables.items() if template.inflects and template.has_subject else ():
        verb = _ending_at(nodes, end)
        if template.slots[name].pos != "vp" or verb is None or start != match.span[0]:
            continue
        is_state = verb.phrase.names >= {"@state", "@intransitive"} and verb.phrase.names.isdisjoint(
            ("@ability", "@causative")
        )
        is_guess = any(ending.means("possibility") and ending.start < end for ending in root.phrase.endings)
        if is_guess or is_state or (verb.phrase.is_predicate and verb.phrase.kind != "verb"):
            yield f"{name} = {quoted(scene, (start, end))} is no act, and would be said of the target's subject"
        objects = _objects(verb)
        if len(objects) > 1 and objects[0].phrase.comma:  # Aなら赤を、Bなら青を選ぶ
            yield f"{_whole(scene, objects[0])} ends a clause that shares its verb"
        for child in (child for child in verb.children if child.phrase.end <= start):
            if _takes_part(child):
                yield f"{_whole(scene, child)} is left over before it"


def _takes_part(node: Node) -> bool:
    phrase = node.phrase
    if phrase.is_predicate and phrase.case == _OR_SUCH:
        return not has_own_subject(node)
    if phrase.comma:
        return False
    if phrase.is_predicate:
        return phrase.kind == "verb" and node.means("manner") and has_own_subject(node)
    return phrase.case == OBJECT and phrase.names.isdisjoint(_NO_PARTICIPANT)


def _cut_particles(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """The 内 of 内の and the 場合 of 場合に are no nouns."""
    for name, ((start, end), _) in match.variables.items():
        node = _ending_at(nodes, end)
        marker = node and node.phrase.marker
        if not (node and marker and match.template.slots[name].pos == "np" and start < marker.start < end < marker.end):
            continue
        if match.template.pos == "np" or (node.phrase.is_predicate and not node.phrase.is_topic):
            yield f"{name} would end inside {quoted(scene, (marker.start, marker.end))}"


def _shared_constant(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """AこととBことを holds two clauses, of which a variable before the last こと would make one."""
    spans = [span for name, (span, _) in match.variables.items() if match.template.slots[name].pos in {"vp", "clause"}]
    for node in (node for node in nodes if _in_any(node, match.constants)):
        for child in node.children:
            if child.link == Link.COORDINATE and _in_any(child, spans):
                yield f"{_whole(scene, child)} is another of its kind"


def _regrouped(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """Tree rules make one phrase of Aではなく、Bを, and give the 失敗し of 処理に失敗し a subject."""
    verb = _verb_of(match, nodes) if match.template.inflects else None
    if verb is None or len(verb.children) < 2:
        return
    shaped, own = scene.rewrite(verb), {child.phrase.start: child for child in verb.children}
    for name, (span, _) in match.variables.items():
        pos = match.template.slots[name].pos
        for node in (node for node in shaped.children if _in_any(node, [span])):
            if pos == "vp" and node.phrase.is_predicate and node.means("manner") and has_own_subject(node):
                yield f"{name} would take in {_whole(scene, node)}, which is a clause of its own"
            for child in node.children if pos == "np" and not match.template.slots[name].braced else ():
                if child.phrase.start in own and child.phrase.end <= span[0]:
                    yield f"{_whole(scene, own[child.phrase.start])} goes with {name}"


@cache
def _ordered_cases() -> dict[str, tuple[str, str]]:
    return {row[0]: (row[1], row[2]) for _, row in data_rows("ordered-cases.tsv")}


def _other_order(scene: Scene, match: Match, nodes: Sequence[Node]) -> Iterator[str]:
    """AをBに設定する gives A the value B, but BにAを設定する puts A in B."""
    verb = _verb_of(match, nodes)
    entry = verb and verb.phrase.head.entry
    if not (verb and entry and entry.source in _ordered_cases()):
        return
    case, preposition = _ordered_cases()[entry.source]
    if not any(isinstance(part, str) and part.split()[-1:] == [preposition] for part in match.template.target):
        return
    written = [item.name for item in match.shape.variant if isinstance(item, Variable) and item.name in match.variables]
    found = sorted(written, key=lambda name: match.variables[name][0])
    first = _ending_at(nodes, match.variables[found[0]][0][1]) if found != written else None
    if first and first.phrase.case == case and "@amount" not in first.phrase.names:
        yield f"{_whole(scene, first)} comes first, so it is a place and no value"
