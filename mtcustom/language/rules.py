"""Rules for verbs and function words, and the reader of .rules files."""

import re
from collections.abc import Collection, Mapping
from functools import cache

from msgspec.structs import force_setattr

from mtcustom.language.conditions import Condition, read_condition
from mtcustom.language.diagnostics import Faults, Origin, Place
from mtcustom.language.fields import GENERAL, families
from mtcustom.language.glossary import Entry
from mtcustom.language.parameters import SENTENCE_TYPES
from mtcustom.language.patterns import read_source
from mtcustom.language.preferences import MAX_WEIGHT, OPEN_CHOICES, PREFER
from mtcustom.language.syntax import Block, Example, read_blocks
from mtcustom.language.tree_rules import TREE_KINDS, TreeRule, read_tree_rule
from mtcustom.support.files import data_rows
from mtcustom.support.text import JAPANESE, NARROW, normalize
from mtcustom.support.values import Struct, replace

NOUN = "noun"
# For each kind: its fields beyond target, where, means and example; and what its `where` can test.
# A verb rule tests case particles, of which there is no fixed list.
_KINDS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "verb": (("cases", "subjectless"), ("self", "field")),
    NOUN: (
        ("class", "countable", "plural", "number", "article"),
        ("verb", "modifier", "head", "near", "sentence", "mark", "field"),
    ),
    "functional": (("position", "form", "article"), ("noun", "verb", "head")),
    "conjunction": (("position", "form"), ("verb", "main", "head")),
    "ending": (("form",), ("verb",)),
    "complement": (("form",), ("verb", "main", "noun")),
    "adverb": (("position",), ("verb",)),
    "coordinator": ((), ("noun",)),
    "focus": (("article",), ("noun", "verb")),
    "prefix": (("article",), ("noun",)),
    "suffix": (("article",), ("noun", "head")),
}
_FORMS = ("finite", "gerund", "infinitive", "bare", "participle", "nominal")
_POSITIONS = ("front", "end", "between", "object", "mid")
NOTHING = "-"
"""As a target: no English word."""


class Rule(Struct, frozen=True, eq=False):
    """`sources` are the normalized wordings that it covers. `means` names engine features (data/meanings.tsv)."""

    kind: str
    sources: tuple[str, ...]
    target: str
    conditions: tuple[Condition, ...]
    cases: Mapping[str, str]
    form: str
    position: str
    article: str
    subjectless: str
    means: frozenset[str]
    place: Place
    examples: tuple[Example, ...] = ()
    weight: int = 0
    entry: Entry | None = None
    """The sense that a noun rule gives."""
    origin: Origin = Origin("")
    """That of its place. It is kept, because it is read each time that the rule applies."""

    def __post_init__(self) -> None:
        force_setattr(self, "origin", self.place.origin)


@cache
def _meanings() -> frozenset[str]:
    return frozenset(cells[0] for _, cells in data_rows("meanings.tsv"))


def read_rules(text: str, file: str, classes: Collection[str], faults: Faults) -> list[Rule | TreeRule]:
    """The sound rules of a file. What is wrong with the others goes to `faults`."""
    rules = []
    for block in read_blocks(text, file, (*_KINDS, PREFER, *TREE_KINDS), faults):
        before = len(faults)
        rule: Rule | TreeRule | None
        if block.kind.text in TREE_KINDS:
            rule = read_tree_rule(block, classes, _meanings(), faults)
        else:
            rule = _read_preference(block, faults) if block.kind.text == PREFER else _read(block, classes, faults)
        if rule and len(faults) == before and block.complete:
            rules.append(rule)
    return rules


def _read(block: Block, classes: Collection[str], faults: Faults) -> Rule:
    kind = block.kind.text
    fields, slots = _KINDS[kind]
    required = () if block.one("means") or block.one("cases") or block.one("subjectless") else ("target",)
    common = ("target", "where", "example") if kind == NOUN else ("target", "where", "means", "example")
    block.check_fields((*common, *fields), required, faults)
    conditions = []
    for setting in block.settings("where", faults):
        key = setting.key
        if key.text == "field" and key.text in slots:
            for text, place in setting.values:
                if text.lower() not in (GENERAL, *families()):
                    faults.unknown(place, "field", text, (GENERAL, *families()))
            names = [text.lower() for text, _ in setting.values]
            conditions.append(Condition(key.text, frozenset(names), " | ".join(names), setting.negated))
        elif key.text in slots or (kind == "verb" and JAPANESE.search(key.text)):
            conditions.append(read_condition(normalize(key.text).text, setting, classes, faults))
        elif kind == "verb":
            faults.error(key.place, f"'{key.text}' is not a case particle", "write, for example, を = 電源")
        else:
            faults.unknown(key.place, "condition", key.text, slots)
    cases = {}
    for key, values, _ in block.settings("cases", faults):
        if not JAPANESE.search(key.text):
            faults.error(key.place, f"'{key.text}' is not a case particle", "write, for example, に -> to")
        cases[normalize(key.text).text] = values[0].text
    target = block.one("target")
    if target and not target.text:
        faults.error(target.place, "the target is empty", f"write the English, or {NOTHING} for none")
    elif target and kind in ("verb", NOUN) and target.text == NOTHING:
        faults.error(target.place, f"a {kind} rule needs an English {kind}")
    rule = Rule(
        kind=kind,
        sources=_read_sources(block, faults),
        target=" ".join(target.text.translate(NARROW).split()).removeprefix("to " * (kind == "verb"))
        if target and target.text != NOTHING
        else "",
        conditions=tuple(conditions),
        cases=cases,
        form=block.word("form", _FORMS, "", faults),
        position=block.word("position", _POSITIONS, "", faults),
        article=block.word("article", ("the", "a", "none"), "", faults),
        subjectless=block.word("subjectless", SENTENCE_TYPES, "", faults),
        means=_read_meanings(block, faults),
        place=block.kind.place,
        examples=block.examples(faults),
    )
    return replace(rule, entry=_read_sense(block, rule, classes, faults)) if kind == NOUN else rule


def _read_sense(block: Block, rule: Rule, classes: Collection[str], faults: Faults) -> Entry:
    listed, plural = block.one("class"), block.one("plural")
    names = re.findall(r"[^\s,@]+", listed.text.translate(NARROW).lower()) if listed else []
    for name in names:
        if listed and name not in classes:
            faults.unknown(listed.place, "class", name, classes)
    return Entry(
        "",
        rule.target,
        NOUN,
        rule.origin,
        frozenset(names),
        countable=block.word("countable", ("yes", "no"), "yes", faults) == "yes",
        plural=plural.text if plural else "",
        number=block.word("number", ("singular", "plural"), "", faults),
        article=rule.article,
    )


def _read_preference(block: Block, faults: Faults) -> Rule | None:
    name = block.title.text.translate(NARROW).lower()
    if name not in OPEN_CHOICES:
        faults.unknown(block.title.place, "choice", name, OPEN_CHOICES)
        return None
    options, facts = OPEN_CHOICES[name]
    block.check_fields(("target", "where", "weight", "example"), ("target",), faults)
    conditions = []
    for setting in block.settings("where", faults):
        fact = setting.key.text
        if fact not in facts:
            faults.unknown(setting.key.place, "condition", fact, facts)
            continue
        for text, place in setting.values:
            if facts[fact] and text.lower() not in facts[fact]:
                faults.unknown(place, f"value for {fact}", text, facts[fact])
            elif text.startswith("@") or JAPANESE.search(text):
                faults.error(
                    place,
                    "a preference tests English words",
                    "write the word as it is translated, in its dictionary form",
                )
                return None
        conditions.append(read_condition(fact, setting, (), faults))
    weight = block.one("weight")
    digits = weight.text.translate(NARROW) if weight else "0"
    if weight and not (re.fullmatch("[0-9]{1,4}", digits) and 0 < int(digits) <= MAX_WEIGHT):
        faults.error(
            weight.place,
            f"the weight is not a whole number from 1 to {MAX_WEIGHT}",
            "leave it out, and the rule decides by itself",
        )
        return None
    target = block.word("target", options, "", faults)
    return Rule(
        PREFER,
        (name,),
        target,
        tuple(conditions),
        {},
        "",
        "",
        "",
        "",
        frozenset(),
        block.kind.place,
        block.examples(faults),
        int(digits),
    )


def _read_sources(block: Block, faults: Faults) -> tuple[str, ...]:
    variants, variables = read_source(block.title, faults, "heading")
    if variables:
        faults.error(variables[0].place, "a rule has no variables", "write a template instead")
        return ()
    # People write 〜てから for an ending.
    sources = tuple("".join(map(str, variant)) for variant in variants)
    sources = tuple(source.lstrip("~、").rstrip("、") or source for source in sources)
    if not all(sources):
        kind = block.kind.text
        faults.error(block.title.place, f"the Japanese is missing after '{kind}'", f"write it on the line: {kind} ...")
    return sources


def _read_meanings(block: Block, faults: Faults) -> frozenset[str]:
    value = block.one("means")
    words = value.text.translate(NARROW).replace(",", " ").split() if value else []
    for word in words:
        if value and word not in _meanings():
            faults.unknown(value.place, "meaning", word, _meanings())
    return frozenset(words)
