"""`mtcustom init`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from mtcustom.language.fields import GENERAL, suggest_field
from mtcustom.language.project import PROJECT_FILE, load_project
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import DATA, read_text, write_text

_STARTER = DATA / "starter"
_ENOUGH_TEXT = 200_000
"""The characters from which a field is told."""


def _field_of(file: Path) -> str:
    from mtcustom.analysis.senses import word_keys
    from mtcustom.engine import Engine

    return suggest_field(word_keys(Engine(load_project()).analyzer, read_text(file)[:_ENOUGH_TEXT]))


def init(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to put it.")] = Path(),
    sample: Annotated[
        Path | None, typer.Option("--from", metavar="FILE", help="Set the field from this Japanese text file.")
    ] = None,
) -> None:
    """Make a starter project. Files that exist are left as they are."""
    if (folder / PROJECT_FILE).exists():
        raise MtcustomError(f"{folder / PROJECT_FILE}: there is a project here already")
    field = _field_of(sample) if sample else GENERAL
    for source in sorted(path for path in _STARTER.rglob("*") if path.is_file()):
        destination = folder / source.relative_to(_STARTER)
        if destination.exists():
            print(f"kept {destination}", file=sys.stderr)
        else:
            write_text(destination, source.read_text(encoding="utf-8").replace(f'"{GENERAL}"', f'"{field}"'))
            print(f"made {destination}", file=sys.stderr)
    if sample:
        told = f'field = "{field}"' if field != GENERAL else "no one field stands out, so each sentence's words decide"
        print(f"{sample}: {told}", file=sys.stderr)
    print("In that folder, try: mtcustom translate sample.txt", file=sys.stderr)
