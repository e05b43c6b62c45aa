"""The project as the server sees it: read again when its files change, and written to by the workbench."""

import copy
import hashlib
import threading
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import tomlkit

from mtcustom.engine import Engine
from mtcustom.language.diagnostics import Faults, Origin, Place, ProjectError
from mtcustom.language.editing import listed_files, project_document
from mtcustom.language.parameters import read_parameters
from mtcustom.language.project import Project, extended
from mtcustom.memory.growing import LiveMemory
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import read_text, write_text
from mtcustom.web import approvals

FILES = {"templates": "workbench.tmpl", "glossary": "workbench.tsv"}
"""Where the workbench saves. They are listed first and the newest entry is on top, so a correction always wins."""


class ConflictError(MtcustomError):
    """A file changed on disk after the workbench read it."""


class _Loaded(NamedTuple):
    stamp: tuple[object, ...]
    project: Project
    watched: tuple[Path, ...]
    errors: tuple[str, ...]
    version: int
    memory: LiveMemory


def _stamp(paths: tuple[Path, ...]) -> tuple[object, ...]:
    def of(path: Path) -> object:
        try:
            status = path.stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size, status.st_ino

    return tuple(map(of, paths))


class Workspace:
    """`load` reads the project from disk. While its files have errors, the last sound project is served."""

    def __init__(self, project_file: Path, load: Callable[[], Project]) -> None:
        self.project_file, self._load = project_file, load
        self.lock = threading.RLock()
        project = load().require_sound()
        self.memory_file = project_file.parent / approvals.FILE
        memory = LiveMemory(project.memory, self.memory_file)
        self._loaded = _Loaded((), project, tuple(self._watched(project)), (), 0, memory)
        self._plain: Engine | None = None
        self._engine = lru_cache(maxsize=4)(self._new_engine)

    def _watched(self, project: Project) -> Iterator[Path]:
        """A folder's time changes when a file is added to it."""
        folder = self.project_file.parent
        yield from dict.fromkeys(
            (
                self.project_file,
                folder,
                *project.files,
                *(file.parent for file in project.files),
                *(path for path in sorted(folder.glob("[!.]*")) if path.is_dir()),
            )
        )

    def current(self) -> _Loaded:
        with self.lock:
            before = self._loaded
            if (stamp := _stamp(before.watched)) != before.stamp:
                watched, memory = before.watched, before.memory
                try:
                    project = self._load()
                    errors, watched = (
                        tuple(str(fault) for fault in project.faults if fault.is_error),
                        tuple(self._watched(project)),
                    )
                    memory = memory if errors else LiveMemory(project.memory, self.memory_file, memory)
                except MtcustomError as error:
                    project, errors = before.project, (str(error),)
                watched = tuple(dict.fromkeys((*watched, *before.watched)))
                # With new files to watch, the next call reads again: one of them may have changed meanwhile.
                self._loaded = _Loaded(
                    stamp if watched == before.watched else (),
                    before.project if errors else project,
                    watched,
                    errors,
                    before.version + 1,
                    memory,
                )
            return self._loaded

    def _new_engine(self, version: int, settings: tuple[tuple[str, str], ...]) -> Engine:
        project, faults = self._loaded.project, Faults()
        if not settings:
            return self._plain_engine()
        changed = read_parameters(((name, value, Place(Origin("the workbench"))) for name, value in settings), faults)
        if faults:
            raise ProjectError(faults)
        values = {name: getattr(changed, name) for name, _ in settings}
        return Engine(
            replace(
                project,
                parameters=replace(
                    project.parameters, origins={**project.parameters.origins, **changed.origins}, **values
                ),
            ),
            self._loaded.memory,
        )

    def _plain_engine(self) -> Engine:
        """If only the memory has changed, the new engine has the old one's analyzer."""
        project, memory, old = self._loaded.project, self._loaded.memory, self._plain
        if old and replace(old.project, files=project.files, faults=project.faults, memory=project.memory) == project:
            self._plain = copy.copy(old)
            self._plain.project, self._plain.memory = project, memory
        else:
            self._plain = Engine(project, memory)
        return self._plain

    def engine(self, settings: Mapping[str, str] | None = None) -> Engine:
        with self.lock:
            return self._engine(self.current().version, tuple(sorted((settings or {}).items())))

    def fingerprint(self) -> str:
        """Of the files that saving writes."""
        paths = (self.project_file, *(self.project_file.with_name(name) for name in FILES.values()))
        return hashlib.sha256(b"\0".join(path.read_bytes() if path.is_file() else b"" for path in paths)).hexdigest()

    def save(self, kind: str, text: str, fingerprint: str) -> Path:
        path = self.project_file.with_name(FILES[kind])
        with self.lock:
            if fingerprint != self.fingerprint():
                raise ConflictError(
                    "the project's files changed on disk meanwhile; look at the preview again, then save"
                )
            if path.is_symlink():
                raise MtcustomError(f"{path}: is a link; the workbench writes only inside the project")
            if errors := self.current().errors:
                raise MtcustomError(f"mend the project first: {errors[0]}")
            old = read_text(path) if path.exists() else ""
            new = text.strip() + "\n" + "\n" * (kind == "templates" and bool(old)) + old
            extended(self.current().project, kind, path.name, new).require_sound()
            document = project_document(self.project_file)
            listed = listed_files(document, kind)
            write_text(path, new)
            if path.name not in listed:
                listed.insert(0, path.name)
                write_text(self.project_file, tomlkit.dumps(document))
        return path

    def approve(self, japanese: str, english: str) -> None:
        """The pair is on disk when this returns. The project is read again only if something else has changed."""
        with self.lock:
            loaded = self.current()
            memory, files = loaded.memory, (self.memory_file, self.memory_file.parent)
            approvals.list_last(self.project_file)
            if not memory.is_listed or loaded.stamp != _stamp(loaded.watched):
                loaded = self.current()
                memory = loaded.memory
            if (rival := memory.later.exact(japanese)) and rival.english != english:
                raise MtcustomError(f"{rival.origin} comes after the project's memory and would win; correct it there")
            memory.own.rows.append(approvals.append(self.memory_file, japanese, english))
            if loaded.stamp and memory.is_listed and not loaded.errors:
                pairs = zip(loaded.watched, loaded.stamp, _stamp(loaded.watched), strict=True)
                own = set(map(Path.absolute, files))
                stamp = tuple(new if path.absolute() in own else old for path, old, new in pairs)
                self._loaded = loaded._replace(stamp=stamp)

    def withdraw(self, japanese: str) -> None:
        with self.lock:
            if errors := self.current().errors:
                raise MtcustomError(f"mend the project first: {errors[0]}")
            approvals.remove(self.memory_file, japanese)
