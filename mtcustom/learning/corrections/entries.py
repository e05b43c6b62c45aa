"""An entry that is not saved yet: reading it, and a project that has it ahead of its own."""

import re
from dataclasses import replace
from functools import cache
from typing import Literal, NamedTuple

from mtcustom.language.conditions import class_parents
from mtcustom.language.diagnostics import Faults, Origin, Place
from mtcustom.language.glossary import LABEL, Entry, read_glossary
from mtcustom.language.parameters import Parameters, read_parameters
from mtcustom.language.project import PROJECT_FILE, Project, built_in
from mtcustom.language.rules import Rule, read_rules
from mtcustom.language.templates import read_templates
from mtcustom.language.tree_rules import TreeRule
from mtcustom.lexicon.layers import built_in_entry

Kind = Literal["glossary", "templates", "rules", "parameters"]
FILES: dict[Kind, str] = {
    "glossary": "workbench-terms.tsv",
    "templates": "workbench.tmpl",
    "rules": "workbench.rules",
    "parameters": PROJECT_FILE,
}
COLUMNS = ("source", "target", "pos", "overrides", "countable", "number", "article", "plural", "class", "cases")
HEADER = "\t".join(COLUMNS)
_SETTING = re.compile(r"""\s*(\w+)\s*[=＝]\s*(["']?)(.*?)\2\s*""")


class NewEntry(NamedTuple):
    """`text` is rows under `HEADER`, the blocks of a .tmpl or .rules file, or one `name = value`."""

    kind: Kind
    text: str

    def tidied(self) -> "NewEntry":
        """As a file gives it back."""
        lines = self.text.encode(errors="replace").decode().replace("\0", "").replace("\x1b", "").splitlines()
        return self._replace(text="\n".join(line.rstrip() for line in lines).strip("\n\x1a"))


def read_entry(project: Project, entry: NewEntry) -> Project:
    """A project of the entry alone. It may name the classes of `project`. Lines count from the entry's first."""
    faults, name = Faults(), FILES[entry.kind]
    own = Project((), (), (), Parameters(), (), ())
    classes = set(class_parents()).union(*{term.classes for term in project.glossary})
    if entry.kind == "glossary":
        own = replace(own, glossary=_terms(entry.text, name, faults))
    elif entry.kind == "templates":
        own = replace(own, templates=tuple(read_templates(entry.text, name, classes, faults)))
    elif entry.kind == "rules":
        rules = read_rules(entry.text, name, classes, faults)
        own = replace(
            own,
            rules=tuple(rule for rule in rules if isinstance(rule, Rule)),
            tree_rules=tuple(rule for rule in rules if isinstance(rule, TreeRule)),
        )
    else:
        own = replace(own, parameters=_parameter(project, entry.text, Place(Origin(name), entry.text), faults))
    is_empty = not (own.glossary or own.templates or own.rules or own.tree_rules or own.parameters.origins)
    if is_empty and not any(fault.is_error for fault in faults):
        faults.error(Place(Origin(name)), "there is no entry in this text")
    return replace(own, faults=tuple(faults))


def _terms(text: str, name: str, faults: Faults) -> tuple[Entry, ...]:
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and "\t" not in line and not line.startswith("#"):
            hint = "write the Japanese, a tab, and the English"
            faults.error(Place(Origin(name, number), line), "the row has no target", hint)
    if faults:
        return ()
    found = Faults()
    terms = read_glossary(f"{HEADER}\n{text}", name, found)
    for fault in found:
        faults.append(replace(fault, place=fault.place._replace(origin=Origin(name, fault.place.origin.line - 1))))
    return tuple(terms)


def _parameter(project: Project, text: str, place: Place, faults: Faults) -> Parameters:
    setting = _SETTING.fullmatch(text)
    if not setting:
        faults.error(Place(place.origin), "this is not one parameter", 'write, for example, spelling = "uk"')
    elif (origin := project.parameters.origin(setting[1])).file.startswith("--set"):
        faults.error(place, f"the server was started with {origin}, which beats the file", "start it without that")
    else:
        return read_parameters([(setting[1], setting[3], place)], faults)
    return Parameters()


def ahead_of(project: Project, own: Project) -> Project:
    """The project once the entries of `own` are saved."""
    origins = own.parameters.origins
    values = {name: getattr(own.parameters, name) for name in origins}
    return replace(
        project,
        templates=own.templates + project.templates,
        rules=own.rules + project.rules,
        tree_rules=own.tree_rules + project.tree_rules,
        glossary=own.glossary + project.glossary,
        parameters=replace(project.parameters, origins={**project.parameters.origins, **origins}, **values),
    )


@cache
def _mass_nouns() -> frozenset[str]:
    nouns = [entry for entry in built_in().glossary if entry.pos == "noun"]
    return frozenset({entry.target for entry in nouns if not entry.countable}).difference(
        entry.target for entry in nouns if entry.countable
    )


def term_row(source: str, target: str, pos: str, **columns: str) -> str:
    """A glossary row. It keeps what the built-in lexicon knows of the English, such as that it has no plural."""
    cells = {"source": re.sub("^#", "＃", source), "target": target, "pos": pos}
    known, head = built_in_entry(pos, source), target.rpartition(" ")[2]
    if pos == "noun" and known and known.target.rpartition(" ")[2] == head:
        cells |= {"countable": "no" * (not known.countable), "number": known.number, "article": known.article}
        cells["plural"] = known.plural * (known.target == target)
    elif pos == "noun":
        cells["countable"] = "no" * (not _mass_nouns().isdisjoint((target, head)))
    elif pos == "verb" and known and known.target == target:
        cells["cases"] = ", ".join(f"{particle} -> {role}" for particle, role in known.cases)
    cells |= columns | ({"overrides": ""} if pos == LABEL else {})
    return "\t".join(_cell(cells.get(column, "")) for column in COLUMNS).rstrip("\t")


def _cell(text: str) -> str:
    """A space keeps a spreadsheet from taking the cell for a formula. A glossary ignores it."""
    text = " ".join(text.split())
    if text.startswith('"'):
        return '"' + text.replace('"', '""') + '"'
    return " " * text.startswith(("=", "+", "-", "@")) + text
