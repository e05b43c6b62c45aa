"""An entry as its writer typed it, and edits of its lines."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from mtcustom.language.conditions import class_parents
from mtcustom.language.diagnostics import Faults
from mtcustom.language.project import Project
from mtcustom.language.rules import Rule, read_rules
from mtcustom.language.templates import Template, read_templates
from mtcustom.language.tree_rules import TreeRule
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import read_text
from mtcustom.support.text import NARROW

AnyEntry = Template | Rule | TreeRule
_FIELD = re.compile(r"([^\s:：]+)\s*[:：]\s*(.*)")
_TEST = re.compile(r"(.+?)\s*(!?=)\s*(.+)")


class Field(NamedTuple):
    line: int
    name: str
    value: str


class Change(NamedTuple):
    """A field's new value. Line 0 adds the field, and an empty value removes it."""

    line: int
    name: str
    value: str

    def __str__(self) -> str:
        if not self.value:
            return f"remove line {self.line} ({self.name})"
        return f"{f'change line {self.line} to' if self.line else 'add the line'} `{self.name}: {self.value}`"


Edit = tuple[Change, ...]


class Test(NamedTuple):
    """One condition of a `where` line, with those before and after it there."""

    line: int
    key: str
    sign: str
    values: tuple[str, ...]
    before: tuple[str, ...]
    after: tuple[str, ...]

    def having(self, *values: str) -> Change:
        """The line with other values for this condition, or without it if there are none."""
        own = [f"{self.key} {self.sign} {' | '.join(values)}"] if values else []
        return Change(self.line, "where", ", ".join((*self.before, *own, *self.after)))


class Written(NamedTuple):
    entry: AnyEntry
    fields: tuple[Field, ...]
    classes: Collection[str]

    def setting(self, name: str, value: str) -> Change:
        """Gives a value to a field that an entry has at most once."""
        return Change(next((field.line for field in self.fields if field.name == name), 0), name, value)

    def value(self, name: str) -> str:
        return next((field.value for field in self.fields if field.name == name), "")

    def tests(self) -> Iterator[Test]:
        for field in (field for field in self.fields if field.name == "where"):
            parts = tuple(filter(None, map(str.strip, re.split("[,、]", field.value.translate(NARROW)))))
            for at, part in enumerate(parts):
                if found := _TEST.fullmatch(part):
                    values = tuple(map(str.strip, found[3].split("|")))
                    yield Test(field.line, found[1], found[2], values, parts[:at], parts[at + 1 :])

    def edited(self, edit: Edit) -> AnyEntry | None:
        """The entry after an edit, read as its file would be. None if that is an error."""
        changed = {change.line: change for change in edit if change.line}
        fields = [*(changed.get(field.line, field) for field in self.fields), *(c for c in edit if not c.line)]
        lines = [self.entry.place.text, *(f"{name}: {value}" for _, name, value in fields if value)]
        file, line = self.entry.origin
        read = read_templates if isinstance(self.entry, Template) else read_rules
        return next(iter(read("\n" * (line - 1) + "\n".join(lines), file, self.classes, Faults())), None)


class Texts:
    """Finds the lines of a project's entries."""

    def __init__(self, project: Project) -> None:
        self._classes = set(class_parents()).union(*{term.classes for term in project.glossary})
        self._files: dict[str, list[str]] = {}

    def of(self, entry: AnyEntry) -> Written:
        """It has no fields if its file can no longer be read."""
        file, header = entry.origin
        if file not in self._files:
            try:
                self._files[file] = read_text(Path(file)).split("\n")
            except MtcustomError:
                self._files[file] = []
        fields = []
        for number, line in enumerate(map(str.strip, self._files[file][header:]), header + 1):
            if not line or line[0] in "#＃":
                continue
            found = _FIELD.fullmatch(line)
            if found is None or (name := found[1].translate(NARROW).lower()) == kind_of(entry):
                break
            fields.append(Field(number, name, found[2]))
        return Written(entry, tuple(fields), self._classes)


def entries_of(project: Project) -> list[AnyEntry]:
    return [*project.templates, *project.rules, *project.tree_rules]


def kind_of(entry: AnyEntry) -> str:
    return "template" if isinstance(entry, Template) else entry.kind


def name_of(entry: AnyEntry) -> str:
    return f"{kind_of(entry)} {entry.sources[0] if isinstance(entry, Rule) else entry.name}"
