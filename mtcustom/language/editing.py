"""Changes a `mtcustom.toml` with its comments and layout kept."""

from pathlib import Path

import tomlkit

from mtcustom.language.project import FORMAT
from mtcustom.support.files import read_text


def project_document(project_file: Path) -> tomlkit.TOMLDocument:
    """The file's content, or that of an empty project if there is no such file."""
    return tomlkit.parse(read_text(project_file) if project_file.exists() else f"format = {FORMAT}\n")


def listed_files(document: tomlkit.TOMLDocument, kind: str) -> list[str]:
    """The document's own list of a kind of files, to add to. A single path becomes a list."""
    if not isinstance(listed := document.get(kind, []), list):
        document[kind] = [str(listed)]
    files: list[str] = document.setdefault(kind, [])
    return files
