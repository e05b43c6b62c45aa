"""Proposes parameters and rules: how the references put function words, and verbs with their fillers."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cache

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.inflection import word_list, word_map
from mtcustom.english.lemmas import verb_form
from mtcustom.language.diagnostics import BUILT_IN_PREFIX
from mtcustom.language.parameters import CHOICES, NOT_OF_STYLE, Parameters
from mtcustom.language.project import built_in
from mtcustom.language.rules import Rule
from mtcustom.learning.corpus import Corpus, spaced
from mtcustom.learning.proposals import Proposal
from mtcustom.learning.terms import AlignedPair
from mtcustom.learning.trials import Trace
from mtcustom.learning.vocabulary import can_be
from mtcustom.support.files import DATA
from mtcustom.support.text import JAPANESE

_REWORDED = ("functional", "conjunction", "ending", "adverb", "coordinator", "focus", "complement")
_WORDINGS = 3
_AGREEING = 3
"""The pairs that must have a rule's wording. Two do by chance, or because they are one sentence written twice."""
_USUALLY = 0.6
_SHARE = 0.4
"""Of a function word's uses, those that must have its new wording: a rule changes them all."""
_LEAD_IN = 5
"""Words."""
_SUPPLIED_SUBJECTS = ("we", "one", "the user", "users")


def escaped(japanese: str) -> str:
    """Text for a rule's header or a template's source."""
    return re.sub(r"([\\$()|?])", r"\\\1", japanese)


def propose_parameters(corpus: Corpus, current: Parameters) -> Iterator[Proposal]:
    """Each other value of each parameter that the user has not set, to be tried on the pairs that it can touch."""
    texts = corpus.japanese.texts
    touched = {
        "please": "ください|下さい",
        "quotes": '[「『"“]',
        "small_numbers": "[1-9一二三四五六七八九]",
        "headings": "[^。]$",
        "heading_case": "[^。]$",
    }
    for name, values in {**CHOICES, "subject": _SUPPLIED_SUBJECTS, "field": (corpus.field,)}.items():
        if name in NOT_OF_STYLE or name in current.origins:
            continue
        pattern = re.compile(touched.get(name, "."))
        pairs = tuple(index for index, text in enumerate(texts) if pattern.search(text))
        if name == "list_items":
            pairs = tuple(index for index in pairs if not corpus.pairs[index][0].startswith(texts[index][:1]))
        for value in values:
            if value != getattr(current, name) and pairs:
                yield Proposal("parameters", name, f"{name}={value}", f"{name} = {value}", (), -1, pairs, needs=3)


@cache
def _kept_fields(rule: Rule) -> str:
    """The lines of a built-in rule that say where it applies and what it means."""
    lines = (DATA / rule.origin.file.removeprefix(BUILT_IN_PREFIX)).read_text(encoding="utf-8").split("\n")
    block = "\n".join(lines[rule.origin.line :]).partition("\n\n")[0]
    return "".join(
        f"  {line.strip()}\n" for line in block.split("\n") if line.strip().startswith(("where:", "means:", "article:"))
    )


@cache
def inventory(kind: str) -> dict[str, list[str]]:
    """The English that built-in rules of a kind have, each with the forms that it takes, the commonest first."""
    forms: dict[str, Counter[str]] = defaultdict(Counter)
    for rule in built_in().rules:
        if rule.kind == kind and rule.target and "~" not in rule.target:
            forms[rule.target][rule.form] += 1
    return {target: [form for form, _ in counts.most_common(2)] for target, counts in forms.items()}


def _wordings(rule: Rule) -> dict[str, list[str]]:
    """Not a bare "than", which a reference has as the end of "rather than" or "other than"."""
    other = word_map("house wording").get(rule.target)
    found = {target: forms for target, forms in inventory(rule.kind).items() if target != "than"}
    return found | ({other: [rule.form]} if other else {})


def _rule_text(rule: Rule, wording: str, target: str, form: str, position: str) -> str:
    fields = (("target", target), ("form", form), ("position", position))
    return f"{rule.kind} {escaped(wording)}\n{_kept_fields(rule)}" + "".join(
        f"  {name}: {value}\n" for name, value in fields if value
    )


def _lead_in(pair: AlignedPair, tree: Node | None, rule: Rule) -> str:
    """The words of the reference before the translation of each phrase that has a rule."""
    leads = []
    for node in (node for node in tree.walk() if node.rule and node.rule.origin == rule.origin) if tree else ():
        firsts = [
            min(links)
            for word, links in zip(pair.words, pair.links, strict=True)
            if links and node.start <= word.start < node.phrase.span[1]
        ]
        leads += [spaced(" ".join(pair.english[max(0, min(firsts) - _LEAD_IN) : min(firsts)]))] if firsts else []
    return "|".join(leads)


def propose_rewordings(corpus: Corpus, trees: Mapping[int, Node], traces: Mapping[int, Trace]) -> Iterator[Proposal]:
    """Copies of built-in rules with another rule's English, where the references have that in place of ours."""
    rules = {
        rule.origin: rule
        for rule in built_in().rules
        if rule.kind in _REWORDED and rule.target and not rule.means & {"vague", "genitive"}
    }
    uses: dict[tuple[Rule, str], list[int]] = defaultdict(list)
    for index, trace in traces.items():
        text = corpus.aligned[index].text
        for key in dict.fromkeys(
            (rules[step.origin], text[step.span[0] : step.span[1]]) for step in trace.steps if step.origin in rules
        ):
            wording = (
                key[1]
                if key[1] in key[0].sources
                else next((source for source in key[0].sources if key[1].startswith(source[:-1] or source)), "")
            )
            if wording:
                uses[key[0], wording].append(index)
    ours = {index: spaced(trace.english) for index, trace in traces.items()}
    # These are in a reference by chance so often that they count only where they lead up to the phrase.
    common = {
        words
        for kind in _REWORDED
        for words in map(spaced, inventory(kind))
        if 20 * corpus.references.holding([words]).bit_count() > len(corpus.pairs)
    }
    for (rule, wording), indexes in uses.items():
        slot = f"{rule.kind} {wording} ({rule.target})"
        references, own = corpus.references.texts, spaced(rule.target.replace("~", ""))
        lacking = [index for index in indexes if references[index].count(own) < ours[index].count(own)]
        introduces = rule.kind in ("functional", "conjunction") and rule.position != "between"
        near = {
            index: _lead_in(corpus.aligned[index], trees.get(index), rule) if introduces else references[index]
            for index in lacking
        }
        wordings = _wordings(rule)
        found = {
            target: [
                index
                for index in lacking
                if (words in near[index] or words not in common)
                and references[index].count(words) > ours[index].count(words)
            ]
            for target in wordings
            for words in [spaced(target)]
        }
        for target, agreeing in sorted(found.items(), key=lambda item: (-len(item[1]), -len(item[0])))[:_WORDINGS]:
            if len(agreeing) >= max(_AGREEING, 1.5 * (len(indexes) - len(lacking)), _SHARE * len(indexes)):
                others = tuple(sorted(set(indexes) - set(agreeing)))
                for form in wordings[target]:
                    yield Proposal(
                        "rules",
                        slot,
                        _rule_text(rule, wording, target, form, rule.position),
                        f"{rule.kind} {wording} = {target}",
                        (wording,),
                        agreeing[0],
                        tuple(agreeing[1:]),
                        others,
                        needs=2,
                    )
        if rule.kind in ("functional", "conjunction") and len(indexes) > 5:
            for position in sorted({"front", "end"} - {rule.position}):
                yield Proposal(
                    "rules",
                    slot,
                    _rule_text(rule, wording, rule.target, rule.form, position),
                    f"{rule.kind} {wording} at the {position}",
                    (wording,),
                    indexes[0],
                    tuple(indexes[1:]),
                    needs=3,
                )


def _preposition(english: tuple[str, ...], start: int) -> str:
    before = [word.lower() for word in english[max(0, start - 3) : start]]
    while before and (before[-1] in word_list("determiner") or before[-1] in "\"'“[/"):
        before.pop()
    return (
        before[-1]
        if before
        and before[-1] in inventory("functional")
        and before[-1] in word_list("preposition") - word_list("subordinator") - {"and", "or", "that"}
        else ""
    )


def _name(node: Node) -> str:
    head = node.phrase.head
    name = head.entry.source if head.entry else ""
    return name if JAPANESE.match(name) and name.isalnum() else ""


def propose_prepositions(corpus: Corpus, trees: Mapping[int, Node], traces: Mapping[int, Trace]) -> Iterator[Proposal]:
    """A particle's English with one noun, or under one verb or head noun."""
    seen: dict[tuple[str, str, str], dict[int, tuple[str, bool]]] = defaultdict(dict)
    for index, trace in traces.items():
        pair, ours = corpus.aligned[index], spaced(trace.english)
        for parent in trees[index].walk() if index in trees else ():
            for node in parent.children:
                if node.rule is None or node.rule.kind != "functional" or node.means("subject") or node.means("object"):
                    continue
                span = pair.english_span((node.start, node.phrase.span[1]))
                word = _preposition(pair.english, span[0]) if span else ""
                lacking = bool(word) and corpus.references.texts[index].count(f" {word} ") > ours.count(f" {word} ")
                for slot, name in (
                    ("noun", _name(node)),
                    ("head" if parent.phrase.kind == "noun" else "verb", _name(parent)),
                ):
                    if name:
                        seen[node.phrase.case, slot, name][index] = word, lacking
    for (case, slot, name), uses in seen.items():
        for word, count in Counter(word for word, lacking in uses.values() if lacking).most_common(1):
            agreeing = [index for index, use in uses.items() if use == (word, True)]
            rivals = sum(bool(other) and other != word for other, _ in uses.values())
            if count >= max(_AGREEING, 2 * rivals, len(uses) / 2):
                text = f"functional {escaped(case)}\n  where: {slot} = {name}\n  target: {word}\n"
                yield Proposal(
                    "rules",
                    f"functional {case} {slot} {name}",
                    text,
                    f"{case} with the {slot} {name} = {word}",
                    (name,),
                    agreeing[0],
                    tuple(agreeing[1:]),
                    tuple(index for index in uses if index not in agreeing),
                    needs=2,
                )


def propose_senses(corpus: Corpus, trees: Mapping[int, Node], traces: Mapping[int, Trace]) -> Iterator[Proposal]:
    """A verb's English with one filler."""
    seen: dict[tuple[str, str, str], dict[int, str]] = defaultdict(dict)
    for index, trace in traces.items():
        pair, ours = corpus.aligned[index], spaced(trace.english, stems=True)
        for node in trees[index].walk() if index in trees else ():
            if node.phrase.kind != "verb" or not _name(node):
                continue
            span = pair.english_span(node.phrase.span)
            form = verb_form(pair.english[span[0]]) if span and span[1] == span[0] + 1 else None
            for child in node.children:
                is_light = "@verbal" in child.phrase.names  # In 変換を行う the English verb is the filler's.
                if (
                    child.phrase.kind == "noun"
                    and (child.means("subject") or child.means("object"))
                    and _name(child)
                    and not is_light
                ):
                    seen[_name(node), child.phrase.case, _name(child)][index] = (
                        form[0] if form and can_be("verb", form[0]) and f" {form[0]} " not in ours else ""
                    )
    for (verb, case, filler), uses in seen.items():
        for target, count in Counter(filter(None, uses.values())).most_common(1):
            agreeing = [index for index, use in uses.items() if use == target]
            if count >= _AGREEING and count >= _USUALLY * len(uses):
                text = f"verb {verb}\n  where: {case} = {filler}\n  target: {target}\n"
                yield Proposal(
                    "rules",
                    f"verb {verb} {case} {filler}",
                    text,
                    f"{filler}{case}{verb} = {target}",
                    (filler, verb),
                    agreeing[0],
                    tuple(agreeing[1:]),
                    tuple(index for index in uses if index not in agreeing),
                )
