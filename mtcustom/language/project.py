"""A project: its `mtcustom.toml`, the files that it lists, and the built-in knowledge in the same formats."""

import os
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from mtcustom.language import termbases
from mtcustom.language.cache import cached
from mtcustom.language.conditions import class_parents
from mtcustom.language.diagnostics import BUILT_IN_PREFIX, Diagnostic, Faults, Origin, Place, ProjectError
from mtcustom.language.glossary import Entry, read_glossary
from mtcustom.language.parameters import Parameters, read_parameters
from mtcustom.language.rules import Rule, read_rules
from mtcustom.language.syntax import Example
from mtcustom.language.templates import Template, read_templates
from mtcustom.language.tree_rules import TreeRule
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import DATA, read_text

PROJECT_FILE = "mtcustom.toml"
FORMAT = 1
"""The version of the project, template, rule and glossary formats that this release reads."""

_SUFFIXES = {"templates": (".tmpl",), "rules": (".rules",), "glossary": (".tsv", ".csv", *termbases.SUFFIXES)}
_MEMORY_SUFFIXES = (".tsv", ".csv", ".xlsx", ".xlsm", ".tmx", ".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".po")
_LISTS = {**_SUFFIXES, "memory": _MEMORY_SUFFIXES}
"""The keys that list files, and what each takes from a folder."""


@dataclass(frozen=True)
class Project:
    """Entries in order of precedence. Whatever had an error is left out, and named in `faults`."""

    templates: tuple[Template, ...]
    rules: tuple[Rule, ...]
    glossary: tuple[Entry, ...]
    parameters: Parameters
    files: tuple[Path, ...]
    faults: tuple[Diagnostic, ...]
    tree_rules: tuple[TreeRule, ...] = ()
    memory: tuple[Path, ...] = ()
    """Files of approved sentences, the latest last. They are among `files` too."""

    @property
    def examples(self) -> list[tuple[Origin, Example]]:
        """Each example, with where its entry starts."""
        entries: list[Template | Rule | TreeRule] = [*self.templates, *self.rules, *self.tree_rules]
        return [(entry.origin, example) for entry in entries for example in entry.examples]

    def require_sound(self) -> "Project":
        if errors := [fault for fault in self.faults if fault.is_error]:
            raise ProjectError(errors)
        return self


def find_project(start: Path) -> Path | None:
    """The project file in a folder or the nearest one above it."""
    folder = start.resolve()
    return next((file for parent in (folder, *folder.parents) if (file := parent / PROJECT_FILE).is_file()), None)


def load_project(
    location: Path | None = None,
    extra: Mapping[str, Sequence[Path]] | None = None,
    parameters: Mapping[str, str] | None = None,
) -> Project:
    """Read a project (its folder or its file), with `extra` files of each kind and `parameters` ahead of its own."""
    faults = Faults()
    listed: dict[str, list[tuple[Path, Place | None]]] = {
        kind: [(path, None) for path in (extra or {}).get(kind, ())] for kind in _SUFFIXES
    }
    listed["memory"] = []
    settings: list[tuple[str, object, Place]] = []
    own: list[Path] = []
    if location is not None:
        own.append(location / PROJECT_FILE if location.is_dir() else location)
        if not own[0].is_file():
            raise MtcustomError(f"{own[0]}: no such project; 'mtcustom init' makes one")
        settings += _read_project_file(own[0], listed, faults)
    settings += [(name, value, Place(Origin(f"--set {name}={value}"))) for name, value in (parameters or {}).items()]
    listed["memory"] += [(path, None) for path in (extra or {}).get("memory", ())]
    memory = _memory_files(listed.pop("memory"), faults)
    texts = {kind: list(_texts(kind, paths, faults)) for kind, paths in listed.items()}
    files = (*own, *(path for found in texts.values() for path, _, _ in found), *memory)
    named = {kind: [(name, text) for _, name, text in found] for kind, found in texts.items()}
    return replace(_read(named, settings, files, faults), memory=memory)


@cache
def built_in() -> Project:
    """The knowledge in `data/`. A learned sense comes before the written one that it corrects."""
    folders = {
        "templates": ["grammar"],
        "rules": ["grammar", "lexicon"],
        "glossary": ["learned/lexicon", "lexicon"],
    }
    texts = {
        kind: [
            (BUILT_IN_PREFIX + path.relative_to(DATA).as_posix(), path.read_text(encoding="utf-8"))
            for folder in folders[kind]
            for path in sorted((DATA / folder).rglob("*" + _SUFFIXES[kind][0]))
        ]
        for kind in _SUFFIXES
    }
    return _read(texts, (), (), Faults()).require_sound()


def extended(project: Project, kind: str, name: str, text: str) -> Project:
    """A project with the entries of one more file after its own. The faults are that file's alone."""
    texts = {other: [(name, text)] * (other == kind) for other in _SUFFIXES}
    more = _read(texts, (), (), Faults())
    return replace(
        project,
        templates=project.templates + more.templates,
        rules=project.rules + more.rules,
        glossary=project.glossary + more.glossary,
        faults=more.faults,
        tree_rules=project.tree_rules + more.tree_rules,
    )


def _entries(texts: Mapping[str, Sequence[tuple[str, str]]]) -> Project:
    faults = Faults()
    glossary = tuple(entry for name, text in texts["glossary"] for entry in read_glossary(text, name, faults))
    classes = set(class_parents()).union(*{entry.classes for entry in glossary})
    templates = tuple(t for name, text in texts["templates"] for t in read_templates(text, name, classes, faults))
    read = [rule for name, text in texts["rules"] for rule in read_rules(text, name, classes, faults)]
    rules = tuple(rule for rule in read if isinstance(rule, Rule))
    tree_rules = tuple(rule for rule in read if isinstance(rule, TreeRule))
    return Project(templates, rules, glossary, Parameters(), (), tuple(faults), tree_rules)


def _read(
    texts: Mapping[str, Sequence[tuple[str, str]]],
    settings: Iterable[tuple[str, object, Place]],
    files: tuple[Path, ...],
    faults: Faults,
) -> Project:
    entries = cached(
        [part for kind, named in texts.items() for pair in named for part in (kind, *pair)], lambda: _entries(texts)
    )
    parameters = read_parameters(settings, faults)
    ordered = sorted((*faults, *entries.faults), key=lambda fault: (fault.place.origin, fault.place.column))
    return replace(entries, parameters=parameters, files=files, faults=tuple(ordered))


def shown_path(path: Path) -> str:
    """A path as messages give it: relative to the working folder if it lies below it."""
    absolute = Path(os.path.abspath(path))
    return str(absolute.relative_to(Path.cwd()) if absolute.is_relative_to(Path.cwd()) else path)


def _files(kind: str, listed: Iterable[tuple[Path, Place | None]], faults: Faults) -> Iterator[tuple[Path, Place]]:
    """The files that paths, folders and patterns stand for, each with the place that named it."""
    for path, given in listed:
        place = given or Place(Origin(f"--{kind}"))
        if path.is_dir():
            found = [file for file in sorted(path.rglob("*")) if file.suffix.lower() in _LISTS[kind]]
        elif re.search(r"[*?]", path.name) and not path.exists():
            found = sorted(path.parent.glob(re.sub(r"\*+", "*", path.name)))
        else:
            found = [path]
        if not found and not path.is_dir():
            faults.warn(place, f"no file matches {path.name}")
        yield from ((file, place) for file in found if file == path or not file.name.startswith((".", "~$")))


def _memory_files(listed: Iterable[tuple[Path, Place | None]], faults: Faults) -> tuple[Path, ...]:
    """A file that is named twice takes its later place."""
    found: dict[Path, Path] = {}
    for file, place in _files("memory", listed, faults):
        if file.is_file():
            found.pop(file.resolve(), None)
            found[file.resolve()] = file.absolute()
        else:
            faults.error(place, f"{shown_path(file)}: no such file or folder of approved sentences")
    return tuple(found.values())


def _texts(kind: str, listed: Iterable[tuple[Path, Place | None]], faults: Faults) -> Iterator[tuple[Path, str, str]]:
    seen = set()
    for file, place in _files(kind, listed, faults):
        if file.resolve() in seen:
            continue
        seen.add(file.resolve())
        try:
            name = shown_path(file)
            tables = termbases.glossary_texts(file, name, faults) if kind == "glossary" else [("", read_text(file))]
            yield from ((file, name + part, text) for part, text in tables)
        except MtcustomError as error:
            faults.error(place, str(error))


def _read_project_file(
    file: Path, listed: dict[str, list[tuple[Path, Place | None]]], faults: Faults
) -> list[tuple[str, object, Place]]:
    """Add the file's paths to `listed`, and return its parameters."""
    text, name = read_text(file), shown_path(file)
    lines = text.split("\n")

    def place_of(word: str, pattern: str = r"^\s*\[?[\"']?({})\b") -> Place:
        for number, line in enumerate(lines, 1):
            if found := re.search(pattern.format(re.escape(word)), line):
                return Place(Origin(name, number), line, found.start(1), len(word))
        return Place(Origin(name))

    try:
        table: dict[str, Any] = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, position = str(error).partition(" (at ")
        number, column = map(int, re.findall(r"\d+", position) or (len(lines), 1))
        place = Place(Origin(name, number), lines[number - 1], column - 1)
        faults.error(place, f"not valid TOML: {cause}", 'text needs ASCII quotation marks, as in subject = "you"')
        return []
    settings = []
    for key, value in table.items():
        if key in _LISTS:
            paths = value if isinstance(value, list) else [value]
            if all(isinstance(path, str) and path and "\0" not in path for path in paths):
                listed[key] += [(file.parent / p.replace("\\", "/"), place_of(p, "[\"']({})[\"']")) for p in paths]
            else:
                faults.error(place_of(key), f"{key} must list paths", f'write {key} = ["path"]')
        elif key == "parameters" and isinstance(value, dict):
            settings = [(parameter, setting, place_of(parameter)) for parameter, setting in value.items()]
        elif key == "parameters":
            faults.error(place_of(key), "parameters must be a table", "write [parameters] on a line of its own")
        elif key != "format":
            faults.unknown(place_of(key), "key", key, (*_LISTS, "parameters", "format"))
        elif str(value) != str(FORMAT):
            faults.error(place_of(key), f"this release reads format {FORMAT}, not {value}", "upgrade mtcustom")
    return settings
