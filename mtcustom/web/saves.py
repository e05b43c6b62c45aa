"""Saves entries into the project's files, and takes any of them out again.

Each save ends in one atomic write, after its record is on disk. A save that a crash cut short is listed as undone.
"""

import codecs
import hashlib
import os
from collections.abc import Iterator
from pathlib import Path

import msgspec
import tomlkit
from tomlkit.exceptions import TOMLKitError

from mtcustom.language.editing import listed_files, project_document
from mtcustom.learning.corrections.entries import FILES, HEADER, Kind, NewEntry, read_entry
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import read_bytes, read_text, replacing
from mtcustom.web.workspace import ConflictError, Workspace

_RECORDS = Path(".workbench", "saves.json")


class Save(msgspec.Struct):
    """For a parameter, `previous` is the TOML value that it replaced, if there was one.

    If it `is_note`, it only says that a term was accepted, and no file of the project has it.
    """

    id: int
    kind: Kind
    text: str
    undone: bool = False
    previous: str | None = None
    is_note: bool = False

    @property
    def setting(self) -> tuple[str, str]:
        name, value = next(iter(tomlkit.parse(self.text).items()))
        return name, str(value)


def _write(path: Path, text: str) -> None:
    """A file keeps its line ends and its byte-order mark."""
    old = read_bytes(path) if path.is_file() else b""
    data = text.replace("\n", "\r\n" if b"\r\n" in old else "\n").encode()
    with replacing(path) as file:
        file.write(codecs.BOM_UTF8 * old.startswith(codecs.BOM_UTF8) + data)
        file.flush()
        os.fsync(file.fileno())


def _is_own(line: str) -> bool:
    return bool(line.strip()) and not line.lstrip().startswith("#")


def _as_compared(kind: Kind, line: str) -> str:
    """A spreadsheet may have put the cells of a term in quotes, and added empty ones."""
    if kind != "glossary":
        return line.rstrip()
    cells = (cell.strip() for cell in line.split("\t"))
    return "\t".join(
        cell[1:-1].replace('""', '"').strip() if cell[:1] == '"' == cell[-1:] else cell for cell in cells
    ).rstrip()


def _places(lines: list[str], save: Save) -> Iterator[slice]:
    """Where the entry stands whole: a block that has gained a line is no longer the same entry."""
    own, lines = ([_as_compared(save.kind, line) for line in some] for some in (save.text.split("\n"), lines))
    for start in range(len(lines)):
        end = start + len(own)
        if lines[start] == own[0] and lines[start:end] == own:
            following = next(filter(_is_own, lines[end:]), "")
            if save.kind == "glossary" or not following[:1].isspace():
                yield slice(start, end)


def _names(kind: Kind, text: str) -> list[str]:
    """The Japanese of each term, or the first line of each block."""
    lines = filter(_is_own, (_as_compared(kind, line) for line in text.split("\n")))
    return [line.partition("\t")[0].strip() for line in lines if kind == "glossary" or not line[0].isspace()]


def _next_id(records: list[Save]) -> int:
    return max((save.id for save in records), default=0) + 1


class Saves:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._project_file = workspace, workspace.project_file
        self._records_file = workspace.project_file.parent / _RECORDS
        self._lock = workspace.lock

    def path(self, kind: Kind) -> Path:
        return self._project_file if kind == "parameters" else self._project_file.with_name(FILES[kind])

    def file_name(self, save: Save) -> str:
        return "" if save.is_note else self.path(save.kind).name

    def _text(self, kind: Kind) -> str:
        return read_text(self.path(kind)) if self.path(kind).exists() else ""

    def _document(self) -> tomlkit.TOMLDocument:
        try:
            return project_document(self._project_file)
        except TOMLKitError as error:
            raise MtcustomError(f"mend the project first: {self._project_file.name}: {error}") from None

    def fingerprint(self) -> str:
        """Of all that a preview rests on. Confirming a sentence does not change it."""
        with self._lock:
            loaded = self._workspace.current()
            project = loaded.project
            paths = {path.resolve() for path in (*project.files, *map(self.path, FILES))}
            paths -= {path.resolve() for path in (*project.memory, self._project_file)}
            stamps = [(path, path.stat().st_mtime_ns, path.stat().st_size) for path in sorted(paths) if path.exists()]
            settings = {**vars(project.parameters), "origins": None}
            return hashlib.sha256(repr((stamps, settings, loaded.errors)).encode()).hexdigest()

    def _records(self) -> list[Save]:
        if not self._records_file.exists():
            return []
        try:
            return msgspec.json.decode(read_text(self._records_file), type=list[Save])
        except (msgspec.DecodeError, UnicodeError) as error:
            raise MtcustomError(
                f"{self._records_file}: the list of saves is damaged ({error}); move it away to start a new one. "
                "The saved entries are not affected"
            ) from None

    def _record(self, records: list[Save]) -> None:
        _write(self._records_file, msgspec.json.format(msgspec.json.encode(records)).decode() + "\n")

    def all(self) -> list[Save]:
        """The newest first. An entry that is gone from its file counts as undone."""
        with self._lock:
            records = self._records()
            texts = {kind: self._text(kind) for kind in FILES}
            names = {kind: set(_names(kind, text)) for kind, text in texts.items()}
        for save in (save for save in records if save.kind != "parameters" and not save.is_note):
            save.undone |= names[save.kind].isdisjoint(_names(save.kind, save.text))
        return records[::-1]

    def note(self, japanese: str, english: str, pos: str) -> Save:
        with self._lock:
            records = self._records()
            save = Save(_next_id(records), "glossary", f"{japanese}\t{english}\t{pos}", is_note=True)
            self._record([*records, save])
            return save

    def noted(self) -> set[tuple[str, ...]]:
        """The Japanese, English and part of speech of each note. A damaged list is reported where it is shown."""
        try:
            return {tuple(save.text.split("\t")) for save in self._records() if save.is_note and not save.undone}
        except MtcustomError:
            return set()

    def _refuse_link(self, kind: Kind) -> None:
        if kind != "parameters" and self.path(kind).is_symlink():
            raise MtcustomError(f"{self.path(kind)}: is a link; the workbench writes only inside the project")

    def save(self, entry: NewEntry, fingerprint: str | None) -> Save:
        """With a fingerprint, only if the project is as it was then."""
        entry = entry.tidied()
        with self._lock:
            if fingerprint is not None and fingerprint != self.fingerprint():
                raise ConflictError("the project's files changed meanwhile; look at the preview again, then save")
            loaded = self._workspace.current()
            if loaded.errors:
                raise MtcustomError(f"mend the project first: {loaded.errors[0]}")
            self._refuse_link(entry.kind)
            own = read_entry(loaded.project, entry).require_sound()
            records, document = self.all()[::-1], self._document()
            save = Save(_next_id(records), entry.kind, entry.text)
            if entry.kind == "parameters":
                name = next(iter(own.parameters.origins))
                value, table = getattr(own.parameters, name), document.setdefault("parameters", tomlkit.table())
                save.text = tomlkit.dumps({name: value}).strip()
                save.previous = tomlkit.item(table[name]).as_string() if name in table else None
                table[name] = value
                text = tomlkit.dumps(document)
            else:
                text = self._with(entry)
                if entry.kind != "glossary":
                    read_entry(loaded.project, NewEntry(entry.kind, text)).require_sound()
            self._record([*records, save])
            try:
                if entry.kind != "parameters":
                    self._list(entry.kind, document)
                _write(self.path(entry.kind), text)
            except MtcustomError:
                self._record(records)
                raise
            return save

    def _with(self, entry: NewEntry) -> str:
        """The file with the entry on top, where it beats the others."""
        old = self._text(entry.kind)
        if entry.kind != "glossary":
            return f"{entry.text}\n" + f"\n{old}" * bool(old.strip())
        lines = (old if old.strip() else HEADER + "\n").split("\n")
        at = next((at for at, line in enumerate(lines) if _is_own(line)), 0)
        if not _as_compared(entry.kind, lines[at]).lower().startswith(HEADER):
            columns = HEADER.replace("\t", ", ")
            raise MtcustomError(
                f"{self.path(entry.kind)}:{at + 1}: to save here, the columns must be {columns}, parted by tabs"
            )
        return "\n".join([*lines[: at + 1], entry.text, *lines[at + 1 :]])

    def _list(self, kind: Kind, document: tomlkit.TOMLDocument) -> None:
        """Puts the file first in the project's list."""
        path, listed = self.path(kind), listed_files(document, kind)
        if not path.exists():
            _write(path, f"{HEADER}\n" * (kind == "glossary"))
        if listed[:1] != [path.name]:
            if path.name in listed:
                listed.remove(path.name)
            listed.insert(0, path.name)
            _write(self._project_file, tomlkit.dumps(document))

    def undo(self, number: int) -> Save | None:
        """Nothing if there is no such save."""
        with self._lock:
            records = self.all()[::-1]
            save = next((save for save in records if save.id == number), None)
            if save is None:
                return None
            if save.undone:
                raise ConflictError("this save is undone already")
            self._refuse_link(save.kind)
            later = [other for other in records if other.id > number and other.kind == save.kind and not other.undone]
            if save.kind == "parameters":
                self._unset(save, later)
            elif not save.is_note:
                self._take_out(save, [other for other in later if not other.is_note])
            save.undone = True
            self._record(records)
            return save

    def _unset(self, save: Save, later: list[Save]) -> None:
        """A later save of the parameter stays, and takes over the value to go back to."""
        name, value = save.setting
        if heir := next((other for other in later if other.setting[0] == name), None):
            if heir.previous is not None and str(tomlkit.value(heir.previous)) == value:
                heir.previous = save.previous
            return
        document = self._document()
        table = document.get("parameters")
        if not isinstance(table, dict) or name not in table:
            return
        if str(table[name]) != value:
            if tomlkit.item(table[name]).as_string() == save.previous:
                return
            raise ConflictError(f"{self._project_file.name}: {name} was changed by hand since; change it there")
        if save.previous is not None:
            table[name] = tomlkit.value(save.previous)
        else:
            del table[name]
        _write(self._project_file, tomlkit.dumps(document))

    def _take_out(self, save: Save, later: list[Save]) -> None:
        """Terms that were saved together may have been sorted apart. A later copy of the entry stands above it."""
        lines = self._text(save.kind).split("\n")
        for text in filter(_is_own, save.text.split("\n")) if save.kind == "glossary" else [save.text]:
            places = list(_places(lines, Save(0, save.kind, text)))
            copies = sum(f"\n{text}\n" in f"\n{other.text}\n" for other in later)
            if len(places) <= copies:
                raise ConflictError(f"{FILES[save.kind]}: this entry was changed by hand since; take it out there")
            place = places[copies]
            has_gap = save.kind != "glossary" and lines[place.stop :][:1] == [""] and place.stop + 1 < len(lines)
            del lines[place.start : place.stop + has_gap]
        text = "\n".join(lines).rstrip("\n")
        _write(self.path(save.kind), f"{text}\n" * bool(text))
