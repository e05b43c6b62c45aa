"""The parts of an Office file, found by the relationships between them, and written back with few changed."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from urllib.parse import unquote

from mtcustom.support.archives import open_archive
from mtcustom.support.errors import MtcustomError
from mtcustom.support.xml_files import Node, parse, serialize


def link_of(node: Node) -> str:
    """The id of the relationship that an element points to."""
    return next((str(value) for name, value in node.items() if str(name).endswith("relationships}id")), "")


class Package:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._archive = open_archive(io.BytesIO(data), name)
        self._names = {member.lower(): member for member in self._archive.namelist()}
        self._changed: dict[str, bytes] = {}

    def main(self, usual: str, tag: str, what: str) -> tuple[str, Node]:
        """The part that the others hang from."""
        part = next(iter(self.linked("", "officeDocument")), usual)
        if part.lower() not in self._names or not (root := self.root(part)).tag.endswith("}" + tag):
            raise MtcustomError(f"{self.name}: not {what}: it has no {usual}")
        return part, root

    def read(self, part: str) -> bytes:
        try:
            return self._changed.get(part) or self._archive.read(self._names[part.lower()])
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError) as error:
            raise MtcustomError(f"{self.name}: the archive is damaged: {error}") from None

    def root(self, part: str) -> Node:
        return parse(self.read(part), f"{self.name}: {part}")

    def replace(self, part: str, content: Node | bytes) -> None:
        self._changed[self._names[part.lower()]] = content if isinstance(content, bytes) else serialize(content)

    def parts(self) -> list[str]:
        return list(self._names.values())

    def links(self, part: str) -> Iterator[tuple[str, str, str]]:
        """The id, kind and target of each relationship to a part that exists."""
        folder, file = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", file + ".rels")
        for link in self.root(listing).iterfind("{*}Relationship") if listing.lower() in self._names else ():
            path = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/").lower()
            if (target := self._names.get(path) or self._names.get(unquote(path))) and link.get(
                "TargetMode"
            ) != "External":
                yield link.get("Id", ""), link.get("Type", "").rpartition("/")[2], target

    def linked(self, part: str, *kinds: str) -> list[str]:
        return [target for _, kind, target in self.links(part) if kind in kinds]

    def reached(self, part: str, kinds: tuple[str, ...], seen: set[str]) -> Iterator[str]:
        """A part, then all that hangs from it by these kinds of relationship. `seen` holds those to pass over."""
        waiting = [part]
        while waiting:
            if (part := waiting.pop()) not in seen:
                seen.add(part)
                yield part
                waiting += reversed(self.linked(part, *kinds))

    def written(self) -> bytes:
        result = io.BytesIO()
        with zipfile.ZipFile(result, "w") as output:
            for part in self._names.values():
                member = zipfile.ZipInfo(part, self._archive.getinfo(part).date_time)
                member.create_system = 0
                output.writestr(member, self.read(part), zipfile.ZIP_DEFLATED)
        return result.getvalue()
