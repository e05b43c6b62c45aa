"""Translation templates, and the reader of .tmpl files."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from mtcustom.language.circumstances import SELF, read_circumstance
from mtcustom.language.conditions import Condition, read_condition
from mtcustom.language.diagnostics import Faults, Origin, Place
from mtcustom.language.patterns import (
    MarkedVerb,
    Target,
    Variable,
    Variant,
    check_optional_phrases,
    read_source,
    read_target,
    spelled_out,
)
from mtcustom.language.syntax import Block, Example, Setting, Value, read_blocks
from mtcustom.support.text import NARROW
from mtcustom.support.values import Struct

MAX_VARIABLES = 20

_FIELDS = ("pos", "source", "target", "where", "render", "position", "priority", "example", "counter")
_SCOPES = ("sentence", "modifier", "clause", "np")
_CATEGORIES = ("noun", "np", "number", "vp", "clause", "label", "text")
_RENDERINGS = {
    "article": ("the", "a", "an", "none"),
    "number": ("singular", "plural"),
    "form": ("gerund", "infinitive", "bare", "participle", "nominal"),
    "case": ("title", "sentence", "upper", "lower"),
}
SENTENCE_END = re.compile(r"(?<=[.!?]) +(?=[A-Za-z]|$)")
_NO_SUBJECT = re.compile("(?i)please|always|never|first|then|also|just|now|\\w{3,}(?<!supp)(?<!assemb)(?<!fami)ly")
_ABILITY = re.compile("(でき|出来)(る|ます)$")
_SAYS_ABILITY = re.compile(r"(?i)\b(can|may|\w*[ai]ble|allows?|lets?|supports?)\b")
_DICTIONARY_FORM = re.compile("[うくぐすつぬぶむるいだ]$|ません$")


class Slot(Struct, frozen=True):
    """What a template says of one variable. An empty string leaves the choice to the translator."""

    pos: str = "np"
    conditions: tuple[Condition, ...] = ()
    article: str = ""
    number: str = ""
    form: str = ""
    word: str = ""
    agree: str = ""
    case: str = ""
    braced: bool = False
    """Whether it ends the source as `{$2}`, and hands its endings to the marked verb."""


@dataclass(frozen=True, eq=False)
class Template:
    name: str
    pos: str
    variants: tuple[Variant, ...]
    target: Target
    slots: Mapping[str, Slot]
    priority: int
    place: Place
    examples: tuple[Example, ...] = ()
    counters: tuple[Value, ...] = ()
    circumstances: tuple[Condition, ...] = ()
    position: str = ""
    """Where a modifier stands, if its file says so."""
    inflects: bool = field(init=False)
    """Whether a marked verb takes the source's endings. In a modifier or a noun phrase it only agrees."""
    optional: frozenset[str] = field(init=False)
    """The variables that some wordings of the source lack."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "inflects", _inflects(self.pos, self.target))
        object.__setattr__(self, "optional", _optional(self.variants))

    @property
    def has_subject(self) -> bool:
        """Whether the target is a whole clause: with no marked verb, or with a noun before it."""
        at = next((at for at, part in enumerate(self.target) if isinstance(part, MarkedVerb)), None)
        before = "".join(
            part if isinstance(part, str) else "X" for part in spelled_out(self.target[:at], self.optional)
        )
        return at is None or not all(map(_NO_SUBJECT.fullmatch, re.split("[,:.] ", before)[-1].split()))

    @property
    def origin(self) -> Origin:
        return self.place.origin


def read_templates(text: str, file: str, classes: Collection[str], faults: Faults) -> list[Template]:
    """The sound templates of a file. What is wrong with the others goes to `faults`."""
    templates = []
    for block in read_blocks(text, file, ("template",), faults):
        before = len(faults)
        template = _read(block, classes, faults)
        if not any(fault.is_error for fault in faults[before:]) and block.complete:
            templates.append(template)
    return templates


def _read(block: Block, classes: Collection[str], faults: Faults) -> Template:
    block.check_fields(_FIELDS, ("source", "target"), faults)
    source, target = block.one("source"), block.one("target")
    variants, in_source = read_source(source, faults) if source else ((), [])
    parts, in_target = read_target(target, faults, _optional(variants)) if target else ((), [])
    variants = tuple(map(_without_final_stop, variants))
    bound = {variable.text for variable in in_source}
    slots: dict[str, dict[str, Any]] = {variable.text: {} for variable in in_source + in_target}
    patterns_read = bool(variants and parts)
    circumstances = []
    for setting in block.settings("where", faults):
        if setting.key.text.startswith(SELF):
            circumstances.append(read_circumstance(setting, faults))
        else:
            _read_where(setting, slots, bound if variants else None, classes, faults)
    pos = block.word("pos", _SCOPES, "sentence", faults)
    if _inflects(pos, parts):
        variants = tuple(_without_braces(variant, slots) for variant in variants)
    for setting in block.settings("render", faults):
        _read_render(setting, slots, {variable.text for variable in in_target} if patterns_read else None, faults)
    template = Template(
        name=block.title.text or f"at line {block.kind.place.origin.line}",
        pos=pos,
        variants=variants,
        target=parts,
        slots={name: Slot(**attributes) for name, attributes in slots.items()},
        priority=_read_priority(block.one("priority"), faults),
        place=block.kind.place,
        examples=block.examples(faults),
        counters=tuple(block.all("counter")),
        circumstances=tuple(circumstances),
        position=block.word("position", ("front", "end"), "", faults),
    )
    if pos != "modifier" and (position := block.one("position")):
        faults.error(position.place, "only a modifier has a position", "add pos: modifier, or remove this line")
    if source and variants:
        _check_source(template, source, in_source, faults)
        for name, place in in_target if block.complete else ():
            _check_binding(template.slots[name], name, place, bound, faults)
    if source and target and patterns_read:
        check_optional_phrases(parts, template.optional, source, target, faults)
        _check_marked_verbs(template, target, faults)
    return template


def _inflects(pos: str, target: Target) -> bool:
    return pos in {"sentence", "clause"} and any(isinstance(part, MarkedVerb) for part in target)


def _check_marked_verbs(template: Template, target: Value, faults: Faults) -> None:
    verbs = [part for part in template.target if isinstance(part, MarkedVerb)]
    for name in filter(None, (verb.variable for verb in verbs)):
        if not template.slots[name].braced or name in template.optional:
            hint = f"end the source with {{{name}}} and use pos: sentence or clause, or remove the braces"
            faults.error(target.place, f"{{{name}}} is not the source's braced variable", hint)
        elif len(verbs) > 1 or Variable(name) in template.target:
            faults.error(target.place, f"{{{name}}} must be the only marked verb, and stand once", "remove the others")
    spells_ability = all(_ABILITY.search(str(variant[-1])) for variant in template.variants if variant)
    if template.inflects and spells_ability and not template.has_subject and not _SAYS_ABILITY.search(target.text):
        message = "the source spells できる, so 'can' is said only if the target says it"
        faults.warn(
            target.place, message, "end the source with する, which matches できる too, or start with 'you {can}'"
        )


def _optional(variants: Collection[Variant]) -> frozenset[str]:
    names = [{item.name for item in variant if isinstance(item, Variable)} for variant in variants]
    return frozenset(set.union(*names) - set.intersection(*names)) if names else frozenset()


def _without_final_stop(variant: Variant) -> Variant:
    if variant and isinstance(variant[-1], str):
        last = variant[-1].rstrip("。、")
        return (*variant[:-1], last) if last else variant[:-1]
    return variant


def _without_braces(variant: Variant, slots: dict[str, dict[str, Any]]) -> Variant:
    """Braces are literal text, but for those round the last variable of a template that marks a verb."""
    match variant:
        case (*first, str(before), Variable() as variable, "}") if before.endswith("{"):
            slots[variable.name] |= {"pos": "vp", "braced": True}
            return *first, *[before[:-1]] * (before != "{"), variable
    return variant


def _attribute(
    setting: Setting, attributes: Collection[str], variables: Collection[str] | None, pattern: str, faults: Faults
) -> tuple[str, str] | None:
    name, dot, attribute = setting.key.text.partition(".")
    place = setting.key.place
    if not dot or not name.startswith("$"):
        faults.error(place, "expected a variable and its attribute", f"write $1.{next(iter(attributes))} = ...")
    elif attribute not in attributes:
        faults.unknown(place.part(len(name) + 1, len(attribute)), "attribute", attribute, attributes)
    elif variables is not None and name not in variables:
        known = ", ".join(sorted(variables)) or "none"
        faults.error(place.part(0, len(name)), f"{name} is not in the {pattern}", f"its variables are: {known}")
    else:
        return name, attribute
    return None


def _single(setting: Setting, what: str, known: Collection[str] | None, faults: Faults) -> str:
    text, place = setting.values[0]
    if setting.negated:
        faults.error(setting.key.place, f"{setting.key.text} cannot take !=", "write = and one value")
    if len(setting.values) > 1:
        faults.error(setting.values[1].place, f"{setting.key.text} takes one value", "remove the others")
    if known is not None and text.lower() not in known:
        faults.unknown(place, what, text, known)
    return text if known is None else text.lower()


def _read_where(
    setting: Setting,
    slots: dict[str, dict[str, Any]],
    bound: Collection[str] | None,
    classes: Collection[str],
    faults: Faults,
) -> None:
    if found := _attribute(setting, ("pos", "head", "class"), bound, "source", faults):
        slot = slots.setdefault(found[0], {})
        if found[1] == "pos":
            slot["pos"] = _single(setting, "category", _CATEGORIES, faults)
        else:
            condition = read_condition(found[1], setting, classes, faults, all_classes=found[1] == "class")
            slot["conditions"] = (*slot.get("conditions", ()), condition)


def _read_render(
    setting: Setting, slots: dict[str, dict[str, Any]], in_target: Collection[str] | None, faults: Faults
) -> None:
    if found := _attribute(setting, (*_RENDERINGS, "word", "agree"), in_target, "target", faults):
        name, attribute = found
        value = _single(setting, attribute, _RENDERINGS.get(attribute), faults)
        if attribute == "agree" and in_target is not None and (value not in slots or value == name):
            faults.error(setting.values[0].place, f"{name} cannot agree with {value}", "name another variable")
        slots.setdefault(name, {})[attribute] = "a" if (attribute, value) == ("article", "an") else value


def _read_priority(value: Value | None, faults: Faults) -> int:
    if value is None:
        return 0
    if not re.fullmatch("[-+]?[0-9]{1,9}", value.text.translate(NARROW)):
        faults.error(value.place, "the priority must be an integer", "write, for example, priority: 10")
        return 0
    return int(value.text.translate(NARROW))


def _check_source(template: Template, source: Value, variables: list[Value], faults: Faults) -> None:
    if len({variable.text for variable in variables}) > MAX_VARIABLES:
        faults.error(source.place, f"more than the limit of {MAX_VARIABLES} variables", "split the template")
    if (stop := re.search("。(?![」』）)\\s]*$)(?![」』）])", source.text)) and "|" not in source.text:
        faults.error(
            source.place.part(stop.start(), 1), "a template matches one sentence at a time", "write one for each"
        )
    for variant in template.variants:
        names = [item.name for item in variant if isinstance(item, Variable)]
        last = variant[-1] if variant else ""
        if not any(isinstance(item, str) and item.strip("、") for item in variant):
            faults.error(source.place, "the source can match without any fixed text", "give it a word that must occur")
        elif twice := next((name for name in names if names.count(name) > 1), None):
            place = [variable.place for variable in variables if variable.text == twice][-1]
            faults.error(place, f"{twice} stands twice in the source", "give the second one another name")
        elif isinstance(last, Variable) and template.slots[last.name].braced:
            continue
        elif template.inflects and not (isinstance(last, str) and _DICTIONARY_FORM.search(last)):
            faults.error(
                source.place.part(len(source.text.rstrip("。")) - 1, 1),
                "the target marks a verb, so the source must end with a predicate in dictionary form",
                "write する or します for した, end with a braced variable as in {$2}, or remove the braces",
            )
        else:
            continue
        return


def _check_binding(slot: Slot, name: str, place: Place, bound: Collection[str], faults: Faults) -> None:
    if name not in bound and not slot.word:
        known = f"the source has {', '.join(sorted(bound))}; " if bound else ""
        faults.error(place, f"nothing binds {name}", f"{known}add {name} to it, or add render: {name}.word = ...")
    elif name in bound and slot.word:
        faults.error(place, f"{name} is bound by the source and by {name}.word", "remove one of the two")
