"""Draws the explanation of a sentence with Rich."""

from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text
from rich.tree import Tree

from mtcustom.analysis.phrases.model import Link, Node
from mtcustom.checks.entries import Texts
from mtcustom.checks.hints import Search
from mtcustom.checks.trials import Trial
from mtcustom.checks.verdicts import APPLIED, MISSED, PASSED_OVER, Judge
from mtcustom.engine import Engine, Outcome
from mtcustom.memory.adapting import Reuse
from mtcustom.sentences import describe, describe_reuse
from mtcustom.transfer.choices.preferences import Choice
from mtcustom.transfer.work import Work

_FEATURES = ("negative", "past", "passive", "causative", "progressive", "request", "ability", "obligation", "topic")
_LINKS = {Link.ADNOMINAL: "adnominal", Link.ADVERBIAL: "adverbial", Link.COORDINATE: "coordinate"}
_STATUS_STYLES = {APPLIED: "green", PASSED_OVER: "yellow", MISSED: "red"}
_MAX_HINTS = 20


def plain_console() -> Console:
    """One that prints users' text as it is."""
    console = Console(highlight=False, markup=False, emoji=False)
    if not console.is_terminal:
        console.width = 10_000  # So that a file:line is never broken for a script.
    return console


def show_explanation(engine: Engine, source: str, role: str) -> None:
    console = plain_console()
    outcome = engine.observe(source, role)
    work, sentence = outcome.work, describe(outcome, source, 1)
    console.print(source, Text(sentence.english, "bold"), sep="\n")
    section(console, "Lattice")
    console.print(_table(_lattice_rows(work)))
    section(console, "Tree")
    for root in work.resolver.read((0, len(work.text))).trees:
        console.print(_tree(work, root))
    _show_verdicts(console, engine, outcome, role)
    section(console, "Decisions")
    places = (f"{d.file}:{d.line}" if d.line else d.file for d in sentence.decisions)
    console.print(
        _table((d.japanese, d.english, d.kind, place) for d, place in zip(sentence.decisions, places, strict=True))
    )
    if work.trace.choices:
        section(console, "Open choices, for a prefer rule")
        console.print(_table(dict.fromkeys(_choice_row(work, choice, taken) for choice, taken in work.trace.choices)))
    for note in sentence.notes:
        console.print(f"Note: {note}", style="yellow")
    console.print()


def show_reuse(reuse: Reuse, source: str) -> None:
    console, sentence = plain_console(), describe_reuse(reuse, source, 1)
    console.print(source, Text(sentence.english, "bold"), sep="\n")
    section(console, "Approved sentence, which no template or rule changes")
    console.print(_table([(reuse.pair.japanese, reuse.pair.english)]))
    section(console, "Decisions")
    console.print(_table((d.japanese, d.english, d.kind, f"{d.file}:{d.line}") for d in sentence.decisions))
    for note in sentence.notes:
        console.print(f"Note: {note}", style="yellow")
    console.print()


def _show_verdicts(console: Console, engine: Engine, outcome: Outcome, role: str) -> None:
    judge, texts = Judge(engine), Texts(engine.project)
    verdicts, near = list(judge.verdicts(outcome)), judge.near(outcome)
    nearest = sorted(near, key=lambda entry: (-near[entry], entry.origin))[:_MAX_HINTS]
    if verdicts:
        section(console, "Templates and rules")
    for verdict in verdicts:
        entry, status, reason = verdict
        console.print(Text.assemble(f"  {verdict}: ", (status, _STATUS_STYLES[status]), reason and f": {reason}"))
        if entry in nearest and (hint := Search(Trial(engine, entry, outcome, role), texts.of(entry)).hint()):
            console.print(f"    to match: {hint}", f"    it gives: {hint.english}", sep="\n")


def _choice_row(work: Work, choice: Choice, taken: str) -> tuple[str, ...]:
    others = " | ".join(option for option in choice.options if option != taken)
    facts = ", ".join(f"{fact} = {word or '-'}" for fact, word in choice.facts.items())
    return work.text[choice.span[0] : choice.span[1]], choice.name, f"{taken}, not {others}", facts


def section(console: Console, title: str) -> None:
    console.print(f"\n{title}", style="bold cyan")


def _table(rows: Iterable[Sequence[str]]) -> Table:
    table = Table(box=None, show_header=False, padding=(0, 0, 0, 2))
    for row in rows:
        table.add_row(*(Text(cell, overflow="fold") for cell in row))
    return table


def _lattice_rows(work: Work) -> list[tuple[str, str, str, str]]:
    """Sudachi's best path with its shorter units, and the injected arcs, by offset."""
    lattice = work.resolver.lattice
    arcs = [
        ((t.start, t.end), f"{t.tag} {t.form}".strip(), " + ".join(part.text for part in t.parts))
        for t in lattice.tokens
    ]
    arcs += [((term.start, term.end), "glossary term", str(term.entry and term.entry.origin)) for term in lattice.terms]
    arcs += [(span, "template constant", m.template.name) for m in work.resolver.matches for span in m.constants]
    return [(f"{a}-{b}", lattice.text[a:b], kind, detail) for (a, b), kind, detail in sorted(dict.fromkeys(arcs))]


def _tree(work: Work, node: Node, name: str = "") -> Tree:
    phrase = node.phrase
    details = [phrase.kind, *(feature for feature in _FEATURES if "@" + feature in phrase.names)]
    details += [_LINKS[node.link]] if node.link else []
    matches = [work.resolver.matches[word.match] for word in phrase.words if word.match >= 0]
    details += [f"template {match.template.name}" for match in matches]
    tree = Tree(Text.assemble(name, work.text[phrase.start : phrase.end], (f"  {', '.join(details)}", "dim")))
    tree.children += [_tree(work, child) for child in node.children]
    tree.children += [_tree(work, root, f"{name} = ") for m in matches for name, (_, root) in m.variables.items()]
    return tree
