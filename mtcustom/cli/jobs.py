"""Works out which files `translate` reads, and where each result goes."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from mtcustom.cli.options import STANDARD_INPUT
from mtcustom.documents.formats import PACKAGES, format_of, known_format
from mtcustom.documents.other_formats import way_round
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import refuse_to_overwrite


class Job(NamedTuple):
    """With no `kind` the file is copied, as a folder's images are. With no `destination` it is printed."""

    source: Path
    kind: str
    destination: Path | None
    refusal: str = ""

    @property
    def name(self) -> str:
        return str(self.source)


def _members(folder: Path, output: Path | None) -> Iterator[Path]:
    """Without hidden files, Word's lock files, and an output folder that lies inside."""
    is_inside = (
        output is not None
        and output.resolve() != folder.resolve()
        and output.resolve().is_relative_to(folder.resolve())
    )
    for path in sorted(folder.rglob("*")):
        is_hidden = any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        if (
            path.is_file()
            and not is_hidden
            and not (output and is_inside and path.resolve().is_relative_to(output.resolve()))
        ):
            yield path


def _named(file: Path, kind: str | None, destination: Path | None, keep_going: bool) -> Job:
    try:
        return Job(file, format_of(file, kind), destination)
    except MtcustomError as error:
        if kind or not keep_going:
            raise
        return Job(file, "", None, str(error))


def plan(
    files: list[Path],
    output: Path | None,
    kind: str | None,
    protected: list[Path],
    needs_output: bool,
    every_file: bool = False,
) -> list[Job]:
    """With `every_file`, those that have no reader are listed too, and one that is refused does not stop the rest."""
    output = None if output == STANDARD_INPUT else output
    into_folder = output is not None and (output.is_dir() or len(files) > 1 or files[0].is_dir())
    jobs = []
    for file in files:
        if not file.is_dir():
            name = "stdin.txt" if file == STANDARD_INPUT else file.name
            destination = output / name if output and into_folder else output
            jobs.append(_named(file, kind, destination, every_file and len(files) > 1))
            if jobs[-1].kind in PACKAGES and output is None and needs_output:
                raise MtcustomError(f"{file}: {PACKAGES[jobs[-1].kind]} cannot be printed; name a file with --output")
        elif output is None and needs_output:
            raise MtcustomError(f"{file}: a folder needs --output, the folder to write")
        else:
            base = output and (output / file.resolve().name if len(files) > 1 else output)
            found = [
                Job(path, known_format(path) or "", base and base / path.relative_to(file))
                for path in _members(file, output)
            ]
            if not any(job.kind for job in found):
                ways = {job.source.suffix: way for job in found if (way := way_round(job.source))}
                hints = "".join(f"\n  cannot translate {suffix} files; {way}" for suffix, way in ways.items())
                raise MtcustomError(f"{file}: no documents in this folder{hints}")
            jobs += [
                job if job.kind or needs_output else job._replace(destination=None)
                for job in found
                if job.kind or every_file
            ]
    destinations = [job.destination for job in jobs if job.destination]
    if twice := [path for path, count in Counter(destinations).items() if count > 1]:
        raise MtcustomError(f"{twice[0]}: two inputs have this name; translate them one at a time")
    refuse_to_overwrite(destinations, [*(job.source for job in jobs), *protected])
    return jobs
