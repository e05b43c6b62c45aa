"""`mtcustom init`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from mtcustom.language.project import PROJECT_FILE
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import DATA, write_text

_STARTER = DATA / "starter"


def init(folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to put it.")] = Path()) -> None:
    """Make a starter project. Files that exist are left as they are."""
    if (folder / PROJECT_FILE).exists():
        raise MtcustomError(f"{folder / PROJECT_FILE}: there is a project here already")
    for source in sorted(path for path in _STARTER.rglob("*") if path.is_file()):
        destination = folder / source.relative_to(_STARTER)
        if destination.exists():
            print(f"kept {destination}", file=sys.stderr)
        else:
            write_text(destination, source.read_text(encoding="utf-8"))
            print(f"made {destination}", file=sys.stderr)
    print("In that folder, try: mtcustom translate sample.txt", file=sys.stderr)
