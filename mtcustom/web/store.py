"""The workbench's database: the opened documents, and the corrections that are not confirmed yet."""

import hashlib
import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from mtcustom.support.errors import MtcustomError
from mtcustom.web.approvals import refuse_links

FILE = ".workbench/desk.sqlite"
_VERSION = 1
_SCHEMA = (
    "CREATE TABLE identity (token TEXT NOT NULL)",
    """CREATE TABLE documents (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE, kind TEXT NOT NULL,
    edition TEXT NOT NULL, total INTEGER NOT NULL, approved INTEGER NOT NULL, used INTEGER NOT NULL)""",
    "CREATE TABLE copies (id INTEGER PRIMARY KEY, data BLOB NOT NULL)",
    """CREATE TABLE drafts (serial INTEGER PRIMARY KEY AUTOINCREMENT, key TEXT NOT NULL UNIQUE, japanese TEXT NOT NULL,
    english TEXT, edits INTEGER NOT NULL)""",
    f"PRAGMA user_version = {_VERSION}",
)
_NEXT_USE = "(SELECT coalesce(max(used), 0) + 1 FROM documents)"


class StoreError(MtcustomError):
    """The database cannot be read or written."""


class Stored(NamedTuple):
    id: int
    name: str
    kind: str
    edition: str
    total: int
    approved: int


class Draft(NamedTuple):
    """`english` is None once it is confirmed or dropped."""

    english: str | None = None
    edits: int = 0


class Store:
    """Each use opens the file anew, so that other servers may share it. Nothing is made before the first write."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / FILE
        self.drafts: dict[str, Draft] = {}
        """By the key of their Japanese, as of the last `refresh`."""
        self.serial, self._token = 0, ""
        self._counted: list[tuple[int, int]] = []

    @contextmanager
    def _connection(self, writes: bool) -> Iterator[sqlite3.Connection]:
        try:
            refuse_links(self.path.parent, self.path)
            if writes and not (ignore := self.path.with_name(".gitignore")).exists():
                self.path.parent.mkdir(exist_ok=True)
                ignore.write_text("*\n")
            name = self.path if writes or self.path.exists() else ":memory:"
            with closing(sqlite3.connect(name, timeout=20, isolation_level=None)) as database:
                database.execute("PRAGMA synchronous = EXTRA")
                if self._version(database) != _VERSION:
                    self._create(database)
                database.execute("BEGIN IMMEDIATE" if writes else "BEGIN")
                yield database
                database.execute("COMMIT")
        except OSError as error:
            raise StoreError(f"{self.path.parent}: cannot write: {error.strerror}") from None
        except sqlite3.OperationalError as error:
            raise StoreError(f"{self.path}: {error}") from None
        except sqlite3.DatabaseError as error:
            hint = "it is left as it is; move it away to start afresh. Confirmed sentences are not in it"
            raise StoreError(f"{self.path}: is damaged ({error}); {hint}") from None

    @staticmethod
    def _version(database: sqlite3.Connection) -> int:
        return int(database.execute("PRAGMA user_version").fetchone()[0])

    def _create(self, database: sqlite3.Connection) -> None:
        database.execute("BEGIN IMMEDIATE")
        if (version := self._version(database)) > _VERSION:
            raise StoreError(f"{self.path}: a later release wrote it; upgrade mtcustom")
        if version != _VERSION:
            if database.execute("SELECT 1 FROM sqlite_master").fetchone():
                raise sqlite3.DatabaseError("its tables are not the workbench's")
            for statement in _SCHEMA:
                database.execute(statement)
            database.execute("INSERT INTO identity VALUES (?)", (uuid.uuid4().hex,))
        database.execute("COMMIT")

    def documents(self) -> list[Stored]:
        """The last used first."""
        with self._connection(False) as database:
            query = f"SELECT {', '.join(Stored._fields)} FROM documents ORDER BY used DESC"
            return [Stored(*row) for row in database.execute(query)]

    def data(self, number: int) -> bytes:
        with self._connection(False) as database:
            return bytes(next(database.execute("SELECT data FROM copies WHERE id = ?", (number,)), [b""])[0])

    def put(self, name: str, kind: str, data: bytes, total: int, approved: int) -> Stored:
        """A name that is there already keeps its id."""
        values = kind, hashlib.sha256(kind.encode() + data).hexdigest(), total, approved
        with self._connection(True) as database:
            database.execute("INSERT OR IGNORE INTO documents VALUES (NULL, ?, '', '', 0, 0, 0)", (name,))
            (number,) = database.execute("SELECT id FROM documents WHERE name = ?", (name,)).fetchone()
            database.execute(
                f"UPDATE documents SET kind = ?, edition = ?, total = ?, approved = ?, used = {_NEXT_USE} WHERE id = ?",
                (*values, number),
            )
            database.execute("REPLACE INTO copies VALUES (?, ?)", (number, data))
        return Stored(number, name, *values)

    def touch(self, number: int, total: int, approved: int) -> None:
        """Only the list of documents depends on this, so a full disk does not stop reading."""
        with suppress(StoreError), self._connection(True) as database:
            query = f"UPDATE documents SET total = ?, approved = ?, used = {_NEXT_USE} WHERE id = ?"
            database.execute(query, (total, approved, number))

    def count(self, number: int, more: int) -> None:
        """While `editing`: the document has more approved rows. This saves a commit of its own."""
        self._counted.append((more, number))

    def remove(self, number: int) -> None:
        with self._connection(True) as database:
            for table in "documents", "copies":
                database.execute(f"DELETE FROM {table} WHERE id = ?", (number,))

    def _catch_up(self, database: sqlite3.Connection) -> None:
        (token,) = database.execute("SELECT token FROM identity").fetchone()
        if token != self._token:
            self.drafts, self.serial, self._token = {}, 0, token
        query = "SELECT serial, key, english, edits FROM drafts WHERE serial > ? ORDER BY serial"
        for serial, key, english, edits in database.execute(query, (self.serial,)):
            self.drafts[key], self.serial = Draft(english, edits), serial

    def refresh(self) -> None:
        with self._connection(False) as database:
            self._catch_up(database)

    @contextmanager
    def editing(self, key: str, japanese: str, english: str | None) -> Iterator[Draft]:
        """Gives the present draft, and replaces it unless the body raises. No other server writes meanwhile."""
        with self._connection(True) as database:
            self._catch_up(database)
            self._counted = []
            yield (old := self.drafts.get(key, Draft()))
            database.executemany("UPDATE documents SET approved = approved + ? WHERE id = ?", self._counted)
            database.execute("REPLACE INTO drafts VALUES (NULL, ?, ?, ?, ?)", (key, japanese, english, old.edits + 1))
        self.refresh()
